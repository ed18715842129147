#!/usr/bin/python3
"""Result folders that released versions wrote, once and for all, stay readable and resume."""

import json
import os
import shutil
import subprocess
import unittest
from pathlib import Path

from harness import FAIR, KDTOUR, ROOT, BatchCase, digest, records_in, write_journal


class Format1(BatchCase):
    def setUp(self) -> None:
        super().setUp()
        shutil.copytree(ROOT / "tests" / "jobs" / "batch" / "format-1", "out")
        self.instances([12, 10, 40])

    def test_its_records_are_reported(self) -> None:
        output = subprocess.check_output([KDTOUR, "report", "out", "--json"], text=True)
        records = records_in(output)
        self.assertEqual(sorted((each["file"], each["seed"], each["status"]) for each in records),
                         [("in/i0.tsp", 1, "solved"), ("in/i0.tsp", 2, "solved"),
                          ("in/i1.tsp", 1, "solved"), ("in/i1.tsp", 2, "solved"),
                          ("in/i2.tsp", 1, "interrupted"), ("missing.tsp", 1, "failed")])
        self.assert_sound([each for each in records if each["tour_file"]])

    def test_it_has_no_list_until_a_batch_adds_one(self) -> None:
        self.assertEqual(self.counts(), (None, 4, 1, 0, 1))
        self.batch("in/i0.tsp", *FAIR)
        self.assertEqual(self.counts(), (6, 4, 1, 0, 1))

    def test_its_results_are_not_redone(self) -> None:
        self.assertEqual(self.solved_anew("in/i0.tsp", "in/i1.tsp", "--seeds", "1-2", *FAIR), [])
        self.assertNotIn("warning", self.errors)

    def test_its_checkpoint_is_taken_up(self) -> None:
        trace = self.current()["i2"]["trace"]
        self.batch("in/i2.tsp", "--time-limit", "1")
        self.assertEqual(self.current()["i2"]["status"], "solved")
        self.assertEqual(self.current()["i2"]["trace"][:len(trace)], trace)


class EveryKindOfInput(BatchCase):
    def setUp(self) -> None:
        super().setUp()
        shutil.copytree(ROOT / "tests" / "jobs" / "batch" / "version-0.1.0", ".",
                        dirs_exist_ok=True)

    def take(self, folder: str) -> None:
        shutil.rmtree("out")
        shutil.move(folder, "out")

    def test_a_manifest_resumes_with_nothing_redone(self) -> None:
        stored = records_in(self.kdtour("report", "out", "--json"))
        self.assertEqual(len(stored), 10)
        for _ in range(2):
            self.assertEqual(self.solved_anew("--manifest", "jobs.csv", "--quiet"), [])
            self.assertEqual(self.errors, "")
        self.assertEqual(len(self.entries()), 20)  # each input is read once more, and only once
        self.assert_reported(stored)
        self.assertEqual(self.counts(), (10, 10, 0, 0, 0))
        self.assertIn("Strong scaling, median of 2 runs", self.kdtour("report", "out"))

    def test_a_total_time_resumes_with_nothing_redone(self) -> None:
        self.take("timed")
        self.assertEqual(self.solved_anew("in/clean.tsp", "in/reals.csv", "--total-time", "0.2"),
                         [])

    def test_populations_of_an_open_path_and_of_an_asymmetric_instance_go_on(self) -> None:
        jobs: dict[str, list[str]] = {"path": ["--open"], "arcs": []}
        for job, options in jobs.items():
            saved = json.loads(Path(f"out/checkpoints/{job}.state").read_bytes().split(b"\n")[0])
            self.assertEqual(saved["population"], 6)
            (record,) = self.batch(f"in/{job}.csv", *options, "--improve", "eax", "--population",
                                   "6", "--time-limit", "2", "--quiet")
            self.assertEqual(self.errors, "")
            self.assertLessEqual(record["length"], saved["trace"][-1][1])
            self.assertEqual(self.current()[job]["trace"][0], saved["trace"][0])
        self.assertEqual(os.listdir("out/checkpoints"), [])

    def assert_misread_results_end(self) -> None:
        records = self.batch("in/grouped-digits.csv", "in/salesmen.tsp", "in/clean.tsp", status=1)
        self.assertEqual(
            {each["file"]: (each["status"], each["length"], each.get("reused"))
             for each in records},
            {"in/grouped-digits.csv": ("solved", 2435.04124, None),
             "in/salesmen.tsp": ("failed", None, None), "in/clean.tsp": ("solved", 2399, True)})
        self.assert_reported(records)
        self.assertEqual(sorted(os.listdir("out/tours")), ["clean.tour", "grouped-digits.tour"])

    def test_results_of_misread_files_do_not_live_on(self) -> None:
        self.take("misread")
        self.assert_misread_results_end()

    def test_nor_do_they_if_the_files_are_untouched(self) -> None:
        self.take("misread")
        entries = self.entries()
        for entry in entries:  # as if 0.1.0 had run here and now
            path, file = os.path.abspath(entry["file"]), os.stat(entry["file"])
            times = [f"{ns // 10**9}.{ns % 10**9}" for ns in [file.st_mtime_ns, file.st_ctime_ns]]
            entry["ledger"].update(path=path, source=digest(path),
                                   stamp=digest(f"{file.st_size} {' '.join(times)}"))
        write_journal("out", entries)
        stamp = self.current()["clean"]["ledger"]["stamp"]
        self.assert_misread_results_end()
        self.assertEqual(self.current()["clean"]["ledger"]["stamp"], stamp)


class WithListAndPositions(BatchCase):
    """0.2.0 wrote it. Of five jobs with checkpoints, it was killed in three and stopped in two."""

    EVOLUTION = "--improve eax --population 8 --generations 30"
    UNFINISHED = {"round": f"in/round.tsp {EVOLUTION}", "path": f"in/path.tsp --open {EVOLUTION}",
                  "arcs": f"in/arcs.csv --matrix {EVOLUTION}", "twins": f"in/twins.csv {EVOLUTION}",
                  "restarts": "in/restarts.tsp --preset quick --kicks 400 --restarts 3"}

    def setUp(self) -> None:
        super().setUp()
        shutil.copytree(ROOT / "tests" / "jobs" / "batch" / "version-0.2.0", ".",
                        dirs_exist_ok=True)

    def saved_length(self, job: str) -> object:
        file, *options = self.UNFINISHED[job].split()
        reading = [each for each in options if each in ["--open", "--matrix"]]
        return json.loads(self.kdtour("check", file, f"out/checkpoints/{job}.tour", *reading,
                                      "--json"))["length"]

    def test_it_is_reported_whole(self) -> None:
        self.assertEqual(self.counts(), (9, 3, 1, 0, 5))
        self.assertEqual(self.status()["unfinished_shards"][0]["state"], "stopped")
        records = {each["job"]: each for each in records_in(self.kdtour("report", "out", "--json"))}
        self.assertEqual(self.errors, "")
        for job, entry in self.current().items():
            for name in entry.keys() - {"ledger", "trace", "check", "tour_file"}:
                self.assertEqual(records[job][name], entry[name])
            self.assertEqual([records[job][name] for name in ["ended_by", "optimal", "started"]],
                             [None, False, None])
        for job in self.UNFINISHED:
            self.assertEqual((records[job]["status"], records[job]["length"]),
                             ("interrupted", self.saved_length(job)))
        self.assertEqual(len(records_in(self.kdtour("report", "out", "--summary", "--json"))), 8)
        self.assertEqual(len(records_in(self.kdtour("report", "out", "--scaling", "--json"))), 2)
        self.assertIn("</html>", self.kdtour("report", "out", "-o", "-"))
        self.kdtour("resume", "out", status=1)
        self.assertIn("holds no command", self.errors)

    def test_finished_work_is_kept(self) -> None:
        tours = {path: path.read_bytes() for path in Path("out/tours").iterdir()}
        self.assertEqual(self.solved_anew("in/done.tsp", "--seeds", "1-2", "--bound"), [])
        self.assertEqual(self.solved_anew("in/more.tsp", *FAIR), [])
        self.assertEqual({path: path.read_bytes() for path in tours}, tours)
        self.assertEqual(self.counts(), (9, 3, 1, 0, 5))

    def test_each_checkpoint_goes_on(self) -> None:
        for job, command in self.UNFINISHED.items():
            with self.subTest(job):
                saved = json.loads(
                    Path(f"out/checkpoints/{job}.state").read_bytes().split(b"\n")[0])
                self.assertGreater(saved["position"], 0)
                length = self.saved_length(job)
                (record,) = self.batch(*command.split(), "--quiet")
                self.assertEqual((self.errors, record["status"]), ("", "solved"))
                self.assertLessEqual(record["length"], length)
                self.assertGreater(record["seconds"], saved["seconds"])
                self.assertEqual(self.current()[job]["trace"][0], saved["trace"][0])
        self.assertEqual(os.listdir("out/checkpoints"), [])
        self.assertEqual(self.counts(), (9, 8, 1, 0, 0))


if __name__ == "__main__":
    unittest.main()
