#!/usr/bin/python3
"""kdtour import makes a result folder of another solver's tours."""

import sys
import unittest
from pathlib import Path

sys.path.append(str(Path(__file__).resolve().parents[1] / "batch"))

from harness import FAIR, BatchCase, Record, many_line, records_in  # noqa: E402

OURS = ["seconds", "seconds_to_best", "cpu_seconds", "started", "host", "cpu", "threads",
        "ended_by"]


def write_tour(file: str, cities: list[int]) -> None:
    Path(file).parent.mkdir(parents=True, exist_ok=True)
    Path(file).write_text("".join(f"{i}\n" for i in ["TYPE : TOUR", "TOUR_SECTION", *cities, -1]))


class Import(BatchCase):
    def setUp(self) -> None:
        super().setUp()
        for seed, (name, cities) in enumerate([("a", 20), ("a-b", 30), ("a1", 25)]):
            self.instance(f"in/{name}.tsp", cities, seed)
        write_tour("theirs/a.2.tour", list(range(1, 21)))
        write_tour("theirs/a.10.tour", [2, 1, *range(3, 21)])
        write_tour("theirs/A-B_seed7.tour", list(range(1, 31)))

    def imported(self, *arguments: str, status: int = 0) -> dict[tuple[str, int], Record]:
        output = self.kdtour("import", "theirs", "--instances", "in", "--out-dir", "out", "--json",
                             *arguments, status=status)
        return {(each["file"], each["seed"]): each for each in records_in(output)}

    def test_tours_are_matched_by_name_and_get_none_of_our_times(self) -> None:
        for _ in range(2):
            records = self.imported("--solver", "theirs")
        self.assertEqual(sorted(records), [("in/a-b.tsp", 7), ("in/a.tsp", 1), ("in/a.tsp", 2)])
        self.assertEqual(records["in/a.tsp", 2]["length"],
                         self.tour_length("in/a.tsp", Path("out/tours/a+seed2.tour")))
        self.assertIn("\n2\n1\n3\n", Path("out/tours/a+seed2.tour").read_text())
        for each in records.values():
            self.assertEqual([each[name] for name in OURS], [None] * len(OURS))
            self.assertEqual((each["method"], each["optimal"]), ("theirs", False))
        self.assert_sound(list(records.values()))
        self.assert_reported(list(records.values()))
        self.assertEqual(self.counts(), (3, 3, 0, 0, 0))
        self.assertEqual(self.kdtour("report", "out", "--traces", "--json"), "")

    def test_they_stand_beside_ours(self) -> None:
        self.imported()
        self.kdtour("batch", "in", *FAIR, "--out-dir", "ours")
        (pair,) = records_in(self.kdtour("report", "ours", "out", "--compare", "--json"))
        self.assertEqual((pair["instances"], pair["wins"]), (2, 2))
        rows = records_in(self.kdtour("report", "ours", "out", "--summary", "--json"))
        self.assertEqual({(row["folder"], row["mean_seconds"] is None) for row in rows},
                         {("ours", False), ("out", True)})
        self.assertEqual(self.kdtour("report", "out", "-o", "-").count('class="route"'), 2)
        self.kdtour("import", "theirs", "--instances", "in", "--out-dir", "ours", status=1)
        self.assertIn("ours: it holds the jobs of a batch", self.errors)

    def test_their_own_times_come_along(self) -> None:
        Path("times.csv").write_text("File;seconds;seconds_to_best;note\na.2.tour;1,5;0,25;x\n"
                                     "theirs/a.10;2m;;\nelse.tour;1;;\n")
        records = self.imported("--times", "times.csv", "--best-known", "1e9")
        self.assertEqual([(each["seconds"], each["seconds_to_best"]) for each in records.values()],
                         [(None, None), (1.5, 0.25), (120, None)])
        self.assertRegex(self.errors, "line 4: 'else.tour' is none of the tours\n.*no row for 1 ")
        row, _ = records_in(self.kdtour("report", "out", "--summary", "--json"))
        self.assertEqual((row["hits"], row["median_seconds_to_hit"]), (2, (0.25 + 120) / 2))

    def test_a_table_of_times_that_cannot_be_used_is_named_before_anything_is_written(self) -> None:
        write_tour("theirs/again/a.2.tour", list(range(1, 21)))
        for text, fault in [("", "line 1: .*'file' and 'seconds'"),
                            ("file,time\na.10,1\n", "line 1: .*'file' and 'seconds'"),
                            ("file,seconds\na.10,soon\n", "line 2: seconds: .*soon"),
                            ("file,seconds\na.10,1,5\n", "line 2: .*more cells"),
                            ("file,seconds\na.10,1\na.10.tour,1\n", "line 3: .*a row already"),
                            ("file,seconds\na.2.tour,1\n", "line 2: .*several tours"),
                            ("file,seconds,seconds_to_best\na.10,1,2\n", "line 2: .*more than")]:
            Path("times.csv").write_text(text)
            self.imported("--times", "times.csv", status=1)
            self.assertRegex(self.errors, "times.csv: " + (fault if text else ""))
        self.assertFalse(Path("out").exists())

    def test_an_invalid_or_stray_tour_is_refused_alone(self) -> None:
        write_tour("theirs/a1.tour", [1, *range(1, 25)])
        write_tour("theirs/ab.tour", list(range(1, 21)))
        records = self.imported(status=1)
        self.assertIn("theirs/ab.tour: its name begins with that of no instance", self.errors)
        self.assertRegex(records["in/a1.tsp", 1]["error"], "theirs/a1.tour: .*twice")
        self.assertEqual(self.counts(), (4, 3, 1, 0, 0))
        self.instance("in/other/a.tsp", 20)
        self.imported(status=1)
        self.assertIn("its name fits both in/a.tsp and in/other/a.tsp", self.errors)

    def test_a_number_picks_from_a_file_of_many(self) -> None:
        Path("many.txt").write_text("".join(map(many_line, range(3))))
        for name in ["many_3", "many_1", "many_1.again", "many_4"]:
            write_tour(f"set/{name}.tour", list(range(1, 13)))
        records = records_in(self.kdtour("import", "set", "--instances", "many.txt", "--out-dir",
                                         "out", "--json", status=1))
        self.assertIn("many_4.tour: its name needs the number", self.errors)
        self.assertEqual([(each["instance"], each["seed"], each["gap_percent"])
                          for each in records], [(1, 1, 0), (1, 2, 0), (3, 1, 0)])


if __name__ == "__main__":
    unittest.main()
