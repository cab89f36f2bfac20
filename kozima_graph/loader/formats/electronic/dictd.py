"""A dictd database: an .index of headwords, and a .dict of articles laid out as plain text."""

import re
import string
from collections.abc import Iterable, Iterator
from functools import reduce

from kozima_graph.files.odd_records import OddRecordError, OddRecords, checked_text
from kozima_graph.loader.formats.electronic.companions import Articles
from kozima_graph.loader.formats.electronic.webster import is_webster, webster_entries
from kozima_graph.loader.formats.entries.articles import (
    add_article,
    article_statements,
    article_text,
)
from kozima_graph.loader.formats.entries.collection import EntryCollection
from kozima_graph.loader.formats.entries.odd_records import checked_headword
from kozima_graph.loader.formats.entries.word_classes import stated_class
from kozima_graph.loader.formats.request import Request
from kozima_graph.model.glosseme import UNKNOWN_CLASS, Glosseme
from kozima_graph.model.statements import Statement

_DIGITS = string.ascii_uppercase + string.ascii_lowercase + string.digits + "+/"
_LINE = re.compile(r"([^\t]*)\t([A-Za-z0-9+/]{1,8})\t([A-Za-z0-9+/]{1,8})(?:\t([^\t]*))?")
_ABOUT = re.compile(r"00-?database-?(\w*)")
_ABOUT_LINE = re.compile(r"\A\s*00-?database\S*")
_AFTER_HEADWORD = re.compile(r" /[^/]+/| <([^<>]+)>")
_LICENCE = re.compile(
    r"GNU (?:[A-Z]\w+ ){2,3}Licen[sc]e|Creative Commons [A-Z][\w -]*?\d\.\d"
    r"|(?<=in the )public domain"
)


def is_dictd_index(start: str) -> bool:
    """Whether a file starts like a dictd index.

    A table of three short words looks alike, but its articles would not follow each other.
    """
    lines = [line for line in start.splitlines()[:2000] if line.strip()]
    found = [line for line in map(_LINE.fullmatch, lines) if line]
    if not found or len(found) < 0.8 * (len(lines) - 1):  # the last may be cut off, and a few odd
        return False
    starts = {_number(line[2]) for line in found}
    followed = sum(_number(line[2]) + _number(line[3]) in starts for line in found)
    is_described = any(_ABOUT.match(line[1]) for line in found)
    return is_described or 0 in starts or 4 * followed > len(found)


def read_dictd(name: str, lines: Iterable[str], request: Request) -> Glosseme:
    """Read a dictd database. `name` is the path of its index, and `lines` are the index's lines."""
    data, odd = Articles(name, "a dictd index", request.encoding), OddRecords(name)

    def located(line: str) -> tuple[tuple[int, int], str]:
        if not (found := _LINE.fullmatch(checked_text(line))):
            raise OddRecordError("not a headword, an offset and a size; download it again")
        place, key = (_number(found[2]), _number(found[3])), found[4] or found[1]
        data.at(*place)
        # A headword such as `!` has an empty key.
        return place, checked_headword(key) if key.strip() else ""

    lines = lines if request.statements is None else list(lines)
    keys: dict[tuple[int, int], list[str]] = {}
    for place, key in odd.parsed(((n, s) for n, s in enumerate(lines, 1) if s.strip()), located):
        keys.setdefault(place, []).append(key)
    odd.report()
    about: dict[str, str] = {}
    articles: dict[tuple[int, int], tuple[list[str], str]] = {}
    for place, names in sorted(keys.items()):  # the index is sorted by spelling, not by sense
        text = data.text(data.at(*place))
        if topics := [topic[1] for topic in map(_ABOUT.match, names) if topic]:
            about |= dict.fromkeys(topics, " ".join(_ABOUT_LINE.sub("", text).split()))
        else:
            articles[place] = names, text
    data.report()
    texts = [text for _, text in articles.values()]
    if is_websters := is_webster(texts):
        collection = webster_entries(texts)
    else:
        collection = EntryCollection()
        for article in articles.values():
            if (headed := _headed(*article))[0]:
                add_article(collection, *headed)
    if request.statements is not None:
        said = (
            _webster_statements(lines, collection) if is_websters else _statements(lines, articles)
        )
        request.statements.extend(sorted(said, key=lambda one: one.line))
    licence = _LICENCE.search(about.get("info", ""))
    credit = ", ".join(filter(None, map(about.get, ("short", "url"))))
    credit = credit.removesuffix("unknown").rstrip(", ")  # as dictfmt writes a missing address
    return collection.glosseme(request.settings, licence[0] if licence else "", credit)


def _number(digits: str) -> int:
    return reduce(lambda value, digit: 64 * value + _DIGITS.index(digit), digits, 0)


def _headed(keys: list[str], text: str) -> tuple[list[str], str, str]:
    """An article's headwords, the text below them, and its word class.

    An article starts with its headwords, spelt as the index may not: `C++` for `c`.
    """
    lines = (
        article_text(text).split("\n")
        if "</" in text[:200] and "\n " not in text
        else text.lstrip("\n").split("\n")
    )
    unmet = {_bare(key): key.strip() for key in keys}
    names, word_class = [], UNKNOWN_CLASS
    while lines[1:] and not lines[0].startswith(" "):
        line = _AFTER_HEADWORD.sub("", lines[0]).strip()
        spelt = [line] if _bare(line) in unmet else line.split(", ")
        if not line or not all(_bare(name) in unmet for name in spelt):
            break
        names += spelt
        unmet = {bare: key for bare, key in unmet.items() if bare not in map(_bare, spelt)}
        for label in _AFTER_HEADWORD.findall(lines.pop(0)):
            word_class = stated_class(label.split(",")[0]) or word_class
    return [*names, *filter(None, unmet.values())], "\n".join(lines), word_class


def _statements(
    index: Iterable[str], articles: dict[tuple[int, int], tuple[list[str], str]]
) -> Iterator[Statement]:
    """The senses of each article, at the line of the index that has its first headword."""
    lines: dict[tuple[int, int], dict[str, int]] = {}
    for number, line in enumerate(index, 1):
        if found := _LINE.fullmatch(line):
            place = _number(found[2]), _number(found[3])
            lines.setdefault(place, {}).setdefault(_bare(found[4] or found[1]), number)
    for place, article in articles.items():
        names, text, _ = _headed(*article)
        if names:
            number = lines[place].get(_bare(names[0])) or min(lines[place].values())
            yield from article_statements(names, text, number)


def _webster_statements(index: Iterable[str], collection: EntryCollection) -> Iterator[Statement]:
    """In Webster's layout, braces mark run-on phrases too, so they give no references."""
    lines: dict[str, int] = {}
    for number, line in enumerate(index, 1):
        lines.setdefault(_bare(line.partition("\t")[0]), number)
    for (headword, _), units in collection.units.items():
        for unit in units:
            yield Statement(headword, lines.get(_bare(headword), 0), unit.definition)


def _bare(name: str) -> str:
    return "".join(filter(str.isalnum, name.casefold())) or name.strip()
