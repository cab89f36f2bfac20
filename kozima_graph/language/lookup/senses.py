"""From a term to its senses: how the term is shared among them, and how one of them is named."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import chain
from typing import NamedTuple

import numpy as np

from kozima_graph.language.lookup.index import Index
from kozima_graph.language.lookup.resolver import Resolver
from kozima_graph.language.lookup.terms import CASE, GUESS, SPELLING, Term, term_of
from kozima_graph.language.text.numbering import numbered, numbering
from kozima_graph.language.text.tokens import spelt
from kozima_graph.model.glosseme import ADJECTIVE, ADVERB, NOUN, UNKNOWN_CLASS, VERB
from kozima_graph.model.network import (
    Dictionary,
    Floats,
    Integers,
    Words,
    normalised,
    owner_of,
    owners_of,
    ranges_of,
    ranks_in,
    starts_of,
)
from kozima_graph.model.settings import ReadingSettings, SenseSettings

# A sense as NLTK or WordNet names it: dog.n.01 or dog%1:05:00::
_SENSE_NAME = re.compile(
    r"(?P<lemma>\S+?)(\.(?P<letter>[nvasrx])\.(?P<rank>\d{1,4})|%(?P<digit>[1-5]):\S+)",
    re.IGNORECASE,
)
_SENSE_CLASSES = dict(
    zip("nvars12345", (NOUN, VERB, ADJECTIVE, ADVERB, ADJECTIVE) * 2, strict=True)
)
_LETTERS = {NOUN: "n", VERB: "v", ADJECTIVE: "a", ADVERB: "r"}  # any other class has `x`
_LEAST_WEIGHT = 1e-9  # so that a word whose senses all weigh 0 is still shared among them


class Shared(NamedTuple):
    """Some terms, each shared among its senses. Every column has a row for each sense."""

    terms: Integers
    """The place of the sense's term among those that were given."""
    words: Integers
    senses: Integers
    shares: Floats
    """The shares of one term's senses add up to 1."""


def sense_names(dictionary: Dictionary, words: Words) -> list[str]:
    """The name of every sense of every word, such as `saw.n.02`, as `Senses.name` gives it."""
    letters = [_LETTERS.get(word_class, "x") for word_class in words.word_classes]
    keys, owners = list(words.keys), owners_of(words.sense_starts)
    groups = numbered(zip(keys, letters, strict=True), numbering())[owners]
    sources = np.append(dictionary.unit_sources, 0)[words.sense_units]
    order = np.lexsort((words.sense_ranks, sources))
    ranks = np.empty_like(order)
    ranks[order] = ranks_in(groups[order])
    return [
        f"{keys[word].replace(' ', '_')}.{letters[word]}.{rank:02}"
        for word, rank in zip(owners.tolist(), ranks.tolist(), strict=True)
    ]


class Senses:
    def __init__(self, index: Index, resolver: Resolver, settings: ReadingSettings) -> None:
        self._index, self._words, self._settings = index, index.words, settings
        self._resolver = resolver

    def in_running_text(self, settings: SenseSettings) -> "Senses":
        """The same senses, with the shares that they have among other words."""
        changed = replace(
            self._settings,
            use_power=settings.count_power,
            rank_power=settings.rank_power,
            later_dictionary=settings.later_dictionary,
            noun=1,
        )
        return Senses(self._index, self._resolver, changed)

    def shared(self, terms: Sequence[Term]) -> Shared:
        """The senses of the terms, with the shares that they have where no context chooses.

        A term is first shared among its words, such as the noun and the verb. Each word's share is
        then divided among the dictionaries that define it, and each dictionary's among its senses.
        """
        words = np.fromiter(chain.from_iterable([term.entries for term in terms]), np.int64)
        of_word = owners_of(starts_of([len(term.entries) for term in terms]))
        weights = np.fromiter(chain.from_iterable([term.shares for term in terms]), float)
        shared = self.of_words(words, weights, of_word)
        for at, term in enumerate(terms):
            if term.senses:
                own, chosen = slice(*np.searchsorted(shared.terms, [at, at + 1])), dict(term.senses)
                shared.shares[own] = [chosen.get(sense, 0) for sense in shared.senses[own].tolist()]
        return shared

    def of_words(self, words: Integers, weights: Floats, of_word: Integers) -> Shared:
        """`shared` for terms in columns: the term of_word[i] has words[i], with that weight."""
        senses, starts = ranges_of(self._words.sense_starts, words)
        places, (pools, pool_shares) = owners_of(starts), self._pools(senses)

        # A word that only a later dictionary has yields to the term's other words. So does a name,
        # unless it is their commonest, as the Moon is and the Red River is not.
        firsts, uses = pools[starts[:-1]], self._index.uses[words]
        earliest = np.full(of_word.max(initial=0) + 1, len(self._index.dictionary.sources))
        most = np.ones(len(earliest))
        np.minimum.at(earliest, of_word, firsts)
        np.maximum.at(most, of_word, uses)
        is_minor = (uses == 0) & (firsts > earliest[of_word])
        is_minor |= self._index.names[words] & (uses < most[of_word])
        weights = weights**self._settings.use_power
        weights[self._index.is_noun[words]] *= self._settings.noun
        weights[is_minor] *= self._settings.minor_word

        groups = places * len(self._index.dictionary.sources) + pools
        by_use = (
            self._words.sense_uses[senses] + self._settings.uncounted
        ) ** self._settings.use_power
        by_rank = ranks_in(groups) ** -float(self._settings.rank_power)
        within = np.maximum(self._words.sense_weights[senses], _LEAST_WEIGHT) * (by_use * by_rank)
        later = np.where(pools == firsts[places], 1, self._settings.later_dictionary)
        later[self._words.sense_weights[senses] == 0] = _LEAST_WEIGHT
        within = normalised(normalised(within, groups) * pool_shares * later, places)
        shares = within * normalised(weights, of_word)[places]
        return Shared(of_word[places], words[places], senses, shares)

    def named(self, text: str) -> Term | None:
        """The term of a sense that is given by its id, or by its rank as in `saw.n.02`.

        If the dictionary has the word but no such sense, the word is taken as a guess.
        """
        if (sense := self._words.sense_ids.place_of(text)) is not None:
            return self.term([sense])
        if not (found := _SENSE_NAME.fullmatch(text)):
            return None
        index, lemma = self._index, found["lemma"]
        letter = (found["letter"] or found["digit"]).lower()
        keys = lemma, lemma.replace("_", " "), index.key(lemma), lemma.lower(), lemma.upper()
        for key in keys if found["rank"] else ():
            numbered = self._numbered(key, _LETTERS.get(_SENSE_CLASSES.get(letter, ""), letter))
            if 0 < int(found["rank"]) <= len(numbered):
                return self.term([numbered[int(found["rank"]) - 1]])
        word = self._resolver.word(spelt(lemma))
        fitting = index.entries_in(word.text, _SENSE_CLASSES.get(letter, UNKNOWN_CLASS))
        shares = {entry: share for entry, share in word.readings if entry in fitting}
        return term_of(word.text, shares, GUESS)._replace(whole=found[0])

    def name(self, word: int, sense: int) -> str:
        """The name by which `named` finds a sense of a word, such as `saw.n.02`."""
        key, letter = self._index.keys[word], _LETTERS.get(self._index.classes[word], "x")
        return f"{key.replace(' ', '_')}.{letter}.{self._numbered(key, letter).index(sense) + 1:02}"

    def _numbered(self, key: str, letter: str) -> list[int]:
        """The senses of a key in one word class, in the order of their dictionaries and ranks."""
        index, words = self._index, self._words
        own = (w for w in index.entries(key) if _LETTERS.get(index.classes[w], "x") == letter)
        senses = [sense for word in own for sense in words.senses(word)]
        sources, units = index.dictionary.unit_sources, words.sense_units
        return sorted(
            senses,
            key=lambda at: (
                units.item(at) >= 0 and sources.item(units.item(at)),
                words.sense_ranks.item(at),
            ),
        )

    def term(self, senses: Sequence[int]) -> Term:
        """The term that stands for some senses of one word, and for no others."""
        word = owner_of(self._words.sense_starts, senses[0])
        is_whole = len(senses) == len(self._words.senses(word))
        chosen = () if is_whole else tuple((sense, 1 / len(senses)) for sense in senses)
        how = CASE if self._index.is_name(word) else SPELLING
        return Term(self._index.keys[word], (word,), (1.0,), chosen, how)

    def _pools(self, senses: Integers) -> tuple[Integers, Floats]:
        """The dictionary of each sense, as a place in `sources`, and that dictionary's share."""
        dictionary, units = self._index.dictionary, self._words.sense_units[senses]
        pools = np.zeros(len(senses), np.int64)
        pools[units >= 0] = dictionary.pools[dictionary.unit_sources[units[units >= 0]]]
        return pools, np.array([source.share for source in dictionary.sources])[pools]
