"""Data as people really hold it. Each of these calls was once misread or refused."""

import json
from pathlib import Path
from typing import Any

import numpy as np
import pytest

import kdtour
from helpers import distances, uniform

pd = pytest.importorskip("pandas")


@pytest.fixture(autouse=True)
def in_the_folder_of_cases(monkeypatch: Any) -> None:
    monkeypatch.chdir(Path(__file__).parent / "cases")


def loaded(name: str) -> Any:
    return json.loads(Path(name).read_text())


def test_a_frame_is_read_by_its_labels() -> None:
    assert kdtour.solve(pd.read_csv("id-column.csv")).length == 31.0792011
    assert kdtour.solve(pd.read_csv("lon-lat.csv"), metric="great-circle").length == 1837833.72
    assert kdtour.solve(pd.read_csv("lon-lat.csv")[["lat", "lon"]]).length == 1837833.72
    assert kdtour.solve(pd.read_csv("travel-times.csv")).length == 120
    assert kdtour.solve(matrix=pd.DataFrame(loaded("towns.json")).fillna(0)).length == 1295


def test_half_a_matrix_is_enough() -> None:
    assert kdtour.solve(matrix=loaded("triangle.json"), mirror=True).length == 294
    frame = pd.read_csv("half-blank.csv", index_col=0)
    for form in (frame, pd.DataFrame(frame.to_numpy())):
        assert kdtour.solve(matrix=form, mirror=True).length == 294


@pytest.mark.parametrize("cities", [3, 4, 9])
def test_every_triangle_stands_for_its_square(cities: int) -> None:
    square = distances(uniform(cities, 2))
    lower = [row[:city].tolist() for city, row in enumerate(square)]
    upper = [row[city + 1:] for city, row in enumerate(square)]
    expected = kdtour.solve(matrix=square, open=True)
    forms: Any = [lower, lower[1:], upper, upper[:-1], [[*row, 0] for row in lower],
                  [[np.inf, *row] for row in upper], np.concatenate(upper)]
    for form in forms:
        result = kdtour.solve(matrix=form, open=True)
        assert (list(result.order), result.length) == (list(expected.order), expected.length)


def test_scipys_condensed_distances() -> None:
    condensed = pytest.importorskip("scipy.spatial").distance.pdist(np.load("features.npy"))
    assert kdtour.solve(matrix=condensed, open=True).length == 14.4833035
    assert kdtour.solve_many(matrix=[condensed], open=True)[0].length == 14.4833035


def test_what_only_has_the_size_of_condensed_distances_is_refused() -> None:
    square = distances(uniform(6, 2))
    with pytest.raises(ValueError, match="square"):
        kdtour.solve(matrix=square.ravel())
    for rows in (square, square.tolist()):
        with pytest.raises(ValueError, match="square"):
            kdtour.solve_many(matrix=rows)


def test_costs_that_differ_only_by_rounding_are_symmetric() -> None:
    assert kdtour.solve(matrix=np.load("correlation.npy"), open=True,
                        fixed_edges=[(0, 1), (2, 3), (4, 5), (6, 7)]).length == 5.10937199


def test_dictionaries() -> None:
    points = loaded("named-points.json")
    result = kdtour.solve(points)
    assert result.length == 304.27036
    assert result.names == [list(points)[city] for city in result.order]
    rows = {name: {"y": y, "x": x} for name, (x, y) in points.items()}
    frame = pd.DataFrame(rows).T
    for form in (rows, frame.to_dict(), frame.to_dict("list")):
        assert kdtour.solve(form).length == 304.27036
    assert kdtour.solve({"x": [0, 3, 3], "y": [0, 0, 4]}).length == 12
    with pytest.raises(ValueError, match="shape"):
        kdtour.solve({"Ash": (0, 0, 1, 5), "Bay": (4, 3, 2, 7)})

    towns = loaded("towns.json")
    assert kdtour.solve(matrix=towns).length == 1295
    assert kdtour.solve({(a, b): towns[a][b] for a in towns for b in towns[a]}).length == 1295
    assert [each.length for each in kdtour.solve_many({"a.tsp": points})] == [304.27036]


def test_an_order_may_repeat_its_first_city() -> None:
    points = list(loaded("named-points.json").values())
    closed = [0, 5, 6, 3, 1, 4, 7, 2, 0]
    assert kdtour.tour_length(points, closed) == 474.040936
    assert kdtour.solve(points, initial_tour=closed).length == 304.27036
    with pytest.raises(ValueError, match="twice"):
        kdtour.tour_length(points, closed, open=True)


def test_an_archive_stands_for_its_one_array(tmp_path: Path) -> None:
    with np.load("set.npz") as archive:
        for source in (archive, "set.npz"):
            assert [result.length for result in kdtour.solve_many(source)] == [
                3.07432507, 2.56535282, 2.15937289]
    np.savez(tmp_path / "two.npz", points=uniform(5, 2), more=uniform(5, 2))
    with np.load(tmp_path / "two.npz") as archive, pytest.raises(ValueError, match="'more'"):
        kdtour.solve(archive)


def test_graphs_and_sparse_matrices_are_not_misread() -> None:
    nx = pytest.importorskip("networkx")
    pytest.importorskip("scipy")
    roads = nx.from_pandas_edgelist(pd.read_csv("roads.csv"), edge_attr=True)
    streets = nx.Graph([(tuple(a), tuple(b), {"weight": w}) for a, b, w in loaded("streets.json")])
    sparse = nx.to_scipy_sparse_array(roads, format="csr")
    for source, length in ((roads, 393), (streets, 1476), (sparse, 393), (sparse.todok(), 393)):
        assert kdtour.solve(source).length == kdtour.solve(matrix=source).length == length
        assert [result.length for result in kdtour.solve_many(source)] == [length]
    for view in (streets.nodes, streets.adj, streets.edges):
        with pytest.raises((TypeError, ValueError)):
            kdtour.solve(view)
    with pytest.warns(UserWarning, match="no edge"):
        kdtour.solve(matrix=nx.to_numpy_array(roads))
    assert kdtour.solve(matrix=nx.to_numpy_array(roads, nonedge=np.inf)).length == 393


def test_an_array_draws_the_warnings_of_a_file() -> None:
    with pytest.warns(UserWarning, match="degrees.*`metric`"):
        kdtour.solve(degrees := pd.read_csv("lon-lat.csv").to_numpy())
    assert kdtour.solve(degrees, metric="great-circle", columns=[2, 1]).length == 1837833.72
    with pytest.warns(UserWarning, match="ids.*`columns`"):
        kdtour.solve(with_ids := pd.read_csv("id-column.csv").to_numpy())
    assert kdtour.solve(with_ids, columns="2,3").length == 31.0792011
    for dimensions in (2, 3):
        kdtour.solve_many(uniform(100, 5, dimensions))  # A warning would fail the test.
