"""The elements of a WN-LMF file, passed on one by one, even after a record that is broken."""

import re
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator
from typing import NoReturn
from xml.parsers import expat

from kozima_graph.files import limits
from kozima_graph.files.odd_records import OddRecordError, OddRecords
from kozima_graph.files.streams import excerpt, fault

Attributes = dict[str, str]

LEXICONS = ("Lexicon", "LexiconExtension")
_RECORDS = ("LexicalEntry", "Synset")
_LEXICON_DEPTH = 2  # a lexicon is in the root, and holds the records
_BOUNDARY = re.compile(r"<(?:LexicalEntry\s|Synset\s|/Lexicon)")
_LONGEST_BOUNDARY = 14


class ElementReader(ABC):
    """Expat's handlers for WN-LMF. None is for external entities, so the DTD is never fetched.

    `opened` and `closed` may raise OddRecordError. The entry or synset that is open is then left
    out, as it is if its XML is not well-formed.
    """

    def __init__(self, name: str) -> None:
        self.name, self.odd = name, OddRecords(name)
        self.path: list[tuple[str, Attributes]] = []
        """The open elements, from the root down."""
        self.text: list[str] = []
        """The pieces of text since the last opening tag."""
        self._fault: tuple[int, str] | None = None  # the first in the open record
        self._since_tag = self._lines_before = self._begun = 0
        self._parser = self._new_parser()
        self._parser.StartElementHandler = self._root

    @abstractmethod
    def opened(self, tag: str, attributes: Attributes) -> None: ...

    @abstractmethod
    def closed(self, tag: str) -> None: ...

    @abstractmethod
    def forget(self, record: str) -> None:
        """Drop what was read of the entry or synset that has this id."""

    def parse(self, pieces: Iterable[str]) -> tuple[int, str] | None:
        """Read the text. If it stops in mid-element, return the last line and the cause."""
        lines, is_broken = 0, False
        try:
            for part in _parts(pieces):
                if not is_broken:
                    begun = self._begun
                    is_broken = not self._took(part)
                    if is_broken and begun == self._begun and _BOUNDARY.match(part):
                        is_broken = not self._resumed(part, lines, again=True)
                elif _BOUNDARY.match(part):
                    is_broken = not self._resumed(part, lines)
                lines += part.count("\n")
            if is_broken or self.path:
                return self._ending(lines + 1)
            self._finish()
            return None
        finally:
            del self._parser  # the parser and this are a cycle

    def _new_parser(self) -> expat.XMLParserType:
        """A parser that has passed the opening tags of the open elements."""
        parser = expat.ParserCreate()
        parser.Parse("".join(f"<{tag}>" for tag, _ in self.path), False)
        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.CharacterDataHandler = self.text.append
        parser.EntityDeclHandler = lambda entity, *_: self._fail(_unexpanded(entity))
        parser.SkippedEntityHandler = lambda entity, _: self._spoil(_unexpanded(entity))
        parser.AttlistDeclHandler = self._attribute_declaration
        return parser

    def _took(self, part: str, *, again: bool = False) -> bool:
        """Whether the parser took a part of the text. If not, the open record is left out.

        A record that lacks its end is noticed only in the next one, which is then tried `again`.
        """
        self._since_tag += len(part)
        try:
            self._parser.Parse(part, False)
            if self._since_tag > limits.XML_ELEMENT_CHARACTERS:
                raise OddRecordError(
                    f"a tag or text has over {limits.XML_ELEMENT_CHARACTERS:,} characters, as if "
                    "a closing quote or --> were missing"
                )
        except (expat.ExpatError, OddRecordError) as error:
            if len(self.path) < _LEXICON_DEPTH:
                self._fail(_broken(error))
            self._fault = self._fault or (self._line(), _broken(error))
            self._end_record(is_counted=not again)
            del self.path[_LEXICON_DEPTH:]
            return False
        return True

    def _resumed(self, part: str, lines_before: int, *, again: bool = False) -> bool:
        self._parser, self._lines_before, self._since_tag = self._new_parser(), lines_before, 0
        return self._took(part, again=again)

    def _ending(self, line: int) -> tuple[int, str]:
        if len(self.path) > _LEXICON_DEPTH:
            self.forget(self.path[_LEXICON_DEPTH][1].get("id", ""))
        return line, "broken XML (the file is cut short); correct it or fetch it again"

    def _finish(self) -> None:
        try:
            self._parser.Parse("", True)
        except expat.ExpatError as error:
            self._fail(_broken(error))

    def _line(self) -> int:
        return self._lines_before + self._parser.CurrentLineNumber

    def _fail(self, reason: str) -> NoReturn:
        raise fault(self.name, self._line(), reason) from None

    def _spoil(self, reason: str) -> None:
        """Mark the open record as odd. Outside any record, the fault is the whole file's."""
        if len(self.path) <= _LEXICON_DEPTH:
            self._fail(reason)
        self._fault = self._fault or (self._line(), reason)

    def _end_record(self, *, is_counted: bool = True) -> None:
        if not self._fault:
            self.odd.kept += 1
            return
        if is_counted:
            self.odd.leave_out(*self._fault)
        if len(self.path) > _LEXICON_DEPTH:
            self.forget(self.path[_LEXICON_DEPTH][1].get("id", ""))
        self._fault = None

    def _attribute_declaration(
        self, _element: str, _attribute: str, _type: str, default: str | None, _required: object
    ) -> None:
        # A default is copied into every element, so a long one expands as an entity would.
        if len(default or "") > limits.XML_DEFAULT_CHARACTERS:
            self._fail("an attribute's default is too long; remove the inline DTD")

    def _root(self, tag: str, attributes: Attributes) -> None:
        if tag != "LexicalResource":
            self._fail(f"the root is {excerpt(tag)}; export it as WN-LMF, RDF/XML, TBX or a table")
        self._parser.StartElementHandler = self._start
        self._start(tag, attributes)

    def _start(self, tag: str, attributes: Attributes) -> None:
        self._since_tag = 0
        self.text.clear()
        if (depth := len(self.path)) == _LEXICON_DEPTH:
            self._begun += 1
        elif depth > _LEXICON_DEPTH and tag in _RECORDS:
            raise OddRecordError("a closing tag is missing")
        elif depth == limits.NESTING:
            self._fail(f"elements nest over {limits.NESTING} deep; is a closing tag missing?")
        self.path.append((tag, attributes))
        try:
            self.opened(tag, attributes)
        except OddRecordError as error:
            self._spoil(str(error))

    def _end(self, tag: str) -> None:
        try:
            self.closed(tag)
        except OddRecordError as error:
            self._spoil(str(error))
        if len(self.path) == _LEXICON_DEPTH + 1:
            self._end_record()
        self.path.pop()


def _parts(pieces: Iterable[str]) -> Iterator[str]:
    """The same text, cut so that each record starts a part."""
    held = ""
    for piece in pieces:
        text, start = held + piece, 0
        for found in _BOUNDARY.finditer(text):
            yield text[start : found.start()]
            start = found.start()
        end = text.rfind("<", max(start, len(text) - _LONGEST_BOUNDARY))  # it may start a boundary
        end = len(text) if end < 0 else end
        yield text[start:end]
        held = text[end:]
    yield held


def _broken(error: Exception) -> str:
    reason = expat.ErrorString(error.code) if isinstance(error, expat.ExpatError) else error
    return f"broken XML ({reason}); correct it or fetch it again"


def _unexpanded(entity: str) -> str:
    return f"the XML entity {excerpt(entity)} is not expanded; write its text in its place"
