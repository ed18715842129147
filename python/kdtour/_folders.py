"""Result folders, as the rows that `kdtour report --json` prints."""

from __future__ import annotations

import json
from typing import Any

from . import _core
from ._reading import Path, path_bytes
from ._running import perform


def _rows(view: str, *folders: Path) -> list[dict[str, Any]]:
    lines = perform(_core.listing([path_bytes(each) for each in folders], view))
    return [json.loads(line) for line in lines.split("\n") if line]


def read_results(folder: Path, *folders: Path) -> list[dict[str, Any]]:
    """The records in the result folders of `kdtour batch`, as `kdtour report --json` prints them.

    `pandas.DataFrame(kdtour.read_results("night"))` has a row for each job. A batch may still be
    running in the folder.

    Raises:
        ValueError: One of them is not a result folder.
    """
    return _rows("records", folder, *folders)


def read_summary(folder: Path, *folders: Path) -> list[dict[str, Any]]:
    """Runs, hits, gaps and times for each instance and folder, as `kdtour report --summary`.

    Raises:
        ValueError: One of them is not a result folder.
    """
    return _rows("summary", folder, *folders)


def read_traces(folder: Path, *folders: Path) -> list[dict[str, Any]]:
    """Seconds and length at each point of each run's curve, as `kdtour report --traces`.

    Raises:
        ValueError: One of them is not a result folder.
    """
    return _rows("traces", folder, *folders)
