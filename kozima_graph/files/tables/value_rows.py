"""Rows that are values, not text: those of JSON, of data frames and of Python's own containers."""

import math
import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import chain, islice
from numbers import Integral, Number
from typing import Any, NamedTuple

from kozima_graph.errors import InputError, listed
from kozima_graph.files.tables.delimited import SPACE, Row
from kozima_graph.files.tables.header import Heading, Tabular, kinds_of
from kozima_graph.files.tables.omissions import note_rows
from kozima_graph.files.tables.pair_columns import warn_of_no_pairs
from kozima_graph.model.rows import Unread
from kozima_graph.pauses import Arrivals

_IDENTIFIER = re.compile(r"(?i:(.*[\W_])?(u?u?id|idx|index|key|no|nr|ur[il])|unnamed: 0)|.*[a-z]Id")
_KEYS = 1000  # a row with more has data for its keys, and its columns are not guessed at
_SHAPES = 1000  # sets of keys whose layout is remembered

_Layout = dict[str, Any]
"""For each role, the key or the position of its value in a row."""


class Values(NamedTuple):
    """Numbered rows, each a mapping, a sequence or a lone value."""

    name: str
    rows: Iterable[tuple[int, object]]
    unit: str = "row"
    names: Sequence[str] = ()
    """The names of the columns, for rows that are sequences."""
    levels: int = 0
    """How many of the last names are of an index, which serves only if its name is known."""
    in_order: bool = False
    """Whether names that we do not know are read as if there were none."""
    in_file: bool = False


class Valued(str):
    """A cell that keeps the number, list or other value that it was made from."""

    value: Any = None


def is_sequence(value: object) -> bool:
    """A list, a tuple, an array or a series; not a text, and not a mapping."""
    is_other = isinstance(value, str | bytes | Mapping) or getattr(value, "ndim", 1) == 0
    return not is_other and hasattr(value, "__len__") and hasattr(value, "__getitem__")


def cell_of(value: Any) -> str:
    """A value as a file would have it. What is missing or nested is empty."""
    if isinstance(value, str):
        return value
    if getattr(value, "ndim", None) == 0 and hasattr(value, "item"):  # numpy's scalars
        value = value.item()
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, Integral):
        return str(value)
    if isinstance(value, Number) and not isinstance(value, complex):
        number = float(value)  # type: ignore[arg-type]
        return repr(number).removesuffix(".0") if math.isfinite(number) else ""
    return value.decode(errors="replace") if isinstance(value, bytes) else ""


class ValueTable(Tabular):
    """A column for each role of the heading, found by name and else by what the first rows hold."""

    def __init__(self, values: Values, heading: Heading, cell: Callable[[Any], str] = cell_of):
        super().__init__(values.name, heading, values.unit)
        self.in_file, self._values, self._cell = values.in_file, values, cell
        self.header = list(heading.names)
        self._layouts: dict[object, _Layout] = {}
        self._empty: list[int] = []
        self._nested: list[int] = []
        rest = Arrivals(values.rows)
        first = rest.first(heading.sampled)
        self._names = list(values.names) or self._take_names(first)
        self._mappings = [row for _, row in first if isinstance(row, Mapping) and row]
        self._keys = self._find_keys() if self._mappings else {}
        sequences: list[Any] = [row for _, row in first if is_sequence(row)]
        self._width = 0 if self._mappings else max(map(len, sequences), default=0)
        self._places = self._find_places(sequences)
        self._rest = self._rows(chain(first, rest))
        self.sample = list(islice(self._rest, len(first)))
        self.columns.update({role: self.header.index(role) for role in heading.needed})

    def _report(self) -> None:
        note_rows(self.name, self.unit, self._empty, "left out as empty")
        why = "a list or an object was taken as empty; put a text or a number there"
        note_rows(self.name, self.unit, self._nested, why)

    def _take_names(self, first: list[tuple[int, Any]]) -> list[str]:
        """A file's first array may be a header."""
        if self.in_file and first and is_sequence(row := first[0][1]) and len(row) > 1:
            names = [self._cell(value) for value in row]
            if len(self._heading.match(names)) > 1:
                first.pop(0)
                return names
        return []

    def _find_keys(self) -> _Layout:
        keys = [key for key in dict.fromkeys(chain(*self._mappings)) if key is not None]
        rows = ([row.get(key) for key in keys[:_KEYS]] for row in self._mappings)
        found = self._roles([str(key) for key in keys], rows, len(keys))
        return {role: keys[place] for role, place in found.items()}

    def _find_places(self, rows: list[Any]) -> _Layout:
        if self._names:
            return self._roles(self._names, rows, len(self._names) - self._values.levels)
        if self._width < len(self._heading.needed):
            return {role: place for place, role in enumerate(self._heading.needed)}
        return self._roles([], rows, self._width)

    def _roles(self, names: list[str], rows: Iterable[Any], width: int) -> _Layout:
        """Roles that no name gives go to the columns that are left, if that leaves no choice."""
        heading = self._heading
        found: _Layout = heading.roles(names)
        if all(role in found for role in heading.needed):
            return found
        cells = [[self._cell(value) for value in row] for row in rows]
        texts, numbers = kinds_of(cells)
        taken = {found[role] for role in heading.needed + heading.contexts if role in found}
        free = [column for column in range(width) if column not in taken]
        ids = {column for column, name in enumerate(names) if _IDENTIFIER.fullmatch(name[:60])}
        likely = [c for c in free if c not in found.values() and c not in ids]
        lacking = [role for role in heading.texts if role not in found]
        if heading.number and heading.number not in found:
            numeric = [c for c in likely if c in numbers]
            last = free[-1:] if len(free) == len(lacking) + 1 and free[-1] in numeric else []
            found |= self._chosen([heading.number], names, numeric, last)
            free.remove(found[heading.number])
        wordy = [c for c in free if c in texts]
        choices = [c for c in wordy if c in likely], wordy
        if self._values.in_order or not names:
            if len(heading.in_order) == len(likely) == width and not (numbers or found):
                return dict(zip(heading.in_order, likely, strict=True))
            if heading.joined and self.in_file and len(wordy) > 1:
                return {lacking[0]: slice(None)}
        blank = [c for c in likely if c not in numbers]  # a column may start with missing values
        last = free if len(free) == len(likely) else []
        fitting = (
            one
            for one in (*choices, blank, last)
            if width <= 2 or not heading.are_misfits(names, cells, one)
        )
        found |= (chosen := self._chosen(lacking, names, *fitting))
        if width <= 2 and heading.are_misfits(names, cells, list(chosen.values())):
            warn_of_no_pairs(self.name, names)
        return found

    def _chosen(self, roles: list[str], names: list[str], *choices: list[int]) -> _Layout:
        """The first choice that has a column for each role."""
        if not roles:
            return {}
        for columns in choices:
            if len(columns) == len(roles):
                return dict(zip(roles, columns, strict=True))
        among = f", among {listed([repr(name)[1:-1] for name in names])}" if names else ""
        them = "them" if len(self._heading.needed) > 1 else "it"
        raise InputError(
            f"{self.name}: cannot tell which columns hold {self._heading.what}{among}; "
            f"name {them} {self._heading.example}, or leave out the other columns"
        )

    def _layout(self, shape: tuple[object, ...] | int) -> _Layout:
        """Where each role's value is in a mapping with these keys, or a sequence of this length."""
        if isinstance(shape, int):
            layout = {r: p for r, p in self._places.items() if isinstance(p, slice) or p < shape}
            if shape == len(roles := self._heading.in_order) > self._width and not self._names:
                layout = {role: place for place, role in enumerate(roles)}
        else:
            layout = {role: key for role, key in self._keys.items() if key in shape}
            for role, place in self._heading.roles([str(key) for key in shape]).items():
                # Another name for a role serves, unless rows have it beside the usual one.
                key, usual = shape[place], self._keys.get(role)
                is_rival = any(key in row and usual in row for row in self._mappings)
                if role not in layout and key not in layout.values() and not is_rival:
                    layout[role] = key
        self.columns.update({role: self.header.index(role) for role in layout})
        if len(self._layouts) < _SHAPES:
            self._layouts[shape] = layout
        return layout

    def _rows(self, rows: Iterable[tuple[int, Any]]) -> Iterator[Row]:
        heading, cell, layouts = self._heading, self._cell, self._layouts
        places = {role: place for place, role in enumerate(self.header)}
        for number, row in rows:
            cells = [""] * len(places)
            shape: tuple[object, ...] | int = 0
            if isinstance(row, Unread):
                yield number, [row]
                continue
            if isinstance(row, dict | Mapping):
                shape = tuple(row)
                if None in row:  # as csv.DictReader has them
                    raise self.fault(number, "more cells than the header; quote any with a comma")
            elif isinstance(row, list | tuple) or is_sequence(row):
                shape = len(row)
            else:
                cells[places[heading.texts[0]]] = cell(row)
            for role, key in (layouts.get(shape) or self._layout(shape)).items() if shape else ():
                value = row[key]
                if isinstance(key, slice):
                    value = SPACE.join(filter(None, map(cell, value)))
                cells[places[role]] = text = cell(value)
                if role in heading.as_values and not isinstance(value, str):
                    cells[places[role]] = valued = Valued(text)
                    valued.value = value
                is_nested = not text and (isinstance(value, Mapping) or is_sequence(value))
                is_used = is_nested and role in heading.needed + heading.contexts
                if is_used and self._nested[-1:] != [number]:
                    self._nested.append(number)
            if heading.echoed or any(cells):
                yield number, cells
            else:
                self._empty.append(number)
