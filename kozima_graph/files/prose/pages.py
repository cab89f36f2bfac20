"""From printed lines to running text: without running heads, and in paragraphs again."""

import re
import unicodedata
from collections import Counter
from itertools import pairwise
from typing import NamedTuple

from kozima_graph.model.prose import LINE, PARAGRAPH, Prose, ProseWriter

_LIGATURES = {code: unicodedata.normalize("NFKC", chr(code)) for code in range(0xFB00, 0xFB07)}
# One that may be the page's: it is not between two words.
_NUMBER = re.compile(r"\b(?:(?<![^\W\d] )\d++|\d++(?! [^\W\d])|(?<=page )\d+)|^[ivxl]+$")
_PAGE_NUMBER = re.compile(r"\W*(page )?#(( of | ?/ ?)#)?\W*")
_STOP = re.compile(r"[.!?:…。！？][\"'”’)\]]*$")
_MARGIN_LINES = 3  # the most that a running head or foot has
_APART = 1.3  # times the usual distance between lines
_OTHER_SIZE = 1.12  # times the size of the type
_FULL = 0.8  # of the longer lines' length; a line that the next word takes past it was wrapped


class Line(NamedTuple):
    text: str
    height: float
    """The line's distance above the foot of the page."""
    size: float
    """The line's font size."""


def running_text(pages: list[list[Line]]) -> Prose:
    leading = _leading(pages)
    pages = _without_margins(pages, leading)
    lengths = sorted(len(line.text) for page in pages for line in page) or [0]
    full = _FULL * lengths[len(lengths) * 3 // 4]
    writer, last = ProseWriter("pdf"), None
    for page in pages:
        for number, line in enumerate(page):
            if last:
                stops = bool(_STOP.search(last.text))
                runs_on = line.text[0].islower() and not stops
                is_apart = _differ(last, line) or (number and _drop(last, line) > _APART * leading)
                is_full = len(last.text) + 1 + len(line.text.split()[0]) > full
                if is_apart and not runs_on:
                    writer.gap(PARAGRAPH)
                elif runs_on or (is_full and not stops):
                    writer.wrap()
                else:
                    writer.gap(LINE)
            writer.copy(line.text.translate(_LIGATURES))
            last = line
    return writer.prose()


def _drop(above: Line, below: Line) -> float:
    """The distance between two lines, in sizes of their type."""
    return (above.height - below.height) / (min(above.size, below.size) or 1)


def _differ(a: Line, b: Line) -> bool:
    return max(a.size, b.size) > _OTHER_SIZE * min(a.size, b.size)


def _leading(pages: list[list[Line]]) -> float:
    """The usual distance between the lines of a paragraph, which is double spacing at most."""
    drops = sorted(
        drop for page in pages for a, b in pairwise(page) if 0.8 < (drop := _drop(a, b)) < 2.6
    )
    return drops[len(drops) // 4] if drops else 1.2


def _without_margins(pages: list[list[Line]], leading: float) -> list[list[Line]]:
    """A line that is set apart at the top or foot goes, if it is a page number or comes again."""
    margins = [_margins(page, leading) for page in pages]
    counts = Counter(key for margin in margins for key in {*map(_key, margin)})
    often = 2 if len(pages) < 7 else 3
    gone = {
        key for key, count in counts.items() if count >= often or _PAGE_NUMBER.fullmatch(key[0])
    }
    # The head of a chapter of two pages comes once, but where the others do and with a number.
    heights = {height for _, height in gone}
    gone |= {key for key in counts if key[1] in heights and "#" in (key[0][0], key[0][-1])}
    kept = [
        [line for line in page if not (line in margin and _key(line) in gone)]
        for page, margin in zip(pages, margins, strict=True)
    ]
    is_numbers = all(_PAGE_NUMBER.fullmatch(text) for text, _ in gone)
    return kept if any(kept) or is_numbers else pages


def _margins(page: list[Line], leading: float) -> list[Line]:
    ordered, found = sorted(page, key=lambda line: line.height), []
    for lines in (ordered, ordered[::-1]):
        gaps = enumerate(pairwise(lines[: _MARGIN_LINES + 1]), 1)
        apart = (count for count, (a, b) in gaps if abs(_drop(a, b)) > _APART * leading)
        found += lines[: next(apart, len(lines) == 1)]
    return found


def _key(line: Line) -> tuple[str, int]:
    return _NUMBER.sub("#", line.text.lower()), round(line.height / 4)
