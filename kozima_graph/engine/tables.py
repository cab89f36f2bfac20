"""Arrays that take long to compute from a network, and where the engine keeps them."""

from collections.abc import Callable
from functools import partial
from typing import Any

from kozima_graph.model.settings import Settings
from kozima_graph.once import computed_once
from kozima_graph.storage.arrays import Arrays
from kozima_graph.storage.keys import code_key, settings_key
from kozima_graph.storage.shelf import Shelf
from kozima_graph.storage.snapshot import Snapshot

# What the tables are computed by.
_CODE_KEY = code_key(
    *("engine/kernel", "engine/sigma", "engine/overlap", "engine/align", "engine/reading.py"),
    *("engine/meanings.py", "engine/percentiles.py", "engine/lists", "model/stretches.py"),
    *("language", "model/network.py", "storage/migrations.py", "data/function_words.tsv"),
)


class Tables:
    """The tables that follow from some groups of the settings; with a snapshot, kept beside it."""

    def __init__(
        self, snapshot: Snapshot | None, settings: Settings, *groups: str, source: str = ""
    ) -> None:
        """`source` names what else they follow from. Only the latest few sources' tables stay."""
        self.snapshot, self.settings = snapshot, settings
        key = f"{_CODE_KEY} {settings_key(settings.values(*groups))}"
        unusual = settings.differences(*groups) | ({source: 1} if source else {})
        self._shelf = snapshot and Shelf(snapshot, key + source, unusual)
        self._held: dict[str, Any] = {}

    def has(self, name: str, *, on_disk: bool) -> bool:
        """Whether the table is at hand; with `on_disk`, also whether it is stored."""
        if on_disk and name not in self._held and self._shelf and (table := self._shelf.find(name)):
            self._held.setdefault(name, table)
        return name in self._held

    def get(self, name: str, compute: Callable[[], Arrays]) -> Arrays:
        stored = partial(self._shelf.get, name, compute) if self._shelf else compute
        return computed_once(self._held, name, stored)
