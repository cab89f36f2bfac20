"""Pairs of words or texts, with people's ratings or without."""

import re
from collections.abc import Iterator
from itertools import islice

from kozima_graph.errors import InputError, warn
from kozima_graph.files.odd_records import OddRecordError
from kozima_graph.files.streams import excerpt
from kozima_graph.files.tables.delimited import SAMPLE_ROWS, SPACE
from kozima_graph.files.tables.header import (
    Heading,
    Tabular,
    cell_at,
    count_texts,
    filled,
    plain_name,
)
from kozima_graph.files.tables.numerals import is_missing, is_number, small_number
from kozima_graph.files.tables.omissions import note_rows
from kozima_graph.files.tables.pair_columns import are_no_pairs, pair_columns, rating_columns
from kozima_graph.files.tables.table_sources import TableSource, open_table
from kozima_graph.model.rows import Unread, in_context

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
    r"|first,second|left,right|source,target|x,y|(model|reference|question),(answer|response)"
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
    are_misfits=are_no_pairs,
    what="the two words or texts",
    example="word1,word2",
)
_RATINGS = Heading(
    _NAMES,
    required=("a", "b"),
    texts=("a", "b"),
    number="rating",
    contexts=_CONTEXTS,
    sampled=10_000,  # a set may start with many pairs that were never rated
    are_misfits=are_no_pairs,
    what="the two words and the rating",
    example="word1,word2,rating",
)


def read_pairs(source: TableSource, *, encoding: str | None = None) -> Iterator[tuple[str, str]]:
    """Each row's two words or texts. A missing one is empty, as are both of an unreadable row."""
    with open_table(source, encoding, _PAIRS) as table:
        table.skip_lone_title()
        if len(table.sample) > 1 and (numbers := table.kinds()[1]):
            first = table.sample[0][1]  # a name above a column of numbers marks a header
            if filled(first) > 2 and not any(is_missing(cell_at(first, at)) for at in numbers):
                table.skip_titles(lambda cells: any(map(is_number, cells)))
        a, b = pair_columns(table, [cells for _, cells in table.sample if any(cells)])
        _warn_of_doubt(table)
        spaced, last = table.separator == SPACE, max(a, b)
        width = len(table.header)

        def pair_of(cells: list[str]) -> tuple[tuple[str, str], bool]:
            if spaced and len(cells) > max(last, 2):
                _check_two_words(table, cells)
            pair = _in_contexts(table, cells, cell_at(cells, a), cell_at(cells, b))
            return pair, 0 < width < len(cells) and any(cells[width:])

        for line, row in table.parsed(pair_of):
            pair, is_too_wide = ((row, ""), False) if isinstance(row, Unread) else row
            if is_too_wide and width:
                width = 0  # once is enough
                warn(
                    f"{table.name}, line {line}: cells past the header's last were ignored; "
                    f"quote any text with {table.separator!r} in it"
                )
            yield pair


def read_ratings(
    source: TableSource, *, encoding: str | None = None
) -> Iterator[tuple[str, str, float]]:
    """Each row's two words or texts, and its rating. Unrated rows are left out, with a note."""
    with open_table(source, encoding, _RATINGS) as table:
        table.skip_titles(lambda cells: _is_rated(cells) or _is_unrated(cells))
        if not table.sample:
            raise InputError(f"{table.name} has no rows; each needs two words and a rating")
        a, b, rated = _rating_columns(table)
        table.skip_repeats((a, b, rated, *table.columns.values()))
        words = table.values(a) + table.values(b)
        end = -2 if words and all(map(_MEN_SUFFIX.fullmatch, words)) else None

        def rated_pair(cells: list[str]) -> tuple[str, str, float] | None:
            table.check_width(cells)
            if table.separator == SPACE:
                _check_two_words(table, cells)
            first, second, cell = (cell_at(cells, column) for column in (a, b, rated))
            if (rating := small_number(cell if table.in_file else _TRUTHS.get(cell, cell))) is None:
                if is_missing(cell) or (len(cells) == 2 and _is_unrated(cells)):
                    return None
                raise OddRecordError(
                    f"the rating {excerpt(cell)} is not a number; correct or delete the row"
                )
            if table.in_file and not (first and second):  # in a frame, it counts as unknown
                raise OddRecordError("a word is missing; fill or delete the row")
            return *_in_contexts(table, cells, first[:end], second[:end]), rating

        unrated, has_rating = [], False
        for line, row in table.parsed(rated_pair):
            if row is None:
                unrated.append(line)
            elif not isinstance(row, Unread):
                has_rating = True
                yield row
        if not has_rating:
            raise InputError(f"{table.name} has no row with a rating; give each pair a number")
        note_unrated(table.name, table.unit, unrated)


def note_unrated(name: str, unit: str, numbers: list[int]) -> None:
    note_rows(name, unit, numbers, f"left out, with no rating ({len(numbers):,} in all)")


def _is_rated(cells: list[str]) -> bool:
    return filled(cells) > 2 and any(map(is_number, cells))


def _is_unrated(cells: list[str]) -> bool:
    """Whether a row is two texts and nothing else."""
    present = [cell for cell in cells if not is_missing(cell)]
    return len(present) == count_texts(present) == 2


def _rating_columns(table: Tabular) -> tuple[int, int, int]:
    rows = [cells for _, cells in table.sample]
    try:
        return rating_columns(table, list(islice(filter(_is_rated, rows), SAMPLE_ROWS)) or rows)
    except InputError:
        if table.separator == SPACE:  # terms of several words are the likelier cause
            for line, cells in table.sample:
                try:
                    _check_two_words(table, cells)
                except OddRecordError as error:
                    raise table.fault(line, str(error)) from None
        raise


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


def _check_two_words(table: Tabular, cells: list[str]) -> None:
    words = count_texts([cell for cell in cells if not is_missing(cell)])
    if words > 2 and len(cells) != len(table.header):
        raise OddRecordError(
            f"{words} words with only spaces between them; separate the cells with tabs"
        )
