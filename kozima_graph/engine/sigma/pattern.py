"""An activated pattern (§4.1), with every step on the way to it."""

from dataclasses import dataclass, field
from typing import NamedTuple

from kozima_graph.engine.glosses import gloss
from kozima_graph.engine.ranking import best, checked_count
from kozima_graph.engine.reading import Reading
from kozima_graph.engine.sigma.similarity import Sigma
from kozima_graph.engine.sigma.spreading import Spreading
from kozima_graph.errors import InputError
from kozima_graph.model.network import Floats, Integers, Network
from kozima_graph.model.notebook import html_table
from kozima_graph.model.rows import Table, result_row

_MOST_STEPS = 1000  # every step is kept


@result_row
class Activity(NamedTuple):
    node: str
    word: str
    score: float


@dataclass(frozen=True, eq=False)
class Pattern:
    text: str
    steps: Floats = field(repr=False)
    """The activity of every node: a row for each T from 0, a column for each of `nodes`."""
    _spreading: Spreading = field(repr=False)
    words: tuple[str, ...] = ()
    """The headwords that the text was read as."""
    skipped: tuple[str, ...] = ()
    """The words of the text that are not in the dictionary."""
    guessed: tuple[str, ...] = ()
    """The words that were guessed at, each with what it was taken for: `treelike as tree`."""
    context: str = ""
    """The text that was given to choose the senses. It is empty if there was none."""

    @property
    def network(self) -> Network:
        return self._spreading.network

    @property
    def nodes(self) -> list[str]:
        """The names of the nodes."""
        return list(self.network.names)

    @property
    def vector(self) -> Floats:
        """The activity of every node at the last step."""
        vector: Floats = self.steps[-1]
        return vector

    @property
    def relative(self) -> Floats:
        """Each node's share of the activity, over its usual share."""
        total = self.vector.sum()
        return self.vector / (total or 1) / self._spreading.usual_share

    def leading(self, count: int = 10, *, relative: bool = False) -> Integers:
        """The positions of the most active nodes. A node with no activity is never among them."""
        return best(self.relative if relative else self.vector, count)

    def top(self, count: int = 10, *, relative: bool = False) -> list[Activity]:
        """The most active nodes; with `relative`, those furthest above their usual share."""
        scores = self.relative if relative else self.vector
        names, words = self.network.names, self.network.dictionary.headwords
        leading = best(scores, count).tolist()
        return Table(Activity(names[i], words[i], scores.item(i)) for i in leading)

    def gloss(self, node: str) -> str:
        """A few words that say which meaning of its word a node is; none if it has no other."""
        place = self.network.names.place_of(node) if isinstance(node, str) else None
        if place is None:
            raise InputError(f"There is no node {node!r:.40}. Give the `node` of a row of `top`.")
        return gloss(self.network, place, self.network.dictionary.headwords[place])

    def _repr_html_(self) -> str:
        rows = [(word, score, self.gloss(node)) for node, word, score in self.top()]
        return html_table(("word", "score", "meaning"), rows, f"What “{self.text[:200]}” activates")


def activate(sigma: Sigma, text: str, reading: Reading, steps: int, context: str = "") -> Pattern:
    if checked_count(steps, "steps") > _MOST_STEPS:
        raise InputError(f"Cannot spread for {steps} steps. Ask for 1 to {_MOST_STEPS}.")
    course = sigma.spreading.course(sigma.stimulus(reading.terms), steps)
    course.flags.writeable = False
    words = dict.fromkeys(sigma.reader.headword(term) for term in reading.terms if term.entries)
    guessed = sigma.reader.caveats(reading).guessed
    return Pattern(text, course, sigma.spreading, tuple(words), reading.unknown, guessed, context)
