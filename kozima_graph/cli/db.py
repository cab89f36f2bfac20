"""db start, stop and status: a Neo4j on this machine."""

from typing import TYPE_CHECKING

from click import Group, option

from kozima_graph.cli.options import Format, format_option
from kozima_graph.cli.output import note, print_rows

if TYPE_CHECKING:
    from kozima_graph.results import ServerStatus

app = Group("db", help="Run a local Neo4j with its Browser, without Docker.")

_show_password_option = option(
    "--show-password", is_flag=True, help="Also print the password, to log in to Browser."
)


@app.command()
@option(
    "--bolt-port", type=int, metavar="PORT", help="Else 7687 if it is free; 0 is any free port."
)
@option("--http-port", type=int, metavar="PORT", help="Browser's; else 7474 if it is free.")
@option("--heap", default="1g", metavar="SIZE", help="Java's heap, such as 2g.")
@_show_password_option
@format_option
def start(
    bolt_port: int | None, http_port: int | None, heap: str, show_password: bool, format: Format
) -> None:
    """Start the server, fetching it the first time, and return when it answers."""
    from kozima_graph import LocalServer

    started = LocalServer().start(
        bolt_port=bolt_port, http_port=http_port, heap=heap, progress=True
    )
    _print_status(started, show_password, format)


@app.command()
def stop() -> None:
    """Stop the server. Its data stays."""
    from kozima_graph import LocalServer

    note("Neo4j has stopped." if LocalServer().stop() else "Neo4j was not running.")


@app.command()
@_show_password_option
@format_option
def status(show_password: bool, format: Format) -> None:
    """Say whether the server is running, and where."""
    from kozima_graph import LocalServer

    _print_status(LocalServer().status(), show_password, format)


def _print_status(status: "ServerStatus", show_password: bool, format: Format) -> None:
    fields = ["running", "uri", "browser", "username", *(["password"] if show_password else [])]
    print_rows(fields, [[getattr(status, field) for field in fields]], format)
