"""The text of some units, as columns with a row for each stretch of one origin."""

from functools import lru_cache
from itertools import chain, compress, repeat
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from kozima_graph.model.glosseme import ORIGINS
from kozima_graph.model.network import (
    PART_SEPARATOR,
    Dictionary,
    Integers,
    owners_of,
    starts_of,
    stretches_of_part,
)


class Stretches(NamedTuple):
    texts: list[str]
    units: Integers
    in_head: NDArray[np.bool_]
    origins: NDArray[np.uint8]
    """Places in ORIGINS."""

    def where(self, wanted: NDArray[np.bool_]) -> "Stretches":
        texts = list(compress(self.texts, wanted.tolist()))
        return Stretches(texts, self.units[wanted], self.in_head[wanted], self.origins[wanted])


def stretches_in(dictionary: Dictionary, units: Integers) -> Stretches:
    """The stretches of some units. A stretch's unit is given as a place among those."""
    by_unit, origins = list(dictionary.unit_parts.take(units)), dictionary.unit_origins.take(units)
    sizes = [parts.count(PART_SEPARATOR) + 1 for parts in by_unit]
    parts = chain.from_iterable(map(str.split, by_unit, repeat(PART_SEPARATOR)))
    texts, kinds, starts = list[str](), list[str](), [0]
    for part, origin in zip(parts, chain.from_iterable(map(_padded, origins, sizes)), strict=True):
        for text, kind in stretches_of_part(part, origin):
            texts.append(text)
            kinds.append(kind)
        starts.append(len(texts))
    of_part, part_starts = owners_of(np.array(starts)), starts_of(sizes)
    units, places = owners_of(part_starts)[of_part], {name: at for at, name in enumerate(ORIGINS)}
    numbers = np.fromiter(map(places.get, kinds, repeat(0)), np.uint8)
    return Stretches(texts, units, of_part == part_starts[units], numbers)


@lru_cache(1 << 10)
def _padded(origins: str, parts: int) -> list[str]:
    return (origins.split() + [""] * parts)[:parts]
