#!/usr/bin/python3
"""kdtour resume goes on with a folder's last command."""

import contextlib
import os
import shutil
import signal
import unittest
from pathlib import Path

from harness import FAIR, POOR, BatchCase, Record, many_line, records_in, wait_until


class Resume(BatchCase):
    def resumed(self, *arguments: str, folder: str = "out") -> list[Record]:
        records = records_in(self.kdtour("resume", folder, "--json", *arguments))
        return [each for each in records if not each.get("reused")]

    def test_it_solves_what_is_left_from_any_working_folder(self) -> None:
        self.instances([20, 30, 40])
        self.batch("in", "--seeds", "3-4", "--shard", "0/3", *POOR)
        self.assertEqual(len(self.resumed("--shard", "1/3")), 2)
        with contextlib.chdir("in"):
            self.assertEqual([each["action"] for each in self.resumed("--dry-run", folder="../out")
                              ].count("solve"), 2)
            records = self.resumed(folder="../out")
        self.assertEqual([each["options"]["construct"] for each in records], ["nn"] * 2)
        self.assertEqual(self.resumed(), [])
        self.assert_complete(6)

    def test_the_last_command_counts_and_a_dry_run_is_none(self) -> None:
        self.instances([20, 30])
        self.batch("in", *POOR)
        self.batch("in", *FAIR, "--shard", "0/2", "--threads", "3")
        self.batch("in", "--preset", "quick", "--dry-run")
        (record,) = self.resumed()
        self.assertEqual((record["options"], record["threads"]), ({"preset": "paper"}, 3))
        Path(record["tour_file"]).unlink()
        self.assertEqual([each["threads"] for each in self.resumed("--threads", "1")], [1])

    def test_it_ends_a_continuation_and_never_starts_another(self) -> None:
        self.instances([50, 40])
        self.batch("in", *POOR)
        self.batch("in", "--continue", "--kicks", "5", "--preset", "quick", "--shard", "0/2")
        self.assertEqual([len(self.resumed()) for _ in range(3)], [1, 0, 0])
        self.assertEqual([each["continued"] for each in self.current().values()], [1, 1])

    def test_a_stopped_job_goes_on_and_its_record_covers_both_runs(self) -> None:
        self.instances([1500])
        process = self.start("in", "--time-limit", "0.7", "--checkpoint-every", "0.01")
        wait_until(Path("out/checkpoints/i0.tour").exists)
        process.terminate()
        (first,) = self.finish(process, 128 + signal.SIGTERM)
        self.assertIn("kdtour resume", self.errors)
        (second,) = self.resumed()
        self.assertEqual((first["ended_by"], second["ended_by"]), ("signal", "time"))
        self.assertEqual(second["started"], first["started"])
        self.assertLessEqual(second["length"], first["length"])

    def test_words_survive_whatever_they_hold(self) -> None:
        odd = os.fsdecode(b"-odd \xff\n[1]")
        self.instance(f"{odd}/a.tsp", 20)
        self.instance(f"{odd}/b.tsp", 20, 2)
        self.batch(*POOR, "--shard", "0/2", "--", odd)
        self.assertEqual(len(self.resumed()), 1)
        self.assertEqual(self.counts(), (2, 2, 0, 0, 0))

    def test_a_pipe_is_read_from_its_copy(self) -> None:
        Path("many.txt").write_text(many_line(1) + many_line(2))
        self.batch("-", *POOR, launcher=["sh", "-c", 'cat many.txt | "$@"', "sh"])
        next(Path("out/tours").iterdir()).unlink()
        self.assertEqual(len(self.resumed()), 1)
        self.batch("--manifest", "-", *POOR,
                   launcher=["sh", "-c", 'printf "file\\nmany.txt\\n" | "$@"', "sh"])
        self.kdtour("resume", "out", status=1)
        self.assertIn("holds no command", self.errors)

    def test_it_follows_a_move_of_inputs_and_results_together(self) -> None:
        Path("old").mkdir()
        with contextlib.chdir("old"):
            self.instances([20, 30])
            self.batch("in", *POOR, "--shard", "0/2")
        shutil.move("old", "new")
        self.assertEqual(len(self.resumed(folder="new/out")), 1)
        shutil.move("new/out", "out")
        shutil.rmtree("new")
        self.kdtour("resume", "out", status=1)
        self.assertIn("inputs of its command are not in", self.errors)
        self.assertEqual(self.counts(), (2, 2, 0, 0, 0))

    def test_a_folder_without_a_usable_command_says_so(self) -> None:
        self.instances([20])
        self.kdtour("resume", "in", status=1)
        self.assertIn("in: not a result folder", self.errors)
        self.batch("in", *POOR)
        self.kdtour("resume", "out", "--time-limit", "1", status=2)
        command = Path("out/jobs/command")
        whole = command.read_bytes()
        for content, cause in [(whole[:-3], "damaged"), (b"", "damaged"),
                               (whole.replace(b'command":1', b'command":2'), "later version")]:
            command.write_bytes(content)
            self.kdtour("resume", "out", status=1)
            self.assertIn(cause, self.errors)
        command.unlink()
        self.kdtour("resume", "out", status=1)
        self.assertIn("out: the folder holds no command", self.errors)


if __name__ == "__main__":
    unittest.main()
