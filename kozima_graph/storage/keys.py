"""What a computed file was made from, so that a stale one is never read."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path

from xxhash import xxh3_64, xxh3_64_hexdigest

from kozima_graph.storage.mapped import delete_unmapped

KEPT_TRIALS = 3
"""How many bundled networks, and versions of each table, made with unusual settings are kept."""

_PACKAGE = Path(__file__).parents[1]


def code_key(*parts: str) -> str:
    """A hash that changes with any edit to those folders or files of the package."""
    key = xxh3_64()
    for part in (_PACKAGE / part for part in parts):
        for path in sorted(part.rglob("*.py")) if part.is_dir() else [part]:
            key.update(path.read_bytes())
    return key.hexdigest()


def files_key(paths: Iterable[Path]) -> str:
    """A hash that changes whenever one of the files does. No file is opened."""
    states = ((str(path), path.stat()) for path in paths)
    facts = [(name, own.st_size, own.st_mtime_ns, own.st_ctime_ns) for name, own in states]
    return xxh3_64_hexdigest(repr(facts).encode())


def settings_key(values: Mapping[str, float]) -> str:
    return xxh3_64_hexdigest(repr(sorted(values.items())).encode())


def trial_suffix(differences: Mapping[str, float]) -> str:
    """The suffix that names a file made with unusual settings. It is empty for the usual ones."""
    return f"~{settings_key(differences)}" if differences else ""


def clear_older_trials(paths: Iterable[Path]) -> list[Path]:
    """Delete all but the latest few, with their locks, and say which went. One in use stays."""
    gone = []
    with suppress(OSError):  # another process is clearing them
        for path in sorted(paths, key=lambda path: path.stat().st_mtime_ns)[:-KEPT_TRIALS]:
            if delete_unmapped(path):
                gone.append(path)
                path.with_name(f".{path.name}.lock").unlink(missing_ok=True)
    return gone
