#!/usr/bin/python3
"""Whether, and how soon, a time limit gives the optimum of TSPLIB's asymmetric instances.

A run is told the optimum only as --target, so that it ends there instead of using all its time.
"""

import csv
import statistics
import sys

import common


def main() -> None:
    parser = common.make_parser(__doc__)
    parser.add_argument("--time-limit", default="10")
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument("--seeds", type=common.integers, default=[1, 2, 3])
    parser.add_argument("--instances", type=common.words, help="default: all 19")
    options = parser.parse_args()
    table = common.DATA / "tsplib-atsp" / "optima.csv"
    if not table.exists():
        sys.exit(f"{table} is missing; set KDTOUR_DATA to the folder of public instances")
    optima = dict(list(csv.reader(table.read_text().splitlines()))[1:])
    rows = []
    for name in options.instances or optima:
        records = [common.solve(options.kdtour, table.with_name(name + ".atsp"), "--seed", seed,
                                "--time-limit", options.time_limit, "--threads", options.threads,
                                "--target", optima[name]).record for seed in options.seeds]
        lengths = [record["length"] for record in records]
        seconds = [record["seconds"] for record in records]
        rows.append([name, optima[name], f"{lengths.count(int(optima[name]))}/{len(records)}",
                     max(lengths), f"{statistics.median(seconds):.3f}", f"{max(seconds):.3f}"])
    header = ["Instance", "Optimum", "Found", "Worst", "Median (s)", "Slowest (s)"]
    print(common.table(header, rows))


if __name__ == "__main__":
    main()
