"""Pairs of words or texts, with people's ratings or without."""

import re
from collections.abc import Iterator

from kozima_graph.errors import InputError, warn
from kozima_graph.files.streams import excerpt
from kozima_graph.files.tables.delimited import SPACE
from kozima_graph.files.tables.header import (
    Heading,
    Tabular,
    cell_at,
    count_texts,
    filled,
    plain_name,
)
from kozima_graph.files.tables.numerals import is_number, small_number
from kozima_graph.files.tables.omissions import note_rows
from kozima_graph.files.tables.table_sources import TableSource, open_table
from kozima_graph.model.rows import in_context

_ITEM = "(word|text|sentence|sent|term|phrase|item|concept|question|wort|satz|mot|palabra|w|s)"
_NAMES = {
    "a": f"{_ITEM}(1|a|one) first{_ITEM} a",
    "b": f"{_ITEM}(2|b|two) second{_ITEM} b",
    "context1": "(context|ctx)(1|a|one) firstcontext",
    "context2": "(context|ctx)(2|b|two) secondcontext",
    "context": "context",
    "rating": "rating gold(score)? human(mean|score|rating)? simlex(999)? "
    "(similarity|relatedness|sim)(score)? score mean label",
}
# Headers to some people, but as good a pair of words as any other.
_DOUBTFUL = re.compile(
    r"(word|text|term|sentence),(word|text|term|sentence|description)"
    r"|first,second|left,right|source,target|x,y"
)
_CONTEXTS = ("context1", "context2", "context")
_TRUTHS = {"true": "1", "false": "0"}
_MEN_SUFFIX = re.compile(r".+-[nvj]")


def _is_pair(cells: list[str], columns: dict[str, int]) -> bool:
    """Whether a row is surely a pair, with texts in its first two columns.

    A header that puts the pair in other columns is needed, so no row counts against it.
    """
    return {columns["a"], columns["b"]} == {0, 1} and count_texts(cells[:2]) == 2


_PAIRS = Heading(
    _NAMES,
    required=("a", "b"),
    is_row=_is_pair,
    echoed=True,
    texts=("a", "b"),
    contexts=_CONTEXTS,
    what="the two words or texts",
    example="word1,word2",
)
_RATINGS = Heading(
    _NAMES,
    required=("a", "b"),
    texts=("a", "b"),
    number="rating",
    contexts=_CONTEXTS,
    what="the two words and the rating",
    example="word1,word2,rating",
)


def read_pairs(source: TableSource, *, encoding: str | None = None) -> Iterator[tuple[str, str]]:
    """Each row's two words or texts. A missing one is an empty string."""
    with open_table(source, encoding, _PAIRS) as table:
        table.skip_lone_title()
        if len(table.sample) > 1 and (numbers := table.kinds()[1]):
            first = table.sample[0][1]  # a name above a column of numbers marks a header
            if filled(first) > 2 and all(cell_at(first, column) for column in numbers):
                table.skip_titles(lambda cells: any(map(is_number, cells)))
        a, b = _pair_columns(table)
        _warn_of_doubt(table)
        spaced, last = table.separator == SPACE, max(a, b)
        width = len(table.header)
        for line, cells in table:
            if 0 < width < len(cells) and any(cells[width:]):
                width = 0  # once is enough
                warn(
                    f"{table.name}, line {line}: cells past the header's last were ignored; "
                    f"quote any text with {table.separator!r} in it"
                )
            if spaced and len(cells) > max(last, 2):
                _check_two_words(table, line, cells)
            yield _in_contexts(table, cells, cell_at(cells, a), cell_at(cells, b))


def read_ratings(
    source: TableSource, *, encoding: str | None = None
) -> Iterator[tuple[str, str, float]]:
    """Each row's two words or texts, and its rating."""
    with open_table(source, encoding, _RATINGS) as table:
        table.skip_titles(lambda cells: filled(cells) > 2 and any(map(is_number, cells)))
        if not table.sample:
            raise InputError(f"{table.name} has no rows; each needs two words and a rating")
        a, b, rated = _rating_columns(table)
        words = table.values(a) + table.values(b)
        end = -2 if words and all(map(_MEN_SUFFIX.fullmatch, words)) else None
        unrated = []
        for line, cells in table:
            table.check_width(line, cells)
            if table.separator == SPACE:
                _check_two_words(table, line, cells)
            first, second, cell = (cell_at(cells, column) for column in (a, b, rated))
            if not table.in_file:  # a missing value fails only its own row
                if not (cell := _TRUTHS.get(cell, cell)):
                    unrated.append(line)
                    continue
            elif not (first and second and cell):
                raise table.fault(line, "a word or the rating is missing; fill or delete the row")
            if (rating := small_number(cell)) is None:
                raise table.fault(
                    line, f"the rating {excerpt(cell)} is not a number; correct or delete the row"
                )
            yield *_in_contexts(table, cells, first[:end], second[:end]), rating
        note_rows(table.name, table.unit, unrated, "left out, with no rating")


def _in_contexts(table: Tabular, cells: list[str], a: str, b: str) -> tuple[str, str]:
    """The pair with the contexts that its row gives. A single column of contexts serves both."""
    columns = table.columns
    if "context1" not in columns and "context2" not in columns and "context" not in columns:
        return a, b
    own, other, both = (cell_at(cells, columns[r]) if r in columns else "" for r in _CONTEXTS)
    if "context2" not in columns:
        other = own
    return in_context(a, own or both), in_context(b, other or both)


def _warn_of_doubt(table: Tabular) -> None:
    if [plain_name(cell) for cell in table.header if cell] == ["a", "b"]:
        warn(
            f"{table.name}, line {table.header_line}: 'a, b' was taken for a header; "
            "if it is a pair, put the header word1,word2 above it"
        )
    elif table.sample and not table.header:
        line, cells = table.sample[0]
        if _DOUBTFUL.fullmatch(",".join(plain_name(cell) for cell in cells if cell)):
            warn(
                f"{table.name}, line {line}: {excerpt(', '.join(cells))} was taken for a pair; "
                "if it is a header, change it to word1,word2"
            )


def _check_two_words(table: Tabular, line: int, cells: list[str]) -> None:
    words = count_texts(cells)
    if words > 2 and len(cells) != len(table.header):
        raise table.fault(
            line, f"{words} words with only spaces between them; separate the cells with tabs"
        )


def _is_sts(table: Tabular) -> bool:
    """The STS benchmark's own files: genre, file, year, id, rating, sentence, sentence."""
    return all(
        len(cells) >= 7 and cells[2][:4].isdigit() and cells[3].isdigit() and is_number(cells[4])
        for _, cells in table.sample
    ) and {5, 6} <= set(table.kinds()[0])


def _pair_columns(table: Tabular) -> tuple[int, int]:
    if table.header:
        return table.columns["a"], table.columns["b"]
    if table.sample and _is_sts(table):
        return 5, 6
    texts, _ = table.kinds()
    # Columns before the pair are empty or hold numbers; a column after an empty one is a note.
    return (texts[0], texts[0] + 1) if len(texts) > 1 else (0, 1)


def _rating_columns(table: Tabular) -> tuple[int, int, int]:
    if "rating" in table.columns:
        return *_pair_columns(table), table.columns["rating"]
    if not table.header and _is_sts(table):
        return 5, 6, 4
    texts, numbers = table.kinds()
    if table.separator == SPACE:
        for line, cells in table.sample:
            _check_two_words(table, line, cells)
    if len(numbers) == 1:
        if table.header:
            return *_pair_columns(table), numbers[0]
        before = [column for column in texts if column < numbers[0]]
        if len(pair := before or texts) == 2:
            return pair[0], pair[1], numbers[0]
    raise table.unclear()
