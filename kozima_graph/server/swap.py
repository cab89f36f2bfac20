"""An imported database takes the place of the server's, whole or not at all.

It is made in `importing/`. One rename, to `imported/`, decides that it is the database: from then
on every start moves in what is left there, and runs its statements before the server is ready.
"""

import json
import os
import shutil
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

import psutil
from filelock import FileLock, Timeout
from xxhash import xxh3_128

from kozima_graph.errors import ServerError
from kozima_graph.files.atomic import atomic_output
from kozima_graph.server import process

if TYPE_CHECKING:
    from neo4j import Driver

DATABASE = "neo4j"
STAGED, _COMMITTED = "importing", "imported"
_PARTS = ("data/databases", "data/transactions")
_STATEMENTS, _RESTART = "statements.json", "restart"


class Statement(NamedTuple):
    """A Cypher statement that completes an import. It must be safe to run twice."""

    text: str
    parameters: dict[str, Any]


def import_lock(folder: Path) -> FileLock:
    """The lock whose holder owns `importing/`.

    Its holder may wait for the server's lock, but the holder of that must not wait for this one.
    """
    return FileLock(folder / "import.lock")


def importer_mark(folder: Path) -> str:
    """An argument on the importer's command line, by which its process can be recognised."""
    return f"--report-file={folder.resolve() / STAGED / 'report'}"


def clear_remains(folder: Path) -> None:
    """Clear away what a killed import left. An import that is under way is left alone."""
    if (folder / STAGED).exists():
        with suppress(Timeout), import_lock(folder).acquire(blocking=False):
            clear_staged(folder)


def clear_staged(folder: Path) -> None:
    """Delete `importing/`, after ending any importer that outlived a killed command."""
    if (folder / STAGED).exists():
        mark = importer_mark(folder)
        for other in psutil.process_iter():
            with suppress(psutil.Error):
                if mark in other.cmdline():
                    process.end(other)
        shutil.rmtree(folder / STAGED, ignore_errors=True)


def has_database(folder: Path) -> bool:
    paths = folder / _COMMITTED, folder / _PARTS[0] / DATABASE
    return any(map(os.path.exists, paths))  # Path.exists raises if access is denied


def log_digest(folder: Path) -> str:
    """A hash of the database's transaction logs, which every commit changes.

    Their size would not tell, since a log may be preallocated.
    """
    digest = xxh3_128()
    for log in sorted((folder / _PARTS[1] / DATABASE).glob("neostore.transaction.db.*")):
        with suppress(FileNotFoundError), log.open("rb") as file:  # it has just been pruned
            while chunk := file.read(1 << 20):
                digest.update(chunk)
    return digest.hexdigest()


def write_statements(staged: Path, rounds: list[list[Statement]]) -> None:
    with atomic_output(staged / _STATEMENTS) as file:
        file.write(json.dumps(rounds).encode())


def commit(folder: Path) -> None:
    (folder / STAGED).rename(folder / _COMMITTED)


def move_in(folder: Path) -> None:
    """Replace the server's database with any in `imported/`. No server may be running."""
    for part in _PARTS:
        new, old = folder / _COMMITTED / part / DATABASE, folder / part / DATABASE
        if new.exists():
            if old.exists():
                shutil.rmtree(old)
            old.parent.mkdir(parents=True, exist_ok=True)
            new.rename(old)


def complete(folder: Path, driver: "Driver") -> None:
    """Run the statements of an import that has moved in."""
    from neo4j.exceptions import Neo4jError

    def run(statement: list[Any]) -> None:
        text, parameters = statement
        try:
            driver.execute_query(text, parameters, database_=DATABASE)
        except Neo4jError as error:
            raise ServerError(
                f"Neo4j cannot finish an import ({' '.join(str(error.message).split())[:200]}). "
                "`kozima-graph db start` tries again. To begin anew with an empty database, run "
                f"`kozima-graph db stop` and delete {folder}."
            ) from error

    path = folder / _COMMITTED / _STATEMENTS
    if path.exists():
        with ThreadPoolExecutor(2) as pool:
            for statements in json.loads(path.read_bytes()):
                list(pool.map(run, statements))
        path.unlink()
    shutil.rmtree(path.parent, ignore_errors=True)


def owe_restart(folder: Path, heap: str) -> None:
    """Record that a server must be started again. Call it before stopping one that the user ran."""
    (folder / _RESTART).write_text(heap, encoding="utf-8")


def restart_owed(folder: Path) -> str | None:
    """The heap size of a server that an import stopped and that is not ready again; else None."""
    try:
        return (folder / _RESTART).read_text(encoding="utf-8") or process.USUAL_HEAP
    except OSError:
        return None


def forget_restart(folder: Path) -> None:
    (folder / _RESTART).unlink(missing_ok=True)
