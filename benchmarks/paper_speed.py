#!/usr/bin/python3
"""Times the paper's methods. Needs a build with -DKDTOUR_BENCHMARKS=ON, and an idle machine.

literal        --preset paper against the literal O(n^2) rules: time and memory
constructions  each construction by itself
growth         from 100,000 to 1,000,000 uniform cities
threads        two threads against one: neighbour lists, restarts and a batch
tours          a descent on the array tour and on the two-level tour
"""

import argparse
import json
import statistics
import sys
import tempfile
from collections.abc import Callable, Sequence
from functools import partial
from operator import attrgetter

import common

CONSTRUCTIONS = ["nn", "nearest-insertion", "farthest-insertion", "greedy", "improved-greedy",
                 "dnn"]


def typical(repeats: int, *measures: Callable[[], common.Outcome]) -> list[common.Outcome]:
    """The run of median time for each measure. They take turns, so that drift hits all alike."""
    rounds = [[measure() for measure in measures] for _ in range(repeats)]
    return [sorted(runs, key=attrgetter("seconds"))[repeats // 2] for runs in zip(*rounds)]


def solver(args: argparse.Namespace, *options: object) -> Callable[[], common.Outcome]:
    return partial(common.solve, args.kdtour, common.named([args.instance])[0].path, *options)


def kernels(args: argparse.Namespace, pattern: str) -> dict[str, float]:
    """The median milliseconds of the kernels whose names match."""
    output = common.run(
        args.kdtour.with_name("bench_paper_kernels"), f"--benchmark_filter={pattern}",
        f"--benchmark_repetitions={args.repeats}", "--benchmark_enable_random_interleaving",
        "--benchmark_min_time=0.1", "--benchmark_format=json").output
    times: dict[str, list[float]] = {}
    for run in json.loads(output)["benchmarks"]:
        if run["run_type"] == "iteration":
            times.setdefault(run["name"].removesuffix("/real_time"), []).append(run["real_time"])
    return {name: statistics.median(runs) / 1e6 for name, runs in times.items()}


def ratio_row(name: str, above: float, below: float) -> Sequence[object]:
    return [name, f"{above:.1f}", f"{below:.1f}", f"{above / below:.2f}"]


def literal(args: argparse.Namespace) -> str:
    slow = common.run(args.kdtour.with_name("bench_literal"), common.named([args.instance])[0].path)
    fast = typical(args.repeats,
                   *(solver(args, "--preset", "paper", "--threads", count) for count in (1, 2)))
    if any(run.record["length"] != slow.record["length"] for run in fast):
        sys.exit("kdtour and the literal rules give different lengths")
    names = ["Literal rules", "kdtour, one thread", "kdtour, two threads"]
    return common.table(
        [args.instance, "Length", "Seconds", "Times faster", "Peak MB"],
        ([name, run.record["length"], f"{run.seconds:.2f}", f"{slow.seconds / run.seconds:.0f}",
          f"{run.peak_mb:.0f}"] for name, run in zip(names, [slow, *fast])))


def constructions(args: argparse.Namespace) -> str:
    runs = typical(args.repeats, *(solver(args, "--construct", method, "--improve", "none",
                                          "--threads", 1) for method in CONSTRUCTIONS))
    return common.table(
        [args.instance, "Seconds", "Peak MB"],
        ([f"`{method}`", f"{run.seconds:.2f}", f"{run.peak_mb:.0f}"]
         for method, run in zip(CONSTRUCTIONS, runs)))


LISTS = {"Lists of 10": "lists/{cities}/{threads}/10",
         "Lists of the paper's N": "lists/{cities}/{threads}/0"}


def growth(args: argparse.Namespace) -> str:
    times = kernels(args, "^construction/|^lists/[0-9]+/1/")
    names = {f"`{each}`": f"construction/{each}/{{cities}}" for each in ("nn", "greedy", "dnn")}
    return common.table(
        ["One thread", "1,000,000 cities, ms", "100,000 cities, ms", "Growth"],
        (ratio_row(title, *(times[name.format(cities=n, threads=1)] for n in (10**6, 10**5)))
         for title, name in (names | LISTS).items()))


def threads(args: argparse.Namespace) -> str:
    def batch(count: int) -> common.Outcome:
        with tempfile.TemporaryDirectory() as folder:
            return common.run(args.kdtour, "batch", common.DATA / "tsplib", "--preset", "paper",
                              "--restarts", 2, "--threads", count, "--quiet", "--out-dir", folder)

    times = kernels(args, "^lists/1000000/")
    rows = [ratio_row(f"{title}, 1,000,000 cities",
                      *(times[name.format(cities=10**6, threads=count)] for count in (1, 2)))
            for title, name in LISTS.items()]
    restarts = [solver(args, "--preset", "paper", "--restarts", 8, "--threads", count)
                for count in (1, 2)]
    pairs: dict[str, Sequence[Callable[[], common.Outcome]]] = {
        f"8 restarts on {args.instance}": restarts,
        "Batch of TSPLIB, 2 restarts": [partial(batch, 1), partial(batch, 2)]}
    for title, pair in pairs.items():
        rows.append(ratio_row(title, *(1000 * run.seconds for run in typical(args.repeats, *pair))))
    return common.table(["Work", "One thread, ms", "Two threads, ms", "Speed-up"], rows)


def tours(args: argparse.Namespace) -> str:
    times = kernels(args, "^descent")
    sizes = sorted({int(name.split("/")[1]) for name in times})
    return common.table(
        ["Cities", "Array, ms", "Two-level, ms", "Ratio"],
        (ratio_row(f"{size:,}", times[f"descent<ArrayTour>/{size}"],
                   times[f"descent<TwoLevelTour>/{size}"]) for size in sizes))


def main() -> None:
    parts = {part.__name__: part for part in (literal, constructions, growth, threads, tours)}
    parser = common.make_parser(__doc__)
    parser.add_argument("--only", nargs="+", choices=parts, default=list(parts))
    parser.add_argument("--instance", default="pla85900", metavar="NAME")
    parser.add_argument("--repeats", type=int, default=5, metavar="N")
    args = parser.parse_args()
    for name in args.only:
        print(parts[name](args), flush=True)


if __name__ == "__main__":
    main()
