"""A network as a file."""

from contextlib import suppress
from dataclasses import fields
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from kozima_graph.errors import DamagedSnapshotError, StorageError
from kozima_graph.model.glosseme import Source, check_rules
from kozima_graph.model.network import Dictionary, Network, Strings
from kozima_graph.storage.arrays import Arrays, read_arrays, write_arrays

REOPENED = 4
"""So many networks that came in pickles stay open."""


class Snapshot(NamedTuple):
    name: str
    network: Network
    origin: str
    """The edition and code of a bundled network, the revision of a pulled one, else empty."""
    checksum: str
    path: Path

    def __reduce__(self) -> tuple[Any, ...]:
        """By reference: another process maps the same file."""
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
        "wide": dictionary.wide,
    }
    write_arrays(path, _columns(dictionary) | _columns(network), facts)


def read_snapshot(path: Path) -> Snapshot:
    arrays, facts, checksum, version = read_arrays(path)
    try:
        of_dictionary, of_network = _fields(Dictionary, arrays), _fields(Network, arrays)
        if version == 1:
            of_dictionary |= _lacking_in_format_1(len(arrays["unit_uses"]))
            of_network["link_origins"] = np.zeros(len(arrays["link_targets"]), np.uint8)
        else:
            sources = [{name: one[name] for name in Source._fields} for one in facts["sources"]]
            of_dictionary |= {
                "sources": tuple(Source(**one) for one in sources),
                "rules": facts["rules"],
                "wide": facts["wide"],
            }
            check_rules(str(path), facts["rules"])
        network = Network(Dictionary(language=facts["language"], **of_dictionary), **of_network)
        return Snapshot(facts["name"], network, facts["origin"], checksum, path)
    except (KeyError, TypeError) as error:
        raise DamagedSnapshotError(f"{path} does not hold a whole network.") from error


def _lacking_in_format_1(units: int) -> dict[str, Any]:
    return {
        **dict.fromkeys(("unit_senses", "unit_labels", "unit_origins"), Strings.blank(units)),
        "unit_sources": np.zeros(units, np.int32),
        "unit_weights": np.ones(units),
        "sources": (Source(),),
        "function_words": Strings.blank(0),
        "rules": 1,
        "wide": False,
    }


def _columns(value: Dictionary | Network) -> dict[str, NDArray[Any]]:
    arrays: dict[str, NDArray[Any]] = {}
    for field in fields(value):
        column = getattr(value, field.name)
        if isinstance(column, Strings):
            arrays |= {f"{field.name}.utf8": column.utf8, f"{field.name}.starts": column.starts}
        elif isinstance(column, np.ndarray):
            arrays[field.name] = column
    return arrays


def _fields(kind: type[Dictionary | Network], arrays: Arrays) -> dict[str, Any]:
    values: dict[str, Any] = {}
    for name in (field.name for field in fields(kind)):
        if name in arrays:
            values[name] = arrays[name]
        elif f"{name}.utf8" in arrays:
            values[name] = Strings(arrays[f"{name}.utf8"], arrays[f"{name}.starts"])
    return values
