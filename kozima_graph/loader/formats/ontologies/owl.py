"""The classes of an OWL or RDFS ontology. One of the OBO Foundry reads as its OBO release does."""

import re
from collections import Counter
from urllib.parse import unquote

from kozima_graph.loader.formats.entries.markup import plain_literal
from kozima_graph.loader.formats.ontologies.concepts import (
    Concept,
    chosen_language,
    namespace,
    note_unnamed,
    own_namespace,
)
from kozima_graph.loader.formats.ontologies.rdf import (
    BLANK,
    OBO,
    Graph,
    is_deprecated,
    literals,
    said,
)

DEFINITION = f"{OBO}IAO_0000115"

_CLASSES = {"owl:Class", "rdfs:Class", "owl:DeprecatedClass"}
_LABELS = ("prefLabel", "rdfs:label")
_ELUCIDATION = f"{OBO}IAO_0000600"  # what the Foundry gives a term that is too basic to define
_DEFINING = re.compile(
    r"(?i)(?!.*(?:logic|formal|deprecated|obsolete|previous|\b(?:old|of|for)\b)).*definition"
)
_RUN_TOGETHER = re.compile(r"(?:[A-Z][a-z]+){2,}|\w+_\w+")
_OF_SKOS = ("Concept", "ConceptScheme", "Collection", "OrderedCollection", "Label")
_EXACT = ("oboInOwl:hasExactSynonym", "altLabel")
_NEAR = tuple(f"oboInOwl:has{scope}Synonym" for scope in ("Related", "Broad", "Narrow", ""))
_FILLERS = ("owl:someValuesFrom", "owl:allValuesFrom", "owl:onClass")
_BUILT_IN = (BLANK, "owl:", "rdfs:", "rdf:")
_OBO_ID = re.compile(rf"{re.escape(OBO)}([A-Za-z][A-Za-z_]*)_([^\W_]+)")
_WORD_GAP = re.compile(
    r"_+|(?<=[a-z\d])(?=[A-Z][a-z])|(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})"
)


def owl_keys(graph: Graph) -> list[str]:
    """The classes that have addresses."""
    return [
        key
        for key, says in graph.items()
        if not (key.startswith(_BUILT_IN) or key in _OF_SKOS)
        and (says.get("rdfs:subClassOf") or _CLASSES.intersection(said(graph, key, "rdf:type")))
    ]


def short_id(key: str) -> str:
    """The id that an OBO file has for an address, such as `GO:0000001`; else the address."""
    found = _OBO_ID.fullmatch(key)
    return f"{found[1]}:{found[2]}" if found else key


def owl_concepts(
    name: str, graph: Graph, keys: list[str], asked: str | None
) -> tuple[dict[str, Concept], str]:
    """The classes by their addresses, and their language, by default the commonest.

    Ontologies mix texts that have a language tag with texts that have none, so both are read.
    """
    named = {key: found for key in keys if (found := literals(graph, key, *_LABELS))}
    # Where definitions have the OBO Foundry's property, a comment is only a remark.
    of_foundry = sum(bool(graph[key].get(DEFINITION)) or short_id(key) != key for key in named)
    is_foundry = 2 * of_foundry > len(named)
    defining = [DEFINITION, "definition", "dc:description", *_own_definitions(graph, keys)]
    defining += [_ELUCIDATION] if is_foundry else [_ELUCIDATION, "rdfs:comment"]
    tags = Counter(v.language or "" for k in keys for v in literals(graph, k, *_LABELS, *defining))
    language = chosen_language(name, tags, asked)
    tag = language or chosen_language(name, Counter({t: tags[t] for t in tags if t}), None)
    usual = {one for key in graph for one in said(graph, key, "oboInOwl:default-namespace")}
    own = own_namespace(keys)
    are_run_together = not any(" " in label.text for found in named.values() for label in found)
    order = dict.fromkeys((language, tag, ""))

    def texts(key: str, *properties: str) -> list[str]:
        """Each property's texts in turn. Those in the language come first, and a long comment."""
        values = (
            sorted(literals(graph, key, one), key=lambda v: -len(v.text) * (one == "rdfs:comment"))
            for one in properties
        )
        found = (v.text for some in values for code in order for v in some if v.language == code)
        plain = (" ".join(text.split()) if is_foundry else plain_literal(text) for text in found)
        return list(filter(None, plain))

    concepts, unnamed = {}, 0
    for key in keys:
        labels, is_obsolete = texts(key, *_LABELS), is_deprecated(graph, key)
        definition = "".join(texts(key, *defining)[:1])
        if not (labels or definition or is_obsolete):
            unnamed += key in named
            if key in named or short_id(key) != key or namespace(key) != own:
                continue  # it belongs to another language, or to another ontology
        if (
            are_run_together
            and labels
            and _RUN_TOGETHER.fullmatch(labels[0])
            and key.endswith(labels[0])
        ):
            labels.insert(0, _name_in(key))
        label, *others = labels or [_name_in(key)]
        broader, related = _relations(graph, key, with_equivalents=not is_foundry)
        spaces = (one for one in said(graph, key, "oboInOwl:hasOBONamespace") if one not in usual)
        concepts[key] = Concept(
            label,
            definition,
            others + sorted(texts(key, *_EXACT), key=str.lower),
            broader,
            related,
            tuple(sorted(texts(key, *_NEAR), key=str.lower)),
            tuple(space.replace("_", " ") for space in spaces),
            is_obsolete,
            tuple(texts(key, "hiddenLabel")),
        )
    note_unnamed(name, unnamed, unnamed + len(concepts), tag)
    return concepts, language


def _own_definitions(graph: Graph, keys: list[str]) -> list[str]:
    """The properties that are called `definition` or the like, the most used first."""
    counts = Counter(one for key in keys for one, values in graph[key].items() if values)
    return [
        one
        for one, _ in counts.most_common()
        if any(map(_DEFINING.fullmatch, [_name_in(one), *said(graph, one, "rdfs:label")]))
    ]


def _name_in(key: str) -> str:
    """The words at the end of an address: `RedWine` gives `red wine`."""
    if short_id(key) != key:
        return short_id(key)
    key = key.rstrip("/#")
    words = _WORD_GAP.sub(" ", unquote(key.removeprefix(namespace(key)))).split()
    return " ".join(word.lower() if word.istitle() else word for word in words)


def _relations(graph: Graph, key: str, with_equivalents: bool) -> tuple[list[str], list[str]]:
    """A class's named superclasses, and the classes that its restrictions name."""
    equivalents = said(graph, key, "owl:equivalentClass") if with_equivalents else []
    parents = said(graph, key, "rdfs:subClassOf") + [e for e in equivalents if e.startswith(BLANK)]
    broader, related, seen = [], [("", to) for to in said(graph, key, "related")], set()
    for parent in parents:  # it grows by the members of each intersection
        if not parent.startswith(BLANK):
            broader.append(parent)
        elif parent not in seen:
            seen.add(parent)
            parents.extend(said(graph, parent, "owl:intersectionOf", "rdf:first", "rdf:rest"))
            relation = "".join(said(graph, parent, "owl:onProperty"))
            related += [(relation, to) for to in said(graph, parent, *_FILLERS)]
    return (
        sorted(to for to in broader if not to.startswith(_BUILT_IN)),
        [to for _, to in sorted(related) if not to.startswith(_BUILT_IN)],
    )
