"""From a user's text to terms, with the one policy for unknown words and guesses."""

from collections.abc import Iterable
from functools import lru_cache
from itertools import chain
from typing import NamedTuple, Self

from kozima_graph.errors import InputError, UnknownWordError, listed, warn
from kozima_graph.language.lexicon import Lexicon
from kozima_graph.language.lookup.terms import COMPOUND, GUESS, Term
from kozima_graph.language.text.sentences import Span, sentence_spans
from kozima_graph.model.glosseme import UNDEFINED_CLASS
from kozima_graph.model.network import PART_SEPARATOR, Network
from kozima_graph.model.prose import may_have_markup
from kozima_graph.model.settings import ReadingSettings

_REMEMBERED_PARTS = 1 << 16


class Reading(NamedTuple):
    terms: list[Term]
    """The terms in the order of the text, unknown words included."""
    unknown: tuple[str, ...]
    doubtful: tuple[Term, ...]
    """The guesses, and the parts of compounds that the dictionary does not list."""

    @classmethod
    def of(cls, terms: Iterable[Term]) -> Self:
        terms = list(terms)
        unknown = dict.fromkeys(term.text for term in terms if not term.entries)
        doubtful = dict.fromkeys(term for term in terms if term.how in (GUESS, COMPOUND))
        return cls(terms, tuple(unknown), tuple(doubtful))

    @property
    def fault(self) -> str:
        """Why the text cannot be scored; empty if it can."""
        if any(term.entries for term in self.terms):
            return ""
        return f"not in the dictionary: {listed(self.unknown)}" if self.unknown else "no words"


class Caveats(NamedTuple):
    """What a user must be told of how some texts were read."""

    skipped: tuple[str, ...] = ()
    counted: tuple[str, ...] = ()
    """Unknown words that `overlap` counts."""
    guessed: tuple[str, ...] = ()
    """The words that were guessed at, each with what it was taken for: `treelike as tree`."""

    @property
    def note(self) -> str:
        """The caveats on one line, for the note in a row of a batch."""
        labels = "skipped", "unknown, matches only itself", "guessed"
        return "; ".join(f"{a}: {listed(b)}" for a, b in zip(labels, self, strict=True) if b)

    def warn(self, where: str = "") -> None:
        labels = (
            f"Skipped{where}, as not in the dictionary",
            f"Not in the dictionary{where}, so each matches only itself",
            f"Guessed{where}",
        )
        for label, words in zip(labels, self, strict=True):
            if words:
                warn(f"{label}: {listed(words)}")


class Reader:
    def __init__(self, network: Network, settings: ReadingSettings) -> None:
        self.network = network
        self.lexicon = Lexicon(network.dictionary, network.node_count, settings)
        self.part_terms = lru_cache(_REMEMBERED_PARTS)(self._analyse)

    def read(self, text: str) -> Reading:
        return Reading.of(self.lexicon.query(without_markup(text)))

    def usable(self, text: str, terms: Iterable[Term] | None = None) -> Reading:
        """The reading of a text, or an error if it has no known word.

        A caller that has read the text already passes its `terms`.
        """
        reading = self.read(text) if terms is None else Reading.of(terms)
        if not reading.fault:
            return reading
        if not reading.unknown:
            shown = repr(text[:40]) if text.strip() else "the text, which is empty"
            raise InputError(f"There are no words in {shown}. Give a word or text.")
        close = self.suggestions(reading.unknown[0])
        fix = f"Did you mean {' or '.join(close)}?" if close else "Check the spelling and network."
        raise UnknownWordError(
            f"Not in the dictionary: {listed(reading.unknown)}. {fix}", reading.unknown, close
        )

    def sentences(
        self, text: str, lines: bool, measure: str
    ) -> tuple[list[Span], list[list[Term]]]:
        """Where each sentence of a usable text lies, and its terms."""
        spans = sentence_spans(checked_text(text), self.network.dictionary.language, lines=lines)
        sentences = [self.lexicon.query(text[start:end]) for start, end in spans]
        self.caveats(self.usable(text, chain.from_iterable(sentences)), measure=measure).warn()
        return spans, sentences

    def caveats(self, *readings: Reading, measure: str = "") -> Caveats:
        """The unknown and guessed words of some readings, to tell the user of.

        `overlap` counts unknown words, other than function words. Every other task skips them.
        """
        counted = measure == "overlap"
        unknown = dict.fromkeys(word for reading in readings for word in reading.unknown)
        counts = {word: counted and not self.lexicon.index.is_filler(word) for word in unknown}
        taken_for, keys = dict[str, dict[str, None]](), self.lexicon.index.keys
        for term in (term for reading in readings for term in reading.doubtful):
            own = {keys[entry]: self.network.dictionary.headwords[entry] for entry in term.entries}
            taken_for.setdefault(term.whole or term.text, {})[" or ".join(own.values())] = None
        return Caveats(
            tuple(word for word in unknown if not counts[word]),
            tuple(filter(counts.get, unknown)),
            tuple(f"{word} as {' + '.join(parts)}" for word, parts in taken_for.items()),
        )

    def guesses(self, *texts: str) -> Caveats:
        """Only the guessed words of texts whose unknown words are too many to name, or harmless."""
        return Caveats(guessed=self.caveats(*map(self.read, texts)).guessed)

    def suggestions(self, word: str) -> list[str]:
        from kozima_graph.language.lookup.suggestions import suggestions

        return suggestions(word, self.lexicon.index, self.network.significance)

    def significance(self, term: Term) -> float:
        """The significance s of a known term: Σ share · s over its readings."""
        of_entry = self.network.significance
        return sum(of_entry.item(e) * s for e, s in zip(term.entries, term.shares, strict=True))

    def is_function_word(self, term: Term) -> bool:
        """Whether the term's leading reading is of a closed class."""
        return bool(term.entries) and self.lexicon.index.is_function_word(
            self.lexicon.index.keys[term.leading]
        )

    def is_filler(self, term: Term) -> bool:
        """Whether the term is a function word that the dictionary does not define."""
        classes = self.network.dictionary.word_classes
        is_defined = any(classes[entry] != UNDEFINED_CLASS for entry in term.entries)
        return not is_defined and self.lexicon.index.is_filler(term.text)

    def headword(self, term: Term) -> str:
        """The headword of the term's leading reading; for an unknown word, the word itself."""
        return self.network.dictionary.headwords[term.leading] if term.entries else term.text

    def unit_terms(self, unit: int) -> list[tuple[str, tuple[Term, ...]]]:
        """Each part of a unit, head-part first, with its words that are on the network."""
        parts = self.network.dictionary.unit_parts[unit].split(PART_SEPARATOR)
        return [(part, self.part_terms(part)) for part in parts]

    def _analyse(self, part: str) -> tuple[Term, ...]:
        terms, _ = self.lexicon.definition_terms([part])
        return tuple([term for term in map(self.lexicon.on_network, terms) if term.entries])


def checked_text(text: str) -> str:
    if not isinstance(text, str):
        raise InputError(f"A word or text must be a string, not {type(text).__name__}.")
    return text


def without_markup(text: str) -> str:
    if not may_have_markup(checked_text(text)):
        return text
    from kozima_graph.files import as_prose

    return as_prose(text)
