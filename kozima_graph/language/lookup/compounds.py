"""Compounds that are written as one word, cut into the words of a dictionary."""

from collections.abc import Callable, Iterator
from math import sqrt

from kozima_graph.language.languages.conventions import conventions_of

_SHORTEST_PART = 3
_SHORTEST_WHOLE = 7
_MOST_PARTS = 3

Commonness = Callable[[str], float]
"""Above 0 for a word that can be a part."""


def compound_parts(
    word: str, language: str, commonness: Commonness, most: int = _MOST_PARTS
) -> tuple[str, ...]:
    """The fewest parts, and of those the longest and commonest; none if it is no compound.

    >>> compound_parts("arbeitstag", "de", {"arbeit": 2, "tag": 5}.get)
    ('arbeit', 'tag')
    """
    if conventions_of(language).joints is None or len(word) < _SHORTEST_WHOLE or not word.isalpha():
        return ()
    cuts = range(_SHORTEST_PART, len(word) - _SHORTEST_PART + 1)
    halves = [
        (first, word[cut:])
        for cut in cuts
        if commonness(word[cut:])
        for first in _first_parts(word[:cut], language)
    ]

    def merit(parts: tuple[str, ...]) -> float:
        return min(len(part) ** 2 * sqrt(commonness(part)) for part in parts)

    found: list[tuple[str, ...]] = [pair for pair in halves if commonness(pair[0])]
    if not found and most > 2:
        split = (
            (compound_parts(first, language, commonness, most - 1), last) for first, last in halves
        )
        found = [(*parts, last) for parts, last in split if parts]
    return max(found, key=merit, default=())


def _first_parts(start: str, language: str) -> Iterator[str]:
    conventions = conventions_of(language)
    yield start
    for joint in conventions.joints or ():
        if start.endswith(joint) and len(start) - len(joint) >= _SHORTEST_PART:
            yield start[: -len(joint)]
    yield from (start + ending for ending in conventions.lost)
