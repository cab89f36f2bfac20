"""OBO Graphs JSON, as the RDF that it abbreviates."""

import json
import re
from collections import defaultdict
from typing import Any

from kozima_graph.errors import InputError
from kozima_graph.files.streams import fault
from kozima_graph.loader.formats.ontologies.owl import DEFINITION
from kozima_graph.loader.formats.ontologies.rdf import BLANK, Graph, Value, said, short_name

_START = re.compile(r'(?s)\s*\{\s*(?:"(?:@context|meta)"\s*:.*?)?"graphs"\s*:\s*\[')
_NOT_OF_CLASSES = ("subPropertyOf", "inverseOf", "type")


def is_obo_graphs(start: str) -> bool:
    return bool(_START.match(start))


def obo_graph(name: str, text: str) -> Graph:
    graph: Graph = {}
    try:
        for one in json.loads(text)["graphs"]:
            _add(graph, one)
    except json.JSONDecodeError as error:
        reason = f"broken JSON ({error.msg}); correct it or fetch it again"
        raise fault(name, error.lineno, reason) from None
    except (AttributeError, KeyError, TypeError, ValueError, RecursionError) as error:
        raise InputError(
            f"{name} is not OBO Graphs JSON, in which each node has an id and each edge a sub, a "
            "pred and an obj; correct it, or use the OBO or OWL release"
        ) from error
    return dict(sorted(graph.items()))


def _add(graph: Graph, one: dict[str, Any]) -> None:
    def say(subject: str, predicate: str, value: str | None, language: str | None = "") -> None:
        if value:
            says = graph.setdefault(short_name(subject), defaultdict(list))
            text = short_name(value) if language is None else value.strip()
            says[short_name(predicate)].append(Value(text, language))

    ontology = {"id": one.get("id") or "ontology", "meta": one.get("meta"), "type": "ONTOLOGY"}
    nodes: list[Any] = [ontology, *(one.get("nodes") or ())]
    for node in nodes:
        key, meta = node["id"], node.get("meta") or {}
        kind = {"CLASS": "owl:Class", "ONTOLOGY": "owl:Ontology"}.get(node.get("type", "CLASS"))
        say(key, "rdf:type", kind, None)
        say(key, "rdfs:label", node.get("lbl"))
        say(key, DEFINITION, (meta.get("definition") or {}).get("val"))
        say(key, "owl:deprecated", "true" if meta.get("deprecated") else None)
        for comment in meta.get("comments") or ():
            say(key, "rdfs:comment", comment)
        for synonym in meta.get("synonyms") or ():
            say(key, f"oboInOwl:{synonym.get('pred', 'hasSynonym')}", synonym.get("val"))
        for value in meta.get("basicPropertyValues") or ():
            say(key, value["pred"], value.get("val"))
    for edge in one.get("edges") or ():
        if edge["pred"] == "is_a":
            say(edge["sub"], "rdfs:subClassOf", edge["obj"], None)
        elif edge["pred"] not in _NOT_OF_CLASSES and said(graph, edge["sub"], "rdf:type"):
            restriction = f"{BLANK}{len(graph)}"
            say(edge["sub"], "rdfs:subClassOf", restriction, None)
            say(restriction, "owl:onProperty", edge["pred"], None)
            say(restriction, "owl:someValuesFrom", edge["obj"], None)
