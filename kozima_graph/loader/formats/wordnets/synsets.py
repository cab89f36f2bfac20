"""Wordnets as Glossème: what the database files and WN-LMF have in common.

A wordnet's gloss is shorter than a learner's definition, and leaves to its relations what that
would say in words. So a unit holds the sense's synonyms and broader terms as its head-part, and
the gloss, the other related headwords and the examples as det-parts.
"""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from itertools import filterfalse
from operator import attrgetter, countOf, itemgetter
from typing import NamedTuple

from kozima_graph.language.languages.function_words import function_words
from kozima_graph.language.text.spelling import Spelling, is_acronym
from kozima_graph.language.text.tokens import written_words
from kozima_graph.loader.formats.entries.phrases import phrases_of
from kozima_graph.loader.formats.entries.prominence import is_minor
from kozima_graph.loader.formats.wordnets.domains import DOMAINS, labels_of
from kozima_graph.model.glosseme import (
    BROADER,
    DEFINITION,
    EXAMPLE,
    RELATED,
    STRETCH,
    SYNONYM,
    Entry,
    Unit,
    record,
)
from kozima_graph.model.settings import BuildingSettings

_BROADER = frozenset({"hypernym", "instance_hypernym", "similar", "pertainym"})
# Opposites are related but not alike. The others name a register or a region, or list a field.
_LEFT_OUT = frozenset({
    "antonym", "exemplifies", "is_exemplified_by", "has_domain_topic", "has_domain_region",
    "instance_hyponym", "other", "anto_gradable", "anto_simple", "anto_converse",
})  # fmt: skip
_LEFT_OUT_OF_MANY = _LEFT_OUT | {"hyponym"}
_BOTH = SYNONYM + STRETCH + BROADER


class Synset(NamedTuple):
    lemmas: tuple[str, ...]
    definition: str
    examples: tuple[str, ...] = ()
    relations: tuple[tuple[str, str], ...] = ()
    """The relations, as (WN-LMF relation type, synset id). An id that leads nowhere is ignored."""
    labels: tuple[str, ...] = ()
    """The synset's labels, beside those that its relations name."""


class Membership(NamedTuple):
    """A lemma's place in a synset."""

    lemma: str
    word_class: str
    synset: str
    uses: int = 0
    relations: tuple[tuple[str, str], ...] = ()
    """The sense's own relations, as (WN-LMF relation type, lemma)."""
    key: str = ""
    """The sense's own id, such as `bank%1:14:00::`."""


class _Meaning(NamedTuple):
    """What the senses of one synset share."""

    lemmas: tuple[str, ...]
    definition: str
    phrases: list[str]
    names: tuple[str, ...] = ()
    """The lemmas that are fit to be synonyms."""
    broader: str = ""
    related: Sequence[str] = ()
    examples: Sequence[list[str]] = ()
    """The content words of each example."""


def entries_of(
    senses: Iterable[Membership],
    synsets: Mapping[str, Synset],
    settings: BuildingSettings,
    *,
    definitions_only: bool = False,
    source: str = "",
) -> tuple[Entry, ...]:
    """An entry for each lemma and word class, with a unit for each sense in the order given."""
    senses, domains = [sense for sense in senses if sense.synset in synsets], _domains(synsets)
    if definitions_only:
        meanings = {name: _Meaning(one.lemmas, *_gloss(one)) for name, one in synsets.items()}
    else:
        meanings = _meanings(senses, synsets, settings)
    units = []
    for sense in senses:
        lemma, _, name, uses, relations, key = sense
        meaning = meanings[name]
        labels = _labels(relations, domains.get(name, ())) if relations or name in domains else ()
        place = meaning.lemmas.index(lemma) + 1 if not uses and lemma in meaning.lemmas else 1
        weight = _weight(place, labels, settings.later_name, settings.minor_label)
        parts, origins = _parts(lemma.lower(), () if definitions_only else relations, meaning)
        fields = (
            parts[0],
            tuple(parts[1:]),
            meaning.definition,
            uses,
            source,
            key,
            labels,
            origins,
            weight,
        )
        units.append(record(Unit, fields))
    del meanings
    return _gathered(senses, units)


def _gathered(senses: Sequence[Membership], units: Sequence[Unit]) -> tuple[Entry, ...]:
    """The units gathered into entries. Spellings of one key (ice-cream, Ice cream) are one entry.

    A headword keeps a capital only if every sense has one. An acronym's senses are also an entry of
    their own, which its capitals choose.
    """
    entries: dict[tuple[str, str], dict[str, Unit]] = {}
    headwords: dict[tuple[str, str], str] = {}
    key, last, names = Spelling("").key, None, tuple[str, ...]()
    for (lemma, word_class, synset, _, _, _), unit in zip(senses, units, strict=True):
        if lemma != last:
            last, names = lemma, (key(lemma), lemma) if is_acronym(lemma) else (key(lemma),)
        for name in names:
            if (found := entries.get(place := (name, word_class))) is None:
                entries[place], headwords[place] = {synset: unit}, lemma
            else:
                found.setdefault(synset, unit)
                if headwords[place] != lemma:
                    headwords[place] = min(headwords[place], lemma, key=_capitals)
    for name, word_class in [pair for pair in entries if pair[0].isupper() and is_acronym(pair[0])]:
        if len(entries[name, word_class]) == len(entries[key(name), word_class]):
            del entries[name, word_class], headwords[name, word_class]
    return tuple(
        [
            record(Entry, (headword, word_class, tuple(found.values()), False, None))
            for ((_, word_class), found), headword in zip(
                entries.items(), headwords.values(), strict=True
            )
        ]
    )


def _capitals(word: str) -> tuple[bool, bool]:
    return not word.islower(), is_acronym(word)


@lru_cache(maxsize=1 << 12)
def _weight(place: int, labels: tuple[str, ...], later_name: float, minor_label: float) -> float:
    """How common a sense is, beyond its count: place^−later_name, times `minor_label` if minor.

    `place` is its lemma's place in the synset. A sense that was counted is given the first place.
    """
    weight: float = place**-later_name * (minor_label if is_minor(labels) else 1)
    return round(weight, 4)


def _domains(synsets: Mapping[str, Synset]) -> dict[str, list[tuple[str, str]]]:
    """(relation, the domain's name), for each synset that is in any."""
    domains: dict[str, list[tuple[str, str]]] = {}
    for name, synset in synsets.items():
        if synset.labels:
            domains[name] = [("domain_topic", label) for label in synset.labels]
        for relation, target in synset.relations:
            if relation in DOMAINS and target in synsets and synsets[target].lemmas:
                domains.setdefault(name, []).append((relation, synsets[target].lemmas[0]))
    return domains


def _labels(own: Iterable[tuple[str, str]], shared: Sequence[tuple[str, str]]) -> tuple[str, ...]:
    """A sense's labels, from its own relations and its synset's domains."""
    if shared or not DOMAINS.isdisjoint(map(itemgetter(0), own)):
        return labels_of((*own, *shared))
    return ()


def _plain_names(
    senses: Sequence[Membership], synsets: Mapping[str, Synset], minor: float
) -> dict[str, tuple[str, ...]]:
    """The lemmas of each synset, without those that nearly always mean something else."""
    of_word: Counter[str] = Counter()
    for sense in filter(attrgetter("uses"), senses):
        of_word[sense.lemma.lower()] += sense.uses
    misleading: dict[str, set[str]] = {}
    for lemma, _, name, uses, _, _ in senses:
        if (word := lemma.lower()) in of_word and uses + 1 < minor * of_word[word]:
            misleading.setdefault(name, set()).add(word)
    names = {name: synset.lemmas for name, synset in synsets.items()}
    for name, words in misleading.items():
        plain = tuple([lemma for lemma in names[name] if lemma.lower() not in words])
        names[name] = plain or names[name][:1]
    return names


def _gloss(synset: Synset) -> tuple[str, list[str]]:
    definition = " ".join(synset.definition.split())
    return definition, phrases_of(definition)


def _meanings(
    senses: Sequence[Membership], synsets: Mapping[str, Synset], settings: BuildingSettings
) -> dict[str, _Meaning]:
    uses = dict.fromkeys(synsets, 0)
    for sense in filter(attrgetter("uses"), senses):
        uses[sense.synset] += sense.uses
    is_filler = {*function_words(), "is", "are", "was", "were", "has", "had", "been"}.__contains__
    names, most = _plain_names(senses, synsets, settings.minor_sense), settings.most_related
    meanings = {}
    for name, synset in synsets.items():
        left_out, kept = _LEFT_OUT, []
        if len(synset.relations) > settings.most_narrower:
            narrower = countOf(map(itemgetter(0), synset.relations), "hyponym")
            left_out = _LEFT_OUT if narrower <= settings.most_narrower else _LEFT_OUT_OF_MANY
        for relation, target in synset.relations:
            if relation not in left_out and target in uses:
                kept.append((uses[target], relation, names[target]))
        if len(kept) > 1:
            kept.sort(key=itemgetter(0), reverse=True)
        broader: list[str] = []
        related: list[str] = []
        for _, relation, lemmas in kept:
            if relation in _BROADER:
                broader += lemmas[: settings.names_of_a_broader]
            else:
                related += lemmas[:1]
        examples = []
        for example in synset.examples[: settings.most_examples]:
            examples.append(list(filterfalse(is_filler, written_words(example.lower()))))
        definition, phrases = _gloss(synset)
        fields = (
            synset.lemmas,
            definition,
            phrases,
            names[name],
            ", ".join(broader[:most]),
            related[:most],
            examples,
        )
        meanings[name] = record(_Meaning, fields)
    return meanings


def _parts(
    own: str, relations: Iterable[tuple[str, str]], meaning: _Meaning
) -> tuple[list[str], tuple[str, ...]]:
    """The parts of a sense's unit, and their origins. `own` is the sense's lemma in lower case."""
    _, _, phrases, names, broader, related, examples = meaning
    synonyms, others = [], {}
    for word in names:
        if word.lower() != own:
            synonyms.append(word)
    if (head := ", ".join(synonyms)) and broader:
        parts, first = [f"{head}{STRETCH} {broader}", *phrases], _BOTH
    elif head or broader:
        parts, first = [head or broader, *phrases], SYNONYM if head else BROADER
    else:
        parts, first = [*phrases], ""
    for kind, word in relations:
        if kind not in _LEFT_OUT and word.lower() != own:
            others[word] = True
    for word in related:
        if word.lower() != own:
            others[word] = True
    if others:
        parts.append(", ".join(others))
    before = len(parts)
    for words in examples:
        if rest := ", ".join(filter(own.__ne__, words)):
            parts.append(rest)
    return parts or [""], _origins(first, len(phrases), bool(others), len(parts) - before)


@lru_cache(maxsize=1024)
def _origins(first: str, phrases: int, related: int, examples: int) -> tuple[str, ...]:
    """A few patterns of origins serve all the units."""
    origins = [first] * bool(first) + [DEFINITION] * phrases + [RELATED] * related
    return (*origins, *[EXAMPLE] * examples) or (DEFINITION,)
