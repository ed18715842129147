"""Problems in memory, against slow obvious answers."""

import itertools
import math
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from typing import Any

import numpy as np
import pytest
from numpy.typing import NDArray

import kdtour
from helpers import distances, is_order, uniform

WHOLE = (uniform(40, 3) * 100).astype(int)


def plain_length(costs: NDArray[Any], order: Any, rules: dict[str, Any]) -> float:
    """Infinite for an order that breaks a rule."""
    legs = list(zip(order, [*order[1:], order[0]]))[:-1 if rules.get("open") else None]
    if (order[0] != rules.get("start", order[0]) or order[-1] != rules.get("end", order[-1])
            or not set(rules.get("fixed_edges", ())) <= set(legs)):
        return math.inf
    return float(sum(costs[leg] for leg in legs))


@pytest.mark.parametrize("rules", [
    {}, {"start": 3}, {"open": True}, {"open": True, "start": 2}, {"open": True, "end": 0},
    {"open": True, "start": 6, "end": 1, "fixed_edges": [(4, 2), (2, 0)]}])
def test_small_asymmetric_problems_with_forbidden_connections_are_solved(rules: Any) -> None:
    costs = uniform(7, 7)
    costs[costs < 0.15] = np.inf
    np.fill_diagonal(costs, np.nan)
    optimum = min(plain_length(costs, order, rules) for order in itertools.permutations(range(7)))
    result = kdtour.solve(matrix=costs, preset="best", bound=True, **rules)
    assert plain_length(costs, list(result.order), rules) == pytest.approx(optimum)
    assert result.length == pytest.approx(optimum)
    assert kdtour.tour_length(matrix=costs, order=result.order, **rules) == result.length
    assert result.lower_bound is not None and result.lower_bound <= result.length
    assert 0.7 * optimum < kdtour.bound(matrix=costs, **rules) <= result.length


@pytest.mark.parametrize("dimensions", [2, 3])
@pytest.mark.parametrize("metric, norm", [("euclidean", 2), ("manhattan", 1), ("maximum", np.inf)])
def test_lengths_are_unrounded_at_any_scale(dimensions: int, metric: str, norm: float) -> None:
    for scale in (1e-9, 1, 1e9):
        points = scale * uniform(30, dimensions)
        result = kdtour.solve(points, metric=metric)
        assert is_order(result.order, 30) and result.order[0] == 0
        legs = points[result.order] - points[np.roll(result.order, 1)]
        assert result.length == pytest.approx(np.linalg.norm(legs, norm, 1).sum(), rel=1e-8, abs=0)


def test_files_and_arrays_have_the_same_limits(tmp_path: Path) -> None:
    points: Any = np.array([(0, 0), (3e149, 0), (0, 4e149)])
    np.savetxt(file := tmp_path / "far.csv", points, delimiter=",")
    for source in (points, file):
        result = kdtour.solve(source, kicks=2**63 - 1, time_limit=0.01)
        assert result.length == pytest.approx(12e149)
    np.savetxt(file, 9 * points, delimiter=",")
    for source in (9 * points, file):
        with pytest.raises(ValueError, match="1e150"):
            kdtour.solve(source)
    file.write_text("EDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 0 0\n2 1 1e99\n")
    with pytest.raises(ValueError, match="angle"):
        kdtour.solve(file)


def test_great_circles_are_in_metres() -> None:
    result = kdtour.solve([(0, 0), (0, 180), (0, 90), (0, -90)], metric="great_circle")
    assert result.length == pytest.approx(2 * math.pi * 6371008.8)


def forms_of(array: Any) -> list[Any]:
    unaligned = np.zeros(array.size * 8 + 1, "u1")[1:].view("f8").reshape(array.shape)
    unaligned[:] = array
    frozen = array.astype(float)
    frozen.flags.writeable = False
    kinds = ["i1", "u1", "i2", "u4", "u8", ">i4", "f2", "f4", ">f8", np.longdouble, object]
    return [*(array.astype(kind) for kind in kinds), np.asfortranarray(array), unaligned, frozen,
            np.repeat(array, 2, axis=1)[:, ::2], array[::-1].copy()[::-1], array.tolist(),
            array.view(np.ma.MaskedArray), memoryview(array.copy()), tuple(map(tuple, array)),
            [[Decimal(int(row[0])), *map(Fraction, row[1:].tolist())] for row in array]]


@pytest.mark.parametrize("array", [WHOLE[:, :2], WHOLE, (uniform(12, 12) * 100).astype(int)])
def test_any_number_type_and_layout_gives_the_same_tour(array: NDArray[Any]) -> None:
    options: Any = {"matrix": array.shape[1] > 3, "preset": "quick"}
    expected = kdtour.solve(array.astype(float), **options)
    for form in forms_of(array):
        result = kdtour.solve(form, **options)
        assert (list(result.order), result.length) == (list(expected.order), expected.length)


def test_whole_costs_add_up_exactly_and_the_array_is_left_alone() -> None:
    costs = np.full((11, 11), 10**15 - 1)
    result = kdtour.solve(matrix=costs)
    assert isinstance(result.length, int) and result.length == 11 * (10**15 - 1)
    assert (costs == 10**15 - 1).all()


def test_costs_in_an_array_mean_what_they_mean_in_a_file() -> None:
    ring = np.full((5, 5), np.iinfo(np.int64).max)
    ring[range(5), [2, 3, 4, 0, 1]] = 3
    assert list(kdtour.solve(matrix=ring).order) == [0, 2, 4, 1, 3]
    costs = distances(uniform(9, 2))
    assert kdtour.solve(matrix=np.triu(costs), mirror=True).length == (
        kdtour.solve(matrix=costs).length)
    with pytest.warns(UserWarning, match="`mirror`"):
        kdtour.solve(matrix=np.triu(costs))


def test_the_smallest_problems() -> None:
    assert list(kdtour.solve([(1, 2)]).order) == [0]
    assert kdtour.solve([(0, 0), (3, 4)]).length == 10
    assert kdtour.solve([(0, 0), (3, 4)], open=True).length == 5
    assert kdtour.solve(matrix=[[0, 1], [5, 0]]).length == 6
    assert kdtour.solve(np.zeros((20, 2))).length == 0
    assert kdtour.solve_many([]) == []


def test_an_initial_tour_is_never_lengthened() -> None:
    points = uniform(200, 2)
    good = kdtour.solve(points)
    assert kdtour.solve(points, preset="quick").length > good.length
    for tour in (good, good.order, good.order.tolist()):
        assert kdtour.solve(points, preset="quick", initial_tour=tour).length <= good.length
    assert kdtour.solve(points, improve=[], initial_tour=range(200)).length == (
        kdtour.tour_length(points, np.arange(200)))


@pytest.mark.parametrize("threads", [1, 2])
def test_many_instances_get_what_each_gets_alone_in_order(threads: int) -> None:
    stack = uniform(6, 30, 2)
    ragged = [uniform(cities, 2) for cities in (5, 60, 1, 25)]
    matrices = np.array([distances(points) for points in stack])
    cases: Any = [(stack, False, stack), (iter(ragged), False, ragged), (matrices, True, matrices)]
    for instances, matrix, alone in cases:
        results = kdtour.solve_many(instances, matrix=matrix, seed=3, threads=threads)
        assert [list(result.order) for result in results] == [
            list(kdtour.solve(each, matrix=matrix, seed=3).order) for each in alone]
    assert len(kdtour.solve_many(matrix=matrices)) == 6


def test_each_of_many_instances_may_have_its_own_seed_target_and_initial_tour() -> None:
    stack = uniform(3, 80, 2)
    seeds = np.array([5, 2**63 + 1, 7], np.uint64)
    results = kdtour.solve_many(stack, seed=seeds, target=[None, 100, None])
    assert [result.record["seed"] for result in results] == seeds.tolist()
    assert [result.ended_by == "target" for result in results] == [False, True, False]
    assert list(results[2].order) == list(kdtour.solve(stack[2], seed=7).order)
    for tours in (results, np.stack([result.order for result in results])):
        again = kdtour.solve_many(stack, initial_tour=tours, improve=[])
        assert [result.length for result in again] == [result.length for result in results]
    assert [list(result.order) for result in kdtour.solve_many(
        stack, initial_tour=list(range(80)), improve=[])] == [list(range(80))] * 3
    with pytest.raises(ValueError, match="seed has 2 values.* 3 instances"):
        kdtour.solve_many(stack, seed=[1, 2])
    with pytest.raises(ValueError, match="instance 1: `seed`"):
        kdtour.solve_many(stack, seed=[1, -1, 1])


def test_a_generator_may_reuse_its_array() -> None:
    def growing_squares() -> Any:
        square = np.array([(0, 0), (0, 1), (1, 1), (1, 0)])
        for _ in range(3):
            yield square
            square *= 2

    assert [result.length for result in kdtour.solve_many(growing_squares())] == [4, 8, 16]
