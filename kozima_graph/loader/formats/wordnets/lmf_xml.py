"""The XML of WN-LMF, as records that still refer to one another by id."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from sys import intern
from typing import NoReturn
from xml.parsers import expat

from kozima_graph.files import limits
from kozima_graph.files.streams import excerpt, fault
from kozima_graph.loader.formats.entries.language_codes import language_code
from kozima_graph.loader.formats.entries.word_classes import word_class_of
from kozima_graph.loader.formats.wordnets.sense_keys import sense_key

_LEXICONS = ("Lexicon", "LexiconExtension")
_CLOSED = frozenset({"Definition", "ILIDefinition", "Example", "Count", "LexicalEntry", *_LEXICONS})
_Attributes = dict[str, str]


@dataclass(slots=True)
class SenseRecord:
    entry: str = ""
    synset: str = ""
    key: str = ""
    rank: int = 0
    uses: int = 0
    relations: list[tuple[str, str]] = field(default_factory=list)


@dataclass(slots=True)
class SynsetRecord:
    members: str = ""
    ili: str = ""
    definition: str = ""
    relations: list[tuple[str, str]] = field(default_factory=list)


@dataclass
class LmfRecords:
    """The lexicons in one language. Each table is keyed by id."""

    language: str
    languages: set[str] = field(default_factory=set)
    """The languages of all the lexicons in the file, read or not."""
    lexicons: list[_Attributes] = field(default_factory=list)
    lemmas: dict[str, tuple[str, str]] = field(default_factory=dict)
    """The (written form, word class) of each entry, by its id."""
    forms: list[tuple[str, str]] = field(default_factory=list)
    """The (written form, entry's id) of each listed form."""
    senses: dict[str, SenseRecord] = field(default_factory=lambda: defaultdict(SenseRecord))
    synsets: dict[str, SynsetRecord] = field(default_factory=lambda: defaultdict(SynsetRecord))
    examples: dict[str, list[str]] = field(default_factory=dict)


def read_records(name: str, pieces: Iterable[str], language: str | None) -> LmfRecords:
    """Read the lexicons in `language`, by default in the language of the first lexicon."""
    records = LmfRecords(language_code(language or ""))
    _Reader(name, records).parse(pieces)
    return records


class _Reader:
    """Expat's handlers for WN-LMF. None is for external entities, so the DTD is never fetched."""

    def __init__(self, name: str, records: LmfRecords):
        self.name = name
        self._records = records
        self._path: list[tuple[str, _Attributes]] = []
        self._text: list[str] = []
        self._wanted = False
        self._since_tag = 0
        self._parser = expat.ParserCreate()
        self._parser.buffer_text = True
        self._parser.StartElementHandler = self._root
        self._parser.EndElementHandler = self._end
        self._parser.CharacterDataHandler = self._text.append
        self._parser.EntityDeclHandler = self._parser.SkippedEntityHandler = self._entity
        self._parser.AttlistDeclHandler = self._attribute_declaration

    def parse(self, pieces: Iterable[str]) -> None:
        try:
            for piece in pieces:
                self._since_tag += len(piece)
                self._parser.Parse(piece, False)
                if self._since_tag > limits.XML_ELEMENT_CHARACTERS:
                    self._fail(
                        f"a tag or text has over {limits.XML_ELEMENT_CHARACTERS:,} characters; "
                        "is a closing quote or --> missing?"
                    )
            self._parser.Parse("", True)
        except expat.ExpatError as error:
            reason = f"broken XML ({expat.ErrorString(error.code)}); correct it or fetch it again"
            raise fault(self.name, error.lineno, reason) from None
        finally:
            del self._parser, self._records  # the parser and this are a cycle

    def _fail(self, reason: str) -> NoReturn:
        raise fault(self.name, self._parser.CurrentLineNumber, reason)

    def _entity(self, entity: str, *_: object) -> None:
        self._fail(f"the XML entity {excerpt(entity)} is not expanded; write its text in its place")

    def _attribute_declaration(
        self, _element: str, _attribute: str, _type: str, default: str | None, _required: object
    ) -> None:
        # A default is copied into every element, so a long one expands as an entity would.
        if len(default or "") > limits.XML_DEFAULT_CHARACTERS:
            self._fail("an attribute's default is too long; remove the inline DTD")

    def _need(self, attribute: str, level: int = -1) -> str:
        """A required attribute of an open element, interned, since ids recur in references."""
        tag, attributes = self._path[level]
        value = attributes.get(attribute, "").strip()
        if not value:
            self._fail(f"<{tag}> has no {attribute}; add it, or check what <{tag}> encloses")
        return intern(value)

    def _whole(self, text: str) -> int:
        if not (text.isdecimal() and len(text) < 19):
            self._fail(f"{excerpt(text)} is not a whole number; correct it")
        return int(text)

    def _root(self, tag: str, attributes: _Attributes) -> None:
        if tag != "LexicalResource":
            self._fail(f"the root is {excerpt(tag)}; of XML, only WN-LMF and SKOS are read")
        self._parser.StartElementHandler = self._start
        self._start(tag, attributes)

    def _start(self, tag: str, attributes: _Attributes) -> None:
        self._since_tag = 0
        self._text.clear()
        if len(self._path) == limits.NESTING:
            self._fail(f"elements nest over {limits.NESTING} deep; is a closing tag missing?")
        self._path.append((tag, attributes))
        if self._wanted and (handler := _OPENED.get(tag)):
            handler(self, attributes)
        elif tag in _LEXICONS:
            self._lexicon(attributes)

    def _lexicon(self, attributes: _Attributes) -> None:
        records, language = self._records, language_code(self._need("language"))
        records.languages.add(language)
        records.language = records.language or language
        self._wanted = language == records.language
        if self._wanted:
            records.lexicons.append(attributes)

    def _lemma(self, attributes: _Attributes) -> None:
        word_class = word_class_of(attributes.get("partOfSpeech", ""))
        self._records.lemmas[self._need("id", -2)] = self._need("writtenForm"), word_class

    def _form(self, _attributes: _Attributes) -> None:
        self._records.forms.append((self._need("writtenForm"), self._need("id", -2)))

    def _sense(self, attributes: _Attributes) -> None:
        sense = self._records.senses[own := self._need("id")]
        sense.entry, sense.synset = self._need("id", -2), self._need("synset")
        sense.key = attributes.get("dc:identifier", "").strip() or sense_key(own)
        if rank := attributes.get("n"):
            sense.rank = self._whole(rank)

    def _synset(self, attributes: _Attributes) -> None:
        synset = self._records.synsets[self._need("id")]
        synset.members, synset.ili = attributes.get("members", ""), attributes.get("ili", "")

    def _relation(self, attributes: _Attributes) -> tuple[str, str]:
        kind = attributes.get("relType", "").strip() or self._need("relType")
        return intern(kind), intern(attributes.get("target", "").strip() or self._need("target"))

    def _sense_relation(self, attributes: _Attributes) -> None:
        self._records.senses[self._need("id", -2)].relations.append(self._relation(attributes))

    def _synset_relation(self, attributes: _Attributes) -> None:
        self._records.synsets[self._need("id", -2)].relations.append(self._relation(attributes))

    def _end(self, tag: str) -> None:
        if tag in _CLOSED and self._wanted:
            if tag == "LexicalEntry":
                if self._need("id") not in self._records.lemmas:
                    self._fail("the <LexicalEntry> that ends here has no <Lemma>; add it")
            elif tag in _LEXICONS:
                self._wanted = False
            else:
                self._keep_text(tag, " ".join("".join(self._text).split()))
        self._path.pop()

    def _keep_text(self, tag: str, text: str) -> None:
        records, owner = self._records, self._need("id", -2)
        is_native = language_code(self._path[-1][1].get("language", "")) in ("", records.language)
        if tag == "Count":
            records.senses[owner].uses += self._whole(text)
        elif tag == "Example" and is_native:
            synset = records.senses[owner].synset if owner in records.senses else owner
            records.examples.setdefault(synset, []).append(text.strip('"'))
        elif is_native and (tag == "Definition" or records.language == "en"):  # the ILI is English
            records.synsets[owner].definition = records.synsets[owner].definition or text


_OPENED: dict[str, Callable[[_Reader, _Attributes], None]] = {
    "Lemma": _Reader._lemma,
    "Form": _Reader._form,
    "Sense": _Reader._sense,
    "Synset": _Reader._synset,
    "SenseRelation": _Reader._sense_relation,
    "SynsetRelation": _Reader._synset_relation,
}
