"""Glossème values as the columns of a Dictionary."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from itertools import chain
from operator import add, itemgetter
from typing import Any

import numpy as np

from kozima_graph.language.languages.function_words import stop_words
from kozima_graph.language.text.spelling import Spelling, is_acronym
from kozima_graph.language.text.tokens import normalise
from kozima_graph.model.glosseme import (
    DEFINITION,
    LOOSE,
    RELATED,
    RULES,
    Entry,
    Glosseme,
    Source,
    Unit,
)
from kozima_graph.model.network import (
    LABEL_SEPARATOR,
    PART_SEPARATOR,
    Dictionary,
    Strings,
    starts_of,
)

DEFAULT_LANGUAGE = "en"


def dictionary_of(
    entries: Sequence[Entry], keys: Sequence[str], whole: Glosseme, forms: list[str]
) -> Dictionary:
    """Some entries of `whole`, with their keys. Equal ones stand together."""
    headwords, word_classes, by_entry, _, _ = _columns(entries, len(Entry._fields))
    units = list(chain.from_iterable(by_entry))
    heads, dets, definitions, uses, sources, senses, labels, origins, weights = _columns(
        units, Unit._fields.index("weight") + 1
    )
    places = {source.name: place for place, source in enumerate(whole.sources)}
    return Dictionary(
        language=whole.language or DEFAULT_LANGUAGE,
        headwords=Strings.of(map(" ".join, map(str.split, headwords))),
        keys=Strings.of(keys),
        word_classes=Strings.of(word_classes),
        unit_starts=starts_of(map(len, by_entry)),
        unit_parts=_parts(heads, dets),
        unit_definitions=Strings.of(definitions if all(definitions) else map(_definition, units)),
        unit_uses=np.array(uses, np.int64),
        unit_sources=np.fromiter(map(places.__getitem__, sources), np.int32),
        unit_senses=Strings.of(senses),
        unit_labels=Strings.of(map(cache(_labels), labels)),
        unit_origins=Strings.of(
            map(cache(" ".join), origins) if all(origins) else map(_origins, units)
        ),
        unit_weights=np.array(weights, float),
        forms=Strings.of(forms),
        sources=whole.sources,
        function_words=Strings.of(sorted(set(map(_spelling(whole).key, whole.function_words)))),
        rules=RULES,
    )


def with_every_source(glosseme: Glosseme) -> Glosseme:
    """A unit may name a source that is not described."""
    named = dict.fromkeys(unit.source for entry in glosseme.entries for unit in entry.units)
    sources = {source.name: source for source in glosseme.sources}
    sources |= {name: Source(name) for name in named if name not in sources}
    return glosseme._replace(sources=tuple(sources.values()) or (Source(),))


def _columns(rows: Sequence[tuple[Any, ...]], width: int) -> list[list[Any]]:
    return [list(map(itemgetter(at), rows)) for at in range(width)]


def _labels(labels: Iterable[str]) -> str:
    return LABEL_SEPARATOR.join(filter(None, (" ".join(label.split()) for label in labels)))


def _origins(unit: Unit) -> str:
    if unit.origins:
        return " ".join(unit.origins)
    printed = " ".join(unit.definition.split())
    parts = unit.head, *unit.dets
    return " ".join([DEFINITION if not printed or part in printed else RELATED for part in parts])


def _parts(heads: Sequence[str], dets: Sequence[tuple[str, ...]]) -> Strings:
    """The parts of each unit, with bars between them. A bar within a part becomes a comma."""

    def by_unit() -> Iterable[tuple[str, ...]]:
        return map(add, zip(heads), dets)

    parts = Strings.of(map(PART_SEPARATOR.join, by_unit()))
    if np.count_nonzero(parts.utf8 == ord("|")) == sum(map(len, dets)):
        return parts
    return Strings.of(
        PART_SEPARATOR.join([part.replace("|", ",") for part in own]) for own in by_unit()
    )


def _definition(unit: Unit) -> str:
    return unit.definition or "; ".join(filter(None, (unit.head, *unit.dets)))


def keys_of(glosseme: Glosseme) -> dict[str, str]:
    """The key of each headword.

    Wiktionary has acronyms that spell the form of a word, such as LED and CATS. They keep their
    capitals, as those do that spell a headword.
    """
    headwords = [entry.headword for entry in glosseme.entries]
    acronyms = set(map(str.lower, filter(str.isupper, headwords)))
    spelt = [form.form for form in glosseme.forms if form.form in acronyms]
    return _spelling(glosseme).keys(headwords + spelt)


def form_lines(glosseme: Glosseme, key_of: Mapping[str, str]) -> list[str]:
    """The forms that lead to those headwords, as keys. An acronym is listed with its capitals."""
    spelling, keys, lines = _spelling(glosseme), set(key_of.values()), set[str]()
    # A list of forms may name a root without its accents.
    of_folded = {normalise(key): key for key in keys if not key.isascii()}
    for form, root, word_class in glosseme.forms:
        key, root = spelling.key(form), key_of.get(root) or spelling.key(root)
        root = root if root in keys else of_folded.get(root, root)
        names = [LOOSE + normalise(key) if form.startswith(LOOSE) else key]
        if is_acronym(form):
            is_taken = key in keys or key in stop_words(glosseme.language or DEFAULT_LANGUAGE)
            names = [form] if is_taken else [form, key]
        lines.update(
            f"{name}\t{root}\t{word_class}"
            for name in names
            if key and (root in keys or root == key)
        )
    return sorted(lines)


def _spelling(glosseme: Glosseme) -> Spelling:
    return Spelling(glosseme.language or DEFAULT_LANGUAGE)
