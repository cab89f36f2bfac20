"""Which Neo4j to talk to. Every command asks, so nothing here imports the driver."""

import os
from dataclasses import dataclass, field
from urllib.parse import unquote

from kozima_graph.server import LocalServer

DEFAULT_USERNAME = "neo4j"


@dataclass(frozen=True)
class Connection:
    """An address and a login. A login written in the URI moves to the other fields."""

    uri: str
    username: str | None = None
    password: str | None = field(default=None, repr=False)
    database: str | None = None
    """None is the server's default."""

    def __post_init__(self) -> None:
        before, _, host = self.uri.strip().rpartition("@")
        scheme, separator, login = before.partition("://") if "://" in before else ("", "", before)
        username, _, password = login.partition(":")
        object.__setattr__(self, "uri", scheme + separator + host)
        object.__setattr__(self, "username", self.username or unquote(username) or DEFAULT_USERNAME)
        object.__setattr__(self, "password", self.password or unquote(password) or None)


def find_connection(
    *,
    uri: str | None = None,
    username: str | None = None,
    password: str | None = None,
    database: str | None = None,
    home: str | os.PathLike[str] | None = None,
) -> Connection | None:
    """The arguments, else the NEO4J_ variables, else the local server if it runs, else None."""
    uri = uri or os.environ.get("NEO4J_URI", "").strip()
    username = username or os.environ.get("NEO4J_USERNAME")
    password = password or os.environ.get("NEO4J_PASSWORD")
    database = database or os.environ.get("NEO4J_DATABASE") or None
    if not (uri and password):
        local = LocalServer(home).status()
        if local.uri and uri in ("", local.uri):  # its password goes to no other address
            uri, password = local.uri, password or local.password
    return Connection(uri, username, password, database) if uri else None
