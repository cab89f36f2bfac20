"""The senses in an article that is laid out for a person to read, as in dictd and StarDict."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from kozima_graph.loader.formats.entries.collection import EntryCollection
from kozima_graph.loader.formats.entries.headword_notes import headword_of
from kozima_graph.loader.formats.entries.markup import has_markup, plain_text
from kozima_graph.loader.formats.entries.phrases import unit_of, with_parts
from kozima_graph.loader.formats.entries.word_classes import (
    CLASS_LABEL,
    stated_class,
    word_class_of,
)
from kozima_graph.model.glosseme import NOUN, SYNONYM, UNKNOWN_CLASS, Unit
from kozima_graph.model.statements import Statement

ENOUGH = 200  # characters; an encyclopedic article is read up to the next sentence end

_NUMBER = re.compile(rf"(?:({CLASS_LABEL})\.? )?(\d{{1,2}})(?:[.):]|°)(?:\s+|$)")
_PRONUNCIATION = r"(?:/[^/\s][^/]{0,60}/[,;]?(?:\s+(?:or )?|$))++"
_OPENING = re.compile(
    rf"{_PRONUNCIATION}|<(?P<subjects>[^<>@]{{2,80}})>\s*|\[(?P<note>[^\[\]]*+)\]\s*"
    # A bracket before a class is a pronunciation. `s. m.` and `v. a.` are French.
    rf"|(?:\([^()]*+\),? )?(?P<class>s\. [mf]|v\. (?:a|n|réfl)|{CLASS_LABEL})\."
    r"(?:,\s?[a-z]+\.)*(?:\s+|$)"
)
_SYNONYMS = re.compile(r"\[syn: ([^\[\]]*+)\]")
_NO_PART = re.compile(r"\[(?:ant|also): [^\[\]]*+\]|<[^<>\s@]++@[^<>\s]++>|\(\d{4}-\d\d-\d\d\)")
_EXAMPLES = re.compile(r'; ".*')
_AFTERWORD = re.compile(r'(?:see(?: also)?|synonyms?|antonyms?|note):|".*" +- ', re.IGNORECASE)
_ACRONYM = re.compile(r"\([A-Z][\w/-]*[A-Z]\w*\)")
_REFERENCE = re.compile(r"\{([^{}]*+)\}")
_ADDRESS = re.compile(r"\s*\((?:\w+:|/)[^()\s]*+\)$")
# Braces also hold addresses, the names of files, sets and code.
_NO_TERM = re.compile(
    r"://|^(?:news|mailto|ftp|https?|rfc):|\([^()]*(?:[:/]|\.[a-z]{2,4}\b)[^()]*\)$"
    r"|^\(|^\W*$|^\s|\s$|[;=|\"]|,\S|\.\.|^\w, |^[\w/~.-]+\.(?:html?|txt|gif|png|jpe?g|ps|pdf)$"
)
_TARGET = re.compile(r"\A[^()]+ \(([^()]+)\)\Z")  # {the words shown (the headword)}
_BEFORE_NUMBER = re.compile(
    r"\A\s*+(?:(?:<[^<>]++>|/[^/]++/|\[[^\[\]]*+\]|\([^()]*+\)|or\b)[,;.]?\s*+)++(?=1\.\s)"
)
_SENTENCE_END = re.compile(r"(?<=[^\W\d][a-z)\d]{2})[.!?][\"”]?(?= [A-Z(\"“])")
_LIST_TAG = re.compile(r"<(/?)(ol|ul|li)\b[^<>]*+>", re.IGNORECASE)
_LONGEST_LABEL = 3  # words; a longer note in square brackets is an etymology


@dataclass
class _Sense:
    word_class: str
    lines: list[str] = field(default_factory=list)
    labels: list[str] = field(default_factory=list)
    ended: bool = False
    start: int = 0
    """The line of the article on which it starts, from 0."""


def article_text(marked_up: str) -> str:
    """`plain_text`, in which the items of an outermost ordered list have their numbers."""
    lists: list[str] = []
    count = 0

    def numbered(tag: re.Match[str]) -> str:
        nonlocal count
        closes, name = tag[1], tag[2].lower()
        if name != "li" and closes:
            del lists[-1:]
        elif name != "li":
            count = count if lists else 0
            lists.append(name)
        elif not closes and lists == ["ol"]:
            count += 1
            return f"{tag[0]}{count}. "
        return tag[0]

    is_list = _LIST_TAG.search(marked_up) and has_markup(marked_up)  # not tags that are mentioned
    return plain_text(_LIST_TAG.sub(numbered, marked_up) if is_list else marked_up)


def add_article(
    collection: EntryCollection, names: Sequence[str], text: str, word_class: str = UNKNOWN_CLASS
) -> None:
    """Add an article's senses under its first name, and let the other names lead to that one."""
    for stated, unit in article_senses(text, word_class, brief=True):
        collection.add(names[0], stated, unit)
        collection.name(*names, word_class=stated)
        if short := _ACRONYM.match(unit.definition):
            collection.name(
                names[0], *headword_of(f"{names[0]} {short[0]}").aliases, word_class=stated
            )


def article_senses(text: str, word_class: str, *, brief: bool) -> Iterator[tuple[str, Unit]]:
    """Each numbered sense with its class; if `brief`, only the start of its first paragraph."""
    for sense, whole, synonyms in _read_senses(text, word_class, brief):
        if brief:
            whole = shortened(_EXAMPLES.sub("", whole))
        if any(map(str.isalnum, whole)):
            unit = with_parts(unit_of(whole), SYNONYM, synonyms)
            yield sense.word_class, unit._replace(labels=tuple(sense.labels))


def article_statements(names: Sequence[str], text: str, line: int) -> Iterator[Statement]:
    """Each numbered sense, with its whole first paragraph and all its {cross-references}."""
    text = _BEFORE_NUMBER.sub(" ", text)
    lines = text.split("\n")
    senses = [
        (sense.start, " ".join(whole.split()))
        for sense, whole, _ in _read_senses(text, UNKNOWN_CLASS, brief=True)
        if any(map(str.isalnum, whole))
    ] or [(0, _citation(text))]
    ends = [start for start, _ in senses[1:]] + [len(lines)]
    for (start, definition), end in zip(senses, ends, strict=True):
        braced = _REFERENCE.findall(" ".join(" ".join(lines[start:end]).split()))
        targets = (_TARGET.sub(r"\1", one) for one in braced if not _NO_TERM.search(one))
        references = tuple(dict.fromkeys(targets))
        yield Statement(names[0], line, definition, "", tuple(names[1:]), references=references)


def _citation(text: str) -> str:
    """What an article has in square brackets, which may be all that it says."""
    notes = (found["note"] or "" for found in _OPENING.finditer(" ".join(text.split())))
    return _REFERENCE.sub(r"\1", next(filter(None, notes), ""))


def _read_senses(text: str, word_class: str, brief: bool) -> Iterator[tuple[_Sense, str, str]]:
    """Each sense, with its definition and its synonyms as plain text."""
    is_wrapped = "\n " in text or text.startswith(" ")  # else each line is a phrase of its own
    for sense in _divided(text, word_class, brief, is_wrapped):
        lines = sense.lines if is_wrapped else [*map(_closed, sense.lines[:-1]), *sense.lines[-1:]]
        whole = _after_opening(" ".join(" ".join(lines).split()), sense)
        synonyms = ", ".join(_REFERENCE.findall("".join(_SYNONYMS.findall(whole))))
        whole = _NO_PART.sub("", _SYNONYMS.sub("", whole))
        yield sense, _REFERENCE.sub(lambda found: _ADDRESS.sub("", found[1]), whole), synonyms


def shortened(text: str) -> str:
    """The first sentences of a long text."""
    end = _SENTENCE_END.search(text, ENOUGH, 4 * ENOUGH)
    if end or len(text) <= 4 * ENOUGH:
        return text[: end.end()] if end else text
    return text[: 4 * ENOUGH].rsplit(" ", 1)[0]


def _closed(line: str) -> str:
    return line if line.endswith((".", ",", ";", ":", "!", "?")) else f"{line};"


def _divided(text: str, word_class: str, brief: bool, is_wrapped: bool) -> list[_Sense]:
    """Numbers divide an article only if they start it, or follow a word class."""
    senses, expected = [_Sense(word_class)], 1
    for at, line in enumerate(map(str.strip, text.split("\n"))):
        sense, number = senses[-1], _NUMBER.match(line)
        if sense.lines and (not line or number or (len(sense.lines) == 1 and not is_wrapped)):
            alone = _after_opening(" ".join(sense.lines), probe := _Sense(sense.word_class))
            if not alone:  # it was a pronunciation, a class or an etymology
                sense.word_class, sense.lines = probe.word_class, []
                sense.labels += probe.labels
            elif brief and not is_wrapped and alone.endswith("."):  # quotations follow
                sense.ended = True
        if number and number[2] == "1" and (number[1] or not sense.lines):
            expected = 1
        elif expected == 1 and sense.lines:
            expected = 0
        if number and expected and int(number[2]) == expected:
            expected += 1
            stated = word_class_of(number[1]) if number[1] else sense.word_class
            senses.append(_Sense(stated, [*filter(None, [line[number.end() :]])], start=at))
        elif (label := stated_class(line)) and not (sense.lines and line.endswith(".")):
            senses.append(_Sense(label, start=at))
        elif not line or _AFTERWORD.match(line):
            sense.ended = brief and bool(sense.lines)
        elif not sense.ended and not re.fullmatch(_PRONUNCIATION, line):
            sense.lines.append(line[number.end() :] if number and not is_wrapped else line)
    return senses


def _after_opening(text: str, sense: _Sense) -> str:
    """The text from where it starts to define. Its class and labels go to `sense`."""
    while found := _OPENING.match(text):
        text, labels = text[found.end() :], found["subjects"] or found["note"] or ""
        if found["class"]:
            sense.word_class = NOUN if found["class"][:2] == "s." else word_class_of(found["class"])
        elif found["subjects"] or len(labels.split()) <= _LONGEST_LABEL:
            sense.labels += filter(None, map(str.strip, labels.split(",")))
    return text
