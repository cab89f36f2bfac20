"""Arrays that take long to compute from a network, and where the engine keeps them."""

from collections.abc import Callable, Mapping
from threading import RLock
from typing import Any, Protocol

from numpy.typing import NDArray

EDITION = 1
"""Raise it when any table would come out differently, so that stored ones are computed again."""

Arrays = Mapping[str, NDArray[Any]]


class Shelf(Protocol):
    """Keeps tables beyond the life of a process."""

    def find(self, name: str) -> Arrays | None: ...

    def get(self, name: str, compute: Callable[[], Arrays]) -> Arrays: ...


class Tables:
    """Computes each table once, however many threads ask."""

    def __init__(self, shelf: Shelf | None = None) -> None:
        self._shelf = shelf
        self._held: dict[str, Arrays] = {}
        self._lock = RLock()

    def find(self, name: str) -> Arrays | None:
        """The table, if it has been computed."""
        if name not in self._held and self._shelf and (table := self._shelf.find(name)):
            self._held[name] = table
        return self._held.get(name)

    def get(self, name: str, compute: Callable[[], Arrays]) -> Arrays:
        if name not in self._held:
            with self._lock:
                if name not in self._held:
                    self._held[name] = self._shelf.get(name, compute) if self._shelf else compute()
        return self._held[name]
