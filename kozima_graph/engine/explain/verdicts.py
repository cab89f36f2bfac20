"""What a score means in words, and how loose a chain may be to count as a reason for it."""

from math import floor, inf
from typing import NamedTuple

_FEW_NODES = 200
_UNRELATED = "not related in this dictionary"
NAMES = {"sigma": "σ", "overlap": "overlap", "align": "alignment"}


class Grade(NamedTuple):
    percentile: float
    """The least percentile that has this grade."""
    words: str
    loosest: float
    """The greatest looseness of a chain that is given as a reason for two words."""
    loosest_in_texts: float
    """The same for two texts, among whose many pairs of words some looser chain is always found."""
    unlinked: str = "at most indirectly related"
    """The words for two that have this grade and no real link."""


_GRADES = (
    Grade(0.99, "closely related", 3, 2),
    Grade(0.95, "related", 3, 2),
    Grade(0.85, "loosely related", 2.5, 1.5),
    Grade(0, "only faintly related", 1.5, 1, _UNRELATED),
)
# Most pairs of a tiny dictionary are related, and it has too few chains for any to be noise.
_AMONG_FEW = (
    Grade(0.8, "closely related", inf, inf),
    Grade(0.4, "related", inf, inf),
    Grade(0, "loosely related", inf, inf, _UNRELATED),
)


def grade_of(percentile: float, node_count: int) -> Grade:
    grades = _AMONG_FEW if node_count < _FEW_NODES else _GRADES
    return next(grade for grade in grades if percentile >= grade.percentile)


def verdict(words: list[str], measure: str, score: float, percentile: float, finding: str) -> str:
    """How related two `words` are, or else two texts, and what their score is set against."""
    subject = f"“{words[0]}” and “{words[1]}”" if words else "The two texts"
    opening = f"{subject} are {finding}: their {NAMES[measure]} is"
    if not score:
        return f"{opening} 0."
    figure = f"{score:.6f}" if score >= 1e-6 else "less than 0.000001"
    share = floor(1000 * percentile) / 10
    extremes = {0.0: "as low as the lowest", 100.0: "higher than all the sampled"}
    standing = extremes.get(share, f"higher than {share:g}% of")
    pairs = "random pairs of words" if words else "random pairs of texts of their length"
    return f"{opening} {figure}, {standing} {pairs}."
