#!/usr/bin/python3
"""The speed-up of fixed work on 1 to 128 cores: a table, the time by phase, and a plot.

The cores are modelled by bench_many_cores, which must lie beside the executable. With --real they
are this machine's own, as far as it has them.
"""

import os
import re
import statistics
import subprocess
import tempfile
from pathlib import Path

import common

Times = dict[int, float]


def workloads(kdtour: Path, scratch: Path, wanted: list[str]) -> dict[str, list[object]]:
    usa, pla = (instance.path for instance in common.named(["usa13509", "pla85900"]))
    million = common.generate(kdtour, scratch, 1_000_000) if "quick" in wanted else None
    known: dict[str, tuple[str, list[object]]] = {
        "quick": ("quick, a million cities", ["solve", million, "--preset", "quick"]),
        "good": ("good, pla85900", ["solve", pla, "--preset", "good"]),
        "population": ("population 100, usa13509", ["solve", usa, "--population", 100]),
        "bound": ("bound, pla85900", ["bound", pla])}
    return dict(known[name] for name in wanted)


def modelled(program: Path, arguments: list[object], cores: int) -> tuple[float, float, str]:
    """The seconds of work, the modelled seconds, and the breakdown by phase."""
    errors = subprocess.run([str(word) for word in (program, *arguments, "--json", "--quiet")],
                            env={**os.environ, "CORES": str(cores)}, check=True,
                            capture_output=True, text=True).stderr
    work, span = re.findall(r"([\d.]+) s of work in ([\d.]+) s$", errors.strip())[0]
    return float(work), float(span), errors


def real(kdtour: Path, arguments: list[object], cores: int) -> float:
    outcome = common.run(kdtour, *arguments, "--threads", cores, "--json", "--quiet")
    return float(outcome.record["seconds"])


def plot(times: dict[str, Times], kind: str, path: Path) -> None:
    from matplotlib.figure import Figure
    figure = Figure(figsize=(6.4, 4.2), layout="tight")
    axes = figure.subplots()
    cores = sorted(next(iter(times.values())))
    axes.plot(cores, cores, ":", color="grey", label="ideal")
    for name, seconds in times.items():
        axes.plot(cores, [seconds[1] / seconds[count] for count in cores], "o-", label=name)
    axes.set(xscale="log", yscale="log", xlabel=f"{kind} cores", ylabel="Speed-up")
    axes.set_xticks(cores, map(str, cores))
    axes.set_yticks(cores, map(str, cores))
    axes.minorticks_off()
    axes.legend()
    path.parent.mkdir(parents=True, exist_ok=True)
    figure.savefig(path, metadata={"Date": None})


def main() -> None:
    parser = common.make_parser(__doc__)
    parser.add_argument("--real", action="store_true", help="measure, and model nothing")
    parser.add_argument("--cores", type=common.integers, default=[2, 4, 8, 16, 32, 64, 128],
                        metavar="A,B", help="besides one")
    parser.add_argument("--workloads", type=common.words, metavar="A,B",
                        default=["quick", "good", "population", "bound"])
    parser.add_argument("--repeats", type=int, default=3, metavar="3",
                        help="runs of each cell, of which the median counts")
    parser.add_argument("--plot", type=Path, default=common.ROOT / "out" / "many-cores.svg")
    args = parser.parse_args()
    cores = sorted({1, *(count for count in args.cores
                         if not args.real or count <= len(os.sched_getaffinity(0)))})
    times: dict[str, Times] = {}
    with tempfile.TemporaryDirectory() as scratch:
        for name, arguments in workloads(args.kdtour, Path(scratch), args.workloads).items():
            if args.real:
                times[name] = {count: statistics.median(real(args.kdtour, arguments, count)
                                                        for _ in range(args.repeats))
                               for count in cores}
                continue
            program = args.kdtour.with_name("bench_many_cores")
            # The counts take turns, so that a slow spell of the machine hits them alike.
            turns = [{count: modelled(program, arguments, count) for count in cores}
                     for _ in range(args.repeats)]
            times[name] = {count: statistics.median(runs[count][1] for runs in turns)
                           for count in cores}
            print(f"{name}\n\n{turns[-1][64 if 64 in cores else cores[-1]][2]}")
    kind = "Real" if args.real else "Modelled"
    print(common.table(
        [f"{kind} speed-up", "One core, s", *(f"{count} cores" for count in cores[1:])],
        ([name, f"{seconds[1]:.1f}", *(f"{seconds[1] / seconds[count]:.1f}" for count in cores[1:])]
         for name, seconds in times.items())))
    plot(times, kind, args.plot)


if __name__ == "__main__":
    main()
