#!/usr/bin/python3
"""Long runs: how far above the best known length each ends, and when it made its last gain.

A run that reaches that length ends there. Executables take turns on each instance.
"""

import csv
import tempfile
from pathlib import Path

import common
from racing import families

MOST_CITIES = 100_000


def usual_names(scratch: Path) -> list[str]:
    table = (common.DATA / "night" / "best.csv").read_text().splitlines()
    return [row["name"] for row in csv.DictReader(table)
            if common.cities_in(families.file_of(row["name"], scratch)[0]) < MOST_CITIES]


def main() -> None:
    parser = common.make_parser(__doc__)
    parser.add_argument("--against", type=Path, metavar="PATH", help="another executable")
    parser.add_argument("--instances", type=common.words, metavar="A,B",
                        help="instead of those of night/ below 100,000 cities")
    parser.add_argument("--limit", type=float, default=120, metavar="120", help="seconds for each")
    parser.add_argument("--seed", type=int, default=1, metavar="1")
    args = parser.parse_args()
    executables = [args.kdtour, args.against] if args.against else [args.kdtour]
    rows = []
    with tempfile.TemporaryDirectory() as scratch:
        for name in args.instances or usual_names(Path(scratch)):
            file, best = families.file_of(name, Path(scratch))
            if best is None:
                raise SystemExit(f"{name} has no best known length")
            for executable in executables:
                run = common.solve(executable, file, "--time-limit", args.limit, "--target", best,
                                   "--seed", args.seed)
                length = run.record["length"]
                rows.append([name, str(executable), f"{length - best:.0f}",
                             f"{100 * (length / best - 1):.4f}",
                             f"{run.record['seconds_to_best']:.0f}", f"{run.peak_mb:.0f}"])
    print(common.table(["Instance", "Executable", "Above", "%", "Last gain, s", "MB"], rows))


if __name__ == "__main__":
    main()
