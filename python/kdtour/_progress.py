"""A progress bar of one line, for terminals and notebooks."""

from __future__ import annotations

import contextlib
import sys
import time

_WIDTH = 24
_REDRAW_SECONDS = 0.1


class ProgressBar:
    """Redraws its line on standard error. Closing it leaves the last state standing."""

    def __init__(self) -> None:
        self._started = time.monotonic()
        self._drawn = self._started - _REDRAW_SECONDS
        self._line = ""
        self._widest = 0

    @property
    def seconds(self) -> float:
        return time.monotonic() - self._started

    def show(self, share: float | None, text: str) -> None:
        """`share` is how much is done, from 0 to 1, if that is known."""
        self._line = f"{self.seconds:.1f} s  {text}"
        if share is not None:
            share = min(share, 1.0)
            self._line = f"[{'#' * round(share * _WIDTH):.<{_WIDTH}}] {share:4.0%}  {self._line}"
        if time.monotonic() - self._drawn >= _REDRAW_SECONDS:
            self._draw("")

    def close(self) -> None:
        if self._line:
            self._draw("\n")

    def _draw(self, ending: str) -> None:
        self._drawn = time.monotonic()
        self._widest = max(self._widest, len(self._line))
        if sys.stderr is not None:
            print(f"\r{self._line:<{self._widest}}", end=ending, file=sys.stderr, flush=True)


def progress_bar(is_wanted: bool) -> contextlib.AbstractContextManager[ProgressBar | None]:
    return contextlib.closing(ProgressBar()) if is_wanted else contextlib.nullcontext()
