#!/usr/bin/python3
"""The time to read each format, and how it grows with the number of cities.

Each figure is of a whole `kdtour check` with an empty tour, which fails once the instance is read.
"""

import gzip
import random
import statistics
import struct
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

import common


def formats(cities: int) -> Iterator[tuple[str, bytes]]:
    chance = random.Random(1)
    points = [(chance.uniform(-80, 80), chance.uniform(-180, 180)) for _ in range(cities)]
    head = f"DIMENSION: {cities}\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n"
    tsplib = head + "".join(f"{i} {x * 1e4:.0f} {y * 1e4:.0f}\n"
                            for i, (x, y) in enumerate(points, 1))
    yield "TSPLIB", tsplib.encode()
    yield "TSPLIB, gzipped", gzip.compress(tsplib.encode(), 1)
    table = "name,lat,lon\n" + "".join(f"stop {i},{x:.6f},{y:.6f}\n"
                                       for i, (x, y) in enumerate(points))
    yield "CSV with names", table.encode()
    yield "the same with decimal commas, in UTF-16", table.translate(
        str.maketrans(",.", ";,")).encode("utf-16")
    yield "bare points, 17 digits", "".join(f"{x} {y}\n" for x, y in points).encode()
    header = f"{{'descr': '<f8', 'fortran_order': False, 'shape': ({cities}, 2)}}\n".encode()
    yield "NumPy", (b"\x93NUMPY\x01\x00" + struct.pack("<H", len(header)) + header
                    + b"".join(struct.pack("<2d", *point) for point in points))


def seconds_to_read(kdtour: Path, file: Path, cities: int) -> float:
    start = time.perf_counter()
    done = subprocess.run([kdtour, "check", file, "/dev/null"], capture_output=True, text=True)
    seconds = time.perf_counter() - start
    if f"visits 0 of {cities} cities" not in done.stderr:
        sys.exit(f"{file} was not read: {done.stderr}")
    return seconds


def main() -> None:
    parser = common.make_parser(__doc__)
    parser.add_argument("--cities", type=common.integers, default=[100_000, 1_000_000])
    parser.add_argument("--repeats", type=int, default=3)
    options = parser.parse_args()
    rows: dict[str, list[str]] = {}
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder) / "instance"
        for cities in options.cities:
            for name, content in formats(cities):
                file.write_bytes(content)
                times = [seconds_to_read(options.kdtour, file, cities)
                         for _ in range(options.repeats)]
                rows.setdefault(name, [name]).append(f"{statistics.median(times):.3f}")
    print(common.table(["Format", *(f"{n:,} cities (s)" for n in options.cities)], rows.values()))


if __name__ == "__main__":
    main()
