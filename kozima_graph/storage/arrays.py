"""One file of named arrays, with a version and a checksum. docs/storage.md gives the layout."""

import json
import mmap
import struct
from collections.abc import Iterator, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any, BinaryIO, NamedTuple

import numpy as np
from numpy.typing import NDArray
from xxhash import xxh3_128

from kozima_graph.errors import DamagedSnapshotError, NewerFormatError, StorageError
from kozima_graph.storage.mapped import new_content, open_newest

FORMAT_VERSION = 3

_MAGIC = b"KOZIMAGR"
_OPENING = struct.Struct("<8sII16s")  # magic, version, header length, checksum of all that follows
_ALIGNMENT = 64
_TYPES = frozenset({"|b1", "|u1", "<i4", "<i8", "<f4", "<f8"})
_CHUNK = 1 << 20

Arrays = Mapping[str, NDArray[Any]]


class ArrayFile(NamedTuple):
    arrays: Arrays
    facts: dict[str, Any]
    checksum: str
    version: int


def write_arrays(path: Path, arrays: Arrays, facts: Mapping[str, Any]) -> None:
    """Replace the file whole, or not at all."""
    layout, offset = {}, 0
    arrays = {
        name: np.ascontiguousarray(array, array.dtype.newbyteorder("<"))
        for name, array in arrays.items()
    }
    for name, array in arrays.items():
        layout[name] = {"type": array.dtype.str, "length": len(array), "offset": offset}
        offset += array.nbytes + -array.nbytes % _ALIGNMENT
    header = json.dumps({"facts": facts, "arrays": layout}).encode()
    header += b" " * (-(_OPENING.size + len(header)) % _ALIGNMENT)

    def pieces() -> Iterator[bytes | memoryview]:
        yield header
        for array in arrays.values():
            yield array.view(np.uint8).data
            yield bytes(-array.nbytes % _ALIGNMENT)

    checksum = xxh3_128()
    for piece in pieces():
        checksum.update(piece)
    with new_content(path) as file:
        file.write(_OPENING.pack(_MAGIC, FORMAT_VERSION, len(header), checksum.digest()))
        file.writelines(pieces())


def read_arrays(path: Path) -> ArrayFile:
    """Verify the file and map it. A file that is not there raises FileNotFoundError."""
    try:
        with open_newest(path) as file:
            version, header_length, checksum = _verified(path, file)
            memory = mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)
    except FileNotFoundError:
        raise
    except OSError as error:
        raise StorageError(
            f"Cannot read {path}: {error.strerror or error}. Check its permissions, "
            "or set KOZIMA_GRAPH_HOME to another folder."
        ) from error
    start = _OPENING.size + header_length
    try:
        header = json.loads(memory[_OPENING.size : start])
        arrays = {
            name: np.frombuffer(memory, place["type"], place["length"], start + place["offset"])
            for name, place in header["arrays"].items()
            if place["type"] in _TYPES
        }
        return ArrayFile(arrays, header["facts"], checksum, version)
    except (ValueError, KeyError, TypeError) as error:
        raise DamagedSnapshotError(f"{path} has a damaged header.") from error


def stated_checksum(path: Path) -> str | None:
    """What the file says of itself, unverified. None if it cannot be read."""
    with suppress(OSError, struct.error), open_newest(path) as file:
        return bytes(_OPENING.unpack(file.read(_OPENING.size))[-1]).hex()
    return None


def _verified(path: Path, file: BinaryIO) -> tuple[int, int, str]:
    opening = file.read(_OPENING.size)
    if len(opening) < _OPENING.size or not opening.startswith(_MAGIC):
        raise DamagedSnapshotError(f"{path} is not a snapshot, or has lost its start.")
    _, version, header_length, expected = _OPENING.unpack(opening)
    if version > FORMAT_VERSION:
        raise NewerFormatError(
            f"{path} is in snapshot format {version}, and this release reads {FORMAT_VERSION}. "
            "Upgrade kozima-graph."
        )
    # Read rather than mapped, so that pages which no query needs never count as our memory.
    checksum = xxh3_128()
    while chunk := file.read(_CHUNK):
        checksum.update(chunk)
    if version < 1 or checksum.digest() != expected:
        raise DamagedSnapshotError(f"{path} is truncated or altered.")
    return version, header_length, expected.hex()
