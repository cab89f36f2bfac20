"""The sense that each word of the units' text has there."""

from itertools import chain
from typing import NamedTuple

import numpy as np

from kozima_graph.engine.kernel.sparse import Matrix
from kozima_graph.language.languages.english_grammar import KINDS
from kozima_graph.language.lexicon import Lexicon
from kozima_graph.language.lookup.terms import GUESS, PART, Term
from kozima_graph.language.tagging import Factors, fitting_kinds, kinds_of
from kozima_graph.language.text.numbering import numbered, numbering
from kozima_graph.loader.linking.meanings.grouping import Flags, Groups
from kozima_graph.loader.linking.meanings.profiles import likeness
from kozima_graph.loader.linking.meanings.text import Text
from kozima_graph.model.glosseme import (
    ADJECTIVE,
    ADVERB,
    ASIDE,
    DEFINITION,
    EXAMPLE,
    FIRST_UNLINKED,
    NOUN,
    ORIGINS,
    VERB,
)
from kozima_graph.model.network import (
    Dictionary,
    Floats,
    Integers,
    References,
    Strings,
    best_of,
    owners_of,
    ranges_of,
    starts_of,
)
from kozima_graph.model.settings import BuildingSettings

_STRETCHES_AT_ONCE = 50_000
_DEFINITION, _EXAMPLE = ORIGINS.index(DEFINITION), ORIGINS.index(EXAMPLE)
_PROSE = [ORIGINS.index(""), _DEFINITION, _EXAMPLE]
_OPENINGS = {VERB: KINDS["modal"], NOUN: KINDS["prep"]}  # a verb's definition opens with a verb
_DENIED_WORDS = 3
_OWN_LIKENESS = 0.1  # a definition seldom uses its own word in the sense that it defines
_COMMON = 1 / 2000  # of all the words of the definitions, as `red` and `small` are
_OTHER_CLASS = 0.02  # the factor for a word of another class in a list of synonyms or the like


class _Candidates(NamedTuple):
    """The senses that each term may have. All but `starts` have a row for each sense."""

    starts: Integers
    meanings: Integers
    shares: Floats
    kinds: Integers
    classes: Integers
    describes: Flags
    """Whether it is an adjective, an adverb, or a verb that is not named after a thing."""


def _candidates(
    lexicon: Lexicon, groups: Groups, terms: list[Term], kinds: Integers, classes: Integers
) -> _Candidates:
    """`kinds` has the kind of each reading of each term, and `classes` the class of each word."""
    index, shared = lexicon.index, lexicon.senses.shared(terms)
    readings = np.fromiter(chain.from_iterable(term.entries for term in terms), np.int64)
    # A word in lower case is no name, unless it can be nothing else.
    has_plain = np.bincount(shared.terms, ~index.names[shared.words], len(terms)) > 0
    is_kept = ~(index.names[shared.words] & has_plain[shared.terms])
    meanings = groups.unit_meanings[groups.sense_units[shared.senses[is_kept]]]
    # The verb `hammer` lists the noun as a related word, so it names that tool.
    owners = groups.unit_meanings[owners_of(groups.stated.starts)]
    listed = set(zip(owners.tolist(), groups.stated.phrases, strict=True))
    describes = [
        index.classes[word] in (ADJECTIVE, ADVERB)
        or (index.classes[word] == VERB and (meaning, index.keys[word]) not in listed)
        for word, meaning in zip(shared.words[is_kept].tolist(), meanings.tolist(), strict=True)
    ]
    return _Candidates(
        starts_of(np.bincount(shared.terms[is_kept], minlength=len(terms))),
        meanings,
        shared.shares[is_kept],
        np.repeat(kinds, np.diff(index.words.sense_starts)[readings])[is_kept],
        classes[shared.words[is_kept]],
        np.array(describes, bool),
    )


def _has_joined(dictionary: Dictionary, groups: Groups) -> Flags:
    """Whether each unit has joined the meaning of an earlier dictionary."""
    pools = dictionary.pools[dictionary.unit_sources[groups.unit_senses]]
    earliest = np.full(groups.meaning_count, len(dictionary.pools))
    np.minimum.at(earliest, groups.unit_meanings, pools)
    has_joined: Flags = pools > earliest[groups.unit_meanings]
    return has_joined


class Chooser:
    """Gives each content word of a unit the sense that has the highest score.

        score = share · (how well its word class fits) · (likeness + least_likeness)^likeness_power

    `share` is the sense's usual share of the word, and `likeness` is that of its meaning to the
    unit's. It is 1 for a meaning that the unit states a reference to, such as its broader term.

    A listed phrase, a part of a word and a guess may be misread, as `wing tip` the shoe is in the
    definition of a bird. They get no sense unless their likeness is twice `least_likeness`.

    Two kinds of word are asides, which make no link, unless they are like the unit's meaning:

    - A word of a unit that has joined an earlier meaning needs `joining_likeness`. Appendix B lets
      any one unit speak for its node, and one stray word in ten units would do so.
    - A verb, adjective or adverb that definitions seldom use needs twice that. Appendix A gives the
      rarest word the thickest link, so `mildly acid fruit` would tie the tomato to `mildly`.
    """

    def __init__(
        self,
        lexicon: Lexicon,
        groups: Groups,
        text: Text,
        roots: Integers,
        settings: BuildingSettings,
    ) -> None:
        """`roots` has the column of each of the text's terms in the profiles."""
        self._groups, self._text, self._roots, self._settings = groups, text, roots, settings
        index, terms = lexicon.index, text.terms
        self._least_of_units = settings.joining_likeness * _has_joined(index.dictionary, groups)
        negators = index.spelling.conventions.negators.split()
        self._negates = np.array([term.text in negators for term in terms], bool)
        is_doubtful = [" " in term.text or term.how in (PART, GUESS) for term in terms]
        self._least_of_terms = 2 * settings.least_likeness * np.array(is_doubtful)
        class_numbers: dict[str, int] = numbering()
        classes = numbered(index.classes, class_numbers)
        self._unit_classes = classes[owners_of(index.words.sense_starts)[groups.unit_senses]]
        self._openings = np.array([_OPENINGS.get(name, KINDS["edge"]) for name in class_numbers])
        kinds, self._kind_shares = kinds_of(index, terms)
        self._candidates = _candidates(lexicon, groups, terms, kinds, classes)

    def references(self, profiles: Matrix) -> References:
        """The references that the text of each unit makes, in the order of its words."""
        groups, text, count = self._groups, self._text, len(self._text.stretches.texts)
        stated, words = groups.stated, np.flatnonzero(text.is_content[text.numbers])
        named = np.unique(self._pairs(owners_of(stated.starts), stated.targets.astype(np.int64)))
        chosen = (
            self._chosen(first, min(first + _STRETCHES_AT_ONCE, count), profiles, named)
            for first in range(0, count, _STRETCHES_AT_ONCE)
        )
        columns = np.hstack([np.zeros((3, 0), np.int32), *chosen])
        has_sense = (columns[0] >= 0) & ~self._is_denied(words)
        words, (meanings, is_unfit, is_loose) = words[has_sense], columns[:, has_sense]
        stretches = owners_of(text.starts)[words]
        origins = text.stretches.origins[stretches]
        is_defining = origins < FIRST_UNLINKED
        is_rare = np.bincount(meanings, is_defining)[meanings] < _COMMON * is_defining.sum()
        origins[is_defining & (is_unfit + is_loose * is_rare > 0)] = ORIGINS.index(ASIDE)
        sizes = np.bincount(text.stretches.units[stretches], minlength=len(groups.is_linked))
        return References(
            starts_of(sizes),
            meanings.astype(np.int32),
            Strings.of(term.text for term in text.terms).take(text.numbers[words]),
            origins,
            text.stretches.in_head[stretches],
        )

    def _is_denied(self, words: Integers) -> Flags:
        """Whether each content word closely follows a negation: `lacking good sense`.

        A unit that says nothing else keeps such words, or `hatless` would mean nothing.
        """
        text = self._text
        stretches, negates = owners_of(text.starts), self._negates[text.numbers]
        last = np.maximum.accumulate(np.where(negates, np.arange(len(negates)), -1))[words]
        is_denied = (last >= 0) & (words - last <= _DENIED_WORDS) & (last != words)
        is_denied &= stretches[last] == stretches[words]
        units = text.stretches.units[stretches[words]]
        is_example = text.stretches.origins[stretches[words]] == _EXAMPLE
        says = ~is_denied & (last != words) & ~is_example
        says_more = np.diff(self._groups.stated.starts) > 0
        says_more[units[says]] = True
        denied: Flags = is_denied & says_more[units]
        return denied

    def _pairs(self, units: Integers, meanings: Integers) -> Integers:
        """One number for each pair of a unit's meaning and another meaning."""
        return self._groups.unit_meanings[units] << 32 | meanings

    def _chosen(self, first: int, end: int, profiles: Matrix, named: Integers) -> Integers:
        """Three rows, with a column for each content word.

        They hold its meaning, or −1; whether it is too unlike a meaning that its unit has joined;
        and whether it is a verb, adjective or adverb that is only loosely like its unit's meaning.
        """
        text, candidates, settings = self._text, self._candidates, self._settings
        stretches, starts = text.stretches, text.starts[first : end + 1] - text.starts[first]
        numbers = text.numbers[text.starts[first] : text.starts[end]]
        words = np.flatnonzero(text.is_content[numbers])
        places, word_starts = ranges_of(candidates.starts, numbers[words])
        words = words[owners_of(word_starts)]
        of_stretch = first + owners_of(starts)[words]
        units, meanings = stretches.units[of_stretch], candidates.meanings[places]

        by_class = self._fitting(first, end, numbers, starts)[words, candidates.kinds[places]]
        is_listed = ~np.isin(stretches.origins, _PROSE)[of_stretch]
        is_alike = candidates.classes[places] == self._unit_classes[units]
        by_class[is_listed] = np.where(is_alike[is_listed], 1, _OTHER_CLASS)

        own, fit = self._groups.unit_meanings[units], np.zeros(len(places))
        least, to_link = self._least_of_terms[numbers[words]], self._least_of_units[units]
        has_rivals = np.repeat(np.diff(word_starts) > 1, np.diff(word_starts))
        describes = candidates.describes[places] & ~is_listed
        asked = np.flatnonzero(has_rivals | describes | (least + to_link > 0))
        fit[asked] = likeness(
            profiles, own[asked], meanings[asked], self._roots[numbers[words[asked]]]
        )
        pairs = self._pairs(units, meanings)
        fit[np.append(named, -1)[np.searchsorted(named, pairs)] == pairs] = 1
        fit[meanings == own] = _OWN_LIKENESS
        by_fit = (fit + settings.least_likeness) ** settings.likeness_power
        best = best_of(candidates.shares[places] * by_class * by_fit, word_starts)
        chosen = np.where(fit[best] >= least[best], meanings[best], -1)
        is_loose = describes[best] & (fit[best] < 2 * settings.joining_likeness)
        return np.array([chosen, fit[best] < to_link[best], is_loose], np.int32)

    def _fitting(self, first: int, end: int, numbers: Integers, starts: Integers) -> Factors:
        stretches = self._text.stretches
        units, is_defining = stretches.units[first:end], stretches.origins[first:end] == _DEFINITION
        opens = is_defining.copy()
        opens[1:] &= ~is_defining[:-1] | (units[1:] != units[:-1])
        openings = np.where(opens, self._openings[self._unit_classes[units]], KINDS["edge"])
        return fitting_kinds(self._kind_shares[numbers], starts, openings)
