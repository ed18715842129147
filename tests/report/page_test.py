#!/usr/bin/env python3
"""The HTML report in headless Chromium."""

import json
import os
import shutil
import statistics
import subprocess
import sys
import unittest
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from viewing import FAIR, MARKUP, PATIENCE, POOR, ViewCase, records_in

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")

# Uses the page as a reader would, and notes what it shows.
READER = """
const all = selector => [...document.querySelectorAll(selector)];
const rows = id => all(`#${id} tbody tr`).filter(row => row.offsetHeight > 0)
                                         .map(row => [...row.cells].map(cell => cell.textContent));
const seen = {results: rows("results"), failures: rows("failures"), overview: rows("overview"),
              winners: all("#results b").map(cell => cell.parentElement.cellIndex),
              ties: all("#results td i").map(cell => cell.parentElement.cellIndex),
              overflow: all("#results .scroll").map(box => box.scrollWidth - box.clientWidth),
              title: document.title,
              strangers: all("img, [src], link, [href]:not([href^='#'])").length,
              tours: all(".route path").map(path => path.getTotalLength()),
              curves: all("#tours .chart g").length, ranges: all("#tours .range").length,
              scaling: all("#scaling .chart").length, targets: all("#targets .chart").length,
              pairs: rows("comparison")};
URL.createObjectURL = blob => (seen.saved = [blob.type, blob.size > 1000], "#");
HTMLAnchorElement.prototype.click = function () { seen.saved.push(this.download); };
all("#targets .chart button")[0].click();
const cities = all("#results button")[1];
cities.click();
seen.rising = rows("results").map(row => row[1]);
cities.click();
seen.falling = rows("results").map(row => row[1]);
const picture = all(".picture svg")[0], width = picture.clientWidth;
picture.dispatchEvent(new MouseEvent("click", {bubbles: true}));
seen.enlarged = picture.clientWidth > width;
const filter = document.querySelector("#filter");
filter.value = "I1";
filter.dispatchEvent(new Event("input"));
seen.filtered = rows("results").map(row => row[0]);
seen.cards = all("article").filter(card => card.offsetHeight > 0).length;
document.body.textContent = "@@" + encodeURIComponent(JSON.stringify(seen)) + "@@";
"""


class Page(ViewCase):
    def read(self, *folders: str) -> Any:
        self.kdtour("report", *folders, "-o", "page.html")
        page = Path("page.html").resolve()
        page.write_text(page.read_text().replace(
            "</body>", f"<script>onload = () => {{{READER}}}</script></body>"))
        done = subprocess.run(
            [str(CHROMIUM), "--headless", "--disable-gpu", "--disable-quic", "--no-first-run",
             "--disable-background-networking", "--disable-component-update", "--disable-sync",
             *(["--no-sandbox"] if os.geteuid() == 0 else []), "--window-size=1280,900",
             f"--user-data-dir={page.with_name('profile')}", "--dump-dom", page.as_uri()],
            capture_output=True, text=True, timeout=PATIENCE)
        self.assertNotIn("onload", done.stdout, done.stderr)
        return json.loads(unquote(done.stdout.split("@@")[1]))

    def test_two_folders_and_a_study_can_be_read_sorted_and_filtered(self) -> None:
        self.instances([100, 90, 1000])
        odd = MARKUP.replace("/", "")
        Path(f"in/{odd}.tsp").write_text("TYPE: TSP\nDIMENSION: 3\n")
        runs = self.batch("in", *FAIR, "--seeds", "1-3", "--restarts", "2", status=1)
        self.kdtour("batch", "in", *POOR, "--out-dir", odd, status=1)
        self.rename("in/i0.tsp", MARKUP)
        self.kdtour("scale", "in/i0.tsp", *FAIR, "--threads", "1,2", "--out-dir", "study")
        seen = self.read("out", odd, "study")

        lengths = [each["length"] for each in runs if each["file"] == "in/i2.tsp"]
        mean = statistics.mean(lengths)
        self.assertEqual(seen["results"][2][:7],
                         ["i2", "1000", "", "3", str(min(lengths)), f"{mean:.1f}",
                          f"{100 * statistics.stdev(lengths) / mean:.3f}"])
        self.assertEqual(seen["winners"], [4, 4, 4])
        self.assertEqual([row[:4] for row in seen["overview"]],
                         [["out", "9 of 12", "0", "3"], [odd, "3 of 4", "0", "1"]])
        self.assertEqual([(odd in row[3], row[0], row[2]) for row in seen["failures"]],
                         [(True, f"{odd}, out", "1, 2, 3")])
        self.assertEqual((seen["title"], seen["strangers"]), (f"kdtour: out, {odd}, study", 0))
        self.assertEqual([length > 1000 for length in seen["tours"]], [True] * 3)
        self.assertEqual([seen[name] for name in ["curves", "ranges", "scaling", "targets"]],
                         [6, 3, 3, 2])
        self.assertEqual([row[:6] for row in seen["pairs"]], [["out", odd, "3", "3", "0", "0"]])
        self.assertEqual(seen["saved"], ["image/svg+xml", True, "time-to-target.svg"])
        self.assertEqual(seen["rising"], ["90", "100", "1000", ""])
        self.assertEqual(seen["falling"], ["1000", "100", "90", ""])
        self.assertEqual((seen["enlarged"], seen["filtered"], seen["cards"]), (True, ["i1"], 1))

    def test_three_folders_fit_side_by_side_with_ties_bounds_and_total_times(self) -> None:
        self.instance("in/i1-has-a-name-as-long-as-users-give-them.tsp", 1000)
        self.instances([60])
        folders = [f"results/2026-12-{day}-the-night-of-the-long-name" for day in [1, 2, 3]]
        for folder, options in zip(folders, [FAIR, (*FAIR, "--total-time", "10m"), POOR]):
            self.kdtour("batch", "in", *options, "--seeds", "1-2", "--out-dir", folder,
                        "--best-known", "142382641")
        bounded, _ = records_in(self.kdtour(
            "batch", "in/i0.tsp", *POOR, "--seeds", "1-2", "--bound", "--out-dir", folders[2],
            "--overwrite", "--json"))
        seen = self.read(*folders)
        self.assertEqual(seen["overflow"], [0])
        self.assertEqual([row[4] for row in seen["results"]], ["2/2"] * 2)
        self.assertEqual((seen["winners"], seen["ties"]), ([], [5, 10, 5, 10]))
        self.assertEqual([row[3] for row in seen["results"]], [str(bounded["lower_bound"]), ""])
        self.assertEqual([(row[5], row[9]) for row in seen["overview"]],
                         [("", "2"), ("600", "2"), ("", "0")])


if __name__ == "__main__":
    if CHROMIUM is None:
        print("skipped: chromium is not on the PATH")
        sys.exit(77)
    unittest.main()
