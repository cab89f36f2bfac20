"""dashboard: serve the page, or export its queries for NeoDash."""

from contextlib import suppress
from typing import Annotated

from typer import Option

from kozima_graph.cli.opening import Login, grouped
from kozima_graph.cli.options import (
    Format,
    FormatOption,
    NetworkOption,
)
from kozima_graph.cli.output import note, print_rows
from kozima_graph.names import DEFAULT_NETWORK


@grouped
def dashboard(
    login: Login,
    port: Annotated[
        int | None,
        Option("--port", metavar="PORT", help="Else 7475 if it is free; 0 is any free port."),
    ] = None,
    no_open: Annotated[bool, Option("--no-open", help="Do not open a web browser.")] = False,
    neodash: Annotated[
        str | None,
        Option("--neodash", metavar="FILE", help="Write a NeoDash 2.4 file instead; - prints it."),
    ] = None,
    network: NetworkOption = DEFAULT_NETWORK,
    format: FormatOption = Format.TEXT,
) -> None:
    """Serve a local page that shows activated patterns, by Cypher.

    If no database is named, the local one is started and loaded if it must be.
    """
    if neodash is not None:
        _export(neodash, network)
        return
    import sys
    import webbrowser

    from kozima_graph import Dashboard

    with (
        suppress(KeyboardInterrupt),
        login.prepare(network) as graph,
        Dashboard(graph, network=network, port=port) as page,
    ):
        if format is Format.TEXT:
            print(page.url)
        else:
            print_rows(["url"], [[page.url]], format)
        sys.stdout.flush()
        note("The dashboard is at that address. Ctrl+C stops it.")
        if not no_open:
            webbrowser.open(page.url)
        page.wait()


def _export(file: str, network: str) -> None:
    from kozima_graph import export_neodash

    export_neodash(file, network=network)
    if file != "-":
        note(f"Wrote {file}. It shows the patterns that `kozima-graph pattern --save` has stored.")
