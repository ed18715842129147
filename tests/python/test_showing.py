"""Pictures, help and the worked example."""

import doctest
import pickle
import re
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import numpy as np

import kdtour
from helpers import INPUTS, KDTOUR, ROOT, uniform

SVG = "{http://www.w3.org/2000/svg}"


def picture_of(result: kdtour.Result) -> ElementTree.Element:
    picture = ElementTree.fromstring(result._repr_svg_() or "")
    assert picture.tag == SVG + "svg" and picture.find(f".//{SVG}path") is not None
    return picture


def texts_of(result: kdtour.Result) -> set[str | None]:
    return {text.text for text in picture_of(result).iter(SVG + "text")}


def test_a_result_draws_itself_with_indices_or_names(tmp_path: Path) -> None:
    result = kdtour.solve([(0, 0), (4, 3), (0, 3), (4, 0)])
    assert repr(result) == "<kdtour.Result: 4 cities, length 14.0>"
    assert texts_of(pickle.loads(pickle.dumps(result))) >= {"0", "3", "4 cities, length 14.0"}
    (file := tmp_path / "stops.csv").write_text("name,lat,lon\n<b>&,1,179\nB,2,-179\nC,3,178\n")
    assert texts_of(kdtour.solve(file, open=True)) >= {"<b>&", "B", "C"}


def test_a_large_picture_is_coarser_and_costs_have_none() -> None:
    assert not texts_of(kdtour.solve(uniform(20_001, 3), improve="none"))
    assert kdtour.solve(INPUTS / "one-way.csv")._repr_svg_() is None


def test_the_help_is_true_and_names_every_option_of_the_command() -> None:
    assert doctest.testmod(kdtour) == (0, 3)
    usage = subprocess.check_output([KDTOUR, "solve", "--help"], text=True)
    options = set(re.findall(r"^ +(?:-\w, *)?--([a-z-]+)", usage, re.MULTILINE))
    assert "time-limit" in options
    for option in options - {"output", "trace", "certificate", "json", "quiet", "help"}:
        assert re.search(rf"\b{option.replace('-', '_')}[:,]", kdtour.solve.__doc__ or "")
    assert kdtour.__version__ in subprocess.check_output([KDTOUR, "--version"], text=True)


def test_the_manual_solves_again_after_adding_and_removing_cities() -> None:
    section = (ROOT / "docs" / "python.md").read_text("utf-8").split("## Solving again")[1]
    points = uniform(60, 2)
    names = {"kdtour": kdtour, "np": np, "points": points, "result": kdtour.solve(points),
             "keep": points[:, 0] > 0.1, "new_points": uniform(5, 2, seed=2)}
    exec(section.split("```python")[2].split("```")[0], names)
    assert len(vars(names["result"])["order"]) == sum(points[:, 0] > 0.1) + 5


def test_the_example_labels_a_data_set(tmp_path: Path) -> None:
    subprocess.run([sys.executable, ROOT / "examples" / "python" / "label_data_set.py", tmp_path,
                    "--parts", "2", "--instances", "3", "--cities", "20"], check=True)
    with np.load(tmp_path / "tsp20-0001.npz") as part:
        assert part["tours"].shape == (3, 20)
        for points, tour, length in zip(part["points"], part["tours"], part["lengths"]):
            assert kdtour.tour_length(points, tour) == length
