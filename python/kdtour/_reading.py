"""Files, and the problems that the other functions are given."""

from __future__ import annotations

import contextlib
import os
import warnings
from collections.abc import Iterable, Iterator, Mapping, Sized
from typing import Any, TypeAlias, TypeGuard

import numpy as np
from numpy.typing import ArrayLike

from . import _core, _options
from ._arrays import is_graph
from ._given import given_in_memory, only_array
from ._graphs import name_cities
from ._instance import Instance
from ._running import perform
from ._tables import frame_columns

Path: TypeAlias = "str | os.PathLike[str]"
Problem: TypeAlias = "ArrayLike | Mapping[Any, Any] | Path | Instance"


class NoSuchFile(FileNotFoundError, ValueError):
    """Bad input like any other, yet what Python's own functions raise too."""


def is_path(value: object) -> TypeGuard[Path]:
    return isinstance(value, (str, os.PathLike))


def path_bytes(path: Path) -> bytes:
    """The name of a file or folder that exists."""
    try:
        os.stat(path := os.fspath(path))
    except FileNotFoundError as error:
        raise NoSuchFile(error.errno, error.strerror, path) from None
    except OSError as error:
        raise ValueError(f"{path}: {error.strerror}") from None
    return b"./-" if path == "-" else os.fsencode(path)


def choose_source(function: str, source: Any, matrix: Any, keywords: dict[str, Any]) -> Any:
    """The first argument or else `matrix`. It sets the command's switch in `keywords`."""
    if matrix is None or isinstance(matrix, (bool, np.bool_)):
        if source is None:
            raise TypeError(f"{function}() needs points, a file or matrix=")
    elif source is None:
        source, matrix = matrix, True
    else:
        raise TypeError(f"{function}() takes points or matrix=, not both")
    if is_graph(source):
        name_cities(source, keywords)
    elif matrix:
        keywords["matrix"] = True
    return source


def given_problem(source: Any, keywords: dict[str, Any], request: _core.Request) -> _core.Given:
    """The one problem of a file, or of something in memory."""
    if not is_path(source):
        return given_in_memory(source, keywords, request)
    return perform(_core.reading([path_bytes(source)], request, False))[0][0]


@contextlib.contextmanager
def naming_instance(index: int) -> Iterator[None]:
    try:
        yield
    except (TypeError, ValueError) as error:
        error.args = (f"instance {index}: {error}",)
        raise


def _sources_in(sources: Any) -> Iterable[Any]:
    """The instances. What has keys or nodes is not the list of those."""
    if is_path(sources := only_array(sources)) or is_graph(sources):
        return [sources]
    if isinstance(sources, Mapping):
        return sources.values()
    if not isinstance(sources, Iterable) or frame_columns(sources) is not None:
        raise TypeError(f"instances must be an iterable or a path, not {type(sources).__name__}")
    return sources


def given_problems(sources: Any, keywords: dict[str, Any],
                   request: _core.Request) -> list[_core.Given]:
    """The problems of many sources in order, where a file stands for all that it holds."""
    entries: list[_core.Given | None] = []
    files = []
    sources = _sources_in(sources)
    count = len(sources) if isinstance(sources, Sized) and "matrix" in keywords else 0
    for index, source in enumerate(sources):
        if is_path(source):
            files.append(path_bytes(source))
            entries.append(None)
            continue
        with naming_instance(index):
            # The rows of a matrix could pass for condensed distances.
            if isinstance(source, (list, tuple, np.ndarray)) and (
                    0 < count == len(source) and np.isscalar(source[0])):
                raise ValueError("this is a row of a square matrix; give one matrix to solve()")
            entries.append(given_in_memory(source, keywords, request))
    by_file = perform(_core.reading(files, request, True), brief=not files)
    in_files = iter(by_file)
    return [given for entry in entries for given in (next(in_files) if entry is None else [entry])]


def read(path: Path, **options: Any) -> Instance:
    """Reads any file that the command reads: TSPLIB, a table or a NumPy array, gzipped or not.

    Args:
        path: The file.
        **options: The command's options on how to read it, such as `metric`, `columns`,
            `matrix=True`, and `instance`, which picks from a file of many and counts from 1.

    Raises:
        ValueError: The file cannot be used. The message names the line and the cause.
    """
    if not is_path(path):
        raise TypeError(f"path must be a str or a path, not {type(path).__name__}")
    request = _options.make_request("read", options, _options.INPUT - _options.ROUTE)
    fields = _core.instance_fields(given_problem(path, options, request), request)
    for message in fields.pop("warnings"):
        warnings.warn(message, stacklevel=2)
    fields["file"] = os.fsdecode(fields["file"])
    return Instance(**fields)
