#!/usr/bin/python3
"""Time and memory of --preset quick on uniform cities, beside linkern's first descent.

The first descent is `linkern -R 0`: it reads the file, finds one local optimum and ends.
"""

import re
import tempfile
from pathlib import Path
from statistics import median

import common


def main() -> None:
    parser = common.make_parser(__doc__)
    parser.add_argument("--linkern", type=Path, metavar="PATH")
    parser.add_argument("--sizes", type=common.integers, default=[100_000, 1_000_000, 10_000_000],
                        metavar="N,N")
    parser.add_argument("--linkern-size", type=int, default=1_000_000, metavar="N",
                        help="the one of the sizes that linkern solves too (default: 1000000)")
    parser.add_argument("--seeds", type=common.integers, default=[1, 2, 3], metavar="1,2,3")
    parser.add_argument("--threads", type=int, default=2)
    arguments = parser.parse_args()

    rows = []

    def add_row(name: str, cities: int, runs: list[common.Outcome], lengths: list[int]) -> float:
        seconds = median(run.seconds for run in runs)
        rows.append([name, f"{cities:,}", f"{median(lengths):,.0f}", f"{seconds:.2f}",
                     f"{median(run.peak_mb for run in runs):.0f}"])
        return seconds

    times = []
    for cities in arguments.sizes:
        with tempfile.TemporaryDirectory() as folder:
            file = common.generate(arguments.kdtour, Path(folder), cities)
            runs = [common.solve(arguments.kdtour, file, "--preset", "quick", "--seed", seed,
                                 "--threads", arguments.threads) for seed in arguments.seeds]
            times.append(add_row("kdtour", cities, runs, [run.record["length"] for run in runs]))
            if arguments.linkern and cities == arguments.linkern_size:
                runs = [common.run(arguments.linkern, "-s", seed, "-R", 0, file)
                        for seed in arguments.seeds]
                add_row("linkern", cities, runs,
                        [int(re.findall(r"Final Cycle: (\d+)", run.output)[0]) for run in runs])
    print(common.table(["Program", "Cities", "Length", "Seconds", "Peak MB"], rows))
    for i in range(1, len(times)):
        print(f"From {arguments.sizes[i - 1]:,} to {arguments.sizes[i]:,} cities, "
              f"the time grows {times[i] / times[i - 1]:.1f} times.")


if __name__ == "__main__":
    main()
