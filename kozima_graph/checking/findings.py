"""What `check` finds, and the report that holds it."""

from collections import Counter
from collections.abc import Iterable, Sequence
from textwrap import shorten
from typing import NamedTuple

from kozima_graph.errors import joined, printable
from kozima_graph.model.rows import Table, annotated, result_row
from kozima_graph.model.statements import Statement

CIRCULAR, DUPLICATE, AMBIGUOUS, UNDEFINED, MISSING = KINDS = (
    "circular", "duplicate", "ambiguous", "undefined", "missing",
)  # fmt: skip
_LONGEST_QUOTE = 160


class _Finding(NamedTuple):
    kind: str
    terms: list[str]
    """The terms that it concerns. For `undefined`, it is the word and a term that uses it."""
    place: str
    """The file and the line, as `file:line`."""
    message: str


@result_row
class Finding(_Finding):
    """One thing for a glossary's maintainer to look at. `str` gives it as editors read it."""

    path: str = ""
    line: int = 0
    key: str = ""
    """The line that accepts it, in a file of accepted findings. It does not depend on the place."""
    circle: tuple[str, ...] = ()
    """For `circular`, the shortest circle. Each of its terms is defined by the next."""

    def __str__(self) -> str:
        return printable(f"{self.place}: {self.kind}: {self.message}")


class Report(Table[Finding]):
    """The findings of `check`, in the order of their places, and the glossary's kernel."""

    terms: int = 0
    """The number of terms that were read."""
    accepted: int = 0
    """The number of findings that were left out, as accepted."""
    kernel: Sequence[str] = ()
    """The terms from which, with ordinary words, all the others can be defined."""
    order: Sequence[str] = ()
    """All the terms, the kernel first, so that each other one follows those that define it."""

    @property
    def summary(self) -> str:
        """One sentence with the numbers of terms and of findings."""
        counts = Counter(one.kind for one in self)
        found = ", ".join(f"{counts[kind]:,} {kind}" for kind in KINDS if counts[kind])
        terms = f"{self.terms:,} term{'s' * (self.terms != 1)}"
        accepted = f", beside {self.accepted:,} accepted" * bool(self.accepted)
        return f"Checked {terms}, and found {found or 'nothing'}{accepted}."


def finding(
    kind: str, at: Statement, terms: Iterable[str], message: str, about: Iterable[str] = ()
) -> Finding:
    """`about` is what tells the finding from others of its kind, if that is not its terms."""
    terms, line = list(dict.fromkeys(terms)), max(at.line, 1)
    row = Finding(kind, terms, f"{at.path}:{line}", " ".join(message.split()))
    return annotated(row, path=at.path, line=line, key=key_of(kind, list(about) or terms))


def key_of(kind: str, names: Iterable[str]) -> str:
    return " ".join(f"{kind}: {' | '.join(sorted(names))}".split())


def quoted(text: str, start: int = 0) -> str:
    """A definition in quotes. A long one is cut so that the place `start` is in view."""
    if len(text) > _LONGEST_QUOTE and start > _LONGEST_QUOTE // 2:
        text = "…" + text[text.find(" ", start - _LONGEST_QUOTE // 2, start) + 1 or start :]
    return f"“{shorten(text[: 2 * _LONGEST_QUOTE], _LONGEST_QUOTE, placeholder='…')}”"


def named(terms: Sequence[str], most: int = 3) -> str:
    """Some terms in quotes, as in: “a”, “b” and 5 more."""
    shown = [f"“{term}”" for term in terms[:most]]
    shown += [f"{len(terms) - most:,} more"] * (len(terms) > most)
    return joined(shown)
