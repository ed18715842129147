"""Graphs, sparse matrices, and arrays that are used in place."""

import gc
import pickle
from pathlib import Path
from typing import Any

import numpy as np
import pytest

import kdtour
from helpers import distances, uniform

nx = pytest.importorskip("networkx")
sparse = pytest.importorskip("scipy.sparse")


def test_a_result_has_the_graphs_own_nodes() -> None:
    grid = nx.grid_2d_graph(6, 9)
    for result in (kdtour.solve(grid, start=(2, 3)), kdtour.solve_many([grid])[0]):
        assert result.names is not None
        assert (result.length, result.optimal) == (54, True)
        assert nx.is_path(grid, result.names + result.names[:1])
        assert result.names == [list(grid)[city] for city in result.order]
        assert pickle.loads(pickle.dumps(result)).names == result.names
    path = kdtour.solve(grid, open=True, start=(0, 0), end=(5, 8)).names
    assert path is not None and (path[0], path[-1]) == ((0, 0), (5, 8))


def test_the_costs_are_the_weights_or_the_attribute_that_is_named() -> None:
    graph = nx.MultiGraph()
    for a, b in zip("abcb", "bcaa"):
        graph.add_edge(a, b, km=2 + graph.number_of_edges(), minutes=10, road="A1")
    assert kdtour.solve(graph, cost="km").length == 9
    with pytest.raises(ValueError, match="'km', 'minutes'.*`cost`"):
        kdtour.solve(graph)
    with pytest.raises(ValueError, match="no number as its 'road'"):
        kdtour.solve(graph, cost="road")
    nx.set_edge_attributes(graph, 0.5, "weight")
    assert kdtour.solve(graph).length == 1.5


def test_a_directed_graph_leads_one_way_unless_it_is_mirrored() -> None:
    graph = nx.DiGraph([("a", "b"), ("b", "c"), ("a", "c")])
    with pytest.raises(ValueError, match="nothing leads from city 1 .'b'. to city 0 .'a'."):
        kdtour.solve(graph)
    assert kdtour.solve(graph, open=True).names == ["a", "b", "c"]
    assert kdtour.solve(graph, mirror=True).length == 3


def test_a_graph_without_a_tour_is_refused() -> None:
    with pytest.raises(ValueError, match="only link between 2 parts"):
        kdtour.solve(nx.barbell_graph(30, 0))
    with pytest.raises(ValueError, match="no tour avoids"):
        kdtour.solve(nx.petersen_graph())


def test_a_sparse_matrix_keeps_stored_zeros_and_adds_repeats() -> None:
    rows, columns = [0, 1, 2, 2], [1, 2, 0, 0]
    matrix = sparse.coo_matrix(([0, 2, 3, 4], (rows, columns)))
    assert kdtour.solve(matrix).length == 9
    assert matrix.nnz == 4
    half = sparse.triu(nx.to_scipy_sparse_array(nx.cycle_graph(40)))
    assert kdtour.solve(matrix=half, mirror=True).length == 40
    with pytest.raises(ValueError, match="square"):
        kdtour.solve(sparse.eye(3, 4))


def test_a_large_list_of_pairs_is_read_as_edges(tmp_path: Path) -> None:
    file = tmp_path / "ring.csv"
    file.write_text("from,to,km\n" + "".join(f"{i},{(i + 1) % 10_001},2\n" for i in range(10_001)))
    instance = kdtour.read(file)
    assert instance.matrix is None and instance.edges is not None
    assert instance.edges.shape == (20_002, 3)
    assert kdtour.solve(instance, preset="quick").length == 20_002


@pytest.mark.parametrize("kind", ["i1", "i2", "i4", "i8", "f4", "f8", ">i4"])
def test_an_array_that_is_used_in_place_gives_the_same_tour(kind: str) -> None:
    def costs(writeable: bool) -> Any:
        array = np.round(80 * distances(uniform(40, 2))).astype(kind)
        array[3, 5], array[7, 7] = 127, 99  # The first would pass for a code in one byte.
        array.flags.writeable = writeable
        return array

    def fresh() -> Any:
        for _ in range(3):
            yield costs(False)
            gc.collect()

    expected = kdtour.solve(matrix=costs(True))
    for result in kdtour.solve_many(matrix=fresh()):
        assert (list(result.order), result.length) == (list(expected.order), expected.length)
        assert result.record["read_as"] == "40 cities, asymmetric matrix"
