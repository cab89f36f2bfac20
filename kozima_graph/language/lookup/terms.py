"""A word of a text as the entries that it stands for."""

from typing import NamedTuple

from kozima_graph.model.glosseme import record

LONGEST_WORD = 64
REMEMBERED_WORDS = 1 << 18

# How a reading was reached, in order of evidence.
SPELLING, CASE, FORM, FOLDING, PART, COMPOUND, GUESS = (
    "spelling", "case", "form", "folding", "part", "compound", "guess",
)  # fmt: skip


class Term(NamedTuple):
    """A word, or several that the dictionary lists as one, with its readings."""

    text: str
    entries: tuple[int, ...] = ()
    """The words of the dictionary that it may be, as places in `Words`: each is a headword in one
    word class. A word that the dictionary does not know has none."""
    shares: tuple[float, ...] = ()
    """The share of each entry, in proportion to its frequency. The shares add up to 1."""
    senses: tuple[tuple[int, float], ...] = ()
    """The senses that were asked for or that a context chose, each with its share. If there are
    none, the term stands for all the senses of its entries."""
    how: str = ""
    """The evidence for the reading, such as FORM or GUESS. It is empty for an unknown word."""
    whole: str = ""
    """The word of which it is a part."""

    @property
    def readings(self) -> tuple[tuple[int, float], ...]:
        """Each entry with its share."""
        return tuple(zip(self.entries, self.shares, strict=True))

    @property
    def leading(self) -> int:
        """The entry with the largest share."""
        return self.entries[self.shares.index(max(self.shares))]


def term_of(text: str, weights: dict[int, float], how: str = "") -> Term:
    if len(weights) > 1:
        total = sum(weights.values())
        shares = tuple([weight / total for weight in weights.values()])
    else:
        shares = (1.0,) if weights else ()
    return record(Term, (text, tuple(weights), shares, (), how if weights else "", ""))
