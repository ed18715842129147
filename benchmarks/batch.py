#!/usr/bin/python3
"""What a batch costs beyond its searches, how busy it keeps two cores, and how it should scale.

overhead  many instances of 100 cities: time and memory for each, and the time to resume
mixed     instances of 100 to 30,000 cities: CPU use, and the speed-up of a second thread
"""

import os
import random
import shutil
import subprocess
import tempfile
import time
from pathlib import Path

import common

QUICK = ["--preset", "quick"]
NO_SEARCH = ["--construct", "fast-greedy", "--improve", "none"]
MIXED_SIZES = [30_000, 10_000, 5_000, 3_000] + [1_000] * 10 + [300] * 20 + [100] * 50


def write_small_instances(folder: Path, count: int) -> Path:
    folder.mkdir()
    chance = random.Random(1)
    for number in range(count):
        rows = "".join(f"{city} {chance.randrange(10**6)} {chance.randrange(10**6)}\n"
                       for city in range(1, 101))
        (folder / f"i{number}.tsp").write_text(
            f"TYPE: TSP\nDIMENSION: 100\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n{rows}EOF\n")
    return folder


class Bench:
    def __init__(self, kdtour: Path, scratch: Path) -> None:
        self.kdtour = kdtour
        self.scratch = scratch
        self.out = scratch / "out"

    def command(self, inputs: Path, threads: int, options: list[str]) -> list[str]:
        return [str(self.kdtour), "batch", str(inputs), "--out-dir", str(self.out), "--quiet",
                "--json", "--threads", str(threads), *options]

    def clear(self) -> None:
        shutil.rmtree(self.out, ignore_errors=True)
        os.sync()

    def fresh(self, inputs: Path, threads: int, options: list[str]) -> common.Outcome:
        self.clear()
        return common.run(*self.command(inputs, threads, options))

    def peak_mb(self, inputs: Path) -> float:
        """Watched from outside, since a child's own peak counts the memory of its parent."""
        self.clear()
        peak = 0.0
        with subprocess.Popen(self.command(inputs, 2, QUICK), stdout=subprocess.DEVNULL) as process:
            while process.poll() is None:
                for line in Path(f"/proc/{process.pid}/status").read_text().splitlines():
                    if line.startswith("VmHWM"):
                        peak = int(line.split()[1]) * 1024 / 1e6
                time.sleep(0.01)
        return peak

    def overhead(self, count: int) -> str:
        few = write_small_instances(self.scratch / "few", count // 10)
        many = write_small_instances(self.scratch / "many", count)
        bare = self.fresh(many, 1, NO_SEARCH)
        one = self.fresh(many, 1, QUICK)
        in_jobs = sum(record["seconds"] for record in one.records)
        two = self.fresh(many, 2, QUICK)
        resume = common.run(*self.command(many, 2, QUICK))
        shard = common.run(*self.command(many, 1, QUICK), "--shard", f"0/{count}")

        def each(seconds: float) -> str:
            return f"{1000 * seconds / count:.3f} ms"

        return common.table([f"{count:,} instances of 100 cities", ""], [
            ["quick, one thread: wall time for each", each(one.seconds)],
            ["  of that, outside reading and solving", each(one.seconds - in_jobs)],
            ["no search, one thread: wall time for each", each(bare.seconds)],
            ["no search: CPU time for each, on all threads", each(bare.cpu_seconds)],
            ["quick, two threads: speed-up", f"{one.seconds / two.seconds:.2f}"],
            ["resuming, and printing every record", f"{resume.seconds:.2f} s"],
            ["one shard's look at all inputs and journals", f"{shard.seconds:.2f} s"],
            [f"peak memory for {count // 10:,} instances", f"{self.peak_mb(few):.1f} MB"],
            [f"peak memory for {count:,} instances", f"{self.peak_mb(many):.1f} MB"]])

    def mixed(self, shrink: int, preset: str) -> str:
        folder = self.scratch / "mixed"
        folder.mkdir()
        for seed, cities in enumerate(MIXED_SIZES):
            common.generate(self.kdtour, folder, max(10, cities // shrink), seed)
        one, two = (self.fresh(folder, threads, ["--preset", preset]) for threads in [1, 2])
        timed = self.fresh(folder, 2, ["--total-time", str(10 / shrink)])
        speed_up = one.seconds / two.seconds
        return common.table([f"{len(MIXED_SIZES)} mixed instances", ""], [
            [f"{preset}, one thread", f"{one.seconds:.2f} s"],
            [f"{preset}, two threads", f"{two.seconds:.2f} s"],
            ["  CPU use", f"{50 * two.cpu_seconds / two.seconds:.1f} %"],
            ["  speed-up", f"{speed_up:.2f}"],
            ["  serial fraction (Karp-Flatt)", f"{100 * (2 / speed_up - 1):.1f} %"],
            [f"--total-time {10 / shrink:g}, two threads", f"{timed.seconds:.2f} s"],
            ["  CPU use", f"{50 * timed.cpu_seconds / timed.seconds:.1f} %"]])


def main() -> None:
    parser = common.make_parser(__doc__)
    parser.add_argument("--parts", type=common.words, default=["overhead", "mixed"])
    parser.add_argument("--preset", default="good", help="for the mixed batch (default: good)")
    parser.add_argument("--shrink", type=int, default=1, metavar="K", help="a K-th of the work")
    parser.add_argument("--scratch", type=Path, default=Path(), metavar="DIR",
                        help="a folder on the disk to measure (default: the current one)")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory(dir=options.scratch) as scratch:
        bench = Bench(options.kdtour, Path(scratch))
        if "overhead" in options.parts:
            print(bench.overhead(10_000 // options.shrink), flush=True)
        if "mixed" in options.parts:
            print(bench.mixed(options.shrink, options.preset))


if __name__ == "__main__":
    main()
