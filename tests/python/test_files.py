"""Files and result folders, against the command."""

import csv
import gzip
import os
import pickle
import shutil
from pathlib import Path
from typing import Any

import numpy as np
import pytest

import kdtour
from helpers import INPUTS, command, uniform

CASES = list(csv.DictReader((INPUTS / "cases.csv").read_text().splitlines()))
PLAIN_FILES = [case["file"] for case in CASES if not case["flags"] and case["optimum"] != "error"
               and " " not in case["optimum"]]


def solved_by_command(file: Path, folder: Path, *flags: str) -> tuple[dict[str, Any], list[int]]:
    """Its record, and the ids of its tour."""
    tour = folder / "command.tour"
    [record] = command("solve", file, "-q", "-o", tour, *flags)
    words = tour.read_text(errors="replace").split("TOUR_SECTION")[1].split()
    return record, [int(word) for word in words[:words.index("-1")]]


def timeless(record: dict[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in record.items()
            if "seconds" not in name and name not in ("tour_file", "threads", "started")}


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize("name", PLAIN_FILES)
def test_a_file_gets_the_commands_tour_and_record(name: str, tmp_path: Path) -> None:
    record, ids = solved_by_command(INPUTS / name, tmp_path)
    instance = pickle.loads(pickle.dumps(kdtour.read(INPUTS / name)))
    assert (instance.name, instance.cities) == (record["name"], record["cities"])
    for source in (INPUTS / name, instance):
        result = kdtour.solve(source)
        assert timeless(result.record) == timeless(record)
        assert result.ids is not None
        assert list(result.ids) == list(instance.ids[result.order]) == ids
        assert kdtour.tour_length(source, result) == result.length == record["length"]
        assert kdtour.tour_length(source, tmp_path / "command.tour") == result.length
        assert kdtour.bound(source) == command("bound", INPUTS / name)[0]["lower_bound"]


@pytest.mark.parametrize("shape, options, flags", [
    ((150, 2), {}, ""),
    ((300, 3), {"seed": 2**63 + 5, "restarts": 2, "kicks": 50, "preset": "quick"},
     f"--seed {2**63 + 5} --restarts 2 --kicks 50 --preset quick"),
    ((200, 2), {"construct": "greedy", "improve": ["2opt", "2path"], "path_length": np.int8(3),
                "neighbors": 7}, "--construct greedy --improve 2opt,2path --path-length 3 "
                                 "--neighbours 7"),
    ((200, 2), {"open": True, "start": 9, "end": 0, "metric": "manhattan", "target": None},
     "--open --start 10 --end 1 --metric manhattan"),
    ((30, 30), {"matrix": True, "generations": 5, "population": 6, "bound": True},
     "--matrix --generations 5 --population 6 --bound")])
def test_keywords_give_the_tour_of_the_commands_options(
        shape: tuple[int, int], options: Any, flags: str, tmp_path: Path) -> None:
    array: Any = uniform(*shape)
    np.save(file := tmp_path / "cities.npy", array)
    record, ids = solved_by_command(file, tmp_path, *flags.split())
    for source in (array, file):
        result = kdtour.solve(source, **options)
        assert list(result.order + 1) == ids
        assert (result.length, result.lower_bound) == (record["length"], record["lower_bound"])
    assert result.record["options"] == record["options"]


def test_ends_are_indices_whatever_the_ids_and_names(tmp_path: Path) -> None:
    file = tmp_path / "stops.csv"
    file.write_text("id,name,x,y\n3,1,0,0\n1,Zoë,5,0\n0,3,1,0\n2,Mill,3,0\n", encoding="utf-8")
    result = kdtour.solve(file, open=True, start=1, end=0)
    assert list(result.order) == [1, 3, 2, 0]
    assert result.ids is not None and list(result.ids) == [1, 2, 0, 3]
    assert result.names == ["Zoë", "Mill", "3", "1"]
    command("solve", file, "-o", tmp_path / "route.csv")
    assert kdtour.tour_length(kdtour.read(file), tmp_path / "route.csv") == 10


def test_an_instance_holds_the_files_numbers() -> None:
    stack = np.load(INPUTS / "three-instances.npy")
    second = kdtour.read(INPUTS / "three-instances.npy", instance=2, metric="maximum")
    assert second.points is not None and np.array_equal(second.points, stack[1])
    assert (second.matrix, second.metric, second.names) == (None, "maximum", None)
    costs = kdtour.read(INPUTS / "one-way.csv")
    assert kdtour.solve(matrix=costs.matrix).length == 123
    assert kdtour.read(INPUTS / "clean.tsp").metric == "EUC_2D"


def test_an_instance_keeps_its_fixed_edges_and_its_best_known_length(tmp_path: Path) -> None:
    text = (INPUTS / "clean.tsp").read_text().replace("EOF", "FIXED_EDGES_SECTION\n1 2\n3 8\n-1")
    (file := tmp_path / "fixed.tsp").write_text(text)
    assert kdtour.read(file).fixed_edges == [(0, 1), (2, 7)]
    assert kdtour.solve(kdtour.read(file)).length == kdtour.solve(file).length > 2399

    given = kdtour.read(INPUTS / "three-instances.txt", instance=1)
    [record] = command("solve", INPUTS / "three-instances.txt", "--instance", 1, "-q")
    assert given.best_known == kdtour.solve(given).record["best_known"] == record["best_known"]


def test_a_file_of_many_stands_for_all_of_them(tmp_path: Path) -> None:
    packed = tmp_path / os.fsdecode(b"caf\xe9 --open .gz")
    packed.write_bytes(gzip.compress((INPUTS / "three-instances.txt").read_bytes()))
    three = [2.63433183, 2.29767523, 1.92626831]
    assert [result.length for result in kdtour.solve_many(packed)] == three
    mixed: Any = [INPUTS / "clean.tsp", [(0, 0), (0, 1)], str(INPUTS / "three-instances.npy")]
    assert [result.length for result in kdtour.solve_many(mixed)] == [2399, 2, *three]
    with pytest.raises(ValueError, match=" --open .gz: .*`instance`.*`solve_many`"):
        kdtour.solve(packed)


def test_warnings_point_at_the_call() -> None:
    with pytest.warns(UserWarning, match="`metric`") as caught:
        kdtour.solve(INPUTS / "tiny-square.tsp")
    assert caught[0].filename == __file__


def test_several_tours_and_a_result_folder_start_a_search_as_in_the_command(tmp_path: Path) -> None:
    np.save(file := tmp_path / "cities.npy", points := uniform(150, 2))
    tours = [tmp_path / f"{seed}.tour" for seed in range(3)]
    for seed, tour in enumerate(tours):
        command("solve", file, "-q", "-o", tour, "--improve", "kicks", "--kicks", 50,
                "--seed", seed)
    flags = [word for tour in tours for word in ("--initial-tour", str(tour))]
    merged, _ = solved_by_command(file, tmp_path, "--preset", "quick", *flags)
    results = [kdtour.solve(points, improve="kicks", kicks=50, seed=seed) for seed in range(3)]
    assert len({result.length for result in results}) > 1
    for given in (tours, results, [tours[0], results[1], results[2].order]):
        length = kdtour.solve(file, preset="quick", initial_tour=given).length
        assert length == merged["length"] <= min(result.length for result in results)

    [record] = command("batch", file, "--out-dir", tmp_path / "night", "--quiet")
    sources: Any = [file, points]
    for source in sources:
        result = kdtour.solve(source, improve=[], initial_tour=tmp_path / "night")
        assert result.length == record["length"]


def test_a_result_folder_loads_as_the_records_of_the_report(tmp_path: Path) -> None:
    for name in ("clean.tsp", "geom.tsp"):
        shutil.copy(INPUTS / name, tmp_path)
    command("batch", tmp_path, "--out-dir", tmp_path / "night", "--quiet")
    records = kdtour.read_results(tmp_path / "night")
    assert records == command("report", tmp_path / "night")
    assert kdtour.read_results(tmp_path / "night", tmp_path / "night") == 2 * records
    with pytest.raises(ValueError, match="folder"):
        kdtour.read_results(INPUTS)
    pandas = pytest.importorskip("pandas")
    assert sorted(pandas.DataFrame(records)["length"]) == [2399, 15187410]
    assert kdtour.solve(pandas.DataFrame({"x": [0, 3], "y": [0.0, 4.0]})).length == 10
