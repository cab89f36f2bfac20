"""Runs the queries of the .cypher files by name, and turns the driver's errors into ours."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from typing import Any, TypeVar

import neo4j
from neo4j.exceptions import DriverError, IncompleteCommit, Neo4jError

from kozima_graph.cypher.driver import is_routed, open_driver
from kozima_graph.cypher.failures import explained
from kozima_graph.cypher.login import Connection
from kozima_graph.cypher.queries import query_text
from kozima_graph.errors import DatabaseError, InputError

READ_SECONDS = 60.0
NO_LIMIT = 0.0
_ATTEMPTS = 8
_ALL_PAUSES = 16.0  # seconds; each is twice the one before
_IDLE_SECONDS = 5.0

Rows = list[dict[str, Any]]
Run = Callable[..., Rows]
"""Takes a query's name and its parameters."""
_Result = TypeVar("_Result")


class Client:
    """One database of one server. It connects at the first query, and threads may share it.

    Work that a lost connection or a new leader breaks off is done again, even if it may have been
    committed. So every write must be safe to repeat.
    """

    def __init__(self, connection: Connection) -> None:
        self.connection = connection
        self._driver = open_driver(connection)
        # To read what we wrote, in a cluster. One server needs none, and after an import it would
        # wait for a transaction of the database that was replaced.
        bookmarks = self._driver.execute_query_bookmark_manager
        self._bookmarks = bookmarks if is_routed(connection) else None
        self._closed = False
        self._answered = -_IDLE_SECONDS
        self._jobs: list[None] = []  # a count that threads can change without a lock

    def close(self) -> None:
        self._closed = True
        self._driver.close()

    def read(self, query: str, /, *, timeout: float = READ_SECONDS, **parameters: Any) -> Rows:
        """Run a query that the server allows no write, and ends after `timeout` seconds."""
        return self._retried(neo4j.READ_ACCESS, timeout, lambda run: run(query, **parameters))

    def write(self, query: str, /, **parameters: Any) -> Rows:
        """Run a query in a transaction of its own."""
        return self.atomically(lambda run: run(query, **parameters))

    def atomically(self, work: Callable[[Run], _Result]) -> _Result:
        """The queries that `work` runs take effect together or not at all."""
        return self._retried(neo4j.WRITE_ACCESS, NO_LIMIT, work)

    def last_commit(self) -> str:
        """A token that changes with every write to the database. Empty if the server gives none."""
        # With write access, a cluster's leader answers.
        _, found = self._bookmarked(
            neo4j.WRITE_ACCESS, READ_SECONDS, lambda run: run("export.names")
        )
        return " ".join(sorted(found.raw_values))

    @contextmanager
    def job(self) -> Iterator[None]:
        """Mark a block as running work, which waits for a lost server however long it pauses."""
        self._jobs.append(None)
        try:
            yield
        finally:
            self._jobs.pop()

    @contextmanager
    def trial(self) -> Iterator[Run]:
        """A transaction that is rolled back at the end, and is never tried again."""
        with self._explaining(), self._session(neo4j.WRITE_ACCESS) as session:
            transaction = session.begin_transaction(timeout=NO_LIMIT)

            def run(query: str, /, **parameters: Any) -> Rows:
                with self._explaining():
                    return _rows(transaction, query, **parameters)

            try:
                yield run
            finally:
                with suppress(DriverError, Neo4jError, OSError):  # a lost one is rolled back too
                    transaction.close()

    def _retried(self, access: str, timeout: float, work: Callable[[Run], _Result]) -> _Result:
        return self._bookmarked(access, timeout, work)[0]

    def _bookmarked(
        self, access: str, timeout: float, work: Callable[[Run], _Result]
    ) -> tuple[_Result, neo4j.Bookmarks]:
        @neo4j.unit_of_work(timeout=timeout)
        def unit(transaction: neo4j.ManagedTransaction) -> _Result:
            return work(partial(_rows, transaction))

        with self._explaining(), self._session(access) as session:
            if not self._jobs and time.monotonic() - self._answered > _IDLE_SECONDS:
                # A server that is not there is reported at once. Only running work waits for one.
                session.begin_transaction().close()
            execute = session.execute_read if access == neo4j.READ_ACCESS else session.execute_write
            attempts = _ATTEMPTS
            while True:
                try:
                    result = execute(unit)
                except (IncompleteCommit, Neo4jError, OSError) as error:
                    if not (_is_worth_repeating(error) and (attempts := attempts - 1)):
                        raise
                    time.sleep(_ALL_PAUSES / 2**attempts)
                else:
                    self._answered = time.monotonic()
                    return result, session.last_bookmarks()

    def _session(self, access: str) -> neo4j.Session:
        if self._closed:
            raise DatabaseError("This connection to Neo4j is closed. Connect again.")
        return self._driver.session(
            database=self.connection.database,
            default_access_mode=access,
            bookmark_manager=self._bookmarks,
        )

    @contextmanager
    def _explaining(self) -> Iterator[None]:
        try:
            yield
        except (DriverError, Neo4jError, OSError) as error:
            raise explained(error, self.connection) from error
        except UnicodeEncodeError as error:
            raise InputError(
                f"{error.object[:40]!a} is not valid Unicode. Check the terminal's encoding."
            ) from error


def _is_worth_repeating(error: IncompleteCommit | Neo4jError | OSError) -> bool:
    """Whether to repeat work after an error that the driver itself does not repeat.

    Those are a commit with no answer, a connection that drops just as it opens (the driver lets the
    socket's error through), and two loads making one index.
    """
    return not isinstance(error, Neo4jError) or (error.code or "").endswith(
        "EquivalentSchemaRuleAlreadyExists"
    )


def _rows(
    transaction: neo4j.ManagedTransaction | neo4j.Transaction, query: str, /, **parameters: Any
) -> Rows:
    result = transaction.run(query_text(query), parameters)
    fields = result.keys()
    return [dict(zip(fields, record, strict=True)) for record in result]
