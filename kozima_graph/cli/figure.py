"""Nodes for the terminal: the S-expression of Figure 3, or a row for each link."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING

from kozima_graph.cli.output import attributed, cell_text

if TYPE_CHECKING:
    from kozima_graph.results import Link, Node

LINK_FIELDS = (
    *("node", "word", "word_class", "side", "unit", "unit_thickness", "definition"),
    *("part", "thickness", "other", "source", "sense", "labels", "origin"),
)

_WIDTH = 100
# A screenful. The référé of `of` has 30,000 links.
_REFERE_SHOWN = 60


def figure_lines(nodes: Iterable[Node], *, sourced: bool) -> Iterator[str]:
    """The lines of Figure 3 for each node. With `sourced`, each unit names its dictionary."""
    for place, node in enumerate(nodes):
        if place:
            yield ""
        lines = (_extra_word if node.name is None else _node)(node, sourced)
        yield from map(cell_text, lines)


def link_rows(nodes: Iterable[Node]) -> Iterator[tuple[object, ...]]:
    """A unit with no links, as an extra word's are, has one row."""
    for node in nodes:
        entry = (node.name, node.headword, node.word_class)
        for rank, unit in enumerate(node.referant, 1):
            before = (*entry, "referant", rank, unit.thickness, unit.definition)
            after = unit.source, unit.sense, unit.labels
            if not unit.links:
                yield *before, None, None, None, *after, None
            for link in unit.links:
                yield *before, *link[::-1], *after, link.origin
        for rank, unit in enumerate(node.rare_senses, len(node.referant) + 1):
            before = (*entry, "rare", rank, None, unit.definition)
            yield *before, None, None, None, unit.source, unit.sense, unit.labels, None
        for link in node.refere:
            yield *entry, "refere", None, None, None, *link[::-1], None, None, None, link.origin


def _node(node: Node, sourced: bool) -> Iterator[str]:
    opening = f"({node.name} ({node.word_class}) {cell_text(node.significance)}"
    yield f"{opening}  ;; headword, word-class, and significance"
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
    if node.rare_senses:
        yield f";; rare senses of {node.name}: no links, but a context can choose them"
    for rank, unit in enumerate(node.rare_senses, len(node.referant) + 1):
        yield f";;   {rank}. {attributed(unit, sourced)}"


def _extra_word(node: Node, sourced: bool) -> Iterator[str]:
    yield f";; {node.headword} ({node.word_class}) is an extra word: no node, but defined by nodes"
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
