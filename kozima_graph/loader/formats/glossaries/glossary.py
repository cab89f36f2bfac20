"""A table of headword, word class (optional) and definition."""

import re
from collections.abc import Iterator

from kozima_graph.files.streams import Input
from kozima_graph.files.tables.delimited import SPACE
from kozima_graph.files.tables.header import Table, cell_at, filled
from kozima_graph.loader.formats.entries.markup import plain_text
from kozima_graph.loader.formats.entries.word_classes import word_class_of
from kozima_graph.loader.formats.glossaries.cell_markup import Markup
from kozima_graph.loader.formats.glossaries.column_roles import columns_of, heading_for, width
from kozima_graph.loader.formats.glossaries.glossary_rows import GlossaryRows
from kozima_graph.loader.formats.glossaries.layouts import refuse_layout
from kozima_graph.loader.formats.glossaries.markdown_text import text_of
from kozima_graph.loader.formats.request import Request
from kozima_graph.model.glosseme import Glosseme

_METADATA = re.compile(r"##\w+")
_BOLD = re.compile(r"\A\*\*([^*]+?):?\*\*:?\Z")
_ESCAPE = re.compile(r"\\([nt\\])")
_ESCAPED = {"n": "<br/>", "t": " ", "\\": "\\"}


def read_glossary(opened: Input, start: str, pieces: Iterator[str], request: Request) -> Glosseme:
    """The rows of one headword and word class are that entry's units, in order.

    `pieces` are the whole text, and `start` is the first of them.
    """
    rows = GlossaryRows(opened.name, request.statements)
    table = Table(opened, pieces, heading_for(request.columns), rows.reject)
    about = _take_metadata(table)
    if not (about or table.header or (request.columns and table.separator == SPACE)):
        refuse_layout(table.name, start, table.separator)
    table.skip_titles(lambda cells: filled(cells) > 1)
    if not table.sample:
        return rows.collection().glosseme(None)
    columns = columns_of(table, request.columns)
    table.skip_repeats(columns.values())
    defined = columns["definition"]
    is_last = defined == width(table) - 1 and table.separator in (",", ";", SPACE)
    if is_escaped := bool(about) or _has_escapes(table, defined):
        rows.cells.markup = Markup.USED
    for line, cells in table:
        if cells == table.header:  # that of a second table
            continue
        headword, definition = cell_at(cells, columns["headword"]), cell_at(cells, defined)
        if is_last and defined == max(columns.values()):
            # Any further cells are pieces of a definition that lacks its quotes.
            definition = f"{table.separator.strip()} ".join(filter(None, cells[defined:]))
        elif table.header and any(cells[len(table.header) :]):
            separator = table.separator
            rows.reject(
                line, f"more cells than the header; quote any cell with {separator!r} in it"
            )
            continue
        word_class = word_class_of(cell_at(cells, columns["class"]) if "class" in columns else "")
        if is_escaped:
            headword, definition = _unescaped(headword), _unescaped(definition)
        elif table.separator == "|" and not cells[0]:  # a Markdown table that lacks its rule
            headword, definition = text_of(headword).plain or headword, text_of(definition).plain
        rows.add(line, _BOLD.sub(r"\1", headword), definition, word_class)
    licence = about.get("license") or about.get("copyright", "")
    credit = ", ".join(filter(None, map(about.get, ("name", "author", "publisher"))))
    return rows.collection().glosseme(None, licence, credit)


def _take_metadata(table: Table) -> dict[str, str]:
    """The rows such as `##name`, with which PyGlossary starts a file."""
    about = {}
    while table.sample and _METADATA.fullmatch(table.sample[0][1][0]):
        _, cells = table.sample.pop(0)
        about[cells[0][2:].lower()] = plain_text(_unescaped(cell_at(cells, 1)))
    return about


def _has_escapes(table: Table, column: int) -> bool:
    """StarDict's tab files have no header, and write a line break as an escape."""
    values = table.values(column)
    escaped = sum(bool(re.search(r"[^\s\\]\\n", value)) for value in values)
    return table.separator == "\t" and not table.header and 4 * escaped > len(values)


def _unescaped(text: str) -> str:
    return _ESCAPE.sub(lambda found: _ESCAPED[found[1]], text)
