"""A TBX termbase, in the form of 2008 or of 2019."""

import html
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import NamedTuple
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from kozima_graph.files.odd_records import OddRecords
from kozima_graph.files.streams import fault
from kozima_graph.loader.formats.entries.language_codes import language_code
from kozima_graph.loader.formats.entries.markup import plain_literal, xml_root
from kozima_graph.loader.formats.entries.word_classes import word_class_of
from kozima_graph.loader.formats.ontologies.concepts import (
    Concept,
    checked_concept,
    chosen_language,
    concept_entries,
    concept_statements,
)
from kozima_graph.loader.formats.request import Request
from kozima_graph.model.glosseme import NOUN, UNKNOWN_CLASS, Glosseme
from kozima_graph.model.statements import Statement

_ENTRIES = ("conceptEntry", "termEntry", "entry")
_LANGUAGES = ("langSec", "langSet")
_TERMS = ("termSec", "tig", "ntig")
_CARRIERS = ("descrip", "termNote", "admin", "ref", "hi")  # their `type` says what they hold
_STATUSES = ("administrativeStatus", "normativeAuthorization", "usageStatus", "termStatus")
_DEPRECATED = re.compile("deprecated|superseded|obsolete|not ?recommended|forbidden", re.I)
_SHORT_FORM = re.compile("abbreviat|acronym|initialism|short|symbol|variant", re.I)
_BROADER = re.compile("superordinateConcept|broaderConcept")
_RELATED = re.compile("crossReference|entailedTerm|relatedConcept|see$")
_ADDRESS = re.compile(r"[a-z]+://|urn:")


class _Term(NamedTuple):
    """The fields are in the order by which a concept's name is chosen."""

    is_deprecated: bool
    is_admitted: bool
    is_short: bool
    line: int
    text: str
    word_class: str


def is_tbx(start: str) -> bool:
    return xml_root(start).rpartition(":")[2] in ("martif", "tbx", "TBX")


def read_tbx(name: str, pieces: Iterable[str], request: Request) -> Glosseme:
    """An entry for each concept that has a term in the language, by default the file's own."""
    root = _tree(name, pieces)
    entries = [element for element in root.iter() if element.tag in _ENTRIES]
    tags = Counter(_language(one) for entry in entries for one in entry if one.tag in _LANGUAGES)
    language = chosen_language(name, tags, request.language, _language(root))
    # What stands above the languages' sections is in the file's own language.
    shared = _language(root) if _language(root) in tags else ""
    owners = _owners(entries)
    odd, concepts, lines, deprecated = OddRecords(name, "concept"), {}, {}, []
    for entry in entries:
        sections = [s for s in entry if s.tag in _LANGUAGES and _language(s) in (language, "")]
        found = (_term(one) for section in sections for one in section if one.tag in _TERMS)
        if terms := sorted((term for term in found if term.text), key=lambda term: term[:3]):
            above = [e for one in entry if one.tag not in _LANGUAGES for e in one.iter()]
            said = [element for section in sections for element in section.iter()]
            said += [
                e
                for e in above
                if e.tag != "definition" or (_language(e) or shared) in (language, "")
            ]
            key, line = entry.attrib["id"], int(entry.attrib["line"])
            for concept in odd.parsed([(line, _concept(terms, said, owners))], checked_concept):
                concepts[key], lines[key] = concept, line
                deprecated += [term for term in terms[1:] if term.is_deprecated]
    odd.report()
    if request.statements is not None:
        stated = [Statement(term.text, term.line, is_obsolete=True) for term in deprecated]
        stated += concept_statements(concepts, lines, elsewhere=set(owners.values()))
        request.statements.extend(sorted(stated, key=lambda one: one.line))
    title = "".join(map(_text, root.findall("*/fileDesc/titleStmt/title")[:1]))
    collection = concept_entries(concepts, {}, request.settings)
    return collection.glosseme(request.settings, "", title)._replace(language=language or None)


def _tree(name: str, pieces: Iterable[str]) -> Element:
    """The elements with their lines, each named by its data category, as in the DCT style."""
    parser, builder = expat.ParserCreate(), TreeBuilder()
    opened: list[str] = []

    def start(tag: str, attributes: dict[str, str]) -> None:
        tag = tag.rpartition(":")[2]
        opened.append(attributes.get("type", tag) if tag in _CARRIERS else tag)
        builder.start(opened[-1], attributes | {"line": str(parser.CurrentLineNumber)})

    def refuse(entity: str, *_: object) -> None:
        reason = f"the entity &{entity}; is declared; write its text where it is used"
        raise fault(name, parser.CurrentLineNumber, reason)

    parser.buffer_text = True
    parser.StartElementHandler, parser.CharacterDataHandler = start, builder.data
    parser.EndElementHandler = lambda _: builder.end(opened.pop())
    parser.EntityDeclHandler = refuse
    parser.SkippedEntityHandler = lambda entity, _: builder.data(html.unescape(f"&{entity};"))
    try:
        for count, piece in enumerate(pieces):
            # The text is decoded already, and a blank line may stand above the declaration.
            parser.Parse(piece if count else re.sub(r"\A(\s*)<\?xml\s", r"\1<?was ", piece))
        parser.Parse("", True)
    except (expat.ExpatError, UnicodeError) as error:
        cause = str(error).partition(":")[0]
        reason = f"broken XML ({cause}); correct it or export it again"
        raise fault(name, parser.CurrentLineNumber, reason) from None
    return builder.close()


def _owners(entries: list[Element]) -> dict[str, str]:
    """The concept that each id or term leads to. An entry with no id of its own is given one."""
    owners: dict[str, str] = {}
    for number, entry in enumerate(entries, 1):
        if not entry.get("id") or entry.get("id") in owners:
            entry.set("id", f"entry-{number}")
        owners |= {one.attrib["id"]: entry.attrib["id"] for one in entry.iter() if one.get("id")}
    return {_text(t): entry.attrib["id"] for entry in entries for t in entry.iter("term")} | owners


def _term(section: Element) -> _Term:
    def said(*tags: str) -> str:
        return " ".join(_text(element) for tag in tags for element in section.iter(tag))

    term, status = next(section.iter("term"), Element("term", line="0")), said(*_STATUSES)
    word_class = word_class_of(re.sub("(?i)proper|other", "", said("partOfSpeech")))
    return _Term(
        bool(_DEPRECATED.search(status)),
        "preferred" not in status.lower(),
        bool(_SHORT_FORM.search(said("termType"))),
        int(term.attrib["line"]),
        _text(term),
        NOUN if word_class == UNKNOWN_CLASS else word_class,
    )


def _concept(terms: list[_Term], said: list[Element], owners: dict[str, str]) -> Concept:
    def texts(tag: str) -> Iterator[str]:
        return filter(None, (_text(element) for element in said if element.tag == tag))

    def targets(kind: re.Pattern[str]) -> list[str]:
        found = (e.get("target", "").lstrip("#") or _text(e) for e in said if kind.match(e.tag))
        return [
            owners.get(to, to) for to in found if to in owners or (to and not _ADDRESS.match(to))
        ]

    first, *others = terms
    return Concept(
        first.text,
        next(texts("definition"), ""),
        [term.text for term in others if not term.is_deprecated],
        targets(_BROADER),
        targets(_RELATED),
        labels=tuple(texts("subjectField")),
        is_obsolete=first.is_deprecated,
        hidden_names=tuple(term.text for term in others if term.is_deprecated),
        word_class=first.word_class,
    )


def _language(element: Element) -> str:
    return language_code(element.get("xml:lang") or element.get("lang", ""))


def _text(element: Element) -> str:
    return plain_literal("".join(element.itertext()))
