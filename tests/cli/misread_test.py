#!/usr/bin/env python3
"""Each file of tests/misread, which once gave a wrong answer or none, gives that of cases.csv."""

import csv
import json
import shutil
import unittest
from pathlib import Path

from command_case import ROOT, CommandCase

MISREAD = ROOT / "tests" / "misread"
CASES = list(csv.DictReader((MISREAD / "cases.csv").read_text().splitlines()))

# What the warning or the error must name, and the option with which the file gives a length.
CURES = {"numbered-header.csv": ("--header", ["--header"], 1468.69832),
         "counts-first.txt": ("--header", ["--header"], 1468.69832),
         "zero-half.csv": ("--mirror", ["--mirror"], 1470),
         "pairs-two-costs.tsv": ("'metres', 'seconds'.*--cost", ["--cost", "metres"], 1470),
         "position.tsv": ("line 2: two coordinates stand in one cell", None, None),
         "service-error.json": ("more places than allowed", None, None),
         "targets.csv": ("positions in the sky", ["--metric", "great-circle"], 17590918.2),
         "degrees.json": ("look like degrees", ["--metric", "great-circle", "--columns", "2,1"],
                          55703.2712),
         "mercator.geojson": ("Web Mercator", None, None),
         "salesmen.tsp": ("several salesmen are not solved here", None, None)}


class Misread(CommandCase):
    def setUp(self) -> None:
        super().setUp()
        shutil.copytree(MISREAD, ".", dirs_exist_ok=True)

    def test_each_case_gives_its_lengths_or_names_its_cure(self) -> None:
        for case in CASES:
            with self.subTest(case["command"]):
                words, expected = case["command"].split(), case["expected"]
                output, messages = self.kdtour(*words, "--json", status=int(expected == "error"))
                if words[1] not in CURES:
                    lengths = [json.loads(line)["length"] for line in output.splitlines()]
                    self.assertEqual(sorted(lengths), sorted(map(float, expected.split())))
                    self.assertNotIn("warning", messages)
                    continue
                cause, option, length = CURES[words[1]]
                self.assertRegex(messages, cause)
                if option:
                    output, messages = self.kdtour(*words, *option, "--json")
                    self.assertEqual((json.loads(output)["length"], messages), (length, ""))

    def test_the_table_and_the_record_say_how_a_file_was_read(self) -> None:
        self.assertIn("read as      5 cities, columns x and y, plane distance\n",
                      self.kdtour("solve", "five.csv")[0])
        for command in ["solve", "bound"]:
            record = self.record(command, "no-connection.csv")
            self.assertEqual((record["read_as"], record["forbidden_connections"]),
                             ("5 cities, asymmetric matrix, 1 forbidden connection", 1))

    def test_a_run_that_finds_no_allowed_tour_fails_and_writes_none(self) -> None:
        Path("star.csv").write_text("from,to,km\nHub,A,1\nHub,B,2\nHub,C,3\n")
        record = self.record("solve", "star.csv", "-o", "star.tour", status=1)
        self.assertEqual((record["status"], record["length"]), ("failed", None))
        self.assertRegex(record["error"], "star.csv: .*no tour .*'A'. has only one neighbour")
        self.assertFalse(Path("star.tour").exists())
        self.assertIn("star.csv: no tour avoids", self.kdtour("bound", "star.csv", status=1)[1])
        self.assertIn("from city 1 to city 2 is forbidden",
                      self.kdtour("check", "no-connection.csv", "-", stdin=b"1 2 3 4 5",
                                  status=1)[1])

    def test_a_written_route_serves_check_plot_and_a_new_search(self) -> None:
        for route in ["route.csv", "route.tsv", "route.geojson"]:
            length = self.record("solve", "photo-positions.csv", "-o", route)["length"]
            self.assertEqual(self.record("check", "photo-positions.csv", route)["length"], length)
            self.assertIn(str(length), self.kdtour("plot", "photo-positions.csv", route)[0])
            again = self.record("solve", "photo-positions.csv", "--initial-tour", route)
            self.assertEqual(again["length"], length)

    def test_check_gives_one_object_for_several_tours(self) -> None:
        tours = b"TOUR_SECTION\n1 3 5 4 2 -1\n1 2 3 4 5 -1\n"
        record = self.record("check", "five.tsp", "-", stdin=tours)
        self.assertEqual((record["valid"], record["length"]), (True, 1470))
        self.assertEqual([tour["length"] for tour in record["tours"]], [1470, 1991])
        record = self.record("check", "five.tsp", "-", stdin=tours + b"1 2 3 4 4 -1", status=1)
        self.assertEqual([tour["valid"] for tour in record["tours"]], [True, True, False])
        self.assertFalse(record["valid"])
        self.assertRegex(record["error"], "line 4: city 4 is visited twice .tour 3 of 3")

    def test_an_ending_of_another_format_gets_tsplib_and_a_warning(self) -> None:
        for name, advice in [("r.svg", "kdtour plot"), ("r.JSON", "--json"), ("r.xlsx", ".csv")]:
            self.assertIn(advice, self.kdtour("solve", "five.tsp", "-o", name, "-q")[1])
            self.assertIn("TOUR_SECTION", Path(name).read_text())
        self.assertIn("use .tsp", self.kdtour("generate", "uniform", 5, "-o", "x.csv")[1])
        self.assertIn("NODE_COORD_SECTION", Path("x.csv").read_text())
        for name in ["r.tour", "r.txt", "r", "r.v1.2"]:
            self.assertEqual(self.kdtour("solve", "five.tsp", "-o", name)[1], "")

    def test_brackets_name_a_folder_and_q_is_quiet(self) -> None:
        for folder in ["[2024]", "[a,b]"]:
            Path(folder).mkdir()
            shutil.copy("five.tsp", folder)
            output, messages = self.kdtour("batch", folder, "--out-dir", f"[{folder}]", "-q",
                                           "--json")
            self.assertEqual((json.loads(output)["file"], messages), (f"{folder}/five.tsp", ""))
        for command in ["solve", "batch", "bound", "scale"]:
            self.assertIn("-q, --quiet", self.kdtour(command, "--help")[0])

    def manifest_record(self, text: str, warns: bool = False) -> dict[str, object]:
        Path("list.csv").write_text(text, "utf-8")
        shutil.rmtree("out", ignore_errors=True)
        output, messages = self.kdtour("batch", "--manifest", "list.csv", "--out-dir", "out",
                                       "--json", "-q")
        self.assertEqual("warning" in messages, warns, (text, messages))
        return dict(json.loads(output)["options"])

    def test_a_manifest_means_the_same_however_it_is_saved(self) -> None:
        options = {"kicks": "1212", "best-known": "1212.5", "seed": "2000", "open": "true"}
        for text in [
                "file,kicks,best-known,seed,open\nfive.tsp,1212.0,1212.5,2000.0,1.0\n",
                'file,kicks,best-known,seeds,open\nfive.tsp,"1,212","1,212.5","2,000",1\n',
                "file;kicks;best-known;seeds;open\nfive.tsp;1.212;1.212,5;2 000;1,0\n",
                "sep=|\nfile|kicks|best-known|seed|open\nfive.tsp|1'212|1\u00a0212,5|2'000|yes\n",
                "# a list\n#why,file,kicks,best-known,seed,open\n#1,five.tsp,1212,1212.5,2000,1\n"
                "# no more\n"]:
            self.assertEqual(self.manifest_record(text), options)
        self.assertEqual(self.manifest_record("file;target\nfive.tsp;1.212\n", warns=True),
                         {"target": "1.212"})

    def test_control_and_direction_characters_in_names_stay_inert(self) -> None:
        odd = "a\u202eb\x1b[2Jc\u2066d\x85e\u2028f.csv"
        shutil.copy("five.csv", odd)
        texts = [*self.kdtour("solve", odd, "-o", "-"), *self.kdtour("plot", odd),
                 *self.kdtour("solve", odd, "--json"),
                 *self.kdtour("batch", odd, "--out-dir", "out"),
                 *self.kdtour("report", "out", "-o", "page.html"),
                 Path("page.html").read_text("utf-8")]
        self.assertFalse(set("".join(texts)) & set("\u202e\x1b\u2066\x85\u2028"))
        self.assertIn(r"a\u202eb\x1b[2Jc\u2066d\u0085e\u2028f", texts[0])


if __name__ == "__main__":
    unittest.main()
