"""Finds the smallest budget that reaches a length, by bisection on a ladder of budgets.

All searches share one ladder, so a run made for one peer or horizon serves the others too.
"""

import math
from collections.abc import Callable, Sequence

RUNGS_PER_DOUBLING = 3
SHORTEST = 0.01

# Whether the budget is enough; nothing if the runs so far leave that open.
Verdict = Callable[[float], bool | None]


def rungs(low: float, high: float) -> list[float]:
    """The budgets between the two, ascending, and at least one. A minute is on the ladder."""
    last = math.floor(RUNGS_PER_DOUBLING * math.log2(max(high, SHORTEST) / 60))
    first = math.ceil(RUNGS_PER_DOUBLING * math.log2(max(low, SHORTEST) / 60))
    return [float(f"{60 * 2 ** (i / RUNGS_PER_DOUBLING):.3g}")
            for i in range(min(first, last), last + 1)]


def median_reaches(lengths: Sequence[float], seeds: int, target: float) -> bool | None:
    """Whether the median of `seeds` runs, of which these are known, is within the target."""
    hits = sum(length <= target for length in lengths)
    if 2 * hits > seeds:
        return True
    return False if 2 * (len(lengths) - hits) >= seeds else None


def bracket(budgets: Sequence[float], verdict: Verdict) -> tuple[int, int]:
    """The lowest rung known to be enough, and before it the highest below that is known not to be.

    The ends of the ladder stand in where there is none: -1 and len(budgets).
    """
    known = [verdict(budget) for budget in budgets]
    high = known.index(True) if True in known else len(budgets)
    return max((i for i in range(high) if known[i] is False), default=-1), high


def climb(budgets: Sequence[float], verdict: Verdict, probe: Callable[[float], None]) -> None:
    """Probes until the bracket closes. Each `probe` must add a run at that budget."""
    while True:
        low, high = bracket(budgets, verdict)
        if high - low == 1:
            return
        probe(budgets[(low + high) // 2])
