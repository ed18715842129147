#!/usr/bin/env python3
"""kdtour report as a table, as CSV and as JSON."""

import csv
import unittest
from pathlib import Path

from viewing import FAIR, ViewCase, records_in


class Report(ViewCase):
    def test_every_form_holds_the_records_of_the_batch(self) -> None:
        self.instances([30, 20])
        Path("in/broken.tsp").write_text("TYPE: TSP\nDIMENSION: 3\n")
        solved = self.batch("in", *FAIR, "--seeds", "9-10", status=1)
        expected = sorted((each["file"], str(each["seed"]), each["status"],
                           str(each["length"] or "")) for each in solved)
        self.assertEqual(len(expected), 6)
        as_json = records_in(self.kdtour("report", "out", "--json"))
        as_csv = list(csv.DictReader(self.kdtour("report", "out", "--csv").splitlines()))
        for records in (as_json, as_csv):
            self.assertEqual(sorted((each["file"], str(each["seed"]), each["status"],
                                     str(each["length"] or "")) for each in records), expected)
        self.assert_sound([each for each in as_json if each["length"]])

        table = self.kdtour("report", "out")
        self.assertRegex(table, r"i1 +20 +9 +solved.*\ni1 +20 +10 +solved.*\ni0 +30 +9 ")
        self.assertEqual(table.count("failed: in/broken.tsp"), 1)
        self.assertIn("out: 4 of 6 solved, 2 failed, 0 running, 0 waiting", table)

    def test_names_are_no_formulas_and_no_terminal_commands(self) -> None:
        names = ["=1+1", "+A1", "-A1", "@SUM(A1)", 'a,"b', "x\x1b[2J"]
        for number, name in enumerate(names):
            self.instance(f"in/{number}.tsp", 5)
            self.rename(f"in/{number}.tsp", name)
        self.instance("in/9\x1b[2J.tsp", 5)
        self.batch("in", *FAIR)
        rows = csv.DictReader(self.kdtour("report", "out", "--csv").splitlines())
        self.assertEqual([row["name"] for row in rows],
                         ["'=1+1", "'+A1", "'-A1", "'@SUM(A1)", 'a,"b', "x\\x1b[2J", "sample"])
        self.assertNotIn("\x1b", self.kdtour("report", "out"))

    def test_the_ending_of_the_output_picks_its_form(self) -> None:
        self.instances([5])
        self.batch("in", *FAIR)
        for file, start in [("r.csv", "folder,"), ("r.json", "{"), ("r.txt", "Instance"),
                            ("r.html", "<!doctype"), ("r", "<!doctype"), ("r.md", "| Instance"),
                            ("r.tex", "% Written")]:
            self.assertEqual(self.kdtour("report", "out", "-o", file), "")
            self.assertTrue(Path(file).read_text().startswith(start), file)
        self.assertEqual(len(records_in(self.kdtour("report", "out", "-o", "b.html", "--json"))), 1)
        self.assertIn("<table>", Path("b.html").read_text())
        self.kdtour("report", "out", "-o", "t.pdf")
        self.assertIn("t.pdf: this will be an HTML page, although its name ends in .pdf",
                      self.errors)

    def test_a_thumbnail_of_tight_clusters_has_a_visible_line(self) -> None:
        Path("a.csv").write_text("".join(f"{i % 2 * 1000 + i // 40},{i // 2 % 20}\n"
                                         for i in range(400)))
        self.batch("a.csv", *FAIR)
        self.assertIn('class="route" stroke-width="5"', self.kdtour("report", "out", "-o", "-"))

    def test_a_moved_or_changed_instance_costs_only_its_picture(self) -> None:
        self.instances([10, 11, 12])
        self.batch("in", *FAIR)
        Path("in/i0.tsp").unlink()
        self.instance("in/i1.tsp", 11, seed=99)
        page = self.kdtour("report", "out", "-o", "-")
        self.assertEqual(page.count('class="route"'), 1)
        self.assertIn("in/i0.tsp: the file is not there any more", page)
        self.assertIn("has changed since it was solved", page)

    def test_what_is_no_result_folder_is_refused_by_name(self) -> None:
        self.instances([5])
        for folder in ("in", "missing", "in/i0.tsp"):
            self.kdtour("report", folder, status=1)
            self.assertIn(folder + ": ", self.errors)
        for wrong in ["--json --csv", "--summary --traces", "--compare", "--traces -o t.tex"]:
            self.kdtour("report", "in", *wrong.split(), status=2)


if __name__ == "__main__":
    unittest.main()
