"""Patterns that a long batch will want again, kept in a temporary file so that memory is flat."""

import tempfile
from collections.abc import Hashable
from typing import IO

import numpy as np

from kozima_graph.engine.kernel.sparse import Array

_LARGEST_FILE = 2 << 30


class Spool:
    """A temporary file of patterns, by key.

    Once the file or the disk is full it keeps no more, and the rest must be spread again.
    """

    def __init__(self, nodes: int) -> None:
        self._size = nodes * np.dtype(np.float64).itemsize
        self._places: dict[Hashable, int] = {}
        self._file: IO[bytes] | None = None
        self._full = False

    def __contains__(self, key: Hashable) -> bool:
        return key in self._places

    def __getitem__(self, key: Hashable) -> Array:
        assert self._file
        self._file.seek(self._places[key])
        return np.frombuffer(self._file.read(self._size), np.float64)

    def keep(self, key: Hashable, pattern: Array) -> None:
        place = len(self._places) * self._size
        if self._full or key in self._places or place + self._size > _LARGEST_FILE:
            return
        try:
            self._file = self._file or tempfile.TemporaryFile(buffering=0)  # noqa: SIM115
            self._file.seek(place)
            self._full = self._file.write(pattern.tobytes()) < self._size
        except OSError:
            self._full = True
        if not self._full:
            self._places[key] = place

    def close(self) -> None:
        if self._file:
            self._file.close()
