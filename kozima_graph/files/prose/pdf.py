"""The printed lines of a PDF, from pypdf, within limits on what it may unpack."""

import logging
import math
import os
from typing import IO, Any

from pypdf import PageObject, PdfReader, apply_configuration
from pypdf.errors import DependencyError, LimitReachedError
from pypdf.generic import StreamObject

from kozima_graph.errors import InputError, MissingExtraError, listed, warn
from kozima_graph.files import limits
from kozima_graph.files.prose.pages import Line, running_text
from kozima_graph.files.streams import damage_reported
from kozima_graph.model.prose import Prose

logging.getLogger("pypdf").addHandler(logging.NullHandler())  # it logs each fault that it mends

_FILTERS = ("zlib", "lzw", "run_length", "brotli", "array_based_stream")
# The keys that lead to what is parsed for text, and those of dictionaries of any names.
_NAMED = ("/Font", "/XObject")
_FOLLOWED = {*_NAMED, "/Resources", "/ToUnicode", "/DescendantFonts", "/FontDescriptor"}
_FOLLOWED |= {"/FontFile", "/FontFile3"}
_LEGIBLE_SHARE = 0.7  # of the characters; a font with no table of them gives control codes


def read(name: str, file: IO[bytes]) -> Prose:
    bounds: dict[str, Any] = {
        f"{f}_maximum_output_length": limits.PDF_STREAM_BYTES for f in _FILTERS
    }
    bounds["stream_parsing_work_maximum_count"] = limits.PDF_STREAM_MARKS
    with damage_reported(name), apply_configuration(**bounds):
        try:
            pages = _pages(name, file)
        except LimitReachedError as error:
            raise InputError(
                f"{name} unpacks past the limits for a PDF, like a decompression bomb; if you "
                "trust it, save its text as a plain file"
            ) from error
        except DependencyError as error:
            raise MissingExtraError(
                f"Reading {name} needs a library that is missing ({error}). "
                "Install kozima-graph with its extra `documents`."
            ) from error
    empty = [str(number) for number, lines in enumerate(pages, 1) if not _is_legible(lines)]
    prose = running_text([lines if _is_legible(lines) else [] for lines in pages])
    if not prose:
        cause = "has no text that can be read" if any(pages) else "has no text"
        raise InputError(
            f"{name} {cause}, like a scanned PDF; run OCR on it first, as OCRmyPDF does"
        )
    if empty:
        warn(
            f"{name} has no text on page{'s' * (len(empty) > 1)} {listed(empty)}; a scan needs OCR."
        )
    return prose


def _is_legible(lines: list[Line]) -> bool:
    text = "".join(line.text for line in lines)
    return sum(c.isprintable() and c != "\ufffd" for c in text) > _LEGIBLE_SHARE * len(text)


def _pages(name: str, file: IO[bytes]) -> list[list[Line]]:
    budget = _Budget(file.seek(0, os.SEEK_END))
    try:
        reader = PdfReader(file)
        is_locked = reader.is_encrypted and not reader.decrypt("")
    except NotImplementedError:  # with a certificate, or by a publisher's own method
        is_locked = True
    if is_locked:
        raise InputError(f"{name} is an encrypted PDF; save a copy without the password")
    for number in {number for number, _ in reader.xref_objStm.values()}:
        budget.unpack(reader.get_object(number))
    for page in reader.pages:
        budget.unpack(page.get("/Resources"))
        budget.unpack(page.get("/Contents"), again=True)
    return [_lines(page, budget) for page in reader.pages]


class _Budget:
    """A limit on the total size of a PDF's streams, checked before any is parsed.

    pypdf limits only each stream by itself.
    """

    def __init__(self, packed: int) -> None:
        self._left = min(max(limits.PDF_ALLOWANCE, limits.PDF_RATIO * packed), limits.PDF_BYTES)
        self._seen: dict[int, object] = {}
        self._forms: dict[str, int] = {}

    def unpack(self, root: Any, *, again: bool = False) -> None:
        """The streams under an object, less pictures. A shared page is parsed `again`."""
        waiting, seen = [("", root)], {} if again else self._seen
        while waiting:
            key, item = waiting.pop()
            item = item.get_object() if hasattr(item, "get_object") else item
            if id(item) in seen or not isinstance(item, dict | list):
                continue
            seen[id(item)] = item
            if isinstance(item, list):
                waiting += (("", child) for child in item)
            elif item.get("/Subtype") != "/Image":
                waiting += (pair for pair in item.items() if pair[0] in _FOLLOWED or key in _NAMED)
                if isinstance(item, StreamObject):
                    self._spend(size := len(item.get_data()))
                    self._forms[key] = min(self._forms.get(key, size), size)

    def before_operator(self, operator: bytes, operands: list[Any], *_: object) -> None:
        """A form is parsed each time that it is drawn."""
        is_form = operator == b"Do" and operands
        self._spend(self._forms.get(str(operands[0]), 0) if is_form else 0)

    def _spend(self, size: int) -> None:
        self._left -= size
        if self._left < 0:
            raise LimitReachedError


def _lines(page: PageObject, budget: _Budget) -> list[Line]:
    pieces: list[list[Line]] = [[]]

    def visit(text: str, outer: list[float], inner: list[float], _: object, size: float) -> None:
        # The text's up direction and its origin, on the page. Their product is its height there.
        up = [inner[2] * outer[at] + inner[3] * outer[at + 2] for at in (0, 1)]
        origin = [inner[4] * outer[at] + inner[5] * outer[at + 2] + outer[at + 4] for at in (0, 1)]
        scale = math.hypot(*up) or 1
        height = (up[0] * origin[0] + up[1] * origin[1]) / scale
        for number, part in enumerate(text.split("\n")):
            if number:
                pieces.append([])
            pieces[-1].append(Line(part, height - number * size * scale, abs(size) * scale))

    page.extract_text(visitor_operand_before=budget.before_operator, visitor_text=visit)
    return [
        max(line, key=lambda piece: len(piece.text.strip()))._replace(text=text)
        for line in pieces
        if (text := " ".join("".join(piece.text for piece in line).split()))
    ]
