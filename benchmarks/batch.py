#!/usr/bin/python3
"""What a batch costs beyond its searches, how busy it keeps two cores, and how it should scale.

overhead    many instances of 100 cities: time and memory for each, and the time to resume
mixed       instances of 100 to 30,000 cities: CPU use, and the speed-up of a second thread
serial      the share of a batch's CPU time that no number of cores can divide
status      the time that `status` takes on 100,000 jobs
total-time  the mean gap that a total time gives on TSPLIB, and on a mix of a dozen instances
"""

import os
import random
import shutil
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

import common

QUICK = ["--preset", "quick"]
NO_SEARCH = ["--construct", "fast-greedy", "--improve", "none"]
MIXED_SIZES = [30_000, 10_000, 5_000, 3_000] + [1_000] * 10 + [300] * 20 + [100] * 50
DOZEN = ["rd400", "rat783", "pr1002", "u2152", "pcb3038", "fnl4461", "rl5915", "pla7397", "rl11849",
         "usa13509", "d18512", "pla33810"]


def write_small_instances(folder: Path, count: int) -> Path:
    folder.mkdir()
    chance = random.Random(1)
    for number in range(count):
        rows = "".join(f"{city} {chance.randrange(10**6)} {chance.randrange(10**6)}\n"
                       for city in range(1, 101))
        (folder / f"i{number}.tsp").write_text(
            f"TYPE: TSP\nDIMENSION: 100\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n{rows}EOF\n")
    return folder


def write_lines_of_instances(file: Path, count: int) -> Path:
    chance = random.Random(1)
    tour = " ".join(map(str, [*range(1, 101), 1]))
    with file.open("w") as lines:
        for _ in range(count):
            print(*(f"{chance.random():.6f}" for _ in range(200)), "output", tour, file=lines)
    return file


def thread_seconds(pid: int) -> dict[int, float]:
    """The CPU time of each thread of a process that may end at any moment."""
    try:
        return {int(task.name): int((task / "schedstat").read_text().split()[0]) / 1e9
                for task in Path(f"/proc/{pid}/task").iterdir()}
    except OSError:
        return {}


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

    def serial_row(self, name: str, inputs: Path, count: int) -> list[str]:
        """On one CPU, as on a full node, the threads beside the first do only what is serial:
        syncing, printing and progress. A dry run plans, feeds and takes the pool's locks as a
        batch does, so it bounds those steps from above."""
        self.clear()
        feeding = common.run(*self.command(inputs, 1, ["--dry-run"])).cpu_seconds
        threads: dict[int, float] = {}
        one_cpu = ["taskset", "--cpu-list", str(min(os.sched_getaffinity(0)))]
        with subprocess.Popen(one_cpu + self.command(inputs, 1, []),
                              stdout=subprocess.DEVNULL) as process:
            while process.poll() is None:
                threads |= thread_seconds(process.pid)
                time.sleep(0.02)
        whole = sum(threads.values())
        writing = whole - threads[process.pid]
        return [name, *(f"{1e6 * each / count:.0f}" for each in [whole, feeding, writing]),
                f"1/{whole / (feeding + writing):.0f}"]

    def serial(self, count: int) -> str:
        files = write_small_instances(self.scratch / "files", count)
        lines = write_lines_of_instances(self.scratch / "lines.txt", count)
        return common.table(
            [f"{count:,} instances of 100 cities", "CPU for each, µs", "Feeding", "Writing",
             "Serial share"],
            [self.serial_row("a file each", files, count),
             self.serial_row("one file of many", lines, count)])

    def status(self, count: int) -> str:
        seeds = 10
        inputs = write_small_instances(self.scratch / "listed", count // seeds)
        self.fresh(inputs, 2, [*NO_SEARCH, "--seeds", f"1-{seeds}"])
        runs = [common.run(self.kdtour, "status", self.out, "--json") for _ in range(3)]
        return common.table([f"status on {runs[0].record['solved']:,} jobs", ""], [
            ["wall time, median of three", f"{statistics.median(r.seconds for r in runs):.2f} s"],
            ["CPU time", f"{statistics.median(r.cpu_seconds for r in runs):.2f} s"]])

    def total_time(self, seconds: list[float]) -> str:
        rows = []
        for name, instances, total in zip(["TSPLIB", "the dozen"],
                                          [common.tsplib(), common.named(DOZEN)], seconds):
            self.clear()
            run = common.run(self.kdtour, "batch", *(each.path for each in instances), "--out-dir",
                             self.out, "--total-time", total, "--json", "--quiet")
            gaps = [record["gap_percent"] for record in run.records]
            rows.append([name, f"{run.seconds:.1f}", f"{statistics.mean(gaps):.4f}",
                         f"{gaps.count(0)} of {len(gaps)}"])
        return common.table(["Instances", "Seconds", "Mean gap, %", "Optimal"], rows)


def main() -> None:
    parser = common.make_parser(__doc__)
    parser.add_argument("--parts", type=common.words, default=["overhead", "mixed"])
    parser.add_argument("--preset", default="good", help="for the mixed batch (default: good)")
    parser.add_argument("--total-times", type=common.numbers, default=[100, 20], metavar="S,S",
                        help="for TSPLIB and for the dozen (default: 100,20)")
    parser.add_argument("--serial-count", type=int, default=3000, metavar="N",
                        help="instances for the serial share (default: 3000)")
    parser.add_argument("--shrink", type=int, default=1, metavar="K", help="a K-th of the work")
    parser.add_argument("--scratch", type=Path, default=Path(), metavar="DIR",
                        help="a folder on the disk to measure (default: the current one)")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory(dir=options.scratch) as scratch:
        bench = Bench(options.kdtour, Path(scratch))
        if "overhead" in options.parts:
            print(bench.overhead(10_000 // options.shrink), flush=True)
        if "mixed" in options.parts:
            print(bench.mixed(options.shrink, options.preset), flush=True)
        if "serial" in options.parts:
            print(bench.serial(options.serial_count // options.shrink), flush=True)
        if "status" in options.parts:
            print(bench.status(100_000 // options.shrink), flush=True)
        if "total-time" in options.parts:
            print(bench.total_time([each / options.shrink for each in options.total_times]))


if __name__ == "__main__":
    main()
