#!/usr/bin/python3
"""The gap to the optimum under a time limit, on the TSPLIB instances of a range of sizes.

A run stops once it has the optimum, which saves time and changes no result.

examples:
  benchmarks/accuracy.py --time-limit 1
  benchmarks/accuracy.py --time-limit 30 --cities 1001,6000
"""

from statistics import mean, median_high

import common


def main() -> None:
    parser = common.make_parser(__doc__)
    parser.add_argument("--time-limit", type=float, default=1, metavar="SECONDS")
    parser.add_argument("--cities", type=common.integers, default=[1, 1000], metavar="FROM,TO")
    parser.add_argument("--seeds", type=common.integers, default=[1, 2, 3], metavar="1,2,3")
    parser.add_argument("--threads", type=int, default=2)
    arguments = parser.parse_args()

    gaps = []
    misses = []
    for instance in common.tsplib(*arguments.cities):
        runs = [instance.gap(common.solve(
            arguments.kdtour, instance.path, "--time-limit", arguments.time_limit, "--seed", seed,
            "--threads", arguments.threads, "--target", instance.best_known).record["length"])
            for seed in arguments.seeds]
        gaps.append(median_high(runs))
        if max(runs) > 0:
            misses.append([instance.name, f"{gaps[-1]:.4f}", f"{max(runs):.4f}",
                           f"{runs.count(0)} of {len(runs)}"])
    if misses:
        print(common.table(["Instance", "Median gap, %", "Worst, %", "Optimal runs"], misses))
    print(f"By the median over seeds, {gaps.count(0)} of {len(gaps)} instances are at the optimum, "
          f"and the mean gap is {mean(gaps):.4f} %.")


if __name__ == "__main__":
    main()
