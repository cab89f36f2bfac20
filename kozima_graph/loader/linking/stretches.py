"""The text of the nodes' units, as columns with a row for each stretch of one origin."""

from itertools import chain, repeat
from operator import itemgetter
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from kozima_graph.model.glosseme import ORIGINS
from kozima_graph.model.network import Dictionary, Integers, owners_of, starts_of, stretches_of


class Stretches(NamedTuple):
    texts: list[str]
    units: Integers
    in_head: NDArray[np.bool_]
    origins: NDArray[np.uint8]
    """Places in ORIGINS."""


def stretches_in(dictionary: Dictionary, node_count: int) -> Stretches:
    units = np.arange(dictionary.unit_starts[node_count])
    parts, origins = dictionary.unit_parts.take(units), dictionary.unit_origins.take(units)
    by_unit = list(map(stretches_of, parts, origins))
    rows, places = list(chain.from_iterable(by_unit)), {name: at for at, name in enumerate(ORIGINS)}
    return Stretches(
        list(map(itemgetter(1), rows)),
        owners_of(starts_of(map(len, by_unit))),
        np.fromiter(map(itemgetter(0), rows), bool),
        np.fromiter(map(places.get, map(itemgetter(2), rows), repeat(0)), np.uint8),
    )
