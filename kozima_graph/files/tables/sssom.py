"""Confident matches as SSSOM/TSV, the Simple Standard for Sharing Ontological Mappings."""

import csv
import json
import re
from collections.abc import Iterable, Mapping
from typing import Any, TextIO
from urllib.parse import quote
from uuid import NAMESPACE_URL, uuid5

from kozima_graph.errors import InputError, listed, printable, warn
from kozima_graph.files.tables.row_writer import csv_cell
from kozima_graph.version import VERSION

_PREFIX = r"[A-Za-z][A-Za-z0-9_.-]*"
_IRI = re.compile(r"((?:[a-z][a-z0-9+.-]*://|urn:)\S*[/#:=])([^/#:=\s]+)")
_CURIE = re.compile(rf"({_PREFIX}):([^\s|]+)|([A-Za-z][A-Za-z0-9]*)_(\w*\d\w*)")
_ADDRESS = re.compile(r"[a-z][a-z0-9+.-]*:[^\s\"<>\\^`{|}]+")
_OBO = "http://purl.obolibrary.org/obo/"
_PLACEHOLDER = "https://example.org/"
_BUILT_IN = {
    "owl": "http://www.w3.org/2002/07/owl#",
    "rdf": "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
    "rdfs": "http://www.w3.org/2000/01/rdf-schema#",
    "semapv": "https://w3id.org/semapv/vocab/",
    "skos": "http://www.w3.org/2004/02/skos/core#",
    "sssom": "https://w3id.org/sssom/",
}
_COLUMNS = (
    "subject_id", "subject_label", "predicate_id", "object_id", "object_label",
    "mapping_justification", "similarity_score", "comment",
)  # fmt: skip


def write_sssom(
    stream: TextIO, matches: Iterable[Any], prefixes: Mapping[str, str] | None = None
) -> None:
    """Write the confident rows of `Index.match`, each with its reason as the comment.

    `prefixes` maps the prefix of an id, such as EFO, to the address that it stands for. Ids that
    have no prefix, and texts that have no id, get the prefix `query` or `target`.
    """
    names = _Prefixes(prefixes or {})
    rows = [_row(match, names) for match in matches if match.confident]
    facts = {
        "mapping_set_id": f"urn:uuid:{uuid5(NAMESPACE_URL, ascii(rows))}",
        "license": "https://w3id.org/sssom/license/unspecified",
        "mapping_tool": "kozima-graph",
        "mapping_tool_version": VERSION,
    }
    stream.write("#curie_map:\n")
    stream.writelines(
        f"#  {json.dumps(a)}: {json.dumps(b)}\n" for a, b in sorted(names.used.items())
    )
    stream.writelines(f"#{name}: {json.dumps(value)}\n" for name, value in facts.items())
    writer = csv.writer(stream, delimiter="\t", lineterminator="\n")
    writer.writerows([_COLUMNS, *(map(csv_cell, row) for row in rows)])
    if names.assumed:
        assumed = listed([f"{prefix}={names.used[prefix]}" for prefix in names.assumed], 2)
        warn(f"Assumed addresses for the ids' prefixes: {assumed}. Give others with --prefix.")


def _row(match: Any, names: "_Prefixes") -> tuple[object, ...]:
    """Only the same label is an exact match. A curator may raise a close one."""
    labels = [" ".join(printable(one).split()) for one in (match.query_label, match.target_label)]
    is_same = labels[0].casefold() == labels[1].casefold()
    return (
        names.curie(match.query, "query"),
        labels[0],
        "skos:exactMatch" if is_same else "skos:closeMatch",
        names.curie(match.target, "target"),
        labels[1],
        "semapv:LexicalMatching" if is_same else "semapv:SemanticSimilarityThresholdMatching",
        round(match.score, 6),
        printable(match.reason),
    )


class _Prefixes:
    """The prefixes that a file uses, each with its address."""

    def __init__(self, given: Mapping[str, str]) -> None:
        for prefix, address in given.items():
            if not (re.fullmatch(_PREFIX, prefix) and _ADDRESS.fullmatch(address)):
                raise InputError(
                    f"{f'{prefix}={address}'!r:.80} is no prefix with its address. Give one such "
                    "as EFO=http://www.ebi.ac.uk/efo/EFO_"
                )
        self._known = dict(given) | _BUILT_IN
        self.used = {prefix: _BUILT_IN[prefix] for prefix in ("semapv", "skos")}
        self.assumed: list[str] = []

    def curie(self, key: object, side: str) -> str:
        """An id as prefix:name. `MA_0000004` and its OBO address are both MA:0000004."""
        text = str(key)
        if iri := _IRI.fullmatch(text):
            prefix, name = self._of_address(text, iri, side)
        elif found := _CURIE.fullmatch(text):
            prefix, name = found[1] or found[3], found[2] or found[4]
            self._assume(prefix, f"{_OBO}{prefix}_")
        else:
            prefix, name = side, text
            self._assume(side, f"{_PLACEHOLDER}{side}/")
        self.used[prefix] = self._known[prefix]
        return f"{prefix}:{quote(name, safe='%' * bool(iri), errors='replace')}"

    def _of_address(self, text: str, iri: re.Match[str], side: str) -> tuple[str, str]:
        fitting = [prefix for prefix, address in self._known.items() if text.startswith(address)]
        if not fitting:
            inner = _CURIE.fullmatch(iri[2])
            is_named = inner and inner[3] and inner[3] not in self._known
            prefix = inner[3] if inner and is_named else f"{side}{len(self._known)}"
            self._known[prefix] = f"{iri[1]}{prefix}_" if is_named else iri[1]
            fitting = [prefix]
        prefix = max(fitting, key=lambda prefix: len(self._known[prefix]))
        return prefix, text.removeprefix(self._known[prefix])

    def _assume(self, prefix: str, address: str) -> None:
        if prefix not in self._known:
            self._known[prefix] = address
            self.assumed.append(prefix)
