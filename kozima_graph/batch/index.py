"""`Index`: a collection of texts or terms that is read once, and then searched many times."""

import os
import warnings
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import cast

from kozima_graph.batch.episodes import Episodes, Recalled
from kozima_graph.batch.given import Texts, items_of
from kozima_graph.batch.matches import Match, matches
from kozima_graph.collector import collector_paused
from kozima_graph.engine.core import Engine, checked
from kozima_graph.engine.lists.matching import Matching, table_of
from kozima_graph.engine.lists.stored import as_array, items_as_array, stored_items, value_of
from kozima_graph.engine.ranking import checked_count
from kozima_graph.engine.tables import Tables
from kozima_graph.errors import InputError, KozimaWarning, warn
from kozima_graph.model.items import Item
from kozima_graph.model.rows import Table
from kozima_graph.once import once
from kozima_graph.storage.arrays import Arrays
from kozima_graph.storage.keys import code_key, files_key

_DOCUMENT = 200  # characters; a collection of longer texts is for `recall`
# What a stored index is computed by, beside what every table is.
_CODE = "batch", "files", "loader/formats", "loader/sources/term_lists.py", "model"


class Index:
    """Some texts or terms, with their ids as they were given. Make one with `Paradigme.index`.

    Threads may share one. It prepares what `match` or `recall` needs at their first use.
    """

    def __init__(
        self,
        engine: Engine,
        targets: Texts,
        encoding: str | None = None,
        *,
        keep: bool = False,
        for_one_query: bool = False,
    ) -> None:
        self._engine, self._keeps_vectors = engine, keep or not for_one_query
        source = _source_key(targets, encoding, for_one_query) if keep else ""
        snapshot = engine.snapshot if source else None
        self._tables = Tables(snapshot, engine.settings, "overlap", "reading", source=source)

        def read() -> list[Item]:
            from kozima_graph.loader.sources.term_lists import holds_terms

            is_path = isinstance(targets, str | os.PathLike)
            as_terms = not for_one_query or (is_path and holds_terms(cast(str, targets), encoding))
            return list(items_of(targets, encoding, as_terms=as_terms))

        self._items = self._stored(read) if source else read()
        if for_one_query:
            return
        if not any(item.label for item in self._items):
            raise InputError("There are no targets. Give one a line, or a table of id and label.")
        if not keep and sum(len(item.label) for item in self._items) > _DOCUMENT * len(self):
            _ = self._episodes.vectors

    def __len__(self) -> int:
        return len(self._items)

    def __repr__(self) -> str:
        return f"<Index of {len(self):,} targets>"

    def recall(self, text: str, topn: int = 10, measure: str = "overlap") -> list[Recalled]:
        """The texts most like a text, with the scores of `Paradigme.similarity`."""
        return Table(self._episodes.recall(text, checked(measure), checked_count(topn)))

    def match(
        self,
        queries: Texts,
        topn: int = 1,
        *,
        one_to_one: bool = False,
        encoding: str | None = None,
        scheduler: str | None = None,
    ) -> list[Match]:
        """The best targets for each query, each with a reason and whether it is confident.

        Give `queries` in any form that the targets can have; one term alone goes in a list. With
        `one_to_one`, no target is given to two queries.
        """
        if checked_count(topn) > 1 and one_to_one:
            raise InputError("A one-to-one match gives each query one target. Ask for only one.")
        items = list(items_of(queries, encoding, as_terms=True))
        if not items:
            warn("There was nothing to match: there are no queries.")
        rows = matches(
            self._engine, self._matching, self._items, items, topn, one_to_one, scheduler
        )
        return Table(rows)

    @once
    def _episodes(self) -> Episodes:
        return Episodes(self._engine, self._items, self._tables, self._keeps_vectors)

    @once
    @collector_paused()
    def _matching(self) -> Matching:
        read = partial(table_of, self._engine, self._items)
        return Matching(self._engine, self._tables.get("names", read))

    def _stored(self, read: Callable[[], list[Item]]) -> list[Item]:
        """The items of a file. The notes that its reading gave are given again each time."""

        def table() -> Arrays:
            with warnings.catch_warnings(record=True) as caught:
                warnings.simplefilter("always")
                items = read()
            notes = [str(one.message) for one in caught if one.category is KozimaWarning]
            return {"items": items_as_array(items), "notes": as_array(notes)}

        stored = self._tables.get("items", table)
        for note in value_of(stored["notes"]):
            warn(note)
        return stored_items(stored["items"])


def _source_key(targets: Texts, encoding: str | None, for_one_query: bool) -> str:
    """A name for the files of a path as they are now, and for how they are read; else nothing."""
    from kozima_graph.files.documents import files_under

    if not isinstance(targets, str | os.PathLike) or os.fspath(targets) == "-":
        return ""
    with suppress(OSError, ValueError):  # reading the path will say what is wrong
        path = Path(targets).resolve()
        if path.is_dir() or path.is_file():
            # Some dictionaries are several files, whose names differ in their endings.
            stem = f"{path.name.split('.')[0]}."
            beside = (own for own in path.parent.iterdir() if own.name.startswith(stem))
            files = files_under(path) if path.is_dir() else sorted({path, *beside})
            return f"{path} {files_key(files)} {encoding} {for_one_query} {code_key(*_CODE)}"
    return ""
