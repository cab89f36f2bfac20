"""OBO 1.0 to 1.4, the flat files of the Gene Ontology and other ontologies."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator

from kozima_graph.errors import warn
from kozima_graph.files.streams import fault
from kozima_graph.loader.formats.ontologies.concepts import Concept, concept_entries
from kozima_graph.loader.formats.request import Request
from kozima_graph.model.glosseme import Glosseme

Stanza = defaultdict[str, list[str]]

_START = re.compile(
    r"\A(?:\s*+![^\r\n]*+)*+\s*+format-version:|(?:\A|[\r\n])\[Term\]\s++(?:id|name):"
)
_TAG = re.compile(r"([\w-]+)\s*:\s*(.*)")
_QUOTED = re.compile(r'"((?:[^"\\]++|\\.)*+)"\s*(\w*)')
_TRAILER = re.compile(r"(?:^|\s)(?:!|\{[\w:/.#-]+=).*")  # modifiers and a comment
_ESCAPE = re.compile(r"\\(.)")
_PROPERTY = re.compile(r'\S*[:/](license|title|rights)\s+(?:"([^"]*)"|(\S+))')
_TEXTS = ("def", "synonym", "exact_synonym")


def is_obo(start: str) -> bool:
    return bool(_START.search(start))


def read_obo(name: str, lines: Iterable[str], request: Request) -> Glosseme:
    """An entry for each term that has a name and is not obsolete."""
    concepts, outside, nameless = {}, {}, 0
    stanzas = _stanzas(name, lines)
    _, header = next(stanzas)
    for tags in _terms(stanzas):
        if _value(tags["is_obsolete"]) == "true":
            continue
        if not (term := _value(tags["name"])):
            nameless += 1
            continue
        concepts[_value(tags["id"]) or term] = _concept(term, tags)
        for value in tags["is_a"]:  # the comment names the broader term, which may be elsewhere
            if comment := value.partition(" ! ")[2].strip():
                outside[_value([value])] = comment
    if nameless:
        warn(f"{name}: left out {nameless:,} terms that have no name")
    found = filter(None, map(_PROPERTY.match, header["property_value"]))
    about = {one[1]: one[2] or one[3] for one in found}
    credit = ", ".join(filter(None, map(about.get, ("title", "rights"))))
    collection = concept_entries(concepts, outside, request.settings)
    return collection.glosseme(request.settings, about.get("license") or "", credit)


def _stanzas(name: str, lines: Iterable[str]) -> Iterator[tuple[str, Stanza]]:
    """The header, and then each stanza with its kind."""
    kind, tags = "", Stanza(list)
    for number, line in enumerate(map(str.strip, lines), 1):
        if line.startswith("["):
            yield kind, tags
            kind, tags = line[1:].partition("]")[0].lower(), Stanza(list)
        elif found := _TAG.match(line):
            if found[1] in _TEXTS and found[2].startswith('"') and not _QUOTED.match(found[2]):
                raise fault(name, number, "a quote is never closed; close it, or fetch it again")
            tags[found[1]].append(found[2])
        elif kind and line and not line.startswith(("!", "#")):
            raise fault(name, number, "not `tag: value`, as in OBO; correct or delete the line")
    yield kind, tags


def _terms(stanzas: Iterable[tuple[str, Stanza]]) -> Iterable[Stanza]:
    """Stanzas with one id describe one term."""
    terms: dict[str | int, Stanza] = {}
    for number, (kind, tags) in enumerate(stanzas):
        if kind != "typedef":
            term = terms.setdefault(_value(tags["id"]) or number, Stanza(list))
            for tag, values in tags.items():
                term[tag] += values
    return terms.values()


def _concept(term: str, tags: Stanza) -> Concept:
    synonyms = [*map(_quoted, tags["synonym"])]
    exact = [text for text, scope in synonyms if scope == "EXACT"]
    return Concept(
        term,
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
