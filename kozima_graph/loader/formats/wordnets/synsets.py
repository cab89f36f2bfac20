"""Wordnets as Glossème: what the database files and WN-LMF have in common.

A wordnet's gloss is shorter than a learner's definition, and leaves to its relations what that
would say in words. So a unit holds the sense's broader terms as its head-part, and the gloss, the
other related headwords and the examples as det-parts. It states the synset that each relation
leads to.
"""

from collections.abc import Iterable, Mapping, Sequence
from functools import cache, lru_cache
from itertools import repeat
from operator import attrgetter, itemgetter
from typing import NamedTuple

from kozima_graph.language.text.spelling import Spelling, is_acronym
from kozima_graph.loader.formats.entries.phrases import phrases_of
from kozima_graph.loader.formats.entries.prominence import is_minor
from kozima_graph.loader.formats.wordnets.domains import DOMAINS, labels_of
from kozima_graph.model.glosseme import (
    BROADER,
    DEFINITION,
    EXAMPLE,
    RELATED,
    Entry,
    Reference,
    Unit,
    record,
)
from kozima_graph.model.settings import BuildingSettings

_BROADER = frozenset({"hypernym", "instance_hypernym", "similar", "pertainym"})
# Opposites are related but not alike. Narrower terms and members are left to the référé. The others
# name a register or a region, or list a field.
_LEFT_OUT = frozenset({
    "antonym", "anto_gradable", "anto_simple", "anto_converse", "hyponym", "instance_hyponym",
    "mero_member", "exemplifies", "is_exemplified_by", "domain_region", "has_domain_topic",
    "has_domain_region", "other",
})  # fmt: skip
IGNORED = _LEFT_OUT - DOMAINS
"""The relations that `entries_of` has no use for, so that a reader may skip them."""
_LEADING_LEMMAS = 2  # a synset lists its usual words first
_PHRASE = itemgetter(Reference._fields.index("phrase"))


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
    """The sense's own relations, as (WN-LMF relation type, synset id)."""
    key: str = ""
    """The sense's own id, such as `bank%1:14:00::`."""
    rank: int = 0
    """The sense's number among those of its lemma and word class, if the wordnet gives one."""


class _Meaning(NamedTuple):
    """What the senses of one synset share."""

    head: str
    dets: tuple[str, ...]
    definition: str
    origins: tuple[str, ...]
    references: tuple[Reference, ...]
    lemmas: tuple[str, ...]
    labels: tuple[str, ...]


def entries_of(
    senses: Iterable[Membership],
    synsets: Mapping[str, Synset],
    settings: BuildingSettings,
    *,
    definitions_only: bool = False,
    source: str = "",
) -> tuple[Entry, ...]:
    """An entry for each lemma and word class, with a unit for each sense in the order given."""
    senses = [sense for sense in senses if sense.synset in synsets]
    if definitions_only:
        meanings = {name: _meaning(one, synsets) for name, one in synsets.items()}
    else:
        meanings = _meanings(senses, synsets, settings)
    units = []
    for lemma, _, name, uses, relations, key, rank in senses:
        head, dets, definition, origins, references, lemmas, labels = meanings[name]
        if relations and (domains := _domains(relations, synsets)):
            labels = tuple(dict.fromkeys(labels_of(domains) + labels))
        place = lemmas.index(lemma) + 1 if not uses and lemma in lemmas else 1
        weight = _weight(place, labels, settings.later_name, settings.minor_label)
        fields = (
            head, dets, definition, uses, source, key, labels, origins, weight, rank,
            name, references, False, False,
        )  # fmt: skip
        units.append(record(Unit, fields))
    del meanings
    return _gathered(senses, units, names_apart=not definitions_only)


def _gathered(
    senses: Sequence[Membership], units: Sequence[Unit], names_apart: bool
) -> tuple[Entry, ...]:
    """The units gathered into entries. Spellings of one key (ice-cream, Ice cream) are one entry.

    A headword keeps a capital only if every sense has one. With `names_apart`, the senses that have
    a capital (Reed) are one entry, and the others (reed) another. An acronym's senses are also an
    entry of their own, which its capitals choose.
    """
    key, spellings = Spelling("").key, dict[tuple[str, str], list[tuple[str, Unit]]]()
    last, last_key = None, ""
    for sense, unit in zip(senses, units, strict=True):
        if (lemma := sense[0]) != last:
            last, last_key = lemma, key(lemma)
        spellings.setdefault((last_key, sense[1]), []).append((lemma, unit))
    entries = []
    for (_, word_class), found in spellings.items():
        for own in _by_case(found, names_apart) if len(found) > 1 else (found,):
            headword, of_entry = own[0][0], (own[0][1],)
            if len(own) > 1:
                headword = min(map(itemgetter(0), own), key=_capitals)
                of_entry = _one_for_each_meaning(own)
            entries.append(record(Entry, (headword, word_class, of_entry, False, None)))
    return tuple(entries)


def _by_case(found: list[tuple[str, Unit]], names_apart: bool) -> list[list[tuple[str, Unit]]]:
    """The senses of one key and word class, divided into entries."""
    lemmas = dict.fromkeys(map(itemgetter(0), found))
    if len(lemmas) == 1:
        return [found]
    acronyms = list(filter(is_acronym, lemmas))
    names = {lemma for lemma in lemmas if not (lemma.islower() or is_acronym(lemma))}
    if not (names_apart and any(map(str.islower, lemmas))):
        names.clear()
    entries = [[one for one in found if (one[0] in names) == is_name] for is_name in (False, True)]
    if len(acronyms) < len(lemmas):
        entries += ([one for one in found if one[0] == acronym] for acronym in acronyms)
    return list(filter(None, entries))


def _one_for_each_meaning(senses: list[tuple[str, Unit]]) -> tuple[Unit, ...]:
    units: dict[str, Unit] = {}
    for _, unit in senses:
        units.setdefault(unit.meaning, unit)
    return tuple(units.values())


def _capitals(word: str) -> tuple[bool, bool]:
    return not word.islower(), is_acronym(word)


@lru_cache(maxsize=1 << 12)
def _weight(place: int, labels: tuple[str, ...], later_name: float, minor_label: float) -> float:
    """How common a sense is, beyond its count: place^−later_name, times `minor_label` if minor.

    `place` is its lemma's place in the synset. A sense that was counted is given the first place.
    """
    weight: float = place**-later_name * (minor_label if is_minor(labels) else 1)
    return round(weight, 4)


def _domains(
    relations: Iterable[tuple[str, str]], synsets: Mapping[str, Synset]
) -> list[tuple[str, str]]:
    """(relation, the domain's name), for each domain that some relations lead to."""
    return [
        (relation, synsets[target].lemmas[0])
        for relation, target in relations
        if relation in DOMAINS and target in synsets and synsets[target].lemmas
    ]


def _meanings(
    senses: Sequence[Membership], synsets: Mapping[str, Synset], settings: BuildingSettings
) -> dict[str, _Meaning]:
    """What relates two words is taken to relate their meanings, if they are usual words for them.

    `cabbage` is a rare word both for money and for pilfering, which does not relate the two.
    """
    uses = dict.fromkeys(map(attrgetter("synset"), senses), 0)
    of_words: dict[str, tuple[tuple[str, str], ...]] = {}
    for lemma, _, name, times, relations, _, _ in senses:
        if times:
            uses[name] += times
        if relations and (times or lemma in synsets[name].lemmas[:_LEADING_LEMMAS]):
            of_words[name] = of_words.get(name, ()) + relations

    def references(targets: list[str], origin: str) -> list[Reference]:
        if len(targets) > settings.most_related:
            targets = sorted(targets, key=uses.__getitem__, reverse=True)[: settings.most_related]
        return list(map(reference, targets, repeat(origin)))

    @cache
    def reference(target: str, origin: str) -> Reference:
        return record(Reference, (synsets[target].lemmas[0], target, origin, origin == BROADER))

    meanings = {}
    for name, synset in synsets.items():
        broader: list[str] = []
        related: list[str] = []
        for relation, target in synset.relations + of_words.get(name, ()):
            if (
                relation not in _LEFT_OUT
                and target in uses
                and target != name
                and target not in broader
                and target not in related
            ):
                (broader if relation in _BROADER else related).append(target)
        meanings[name] = _meaning(
            synset,
            synsets,
            references(broader, BROADER) if broader else (),
            references(related, RELATED) if related else (),
            synset.examples[: settings.most_examples],
        )
    return meanings


def _meaning(
    synset: Synset,
    synsets: Mapping[str, Synset],
    broader: Sequence[Reference] = (),
    related: Sequence[Reference] = (),
    examples: Sequence[str] = (),
) -> _Meaning:
    definition = " ".join(synset.definition.split())
    parts = phrases_of(definition)
    first, last = ", ".join(map(_PHRASE, broader)), ", ".join(map(_PHRASE, related))
    origins = _origins(bool(first), len(parts), bool(last), len(examples))
    if first:
        parts.insert(0, first)
    if last:
        parts.append(last)
    parts += examples
    domains = _domains(synset.relations, synsets)
    domains += zip(repeat("domain_topic"), synset.labels)
    head, labels = parts.pop(0) if parts else "", labels_of(domains) if domains else ()
    fields = head, tuple(parts), definition, origins, (*broader, *related), synset.lemmas, labels
    return record(_Meaning, fields)


@lru_cache(maxsize=1024)
def _origins(broader: int, phrases: int, related: int, examples: int) -> tuple[str, ...]:
    """A few patterns of origins serve all the units."""
    origins = [BROADER] * broader + [DEFINITION] * phrases + [RELATED] * related
    return (*origins, *[EXAMPLE] * examples) or (DEFINITION,)
