#!/usr/bin/python3
"""Where the system allows fewer threads than asked for, the command takes fewer and says so."""

import json
import os
import resource
import shutil
import subprocess
import unittest

from command_case import KDTOUR, CommandCase


class FewerThreads(CommandCase):
    def setUp(self) -> None:
        super().setUp()
        if b"__asan_init" in KDTOUR.read_bytes():
            self.skipTest("AddressSanitizer needs terabytes of addresses, and a thread of its own")

    def batch_within(self, mebibytes: int, threads: int) -> "subprocess.CompletedProcess[str]":
        shutil.rmtree("out", ignore_errors=True)
        return subprocess.run(
            [KDTOUR, "batch", "cities.tsp", "--seeds", "1-2", "--preset", "quick", "--improve",
             "none", "--threads", str(threads), "--out-dir", "out"], capture_output=True, text=True,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (mebibytes << 20,) * 2))

    def test_a_batch_that_fits_on_one_thread_succeeds_on_two(self) -> None:
        self.kdtour("generate", "uniform", 30000, "-o", "cities.tsp")
        least = next(size for size in range(16, 99, 2)
                     if self.batch_within(size, 1).returncode == 0)
        runs = [self.batch_within(least + more, 2) for more in [1, 4, 7, 10, 13]]
        self.assertEqual([done.returncode for done in runs], [0] * 5, runs)
        self.assertIn("only 1 of 2 threads", runs[0].stderr)

    @unittest.skipUnless(os.geteuid() == 0, "needs a user without other processes")
    def test_a_batch_does_with_however_few_processes_it_may_have(self) -> None:
        os.chmod(".", 0o777)
        shutil.copy(KDTOUR, "kdtour")
        self.kdtour("generate", "uniform", 200, "-o", "cities.tsp")
        for most in range(1, 6):
            for command in [["batch", "cities.tsp", "--seeds", "1-3", "--preset", "quick",
                             "--threads", "4", "--out-dir"], ["status"]]:
                done = subprocess.run(["prlimit", f"--nproc={most}", "./kdtour", *command,
                                       f"out{most}"], user=54321, capture_output=True, text=True)
                self.assertEqual(done.returncode, 0, done.stderr)
                if command[0] == "batch":
                    self.assertRegex(done.stderr, "room for only [12] of 4 threads")

    def test_a_limit_on_addresses_leaves_fewer_threads_and_the_same_tour(self) -> None:
        self.kdtour("generate", "uniform", 9000, "-o", "cities.tsp")
        limit = 200 << 20
        done = subprocess.run(
            [KDTOUR, "solve", "cities.tsp", "--preset", "quick", "--threads", "128", "--json"],
            capture_output=True, text=True, check=True,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (limit, limit)))
        record = json.loads(done.stdout)
        self.assertIn(f"room for only {record['threads']} of 128 threads", done.stderr)
        self.assertEqual(record["length"],
                         self.record("solve", "cities.tsp", "--preset", "quick")["length"])


if __name__ == "__main__":
    unittest.main()
