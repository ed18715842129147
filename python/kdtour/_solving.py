"""The functions that search and measure."""

from __future__ import annotations

import inspect
import threading
from collections import deque
from collections.abc import Callable, Iterable, Mapping
from typing import Any

from numpy.typing import ArrayLike

from . import _core, _options
from ._progress import ProgressBar, progress_bar
from ._reading import Path, Problem, choose_source, given_problem, given_problems
from ._reading import is_path, naming_instance, path_bytes
from ._result import Result
from ._running import perform


def _check_watchers(callback: object, progress: object) -> None:
    if callback is not None and not callable(callback):
        raise TypeError(f"callback must be a function, not {type(callback).__name__}")
    if callable(progress):
        raise TypeError("progress is True or False; give a function as callback=")


def _result_of(given: _core.Given, fields: Any) -> Result:
    arguments = (*fields, getattr(given, "nodes", None))
    return Result(*arguments)


class _Searches:
    """Follows the task of `solve_many`."""

    def __init__(self, task: _core.Task[tuple[int, Any], None], givens: list[_core.Given],
                 callback: Callable[[int, Result], object] | None, bar: ProgressBar | None) -> None:
        self.task = task
        self.callback = callback
        self.bar = bar
        self.results: list[Any] = [None] * len(givens)
        self.givens = givens
        self.arrived: deque[tuple[int, Any]] = deque()
        self.done = 0

    def _take(self, callback: Callable[[int, Result], object] | None) -> None:
        """An exception, wherever it strikes, leaves the results not yet kept in `arrived`."""
        self.arrived.extend(self.task.news())
        while self.arrived:
            index, fields = self.arrived[0]
            self.results[index] = _result_of(self.givens[index], fields)
            self.arrived.popleft()
            self.done += 1
            if callback is not None:
                callback(index, self.results[index])

    def report(self) -> None:
        self._take(self.callback)
        if self.bar:
            self.bar.show(self.done / max(len(self.results), 1),
                          f"{self.done} of {len(self.results)} solved")

    def collect(self) -> list[Result]:
        self._take(None)
        return self.results


def _requests_for(count: int, lists: dict[str, list[Any]],
                  options: dict[str, Any]) -> list[_core.Request]:
    """A request for each instance, with its own value from each list."""
    for name, values in lists.items():
        if len(values) != count:
            raise ValueError(f"{name} has {len(values)} values, but there are {count} instances")
    requests = []
    for index, own in enumerate(zip(*lists.values())):
        with naming_instance(index):
            keywords = options | dict(zip(lists, own))
            requests.append(_options.make_request("solve_many", keywords, _options.ALL))
    return requests


def solve(points: Problem | None = None, *, matrix: Problem | bool | None = None,
          callback: Callable[[float, float], object] | None = None, progress: bool = False,
          cancel: threading.Event | None = None, **options: Any) -> Result:
    """Finds a short tour. The same options and seed give the same tour as `kdtour solve`.

    Other Python threads run meanwhile. Ctrl-C raises `Interrupted`, which holds the best tour.

    Args:
        points: Coordinates of the shape (n, 2) or (n, 3), a dictionary of named points, a file's
            path, or an `Instance`. A data frame is read as the same table in a file. In a NetworkX
            graph or a SciPy sparse matrix, a tour may take only the edges that it has.
        matrix: In place of points, (n, n) costs with a row for each origin; inf forbids a
            connection. A triangle or SciPy's condensed distances will do. Or True,
            to say that the first argument holds costs.
        callback: Called on your thread with the seconds and the length of each better tour. It
            may raise StopIteration to have the best tour so far returned.
        progress: Whether to show a bar on standard error.
        cancel: Once any thread sets this event, the best tour so far is returned.

    Keyword Args:
        start, end: The index, from 0, of the first city, and of the last of an open path. A
            graph's node will do, unless it is an integer.
        fixed_edges: Pairs of indices that the tour must join; in that direction, if the costs
            are asymmetric.
        initial_tour: An order, a `Result`, a tour file or a result folder to start from, or a
            list of these.
        threads: At most this many. The default is all that the process may use.
        memory_limit: Bytes, or a size such as "16G". The default is 80 % of what it may use.
        {options}

    Raises:
        TypeError, ValueError: The message names the cause. It is also a ValueError if no tour is
            found that avoids the forbidden connections.
    """
    _check_watchers(callback, progress)
    source = choose_source("solve", points, matrix, options)
    request = _options.make_request("solve", options, _options.ALL)
    given = given_problem(source, options, request)
    brief = request.is_brief(given)
    is_watched = callback is not None or bool(progress)
    task = _core.solving(given, request, is_watched)
    text = "starting"

    def report() -> None:
        nonlocal text
        for seconds, length in task.news():
            text = f"length {length:.15g}"
            if callback is not None:
                callback(seconds, length)
        if bar:
            bar.show(bar.seconds / limit if (limit := request.time_limit()) else None, text)

    with progress_bar(progress) as bar:
        fields = perform(task, lambda: task.result() and _result_of(given, task.result()),
                         brief=brief, report=report if is_watched else None, cancel=cancel)
    return _result_of(given, fields)


if solve.__doc__:
    solve.__doc__ = inspect.cleandoc(solve.__doc__).replace(
        "{options}", _options.options_help({"start", "end", "initial_tour", "matrix"}))


def solve_many(instances: Iterable[Problem] | Mapping[Any, Problem] | Path | None = None, *,
               matrix: Iterable[Problem] | Path | bool | None = None,
               callback: Callable[[int, Result], object] | None = None, progress: bool = False,
               cancel: threading.Event | None = None, **options: Any) -> list[Result]:
    """Gives what `solve` gives for each instance, in order, with the threads shared among them.

    All instances are read and checked before the first is solved.

    Args:
        instances: An array of the shape (B, n, 2) or (B, n, 3), or any iterable of what `solve`
            takes. A file of many instances, alone or among others, stands for all of them.
        matrix: In their place, a (B, n, n) array or an iterable of matrices. Or True, to say that
            the first argument holds costs.
        callback: Called on your thread with the index and the result of each instance as it ends.
            It may raise StopIteration to have the list returned with None for those not begun.
        progress: Whether to show a bar on standard error.
        cancel: Once any thread sets this event, the list is returned likewise.
        **options: As for `solve`. They apply to each instance, the time limit too. `seed`,
            `target` and `initial_tour` may be lists, with a value or None for each instance.

    Raises:
        TypeError, ValueError: The message names the instance and the cause. If the fault shows
            only in an instance's turn, the others are still solved, and the exception's `result`
            is the list, with None for each that failed.
    """
    _check_watchers(callback, progress)
    sources = choose_source("solve_many", instances, matrix, options)
    lists = _options.take_lists(options)
    request = _options.make_request("solve_many", options, _options.ALL)
    givens = given_problems(sources, options, request)
    each = _requests_for(len(givens), lists, options) or [request] * len(givens)
    with progress_bar(progress) as bar:
        searches = _Searches(_core.solving_many(givens, each, request), givens, callback, bar)
        try:
            perform(searches.task, searches.collect, report=searches.report, cancel=cancel)
        except Exception as error:
            if searches.done > 0:
                vars(error).setdefault("result", searches.collect())
            raise
    return searches.collect()


def bound(points: Problem | None = None, *, matrix: Problem | bool | None = None,
          cancel: threading.Event | None = None, **options: Any) -> float:
    """A length that no tour is below: the Held-Karp bound, as `kdtour bound` computes it.

    Args:
        points, matrix, cancel: As for `solve`.
        **options: `time_limit`, `threads`, and those of `solve` that describe the problem, such
            as `metric`, `open`, `start` and `fixed_edges`.
    """
    source = choose_source("bound", points, matrix, options)
    request = _options.make_request("bound", options, _options.INPUT | {"time_limit", "threads"})
    task = _core.bounding(given_problem(source, options, request), request)
    return perform(task, task.result, cancel=cancel)


def tour_length(points: Problem | None = None, order: ArrayLike | Result | Path | None = None, *,
                matrix: Problem | bool | None = None, **options: Any) -> float:
    """Verifies a tour and measures it, as `kdtour check` does.

    Args:
        points, matrix: As for `solve`.
        order: The index of every city once, from 0; or a `Result`, or a tour file. A round trip
            may repeat its first city at its end.
        **options: Those of `solve` that describe the problem, such as `metric` and `open`.

    Raises:
        ValueError: It is no tour of this problem. The message says why.
    """
    source = choose_source("tour_length", points, matrix, options)
    if order is None:
        raise TypeError("tour_length() needs an order; after matrix=, give it as order=")
    file = path_bytes(order) if is_path(order) else b""
    request = _options.make_request("tour_length", options, _options.INPUT, None if file else order)
    given = given_problem(source, options, request)
    brief = not file and request.is_brief(given)
    return perform(_core.measuring(given, request, file), brief=brief)
