"""Wordnets as Glossème: what the database files and WN-LMF have in common.

A wordnet's gloss is shorter than a learner's definition, and leaves to its relations what that
would say in words. So a unit holds the sense's synonyms and broader terms as its head-part, and
the gloss, the other related headwords and the examples as det-parts.
"""

from collections import Counter
from collections.abc import Container, Iterable, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from kozima_graph.language.function_words import function_words
from kozima_graph.language.spelling import Spelling, is_acronym
from kozima_graph.language.tokens import written_words
from kozima_graph.loader.formats.entries.domains import DOMAINS, labels_of
from kozima_graph.loader.formats.entries.phrases import unit_of
from kozima_graph.loader.formats.entries.prominence import is_minor
from kozima_graph.model.glosseme import (
    BROADER,
    DEFINITION,
    EXAMPLE,
    RELATED,
    RULES,
    STRETCH,
    SYNONYM,
    Entry,
    Unit,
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
    """(WN-LMF relation type, synset id). An id that leads nowhere is ignored."""
    labels: tuple[str, ...] = ()
    """Beside those that its relations name."""


class Sense(NamedTuple):
    """A lemma's place in a synset."""

    lemma: str
    word_class: str
    synset: str
    uses: int = 0
    relations: tuple[tuple[str, str], ...] = ()
    """(WN-LMF relation type, lemma)."""
    key: str = ""
    """Its own id, such as `bank%1:14:00::`."""


class _Meaning(NamedTuple):
    """What the senses of one synset share."""

    definition: str
    phrases: list[str]
    broader: str
    related: list[str]
    examples: list[str]
    """The content words of each, with commas between them."""


def entries_of(
    senses: Iterable[Sense],
    synsets: Mapping[str, Synset],
    settings: BuildingSettings,
    *,
    definitions_only: bool = False,
) -> tuple[Entry, ...]:
    """An entry for each lemma and word class, with a unit for each sense in the order given."""
    senses = [sense for sense in senses if sense.synset in synsets]
    uses = dict.fromkeys([sense.synset for sense in senses], 0)
    for sense in senses:
        uses[sense.synset] += sense.uses
    domains = _domains(synsets)
    if definitions_only:
        glosses = {name: unit_of(synsets[name].definition) for name in uses}
        units = [
            glosses[sense.synset]._replace(
                uses=sense.uses, sense=sense.key, labels=_labels(sense, domains)
            )
            for sense in senses
        ]
    else:
        fillers = {*function_words(), "is", "are", "was", "were", "has", "had", "been"}
        names = _plainly_named(senses, synsets, settings.minor_sense)
        meanings = {name: _meaning(synsets[name], names, uses, fillers, settings) for name in uses}
        units = [
            _unit(sense, names[sense.synset], meanings[sense.synset], _labels(sense, domains))
            for sense in senses
        ]

        del meanings, names

    # Spellings of one key (ice-cream, Ice cream) are one entry. It keeps a capital only if every
    # sense has one. An acronym's senses are also an entry of their own, which its capitals choose.
    entries: dict[tuple[str, str], tuple[list[str], dict[str, Unit]]] = {}
    key = Spelling("", RULES).key
    for sense, unit in zip(senses, units, strict=True):
        if (weight := _weight(sense, synsets[sense.synset], unit.labels, settings)) != 1:
            unit = unit._replace(weight=weight)
        for name in (key(sense.lemma), *filter(is_acronym, [sense.lemma])):
            spellings, found = entries.setdefault((name, sense.word_class), ([], {}))
            spellings.append(sense.lemma)
            found.setdefault(sense.synset, unit)
    for name, word_class in [pair for pair in entries if is_acronym(pair[0])]:
        if len(entries[name, word_class][1]) == len(entries[key(name), word_class][1]):
            del entries[name, word_class]
    return tuple(
        Entry(
            min(spellings, key=lambda word: (not word.islower(), is_acronym(word))),
            word_class,
            (*found.values(),),
        )
        for (_, word_class), (spellings, found) in entries.items()
    )


def _weight(
    sense: Sense, synset: Synset, labels: tuple[str, ...], settings: BuildingSettings
) -> float:
    """What its count does not say of how common a sense is."""
    is_later = not sense.uses and sense.lemma in synset.lemmas
    place = synset.lemmas.index(sense.lemma) + 1 if is_later else 1
    weight: float = place**-settings.later_name * (settings.minor_label if is_minor(labels) else 1)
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


def _labels(sense: Sense, domains: Mapping[str, list[tuple[str, str]]]) -> tuple[str, ...]:
    if not sense.relations and sense.synset not in domains:
        return ()
    own = [pair for pair in sense.relations if pair[0] in DOMAINS]
    shared = domains.get(sense.synset, [])
    return labels_of(own + shared) if own or shared else ()


def _plainly_named(
    senses: Sequence[Sense], synsets: Mapping[str, Synset], minor: float
) -> dict[str, Synset]:
    """The synsets, each without the lemmas that nearly always mean something else."""
    of_word: Counter[str] = Counter()
    for sense in senses:
        if sense.uses:
            of_word[sense.lemma.lower()] += sense.uses
    misleading: dict[str, set[str]] = {}
    for sense in senses:
        if sense.uses + 1 < minor * of_word.get(word := sense.lemma.lower(), 0):
            misleading.setdefault(sense.synset, set()).add(word)
    named = dict(synsets)
    for name, words in misleading.items():
        lemmas = synsets[name].lemmas
        plain = tuple(lemma for lemma in lemmas if lemma.lower() not in words)
        named[name] = synsets[name]._replace(lemmas=plain or lemmas[:1])
    return named


def _meaning(
    synset: Synset,
    synsets: Mapping[str, Synset],
    uses: Mapping[str, int],
    fillers: Container[str],
    settings: BuildingSettings,
) -> _Meaning:
    broader: list[str] = []
    related: list[str] = []
    narrower = [relation for relation, _ in synset.relations].count("hyponym")
    left_out = _LEFT_OUT if narrower <= settings.most_narrower else _LEFT_OUT_OF_MANY
    kept = [pair for pair in synset.relations if pair[0] not in left_out and pair[1] in synsets]
    if len(kept) > 1:
        kept.sort(key=lambda pair: -uses.get(pair[1], 0))
    for relation, target in kept:
        if relation in _BROADER:
            broader += synsets[target].lemmas[: settings.names_of_a_broader]
        else:
            related += synsets[target].lemmas[:1]
    examples = [
        ", ".join([word for word in written_words(example.lower()) if word not in fillers])
        for example in synset.examples[: settings.most_examples]
    ]
    gloss, most = unit_of(synset.definition), settings.most_related
    phrases = list(filter(None, (gloss.head, *gloss.dets)))
    return _Meaning(gloss.definition, phrases, ", ".join(broader[:most]), related[:most], examples)


def _unit(sense: Sense, synset: Synset, meaning: _Meaning, labels: tuple[str, ...]) -> Unit:
    own = sense.lemma.lower()
    definition, phrases, broader, related, examples = meaning
    synonyms = ", ".join([lemma for lemma in synset.lemmas if lemma.lower() != own])
    if synonyms and broader:
        parts, origins = [f"{synonyms}{STRETCH} {broader}"], [_BOTH]
    elif synonyms or broader:
        parts, origins = [synonyms or broader], [SYNONYM if synonyms else BROADER]
    else:
        parts, origins = [], []
    parts += phrases
    origins += [DEFINITION] * len(phrases)
    if sense.relations:
        related = [word for kind, word in sense.relations if kind not in _LEFT_OUT] + related
    if related and (others := [word for word in dict.fromkeys(related) if word.lower() != own]):
        parts.append(", ".join(others))
        origins.append(RELATED)
    for example in examples:
        if rest := ", ".join([word for word in example.split(", ") if word != own]):
            parts.append(rest)
            origins.append(EXAMPLE)
    head, dets = parts[0] if parts else "", tuple(parts[1:])
    return Unit(head, dets, definition, sense.uses, "", sense.key, labels, _shared(*origins))


@lru_cache(maxsize=1024)
def _shared(*origins: str) -> tuple[str, ...]:
    """A few patterns of origins serve all the units."""
    return origins or (DEFINITION,)
