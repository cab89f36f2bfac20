"""Words as numbers, so that the work on each is done once however often it occurs."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from itertools import chain, count, repeat
from typing import TypeVar

import numpy as np

from kozima_graph.language.text.tokens import BREAK
from kozima_graph.model.network import Integers, ranges_of, starts_of

_Item = TypeVar("_Item", bound=Hashable)

_AT_ONCE = 200  # texts, whose pieces then stay in the processor's cache


def numbering(*first: _Item) -> dict[_Item, int]:
    """It gives the next number to whatever it is asked for and lacks."""
    return defaultdict(count(len(first)).__next__, zip(first, count()))


def numbered(items: Iterable[_Item], numbers: Mapping[_Item, int]) -> Integers:
    return np.fromiter(map(numbers.__getitem__, items), np.int64)


def numbered_groups(
    groups: Sequence[Sequence[_Item]], numbers: Mapping[_Item, int]
) -> tuple[Integers, Integers]:
    """The members of one group after another, and where each group starts."""
    return numbered(chain.from_iterable(groups), numbers), starts_of(map(len, groups))


def cut_at_spaces(
    texts: Sequence[str], cut: Callable[[str], Sequence[str]], words: Mapping[str, int]
) -> tuple[Integers, Integers]:
    """The words of the texts, with BREAK after each text; and where each text starts.

    `cut` gives the words of what lies between two spaces.

    >>> cut_at_spaces(["a b", "b"], list, numbering(BREAK))
    (array([1, 2, 0, 2, 0]), array([0, 3, 5]))
    """
    chunks: dict[str, int] = numbering()
    some = (texts[first : first + _AT_ONCE] for first in range(0, len(texts), _AT_ONCE))
    joined = (f" {BREAK} ".join(each) + f" {BREAK}" for each in some)
    text = numbered(chain.from_iterable(map(str.split, joined, repeat(" "))), chunks)
    numbers, chunk_starts = numbered_groups(list(map(cut, chunks)), words)
    places, starts = ranges_of(chunk_starts, text)
    spaces = np.fromiter(map(str.count, texts, repeat(" ")), np.int64)
    return numbers[places], starts[starts_of(spaces + 2)]
