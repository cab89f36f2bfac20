"""Where a Neo4j is, and who we are to it."""

from dataclasses import dataclass, field
from urllib.parse import unquote

DEFAULT_USERNAME = "neo4j"


@dataclass(frozen=True)
class Connection:
    """An address and a login. A login written in the URI moves to the other fields."""

    uri: str
    username: str | None = None
    password: str | None = field(default=None, repr=False)
    database: str | None = None
    """The name of the database. None stands for the server's default."""

    def __post_init__(self) -> None:
        before, _, host = self.uri.strip().rpartition("@")
        scheme, separator, login = before.partition("://") if "://" in before else ("", "", before)
        username, _, password = login.partition(":")
        object.__setattr__(self, "uri", scheme + separator + host)
        object.__setattr__(self, "username", self.username or unquote(username) or DEFAULT_USERNAME)
        object.__setattr__(self, "password", self.password or unquote(password) or None)


def address_of(connection: Connection) -> str:
    """A string that identifies a connection's database, whoever logs in."""
    return f"{connection.uri} {connection.database or ''}"
