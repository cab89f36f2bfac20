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
from kozima_graph.files.tables.omissions import note_rows
from kozima_graph.loader.formats.entries.language_codes import language_code
from kozima_graph.loader.formats.entries.markup import plain_literal, xml_root
from kozima_graph.loader.formats.entries.word_classes import word_class_of
from kozima_graph.loader.formats.ontologies.concepts import (
    Concept,
    checked_concept,
    chosen_language,
    concept_entries,
    concept_statements,
    note_unnamed,
)
from kozima_graph.loader.formats.request import Request
from kozima_graph.model.glosseme import NOUN, UNKNOWN_CLASS, Glosseme
from kozima_graph.model.statements import Statement

# Tools differ in how they write a data category, so all names are in lower case, without spaces.
_ENTRIES = ("conceptentry", "termentry", "entry")
_LANGUAGES = ("langsec", "langset")
_TERMS = ("termsec", "tig", "ntig")
_CARRIERS = ("descrip", "termNote", "admin", "ref", "hi")  # their `type` says what they hold
_DEFINITIONS = ("definition", "descrip", "explanation")  # Weblate's `descrip` has no type
_STATUSES = (
    "administrativestatus", "normativeauthorization", "usagestatus", "termstatus", "status",
)  # fmt: skip
_DEPRECATED = re.compile("deprecated|superseded|obsolete|not ?recommended|forbidden", re.I)
_SHORT_FORM = re.compile("abbreviat|acronym|initialism|short|symbol|variant", re.I)
_BROADER = re.compile("superordinateconcept|broaderconcept")
_NARROWER = re.compile("subordinateconcept|narrowerconcept")
_RELATED = re.compile("crossreference|entailedterm|relatedconcept|see$")
_ADDRESS = re.compile(r"[a-z]+://|urn:")


class _Term(NamedTuple):
    """The fields are in the order by which a concept's name is chosen."""

    is_deprecated: bool
    is_admitted: bool
    is_short: bool
    line: int
    text: str
    word_class: str
    section: Element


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
    owners = _owners(name, entries)
    odd, concepts, lines, deprecated = OddRecords(name, "concept"), {}, {}, []
    narrower = {}
    for entry in entries:
        sections = [s for s in entry if s.tag in _LANGUAGES and _language(s) in (language, "")]
        sections.sort(key=lambda one: one.get("xml:lang") != root.get("xml:lang"))  # by region
        found = (_term(one) for section in sections for one in section if one.tag in _TERMS)
        if terms := sorted((term for term in found if term.text), key=lambda term: term[:3]):
            said = _said(entry, sections, terms, language, shared)
            key, line = entry.attrib["id"], int(entry.attrib["line"])
            for concept in odd.parsed([(line, _concept(terms, said, owners))], checked_concept):
                concepts[key], lines[key] = concept, line
                deprecated += [term for term in terms[1:] if term.is_deprecated]
                narrower[key] = _targets(_NARROWER, said, owners)
    odd.report()
    note_unnamed(name, len(entries) - odd.kept - odd.left_out, len(entries), language)
    for key, below in narrower.items():
        for one in filter(concepts.__contains__, below):
            concepts[one].broader.append(key)
    if request.statements is not None:
        stated = [Statement(term.text, term.line, is_obsolete=True) for term in deprecated]
        stated += concept_statements(concepts, lines, elsewhere=set(owners.values()))
        request.statements.extend(sorted(stated, key=lambda one: one.line))
    title = "".join(map(_text, root.findall("*/filedesc/titlestmt/title")[:1]))
    collection = concept_entries(concepts, {}, request.settings)
    return collection.glosseme(request.settings, "", title)._replace(language=language or None)


def _tree(name: str, pieces: Iterable[str]) -> Element:
    """The elements with their lines, each named by its data category, as in the DCT style."""
    parser, builder = expat.ParserCreate(), TreeBuilder()
    opened: list[str] = []

    def start(tag: str, attributes: dict[str, str]) -> None:
        tag = tag.rpartition(":")[2]
        category = attributes.get("type", tag) if tag in _CARRIERS else tag
        opened.append(category.lower().replace(" ", ""))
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


def _owners(name: str, entries: list[Element]) -> dict[str, str]:
    """The concept that each id or term leads to. An entry with no id of its own is given one."""
    owners: dict[str, str] = {}
    repeated = []
    for number, entry in enumerate(entries, 1):
        if entry.get("id") in owners:
            repeated.append(int(entry.attrib["line"]))
        if not entry.get("id") or entry.get("id") in owners:
            entry.set("id", f"entry-{number}")
        owners |= {one.attrib["id"]: entry.attrib["id"] for one in entry.iter() if one.get("id")}
    note_rows(name, "line", repeated, "an earlier concept has this id, so a new one was given")
    terms = {_text(term): entry.attrib["id"] for entry in entries for term in entry.iter("term")}
    return {term.lower(): key for term, key in terms.items()} | terms | owners


def _said(
    entry: Element, sections: list[Element], terms: list[_Term], language: str, shared: str
) -> list[Element]:
    """A concept's elements: its name's, its language's, its own, and then its other terms'.

    Its own definition is left out if it is in another language, by default `shared`.
    """
    of_language = [one for section in sections for one in section if one.tag not in _TERMS]
    own = [e for one in entry if one.tag not in _LANGUAGES for e in one.iter()]
    return [
        *(e for one in (terms[0].section, *of_language) for e in one.iter()),
        *(
            e
            for e in own
            if e.tag not in _DEFINITIONS or (_language(e) or shared) in (language, "")
        ),
        *(e for term in terms[1:] for e in term.section.iter()),
    ]


def _term(section: Element) -> _Term:
    def said(*tags: str) -> str:
        return " ".join(_text(element) for tag in tags for element in section.iter(tag))

    term, status = next(section.iter("term"), Element("term", line="0")), said(*_STATUSES)
    word_class = word_class_of(re.sub("(?i)proper|other", "", said("partofspeech")))
    return _Term(
        bool(_DEPRECATED.search(status)),
        "preferred" not in status.lower(),
        bool(_SHORT_FORM.search(said("termtype"))),
        int(term.attrib["line"]),
        _text(term),
        NOUN if word_class == UNKNOWN_CLASS else word_class,
        section,
    )


def _concept(terms: list[_Term], said: list[Element], owners: dict[str, str]) -> Concept:
    def texts(*tags: str) -> Iterator[str]:
        return filter(None, (_text(one) for tag in tags for one in said if one.tag == tag))

    first, *others = terms
    return Concept(
        first.text,
        next(texts(*_DEFINITIONS), ""),
        [term.text for term in others if not term.is_deprecated],
        _targets(_BROADER, said, owners),
        _targets(_RELATED, said, owners),
        labels=tuple(texts("subjectfield")),
        is_obsolete=first.is_deprecated,
        hidden_names=tuple(term.text for term in others if term.is_deprecated),
        word_class=first.word_class,
    )


def _targets(kind: re.Pattern[str], said: list[Element], owners: dict[str, str]) -> list[str]:
    """The concepts that the elements of a kind lead to, by their `target` or else their text."""
    found = (one.get("target", "").lstrip("#") or _text(one) for one in said if kind.match(one.tag))
    return [
        owners.get(to) or owners.get(to.lower(), to)
        for to in found
        if to in owners or (to and not _ADDRESS.match(to))
    ]


def _language(element: Element) -> str:
    return language_code(element.get("xml:lang") or element.get("lang", ""))


def _text(element: Element) -> str:
    return plain_literal("".join(element.itertext()))
