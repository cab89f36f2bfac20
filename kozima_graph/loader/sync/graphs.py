"""Load, unload and pull: every operation that changes a graph or its copy."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from kozima_graph.cypher.client import Client
from kozima_graph.cypher.login import address_of
from kozima_graph.cypher.records import network_record
from kozima_graph.errors import DatabaseError, warn
from kozima_graph.loader.sync.copies import Copy
from kozima_graph.model.network import Network
from kozima_graph.progress import say
from kozima_graph.server import LocalServer
from kozima_graph.server.importer import Importer
from kozima_graph.storage.snapshot import Snapshot
from kozima_graph.storage.store import Store

if TYPE_CHECKING:  # a score needs only `snapshot`, so what writes is imported late
    from kozima_graph.loader.sync.loading import Loading

Origin = Callable[[], tuple[Snapshot, int | None]]
"""Opens or builds the network that is to be loaded, and gives its edition if it is bundled."""


class Graphs:
    """The networks of one database, with their copies in one home."""

    def __init__(self, client: Client, store: Store, progress: bool) -> None:
        self._client, self._store, self._progress = client, store, progress

    def names(self) -> list[str]:
        return [row["name"] for row in self._client.read("export.names")]

    def load(self, name: str, origin: Origin, *, extra_words: bool) -> Snapshot:
        """Write a network in place of any graph of that name, and give its snapshot."""
        from kozima_graph.loader.sync.loading import Loading

        await_local_server(self._store, self._client.connection.uri, self._progress)
        self.names()  # a bad connection is reported before a build
        source, edition = origin()
        options = {"extra_words": extra_words, "progress": self._progress}
        Loading(self._store, name, source, edition, **options).finish(self._client)
        return source

    def complete(self, first: "FirstLoad") -> None:
        """Finish a first load, once the local server answers. A loaded network is left alone."""
        if first.is_imported or first.name not in self.names():
            first.loading().finish(self._client)

    def unload(self, name: str, *, with_patterns: bool) -> None:
        from kozima_graph.loader.sync.staging import Staging

        staging = Staging(self._client, self._store, name, progress=self._progress)
        staging.unload(patterns=with_patterns)

    def snapshot(self, name: str) -> Snapshot:
        """The current copy of a graph, which is pulled if there is none. It writes to no graph."""
        revision = network_record(self._client, name).revision
        pull = partial(self._read, name)
        return self._copy(name).current(revision, pull, self._client.last_commit)

    def pull(self, name: str) -> Snapshot:
        """Renew the copy of a graph, and then the graph's summary if the user may write."""
        network_record(self._client, name)
        pulled = self._copy(name).renew(partial(self._read, name))
        try:
            self._renew_summary(pulled)
        except DatabaseError as error:  # no score needs the summary
            warn(f"The DEFINED_BY summary of {name!r} is not up to date. {error}")
        return pulled

    def _copy(self, name: str) -> Copy:
        return Copy(self._store, name, address_of(self._client.connection))

    def _read(self, name: str) -> tuple[Network, str]:
        from kozima_graph.cypher.pull.adjacency import pull_network

        return pull_network(self._client, name, progress=self._progress)

    def _renew_summary(self, pulled: Snapshot) -> None:
        from kozima_graph.loader.neo4j.summary import write_summary

        stale = write_summary(self._client, pulled.name, pulled.network, progress=self._progress)
        if not network_record(self._client, pulled.name).summarised:
            self._client.write("summary.record", revision=pulled.origin)
        elif stale:
            told = f"Wrote DEFINED_BY anew from the links, which are the record, for {stale}"
            say(self._progress, f"{told} of the nodes.")


class FirstLoad:
    """Gets a network into the local server, for a command that needs one and was given none.

    Call `start_server`, connect, and then pass this to `Graphs.complete`.
    """

    def __init__(self, store: Store, name: str, origin: Origin, progress: bool) -> None:
        self.name, self._store, self._origin, self._progress = name, store, origin, progress
        self._loading: Loading | None = None

    @property
    def is_imported(self) -> bool:
        """Whether the network went in before the server's first start."""
        return bool(self._loading and self._loading.is_written)

    def start_server(self) -> None:
        server, progress = LocalServer(self._store.home), self._progress
        if not server.status().running:
            if not Importer(self._store.home, progress).has_database():
                self.loading().before_first_start()  # a wrong name fails here
            say(progress, "This needs the local Neo4j, which runs until `kozima-graph db stop`.")
            server.start(progress=progress)

    def loading(self) -> "Loading":
        from kozima_graph.loader.sync.loading import Loading

        if not self._loading:
            source, edition = self._origin()
            say(self._progress, f"Loading {self.name!r} into the local Neo4j. This happens once.")
            self._loading = Loading(
                self._store, self.name, source, edition, progress=self._progress
            )
        return self._loading


def await_local_server(store: Store, uri: str | None, progress: bool) -> None:
    """If an import has stopped the local server, and `uri` is no other's, wait until it runs."""
    Importer(store.home, progress).resume(uri)
