"""The concepts of a SKOS thesaurus."""

from collections import Counter

from kozima_graph.loader.formats.ontologies.concepts import Concept, chosen_language, note_unnamed
from kozima_graph.loader.formats.ontologies.rdf import Graph, is_deprecated, literals, said, texts

_NO_CONCEPTS = {"ConceptScheme", "owl:Ontology", "Collection", "OrderedCollection"}
_DEFINITIONS = ("definition", "dc:description", "scopeNote")


def is_concept(graph: Graph, key: str) -> bool:
    return "Concept" in said(graph, key, "rdf:type")


def skos_keys(graph: Graph) -> list[str]:
    """The subjects that have a label, and are no scheme or collection."""
    return [
        key
        for key, says in graph.items()
        if says.get(_label(graph, key)) and _NO_CONCEPTS.isdisjoint(said(graph, key, "rdf:type"))
    ]


def _label(graph: Graph, key: str) -> str:
    """The property that names a subject. A plain label counts only for a declared concept."""
    is_plain = not graph[key].get("prefLabel") and is_concept(graph, key)
    return "rdfs:label" if is_plain else "prefLabel"


def skos_concepts(
    name: str, graph: Graph, keys: list[str], asked: str | None
) -> tuple[dict[str, Concept], str]:
    """The concepts and their language, by default the one with the most preferred labels."""
    labels = {key: literals(graph, key, _label(graph, key)) for key in keys}
    live = [key for key in keys if not is_deprecated(graph, key)]
    tags = Counter(value.language or "" for key in live for value in labels[key])
    language = chosen_language(name, tags, asked)
    broader = {key: said(graph, key, "broader") for key in keys}
    for key in keys:
        broader[key] += (to for to in said(graph, key, "rdfs:subClassOf") if to in labels)
        for narrower in said(graph, key, "narrower"):
            broader.get(narrower, []).append(key)
    concepts = {}
    for key in keys:
        if any(value.language in (language, "") for value in labels[key]):
            label, *others = texts(graph, key, language, _label(graph, key)) or [""]
            defined = texts(graph, key, language, *_DEFINITIONS)
            defined += texts(graph, key, language, "rdfs:comment")
            concepts[key] = Concept(
                label,
                "".join(defined[:1]),
                others + texts(graph, key, language, "altLabel"),
                broader[key],
                said(graph, key, "related"),
                is_obsolete=is_deprecated(graph, key),
                hidden_names=tuple(texts(graph, key, language, "hiddenLabel")),
            )
    note_unnamed(name, sum(key not in concepts for key in live), len(live), language)
    return concepts, language
