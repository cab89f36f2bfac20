"""patterns list, show and delete: the patterns that `pattern --save` keeps in Neo4j."""

from typing import Annotated

from typer import Argument, Option, Typer

from kozima_graph.cli.graph import connect
from kozima_graph.cli.options import (
    DatabaseOption,
    Format,
    FormatOption,
    NetworkOption,
    PasswordOption,
    TopOption,
    UriOption,
    UsernameOption,
)
from kozima_graph.cli.output import note, print_rows

app = Typer(help="List, show and delete the patterns saved in Neo4j.", no_args_is_help=True)

NameArgument = Annotated[str, Argument(metavar="NAME", help="As given to `pattern --save`.")]


@app.command("list")
def list_(
    network: NetworkOption = "wordnet",
    format: FormatOption = Format.TEXT,
    uri: UriOption = None,
    username: UsernameOption = None,
    password: PasswordOption = None,
    database: DatabaseOption = None,
) -> None:
    """List the saved patterns of a network."""
    with connect(uri, username, password, database) as graph:
        saved = graph.patterns(network=network)
    print_rows(("name", "text", "steps", "nodes", "saved"), saved, format)


@app.command()
def show(
    name: NameArgument,
    top: TopOption = 10,
    relative: Annotated[
        bool, Option("--relative", help="Rank by activity relative to a node's usual share.")
    ] = False,
    network: NetworkOption = "wordnet",
    format: FormatOption = Format.TEXT,
    uri: UriOption = None,
    username: UsernameOption = None,
    password: PasswordOption = None,
    database: DatabaseOption = None,
) -> None:
    """Print the leading nodes of a saved pattern; as csv or json, with each one's course."""
    with connect(uri, username, password, database) as graph:
        nodes = graph.pattern(name, network=network).nodes
    leading = sorted(nodes, key=lambda node: -node.relative) if relative else nodes
    fields = ["node", "word", "rank", "activity", "relative"]
    fields += [] if format is Format.TEXT else ["course"]
    print_rows(fields, [node[: len(fields)] for node in leading[:top]], format)


@app.command()
def delete(
    name: NameArgument,
    network: NetworkOption = "wordnet",
    uri: UriOption = None,
    username: UsernameOption = None,
    password: PasswordOption = None,
    database: DatabaseOption = None,
) -> None:
    """Delete a saved pattern."""
    with connect(uri, username, password, database) as graph:
        graph.delete_pattern(name, network=network)
    note(f"Deleted the pattern {name!r}.")
