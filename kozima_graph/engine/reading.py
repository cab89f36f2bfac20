"""From a user's text to terms, with the one policy for unknown words and guesses."""

import re
from collections.abc import Iterable
from functools import lru_cache
from operator import itemgetter
from typing import NamedTuple, Self

from kozima_graph.engine.caveats import Caveats, by_kind
from kozima_graph.engine.meanings import EntryReader
from kozima_graph.errors import InputError, UnknownWordError, listed
from kozima_graph.language.lexicon import Lexicon
from kozima_graph.language.lookup.terms import COMPOUND, GUESS, Term
from kozima_graph.language.text.sentences import Span, sentence_spans
from kozima_graph.language.text.tokens import is_wordy
from kozima_graph.model.glosseme import UNDEFINED_CLASS
from kozima_graph.model.network import PART_SEPARATOR, Network
from kozima_graph.model.prose import ADDRESSES, CODE, HEADING, SIGNS, is_plain, marks_of, prose_only
from kozima_graph.model.settings import ReadingSettings

_REMEMBERED_PARTS = 1 << 16
_LONGEST_NAME = 1000  # characters of a name, or of a text in which names are looked for
# The name of a sense or a node, such as saw.n.02, saw%1:06:00::, HP:0001250 or saw_2.
_NAME_LIKE = re.compile(r"[.%:_-]\S*\d|\d-[a-z]")
_OUR_NAME = re.compile(r"\w(\.[nvasrx]\.\d|%[1-5]:\d)")
_CHUNK = re.compile(r"\w\S*\w(::)?")  # without the punctuation around it
_FENCES, _LONGEST_CODE = ("```", "~~~", "---", ""), 30
# A text's language is looked into only if it has some words, and few of our function words.
_FEWEST_WORDS, _SAMPLED, _USUAL_FUNCTION_WORDS = 3, 400, 0.3


class Reading(NamedTuple):
    terms: list[Term]
    """The terms in the order of the text, unknown words included."""
    unknown: tuple[str, ...]
    doubtful: tuple[Term, ...]
    """The guesses, and the parts of compounds that the dictionary does not list."""
    left_out: tuple[tuple[str, str], ...] = ()
    """The stretches of the text that are no prose, each as its kind and its text."""

    @classmethod
    def of(cls, terms: Iterable[Term], text: str = "") -> Self:
        """The reading that some terms are. `text` is the Prose that they were read from."""
        terms = list(terms)
        unknown = dict.fromkeys(term.text for term in terms if not term.entries)
        doubtful = dict.fromkeys(term for term in terms if term.how in (GUESS, COMPOUND))
        return cls(terms, tuple(unknown), tuple(doubtful), _left_out(text))

    def fault(self, measure: str = "") -> str:
        """Why the text cannot be scored; empty if it can. `align` needs no known word."""
        if any(term.entries or measure == "align" for term in self.terms):
            return ""
        if self.unknown:
            return f"not in the dictionary: {listed(self.unknown)}"
        return f"no words, only {by_kind(self.left_out)}" if self.left_out else "no words"


class Reader:
    def __init__(self, network: Network, settings: ReadingSettings) -> None:
        self.network = network
        self.lexicon = Lexicon(network.dictionary, network.words, network.node_count, settings)
        self.entries = EntryReader(network, self.lexicon)
        self.part_terms = lru_cache(_REMEMBERED_PARTS)(self._analyse)

    def read(self, text: str) -> Reading:
        if named := self.named(checked_text(text)):
            return Reading.of([named])
        prose = without_markup(text)
        if marks_of(prose) and (listed_term := self.lexicon.listed(prose)):
            return Reading.of([listed_term])  # a glossary may define `@media`, or an emoji
        return Reading.of(self._terms(prose_only(prose)), prose)

    def named(self, text: str) -> Term | None:
        """The term of a sense or a node that is given by name; None for any other text."""
        name, index = text.strip(), self.lexicon.index
        if len(name) > _LONGEST_NAME or index.lists(name.lower()):
            return None
        if not (_NAME_LIKE.search(name) or ":" in name):
            return None
        network, words = self.network, index.words
        entry = network.names.place_of(name)
        if entry is None and network.meanings:
            extra = network.meanings.extra_names.place_of(name)
            entry = None if extra is None else network.node_count + extra
        if entry is None:
            return self.lexicon.senses.named(name)
        key = network.dictionary.keys[entry]
        for word in sorted(network.words_of(entry), key=lambda word: index.keys[word] != key)[:1]:
            own = [sense for sense in words.senses(word) if words.sense_entries[sense] == entry]
            return self.lexicon.senses.term(own if network.meanings else words.senses(word))
        return None

    def spanned_terms(self, text: str) -> list[tuple[Term, int, int]]:
        """Each term of running text, with its offsets. A sense's name may stand among the words."""
        named = self._names_in(text)
        for _, start, end in named:
            text = f"{text[:start]}{',' * (end - start)}{text[end:]}"
        return sorted(named + self.lexicon.spanned_terms(text), key=itemgetter(1))

    def _terms(self, text: str) -> list[Term]:
        if self._names_in(text):
            return [term for term, _, _ in self.spanned_terms(text)]
        return self.lexicon.query(text)

    def _names_in(self, text: str) -> list[tuple[Term, int, int]]:
        """The senses that a text names, as in saw.n.02 or saw%1:06:00::.

        Only a short text is searched for nodes' names and other ids, since each takes a search.
        """
        shape = _NAME_LIKE if len(text) <= _LONGEST_NAME else _OUR_NAME
        chunks = _CHUNK.finditer(text) if shape.search(text) else ()
        found = ((self.named(one[0]), *one.span()) for one in chunks if shape.search(one[0]))
        return [(term, start, end) for term, start, end in found if term and term.entries]

    def usable(self, text: str, terms: Iterable[Term] | None = None, measure: str = "") -> Reading:
        """The reading of a text, or an error if it has no word that the measure can use.

        A caller that has read the text already passes its `terms`.
        """
        reading = self.read(text) if terms is None else Reading.of(terms, text)
        if not reading.fault(measure):
            return reading
        if not reading.unknown:
            shown = repr(text[:40]) if text.strip() else "the text, which is empty"
            only = f", only {by_kind(reading.left_out)}" if reading.left_out else ""
            raise InputError(f"There are no words in {shown}{only}. Give a word or text.")
        close = self.suggestions(reading.unknown[0])
        fix = f"Did you mean {' or '.join(close)}?" if close else "Check the spelling and network."
        raise UnknownWordError(
            f"Not in the dictionary: {listed(reading.unknown)}. {fix}", reading.unknown, close
        )

    def sentences(self, text: str, lines: bool) -> tuple[list[Span], list[list[Term]]]:
        """Where each sentence of a text lies, and its terms."""
        spans = sentence_spans(checked_text(text), self.network.dictionary.language, lines=lines)
        words = prose_only(text)
        return spans, [self.lexicon.query(words[start:end]) for start, end in spans]

    def caveats(self, *readings: Reading, measure: str = "") -> Caveats:
        """The unknown and guessed words of some readings, to tell the user of.

        `overlap` and `align` count unknown words, other than function words. Every other task
        skips them.
        """
        counted = measure in ("overlap", "align")
        unknown = dict.fromkeys(word for reading in readings for word in reading.unknown)
        counts = {word: counted and not self.lexicon.index.is_filler(word) for word in unknown}
        taken_for, keys = dict[str, dict[str, None]](), self.lexicon.index.keys
        for term in (term for reading in readings for term in reading.doubtful):
            own = {keys[entry]: self.network.words.headwords[entry] for entry in term.entries}
            meant = " or ".join(own.values()) or term.text
            taken_for.setdefault(term.whole or term.text, {})[meant] = None
        return Caveats(
            tuple(word for word in unknown if not counts[word]),
            tuple(filter(counts.get, unknown)),
            tuple(f"{word} as {' + '.join(parts)}" for word, parts in taken_for.items()),
            tuple(dict.fromkeys(one for reading in readings for one in reading.left_out)),
            tuple(dict.fromkeys(filter(None, map(self.other_language, readings)))),
            by_letters=measure == "align",
        )

    def has_caveats(self, reading: Reading) -> bool:
        is_partial = reading.unknown or reading.doubtful or reading.left_out
        return bool(is_partial or self.other_language(reading))

    def other_language(self, reading: Reading) -> str:
        """The code of the language that a text looks like, if that is not the network's."""
        index, words = self.lexicon.index, [term.text for term in reading.terms[:_SAMPLED]]
        if len(words) < _FEWEST_WORDS:
            return ""
        own = sum(map(index.is_filler, words))
        unknown = sum(not term.entries for term in reading.terms[:_SAMPLED])
        if own and (not unknown or own > max(_USUAL_FUNCTION_WORDS * len(words), unknown)):
            return ""
        from kozima_graph.language.text.language_clues import other_language

        return other_language(list(filter(str.isalpha, words)), index.dictionary.language)

    def lesser_caveats(self, *texts: str) -> Caveats:
        """The caveats of texts whose unknown words are too many to name, or harmless."""
        return Caveats().beside(self.caveats(*map(self.read, texts)))

    def suggestions(self, word: str) -> list[str]:
        from kozima_graph.language.lookup.suggestions import suggestions

        return suggestions(word, self.lexicon.index)

    def significance(self, term: Term) -> float:
        """The significance s of a known term: Σ share · s over its readings."""
        of_entry = self.network.words.significance
        return sum(of_entry.item(e) * s for e, s in zip(term.entries, term.shares, strict=True))

    def is_function_word(self, term: Term) -> bool:
        """Whether the term's leading reading is of a closed class."""
        return bool(term.entries) and self.lexicon.index.is_function_word(
            self.lexicon.index.keys[term.leading]
        )

    def is_content_word(self, term: Term) -> bool:
        """Whether the term, known or not, is no function word, number or lone letter."""
        is_function = self.is_function_word(term) or self.is_filler(term)
        return not is_function and is_wordy(term.text)

    def is_filler(self, term: Term) -> bool:
        """Whether the term is a function word that the dictionary does not define."""
        classes = self.lexicon.index.classes
        is_defined = any(classes[entry] != UNDEFINED_CLASS for entry in term.entries)
        return not is_defined and self.lexicon.index.is_filler(term.text)

    def headword(self, term: Term) -> str:
        """The headword of the term's leading reading; for an unknown word, the word itself."""
        return self.network.words.headwords[term.leading] if term.entries else term.text

    def unit_terms(self, unit: int) -> list[tuple[str, tuple[Term, ...]]]:
        """Each part of a unit, head-part first, with its words that have nodes.

        This serves the paper's shape, in which a word is linked to all its nodes.
        """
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
    """The text as a Prose with its marks; or as it is, if it plainly has none."""
    if is_plain(checked_text(text)):
        return text
    from kozima_graph.files import as_prose

    return as_prose(text)


def _left_out(text: str) -> tuple[tuple[str, str], ...]:
    """Each stretch that is no prose, once, as its kind and a short name for it."""
    if not (marks := marks_of(text)):
        return ()
    named = ((kind, _name(text[a:b], kind)) for a, b, kind in marks if kind != HEADING)
    return tuple(dict.fromkeys(named))


def _name(stretch: str, kind: str) -> str:
    """A stretch without the punctuation around it. Code is named by its first line."""
    if kind == CODE:
        lines = (line for line in stretch.splitlines() if line.strip()[:3] not in _FENCES)
        return f"{next(lines, '').strip()[:_LONGEST_CODE]}…"
    if kind == ADDRESSES and stretch[0] in "([":  # a Markdown link's target
        return " ".join(stretch.split()).removeprefix("(").removesuffix(")")
    is_exact = kind in (SIGNS, ADDRESSES)
    return stretch if is_exact else " ".join(stretch.split()).strip("()[]<>*_:：-–| \ufeff")
