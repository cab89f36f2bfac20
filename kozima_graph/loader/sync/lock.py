"""One load or unload at a time in a database."""

import threading
import time
from contextlib import ExitStack, suppress
from typing import Self

from kozima_graph.cypher.client import Client, Run
from kozima_graph.cypher.failures import ForbiddenError
from kozima_graph.errors import DatabaseError
from kozima_graph.progress import say

_SILENT_WAIT_SECONDS = 2.0
_ATTEMPTS = 5
_FIRST_PAUSE = 0.1


class LoadLock:
    """A write lock in an open transaction, which the server ends if this process dies.

    A dropped connection ends it too, so `hold` is called before each step that relies on it.
    """

    def __init__(self, client: Client, progress: bool) -> None:
        self._client, self._progress = client, progress
        self._open = ExitStack()
        self._run: Run | None = None

    def __enter__(self) -> Self:
        self.hold()
        return self

    def __exit__(self, *_: object) -> None:
        self._release()

    def is_held(self) -> bool:
        if self._run:
            try:
                self._run("staging.take_lock")
            except ForbiddenError:  # no further try would get it
                self._release()
                raise
            except DatabaseError:
                pass
            else:
                return True
        self._release()
        return False

    def hold(self) -> None:
        """Wait for the lock, unless it is still ours."""
        if self.is_held():
            return
        waiting = "Waiting for the database, where another load may be running..."
        notice = threading.Timer(_SILENT_WAIT_SECONDS, say, [self._progress, waiting])
        notice.start()
        try:
            for attempt in range(_ATTEMPTS):
                self._client.write("staging.make_lock")  # this waits for a server that has gone
                with suppress(DatabaseError):
                    self._run = self._open.enter_context(self._client.trial())
                if self.is_held():
                    return
                time.sleep(_FIRST_PAUSE * 2**attempt)
        finally:
            notice.cancel()
        raise DatabaseError(
            "Neo4j keeps ending the transaction that holds the lock for loads. "
            "Check the connection, and try again."
        )

    def _release(self) -> None:
        self._run = None
        with suppress(DatabaseError):
            self._open.close()
