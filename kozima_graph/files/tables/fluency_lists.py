"""The lists of a verbal fluency test, in the layouts of SNAFU and forager: a word in each row."""

import os
import re
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, NamedTuple

from kozima_graph.errors import InputError
from kozima_graph.files.tables.delimited import SPACE
from kozima_graph.files.tables.frames import Held, held_or_rows
from kozima_graph.files.tables.header import Heading, Tabular, cell_at
from kozima_graph.files.tables.omissions import note_rows
from kozima_graph.files.tables.table_sources import TableSource, open_table
from kozima_graph.files.tables.textcolumn import id_of
from kozima_graph.files.tables.value_rows import cell_of, is_sequence
from kozima_graph.model.rows import Unread

_NUMBER = "(id|no|nr|num|number|code)?"
_HEADING = Heading(
    {
        "word": "item entry word response answer items entries words responses text",
        "subject": f"(subject|subj|participant|person|patient){_NUMBER} [sp]?id name",
        "list": f"list{_NUMBER} (session|block|visit){_NUMBER}",
        "category": "category domain cue",
    },
    required=("word",),
    texts=("word",),
    as_values=("subject", "list"),
    what="the person and the word",
    example="subject,word",
)
_NUMBERED = re.compile(r"\D*\d+")


class Response(NamedTuple):
    word: str
    subject: Any = None
    list: Any = None
    category: str = ""


def read_responses(given: Any, encoding: str | None) -> list[Response]:
    """The rows of a path or a table, or the words of some lists, in order."""
    if isinstance(given, str | os.PathLike):
        return _of_table(given, encoding)
    if isinstance(given, Mapping) and not _HEADING.match(list(map(str, given))):
        return list(_of_lists(given.items()))
    if isinstance(source := held_or_rows(given), Held):
        return _of_table(source, None)
    rows = list(source)
    if not any(map(is_sequence, rows)):
        return list(_of_lists([(1, rows)]))
    firsts = [row[0] for row in rows if is_sequence(row) and len(row) == 2]
    if len(set(firsts)) < len(firsts) == len(rows):  # rows of a person and a word
        return list(_of_lists((subject, [word]) for subject, word in rows))
    return list(_of_lists(enumerate(rows, 1)))


def _of_lists(lists: Iterable[tuple[Any, Any]]) -> Iterator[Response]:
    for subject, words in lists:
        if not is_sequence(words):
            raise InputError(f"Give each person's words as a list, not as {words!r:.40}.")
        yield from (Response(word, subject) for word in map(cell_of, words) if word.strip())


def _of_table(source: TableSource, encoding: str | None) -> list[Response]:
    found: list[Response] = []
    with open_table(source, encoding, _HEADING) as table:
        columns, blank = table.columns or _by_content(table), []

        def response(cells: list[str]) -> Response:
            if table.separator == SPACE:  # the spaces within `polar bear` separate nothing
                cells = [*cells[: columns["word"]], " ".join(cells[columns["word"] :])]
            word, subject, number, category = (
                cell_at(cells, columns[role]) if role in columns else "" for role in _HEADING.names
            )
            # A spreadsheet often names a person only in the first of their rows.
            person = id_of(subject) if subject or not found else found[-1].subject
            return Response(word, 1 if person is None else person, id_of(number), category)

        for line, row in table.parsed(response):
            if isinstance(row, Response) and row.word.strip():
                found.append(row)
            elif not isinstance(row, Unread):
                blank.append(line)
        note_rows(table.name, table.unit, blank, "left out, with no word")
    return found


def _by_content(table: Tabular) -> dict[str, int]:
    """With no header, a row is a word; or a person, a word and perhaps its time."""
    rows = [cells for _, cells in table.sample]
    firsts = [cells[0] for cells in rows]
    has_persons = all(map(_NUMBERED.fullmatch, firsts[1:])) or 2 * len(set(firsts)) <= len(firsts)
    if max(map(len, rows), default=0) < 2 or (table.separator == SPACE and not has_persons):
        return {"word": 0}
    texts = [column for column in table.kinds()[0] if column]
    if not has_persons or (texts != [1] and table.separator != SPACE):
        raise table.unclear()
    if len(firsts) > 2 and firsts.count(firsts[0]) == 1 < firsts.count(firsts[1]):
        table.skip(1)
    return {"subject": 0, "word": 1}
