"""Nodes for the terminal: the S-expression of Figure 3, or a row for each link."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from textwrap import shorten
from typing import TYPE_CHECKING

from kozima_graph.cli.output import attributed, cell_text

if TYPE_CHECKING:
    from kozima_graph.results import Link, Node

LINK_FIELDS = (
    *("node", "word", "word_class", "side", "unit", "unit_thickness", "definition"),
    *("part", "thickness", "other", "source", "sense", "labels", "origin"),
    *("phrase", "meaning", "words", "ids"),
)

_WIDTH = 100
# A screenful. The référé of `of` has 30,000 links.
_REFERE_SHOWN = 60


def figure_lines(nodes: Sequence[Node], *, sourced: bool) -> Iterator[str]:
    """The lines of Figure 3 for each node. With `sourced`, each unit names its dictionary.

    If the nodes are several meanings, a list of them comes first.
    """
    blocks = [(_extra_word if node.name is None else _node)(node, sourced) for node in nodes]
    if len(nodes) > 1 and nodes[0].meaning:
        blocks.insert(0, _meanings(nodes))
    for place, lines in enumerate(blocks):
        if place:
            yield ""
        yield from map(cell_text, lines)


def link_rows(nodes: Iterable[Node]) -> Iterator[tuple[object, ...]]:
    """A unit with no links, as an extra word's are, has one row."""
    for node in nodes:
        entry = node.name, node.headword, node.word_class
        meaning = node.meaning, node.words, node.senses
        for rank, unit in enumerate(node.referant, 1):
            before = (*entry, "referant", rank, unit.thickness, unit.definition)
            after = unit.source, unit.sense, unit.labels
            if not unit.links:
                yield *before, None, None, None, *after, None, None, *meaning
            for link in unit.links:
                yield *before, *link[::-1], *after, link.origin, link.phrase, *meaning
        for link in node.refere:
            side = (*entry, "refere", None, None, None)
            yield *side, *link[::-1], None, None, None, link.origin, link.phrase, *meaning


def _meanings(nodes: Sequence[Node]) -> Iterator[str]:
    """A line for each meaning, with its sense, its name and the start of its definition."""
    senses = [", ".join(node.senses) for node in nodes]
    widths = max(map(len, senses)), max(len(node.meaning) for node in nodes)
    yield f";; {len(nodes)} meanings"
    for node, own in zip(nodes, senses, strict=True):
        opening = f";;   {own:{widths[0]}}  {node.meaning:{widths[1]}}  "
        gloss = str(node.referant[0].definition or "") if node.referant else ""
        yield opening + shorten(gloss, max(_WIDTH - len(opening), _WIDTH // 2), placeholder="…")


def _words(node: Node) -> Iterator[str]:
    """The line that gives a sense and all the words of its meaning. The paper's shape has none."""
    if node.words:
        yield f";; {', '.join(node.senses) or node.meaning}: {', '.join(node.words)}"


def _node(node: Node, sourced: bool) -> Iterator[str]:
    opening = f"({node.name} ({node.word_class}) {cell_text(node.significance)}"
    yield f"{opening}  ;; headword, word-class, and significance"
    yield from (f"  {line}" for line in _words(node))
    yield "  ;; referant"
    yield "  (+" if node.referant else "  (+)"
    for rank, unit in enumerate(node.referant, 1):
        yield f"    ;; subreferant {rank}: {attributed(unit, sourced)}"
        yield f"    ({cell_text(unit.thickness)}"
        yield from _links(unit.links, "      ", "))" if rank == len(node.referant) else ")")
    shown = _thickest(node.refere)
    yield "  ;; refere" + (
        f": the {len(shown)} thickest of {len(node.refere)} links; --format csv gives them all"
        if len(shown) < len(node.refere)
        else ""
    )
    yield from _links(shown, "  ", ")")


def _extra_word(node: Node, sourced: bool) -> Iterator[str]:
    name = node.meaning or node.headword
    yield f";; {name} ({node.word_class}) is an extra word: no node, but defined by nodes"
    yield from _words(node)
    for rank, unit in enumerate(node.referant, 1):
        yield f";;   {rank}. {attributed(unit, sourced)}"


def _thickest(links: Sequence[Link]) -> list[Link]:
    def thinness(at: int) -> float:  # an edited graph may hold anything
        return -links[at].thickness if isinstance(links[at].thickness, int | float) else 0

    return [links[at] for at in sorted(sorted(range(len(links)), key=thinness)[:_REFERE_SHOWN])]


def _links(links: Sequence[Link], indent: str, closing: str) -> Iterator[str]:
    widest = max((len(cell_text(link.node)) for link in links), default=0)
    cells = [f"({cell_text(link.thickness)} {cell_text(link.node):>{widest}})" for link in links]
    across = max(1, (_WIDTH - len(indent) - 6) // (len(cells[0]) + 1)) if cells else 1
    for start in range(0, len(cells) or 1, across):
        line = indent + ("   " if start else "(* ") + " ".join(cells[start : start + across])
        yield line if start + across < len(cells) else f"{line.rstrip()}){closing}"
