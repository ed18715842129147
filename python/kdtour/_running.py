"""Waits for the engine's work in such a way that signals and callbacks get their turn."""

from __future__ import annotations

import atexit
import contextlib
import inspect
import sys
import threading
import warnings
from collections.abc import Callable
from typing import Any, TypeVar

from . import _core

_Product = TypeVar("_Product")

# The longest that a signal, a cancellation or a callback waits.
_TICK_SECONDS = 0.02


class Interrupted(KeyboardInterrupt):
    """Ctrl-C stopped a call. It ends a program as any KeyboardInterrupt does, unless caught.

    Attributes:
        result: What the call had so far: the best `Result` of `solve`, the list of `solve_many`
            with None for each instance not begun, or the number of `bound`. None if it had nothing.
    """

    result: Any = None


@atexit.register
def _end_as_interrupted() -> None:
    """A shell's loop stops only if the program dies by SIGINT. CPython sees to that after a
    KeyboardInterrupt that nobody caught, but not after one of a subclass."""
    if isinstance(getattr(sys, "last_value", None), Interrupted) and not hasattr(sys, "ps1"):
        _core.die_by_sigint_at_exit()


def _interruption(so_far: Callable[[], object] | None) -> Interrupted:
    interrupted = Interrupted("what was found so far is in this exception's .result")
    with contextlib.suppress(ValueError):  # It had no tour yet without a forbidden connection.
        interrupted.result = so_far() if so_far else None
    return interrupted


def _halt(task: _core.Task[Any, Any]) -> None:
    task.cancel()
    while not task.wait(_TICK_SECONDS):
        pass


def _follow(task: _core.Task[Any, Any], report: Callable[[], None] | None,
            cancel: threading.Event | None) -> None:
    ended = False
    while not ended:
        if cancel is not None and cancel.is_set():
            task.cancel()
        ended = task.wait(_TICK_SECONDS)
        if report:
            report()


def caller_level() -> int:
    """The `stacklevel` at which the calling function warns at the user's line."""
    frame, level = inspect.currentframe(), 0
    while frame and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    return level


def perform(task: _core.Task[Any, _Product], so_far: Callable[[], object] | None = None, *,
            brief: bool = False, report: Callable[[], None] | None = None,
            cancel: threading.Event | None = None) -> _Product:
    """Does the task, and leaves no work going on. `so_far` gives the result of an interruption.

    A `brief` task runs on this thread, which saves starting another. Otherwise `report` is called
    every so often and at the end, and may raise StopIteration to end the task early.
    """
    if cancel is not None and not hasattr(cancel, "is_set"):
        raise TypeError(f"cancel must be a threading.Event, not {type(cancel).__name__}")
    try:
        if cancel is not None and cancel.is_set():
            task.cancel()
        if brief and report is None:
            task.run()
        else:
            task.start()
            _follow(task, report, cancel)
    except StopIteration:
        _halt(task)
    except KeyboardInterrupt:
        _halt(task)
        raise _interruption(so_far) from None
    except BaseException:
        _halt(task)
        raise
    for message in task.warnings():
        warnings.warn(message, stacklevel=caller_level())
    return task.result()
