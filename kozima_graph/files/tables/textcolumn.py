"""The texts or terms of a table, with their ids, synonyms and definitions."""

import re
from collections.abc import Iterator
from itertools import chain, islice
from uuid import UUID

from kozima_graph.files.decoding import lines_of
from kozima_graph.files.streams import Input
from kozima_graph.files.tables.delimited import SPACE, delimited_rows
from kozima_graph.files.tables.header import TITLE_ROWS, Heading, Table, Tabular, cell_at, in_place
from kozima_graph.files.tables.jsonrows import is_json, json_table
from kozima_graph.files.tables.omissions import Omissions
from kozima_graph.files.tables.row_writer import as_given
from kozima_graph.files.tables.table_sources import TableSource, open_table
from kozima_graph.files.tables.term_columns import (
    ID_NAMES,
    SYNONYM_ROLES,
    TERMS,
    TEXT_NAMES,
    are_rows,
    settle_columns,
)
from kozima_graph.files.tables.value_rows import Valued, cell_of, is_sequence
from kozima_graph.model.items import Item
from kozima_graph.model.rows import Unread

_Rows = Iterator[tuple[int, Item]]

TEXTS = Heading(
    # The last two are not used, but they help to recognise the header.
    {"text": TEXT_NAMES, "id": ID_NAMES, "name": "name title", "score": "score"},
    required=("text",),
    echoed=True,
    texts=("text",),
    as_values=("id",),
    joined=True,
    what="the text",
    example="text",
)
_BETWEEN_SYNONYMS = re.compile(r"[;\n]")
_TABLE_NAME = re.compile(r"\.[ct]sv(\.(gz|bz2|xz|zip))?'?$", re.IGNORECASE)
_BARE_NAMES = re.compile(r'"?\w*"?(?:[,;\t]"?\w+"?)+(?=[\r\n]|\Z)')
_NAMES = re.compile(r'"?[\w ]*"?(?:[,;\t]"?\w[\w ]*"?)+(?=[\r\n]|\Z)')
_NO_SEPARATOR = "\x1f"


def table_items(opened: Input, first: str, rest: Iterator[str], heading: Heading) -> _Rows | None:
    """Each row's number and item. If the source is no table, None, and `rest` is untouched.

    `first` and `rest` are the pieces of its decoded text, unless it is a workbook.
    """
    pieces = chain([first], rest)
    if opened.workbook:
        return _settled_items(Table(opened, pieces, heading), heading)
    if is_json(opened.name, first, heading):
        return _items(json_table(opened.name, pieces, heading))
    is_table = _TABLE_NAME.search(opened.name) or _starts_with_header(first, heading)
    if trial := _trial_table(opened, first, heading) if is_table else None:
        return _delimited_items(trial, pieces, heading)
    top = [line for line in islice(lines_of(opened.name, [first]), TITLE_ROWS) if line.strip()]
    if heading is TERMS and are_rows(top, bool(_TABLE_NAME.search(opened.name))):
        return _settled_items(Table(opened, pieces, heading, in_place), heading)
    return None


def held_items(source: TableSource, heading: Heading) -> Iterator[Item]:
    """The item of each row of what is known to be a table."""
    with open_table(source, None, heading) as table:
        yield from (item for _, item in _items(table))


def line_items(name: str, pieces: Iterator[str]) -> _Rows:
    """The number and text of each line that is not blank."""
    lines = enumerate(map(str.strip, lines_of(name, pieces)), 1)
    return _items(Tabular(name, TEXTS).over((line, [text]) for line, text in lines if text))


def _settled_items(table: Tabular, heading: Heading) -> _Rows:
    if heading is TERMS:
        settle_columns(table)
    return _items(table)


def _items(table: Tabular) -> _Rows:
    def item_of(cells: list[str]) -> Item:
        if table.separator:
            table.check_width(cells)
        if "text" not in table.columns:
            return Item(SPACE.join(filter(None, cells)))
        text, key, *synonyms, definition = (
            cell_at(cells, table.columns[role]) if role in table.columns else ""
            for role in ("text", "id", *SYNONYM_ROLES, "definition")
        )
        return Item(text, id_of(key), tuple(chain(*map(_synonyms, synonyms))), definition)

    for line, item in table.parsed(item_of):
        yield line, Item(item) if isinstance(item, Unread) else item


def id_of(cell: str) -> object:
    """A cell as the value that it was given as; None if it is empty."""
    if not isinstance(cell, Valued):
        return cell or None
    if isinstance(cell.value, UUID):
        return cell.value
    return getattr(cell.value, "item", lambda: cell.value)() if cell else None


def _synonyms(cell: str) -> tuple[str, ...]:
    """A cell has a list of them; or has bars between them, or else semicolons or line breaks."""
    if isinstance(cell, Valued) and is_sequence(cell.value):
        names = list(map(cell_of, cell.value))
    else:
        names = cell.split("|") if "|" in cell else _BETWEEN_SYNONYMS.split(cell)
    return tuple(filter(None, map(str.strip, names)))


def _starts_with_header(start: str, heading: Heading) -> bool:
    """`id,text` is a header in a file of any name, and in a pipe."""
    found = (_NAMES if heading is TERMS else _BARE_NAMES).match(start)
    return found is not None and len(heading.match(re.split("[,;\t]", found[0]))) > 1


def _trial_table(opened: Input, start: str, heading: Heading) -> Table | None:
    """The top of the file as a table, if it has a text column. Prose may have odd quotes."""
    top = "\n".join(islice(lines_of(opened.name, [start]), TITLE_ROWS))
    table = Table(opened, iter([top.replace('"', "")]), heading)
    is_prose = table.separator == SPACE and len(table.header) > 1
    return table if table.header and not is_prose else None


def _delimited_items(trial: Table, pieces: Iterator[str], heading: Heading) -> _Rows:
    """A text may start with `#`; and in a table of one column, commas separate nothing."""
    separator = trial.separator if len(trial.header) > 1 else _NO_SEPARATOR
    omissions, lines = Omissions(trial.name), enumerate(lines_of(trial.name, pieces), 1)
    rows = delimited_rows(
        trial.name, lines, separator, omissions.add, comments=False, broken=in_place
    )
    table = Tabular(trial.name, heading)
    table.separator, table.header, table.columns = trial.separator, trial.header, trial.columns
    table.header_line = trial.header_line
    below = (row for row in rows if row[0] > trial.header_line and row[1] != ["```"])
    yield from _settled_items(table.over(as_given(trial.header, below)), heading)
    omissions.report(trial.header_line, 0, echoed=True)
