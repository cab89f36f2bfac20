"""Glossème as text: the S-expressions of the paper's Figure 2, read and written."""

import math
import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any, TextIO, TypeVar

from kozima_graph.errors import NewerFormatError, warn
from kozima_graph.files.limits import NESTING
from kozima_graph.files.odd_records import OddRecords
from kozima_graph.files.streams import excerpt, fault
from kozima_graph.loader.formats.entries.word_classes import word_class_of
from kozima_graph.model.glosseme import (
    ORIGINS,
    STRETCH,
    Entry,
    Form,
    Glosseme,
    Reference,
    Source,
    Unit,
)
from kozima_graph.storage.migrations import current_fields, migrated_glosseme

_T = TypeVar("_T")

FORMAT_VERSION = 3

# A keyword is a field that has a default, `-` standing for `_`. One line here makes it read and
# written. The types are str, int, float, bool, tuple (of str) and Reference (a list of them).
UNIT_KEYWORDS: dict[str, type] = {
    "definition": str,
    "uses": int,
    "source": str,
    "sense": str,
    "labels": tuple,
    "origins": tuple,
    "weight": float,
    "rank": int,
    "meaning": str,
    "references": Reference,
    "linked": bool,
    "extra": bool,
}
ENTRY_KEYWORDS: dict[str, type] = {"extra": bool, "significance": float}
SOURCE_KEYWORDS: dict[str, type] = {"share": float, "licence": str, "credit": str, "joins": str}
FILE_KEYWORDS: dict[str, type] = {
    "language": str,
    "function_words": tuple,
    "rules": int,
    "by_meaning": bool,
}

_EXPECTED = {
    str: "one atom",
    int: "a whole number",
    float: "a number",
    bool: "true or false",
    tuple: "a list of atoms",
    Reference: "a list such as ((fruit fruit_1 broader head) (red red_1 definition))",
}
_HEAD = "head"
_OPEN_STRING = "a string is not closed on its line; add the quote"
_TOKEN = re.compile(r'[()]|[^\s();"][^\s();]*|"(?:[^"\\]++|\\.)*+"|;.*|"')
_BARE = re.compile(r'(?!:)[^\s();"\\\x00-\x1f\ufeff]+')
_ESCAPE = re.compile(r"\\(u(?![dD][89a-fA-F])[0-9a-fA-F]{4}|.)")
_TO_ESCAPE = re.compile(r'["\\\x00-\x1f]')
_UNESCAPED = {"n": "\n", "r": "\r", "t": "\t"}
_ESCAPED = {'"': '\\"', "\\": "\\\\"} | {char: f"\\{key}" for key, char in _UNESCAPED.items()}


class _Keyword(str):
    """An unquoted atom that starts with a colon."""


class _List(list["str | _List"]):
    __slots__ = ("at_margin", "line")
    line: int
    at_margin: bool
    """Whether its ( is the first character of a line, as that of an entry usually is."""


class _MalformedError(Exception):
    """A line number and a reason."""


def read_glosseme(name: str, lines: Iterable[str]) -> Glosseme:
    """Parse the lines of the file called `name`."""
    entries, forms, sources = [], [], []
    fields: dict[str, Any] = {}
    version, odd = FORMAT_VERSION, OddRecords(name)
    try:
        for form in _top_level(lines, odd):
            if not form or not isinstance(form[0], _Keyword):
                entries += _unless_odd(_entry, form, odd)
            elif form[0] == ":form":
                forms += _unless_odd(_form, form, odd)
            elif form[0] == ":glosseme":
                version = _version(name, form)
            elif form[0] == ":source":
                sources.append(_source(form))
            else:
                fields.update(_keywords(form, 0, FILE_KEYWORDS | {"wide": bool}))
    except _MalformedError as error:
        raise fault(name, *error.args) from None
    odd.report()
    _warn_of_lost_references(name, entries)
    glosseme = Glosseme(
        tuple(entries), tuple(forms), sources=tuple(sources), **current_fields(fields)
    )
    return migrated_glosseme(name, glosseme, version)


def _warn_of_lost_references(name: str, entries: list[Entry]) -> None:
    units = [unit for entry in entries for unit in entry.units]
    meanings = {unit.meaning for unit in units}
    if lost := [r.meaning for unit in units for r in unit.references if r.meaning not in meanings]:
        warn(
            f"{name}: left out {len(lost):,} of the references, since no unit has their :meaning. "
            f"The first is {excerpt(lost[0])}."
        )


def _unless_odd(parse: Callable[[_List], _T], form: _List, odd: OddRecords) -> list[_T]:
    """The record, or none if it is malformed. One that may have swallowed others is an error."""
    try:
        parsed = [parse(form)]
    except _MalformedError as error:
        if _at_margin(form):
            raise
        odd.leave_out(*error.args)
        return []
    odd.kept += 1
    return parsed


def _at_margin(form: _List) -> list[_List]:
    return [item for item in form if isinstance(item, _List) and item.at_margin]


def _top_level(lines: Iterable[str], odd: OddRecords) -> Iterator[_List]:
    """Each outermost list as soon as it closes.

    While only outermost lists start at the margin, reading can go on there after a broken one.
    """
    stack: list[_List] = []
    is_indented, is_skipping = True, False

    def broken_off(line: int, reason: str) -> list[_List]:
        """Leave out the open lists, and give the whole records that they have swallowed."""
        if not is_indented:
            raise _MalformedError(line, reason)
        swallowed = [inner for form in stack for inner in _at_margin(form)]
        odd.leave_out(line, reason, 1 + sum(form.at_margin for form in stack[1:]))
        stack.clear()
        return swallowed

    for number, line in enumerate(lines, 1):
        if is_skipping := is_skipping and not line.startswith("("):
            continue
        for place, token in enumerate(_TOKEN.findall(line)):
            if token == "(":
                if len(stack) == NESTING:
                    raise _MalformedError(
                        number, f"lists nest over {NESTING} deep; is a ) missing?"
                    )
                stack.append(_List())
                stack[-1].line, stack[-1].at_margin = number, not place and line[0] == "("
            elif token[0] == ";":
                break
            elif not stack or token == '"':
                reason = f"{excerpt(token)} is outside any entry; check the parentheses before it"
                if not stack and (place or token == ")" or line[0].isspace()):
                    raise _MalformedError(number, reason)  # the entry before it may be misread
                yield from broken_off(number, _OPEN_STRING if stack else reason)
                is_skipping = True
                break
            elif token == ")":
                closed = stack.pop()
                if stack:
                    stack[-1].append(closed)
                if closed.at_margin or not stack:
                    is_indented = is_indented and not _at_margin(closed)
                if not stack:
                    yield closed
            elif token[0] == '"':
                stack[-1].append(_ESCAPE.sub(_unescape, token[1:-1]))
            else:
                stack[-1].append(_Keyword(token) if token[0] == ":" and token != ":" else token)
    if stack:
        yield from broken_off(stack[0].line, "the list that opens here is never closed; add a )")


def _unescape(found: re.Match[str]) -> str:
    code = found[1]
    return chr(int(code[1:], 16)) if len(code) > 1 else _UNESCAPED.get(code, code)


def _version(name: str, form: _List) -> int:
    version: int = _keywords(form, 0, {"glosseme": int})["glosseme"]
    if version > FORMAT_VERSION:
        raise NewerFormatError(
            f"{name} is in Glossème format {version}, and this release reads {FORMAT_VERSION}; "
            "upgrade kozima-graph"
        )
    return version


def _source(form: _List) -> Source:
    if len(form) < 2 or not isinstance(name := form[1], str) or isinstance(name, _Keyword):
        raise _MalformedError(form.line, 'write a source as (:source name :share 1 :credit "...")')
    source = Source(name, **_keywords(form, 2, SOURCE_KEYWORDS))
    if source.share <= 0:
        raise _MalformedError(form.line, "give :share as a number above 0")
    return source


def _entry(form: _List) -> Entry:
    end = _first_keyword(form)
    if not form or not isinstance(headword := form[0], str) or not headword.strip():
        raise _MalformedError(form.line, "an entry needs a headword: (headword class unit ...)")
    label = form[1] if end > 1 and isinstance(form[1], str) else None
    units = []
    for unit in form[1 if label is None else 2 : end]:
        if isinstance(unit, str):
            reason = f"{excerpt(unit)} is not a unit; write ((head-part) (det-part) ...)"
            raise _MalformedError(form.line, f"{reason}, and quote a headword that has spaces")
        units.append(_unit(unit))
    fields = _keywords(form, end, ENTRY_KEYWORDS)
    return Entry(headword, _word_class(label or ""), tuple(units), **fields)


def _word_class(label: str) -> str:
    """An export has our own class `aux`, which other dictionaries' labels mean as a verb."""
    return label if label == "aux" else word_class_of(label)


def _unit(form: _List) -> Unit:
    end = _first_keyword(form)
    if not end:
        raise _MalformedError(form.line, "a unit needs a head-part: ((head-part) (det-part) ...)")
    head, *dets = (part if isinstance(part, str) else " ".join(_atoms(part)) for part in form[:end])
    unit = Unit(head, tuple(dets), **_keywords(form, end, UNIT_KEYWORDS))
    kinds = {kind for origin in unit.origins for kind in origin.split(STRETCH)}
    if unit.origins and (len(unit.origins) != end or not kinds <= set(ORIGINS[1:])):
        reason = f":origins needs one of {', '.join(ORIGINS[1:])} for each part"
        raise _MalformedError(form.line, reason)
    if unit.weight < 0:
        raise _MalformedError(form.line, "give :weight as a number, 0 or more")
    return unit


def _form(form: _List) -> Form:
    atoms = _atoms(form)[1:]
    if len(atoms) not in (2, 3) or not all(atom.strip() for atom in atoms):
        raise _MalformedError(form.line, "write a form as (:form geese goose n)")
    return Form(atoms[0], atoms[1], word_class_of("".join(atoms[2:])))


def _atoms(form: _List) -> list[str]:
    atoms = [str(atom) for atom in form if isinstance(atom, str)]
    if len(atoms) < len(form):
        raise _MalformedError(form.line, "a list inside a list of words; check the parentheses")
    return atoms


def _first_keyword(form: _List) -> int:
    return next((i for i, item in enumerate(form) if isinstance(item, _Keyword)), len(form))


def _keywords(form: _List, start: int, known: Mapping[str, type]) -> dict[str, Any]:
    fields = {}
    for index in range(start, len(form), 2):
        key = form[index]
        if not isinstance(key, _Keyword):
            raise _MalformedError(form.line, "a keyword takes one value; quote one with spaces")
        field = key[1:].replace("-", "_")
        if field not in known:
            reason = f"{excerpt(key)} is not a keyword here; if it is a word, put it in quotes"
            raise _MalformedError(form.line, reason)
        fields[field] = _value(form[index + 1], known[field]) if index + 1 < len(form) else None
        if fields[field] is None:
            raise _MalformedError(form.line, f"{key} needs {_EXPECTED[known[field]]} after it")
    return fields


def _value(item: str | _List, kind: type) -> Any:
    """The item as a value of that type, or None."""
    if isinstance(item, _List) and kind is Reference:
        references = tuple(map(_reference, item))
        return None if None in references else references
    if isinstance(item, _List):
        return tuple(_atoms(item)) if kind is tuple else None
    if kind is int:
        return int(item) if re.fullmatch(r"[0-9]{1,18}", item) else None
    if kind is float and re.fullmatch(r"-?[0-9]+(\.[0-9]*)?(e[-+]?[0-9]+)?", item):
        return float(item) if math.isfinite(float(item)) else None
    if kind is bool:
        return {"true": True, "false": False}.get(item)
    return item if kind is str and not isinstance(item, _Keyword) else None


def _reference(item: str | _List) -> Reference | None:
    atoms = _atoms(item) if isinstance(item, _List) else []
    if len(atoms) < 3 or atoms[2] not in ORIGINS or atoms[3:] not in ([], [_HEAD]):
        return None
    return Reference(atoms[0], atoms[1], atoms[2], in_head=len(atoms) > 3)


def write_glosseme(glosseme: Glosseme, stream: TextIO) -> None:
    """Write text that reads back as the same Glossème, up to white space within parts."""
    stream.write(f"(:glosseme {FORMAT_VERSION})\n")
    for setting in _settings(glosseme, FILE_KEYWORDS):
        stream.write(f"({setting})\n")
    for source in glosseme.sources:
        lines = [f":source {_atom(source.name)}", *_settings(source, SOURCE_KEYWORDS)]
        stream.write("(" + "\n  ".join(lines) + ")\n")
    for entry in glosseme.entries:
        lines = [f"{_atom(entry.headword)} {_atom(entry.word_class)}"]
        for unit in entry.units:
            parts = [_list(part.split()) for part in (unit.head, *unit.dets)]
            lines.append("(" + "\n   ".join(parts + _settings(unit, UNIT_KEYWORDS)) + ")")
        stream.write("(" + "\n  ".join(lines + _settings(entry, ENTRY_KEYWORDS)) + ")\n")
    for form in glosseme.forms:
        stream.write(f"(:form {' '.join(map(_atom, form))})\n")


def _settings(owner: Glosseme | Source | Entry | Unit, keywords: Mapping[str, type]) -> list[str]:
    """`:keyword value` for each field that differs from its default."""
    settings = []
    for field, kind in keywords.items():
        value = getattr(owner, field)
        if value != owner._field_defaults[field] or field == "rules":  # whose default moves on
            settings.append(f":{field.replace('_', '-')} {_written(value, kind)}")
    return settings


def _written(value: Any, kind: type) -> str:
    if kind is Reference:
        return f"({' '.join(_list((*one[:3], *[_HEAD] * one.in_head)) for one in value)})"
    return _list(value) if kind is tuple else _atom(value) if kind is str else str(value).lower()


def _list(atoms: Iterable[str]) -> str:
    return f"({' '.join(map(_atom, atoms))})"


def _atom(text: str) -> str:
    if _BARE.fullmatch(text):
        return text
    return '"' + _TO_ESCAPE.sub(lambda c: _ESCAPED.get(c[0], f"\\u{ord(c[0]):04x}"), text) + '"'
