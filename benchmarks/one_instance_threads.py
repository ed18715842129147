#!/usr/bin/python3
"""How much faster more threads solve one instance. The work is fixed, and the tours must agree."""

import sys
from statistics import median

import common


def main() -> None:
    parser = common.make_parser(__doc__)
    parser.add_argument("--instances", type=common.words, default=["usa13509", "pla33810"],
                        metavar="A,B")
    parser.add_argument("--seeds", type=common.integers, default=[1, 2, 3], metavar="1,2,3")
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument("--preset", default="good")
    arguments = parser.parse_args()

    rows = []
    for instance in common.named(arguments.instances):
        pairs = []
        for seed in arguments.seeds:
            one, many = (common.solve(arguments.kdtour, instance.path, "--preset", arguments.preset,
                                      "--seed", seed, "--threads", threads)
                         for threads in (1, arguments.threads))
            if one.record["length"] != many.record["length"]:
                sys.exit(f"{instance.name}, seed {seed}: the length depends on the threads")
            pairs.append((one.seconds, many.seconds, one.seconds / many.seconds))
        rows.append([instance.name, *(f"{median(column):.2f}" for column in zip(*pairs))])
    print(common.table(["Instance", "1 thread, s", f"{arguments.threads} threads, s", "Speed-up"],
                       rows), end="")


if __name__ == "__main__":
    main()
