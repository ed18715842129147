"""Short travelling-salesman tours of points, cost matrices and files, on all your cores.

>>> import kdtour
>>> result = kdtour.solve([(0, 0), (4, 3), (0, 3), (4, 0)])
>>> result.length
14.0
"""

# First, since a process keeps the C++ runtime that it loads first, and NumPy's is the one that the
# other packages of its environment need.
import numpy  # noqa: F401

from . import _core
from ._folders import read_results, read_summary, read_traces
from ._instance import Instance
from ._reading import read
from ._result import Result
from ._running import Interrupted
from ._solving import bound, solve, solve_many, tour_length

__all__ = ["Instance", "Interrupted", "Result", "bound", "read", "read_results", "read_summary",
           "read_traces", "solve", "solve_many", "tour_length"]
__version__: str = _core.version

# Pickles and tracebacks then hold the public names.
for _name in __all__:
    globals()[_name].__module__ = __name__
