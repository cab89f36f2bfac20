"""A cache for the functions that are called for every word of every text."""

from collections.abc import Callable
from typing import TypeVar

from kozima_graph.language.lookup.terms import REMEMBERED_WORDS

_Value = TypeVar("_Value")


class _Memo(dict[str, _Value]):
    def __init__(self, compute: Callable[[str], _Value]) -> None:
        self._compute = compute

    def __missing__(self, word: str) -> _Value:
        if len(self) >= REMEMBERED_WORDS:
            self.clear()
        self[word] = value = self._compute(word)
        return value


def remembered(compute: Callable[[str], _Value]) -> Callable[[str], _Value]:
    """The function, with its results kept until there are too many.

    `lru_cache` reorders its entries at every hit, which is slow over millions of words.
    """
    return _Memo(compute).__getitem__
