#!/usr/bin/env python3
"""The public instances are all read, and recognised by content."""

import csv
import os
import sys
import unittest
from pathlib import Path

from command_case import ROOT, CommandCase

DATA = Path(os.environ.get("KDTOUR_DATA", ROOT.parent / "shared")).resolve()


def best_lengths(table: str) -> dict[str, int]:
    rows = list(csv.reader((DATA / table).read_text().splitlines()))
    return {row[0]: int(row[1]) for row in rows[1:]}


class Public(CommandCase):
    def test_each_optimal_tour_has_the_listed_length(self) -> None:
        optima = best_lengths("tsplib/optima.csv")
        tours = list(DATA.glob("tsplib/*.opt.tour"))
        self.assertEqual(len(tours), 33)
        for tour in tours:
            name = tour.name.split(".")[0]
            record = self.record("check", tour.with_name(name + ".tsp"), tour)
            self.assertEqual((record["length"], record["gap_percent"]), (optima[name], 0), name)

    def test_each_instance_is_known_and_draws_no_warning(self) -> None:
        for table, ending in [("tsplib/optima.csv", ".tsp"), ("tsplib-atsp/optima.csv", ".atsp"),
                              ("beyond-tsplib/best.csv", ".tsp")]:
            for name, best in best_lengths(table).items():
                file = (DATA / table).with_name(name + ending)
                output, errors = self.kdtour("solve", file, "--time-limit", 0, "--quiet", "--json")
                self.assertIn(f'"best_known":{best},', output)
                self.assertEqual(errors, "")

    def test_content_counts_and_the_name_does_not(self) -> None:
        text = (DATA / "tsplib/berlin52.tsp").read_bytes()

        def best_known(content: bytes, *options: str) -> object:
            record = self.record("solve", "-", "--preset", "paper", *options, stdin=content)
            return record["best_known"]

        self.assertEqual(best_known(text.replace(b"berlin52", b"x").replace(b".0", b"")), 7542)
        self.assertIsNone(best_known(text.replace(b"565.0", b"566.0")))
        self.assertIsNone(best_known(text, "--open"))
        self.assertIsNone(best_known(text, "--metric", "euclidean"))

    def test_a_target_gap_ends_the_search(self) -> None:
        for file in ["tsplib/kroA100.tsp", "tsplib-atsp/ftv33.atsp"]:
            record = self.record("solve", DATA / file, "--target-gap", 0, "--time-limit", "1h")
            self.assertEqual(record["gap_percent"], 0)


if __name__ == "__main__":
    if not DATA.is_dir():
        sys.exit(77)
    unittest.main()
