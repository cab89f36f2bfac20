"""How a command gets its network and its texts."""

from collections.abc import Callable
from dataclasses import asdict, dataclass
from functools import wraps
from inspect import Parameter, signature
from typing import TYPE_CHECKING, Any

from kozima_graph.cli.options import (
    DatabaseOption,
    EmbeddedOption,
    NetworkOption,
    PasswordOption,
    UriOption,
    UsernameOption,
)

if TYPE_CHECKING:
    from kozima_graph.paradigme import Paradigme


@dataclass(frozen=True, repr=False)
class Where:
    """The options that choose a network."""

    network: NetworkOption = "wordnet"
    embedded: EmbeddedOption = False
    uri: UriOption = None
    username: UsernameOption = None
    password: PasswordOption = None
    database: DatabaseOption = None

    def open(self) -> "Paradigme":
        from kozima_graph.paradigme import Paradigme

        return Paradigme.open(**asdict(self), progress=True)


_WHERE = [p.replace(kind=Parameter.KEYWORD_ONLY) for p in signature(Where).parameters.values()]


def on_network(command: Callable[..., None]) -> Callable[..., None]:
    """Give a command the options of `Where`, which it receives as its first argument."""
    own = list(signature(command).parameters.values())[1:]

    @wraps(command)
    def run(**options: Any) -> None:
        command(Where(**{option.name: options.pop(option.name) for option in _WHERE}), **options)

    run.__signature__ = signature(command).replace(parameters=own + _WHERE)  # type: ignore[attr-defined]
    run.__annotations__ = {option.name: option.annotation for option in own + _WHERE}
    return run


def text_of(argument: str) -> str:
    """The argument; or, for `-`, standard input."""
    if argument != "-":
        return argument
    from kozima_graph.files import read_text

    return read_text(argument).strip()
