"""What a user must be told of how some texts were read, and of a score at its limit."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from kozima_graph.errors import listed, warn
from kozima_graph.model.network import Floats

AT_LIMIT = "at its limit of 1"
"""The note in a row of a batch whose σ was clipped."""


class Caveats(NamedTuple):
    skipped: tuple[str, ...] = ()
    """Unknown words that count for nothing."""
    counted: tuple[str, ...] = ()
    """Unknown words that the measure counts."""
    guessed: tuple[str, ...] = ()
    """The words that were guessed at, each with what it was taken for: `treelike as tree`."""
    left_out: tuple[tuple[str, str], ...] = ()
    """The stretches that are no prose, each as its kind and its text."""
    languages: tuple[str, ...] = ()
    """The codes of the languages that texts look like, where that is not the network's."""
    by_letters: bool = False
    """Whether a counted word also matches words that are spelt like it."""

    @property
    def note(self) -> str:
        """The caveats on one line, for the note in a row of a batch."""
        labels = "skipped", f"unknown, {self._matches}", "guessed", "left out", "other language"
        return "; ".join(f"{a}: {b}" for a, b in zip(labels, self._lists, strict=True) if b)

    def beside(self, other: "Caveats") -> "Caveats":
        """The caveats of both, without the unknown words, which in many texts are too many."""
        return Caveats(
            guessed=tuple(dict.fromkeys(self.guessed + other.guessed)),
            left_out=tuple(dict.fromkeys(self.left_out + other.left_out)),
            languages=tuple(dict.fromkeys(self.languages + other.languages)),
        )

    def warn(self, where: str = "") -> None:
        labels = (
            f"Skipped{where}, as not in the dictionary",
            f"Not in the dictionary{where}, so each {self._matches}",
            f"Guessed{where}",
            f"Left out{where}, as not prose",
            f"A text{where} does not look like the network's language, so the result means little. "
            "Use a network of its own language, which seems to be",
        )
        for label, words in zip(labels, self._lists, strict=True):
            if words:
                warn(f"{label}: {words}")

    @property
    def _matches(self) -> str:
        return "matches by its letters" if self.by_letters else "matches only itself"

    @property
    def _lists(self) -> tuple[str, ...]:
        words = map(listed, (self.skipped, self.counted, self.guessed))
        return *words, by_kind(self.left_out), listed(self.languages)


def by_kind(stretches: Iterable[tuple[str, str]]) -> str:
    """Some stretches that are no prose, for a message: `speakers (Ann, Bob), times (0:01)`."""
    kinds: dict[str, list[str]] = {}
    for kind, text in stretches:
        kinds.setdefault(kind, []).append(text)
    return ", ".join(f"{kind} ({listed(texts, 3)})" for kind, texts in kinds.items())


def clipped(sums: Floats) -> Floats:
    """ψ of the paper, which clips sums to 1; with a warning if it changes any."""
    if count := np.count_nonzero(sums > 1):
        which = f"{count} of {len(sums)} scores are at their limit of 1"
        which = f"The score is {AT_LIMIT}" if len(sums) == 1 else which
        warn(
            f"{which}. σ is a sum over words that is clipped there, so it cannot tell "
            "long texts apart. Compare two texts by overlap, and rank texts by their cohesion."
        )
    return np.minimum(sums, 1)
