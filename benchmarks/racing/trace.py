"""The progress of one run of a peer, and the median of several."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from statistics import median_low


@dataclass
class Trace:
    points: list[tuple[float, int]] = field(default_factory=list)  # wall seconds, length
    seconds: float = 0        # how long it ran
    ended: bool = False       # by itself, or at the best known length: more time changes nothing
    verified: bool = False    # it wrote a valid tour of the length that it printed
    error: str | None = None

    def note(self, seconds: float, length: int) -> None:
        if not self.points or length < self.points[-1][1]:
            self.points.append((round(seconds, 4), length))

    def covers(self, seconds: float) -> bool:
        return self.ended or self.seconds >= seconds

    def length_at(self, seconds: float) -> float:
        """Infinite before the first tour."""
        return min((length for time, length in self.points if time <= seconds), default=math.inf)

    def time_to(self, target: float) -> float:
        return next((time for time, length in self.points if length <= target), math.inf)


@dataclass(frozen=True, order=True)
class Mark:
    """A length, and the moment at which a peer first had it."""

    length: float
    seconds: float


def mark_at(traces: Sequence[Trace], seconds: float) -> Mark | None:
    """The median length at that time, if there is a tour. An even count favours the peer."""
    length = median_low(trace.length_at(seconds) for trace in traces) if traces else math.inf
    if math.isinf(length):
        return None
    return Mark(length, median_low(trace.time_to(length) for trace in traces))
