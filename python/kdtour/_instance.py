"""What a file holds."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray


@dataclass(frozen=True, eq=False, repr=False)
class Instance:
    """A problem that `read` took from a file. It can stand wherever the file's path can.

    Attributes:
        file, name: The path as given, and the instance's own name.
        points: The (n, 2) or (n, 3) coordinates, latitude first on the globe. For a matrix, where
            the file draws its cities, or None.
        matrix: The (n, n) costs, with a row for each origin and inf where forbidden, or None.
        metric: An unrounded distance such as "euclidean", or TSPLIB's type such as "EUC_2D".
        ids, names: The file's id for each city, and its name for each or None.
        fixed_edges: Pairs of indices that every tour must join.
        best_known: The best known length of a round trip, or None.
        edges: In place of `matrix` for a sparse graph of over 10,000 cities: a row for each
            direction of each connection, with the two indices and the cost. Otherwise None.
    """

    file: str
    name: str
    points: NDArray[np.float64] | None
    matrix: NDArray[np.float64] | None
    metric: str
    ids: NDArray[np.int64]
    names: list[str] | None
    fixed_edges: list[tuple[int, int]]
    best_known: float | None
    _details: tuple[object, ...]
    edges: NDArray[np.float64] | None = None

    @property
    def cities(self) -> int:
        """The number of cities."""
        return len(self.ids)

    def __repr__(self) -> str:
        return f"<kdtour.Instance {self.name!r}: {self.cities} cities, {self.metric}>"
