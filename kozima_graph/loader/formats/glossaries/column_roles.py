"""Which columns of a table hold the headword, the word class and the definition."""

import re
from collections.abc import Mapping
from statistics import fmean

from kozima_graph.errors import InputError, listed, warn
from kozima_graph.files.streams import excerpt
from kozima_graph.files.tables.delimited import SPACE
from kozima_graph.files.tables.header import Heading, Tabular, cell_at, plain_name
from kozima_graph.files.tables.numerals import is_number
from kozima_graph.files.tables.wordlists import WORD_NAMES
from kozima_graph.loader.formats.entries.word_classes import CLASSES

_THING = "(variable|var|column|field|attribute|parameter|element|feature|metric|property)"
_KIND = f"({_THING}|term|business|short|brief|long|full|plain|simple|english|technical)"
_NAMES = {
    "headword": f"{WORD_NAMES} (glossary|business|key|technical|english)(term|word)s? "
    f"pref(erred)?(label|term|name) (term|concept)name (data)?{_THING}(name)? name concept begriff "
    "stichwort terme termino termine termo acronym abbreviation phrase expression front",
    "class": "pos(tag)? partofspeech (word)?class wordtype wortart nature",
    "definition": "definitions? defn? gloss meanings? explanation descriptions? "
    f"{_KIND}(definition|description|meaning|explanation) desc bedeutung erklarung beschreibung "
    "definicion descripcion definizione definicao significado sense back",
}
_NEEDED = ("headword", "definition")
_IDENTIFIER = re.compile(r"(\w*[_ ])?(id|no|nr|key|ref|uri|url)\.?", re.IGNORECASE)
_LONGEST_HEADWORDS = 5  # words on average; past this the file is prose that happens to have commas
MOST_WORDS = 20  # that count in one cell, so that a huge one does not decide for its column
_LONGEST_NAME = 2  # words in the name of a column that we do not know


def chosen_numbers(chosen: Mapping[str, str]) -> dict[str, int]:
    """The column, counted from 0, of each role that `Request.columns` gives by number."""
    numbers = {}
    for role, column in chosen.items():
        if role not in _NAMES:
            raise InputError(f"{role!r:.40} is no role of a column. Give {', '.join(_NAMES)}.")
        if re.fullmatch(r"-?\d{1,9}", text := str(column).strip()):
            if int(text) < 1:
                raise InputError(f"Columns are counted from 1. Give --{role}-column as 1 or more.")
            numbers[role] = int(text) - 1
    return numbers


def heading_for(chosen: Mapping[str, str]) -> Heading:
    """The header must have the columns that the user names; else a headword and a definition."""
    numbers = chosen_numbers(chosen)
    named = {r: re.escape(plain_name(str(c))) for r, c in chosen.items() if r not in numbers}
    usual = {role: names for role, names in _NAMES.items() if role not in named}
    return Heading(named | usual, required=tuple(named) or _NEEDED)


def columns_of(table: Tabular, chosen: Mapping[str, str], is_ruled: bool = False) -> dict[str, int]:
    """The column of each role: by the user's choice, then the header, then the cells' content.

    `is_ruled` says that a Markdown rule marks the first row as the header.
    """
    numbers = chosen_numbers(chosen)
    if not table.header and len(numbers) < len(chosen):
        wanted = " and ".join(excerpt(str(c)) for role, c in chosen.items() if role not in numbers)
        line, cells = table.sample[0]
        raise table.fault(line, f"no header has {wanted}; name or number one of: {listed(cells)}")
    for role, column in numbers.items():
        if column >= (most := max(len(table.header), *(len(row) for _, row in table.sample))):
            raise InputError(f"{table.name} has {most} columns; give --{role}-column up to {most}")
    if not table.header:
        _take_unknown_header(table, is_ruled)
    columns = {r: c for r, c in table.columns.items() if c not in numbers.values()} | numbers
    if len(set(columns.values())) < len(columns):
        raise InputError(f"{table.name}: one column cannot have two roles; give each its own")
    return columns if all(role in columns for role in _NEEDED) else _guessed(table, columns)


def width(table: Tabular) -> int:
    """How many cells a whole row has."""
    rows = [table.header] if table.header else [cells for _, cells in table.sample]
    return min((len(cells) for cells in rows if len(cells) > 1), default=0)


def _words(cells: list[str]) -> float:
    return fmean(min(len(cell.split()), MOST_WORDS) for cell in cells) if cells else 0


def _take_unknown_header(table: Tabular, is_ruled: bool) -> None:
    """A first row of short names is a header if we know one, or if definitions stand below."""
    (line, cells), *below = table.sample
    if not below or table.separator == SPACE or any(map(is_number, cells)):
        return
    known = Heading(_NAMES, required=()).match(cells)
    last = max(range(len(cells)), key=lambda c: _words([cell_at(row, c) for _, row in below]))
    lengths = [len(cell.split()) for _, row in below if (cell := cell_at(row, last))] or [0]
    is_titled = all(cell[:1].isupper() and cell[-1] != "." for cell in filter(None, cells))
    is_wordy = fmean(lengths) > _LONGEST_NAME
    if known.get("definition") == 0 != last:  # `meaning` is a headword here
        del known["definition"]
    is_short = all(len(cell.split()) <= _LONGEST_NAME for cell in cells)
    if "definition" in known:
        is_header = is_wordy or is_titled
    elif "headword" in known:
        is_header = is_short and is_wordy
    else:
        is_header = is_short and is_titled and len(lengths) > 1 and min(lengths) > _LONGEST_NAME
        used = {word for _, row in below for word in cell_at(row, last).lower().split()}
        is_header = is_header and cells[0].lower() not in used  # else it is a headword
    if not (is_header or is_ruled):
        return
    names = excerpt(", ".join(filter(None, cells)))
    warn(
        f"{table.name}, line {line}: {names} was taken for the header; "
        "if it is an entry, put the header headword,definition above it"
    )
    table.header, table.header_line, table.columns = cells, line, known
    del table.sample[0]


def _guessed(table: Tabular, known: dict[str, int]) -> dict[str, int]:
    """Word classes are known by sight. A headword is shorter than a gloss, and seldom repeats."""
    columns = dict(known)
    texts = [c for c in table.kinds()[0] if c < width(table) and c not in known.values()]
    for column in texts[1:] + texts[:1] if len(texts) + len(known) > 2 else texts[1:]:
        labels = [label.lower().rstrip(".") for label in table.values(column)]
        if "class" not in columns and 2 * sum(label in CLASSES for label in labels) > len(labels):
            columns["class"] = column
            texts.remove(column)
    lengths = {column: _words(table.values(column)) for column in texts}
    missing = [role for role in _NEEDED if role not in known]
    in_doubt = len(texts) > len(missing)
    if len(missing) == len(texts) == 2 and lengths[texts[0]] > 2 * lengths[texts[1]]:
        texts.reverse()
    if "headword" in missing and texts:
        likely = (c for c in texts[:-1] if _may_be_headwords(table, c))
        last = texts[-1] if len(missing) == 1 and _may_be_headwords(table, texts[-1]) else texts[0]
        columns["headword"] = next(likely, last)
        texts.remove(columns["headword"])
    if "definition" in missing and texts:
        columns["definition"] = (
            max(texts, key=lambda c: lengths[c])
            if table.header
            else next((column for column in texts if lengths[column] >= 2), texts[0])
        )
    is_prose = (
        table.separator == SPACE or lengths.get(columns.get("headword", -1), 0) > _LONGEST_HEADWORDS
    )
    if (is_prose and not known) or not all(role in columns for role in _NEEDED):
        raise table.fault(
            table.header_line or table.sample[0][0],
            "not Glossème, a table of definitions or another format that is read; "
            "give a table the header headword,definition",
        )
    if in_doubt:
        warn(
            f"{table.name}{'' if table.header else ' has no header'}; column "
            f"{columns['headword'] + 1} was taken for the headword and column "
            f"{columns['definition'] + 1} for the definition; choose with --headword-column and "
            "--definition-column"
        )
    return columns


def _may_be_headwords(table: Tabular, column: int) -> bool:
    """Whether a column may hold headwords: not categories, which repeat, nor ids such as T-12."""
    values = table.values(column)
    numbered = sum(value[-1].isdigit() for value in values)
    is_id = _IDENTIFIER.fullmatch(cell_at(table.header, column)) or numbered == len(values)
    return not is_id and (not table.header or 2 * len(set(values)) > len(values))
