"""What a caller gives a batch (a path, a table or plain rows) as pairs, ratings or texts.

The readers are imported late, since a single score needs none.
"""

import math
import os
from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from contextlib import suppress
from typing import Any, Protocol, TypeAlias, cast

from kozima_graph.batch.chunks import Pair
from kozima_graph.errors import InputError
from kozima_graph.model.items import Item
from kozima_graph.model.rows import in_context


class Frame(Protocol):
    """A table of pandas, polars or Arrow."""

    @property
    def columns(self) -> Any: ...


_Table: TypeAlias = (
    Frame | Iterable[Mapping[str, object]] | Mapping[str, Iterable[object]] | str | os.PathLike[str]
)
Pairs: TypeAlias = Iterable[Sequence[str]] | _Table
Ratings: TypeAlias = Iterable[Sequence[object]] | _Table
Texts: TypeAlias = Iterable[str] | Mapping[Any, str] | _Table


def pairs_of(given: Pairs) -> Iterator[Pair]:
    from kozima_graph.files.tables.frames import check_rows

    if not isinstance(given, str | os.PathLike):
        check_rows(given)  # now, although no row is taken until one is needed
    return _pairs(given)


def _pairs(given: Pairs) -> Iterator[Pair]:
    from kozima_graph.files.tables.frames import held_or_rows
    from kozima_graph.files.tables.word_pairs import read_pairs

    source = given if isinstance(given, str | os.PathLike) else held_or_rows(given)
    yield from _checked_pairs(source) if isinstance(source, Iterator) else read_pairs(source)


def ratings_of(given: Ratings) -> list[tuple[str, str, float]]:
    from kozima_graph.files.tables.frames import held_or_rows
    from kozima_graph.files.tables.word_pairs import note_unrated, read_ratings

    source = given if isinstance(given, str | os.PathLike) else held_or_rows(given)
    if not isinstance(source, Iterator):
        return list(read_ratings(source))
    rows = [_rated(row, number) for number, row in enumerate(source, 1)]
    note_unrated("The list", "row", [number for number, row in enumerate(rows, 1) if not row])
    return [row for row in rows if row]


def labelled(texts: Texts, encoding: str | None) -> Iterator[Pair]:
    """Each text as (label, text). The label is its key or its file's name, or else the text."""
    return ((item.name or item.label, item.label) for item in items_of(texts, encoding))


def items_of(given: Texts, encoding: str | None, *, as_terms: bool = False) -> Iterator[Item]:
    """Each text with its id. With `as_terms`, also its synonyms and definition.

    Terms may also be given as a dictionary that `build` reads.
    """
    from kozima_graph.files.documents import numbered_items
    from kozima_graph.files.tables.frames import has_columns, held_or_rows
    from kozima_graph.files.tables.term_columns import TERMS
    from kozima_graph.files.tables.textcolumn import TEXTS, held_items

    if isinstance(given, str | os.PathLike) and as_terms:
        from kozima_graph.loader.sources.term_lists import read_terms

        yield from read_terms(given, encoding)
    elif isinstance(given, str | os.PathLike):
        yield from (item for _, item in numbered_items(given, encoding, TEXTS))
    elif as_terms and (rows := _rows_by_id(given)):
        yield from items_of(rows, None, as_terms=True)
    elif isinstance(given, Mapping) and not has_columns(given):
        yield from (Item(_text_or_empty(text), key, name=str(key)) for key, text in given.items())
    elif not isinstance(source := held_or_rows(given), Iterator):
        yield from held_items(source, TERMS if as_terms else TEXTS)
    elif _is_indexed_series(series := cast(Any, given)):
        yield from map(Item, map(_text_or_empty, source), series.index.tolist())
    else:
        yield from (_item(row, as_terms) for row in source)


def _rows_by_id(given: Any) -> list[Mapping[str, object]]:
    """The rows of a mapping such as {"T1": {"label": "heart"}}, each with its id; else nothing."""
    from kozima_graph.files.tables.term_columns import TERMS

    rows = given.items() if isinstance(given, Mapping) else ()
    if not all(isinstance(row, Mapping) and TERMS.match([*map(str, row)]) for _, row in rows):
        return []
    return [{"id": key, **row} for key, row in rows]


def _is_indexed_series(given: Any) -> bool:
    """Whether it is a pandas series whose index does more than count its rows."""
    index = getattr(given, "index", None)
    return hasattr(index, "tolist") and (index.name is not None or not hasattr(index, "step"))  # type: ignore[union-attr]


def _item(row: object, as_terms: bool) -> Item:
    if as_terms and isinstance(row, tuple | list):
        raise InputError(
            f"Give each term as a text, or as a mapping with `id` and `label`, not {row!r:.60}."
        )
    return Item(_text_or_empty(row))


def _checked_pairs(pairs: Iterable[Sequence[str]]) -> Iterator[Pair]:
    """Each row as a pair of texts. A row of four is (a, b, context of a, context of b)."""
    for number, pair in enumerate(pairs, 1):
        if isinstance(pair, tuple) and hasattr(pair[-1] if pair else None, "iloc"):
            raise InputError("Give the data frame itself, not its iterrows().")
        try:
            a, b, *rest = map(_text_or_empty, _cells(pair))
            first, second = rest or ("", "")
        except (TypeError, ValueError):
            raise InputError(
                f"Pair {number} is not two words or texts, alone or with their two contexts: "
                f"{pair!r:.60}"
            ) from None
        yield in_context(a, first), in_context(b, second)


def _cells(row: Iterable[object]) -> Iterable[object]:
    """A mapping among other rows gives its values. A string or a set is no row."""
    if isinstance(row, Mapping):
        return row.values()
    return () if isinstance(row, str | Set) else row


def _text_or_empty(value: object) -> str:
    """A value that is missing, as a data frame has it, fails its own row only."""
    return value if isinstance(value, str) else ""


def _rated(row: Sequence[object], number: int) -> tuple[str, str, float] | None:
    """A row as two texts and a number; or None if its rating is missing."""
    from kozima_graph.files.tables.numerals import is_missing

    with suppress(TypeError, ValueError):
        a, b, rating = _cells(row)
        if is_missing(str(rating).strip()):
            return None
        if math.isfinite(value := float(rating)):  # type: ignore[arg-type]
            return _text_or_empty(a), _text_or_empty(b), value
    raise InputError(f"Rated pair {number} is not two texts and a number: {row!r:.60}")
