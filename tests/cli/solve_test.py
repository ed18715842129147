#!/usr/bin/env python3
"""The commands as a user runs them: options, outputs, signals and exit statuses."""

import json
import os
import pty
import re
import shlex
import signal
import subprocess
import time
import unittest
from pathlib import Path
from unittest import mock

from command_case import INPUTS, KDTOUR, PATIENCE, ROOT, CommandCase

CLEAN = INPUTS / "clean.tsp"
EXAMPLE = ROOT / "examples" / "clustered1000.tsp"
POOR = ("--construct", "nn", "--improve", "none")


class Usage(CommandCase):
    def test_every_command_has_help_with_examples_and_a_place_in_the_man_page(self) -> None:
        overview, _ = self.kdtour("--help")
        commands = re.findall(r"^  (\w+)  ", overview.split("Examples:")[0], re.MULTILINE)
        self.assertLessEqual({"solve", "check", "bound", "generate"}, set(commands))
        manual = KDTOUR.with_name("kdtour.1").read_text().replace("\\-", "-")
        for command in commands:
            page, _ = self.kdtour(command, "--help")
            self.assertIn(f"kdtour {command} ", page.split("Examples:")[1])
            for option in re.findall(r"^  (?:-\w, )?(--[\w-]+)", page, re.MULTILINE):
                self.assertIn(option, manual)
        self.assertRegex(self.kdtour("--version")[0], r"^kdtour \d+\.\d+\.\d+\n$")

    def test_bash_completes_commands_options_and_choices(self) -> None:
        script = shlex.quote(str(KDTOUR.with_name("kdtour.bash")))
        for words, expected in [("so", "solve"), ("solve --time", "--time-limit"),
                                ("solve --preset q", "quick"), ("generate c", "clustered"),
                                ("solve ci", "")]:
            output = subprocess.check_output(
                ["bash", "-c", f"source {script}; COMP_WORDS=(kdtour {words}); "
                 f"COMP_CWORD={len(words.split())}; _kdtour; echo ${{COMPREPLY[*]}}"], text=True)
            self.assertEqual(output.strip(), expected)

    def test_wrong_usage_has_status_2(self) -> None:
        for line in ["", "fly", "solve", "solve a b", "solve a --colour", "solve a --threads 0",
                     "solve a --seed -1", "solve a --time-limit nan", "solve a --end 3",
                     "solve a --json -o -", "solve a -o ./a", "solve a -o b --trace b",
                     "check a", "check - -", "generate round 5", "generate uniform 0"]:
            output, errors = self.kdtour(*line.split(), status=2)
            self.assertEqual(output, "")
            self.assertIn("--help", errors)

    def test_a_file_that_cannot_be_used_has_status_1(self) -> None:
        for arguments in [["solve", "absent"], ["solve", "."], ["bound", "absent"],
                          ["solve", str(CLEAN), "--initial-tour", "absent"],
                          ["solve", str(EXAMPLE), "--time-limit", "1h", "-o", "absent/t"],
                          ["generate", "uniform", "5", "-o", "absent/t"]]:
            self.assertIn(": cannot ", self.kdtour(*arguments, status=1)[1])


class Results(CommandCase):
    def test_a_record_is_enough_to_run_again_on_other_threads(self) -> None:
        first = self.record("solve", EXAMPLE, "--kicks", 200, "--seed", 7, "--neighbors", 6,
                            "--threads", 1, "-o", "a")
        self.assertEqual(" ".join(first), "file name cities status length best_known gap_percent "
                         "lower_bound seconds seconds_to_best method options seed threads version "
                         "tour_file error read_as forbidden_connections ended_by optimal "
                         "cpu_seconds started host cpu")
        options = [f"--{name}={value}" for name, value in first["options"].items()]
        self.assertEqual(self.record("solve", EXAMPLE, *options, "--threads", 3, "-o", "b")
                         ["threads"], 3)
        self.assertEqual(Path("a").read_text(), Path("b").read_text())

    def test_a_trace_falls_to_the_final_length(self) -> None:
        record = self.record("solve", EXAMPLE, "--kicks", 200, "--trace", "trace.csv")
        header, *rows = [row.split(",") for row in Path("trace.csv").read_text().split()]
        seconds, lengths = ([float(row[i]) for row in rows] for i in (0, 1))
        self.assertEqual(header, ["seconds", "length"])
        self.assertEqual((seconds, lengths), (sorted(seconds), sorted(set(lengths), reverse=True)))
        self.assertEqual(lengths[-1], record["length"])

    def test_a_closing_run_beats_the_best_tour_of_a_batch_of_seeds(self) -> None:
        file = EXAMPLE
        output, _ = self.kdtour("batch", file, CLEAN, "--seeds", "1-6", "--preset", "quick",
                                "--construct", "nn", "--restarts", 2, "--out-dir", "seeds",
                                "--json")
        seeds = [r for r in map(json.loads, output.splitlines()) if r["cities"] == 1000]
        best = min(seeds, key=lambda record: int(record["length"]))
        closing = ["solve", file, "--preset", "quick"]
        alone = self.record(*closing, "--initial-tour", best["tour_file"])
        merged = self.record(*closing, "--initial-tour", "seeds")
        self.assertLess(merged["length"], min(best["length"], alone["length"]))
        named = self.record(*closing, *(f"--initial-tour={r['tour_file']}" for r in seeds))
        self.assertLess(named["length"], alone["length"])
        again = self.record("solve", file, *(f"--{k}={v}" for k, v in named["options"].items()))
        self.assertEqual(again["length"], named["length"])
        self.assertIn("seeds: the folder has no tour of",
                      self.kdtour(*closing, "--open", "--initial-tour", "seeds", status=1)[1])

    def test_an_initial_tour_is_never_made_longer(self) -> None:
        for file, flag in [(CLEAN, "--start=3"), (INPUTS / "one-way.csv", "--open")]:
            best = self.record("solve", file, flag, "-o", "t")["length"]
            again = self.record("solve", file, flag, *POOR, "--initial-tour", "t", "-o", "t")
            self.assertEqual(again["length"], best)

    def test_targets_are_in_the_units_of_the_input(self) -> None:
        Path("points").write_text("".join(f"{i * 37 % 101 / 7} {i * i % 89 / 3}\n"
                                          for i in range(60)))
        length = self.record("solve", "points", "--preset", "paper")["length"]
        for options in [["--target", length], ["--best-known", length, "--target-gap", 0]]:
            record = self.record("solve", "points", "--time-limit", "1h", *options)
            self.assertLessEqual(record["length"], length)
        self.assertIn("--best-known", self.kdtour("solve", CLEAN, "--target-gap", 1)[1])

    def test_a_result_says_why_it_ended_and_a_tour_alone_proves_nothing(self) -> None:
        self.assertIn("ended by     proof (the tour is optimal)\n",
                      self.kdtour("solve", CLEAN, "--bound", "-o", "t")[0])
        record = self.record("check", CLEAN, "t")
        self.assertEqual((record["optimal"], record["lower_bound"]), (False, None))

    def test_check_refuses_a_wrong_tour(self) -> None:
        record = self.record("check", CLEAN, "-", stdin=b"1 2 3 4 5 6 7 7", status=1)
        self.assertEqual((record["valid"], record["length"]), (False, None))
        self.assertIn("city 7 is visited twice", record["error"])

    def test_the_bound_is_in_the_units_of_the_input(self) -> None:
        for name, optimum in [("clean.tsp", 2399), ("holes.csv", 93.7760617), ("one-way.csv", 123)]:
            bound = self.record("bound", INPUTS / name)["lower_bound"]
            self.assertTrue(0.9 * optimum < bound <= optimum, (name, bound))

    def test_the_examples_are_what_their_comments_generate(self) -> None:
        examples = list(ROOT.glob("examples/*.tsp"))
        self.assertTrue(examples)
        for example in examples:
            text = example.read_text()
            self.kdtour(*text.splitlines()[1].split()[3:], "-o", "made.tsp")
            self.assertEqual(Path("made.tsp").read_text(), text)

    def test_a_tour_that_cannot_be_written_is_kept_elsewhere(self) -> None:
        self.enterContext(mock.patch.dict(os.environ, TMPDIR=os.getcwd()))
        record = self.record("solve", CLEAN, "-o", "/dev/full", status=1)
        self.assertEqual(record["status"], "failed")
        self.assertEqual(self.record("check", CLEAN, record["tour_file"])["length"], 2399)


class Running(CommandCase):
    def start(self, *arguments: object, stderr: int = subprocess.PIPE) -> "subprocess.Popen[str]":
        process = self.enterContext(subprocess.Popen(
            [KDTOUR, "solve", "--json", "--threads", "1", *map(str, arguments)], text=True,
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=stderr,
            preexec_fn=lambda: signal.signal(signal.SIGHUP, signal.SIG_DFL),
            env={**os.environ, "TERM": "xterm"}))
        self.addCleanup(process.kill)
        return process

    def test_a_signal_ends_the_search_with_its_tour_saved(self) -> None:
        for number in [signal.SIGINT, signal.SIGTERM, signal.SIGHUP]:
            trace = Path(f"trace{number}")
            process = self.start(EXAMPLE, "--time-limit", "1h", "-o", "t", "--trace", trace)
            deadline = time.monotonic() + PATIENCE
            while not trace.exists() and time.monotonic() < deadline:
                time.sleep(0.01)
            process.send_signal(number)
            record = json.loads(process.communicate(timeout=PATIENCE)[0])
            self.assertEqual((process.returncode, record["status"]), (128 + number, "interrupted"))
            self.assertEqual(self.record("check", EXAMPLE, "t")["length"], record["length"])

    def test_a_signal_ends_the_wait_for_input(self) -> None:
        os.mkfifo("pipe")
        process = self.start("pipe")
        with open("pipe", "w"):
            process.send_signal(signal.SIGINT)
            self.assertEqual(process.wait(PATIENCE), 130)

    def test_a_terminal_shows_length_gap_and_time_left(self) -> None:
        reader, terminal = pty.openpty()
        self.addCleanup(os.close, reader)
        self.start(EXAMPLE, "--time-limit", "1h", "--best-known", 1e7, stderr=terminal)
        os.close(terminal)
        shown = b""
        while not re.search(rb"\r.* length \d+  gap -?[\d.]+ %  .* left", shown):
            self.assertLess(len(shown), 50_000, shown[-200:])
            shown += os.read(reader, 1000)


if __name__ == "__main__":
    unittest.main()
