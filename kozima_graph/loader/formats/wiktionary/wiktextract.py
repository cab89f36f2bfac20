"""Wiktionary, of any edition, as the JSON Lines that wiktextract writes."""

import json
import re
from collections import Counter
from collections.abc import Iterable, Iterator

from kozima_graph.errors import InputError, warn
from kozima_graph.files.odd_records import OddRecordError, OddRecords, checked_text
from kozima_graph.loader.formats.request import Request
from kozima_graph.loader.formats.wiktionary.entries import LanguageEntries
from kozima_graph.loader.formats.wiktionary.json_fields import JsonObject, text_of
from kozima_graph.model.glosseme import Glosseme, Source
from kozima_graph.progress import progress_bar

# With no language given, every language is kept for this many records and then only the
# commonest: a pipe cannot be read twice, and all of Wiktionary would not fit in memory.
UNDECIDED_RECORDS = 200_000

_TERMS = Source(licence="CC BY-SA 4.0", credit="Wiktionary contributors, through wiktextract")
_NO_RECORD = re.compile(r"\s*+($|#|//|```)")
_CODE = re.compile(r'("lang_code": ?")([a-z-]+)"')


def read_wiktextract(name: str, lines: Iterable[str], request: Request) -> Glosseme:
    """Read the records in `language`, by default the commonest."""
    language, odd = request.language, OddRecords(name)
    chosen = language.lower() if language else None
    by_language: dict[str, LanguageEntries] = {}
    counts: Counter[str] = Counter()
    for number, line in _numbered(lines, request.progress):
        try:
            if chosen and (other := _other_language(line, chosen)):
                counts[other] += 1
            elif _NO_RECORD.match(line):
                continue
            elif record := _record(line):
                code = text_of(record, "lang_code").lower() or chosen or ""
                if chosen in (None, code):
                    if code not in by_language:
                        by_language[code] = LanguageEntries(code, request.settings)
                    by_language[code].add(record)
                counts[code] += 1
        except OddRecordError as error:
            odd.leave_out(number, str(error))
            continue
        odd.kept += 1
        if chosen is None and odd.kept >= UNDECIDED_RECORDS and counts:
            chosen = counts.most_common(1)[0][0]
            by_language = {chosen: by_language[chosen]}
    odd.report()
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
    read = by_language.get(chosen) or LanguageEntries(chosen, request.settings)
    return Glosseme(read.entries(), read.forms(), chosen or None, (_TERMS,), by_meaning=True)


def _numbered(lines: Iterable[str], progress: bool) -> Iterator[tuple[int, str]]:
    with progress_bar(progress, "Reading Wiktionary", unit="records", delay=1) as advance:
        for number, line in enumerate(lines, 1):
            yield number, line
            advance(1)


def _other_language(line: str, chosen: str) -> str | None:
    """The line's first language code, if the line is whole and nowhere has the chosen one.

    Most of an edition is in other languages, and this takes a tenth of the time of parsing it.
    """
    at = line.find('"lang_code"')
    found = _CODE.match(line, at) if at >= 0 and line.endswith("}") else None
    return found[2] if found and line.find(f'{found[1]}{chosen}"', at) < 0 else None


def _record(line: str) -> JsonObject | None:
    """The line's record; None for a redirect."""
    try:
        record = json.loads(line)
    except RecursionError:
        raise OddRecordError("the JSON nests too deeply; correct the line") from None
    except ValueError as error:
        checked_text(line)
        reason = getattr(error, "msg", "a number is too long")
        raise OddRecordError(f"not one whole JSON record ({reason}); correct the line") from None
    if not isinstance(record, dict):
        raise OddRecordError("not a JSON object; correct the line")
    if record.get("word"):
        return record
    if "title" in record or "redirect" in record:
        return None
    raise OddRecordError('no "word", which a wiktextract record has; correct the line')
