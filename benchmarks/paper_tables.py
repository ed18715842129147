#!/usr/bin/python3
"""Repeats the experiments of Sakagami et al. (2000), and prints them beside the published figures.

Errors are in percent above the optimum, and the paper's figures stand in brackets. Times are those
of whole runs on one thread, reading included.
"""

import csv
import statistics
import tempfile
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import common

# Mean error, variance and seconds of each construction, then mean error and variance after 2opt.
PUBLISHED = {
    "nn": (23.85, 35.85, 0.34, 8.01, 18.39),
    "nearest-insertion": (21.58, 16.91, 1.05, 12.26, 11.02),
    "farthest-insertion": (11.18, 27.84, 1.08, 9.58, 21.68),
    "greedy": (17.74, 20.97, 53.87, 7.38, 11.51),
    "improved-greedy": (8.77, 10.42, 61.08, 5.53, 6.12),
}
# By neighbour count, the mean error after 2opt over those five constructions.
PUBLISHED_BY_COUNT = {10: 8.56, 20: 8.32, 30: 8.28, 40: 8.26}
# The time that the paper gives for each instance of its second experiment.
PUBLISHED_TIMES = {"att48": "1 s", "att532": "2 s", "pr1002": "5 s", "pr2392": "15 s",
                   "rl5915": "100 s", "brd14051": "500 s", "pla33810": "1 h", "pla85900": "5 h"}


def beside(ours: float, published: object = None) -> str:
    theirs = f"{published:.2f}" if isinstance(published, float) else published
    return f"{ours:.2f}" + (f" ({theirs})" if theirs else "")


@cache
def first_set() -> list[common.Instance]:
    """The EUC_2D instances of up to 4461 cities, but for the one with a fixed edge."""
    return [each for each in common.tsplib(most=4461)
            if "EUC_2D" in each.path.read_text() and each.name != "linhp318"]


@dataclass(frozen=True)
class Summary:
    error: float
    variance: float
    milliseconds: float


def measure(kdtour: Path, instances: list[common.Instance], construction: str, move: str,
            *options: object) -> list[tuple[float, float]]:
    """The error and the milliseconds on each instance."""
    by_file = {str(instance.path): instance for instance in instances}
    with tempfile.TemporaryDirectory() as folder:
        run = common.run(kdtour, "batch", *by_file, "--construct", construction, "--improve", move,
                         "--threads", 1, "--out-dir", folder, "--json", "--quiet", *options)
    return [(by_file[record["file"]].gap(record["length"]), 1000 * record["seconds"])
            for record in run.records]


@cache
def summary(kdtour: Path, construction: str, move: str, count: int) -> Summary:
    errors, times = zip(*measure(kdtour, first_set(), construction, move, "--neighbours", count))
    return Summary(statistics.mean(errors), statistics.pvariance(errors), statistics.mean(times))


def first_experiment(kdtour: Path) -> str:
    rows = []
    for construction, (error, variance, seconds, *after_2opt) in PUBLISHED.items():
        published: dict[str, list[object]] = {
            "none": [error, variance, f"{seconds} s"],
            "2opt": [*after_2opt, None],
            "2path": [None] * 3}
        for move, theirs in published.items():
            ours = summary(kdtour, construction, move, 10)
            rows.append([f"`{construction}`" + ("" if move == "none" else f" + `{move}`"),
                         *map(beside, [ours.error, ours.variance, ours.milliseconds], theirs)])
    return common.table(["Method", "Mean error", "Variance", "Mean ms"], rows)


def neighbour_counts(kdtour: Path) -> str:
    rows = []
    for move in ("2opt", "2path"):
        for count, published in PUBLISHED_BY_COUNT.items():
            each = [summary(kdtour, construction, move, count) for construction in PUBLISHED]
            rows.append([f"`{move}`", count,
                         beside(statistics.mean(one.error for one in each),
                                published if move == "2opt" else None),
                         beside(statistics.mean(one.variance for one in each)),
                         beside(statistics.mean(one.milliseconds for one in each))])
    return common.table(["Move", "N", "Mean error", "Variance", "Mean ms"], rows)


def second_experiment(kdtour: Path) -> str:
    columns = {"none": "initial", "2opt": "after_2opt", "comb1": "after_comb1",
               "comb2": "after_comb2"}
    rows = []
    for row in csv.DictReader((common.DATA / "paper/published.csv").read_text().splitlines()):
        name, construction = row["instance"], row["construction"]
        instances = common.named([name])
        runs = {move: measure(kdtour, instances, construction, move)[0] for move in columns}
        rows.append([name, f"`{construction}`",
                     *(beside(runs[move][0], row[column]) for move, column in columns.items()),
                     beside(runs["comb2"][1], construction == "dnn" and PUBLISHED_TIMES[name])])
    return common.table(["Instance", "Construction", "Alone", "+ `2opt`", "+ `comb1`", "+ `comb2`",
                         "With `comb2`, ms"], rows)


def main() -> None:
    kdtour = common.make_parser(__doc__).parse_args().kdtour
    for title, experiment in [
            (f"Constructions on {len(first_set())} instances, N = 10", first_experiment),
            ("Neighbour counts, over the five constructions", neighbour_counts),
            ("Combination-Opt, with the paper's N", second_experiment)]:
        print(f"### {title}\n\n{experiment(kdtour)}", flush=True)


if __name__ == "__main__":
    main()
