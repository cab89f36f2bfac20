"""Words as numbers, so that the work on each is done once however often it occurs."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping
from itertools import count
from typing import TypeVar

import numpy as np

from kozima_graph.model.network import Integers

_Item = TypeVar("_Item", bound=Hashable)


def numbering(*first: _Item) -> dict[_Item, int]:
    """A dict that numbers its keys from 0, in the order in which they are first looked up."""
    return defaultdict(count(len(first)).__next__, zip(first, count()))


def numbered(items: Iterable[_Item], numbers: Mapping[_Item, int]) -> Integers:
    return np.fromiter(map(numbers.__getitem__, items), np.int64)
