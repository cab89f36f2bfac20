"""Columns from a graph that anyone may have edited: each is checked, and a fault names its node."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from kozima_graph.errors import DatabaseError
from kozima_graph.model.glosseme import ORIGINS
from kozima_graph.model.network import Floats, Integers

Columns = dict[str, list[Any]]
Owner = Callable[[int], str]
"""Says whose the value at a position is: "a link of 'red_1'"."""
_ORIGINS = {origin: place for place, origin in enumerate(ORIGINS)}


class NonsenseError(DatabaseError):
    """The graph is not a network."""

    def __init__(self, owner: str, fault: str = "") -> None:
        super().__init__(
            f"In the database, {owner} {fault}. "
            "Correct it in Cypher, or run `kozima-graph load` to replace the network."
        )


def numbers(values: list[Any], field: str, owner: Owner, highest: float = np.inf) -> Floats:
    """Finite numbers from 0 up to `highest`."""
    if set(map(type, values)) <= {int, float}:
        column = np.array(values, float)
    else:
        column = np.array([value if type(value) in (int, float) else np.nan for value in values])
    for wrong in np.flatnonzero(
        ~(np.isfinite(column) & (column >= 0) & (column <= highest))
    ).tolist():
        wanted = "a number, 0 or more" if highest == np.inf else f"a number from 0 to {highest:g}"
        raise _wrong(owner(wrong), field, values[wrong], wanted)
    return column


def counts(values: list[Any], field: str, owner: Owner) -> Integers:
    """Whole numbers. One that is missing is 0."""
    return numbers([value or 0 for value in values], field, owner, 2**53).astype(np.int64)


def weights(values: list[Any], owner: Owner) -> Floats:
    """Numbers from 0 up. One that is missing is 1."""
    return numbers([1 if value is None else value for value in values], "weight", owner)


def origins(values: list[Any], owner: Owner) -> NDArray[np.uint8]:
    """The origins of links or mentions, as places in ORIGINS."""
    for origin in set(texts(values, "origin", owner)) - _ORIGINS.keys():
        fault = f"has an origin other than {', '.join(ORIGINS[1:])}"
        raise NonsenseError(owner(values.index(origin)), fault)
    return np.fromiter(map(_ORIGINS.__getitem__, values), np.uint8)


def joined(pages: Iterable[Columns]) -> Columns:
    columns: Columns = defaultdict(list)
    for page in pages:
        for field, values in page.items():
            columns[field] += values
    return columns


def places(values: list[Any]) -> Floats:
    """Ranks to sort by. What was added without one goes last."""
    if set(map(type, values)) <= {int, float}:
        return np.array(values, float)
    return np.array([value if type(value) in (int, float) else np.inf for value in values])


def texts(
    values: list[Any], field: str, owner: Owner, default: Callable[[int], str] | None = None
) -> list[str]:
    """Strings. `default` supplies one that is missing."""
    if set(map(type, values)) <= {str}:
        return values
    if default:
        values = [default(at) if value is None else value for at, value in enumerate(values)]
    for at, value in enumerate(values):
        if not isinstance(value, str):
            raise _wrong(owner(at), field, value, "a string")
    return values


def _wrong(owner: str, field: str, value: object, wanted: str) -> NonsenseError:
    if value is None or value is False:  # the export's mark for a missing value
        return NonsenseError(owner, f"has no {field}")
    return NonsenseError(owner, f"has the {field} {repr(value)[:40]}, which should be {wanted}")
