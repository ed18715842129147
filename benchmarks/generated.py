"""Generated instances of many families, by names such as cube5000 or roads800-2 (the seed 2)."""

import heapq
import math
import random
import re
from collections.abc import Callable, Iterable

SIDE = 1_000_000

Points = list[list[int]]
Lines = Iterable[str]


def _points(points: Points) -> Lines:
    yield (f"TYPE : TSP\nDIMENSION : {len(points)}\nEDGE_WEIGHT_TYPE : EUC_{len(points[0])}D\n"
           "NODE_COORD_SECTION")
    yield from (" ".join(map(str, [i, *point])) for i, point in enumerate(points, 1))


def _matrix(kind: str, size: int, cost: Callable[[int, int], int]) -> Lines:
    yield (f"TYPE : {kind}\nDIMENSION : {size}\nEDGE_WEIGHT_TYPE : EXPLICIT\n"
           f"EDGE_WEIGHT_FORMAT : {'UPPER_ROW' if kind == 'TSP' else 'FULL_MATRIX'}\n"
           "EDGE_WEIGHT_SECTION")
    for a in range(size):
        yield " ".join(str(0 if a == b else cost(a, b))
                       for b in range(a + 1 if kind == "TSP" else 0, size))


def _scattered(draw: random.Random, count: int, dimensions: int = 2, side: int = SIDE) -> Points:
    return [[draw.randrange(side) for _ in range(dimensions)] for _ in range(count)]


def places(size: int, draw: random.Random) -> Lines:
    """Uniform in a square."""
    return _points(_scattered(draw, size))


def cube(size: int, draw: random.Random) -> Lines:
    """Uniform in a cube."""
    return _points(_scattered(draw, size, 3))


def towns(size: int, draw: random.Random) -> Lines:
    """Normal clusters of about a hundred cities."""
    centres = _scattered(draw, max(2, size // 100))
    return _points([[round(draw.gauss(at, SIDE / size**0.5)) for at in draw.choice(centres)]
                    for _ in range(size)])


def core(size: int, draw: random.Random) -> Lines:
    """All but a hundredth of the cities lie in a square 100,000 times narrower than the field."""
    field = _scattered(draw, size // 100, side=SIDE * 100_000)
    middle = SIDE * 50_000
    return _points(field + [[middle + x, middle + y]
                            for x, y in _scattered(draw, size - len(field))])


def repeats(size: int, draw: random.Random) -> Lines:
    """The same as `places`, with up to a dozen cities at each."""
    points = [each for each in _scattered(draw, size) for _ in range(draw.randint(1, 12))]
    return _points(draw.sample(points, len(points)))


def random_costs(size: int, draw: random.Random) -> Lines:
    return _matrix("TSP", size, lambda a, b: draw.randrange(SIDE))


def directed(size: int, draw: random.Random) -> Lines:
    return _matrix("ATSP", size, lambda a, b: draw.randrange(SIDE))


def table(size: int, draw: random.Random) -> Lines:
    """Distances in the plane, as a matrix."""
    stops = _scattered(draw, size)
    return _matrix("TSP", size, lambda a, b: round(math.dist(stops[a], stops[b])))


def districts(size: int, draw: random.Random) -> Lines:
    """The same for clusters of a hundred cities, listed one after another."""
    stops = [[draw.gauss(at, SIDE / 80) for at in centre]
             for centre in _scattered(draw, 1 + size // 100) for _ in range(100)]
    return _matrix("TSP", size, lambda a, b: round(math.dist(stops[a], stops[b])))


def roads(size: int, draw: random.Random) -> Lines:
    """Distances in the plane, each direction with a detour of its own."""
    stops = _scattered(draw, size)
    return _matrix("ATSP", size, lambda a, b: round(
        math.dist(stops[a], stops[b]) * draw.uniform(0.1, 0.13)))


def crane(size: int, draw: random.Random) -> Lines:
    """From the end of one short stroke to the start of the next."""
    reach, starts = int(SIDE / size**0.5), _scattered(draw, size)
    ends = [[at + draw.randint(-reach, reach) for at in start] for start in starts]
    return _matrix("ATSP", size, lambda a, b: round(math.dist(ends[a], starts[b])))


def oneway(size: int, draw: random.Random) -> Lines:
    """Shortest paths on a grid of streets, of which three in four are one-way."""
    side = int((4 * size)**0.5)
    arcs: list[list[tuple[int, int]]] = [[] for _ in range(side * side)]
    for y in range(side):
        for x in range(side):
            for step, along, line in ((1, x, y), (side, y, x)):
                if along + 1 < side:
                    a, cost = y * side + x, draw.randrange(20, 100)
                    both = line % 4 == 0 or line == side - 1
                    arcs[a] += [(a + step, cost)] if both or line % 2 else []
                    arcs[a + step] += [(a, cost)] if both or not line % 2 else []

    def costs_from(origin: int) -> dict[int, int]:
        best: dict[int, int] = {}
        queue = [(0, origin)]
        while queue:
            cost, corner = heapq.heappop(queue)
            if corner not in best:
                best[corner] = cost
                for other, length in arcs[corner]:
                    heapq.heappush(queue, (cost + length, other))
        return best

    stops = draw.sample(range(side * side), size)
    rows = [costs_from(stop) for stop in stops]
    return _matrix("ATSP", size, lambda a, b: rows[a][stops[b]])


def drill(size: int, draw: random.Random) -> Lines:
    """Manhattan distances on a tilted table: moving up costs double, and moving down nothing."""
    holes = _scattered(draw, size)
    return _matrix("ATSP", size, lambda a, b: abs(holes[a][0] - holes[b][0])
                   + 2 * max(0, holes[b][1] - holes[a][1]))


def hills(size: int, draw: random.Random) -> Lines:
    """Distances in the plane, and a charge for each climb that grows from west to east."""
    stops = _scattered(draw, size)
    heights = [SIDE / 5 * math.sin(3 * x / SIDE) + 0.4 * y for x, y in stops]
    return _matrix("ATSP", size, lambda a, b: round(
        math.dist(stops[a], stops[b])
        + max(0, heights[b] - heights[a]) * (0.7 + 0.6 * stops[a][0] / SIDE)))


def _graph(kind: str, size: int, costs: dict[tuple[int, int], int]) -> Lines:
    edges = {pair if kind == "ATSP" else (min(pair), max(pair)): cost
             for pair, cost in costs.items() if pair[0] != pair[1]}
    yield f"TYPE : {kind}\nDIMENSION : {size}\nEDGE_DATA_FORMAT : EDGE_LIST\nEDGE_DATA_SECTION"
    yield from (f"{a + 1} {b + 1} {cost}" for (a, b), cost in sorted(edges.items()))
    yield "-1"


def _lanes(kind: str, size: int, draw: random.Random) -> Lines:
    """A round trip through a square grid, and most of the grid's other edges."""
    side = int(size**0.5) // 2 * 2
    trip = [x * side + y for x in range(side) for y in range(1, side)[::-1 if x % 2 else 1]]
    trip += [x * side for x in reversed(range(side))]
    pairs = [(x * side + y, (x + right) * side + y + up) for x in range(side) for y in range(side)
             for right, up in ((1, 0), (0, 1), (-1, 0), (0, -1))[:4 if kind == "ATSP" else 2]
             if 0 <= x + right < side and 0 <= y + up < side and draw.random() < 0.7]
    pairs += zip(trip, trip[1:] + trip[:1])
    return _graph(kind, side * side, {pair: draw.randrange(20, 100) for pair in pairs})


def lanes(size: int, draw: random.Random) -> Lines:
    return _lanes("TSP", size, draw)


def aisles(size: int, draw: random.Random) -> Lines:
    """The same, with each direction of an edge drawn by itself."""
    return _lanes("ATSP", size, draw)


def _place_on_curve(point: list[int]) -> int:
    """On a Hilbert curve through the square."""
    (x, y), place = point, 0
    for bit in reversed(range(SIDE.bit_length())):
        right, top = x >> bit & 1, y >> bit & 1
        place = 4 * place + (3 * right ^ top)
        x, y = (x, y) if top else (~y, ~x) if right else (y, x)
    return place


def _streets(kind: str, size: int, draw: random.Random) -> Lines:
    """A round trip along a curve, and three near neighbours of each city."""
    stops = sorted(_scattered(draw, size), key=_place_on_curve)
    names = draw.sample(range(size), size)
    costs = {}
    for a, stop in enumerate(stops):
        around = sorted(range(max(0, a - 40), min(size, a + 40)),
                        key=lambda b: math.dist(stop, stops[b]))
        for b in [(a + 1) % size, *around[1:4]]:
            costs[names[a], names[b]] = 1 + round(math.dist(stop, stops[b]))
    return _graph(kind, size, costs)


def streets(size: int, draw: random.Random) -> Lines:
    return _streets("TSP", size, draw)


def alleys(size: int, draw: random.Random) -> Lines:
    """The same, each in one direction."""
    return _streets("ATSP", size, draw)


def chords(size: int, draw: random.Random) -> Lines:
    """A ring, and a random chord at each city."""
    ring, ends = draw.sample(range(size), size), draw.sample(range(size), size)
    pairs = [*zip(ring, ring[1:] + ring[:1]), *zip(ends[::2], ends[1::2])]
    return _graph("TSP", size, {pair: draw.randrange(1000) for pair in pairs})


FAMILIES = {"random": random_costs} | {
    family.__name__: family
    for family in (places, cube, towns, core, repeats, directed, table, roads, crane, oneway,
                   districts, drill, hills, lanes, aisles, streets, alleys, chords)}


def text_of(name: str) -> str | None:
    """The TSPLIB file, or None if no family has such a name. A size may end in k."""
    match = re.fullmatch(r"([a-z]+)(\d+)(k?)(?:-(\d+))?", name)
    if match is None or match[1] not in FAMILIES:
        return None
    size = int(match[2]) * (1000 if match[3] else 1)
    lines = FAMILIES[match[1]](size, random.Random(int(match[4] or 1)))
    return "\n".join([f"NAME : {name}", *lines, "EOF\n"])
