"""Start, stop and ask after the Neo4j of one home.

Every command asks `status`, so whatever only a server needs is imported late.
"""

import os

from kozima_graph.server.status import ServerStatus
from kozima_graph.storage.home import server_folder


class LocalServer:
    """A Neo4j that listens on loopback and keeps its files in `neo4j/` under the home folder."""

    def __init__(self, home: str | os.PathLike[str] | None = None):
        self._folder = server_folder(home)

    def start(
        self,
        *,
        bolt_port: int | None = None,
        http_port: int | None = None,
        heap: str = "1g",
        progress: bool = False,
    ) -> ServerStatus:
        """Return when the server answers, having fetched and started it if need be.

        A port that is named must be free; 0 means any free one. `heap` is Java's -Xmx, and
        does not change a server that is already running.
        """
        from kozima_graph.server import lifecycle

        ports = {"bolt": bolt_port, "http": http_port}
        asked = {name: port for name, port in ports.items() if port is not None}
        return lifecycle.start(self._folder, asked, heap, progress)

    def stop(self) -> bool:
        """End the server and keep its data. False if there was none to end."""
        if not self.has_data():
            return False
        from kozima_graph.server import lifecycle

        return lifecycle.stop(self._folder)

    def status(self) -> ServerStatus:
        """Look at the process, without connecting. A server still starting is not yet running."""
        if not self.has_data():
            return ServerStatus(running=False)
        from kozima_graph.server.record import current_status

        return current_status(self._folder)

    def has_data(self) -> bool:
        """Whether the server has ever been started in this home."""
        return os.path.isdir(self._folder)  # noqa: PTH112 (Path.is_dir raises if access is denied)
