#!/usr/bin/env python3
"""kdtour scale: what it runs and derives, whatever the times turn out to be."""

import csv
import json
import math
import os
import signal
import statistics
import subprocess
import sys
import unittest
from pathlib import Path

sys.path.append(str(Path(__file__).resolve().parents[1] / "batch"))

from harness import FAIR, KDTOUR, PATIENCE, BatchCase, records_in, wait_until  # noqa: E402


class Scale(BatchCase):
    def test_strong_scaling_solves_the_same_work_on_each_count(self) -> None:
        self.instances([200, 100])
        many = (os.cpu_count() or 1) + 1
        one, more = records_in(
            self.kdtour("scale", "in", *FAIR, "--threads", f"{many},1", "--pin", "--json"))
        total = sum(each["length"] for each in self.batch("in", *FAIR))
        for each in (one, more):
            self.assertEqual((each["instances"], each["cities"], each["length"]), (2, 300, total))
            self.assertEqual(len(each["repeats"]), 3)
            self.assertEqual(each["seconds"], statistics.median(each["repeats"]))
            self.assertAlmostEqual(each["spread_percent"], 100 * statistics.stdev(each["repeats"])
                                   / statistics.mean(each["repeats"]))
            self.assertTrue(each["phases"] and each["peak_memory_bytes"] and each["cpu_seconds"])
        self.assertEqual((one["above_cores"], more["above_cores"]), (False, True))
        self.assertAlmostEqual(more["speedup"], one["seconds"] / more["seconds"])
        self.assertAlmostEqual(more["efficiency"], more["speedup"] / many)
        self.assertIsNone(more["serial_fraction"])

    def test_weak_scaling_adds_a_copy_for_each_thread(self) -> None:
        self.instances([100])
        two, four = records_in(self.kdtour("scale", "in", *FAIR, "--threads", "2,4", "--weak",
                                           "--repeats", "1", "--json"))
        self.assertEqual((two["instances"], four["instances"]), (2, 4))
        self.assertEqual(two["length"], four["length"])
        self.assertAlmostEqual(four["efficiency"], two["seconds"] / four["seconds"])

    def test_weak_scaling_can_grow_one_instance(self) -> None:
        one, three = records_in(self.kdtour("scale", "--sizes", "100", "--grow", *FAIR, "--threads",
                                            "1,3", "--repeats", "1", "--json", "--out-dir", "out"))
        self.assertEqual([(each["scaling"], each["instances"], each["cities"])
                          for each in (one, three)], [("weak", 1, 100), ("weak", 1, 300)])
        self.assertAlmostEqual(three["efficiency"], one["seconds"] / three["seconds"])
        self.assertEqual(records_in(self.kdtour("report", "out", "--scaling", "--json")),
                         [{**each, "folder": "out", "study": 1} for each in (one, three)])
        self.kdtour("report", "out", "--charts", "charts")
        self.assertRegex(Path("charts/study-1-speed-up.svg").read_text(),
                         r'y="274">0<[^y]*t><[^y]*y="274">1<')

    def test_a_study_is_exported_and_other_rows_say_how(self) -> None:
        runs = records_in(self.kdtour("scale", "--sizes", "50,60", *FAIR, "--threads", "1,2",
                                      "--json", "--out-dir", "out"))
        rows = list(csv.DictReader(self.kdtour("report", "out", "--scaling", "--csv").splitlines()))
        self.assertEqual(len(rows), 4)
        for row, run in zip(rows, runs):
            for name in ["cities", "threads", "seconds", "speedup", "efficiency", "cpu_seconds"]:
                self.assertEqual(float(row[name]), run[name])
        self.kdtour("report", "out", "--csv")
        self.assertIn("out: it holds only scaling studies, which --scaling gives", self.errors)

    def test_a_run_that_had_to_share_its_cpu_draws_a_warning(self) -> None:
        one_cpu = ["taskset", "-c", str(min(os.sched_getaffinity(0)))]
        with subprocess.Popen([*one_cpu, "sh", "-c", "while :; do :; done"]) as rival:
            try:
                done = subprocess.run([*one_cpu, KDTOUR, "scale", "--sizes", "2000", "--time-limit",
                                       "0.3", "--repeats", "1", "--json", "--out-dir", "out"],
                                      capture_output=True, text=True, timeout=PATIENCE)
            finally:
                rival.kill()
        run = json.loads(done.stdout)
        self.assertTrue(run["busy"])
        self.assertIn("warning: The machine was busy", done.stderr)
        self.assertIn("The machine was busy", self.kdtour("report", "out"))
        run.update(cpu_seconds=run["seconds"], waiting_seconds=0.001)
        Path("out/scaling-1.jsonl").write_text(json.dumps(run) + "\n")
        self.assertNotIn("busy", self.kdtour("report", "out"))

    def test_sizes_fit_an_exponent(self) -> None:
        runs = records_in(self.kdtour("scale", "--sizes", "50,100,400", *FAIR, "--threads", "1",
                                      "--json"))
        fit = statistics.linear_regression([math.log(each["cities"]) for each in runs],
                                           [math.log(each["seconds"]) for each in runs])
        self.assertEqual([each["cities"] for each in runs], [50, 100, 400])
        self.assertAlmostEqual(runs[0]["exponent"], fit.slope)

    def test_report_shows_each_saved_study_as_it_was_printed(self) -> None:
        printed = [self.kdtour("scale", "--sizes", sizes, *FAIR, "--out-dir", "a/b", "--quiet")
                   for sizes in ("50,60", "70")]
        self.assertNotIn("run 1 of", self.errors)
        self.assertEqual(self.kdtour("report", "a/b"), "\n".join(printed))
        first = Path("a/b/scaling-1.jsonl")
        for text, cause in [(first.read_text().replace('"format":1', '"format":2'), "later"),
                            (first.read_text()[:-9], "damaged")]:
            first.write_text(text)
            self.assertEqual(self.kdtour("report", "a/b"), printed[1])
            self.assertRegex(self.errors, f"scaling-1.jsonl: line .*{cause}")

    def test_a_signal_keeps_the_runs_that_had_ended(self) -> None:
        with subprocess.Popen([KDTOUR, "scale", "--sizes", "2000", *FAIR, "--repeats", "1000",
                               "--threads", "1", "--out-dir", "out", "--json", "--quiet"],
                              stdout=subprocess.PIPE, text=True) as process:
            self.addCleanup(process.kill)
            saved = Path("out/scaling-1.jsonl")
            wait_until(lambda: saved.exists() and saved.read_text())
            process.send_signal(signal.SIGINT)
            self.assertEqual(process.communicate(timeout=PATIENCE)[0], saved.read_text())
        self.assertEqual(process.returncode, 130)

    def test_wrong_usage_is_refused_before_any_run(self) -> None:
        self.instances([5])
        for arguments in ("", "in --sizes 9", "in --threads 0", "in --threads 1,", "in --repeats 0",
                          "--sizes 9 --open", "in --grow", "--sizes 9000000 --grow --threads 4000"):
            self.kdtour("scale", *arguments.split(), status=2)
        self.kdtour("scale", "in", "--out-dir", "in/i0.tsp", status=1)
        self.assertRegex(self.errors, "^kdtour: in/i0.tsp: cannot write")


if __name__ == "__main__":
    unittest.main()
