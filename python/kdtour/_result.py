"""What a search gives."""

from __future__ import annotations

import json
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core

# More than a picture has room to label.
_MOST_LABELS = 1000


class Result:
    """A tour, and how it was found. In a notebook it draws itself.

    Attributes:
        order: The indices of the cities, from 0, in visiting order. The first is not repeated.
        length: An int where costs are whole numbers, and otherwise a float of nine digits.
        lower_bound: A length that no tour is below. None without `bound=True` or `prove=True`.
        ids, names: The cities' ids and names in a file, table or dictionary, in visiting order.
            None if there are none. The names of a NetworkX graph are its own nodes.
    """

    def __init__(self, order: NDArray[np.int64], length: float, lower_bound: float | None,
                 ids: NDArray[np.int64] | None, names: list[Any] | None, record: _core.Record,
                 places: NDArray[np.float64] | None, on_globe: bool,
                 nodes: list[Any] | None = None) -> None:
        self.order = order
        self.length = length
        self.lower_bound = lower_bound
        self.ids = ids
        self.names = names if nodes is None else [nodes[city] for city in order]
        self._record = record
        self._places = places
        self._on_globe = on_globe

    @cached_property
    def record(self) -> dict[str, Any]:
        """All that `kdtour solve --json` prints, such as the method, the options and the gap."""
        record: dict[str, Any] = json.loads(self._record.json())
        return {**record, "file": record["file"] or None}

    @property
    def status(self) -> str:
        """Either "solved", by a time limit too, or "interrupted"."""
        return str(self.record["status"])

    @property
    def ended_by(self) -> str | None:
        """Why it ended: "proof", "target", "convergence", "work", "time" or "signal"."""
        return self.record.get("ended_by")

    @property
    def optimal(self) -> bool:
        """Whether it is proven that no tour is shorter."""
        return bool(self.record.get("optimal"))

    @property
    def seconds(self) -> float:
        """The wall time that it took."""
        return float(self.record["seconds"])

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "record": self.record, "_record": None}

    def __repr__(self) -> str:
        return f"<kdtour.Result: {self._summary()}>"

    def _summary(self) -> str:
        cities = "1 city" if len(self.order) == 1 else f"{len(self.order)} cities"
        bound = "" if self.lower_bound is None else f", lower bound {self.lower_bound}"
        status = "" if self.status == "solved" else f", {self.status}"
        return f"{cities}, length {self.length}{bound}{status}"

    def _repr_svg_(self) -> str | None:
        if self._places is None:
            return None
        numbers = self.order if self.ids is None else self.ids
        labels = [str(label) for label in (self.names or numbers)[:_MOST_LABELS]]
        title = f"{self.record['name']}, " if self.record["file"] else ""
        return _core.route_picture(self._places, self._on_globe, "open" in self.record["options"],
                                   labels, title + self._summary())
