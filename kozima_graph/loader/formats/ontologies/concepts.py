"""Ontologies and thesauri as Glossème: what OBO and SKOS have in common.

As in a wordnet, a unit holds the synonyms and broader terms as its head-part, and the definition
and the related terms as det-parts.
"""

from collections import Counter
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from kozima_graph.files.odd_records import checked_text
from kozima_graph.loader.formats.entries.articles import shortened
from kozima_graph.loader.formats.entries.collection import EntryCollection
from kozima_graph.loader.formats.entries.headword_notes import headword_of
from kozima_graph.loader.formats.entries.markup import plain_text, with_mentions_escaped
from kozima_graph.loader.formats.entries.odd_records import checked_headword
from kozima_graph.loader.formats.entries.phrases import unit_of, with_parts
from kozima_graph.model.glosseme import BROADER, NOUN, RELATED, STRETCH, SYNONYM, Reference, Unit
from kozima_graph.model.settings import BuildingSettings
from kozima_graph.model.statements import Statement


class Concept(NamedTuple):
    name: str
    definition: str
    synonyms: list[str]
    """Other names for just this concept."""
    broader: list[str]
    """The ids of broader concepts. Here and in `related`, an id that leads nowhere is ignored."""
    related: list[str]
    near_names: tuple[str, ...] = ()
    """Names for nearly the same concept."""
    labels: tuple[str, ...] = ()
    is_obsolete: bool = False


def checked_concept(concept: Concept) -> Concept:
    """The concept, unless it is an odd record, whose name must not reach the concepts below it."""
    checked_headword(concept.name)
    checked_text("".join((concept.definition, *concept.synonyms, *concept.near_names)))
    return concept


def concept_statements(
    concepts: Mapping[str, Concept], lines: Mapping[str, int], ontology: str = ""
) -> Iterator[Statement]:
    """What the file says of each concept, in the order of its lines.

    The file's own ids are those with the prefix `ontology`, or else with the commonest namespace.
    """
    counts = Counter(map(_namespace, concepts))
    own = {space for space in counts if space.lower() == f"{ontology.lower()}:"}
    own = own or {space for space, _ in counts.most_common(1)}
    for key in sorted(concepts, key=lambda key: lines.get(key, 0)):
        concept = concepts[key]
        targets = dict.fromkeys(concept.broader + concept.related)
        yield Statement(
            concept.name or key,
            lines.get(key, 0),
            " ".join(plain_text(with_mentions_escaped(concept.definition)).split()),
            key,
            tuple(name for name in dict.fromkeys(concept.synonyms) if name != concept.name),
            tuple(dict.fromkeys(concept.broader)),
            tuple(to for to in targets if to in concepts or _namespace(to) in own),
            is_obsolete=concept.is_obsolete,
        )


def _namespace(key: str) -> str:
    return key[: max(map(key.rfind, "#/:")) + 1]


def concept_entries(
    concepts: Mapping[str, Concept], outside: Mapping[str, str], settings: BuildingSettings
) -> EntryCollection:
    """A noun for each concept in use, by id. `outside` has names for the ids of other files."""
    concepts = {key: concept for key, concept in concepts.items() if not concept.is_obsolete}
    collection = EntryCollection()
    names = {**outside, **{key: concept.name for key, concept in concepts.items()}}
    for key, concept in concepts.items():
        # Brackets may be part of a term, so only another name is taken out of them.
        headword = headword_of(concept.name)
        name, aliases = headword[:2] if headword.aliases else (concept.name, ())
        synonyms = [
            s for s in dict.fromkeys([*aliases, *concept.synonyms]) if s.lower() != name.lower()
        ]
        broader, related = (
            [names[to] for to in dict.fromkeys(ids) if to in names and to != key]
            for ids in (concept.broader, concept.related)
        )
        head = {
            SYNONYM: synonyms[: settings.most_synonyms],
            BROADER: broader[: settings.most_related],
        }
        related = [*concept.near_names, *related][: settings.most_related]
        unit = _unit(name, concept.definition, head, related)
        stated = tuple(
            Reference(concepts[to].name, to, origin, origin == BROADER)
            for origin, ids in ((BROADER, concept.broader), (RELATED, concept.related))
            if all(to in concepts or to not in outside for to in ids)
            and not (origin == RELATED and (concept.near_names or not concept.definition))
            for to in [to for to in dict.fromkeys(ids) if to in concepts and to != key][
                : settings.most_related
            ]
        )
        collection.add(
            name,
            NOUN,
            unit._replace(sense=key, labels=concept.labels, meaning=key, references=stated),
        )
        collection.name(name, *synonyms, word_class=NOUN)
        if headword.hints:
            collection.name(name, headword.name, word_class=NOUN)
    return collection


def _unit(name: str, definition: str, head: dict[str, list[str]], related: list[str]) -> Unit:
    """A concept's unit. With no definition, the words of its name stand in for one."""
    unit = unit_of(shortened(definition)) if definition else Unit(name, origins=(RELATED,))
    unit = with_parts(unit, RELATED, ", ".join(related))
    stretches = {
        origin: ", ".join(words).replace(STRETCH, ",") for origin, words in head.items() if words
    }
    if not stretches:
        return unit
    return unit._replace(
        head=f"{STRETCH} ".join(stretches.values()),
        dets=(unit.head, *unit.dets),
        origins=(STRETCH.join(stretches), *unit.origins),
    )
