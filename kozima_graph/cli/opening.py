"""How a command gets its network and its texts."""

import os
from dataclasses import asdict, dataclass, fields
from functools import wraps
from typing import TYPE_CHECKING, Any

from click import option

from kozima_graph.cli.options import Action, Decorator, embedded_option, network_option
from kozima_graph.cli.output import note

if TYPE_CHECKING:
    from kozima_graph import Database, Paradigme

_OPTIONS: dict[str, Decorator] = {
    "uri": option("--uri", metavar="URI", help="Neo4j's address; else NEO4J_URI."),
    "username": option("--username", metavar="NAME", help="Else NEO4J_USERNAME, else neo4j."),
    "password": option(
        "--password", metavar="TEXT", help="Else NEO4J_PASSWORD, which other users cannot see."
    ),
    "database": option(
        "--database", metavar="NAME", help="Else NEO4J_DATABASE, else the server's default."
    ),
    "network": network_option,
    "embedded": embedded_option,
}


@dataclass(frozen=True, repr=False)
class Login:
    """The options that name a database."""

    uri: str | None
    username: str | None
    password: str | None
    database: str | None

    def connect(self) -> "Database":
        from kozima_graph import Database

        return Database.connect(**self._login(), progress=True)

    def prepare(self, network: str) -> "Database":
        from kozima_graph import Database

        return Database.prepare(network, **self._login(), progress=True)

    def _login(self) -> dict[str, str | None]:
        return {field.name: getattr(self, field.name) for field in fields(Login)}


@dataclass(frozen=True, repr=False)
class Where(Login):
    """The options that choose a network to score on."""

    network: str
    embedded: bool

    def open(self) -> "Paradigme":
        from kozima_graph import Paradigme

        return Paradigme.open(**asdict(self), progress=True)


def grouped(group: type[Login]) -> Decorator:
    """Make an option of each field of a Login or a Where, which the command gets first."""
    names = [field.name for field in fields(group)]

    def decorate(action: Action) -> Action:
        @wraps(action)
        def run(**options: Any) -> None:
            action(group(**{name: options.pop(name) for name in names}), **options)

        for name in reversed(names):
            _OPTIONS[name](run)
        return run

    return decorate


def text_of(argument: str, encoding: str | None = None) -> str:
    """The argument; or, for `-`, standard input."""
    if argument != "-":
        if "." in argument and os.path.isfile(argument):  # noqa: PTH113 (any text is safe here)
            note(f"{argument} is taken as words. For the file's content, give - and pipe it in.")
        return argument
    from kozima_graph.files import read_prose

    prose = read_prose(argument, encoding=encoding)
    return prose.strip() if prose.kind == "text" else prose
