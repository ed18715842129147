#!/usr/bin/python3
"""How far a time limit is overrun, alone and in a batch. 5 % or 0.1 s is allowed.

`solve` is timed from outside, and each job of a batch by its record. A limit includes reading the
file, so choose limits that are longer than that takes.
"""

import tempfile
from pathlib import Path

import common


def row(case: str, limit: float, seconds: float) -> list[str]:
    return [case, f"{limit:g}", f"{seconds:.3f}", f"{seconds - limit:.3f}",
            "yes" if seconds - limit <= max(0.05 * limit, 0.1) else "NO"]


def main() -> None:
    parser = common.make_parser(__doc__)
    parser.add_argument("--cities", type=int, default=1_000_000)
    parser.add_argument("--limits", type=common.numbers, default=[0.3, 0.6, 1, 2, 5], metavar="S,S")
    parser.add_argument("--batch-limit", type=float, default=2, metavar="S")
    parser.add_argument("--threads", type=int, default=2)
    arguments = parser.parse_args()

    rows = []
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        files = [common.generate(arguments.kdtour, folder, arguments.cities // share, seed)
                 for seed, share in enumerate([1, 3, 10, 30, 100], 1)]
        for limit in arguments.limits:
            outcome = common.solve(arguments.kdtour, files[0], "--time-limit", limit,
                                   "--threads", arguments.threads)
            rows.append(row(f"solve, {arguments.cities:,} cities", limit, outcome.seconds))
        batch = common.run(arguments.kdtour, "batch", *files, "--out-dir", folder / "out", "--json",
                           "--time-limit", arguments.batch_limit, "--threads", arguments.threads)
        rows += [row(f"batch, {job['cities']:,} cities", arguments.batch_limit, job["seconds"])
                 for job in batch.records]
    print(common.table(["Case", "Limit, s", "Took, s", "Over, s", "Allowed"], rows), end="")


if __name__ == "__main__":
    main()
