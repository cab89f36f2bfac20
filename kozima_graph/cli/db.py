"""db start, stop and status: a Neo4j on this machine."""

from typing import TYPE_CHECKING, Annotated

from typer import Option, Typer

from kozima_graph.cli.command import PlainCommand
from kozima_graph.cli.options import Format, FormatOption
from kozima_graph.cli.output import note, print_rows

if TYPE_CHECKING:
    from kozima_graph.results import ServerStatus

app = Typer(help="Run a local Neo4j with its Browser, without Docker.", no_args_is_help=True)

ShowPasswordOption = Annotated[
    bool, Option("--show-password", help="Also print the password, to log in to Browser.")
]


@app.command(cls=PlainCommand)
def start(
    bolt_port: Annotated[
        int | None, Option(metavar="PORT", help="Else 7687 if it is free; 0 is any free port.")
    ] = None,
    http_port: Annotated[
        int | None, Option(metavar="PORT", help="Browser's; else 7474 if it is free.")
    ] = None,
    heap: Annotated[str, Option(metavar="SIZE", help="Java's heap, such as 2g.")] = "1g",
    show_password: ShowPasswordOption = False,
    format: FormatOption = Format.TEXT,
) -> None:
    """Start the server, fetching it the first time, and return when it answers."""
    from kozima_graph import LocalServer

    started = LocalServer().start(
        bolt_port=bolt_port, http_port=http_port, heap=heap, progress=True
    )
    _print_status(started, show_password, format)


@app.command(cls=PlainCommand)
def stop() -> None:
    """Stop the server. Its data stays."""
    from kozima_graph import LocalServer

    note("Neo4j has stopped." if LocalServer().stop() else "Neo4j was not running.")


@app.command(cls=PlainCommand)
def status(show_password: ShowPasswordOption = False, format: FormatOption = Format.TEXT) -> None:
    """Say whether the server is running, and where."""
    from kozima_graph import LocalServer

    _print_status(LocalServer().status(), show_password, format)


def _print_status(status: "ServerStatus", show_password: bool, format: Format) -> None:
    fields = ["running", "uri", "browser", "username", *(["password"] if show_password else [])]
    print_rows(fields, [[getattr(status, field) for field in fields]], format)
