"""dashboard: serve the page, or export its queries for NeoDash."""

from contextlib import suppress

from click import command, option

from kozima_graph.cli.opening import Login, grouped
from kozima_graph.cli.options import Format, format_option, network_option
from kozima_graph.cli.output import note, print_rows


@command()
@option("--port", type=int, metavar="PORT", help="Else 7475 if it is free; 0 is any free port.")
@option("--no-open", is_flag=True, help="Do not open a web browser.")
@option("--neodash", metavar="FILE", help="Write a NeoDash 2.4 file instead; - prints it.")
@network_option
@format_option
@grouped(Login)
def dashboard(
    login: Login, port: int | None, no_open: bool, neodash: str | None, network: str, format: Format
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
