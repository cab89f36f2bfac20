"""Recognise a dictionary's format by its content, and read it."""

import os
import re
from collections.abc import Callable, Iterable, Iterator
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from kozima_graph.errors import InputError
from kozima_graph.files.archives import extracted
from kozima_graph.files.decoding import decoded, lines_of, with_long_lines_cut
from kozima_graph.files.prose.kinds import is_marked_up
from kozima_graph.files.streams import Input, Source, open_input
from kozima_graph.loader.formats.electronic.companions import leading_file
from kozima_graph.loader.formats.electronic.dictd import is_dictd_index, read_dictd
from kozima_graph.loader.formats.electronic.gcide import is_gcide, read_gcide
from kozima_graph.loader.formats.electronic.stardict import is_stardict, read_stardict
from kozima_graph.loader.formats.entries.odd_records import without_odd_entries
from kozima_graph.loader.formats.folders import dictionary_in
from kozima_graph.loader.formats.foreign import refuse_foreign_bytes, refuse_foreign_text
from kozima_graph.loader.formats.glossaries.anki import (
    is_anki_deck,
    is_anki_text,
    read_anki_deck,
    read_anki_text,
)
from kozima_graph.loader.formats.glossaries.glossary import read_glossary
from kozima_graph.loader.formats.glossaries.layouts import is_in_commands, refuse_layout
from kozima_graph.loader.formats.glossaries.markdown import (
    is_markdown,
    is_markdown_glossary,
    read_markdown,
)
from kozima_graph.loader.formats.ontologies.linked_data import is_linked_data, read_linked_data
from kozima_graph.loader.formats.ontologies.obo import is_obo, read_obo
from kozima_graph.loader.formats.ontologies.tbx import is_tbx, read_tbx
from kozima_graph.loader.formats.request import Request
from kozima_graph.loader.formats.sexpression import read_glosseme
from kozima_graph.loader.formats.wiktionary.wiktextract import read_wiktextract
from kozima_graph.loader.formats.wordnets.lmf import read_lmf
from kozima_graph.loader.formats.wordnets.omw import is_omw_tab, read_omw_tab
from kozima_graph.loader.formats.wordnets.princeton import read_wordnet
from kozima_graph.model.glosseme import Glosseme

_PREAMBLE = r"(?:\s*+(?:#|//|```)[^\r\n]*+)*+"  # comments and a code fence
# A glossary may start with a bracket too: `(to) run,go fast`, `<br>,a line break`.
_XML = re.compile(_PREAMBLE + r"\s*<([?!]|LexicalResource|(?!(?:div|span|p|b|i)\b)\w[^<>]*>\s*<)")
_JSON = re.compile(_PREAMBLE + r'\s*\{\s*["}]')
_SEXPRESSION = re.compile(
    _PREAMBLE + r'(?:(?:\s++|;[^\r\n]*+)*+\((?![^()"]*\)[ \t]*[^\s();])|\s*;+ [^;])'
)


class _Format(NamedTuple):
    starts: Callable[[str], object]
    """Whether a file that starts so is in this format."""
    read: Callable[[str, Iterable[str], Request], Glosseme]
    in_lines: bool = True
    """Whether the reader is given lines. If not, it is given the text in pieces of any length."""
    mark: str = ""
    """A pattern that a file's start must also have, for the file to be chosen from a folder."""
    has_lookalikes: bool = False
    """Whether other text may start so: Markdown with a comment like XML, MediaWiki with a `;`."""

    def is_marked(self, start: str) -> bool:
        return bool(re.search(self.mark, start))

    def is_guess(self, start: str) -> bool:
        return self.has_lookalikes and not self.is_marked(start)


def _is_json_lines(start: str) -> bool:
    """Whether the first line is an object, or most of the first are, after an odd one."""
    lines = start.split("\n", 9)[:9]
    return bool(_JSON.match(start)) or 2 * sum(s.startswith('{"') for s in lines) > len(lines)


# The first that fits is chosen. Any other file is a glossary.
_FILES = (
    _Format(is_stardict, read_stardict),
    _Format(is_anki_text, read_anki_text),
    _Format(is_omw_tab, read_omw_tab),
    _Format(is_dictd_index, read_dictd),
    _Format(is_obo, read_obo),
    _Format(is_tbx, read_tbx, in_lines=False),
    _Format(is_linked_data, read_linked_data, in_lines=False, mark='skos|owl#|"graphs"'),
    _Format(_XML.match, read_lmf, in_lines=False, mark="<LexicalResource", has_lookalikes=True),
    _Format(_is_json_lines, read_wiktextract, mark='"senses"'),
    _Format(
        _SEXPRESSION.match,
        lambda name, lines, _: read_glosseme(name, lines),
        mark=r"\(:gloss",
        has_lookalikes=True,
    ),
)
_FOLDERS: tuple[tuple[Callable[[Path], bool], Callable[[Path, Request], Glosseme]], ...] = (
    (
        lambda folder: any(any(folder.glob(f"data.{c}*")) for c in ("noun", "verb", "adj", "adv")),
        lambda folder, request: read_wordnet(folder, request.settings),
    ),
    (is_gcide, read_gcide),
    (is_anki_deck, read_anki_deck),
)


def read_dictionary(source: Source, request: Request) -> Glosseme:
    """Read a file in any of the formats, or the dictionary in a folder or an archive."""
    name, said = os.fspath(source), len(request.statements or ())
    if name != "-" and os.path.isdir(name):  # noqa: PTH112 (Path raises on an overlong name)
        glosseme = _read_folder(Path(name), request)
    else:
        with open_input(leading_file(name), archives=True) as opened:
            name = opened.name
            glosseme = _read_archive(opened, request) if opened.archive else _read(opened, request)
        if leading_file(os.fspath(source)) != os.fspath(source):
            _place(request, said, lambda _: name)
    glosseme = without_odd_entries(name, glosseme)
    if not glosseme.entries and len(request.statements or ()) == said:
        raise InputError(f"{name} defines no words; a dictionary needs headwords with definitions")
    return glosseme._replace(language=glosseme.language or request.language)


def has_dictionary_format(path: str, encoding: str | None, *, surely: bool = False) -> bool:
    """Whether a file or folder is a dictionary, and no mere table, list or document.

    With `surely`, only a file counts that has a format's own marks. Without it, a dictionary in a
    format that is not read is an error.
    """
    if os.path.isdir(path):  # noqa: PTH112
        has_index = any(any(Path(path).glob(f"*.{ending}")) for ending in ("ifo", "index"))
        return has_index or any(holds(Path(path)) for holds, _ in _FOLDERS)
    with open_input(leading_file(path), archives=True, documents=True) as opened:
        if opened.archive or opened.workbook or opened.document:
            return bool(opened.archive) and not surely
        if not surely:
            refuse_foreign_bytes(opened.name, opened.head)
        start = next(decoded(opened, encoding, strict=False))
    found = _format_of(start)
    if surely:
        return found is not None and found.is_marked(start)
    refuse_foreign_text(opened.name, start, lists=False)
    if (found is None or found.is_guess(start)) and is_markdown_glossary(opened.name, start):
        return True
    if found is None:
        return is_in_commands(start)
    is_other = found.read is read_wiktextract or is_marked_up(start)
    return found.is_marked(start) or not is_other


def _read(opened: Input, request: Request) -> Glosseme:
    refuse_foreign_bytes(opened.name, opened.head)
    pieces: Iterator[str] = decoded(opened, request.encoding, strict=False)
    start = "" if opened.workbook else next(pieces)
    pieces = chain([start], pieces)
    refuse_foreign_text(opened.name, start)
    found = _format_of(start)
    is_guess = found is None or found.is_guess(start)
    if is_guess and is_markdown(opened.name, start, request):
        return read_markdown(opened.name, pieces, request)
    if not found:
        return read_glossary(opened, start, with_long_lines_cut(pieces), request)
    text = lines_of(opened.name, with_long_lines_cut(pieces)) if found.in_lines else pieces
    try:
        glosseme = found.read(opened.name, text, request)
    except InputError:
        if is_guess:
            refuse_layout(opened.name, start)
        raise
    if is_guess and not glosseme.entries:
        refuse_layout(opened.name, start)
    return glosseme


def _format_of(start: str) -> _Format | None:
    return next((one for one in _FILES if one.starts(start)), None)


def _read_folder(folder: Path, request: Request) -> Glosseme:
    path = dictionary_in(
        folder,
        request.language,
        is_whole=lambda inner: any(holds(inner) for holds, _ in _FOLDERS),
        is_start=lambda start: (found := _format_of(start)) is not None and found.is_marked(start),
    )
    if path.is_dir():
        return next(read for holds, read in _FOLDERS if holds(path))(path, request)
    said = len(request.statements or ())
    with open_input(path) as opened:
        glosseme = _read(opened, request)
    _place(request, said, lambda _: str(path))
    return glosseme


def _place(request: Request, first: int, path: Callable[[str], str]) -> None:
    """Change the path of the statements from `first` on."""
    if said := request.statements:
        said[first:] = [one._replace(path=path(one.path)) for one in said[first:]]


def _read_archive(opened: Input, request: Request) -> Glosseme:
    assert opened.archive
    said = len(request.statements or ())
    with extracted(opened.name, opened.archive) as folder:
        try:
            glosseme = _read_folder(folder, request)
        except InputError as error:
            raise InputError(str(error).replace(str(folder), opened.name)) from error
    _place(request, said, lambda path: path.replace(str(folder), opened.name))
    return glosseme
