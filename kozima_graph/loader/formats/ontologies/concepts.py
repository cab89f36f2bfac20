"""Ontologies and thesauri as Glossème: what OBO, OWL, SKOS and TBX have in common.

As in a wordnet, a unit holds the synonyms and broader terms as its head-part, and the definition
and the related terms as det-parts.
"""

from collections import Counter
from collections.abc import Container, Iterable, Iterator, Mapping
from typing import NamedTuple

from kozima_graph.errors import InputError, warn
from kozima_graph.files.odd_records import checked_text
from kozima_graph.loader.formats.entries.articles import shortened
from kozima_graph.loader.formats.entries.collection import EntryCollection
from kozima_graph.loader.formats.entries.headword_notes import headword_of
from kozima_graph.loader.formats.entries.markup import plain_literal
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
    hidden_names: tuple[str, ...] = ()
    """Names that find the concept but are not to be used, such as misspellings."""
    word_class: str = NOUN


def chosen_language(name: str, tags: Counter[str], asked: str | None, own: str = "") -> str:
    """The language to read: the one asked for, else the file's `own`, else the commonest.

    `tags` counts the names in each language. The empty tag is for those that state none.
    """
    stated = sorted(filter(None, tags), key=lambda tag: (tag != own, -tags[tag], tag != "en", tag))
    if asked and asked not in stated and stated and not tags[""]:
        raise InputError(
            f"{name} has no labels in {asked!r}; give --language one of: "
            + ", ".join(sorted(stated))
        )
    if asked or not stated or tags[""] > tags[stated[0]]:
        return asked or ""
    if others := ", ".join(sorted(stated[1:])):
        warn(f"{name}: read {stated[0]} and left out {others}; choose with --language")
    return stated[0]


def note_unnamed(name: str, left_out: int, total: int, language: str) -> None:
    """Say how many concepts were left out because they are named only in other languages."""
    if left_out:
        warn(
            f"{name}: left out {left_out:,} of {total:,} concepts for having no name in "
            f"{language or 'the main language'}"
        )


def checked_concept(concept: Concept) -> Concept:
    """The concept, unless it is an odd record, whose name must not reach the concepts below it."""
    checked_headword(concept.name)
    checked_text("".join((concept.definition, *concept.synonyms, *concept.near_names)))
    return concept


def concept_statements(
    concepts: Mapping[str, Concept],
    lines: Mapping[str, int],
    ontology: str = "",
    elsewhere: Container[str] = (),
) -> Iterator[Statement]:
    """What the file says of each concept, in the order of its lines.

    `elsewhere` has the ids that the file declares, but that were not read as concepts.
    """
    own = own_namespace(concepts, ontology)
    for key in sorted(concepts, key=lambda key: lines.get(key, 0)):
        concept = concepts[key]
        targets = dict.fromkeys(concept.broader + concept.related)
        yield Statement(
            concept.name or key,
            lines.get(key, 0),
            plain_literal(concept.definition),
            key,
            tuple(name for name in dict.fromkeys(concept.synonyms) if name != concept.name),
            tuple(dict.fromkeys(concept.broader)),
            tuple(
                to
                for to in targets
                if to in concepts or (namespace(to) == own and to not in elsewhere)
            ),
            is_obsolete=concept.is_obsolete,
        )


def own_namespace(keys: Iterable[str], ontology: str = "") -> str:
    """What a file's own ids start with: the prefix that is named `ontology`, or the commonest."""
    counts = Counter(map(namespace, keys))
    return max(
        counts, key=lambda one: (one.lower() == f"{ontology.lower()}:", counts[one]), default=""
    )


def namespace(key: str) -> str:
    """An id up to its last `#`, `/` or `:`."""
    return key[: max(map(key.rfind, "#/:")) + 1]


def concept_entries(
    concepts: Mapping[str, Concept], outside: Mapping[str, str], settings: BuildingSettings
) -> EntryCollection:
    """An entry for each concept in use, by id. `outside` has names for the ids of other files."""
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
            concept.word_class,
            unit._replace(sense=key, labels=concept.labels, meaning=key, references=stated),
        )
        collection.name(name, *synonyms, word_class=concept.word_class)
        if headword.hints:
            collection.name(name, headword.name, word_class=concept.word_class)
    for concept in concepts.values():
        collection.name(concept.name, *concept.hidden_names)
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
