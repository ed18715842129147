#!/usr/bin/python3
"""Compares two builds of the search, or one build with other values, on the suite.

Each instance runs with the same seeds on both sides, which take turns. Finished runs are saved, so
a later comparison with the same executable and values reuses them; on a machine whose speed drifts,
take new seeds. Tune on the half `tune`, and use `check` only to confirm a result.
"""

import argparse
import hashlib
import json
import math
import os
import re
import statistics
import subprocess
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import chain, product
from pathlib import Path

import common
from racing import families

# Each family's instances to tune on, and to check on. Options may follow a name.
SUITE = {
    "small": ("kroA100 pr439 rat783 Tnm199", "ch150 lin318 gr666 pr1002"),
    "uniform": ("places2000 E10k.0", "places4000-2 E100k.0"),
    "countries": ("fnl4461 usa13509", "nrw1379 sw24978"),
    "boards": ("fl1577 pcb3038 pla7397 xmc10150", "u2152 fl3795 rl5915 pla33810"),
    "clustered": ("C10k.0 core1500", "towns3000-2 core3000-2"),
    "space": ("cube2000 star10k", "cube700-2 cube12k-2"),
    "twins": ("rw1621 ho14473", "repeats600-2 ar9152"),
    "matrices": ("si535 random1300 table1500", "brg180 pa561 random1500-2 districts2000-2"),
    "asymmetric": ("ftv170 crane400 roads700", "kro124p directed800-2 oneway700-2"),
    "slopes": ("drill700 hills1000", "drill1200-2 hills800-2"),
    "networks": ("lanes3000 streets2000 chords1000", "aisles2000-2 alleys1500-2 lanes8000-2"),
    "paths": ("d2103,--open", "vm1748,--open"),
}

FLOOR = 0.01  # per cent; added to each gap, so that gaps far below it count as equal


@dataclass(frozen=True)
class Side:
    executable: Path
    values: str = ""  # for KDTOUR_TUNE


@dataclass(frozen=True)
class Run:
    length: float
    seconds: float


class Runner:
    def __init__(self, folder: Path, cores: int | None) -> None:
        self.folder = folder
        self.cores = cores
        self.journal = folder / "runs.jsonl"
        self.hashes: dict[Path, str] = {}
        self.runs: dict[str, dict[str, Run]] = defaultdict(dict)
        for line in self.journal.read_text().splitlines() if self.journal.exists() else []:
            name, key, length, seconds = json.loads(line)
            self.runs[name][key] = Run(length, seconds)

    def best(self, name: str) -> tuple[float, bool]:
        """The shortest length known, and whether it is public or many runs have ended on it."""
        lengths = [run.length for run in self.runs[name].values()]
        _, known = families.file_of(name.split(",")[0], self.folder)
        if known is not None and "," not in name:
            return known, True
        return min(lengths, default=math.inf), lengths.count(min(lengths, default=0)) >= 4

    def run(self, side: Side, name: str, limit: str, seed: int) -> Run:
        program = side.executable.with_name("bench_many_cores") if self.cores else side.executable
        if program not in self.hashes:
            self.hashes[program] = hashlib.sha256(program.read_bytes()).hexdigest()[:12]
        key = f"{self.hashes[program]} {side.values} {self.cores} {limit} {seed}"
        if key not in self.runs[name]:
            run = self.runs[name][key] = self._solve(program, side.values, name, limit, seed)
            with self.journal.open("a") as journal:
                print(json.dumps([name, key, run.length, run.seconds]), file=journal)
        return self.runs[name][key]

    def _solve(self, program: Path, values: str, name: str, limit: str, seed: int) -> Run:
        file, *options = name.split(",")
        if limit in ("quick", "best"):
            options += ["--preset", limit]
        elif limit != "default":  # The target only saves the time after the best length is found.
            best, is_settled = self.best(name)
            options += ["--time-limit", limit] + ["--target", str(best)] * is_settled
        done = subprocess.run(
            [str(program), "solve", str(families.file_of(file, self.folder)[0]), "--json",
             "--quiet", "--seed", str(seed), *options], capture_output=True, text=True, check=True,
            env={**os.environ, "KDTOUR_TUNE": values, "CORES": str(self.cores), "CLOCK": "cpu"})
        record = json.loads(done.stdout)
        modelled = re.search(r"work in ([\d.]+) s$", done.stderr.strip())
        return Run(record["length"], float(modelled[1]) if modelled else record["seconds"])


def ratio_text(logs_by_instance: Iterable[list[float]]) -> str:
    """The geometric mean, and two standard errors from the spread between seeds."""
    logs = list(logs_by_instance)
    mean = math.exp(statistics.fmean(statistics.fmean(own) for own in logs))
    if min(map(len, logs)) < 2:
        return f"{mean:.2f}"
    error = math.sqrt(sum(statistics.variance(own) / len(own) for own in logs)) / len(logs)
    return f"{mean:.2f} ± {2 * mean * error:.2f}"


def compare(runner: Runner, sides: tuple[Side, Side], names: dict[str, list[str]], limit: str,
            args: argparse.Namespace) -> str:
    pairs = {name: [[runner.run(side, name, limit, seed) for side in sides] for seed in args.seeds]
             for own in names.values() for name in own}

    def row(title: str, own: list[str]) -> list[str]:
        gaps = [[[100 * (run.length / runner.best(name)[0] - 1) for run in pair]
                 for pair in pairs[name]] for name in own]
        return [title,
                *(f"{statistics.mean(pair[i] for seeds in gaps for pair in seeds):.4f}"
                  for i in (0, 1)),
                ratio_text([math.log((new + FLOOR) / (old + FLOOR)) for old, new in seeds]
                           for seeds in gaps),
                ratio_text([math.log(new.seconds / old.seconds) for old, new in pairs[name]]
                           for name in own)]

    groups = {name: [name] for name in pairs} if args.each else names
    return common.table(
        [limit, "Gap before, %", "Gap after, %", "Ratio of gaps", "Ratio of times"],
        [*(row(title, own) for title, own in groups.items()), row("All", list(pairs))])


def main() -> None:
    parser = common.make_parser(__doc__)
    parser.add_argument("--against", type=Path, metavar="PATH",
                        help="the executable to compare with (default: the same one)")
    parser.add_argument("--values", action="append", metavar="NAME=1,NAME=2",
                        help="parameters to try, in a benchmark build; may be given again")
    parser.add_argument("--half", choices=["tune", "check"], default="tune")
    parser.add_argument("--families", type=common.words, default=list(SUITE), metavar="A,B")
    parser.add_argument("--instances", nargs="+", metavar="NAME", help="in place of the suite's")
    parser.add_argument("--limits", type=common.words, default=["default", "1"], metavar="A,B",
                        help="seconds, or default, quick or best (default: default,1)")
    parser.add_argument("--seeds", type=common.integers, default=[1, 2, 3], metavar="1,2,3")
    parser.add_argument("--modelled", type=int, metavar="CORES",
                        help="use bench_many_cores and CPU time, which suits a busy machine")
    parser.add_argument("--each", action="store_true", help="a row for each instance")
    parser.add_argument("--out", type=Path, default=common.ROOT / "out" / "suite", metavar="DIR")
    args = parser.parse_args()
    names = {name: [name] for name in args.instances} if args.instances else {
        family: SUITE[family][args.half == "check"].split() for family in args.families}
    source = "".join(path.read_text() for path in common.ROOT.glob("engine/params.?pp"))
    for item in ",".join(args.values or []).split(","):
        if item and not re.search(rf'[ "]{item.partition("=")[0]}"?, ', source):
            parser.error(f"{item} names no parameter")
    args.out.mkdir(parents=True, exist_ok=True)
    runner = Runner(args.out, args.modelled)
    before = Side(args.against or args.kdtour)
    afters = [Side(args.kdtour, values) for values in args.values or [""]]
    for limit in args.limits:
        for name, seed, side in product(chain(*names.values()), args.seeds, [before, *afters]):
            runner.run(side, name, limit, seed)
        for after in afters:
            print(after.values, compare(runner, (before, after), names, limit, args), sep="\n",
                  flush=True)


if __name__ == "__main__":
    main()
