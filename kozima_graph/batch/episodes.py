"""Episode association (Figure 8): the stored texts that are most like a given one."""

from collections.abc import Sequence
from itertools import islice
from typing import Any, NamedTuple

import numpy as np

from kozima_graph.engine.caveats import Caveats, clipped
from kozima_graph.engine.core import Engine, Measure
from kozima_graph.engine.lists.stored import as_array, terms_of, value_of
from kozima_graph.engine.lists.vectors import TextVectors, vectors_of
from kozima_graph.engine.tables import Tables
from kozima_graph.errors import InputError, warn
from kozima_graph.language.lookup.terms import Term
from kozima_graph.language.text.numbering import numbered, numbering
from kozima_graph.model.items import Item
from kozima_graph.model.network import Floats, Integers, owners_of, starts_of
from kozima_graph.model.rows import annotated, result_row
from kozima_graph.once import once
from kozima_graph.progress import progress_bar
from kozima_graph.storage.arrays import Arrays

_TERMS_AT_ONCE = 70_000


class _Recalled(NamedTuple):
    episode: str
    score: float


@result_row
class Recalled(_Recalled):
    """A text that was recalled. `episode` is its name if it has one, and else the text."""

    id: Any = None
    """Its id as it was given: a table's cell, a mapping's key or a file's name; else None."""


class Episodes:
    """A collection whose texts have been read. With `vectors`, it keeps those for `overlap`."""

    def __init__(self, engine: Engine, items: list[Item], tables: Tables, vectors: bool) -> None:
        self._engine, self._items, self._tables, self._keeps = engine, items, tables, vectors
        table = tables.get("episodes", self._read)
        self._terms, self._numbers = terms_of(table["terms"]), table["numbers"]
        self._starts, self._caveats = table["starts"], Caveats(*value_of(table["caveats"]))
        is_known = np.array([bool(term.entries) for term in self._terms], bool)[self._numbers]
        self._has_known = np.bincount(owners_of(self._starts), is_known, len(items)) > 0

    @once
    def vectors(self) -> TextVectors:
        def compute() -> Arrays:
            return vectors_of(self._engine, self._texts(np.arange(len(self._items))))

        return TextVectors(self._engine, self._tables.get("episode-vectors", compute))

    def recall(self, text: str, measure: Measure, count: int) -> list[Recalled]:
        """The best episodes for a text. σ ranks by its sum before ψ.

        A text with no word of the dictionary counts only where it has a score above 0.
        """
        reader, total = self._engine.reader, len(self._items)
        query = reader.usable(text, None, "" if measure == "sigma" else "align")
        places = np.flatnonzero(self._has_known if measure == "sigma" else np.diff(self._starts))
        if measure == "overlap" and self._keeps and len(places):
            spare = total - int(self._has_known.sum())
            places = np.intersect1d(places, self.vectors.contenders(query.terms, count + spare))
        scores = self._scores(query.terms, places, measure)
        if not scores.any():
            reader.usable(text)
        is_usable = self._has_known.copy()
        is_usable[places[scores > 0]] = True
        if not is_usable.any():
            raise InputError(
                "No episode has a word of the dictionary. Check the episodes and the network."
                if total
                else "There are no episodes. Give one text a line, or a folder of text files."
            )
        reader.caveats(query, measure=measure).warn()
        self._caveats.warn(" in the episodes")
        if left := total - int(is_usable.sum()):
            warn(f"Left out {left} of {total} episodes, which have no word of the dictionary.")
        order = np.argsort(-scores, kind="stable")
        order = order[is_usable[places[order]]][:count]
        items = map(self._items.__getitem__, places[order].tolist())
        return [
            annotated(Recalled(item.name or item.label, score), id=item.id)
            for item, score in zip(items, clipped(scores[order]).tolist(), strict=True)
        ]

    def _scores(self, query: Sequence[Term], places: Integers, measure: Measure) -> Floats:
        chunks = np.cumsum(np.diff(self._starts)[places]) // _TERMS_AT_ONCE
        scores = []
        with progress_bar(
            self._engine.progress, "Recalling", len(places), "episodes", 1
        ) as advance:
            for some in np.split(places, np.flatnonzero(np.diff(chunks)) + 1):
                scores.append(self._engine.from_first(measure, [query, *self._texts(some)]))
                advance(len(some))
        return np.concatenate(scores)

    def _texts(self, places: Integers) -> list[list[Term]]:
        numbers = (self._numbers[self._starts[at] : self._starts[at + 1]] for at in places.tolist())
        return [list(map(self._terms.__getitem__, own.tolist())) for own in numbers]

    def _read(self) -> Arrays:
        reader, told, texts = self._engine.reader, Caveats(), []
        numbers: dict[Term, int] = numbering()
        items, progress = iter(self._items), self._engine.progress
        with progress_bar(progress, "Reading", len(self._items), "episodes", 1) as advance:
            while readings := [reader.read(_text(item)) for item in islice(items, 256)]:
                texts += [numbered(reading.terms, numbers) for reading in readings]
                told = told.beside(reader.caveats(*readings))
                advance(len(readings))
        return {
            "terms": as_array(list(numbers)),
            "numbers": np.concatenate([np.zeros(0, np.int64), *texts]).astype(np.int32),
            "starts": starts_of(map(len, texts)),
            "caveats": as_array(told),
        }


def _text(item: Item) -> str:
    """All that is said of a term. A text stays as it is, with any marks that it carries."""
    return ". ".join(filter(None, item.texts)) if item.synonyms or item.definition else item.label
