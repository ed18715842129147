#!/usr/bin/env python3
"""Each file of tests/inputs gives the answer in its cases.csv, however it reaches kdtour."""

import csv
import gzip
import json
import unittest
from operator import itemgetter
from pathlib import Path

from command_case import INPUTS, CommandCase

CASES = list(csv.DictReader((INPUTS / "cases.csv").read_text().splitlines()))

CAUSES = {"cut-off.tsp": "5 of 8 cities", "not-a-number.tsp": "line 9",
          "false-dimension.tsp": "DIMENSION", "trucks.vrp": "CVRP"}


class Cases(CommandCase):
    def test_a_good_file_gives_its_optimum_and_a_tour_that_checks(self) -> None:
        for case in CASES:
            if case["optimum"] == "error" or " " in case["optimum"]:
                continue
            with self.subTest(case["file"], flags=case["flags"]):
                file, flags = INPUTS / case["file"], case["flags"].split()
                optimum = float(case["optimum"])
                self.assertEqual(self.record("solve", file, *flags, "-o", "t")["length"], optimum)
                self.assertEqual(self.record("check", file, "t", *flags)["length"], optimum)
                piped = self.record("solve", "-", *flags, "--bound",
                                    stdin=gzip.compress(file.read_bytes()))
                self.assertEqual(piped["length"], optimum)
                self.assertLessEqual(piped["lower_bound"], optimum)

    def test_a_file_of_many_gives_each_optimum(self) -> None:
        for case in (case for case in CASES if " " in case["optimum"]):
            output, _ = self.kdtour("batch", INPUTS / case["file"], "--out-dir", case["file"],
                                    "--json")
            records = sorted(map(json.loads, output.splitlines()), key=itemgetter("instance"))
            self.assertEqual([str(r["length"]) for r in records], case["optimum"].split())
            if case["file"].endswith(".txt"):
                self.assertTrue(all(r["gap_percent"] < 0 for r in records))

    def test_a_broken_file_is_refused_by_name(self) -> None:
        self.assertEqual({c["file"] for c in CASES if c["optimum"] == "error"}, set(CAUSES))
        for name, cause in CAUSES.items():
            record = self.record("solve", INPUTS / name, status=1)
            self.assertEqual((record["status"], record["length"]), ("failed", None))
            self.assertRegex(record["error"], f"{name}: .*{cause}")

    def test_only_a_file_that_rounding_ruins_draws_a_warning(self) -> None:
        self.assertIn("--metric", self.kdtour("solve", INPUTS / "tiny-square.tsp", "--quiet")[1])
        for name in ["half-rounds-up.tsp", "same-point.tsp", "ports.csv", "holes.csv"]:
            self.assertEqual(self.kdtour("solve", INPUTS / name, "--quiet")[1], "")

    def test_a_tour_has_the_files_own_ids(self) -> None:
        tour, _ = self.kdtour("solve", INPUTS / "ids-from-zero.tsp", "-o", "-")
        ids = tour.split("TOUR_SECTION")[1].split()[:-2]
        self.assertEqual(sorted(ids), list("01234567"))

    def test_a_route_as_a_table_has_the_same_rows_and_length(self) -> None:
        self.kdtour("solve", INPUTS / "ports.csv", "--start", "Nouméa", "-o", "route.csv")
        rows = Path("route.csv").read_text("utf-8").splitlines()
        self.assertEqual(sorted(rows), sorted((INPUTS / "ports.csv").read_text("cp1252").split()))
        self.assertEqual([row.split(",")[0] for row in rows[:2]], ["Port", "Nouméa"])
        in_order = self.record("check", "route.csv", "-", stdin=b"1 2 3 4 5 6 7")
        self.assertEqual(in_order["length"], 15169837.3)

    def test_a_line_for_a_map_is_cut_at_the_date_line(self) -> None:
        self.kdtour("solve", INPUTS / "ports.csv", "-o", "route.geojson")
        feature = json.loads(Path("route.geojson").read_text("utf-8"))["features"][0]
        lines = feature["geometry"]["coordinates"]
        self.assertEqual((feature["geometry"]["type"], len(lines)), ("MultiLineString", 3))
        self.assertEqual([lines[0][0], lines[-1][-1]], [[178.44, -18.14]] * 2)
        for line in lines:
            self.assertTrue(all(abs(a[0] - b[0]) < 180 for a, b in zip(line, line[1:])))
        self.assertIn("Nouméa", feature["properties"]["names"])

        self.kdtour("solve", INPUTS / "holes.csv", "--open", "-o", "path.geojson")
        geometry = json.loads(Path("path.geojson").read_text())["features"][0]["geometry"]
        self.assertEqual((geometry["type"], len(geometry["coordinates"])), ("LineString", 7))
        self.kdtour("solve", INPUTS / "one-way.csv", "-o", "none.geojson", status=1)


if __name__ == "__main__":
    unittest.main()
