#!/usr/bin/python3
"""The time to prove tours optimal, beside Concorde's, and the distance of bounds by cuts.

kdtour has all the threads, and its times are those of whole commands. Concorde has one thread.
"""

import argparse
import gzip
import random
import re
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

import common
from racing import families

Points = list[tuple[float, float]]

# Concorde takes whole coordinates, so those of the unit square get this many steps.
STEPS = 1_000_000


def concorde_seconds(concorde: Path | None, file: Path, limit: float) -> float | None:
    """Nothing without Concorde, and the limit if it has not ended by then."""
    if concorde is None:
        return None
    with tempfile.TemporaryDirectory() as folder:
        start = time.perf_counter()
        try:  # With -x its exit status says nothing.
            output = subprocess.run([concorde.resolve(), "-x", "-s", "1", file.resolve()],
                                    cwd=folder, capture_output=True, text=True,
                                    timeout=limit).stdout
        except subprocess.TimeoutExpired:
            return limit
        if not re.search("^Optimal Solution", output, re.MULTILINE):
            raise SystemExit(f"Concorde failed on {file}:\n{output[-500:]}")
        return time.perf_counter() - start


def test_set(name: str, count: int) -> list[Points]:
    if name == "uniform100":
        chance = random.Random(1)
        return [[(chance.random(), chance.random()) for _ in range(100)] for _ in range(count)]
    lines = gzip.decompress((common.DATA / "wider" / f"{name}.txt.gz").read_bytes()).splitlines()
    rows = [list(map(float, line.partition(b"output")[0].split())) for line in lines[:count]]
    return [list(zip(row[::2], row[1::2])) for row in rows]


def write_instance(points: Points, path: Path) -> Path:
    rows = "".join(f"{i} {round(x * STEPS)} {round(y * STEPS)}\n"
                   for i, (x, y) in enumerate(points, 1))
    path.write_text(f"NAME: {path.stem}\nTYPE: TSP\nDIMENSION: {len(points)}\n"
                    f"EDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n{rows}EOF\n")
    return path


def throughput(args: argparse.Namespace, scratch: Path) -> None:
    rows = []
    for name, count in (("tsp50", 1280), ("uniform100", 1000), ("tsp500", 16)):
        (folder := scratch / name).mkdir()
        files = [write_instance(points, folder / f"{i}.tsp")
                 for i, points in enumerate(test_set(name, count))]
        own = common.run(args.kdtour, "batch", folder, "--prove", "--json", "--quiet", "--out-dir",
                         scratch / f"{name}-out")
        sample = files[::args.every if count > 100 else 1]
        peer = [concorde_seconds(args.concorde, file, args.limit) or 0 for file in sample]
        total = statistics.mean(peer) * count
        rows.append([name, f"{sum(each['optimal'] for each in own.records)} of {count}",
                     f"{own.seconds:.1f}", f"{total:.1f}", f"{total / own.seconds:.1f}"])
    print(common.table(["Set", "Proven", "kdtour, s", "Concorde, s", "Times sooner"], rows))


def tsplib(args: argparse.Namespace, scratch: Path) -> None:
    names = args.instances or [
        *(each.name for each in common.tsplib(most=1000)), "pr1002", "pr2392",
        *sorted(path.stem for path in (common.DATA / "tsplib-atsp").glob("*.atsp"))]
    rows = []
    ratios = []
    for name in names:
        file, _ = families.file_of(name, scratch)
        own = common.solve(args.kdtour, file, "--prove", "--time-limit", args.limit)
        takes_it = file.suffix == ".tsp" and "FIXED_EDGES" not in file.read_text(errors="replace")
        peer = concorde_seconds(args.concorde, file, args.limit) if takes_it else None
        ratios += [peer / own.seconds] if peer else []
        gap = 100 * (1 - own.record["lower_bound"] / own.record["length"])
        rows.append([name, "yes" if own.record["optimal"] else f"within {gap:.3f} %",
                     f"{own.seconds:.2f}", f"{peer:.2f}" if peer else ""])
    print(common.table(["Instance", "Proven", "kdtour, s", "Concorde, s"], rows))
    if ratios:
        print(f"Times sooner, as the geometric mean over {len(ratios)}: "
              f"{statistics.geometric_mean(ratios):.2f}")


def bounds(args: argparse.Namespace, scratch: Path) -> None:
    rows = []
    gaps = []
    for name in args.instances or [each.name for each in common.tsplib(1001, 20_000)]:
        file, best = families.file_of(name, scratch)
        own = common.run(args.kdtour, "bound", file, "--cuts", "--time-limit", args.limit, "--json",
                         "--quiet", "--certificate", scratch / "bound.cert")
        checked = common.run(args.kdtour, "check", file, "--certificate", scratch / "bound.cert",
                             "--json")
        gaps.append(100 * (1 - checked.record["lower_bound"] / best))
        rows.append([name, f"{gaps[-1]:.3f}", f"{own.seconds:.0f}", f"{own.peak_mb:.0f}",
                     f"{checked.seconds:.2f}"])
    print(common.table(["Instance", "Below the best known, %", "Seconds", "MB", "Check, s"], rows))
    print(f"Mean: {statistics.mean(gaps):.3f} %")


def main() -> None:
    parts = {"throughput": throughput, "tsplib": tsplib, "bounds": bounds}
    parser = common.make_parser(__doc__)
    parser.add_argument("part", choices=parts)
    parser.add_argument("--concorde", type=Path, metavar="PATH", help="its executable")
    parser.add_argument("--instances", type=common.words, metavar="A,B",
                        help="instead of the usual")
    parser.add_argument("--limit", type=float, default=120, metavar="120", help="seconds for each")
    parser.add_argument("--every", type=int, default=1, metavar="1",
                        help="Concorde gets one in so many of a large set; its time is scaled up")
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        parts[args.part](args, Path(scratch))


if __name__ == "__main__":
    main()
