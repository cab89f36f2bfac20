"""Rows written as CSV or JSON Lines, and the same CSV read back."""

import csv
import json
import math
import re
from collections.abc import Iterable, Iterator, Sequence
from io import StringIO
from typing import TextIO

from kozima_graph.errors import InputError
from kozima_graph.files.tables.delimited import Row

_FORMULA = re.compile(
    r"'*(?:[\t\r]|\s*[-+=@＝＋－＠])"
)  # with any apostrophes, so it can be undone
_OUR_HEADERS = ({"a", "b", "score"}, {"document", "score"}, {"episode", "score"}, {"word", "score"})


def write_rows(
    stream: TextIO, fields: Sequence[str], rows: Iterable[Sequence[object]], format: str
) -> None:
    """Write each row as it comes: `csv` under a header, or `json` with one object a line."""
    if format == "csv":
        writer = csv.writer(_LineFeeds(stream))
        writer.writerow(fields)
        writer.writerows(map(csv_cell, row) for row in rows)
    elif format == "json":
        encode = json.JSONEncoder(ensure_ascii=False, default=str).encode
        for row in rows:
            stream.write(encode(dict(zip(fields, map(_plain, row), strict=True))) + "\n")
    else:
        raise InputError(f"unknown format {format!r}; use csv or json")


def csv_line(cells: Sequence[object]) -> str:
    """One row of CSV, without its line end."""
    csv.writer(_LineFeeds(line := StringIO())).writerow(map(csv_cell, cells))
    return line.getvalue()[:-1]


def as_given(header: list[str], rows: Iterator[Row]) -> Iterator[Row]:
    """Under a header that we write, the rows without the apostrophes that we put in them."""
    is_ours = any(names.issubset(header) for names in _OUR_HEADERS)
    return _unguarded(rows) if is_ours else rows


def _unguarded(rows: Iterator[Row]) -> Iterator[Row]:
    for row in rows:
        if "'" in "".join(cells := row[1]):
            cells[:] = (c[1:].strip() if c[:1] == "'" and _FORMULA.match(c) else c for c in cells)
        yield row


class _LineFeeds:
    """Ends rows with LF. Told to do that itself, csv before 3.13 may leave a CR unquoted."""

    def __init__(self, stream: TextIO):
        self._stream = stream

    def write(self, row: str) -> int:
        line = row[:-2]
        if line.startswith("#"):  # unquoted, it would be read back as a comment
            first, comma, rest = line.partition(",")
            line = f'"{first}"{comma}{rest}'
        return self._stream.write(line + "\n")


def _plain(value: object) -> object:
    if isinstance(value, str):
        return value
    if hasattr(value, "tolist"):  # numpy's scalars and arrays
        value = value.tolist()
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value


def csv_cell(value: object) -> object:
    value = _plain(value)
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, list):
        value = "; ".join(map(str, value))
    return "'" + value if isinstance(value, str) and _FORMULA.match(value) else value
