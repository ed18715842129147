#!/usr/bin/python3
"""Shards split a batch among processes that share nothing but a folder."""

import os
import shutil
import unittest
from pathlib import Path

from harness import PATIENCE, POOR, BatchCase


class Shards(BatchCase):
    def setUp(self) -> None:
        super().setUp()
        self.instances([300, 200, 150, 100, 100, 50, 40, 30, 20, 10])

    def test_shards_are_disjoint_and_balanced(self) -> None:
        processes = [self.start("in", "--seeds", "1-3", "--shard", f"{index}/3", *POOR)
                     for index in range(3)]
        loads = [sum(each["cities"] for each in self.finish(process)) for process in processes]
        self.assertEqual(loads, [1000] * 3)
        self.assert_complete(30)

    def test_the_split_does_not_depend_on_what_is_done(self) -> None:
        alone = self.solved_anew("in", "--shard", "1/3", *POOR)
        shutil.rmtree("out")
        self.batch("in", "--shard", "0/3", *POOR)
        self.assertEqual(self.solved_anew("in", "--shard", "1/3", *POOR), alone)

    def test_another_split_takes_over_what_is_left(self) -> None:
        done = self.solved_anew("in", "--shard", "2/4", *POOR)
        self.assertEqual(len(self.solved_anew("in", *POOR)), 10 - len(done))
        self.assertEqual(self.solved_anew("in", "--shard", "49/50", *POOR), [])
        self.assert_complete(10)

    def test_shards_agree_though_the_inputs_change_between_their_starts(self) -> None:
        self.batch("in", "--shard", "0/3", *POOR)
        self.instance("in/arrives.tsp", 500)
        self.instance("in/sub/i3.tsp", 120)
        waiting = self.status()["waiting_jobs"]
        self.instance(f"in/{waiting[0]}.tsp", 7)
        for shard in ["1/3", "2/3"]:
            self.batch("in", "--shard", shard, *POOR)
        self.assert_complete(12)

    def test_a_file_that_comes_after_its_shard_is_listed_as_waiting(self) -> None:
        self.batch("in", "--shard", "0/2", *POOR)
        self.instance("in/late1.tsp", 60)
        self.instance("in/late2.tsp", 50)
        self.batch("in", "--shard", "1/2", *POOR)
        self.assertEqual(self.status()["waiting_jobs"], ["late2"])
        self.assertEqual(self.solved_anew("in", *POOR), ["in/late2.tsp"])

    def test_costly_options_weigh_more_than_cities(self) -> None:
        Path("jobs.csv").write_text("file,preset\nin/i5.tsp,best\n"
                                    + "".join(f"in/i{i}.tsp,quick\n" for i in range(5)))
        planned = self.batch("--manifest", "jobs.csv", "--shard", "0/2", "--dry-run")
        self.assertEqual([each["job"] for each in planned], ["i5"])

    @unittest.skipUnless(shutil.which("mpirun") or os.environ.get("CI"), "needs Open MPI")
    def test_mpirun_places_each_rank(self) -> None:
        launcher = ["mpirun", "--allow-run-as-root", "--oversubscribe", "--host", "localhost:3",
                    "--mca", "plm", "isolated", "--mca", "oob_tcp_if_include", "lo", "-n", "3",
                    "--mca", "orte_abort_on_non_zero_status", "0"]
        process = self.start("in", "--shard", "auto", *POOR, launcher=launcher)
        output, errors = process.communicate(timeout=PATIENCE)
        self.assertEqual(process.returncode, 0, errors)
        self.assertEqual(output.count("\n"), 10)  # mpirun may mix the ranks' lines.
        self.assertEqual(sorted(name for name in os.listdir("out") if name.endswith(".jsonl")),
                         [f"journal-{rank}-of-3.jsonl" for rank in range(3)])
        self.assert_complete(10)


if __name__ == "__main__":
    unittest.main()
