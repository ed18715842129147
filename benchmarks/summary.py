#!/usr/bin/env python3
"""The time of `kdtour report --summary` on a folder of many records.

The records are of instances of 20 cities: once with 100 seeds each, and once with one.
"""

import argparse
import os
import random
import subprocess
import tempfile
import time
from pathlib import Path


def timed(command: list[str]) -> tuple[float, float, float]:
    """CPU seconds, wall seconds and peak megabytes."""
    start = time.monotonic()
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as process:
        _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        raise SystemExit(f"{' '.join(command)} failed")
    return usage.ru_utime + usage.ru_stime, time.monotonic() - start, usage.ru_maxrss / 1e3


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--kdtour", default=str(Path(__file__).parents[1] / "build" / "kdtour"))
    parser.add_argument("--records", type=int, default=100_000)
    arguments = parser.parse_args()
    chance = random.Random(1)
    print("| Instances | Seeds | Form | CPU, s | Wall, s | Peak, MB |\n|--:|--:|---|--:|--:|--:|")
    for seeds in [100, 1]:
        with tempfile.TemporaryDirectory() as folder:
            file, out = Path(folder, "many.txt"), f"{folder}/out"
            count = arguments.records // seeds
            ending = f" output {' '.join(map(str, range(1, 21)))} 1\n"
            file.write_text("".join(" ".join(f"{chance.random():.5f}" for _ in range(40)) + ending
                                    for _ in range(count)))
            timed([arguments.kdtour, "batch", str(file), "--seeds", f"1-{seeds}", "--preset",
                   "quick", "--out-dir", out, "--quiet"])
            for form, switch in [("Table", "--output=-"), ("JSON", "--json")]:
                cpu, wall, peak = min(timed([arguments.kdtour, "report", out, "--summary", switch])
                                      for _ in range(3))
                print(f"| {count} | {seeds} | {form} | {cpu:.2f} | "
                      f"{wall:.2f} | {peak:.0f} |")


if __name__ == "__main__":
    main()
