"""Gap against wall time, one panel for each instance."""

import math
from collections.abc import Sequence
from pathlib import Path
from statistics import median, median_high
from typing import Any

from matplotlib import rc_context, ticker
from matplotlib.figure import Figure

from racing.heat import Heat
from racing.peers import SETUPS
from racing.trace import mark_at

PEER_COLOURS = {"linkern": "#E69F00", "LKH": "#009E73", "GA-EAX": "#CC79A7"}
OWN_COLOURS = ["#0050A0", "#56B4E9", "#888888"]  # from the most threads down
EARLIEST = 0.05
SAMPLES = 100


def _draw_peer(axes: Any, heat: Heat, peer: str, latest: float) -> None:
    """At each moment, the better set-up's median over the runs that lasted so long."""
    runs = [heat.traces(setup, 0) for setup in SETUPS[peer]]
    points = []
    for i in range(SAMPLES + 1):
        seconds = EARLIEST * (latest / EARLIEST) ** (i / SAMPLES)
        marks = [mark_at([run for run in each if run.covers(seconds)], seconds) for each in runs]
        if mark := min((mark for mark in marks if mark), default=None):
            points.append((seconds, heat.instance.gap(mark.length)))
    if points:
        axes.plot(*zip(*points), color=PEER_COLOURS[peer], label=peer, linewidth=1.6)


def _draw_kdtour(axes: Any, heat: Heat, threads: int, colour: str) -> None:
    """Each point is a run of its own, or the median of those with one budget."""
    points = sorted((median(attempt.seconds for attempt in attempts),
                     heat.instance.gap(median_high(attempt.length for attempt in attempts)))
                    for attempts in heat.attempts(threads, 0).values())
    if points:
        axes.plot(*zip(*points), color=colour, marker="o", markersize=2.5, linewidth=1.8,
                  label=f"kdtour, {threads} thread{'s' if threads > 1 else ''}")


def _draw_panel(axes: Any, heat: Heat) -> None:
    latest = max([heat.horizons[-1], 2 * EARLIEST]
                 + [trace.seconds for trace in heat.traces("GA-EAX", 0)])
    for peer in SETUPS:
        _draw_peer(axes, heat, peer, latest)
    for threads, colour in zip(reversed(heat.threads), OWN_COLOURS):
        _draw_kdtour(axes, heat, threads, colour)
    axes.set_title(heat.instance.name, fontsize=11)
    axes.set_xscale("log")
    axes.set_yscale("symlog", linthresh=0.01, linscale=0.4)
    axes.set_xlim(EARLIEST, 1.2 * latest)
    axes.set_ylim(-0.002, 10)
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_formatter(ticker.StrMethodFormatter("{x:g}"))
        axis.set_minor_formatter(ticker.NullFormatter())
    axes.grid(color="#e4e4e4")
    axes.spines[["top", "right"]].set_visible(False)


def draw(heats: Sequence[Heat], files: Sequence[Path]) -> None:
    columns = min(4, len(heats))
    rows = math.ceil(len(heats) / columns)
    figure = Figure(figsize=(max(8, 3 * columns), 2.7 * rows + 1), layout="constrained")
    lines: dict[str, Any] = {}
    for place, heat in enumerate(heats, 1):
        axes = figure.add_subplot(rows, columns, place)
        _draw_panel(axes, heat)
        lines |= {line.get_label(): line for line in axes.get_lines()}
    figure.suptitle(" ", fontsize=16)  # keeps a row free for the legend
    figure.legend(lines.values(), lines.keys(), loc="upper center", ncols=5, frameon=False)
    figure.supxlabel("wall time, seconds", fontsize=11)
    figure.supylabel("% above the best known length", fontsize=11)
    with rc_context({"svg.hashsalt": "kdtour", "svg.fonttype": "none"}):
        for file in files:
            figure.savefig(file, dpi=110, metadata={"Date": None})
