"""A sense of Wiktionary: a unit, or only a pointer to another word."""

import re
from collections.abc import Sequence
from html import unescape
from typing import NamedTuple

from kozima_graph.language.languages.function_words import function_words
from kozima_graph.language.text.tokens import BREAK, tokens, written_words
from kozima_graph.loader.formats.entries.phrases import unit_of, with_parts
from kozima_graph.loader.formats.entries.prominence import is_minor
from kozima_graph.loader.formats.wiktionary.json_fields import (
    JsonObject,
    items_of,
    text_of,
    texts_of,
)
from kozima_graph.model.glosseme import BROADER, DEFINITION, EXAMPLE, SYNONYM, Unit
from kozima_graph.model.settings import BuildingSettings

# English glosses that a plain extract leaves as text: `plural of cat`, `Obsolete form of show`.
_INFLECTION = (
    "plural|singular|participle|tense|past|present|simple|gerund|indicative|comparative|superlative"
    "|(?:first|second|third)-person"
)
_VARIANT = (
    "alternative|obsolete|archaic|dated|rare|uncommon|informal|nonstandard|standard|superseded"
    "|pronunciation|eye|dialect|letter-case|british|american|us|uk|non-oxford|oxford|misspelling"
)
_TARGET = r" ([^\s.,;:()]+(?: [^\s.,;:()]+){0,3}?) ?(?:[.;:(,].*)?"
_POINTER = re.compile(
    rf"(?!(?!misspelling)(?:{_VARIANT}) of )(?:({_INFLECTION})|{_VARIANT})"  # no `dialect of Kent`
    rf"(?: (?:{_INFLECTION}|{_VARIANT}|and|form|spelling|degree))* of{_TARGET}",
    re.IGNORECASE,
)
_SAME = re.compile(
    rf"(?:(?:synonym|abbreviation|clipping|ellipsis|initialism|acronym) of|short for){_TARGET}",
    re.IGNORECASE,
)
_SENSE_NUMBER = re.compile(r" ?\[\d[\da-z, –-]*\]")
_LABELLED = re.compile(
    r"([\w.-]+(?: [\w.-]+)?(?:, [\w.-]+(?: [\w.-]+)?){0,3}): "
)  # Medizin, veraltet: …
_GRAMMAR = re.compile(r"\w*(transitive|countable)|(not.)?comparable|no-gloss|\w+-of")
_QUALIFIERS = re.compile(r"^(?:[^\W\d]+\.\s+(?=[^\W\d]+\.|\()|\([^()]*\)\s*)+")  # gw. (Śląsk) śniyg
_INDEX = re.compile(r"(?:(\d{1,3})\.(?=\d))?(\d{1,3})[a-z]?(?:\s*[-–]\s*(?:\d{1,3}\.)?(\d{1,3}))?")


class Pointer(NamedTuple):
    root: str
    is_variant: bool
    """Whether the word is another spelling or a disused form of `root`, and not an inflection."""


def pointer_of(sense: JsonObject) -> Pointer | None:
    """The word of which this sense says only that it is a form."""
    # Targets after the first are mostly the rest of the gloss, cut at its commas.
    for key in ("form_of", "alt_of"):
        for target in items_of(sense, key, dict)[:1]:
            if root := text_of(target, "word"):
                return Pointer(root, key == "alt_of" or is_minor(_labels(sense)))
    for gloss in items_of(sense, "glosses", str)[-1:]:
        if found := _POINTER.fullmatch(gloss):
            return Pointer(found[2], not found[1] or is_minor(_labels(sense)))
    return None


def units_of(
    record: JsonObject, senses: Sequence[tuple[int, JsonObject]], settings: BuildingSettings
) -> list[Unit]:
    """A unit for each sense of a record that has a gloss. `senses` come with positions from 1."""
    senses = [(position, sense) for position, sense in senses if texts_of(sense, "glosses")]
    synonyms, broader = (_by_sense(record, senses, key) for key in ("synonyms", "hypernyms"))
    units, fillers = [], function_words() if record.get("lang_code", "en") == "en" else ()
    for place, (_, sense) in enumerate(senses):
        *above, gloss = texts_of(sense, "glosses")  # a subsense repeats the glosses above it
        unit = _unit(gloss)
        if above or broader[place]:
            unit = with_parts(
                unit, BROADER, *above, ", ".join(broader[place][: settings.most_related])
            )
        if synonyms[place]:
            unit = with_parts(unit, SYNONYM, ", ".join(synonyms[place][: settings.most_synonyms]))
        if examples := _examples(sense)[: settings.most_examples]:
            own = record["word"].lower()
            words = (
                ", ".join(
                    w for w in written_words(text) if w.lower() != own and w.lower() not in fillers
                )
                for text in examples
            )
            unit = with_parts(unit, EXAMPLE, *words)
        name = "".join(texts_of(sense, "senseid")[:1]) or text_of(sense, "id")
        labels = _labels(sense) + unit.labels
        units.append(unit._replace(sense=name, labels=labels) if name or labels else unit)
    return units


def _unit(gloss: str) -> Unit:
    """A gloss may open with its labels. Its shortest clauses are synonyms, and join the head."""
    gloss = " ".join(gloss.split())
    if same := _SAME.fullmatch(gloss):
        return Unit(same[1], (), gloss, origins=(SYNONYM,))
    text, labels = _SENSE_NUMBER.sub("", gloss) if "[" in gloss else gloss, tuple[str, ...]()
    if ": " in text and (found := _LABELLED.match(text)):
        text, labels = text[found.end() :], tuple(found[1].split(", "))
    head, dets = unit_of(text)[:2]
    head, _, rest = head.partition(", ")
    clauses = [*rest.split(", "), *dets] if rest else dets
    brief = [
        c
        for c in clauses
        if " " not in c.removeprefix("to ").removeprefix("a ") and f"({c}" not in text
    ]
    longer = ", ".join(c for c in rest.split(", ") if c not in brief)
    fields = "" if is_minor(labels) else ", ".join(labels)
    dets = tuple(filter(None, (longer, *(c for c in dets if c not in brief), fields)))
    return Unit(
        ", ".join([head, *brief]),
        dets,
        gloss,
        labels=labels,
        origins=(DEFINITION,) * (1 + len(dets)),
    )


def _labels(sense: JsonObject) -> tuple[str, ...]:
    tags = [
        tag
        for key in ("tags", "raw_tags", "topics")
        if sense.get(key)
        for tag in texts_of(sense, key)
    ]
    return tuple(dict.fromkeys(tag for tag in tags if not _GRAMMAR.fullmatch(tag))) if tags else ()


def _examples(sense: JsonObject) -> list[str]:
    """A sense's examples, without quotations, which are long and mostly about other things."""
    examples = items_of(sense, "examples", dict)
    made = (one for one in examples if not one.get("ref") and one.get("type") in (None, "example"))
    return [unescape(text) for one in made if (text := text_of(one, "text"))]


def _by_sense(
    record: JsonObject, senses: Sequence[tuple[int, JsonObject]], key: str
) -> list[list[str]]:
    """The linked words of each sense: its own, then those that the record lists for it."""
    links = [list(items_of(sense, key, dict)) for _, sense in senses]
    for link in items_of(record, key, dict) if senses else ():
        for place in _meant(link, senses):
            links[place].append(link)
    words = ((_QUALIFIERS.sub("", text_of(link, "word")) for link in own) for own in links)
    return [
        [word for word in dict.fromkeys(own) if word not in ("", record["word"])] for own in words
    ]


def _meant(link: JsonObject, senses: Sequence[tuple[int, JsonObject]]) -> list[int]:
    """Editions name a sense by its number, by some of its words, by its labels, or not at all."""
    if named := _indices(link.get("sense_index")):
        own = (_indices(sense.get("sense_index") or position) for position, sense in senses)
        return [place for place, indices in enumerate(own) if indices & named]
    hints = _words(text_of(link, "sense"), *_labels(link))
    shared = (
        [len(hints & _words(*texts_of(s, "glosses"), *_labels(s))) for _, s in senses]
        if hints
        else [0]
    )
    return [shared.index(max(shared))]


def _indices(text: object) -> set[tuple[str, int]]:
    """`1, 3–5`; or the Polish edition's `1.2-3,5`, where 1 is the word class."""
    found, section = set[tuple[str, int]](), ""
    for before, first, last in _INDEX.findall(str(text or "")):
        section = before or section
        found |= {(section, number) for number in range(int(first), int(last or first) + 1)}
    return found


def _words(*texts: str) -> set[str]:
    """A script with no spaces is compared by its letters."""
    words = {word for text in texts for word in tokens(text) if word != BREAK}
    return {piece for word in words for piece in (word if word >= "\u2e80" else [word])}
