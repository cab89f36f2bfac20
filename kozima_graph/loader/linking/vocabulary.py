"""The defining vocabulary: the entries that become nodes."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, compress, count, filterfalse, islice, repeat
from typing import NamedTuple, Protocol

import numpy as np
from numpy.typing import NDArray

from kozima_graph.errors import warn
from kozima_graph.language.lexicon import Lexicon
from kozima_graph.language.text.numbering import numbered, numbering
from kozima_graph.language.text.tokens import BREAK
from kozima_graph.loader.linking.meanings.naming import Shown
from kozima_graph.loader.linking.significance import Counts
from kozima_graph.model.glosseme import EXAMPLE, FIRST_UNLINKED, ORIGINS, RELATED
from kozima_graph.model.network import (
    Floats,
    Integers,
    References,
    normalised,
    owners_of,
    ranges_of,
)
from kozima_graph.model.settings import CORPUS_LOG, BuildingSettings

_LONGEST_TERM = 3
_DEFINING = [place for place, origin in enumerate(ORIGINS) if origin not in (RELATED, EXAMPLE)]
_EVERYDAY = 2e-5  # a meaning with this share of running text is known to all
_OBSCURE = 0.83  # the rarity of a word that few know: a Zipf frequency of 2.4
_OF_A_NAME = 0.5  # the share of an uncounted name's uses that mean those whom the dictionary has
_MINOR_READING = 0.2  # of a word's leading one; the verb `dog` would crowd out a rarer word
_DEFINITIONS_AT_ONCE = 20_000
_CAPITALS = re.compile(r"\b[A-Z]{2,}\b")


class LinkedMeanings(NamedTuple):
    """What is known of a dictionary's meanings before any is a node."""

    shares: Floats
    """Each sense's share of the uses of its word's spelling."""
    of_units: Integers
    """The meaning of each unit."""
    references: References
    shown: Shown


class Choice(NamedTuple):
    """What the nodes are chosen from."""

    lexicon: Lexicon
    entries: Integers
    """For each sense of the lexicon's words, the entry that it leads to and that may be chosen."""
    meanings: LinkedMeanings | None = None
    """It is None in the paper's shape, where an entry is a word."""

    @property
    def size(self) -> int:
        return int(self.entries.max(initial=-1)) + 1

    def of_words(self, words: Integers) -> Integers:
        """The entries that some of the lexicon's words lead to."""
        return self.entries[ranges_of(self.lexicon.index.words.sense_starts, words)[0]]


class Vocabulary(Protocol):
    """A rule that chooses the nodes."""

    def entries(
        self, choice: Choice, counts: Counts | None, settings: BuildingSettings
    ) -> Integers:
        """The entries that become nodes."""


class Listed(NamedTuple):
    """The nodes are the entries of these words, as the paper's are those of the LDV."""

    words: Sequence[str]

    def entries(
        self, choice: Choice, counts: Counts | None, settings: BuildingSettings
    ) -> Integers:
        lexicon = choice.lexicon
        chosen, missing, undefined = [], [], set(lexicon.index.undefined_entries())
        for word in self.words:
            key = lexicon.index.key(word)
            found = lexicon.index.entries(key) or lexicon.term(key).entries
            entries = [entry for entry in found if entry not in undefined]
            chosen += entries
            if not entries:
                missing.append(word)
        if missing and chosen:
            warn(
                f"The dictionary does not define {len(missing)} of the vocabulary's words: "
                f"{', '.join(missing[:10])}{', ...' if len(missing) > 10 else ''}"
            )
        return choice.of_words(np.array(chosen, np.int64))


class MostUsed(NamedTuple):
    """The nodes are the `size` entries that the definitions use most."""

    size: int
    by_corpus: bool = False
    """Whether a word's use in the word counts is added to its use in the definitions."""
    with_small: bool = False
    """Whether every entry of a small dictionary, such as a field's glossary, is a node as well."""

    def entries(
        self, choice: Choice, counts: Counts | None, settings: BuildingSettings
    ) -> Integers:
        lexicon, corpus = choice.lexicon, counts if self.by_corpus else None
        use = (
            _use_of_meanings(choice, corpus, settings)
            if choice.meanings
            else _use_of_words(choice, self.size, corpus)
        )
        undefined = choice.of_words(np.array(lexicon.index.undefined_entries(), np.int64))
        use[undefined] = -1  # as an exported network has them
        chosen = np.argsort(-use, kind="stable")[: self.size]
        chosen = chosen[use[chosen] >= 0]
        if not self.with_small:
            return chosen
        small = _of_small_dictionaries(choice, settings.small_dictionary)
        return np.union1d(chosen, np.setdiff1d(small, undefined))


def _use_of_meanings(choice: Choice, counts: Counts | None, settings: BuildingSettings) -> Floats:
    """A meaning's share of the definitions' words, plus its use in the corpus if that is given.

    The sum is multiplied by the root of the meaning's share of the word that it is shown under,
    since a reader takes a node for that word's usual meaning. An offensive meaning has less than
    any other, so that no pattern shows it.
    """
    assert choice.meanings
    references, shown = choice.meanings.references, choice.meanings.shown
    targets = references.targets[np.isin(references.origins, _DEFINING)]
    use = np.bincount(targets, minlength=choice.size) / max(len(targets), 1)
    if counts:
        familiar = _shares_of_corpus(choice, choice.meanings.shares, counts)
        use += settings.corpus_use * familiar
        index = choice.lexicon.index
        is_known = index.rarity[owners_of(index.words.sense_starts)[shown.senses]] < _OBSCURE
        lent = _lent(choice.meanings, np.minimum(familiar, _EVERYDAY))
        use += settings.neighbour_use * lent * is_known
    return np.where(shown.offends, 0, 1 + use * np.sqrt(shown.shares))


def _shares_of_corpus(choice: Choice, sense_shares: Floats, counts: Counts) -> Floats:
    """How much of running text each meaning is. Few of those called Ross are the physician."""
    index = choice.lexicon.index
    of_words = np.fromiter(map(counts.words.get, index.keys, repeat(0)), float) / counts.size
    of_words *= np.exp(CORPUS_LOG * (index.words.significance - index.rarity))
    of_words[index.names & (index.uses == 0)] *= _OF_A_NAME
    of_senses = of_words[owners_of(index.words.sense_starts)] * sense_shares
    return np.bincount(choice.entries, of_senses).astype(float)


def _lent(meanings: LinkedMeanings, familiar: Floats) -> Floats:
    """Each meaning shares its use among its kinds and relatives, which keep their best share.

    Those are the meanings that name it in their head-part or as a related word. So `kitchenette`
    becomes a node. Without such neighbours, the pattern of an everyday word fills up with what is
    two links away, or with what mentions it in passing.
    """
    references = meanings.references
    is_close = references.in_head | (references.origins == ORIGINS.index(RELATED))
    is_close &= references.origins < FIRST_UNLINKED
    targets, naming = references.targets[is_close], owners_of(references.starts)[is_close]
    shares, lent = normalised(1.0 + references.in_head[is_close], targets), np.zeros(len(familiar))
    np.maximum.at(lent, meanings.of_units[naming], shares * familiar[targets])
    return lent


def _use_of_words(choice: Choice, size: int, counts: Counts | None) -> Floats:
    """The use of each entry of a network of the paper's shape, which is to have `size` nodes.

    Use is a word's share of a dictionary's definitions, averaged over the dictionaries, plus, if
    `counts` are given, its share of that corpus.
    """
    lexicon = choice.lexicon
    dictionary, shares_of_use = lexicon.index.dictionary, dict[str, float]()
    pools = np.unique(dictionary.pools[dictionary.unit_sources])
    for pool in pools:
        own = (dictionary.pools[dictionary.unit_sources] == pool).tolist()
        found, total = _uses(
            lexicon, iter(dict.fromkeys(compress(dictionary.unit_definitions, own)))
        )
        for word, times in found.items():
            shares_of_use[word] = shares_of_use.get(word, 0.0) + times / (total * len(pools))
    if counts:
        words, counted = list(counts.words), np.fromiter(counts.words.values(), float)
        commonest = np.argsort(-counted, kind="stable")[: 2 * size]
        for at, share in zip(
            commonest.tolist(), (counted[commonest] / counts.size).tolist(), strict=True
        ):
            shares_of_use[words[at]] = shares_of_use.get(words[at], 0.0) + share
    used = [0.0] * len(lexicon.index.keys)
    for word, share_of_use in shares_of_use.items():
        if (term := lexicon.known(word)).entries:  # a guess earns no node
            least = _MINOR_READING * max(term.shares)
            for entry, share in zip(term.entries, term.shares, strict=True):
                if share >= least:
                    used[entry] += share * share_of_use
    use = np.full(choice.size, -1.0)
    use[choice.entries[lexicon.index.words.sense_starts[:-1]]] = used
    return use


def _uses(lexicon: Lexicon, definitions: Iterator[str]) -> tuple[Counter[str], int]:
    """How often they have each word and each listed term of several; and their length in words."""
    index, numbers = lexicon.index, numbering(BREAK)
    pieces, capitals = list[NDArray[np.int32]](), Counter[str]()
    while some := list(islice(definitions, _DEFINITIONS_AT_ONCE)):
        keys = [BREAK] * bool(pieces) + lexicon.keys(f" {BREAK} ".join(some))
        pieces.append(numbered(keys, numbers).astype(np.int32))
        capitals.update(_CAPITALS.findall(" ".join(filterfalse(str.islower, some))))
    text, words = np.concatenate(pieces), list(numbers)
    found = Counter(dict(zip(words, np.bincount(text, minlength=len(words)).tolist(), strict=True)))
    found.update({word: n for word, n in capitals.items() if index.lists(word)})  # US, beside us
    number = dict(zip(words, count())).get
    terms = [key.split(" ") for key in index.headwords if " " in key]
    for length in range(2, _LONGEST_TERM + 1):
        listed = chain.from_iterable([term for term in terms if len(term) == length])
        wanted = np.fromiter(map(number, listed, repeat(-1)), np.int64).reshape(-1, length)
        wanted = wanted[wanted.min(axis=1) >= 0]
        for run, times in _runs(text, wanted, len(words)):
            if lexicon.multiwords.joins(key := " ".join(map(words.__getitem__, run))):
                found[key] += times
    return +found, len(text)


def _runs(text: NDArray[np.int32], wanted: Integers, width: int) -> Iterable[tuple[list[int], int]]:
    """The rows of `wanted` that occur in the text, with how often, in the order of the text."""
    room = max(len(text) - wanted.shape[1] + 1, 0)
    firsts = np.flatnonzero(np.isin(text[:room], wanted[:, 0], kind="table"))
    runs, rows = np.zeros(len(firsts), np.int64), np.zeros(len(wanted), np.int64)
    for at, column in enumerate(wanted.T):  # each run has the number of the rows that start so
        starts, rows = np.unique(rows * width + column, return_inverse=True)
        is_near = np.isin(text[firsts + at], column, kind="table")
        firsts = firsts[is_near]
        runs = runs[is_near] * width + text[firsts + at]
        places = np.searchsorted(starts, runs)
        goes_on = np.append(starts, -1)[places] == runs
        firsts, runs = firsts[goes_on], places[goes_on]
    met, seen, times = np.unique(runs, return_index=True, return_counts=True)
    order = np.argsort(seen)
    return zip(wanted[np.argsort(rows)[met[order]]].tolist(), times[order].tolist(), strict=True)


def _of_small_dictionaries(choice: Choice, most: int) -> Integers:
    """The entries of each dictionary that has no more than so many words, such as a glossary."""
    dictionary, words = choice.lexicon.index.dictionary, choice.lexicon.index.words
    senses = np.flatnonzero(words.sense_units >= 0)
    owners = owners_of(words.sense_starts)[senses]
    pools = dictionary.pools[dictionary.unit_sources[words.sense_units[senses]]]
    small = [pool for pool in np.unique(pools) if len(np.unique(owners[pools == pool])) <= most]
    return choice.entries[senses[np.isin(pools, small)]]
