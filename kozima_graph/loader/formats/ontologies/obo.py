"""OBO 1.0 to 1.4, the flat files of the Gene Ontology and other ontologies."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from kozima_graph.errors import warn
from kozima_graph.files.odd_records import OddRecordError, OddRecords, checked_text
from kozima_graph.loader.formats.ontologies.concepts import (
    Concept,
    checked_concept,
    concept_entries,
    concept_statements,
)
from kozima_graph.loader.formats.request import Request
from kozima_graph.model.glosseme import Glosseme

_Tags = defaultdict[str, list[str]]

_START = re.compile(
    r"\A(?:\s*+![^\r\n]*+)*+\s*+format-version:|(?:\A|[\r\n])\[Term\]\s++(?:id|name):"
)
_TAG = re.compile(r"([\w-]+)\s*:\s*(.*)")
_QUOTED = re.compile(r'"((?:[^"\\]++|\\.)*+)"\s*(\w*)')
_TRAILER = re.compile(r"(?:^|\s)(?:!|\{[\w:/.#-]+=).*")  # modifiers and a comment
_ESCAPE = re.compile(r"\\(.)")
_PROPERTY = re.compile(r'\S*[:/](license|title|rights)\s+(?:"([^"]*)"|(\S+))')
_TEXTS = ("def", "synonym", "exact_synonym")


@dataclass
class _Stanza:
    kind: str
    line: int
    tags: _Tags = field(default_factory=lambda: _Tags(list))
    fault: tuple[int, str] | None = None
    """The first line that could not be read, and the cause."""


def is_obo(start: str) -> bool:
    return bool(_START.search(start))


def read_obo(name: str, lines: Iterable[str], request: Request) -> Glosseme:
    """An entry for each term that has a name and is not obsolete."""
    concepts, outside, nameless = {}, {}, []
    starts: dict[str, int] = {}
    odd, stanzas = OddRecords(name, "term"), _stanzas(lines)
    header = next(stanzas).tags
    for line, tags in _terms(stanzas, odd):
        if _value(tags["is_obsolete"]) == "true":
            odd.kept += 1
            if request.statements is not None:
                key = _value(tags["id"] or tags["name"])
                concepts[key], starts[key] = _concept(tags)._replace(is_obsolete=True), line
        elif not (tags["name"] or tags["def"]):  # it stands for a term of another ontology
            nameless.append(line)
        else:
            for concept in odd.parsed([(line, _concept(tags))], checked_concept):
                key = _value(tags["id"]) or concept.name
                concepts[key], starts[key] = concept, line
            for value in tags["is_a"]:  # the comment names the broader term, which may be elsewhere
                if comment := value.partition(" ! ")[2].strip():
                    outside[_value([value])] = comment
    odd.report()
    if nameless:
        warn(
            f"{name}: left out {len(nameless):,} terms that have no name, the first on line "
            f"{nameless[0]}"
        )
    if request.statements is not None:
        ontology = re.split("[/.]", _value(header["ontology"]))[0]
        request.statements.extend(concept_statements(concepts, starts, ontology))
    found = filter(None, map(_PROPERTY.match, header["property_value"]))
    about = {one[1]: one[2] or one[3] for one in found}
    credit = ", ".join(filter(None, map(about.get, ("title", "rights"))))
    collection = concept_entries(concepts, outside, request.settings)
    return collection.glosseme(request.settings, about.get("license") or "", credit)


def _stanzas(lines: Iterable[str]) -> Iterator[_Stanza]:
    """The header, and then each stanza."""
    stanza = _Stanza("", 1)
    for number, line in enumerate(map(str.strip, lines), 1):
        if line.startswith("["):
            yield stanza
            stanza = _Stanza(line[1:].partition("]")[0].lower(), number)
        elif line and not line.startswith(("!", "#")):
            try:
                tag, value = _tagged(line)
                stanza.tags[tag].append(value)
            except OddRecordError as error:
                stanza.fault = stanza.fault or (number, str(error))
    yield stanza


def _tagged(line: str) -> tuple[str, str]:
    if not (found := _TAG.match(checked_text(line))):
        raise OddRecordError("not `tag: value`, as in OBO; correct or delete the line")
    if found[1] in _TEXTS and found[2].startswith('"') and not _QUOTED.match(found[2]):
        raise OddRecordError("a quote is never closed; close it, or fetch it again")
    return found[1], found[2]


def _terms(stanzas: Iterable[_Stanza], odd: OddRecords) -> Iterable[tuple[int, _Tags]]:
    """Each term's first line and its tags. Stanzas with one id describe one term.

    A later one that gives another name is a second term with the id, and is left out.
    """
    terms: dict[str | int, tuple[int, _Tags]] = {}
    for stanza in stanzas:
        if stanza.kind == "typedef":
            continue
        if stanza.fault:
            odd.leave_out(*stanza.fault)
            continue
        key = _value(stanza.tags["id"]) or stanza.line
        line, term = terms.setdefault(key, (stanza.line, _Tags(list)))
        if len({_value(term["name"]), _value(stanza.tags["name"])} - {""}) > 1:
            odd.leave_out(
                stanza.line, f"{key} is the id of the term on line {line}; give it its own"
            )
            continue
        for tag, values in stanza.tags.items():
            term[tag] += values
    return terms.values()


def _concept(tags: _Tags) -> Concept:
    synonyms = [*map(_quoted, tags["synonym"])]
    exact = [text for text, scope in synonyms if scope == "EXACT"]
    return Concept(
        _value(tags["name"]),
        _quoted(tags["def"][0])[0] if tags["def"] else "",
        exact + [_quoted(value)[0] for value in tags["exact_synonym"]],
        [_value([value]) for value in tags["is_a"] + tags["instance_of"]],
        [_value([value]).rpartition(" ")[2] for value in tags["relationship"]],
        tuple(text for text, scope in synonyms if scope != "EXACT"),
        tuple(filter(None, [_value(tags["namespace"]).replace("_", " ")])),
    )


def _value(values: list[str]) -> str:
    return _unescaped(_TRAILER.sub("", values[0])) if values else ""


def _quoted(value: str) -> tuple[str, str]:
    """The text, and the word after it."""
    found = _QUOTED.match(value)
    return (_unescaped(found[1]), found[2]) if found else (_value([value]), "")


def _unescaped(text: str) -> str:
    return " ".join(_ESCAPE.sub(lambda c: " " if c[1] in "nWt" else c[1], text).split())
