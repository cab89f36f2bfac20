"""The lists of a verbal fluency test, in the layouts of SNAFU and forager: a word in each row."""

import os
import re
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, NamedTuple

from kozima_graph.errors import InputError, listed, warn
from kozima_graph.files.tables.delimited import SPACE
from kozima_graph.files.tables.frames import Held, held_or_rows
from kozima_graph.files.tables.header import Heading, Tabular, cell_at, plain_name
from kozima_graph.files.tables.numerals import is_number
from kozima_graph.files.tables.omissions import note_rows
from kozima_graph.files.tables.table_sources import TableSource, open_table
from kozima_graph.files.tables.textcolumn import id_of
from kozima_graph.files.tables.value_rows import cell_of, is_sequence
from kozima_graph.model.rows import Unread

_NUMBER = "(id|no|nr|num|number|code)?"
_WORD = r"(item|entry|word|response|answer)s?\d*"
_HEADING = Heading(
    {
        "word": f"item entry word {_WORD} entries text",
        "subject": f"(subject|subj?|participant|ppt|person|patient|proband){_NUMBER} [sp]?id name "
        r"(record|worker|study|response|user)id",
        "list": f"list{_NUMBER} (session|block|visit|wave|timepoint){_NUMBER}",
        "category": "category domain cue letter task",
    },
    required=("word",),
    texts=("word",),
    as_values=("subject", "list"),
    what="the person and the word",
    example="subject,word",
)
_HARMLESS = re.compile(r"i?rt\w*|time\w*|group|item(no|num|number)|position|order|")
_NUMBERED = re.compile(r"\D*\d+")
_BETWEEN_WORDS = re.compile(r"[,;]")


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
    if hasattr(given, "items"):  # a pandas series of lists
        return list(_of_lists(given.items()))
    if _are_rows(rows):
        return [Response(word, row[0], *row[1:-1]) for row in rows for word in _words([row[-1]])]
    return list(_of_lists(enumerate(rows, 1)))


def _are_rows(rows: list[Any]) -> bool:
    """Whether each is a person, perhaps a list's number, and a word; and no list of words."""
    if not all(is_sequence(row) and len(row) == len(rows[0]) in (2, 3) for row in rows):
        return False
    firsts = [str(row[0]) for row in rows]
    are_tuples = isinstance(rows[0], tuple) and len(set(firsts)) < len(firsts)
    return are_tuples or all(map(_NUMBERED.fullmatch, firsts))


def _of_lists(lists: Iterable[tuple[Any, Any]]) -> Iterator[Response]:
    for subject, words in lists:
        if not is_sequence(words):
            raise InputError(f"Give each person's words as a list, not as {words!r:.40}.")
        yield from (Response(word, subject) for word in _words(words))


def _words(cells: Iterable[Any]) -> list[str]:
    """The words of some cells, each of which may have several. `NA`, `-` and `999` are none."""
    words = (word.strip() for cell in cells for word in _BETWEEN_WORDS.split(cell_of(cell)))
    return [word for word in words if any(map(str.isalpha, word)) and word not in ("NA", "N/A")]


def _of_table(source: TableSource, encoding: str | None) -> list[Response]:
    """A row has one word; or, in a wide table, all the words of a list."""
    found: list[Response] = []
    with open_table(source, encoding, _HEADING) as table:
        columns, blank, last = table.columns or _by_content(table), [], Response("", 1)
        names = list(map(plain_name, table.header))
        wide = [at for at, name in enumerate(names) if re.fullmatch(_WORD, name)]
        wide = (
            wide
            if len({names[at].rstrip("0123456789") for at in wide}) == 1 < len(wide)
            else [columns["word"]]
        )
        for line, cells in table.parsed(list):
            if isinstance(cells, Unread):
                continue
            # If the word comes last, the space within `polar bear` separates nothing.
            if table.separator == SPACE and wide[0] == max(columns.values()) and not wide[1:]:
                words = (cell for cell in cells[wide[0] :] if not is_number(cell))
                cells = [*cells[: wide[0]], " ".join(words)]
            subject, number, category = (
                cell_at(cells, columns[role]) if role in columns else ""
                for role in ("subject", "list", "category")
            )
            # A spreadsheet often gives these only in the first row of a list.
            above = (
                last
                if not subject or id_of(subject) == last.subject
                else Response("", id_of(subject))
            )
            last = above._replace(
                list=id_of(number) if number else above.list, category=category or above.category
            )
            own = _words(cell_at(cells, column) for column in wide)
            found += (last._replace(word=word) for word in own)
            blank += [line] * (not own)
        note_rows(table.name, table.unit, blank, "left out, with no word")
        used = {*wide, *columns.values()}
        unused = [
            table.header[at]
            for at, name in enumerate(names)
            if not (at in used or _HARMLESS.fullmatch(name))
        ]
        if table.header_line and unused:
            warn(
                f"{table.name}: left out the columns {listed(unused)}. If one tells persons or "
                "lists apart, name it subject or list."
            )
        elif "subject" not in columns and not table.in_file:
            warn("The table has no column `subject`, so all its words were taken as one list.")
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
    if len(firsts) > 2 and firsts.count(firsts[0]) == 1 and not _NUMBERED.fullmatch(firsts[0]):
        table.skip(1)
    return {"subject": 0, "word": 1}
