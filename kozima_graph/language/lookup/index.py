"""A dictionary's words and listed forms, by their keys."""

from bisect import insort
from itertools import compress, filterfalse
from unicodedata import normalize

import numpy as np
from numpy.typing import NDArray

from kozima_graph.language.languages.function_words import function_words, stop_words
from kozima_graph.language.lookup.memo import Memory
from kozima_graph.language.text.numbering import numbered, numbering
from kozima_graph.language.text.spelling import Spelling, folded
from kozima_graph.language.text.tokens import normalise
from kozima_graph.model.glosseme import ADJECTIVE, LOOSE, NOUN, UNDEFINED_CLASS, UNKNOWN_CLASS, VERB
from kozima_graph.model.network import Dictionary, Floats, Words, owners_of
from kozima_graph.model.settings import CORPUS_LOG
from kozima_graph.once import once

CLOSED_CLASSES = frozenset({"det", "pron", "prep", "conj", "aux", "part"})
_OPEN_CLASSES = frozenset({NOUN, VERB, ADJECTIVE})
_NEARLY_ALL = 0.9
_FEW_WORDS = 1000  # in a smaller word class, a counted word may well have the average significance
_MANY = 100_000  # words of a general dictionary; a glossary's terms are no names
_NEVER_TAGGED = 0.05  # the uses that are assumed for such a word in `rarity`


class Index:
    """Finds a dictionary's words and forms by key. Here an entry is a place in `words`.

    The first `nodes` entries of the dictionary are nodes. A word that was never counted has
    `uncounted` uses.
    """

    def __init__(self, dictionary: Dictionary, words: Words, nodes: int, uncounted: float) -> None:
        self.dictionary, self.words, self.uncounted = dictionary, words, uncounted
        self.node_count = int(words.have_nodes(nodes).sum())
        """How many entries lead to a node. They come first."""
        self.memory = Memory()
        self.keys = list(words.keys)
        self.is_english = dictionary.language == "en"
        self.spelling = Spelling(dictionary.language)
        self._last_entry = dict(zip(self.keys, range(len(self.keys)), strict=True))
        self._last_node = dict(zip(self.keys, range(self.node_count), strict=False))
        self.headwords = self._last_entry.keys()
        """The keys of all the headwords, each once."""
        self.classes = list(words.word_classes)
        is_closed = map(CLOSED_CLASSES.__contains__, self.classes)
        self._function_words = set(compress(self.keys, is_closed))
        if self.is_english:  # Wiktionary knows `man` as a pronoun, and `come` as a preposition
            unlisted = self._function_words - stop_words("en")
            self._function_words -= {
                key
                for key in unlisted
                if any(self.classes[entry] in _OPEN_CLASSES for entry in self.entries(key))
            }
        self._function_words.update(dictionary.function_words)
        if self.is_english and UNKNOWN_CLASS in self.classes:  # a glossary with no word classes
            self._function_words.update(
                key
                for key in function_words()
                if any(self.classes[e] == UNKNOWN_CLASS for e in self.entries(key))
            )
        self.is_counted = bool(words.sense_uses.any())
        counted = words.sense_uses * (words.sense_weights > 0)
        self.uses = np.bincount(owners_of(words.sense_starts), counted, len(self.keys))
        self._uses = self.uses.data  # gives plain numbers, and sooner
        self._marks: dict[str, bool] = {}
        self.forms: dict[str, list[tuple[str, str]]] = {}
        for line in dictionary.forms:
            form, root, word_class = line.split("\t")
            self.forms.setdefault(form, []).append((root, word_class))

    def key(self, headword: str) -> str:
        return headword if headword in self._last_entry else self.spelling.key(headword)

    def lists(self, key: str) -> bool:
        """Whether a key is a headword or a listed form."""
        return key in self._last_entry or key in self.forms

    def defines(self, key: str) -> bool:
        """Whether a key is a listed form, or a headword that is not merely used in definitions."""
        last = self._last_entry.get(key)
        return key in self.forms or (last is not None and self.classes[last] != UNDEFINED_CLASS)

    def spellings(self, key: str) -> list[str]:
        """The key if it is listed; else the listed keys that are the same word in its language."""
        if self.lists(key):
            return [key]
        if not (alike := self._folded_alike(key)):
            return alike
        marks, spelling = self.spelling.marks, self.spelling
        return [
            other
            for other in alike
            if marks(other) == marks(key) or spelling.spelt_out(other) == key
        ]

    def near_spellings(self, key: str) -> list[str]:
        """The listed keys that a key may be, if it or the dictionary leaves out accents."""
        marks, loose = self.spelling.marks, LOOSE + normalise(key)
        return [loose] * (loose in self.forms) + [
            other
            for other in self._folded_alike(key)
            if not any(map(self._writes, {*marks(key)}.difference(marks(other))))
        ]

    def _folded_alike(self, key: str) -> list[str]:
        bare = folded(key)
        return [bare] * (bare != key and self.lists(bare)) + self._by_folding.get(bare, [])

    @once
    def _by_folding(self) -> dict[str, list[str]]:
        keys: dict[str, list[str]] = {}
        if not (self.words.keys.is_ascii and self.dictionary.forms.is_ascii):
            for key in filterfalse(str.isascii, self.headwords | self.forms.keys()):
                for bare in {folded(key), folded(self.spelling.spelt_out(key))} - {key}:
                    insort(keys.setdefault(bare, []), key)
        return keys

    def _writes(self, mark: str) -> bool:
        texts = self.words.keys, self.dictionary.unit_definitions
        if mark not in self._marks:
            found = (mark in normalize("NFD", own.utf8.tobytes().decode()) for own in texts)
            self._marks[mark] = any(found)
        return self._marks[mark]

    def entries(self, key: str) -> list[int]:
        """The entries of a normalised headword, those that lead to a node first."""
        at = self._last_entry.get(key)
        if at is None:
            return []
        keys, found = self.keys, []
        if at >= self.node_count:
            while at >= self.node_count and keys[at] == key:
                found.append(at)
                at -= 1
            at = self._last_node.get(key, -1)
        while at >= 0 and keys[at] == key:
            found.append(at)
            at -= 1
        found.reverse()
        return found

    def units(self, entry: int) -> list[int]:
        """The units that define the senses of an entry."""
        senses = self.words.senses(entry)
        units: list[int] = self.words.sense_units[senses.start : senses.stop].tolist()
        return units if units[0] >= 0 else []

    def nodes(self, key: str) -> list[int]:
        if key not in self._last_node:
            return []
        return [entry for entry in self.entries(key) if entry < self.node_count]

    def entries_in(self, key: str, word_class: str) -> list[int]:
        entries = self.entries(key)
        if not entries or word_class == UNKNOWN_CLASS:
            return entries
        alike = (word_class, UNKNOWN_CLASS, UNDEFINED_CLASS, "aux" if word_class == VERB else None)
        return [entry for entry in entries if self.classes[entry] in alike]

    def frequency(self, entry: int) -> float:
        """How often the dictionary's tagged corpus has the entry."""
        return self._uses[entry] or self.uncounted

    def senses(self, key: str) -> float:
        """A content word's number of senses, which shows how common it is if nothing is counted."""
        if key not in self._last_entry or key in self._function_words:
            return 0
        defined = (e for e in self.entries(key) if self.classes[e] != UNDEFINED_CLASS)
        return sum(len(self.units(entry)) for entry in defined)

    def is_function_word(self, key: str) -> bool:
        return key in self._function_words

    def is_filler(self, key: str) -> bool:
        """Whether a word says nothing, unless the dictionary defines it."""
        return key in self._function_words or key in stop_words(self.dictionary.language)

    def is_name(self, entry: int) -> bool:
        """Whether an entry is a name: it has a capital, and not every headword has one."""
        return self.words.headwords[entry][:1].isupper() and not self._capitalises_all

    @once
    def names(self) -> NDArray[np.bool_]:
        """Whether each entry is surely a name.

        A capital says so only in English, and not in a dictionary that gives one to every term.
        """
        letters, starts = self.words.headwords.utf8, self.words.headwords.starts[:-1]
        capitals = (letters >= ord("A")) & (letters <= ord("Z")) & self.is_english
        names: NDArray[np.bool_] = np.logical_or.reduceat(capitals, starts)
        units = self.words.sense_units[self.words.sense_starts[:-1]]
        defined = np.flatnonzero(units >= 0)
        sources = self.dictionary.unit_sources[units[defined]]
        with_capitals = np.bincount(sources, names[defined]) / np.maximum(np.bincount(sources), 1)
        names[defined] &= with_capitals[sources] < _NEARLY_ALL
        return names

    @once
    def is_noun(self) -> NDArray[np.bool_]:
        return np.fromiter(map(NOUN.__eq__, self.classes), bool)

    @once
    def rarity(self) -> Floats:
        """How unfamiliar each entry is. It is its significance s, with two exceptions.

        A single word that the counts lack has the average s of its class (§4.1), and here has 1.
        Counts have no case, so those of `jimmy` and `perry` are not the crowbar's and the drink's.
        A word that a name starts with, or that only a large uncounted dictionary has, is
        therefore as rare as the tagged corpus has it.
        """
        significance, classes = self.words.significance, numbered(self.classes, numbering())
        averages = np.bincount(classes, significance) / np.bincount(classes)
        is_unseen = np.isclose(significance, averages[classes], 0, 1e-9)
        is_unseen &= ~self.words.keys.have(" ") & (np.bincount(classes) > _FEW_WORDS)[classes]
        significance = np.where(is_unseen, 1, significance)
        if not self.is_counted:
            return significance
        names = filter(self.is_name, np.flatnonzero(self.names).tolist())
        firsts = {self.keys[name].partition(" ")[0] for name in names}
        is_doubtful = np.fromiter(map(firsts.__contains__, self.keys), bool) & ~self.names
        units = self.words.sense_units[self.words.sense_starts[:-1]]
        pools = np.append(self.dictionary.pools[self.dictionary.unit_sources], 0)[units]
        is_doubtful |= (pools != pools[self.uses.argmax()]) & (np.bincount(pools) > _MANY)[pools]
        tagged = np.log(self.uses.sum() / (self.uses + _NEVER_TAGGED)) / CORPUS_LOG
        return np.where(is_doubtful, np.maximum(significance, tagged), significance)

    @once
    def _capitalises_all(self) -> bool:
        return not any(word[:1].islower() for word in self.words.headwords)

    def is_function_form(self, key: str) -> bool:
        return key in self.forms and any(self.is_function_word(root) for root, _ in self.forms[key])

    def undefined_entries(self) -> list[int]:
        return [e for e, word_class in enumerate(self.classes) if word_class == UNDEFINED_CLASS]

    def function_entries(self) -> list[int]:
        return [entry for key in self._function_words for entry in self.entries(key)]
