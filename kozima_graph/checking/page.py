"""A report of `check` as one HTML page, with no script and nothing to fetch."""

import math
import os
from collections.abc import Iterator, Sequence
from html import escape

from kozima_graph.checking.findings import KINDS, Finding, Report
from kozima_graph.errors import printable
from kozima_graph.files import atomic_output

_ABOUT = {
    "circular": "These terms are defined only through each other. An arrow leads from a term to "
    "one that defines it.",
    "duplicate": "These terms have the same definition, or nearly the same.",
    "ambiguous": "Each of these names leads to more than one term.",
    "undefined": "Definitions use these words, and neither the glossary nor the general "
    "dictionary has them.",
    "missing": "These terms have no definition, or refer to a term that is not there.",
}
_STYLE = """
body { font: 16px/1.5 system-ui, sans-serif; color: #222; max-width: 60rem; margin: 2rem auto;
  padding: 0 1rem; overflow-wrap: anywhere }
h2 { margin: 2rem 0 0; text-transform: capitalize } nav a { margin-right: 1rem }
.findings { list-style: none; padding: 0 }
.findings > li { border-top: 1px solid #ddd; padding: .6rem 0 }
code { color: #555; display: block; font-size: .85rem }
svg { display: block; max-width: 100%; height: auto }
text { font-size: 14px; fill: #222 } circle, marker path { fill: #1f5f99 }
svg > path { fill: none; stroke: #1f5f99; stroke-width: 1.5; marker-end: url(#head) }
summary { cursor: pointer }
"""
_ARROWHEAD = (
    '<svg width="0" height="0" aria-hidden="true"><marker id="head" viewBox="0 0 10 10" refX="8" '
    'refY="5" markerWidth="7" markerHeight="7" orient="auto"><path d="M0 0L10 5L0 10z"/></marker>'
    "</svg>"
)
_WIDTH, _LONGEST_LABEL, _MOST_DRAWN = 680, 36, 16  # pixels, letters, terms
_GAP = 10  # pixels between an arrow and a term's dot


def write_report(report: Report, path: str | os.PathLike[str]) -> None:
    """Write a report of `check` as one HTML page, with each circle drawn."""
    with atomic_output(path) as file:
        file.writelines(f"{part}\n".encode(errors="replace") for part in _parts(report))


def _parts(report: Report) -> Iterator[str]:
    groups = {kind: own for kind in KINDS if (own := [one for one in report if one.kind == kind])}
    yield (
        '<!doctype html><html lang="en"><meta charset="utf-8"><title>Glossary check</title>'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f"<style>{_STYLE}</style><h1>Glossary check</h1><p>{report.summary}</p>{_ARROWHEAD}<nav>"
    )
    yield from (f'<a href="#{kind}">{kind}</a>' for kind in ("kernel", *groups))
    yield '</nav><h2 id="kernel">Kernel</h2>'
    yield "<p>With ordinary words, the kernel's terms suffice to define all the others.</p>"
    for title, terms in (("The kernel", report.kernel), ("An order for learning", report.order)):
        items = "".join(f"<li>{_text(term)}</li>" for term in terms)
        yield f"<details><summary>{title} ({len(terms):,})</summary><ol>{items}</ol></details>"
    for kind, own in groups.items():
        yield f'<h2 id="{kind}">{kind} ({len(own):,})</h2><p>{_ABOUT[kind]}</p>'
        yield '<ul class="findings">'
        yield from map(_item, own)
        yield "</ul>"


def _item(one: Finding) -> str:
    more = ""
    if len(one.terms) > max(len(one.circle), 4):
        terms = _text(", ".join(one.terms))
        more = f"<details><summary>All {len(one.terms):,}</summary>{terms}</details>"
    drawing = _drawing(one.circle) if one.circle else ""
    return f"<li><code>{_text(one.place)}</code>{_text(one.message)}{drawing}{more}</li>"


def _drawing(terms: Sequence[str]) -> str:
    """The terms as dots on a ring, from its left clockwise, with an arrow from each to the next."""
    if len(terms) > _MOST_DRAWN:
        terms = [*terms[: _MOST_DRAWN - 1], f"({len(terms) - _MOST_DRAWN + 1:,} more)"]
    radius, step = 16 + 9 * len(terms), 2 * math.pi / len(terms)
    height, gap = 2 * radius + 50, _GAP / radius

    def point(angle: float, away: float = 0) -> tuple[str, str]:
        x, y = -(radius + away) * math.cos(angle), -(radius + away) * math.sin(angle)
        return f"{_WIDTH / 2 + x:.1f}", f"{height / 2 + y:.1f}"

    parts = []
    for at, term in enumerate(terms):
        angle, label = (
            at * step,
            term if len(term) <= _LONGEST_LABEL else f"{term[:_LONGEST_LABEL]}…",
        )
        start, end = (" ".join(point(one)) for one in (angle + gap, angle + step - gap))
        side = "middle" if abs(math.cos(angle)) < 0.1 else "end" if math.cos(angle) > 0 else "start"
        (cx, cy), (x, y) = point(angle), point(angle, 13)
        parts += [
            f'<path d="M{start}A{radius} {radius} 0 {int(len(terms) == 1)} 1 {end}"/>',
            f'<circle cx="{cx}" cy="{cy}" r="4"/>',
            f'<text x="{x}" y="{y}" dy="5" text-anchor="{side}">{_text(label)}</text>',
        ]
    size = f'width="{_WIDTH}" height="{height}" viewBox="0 0 {_WIDTH} {height}"'
    return f'<svg role="img" aria-label="The circle" {size}>{"".join(parts)}</svg>'


def _text(text: str) -> str:
    return escape(printable(text))
