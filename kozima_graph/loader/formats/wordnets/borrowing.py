"""Give a wordnet that only lists lemmas the structure of the English one that it translates."""

import re
from collections.abc import Collection, Mapping, Sequence

from kozima_graph.errors import warn
from kozima_graph.language.text.tokens import BREAK, tokens
from kozima_graph.loader.formats.wordnets.domains import labels_of
from kozima_graph.loader.formats.wordnets.princeton import (
    WORDNET,
    read_synset_counts,
    synset_lines,
    synset_of,
    wordnet_folder,
)
from kozima_graph.loader.formats.wordnets.synsets import Membership, Synset
from kozima_graph.model.glosseme import Source
from kozima_graph.model.settings import BuildingSettings

_UPWARD = ("hypernym", "instance_hypernym")
_BETWEEN_MEANINGS = frozenset({
    "similar", "pertainym", "derivation", "participle", "also", "attribute", "entails", "causes",
    "holo_member", "holo_substance", "holo_part", "mero_member", "mero_substance", "mero_part",
})  # fmt: skip
_ANY_WAY = _BETWEEN_MEANINGS | {*_UPWARD, "hyponym"}
_SHARED_USAGES = frozenset({"offensive", "derogatory"})  # the rest are about the English words
_ILI = re.compile(r"i([1-9][0-9]{0,5})")
_GAPS = frozenset({"GAP!", "PSEUDOGAP!"})  # the language has no word for it
# An aside, a stress mark (gå 'af), or the joint of a Chinese suffix.
_NOT_SPELT = re.compile(r"\s\([^()]*\)|(?<=\s)'+(?=\w\w)|(?<=[^\x00-\x7f])\+(?=[^\x00-\x7f])")
_LIST_COMMA = re.compile(r"(?<!\d),|,(?!\d)")


def borrowed(
    name: str,
    senses: Sequence[Membership],
    synsets: Mapping[str, Synset],
    places: Mapping[str, str],
    language: str,
    settings: BuildingSettings,
) -> tuple[list[Membership], dict[str, Synset]]:
    """The senses, commonest first, and their synsets with relations among themselves.

    `places` gives a synset's place in WordNet 3.0: an ILI (`i46360`), or as `n02084071`.
    """
    senses = [s._replace(lemma=lemma) for s in senses for lemma in _spellings(s.lemma)]
    lemmas: dict[str, dict[str, None]] = {}
    for sense in senses:
        lemmas.setdefault(sense.synset, {})[sense.lemma] = None
    english = _English()
    found = {own: place for own in lemmas if (place := english.find(places.get(own, "")))}
    if lacking := len(lemmas) - len(found):
        warn(
            f"{name}: {lacking:,} of {len(lemmas):,} synsets are not in WordNet 3.0, "
            "so they have no broader or related words"
        )
    relations = _relations(found, english, settings)
    filled = {own: synsets[own]._replace(lemmas=tuple(words)) for own, words in lemmas.items()}
    for own, place in found.items():
        filled[own] = _in_own_words(filled[own], english.synset(place), language)._replace(
            relations=tuple(relations[own]), labels=english.labels(place)
        )
    if found and not any(sense.uses for sense in senses):
        counts = read_synset_counts(wordnet_folder())
        shared = {own: -(-counts[place] // len(lemmas[own])) for own, place in found.items()}
        senses = [sense._replace(uses=shared.get(sense.synset, 0), rank=0) for sense in senses]
        first = {word: at for at, word in enumerate(dict.fromkeys(s.lemma for s in senses))}
        senses.sort(key=lambda sense: (first[sense.lemma], -sense.uses))
    return senses, filled


def with_english_terms(source: Source) -> Source:
    """The terms of a wordnet that has borrowed."""
    return Source(
        licence="; ".join(filter(None, (source.licence, WORDNET.licence))),
        credit="; ".join(filter(None, (source.credit, WORDNET.credit))),
    )


def _in_own_words(synset: Synset, original: Synset, language: str) -> Synset:
    """The synset without the definition or examples that its translator left in English.

    An English wordnet instead takes the original's, where it has none.
    """
    if language == "en":
        return synset._replace(
            definition=synset.definition or original.definition,
            examples=synset.examples or original.examples,
        )
    english = set(tokens(" ".join((original.definition, *original.examples))))

    def is_translated(text: str) -> bool:
        words = [word for word in tokens(text) if word != BREAK]
        return 2 * sum(word in english for word in words) <= len(words)

    return synset._replace(
        definition=synset.definition if is_translated(synset.definition) else "",
        examples=tuple(filter(is_translated, synset.examples)),
    )


def _spellings(lemma: str) -> list[str]:
    """Translators put notes in a lemma, and several words. A name may have a comma of its own."""
    if lemma in _GAPS:
        return []
    lemma = _NOT_SPELT.sub("", lemma.replace("_", " ").strip('"'))
    words = _LIST_COMMA.split(lemma) if lemma.islower() else [lemma]
    return [" ".join(word.split()) for word in words if word.strip()]


class _English:
    """The bundled WordNet, of which only the synsets that are asked for are parsed."""

    def __init__(self) -> None:
        self._lines = synset_lines(wordnet_folder())
        self._in_order = list(self._lines)
        self._parsed: dict[str, Synset] = {}

    def find(self, place: str) -> str | None:
        if (ili := _ILI.fullmatch(place)) and int(ili[1]) <= len(self._in_order):
            return self._in_order[int(ili[1]) - 1]
        return place if place in self._lines else None

    def synset(self, place: str) -> Synset:
        """What relates two English words is taken to relate their meanings, but for a domain."""
        if place not in self._parsed:
            _, synset, pointers = synset_of(self._lines[place])
            lifted = ((kind, to) for _, kind, to in pointers if kind in _BETWEEN_MEANINGS)
            self._parsed[place] = synset._replace(relations=(*synset.relations, *lifted))
        return self._parsed[place]

    def targets(self, place: str, kinds: Collection[str]) -> list[str]:
        return [to for kind, to in self.synset(place).relations if kind in kinds]

    def labels(self, place: str) -> tuple[str, ...]:
        usages, topics = (
            labels_of((kind, self.synset(to).lemmas[0]) for to in self.targets(place, {kind}))
            for kind in ("exemplifies", "domain_topic")
        )
        return (*(label for label in usages if label in _SHARED_USAGES), *topics)


def _relations(
    found: Mapping[str, str], english: _English, settings: BuildingSettings
) -> dict[str, dict[tuple[str, str], None]]:
    """For each synset of ours that has a place in English, (relation, another of ours)."""
    ours = {place: own for own, place in found.items()}
    relations: dict[str, dict[tuple[str, str], None]] = {own: {} for own in found}

    def relate(own: str, kind: str, start: str, through: Collection[str], steps: int) -> list[str]:
        """Relate `own` to our nearest synsets from `start`, passing those we have no word for."""
        ring, seen = [start], {start}
        others = [ours[start]] if start in ours and start != found[own] else []
        while not others and (steps := steps - 1) >= 0:
            beyond = (to for place in ring for to in english.targets(place, through))
            ring = [place for place in dict.fromkeys(beyond) if place not in seen]
            seen.update(ring)
            others = [ours[place] for place in ring if place in ours and place != found[own]]
        relations[own].update(dict.fromkeys((kind, other) for other in others))
        return others

    for own, place in found.items():
        for kind, to in english.synset(place).relations:
            if kind in _UPWARD:
                for above in relate(own, "hypernym", to, _UPWARD, settings.borrowed_broader):
                    relations[above]["hyponym", own] = None
            elif kind == "similar":  # the adjectives of a cluster meet at its head
                relate(own, kind, to, {kind}, 1)
            elif kind in _BETWEEN_MEANINGS or kind == "domain_topic":
                relate(
                    own,
                    "also" if kind == "domain_topic" else kind,
                    to,
                    _UPWARD,
                    settings.borrowed_related,
                )
        if all(kind == "hyponym" for kind, _ in relations[own]):
            relate(own, "also", place, _ANY_WAY, settings.borrowed_around)
    return relations
