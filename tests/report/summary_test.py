#!/usr/bin/python3
"""Summaries, paired tests and curves, on made-up results whose figures are known."""

import csv
import random
import re
import shutil
import statistics
import subprocess
import unittest
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

from viewing import MARKUP, ViewCase, made_up, records_in, write_folder

try:
    import numpy
    from scipy import stats
except ImportError:
    stats = None

ODD = r"\input{x} $1 & 5% #_^~ | *b* [c](d) `e` --" + MARKUP + " é þ 中\U0001f600"


class Summaries(ViewCase):
    def rows(self, *arguments: str) -> list[dict[str, Any]]:
        return records_in(self.kdtour("report", *arguments, "--json"))

    def test_a_row_has_hits_gaps_times_and_what_is_proven(self) -> None:
        write_folder("a", [
            made_up("x", 1, [(1, 1100), (2, 1000)], best_known=1000, lower_bound=990),
            made_up("x", 2, [(1, 1200), (5, 1000)], best_known=1000),
            made_up("x", 3, [(1, 1030)], best_known=1000, status="interrupted"),
            made_up("x", 4, [], status="failed"),
            made_up("y", 1, [(1, 7)], optimal=True)])
        x, y = self.rows("a", "--summary")
        self.assertAlmostEqual(x.pop("sd_gap_percent"), statistics.stdev([0, 0, 3]))
        self.assertAlmostEqual(x.pop("proven_gap_percent"), 100 * 10 / 990)
        self.assertEqual(x, {
            "folder": "a", "name": "x", "file": "x.tsp", "instance": None, "cities": 50, "runs": 3,
            "hits": 2, "best_length": 1000, "mean_length": 1010, "best_known": 1000,
            "best_gap_percent": 0, "mean_gap_percent": 1, "median_seconds_to_hit": 3.5,
            "mean_seconds": 10, "mean_cpu_seconds": None, "lower_bound": 990, "optimal": False,
            "interrupted": 1, "failed": 1})
        self.assertEqual([y[name] for name in ["hits", "mean_gap_percent", "sd_gap_percent",
                                               "optimal"]], [None, None, None, True])
        as_csv = list(csv.DictReader(self.kdtour("report", "a", "--summary", "--csv").splitlines()))
        self.assertEqual([list(row) for row in as_csv], [list(y)] * 2)
        self.assertEqual((as_csv[0]["median_seconds_to_hit"], as_csv[1]["hits"]), ("3.5", ""))
        self.assertRegex(self.kdtour("report", "a", "--summary"),
                         r"\nx +50 +3 +2 +1000 +1010.0 +0.000 +1.000 +1.732 +3.50 +10.0 "
                         r"+within 1.02 %\n"
                         r"y +50 +1 +7 +7.0 +10.0 +optimal\nIn a: 4 runs on 2 instances, 2 hits")
        self.assertRegex(self.kdtour("report", "a"), r"\nx +50 +1 .* 990 +within 1.02 % ")

    def test_a_target_takes_the_place_of_the_best_known_length(self) -> None:
        trace = [(1, 1100), (2, 1010), (3, 1005)]
        write_folder("a", [
            made_up("gap", 1, trace, best_known=1000, options={"target-gap": "1"}),
            made_up("length", 1, trace, options={"target": "1100"}),
            made_up("missed", 1, trace, best_known=1005, options={"target": "1000"}),
            made_up("real", 1, [(4, 1.23456790)], best_known=1.234567899)])
        self.assertEqual([(row["hits"], row["median_seconds_to_hit"])
                          for row in self.rows("a", "--summary")],
                         [(1, 2), (1, 1), (0, None), (1, 4)])

    def paired(self, differences: list[int]) -> dict[str, Any]:
        for folder, shifts in [("a", differences), ("b", [0] * len(differences))]:
            write_folder(folder, [made_up(f"i{i}", 1, [(1, 20000 + shift)], best_known=10000)
                                  for i, shift in enumerate(shifts)])
        (pair,) = self.rows("a", "b", "--compare")
        self.assertEqual([pair["wins"], pair["ties"], pair["losses"]],
                         [sum(d < 0 for d in differences), differences.count(0),
                          sum(d > 0 for d in differences)])
        return pair

    @unittest.skipIf(stats is None, "needs SciPy")
    def test_the_signed_rank_test_agrees_with_scipy(self) -> None:
        chance = random.Random(1)
        for count in [1, 2, 5, 12, 20, 35, 50, 51, 80, 300]:
            with self.subTest(count):
                exact = count <= 50
                sizes = (chance.sample(range(1, 999), count) if exact
                         else chance.choices(range(1, 30), k=count))
                differences = [size * chance.choice([-1, -1, 1]) for size in sizes]
                pair = self.paired(differences + [0, 0])
                expected = stats.wilcoxon(differences, method="exact" if exact else "approx")
                self.assertEqual((pair["statistic"], pair["exact"]), (expected.statistic, exact))
                self.assertAlmostEqual(pair["p_value"] / expected.pvalue, 1, places=9)

    @unittest.skipIf(stats is None, "needs SciPy")
    def test_with_equal_sizes_it_agrees_with_trying_every_sign(self) -> None:
        differences = [-1, -1, 1, -2, -2, -3, 3, -3, -5, -8]
        ranks = stats.rankdata(numpy.abs(differences)) * numpy.sign(differences)
        expected = stats.permutation_test([ranks], numpy.sum, permutation_type="samples")
        self.assertAlmostEqual(self.paired(differences)["p_value"], expected.pvalue)

    def test_folders_are_paired_by_problem_and_ties_alone_leave_no_test(self) -> None:
        self.assertIsNone(self.paired([0, 0])["p_value"])
        moved, changed = made_up("i0", 1, [(1, 5)]), made_up("i1", 1, [(1, 5)])
        moved["ledger"]["path"] = "/elsewhere/i0.tsp"
        changed["ledger"]["fingerprint"] = "0123456789abcdef"
        write_folder("c", [moved, changed, made_up("i2", 1, [(1, 5)])])
        self.assertEqual([(each["folder"], each["other"], each["losses"], each["mismatched"])
                          for each in self.rows("a", "b", "c", "--compare")],
                         [("a", "b", 0, 0), ("a", "c", 1, 1), ("b", "c", 1, 1)])
        self.assertRegex(self.kdtour("report", "a", "c", "--summary"),
                         r"\na +c +1 +0 +0 +1 +199.950 +0 +1\n")

    def test_traces_have_a_row_for_each_point(self) -> None:
        write_folder("a", [made_up("x", 2**64 - 1, [(0.5, 110), (2, 100)], best_known=100)])
        self.assertEqual([(row["seed"], row["seconds"], row["length"], row["gap_percent"])
                          for row in self.rows("a", "--traces")],
                         [(2**64 - 1, 0.5, 110, 10), (2**64 - 1, 2, 100, 0)])
        self.assertEqual(self.kdtour("report", "a", "--traces").splitlines()[0],
                         "folder,job,name,instance,seed,seconds,length,gap_percent")


class OddNames(ViewCase):
    def setUp(self) -> None:
        super().setUp()
        runs = [made_up(f"i{i}", 1, [(1, 5 + i)], name=name)
                for i, name in enumerate([ODD, "=1+1", "[1cm]", "*", *map(str, range(60))])]
        write_folder("a_b", runs)
        write_folder("c&d", [made_up("i0", 1, [(1, 4)], name=ODD)])

    def written(self, file: str) -> str:
        self.kdtour("report", "a_b", "c&d", "--summary", "-o", file)
        return Path(file).read_text()

    def test_they_stay_text_in_csv_and_markdown(self) -> None:
        rows = list(csv.DictReader(self.written("t.csv").splitlines()))
        self.assertEqual([row["name"] for row in rows[:3]], [ODD, ODD, "'=1+1"])
        line = self.written("t.md").splitlines()[2]
        name = re.split(r"(?<!\\)\|", line)[1].strip()
        self.assertEqual(re.sub(r"\\(.)", r"\1", name), ODD)
        self.assertNotRegex(re.sub(r"\\.", "", name), r"[`*_\[\]<>&~$]")

    def test_they_stay_text_in_latex(self) -> None:
        text = self.written("t.tex")
        self.assertIn(r"\textbackslash{}input\{x\} \$1 \& 5\% \#\_\textasciicircum{}", text)
        self.assertIn("\n{[}1cm] & a\\_b & ", text)
        self.assertIn(r"\textbf{4.0}", text)

    @unittest.skipUnless(shutil.which("pdflatex"), "needs pdflatex")
    def test_latex_compiles_alone_and_inside_a_paper(self) -> None:
        self.written("t.tex")
        Path("paper.tex").write_text(r"\documentclass{article}\begin{document}\input{t}\input{t}"
                                     r"\typeout{the end}\end{document}")
        for file in ["t.tex", "paper.tex"]:
            done = subprocess.run(["pdflatex", "-halt-on-error", "-draftmode", file], text=True,
                                  stdin=subprocess.DEVNULL, capture_output=True, errors="replace")
            self.assertEqual(done.returncode, 0, done.stdout[-1500:])
        self.assertIn("the end", done.stdout)


class Charts(ViewCase):
    def curves(self, file: str) -> list[list[float]]:
        """The heights of each curve's steps, in the units of a linear axis that ends at 100."""
        root = ElementTree.parse(f"charts/{file}.svg").getroot()
        paths = [group[0].attrib["d"] for group in root.findall("{*}g")]
        return [[round((258 - float(y)) / 2.48) for y in re.findall(r"[ V]([\d.]+)", path)]
                for path in paths]

    def test_each_is_a_file_whose_curves_follow_the_runs(self) -> None:
        def runs(name: str, hits: list[float]) -> list[dict[str, Any]]:
            return [made_up(name, seed, [(0.1, 200), (time, 100)] if time else [(0.1, 200)],
                            best_known=100) for seed, time in enumerate(hits, 1)]
        other = "b" + MARKUP.replace("/", "")
        write_folder("a", runs("x", [1, 2]) + runs("y", [3, 0]))
        write_folder(other, runs("x", [3, 3]) + runs("y", [0, 0]))
        self.assertEqual(self.kdtour("report", "a", other, "--charts", "charts"), "")
        self.assertEqual(sorted(path.stem for path in Path("charts").iterdir()),
                         ["convergence-x", "convergence-y", "performance-profile",
                          "time-to-target"])
        self.assertEqual(self.curves("time-to-target"), [[25, 25, 50, 75, 75], [0, 50, 50]])
        self.assertEqual(self.curves("performance-profile"), [[100, 100, 100], [0, 50, 50]])
        chart = ElementTree.parse("charts/convergence-x.svg").getroot()
        self.assertEqual([len(chart.findall(f"{{*}}{kind}"))
                          for kind in ["g", "path[@class='range']"]], [2, 2])
        self.assertIn("&amp;]]>", "".join(chart.itertext()))


if __name__ == "__main__":
    unittest.main()
