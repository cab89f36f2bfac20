"""A tar or a zip as a temporary folder."""

import shutil
import tarfile
import tempfile
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path, PureWindowsPath
from typing import IO

from kozima_graph.errors import InputError
from kozima_graph.files import limits
from kozima_graph.files.streams import damage_reported, excerpt


@contextmanager
def extracted(name: str, archive: IO[bytes]) -> Iterator[Path]:
    """The plain files of an `Input.archive`, whose size `open_input` watches. No link is made."""
    with tempfile.TemporaryDirectory(prefix="kozima-graph-") as folder:
        with damage_reported(name):
            members = _zipped(archive) if archive.seekable() else _tarred(archive)
            for count, (member, content) in enumerate(members, 1):
                if count > limits.ARCHIVE_FILES:
                    raise InputError(
                        f"{name} has over {limits.ARCHIVE_FILES:,} files; unpack the one you need"
                    )
                _write(name, Path(folder, *_parts(name, member)), content)
        yield Path(folder)


def _zipped(file: IO[bytes]) -> Iterator[tuple[str, IO[bytes]]]:
    with zipfile.ZipFile(file) as archive:
        for member in archive.infolist():
            if not member.is_dir():
                with archive.open(member) as content:
                    yield member.filename, content


def _tarred(file: IO[bytes]) -> Iterator[tuple[str, IO[bytes]]]:
    with tarfile.open(fileobj=file, mode="r|") as archive:
        for member in archive:
            # A sparse file can be any size, however small the archive.
            is_plain = member.isfile() and not member.issparse()
            if is_plain and (content := archive.extractfile(member)):
                yield member.name, content


def _parts(name: str, member: str) -> tuple[str, ...]:
    path = PureWindowsPath(member)  # which knows both slashes, and drives
    if path.anchor or ".." in path.parts or any(PureWindowsPath(p).drive for p in path.parts):
        raise InputError(f"{name} holds {excerpt(member)}, a path outside it; pack it again")
    return path.parts


def _write(name: str, path: Path, content: IO[bytes]) -> None:
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.open("wb") as file:
            shutil.copyfileobj(content, file)
    except OSError as error:
        if error.errno is None:  # from the decompressor
            raise
        raise InputError(f"cannot unpack {name}: {error.strerror}; unpack it first") from error
