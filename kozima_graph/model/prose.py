"""The words of a file, with the way back to where each stood."""

import re
from array import array
from bisect import bisect_left, bisect_right
from collections.abc import Iterator

Span = tuple[int, int]

SPACE, LINE, PARAGRAPH = " ", "\n", "\n\n"
_STRENGTH = {"": 0, SPACE: 1, LINE: 2, PARAGRAPH: 3}

_LINE = re.compile(r"\S(?:[^\r\n]*\S)?")
_DIVIDED_WORD = re.compile(r"[^\W\d_][-‐\xad]")
_RUN = re.compile(r"\S+(?: \S+)*+|(\s+)")
_SIGN_OF_MARKUP = re.compile(r"[<{]|:\d|&#?\w+;|WEBVTT")
_LINE_END = re.compile(r"\r{0,2}\n|\r")


class Prose(str):
    """A text without its markup. The offsets that a Paradigme gives for it point into `source`."""

    _kind = "text"
    # The source; and for each piece, its start here, and its start and end there.
    _map: "tuple[str, array[int], array[int], array[int]] | None" = None

    @property
    def kind(self) -> str:
        """What it was read from: text, html, subtitles, rtf, docx or pdf."""
        return self._kind

    @property
    def source(self) -> str:
        """The decoded file. A docx or a PDF has no such thing, so there it is this text."""
        return self._map[0] if self._map else str(self)

    def source_span(self, start: int, end: int) -> Span:
        """Where `self[start:end]`, which is not empty, stands in the source."""
        return self._origin(start)[0], self._origin(end - 1)[1]

    def between(self, start: int, end: int) -> str:
        """The words of `source[start:end]`, without their markup."""
        places = range(len(self))
        first, last = (
            bisect_left(places, at, key=lambda p: self._origin(p)[0]) for at in (start, end)
        )
        return self[first:last]

    def _origin(self, place: int) -> Span:
        if not self._map:
            return place, place + 1
        _, here, starts, ends = self._map
        piece = bisect_right(here, place) - 1
        start, end = starts[piece], ends[piece]
        if end - start != here[piece + 1] - here[piece]:  # an entity or an escape
            return start, end
        start += place - here[piece]
        return start, start + 1


class ProseWriter:
    """Takes a text piece by piece, in the order of its source. Of adjacent gaps, one is kept."""

    def __init__(self, kind: str, source: str | None = None) -> None:
        self._kind, self._source = kind, source
        self._pieces: list[str] = []
        self._here, self._starts, self._ends = array("q", [0]), array("q"), array("q")
        self._gap = self._tail = ""

    def gap(self, gap: str) -> None:
        self._gap = max(self._gap, gap, key=_STRENGTH.__getitem__)

    def wrap(self) -> None:
        """A line was full. That is a space, unless a hyphen may divide a word there."""
        self.gap(LINE if _DIVIDED_WORD.fullmatch(self._tail) else SPACE)

    def line_end(self) -> None:
        """Two in a row end a paragraph, as in plain text."""
        self.gap(PARAGRAPH if self._gap == LINE else LINE)

    def copy(self, text: str, start: int = 0, *, lines: bool = False) -> None:
        """Text that stands so in the source. Its line ends only wrap it, unless it has `lines`."""
        for run in _RUN.finditer(text):
            if not run[1]:
                self.put(run[0], start + run.start(), start + run.end())
                continue
            self.gap(SPACE)
            for _ in _LINE_END.findall(run[1])[:2]:
                self.line_end() if lines else self.wrap()

    def put(self, text: str, start: int, end: int) -> None:
        """Text that `source[start:end]` stands for."""
        if text.isspace():
            self.gap(SPACE)
        elif text:
            if self._gap and self._pieces:
                self._append(self._gap, self._ends[-1], self._ends[-1])
            self._append(text, start, end)
            self._gap = ""

    def _append(self, text: str, start: int, end: int) -> None:
        self._pieces.append(text)
        self._here.append(self._here[-1] + len(text))
        self._starts.append(start)
        self._ends.append(end)
        self._tail = (self._tail + text[-2:])[-2:]

    def prose(self) -> Prose:
        prose = Prose("".join(self._pieces))
        prose._kind = self._kind
        if self._source is not None:
            prose._map = self._source, self._here, self._starts, self._ends
        return prose


def may_have_markup(text: str) -> bool:
    """A look that spares most texts the import of the readers."""
    return not isinstance(text, Prose) and bool(_SIGN_OF_MARKUP.search(text))


def line_spans(text: str) -> Iterator[Span]:
    """The lines that are not blank. In a converted text, a divided word does not end one."""
    converted = isinstance(text, Prose) and text.kind != "text"
    start = None
    for line in _LINE.finditer(text):
        start, end = line.start() if start is None else start, line.end()
        if not (
            converted
            and _DIVIDED_WORD.fullmatch(line[0][-2:])
            and text[end + 1 : end + 2].islower()
        ):
            yield start, end
            start = None
