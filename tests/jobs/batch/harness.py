"""What the tests of batches share: a scratch folder, small instances, and real kdtour processes."""

import json
import math
import os
import random
import shutil
import subprocess
import tempfile
import time
import unittest
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[3]
KDTOUR = str(Path(os.environ.get("KDTOUR", ROOT / "build" / "kdtour")).resolve())
PATIENCE = 120

# Searches that end at once, the second with the shorter tour.
POOR = ("--construct", "nn", "--improve", "none")
FAIR = ("--preset", "paper")

Record = dict[str, Any]
Points = list[tuple[int, int]]


def random_points(cities: int, seed: int) -> Points:
    chance = random.Random(seed)
    return [(chance.randrange(100_000), chance.randrange(100_000)) for _ in range(cities)]


def many_line(seed: int) -> str:
    """An instance of 12 cities, as one line of a file of many."""
    coordinates = " ".join(f"{x / 1e5} {y / 1e5}" for x, y in random_points(12, seed))
    return f"{coordinates} output {' '.join(map(str, range(1, 13)))} 1\n"


def digest(text: str) -> str:
    value = 0xcbf29ce484222325
    for byte in text.encode():
        value = (value ^ byte) * 0x100000001b3 % 2**64
    return f"{value:016x}"


def write_journal(folder: str, entries: Sequence[Record]) -> None:
    """As docs/result-folder.md says."""
    lines = ['{"kdtour_result_folder":1}']
    for entry in entries:
        start = json.dumps({name: value for name, value in entry.items() if name != "check"},
                           separators=(",", ":"))[:-1]
        lines.append(f'{start},"check":"{digest(start)}"}}')
    Path(folder).mkdir(exist_ok=True)
    Path(folder, "journal-0-of-1.jsonl").write_text("\n".join(lines) + "\n")


def records_in(output: str) -> list[Record]:
    """The whole lines of what --json printed."""
    return [json.loads(line) for line in output.split("\n")[:-1]]


def wait_until(condition: Callable[[], object]) -> None:
    deadline = time.monotonic() + PATIENCE
    while not condition():
        if time.monotonic() > deadline:
            raise TimeoutError("waited in vain")
        time.sleep(0.005)


class BatchCase(unittest.TestCase):
    """Each test runs in an empty folder, with instances in `in` and results in `out`."""

    def setUp(self) -> None:
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.addCleanup(os.chdir, Path.cwd())
        os.chdir(scratch.name)
        self.points: dict[str, Points] = {}

    def instance(self, file: str, cities: int, seed: int = 1) -> None:
        self.points[file] = random_points(cities, seed)
        rows = "".join(f"{i} {x} {y}\n" for i, (x, y) in enumerate(self.points[file], 1))
        Path(file).parent.mkdir(parents=True, exist_ok=True)
        Path(file).write_text(f"NAME: sample\nTYPE: TSP\nDIMENSION: {cities}\n"
                              f"EDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n{rows}EOF\n")

    def instances(self, sizes: Sequence[int]) -> None:
        for number, cities in enumerate(sizes):
            self.instance(f"in/i{number}.tsp", cities, number)

    def start_afresh(self) -> None:
        shutil.rmtree("out", ignore_errors=True)

    def start(self, *arguments: str, launcher: Sequence[str] = ()) -> "subprocess.Popen[str]":
        process = subprocess.Popen(
            [*launcher, KDTOUR, "batch", "--out-dir", "out", "--json", *arguments], text=True,
            stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.PIPE)
        self.addCleanup(process.__exit__, None, None, None)
        self.addCleanup(process.kill)
        return process

    def finish(self, process: "subprocess.Popen[str]", status: int = 0) -> list[Record]:
        """The records that it printed. Its standard error is left in `self.errors`."""
        output, self.errors = process.communicate(timeout=PATIENCE)
        self.assertEqual(process.returncode, status, self.errors)
        return records_in(output)

    def batch(self, *arguments: str, status: int = 0, launcher: Sequence[str] = ()) -> list[Record]:
        return self.finish(self.start(*arguments, launcher=launcher), status)

    def kdtour(self, *arguments: str, status: int = 0) -> str:
        """Standard output. Standard error is left in `self.errors`."""
        done = subprocess.run([KDTOUR, *arguments], capture_output=True, text=True,
                              timeout=PATIENCE, stdin=subprocess.DEVNULL)
        self.errors = done.stderr
        self.assertEqual(done.returncode, status, done.stderr)
        return done.stdout

    def status(self) -> Record:
        done = subprocess.run([KDTOUR, "status", "out", "--json", "--all"], capture_output=True,
                              text=True, timeout=PATIENCE)
        self.assertTrue(done.stdout, done.stderr)
        (status,) = records_in(done.stdout)
        if status["planned"] is not None:
            self.assertEqual(done.returncode, int(status["solved"] < status["planned"]))
        return status

    def counts(self) -> tuple[int, ...]:
        status = self.status()
        return tuple(status[name] for name in ["planned", "solved", "failed", "running", "waiting"])

    def assert_reported(self, records: Sequence[Record]) -> None:
        """`report` shows just these records."""
        def plain(all_of: Sequence[Record]) -> list[str]:
            return sorted(json.dumps({name: value for name, value in each.items()
                                      if name not in ["reused", "folder", "job"]})
                          for each in all_of)
        self.assertEqual(plain(records_in(self.kdtour("report", "out", "--json"))), plain(records))

    def solved_anew(self, *arguments: str) -> list[str]:
        return sorted(each["file"] for each in self.batch(*arguments) if not each.get("reused"))

    def entries(self) -> list[Record]:
        """Every entry of every journal, read as docs/result-folder.md says."""
        return [entry for journal in sorted(Path("out").glob("journal-*.jsonl"))
                for entry in records_in(journal.read_text())[1:]]

    def current(self) -> dict[str, Record]:
        entries = sorted(self.entries(), key=lambda entry: int(entry["ledger"]["revision"]))
        return {entry["ledger"]["job"]: entry for entry in entries}

    def tour_length(self, file: str, tour: Path) -> int:
        """Verified and measured without kdtour's help."""
        points = self.points[os.path.normpath(file)]
        ids = [int(word) for word in tour.read_text().split("TOUR_SECTION")[1].split()[:-2]]
        self.assertEqual(sorted(ids), list(range(1, len(points) + 1)))
        stops = [points[city - 1] for city in ids]
        return sum(int(math.dist(a, b) + 0.5) for a, b in zip(stops, stops[1:] + stops[:1]))

    def assert_sound(self, records: Sequence[Record], folder: str = "") -> None:
        for record in records:
            length = self.tour_length(record["file"], Path(folder, record["tour_file"]))
            self.assertEqual(length, record["length"])

    def assert_complete(self, jobs: int) -> None:
        """The folder holds that many results, each solved once, with its tour and nothing else."""
        solved = [entry for entry in self.entries() if entry["status"] == "solved"]
        self.assertEqual(len(solved), jobs)
        self.assertEqual([each["status"] for each in self.current().values()], ["solved"] * jobs)
        self.assert_sound(solved, "out")
        files = {path for path in Path("out").rglob("*") if path.is_file()
                 and not path.parts[1].startswith(("journal-", "jobs", "shards", "earlier"))}
        self.assertEqual(files, {Path("out", entry["tour_file"]) for entry in solved})
        self.assertEqual(self.counts(), (jobs, jobs, 0, 0, 0))
