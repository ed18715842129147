"""From data frames and dictionaries to columns for the reader of tables."""

from __future__ import annotations

import numbers
import re
from collections.abc import Mapping
from typing import Any, TypeAlias

import numpy as np

# A name and a cell for each row. A table whose names are all empty has no header.
Column: TypeAlias = "tuple[str, Any]"

# A column's label that says nothing: a number, or what Polars and Arrow call a column without one.
_NO_NAME = re.compile(r"(column_|f|-)?[0-9.]+")


def frame_columns(frame: Any) -> list[Column] | None:
    """Those of a data frame or a record array, without its index. None for anything else."""
    if hasattr(frame, "iloc") and frame.ndim == 2:
        return [(str(name[-1] if isinstance(name, tuple) else name), cells)
                for name, cells in frame.items()]
    if hasattr(frame, "column_names"):
        return [(name, frame[name]) for name in frame.column_names]
    if hasattr(frame, "get_columns"):
        return [(cells.name, cells) for cells in frame.get_columns()]
    names = getattr(getattr(frame, "dtype", None), "names", None)
    return [(name, frame[name]) for name in names] if names and frame.ndim == 1 else None


def _aligned(columns: list[Column], labels: list[str]) -> list[Column]:
    """A matrix's columns in the order of its rows, with zeros on the diagonal. By that alone can
    the reader tell labels that are numbers from costs."""
    by_name = dict(columns)
    aligned = [(label, cells_of(by_name[label]).copy()) for label in labels]
    for city, (_, cells) in enumerate(aligned):
        cells[city] = "0" if isinstance(cells, list) else 0
    return [("", labels), *aligned]


def table_of_frame(frame: Any, keywords: dict[str, Any]) -> list[Column] | None:
    """The table that a frame is saved as. None if it is no frame, or says no more than an array."""
    if hasattr(frame, "to_frame") and getattr(getattr(frame, "index", None), "nlevels", 1) == 2:
        frame = frame.rename_axis(["from", "to"]).to_frame("cost")  # a series of costs by pair
    if not (columns := frame_columns(frame)):
        return None
    names = [name for name, _ in columns]
    is_bare = all(map(_NO_NAME.fullmatch, names))
    if hasattr(frame, "iloc"):
        index = frame.index
        labels = list(map(str, index)) if len(index) == len(set(names)) == len(names) else []
        is_matrix = set(labels) == set(names) and (len(names) > 3 or "matrix" in keywords
                                                   or not is_bare)
        if is_matrix and not labels == names == list(map(str, range(len(names)))):
            return _aligned(columns, labels)
        # Whole numbers without a name only count the rows, as they do after filtering or sorting.
        if index.dtype.kind not in "iu" or (index.name is not None and not is_bare):
            columns[:0] = [("" if name is None else str(name), index.get_level_values(level))
                           for level, name in enumerate(index.names)]
    if not is_bare:
        return columns
    needs_reader = keywords.get("cost") or any(
        isinstance(cells, list) or (keywords.get("mirror") and np.isnan(cells).any())
        for cells in (cells_of(column) for _, column in columns))
    return [("", cells) for _, cells in columns] if needs_reader else None


def table_of_mapping(mapping: Mapping[Any, Any]) -> list[Column] | None:
    """Its pairs, its columns or its labelled rows. None if each value is a row of plain numbers."""
    keys, values = list(mapping), list(mapping.values())
    if all(isinstance(key, tuple) and len(key) == 2 for key in keys) and np.isscalar(values[0]):
        return [*zip(("from", "to"), zip(*keys)), ("cost", values)]
    if not hasattr(values[0], "__len__"):
        return None
    words = {str(key).lower() for key in keys}
    # Many short values are named points, even if one is called x and another y.
    has_column_names = (len(keys) <= 6 or len(values[0]) > 3) and (
        {"x", "y"} <= words or bool(words & {"lat", "latitude", "from"}))
    if not all(isinstance(row, Mapping) for row in values):
        return list(zip(map(str, keys), values)) if has_column_names else None
    inner = {key: None for row in values for key in row}
    if inner and inner.keys() <= mapping.keys():
        columns = [(str(key), [row.get(key) for row in values]) for key in keys]
        return _aligned(columns, list(map(str, keys)))
    if has_column_names:
        return [(str(key), [cells.get(row) for row in inner]) for key, cells in mapping.items()]
    return [("", keys), *((str(key), [row.get(key) for row in values]) for key in inner)]


def _is_missing(cell: object) -> bool:
    return not isinstance(cell, str) and str(cell) in ("None", "nan", "<NA>", "NaT")


def cells_of(column: Any) -> Any:
    """An array of doubles, with NaN for a blank, if they can hold the cells. Otherwise a list of
    the cells as text."""
    cells = np.asarray(column) if hasattr(column, "__array__") else np.fromiter(column, object)
    if cells.ndim != 1:
        raise ValueError(f"a table's column must be one row of cells, not {cells.shape}")
    if cells.dtype.kind in "fb" or (cells.dtype.kind in "iu" and np.all(abs(cells) <= 2**53)):
        return cells.astype(np.float64, copy=False)
    items = [None if _is_missing(cell) else cell for cell in cells]
    if any(isinstance(item, Mapping) for item in items):
        raise TypeError("a table's cell must be a number or text, not a dictionary")
    if cells.dtype.kind == "O" and all(isinstance(item, numbers.Real) and abs(item) <= 2**53
                                       for item in items if item is not None):
        return np.array(items, np.float64)
    return ["" if item is None else str(item) for item in items]
