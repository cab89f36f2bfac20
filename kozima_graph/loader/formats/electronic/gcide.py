"""GCIDE, as GNU distributes it: Webster's of 1913 with additions, in the files CIDE.A to CIDE.Z.

Its markup only resembles XML: a character is written `<eacute/`, and some tags never close.
"""

import html
import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path

from kozima_graph.files.streams import open_input
from kozima_graph.loader.formats.entries.phrases import unit_of, with_parts
from kozima_graph.loader.formats.entries.prominence import by_prominence, is_minor
from kozima_graph.loader.formats.entries.word_classes import word_class_of
from kozima_graph.loader.formats.request import Request
from kozima_graph.model.glosseme import (
    ADJECTIVE,
    EXAMPLE,
    NOUN,
    SYNONYM,
    UNKNOWN_CLASS,
    VERB,
    Entry,
    Form,
    Glosseme,
    Source,
    Unit,
)
from kozima_graph.model.settings import BuildingSettings

_TERMS = Source(
    licence="GPL-3.0-or-later",
    credit="GNU Collaborative International Dictionary of English, by its contributors",
)

_FILES = "CIDE.[A-Z]"
_COMMENT = re.compile(r"<!?--(?:(?!<!?--).)*?-->", re.DOTALL)
# Those in the second line are matched only to pass over what they hold.
_ELEMENT = re.compile(
    r"<(hw|pos|sn|fld|mark|def|syn|altsp|plu|vmorph|amorph"
    r"|ety|pr|q|rj|note|usage|cs|wordforms|sing)>((?:[^<]++|<(?!/?\1>))*+)</\1>"
)
_SOURCE = re.compile(r"<source>\s*([^<]*)")
_FORM = re.compile(r"<(?:conjf|plw|adjf|asp)>(.{1,80}?)</")
_EXAMPLE = re.compile(r"[;:,]? ?<as>(.*?)(?:</as>(?:\.?<rdquo/)?|$)")
_HEADWORD_IN_EXAMPLE = re.compile(r"^\s*as\b|<ex>[^<]*</ex>")
_TARGET = r"(?:\d\w\w? )?<er>(.{1,80}?)</er>"
_POINTER = re.compile(rf"\s*(?:See|Same as) {_TARGET}")
_INFLECTION = re.compile(rf"(?:\s|<pos>[^<]*</pos>|<mark>[^<]*</mark>)*+of {_TARGET}")
_REFERENCE = re.compile(
    r"(?:^|(?<=[.;>)]))\s*(?:See|Cf\.|Compare)\s.*|\((?:[Ss]ee|[Cc]f\.)[^()]*\)"
)
_TAG = re.compile(r"</?[a-zA-Z][^<>]*>")
_ENTITY = re.compile(r"<([\w?]+)/>?")
_SYLLABLES = str.maketrans("", "", '*"`|')

_ACCENTS = {
    "acute": "\u0301", "grave": "\u0300", "cir": "\u0302", "um": "\u0308", "mac": "\u0304",
    "cr": "\u0306", "til": "\u0303", "ced": "\u0327", "cedil": "\u0327", "ring": "\u030a",
    "dot": "\u0307", "car": "\u030c", "dd": "", "sl": "", "sdot": "", "it": "",
}  # fmt: skip
_CHARACTERS = {"br": " ", "ae": "ae", "AE": "Ae", "oe": "oe", "OE": "Oe", "or": "or", "par": ""}
_USAGE = {
    "obsolete": r"\bobs", "archaic": "archai", "rare": r"\bR\.(?! ?C)|\brare",
    "slang": r"slang|\bcant\b", "Scottish": "scot",
    "colloquial": "colloq|informal", "dialectal": r"\bprov\b|\bdial|\blocal",
    "vulgar": r"vulgar|\blow\b|obscene", "offensive": "offensive|derog|disparag|contempt",
    "poetic": "poet", "humorous": "humor|jocose|jocular|ludicrous", "figurative": r"\bfig",
}  # fmt: skip
_FIELDS = {
    "agric": "agriculture", "alg": "algebra", "anat": "anatomy", "antiq": "antiquity",
    "arch": "architecture", "arith": "arithmetic", "astrol": "astrology", "astron": "astronomy",
    "biochem": "biochemistry", "biol": "biology", "bot": "botany", "carp": "carpentry",
    "chem": "chemistry", "com": "commerce", "crystallog": "crystallography",
    "eccl": "ecclesiastical", "elec": "electricity", "engin": "engineering",
    "fort": "fortification", "geog": "geography", "geol": "geology", "geom": "geometry",
    "gram": "grammar", "her": "heraldry", "hist": "history", "hort": "horticulture",
    "mach": "machinery", "math": "mathematics", "mech": "mechanics", "med": "medicine",
    "metal": "metallurgy", "metaph": "metaphysics", "meteor": "meteorology", "mil": "military",
    "min": "mineralogy", "mus": "music", "myth": "mythology", "naut": "nautical", "opt": "optics",
    "paint": "painting", "paleon": "paleontology", "philos": "philosophy", "photog": "photography",
    "physiol": "physiology", "print": "printing", "pros": "prosody", "rhet": "rhetoric",
    "surg": "surgery", "theol": "theology", "zool": "zoology", "zoöl": "zoology",
}  # fmt: skip


@dataclass
class _Article:
    """The senses under one heading, which may give several spellings."""

    spellings: list[str] = field(default_factory=list)
    word_class: str = UNKNOWN_CLASS
    units: list[Unit] = field(default_factory=list)
    forms: list[str] = field(default_factory=list)
    root: str = ""
    """The word of which the heading is only an inflection."""
    labels: tuple[str, ...] = ()
    """The labels before the first numbered sense, which hold for every sense."""


def is_gcide(folder: Path) -> bool:
    return any(path.is_file() for path in folder.glob(_FILES))


def read_gcide(folder: Path, request: Request) -> Glosseme:
    """Every sense but those taken from WordNet 1.5, and those of phrases under a headword."""
    articles = [
        article
        for path in sorted(folder.glob(_FILES))
        for article in _articles(_text_of(path), request.settings)
    ]
    text = ". ".join(unit.definition for article in articles for unit in article.units)
    names = set(re.findall(r"(?<=[a-z] )[A-Z]\w+", text))
    names -= {word.capitalize() for word in set(re.findall(r"\b[a-z]\w+", text))}

    def spelt(word: str) -> str:
        """A heading, without the capital that Webster gives to all unless definitions keep it."""
        return word if word in names or not word[1:].islower() else word.lower()

    units: dict[tuple[str, str], list[Unit]] = {}
    forms: dict[Form, None] = {}
    for article in articles:
        spellings = list(dict.fromkeys(map(spelt, article.spellings)))
        if article.units:
            for spelling in spellings:
                units.setdefault((spelling, article.word_class), []).extend(article.units)
            listed = [(spelt(form), spellings[0]) for form in article.forms]
        else:
            listed = [(form, spelt(article.root)) for form in spellings if article.root]
        forms.update({Form(*pair, article.word_class): None for pair in listed if len({*pair}) > 1})
    entries = tuple(
        # Webster's order is historical, so that a dead sense often comes first.
        Entry(*key, by_prominence(sorted(found, key=_is_minor), request.settings))
        for key, found in units.items()
    )
    return Glosseme(entries, tuple(forms), "en", (_TERMS,), by_meaning=True)


def _is_minor(unit: Unit) -> bool:
    return is_minor(unit.labels)


def _text_of(path: Path) -> str:
    """The files are ASCII, but for a few stray bytes."""
    with open_input(path) as opened:
        text = b"".join(opened.chunks).decode("utf-8", "ignore")
    text = text.replace("<h1>", "<hw>").replace("</h1>", "</hw>")  # a few headings are so marked
    return " ".join(_COMMENT.sub("", text).split())


def _articles(text: str, settings: BuildingSettings) -> Iterator[_Article]:
    article = _Article()
    for paragraph in text.split("<p>"):
        source = _SOURCE.search(paragraph)
        copied = source is not None and source[1].startswith("WordNet")
        labels, last, defined = article.labels, "", False
        last_definition = paragraph.rfind("<def>")
        for element in _ELEMENT.finditer(paragraph):
            name, content = element.groups()
            if name == "hw":
                if last != "hw":
                    yield article
                    article, labels, defined = _Article(), (), False
                article.spellings += filter(None, [_word(content)])
            elif name == "pos" and article.units and element.end() <= last_definition:
                yield article  # as before "-- n. One who ...", which follows an adjective
                article, labels, defined = _Article(article.spellings, _class(content)), (), False
            elif name == "pos" and article.word_class == UNKNOWN_CLASS:
                article.word_class = _class(content)
            elif name in ("altsp", "plu", "vmorph", "amorph"):
                article.forms += filter(None, map(_word, _FORM.findall(content)))
            elif name == "sn":
                if content.startswith("1."):
                    article.labels = labels
                labels, defined = article.labels, False
            elif name == "mark" and defined:
                marked = article.units[-1]
                article.units[-1] = marked._replace(labels=_joined(marked.labels, _usage(content)))
            elif name in ("mark", "fld"):
                added = _usage(content) if name == "mark" else _fields(content)
                labels = _joined(article.labels if defined else labels, added)
                if last_definition < 0 and not article.units:
                    article.labels = labels
            elif name == "def" and not copied:
                if inflection := _INFLECTION.match(content):
                    article.root = _word(inflection[1])
                elif unit := _unit(content, settings):
                    article.units.append(unit._replace(labels=labels))
                    defined = True
            elif name == "syn" and article.units and not copied:
                _add_synonyms(article.units, content, defined, settings)
            last = last if name == "pr" else name
    yield article


def _unit(definition: str, settings: BuildingSettings) -> Unit | None:
    if pointer := _POINTER.match(definition):
        word = _word(pointer[1]).lower()
        return Unit(word, (), f"Same as {word}.", origins=(SYNONYM,))
    examples = _EXAMPLE.findall(definition)[: settings.most_examples]
    text = _plain(_REFERENCE.sub("", _EXAMPLE.sub("", definition))).replace("; --", ";")
    text = text.rstrip(" .,;:-")
    if not any(map(str.isalpha, text)):
        return None
    used = (_plain(_HEADWORD_IN_EXAMPLE.sub(" ", example)).strip(" ,.;") for example in examples)
    return with_parts(unit_of(text), EXAMPLE, *used)


def _add_synonyms(
    units: list[Unit], content: str, of_the_last: bool, settings: BuildingSettings
) -> None:
    """A list in a paragraph of its own is the whole article's, and goes to its main sense."""
    listed = _plain(content).removeprefix("Syn.").strip(" -").split(".")[0].lower()
    words = [word.strip() for word in re.split("[;,]", listed) if word.strip()]
    place = -1 if of_the_last else min(range(len(units)), key=lambda n: _is_minor(units[n]))
    units[place] = with_parts(units[place], SYNONYM, ", ".join(words[: settings.most_synonyms]))


def _class(label: str) -> str:
    """`p. a.` is a participle as an adjective, where other dictionaries have a preposition."""
    words = re.findall(r"[a-z]+", label.lower())
    if words[:1] in (["p"], ["imp"], ["pret"], ["pres"]):
        return ADJECTIVE if words[-1] == "a" else VERB
    if words[:1] in (["compar"], ["superl"]):
        return ADJECTIVE
    return NOUN if words[:1] in (["pl"], ["sing"], ["prop"]) else word_class_of(_plain(label))


@lru_cache(1 << 10)
def _usage(mark: str) -> tuple[str, ...]:
    text = _plain(mark)
    return tuple(label for label, sign in _USAGE.items() if re.search(sign, text, re.IGNORECASE))


def _fields(label: str) -> tuple[str, ...]:
    """`(Eccl. Hist. & Law)` is ecclesiastical history, and law."""
    named = (re.findall(r"\w+", part) for part in re.split("[&,]", _plain(label).lower()))
    return tuple(" ".join(_FIELDS.get(word, word) for word in words) for words in named if words)


def _joined(labels: tuple[str, ...], more: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(labels + more))


def _word(marked: str) -> str:
    """A word without its marks of syllables and stress; empty if a letter was never transcribed."""
    return "" if "<?/" in marked else _plain(marked).translate(_SYLLABLES).strip(" ,;")


def _plain(marked: str) -> str:
    return " ".join(_TAG.sub("", _ENTITY.sub(lambda found: _character(found[1]), marked)).split())


@lru_cache(1 << 10)
def _character(name: str) -> str:
    """Most names are HTML's, or a letter and its accent."""
    if name in _CHARACTERS:
        return _CHARACTERS[name]
    if name[1:] in _ACCENTS:
        return unicodedata.normalize("NFC", name[0] + _ACCENTS[name[1:]])
    known = html.unescape(f"&{name};")
    return known if len(known) == 1 else ""
