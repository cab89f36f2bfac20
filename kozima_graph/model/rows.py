"""The rows that the library returns: named tuples, some of which have later fields.

Callers unpack a row, so its tuple can never grow. A field that is added after a release is an
attribute of a subclass, with a default. `@result_row` makes it count wherever fields are named.
"""

from collections.abc import Callable
from inspect import get_annotations
from typing import Any, TypeVar

from kozima_graph.model.notebook import html_table

_Row = TypeVar("_Row", bound=tuple[object, ...])
_MOST_SHOWN = 60  # rows, in a notebook


def result_row(kind: type[_Row]) -> type[_Row]:
    """Give a named tuple `as_dict`, and a table in notebooks.

    Its later fields are also kept by `_asdict`, `_replace` and the constructor.
    """
    made: Any = kind
    annotated_in = (get_annotations(base) for base in reversed(kind.__mro__))
    names = [*dict.fromkeys([*made._fields, *(name for own in annotated_in for name in own)])]
    members: dict[str, Any] = {"as_dict": as_dict, "_repr_html_": _as_table}
    if later := names[len(made._fields) :]:
        members |= {
            "__new__": _constructor(made.__new__, later),
            "_asdict": lambda self: {name: getattr(self, name) for name in names},
            "_replace": lambda self, **changed: kind(**self._asdict() | changed),
        }
    for name, member in members.items():
        if name not in vars(kind):
            setattr(kind, name, member)
    return kind


def _constructor(new: Callable[..., _Row], later: list[str]) -> Callable[..., _Row]:
    def constructed(kind: type[_Row], /, *values: object, **named: object) -> _Row:
        attributes = {name: named.pop(name) for name in later if name in named}
        return annotated(new(kind, *values, **named), **attributes)

    return constructed


def annotated(row: _Row, **attributes: object) -> _Row:
    """Set some of a row's later fields."""
    vars(row).update(attributes)
    return row


def as_dict(self: Any) -> dict[str, Any]:
    """Every field of the row, as the plain dictionaries and lists that `json.dumps` takes."""
    return {name: _plain(value) for name, value in self._asdict().items()}


def _plain(value: object) -> object:
    if hasattr(value, "_asdict"):
        return as_dict(value)
    return list(map(_plain, value)) if isinstance(value, tuple | list) else value


def _as_table(row: Any) -> str:
    return Table([row])._repr_html_() or ""


class Table(list[_Row]):
    """A list of rows, which a notebook shows as a table."""

    def __getitem__(self, place: Any) -> Any:
        found = super().__getitem__(place)
        return Table(found) if isinstance(place, slice) else found

    def _repr_html_(self) -> str | None:
        shown = [one._asdict() for one in self[:_MOST_SHOWN] if hasattr(one, "_asdict")]
        caption = f"The first {len(shown)} of {len(self):,} rows" * (len(shown) < len(self))
        cells = [list(one.values()) for one in shown]
        return html_table(list(shown[0]), cells, caption) if shown else None


class FromDictionary:
    """What a unit tells of where it came from. Each is empty if the network lacks it."""

    source: str = ""
    """The name of its dictionary."""
    sense: str = ""
    """The id that its dictionary gives the sense."""
    labels: tuple[str, ...] = ()


class InContext(str):
    """A word or text that carries its context, so that a pair of them is still a pair of texts."""

    context: str = ""


class Unread(str):
    """An empty text that keeps the place of a row which could not be read."""

    cause: str = ""


def unread(cause: str) -> Unread:
    text = Unread()
    text.cause = cause
    return text


def in_context(text: str, context: str | None) -> str:
    if not context:
        return text
    carrying = InContext(text)
    carrying.context = context
    return carrying


def context_of(text: str) -> str:
    return text.context if isinstance(text, InContext) else ""
