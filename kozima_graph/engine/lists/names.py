"""The texts of some terms, each read in the few ways in which it may be cut into words."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from kozima_graph.engine.align.partners import Bags
from kozima_graph.engine.align.traits import MADE_CODE
from kozima_graph.engine.core import Engine
from kozima_graph.engine.lists.stored import as_array, terms_of
from kozima_graph.language.lookup.terms import Term
from kozima_graph.model.glosseme import VERB
from kozima_graph.model.items import Item
from kozima_graph.model.network import Integers, starts_of
from kozima_graph.progress import Advance
from kozima_graph.storage.arrays import Arrays

_TITLE_CASE = re.compile(r"\b[^\W\d_]{2,}")
_INNER_HYPHEN = re.compile(r"(?<=[^\W\d_]{2})-(?=[^\W\d_]{2})")
_SIGNS = re.compile("[<>≤≥]")
_LONGEST = 1000  # characters of a text that are read


class Names(NamedTuple):
    """The readings of the labels, synonyms and definitions of some items."""

    terms: list[Term]
    bags: Bags
    """A bag for each reading."""
    starts: Integers
    """Item i has the readings from starts[i] up to starts[i + 1]. It has at least one."""
    texts: Integers
    """The place of each reading's text in its item's `texts`; 0 is the label."""
    is_definition: NDArray[np.bool_]

    def packed(self) -> Arrays:
        bags = {f"bags.{name}": array for name, array in self.bags._asdict().items()}
        return (
            dict(zip(self._fields[2:], self[2:], strict=True))
            | bags
            | {"terms": as_array(self.terms)}
        )

    @classmethod
    def unpacked(cls, table: Arrays) -> "Names":
        bags = Bags._make(table[f"bags.{name}"] for name in Bags._fields)
        return cls._make([terms_of(table["terms"]), bags, *map(table.get, cls._fields[2:])])


def names_of(engine: Engine, items: Sequence[Item], advance: Advance = lambda _: None) -> Names:
    sizes, places = [], list[tuple[int, bool]]()

    def readings() -> Iterator[Sequence[Term]]:
        for item in items:
            own: dict[tuple[tuple[Term, ...], bool], int] = {}
            for place, text in enumerate(item.texts):
                is_definition = place > len(item.synonyms)
                for reading in _readings(engine, text, is_definition) if text or not place else ():
                    own.setdefault((tuple(reading), is_definition), place)
            sizes.append(len(own))
            places.extend((place, is_definition) for (_, is_definition), place in own.items())
            yield from (reading for reading, _ in own)
            advance(1)

    terms, bags = engine.align.bags(readings())
    texts, are_definitions = np.array(places, np.int64).reshape(-1, 2).T.copy()
    return Names(terms, bags, starts_of(sizes), texts, are_definitions > 0)


def _readings(engine: Engine, text: str, is_definition: bool) -> Iterator[list[Term]]:
    """A text word by word; and a name also with its phrases whole and its hyphens closed up."""
    lexicon, apart = engine.reader.lexicon, engine.align.reader.word_by_word
    text = text[:_LONGEST]
    if not (text.islower() or lexicon.index.spelling.conventions.capitalises_nouns):
        # Many lists give every word a capital, which then marks no name.
        text = _TITLE_CASE.sub(lambda word: word[0].lower() if word[0].istitle() else word[0], text)
    whole, signs = lexicon.query(text), list(map(Term, _SIGNS.findall(text)))
    if is_definition:
        yield apart(whole)
        return
    readings = [words := _with_letters(engine, apart(whole)), _with_letters(engine, whole)]
    readings.append(_with_code(words))
    if (closed := _INNER_HYPHEN.sub("", text)) != text:
        readings.append(_with_letters(engine, apart(lexicon.query(closed))))
    yield from (reading + signs for reading in readings)


def _with_letters(engine: Engine, words: list[Term]) -> list[Term]:
    """The words with the `A` of `vitamin A` and the `I` of `type I` as no function words."""
    lexicon, found = engine.reader.lexicon, list(words)
    for at, word in enumerate(words[1:], 1):
        if word.text in ("a", "i") and lexicon.index.is_english:
            before = words[at - 1]
            is_verb = before.entries and lexicon.index.classes[before.leading] == VERB
            if engine.align.reader.is_content(before) and not (is_verb and words[at + 1 :]):
                found[at] = lexicon.term("1") if word.text == "i" else Term("A")
    return found


def _with_code(words: list[Term]) -> list[Term]:
    """`thoracic vertebra 12` as `t12 vertebra`: its first word and its one number as a code."""
    numbers = [word for word in words[1:] if word.text.isdigit()]
    if len(numbers) != 1 or not words[0].text.isalpha():
        return words
    first, number = words[0].text, numbers[0].text
    code = Term(first[0] + number, how=MADE_CODE, whole=f"{first} {number}")
    return [code, *(word for word in words[1:] if word not in numbers)]
