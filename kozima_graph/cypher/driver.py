"""The driver for a connection: its address, its login and its patience."""

import logging
from urllib.parse import urlsplit

import neo4j
from neo4j.exceptions import DriverError

from kozima_graph.cypher.failures import bad_address
from kozima_graph.cypher.login import Connection

USER_AGENT = "kozima-graph"
CONNECT_SECONDS = 5.0
"""How long one of a host's addresses may take to accept a call."""
_WAITS = 4
"""How many such waits fit into one connection. Routing meets a dead address twice."""
RETRY_SECONDS = 30.0
"""How long a transaction is tried again: time for a cluster to choose a new leader."""
_FIRST_PAUSE = 0.05
_PAUSE_GROWTH = 1.3  # the driver doubles it, and its last pause then nearly doubles the wait

# With +s and +ssc. The driver would also take Browser's http address, for a protocol of its own.
_SCHEMES = ("bolt", "neo4j")

# With no handler, Python prints the driver's complaints beside our own message.
logging.getLogger("neo4j").addHandler(logging.NullHandler())


def is_routed(connection: Connection) -> bool:
    """Such a client keeps bookmarks, so an import must take it for another program."""
    return not connection.uri.lower().startswith("bolt")


def open_driver(connection: Connection) -> neo4j.Driver:
    """A driver for the connection. It connects only at its first use."""
    if not _is_bolt_address(connection.uri):
        raise bad_address(connection)
    login = (connection.username or "", connection.password)
    try:
        return neo4j.GraphDatabase.driver(
            connection.uri,
            auth=(login[0], login[1]) if login[1] else None,
            connection_timeout=CONNECT_SECONDS,
            connection_acquisition_timeout=CONNECT_SECONDS * _WAITS,
            liveness_check_timeout=1.0,  # the server may have restarted since the last query
            max_transaction_retry_time=RETRY_SECONDS,
            initial_retry_delay=_FIRST_PAUSE,
            retry_delay_multiplier=_PAUSE_GROWTH,
            user_agent=USER_AGENT + " (routed)" * is_routed(connection),
            notifications_min_severity="OFF",
            telemetry_disabled=True,
        )
    except (DriverError, ValueError) as error:
        raise bad_address(connection) from error


def _is_bolt_address(uri: str) -> bool:
    try:
        parts = urlsplit(uri)
        host = (parts.hostname or "").encode("idna")  # as the resolver will
        return parts.scheme.startswith(_SCHEMES) and bool(host) and parts.port != 0
    except ValueError:  # a port that is no number or too large; a host with an empty label
        return False
