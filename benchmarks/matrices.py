#!/usr/bin/python3
"""Matrices and sparse networks: lengths and memory beside LKH's, and how often a tour is found.

race      asymmetric matrices with the structure of real jobs, in a tenth of LKH's time
slope     a tilted drill beside the same holes by Manhattan distance
memory    random matrices, beside LKH and another build
networks  how many of the streets get a tour by default, and the graphs of TSPLIB
"""

import argparse
import json
import os
import random
import runpy
import statistics
import subprocess
import sys
import time
from pathlib import Path

import common
from racing import families, peers

MAKER = common.DATA / "families.py"


def made(options: argparse.Namespace, family: str, cities: int, seed: int = 1) -> Path:
    """A file of the families that come with the public instances."""
    path: Path = options.out / f"{family}{cities}-{seed}"
    if not path.exists():
        path.write_text(common.run(sys.executable, MAKER, family, cities, seed).output)
    return path


def median_length(options: argparse.Namespace, file: Path, seconds: float) -> float:
    return float(statistics.median(
        common.solve(options.kdtour, file, "--time-limit", seconds, "--seed", seed).record["length"]
        for seed in options.seeds))


def race(options: argparse.Namespace) -> str:
    rows = []
    for family in ("tilted_drill", "crane", "one_way_streets"):
        for cities in (1000, 3000):
            file = made(options, family, cities)
            instance = common.Instance(file.name, file, cities, 0)
            theirs = statistics.median(
                peers.LkhAlpha(options.lkh, instance, seed, 30).run(options.kdtour).length_at(30)
                for seed in options.seeds)
            ours = median_length(options, file, 3)
            rows.append([family, cities, f"{theirs:,.0f}", f"{ours:,.0f}",
                         f"{100 * (ours / theirs - 1):+.3f}"])
    return common.table(["Family", "Cities", "LKH, 30 s", "kdtour, 3 s", "%"], rows)


def slope(options: argparse.Namespace) -> str:
    rows = []
    for cities in (1000, 3000):
        holes = runpy.run_path(str(MAKER))["_points"](cities, random.Random(1))
        twin = options.out / f"manhattan{cities}"
        twin.write_text("EDGE_WEIGHT_TYPE : MAN_2D\nNODE_COORD_SECTION\n"
                        + "".join(f"{i} {x} {y}\n" for i, (x, y) in enumerate(holes, 1)))
        for file in (made(options, "tilted_drill", cities), twin):
            bound = common.run(options.kdtour, "bound", file, "--json").record["lower_bound"]
            rows.append([file.name, f"{median_length(options, file, 2):,.0f}", f"{bound:,}"])
    return common.table(["Instance", "Length at 2 s", "Bound"], rows)


def peak_of_lkh(options: argparse.Namespace, file: Path) -> float:
    """Within its first 20 seconds, in which it reads the matrix and begins its ascent."""
    parameters = options.out / "parameters"
    parameters.write_text(f"PROBLEM_FILE = {file}\n")
    with subprocess.Popen([options.lkh, parameters], stdout=subprocess.DEVNULL) as process:
        time.sleep(20)
        os.kill(process.pid, 9)
        return float(os.wait4(process.pid, 0)[2].ru_maxrss) * 1024 / 1e6


def memory(options: argparse.Namespace) -> str:
    rows = []
    for name in ("random10k", "directed10k"):
        file = families.file_of(name, options.out)[0]
        theirs = peak_of_lkh(options, file)
        for preset in options.presets:
            runs = [common.solve(program, file, "--preset", preset)
                    for program in (options.kdtour, options.against) if program]
            rows.append([name, preset, f"{theirs:.0f}", *(
                text for run in runs for text in (f"{run.peak_mb:.0f}", f"{run.seconds:.1f}"))])
    others = ["Other build, MB", "s"] if options.against else []
    return common.table(["Matrix", "Preset", "LKH, MB", "kdtour, MB", "s", *others], rows)


def networks(options: argparse.Namespace) -> str:
    rows: list[list[object]] = []
    for family in ("streets", "directed_streets"):
        for cities, count in ((50, 40), (200, 30), (1000, 20), (5000, 10)):
            records = [json.loads(subprocess.run(
                [options.kdtour, "solve", made(options, family, cities, 100 + seed), "--json"],
                capture_output=True, check=False).stdout) for seed in range(count)]
            rows.append([family, cities,
                         f"{sum(record['status'] == 'solved' for record in records)} of {count}",
                         f"{max(record['seconds'] for record in records):.2f}", ""])
    alone = [made(options, family, 100_000) for family in ("streets", "directed_streets")]
    for file in alone + sorted((common.DATA / "tsplib-hcp").glob("*.hcp")):
        run = common.solve(options.kdtour, file)
        rows.append([file.name, run.record["cities"], "1 of 1", f"{run.seconds:.2f}",
                     f"{run.peak_mb:.0f}"])
    return common.table(["Network", "Cities", "With a tour", "Slowest, s", "MB"], rows)


def main() -> None:
    parts = {part.__name__: part for part in (race, slope, memory, networks)}
    parser = common.make_parser(__doc__)
    parser.add_argument("part", choices=parts)
    parser.add_argument("--lkh", type=Path, metavar="PATH", help="needed for race and memory")
    parser.add_argument("--against", type=Path, metavar="PATH", help="another build of kdtour")
    parser.add_argument("--seeds", type=common.integers, default=[1, 2, 3])
    parser.add_argument("--presets", type=common.words, default=["paper", "quick", "good"])
    parser.add_argument("--out", type=Path, default=common.ROOT / "out" / "matrices",
                        help="keeps the instances")
    options = parser.parse_args()
    if options.part in ("race", "memory") and options.lkh is None:
        parser.error(f"{options.part} needs --lkh")
    options.out = options.out.resolve()
    options.out.mkdir(parents=True, exist_ok=True)
    print(parts[options.part](options))


if __name__ == "__main__":
    main()
