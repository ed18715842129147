"""Each fault raises ValueError or TypeError, with its cause."""

import dataclasses
from typing import Any

import numpy as np
import pytest

import kdtour
from helpers import INPUTS, run_script, uniform

POINTS = uniform(6, 2)
INF = np.inf
MASKED: Any = np.ma
# Two triangles that share city 0: every city has ways in and out, but no tour exists.
BOW_TIE = np.array([[0, 1, 1, 1, 1], [1, 0, 1, INF, INF], [1, 1, 0, INF, INF],
                    [1, INF, INF, 0, 1], [1, INF, INF, 1, 0]])


@pytest.mark.parametrize("source, options, error, cause", [
    (None, {}, TypeError, "needs points"),
    (POINTS, {"matrix": np.ones((6, 6))}, TypeError, "not both"),
    (7, {}, TypeError, "not int"),
    ({1: 2}, {}, TypeError, "not dict"),
    (POINTS * 1j, {}, TypeError, "complex"),
    ([["1", "2"]], {}, TypeError, "text"),
    ([[1, None]], {}, TypeError, "NoneType"),
    ([[1, 10**400]], {}, ValueError, "too large"),
    ([[1, 2], [3]], {}, ValueError, "rows of one length"),
    ([], {}, ValueError, r"shape .* not \(0,\)"),
    (np.zeros((0, 2)), {}, ValueError, "no cities"),
    (np.zeros((0, 0)), {"matrix": True}, ValueError, "no cities"),
    (np.ones((5, 5)), {}, ValueError, "matrix="),
    (np.ones((4, 5, 2)), {}, ValueError, "solve_many"),
    (POINTS, {"matrix": True}, ValueError, "square"),
    (np.broadcast_to(1, (60_000, 60_000)), {"matrix": True}, ValueError, "limit"),
    (MASKED.masked_less(POINTS, 0.5), {}, ValueError, "masked"),
    ([[0, 0, 0], [1, 1, np.nan]], {}, ValueError, "point 1 .*NaN"),
    ([[0, 0], [INF, 1]], {}, ValueError, "point 1 .*finite"),
    ([[0, 0], [95, 1]], {"metric": "great-circle"}, ValueError, "city 1 is not on the globe"),
    ([[0, 1], [np.nan, 0]], {"matrix": True}, ValueError, "from 1 to 0 .*NaN"),
    ([[0, -INF], [1, 0]], {"matrix": True}, ValueError, "from 0 to 1"),
    ([[0, INF], [1, 0]], {"matrix": True}, ValueError, "forbidden|no tour"),
    (BOW_TIE, {"matrix": True}, ValueError, "forbidden"),
    (np.ones((4, 4)), {"matrix": True, "metric": "maximum"}, ValueError, "`metric`"),
    (POINTS, {"timelimit": 1}, TypeError, "did you mean 'time_limit'"),
    (POINTS, {"time_limit": -1}, ValueError, "`time_limit`"),
    (POINTS, {"time_limit": np.nan}, ValueError, "`time_limit`"),
    (POINTS, {"seed": object()}, TypeError, "seed"),
    (POINTS, {"seed": -1}, ValueError, "`seed`"),
    (POINTS, {"preset": "fast"}, ValueError, "paper, quick, good, best"),
    (POINTS, {"columns": "x,y"}, ValueError, "only to a file"),
    (POINTS, {"threads": 0}, ValueError, "threads"),
    (POINTS, {"start": 6}, ValueError, "start is 6.* 0 to 5"),
    (POINTS, {"start": -1}, ValueError, "start"),
    (POINTS, {"start": 2**32}, ValueError, "start"),
    (POINTS, {"start": "Depot"}, TypeError, "start"),
    (POINTS, {"end": 2}, ValueError, "open"),
    (POINTS, {"open": True, "start": 2, "end": 2}, ValueError, "same city"),
    (POINTS, {"fixed_edges": [1, 2]}, ValueError, "pairs"),
    (POINTS, {"fixed_edges": [(1, 6)], "open": True}, ValueError, "fixed edge"),
    (POINTS, {"fixed_edges": [(0, 1), (1, 2), (2, 0)]}, ValueError, "fixed edges"),
    (POINTS, {"initial_tour": [0, 1, 2]}, ValueError, "city 3 is missing"),
    (POINTS, {"initial_tour": []}, ValueError, "city 0 is missing"),
    (POINTS, {"initial_tour": np.arange(6) + 2**32}, ValueError, "initial_tour"),
    (POINTS, {"initial_tour": np.arange(6.0)}, TypeError, "integer"),
    (POINTS, {"cancel": True}, TypeError, "Event"),
    (POINTS, {"memory_limit": "much"}, ValueError, "`memory_limit`"),
    (POINTS, {"callback": 3}, TypeError, "callback"),
    (INPUTS / "not-a-number.tsp", {}, ValueError, "not-a-number.tsp: line 9"),
    (INPUTS, {}, ValueError, "directory|folder"),
    ("missing.tsp", {}, ValueError, "missing.tsp"),
    ("missing.tsp", {}, FileNotFoundError, "missing.tsp"),
    ("nul\0.tsp", {}, ValueError, "null")])
def test_solve_names_the_cause(source: Any, options: Any, error: Any, cause: str) -> None:
    with pytest.raises(error, match=cause):
        kdtour.solve(source, **options)


def test_the_other_functions_refuse_what_does_not_apply() -> None:
    with pytest.raises(TypeError, match="preset"):
        kdtour.bound(POINTS, preset="best")
    with pytest.raises(TypeError, match="open"):
        kdtour.read(INPUTS / "clean.tsp", open=True)
    with pytest.raises(ValueError, match="city 4 is visited twice"):
        kdtour.tour_length(POINTS, [0, 1, 2, 3, 4, 4])
    with pytest.raises(ValueError, match="forbidden"):
        kdtour.tour_length(matrix=BOW_TIE, order=range(5))
    with pytest.raises(TypeError, match="order"):
        kdtour.tour_length(POINTS)


@pytest.mark.parametrize("change", [
    {"ids": np.arange(3)}, {"ids": np.zeros(8, int)}, {"names": ["one"]}, {"metric": "EUC_3D"},
    {"points": None}, {"fixed_edges": [(0, 99)]}, {"fixed_edges": 3}])
def test_an_instance_that_was_changed_is_checked(change: Any) -> None:
    with pytest.raises((ValueError, TypeError)):
        kdtour.solve(dataclasses.replace(kdtour.read(INPUTS / "clean.tsp"), **change))


def test_a_bad_instance_among_many_is_named_before_any_is_solved() -> None:
    solved = []
    for bad in (POINTS * np.nan, POINTS[0]):
        with pytest.raises(ValueError, match="instance 2"):
            kdtour.solve_many([POINTS, POINTS, bad], callback=lambda *args: solved.append(args))
    assert not solved


def test_an_instance_without_a_tour_costs_the_others_nothing() -> None:
    with pytest.raises(ValueError, match="instance 1: .*forbidden") as caught:
        kdtour.solve_many(matrix=[np.ones((4, 4)), BOW_TIE, np.ones((9, 9))])
    assert [result and result.length for result in vars(caught.value)["result"]] == [4, None, 9]


def test_a_lack_of_memory_or_threads_does_not_abort() -> None:
    done = run_script("""
        import resource
        points = np.random.default_rng(1).random((400, 2))
        used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
        resource.setrlimit(resource.RLIMIT_AS, (used + 3_500_000, resource.RLIM_INFINITY))
        print(kdtour.solve(points).status)
        try:
            kdtour.solve(matrix=np.broadcast_to(1, (9000, 9000)))
        except MemoryError:
            print("no memory")
        """)
    assert (done.returncode, done.stdout) == (0, "solved\nno memory\n"), done.stderr
