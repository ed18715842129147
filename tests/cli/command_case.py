"""What the tests of single commands share: a scratch folder and real kdtour processes."""

import contextlib
import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
INPUTS = ROOT / "tests" / "inputs"
KDTOUR = Path(os.environ.get("KDTOUR", ROOT / "build" / "kdtour")).resolve()
PATIENCE = 120


class CommandCase(unittest.TestCase):
    def setUp(self) -> None:
        self.enterContext(contextlib.chdir(self.enterContext(tempfile.TemporaryDirectory())))

    def kdtour(self, *arguments: object, status: int = 0,
               stdin: bytes = b"") -> tuple[str, str]:
        """Standard output and standard error of a run that must end with `status`."""
        done = subprocess.run([KDTOUR, *map(str, arguments)], input=stdin, capture_output=True,
                              timeout=PATIENCE)
        self.assertEqual(done.returncode, status, (arguments, done.stderr))
        return done.stdout.decode(), done.stderr.decode()

    def record(self, *arguments: object, status: int = 0, stdin: bytes = b"") -> Any:
        return json.loads(self.kdtour(*arguments, "--json", status=status, stdin=stdin)[0])
