"""Formats that are not read, each refused by its name."""

import re

from kozima_graph.errors import InputError
from kozima_graph.loader.formats.entries.markup import xml_root

_CONVERT = "convert it to StarDict or a tab-separated file, as PyGlossary does"
_TABLE = "export it as a table with the header headword,definition"
_RDF = "save it as RDF/XML or Turtle, or convert it with `robot convert`"
_REMARKS = r"(?:#[^\n]*+\s*+)*+"

_SIGNATURES = (
    (rb"....<\0(D\0i\0c\0t\0|L\0i\0b\0r\0)", "an MDict dictionary", _CONVERT),
    (rb"\x12\x34\0[\1\2]", "a Babylon glossary", _CONVERT),
    (rb"!-1SLOB\x1f", "an Aard slob dictionary", _CONVERT),
    (rb"\?LD[2FX]", "a Lingoes dictionary", _TABLE),
    (rb"LingVo\0", "a Lingvo LSD dictionary", _TABLE),
    (rb"ZIM\x04", "a ZIM archive", _CONVERT),
    (rb".{60}BOOKMOBI", "a Kindle book", _TABLE),
    (rb"SQLite format 3\0", "an SQLite database", _TABLE),
    (rb"PAR1\x15", "a Parquet table", _TABLE),
    (rb"!<arch>\n", "a Debian package", "unpack it with `dpkg -x`, and name the folder"),
    (rb"([^\0-\x1f]{1,255}\0\0...\0\0..){2}", "a StarDict index", "name the .ifo file beside it"),
)
_ROOTS = {
    "TEI": ("a TEI dictionary", "use its dictd or StarDict release, or " + _CONVERT),
    "xdxf": ("an XDXF dictionary", _CONVERT),
    "stardict": ("StarDict's textual XML", _CONVERT),
    "d:dictionary": ("an Apple dictionary's source", _CONVERT),
    "JMdict": ("JMdict", _CONVERT),
    "tmx": ("a TMX translation memory", _TABLE),
    "xliff": ("an XLIFF translation file", _TABLE),
    "mtf": ("a MultiTerm export", "export it as TBX"),
    "lift": ("a LIFT lexicon", _TABLE),
    "Ontology": ("an ontology in OWL/XML", _RDF),
    "owl:Ontology": ("an ontology in OWL/XML", _RDF),
    "mediawiki": ("a MediaWiki dump", "use the JSON Lines that wiktextract makes of it"),
}
_STARTS = (
    (r'#(NAME|INDEX_LANGUAGE)\s+"', "a Lingvo DSL dictionary", _CONVERT),
    (r'\{\s*"##', "PyGlossary's JSON", _CONVERT),
    (r"(#[^\n]*\n\s*)*?### ?Glossary title:", "a Babylon glossary's source", _CONVERT),
    (r"###Title:", "a Lingoes dictionary's source", _CONVERT),
    (r"# CC-CEDICT", "CC-CEDICT", _CONVERT),
    (r"@ [^\n]+\n(?=[:&<]|.*\n@ )", "a Kobo dictfile", _CONVERT),
    (_REMARKS + 'msgid "', "a gettext catalogue", _TABLE),
    (
        _REMARKS + r"(Prefix|Ontology)\s*\(\s*[\w-]*:?\s*=?\s*<",
        "an ontology in OWL's functional syntax",
        _RDF,
    ),
    (
        _REMARKS + r"(Prefix|Ontology):\s+[\w-]*:?\s*<",
        "an ontology in OWL's Manchester syntax",
        _RDF,
    ),
    (r"00-database-[\w.-]+\s*\n", "the articles of a dictd database", "name its .index file"),
    (r"\\(_sh|lx)\t.*\n\\(ps|ge|de)\t", "a Toolbox (MDF) lexicon", _TABLE),
)
# These are no dictionaries, but `match` reads them as lists.
_LISTS = (
    (
        r'\{(?!.*"(word|title|senses|graphs|@\w+)"\s*:)\s*"[^"]*"\s*:',
        "JSON, but not wiktextract's or JSON-LD",
        _TABLE,
    ),
    (
        r'\[\s*\{(?!.*"@id"|[^\n]*\]\r?\n\{")',
        "a JSON array",
        "write one record a line (jq -c '.[]')",
    ),
    (r"\{\\rtf", "an RTF document", _TABLE),
)


def refuse_foreign_bytes(name: str, head: bytes) -> None:
    for signature, what, fix in _SIGNATURES:
        if re.match(signature, head, re.DOTALL):
            raise _refusal(name, what, fix)


def refuse_foreign_text(name: str, start: str, *, lists: bool = True) -> None:
    """Without `lists`, the formats pass that can hold a mere list of terms."""
    start = start.lstrip()
    if (root := xml_root(start)) in _ROOTS:
        raise _refusal(name, *_ROOTS[root])
    for pattern, what, fix in _STARTS + _LISTS * lists:
        if re.match(pattern, start, re.DOTALL):
            raise _refusal(name, what, fix)


def _refusal(name: str, what: str, fix: str) -> InputError:
    return InputError(f"{name} is {what}, which is not read; {fix}")
