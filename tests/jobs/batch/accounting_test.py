#!/usr/bin/python3
"""A folder knows every job that was planned in it, and `status` says what became of each."""

import os
import pty
import shutil
import signal
import subprocess
import unittest
from datetime import datetime, timedelta, timezone
from pathlib import Path

from harness import FAIR, KDTOUR, PATIENCE, POOR, BatchCase, many_line, records_in, wait_until


class Lists(BatchCase):
    def test_a_shard_that_never_ran_is_named_with_its_jobs(self) -> None:
        self.instances([20] * 6)
        for shard in ["0/3", "2/3"]:
            self.batch("in", "--shard", shard, *POOR)
        self.assertEqual(self.counts(), (6, 4, 0, 0, 2))
        self.assertEqual(self.status()["unfinished_shards"],
                         [{"shard": "1/3", "state": "not started", "waiting": 2}])
        self.assertRegex(self.kdtour("status", "out", status=1),
                         r"^out: 4 of 6 solved.*\nshard +1/3 not started, 2 waiting\nwaiting +i1\n")
        self.assertIn("out: 4 of 6 solved", self.kdtour("report", "out"))
        self.assertIn("4 of 6", self.kdtour("report", "out", "-o", "-"))

    def test_a_running_job_shows_its_length_until_its_shard_dies(self) -> None:
        self.instances([1500, 1400])
        process = self.start("in", "--time-limit", "1h", "--threads", "1")
        wait_until(Path("out/shards/0-of-1.json").exists)
        wait_until(lambda: any(job["length"] for job in self.status()["running_jobs"]))
        self.assertEqual(self.counts(), (2, 0, 0, 1, 1))
        self.assertRegex(self.kdtour("status", "out", status=1), r"running +i0 +length \d{7} ")
        self.assertAlmostEqual(self.status()["seconds_left"], 2 * 3600, delta=PATIENCE)
        self.assertRegex(self.kdtour("status", "out", status=1), r"time left +about [12] h \d\d ")
        process.kill()
        process.wait()
        self.assertEqual(self.counts(), (2, 0, 0, 0, 2))
        self.assertEqual(self.status()["unfinished_shards"][0]["state"], "died")
        self.assertIsNone(self.status()["seconds_left"])

    def test_a_killed_job_is_reported_with_its_saved_tour(self) -> None:
        self.instances([1500])
        process = self.start("in", "--time-limit", "1h", "--checkpoint-every", "0.01", "--seed",
                             "4", "--best-known", "2000000")
        wait_until(Path("out/checkpoints/i0+seed4.tour").exists)
        process.kill()
        process.wait()
        (record,) = records_in(self.kdtour("report", "out", "--json"))
        self.assertEqual([record[name] for name in ["status", "ended_by", "seed", "best_known"]],
                         ["interrupted", None, 4, 2000000])
        self.assert_sound([record])
        self.assertIn('class="route"', self.kdtour("report", "out", "-o", "-"))

    def test_an_overwritten_input_outdates_its_result_and_a_touched_one_does_not(self) -> None:
        self.instances([20, 30, 40, 50])
        Path("many.txt").write_text("".join(map(many_line, range(3))))
        self.batch("in", "many.txt", "--open", *POOR)
        os.utime("in/i0.tsp")
        self.instance("in/i1.tsp", 30, seed=9)
        Path("in/i2.tsp").write_text("scribbled over")
        Path("in/i3.tsp").unlink()
        Path("many.txt").write_text(many_line(7) + many_line(1))
        self.assertEqual(self.status()["waiting_jobs"], ["i1", "i2", "many+000001", "many+000003"])
        self.assertIn("(4 with an outdated result)", self.kdtour("report", "out"))

    def test_records_say_why_they_ended_and_proofs_are_counted(self) -> None:
        self.instances([8, 1500])
        Path("jobs.csv").write_text("file,preset,time-limit,kicks,target,seed,bound\n"
                                    "in/i0.tsp,,,,,,1\n"
                                    "in/i1.tsp,,0.05,,,1\nin/i1.tsp,quick,,5,,2\n"
                                    "in/i1.tsp,,1h,,1e9,3\nmissing.tsp\n")
        records = self.batch("--manifest", "jobs.csv", status=1)
        self.assertEqual({(each["cities"], each["seed"]): (each["ended_by"], each["optimal"])
                          for each in records},
                         {(8, 1): ("proof", True), (1500, 1): ("time", False),
                          (1500, 2): ("work", False), (1500, 3): ("target", False),
                          (None, 1): (None, False)})
        self.assertEqual(self.status()["optimal"], 1)
        self.assertIn(",proof,true,", self.kdtour("report", "out", "--csv"))
        self.assertRegex(self.kdtour("report", "out"), r"\ni0 .* optimal .* proof ")

    def test_records_say_where_and_when_and_share_the_cpu_time(self) -> None:
        self.instances([1500, 600])
        begun = datetime.now(timezone.utc) - timedelta(seconds=1)
        before = sum(os.times()[2:4])
        records = self.batch("in", "--threads", "3", "--time-limit", "0.3")
        used = sum(os.times()[2:4]) - before
        for each in records:
            self.assertTrue(begun < datetime.fromisoformat(each["started"]) <
                            datetime.now(timezone.utc))
            self.assertEqual(each["host"], os.uname().nodename)
            self.assertIn(each["cpu"] or "", Path("/proc/cpuinfo").read_text())
            self.assertGreater(each["cpu_seconds"], 0)
        self.assertLess(sum(each["cpu_seconds"] for each in records), used + 0.02)

    def test_other_options_and_a_lost_tour_make_a_job_wait(self) -> None:
        self.instances([20, 30])
        self.batch("in", *POOR)
        self.batch("in", "--shard", "0/2", *FAIR)
        self.assertEqual(self.counts(), (2, 1, 0, 0, 1))
        self.batch("in", *POOR)
        Path("out/tours/i0.tour").unlink()
        self.assertEqual(self.status()["waiting_jobs"], ["i0"])

    def test_jobs_stay_listed_until_they_are_pruned(self) -> None:
        self.instances([20, 30, 40])
        self.batch("in", "typo.tsp", *POOR, status=1)
        self.batch("in/i0.tsp", *POOR)
        self.assertEqual(self.counts(), (4, 3, 1, 0, 0))
        self.assertIn("typo: typo.tsp: cannot open", self.kdtour("status", "out", status=1))
        self.batch("in/i0.tsp", "--prune", *POOR)
        self.assertEqual(self.counts(), (1, 1, 0, 0, 0))
        self.assertIn("1 of 1 solved, 0 failed, 0 running, 0 waiting; 2 more solved and pruned",
                      self.kdtour("report", "out"))
        self.assertEqual(self.solved_anew("in", *POOR), [])
        self.assertEqual(self.counts(), (3, 3, 0, 0, 0))

    def test_a_pruned_job_takes_its_checkpoint_along(self) -> None:
        self.instances([1500, 20])
        process = self.start("in/i0.tsp", "--time-limit", "1h", "--checkpoint-every", "0.01")
        wait_until(Path("out/checkpoints/i0.tour").exists)
        process.kill()
        process.wait()
        self.batch("in/i1.tsp", "--prune", *POOR)
        self.assert_complete(1)

    def test_a_checkpoint_does_not_outlive_a_kill_after_its_result(self) -> None:
        self.instances([300])
        command = ["in", "--time-limit", "0.5", "--checkpoint-every", "0.01"]
        process = self.start(*command)
        wait_until(Path("out/checkpoints/i0.tour").exists)
        state = Path("out/checkpoints/i0.state").read_bytes()
        self.finish(process)
        Path("out/checkpoints/i0.state").write_bytes(state)
        self.assertEqual(self.solved_anew(*command), [])
        self.assertEqual(os.listdir("out/checkpoints"), [])

    def test_a_failure_ends_with_a_job_that_its_file_no_longer_holds(self) -> None:
        self.batch("many.txt", *POOR, status=1)
        Path("many.txt").write_text(many_line(1) + many_line(2) + "0.5 oops " + many_line(3))
        self.batch("many.txt", *POOR, status=1)
        self.assertEqual(self.status()["failed_jobs"], ["many+000003"])
        Path("many.txt").write_text(many_line(1) + many_line(2))
        self.assert_reported(self.batch("many.txt", *POOR))
        self.assertEqual(self.counts(), (2, 2, 0, 0, 0))

    def test_a_damaged_list_is_mended_by_the_next_run(self) -> None:
        self.instances([20, 30])
        self.batch("in", "--shard", "0/2", *POOR)
        listed = Path("out/jobs/000001.jsonl")
        listed.write_text(listed.read_text().replace('"i0"', '"i7"'))
        self.batch("in", *POOR)
        self.assertIn("000001.jsonl: line 2: a damaged line", self.errors)
        self.assert_complete(2)


class DryRuns(BatchCase):
    def planned(self, *arguments: str) -> dict[str, tuple[str, str]]:
        self.lines = self.batch(*arguments, "--dry-run")
        return {each["job"]: (each["action"], each["reason"]) for each in self.lines}

    def test_it_says_what_a_batch_would_do_and_changes_nothing(self) -> None:
        self.instances([20, 30, 40, 50, 60])
        self.batch("in", *POOR)
        os.utime("in/i1.tsp")
        self.instance("in/i2.tsp", 40, seed=9)
        Path("out/tours/i3.tour").unlink()
        Path("in/i4.tsp").unlink()
        self.instance("in/new.tsp", 25)
        before = {path: path.stat().st_mtime_ns for path in Path("out").rglob("*")}
        planned = self.planned("in", "missing.tsp", "--prune", *POOR)
        self.assertEqual({path: path.stat().st_mtime_ns for path in Path("out").rglob("*")}, before)
        self.assertEqual({job: action for job, (action, _) in planned.items()},
                         {"i0": "skip", "i1": "skip", "i2": "redo", "i3": "redo", "i4": "drop",
                          "new": "solve", "missing": "fail"})
        self.assertIn("file has changed", planned["i2"][1])
        self.assertIn("tour file is missing", planned["i3"][1])
        self.assertEqual(self.planned("in/i0.tsp", *FAIR),
                         {"i0": ("redo", "the options have changed")})
        self.assertEqual(self.planned("in/i0.tsp", "--continue")["i0"][0], "continue")
        self.assertEqual(self.solved_anew("in", *POOR), ["in/i2.tsp", "in/i3.tsp", "in/new.tsp"])

    def test_it_gives_time_shares_and_memory(self) -> None:
        self.instances([4000, 100])
        self.planned("in", "--total-time", "100", "--threads", "1")
        large, small = self.lines
        self.assertAlmostEqual(large["time_limit"] + small["time_limit"], 100)
        self.assertGreater(large["time_limit"], 10 * small["time_limit"])
        self.assertGreater(large["memory_bytes"], small["memory_bytes"])
        self.assertEqual(self.planned("in/i0.tsp", "--memory-limit", "1k")["i0"][0], "fail")
        self.assertRegex(self.kdtour("batch", "in", "--out-dir", "out", "--dry-run"),
                         r"\ni0 +4000 +solve +[\d.]+ MiB +it has no result\n")
        self.assertFalse(Path("out").exists())

    def test_it_counts_the_cities_of_the_file(self) -> None:
        self.instances([20])
        Path("in/a.atsp").write_text("TYPE: ATSP\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: EXPLICIT\n"
                                     "EDGE_WEIGHT_FORMAT: FULL_MATRIX\nEDGE_WEIGHT_SECTION\n"
                                     "0 1 2\n3 0 4\n5 6 0\n")
        self.planned("in", "--open")
        self.assertEqual([each["cities"] for each in self.lines], [3, 20])

    def test_it_sees_a_checkpoint_beside_a_running_batch(self) -> None:
        self.instances([1500])
        self.start("in", "--time-limit", "1h", "--checkpoint-every", "0.01")
        wait_until(Path("out/checkpoints/i0.tour").exists)
        self.assertEqual(self.planned("in", "--time-limit", "1h")["i0"][0], "resume")
        self.assertLess(self.lines[0]["time_limit"], 3600)


class Terminals(BatchCase):
    def test_each_running_job_has_a_line(self) -> None:
        self.instances([1500, 1400])
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        with subprocess.Popen([KDTOUR, "batch", "in", "--out-dir", "out", "--time-limit", "1h",
                               "--threads", "2", "--best-known", "2000000", "--json"],
                              stdout=subprocess.PIPE, stderr=terminal, text=True,
                              env={**os.environ, "TERM": "xterm"}) as process:
            os.close(terminal)
            shown = ""
            try:
                while not any(each.count(" ago") == 2 and "left" in each
                              for each in shown.split("\x1b[?7l")):
                    shown += os.read(screen, 4096).decode()
            finally:
                process.send_signal(signal.SIGTERM)
            self.assertEqual(len(records_in(process.communicate()[0])), 2)
        line = r" +length \d{7}  gap [\d.]+ %  improved [\d.]+ s ago\r\n"
        self.assertRegex(shown, f"(i0{line}i1|i1{line}i0){line}0/2 done, 2 running")


class Moves(BatchCase):
    def test_namesakes_are_recognised_by_content(self) -> None:
        for seed, file in enumerate(["in/a/x.tsp", "in/b/x.tsp", "in/c/x.tsp", "in/y.tsp"]):
            self.instance(file, 20, seed % 3)
        first = {each["file"]: each["tour_file"] for each in self.batch("in", *POOR)}
        shutil.move("in", "new")
        for old, new in [("a", "t"), ("b", "a"), ("t", "b"), ("y.tsp", "z.tsp")]:
            Path("new", old).rename(Path("new", new))
        records = self.batch("new", *POOR)
        self.assertEqual({each["file"]: each["tour_file"] for each in records if each["reused"]},
                         {"new/b/x.tsp": first["in/a/x.tsp"], "new/a/x.tsp": first["in/b/x.tsp"],
                          "new/c/x.tsp": first["in/c/x.tsp"], "new/z.tsp": first["in/y.tsp"]})
        self.assert_reported(records)
        self.assertEqual(self.counts(), (4, 4, 0, 0, 0))

    def test_jobs_that_were_still_waiting_move_too(self) -> None:
        for seed, folder in enumerate("abcd"):
            self.instance(f"in/{folder}/x.tsp", 20, seed)
        Path("in/many.txt").write_text("".join(map(many_line, range(4))))
        self.batch("in", "in/many.txt", "--shard", "1/2", *POOR)
        shutil.move("in", "new")
        self.assertEqual(len(self.solved_anew("new", "new/many.txt", *POOR)), 4)
        self.assertEqual(self.counts(), (8, 8, 0, 0, 0))


if __name__ == "__main__":
    unittest.main()
