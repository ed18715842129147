"""What the tests of plot and report share."""

import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any

sys.path.append(str(Path(__file__).resolve().parents[1] / "jobs" / "batch"))

import harness  # noqa: E402

KDTOUR = harness.KDTOUR
ROOT = harness.ROOT
PATIENCE = harness.PATIENCE
POOR = harness.POOR
FAIR = harness.FAIR
records_in = harness.records_in
write_folder = harness.write_journal

MARKUP = "<img src=x onerror=\"document.title='run'\"></td>&amp;]]>"


def made_up(stem: str, seed: int, trace: Sequence[tuple[float, float]],
            **fields: Any) -> dict[str, Any]:
    """The entry of a run of ten seconds that ends with the last length of `trace`."""
    none = "0" * 16
    return {"file": f"{stem}.tsp", "name": stem, "cities": 50, "status": "solved",
            "length": trace[-1][1] if trace else None, "seconds": 10,
            "seconds_to_best": trace[-1][0] if trace else 0, "method": "made up", "options": {},
            "seed": seed, "threads": 1, "version": "0.2.0", **fields,
            "ledger": {"job": f"{stem}+seed{seed}", "path": f"/made-up/{stem}.tsp", "revision": 1,
                       "solved": "status" not in fields, "fingerprint": harness.digest(stem),
                       "source": none, "stamp": none, "settings": none, "tour": none,
                       "charged_seconds": 10},
            "trace": trace}


class ViewCase(harness.BatchCase):
    def rename(self, file: str, name: str) -> None:
        """Changes the name that an instance gives itself."""
        Path(file).write_text(Path(file).read_text().replace("sample", name))
