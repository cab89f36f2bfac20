"""Nodes and relationships as files for Neo4j's importer.

What its CSV cannot carry plainly is left out, to be set over Bolt afterwards, so nothing is ever
escaped. That is an empty list, and text with a line break, one of the control characters that serve
as marks here, or space at an end. The importer is told to trim that space, since a space that it
trims is the only way to write a list of one empty string, which most extra words have.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from datetime import datetime
from itertools import accumulate, chain, pairwise, repeat
from pathlib import Path
from typing import Any

import numpy as np

from kozima_graph.loader.neo4j.meanings import Columns

_QUOTE, _BETWEEN = "\x01", "\x02"
_MARKS = (_QUOTE, _BETWEEN, "\0", "\n", "\r")
_TRIMMED = "".join(map(chr, range(33)))  # as in Java
_TYPES = {str: "string", int: "long", float: "double", bool: "boolean", datetime: "datetime"}
_WRITERS: dict[type, Callable[[Any], str]] = {
    bool: ("false", "true").__getitem__,
    datetime: datetime.isoformat,
}

_Fields = dict[str, Iterable[str]]
"""The cells under each heading."""


class CsvFiles:
    """Nodes are numbered as they come, from 0, and have those ids in the database."""

    def __init__(self, folder: Path) -> None:
        self._folder, self._count = folder, 0
        self._names: dict[tuple[str, str], str] = {}
        self.options = [
            "--id-type=actual",
            "--trim-strings=true",
            f"--quote=U+{ord(_QUOTE):04X}",
            f"--array-delimiter=U+{ord(_BETWEEN):04X}",
        ]
        self.left_out: dict[str, list[tuple[int, Any]]] = defaultdict(list)
        """For each property, the nodes that still lack it, with its value."""

    def add_nodes(
        self, labels: str, columns: Columns, codes: Mapping[str, Sequence[str]] = {}
    ) -> range:
        """Add nodes, and give their ids. A column that has `codes` holds places in that list."""
        ids = range(self._count, self._count + len(next(iter(columns.values()), ())))
        fields: _Fields = {":ID": map(str, ids)}
        for name, values in columns.items():
            if name in codes:
                fields[name] = map(_quoted(codes[name]).__getitem__, values)
            elif given := [value for value in values if value is not None]:
                kind, cells = _cells(given)
                if len(given) < len(values):
                    rest = iter(cells)
                    cells = ["" if value is None else next(rest) for value in values]
                fields[f"{name}:{kind}"] = cells
                if cells.count("") > len(values) - len(given):
                    rows = zip(ids, values, cells, strict=True)
                    self.left_out[name] += [
                        (id, value) for id, value, cell in rows if not cell and value is not None
                    ]
        if ids:
            self._write(f"--nodes={labels}", fields)
        self._count = ids.stop
        return ids

    def add_relationships(
        self, kind: str, starts: Sequence[int], ends: Sequence[int], **columns: list[Any]
    ) -> None:
        """Add relationships of one type. Their properties must be numbers, or texts of our own."""
        if not starts:
            return
        fields: _Fields = {":START_ID": map(str, starts), ":END_ID": map(str, ends)}
        for name, values in columns.items():
            of_values, cells = _cells(values)
            fields[f"{name}:{of_values}"] = cells
        self._write(f"--relationships={kind}", fields)

    def _write(self, option: str, fields: _Fields) -> None:
        """Like rows share a file, since the importer takes a sample of each file first."""
        heading, rows = ",".join(fields), map(",".join, zip(*fields.values(), strict=True))
        is_new = (option, heading) not in self._names
        name = self._names.setdefault((option, heading), f"{len(self._names)}.csv")
        with (self._folder / name).open("wb" if is_new else "ab") as file:
            file.write("\n".join([*[heading] * is_new, *rows, ""]).encode())
        if is_new:
            self.options.append(f"{option}={name}")


def _cells(values: list[Any]) -> tuple[str, list[str]]:
    """The importer's name for the values' type, and a cell for each: empty if it is left out."""
    is_list = isinstance(values[0], list)
    members = list(chain.from_iterable(values)) if is_list else values
    kinds = set(map(type, members))
    kind = float if float in kinds else next(iter(kinds), str)
    texts = _texts(kind, members)
    if is_list:
        spans = pairwise(accumulate(map(len, values), initial=0))
        cells = [
            f"{_QUOTE}{_BETWEEN.join(texts[first:end]) or ' '}{_QUOTE}" if first < end else ""
            for first, end in spans
        ]
    else:
        cells = _quoted(texts) if kind is str else texts
    if kind is str and not _are_plain(members):
        for row, value in enumerate(values):
            if not _are_plain(value if is_list else [value]):
                cells[row] = ""
    return _TYPES[kind] + "[]" * is_list, cells


def _texts(kind: type, values: list[Any]) -> list[str]:
    if kind in (int, float):
        # Python writes the digits that give the same float again. That is slow, and many recur.
        numbers = np.array(values, np.float64 if kind is float else np.int64)
        bits, places = np.unique(numbers.view(np.int64), return_inverse=True)
        written = np.array(list(map(repr, bits.view(numbers.dtype).tolist())), object)
        return list(written[places].tolist())
    return values if kind is str else list(map(_WRITERS[kind], values))


def _are_plain(texts: list[str]) -> bool:
    whole = "".join(texts)
    trimmed = sum(map(len, map(str.strip, texts, repeat(_TRIMMED))))
    return trimmed == len(whole) and not any(mark in whole for mark in _MARKS)


def _quoted(texts: Sequence[str]) -> list[str]:
    return [f"{_QUOTE}{text}{_QUOTE}" for text in texts]
