"""One load: by the importer where that is safe and quicker, else over Bolt."""

from contextlib import nullcontext, suppress

from kozima_graph.cypher.client import Client
from kozima_graph.cypher.login import address_of
from kozima_graph.errors import DatabaseError, StorageError
from kozima_graph.loader.neo4j.importing import import_network, is_worth_importing
from kozima_graph.loader.neo4j.writing import Load
from kozima_graph.loader.sync.copies import Copy
from kozima_graph.loader.sync.revisions import new_revision
from kozima_graph.loader.sync.staging import Staging
from kozima_graph.server import LocalServer
from kozima_graph.server.importer import Importer
from kozima_graph.server.swap import DATABASE
from kozima_graph.storage.snapshot import Snapshot
from kozima_graph.storage.store import Store


class Loading:
    """The load of one network under a new revision. `edition` is that of a bundled network."""

    def __init__(
        self,
        store: Store,
        name: str,
        source: Snapshot,
        edition: int | None,
        *,
        extra_words: bool = True,
        progress: bool,
    ) -> None:
        self._store, self._source, self._progress = store, source, progress
        network = source.network if extra_words else source.network.nodes_only()
        self._load = Load(name, network, new_revision(network), edition)
        self._importer = Importer(store.home, progress)
        self._may_import, self.is_written = is_worth_importing(network), False

    def before_first_start(self) -> None:
        """Import into a local server that has never started, which spares it a restart."""
        if self._may_import:
            self._importer.fetch()  # without these, Bolt is no way out either
            with self._importer.turn():
                self._import(None)

    def finish(self, client: Client) -> None:
        """Write the network unless that is done, and spare this machine its first pull."""
        is_local = self._importer.serves(client.connection.uri)
        with self._importer.turn() if is_local else nullcontext():
            if self._may_import and is_local and self._may_restart(client):
                self._import(client)
        staging = Staging(client, self._store, self._load.name, progress=self._progress)
        has_replaced = not self.is_written and staging.load(self._load)
        if not has_replaced:  # else it could be edited all the while that the old one was deleted
            self._foresee_copy(client)

    def _import(self, client: Client | None) -> None:
        self._may_import = False
        self.is_written = import_network(self._importer, client, self._load, self._progress)

    def _may_restart(self, client: Client) -> bool:
        """A start logs in with the stored password, so that has to be the one that works."""
        ours, local = client.connection, LocalServer(self._store.home).status()
        login = ours.uri, ours.username, ours.password, ours.database or DATABASE
        return login == (local.uri, local.username, local.password, DATABASE)

    def _foresee_copy(self, client: Client) -> None:
        name, network, revision, _ = self._load
        copy = Copy(self._store, name, address_of(client.connection))
        with suppress(StorageError, DatabaseError):  # the load is done; the first score will pull
            copy.foresee(network, revision, client.last_commit(), self._source)
