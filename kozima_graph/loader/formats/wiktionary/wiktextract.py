"""Wiktionary, of any edition, as the JSON Lines that wiktextract writes."""

import json
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator

from kozima_graph.errors import InputError, warn
from kozima_graph.files.streams import fault
from kozima_graph.language.languages.english import inflection_roots
from kozima_graph.loader.formats.entries.prominence import by_prominence, is_minor
from kozima_graph.loader.formats.entries.word_classes import word_class_of
from kozima_graph.loader.formats.request import Request
from kozima_graph.loader.formats.wiktionary.glosses import pointer_of, units_of
from kozima_graph.loader.formats.wiktionary.json_fields import (
    JsonObject,
    MalformedError,
    items_of,
    text_of,
)
from kozima_graph.model.glosseme import Entry, Form, Glosseme, Source, Unit
from kozima_graph.model.settings import BuildingSettings
from kozima_graph.progress import progress_bar

# With no language given, every language is kept for this many records and then only the
# commonest: a pipe cannot be read twice, and all of Wiktionary would not fit in memory.
UNDECIDED_RECORDS = 200_000

# Tags of things in `forms` that are not the headword inflected or respelled.
_NOT_FORMS = frozenset(
    {"table-tags", "inflection-template", "class", "error-unrecognized-form", "auxiliary"}
    | {"romanization", "transliteration", "transcription", "classifier", "counter", "root"}
    | {"abbreviation", "symbol", "affective", "diminutive", "augmentative", "pronoun", "article"}
)
_TERMS = Source(licence="CC BY-SA 4.0", credit="Wiktionary contributors, through wiktextract")
_NO_RECORD = re.compile(r"\s*+($|#|//|```)")
_JOINT = re.compile(r"[\s'’/,()]+")


def read_wiktextract(name: str, lines: Iterable[str], request: Request) -> Glosseme:
    """Read the records in `language`, by default the commonest."""
    language, settings = request.language, request.settings
    chosen = language.lower() if language else None
    by_language: defaultdict[str, _LanguageEntries] = defaultdict(_LanguageEntries)
    counts: Counter[str] = Counter()
    records = 0
    for number, line in enumerate(_counted(lines, request.progress), 1):
        if (
            language
            and counts[chosen or ""]
            and f'"{chosen}"' not in line
            and '"lang_code"' in line
        ):
            continue  # most of an edition is in other languages, and parsing it takes long
        try:
            if _NO_RECORD.match(line) or (record := _record(line)) is None:
                continue
            code = text_of(record, "lang_code").lower() or chosen or ""
            counts[code] += 1
            if chosen in (None, code):
                by_language[code].add(record, settings)
        except MalformedError as error:
            raise fault(name, number, f"{error}; correct or delete the line") from None
        records += 1
        if chosen is None and records == UNDECIDED_RECORDS:
            chosen = counts.most_common(1)[0][0]
            by_language = defaultdict(_LanguageEntries, {chosen: by_language[chosen]})
    if chosen is None:
        chosen = max(counts, key=counts.__getitem__, default="")
    kept = counts.pop(chosen, 0)
    others = ", ".join(f"{code or '?'} {count:,}" for code, count in counts.most_common(5))
    if others and not kept:
        raise InputError(
            f"{name} has no records in {language!r}; give --language one that it has ({others})"
        )
    if others and not language:
        warn(
            f"{name}: read {kept:,} records in {chosen or '?'} and left out {counts.total():,} in "
            f"other languages ({others}); choose with --language"
        )
    return by_language[chosen].glosseme(chosen or None, settings)


def _counted(lines: Iterable[str], progress: bool) -> Iterator[str]:
    with progress_bar(progress, "Reading Wiktionary", unit="records", delay=1) as advance:
        for line in lines:
            yield line
            advance(1)


def _record(line: str) -> JsonObject | None:
    """The line's record; None for a redirect."""
    try:
        record = json.loads(line)
    except RecursionError:
        raise MalformedError("the JSON nests too deeply") from None
    except ValueError as error:
        reason = getattr(error, "msg", "a number is too long")
        raise MalformedError(f"not one whole JSON record ({reason})") from None
    if not isinstance(record, dict):
        raise MalformedError("not a JSON object")
    if text_of(record, "word"):
        return record
    if "title" in record or "redirect" in record:
        return None
    raise MalformedError('no "word", which a wiktextract record has')


class _LanguageEntries:
    """What the records of one language have given so far."""

    def __init__(self) -> None:
        self._units: dict[tuple[str, str], dict[Unit, None]] = {}
        self._forms: dict[Form, None] = {}
        self._variants: dict[Form, None] = {}

    def add(self, record: JsonObject, settings: BuildingSettings) -> None:
        word, word_class = text_of(record, "word"), word_class_of(text_of(record, "pos"))
        roots, senses = [], []
        for position, sense in enumerate(items_of(record, "senses", dict), 1):
            if pointer := pointer_of(sense):
                forms = self._variants if pointer.is_variant else self._forms
                forms[Form(word, pointer.root, word_class)] = None
                roots.append(pointer.root)
            else:
                senses.append((position, sense))
        if units := units_of(record, senses, settings):
            self._units.setdefault((word, word_class), {}).update(dict.fromkeys(units))
            roots.insert(0, word)
        for listed in items_of(record, "forms", dict) if roots else []:
            form, tags = text_of(listed, "form").rstrip("!"), items_of(listed, "tags", str)
            if _is_form(form, word) and _NOT_FORMS.isdisjoint(tags):
                is_variant = "alternative" in tags or is_minor(tuple(tags))
                (self._variants if is_variant else self._forms)[
                    Form(form, roots[0], word_class)
                ] = None

    def glosseme(self, language: str | None, settings: BuildingSettings) -> Glosseme:
        """A word with senses of its own is no variant: `bee` was once a spelling of `be`."""
        entries = tuple(
            Entry(*key, by_prominence(units, settings)) for key, units in self._units.items()
        )
        defined = {word.lower() for word, _ in self._units}
        forms = [
            *self._forms,
            *(form for form in self._variants if form.form.lower() not in defined),
        ]
        if language == "en":  # the rules of English find these, and know when to doubt them
            forms = [form for form in forms if form[1:] not in inflection_roots(form.form)]
        listed = tuple(dict.fromkeys(form for form in forms if form.form != form.root))
        return Glosseme(entries, listed, language, (_TERMS,), wide=True)


def _is_form(form: str, word: str) -> bool:
    """`je mange`, `j’arrive` and `more magical` have more words than their headwords."""
    return any(map(str.isalpha, form)) and len(_JOINT.split(form)) == len(_JOINT.split(word))
