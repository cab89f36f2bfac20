"""patterns list, show and delete: the patterns that `pattern --save` keeps in Neo4j."""

from typing import Annotated

from typer import Argument, Option, Typer

from kozima_graph.cli.command import PlainCommand
from kozima_graph.cli.opening import Login, grouped
from kozima_graph.cli.options import (
    Format,
    FormatOption,
    NetworkOption,
    TopOption,
)
from kozima_graph.cli.output import note, print_rows
from kozima_graph.names import DEFAULT_NETWORK

app = Typer(help="List, show and delete the patterns saved in Neo4j.", no_args_is_help=True)

NameArgument = Annotated[str, Argument(metavar="NAME", help="As given to `pattern --save`.")]


@app.command("list", cls=PlainCommand)
@grouped
def list_(
    login: Login,
    network: NetworkOption = DEFAULT_NETWORK,
    format: FormatOption = Format.TEXT,
) -> None:
    """List the saved patterns of a network."""
    with login.connect() as graph:
        saved = graph.patterns(network=network)
    print_rows(("name", "text", "steps", "nodes", "saved"), saved, format)


@app.command(cls=PlainCommand)
@grouped
def show(
    login: Login,
    name: NameArgument,
    top: TopOption = 10,
    relative: Annotated[
        bool, Option("--relative", help="Rank by activity relative to a node's usual share.")
    ] = False,
    network: NetworkOption = DEFAULT_NETWORK,
    format: FormatOption = Format.TEXT,
) -> None:
    """Print the leading meanings of a saved pattern; as csv or json, with nodes and courses."""
    with login.connect() as graph:
        saved = graph.pattern(name, network=network)
    nodes = saved.nodes
    if former := sum(not node.node for node in nodes):
        note(
            f"{former} of the pattern's {len(nodes)} rows have no node, since the network was "
            "loaded again without their meanings. Save the pattern again to renew it."
        )
    leading = sorted(nodes, key=lambda node: -node.relative) if relative else nodes
    fields = ["node", "word", "rank", "activity", "relative", "course", "definition"]
    if format is Format.TEXT:
        fields = [field for field in fields if field not in ("node", "course")]
    print_rows(fields, [[getattr(node, name) for name in fields] for node in leading[:top]], format)


@app.command(cls=PlainCommand)
@grouped
def delete(
    login: Login,
    name: NameArgument,
    network: NetworkOption = DEFAULT_NETWORK,
) -> None:
    """Delete a saved pattern."""
    with login.connect() as graph:
        graph.delete_pattern(name, network=network)
    note(f"Deleted the pattern {name!r}.")
