"""What an explanation holds. The terminal, a notebook and the dashboard only lay it out."""

from typing import Any, NamedTuple

from kozima_graph.engine.senses.disambiguation import Sense
from kozima_graph.errors import warn
from kozima_graph.model.rows import FromDictionary, as_dict, result_row


class _Mention(NamedTuple):
    node: str
    named: str
    definition: str
    part: str
    """The phrase of the unit that has the word: from its definition, synonyms or an example."""


@result_row
class Mention(_Mention, FromDictionary):
    """A step of a chain: the entry of `node` names `named`. Activity crosses it either way."""

    origin: str = ""
    """What holds the phrase: `definition`, `example`, or a list of `synonym`, `broader` or
    `related` words."""
    phrase: str = ""
    """The words of `quote` that make the link."""
    through: str = ""
    """The word whose entry it is, if that is an extra word and so no node of the graph."""
    quote: str = ""
    """The definition, the example or the list that holds the phrase."""
    span: tuple[int, int] = (0, 0)
    """Where the phrase starts and ends in `quote`."""
    sentence: str = ""
    """The step in plain words: The definition of “waiter” mentions “restaurant”."""


class _Chain(NamedTuple):
    nodes: tuple[str, ...]
    """The names of the chain's nodes and extra words, from A to B. A lone one is a meaning that
    both have."""
    share: float
    mentions: tuple[Mention, ...]
    """The step from each of `nodes` to the next."""


@result_row
class Chain(_Chain):
    """A way through the dictionary from a word of A to a word of B."""

    words: tuple[str, ...] = ()
    """The words from A's to B's: one for each of `nodes`, or two for a meaning that they share."""
    glosses: tuple[str, ...] = ()
    """For each of `words` that has several meanings, the start of the one that is meant."""
    reason: str = ""
    """The whole chain in one sentence."""


class _SharedNode(NamedTuple):
    node: str
    """The node's name; for an extra or unknown word that both texts have, the word itself."""
    share: float


@result_row
class SharedNode(_SharedNode):
    """A meaning that both A and B activate, with its share of their `overlap`."""

    word: str = ""
    """The word under which the meaning is shown."""


class _WordPair(NamedTuple):
    a: str
    b: str
    score: float
    """The score of the two words alone."""
    share: float
    """The sum of the shares of the chains that were found between them. For `align`, their share
    of the score."""


@result_row
class WordPair(_WordPair):
    """A word of text A, and the word of text B that answers to it.

    For `align`, a word that has no partner has a row too, whose other word is empty.
    """

    reason: str = ""
    """For `align`, why the two are partners, in one sentence; empty if they are the same word."""
    chain: Chain | None = None
    """For `align`, the chain that joins them, if they are partners through the dictionary."""
    is_minor: bool = False
    """For `align`, whether they are function words, such as `the`, which count for little."""


class _Explanation(NamedTuple):
    score: float
    measure: str
    chains: tuple[Chain, ...]
    """The leading chains that are real links, each with its share of all that leads from A to B.
    For σ, that is its share of the score."""
    other_chains: float
    """The share of all the chains that are not listed. It is 0 if the score is."""
    shared: tuple[SharedNode, ...]
    """For `overlap`, the meanings that both activate most, each with its share of the score."""
    other_shared: float
    extra_words: tuple[str, ...]
    """The words that have no node, and so enter through the words of their definitions."""


@result_row
class Explanation(_Explanation):
    """Why two words or texts have their score. Print it, or show it in a notebook."""

    percentile: float = 0.0
    """The share of random pairs of everyday words, or of like texts, that score lower."""
    senses: tuple[tuple[Sense, ...], tuple[Sense, ...]] = ((), ())
    """The senses that a context chose for the words of A, and for the words of B."""
    unknown_words: tuple[str, ...] = ()
    """The words that the dictionary lacks. `overlap` counts one that both texts have."""
    verdict: str = ""
    """How related the two are, and against what, in one sentence."""
    reason: str = ""
    """The main reason in one sentence, or that no real link was found."""
    pairs: tuple[WordPair, ...] = ()
    """For texts, which words of A answer to which of B, the largest share first."""
    conflicts: tuple[str, ...] = ()
    """For `align`, a sentence for each negation, pair of opposites or pair of unequal numbers that
    counts against the match."""

    def as_dict(self) -> dict[str, Any]:
        """Every field, as the plain dictionaries and lists that `json.dumps` takes."""
        return as_dict(self)

    def __str__(self) -> str:
        from kozima_graph.engine.explain.layout import as_text

        return as_text(self) if self.verdict else repr(self)  # as an earlier release pickled it

    def _repr_html_(self) -> str | None:
        from kozima_graph.engine.explain.layout import as_html

        return as_html(self) if self.verdict else None

    @property
    def changing_sense(self) -> float:
        """Retired, and always 0. It was the share of the chains that changed a word's sense."""
        warn("Explanation.changing_sense is retired, and always 0: no chain is passed over now.")
        return 0.0
