"""Tables held in memory. A library's frame is known by what it can do, so none is imported."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import chain
from typing import Any

from kozima_graph.errors import InputError
from kozima_graph.files.tables.delimited import SAMPLE_ROWS
from kozima_graph.files.tables.header import Heading
from kozima_graph.files.tables.value_rows import Values, is_sequence

_NAME = "The table"
_NO_NAME = re.compile(r"(column_|f)?\d+")  # what pandas, polars and numpy number columns with
_BATCH_ROWS = 4096  # of an array, turned into Python's values at a time


@dataclass(frozen=True)
class Held:
    """A data frame, a two-dimensional array, a mapping of columns, or an iterator of mappings."""

    table: Any


def held_or_rows(given: Any) -> Held | Iterator[Any]:
    """A table whose columns are to be found; else the items of what was given, as they are."""
    if hasattr(given, "collect_schema") and not hasattr(given, "iter_rows"):  # a LazyFrame
        given = given.collect()
    elif hasattr(given, "read_next_batch"):  # Arrow's stream
        given = given.read_all()
    if _is_frame(given) or has_columns(given):
        return Held(given)
    check_rows(given)
    rows, first = _items(given), []
    for row in rows:
        first.append(row)
        if row is not None or len(first) == SAMPLE_ROWS:
            break
    rows = chain(first, rows)
    return Held(map(_named, rows)) if first and isinstance(_named(first[-1]), Mapping) else rows


def _named(row: Any) -> Any:
    """A named tuple, a row of sqlite3 or a pandas series as a mapping."""
    if isinstance(row, dict):
        return row
    if hasattr(row, "_asdict"):
        return row._asdict()
    is_keyed = hasattr(row, "keys") and not isinstance(row, Mapping)
    return dict(zip(row.keys(), row, strict=True)) if is_keyed else row


def check_rows(given: Any) -> None:
    """Refuse what has no rows to give."""
    can = hasattr(given, "__iter__") or hasattr(given, "__getitem__")
    if not can or getattr(given, "ndim", 1) == 0:
        raise InputError(f"Give a list of rows, a data frame or a file's path, not {given!r:.40}.")


def has_columns(given: object) -> bool:
    """Whether `given` is a mapping from names to columns, or to rows."""
    return (
        isinstance(given, Mapping)
        and bool(given)
        and all(isinstance(name, str | int) for name in given)
        and all(is_sequence(one) or isinstance(one, Mapping) for one in given.values())
    )


def values_of(held: Held, heading: Heading) -> Values:
    table = held.table
    if isinstance(table, Mapping):
        return values_of_columns(_NAME, table, heading)
    if hasattr(table, "itertuples"):  # pandas
        levels = [name for name in table.index.names if name is not None]
        rows = table.itertuples(index=False, name=None)
        if levels := [name for name in levels if heading.roles([str(name)])]:
            indexes = zip(*map(table.index.get_level_values, levels), strict=True)
            rows = (row + index for row, index in zip(rows, indexes, strict=True))
        names = [name[-1] if isinstance(name, tuple) else name for name in table.columns]
        return _framed(_NAME, names + levels, rows)._replace(levels=len(levels))
    if hasattr(table, "iter_rows"):  # polars
        return _framed(_NAME, table.columns, table.iter_rows())
    if hasattr(table, "column_names"):  # Arrow
        return _framed(_NAME, table.column_names, zip(*map(_items, table.columns), strict=True))
    if hasattr(table, "dtype"):  # numpy
        rows = _batched(table, "tolist")
        return _framed(_NAME, table.dtype.names or (), rows)._replace(in_order=True)
    return Values(_NAME, enumerate(table, 1), in_order=True)


def values_of_columns(name: str, table: Mapping[Any, Any], heading: Heading) -> Values:
    """The rows of a mapping of columns; or of a mapping of rows, if the inner keys name columns."""
    columns = list(table.values())
    if all(isinstance(column, Mapping) for column in columns):
        inner, outer = (heading.roles([*map(str, keys)]) for keys in (columns[0], table))
        is_numbered = [all(str(key).isdigit() for key in keys) for keys in (columns[0], table)]
        if heading.texts[0] in inner.keys() - outer.keys() or is_numbered == [False, True]:
            return Values(name, enumerate(columns, 1))
        index = dict.fromkeys(chain(*columns))
        return _framed(name, table, ([column.get(key) for column in columns] for key in index))
    if len(lengths := {len(column) for column in columns}) > 1:
        raise InputError(
            f"{name} has columns of {min(lengths)} to {max(lengths)} values; "
            "give each a value for every row"
        )
    each = (column.values() if isinstance(column, Mapping) else column for column in columns)
    return _framed(name, table, zip(*map(_items, each), strict=True))


def _is_frame(given: Any) -> bool:
    if hasattr(given, "itertuples") or hasattr(given, "iter_rows"):
        return True
    if hasattr(given, "column_names"):
        return hasattr(given, "to_pylist")
    is_array = hasattr(given, "__array_interface__") and hasattr(given, "dtype")
    return is_array and given.ndim == (1 if getattr(given.dtype, "names", None) else 2)


def _framed(name: str, columns: Iterable[object], rows: Iterable[object]) -> Values:
    names = [str(column) for column in columns]
    return Values(
        name, enumerate(rows, 1), names=() if all(map(_NO_NAME.fullmatch, names)) else names
    )


def _items(column: Any) -> Iterator[Any]:
    """Arrow's arrays would give scalars of their own."""
    return _batched(column, "to_pylist") if hasattr(column, "to_pylist") else iter(column)


def _batched(array: Any, method: str) -> Iterator[Any]:
    for start in range(0, len(array), _BATCH_ROWS):
        yield from getattr(array[start : start + _BATCH_ROWS], method)()
