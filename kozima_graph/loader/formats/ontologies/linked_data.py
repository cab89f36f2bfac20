"""A SKOS thesaurus or an OWL ontology, in any syntax of RDF or as OBO Graphs JSON."""

from collections.abc import Iterable

from kozima_graph.errors import InputError, warn
from kozima_graph.files.odd_records import OddRecords
from kozima_graph.loader.formats.ontologies.concepts import (
    Concept,
    checked_concept,
    concept_entries,
    concept_statements,
)
from kozima_graph.loader.formats.ontologies.obo_graphs import is_obo_graphs, obo_graph
from kozima_graph.loader.formats.ontologies.owl import DEFINITION, owl_concepts, owl_keys, short_id
from kozima_graph.loader.formats.ontologies.rdf import (
    OBO,
    Graph,
    rdf_graph,
    said,
    syntax_of,
    texts,
    whole,
)
from kozima_graph.loader.formats.ontologies.skos import is_concept, skos_concepts, skos_keys
from kozima_graph.loader.formats.ontologies.subject_lines import subject_lines
from kozima_graph.loader.formats.request import Request
from kozima_graph.model.glosseme import Glosseme


def is_linked_data(start: str) -> bool:
    return is_obo_graphs(start) or bool(syntax_of(start))


def read_linked_data(name: str, pieces: Iterable[str], request: Request) -> Glosseme:
    """Read the file's classes or its SKOS concepts, whichever it has more of."""
    text = whole(name, pieces)
    graph = obo_graph(name, text) if is_obo_graphs(text) else rdf_graph(name, text)
    classes, labelled = owl_keys(graph), skos_keys(graph)
    if not (classes or labelled):
        raise InputError(
            f"{name} is RDF with no skos:prefLabel and no owl:Class; give SKOS, OWL or a table of "
            "definitions. Properties and individuals are not read, and no import is fetched."
        )
    is_owl = _is_owl(name, graph, classes, labelled)
    read, keys = (owl_concepts, classes) if is_owl else (skos_concepts, labelled)
    found, language = read(name, graph, keys, request.language)
    id_of = short_id if is_owl else str
    odd, concepts = OddRecords(name, "concept", "id"), dict[str, Concept]()
    for key, concept in found.items():
        broader, related = (list(map(id_of, ids)) for ids in (concept.broader, concept.related))
        for sound in odd.parsed([(repr(key[-60:]), concept)], checked_concept):
            concepts[id_of(key)] = sound._replace(broader=broader, related=related)
    odd.report()
    kinds = {"ConceptScheme", "owl:Ontology"}
    schemes = [key for key in graph if kinds.intersection(said(graph, key, "rdf:type"))]
    if request.statements is not None:
        syntax = "json-ld" if is_obo_graphs(text) else syntax_of(text)
        lines = {id_of(key): line for key, line in subject_lines(text, found, syntax).items()}
        ontology = "".join(schemes[:1]).removeprefix(OBO).replace("/", ".").partition(".")[0]
        elsewhere = {id_of(key) for key in graph if said(graph, key, "prefLabel", "rdfs:label")}
        request.statements.extend(concept_statements(concepts, lines, ontology, elsewhere))
    collection = concept_entries(concepts, {}, request.settings)
    glosseme = collection.glosseme(request.settings, *_terms_of_use(graph, schemes, language))
    return glosseme._replace(language=language or None)


def _is_owl(name: str, graph: Graph, classes: list[str], labelled: list[str]) -> bool:
    """Whether a file describes more classes than SKOS concepts that have a preferred label.

    What is declared as both is a concept, unless it is defined as the OBO Foundry does it.
    """
    declared = set(classes)

    def counts(key: str) -> bool:
        if key in declared:
            return is_concept(graph, key) and not said(graph, key, DEFINITION)
        return not any("Property" in kind for kind in said(graph, key, "rdf:type"))

    concepts = {key for key in labelled if said(graph, key, "prefLabel") and counts(key)}
    described = sum(len(graph[key]) > 1 for key in declared - concepts)
    is_owl = bool(classes) and (described > len(concepts) or not concepts)
    if is_owl and any(is_concept(graph, key) for key in set(labelled) - declared):
        warn(f"{name}: read its OWL classes, and left out its SKOS concepts")
    elif not is_owl and declared - set(labelled):
        warn(f"{name}: read its SKOS concepts, and left out its OWL classes")
    return is_owl


def _terms_of_use(graph: Graph, schemes: list[str], language: str) -> tuple[str, str]:
    """The licence and the credit."""
    licences = [licence for key in schemes for licence in said(graph, key, "dc:license")]
    credits = [
        text
        for key in schemes
        for one in ("title", "creator", "publisher", "rights")
        for text in texts(graph, key, language, f"dc:{one}")
    ]
    return "".join(licences[:1]), ", ".join(credits[:4])
