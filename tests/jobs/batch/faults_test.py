#!/usr/bin/python3
"""Whatever happens to a batch's process or its disk, no reported result is lost or doubled."""

import json
import os
import signal
import subprocess
import time
import unittest
from pathlib import Path

from harness import FAIR, KDTOUR, POOR, ROOT, BatchCase, Record, wait_until

JOURNAL = Path("out/journal-0-of-1.jsonl")
STATE = Path("out/checkpoints/i0.state")

# Makes root heed the permissions of files.
OBEYING = ["setpriv", "--bounding-set=-dac_override,-dac_read_search"] if os.geteuid() == 0 else []


def limited(option: str) -> list[str]:
    return ["sh", "-c", f'ulimit {option} && exec "$@"', "sh"]


def works(*command: str) -> bool:
    return subprocess.run(command, capture_output=True, check=False).returncode == 0


def saved_state() -> Record:
    header: Record = json.loads(STATE.read_bytes().split(b"\n")[0])
    return header


def state_bytes() -> bytes:
    try:
        return STATE.read_bytes()
    except FileNotFoundError:
        return b""


class Signals(BatchCase):
    def start_long_job(self, *budget: str) -> "subprocess.Popen[str]":
        """Returns once its first checkpoint is there."""
        process = self.start("in", "--threads", "1", "--checkpoint-every", "0.05", *budget)
        wait_until(STATE.with_suffix(".tour").exists)
        return process

    def test_a_signal_saves_the_best_tour(self) -> None:
        self.instances([1500, 20])
        for number in [signal.SIGINT, signal.SIGTERM, signal.SIGHUP]:
            with self.subTest(number.name):
                self.start_afresh()
                inherited = signal.signal(number, signal.SIG_DFL)
                process = self.start_long_job("--time-limit", "1h")
                signal.signal(number, inherited)
                process.send_signal(number)
                (record,) = self.finish(process, 128 + number)
                self.assertEqual(record["status"], "interrupted")
                self.assert_sound([record])
                self.assertEqual(self.current()["i0"]["length"], record["length"])
                self.assertIn("1 not started", self.errors)

    def test_a_signal_needs_no_earlier_checkpoint(self) -> None:
        self.instances([1500, 20])
        Path("jobs.csv").write_text("file,time-limit\nin/i0.tsp,1h\nin/i1.tsp,0.2\n")
        process = self.start("--manifest", "jobs.csv", "--threads", "2")
        wait_until(Path("out/tours/i1.tour").exists)
        process.terminate()
        self.finish(process, 128 + signal.SIGTERM)
        self.assertEqual(self.tour_length("in/i0.tsp", STATE.with_suffix(".tour")),
                         self.current()["i0"]["length"])
        self.assertGreaterEqual(saved_state()["seconds"], self.current()["i0"]["seconds_to_best"])

    def test_evolution_goes_on_with_its_population(self) -> None:
        self.instances([4000])
        budget = ["--improve", "eax", "--population", "30", "--time-limit", "1h"]
        seconds = 0.0
        for _ in range(2):
            process = self.start_long_job(*budget)
            wait_until(lambda: saved_state()["population"] == 30
                       and saved_state()["seconds"] > seconds)
            process.terminate()
            self.assert_sound(self.finish(process, 128 + signal.SIGTERM))
            self.assertEqual(self.errors.count("damaged"), 0)
            self.assertEqual(saved_state()["population"], 30)
            seconds = saved_state()["seconds"]

    def test_a_killed_job_goes_on_with_the_time_it_had_left(self) -> None:
        self.instances([1500])
        for budget in ["--time-limit", "--total-time"]:
            with self.subTest(budget):
                self.start_afresh()
                process = self.start_long_job(budget, "1.1")
                wait_until(lambda: saved_state()["seconds"] > 0.5)
                process.kill()
                process.wait()
                saved = saved_state()
                saved_length = self.tour_length("in/i0.tsp", STATE.with_suffix(".tour"))
                started = time.monotonic()
                (record,) = self.batch("in", budget, "1.1")
                # The record counts both runs, so the second alone was shorter than the record.
                self.assertGreater(record["seconds"], time.monotonic() - started)
                self.assertLessEqual(record["length"], saved_length)
                self.assertEqual(self.current()["i0"]["trace"][0], saved["trace"][0])
                self.assert_complete(1)

    def test_a_checkpoint_outlives_a_change_of_options(self) -> None:
        self.instances([1500])
        process = self.start_long_job("--time-limit", "1h")
        wait_until(lambda: len(saved_state()["trace"]) > 2)
        process.kill()
        process.wait()
        saved_length = saved_state()["trace"][-1][1]
        (record,) = self.batch("in", *POOR)
        self.assertLess(record["length"], 1.05 * saved_length)
        self.assertIn("is kept", self.errors)
        self.assert_complete(1)

    def test_a_damaged_checkpoint_is_passed_over(self) -> None:
        self.instances([1500])
        process = self.start_long_job("--time-limit", "1h")
        process.kill()
        process.wait()
        STATE.write_bytes(STATE.read_bytes()[:-9] + b"scribbled")
        self.batch("in", *POOR)
        self.assertIn("i0.state: damaged", self.errors)
        self.assert_complete(1)

    def test_two_runs_cannot_share_a_folder_and_the_first_logs_plain_lines(self) -> None:
        self.instances([1500])
        first = self.start_long_job("--time-limit", "1h")
        for shard in ["0/1", "1/2"]:
            self.assertEqual(self.batch("in", "--shard", shard, *POOR, status=1), [])
            self.assertIn("in use by another batch", self.errors)
        assert first.stderr is not None
        self.assertRegex(first.stderr.readline(), r"^0/1 done, 1 running, 0 failed, .+ left\n$")
        first.terminate()
        self.assert_sound(self.finish(first, 128 + signal.SIGTERM))

    def test_a_run_can_wait_for_the_folder(self) -> None:
        self.instances([1500])
        for launcher, waiting in [(["env"], ["--lock-wait", "1h"]),
                                  (["env", "SLURM_RESTART_COUNT=1"], ["--shard", "0/2"])]:
            self.start_afresh()
            first = self.start_long_job("--time-limit", "1h")
            second = self.start("in", *POOR, *waiting, launcher=launcher)
            assert second.stderr is not None
            self.assertIn("waiting for it", second.stderr.readline())
            first.kill()
            self.finish(second)
            self.assert_complete(1)

    def test_kicks_and_evolution_added_to_any_preset_take_checkpoints(self) -> None:
        self.instances([1500])
        for options in [("--preset", "quick", "--kicks", "100000000"),
                        ("--preset", "paper", "--population", "2000")]:
            self.start_afresh()
            process = self.start_long_job(*options)
            process.kill()
            process.wait()
            saved = saved_state()
            process = self.start_long_job(*options)
            wait_until(lambda: saved_state()["seconds"] > saved["seconds"])
            self.assertEqual(saved_state()["trace"][0], saved["trace"][0])
            process.kill()
            process.wait()

    def test_fixed_work_ends_with_its_undisturbed_tour(self) -> None:
        self.instances([1000])
        for options in [("--preset", "good"), ("--preset", "quick", "--kicks", "5000"),
                        ("--preset", "paper", "--population", "24", "--generations", "9",
                         "--open")]:
            with self.subTest(options):
                self.start_afresh()
                self.kdtour("solve", "in/i0.tsp", *options, "-o", "undisturbed.tour")
                positions = []
                for number in [signal.SIGTERM, signal.SIGKILL] * 2:
                    before = state_bytes()
                    process = self.start("in", *options, "--checkpoint-every", "0.003")
                    wait_until(lambda: state_bytes() != before or process.poll() is not None)
                    process.send_signal(number)
                    process.wait()
                    if STATE.exists():
                        positions.append(saved_state()["position"])
                self.assertTrue(positions and all(positions), positions)
                (record,) = self.batch("in", *options, "--threads", "3")
                self.assertEqual(Path(record["tour_file"]).read_text(),
                                 Path("undisturbed.tour").read_text())

    def test_kills_at_random_moments(self) -> None:
        done = subprocess.run([ROOT / "benchmarks" / "kills.py", "--kdtour", KDTOUR, "--kills",
                               "12"], capture_output=True, text=True)
        self.assertIn("nothing lost", done.stdout, done.stderr)


class Disks(BatchCase):
    def test_a_torn_last_record_is_cut_off_and_its_job_redone(self) -> None:
        self.instances([30, 20])
        self.batch("in", "--threads", "1", *POOR)
        for lost in [1, 2, 300]:
            JOURNAL.write_bytes(JOURNAL.read_bytes()[:-lost])
            self.assertEqual(self.solved_anew("in", *POOR), ["in/i1.tsp"])
            self.assert_complete(2)
        JOURNAL.write_bytes(JOURNAL.read_bytes()[:5])
        self.batch("in", *POOR)
        self.assert_complete(2)

    def test_a_damaged_record_is_named_and_its_job_redone(self) -> None:
        self.instances([30, 20])
        self.batch("in", "--threads", "1", *POOR)
        JOURNAL.write_text(JOURNAL.read_text().replace('"cities":30', '"cities":31'))
        self.assertEqual(self.solved_anew("in", *POOR), ["in/i0.tsp"])
        self.assertIn(f"{JOURNAL}: line 2:", self.errors)

    def test_a_later_format_is_left_alone(self) -> None:
        self.instances([10])
        JOURNAL.parent.mkdir()
        JOURNAL.write_text('{"kdtour_result_folder":2}\nwho knows')
        self.batch("in", status=1)
        self.assertIn("later version", self.errors)
        self.assertTrue(JOURNAL.read_text().endswith("who knows"))

    def fill_and_resume(self, launcher: list[str], cause: str) -> None:
        self.instances([20] * 60)
        records = self.batch("in", *POOR, launcher=launcher, status=1)
        self.assertIn(cause, self.errors)
        self.assertNotIn("failed", [each["status"] for each in records])
        reported = {each["file"] for each in records if each["status"] == "solved"}
        self.assertFalse(reported & set(self.solved_anew("in", *POOR)))
        self.assert_complete(60)

    def small_disk(self, size: str) -> list[str]:
        """A launcher under which `out` has that size, and `spare` takes temporary files."""
        Path("out").mkdir()
        Path("spare").mkdir()
        if not works("unshare", "--map-root-user", "--mount", "mount", "-t", "tmpfs", "x", "out"):
            self.skipTest("cannot mount a small disk in a namespace")
        # The mount ends with its namespace, so the folder is copied to a roomier disk.
        script = (f'mount -t tmpfs -o size={size} x out && {{ TMPDIR=spare "$@"; status=$?; '
                  'cp -a out copy; umount out; rmdir out; mv copy out; exit $status; }')
        return ["unshare", "--map-root-user", "--mount", "sh", "-c", script, "sh"]

    def test_a_full_disk(self) -> None:
        self.fill_and_resume(self.small_disk("160k"), "No space left")

    def test_a_full_disk_stops_the_batch_and_keeps_what_was_computed(self) -> None:
        self.instances([3000])
        records = self.batch("in", "--seeds", "1-100", "--threads", "1", *POOR, status=1,
                             launcher=self.small_disk("600k"))
        self.assertRegex(self.errors, "No space left on device; the batch has stopped")
        self.assert_sound(records)
        self.assertEqual(len(records), len(os.listdir("out/tours")))
        solved = [each["status"] for each in records].count("solved")
        self.assertEqual(self.counts(), (100, solved, 0, 0, 100 - solved))
        self.assertEqual(self.status()["unfinished_shards"][0]["state"], "stopped")
        self.assertEqual((solved > 10, os.listdir("spare")), (True, []))

    def test_a_tour_that_finds_no_room_at_all_is_saved_elsewhere(self) -> None:
        self.instances([30000])
        self.batch("in", "--seeds", "1-9", "--threads", "1", "--preset", "quick", "--improve",
                   "none", status=1, launcher=self.small_disk("100k"))
        (tour,) = Path("spare").glob("*/*")
        self.assertIn(f"did not fit are in {tour.parent}", self.errors)
        self.assertGreater(self.tour_length("in/i0.tsp", tour), 0)

    def test_a_shard_is_stopped_even_if_the_disk_has_no_room_to_say_so(self) -> None:
        self.instances([20] * 60)
        self.batch("in", *POOR, launcher=self.small_disk("160k"), status=1)
        self.assertEqual(self.status()["unfinished_shards"][0]["state"], "stopped")

    def test_a_journal_that_cannot_grow(self) -> None:
        self.fill_and_resume(limited("-f 48"), "journal-0-of-1.jsonl: cannot write: File too large")

    def test_a_tour_that_cannot_be_written_fails_alone(self) -> None:
        self.instances([4000, 20])
        records = self.batch("in", *POOR, launcher=limited("-f 16"), status=1)
        self.assertEqual({each["cities"]: each["status"] for each in records},
                         {4000: "failed", 20: "solved"})
        self.assertEqual(os.listdir("out/tours"), ["i1.tour"])

    def test_an_unwritable_folder_is_reported_before_solving(self) -> None:
        self.instances([1500])
        Path("out").write_text("a file")
        self.batch("in", "--time-limit", "1h", status=1)
        self.assertIn("out: cannot create", self.errors)
        Path("out").unlink()
        Path("out").mkdir(mode=0o555)
        self.batch("in", "--time-limit", "1h", launcher=OBEYING, status=1)
        self.assertIn("out: cannot write", self.errors)


class Surroundings(BatchCase):
    def test_an_unreadable_subfolder_fails_alone(self) -> None:
        self.instances([20])
        Path("in/private").mkdir(mode=0)
        records = self.batch("in", *POOR, launcher=OBEYING, status=1)
        self.assertEqual([each["status"] for each in records].count("solved"), 1)
        self.assertRegex(self.errors, "in/private: .*Permission denied")

    def test_a_job_out_of_memory_fails_alone(self) -> None:
        launcher = limited("-v 500000")
        if not works(*launcher, KDTOUR, "--version"):
            self.skipTest("a sanitizer needs more address space")
        self.instances([30000, 20, 30])
        Path("jobs.csv").write_text("file,improve,neighbours\nin/i0.tsp,2opt,20000\n"
                                    "in/i1.tsp,,\nin/i2.tsp,,\n")
        records = self.batch("--manifest", "jobs.csv", "--threads", "2", *FAIR, launcher=launcher,
                             status=1)
        (failed,) = [each for each in records if each["status"] == "failed"]
        self.assertIn("memory", failed["error"])
        self.assert_sound([each for each in records if each is not failed])
        self.assertEqual(len(records), 3)

    def test_a_closed_pipe_loses_nothing(self) -> None:
        self.instances([20] * 5)
        reader, writer = os.pipe()
        os.close(reader)
        self.addCleanup(os.close, writer)
        status = subprocess.call([KDTOUR, "batch", "in", "--out-dir", "out", *POOR],
                                 stdout=writer, stderr=writer)
        self.assertEqual(status, 1)
        self.assert_complete(5)


if __name__ == "__main__":
    unittest.main()
