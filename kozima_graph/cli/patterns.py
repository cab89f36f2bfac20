"""patterns list, show and delete: the patterns that `pattern --save` keeps in Neo4j."""

from click import Group, argument, option

from kozima_graph.cli.opening import Login, grouped
from kozima_graph.cli.options import Format, format_option, network_option, top_option
from kozima_graph.cli.output import note, print_rows

app = Group("patterns", help="List, show and delete the patterns saved in Neo4j.")

_name_argument = argument("name", help="As given to `pattern --save`.")


@app.command("list")
@network_option
@format_option
@grouped(Login)
def list_(login: Login, network: str, format: Format) -> None:
    """List the saved patterns of a network."""
    with login.connect() as graph:
        saved = graph.patterns(network=network)
    print_rows(("name", "text", "steps", "nodes", "saved"), saved, format)


@app.command()
@_name_argument
@top_option(10)
@option("--relative", is_flag=True, help="Rank by activity relative to a node's usual share.")
@network_option
@format_option
@grouped(Login)
def show(login: Login, name: str, top: int, relative: bool, network: str, format: Format) -> None:
    """Print the leading nodes of a saved pattern; as csv or json, with each one's course."""
    with login.connect() as graph:
        nodes = graph.pattern(name, network=network).nodes
    leading = sorted(nodes, key=lambda node: -node.relative) if relative else nodes
    fields = ["node", "word", "rank", "activity", "relative"]
    fields += [] if format is Format.TEXT else ["course"]
    print_rows(fields, [node[: len(fields)] for node in leading[:top]], format)


@app.command()
@_name_argument
@network_option
@grouped(Login)
def delete(login: Login, name: str, network: str) -> None:
    """Delete a saved pattern."""
    with login.connect() as graph:
        graph.delete_pattern(name, network=network)
    note(f"Deleted the pattern {name!r}.")
