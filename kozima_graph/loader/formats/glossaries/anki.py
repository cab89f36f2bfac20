"""Anki's notes, as a text export or as the collection in an .apkg."""

import re
from collections.abc import Iterable, Iterator
from contextlib import closing
from itertools import chain, islice
from pathlib import Path

from kozima_graph.errors import InputError, listed
from kozima_graph.files.decoding import MARKING
from kozima_graph.files.streams import damage_reported, excerpt
from kozima_graph.files.tables.delimited import SAMPLE_ROWS, SPACE, Row, delimited_rows, split_rows
from kozima_graph.files.tables.header import cell_at
from kozima_graph.loader.formats.entries.markup import plain_text
from kozima_graph.loader.formats.entries.word_classes import word_class_of
from kozima_graph.loader.formats.glossaries.cell_markup import Markup
from kozima_graph.loader.formats.glossaries.column_roles import (
    MOST_WORDS,
    chosen_numbers,
    heading_for,
)
from kozima_graph.loader.formats.glossaries.glossary_rows import GlossaryRows
from kozima_graph.loader.formats.request import Request
from kozima_graph.model.glosseme import Glosseme

_SETTING = re.compile(r"#([^:\t]*):(.*)")
_OWN_KEYS = "if matches|match scope|notetype|(?:guid|notetype|deck|tags) column"
_OWN_SETTING = (
    rf"(?:{_OWN_KEYS}) ?:|html ?: *(?:true|false)\b"
    r"|separator ?: *(?:tab|comma|semicolon|space|pipe|colon|[^\w\r\n][,;\t ]*+[\r\n])"
)
# A table's comments may well say `tags:` or `columns:`, so those count only as the very first line.
_START = re.compile(
    rf"\s*+(?:```\w*\s++)?(?:#(?:separator|tags|columns|deck):|(?:#[^\r\n]*+\s++)*?#(?i:{_OWN_SETTING}))"
)
_PASSED_OVER = re.compile(r"|#+(?: [^\t]*)?|```\w*")
_KEY = re.compile(f"{_OWN_KEYS}|separator|html|tags|columns|deck")
_SEPARATORS = {"tab": "\t", "comma": ",", "semicolon": ";", "space": " ", "pipe": "|", "colon": ":"}
_HTML = {"true": Markup.USED, "false": Markup.SHOWN}
_MEDIA = re.compile(r"\[(?:sound|anki):[^\[\]]*+\]")
_CLOZE = re.compile(r"\{\{c\d+::")
_COLLECTIONS = ("collection.anki21b", "collection.anki21", "collection.anki2")  # newest first


def is_anki_text(start: str) -> bool:
    return bool(_START.match(start))


def is_anki_deck(folder: Path) -> bool:
    return any((folder / name).is_file() for name in _COLLECTIONS)


def read_anki_text(name: str, lines: Iterable[str], request: Request) -> Glosseme:
    """The first lines say how cells are separated, and which are not fields."""
    numbered = enumerate(lines, 1)
    stated, first = _header(numbered)
    separator = _separator(name, stated.get("separator", ""), [line for _, line in first])
    special = {
        key: int(found[0]) - 1
        for key, value in stated.items()
        if key.endswith(" column") and (found := re.search(r"\d{1,4}", value))
    }
    tags = tuple(stated.get("tags", "").rstrip(",;").split())
    markup = _HTML.get(stated.get("html", "").strip(" \t,;").lower(), Markup.UNSTATED)
    rows = GlossaryRows(name, request.statements, markup, tags)
    notes = delimited_rows(
        name, chain(first, numbered), separator, comments=False, broken=rows.reject
    )
    header = stated["columns"].split(separator) if "columns" in stated else []
    return _glosseme(name, rows, list(notes), header, special, request)


def _header(lines: Iterator[tuple[int, str]]) -> tuple[dict[str, str], list[tuple[int, str]]]:
    """The settings, and the first notes' lines. `#include,a directive` is a note, not a comment."""
    stated: dict[str, str] = {}
    for number, line in lines:
        found = _SETTING.match(line)
        if found and _KEY.fullmatch(key := found[1].strip().lower()):
            stated[key] = found[2]
        elif not _is_comment(line.strip(), stated.get("separator", "")):
            return stated, [(number, line), *islice(lines, SAMPLE_ROWS)]
    return stated, []


def _is_comment(line: str, separator: str) -> bool:
    """Whether a line is a remark or an unknown setting, which has a colon before any separator."""
    first, cut, _ = line.partition(_stated(separator) or "\t")
    is_note = cut and not _SETTING.match(first)
    return bool(_PASSED_OVER.fullmatch(line)) or (line.startswith("#") and not is_note)


def _stated(value: str) -> str:
    said = value.strip().rstrip(",;") or value[:1]
    return _SEPARATORS.get(said.lower(), said if len(said) == 1 else "")


def _separator(name: str, value: str, lines: list[str]) -> str:
    """The one that is stated, unless a spreadsheet has since saved the notes with its own."""
    stated = _stated(value)
    if stated and any(stated in line for line in lines):
        return stated
    guessed = split_rows(name, lines, lambda _: False, id)[0]
    return stated if stated and guessed == SPACE else guessed


def read_anki_deck(folder: Path, request: Request) -> Glosseme:
    """Beside the newest collection, the older ones hold only a card that says to upgrade."""
    import sqlite3

    path = next(folder / name for name in _COLLECTIONS if (folder / name).is_file())
    if path.name == _COLLECTIONS[0]:
        raise InputError(
            f"{folder} is an Anki deck in the compressed form; export it as Notes in Plain Text, "
            "or with 'Support older Anki versions'"
        )
    address = f"{path.resolve().as_uri()}?immutable=1"
    with damage_reported(str(folder)), closing(sqlite3.connect(address, uri=True)) as collection:
        collection.text_factory = lambda raw: raw.decode(errors=MARKING)
        found = collection.execute("SELECT CAST(ifnull(flds, '') AS TEXT) FROM notes ORDER BY id")
        notes = [(number, fields.split("\x1f")) for number, (fields,) in enumerate(found, 1)]
    rows = GlossaryRows(str(folder), request.statements, Markup.USED)
    return _glosseme(str(folder), rows, notes, [], {}, request)


def _glosseme(
    name: str,
    rows: GlossaryRows,
    notes: list[Row],
    header: list[str],
    special: dict[str, int],
    request: Request,
) -> Glosseme:
    columns = heading_for(request.columns).match(header) | chosen_numbers(request.columns)
    for role, wanted in request.columns.items():
        if role not in columns:
            raise InputError(
                f"{name} has no column {excerpt(str(wanted))}; give its number"
                + f", or one of: {listed(header)}" * bool(header)
            )
    fields = _fields(notes, {*special.values(), *columns.values()})
    front, back = (columns[r] if r in columns else next(fields) for r in ("headword", "definition"))
    if not columns and _words(notes, front) > 2 * _words(notes, back):  # the answer is the word
        front, back = back, front
    for line, cells in notes:
        headword, definition = (_MEDIA.sub("", cell_at(cells, c)).strip() for c in (front, back))
        if _CLOZE.search(headword + definition):
            rows.reject(line, "a cloze note defines no word; export notes with a front and a back")
            continue
        label = cell_at(cells, columns["class"]) if "class" in columns else ""
        tags = cell_at(cells, special["tags column"]) if "tags column" in special else ""
        rows.add(line, headword, definition, word_class_of(label), tuple(tags.split()))
    return rows.collection().glosseme(request.settings)._replace(by_meaning=False)


def _fields(notes: list[Row], taken: set[int]) -> Iterator[int]:
    """The columns that have words in most notes, and then any others."""
    free = [column for column in range(len(taken) + 8) if column not in taken]
    return iter(sorted(free, key=lambda column: 2 * _words(notes, column) <= len(notes[:200])))


def _words(notes: list[Row], column: int) -> int:
    texts = (plain_text(_MEDIA.sub("", cell_at(cells, column))) for _, cells in notes[:200])
    return sum(not word.isdigit() for text in texts for word in text.split()[:MOST_WORDS])
