"""Networks in Neo4j: load them, pull them, look into them."""

from contextlib import AbstractContextManager, ExitStack
from functools import partial
from itertools import chain
from typing import TYPE_CHECKING, Any, Self

from kozima_graph.connection import Connection, find_connection, names_a_database
from kozima_graph.cypher.client import Client, Rows
from kozima_graph.cypher.inspection import patterns
from kozima_graph.cypher.inspection.browser import browser_address, browser_link
from kozima_graph.cypher.inspection.library import Preview, preview, run_query
from kozima_graph.cypher.inspection.neighbourhood import Neighbourhood, read_neighbourhood
from kozima_graph.cypher.inspection.nodes import Node, nodes_of
from kozima_graph.cypher.inspection.patterns import LEADING_NODES, PatternSummary, SavedPattern
from kozima_graph.cypher.inspection.words import Found, find_words
from kozima_graph.cypher.queries import filled_query
from kozima_graph.cypher.records import NetworkRecord, network_record
from kozima_graph.errors import DatabaseError, InputError
from kozima_graph.loader.sources.local import NetworkSize, local_snapshot, size_of
from kozima_graph.loader.sync.graphs import FirstLoad, Graphs, await_local_server
from kozima_graph.model.glosseme import Source
from kozima_graph.model.rows import Table, annotated
from kozima_graph.names import DEFAULT_NETWORK, check_name
from kozima_graph.storage.home import Home
from kozima_graph.storage.migrations import graph_edition
from kozima_graph.storage.snapshot import Snapshot
from kozima_graph.storage.store import Store

if TYPE_CHECKING:
    from kozima_graph.engine.sigma.pattern import Pattern

# Links each way. With more, the captions are too small to read in one Browser window.
NEIGHBOURHOOD_SIZE = 8
_LARGEST_NEIGHBOURHOOD = 1_000_000


class Database:
    """One Neo4j database. Threads may share it; close it, or use it in a `with` block."""

    def __init__(self, connection: Connection, *, home: Home = None, progress: bool = False):
        self.connection = connection
        self._client = Client(connection)
        self._home, self._progress = home, progress
        self._graphs = Graphs(self._client, Store(home), progress)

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
        login = {"uri": uri, "username": username, "password": password, "database": database}
        connection = find_connection(**login, home=home)
        await_local_server(Store(home), connection.uri if connection else None, progress)
        connection = find_connection(**login, home=home)  # an import may have had it stopped
        if connection is None:
            raise DatabaseError(
                "This needs Neo4j, and none is named or running. Run `kozima-graph db start`, "
                "or set NEO4J_URI and NEO4J_PASSWORD."
            )
        return cls(connection, home=home, progress=progress)

    @classmethod
    def prepare(
        cls,
        network: str = DEFAULT_NETWORK,
        *,
        uri: str | None = None,
        username: str | None = None,
        password: str | None = None,
        database: str | None = None,
        home: Home = None,
        progress: bool = False,
    ) -> Self:
        """As `connect`; but if no database is named, the local one is started and loaded.

        It does only what is needed, and the server keeps running afterwards.
        """
        check_name(network)
        login = {"uri": uri, "username": username, "password": password, "database": database}
        if names_a_database(uri, database):
            return cls.connect(**login, home=home, progress=progress)
        origin = partial(_network_to_load, network, home, progress)
        first = FirstLoad(Store(home), network, origin, progress)
        first.start_server()
        graph = cls.connect(**login, home=home, progress=progress)
        with ExitStack() as failing:
            failing.enter_context(graph)
            graph._graphs.complete(first)
            failing.pop_all()
        return graph

    def close(self) -> None:
        self._client.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def networks(self) -> list[NetworkSize]:
        """The networks that are loaded, counted as they stand."""
        sizes = Table[NetworkSize]()
        for row in self._client.read("export.sizes"):
            edition = graph_edition(row["name"], row.pop("edition"))
            sizes.append(annotated(NetworkSize(**row), edition=edition))
        return sizes

    def network_names(self) -> list[str]:
        """The networks that are loaded. Nothing is counted, so it answers at once."""
        return self._graphs.names()

    def sources(self, network: str = DEFAULT_NETWORK) -> tuple[Source, ...]:
        """The dictionaries that a network is made of, with the credits that they require."""
        return tuple(one for one in network_record(self._client, network).sources if one.name)

    def load(self, network: str = DEFAULT_NETWORK, *, extra_words: bool = True) -> NetworkSize:
        """Write a network of this machine to the database, in place of any of that name.

        One that was edited there is kept under another name, with a warning. Without
        `extra_words` only the nodes are written, for a small database.
        """
        check_name(network)
        origin = partial(_network_to_load, network, self._home, self._progress)
        return size_of(network, self._graphs.load(network, origin, extra_words=extra_words).network)

    def unload(self, network: str, *, with_patterns: bool = False) -> None:
        """Delete a network from the database, and the remains of any load that failed.

        One that has saved patterns needs `with_patterns`. An edited one is kept, as by `load`.
        """
        self._graphs.unload(network, with_patterns=with_patterns)

    def pull(self, network: str = DEFAULT_NETWORK) -> Snapshot:
        """Read the network again, with whatever was edited in Cypher.

        It also renews the DEFINED_BY summary. That is left out for a user who may only read.
        """
        return self._graphs.pull(network)

    def snapshot(self, network: str = DEFAULT_NETWORK) -> Snapshot:
        """The network as this machine last pulled it; pulled now if it was replaced, or never was.

        The copy that `load` leaves stands for that pull if nothing has been written since.
        """
        return self._graphs.snapshot(network)

    def show(self, word: str, *, network: str = DEFAULT_NETWORK) -> list[Node]:
        """Figure 3 for each meaning of a word, or of the roots of a form.

        In place of a word, give one sense such as `saw.n.02`, or a node such as `red_1`.
        """
        record = network_record(self._client, network)
        found = self._find(record, word)
        nodes = (nodes_of(self._client, one, by_meaning=record.by_meaning) for one in found)
        return Table(chain.from_iterable(nodes))

    def neighbourhood(
        self, word: str, *, network: str = DEFAULT_NETWORK, size: int = NEIGHBOURHOOD_SIZE
    ) -> Neighbourhood:
        """The thickest links to `size` words of the référant, and from `size` of the référé."""
        return read_neighbourhood(self._client, network, self._centre(word, network, size), size)

    def browser_url(
        self,
        word: str,
        *,
        network: str = DEFAULT_NETWORK,
        size: int = NEIGHBOURHOOD_SIZE,
        browser: str | None = None,
    ) -> str:
        """A link that opens Neo4j Browser on `size` nodes of the référant and of the référé.

        It draws the DEFINED_BY summary; or the links themselves, if the graph has no summary or
        `size` is more than that keeps. `browser` is Browser's address. Nothing is written.
        """
        from kozima_graph.loader.neo4j.summary import TIES_EACH_WAY

        centre = self._centre(word, network, size)
        has_summary = size <= TIES_EACH_WAY and network_record(self._client, network).summarised
        name = "explore.summary" if has_summary else "explore.neighbourhood"
        query = filled_query(name, network=network, word=centre, size=size)
        address = browser or browser_address(self.connection, self._home)
        return browser_link(address, self.connection, query)

    def save_pattern(
        self,
        name: str,
        pattern: "Pattern",
        *,
        network: str = DEFAULT_NETWORK,
        nodes: int = LEADING_NODES,
        replace: bool = True,
    ) -> None:
        """Store a pattern's `nodes` most active nodes, in place of any pattern of that name.

        With `replace=False`, a name that is in use raises a PatternExistsError. Of several callers
        who save under one new name at the same moment, exactly one succeeds.
        """
        patterns.save_pattern(self._client, network, name, pattern, nodes, replace=replace)

    def patterns(self, *, network: str = DEFAULT_NETWORK) -> list[PatternSummary]:
        return Table(patterns.list_patterns(self._client, network))

    def pattern(self, name: str, *, network: str = DEFAULT_NETWORK) -> SavedPattern:
        return patterns.read_pattern(self._client, network, name)

    def delete_pattern(self, name: str, *, network: str = DEFAULT_NETWORK) -> None:
        patterns.delete_pattern(self._client, network, name)

    def query(self, name: str, /, *, network: str = DEFAULT_NETWORK, **parameters: Any) -> Rows:
        """The rows of a query of Browser's library or the dashboard's, such as `explore.hubs`."""
        network_record(self._client, network)
        return run_query(self._client.read, name, {"network": network} | parameters)

    def preview(
        self, *unsaved: "Pattern", network: str = DEFAULT_NETWORK, nodes: int = LEADING_NODES
    ) -> AbstractContextManager[Preview]:
        """For a `with` block, in which queries see those patterns as saved. Nothing stays."""
        return preview(self._client, network, unsaved, nodes)

    def _find(self, record: NetworkRecord, word: str) -> list[Found]:
        return find_words(self._client, record, word, lambda: self.snapshot(record.name).network)

    def _centre(self, word: str, network: str, size: int) -> str:
        if not 1 <= size <= _LARGEST_NEIGHBOURHOOD:
            raise InputError(f"Give a size from 1 to {_LARGEST_NEIGHBOURHOOD}, not {size}.")
        found = self._find(network_record(self._client, network), word)
        with_nodes = (one for one in found if any(row["is_node"] for row in one.meanings))
        return next(with_nodes, found[0]).word


def _network_to_load(name: str, home: Home, progress: bool) -> tuple[Snapshot, int | None]:
    source = local_snapshot(name, home=home, progress=progress)
    return source, size_of(name, source.network).edition
