#!/usr/bin/python3
"""Measures serial fractions with `kdtour scale`, and estimates from them what a cluster would give.

docs/scaling.md explains the model. Only the first table's speed-up and the second's start-up time
are measured.
"""

import tempfile
from pathlib import Path

import common
from batch import NO_SEARCH, write_small_instances

CORES = 64
NODES = 100
FILES = 10_000


def amdahl(serial: float) -> float:
    serial = min(1, max(0, serial))
    return 1 / (serial + (1 - serial) / CORES)


def study(kdtour: Path, threads: int, repeats: int, *options: object) -> tuple[float, list[str]]:
    """The serial fraction, and the cells of a row of the table."""
    one, many = common.run(kdtour, "scale", "--threads", f"1,{threads}", "--repeats", repeats,
                           "--pin", "--json", "--quiet", *options).records
    if many["above_cores"]:
        raise SystemExit(f"the estimate needs {threads} cores")
    each_repeat = [amdahl((threads * fast / slow - 1) / (threads - 1))
                   for slow, fast in zip(one["repeats"], many["repeats"])]
    serial = float(many["serial_fraction"])
    return serial, [f"{one['seconds']:.2f}", f"{many['speedup']:.2f}", f"{serial:.3f}",
                    f"{amdahl(serial):.0f} ({min(each_repeat):.0f} to {max(each_repeat):.0f})"]


def start_up_seconds(kdtour: Path, files: Path, out: Path) -> float:
    """What every shard repeats: listing and sizing all the inputs. A second run does only that."""
    command = [kdtour, "batch", files, "--shard", f"0/{NODES}", "--out-dir", out, "--quiet"]
    return [common.run(*command, *NO_SEARCH) for _ in range(2)][1].seconds


def cluster_row(job_seconds: int, serial: float, start_up: float) -> list[str]:
    jobs_per_node = FILES / NODES
    # A node is no faster than its serial fraction allows, nor than whole jobs on its cores.
    rounds = max(jobs_per_node / amdahl(serial), -(-jobs_per_node // CORES))
    seconds = start_up + rounds * job_seconds
    return [f"{job_seconds:,} s", f"{start_up:.2f}", f"{seconds:,.1f}",
            f"{FILES * job_seconds / seconds:,.0f}"]


def main() -> None:
    parser = common.make_parser(__doc__)
    parser.add_argument("--threads", type=int, default=2, metavar="N", help="to measure with")
    parser.add_argument("--repeats", type=int, default=3, metavar="N")
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        files = write_small_instances(scratch / "in", FILES)
        workloads: dict[str, list[object]] = {
            "`quick`, 300,000 cities": ["--sizes", 300_000, "--preset", "quick"],
            "`good`, 20,000 cities": ["--sizes", 20_000, "--preset", "good"],
            "`paper`, 10,000 cities, 64 restarts":
                ["--sizes", 10_000, "--preset", "paper", "--restarts", 64],
            f"`quick`, {FILES:,} instances of 100 cities": [files, "--preset", "quick"]}
        studies = [study(args.kdtour, args.threads, args.repeats, *options)
                   for options in workloads.values()]
        start_up = start_up_seconds(args.kdtour, files, scratch / "out")
    print(common.table(
        ["Workload", "One thread, s", f"Speed-up on {args.threads}", "Serial fraction",
         f"Estimate for {CORES} cores"],
        ([title, *cells] for title, (_, cells) in zip(workloads, studies))))
    print(common.table(
        [f"{FILES:,} jobs, each of", "Start-up, s", f"Estimate for {NODES} nodes, s", "Speed-up"],
        (cluster_row(seconds, studies[-1][0], start_up) for seconds in (1, 60, 3600))))


if __name__ == "__main__":
    main()
