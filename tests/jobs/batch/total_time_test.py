#!/usr/bin/python3
"""A total time gives every job a tour first, and then goes to those that gain by it."""

import signal
import time
import unittest
from pathlib import Path

from harness import POOR, BatchCase, Record, many_line, wait_until


def limit_of(record: Record) -> float:
    return float(record["options"]["time-limit"])


class TotalTime(BatchCase):
    def test_an_early_end_leaves_no_job_without_a_tour(self) -> None:
        self.instances([1500, 1400, 300, 200, 30])
        for number in [signal.SIGTERM, signal.SIGKILL]:
            with self.subTest(number.name):
                self.start_afresh()
                process = self.start("in", "--total-time", "8h", "--threads", "1")
                wait_until(lambda: len(self.current()) == 5)
                process.send_signal(number)
                if number == signal.SIGTERM:
                    records = self.finish(process, 128 + number)
                    self.assertEqual(len(records), 5)
                    self.assert_sound(records)
                    self.assert_reported(records)
                process.wait()
                for entry in self.current().values():
                    tour = Path("out", entry["tour_file"])
                    self.assertLessEqual(self.tour_length(entry["file"], tour), entry["length"])

    def test_a_converged_job_leaves_its_time_to_the_others(self) -> None:
        self.instances([3000, 12, 12, 12])
        (alone,) = self.batch("in/i1.tsp", "--total-time", "8h")
        self.assertLess(alone["seconds"], 60)
        self.assertIn(alone["ended_by"], ["convergence", "proof"])
        self.start_afresh()
        *small, large = self.batch("in", "--total-time", "1", "--threads", "1")
        self.assertEqual((large["cities"], large["ended_by"]), (3000, "time"))
        self.assertGreater(limit_of(large), 2 * sum(each["seconds"] for each in small))
        self.assertRegex(large["method"], "^(?!initial).*eax")
        self.assertAlmostEqual(limit_of(large), large["seconds"], delta=0.5)
        self.assert_complete(4)

    def test_a_stopped_batch_goes_on_from_its_tours(self) -> None:
        self.instances([700, 600, 500])
        command = ["in", "--total-time", "1", "--threads", "1"]
        process = self.start(*command)
        wait_until(lambda: len(self.current()) == 3)
        time.sleep(0.1)
        process.terminate()
        stopped = {each["file"]: each for each in self.finish(process, 128 + signal.SIGTERM)}
        for record in self.batch(*command):
            self.assertLessEqual(record["length"], stopped[record["file"]]["length"])
            self.assertGreaterEqual(record["seconds"], stopped[record["file"]]["seconds"])
        self.assert_complete(3)

    def test_fixed_work_gives_its_usual_tour(self) -> None:
        self.instances([200, 100])
        for options in [POOR, ("--preset", "good"), ("--construct", "nn", "--improve", "kicks",
                                                     "--kicks", "1")]:
            self.start_afresh()
            for record in self.batch("in", "--total-time", "1h", *options):
                limit = ["--time-limit", record["options"]["time-limit"]]
                self.assertIn(f'"length":{record["length"]},',
                              self.kdtour("solve", record["file"], *options, *limit, "--json"))

    def test_own_limits_bounds_and_files_of_many_are_kept_to(self) -> None:
        self.instances([200])
        Path("many.txt").write_text("".join(map(many_line, range(5))))
        records = self.batch("in", "many.txt", "--total-time", "1h", "--time-limit", "0.2",
                             "--bound")
        self.assertEqual(sorted(each.get("instance", 0) for each in records), list(range(6)))
        for each in records:
            self.assertEqual(limit_of(each), 0.2)
            self.assertLessEqual(each["lower_bound"], each["length"])


if __name__ == "__main__":
    unittest.main()
