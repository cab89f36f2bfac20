"""The `wordnet_in_neo4j` fixture: the default network, loaded into the run's server once."""

import pytest

from kozima_graph import Database
from kozima_graph.connection import Connection


@pytest.fixture(scope="session")
def wordnet_in_neo4j(neo4j_server, bundled_home):
    """A `Database` that holds `wordnet`. Tests share it, so they leave the network as it is."""
    connection = Connection(neo4j_server.uri, neo4j_server.username, neo4j_server.password)
    with Database(connection, home=bundled_home) as database:
        database.load("wordnet")
        database.pull("wordnet")
        yield database
