"""A network as a file."""

from contextlib import suppress
from dataclasses import fields
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from kozima_graph.errors import DamagedSnapshotError, StorageError
from kozima_graph.model.glosseme import Source
from kozima_graph.model.network import Dictionary, Meanings, Network, References, Strings, Words
from kozima_graph.storage.arrays import Arrays, read_arrays, write_arrays
from kozima_graph.storage.migrations import migrated_network, snapshot_contents

_Table = Dictionary | Network | Meanings | Words | References

REOPENED = 4
"""How many networks that came in pickles are kept open."""


class Snapshot(NamedTuple):
    name: str
    network: Network
    origin: str
    """The edition and code of a bundled network, the revision of a pulled one, else empty."""
    checksum: str
    path: Path

    @property
    def is_stored(self) -> bool:
        """Whether `path` holds it. If not, it is only in memory, and its checksum is empty."""
        return bool(self.checksum)

    def __reduce__(self) -> tuple[Any, ...]:
        """Pickle a snapshot as a reference to its file, which the other process then maps."""
        if not self.is_stored:
            return Snapshot, tuple(self)
        return _reopened, (self.path.absolute(), self.checksum)


@lru_cache(REOPENED)
def _reopened(path: Path, checksum: str) -> Snapshot:
    with suppress(FileNotFoundError):
        if (snapshot := read_snapshot(path)).checksum == checksum:
            return snapshot
    raise StorageError(
        f"The network was pickled as a reference to {path}, which is gone or has been replaced. "
        "Open it again with Paradigme.open, on the machine that is to use it."
    )


def write_snapshot(path: Path, name: str, network: Network, origin: str = "") -> None:
    dictionary = network.dictionary
    facts = {
        "name": name,
        "language": dictionary.language,
        "origin": origin,
        "sources": [source._asdict() for source in dictionary.sources],
        "rules": dictionary.rules,
    }
    arrays = _columns(dictionary) | _columns(network)
    if meanings := network.meanings:
        arrays |= _columns(meanings) | _columns(meanings.words, "words.")
        arrays |= _columns(meanings.references, "references.")
    write_arrays(path, arrays, facts)


def read_snapshot(path: Path) -> Snapshot:
    """Open a snapshot, whichever release wrote it, as a network with today's keys."""
    stored = read_as_stored(path)
    return stored._replace(network=migrated_network(stored.network))


def read_as_stored(path: Path) -> Snapshot:
    """Open a snapshot with the keys that the file has: to compare it, and not to score on it."""
    file = read_arrays(path)
    try:
        arrays, facts = snapshot_contents(str(path), file)
        sources = [{name: one[name] for name in Source._fields} for one in facts["sources"]]
        dictionary = Dictionary(
            sources=tuple(Source(**one) for one in sources),
            **{name: facts[name] for name in ("language", "rules")},
            **_fields(Dictionary, arrays),
        )
        network = Network(dictionary, meanings=_meanings(arrays), **_fields(Network, arrays))
        return Snapshot(facts["name"], network, facts["origin"], file.checksum, path)
    except (KeyError, TypeError) as error:
        raise DamagedSnapshotError(f"{path} does not hold a whole network.") from error


def _meanings(arrays: Arrays) -> Meanings | None:
    if "references.starts" not in arrays:
        return None
    words = Words(**_fields(Words, arrays, "words."))
    references = References(**_fields(References, arrays, "references."))
    return Meanings(words, references, **_fields(Meanings, arrays))


def _columns(value: _Table, prefix: str = "") -> dict[str, NDArray[Any]]:
    arrays: dict[str, NDArray[Any]] = {}
    for field in fields(value):
        name, column = prefix + field.name, getattr(value, field.name)
        if isinstance(column, Strings):
            arrays |= {f"{name}.utf8": column.utf8, f"{name}.starts": column.starts}
        elif isinstance(column, np.ndarray):
            arrays[name] = column
    return arrays


def _fields(kind: type[_Table], arrays: Arrays, prefix: str = "") -> dict[str, Any]:
    values: dict[str, Any] = {}
    for field in fields(kind):
        if (name := prefix + field.name) in arrays:
            values[field.name] = arrays[name]
        elif f"{name}.utf8" in arrays:
            values[field.name] = Strings(arrays[f"{name}.utf8"], arrays[f"{name}.starts"])
    return values
