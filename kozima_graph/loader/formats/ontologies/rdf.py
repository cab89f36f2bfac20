"""RDF in Turtle, N-Triples, RDF/XML or JSON-LD, as what is said of each subject."""

import json
import logging
import re
import warnings
from collections import defaultdict
from collections.abc import Iterable
from contextlib import suppress
from itertools import accumulate
from typing import Any, NamedTuple
from xml.parsers import expat

from kozima_graph.errors import InputError
from kozima_graph.files import limits
from kozima_graph.files.odd_records import OddRecords
from kozima_graph.loader.formats.entries.markup import plain_literal

_SYNTAXES = {
    "turtle": re.compile(
        r"(?:\s*+#[^\r\n]*+)*+\s*+(?:@prefix\s|@base\s|(?i:prefix\s+[\w.-]*:\s*<|base\s+<\w+:)"
        r"|(?:<\w+:[^<>\s]*+>|_:\w+)\s+(?:<\w+:[^<>\s]*+>|a\s))"
    ),
    "xml": re.compile(r"(?s)\s*<(?=.*?<(?:\w+:)?RDF\s)|\s*<(?:\w+:)?RDF\s"),
    "json-ld": re.compile(r'(?s)\s*(?:\[\s*)?\{.*?"@(?:context|graph|id)"\s*:'),
}
_PREFIXES = {
    "http://www.w3.org/2004/02/skos/core#": "",
    "http://www.w3.org/2008/05/skos-xl#": "",
    "http://www.w3.org/1999/02/22-rdf-syntax-ns#": "rdf:",
    "http://www.w3.org/2000/01/rdf-schema#": "rdfs:",
    "http://www.w3.org/2002/07/owl#": "owl:",
    "http://www.geneontology.org/formats/oboInOwl#": "oboInOwl:",
    "http://purl.org/dc/terms/": "dc:",
    "http://purl.org/dc/elements/1.1/": "dc:",
    "http://creativecommons.org/ns#": "dc:",
}
_DIRECTIVE = re.compile(r"(?im)^@?(?:prefix|base)\s[^\n]*>[ \t.]*\n")
_STATEMENT_END = re.compile(r"(?<=\.\n)(?![ \t])|(?<=\.\x20\n)(?![ \t])")
_AT_MARGIN = re.compile(r"\n(?=\S)")
_ENTITY = re.compile(r"&(?!(?:amp|lt|gt|quot|apos);)([^&;#]++);")
_LONGEST_ENTITY = 1000  # characters; an entity stands for the start of an address
_PATIENCE = 200  # how far bad statements may outnumber good ones before the rest is not tried
_BASE = "file:///"  # so that a relative id does not depend on the working folder
OBO = "http://purl.obolibrary.org/obo/"
BLANK = "_:"
"""What the id of a blank node starts with."""


class Value(NamedTuple):
    text: str
    language: str | None
    """Empty for a text with no tag, and None for an id."""


Graph = dict[str, defaultdict[str, list[Value]]]


def syntax_of(start: str) -> str:
    """rdflib's name for the syntax of a file that starts so; empty if it is not RDF."""
    return next((key for key, pattern in _SYNTAXES.items() if pattern.match(start)), "")


def said(graph: Graph, key: str, *properties: str) -> list[str]:
    """The ids or texts that these properties of a subject have."""
    says = graph.get(key)
    return [value.text for one in properties for value in says.get(one, ())] if says else []


def literals(graph: Graph, key: str, *properties: str) -> list[Value]:
    """The texts of properties, be they their values or, as in SKOS-XL, those of their values."""
    found = []
    for one in properties:
        found += (values := graph[key].get(one, []))
        for value in values:
            if value.language is None and value.text in graph:
                found += graph[value.text]["literalForm"] + graph[value.text]["rdf:value"]
    return [value for value in found if value.language is not None]


def texts(graph: Graph, key: str, language: str, *properties: str) -> list[str]:
    """The plain texts in a language; failing those, the ones that have no language tag."""
    found = literals(graph, key, *properties)
    own = [v for v in found if v.language == language] or [v for v in found if not v.language]
    return list(filter(None, (plain_literal(value.text) for value in own)))


def is_deprecated(graph: Graph, key: str) -> bool:
    marks = said(graph, key, "owl:deprecated", "rdf:type")
    return not {"true", "1", "owl:DeprecatedClass"}.isdisjoint(marks)


def whole(name: str, pieces: Iterable[str]) -> str:
    """The text in one piece, with LF for each line's end."""
    kept, size = [], 0
    for piece in pieces:
        kept.append(piece)
        if (size := size + len(piece)) > limits.WHOLE_BYTES:
            raise InputError(f"{name} is over {limits.WHOLE_BYTES // limits.GIB} GiB; split it")
    return "".join(kept).replace("\r\n", "\n").replace("\r", "\n")


def rdf_graph(name: str, text: str) -> Graph:
    """What is said of each subject, all in sorted order, since RDF has no order."""
    import rdflib

    syntax = syntax_of(text)
    log = logging.getLogger("rdflib.term")
    was_disabled, log.disabled = log.disabled, True  # it prints a traceback for an odd date
    try:
        if syntax == "json-ld":
            json.loads(text, object_hook=lambda found: _self_contained(name, found))
        elif syntax == "xml":  # the text is decoded already
            text = re.sub(r"\A\s*<\?xml\s[^>]*>", "", text)
            _check_entities(name, text)
        parsed = _parsed_turtle(name, text) if syntax == "turtle" else _parsed(text, syntax)
    except (InputError, Warning):
        raise
    except Exception as error:  # each parser has errors of its own
        raise InputError(f"{name} is {_broken(error)}") from error
    finally:
        log.disabled = was_disabled

    def key(node: object) -> str:
        return f"{BLANK}{node}" if isinstance(node, rdflib.BNode) else short_name(str(node))

    graph: Graph = {}
    for subject, predicate, value in sorted(parsed, key=lambda triple: tuple(map(str, triple))):
        if isinstance(value, rdflib.Literal):
            one = Value(str(value), (value.language or "").lower().partition("-")[0])
        else:
            one = Value(key(value), None)
        says = graph.setdefault(key(subject), defaultdict(list))
        says[short_name(str(predicate))].append(one)
    return graph


def _check_entities(name: str, text: str) -> None:
    """Allow the entities that abbreviate addresses, but none that is long or in another file."""
    sizes: dict[str, int] = {}

    def declared(entity: str, _is_parameter: bool, value: str | None, *_: object) -> None:
        if value is None:
            raise InputError(
                f"{name} has the entity &{entity}; in another file, which is never fetched; "
                "put its text in this file"
            )
        inner = (sizes.get(one, _LONGEST_ENTITY) for one in _ENTITY.findall(value))
        if sizes.setdefault(entity, len(value) + sum(inner)) > _LONGEST_ENTITY:
            raise InputError(
                f"{name} has the entity &{entity};, which has over {_LONGEST_ENTITY:,} characters "
                "or uses a later one; write its text where it is used"
            )

    if "<!ENTITY" in text:
        parser = expat.ParserCreate()
        parser.EntityDeclHandler = declared
        parser.Parse(text, True)


def _parsed(text: str, syntax: str) -> Any:
    import rdflib

    with warnings.catch_warnings(action="ignore"):
        if syntax == "json-ld":  # it may put its triples into named graphs
            (graphs := rdflib.Dataset()).parse(data=text, format=syntax, publicID=_BASE)
            return {quad[:3] for quad in graphs.quads()}
        return rdflib.Graph().parse(data=text, format=syntax, publicID=_BASE)


def _broken(error: Exception) -> str:
    reason = re.sub(r"\Aat line \d+ of <\S*>: | at \^ in: .*", "", " ".join(str(error).split()))
    reason = re.sub(r"\A\S*:(\d+):\d+: (.*)", r"\2, on line \1", reason)
    return f"broken RDF ({reason[:100] or type(error).__name__}); correct it or fetch it again"


def _parsed_turtle(name: str, text: str) -> Any:
    """The triples of Turtle or N-Triples, less the statements that cannot be parsed."""
    with suppress(Exception):
        return _parsed(text, "turtle")
    odd, prefixes = OddRecords(name, "statement"), "".join(_DIRECTIVE.findall(text))
    statements = _STATEMENT_END.split(_DIRECTIVE.sub("\n", text))
    lines = accumulate((statement.count("\n") for statement in statements), initial=1)

    def sound(some: list[tuple[int, str]]) -> str:
        """Halving finds a few bad statements among many with little parsing."""
        try:
            _parsed(prefixes + (joined := "".join(statement for _, statement in some)), "turtle")
        except Exception as error:
            if half := len(some) // 2:
                return sound(some[:half]) + sound(some[half:])
            line, statement = some[0]
            line += statement.count("\n") - (statement := statement.lstrip()).count("\n")
            odd.leave_out(line, _broken(error))
            if odd.left_out > odd.kept + _PATIENCE:
                odd.report()
            if not (after := _AT_MARGIN.search(statement)):  # one that lacks its end runs on
                return ""
            return sound([(line + statement.count("\n", 0, after.end()), statement[after.end() :])])
        odd.kept += len(some)
        return joined

    kept = sound([pair for pair in zip(lines, statements, strict=False) if pair[1].strip()])
    odd.report()
    return _parsed(prefixes + kept, "turtle")


def short_name(address: str) -> str:
    """An address as the graph has it: `owl:Class` for OWL's, and `broader` for SKOS's."""
    for prefix, short in _PREFIXES.items():
        if address.startswith(prefix):
            return short + address[len(prefix) :]
    return address.removeprefix(_BASE)


def _self_contained(name: str, found: dict[str, Any]) -> dict[str, Any]:
    """The parser would fetch a context that is given by its address."""
    context = found.get("@context")
    contexts = context if isinstance(context, list) else [context]
    if "@import" in found or not all(isinstance(one, dict | None) for one in contexts):
        raise InputError(
            f"{name} is JSON-LD whose context is in another file, which is never fetched; "
            "put the context in it, or use the Turtle or RDF/XML release"
        )
    return found
