"""One writer at a time for each file."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from kozima_graph.errors import StorageError


@contextmanager
def sole_writer(path: Path) -> Iterator[None]:
    """Wait for whoever is writing `path`, then clear what a killed writer left."""
    from filelock import FileLock

    with ExitStack() as stack:
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            stack.enter_context(FileLock(path.with_name(f".{path.name}.lock")))
        except OSError as error:
            raise StorageError(
                f"Cannot write in {path.parent}: {error.strerror or error}. Check its permissions "
                "and free space, or set KOZIMA_GRAPH_HOME to another folder."
            ) from error
        for leftover in path.parent.glob(f".{path.name}.*.tmp"):
            with suppress(OSError):
                leftover.unlink()
        yield
