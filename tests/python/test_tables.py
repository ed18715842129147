"""A data frame gives what the same table gives as a file."""

import random
import warnings
from pathlib import Path
from typing import Any

import numpy as np
import pytest

import kdtour
from helpers import distances, uniform

pd = pytest.importorskip("pandas")

NAMES = ["Ash", "Bay, North", 'The "Cove"', "Zoë", "Elm 2", "Fir", "東京", "O'Hare", "Mill", "Pier"]


def table_of_points(chance: random.Random, cities: int) -> tuple[Any, dict[str, Any]]:
    axes = chance.choice([("x", "y"), ("X", "Y", "Z"), ("lat", "lon"), ("Longitude", "Latitude")])
    digits = chance.choice([0, 2, 5, 15])
    columns: dict[str, Any] = {
        axis: [round(chance.uniform(-80, 80), digits) for _ in range(cities)] for axis in axes}
    extras = {"id": chance.sample(range(chance.choice([50, 2**62])), cities),
              "name": chance.sample(NAMES, cities),
              "demand": [chance.choice([None, 1, 2.5]) for _ in range(cities)]}
    columns |= dict(chance.sample(list(extras.items()), chance.randint(0, 3)))
    frame = pd.DataFrame(dict(chance.sample(list(columns.items()), len(columns))))
    keys = [key for key in ("id", "name") if key in columns and chance.random() < 0.3]
    return frame.set_index(keys) if keys else frame, {}


def labelled_matrix(chance: random.Random, cities: int) -> tuple[Any, dict[str, Any]]:
    labels: Any = chance.sample(NAMES if chance.random() < 0.5 else [*range(10, 99)], cities)
    costs = np.round(1 + 99 * uniform(cities, cities, seed=chance.randrange(999)), 2)
    # In a file, numbers as labels around a blank diagonal could be one more city's costs.
    np.fill_diagonal(costs, chance.choice([0, np.nan]) if labels[0] in NAMES else 0)
    frame = pd.DataFrame(costs, labels, labels)
    if chance.random() < 0.3:
        return frame.where(np.tri(cities, dtype=bool)), {"mirror": chance.random() < 0.5}
    frame.iloc[0, 1] = chance.choice([np.nan, np.inf, 7])
    return frame[chance.sample(labels, cities)], {"matrix": chance.random() < 0.5}


def list_of_pairs(chance: random.Random, cities: int) -> tuple[Any, dict[str, Any]]:
    labels: Any = chance.choice([chance.sample(NAMES, cities), range(cities)])
    both_ways = chance.random() < 0.5
    rows = [(a, b, chance.randint(1, 99), chance.uniform(1, 9)) for a in labels for b in labels
            if a < b or (both_ways and a > b)]
    ends = chance.choice([("from", "to"), ("source", "target"), ("origin_id", "destination_id")])
    frame = pd.DataFrame(chance.sample(rows, len(rows)), columns=[*ends, "metres", "hours"])
    return (frame, {"cost": "hours"}) if chance.random() < 0.5 else (frame.iloc[:, :3], {})


def reading_of(source: Any, options: dict[str, Any]) -> tuple[Any, ...]:
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        result = kdtour.solve(source, preset="quick", **options)
    assert result.ids is not None
    return (list(result.order), result.length, list(result.ids), result.names,
            result.record["read_as"], [str(each.message).split(": ", 1)[1] for each in caught])


@pytest.mark.parametrize("library", ["pandas", "polars", "pyarrow"])
@pytest.mark.parametrize("make", [table_of_points, labelled_matrix, list_of_pairs])
def test_random_tables_read_alike_both_ways(make: Any, library: str, tmp_path: Path) -> None:
    module = pytest.importorskip(library)
    for seed in range(40):
        chance = random.Random(seed)
        frame, options = make(chance, chance.randint(4, 8))
        has_index = not isinstance(frame.index, pd.RangeIndex)
        frame.to_csv(file := tmp_path / "table.csv", index=has_index)
        if library != "pandas":
            flat = frame.rename_axis(frame.index.names if any(frame.index.names) else "")
            cells = (flat.reset_index() if has_index else frame).astype(object)
            columns = {str(name): [None if pd.isna(cell) else cell for cell in column]
                       for name, column in cells.items()}
            frame = module.table(columns) if library == "pyarrow" else (
                module.DataFrame(columns, strict=False))
        assert reading_of(frame, options) == reading_of(file, options), file.read_text()


def test_the_order_counts_a_frames_rows_whatever_its_index() -> None:
    frame = pd.DataFrame({"id": [9, 3, 7, 5], "x": [0, 5, 1, 3], "y": 0}, index=[4, 4, 0, 2])
    for form in (frame, frame.convert_dtypes(), frame.to_records(index=False)):
        result = kdtour.solve(form, open=True, start=0)
        assert result.ids is not None and list(result.ids) == [9, 7, 5, 3]
        assert (list(result.order), result.record["file"]) == ([0, 2, 3, 1], None)
    with pytest.warns(UserWarning, match="some rows are no cities"):
        kdtour.solve(frame.reset_index(drop=True).reindex([0, 99, 1, 2, 3]))


def test_numbers_as_labels_are_no_city() -> None:
    frame = pd.DataFrame(uniform(6, 3))
    assert kdtour.solve(frame[[1, 2]]).length == kdtour.solve(frame.to_numpy()[:, 1:]).length
    costs = pd.DataFrame(uniform(6, 6))
    expected = kdtour.solve(matrix=costs.to_numpy()).length
    for form in (costs.iloc[[3, 1, 0, 5, 4, 2]], costs[[3, 1, 0, 5, 4, 2]], costs.stack()):
        assert kdtour.solve(form, matrix=form.ndim == 2).length == expected


def test_frames_that_say_nothing_more_are_arrays() -> None:
    points = uniform(7, 3)
    expected = kdtour.solve(points)
    for names in (None, ["a", "b", "c"], ["column_0", "column_1", "column_2"]):
        result = kdtour.solve(pd.DataFrame(points, columns=names, index=range(20, 6, -2)))
        assert (list(result.order), result.length) == (list(expected.order), expected.length)
        assert result.ids is None
    costs = distances(points)
    assert kdtour.solve(matrix=pd.DataFrame(costs)).length == kdtour.solve(matrix=costs).length


def test_a_frames_faults_are_named() -> None:
    frame = pd.DataFrame({"name": list("abc"), "x": [0, 1, "one"], "y": [0, 1, 2]})
    with pytest.raises(ValueError, match="line 4: .*'one'"):
        kdtour.solve(frame)
    with pytest.raises(ValueError, match="line 3: .*missing"):
        kdtour.solve(pd.DataFrame({"x": [0, None, 2], "y": [0, 1, 2]}))
    with pytest.raises(TypeError, match="DataFrame"):
        kdtour.solve_many(frame)
    with pytest.raises(ValueError, match="instance 0: .*`columns`") as caught:
        kdtour.solve_many([pd.DataFrame(uniform(9, 4), columns=list("abcd"))])
    assert "columns" in vars(caught.value)["options"]
    twice = pd.DataFrame({"from": [0, 0, 1, 0], "to": [1, 2, 2, 1], "cost": [5, 6, 7, 8]})
    with pytest.warns(UserWarning, match="labels are ignored"):
        kdtour.solve(twice)
