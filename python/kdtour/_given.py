"""From all that a caller may hold in memory to the problems that the engine is given."""

from __future__ import annotations

import os
import warnings
from collections.abc import Mapping
from typing import Any

import numpy as np

from . import _arrays, _core, _graphs, _options, _tables
from ._instance import Instance
from ._running import caller_level, perform


def _refuse_unless(allowed: frozenset[str], keywords: dict[str, Any]) -> None:
    for name, value in keywords.items():
        is_set = value is not None and value is not False
        if is_set and name in _options.INPUT and name not in allowed:
            raise ValueError(f"{name} applies only to a file that is still to be read")


def _given_instance(instance: Instance) -> _core.Given:
    fields: dict[str, Any] = {**vars(instance), "file": os.fsencode(instance.file),
                              "edges": instance.edges}  # One that 0.2.0 pickled has none.
    for name in ("points", "matrix", "edges"):
        if fields[name] is not None:
            fields[name] = _arrays.real_array(fields[name], name)
    try:
        return _core.given_instance(fields)
    except RuntimeError:  # how pybind11 says that it cannot convert a value
        raise TypeError("a field of the instance is not of the type that read() gives") from None


def _given_array(source: Any, keywords: dict[str, Any]) -> _core.Given:
    _refuse_unless(_options.FOR_ARRAYS, keywords)
    names = []
    if isinstance(source, Mapping) and source and not np.isscalar(next(iter(source.values()))):
        names = list(map(str, source))
        source = list(source.values())
    if "matrix" in keywords:
        costs = _arrays.cost_array(source)
        if cities := _arrays.condensed_cities(costs):
            return _core.given_condensed(costs, cities)
        return _core.given_array(costs, True, names)
    return _core.given_array(_arrays.point_array(source, keywords.get("columns")), False, names)


def _given_table(source: Any, table: list[_tables.Column], keywords: dict[str, Any],
                 request: _core.Request) -> _core.Given:
    """A frame that the reader of tables refuses is read as an array, if it is one."""
    _refuse_unless(_options.FOR_TABLES, keywords)
    columns = [(name, _tables.cells_of(cells)) for name, cells in table]
    rows = len(columns[0][1])
    if any(len(cells) != rows for _, cells in columns):
        raise ValueError("a table's columns must be of one length")
    try:
        return perform(_core.reading_table(columns, request), brief=rows * len(columns) < 100_000)
    except ValueError as refusal:
        lacks_points = "matrix" not in keywords and (rows == 0 or any(
            isinstance(cells, np.ndarray) and np.isnan(cells).any() for _, cells in columns))
        if lacks_points or isinstance(source, Mapping) or keywords.get("columns"):
            raise
        try:
            given = _given_array(source, keywords)
        except (TypeError, ValueError):
            raise refusal from None
        # A refusal that asks for an option is about the labels, and any other about the cells.
        if not vars(refusal).get("options"):
            warnings.warn(f"{refusal}; so its labels are ignored", stacklevel=caller_level())
        return given


def only_array(source: Any) -> Any:
    """The array in an archive that `numpy.load` has opened. Anything else comes back as it is."""
    if not isinstance(source, np.lib.npyio.NpzFile):
        return source
    if len(source.files) != 1:
        raise ValueError(f"the archive holds the arrays {source.files}; pass one of them")
    return source[source.files[0]]


def given_in_memory(source: Any, keywords: dict[str, Any], request: _core.Request) -> _core.Given:
    """The problem of an array, a table, a dictionary, a graph or an instance."""
    if isinstance(source, Instance):
        _refuse_unless(_options.FOR_INSTANCES, keywords)
        return _given_instance(source)
    if _arrays.is_graph(source := only_array(source)):
        _refuse_unless(_options.FOR_GRAPHS, keywords)
        return _graphs.given_graph(source, keywords)
    if isinstance(source, Mapping) and source:
        table = _tables.table_of_mapping(source)
    else:
        table = _tables.table_of_frame(source, keywords)
    if table:
        return _given_table(source, table, keywords, request)
    return _given_array(source, keywords)
