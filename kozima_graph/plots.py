"""Figures 5 and 7, the cohesion profile and a matrix of scores, drawn with matplotlib."""

import os
import re
import warnings
from bisect import bisect_left
from collections.abc import Sequence
from pathlib import Path
from textwrap import shorten

import numpy as np
from scipy.optimize import isotonic_regression

from kozima_graph.engine.sigma.pattern import Pattern
from kozima_graph.engine.texts.cohesion import CohesionProfile
from kozima_graph.engine.texts.segments import Segment
from kozima_graph.errors import InputError, MissingExtraError, warn
from kozima_graph.files import atomic_output
from kozima_graph.model.network import Floats

try:
    from matplotlib import colormaps, rc_context
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure
except ImportError as error:
    raise MissingExtraError(
        "Plots need matplotlib. Install kozima-graph with its extra `plot`."
    ) from error

_FORMATS = ("png", "svg", "pdf")
_MOST_LINES = 20
_MOST_LABELS = 120  # along a side of a matrix; of more, every second or third is written
_KEYWORDS = 3
_LINE, _BOUNDARY, _TEXT, _TINT = "#1f5f99", "#c2452d", "#333333", "#f1f4f7"
_LETTERS_ACROSS = 170  # of the keywords' size, over the width of the profile
# XML forbids most of these characters, and no font has them.
_UNDRAWABLE = re.compile(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")

File = str | os.PathLike[str] | None


def plot_pattern(
    pattern: Pattern, path: File = None, *, top: int = 10, relative: bool = False
) -> Figure:
    """The rise of the leading nodes, of 20 at most. With a `path`, the figure is saved there."""
    nodes = pattern.leading(min(top, _MOST_LINES), relative=relative)
    courses, last = pattern.steps[:, nodes], len(pattern.steps) - 1
    title = f"Activated pattern of “{shorten(_drawable(pattern.text), 60, placeholder=' …')}”"
    figure, axes = _figure((8, max(4.8, 0.3 * len(nodes))), title, "step T", "activity")
    highest = 1.04 * (courses.max(initial=0) or 1)
    heights = _apart(courses[-1], highest / max(22, len(nodes) + 1), highest)
    labels = _labels(pattern, nodes.tolist())
    for place in range(len(nodes)):
        colour = colormaps["tab10"](place % 10)
        axes.plot(courses[:, place], "-o" if last <= 30 else "-", color=colour, lw=1.8, ms=3)
        axes.annotate(
            _drawable(labels[place]),
            (last, courses[-1, place]),
            (1.05 * last, heights[place]),
            color=colour,
            va="center",
            parse_math=False,
            arrowprops={"arrowstyle": "-", "color": colour, "lw": 0.6, "relpos": (0, 0.5)},
        )
    axes.set(xlim=(0, 1.01 * last), ylim=(0, highest))
    axes.locator_params("x", integer=True, nbins=11)
    axes.grid(axis="y", color="#e2e2e2", lw=0.6)
    return _saved(figure, path)


def _labels(pattern: Pattern, nodes: list[int]) -> list[str]:
    """Each node's word. Two meanings of one word are told apart by a gloss."""
    network, labels = pattern.network, []
    words = [network.dictionary.headwords[node] for node in nodes]
    for node, word in zip(nodes, words, strict=True):
        gloss = shorten(pattern.gloss(network.names[node]), 30, placeholder="…")
        labels.append(f"{word} ({gloss})" if gloss and words.count(word) > 1 else word)
    return labels


def plot_segments(
    text: str, profile: CohesionProfile, segments: Sequence[Segment], path: File = None
) -> Figure:
    """A text's profile, with its segments and, where there is room, their keywords."""
    figure, axes = _figure((12, 4.4), "Lexical cohesion profile", "word", "cohesion c(X)")
    starts = profile.starts or [word.start() for word in re.finditer(r"\w+", text)]
    edges = [*(bisect_left(starts, segment.start) for segment in segments), len(starts)]
    axes.plot(profile.scores, color=_LINE, lw=1.4)
    for place, (segment, start, end) in enumerate(zip(segments, edges, edges[1:], strict=False)):
        if place % 2:
            axes.axvspan(start, end, color=_TINT, zorder=0)
        if place:
            axes.axvline(start, color=_BOUNDARY, lw=1, ls="--")
        room = _LETTERS_ACROSS * (end - start) / max(len(profile), 1)
        axes.text(
            (start + end) / 2,
            0.98,
            "\n".join(
                [_drawable(word) for word in segment.keywords if len(word) < room][:_KEYWORDS]
            ),
            transform=axes.get_xaxis_transform(),
            ha="center",
            va="top",
            size=9,
            color=_TEXT,
            parse_math=False,
        )
    low, high = profile.scores.min(), profile.scores.max()
    span = high - low or 0.1
    axes.set(xlim=(0, max(len(profile) - 1, 1)), ylim=(low - span / 20, high + span / 3.5))
    return _saved(figure, path)


def plot_matrix(
    scores: Floats, rows: Sequence[str], columns: Sequence[str] | None = None, path: File = None
) -> Figure:
    """A heat map of `Paradigme.matrix`, with its rows and columns in their clusters' order."""
    down = _clustered(scores, is_square=columns is None)
    across = down if columns is None else _clustered(scores.T, is_square=False)
    shown = np.array(scores, float)[np.ix_(down, across)]
    if columns is None:
        np.fill_diagonal(shown, np.nan)  # a word with itself would take the whole scale
    width, height = (3 + 0.15 * np.clip(len(own), 15, _MOST_LABELS) for own in (across, down))
    figure, axes = _figure((width + 0.8, height), "Scores, in the order of their clusters", "", "")
    colours = colormaps["Blues"].with_extremes(bad="#dddddd")
    image = axes.imshow(shown, cmap=colours, vmin=0, aspect="auto", interpolation="nearest")
    figure.colorbar(image, shrink=0.5, label="score")
    for axis, order, labels in ((axes.yaxis, down, rows), (axes.xaxis, across, columns or rows)):
        places = range(0, len(order), -(-len(order) // _MOST_LABELS))
        names = [_drawable(labels[order[at]]) for at in places]
        names = [name if len(name) <= 30 else f"{name[:29]}…" for name in names]
        axis.set_ticks(places, names, size=8, parse_math=False, rotation=90 * (axis is axes.xaxis))
    return _saved(figure, path)


def _clustered(scores: Floats, is_square: bool) -> list[int]:
    """The rows in the order of average-linkage clustering, with those that have no score last."""
    from scipy.cluster.hierarchy import leaves_list, linkage
    from scipy.spatial.distance import pdist, squareform

    is_empty = np.isnan(scores).all(axis=1)
    rows, values = np.flatnonzero(~is_empty), np.nan_to_num(scores[~is_empty])
    if len(rows) > 2:
        if is_square:
            distances = squareform(1 - (values[:, rows] + values[:, rows].T) / 2, checks=False)
        else:
            distances = np.nan_to_num(pdist(values, "cosine"), nan=1)
        tree = linkage(np.maximum(distances, 0), "average", optimal_ordering=len(rows) <= 300)
        rows = rows[leaves_list(tree)]
    return [*rows.tolist(), *np.flatnonzero(is_empty).tolist()]


def _drawable(text: str) -> str:
    return _UNDRAWABLE.sub(" ", text)


def _figure(size: tuple[float, float], title: str, x: str, y: str) -> tuple[Figure, Axes]:
    figure = Figure(size, layout="constrained")
    axes = figure.add_subplot(xlabel=x, ylabel=y)
    axes.set_title(title, loc="left", weight="bold", color=_TEXT, parse_math=False)
    axes.spines[["top", "right"]].set_visible(False)
    return figure, axes


def _apart(wanted: Floats, gap: float, highest: float) -> Floats:
    """Heights for labels, as close to those wanted as they can be at `gap` apart."""
    order, room = np.argsort(wanted, kind="stable"), gap * np.arange(len(wanted))
    floors = np.maximum(isotonic_regression(wanted[order] - room).x, gap / 2)
    heights = np.empty(len(wanted))
    heights[order] = np.minimum(floors, highest - gap * (len(wanted) - 0.5)) + room
    return heights


def _saved(figure: Figure, path: File) -> Figure:
    if path is None:
        return figure
    format = Path(path).suffix.lower().lstrip(".")
    if format not in _FORMATS:
        raise InputError(f"Cannot draw to {os.fspath(path)}. End its name in .png, .svg or .pdf.")
    with (
        atomic_output(path) as file,
        rc_context({"svg.fonttype": "none"}),  # words stay searchable text
        warnings.catch_warnings(record=True) as caught,
    ):
        warnings.simplefilter("always")
        figure.savefig(file, format=format, dpi=150)
    if format != "svg" and any("Glyph" in str(warning.message) for warning in caught):
        warn("matplotlib's font lacks some of these letters. Draw to an .svg file to see them.")
    return figure
