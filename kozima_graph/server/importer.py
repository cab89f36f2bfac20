"""Neo4j's offline importer, run beside the local server."""

import os
import subprocess
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import NamedTuple

from filelock import Timeout

from kozima_graph.errors import KozimaError, ServerError
from kozima_graph.progress import say
from kozima_graph.server import lifecycle, process, swap
from kozima_graph.server.jars import fetch_jars
from kozima_graph.server.java import find_java
from kozima_graph.server.record import bolt_uri, read_record
from kozima_graph.storage.home import Home, server_folder

_JAVA_OPTIONS = (
    *("-Xms1g", "-Xmx1g"),
    *("-XX:-UseSerialGC", "-XX:-UseG1GC", "-XX:+UseParallelGC"),  # JAVA_TOOL_OPTIONS may name one
    *("-XX:+IgnoreUnrecognizedVMOptions", "-XX:+UseTransparentHugePages"),  # only Linux has those
    *process.JAVA_OPTIONS,
)
_OPTIONS = ("--bad-tolerance=0", "--high-parallel-io=off")
_SETTINGS = "db.tx_log.preallocate=false\ndbms.usage_report.enabled=false\n"


class Job(NamedTuple):
    options: list[str]
    """The options for `database import full`. Their paths are relative to the folder it runs in."""
    rounds: list[list[swap.Statement]]
    """The statements to run once the database has started. Those of one round may run together."""


class Importer:
    """Neo4j's offline importer, for the local server of one home folder.

    Call `stage` and `install` only inside `with importer.turn()`.
    """

    def __init__(self, home: Home, progress: bool) -> None:
        self._folder, self._progress = server_folder(home), progress
        self._staged = self._folder / swap.STAGED

    def serves(self, uri: str) -> bool:
        """Whether `uri` is the local server's address, even if the server is restarting."""
        if not os.access(self._folder, os.W_OK):
            return False
        try:
            record = read_record(self._folder)
        except KozimaError:
            return False
        return bool(record and record.pid and uri == bolt_uri(record))

    def has_database(self) -> bool:
        return swap.has_database(self._folder)

    def resume(self, uri: str | None = None) -> None:
        """If an import has stopped the server, return once that is running again.

        A `uri` that is another server's makes it do nothing.
        """
        if swap.restart_owed(self._folder) and (not uri or self.serves(uri)):
            lifecycle.resume(self._folder, self._progress)

    @contextmanager
    def turn(self) -> Iterator[None]:
        """Wait for any other import, and make good what a killed one left."""
        with ExitStack() as held:
            with lifecycle.explaining(self._folder):
                self._folder.mkdir(mode=0o700, parents=True, exist_ok=True)
                lock = swap.import_lock(self._folder)
                try:
                    held.enter_context(lock.acquire(blocking=False))
                except Timeout:
                    say(self._progress, "Waiting for another load...")
                    held.enter_context(lock)
            swap.clear_staged(self._folder)
            held.callback(swap.clear_staged, self._folder)
            self.resume()
            yield

    def fetch(self) -> tuple[Path, Path]:
        """Java, and the folder of the jars."""
        with lifecycle.explaining(self._folder):
            java = find_java()
            return java, fetch_jars(java, self._progress)

    def stage(self, write: Callable[[Path], Job]) -> None:
        """Make a database of the files that `write` puts in a folder. The server is not touched."""
        java, jars = self.fetch()
        files, log = self._staged / "csv", self._folder / "logs" / "import.log"
        with lifecycle.explaining(self._folder):
            for folder in (files, self._staged / "conf", log.parent):
                folder.mkdir(parents=True, exist_ok=True)
            (self._staged / "conf" / "neo4j.conf").write_text(_SETTINGS, encoding="ascii")
            job = write(files)
            swap.write_statements(self._staged, job.rounds)
            tool = ["org.neo4j.cli.AdminTool", "database", "import", "full", swap.DATABASE]
            options = [swap.importer_mark(self._folder), *_OPTIONS, *job.options]
            with log.open("wb") as output:
                done = subprocess.run(
                    [java, *_JAVA_OPTIONS, "-cp", jars / "*", *tool, *options],
                    cwd=files,
                    env=process.environment(self._staged),
                    stdin=subprocess.DEVNULL,
                    stdout=output,
                    stderr=output,
                )
        if done.returncode:
            raise ServerError(f"Neo4j's importer failed: see {log}.")

    def install(self, is_unused: Callable[[], bool]) -> bool:
        """Make the staged database the server's. False if the server has one that is in use."""
        return lifecycle.restart_on(self._folder, is_unused, self._progress)
