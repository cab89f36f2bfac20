"""The senses of a record of Wiktionary, as units."""

import re
from collections.abc import Sequence
from functools import lru_cache
from html import unescape
from typing import NamedTuple

from kozima_graph.language.text.tokens import BREAK, tokens
from kozima_graph.loader.formats.entries.phrases import phrases_of, unit_of, with_parts
from kozima_graph.loader.formats.entries.prominence import is_minor
from kozima_graph.loader.formats.wiktionary.json_fields import (
    JsonObject,
    items_of,
    text_of,
    texts_of,
)
from kozima_graph.loader.formats.wiktionary.pointers import Kind, Pointer, around
from kozima_graph.model.glosseme import BROADER, DEFINITION, EXAMPLE, SYNONYM, Unit
from kozima_graph.model.settings import BuildingSettings

_SENSE_NUMBER = re.compile(r" ?\[\d[\da-z, –-]*\]")
_LABELLED = re.compile(
    r"([\w.-]+(?: [\w.-]+)?(?:, [\w.-]+(?: [\w.-]+)?){0,3}): "
)  # Medizin, veraltet: …
_GRAMMAR = re.compile(r"\w*(transitive|countable)|(not.)?comparable|no-gloss|\w+-of")
_QUALIFIERS = re.compile(r"^(?:[^\W\d]+\.\s+(?=[^\W\d]+\.|\()|\([^()]*\)\s*)+")  # gw. (Śląsk) śniyg
_INDEX = re.compile(r"(?:(\d{1,3})\.(?=\d))?(\d{1,3})[a-z]?(?:\s*[-–]\s*(?:\d{1,3}\.)?(\d{1,3}))?")


class Sense(NamedTuple):
    position: int
    """Its place in its record, from 1."""
    fields: JsonObject
    pointer: Pointer | None

    @property
    def kind(self) -> Kind | None:
        return self.pointer.kind if self.pointer else None


def units_of(
    record: JsonObject, senses: Sequence[Sense], settings: BuildingSettings
) -> dict[int, Unit]:
    """A unit for each of those senses that has a gloss or names a word, by its position."""
    senses = [one for one in senses if one.pointer or texts_of(one.fields, "glosses")]
    synonyms, broader = (_by_sense(record, senses, key) for key in ("synonyms", "hypernyms"))
    units = {}
    for place, (position, sense, pointer) in enumerate(senses):
        # A subsense repeats the glosses above it.
        *above, gloss = texts_of(sense, "glosses") or [""]
        if pointer and (not above or len(around(gloss, pointer.root)) > 1):
            unit, above = _pointing_unit(gloss, pointer), []
        else:
            unit, above = _unit(gloss), [pointer.root] if pointer else above
        if above or broader[place]:
            unit = with_parts(
                unit, BROADER, *above, ", ".join(broader[place][: settings.most_related])
            )
        if synonyms[place]:
            unit = with_parts(unit, SYNONYM, ", ".join(synonyms[place][: settings.most_synonyms]))
        if examples := _examples(sense)[: settings.most_examples]:
            unit = with_parts(unit, EXAMPLE, *(" ".join(text.split()) for text in examples))
        name = "".join(texts_of(sense, "senseid")[:1]) or text_of(sense, "id")
        labels = _labels(sense) + unit.labels
        units[position] = Unit(
            *unit[:3], sense=name, labels=_shared(labels), origins=_shared(unit.origins)
        )
    return units


@lru_cache(1 << 14)
def _shared(names: tuple[str, ...]) -> tuple[str, ...]:
    """One copy of a tuple that thousands of units have."""
    return names


def _pointing_unit(gloss: str, pointer: Pointer) -> Unit:
    """The root is the head-part. What the gloss adds stays: `Agent noun of run; one who runs`."""
    gloss = " ".join(gloss.split()) or pointer.root
    before, *after = around(gloss, pointer.root)
    added = "".join(after) if before else ""  # in Japanese, the words for `short for` come last
    dets = tuple(phrases_of(added if after else gloss))
    dets = tuple(part for part in dets if any(map(str.isalnum, part)))
    origin = DEFINITION if pointer.kind is Kind.DERIVATIVE else SYNONYM
    return Unit(pointer.root, dets, gloss, origins=(origin, *(DEFINITION,) * len(dets)))


def _unit(gloss: str) -> Unit:
    """A gloss may open with its labels. Its shortest clauses are synonyms, and join the head."""
    gloss = " ".join(gloss.split())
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


def _by_sense(record: JsonObject, senses: Sequence[Sense], key: str) -> list[list[str]]:
    """The linked words of each sense: its own, then those that the record lists for it."""
    links = [list(items_of(sense.fields, key, dict)) for sense in senses]
    wording: list[set[str]] = []
    for link in items_of(record, key, dict) if senses else ():
        for place in _meant(link, senses, wording):
            links[place].append(link)
    if not any(links):
        return [[] for _ in senses]
    words = ((_QUALIFIERS.sub("", text_of(link, "word")) for link in own) for own in links)
    return [
        [word for word in dict.fromkeys(own) if word not in ("", record["word"])] for own in words
    ]


def _meant(link: JsonObject, senses: Sequence[Sense], wording: list[set[str]]) -> list[int]:
    """Editions name a sense by its number, by some of its words, by its labels, or not at all.

    `wording` is filled with the words of each sense when a link first needs them.
    """
    if named := _indices(link.get("sense_index")):
        own = (_indices(one.fields.get("sense_index") or one.position) for one in senses)
        return [place for place, indices in enumerate(own) if indices & named]
    if len(senses) == 1 or not (hints := _words(text_of(link, "sense"), *_labels(link))):
        return [0]
    if not wording:
        wording += [_words(*texts_of(s.fields, "glosses"), *_labels(s.fields)) for s in senses]
    shared = [len(hints & words) for words in wording]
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
