"""A slow checker of certificates that follows docs/certificates.md and shares nothing with kdtour.

It is for round trips of at least four cities, with whole symmetric costs and no fixed edges.
"""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import chain, combinations, product

Edge = tuple[int, int]
RIGHT_SIDES = {"subtour": 2, "at-most-two": -2, "at-least-four": 4}


class Refused(Exception):
    pass


def require(holds: bool, cause: str) -> None:
    if not holds:
        raise Refused(cause)


@dataclass
class Cut:
    kind: str
    sets: list[frozenset[int]]
    right_side: int
    table: list[list[int]]


def shortest_tour(table: list[list[int]]) -> int:
    """`paths[s][to]` is the shortest way from the last part through the set s, and on to `to`."""
    paths = [table[-1]]
    for bits in range(1, 1 << (len(table) - 1)):
        ways = ([paths[bits ^ 1 << last][last] + cost for cost in row]
                for last, row in enumerate(table) if bits >> last & 1)
        paths.append(list(map(min, zip(*ways))))
    return paths[-1][-1]


def cut_in(kind: str, values: list[int], cities: int) -> Cut:
    parts = values.pop(0) if kind == "local" else 0
    lower = [[values.pop(0) for _ in range(a)] + [0] for a in range(parts)]
    table = [[lower[max(a, b)][min(a, b)] for b in range(parts)] for a in range(parts)]
    sets = []
    while values:
        ends, values = values[1:1 + 2 * values[0]], values[1 + 2 * values[0]:]
        sets.append(frozenset(chain(*map(range, ends[::2], ends[1::2]))))
    everything = frozenset(range(cities))
    if kind == "local":
        sets.insert(0, everything.difference(*sets))
        require(len(sets) == parts and all(sets) and sum(map(len, sets)) == cities, "no parts")
        require(all(table[a][b] <= table[a][c] + table[c][b]
                    for a, b, c in product(range(parts), repeat=3)), "no metric")
        return Cut(kind, sets, shortest_tour(table), table)
    if kind == "domino-parity":
        require(len(sets) % 4 == 3, "an even number of dominoes")
        require(all(a and b and not a & b and a | b < everything
                    for a, b in zip(sets[1::2], sets[2::2])), "no domino")
        return Cut(kind, sets, 3 * (len(sets) // 2) + 1, table)
    require(kind in RIGHT_SIDES, "an unknown keyword")
    require(len(sets) == 1 and set() < sets[0] < everything, "no proper set")
    return Cut(kind, sets, RIGHT_SIDES[kind], table)


def coefficient(cut: Cut, u: int, v: int) -> int:
    if cut.kind == "local":
        a, b = ([city in each for each in cut.sets].index(True) for city in (u, v))
        return cut.table[a][b]
    first, *rest = cut.sets
    leaves = int((u in first) != (v in first))
    if cut.kind != "domino-parity":
        return -leaves if cut.kind == "at-most-two" else leaves
    dominoes = list(zip(rest[::2], rest[1::2]))
    between = sum((u in a and v in b) or (u in b and v in a) for a, b in dominoes)
    borders = sum((u in a or u in b) != (v in a or v in b) for a, b in dominoes)
    return borders + between + (leaves + between) % 2


class Checker:
    def __init__(self, text: str, cities: int, cost: Callable[[int, int], int]) -> None:
        self.lines: Iterator[tuple[str, list[int]]] = (
            (word, list(map(int, rest))) for word, *rest in map(str.split, text.splitlines()))
        head = [next(self.lines) for _ in range(4)]
        require(head[:2] == [("kdtour-certificate", [1]), ("raised-caps", [0])], "the header")
        (self.bound,), order = head[2][1], head[3][1]
        require(sorted(order) == list(range(cities)), "no order of the cities")
        self.costs = {(u, v): cost(order[u], order[v]) for u, v in combinations(range(cities), 2)}
        self.cities = cities
        self.cuts: list[Cut] = []

    def step(self, city_duals: list[int], sides: list[int], free: set[Edge],
             fixed: set[Edge]) -> tuple[int, dict[Edge, int]]:
        """How far the bound is from ruling out all shorter tours, and the reduced costs."""
        shift, *y = city_duals
        _, values = next(self.lines)
        require(len(y) == self.cities and min(values, default=0) >= 0, "the dual values")
        require(all(number in sides or not self.cuts[number].kind.startswith("at-")
                    for number in values[::2]), "a side of another branch")
        z = [(self.cuts[number], value) for number, value in zip(values[::2], values[1::2])]
        reduced = {(u, v): (self.costs[u, v] << shift) - y[u] - y[v]
                   - sum(value * coefficient(cut, u, v) for cut, value in z)
                   for u, v in free | fixed}
        total = (2 * sum(y) + sum(reduced[edge] for edge in fixed)
                 + sum(min(0, reduced[edge]) for edge in free)
                 + sum(value * cut.right_side for cut, value in z))
        return ((self.bound - 1) << shift) - total, reduced

    def node(self, sides: list[int], free: set[Edge], fixed: set[Edge], is_closed: bool) -> None:
        for word, values in self.lines:
            if word == "city-duals":
                gap, reduced = self.step(values, sides, free, fixed)
                is_closed = is_closed or gap < 0
            elif word == "narrow":
                fixed = fixed | {edge for edge in free if -reduced[edge] > gap}
                degrees = Counter(chain(*fixed))
                free = {(u, v) for u, v in free - fixed
                        if reduced[u, v] <= gap and max(degrees[u], degrees[v]) < 2}
                is_closed = is_closed or max(degrees.values(), default=0) > 2
            elif word == "split":
                one, other = (self.cuts[number] for number in values)
                require((one.kind, other.kind) == ("at-most-two", "at-least-four")
                        and one.sets == other.sets, "no split")
                for side in values:
                    self.node([*sides, side], free, fixed, is_closed)
                return
            elif word == "leaf":
                require(is_closed, "a leaf's bound is too low")
                return
            else:
                self.cuts.append(cut_in(word, values, self.cities))
        raise Refused("the tree is cut short")


def proven_bound(text: str, cities: int, cost: Callable[[int, int], int]) -> int:
    """Raises `Refused` unless the certificate proves its bound. `cost` counts cities from 0."""
    checker = Checker(text, cities, cost)
    checker.node([], set(checker.costs), set(), False)
    return checker.bound
