"""`Dashboard`: the page, served on loopback."""

import os
from functools import partial
from socketserver import ThreadingTCPServer
from threading import Thread
from typing import Self

from kozima_graph import Database, InputError
from kozima_graph.dashboard.answers import Answers
from kozima_graph.dashboard.assets import assets
from kozima_graph.dashboard.handler import Handler
from kozima_graph.dashboard.warming import Warming
from kozima_graph.names import DEFAULT_NETWORK, check_name

LOOPBACK = "127.0.0.1"
USUAL_PORT = 7475  # beside Browser's
ANY_FREE = 0


class _Server(ThreadingTCPServer):
    daemon_threads = True
    allow_reuse_address = os.name != "nt"  # there it would share a port that is in use
    request_queue_size = 64  # the page asks for all its files at once


class Dashboard:
    """Serves the page at `url`, from a thread, until it is closed or its `with` block ends.

    With no `port` it takes 7475 if that is free, else any free one, as it does for 0. It starts
    whether or not the database answers: the page says what is wrong. With `warm`, it prepares
    the network in the background, so that the first question is answered quickly.
    """

    def __init__(
        self,
        database: Database,
        *,
        network: str = DEFAULT_NETWORK,
        port: int | None = None,
        warm: bool = True,
    ) -> None:
        check_name(network)
        answers = Answers(database, network)
        handler = partial(Handler, assets(), answers.questions)
        for wish in (USUAL_PORT, ANY_FREE) if port is None else (port,):
            try:
                self._server = _Server((LOOPBACK, wish), handler)
                break
            except OverflowError:
                reason = f"{wish} is not a port"
            except OSError as error:
                reason = str(error.strerror)
        else:
            raise InputError(
                f"Cannot serve on port {wish} ({reason}). Choose another, or 0 for any free one."
            )
        self.url = f"http://{LOOPBACK}:{self._server.server_address[1]}/"
        self._thread = Thread(target=self._server.serve_forever, args=(0.1,), daemon=True)
        self._thread.start()
        self._warming = Warming(database, answers, network) if warm else None

    def __repr__(self) -> str:
        return f"<Dashboard at {self.url}>"

    def wait(self) -> None:
        """Block until the dashboard is closed. Ctrl+C interrupts the wait."""
        while self._thread.is_alive():
            self._thread.join(0.5)  # with no limit, Windows would not see the interrupt

    def close(self) -> None:
        """Stop serving. The database stays open."""
        self._server.shutdown()
        self._server.server_close()
        if self._warming:
            self._warming.stop()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()
