#!/usr/bin/env python3
"""Proofs and bounds from the command, and their certificates before two checkers."""

import gzip
import math
import random
import re
import sys
import unittest
from collections.abc import Iterator
from pathlib import Path

import certificate_checker

sys.path.append(str(Path(__file__).resolve().parents[1] / "cli"))
from command_case import CommandCase  # noqa: E402

CITIES = 30


def damaged(text: str) -> Iterator[tuple[str, str]]:
    """What was done to it, and the result."""
    def changed(pattern: str, replacement: str) -> str:
        result, count = re.subn(pattern, replacement, text, count=1, flags=re.MULTILINE)
        assert count == 1, pattern
        return result

    bound = int(text.splitlines()[2].split()[1])
    one, other = re.findall(r"^split (\d+) (\d+)$", text, re.MULTILINE)[0]
    yield "a higher claim", changed(r"^bound .*", f"bound {bound + 1}")
    yield "no last leaf", text[:text.rindex("leaf")]
    yield "a leaf for a subtree", text[:text.index("split")] + "leaf\n"
    yield "one side twice", changed(r"^split .*", f"split {one} {one}")
    yield "the other side's cut", changed(r"(^split [\s\S]*?^cut-duals)", rf"\1 {other} 1")
    yield "a negative dual value", changed(r"^(cut-duals \d+) ", r"\1 -")
    yield "a subtour of all cities", changed(r"^subtour .*", f"subtour 1 0 {CITIES}")
    yield "an empty subtour", changed(r"^subtour .*", "subtour 0")
    yield "an even comb", changed(r"^(domino-parity .*)", r"\1 1 0 1 1 1 2")
    yield "halves that overlap", changed(r"^(domino-parity .*)", r"\1 1 0 2 1 1 3 1 4 5 1 5 6")
    yield "a city twice", changed(r"^order (\d+) \d+", r"order \1 \1")
    yield "no dual values", re.sub(r"^(cut-duals).*", r"\1", text, flags=re.MULTILINE)


class Certificates(CommandCase):
    def write_matrix(self, seed: int) -> None:
        chance = random.Random(seed)
        self.costs = [[0] * CITIES for _ in range(CITIES)]
        for a in range(CITIES):
            for b in range(a):
                cost = 100 * ((a + b) % 3 == 0) + chance.randrange(100)
                self.costs[a][b] = self.costs[b][a] = cost
        Path("m.csv").write_text("".join(",".join(map(str, row)) + "\n" for row in self.costs))

    def in_python(self, text: str) -> int:
        return certificate_checker.proven_bound(text, CITIES, lambda a, b: self.costs[a][b])

    def proofs(self) -> Iterator[tuple[int, str]]:
        for seed in range(300):
            self.write_matrix(seed)
            record = self.record("solve", "m.csv", "--prove", "--certificate", "c", "-o", "t")
            self.assertEqual((record["optimal"], record["ended_by"], record["lower_bound"]),
                             (True, "proof", record["length"]))
            yield record["length"], Path("c").read_text()

    def test_both_checkers_accept_a_proof(self) -> None:
        for _, (length, text) in zip(range(8), self.proofs()):
            checked = self.record("check", "m.csv", "t", "--certificate", "c")
            self.assertEqual((checked["optimal"], checked["lower_bound"]), (True, length))
            self.assertEqual(self.in_python(text), length)

    def test_both_checkers_refuse_a_damaged_one(self) -> None:
        length, text = next(each for each in self.proofs() if all(
            f"\n{word} " in each[1] for word in ("split", "subtour", "domino-parity")))
        self.assertEqual(self.in_python(text), length)
        for damage, broken in damaged(text):
            with self.subTest(damage):
                Path("broken").write_text(broken)
                record = self.record("check", "m.csv", "t", "--certificate", "broken", status=1)
                self.assertEqual((record["optimal"], record["lower_bound"]), (False, None))
                self.assertRegex(record["error"], "^broken: ")
                self.assertRaises(certificate_checker.Refused, self.in_python, broken)

    def test_both_checkers_verify_local_cuts(self) -> None:
        """Cities along the streets of a grid leave combs a wide gap."""
        points = [(100 * x, 100 * y) for x in range(13) for y in range(13)
                  if x % 4 == 0 or y % 4 == 0]
        costs = [[round(math.dist(a, b)) for b in points] for a in points]
        Path("m.csv").write_text("".join(",".join(map(str, row)) + "\n" for row in costs))
        length = self.record("solve", "m.csv", "--prove", "--certificate", "c")["length"]
        text = Path("c").read_text()

        def in_python(text: str) -> int:
            return certificate_checker.proven_bound(text, len(points), lambda a, b: costs[a][b])

        self.assertEqual(self.record("check", "m.csv", "--certificate", "c")["lower_bound"], length)
        self.assertEqual(in_python(text), length)
        for cut, cause in (("3 1 1 3 1 0 1 1 1 2", "triangle"), ("3 1 1 1 1 0 2 1 1 3", "disjoint"),
                           (f"2 1 1 0 {len(points)}", "outside"), ("3 1 1 1 1 0 1", "each part")):
            with self.subTest(cause):
                broken = re.sub(r"^local .*", f"local {cut}", text, count=1, flags=re.MULTILINE)
                Path("broken").write_text(broken)
                self.assertIn(cause,
                              self.kdtour("check", "m.csv", "--certificate", "broken", status=1)[1])
                self.assertRaises(certificate_checker.Refused, in_python, broken)

    def test_a_certificate_serves_only_its_own_problem(self) -> None:
        next(self.proofs())
        self.assertIn("other options",
                      self.kdtour("check", "m.csv", "--open", "--certificate", "c", status=1)[1])
        self.assertIn("t: line 1: this is no kdtour certificate",
                      self.kdtour("check", "m.csv", "--certificate", "t", status=1)[1])
        self.write_matrix(1)
        self.assertIn("claims a bound",
                      self.kdtour("check", "m.csv", "--certificate", "c", status=1)[1])

    def test_a_certificate_may_be_saved_in_another_way(self) -> None:
        length, text = next(self.proofs())
        windows = text.replace("\n", "\r\n") + "\r\n"
        for data in (gzip.compress(text.encode()), windows.encode("utf-8-sig"),
                     windows.encode("utf-16")):
            checked = self.record("check", "m.csv", "--certificate", "-", stdin=data)
            self.assertEqual((checked["optimal"], checked["lower_bound"]), (False, length))

    def test_the_bound_from_approximate_solutions_is_certified(self) -> None:
        self.kdtour("generate", "uniform", 1300, "-o", "u.tsp")
        bound = self.record("bound", "u.tsp", "--cuts", "--certificate", "c", "--time-limit", 3)
        checked = self.record("check", "u.tsp", "--certificate", "c")
        self.assertEqual(checked["lower_bound"], bound["lower_bound"])
        length = self.record("solve", "u.tsp", "--preset", "quick")["length"]
        self.assertTrue(0.8 * length < bound["lower_bound"] < length)

    def test_forbidden_connections_that_leave_no_tour_are_proven_to(self) -> None:
        """In a graph of two sides, a tour needs as many cities on each."""
        Path("m.csv").write_text("".join(",".join(
            "0" if a == b else "1" if (a < 9) != (b < 9) else "inf" for b in range(19)) + "\n"
            for a in range(19)))
        self.assertIn(": no tour avoids",
                      self.kdtour("solve", "m.csv", "--prove", "--certificate", "c", status=1)[1])
        self.assertIn("no tour avoids", self.kdtour("check", "m.csv", "--certificate", "c")[0])

    def test_options_that_cannot_give_a_certificate_are_refused(self) -> None:
        for command, needed in (("solve", "--prove"), ("bound", "--cuts")):
            self.assertIn(needed, self.kdtour(command, "m.csv", "--certificate", "c", status=2)[1])
        self.assertIn("TOUR", self.kdtour("check", "m.csv", status=2)[1])


if __name__ == "__main__":
    unittest.main()
