#!/usr/bin/python3
"""Finished work stays finished: through other options, more time, and a power cut."""

import csv
import json
import os
import re
import signal
import unittest
from pathlib import Path

from harness import FAIR, POOR, BatchCase, Record, wait_until

ENDLESS = ("--time-limit", "1h", "--checkpoint-every", "0.02")


def by_file(records: list[Record], field: str) -> list[object]:
    return [each.get(field) for each in sorted(records, key=lambda each: str(each["file"]))]


class OtherOptions(BatchCase):
    def test_going_back_reuses_the_results_of_either(self) -> None:
        self.instances([80, 90])
        for first, second in [(POOR, FAIR), (FAIR, (*POOR, "--overwrite")), (FAIR, POOR),
                              (FAIR, (*FAIR, "--open"))]:
            with self.subTest(first=first, second=second):
                self.start_afresh()
                printed = [self.batch("in", *first), self.batch("in", *second)]
                for options, expected in zip([first, second], printed):
                    records = self.batch("./in", *options)
                    self.assertEqual(by_file(records, "reused"), [True] * 2)
                    self.assertEqual(by_file(records, "seconds"), by_file(expected, "seconds"))
                    self.assert_reported(records)
                    self.assertEqual(self.counts(), (2, 2, 0, 0, 0))
                self.assert_sound(self.batch("in", *first))

    def test_a_shorter_tour_that_makes_way_is_named(self) -> None:
        self.instances([80])
        self.batch("in", *POOR)
        (short,) = self.batch("in", *FAIR)
        self.batch("in", *POOR)
        kept = Path(self.errors.split(" is now ")[1].split()[0])
        self.assertEqual(self.tour_length("in/i0.tsp", kept), short["length"])

    def test_a_stopped_command_displaces_no_result(self) -> None:
        self.instances([1500])
        night = self.batch("in", *POOR)
        process = self.start("in", *ENDLESS)
        wait_until(Path("out/checkpoints/i0.tour").exists)
        process.terminate()
        self.assert_reported(self.finish(process, 128 + signal.SIGTERM))
        self.assert_reported(night)
        self.assertEqual(self.solved_anew("in", *POOR), [])
        self.assert_sound(night)
        self.assertEqual(os.listdir("out/checkpoints"), [])

    def test_a_checkpoint_waits_for_its_options_to_come_back(self) -> None:
        self.instances([1500])
        night = ["in", "--time-limit", "0.8", "--checkpoint-every", "0.02"]
        process = self.start(*night)
        wait_until(Path("out/checkpoints/i0.tour").exists)
        process.terminate()
        self.finish(process, 128 + signal.SIGTERM)
        trace = self.current()["i0"]["trace"]
        self.batch("in", *POOR)
        self.assert_sound(self.batch(*night))
        self.assertEqual(self.current()["i0"]["trace"][0], trace[0])
        (left,) = Path("out").rglob("*.state")
        self.assertIn(b"archive\0", left.read_bytes())


class MoreTime(BatchCase):
    def test_each_continuation_goes_on_and_says_so(self) -> None:
        self.instances([400, 300])
        before = self.batch("in", *POOR)
        for count, budget in enumerate([("--time-limit", "0.1"), ("--time-limit", "0.1"),
                                        ("--total-time", "0.3"), ("--kicks", "10")], 1):
            records = self.batch("in", "--continue", *budget)
            self.assertEqual(by_file(records, "continued"), [count] * 2)
            self.assertEqual(by_file(records, "seed"), [1, 1])
            for old in before:
                (new,) = [each for each in records if each["file"] == old["file"]]
                self.assertLessEqual(new["length"], old["length"] - (count == 1))
                self.assertGreater(new["seconds"], old["seconds"])
            self.assert_sound(records)
            self.assert_reported(records)
            before = records
        self.assertEqual(self.solved_anew("in", *POOR), [])
        self.assert_reported(before)
        self.assertIn(", continued", self.kdtour("report", "out"))
        rows = csv.DictReader(self.kdtour("report", "out", "--csv").splitlines())
        self.assertEqual([row["continued"] for row in rows], ["4", "4"])

    def test_a_long_search_leaves_one_archive_for_its_continuation(self) -> None:
        self.instances([1500])
        command = ("in", "--time-limit", "1", "--checkpoint-every", "0.3")
        sizes = []
        for words in (command, (*command, "--continue")):
            self.assert_sound(self.batch(*words))
            (state,) = Path("out/earlier").glob("i0.*.state")
            self.assertIn(b"archive\0", state.read_bytes())
            sizes.append(json.loads(state.read_bytes().partition(b"\n")[0])["position"])
            self.assertEqual(list(Path("out/checkpoints").iterdir()), [])
        self.assertGreaterEqual(sizes[1], sizes[0])
        self.assertEqual(self.solved_anew(*command), [])

    def test_the_record_has_all_the_time_that_the_job_got(self) -> None:
        self.instances([400])
        (first,) = self.batch("in", "--time-limit", "0.1")
        (second,) = self.batch("in", "--time-limit", "0.2", "--continue")
        self.assertAlmostEqual(float(second["options"]["time-limit"]), first["seconds"] + 0.2, 3)
        self.assertGreater(second["cpu_seconds"], first["cpu_seconds"])
        self.assertEqual(second["started"], first["started"])
        overview = self.kdtour("report", "out", "-o", "-").split("<tbody>")[1]
        wall, jobs = map(float, re.findall(r"<td>([^<]*)", overview)[5:7])
        self.assertGreater(wall, 0.99 * jobs)

    def test_shards_and_reruns_share_one_continuation(self) -> None:
        self.instances([50, 40])
        self.batch("in", *POOR)
        more = ["in", "--continue", "--time-limit", "0.01"]
        self.assertEqual(len(self.solved_anew(*more, "--shard", "0/3")), 1)
        self.assertEqual(self.counts(), (2, 1, 0, 0, 1))
        self.assertEqual([len(self.solved_anew(*more, "--shard", f"{i}/3")) for i in range(3)],
                         [0, 1, 0])
        self.assertEqual([each["continued"] for each in self.current().values()], [1, 1])
        self.assertEqual(by_file(self.batch(*more), "continued"), [2, 2])

    def test_a_killed_continuation_resumes_and_a_new_job_is_not_marked(self) -> None:
        self.instances([1500])
        self.batch("in", *POOR)
        self.instance("in/new.tsp", 5)
        more = ["in", "--continue", "--time-limit", "0.8", "--checkpoint-every", "0.02"]
        process = self.start(*more)
        wait_until(Path("out/checkpoints/i0.tour").exists)
        process.kill()
        process.wait()
        self.assertEqual(by_file(self.batch(*more), "continued"), [1, None])
        self.assertEqual(os.listdir("out/checkpoints"), [])


class PowerCuts(BatchCase):
    def test_small_tours_that_never_reached_the_disk_come_back(self) -> None:
        self.instances([10])
        command = ["in", "--seeds", "1-300", *POOR]
        self.batch(*command)
        emptied = sorted(Path("out/tours").iterdir())[::7]
        for tour in emptied:
            tour.write_bytes(b"")
        records = self.batch(*command)
        self.assertEqual([each.get("reused") for each in records], [True] * 300)
        self.assert_sound(records)


if __name__ == "__main__":
    unittest.main()
