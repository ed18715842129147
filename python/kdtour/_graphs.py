"""From the graphs of NetworkX and the sparse matrices of SciPy to lists of edges."""

from __future__ import annotations

import numbers
from typing import Any

import numpy as np

from . import _arrays, _core


def _cost_attribute(graph: Any) -> Any:
    """The edges' weight, or else their only number. None if they have none, and each costs 1."""
    numeric: dict[Any, None] = {
        name: None for *_, data in graph.edges(data=True) for name, value in data.items()
        if name == "weight" or isinstance(value, numbers.Number) and not isinstance(value, bool)}
    if "weight" in numeric:
        return "weight"
    if len(numeric) > 1:
        raise ValueError(f"the edges have the attributes {list(numeric)}; choose one with `cost`")
    return next(iter(numeric), None)


def _given_network(graph: Any, attribute: Any, mirror: bool) -> _core.Given:
    index = {node: i for i, node in enumerate(graph)}
    edges = []
    for a, b, data in graph.edges(data=True):
        cost = 1 if attribute is None else data.get(attribute)
        if not isinstance(cost, numbers.Number):
            raise ValueError(f"the edge from {a!r} to {b!r} has no number as its {attribute!r}")
        edges.append((index[a], index[b], cost))
        if mirror and not graph.has_edge(b, a):
            edges.append((index[b], index[a], cost))
    given = _core.given_graph(len(index), _arrays.real_array(edges, "the edges").reshape(-1, 3),
                              graph.is_directed(), [repr(node).strip("'") for node in index])
    given.nodes = list(index)
    return given


def _given_sparse(matrix: Any) -> _core.Given:
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise ValueError(f"a matrix must be square, with the shape (n, n), not {matrix.shape}")
    entries = matrix.tocoo(copy=True)
    entries.sum_duplicates()
    edges = np.column_stack((entries.row, entries.col, _arrays.real_array(entries.data, "matrix")))
    return _core.given_graph(matrix.shape[0], edges, None, [])


def given_graph(graph: Any, keywords: dict[str, Any]) -> _core.Given:
    """The cities are in the order of the nodes. Where no edge is stored, none may be taken."""
    if hasattr(graph, "tocoo"):
        return _given_sparse(graph)
    attribute = keywords.get("cost") or _cost_attribute(graph)
    return _given_network(graph, attribute, bool(keywords.get("mirror")))


def name_cities(graph: Any, keywords: dict[str, Any]) -> None:
    """Puts its index in place of a node that is given as the start or the end."""
    for name in ("start", "end"):
        node = keywords.get(name)
        if node is not None and not hasattr(node, "__index__") and not hasattr(graph, "tocoo"):
            if node not in graph:
                raise ValueError(f"{name} is {node!r}, which is no node of the graph")
            keywords[name] = list(graph).index(node)
