"""The concepts of a SKOS thesaurus."""

from collections import Counter

from kozima_graph.loader.formats.ontologies.concepts import Concept, chosen_language
from kozima_graph.loader.formats.ontologies.rdf import Graph, is_deprecated, literals, said, texts

_NO_CONCEPTS = {"ConceptScheme", "owl:Ontology", "Collection", "OrderedCollection"}


def skos_keys(graph: Graph) -> list[str]:
    """The subjects that have a preferred label, and are no scheme or collection."""
    return [
        key
        for key, says in graph.items()
        if says.get("prefLabel") and _NO_CONCEPTS.isdisjoint(said(graph, key, "rdf:type"))
    ]


def skos_concepts(
    name: str, graph: Graph, keys: list[str], asked: str | None
) -> tuple[dict[str, Concept], str]:
    """The concepts and their language, by default the one with the most preferred labels."""
    live = (key for key in keys if not is_deprecated(graph, key))
    tags = Counter(v.language or "" for key in live for v in literals(graph, key, "prefLabel"))
    language = chosen_language(name, tags, asked)
    broader = {key: said(graph, key, "broader") for key in keys}
    for key in keys:
        for narrower in said(graph, key, "narrower"):
            broader.get(narrower, []).append(key)
    concepts = {}
    for key in keys:
        if any(value.language in (language, "") for value in literals(graph, key, "prefLabel")):
            label, *others = texts(graph, key, language, "prefLabel") or [""]
            defined = texts(graph, key, language, "definition", "dc:description", "scopeNote")
            concepts[key] = Concept(
                label,
                "".join(defined[:1]),
                others + texts(graph, key, language, "altLabel"),
                broader[key],
                said(graph, key, "related"),
                is_obsolete=is_deprecated(graph, key),
                hidden_names=tuple(texts(graph, key, language, "hiddenLabel")),
            )
    return concepts, language
