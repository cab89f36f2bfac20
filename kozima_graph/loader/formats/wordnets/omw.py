"""The Open Multilingual Wordnet's .tab files: a language's words for WordNet 3.0's synsets."""

import csv
import re
from collections.abc import Iterable
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

from kozima_graph.errors import InputError, warn
from kozima_graph.files.odd_records import OddRecordError, OddRecords, checked_text
from kozima_graph.files.streams import excerpt
from kozima_graph.loader.formats.entries.language_codes import language_code
from kozima_graph.loader.formats.entries.odd_records import checked_headword
from kozima_graph.loader.formats.entries.word_classes import word_class_of
from kozima_graph.loader.formats.request import Request
from kozima_graph.loader.formats.wordnets.borrowing import borrowed, with_english_terms
from kozima_graph.loader.formats.wordnets.closed_classes import with_needed_function_words
from kozima_graph.loader.formats.wordnets.synsets import Membership, Synset, entries_of
from kozima_graph.model.glosseme import Form, Glosseme, Source

_ROW = re.compile(
    r"\s*(\d{8})-([nvasr]) *\t *(?:(?!lemma:)([a-z]{2,3}(?:-\w+)?):)?([a-z:]+) *(?:\t(.*))?",
    re.IGNORECASE,
)
# How a row or the header starts, once a spreadsheet has saved it with quotes or other separators.
_RESAVED = re.compile(r'"(?:\d{8}-\w|#[^"]*)"([,;\t])|(?:\d{8}-\w|#[^\t,;]*)([,;])(?!\s|.*\t)')
_NUMBERED = re.compile(r"\A\s*\d+\s*(\t|\Z)")
_LANGUAGE = re.compile(r"[a-z]{2,3}(-\w+)?")


class _Row(NamedTuple):
    synset: str
    language: str
    kind: str
    text: str


def is_omw_tab(start: str) -> bool:
    """Whether the first row gives a synset a lemma or a definition, or most of the first do."""
    rows = map(_ROW.fullmatch, islice(filter(_has_content, map(_with_tabs, start.splitlines())), 9))
    fitting = [row is not None and row[4].lower() in ("lemma", "def", "exe") for row in rows]
    return any(fitting[:1]) or 2 * sum(fitting) > len(fitting)


def read_omw_tab(name: str, lines: Iterable[str], request: Request) -> Glosseme:
    """Read the lemmas, definitions and examples. The relations are the English WordNet's."""
    source, stated, rows = _parsed(name, lines)
    language, rows = _in_one_language(name, rows, stated, language_code(request.language or ""))
    senses: list[Membership] = []
    forms: list[Form] = []
    texts: dict[tuple[str, str], list[str]] = {}
    for synset, _, kind, text in rows:
        if kind == "lemma":
            senses.append(Membership(text, word_class_of(synset[-1]), synset, key=synset))
        elif kind == "lemma:brokenplural" and senses and senses[-1].synset == synset:
            forms.append(Form(text, senses[-1].lemma, senses[-1].word_class))
        else:
            texts.setdefault((synset, kind), []).append(text)
    synsets = {
        key: Synset((), "; ".join(texts.get((key, "def"), ())), (*texts.get((key, "exe"), ()),))
        for key in {sense.synset for sense in senses}
    }
    places = {key: word_class_of(key[-1]) + key[:8] for key in synsets}
    entries = entries_of(
        *borrowed(name, senses, synsets, places, language or "en", request.settings),
        request.settings,
    )
    if language == "en":
        entries = with_needed_function_words(entries, forms, request.settings.function_word_uses)
    return Glosseme(entries, tuple(forms), language, (with_english_terms(source),), by_meaning=True)


def _with_tabs(line: str) -> str:
    if found := _RESAVED.match(line):
        with suppress(csv.Error):
            return "\t".join(next(csv.reader([line], delimiter=found[1] or found[2])))
    return line


def _has_content(line: str) -> bool:
    return line.strip()[:1] not in ("", "#")


def _parsed(name: str, lines: Iterable[str]) -> tuple[Source, str, list[_Row]]:
    """The header's terms and language, and the rows that say something."""
    source, language = Source(), ""
    rows: list[_Row] = []
    odd = OddRecords(name, "row")
    for number, line in enumerate(map(_with_tabs, lines), 1):
        if _has_content(line):
            rows += (row for row in odd.parsed([(number, line)], _row) if row.text)
        elif not (rows or language):
            label, code, url, licence, *_ = map(str.strip, f"{line}\t\t\t".split("\t"))
            if _LANGUAGE.fullmatch(code):
                credit = ", ".join(filter(None, (label.lstrip("# "), url)))
                source, language = Source(licence=licence, credit=credit), language_code(code)
    odd.report()
    return source, language, rows


def _row(line: str) -> _Row:
    if not (found := _ROW.fullmatch(checked_text(line))):
        raise OddRecordError(
            f"{excerpt(line)} is not a synset, a kind and a text; put tabs between them"
        )
    offset, letter, code, kind, rest = found.groups("")
    kind = kind.lower()
    rest = _NUMBERED.sub("", rest) if kind in ("def", "exe") else rest
    text = " ".join(rest.partition("\t")[0].split())
    synset = f"{offset}-{letter.lower().replace('s', 'a')}"
    return _Row(
        synset, language_code(code), kind, checked_headword(text) if kind == "lemma" else text
    )


def _in_one_language(
    name: str, rows: list[_Row], stated: str, asked: str
) -> tuple[str | None, list[_Row]]:
    """A row that names no language is in the header's."""
    held = [*dict.fromkeys(filter(None, (row.language or stated for row in rows)))]
    if len(held) < 2:
        language = asked or next(iter(held), None)
        if not language:
            warn(f"{name} names no language, so it is read as English; if not, give --language")
        return language, rows
    language = asked or (stated if stated in held else held[0])
    others = ", ".join(sorted(set(held) - {language}))
    if language not in held:
        raise InputError(f"{name} has no words in {asked!r}; give --language one of: {others}")
    if not asked:
        warn(f"{name}: read {language} and left out {others}; choose with --language")
    return language, [row for row in rows if (row.language or stated or language) == language]
