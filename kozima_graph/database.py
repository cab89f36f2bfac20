"""Networks in Neo4j: load them, pull them, look into them."""

from typing import Self

from kozima_graph.connection import Connection, find_connection
from kozima_graph.cypher.client import Client
from kozima_graph.cypher.records import network_record
from kozima_graph.errors import DatabaseError
from kozima_graph.network import Network
from kozima_graph.sources import Home, NetworkSize, local_snapshot
from kozima_graph.storage.snapshot import Snapshot
from kozima_graph.storage.store import Store, check_name

DEFAULT_NETWORK = "wordnet"


class Database:
    """One Neo4j database. Threads may share it; close it, or use it in a `with` block."""

    def __init__(self, connection: Connection, *, home: Home = None, progress: bool = False):
        self.connection = connection
        self._client = Client(connection)
        self._home, self._progress = home, progress
        self._store = Store(home)
        self._address = f"{connection.uri} {connection.database or ''}"

    @classmethod
    def connect(
        cls,
        *,
        uri: str | None = None,
        username: str | None = None,
        password: str | None = None,
        database: str | None = None,
        home: Home = None,
        progress: bool = False,
    ) -> Self:
        """The database that the arguments name, else the NEO4J_ variables, else the local one."""
        connection = find_connection(
            uri=uri, username=username, password=password, database=database, home=home
        )
        if connection is None:
            raise DatabaseError(
                "This needs Neo4j, and none is named or running. Run `kozima-graph db start`, "
                "or set NEO4J_URI and NEO4J_PASSWORD."
            )
        return cls(connection, home=home, progress=progress)

    def close(self) -> None:
        self._client.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def networks(self) -> list[NetworkSize]:
        """The networks that are loaded, counted as they stand."""
        return [NetworkSize(**row) for row in self._client.read("export.sizes")]

    def load(self, network: str = DEFAULT_NETWORK) -> NetworkSize:
        """Write a network of this machine to the database, in place of any of that name."""
        from kozima_graph.loader.staging import load_network

        check_name(network)
        self._client.read("export.names")  # a bad connection is reported before a build
        source = local_snapshot(network, home=self._home, progress=self._progress).network
        load_network(self._client, network, source, progress=self._progress)
        return NetworkSize(network, source.node_count, source.link_count)

    def unload(self, network: str, *, with_patterns: bool = False) -> None:
        """Delete a network from the database. One that has saved patterns needs `with_patterns`."""
        from kozima_graph.loader.staging import unload_network

        unload_network(self._client, network, patterns=with_patterns, progress=self._progress)

    def pull(self, network: str = DEFAULT_NETWORK) -> Snapshot:
        """Read the network again, with whatever was edited in Cypher."""
        network_record(self._client, network)
        path = self._store.pulled(network, self._address)
        return self._store.save(path, network, lambda: self._read(network))

    def snapshot(self, network: str = DEFAULT_NETWORK) -> Snapshot:
        """The network as it was last pulled; pulled now if it has been loaded since."""
        revision = network_record(self._client, network).revision
        path = self._store.pulled(network, self._address)
        return self._store.current(path, network, revision, lambda: self._read(network))

    def _read(self, network: str) -> tuple[Network, str]:
        from kozima_graph.loader.from_neo4j import pull_network

        return pull_network(self._client, network, progress=self._progress)
