"""How a command gets its network and its texts."""

import os
from collections.abc import Callable
from dataclasses import asdict, dataclass, fields
from functools import wraps
from inspect import Parameter, Signature, signature
from typing import TYPE_CHECKING, Any

from kozima_graph.cli.options import (
    DatabaseOption,
    EmbeddedOption,
    NetworkOption,
    PasswordOption,
    UriOption,
    UsernameOption,
)
from kozima_graph.cli.output import note
from kozima_graph.names import DEFAULT_NETWORK

if TYPE_CHECKING:
    from kozima_graph import Database, Paradigme


@dataclass(frozen=True, repr=False)
class Login:
    """The options that name a database."""

    uri: UriOption = None
    username: UsernameOption = None
    password: PasswordOption = None
    database: DatabaseOption = None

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

    network: NetworkOption = DEFAULT_NETWORK
    embedded: EmbeddedOption = False

    def open(self) -> "Paradigme":
        from kozima_graph import Paradigme

        return Paradigme.open(**asdict(self), progress=True)


def grouped(command: Callable[..., None]) -> Callable[..., None]:
    """Make an option of each field of the command's first argument, a Login or a Where."""
    group, *own = signature(command).parameters.values()
    shared = [
        option.replace(kind=Parameter.KEYWORD_ONLY)
        for option in signature(group.annotation).parameters.values()
    ]

    @wraps(command)
    def run(**options: Any) -> None:
        values = {option.name: options.pop(option.name) for option in shared}
        command(group.annotation(**values), **options)

    run.__signature__ = Signature(own + shared)  # type: ignore[attr-defined]
    run.__annotations__ = {option.name: option.annotation for option in own + shared}
    return run


def text_of(argument: str, encoding: str | None = None) -> str:
    """The argument; or, for `-`, standard input."""
    if argument != "-":
        if "." in argument and os.path.isfile(argument):  # noqa: PTH113 (any text is safe here)
            note(f"{argument} is taken as words. For the file's content, give - and pipe it in.")
        return argument
    from kozima_graph.files import read_prose

    prose = read_prose(argument, encoding=encoding)
    return prose.strip() if prose.kind == "text" else prose
