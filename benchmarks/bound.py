#!/usr/bin/python3
"""How close the lower bound is on all of TSPLIB; with --lkh, its time beside LKH's ascent instead.

kdtour is timed from outside, reading included. LKH's time is the one that it prints for its
ascent, with the faster of the race's two set-ups.
"""

import math
import re
import sys
import tempfile
from contextlib import closing
from pathlib import Path
from statistics import mean

import common
from racing.peers import SETUPS, timed_lines


def bound(kdtour: Path, instance: common.Instance, threads: int) -> tuple[float, float]:
    """Percent below the best known length, and seconds."""
    outcome = common.run(kdtour, "bound", instance.path, "--json", "--threads", threads)
    if outcome.record["lower_bound"] > instance.best_known:
        sys.exit(f"{instance.name}: the bound is above the length of a known tour")
    return 0 - instance.gap(outcome.record["lower_bound"]), outcome.seconds


def lkh_ascent(lkh: Path, instance: common.Instance) -> tuple[float, float]:
    """The same for LKH. A set-up is stopped once it has taken longer than the one before."""
    best = (math.nan, math.inf)
    limit = math.inf
    for setup in reversed([each for each in SETUPS["LKH"].values() if each.suits(instance)]):
        with tempfile.TemporaryDirectory() as name:
            command = setup(lkh, instance, 1, limit).command(Path(name))
            with closing(timed_lines(command, Path(name), limit)) as lines:
                for seconds, line in lines:
                    if found := re.match(r"Lower bound = ([\d.]+),.* time = ([\d.]+) sec", line):
                        if float(found[2]) < best[1]:
                            best = (-instance.gap(float(found[1])), float(found[2]))
                        limit = seconds
                        break
    return best


def main() -> None:
    parser = common.make_parser(__doc__)
    parser.add_argument("--lkh", type=Path, metavar="PATH")
    parser.add_argument("--instances", type=common.words, metavar="A,B",
                        help="default: all of TSPLIB, or with --lkh the race set")
    parser.add_argument("--threads", type=int, default=1)
    arguments = parser.parse_args()

    names = arguments.instances or (common.RACE_SET if arguments.lkh else None)
    header = ["Instance", "Below, %", "Seconds"]
    results = {}
    for instance in common.named(names) if names else common.tsplib():
        results[instance.name] = [*bound(arguments.kdtour, instance, arguments.threads),
                                  *(lkh_ascent(arguments.lkh, instance) if arguments.lkh else ())]
    results[f"Mean of {len(results)}"] = [mean(column) for column in zip(*results.values())]
    print(common.table(header + (["LKH below, %", "LKH seconds"] if arguments.lkh else []),
                       [[name, *(f"{value:.3f}" for value in values)]
                        for name, values in results.items()]), end="")


if __name__ == "__main__":
    main()
