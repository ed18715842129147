"""Callbacks, signals, threads and processes. A search that is not stopped here takes an hour."""

import multiprocessing
import os
import signal
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from typing import Any

import numpy as np
import pytest

import kdtour
from helpers import PATIENCE, is_order, run_script, uniform

ENDLESS: Any = {"improve": "lk,kicks", "kicks": 10**14, "time_limit": "1h"}


def press_ctrl_c(*_: object) -> None:
    os.kill(os.getpid(), signal.SIGINT)


def stop(*_: object) -> None:
    raise StopIteration


def test_the_callback_hears_of_each_better_tour_on_the_callers_thread() -> None:
    calls = []
    result = kdtour.solve(uniform(300, 2), callback=lambda seconds, length: calls.append(
        (seconds, length, threading.get_ident())))
    seconds, lengths, threads = zip(*calls)
    assert len(lengths) > 1 and lengths[-1] == pytest.approx(result.length)
    assert list(lengths) == sorted(lengths, reverse=True) and list(seconds) == sorted(seconds)
    assert set(threads) == {threading.get_ident()}


def test_a_callback_can_end_the_search_or_fail() -> None:
    result = kdtour.solve(uniform(500, 2), callback=stop, **ENDLESS)
    assert result.status == "interrupted" and is_order(result.order, 500)
    with pytest.raises(ZeroDivisionError):
        kdtour.solve(uniform(500, 2), callback=lambda *_: 1 / 0, **ENDLESS)


def test_a_time_limit_ends_a_search_as_solved() -> None:
    result = kdtour.solve(uniform(500, 2), kicks=10**14, time_limit=timedelta(seconds=0.2))
    assert result.status == "solved" and result.record["options"]["time-limit"] == "0.2"


def test_durations_count_in_their_own_units() -> None:
    pandas = pytest.importorskip("pandas")
    for limit in (np.timedelta64(2, "m"), np.timedelta64(120 * 10**9, "ns"),
                  pandas.Timedelta("2min")):
        result = kdtour.solve(uniform(3, 2), time_limit=limit, preset="quick")
        assert result.record["options"]["time-limit"] == "120"
    with pytest.raises(TypeError, match="seed"):
        kdtour.solve(uniform(3, 2), seed=np.timedelta64(2, "s"))
    with pytest.raises(ValueError):
        kdtour.solve(uniform(3, 2), time_limit=np.timedelta64("NaT", "s"))


def test_a_result_says_why_it_ended() -> None:
    points = uniform(200, 2)
    results = [kdtour.solve(points[:5]), kdtour.solve(points, target=100),
               kdtour.solve(points, kicks=10**14, time_limit=0.05)]
    assert [(result.ended_by, result.optimal) for result in results] == [
        ("proof", True), ("target", False), ("time", False)]


def test_an_event_cancels_a_search_that_no_longer_improves() -> None:
    points = uniform(30, 2)
    threading.Timer(0.2, (cancel := threading.Event()).set).start()
    result = kdtour.solve(points, cancel=cancel, **ENDLESS)
    assert (result.status, result.ended_by) == ("interrupted", "signal")
    assert kdtour.tour_length(points, result) == result.length
    assert kdtour.bound(points, cancel=cancel) <= result.length
    assert not any(kdtour.solve_many([points] * 3, cancel=cancel, **ENDLESS))


@pytest.mark.parametrize("ending, status", [("raise", -signal.SIGINT), ("pass", 0)])
def test_an_interruption_that_nobody_catches_ends_the_process_by_sigint(ending: str,
                                                                        status: int) -> None:
    done = run_script(f"""
        import atexit, os, signal
        atexit.register(print, "tidied")
        signal.signal(signal.SIGINT, signal.default_int_handler)
        try:
            kdtour.solve(np.random.rand(99, 2), **{ENDLESS},
                         callback=lambda *_: os.kill(os.getpid(), signal.SIGINT))
        except kdtour.Interrupted:
            {ending}
        """)
    assert (done.returncode, done.stdout) == (status, "tidied\n"), done.stderr


def test_ctrl_c_leaves_the_best_tour_and_other_threads_run_meanwhile() -> None:
    points = uniform(500, 2)
    threading.Timer(0.5, press_ctrl_c).start()
    with pytest.raises(KeyboardInterrupt) as caught:
        kdtour.solve(points, **ENDLESS)
    assert isinstance(caught.value, kdtour.Interrupted)
    best = caught.value.result
    assert best.status == "interrupted" and kdtour.tour_length(points, best) == best.length


@pytest.mark.parametrize("threads", [1, 2])
def test_stopping_many_instances_keeps_those_that_were_solved(threads: int) -> None:
    stack = uniform(5000, 100, 2)
    with pytest.raises(kdtour.Interrupted) as caught:
        kdtour.solve_many(stack, callback=press_ctrl_c, threads=threads)
    for results in (caught.value.result, kdtour.solve_many(stack, callback=stop, threads=threads)):
        assert len(results) == 5000 and results[-1] is None
        assert "solved" in [result.status for result in results if result]
        for points, result in zip(stack, results):
            assert result is None or kdtour.tour_length(points, result) == result.length


def test_a_signal_handler_that_raises_nothing_does_not_stop_a_search() -> None:
    pressed = []
    usual = signal.signal(signal.SIGINT, lambda *_: pressed.append(True))
    try:
        result = kdtour.solve(uniform(300, 2), callback=press_ctrl_c)
    finally:
        signal.signal(signal.SIGINT, usual)
    assert pressed and result.status == "solved"


def test_the_bar_ends_with_the_result(capsys: Any) -> None:
    kdtour.solve_many(uniform(5, 20, 2))
    assert capsys.readouterr() == ("", "")
    kdtour.solve_many(uniform(5, 20, 2), progress=True)
    kdtour.solve(matrix=np.full((9, 9), 7), progress=True)
    many, one, rest = (line.split("\r")[-1] for line in capsys.readouterr().err.split("\n"))
    assert "100%" in many and "5 of 5 solved" in many and "length 63" in one and not rest


def solve_both_ways(seed: int) -> list[kdtour.Result]:
    return [kdtour.solve(uniform(10_000, 2, seed=seed), preset="quick"),
            *kdtour.solve_many(uniform(4, 20, 2, seed=seed))]


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
@pytest.mark.parametrize("kind", ["thread", "fork", "spawn"])
def test_threads_and_processes_get_the_same_tours(kind: str) -> None:
    expected = [solve_both_ways(seed) for seed in range(2)]
    if kind == "thread":
        with ThreadPoolExecutor(2) as threads:
            found = list(threads.map(solve_both_ways, range(2)))
    else:
        with multiprocessing.get_context(kind).Pool(2) as pool:
            found = pool.map_async(solve_both_ways, range(2)).get(PATIENCE)
    for result, alone in zip(sum(found, []), sum(expected, [])):
        assert np.array_equal(result.order, alone.order)


def seconds_within_one_byte() -> float:
    start = time.monotonic()
    kdtour.solve_many(uniform(4, 99, 2), kicks=10**14, time_limit=0.1, memory_limit=1)
    return time.monotonic() - start


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_instances_that_do_not_fit_together_take_turns_in_a_forked_child_too() -> None:
    # Each search lasts until its time limit, however fast the machine is.
    assert seconds_within_one_byte() > 0.35
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(seconds_within_one_byte).get(PATIENCE) > 0.35


def test_a_process_forks_and_ends_while_its_daemon_threads_search() -> None:
    done = run_script(f"""
        import os, sys, threading
        points = np.random.default_rng(1).random((2000, 2))
        begun = threading.Event()
        def search():
            kdtour.solve(points, callback=lambda *_: begun.set(), **{ENDLESS})
        def search_often():
            while True:
                kdtour.solve(points[:30])
        for target in (search, search_often):
            threading.Thread(target=target, daemon=True).start()
        begun.wait()
        if os.fork() == 0:
            sys.exit(kdtour.solve(points, preset="quick").status != "solved")
        print(os.wait()[1])
        """)
    assert (done.returncode, done.stdout) == (0, "0\n"), done.stderr


def test_a_proof_gives_the_optimum_and_can_be_cancelled() -> None:
    for result in kdtour.solve_many([uniform(40, 2), uniform(60, 2)], prove=True):
        assert (result.optimal, result.ended_by) == (True, "proof")
        assert result.lower_bound == pytest.approx(result.length, rel=1e-7)
    cancel = threading.Event()
    threading.Timer(0.3, cancel.set).start()
    stopped = kdtour.solve(uniform(5000, 2), prove=True, cancel=cancel)
    assert (stopped.optimal, stopped.ended_by) == (False, "signal")
