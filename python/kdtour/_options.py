"""Keywords. They come from the command's own table, which also parses and checks their values."""

from __future__ import annotations

import difflib
import numbers
import os
import textwrap
from collections.abc import Collection, Iterable, Mapping
from datetime import timedelta
from typing import Any

import numpy as np

from . import _core
from ._arrays import index_array, whole_number
from ._result import Result

_ROWS = _core.option_rows()

# Which keywords say what.
ROUTE = frozenset({"open", "start", "end", "fixed_edges"})
INPUT = frozenset(name for name, _, is_input, _, _ in _ROWS if is_input) | ROUTE
FOR_INSTANCES = ROUTE | {"metric", "matrix"}
FOR_ARRAYS = FOR_INSTANCES | {"mirror", "columns"}
FOR_GRAPHS = ROUTE | {"matrix", "mirror", "cost"}
FOR_TABLES = FOR_ARRAYS | {"cost", "decimal"}
ALL = INPUT | {name for row in _ROWS for name in row[:2] if name} | {"threads", "memory_limit"}


def _text_of(name: str, value: object) -> str:
    """A value as it would be typed after the command's option."""
    if isinstance(value, str):
        return value.replace("_", "-") if name in ("metric", "construct", "improve") else value
    if isinstance(value, (bool, np.bool_)):
        return "true" if value else "false"
    if isinstance(value, np.timedelta64):  # which counts as an integer
        value = timedelta(seconds=float(value / np.timedelta64(1, "s")))
    if isinstance(value, (int, np.integer)):
        return str(int(value))
    if isinstance(value, (float, numbers.Real)):
        return repr(float(value))
    if isinstance(value, timedelta) and name == "time_limit":
        return repr(value.total_seconds())
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    if isinstance(value, (list, tuple)):
        return ",".join(_text_of(name, item) for item in value) or "none"
    raise TypeError(f"{name} cannot be of the type {type(value).__name__}")


def _refuse_keyword(function: str, name: str, allowed: Collection[str]) -> None:
    close = [] if name in ALL else difflib.get_close_matches(name, allowed, 1)
    hint = f"; did you mean '{close[0]}'?" if close else ""
    raise TypeError(f"{function}() got an unexpected keyword argument '{name}'{hint}")


def _edges_of(value: object) -> Any:
    edges = index_array(value, "fixed_edges")
    if edges.size > 0 and edges.shape[1:] != (2,):
        raise ValueError(f"fixed_edges must be pairs of indices, not of the shape {edges.shape}")
    return edges


def _order_of(value: object, name: str) -> Any:
    order = index_array(value.order if isinstance(value, Result) else value, name)
    if order.ndim != 1:
        raise ValueError(f"{name} must be one row of indices, not of the shape {order.shape}")
    return order


def _several_tours(value: Any) -> list[Any] | None:
    """The tours that an `initial_tour` lists, or None if it is one itself."""
    is_list = isinstance(value, (list, tuple)) or getattr(value, "ndim", 0) == 2
    if is_list and len(value) > 0 and not isinstance(value[0], numbers.Number):
        return list(value)
    return None


def make_request(function: str, keywords: dict[str, Any], allowed: Collection[str],
                 order: object = None) -> _core.Request:
    """Checks a function's keywords, of which None leaves one unset. `order` is one to measure."""
    texts = []
    tours = [] if order is None else [_order_of(order, "order")]
    own: dict[str, Any] = {}
    for name, value in keywords.items():
        if name not in allowed:
            _refuse_keyword(function, name, allowed)
        if value is None:
            continue
        if name in ("threads", "start", "end"):
            own[name] = whole_number(value, name, 1 if name == "threads" else 0)
        elif name == "memory_limit":
            own[name] = _text_of(name, value)
        elif name == "fixed_edges":
            own[name] = _edges_of(value)
        elif name == "initial_tour":
            for tour in _several_tours(value) or [value]:
                if isinstance(tour, (str, os.PathLike)):
                    texts.append((name, os.fsencode(tour)))
                else:
                    tours.append(_order_of(tour, name))
        else:
            texts.append((name, os.fsencode(_text_of(name, value))))
    return _core.Request(texts, own.get("threads", 0), own.get("memory_limit"), own.get("start"),
                         own.get("end"), own.get("fixed_edges"), tours)


def take_lists(keywords: dict[str, Any]) -> dict[str, list[Any]]:
    """Removes and returns the keywords of `solve_many` that have a value for each instance."""
    lists = {name: list(value.tolist() if hasattr(value, "tolist") else value)
             for name in ("seed", "target") if isinstance(value := keywords.get(name), Iterable)
             and not isinstance(value, (str, Mapping)) and getattr(value, "shape", None) != ()}
    if tours := _several_tours(keywords.get("initial_tour")):
        lists["initial_tour"] = tours
    for name in lists:
        del keywords[name]
    return lists


def options_help(described: Collection[str]) -> str:
    """A docstring's lines on the command's options, but for those `described` already."""
    lines = []
    for name, _, _, text, choices in _ROWS:
        if name not in described:
            listed = f": {', '.join(choices)}" if choices else ""
            lines += textwrap.wrap(f"{name}: {text}{listed}.", 92, initial_indent=" " * 4,
                                   subsequent_indent=" " * 8)
    return "\n".join(lines).lstrip()
