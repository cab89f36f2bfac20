"""What `align` knows of a word: its lemmas, meanings, opposites, letters and value as a number."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from functools import lru_cache
from itertools import chain
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from xxhash import xxh3_64_intdigest

from kozima_graph.engine.kernel.sparse import Matrix, matrix_of, summed, unit_rows
from kozima_graph.engine.reading import Reader
from kozima_graph.engine.tables import Tables
from kozima_graph.language.languages.opposites import english_antonyms, negators
from kozima_graph.language.lookup.terms import GUESS, LONGEST_WORD, Term
from kozima_graph.language.text.numbering import numbered, numbering
from kozima_graph.model.glosseme import (
    ADJECTIVE,
    BROADER,
    EXAMPLE,
    ORIGINS,
    RELATED,
    SYNONYM,
    UNKNOWN_CLASS,
    VERB,
)
from kozima_graph.model.network import Floats, Integers, Strings, owners_of, ranges_of, starts_of
from kozima_graph.once import once
from kozima_graph.storage.arrays import Arrays

MADE_CODE = "code"
"""The `how` of a code that is made up for a word and a number: `t12` for `thoracic 12`."""

_REMEMBERED_TERMS = 1 << 16
_LIKELY_READING = 0.1  # the least share of a reading whose headword counts as the word's lemma
_SENSE_POWER = 0.2  # a meaning counts by its share, over that of the commonest, to this power
_OWN_MEANING = 2  # the weight of a word's own meaning, beside one that its entry names
_RARELY_NAMED = 5  # times; a meaning that is named less often is hardly rarer
_SHORTEST_STEM, _LONGEST_ENDING = 4, 3  # letters
_DIGITS = re.compile(r"\d+(?:[.,]\d+)*")
_NUMERAL = re.compile(r"(\d+(?:[.,]\d+)*)(?:st|nd|rd|th)?")
_SPARE_ZEROS = re.compile(r"^0+(?=\d)|\.0+$|(\.\d*?[1-9])0+$")


class Spelt(NamedTuple):
    """The traits of one word that are strings."""

    lemmas: tuple[str, ...]
    """Its own spelling and its headwords, without spaces; and its value, if it is a number."""
    opposites: tuple[str, ...]
    codes: tuple[str, ...]
    """The code that it may be written as, if it is a word with a number."""
    stems: tuple[str, ...]
    """What is left of it without up to three of its last letters."""
    trigrams: tuple[str, ...]
    swaps: dict[str, float]
    """The lemmas that can stand for it in a longer name, each with the strength of that."""
    number: str
    """Its value, if it is a number; or its digits, if it is a code such as H1N1."""


class Traits(NamedTuple):
    """The traits of some words, with a row for each. The first six are those of `Spelt`."""

    lemmas: Matrix
    opposites: Matrix
    codes: Matrix
    stems: Matrix
    trigrams: Matrix
    swaps: Matrix
    meanings: Matrix
    """How likely each entry is as the word's meaning; the commonest has 1."""
    synonyms: Matrix
    """The entries that its meanings list as synonyms, or as the same idea in another word class."""
    broader: Matrix
    around: Matrix
    """Its meanings and all that their definitions and lists name, as a row of length 1."""
    trigram_counts: Floats
    numbers: Integers
    """A hash of `Spelt.number`; 0 if there is none."""
    is_known: NDArray[np.bool_]

    def of(self, rows: Integers) -> "Traits":
        return Traits._make(column[rows] for column in self)


class Named(NamedTuple):
    """What some entries name outside their examples, with a row for each mention."""

    rows: Integers
    entries: Integers
    shares: Floats
    is_synonym: NDArray[np.bool_]
    is_broader: NDArray[np.bool_]


class TraitReader:
    """`swaps` has, for a lemma, the lemmas that can stand for it, each with its strength."""

    def __init__(
        self, reader: Reader, tables: Tables, swaps: Mapping[str, Mapping[str, float]] | None = None
    ) -> None:
        self._swaps = swaps or {}
        self._reader, self._tables, self._index = reader, tables, reader.lexicon.index
        self.negators = negators(reader.network.dictionary.language)
        self._negator = next(iter(self._index.spelling.conventions.negators.split()), "")
        self.spelt = lru_cache(_REMEMBERED_TERMS)(self._spelt)

    def is_content(self, term: Term) -> bool:
        return not (self._reader.is_function_word(term) or self._reader.is_filler(term))

    def without_prefix_guess(self, term: Term) -> list[Term]:
        """A term, unless it was taken for its root, as `nonallergic` or `hypersonic` may be.

        A negative prefix then becomes a negator. With another, the word is matched by its letters.
        """
        if term.entries and (term.how != GUESS or self._keys(term)[-1][:2] == term.text[:2]):
            return [term]
        for prefix in self._index.spelling.conventions.negative_prefixes.split():
            root = self._reader.lexicon.term(term.text.removeprefix(prefix))
            is_root = root.entries == term.entries and (term.entries or prefix in self.negators)
            if is_root and len(term.text) > len(root.text) >= _SHORTEST_STEM:
                return [Term(prefix if prefix in self.negators else self._negator), root]
        return [Term(term.text) if term.entries else term]

    def word_by_word(self, terms: Sequence[Term]) -> list[Term]:
        """The terms with each listed phrase read as its words, unless it is a verb or a number."""
        return [
            word for term in terms for word in (self._words(term) if " " in term.text else [term])
        ]

    def _words(self, phrase: Term) -> list[Term]:
        is_verb = bool(phrase.entries) and self._index.classes[phrase.leading] == VERB
        if is_verb or phrase.senses or phrase.text in self.negators or self._value(phrase):
            return [phrase]
        return [term for word in phrase.text.split() for term in self._reader.lexicon.terms(word)]

    def traits(self, terms: Sequence[Term], columns: dict[str, int], *, grow: bool) -> Traits:
        """`columns` numbers the strings. A new one gets a number with `grow`, and else is left out.

        Two sets of words can be compared if they were given the same `columns`.
        """
        spelt = list(map(self.spelt, terms))
        fields = [[own[field] for own in spelt] for field in range(Spelt._fields.index("number"))]
        if grow:
            for string in dict.fromkeys(chain.from_iterable(chain.from_iterable(fields))):
                columns.setdefault(string, len(columns))
        lemmas, opposites, codes, stems, trigrams, swaps = (_marks(own, columns) for own in fields)
        swaps.data[:] = [
            value for own in spelt for key, value in own.swaps.items() if key in columns
        ]
        return Traits(
            lemmas,
            opposites,
            codes,
            stems,
            trigrams,
            swaps,
            *self._in_dictionary(terms),
            np.array([len(own.trigrams) for own in spelt], float),
            np.array([_hashed(own.number) if own.number else 0 for own in spelt], np.int64),
            np.array([bool(term.entries) for term in terms], bool),
        )

    def named(self, entries: Integers) -> Named:
        network = self._reader.network
        units, starts = ranges_of(network.dictionary.unit_starts, entries)
        found = self._reader.entries.mentioned(units, extra_words=True)
        kept = found.origins != ORIGINS.index(EXAMPLE)
        rows = owners_of(starts)[found.units[kept]]
        named, origins, classes = found.nodes[kept], found.origins[kept], self._entries["classes"]
        is_broader, is_related = (origins == ORIGINS.index(one) for one in (BROADER, RELATED))
        # A wordnet lists `kidney` for `renal`, and `decide` for `decision`.
        is_derived = (is_broader | is_related) & (classes[entries[rows]] != classes[named])
        is_synonym = is_derived | (origins == ORIGINS.index(SYNONYM))
        return Named(rows, named, found.shares[kept], is_synonym, is_broader & ~is_derived)

    def opposites(self, key: str) -> list[str]:
        """A word's antonyms, and the adjective that it negates with a prefix."""
        index, found = self._index, list(self._antonyms.get(key, ()))
        for prefix in index.spelling.conventions.negative_prefixes.split():
            root = key.removeprefix(prefix)
            classes = {index.classes[entry] for entry in index.entries(root)}
            if len(key) > len(root) >= _SHORTEST_STEM and classes & {ADJECTIVE, UNKNOWN_CLASS}:
                found.append(root)
        return found

    def _in_dictionary(self, terms: Sequence[Term]) -> tuple[Matrix, Matrix, Matrix, Matrix]:
        """The fields `meanings` to `around`. Function words have none, and match only as words."""
        width = len(self._reader.network.significance)
        content = np.flatnonzero([bool(term.entries) and self.is_content(term) for term in terms])
        rows, entries, shares = self._reader.entries.of_terms(
            [terms[at] for at in content.tolist()]
        )
        highest = np.zeros(len(content))
        np.maximum.at(highest, rows, shares)
        shares, shape = shares / highest[rows], (len(terms), width)
        distinct, places = np.unique(entries, return_inverse=True)
        named = self.named(distinct)
        mentions, starts = ranges_of(
            starts_of(np.bincount(named.rows, None, len(distinct))), places
        )
        senses, targets = owners_of(starts), named.entries[mentions]
        rows, likely = content[rows], shares**_SENSE_POWER
        strengths = likely[senses] * named.shares[mentions] ** _SENSE_POWER
        synonyms, broader = (
            _highest(strengths[kept], rows[senses][kept], targets[kept], shape)
            for kept in (named.is_synonym[mentions], named.is_broader[mentions])
        )
        columns = np.append(entries, targets)
        weights = np.append(_OWN_MEANING * shares, shares[senses] * named.shares[mentions])
        weights *= self._entries["rarity"][columns]
        around = _highest(weights, np.append(rows, rows[senses]), columns, shape)
        return _highest(likely, rows, entries, shape), synonyms, broader, unit_rows(around)

    def _spelt(self, term: Term) -> Spelt:
        text, keys = self._index.spelling.lower(term.text), self._keys(term)
        if term.how == MADE_CODE:
            return Spelt(_unspaced([term.whole]), (), (text,), (), (), {}, term.whole.split()[-1])
        opposites = _unspaced(other for key in keys for other in self.opposites(key))
        if term.senses:  # two senses of one word are not the same word
            meaning = self._reader.entries.of_terms([term])
            keys = [f"{key}:{meaning.entries[meaning.shares.argmax()]}" for key in keys]
        if not self.is_content(term):
            return Spelt(_unspaced(keys), opposites, (), (), (), {}, "")
        words, value = text[: 4 * LONGEST_WORD].split(), self._value(term)
        cuts = range(max(_SHORTEST_STEM, len(text) - _LONGEST_ENDING), len(text) + 1)
        has_stem = text.isalpha() and not (value or term.senses)
        trigrams = (f" {word} "[at : at + 3] for word in words for at in range(len(word)))
        return Spelt(
            _unspaced([*keys, f"#{value}"] if value else keys),
            opposites,
            (),
            tuple(text[:cut] for cut in cuts if has_stem),
            tuple(dict.fromkeys(trigrams)),
            dict(chain.from_iterable(self._swaps.get(key, {}).items() for key in keys)),
            value or " ".join(_DIGITS.findall(text)),
        )

    def _keys(self, term: Term) -> list[str]:
        keys = self._index.keys
        likely = (keys[word] for word, share in term.readings if share >= _LIKELY_READING)
        return list(dict.fromkeys([self._index.spelling.lower(term.text), *likely]))

    def _value(self, term: Term) -> str:
        """The digits of `2`, `2nd` and `2.0`; and of `two` and `II`, by the dictionary."""
        if found := _NUMERAL.fullmatch(term.text):
            return _SPARE_ZEROS.sub(r"\1", found[1])
        values = (self._values.get(word, "") for word, share in term.readings if share >= 0.5)
        return next(filter(None, values), "")

    @once
    def _values(self) -> dict[int, str]:
        """The value of each word whose first sense is also written in digits."""
        words, keys = self._index.words, self._index.keys
        initials = words.keys.utf8[words.keys.starts[:-1]]
        of_entries = {
            words.sense_entries.item(sense): found[1]
            for word in np.flatnonzero((initials >= ord("0")) & (initials <= ord("9"))).tolist()
            if (found := _NUMERAL.fullmatch(keys[word]))
            for sense in words.senses(word)
        }
        firsts = words.sense_entries[words.sense_starts[:-1]]
        numerals = np.flatnonzero(np.isin(firsts, list(of_entries))).tolist()
        return {word: of_entries[firsts.item(word)] for word in numerals}

    @once
    def _entries(self) -> Arrays:
        """Each entry's word class as a number, and its rarity: log(entries / times it is named)."""

        def listed() -> Arrays:
            network, count = self._reader.network, len(self._reader.network.significance)
            named = (
                network.meanings.references.targets if network.meanings else network.link_targets
            )
            return {
                "classes": numbered(network.dictionary.word_classes, numbering()),
                "rarity": np.log1p(count / (np.bincount(named, None, count) + _RARELY_NAMED)),
            }

        return self._tables.get("entries", listed)

    @once
    def _antonyms(self) -> dict[str, list[str]]:
        def listed() -> Arrays:
            return vars(Strings.of(chain.from_iterable(english_antonyms())))

        found = defaultdict[str, list[str]](list)
        if self._index.is_english:
            words = list(Strings(**self._tables.get("antonyms", listed)))
            for word, antonym in zip(words[::2], words[1::2], strict=True):
                found[word].append(antonym)
        return found


def _unspaced(keys: Iterable[str]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(key.replace(" ", "") for key in keys))


def _hashed(text: str) -> int:
    return xxh3_64_intdigest(text.encode(errors="replace")) >> 1


def _marks(rows: Sequence[Collection[str]], columns: dict[str, int]) -> Matrix:
    """A matrix with 1 wherever a row has a column's string."""
    places = np.array([columns.get(string, -1) for row in rows for string in row], np.int64)
    starts = starts_of(places >= 0)[starts_of(map(len, rows))]
    places = places[places >= 0]
    return matrix_of(np.ones(len(places)), places, starts, len(columns))


def _highest(values: Floats, rows: Integers, columns: Integers, shape: tuple[int, int]) -> Matrix:
    """A matrix with the highest of the values that are given for each place."""
    places, numbers = np.unique(rows << 32 | columns, return_inverse=True)
    highest = np.zeros(len(places))
    np.maximum.at(highest, numbers, values)
    return summed(highest, places >> 32, places & 0xFFFFFFFF, shape)
