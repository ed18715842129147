#!/usr/bin/python3
"""The commands of docs/experiment.md, run as they stand there."""

import os
import re
import subprocess
import unittest
from pathlib import Path
from xml.etree import ElementTree

from viewing import KDTOUR, PATIENCE, ROOT, ViewCase

PAGE = (ROOT / "docs" / "experiment.md").read_text()


class Experiment(ViewCase):
    def test_the_page_leads_from_instances_to_a_table_a_test_and_a_figure(self) -> None:
        self.instances([30, 40, 50])
        Path("in").rename("instances")
        script = "".join(re.findall(r"^```sh\n(.*?)^```", PAGE, re.DOTALL | re.MULTILINE))
        self.assertEqual({line.split()[0] for line in script.splitlines()}, {"kdtour"})
        done = subprocess.run(["sh", "-ec", script], capture_output=True, text=True,
                              env={**os.environ, "PATH": f"{Path(KDTOUR).parent}:{os.defpath}"},
                              timeout=PATIENCE)
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertNotIn("warning", done.stderr)

        table = Path("table.tex").read_text()
        self.assertEqual(re.findall(r"^(i\d) & (\w+) & \d+ & 10 & ", table, re.MULTILINE),
                         [(f"i{i}", folder) for i in range(3) for folder in ["quick", "good"]])
        self.assertRegex(table, r"Wilcoxon W & p \\\\\n\\hline\nquick & good & 3 & ")
        figures = set(re.findall(r"figures/[\w-]+\.svg", PAGE.replace("NAME", "i0")))
        self.assertEqual(len(figures), 3)
        for figure in figures:
            self.assertEqual(len(ElementTree.parse(figure).findall("{*}g")), 2)


if __name__ == "__main__":
    unittest.main()
