"""From whatever holds a caller's numbers to arrays that the engine can copy."""

from __future__ import annotations

import math
import numbers
import operator
from collections.abc import Mapping, Set
from typing import Any

import numpy as np
from numpy.typing import NDArray

_LARGEST_INDEX = 2**31 - 1


def is_graph(value: Any) -> bool:
    """Whether it is one of NetworkX, or a sparse matrix of SciPy."""
    return hasattr(type(value), "adjacency") or hasattr(type(value), "tocoo")


def _array_of(value: Any, name: str) -> NDArray[Any]:
    if type(value) is np.ndarray:
        return value
    if is_graph(value):  # NumPy would take it for the list of its nodes.
        raise TypeError(f"{name} cannot be a graph")
    if isinstance(value, np.ma.MaskedArray) and np.any(value.mask):
        raise ValueError(f"{name} has masked entries; fill them first")
    try:
        array = np.asarray(None if isinstance(value, Mapping) else value)
    except ValueError as error:
        raise ValueError(f"{name} must have rows of one length: {error}") from None
    if array.ndim == 0:
        raise TypeError(f"{name} must be an array or a list, not {type(value).__name__}")
    return array


def real_array(value: Any, name: str) -> NDArray[Any]:
    """Coordinates or costs. An array of numbers comes back as it is, with no copy."""
    array = _array_of(value, name)
    if array.dtype.kind in "fiub":
        return array
    if array.dtype.kind != "O":
        kind = "text" if array.dtype.kind in "SUT" else array.dtype
        raise TypeError(f"{name} must hold real numbers, not {kind}")
    for item in array.flat:
        if not isinstance(item, numbers.Number) or isinstance(item, complex):
            raise TypeError(f"{name} must hold real numbers, not {type(item).__name__}")
    try:
        return array.astype(np.float64)
    except OverflowError:
        raise ValueError(f"{name} holds a number that is too large") from None


def point_array(value: Any, columns: Any) -> NDArray[Any]:
    """Coordinates, from the `columns` with those numbers if any are given."""
    array = real_array(value, "points")
    if columns is None or array.ndim != 2:
        return array
    listed = columns.split(",") if isinstance(columns, str) else columns
    picked = [str(each).strip() for each in listed]
    if not all(each.isdecimal() and 1 <= int(each) <= array.shape[1] for each in picked):
        raise ValueError(f"an array's columns count from 1 to {array.shape[1]}; names apply only "
                         "to a file or a data frame")
    return array[:, [int(each) - 1 for each in picked]]


def _mirrored(rows: list[NDArray[Any]], is_lower: bool) -> NDArray[np.float64]:
    """The square of a triangle whose rows leave out the diagonal, and so hold one empty row."""
    square = np.zeros((len(rows), len(rows)))
    for city, row in enumerate(rows):
        others = slice(0, city) if is_lower else slice(city + 1, None)
        square[city, others] = square[others, city] = row
    return square


def _square_of_ragged(value: Any) -> NDArray[np.float64] | None:
    """None unless the rows are a lower or an upper triangle, with or without its diagonal."""
    if not isinstance(value, (list, tuple)) or not all(hasattr(row, "__len__") for row in value):
        return None
    lengths = [len(row) for row in value]
    is_lower = lengths == sorted(lengths)
    if len(lengths) < 2 or (lengths if is_lower else lengths[::-1]) not in (
            list(range(first, first + len(lengths))) for first in (0, 1)):
        return None
    rows = [real_array(row, "matrix") for row in value]
    if 0 not in lengths:
        if all(not 0 < abs(row[-1 if is_lower else 0]) < math.inf for row in rows):
            rows = [row[:-1] if is_lower else row[1:] for row in rows]
        else:
            rows.insert(0 if is_lower else len(rows), np.empty(0))
    return _mirrored(rows, is_lower)


def cost_array(value: Any) -> NDArray[Any]:
    """Costs, with a triangle of ragged rows made square."""
    square = _square_of_ragged(value)
    return real_array(value, "matrix") if square is None else square


def condensed_cities(array: NDArray[Any]) -> int:
    """The cities of SciPy's condensed distances, or 0 if the array is something else."""
    cities, side = math.isqrt(2 * array.size) + 1, math.isqrt(array.size)
    if array.ndim != 1 or cities < 2 or math.comb(cities, 2) != array.size:
        return 0
    is_flat_square = side > 1 and side**2 == array.size and not array[::side + 1].any()
    return 0 if is_flat_square else cities


def index_array(value: Any, name: str) -> NDArray[np.int32]:
    """Indices of cities, in any shape."""
    array = _array_of(list(value) if isinstance(value, Set) else value, name)
    if array.size > 0:
        if array.dtype.kind not in "iu":
            raise TypeError(f"{name} must hold integer indices, not {array.dtype}")
        whole_number(int(array.min()), f"each index in {name}", 0)
        whole_number(int(array.max()), f"each index in {name}", 0)
    return array.astype(np.int32)


def whole_number(value: Any, name: str, least: int) -> int:
    """An index or a count."""
    if isinstance(value, bool) or not hasattr(value, "__index__"):
        raise TypeError(f"{name} must be an integer from {least}, not {value!r}")
    number = operator.index(value)
    if not least <= number <= _LARGEST_INDEX:
        raise ValueError(f"{name} must be from {least} to {_LARGEST_INDEX}, not {number}")
    return number
