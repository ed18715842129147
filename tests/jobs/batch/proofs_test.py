#!/usr/bin/env python3
"""Batches with --prove."""

import signal
import unittest
from pathlib import Path

from harness import BatchCase, records_in, wait_until


class Proofs(BatchCase):
    def certified(self, job: str) -> tuple[bool, int]:
        (checked,) = records_in(self.kdtour("check", f"in/{job}.tsp", f"out/tours/{job}.tour",
                                            "--certificate", f"out/certificates/{job}.cert",
                                            "--json"))
        return checked["optimal"], checked["lower_bound"]

    def test_a_proven_job_is_never_searched_again(self) -> None:
        self.instances([8, 40, 60])
        records = self.batch("in", "--prove")
        self.assertEqual([(each["optimal"], each["ended_by"]) for each in records],
                         [(True, "proof")] * 3)
        self.assertEqual(self.solved_anew("in", "--continue", "--total-time", "1h"), [])
        status = self.status()
        self.assertEqual((status["solved"], status["optimal"]), (3, 3))

    def test_certificates_are_made_for_the_jobs_that_lack_one(self) -> None:
        self.instances([8, 40])
        self.batch("in", "--certificates", status=2)
        self.batch("in", "--prove")
        for record in self.batch("in", "--prove", "--certificates", "--total-time", "1h"):
            self.assertEqual(self.certified(Path(record["file"]).stem), (True, record["length"]))
        Path("out/certificates/i1.cert").unlink()
        self.assertEqual(self.solved_anew("in", "--prove", "--certificates"), ["in/i1.tsp"])

    def test_a_proof_that_a_total_time_ends_leaves_a_bound_and_can_be_continued(self) -> None:
        self.instances([2000])
        command = ("in", "--prove", "--certificates", "--total-time")
        seconds = 1
        while (first := self.batch(*command, str(seconds))[0])["lower_bound"] is None:
            self.start_afresh()
            seconds *= 2
        self.assertEqual(first["ended_by"], "time")
        self.assertEqual(self.certified("i0"), (False, first["lower_bound"]))
        self.assertEqual(len(list(Path("out/earlier").glob("i0.*.state"))), 1)

        # The proof goes on where it stood, and a search without one keeps its bound.
        (second,) = self.batch(*command, str(seconds), "--continue")
        self.assertGreaterEqual(self.certified("i0")[1], first["lower_bound"])
        self.assertEqual(len(list(Path("out/earlier").glob("i0.*.state"))), 1)
        self.batch("in", "--continue", "--total-time", "0.5")
        self.assertEqual(self.current()["i0"]["lower_bound"], second["lower_bound"])

    def test_an_interrupted_proof_goes_on_from_its_checkpoint(self) -> None:
        self.instances([1100])
        command = ("in", "--prove", "--certificates", "--checkpoint-every", "0.05")
        state = Path("out/checkpoints/i0.state")
        process = self.start(*command)
        wait_until(lambda: state.exists() and b"proof\0\0\0" in state.read_bytes())
        process.send_signal(signal.SIGTERM)
        (stopped,) = self.finish(process, 128 + signal.SIGTERM)
        self.assertEqual(self.certified("i0"), (False, stopped["lower_bound"]))
        saved = state.read_bytes()
        process = self.start(*command)
        wait_until(lambda: state.read_bytes() != saved)
        process.send_signal(signal.SIGTERM)
        self.finish(process, 128 + signal.SIGTERM)
        self.assertGreaterEqual(self.certified("i0")[1], stopped["lower_bound"])


if __name__ == "__main__":
    unittest.main()
