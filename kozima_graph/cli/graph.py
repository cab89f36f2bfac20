"""load, pull, unload, show and browser: the commands that need Neo4j."""

from enum import StrEnum
from typing import Annotated

from typer import Argument, Option

from kozima_graph.cli.opening import Login, grouped, text_of
from kozima_graph.cli.options import (
    Format,
    FormatOption,
    NetworkOption,
)
from kozima_graph.cli.output import note, print_rows
from kozima_graph.names import DEFAULT_NETWORK

_SIZE_FIELDS = ("name", "entries", "links")
_RING = 5
"""The number of words each way that fills one ring of Browser's layout."""


class BrowserFile(StrEnum):
    QUERIES = "queries"
    STYLE = "style"


@grouped
def load(
    login: Login,
    network: NetworkOption = DEFAULT_NETWORK,
    no_extra_words: Annotated[
        bool, Option("--no-extra-words", help="Only the nodes, for a small hosted database.")
    ] = False,
    format: FormatOption = Format.TEXT,
) -> None:
    """Write a network into Neo4j, in place of any of that name.

    If that one was edited, it is kept under another name.
    """
    with login.connect() as graph:
        print_rows(_SIZE_FIELDS, [graph.load(network, extra_words=not no_extra_words)], format)


@grouped
def pull(
    login: Login,
    network: NetworkOption = DEFAULT_NETWORK,
    format: FormatOption = Format.TEXT,
) -> None:
    """Read a network from Neo4j again, so that edits made in Cypher reach the scores."""
    with login.connect() as graph:
        pulled = graph.pull(network).network
    print_rows(_SIZE_FIELDS, [(network, pulled.node_count, pulled.link_count)], format)


@grouped
def unload(
    login: Login,
    network: NetworkOption,
    with_patterns: Annotated[
        bool, Option("--with-patterns", help="Delete its saved patterns too.")
    ] = False,
) -> None:
    """Delete a network from Neo4j, and the remains of any load that failed.

    The copy on this machine stays. If it was edited, it is kept under another name.
    """
    with login.connect() as graph:
        what = repr(network) if network in graph.network_names() else "those remains"
        graph.unload(network, with_patterns=with_patterns)
    note(f"Deleted {what} from the database.")


@grouped
def show(
    login: Login,
    word: Annotated[
        str,
        Argument(metavar="WORD", help="A word, a sense such as saw.n.02, or a node such as red_1."),
    ],
    network: NetworkOption = DEFAULT_NETWORK,
    browser: Annotated[
        bool, Option("--browser", help="Open its neighbourhood in Neo4j Browser instead.")
    ] = False,
    browser_address: Annotated[
        str | None,
        Option("--browser-address", metavar="URL", help="Where Browser is, if not on port 7474."),
    ] = None,
    format: FormatOption = Format.TEXT,
) -> None:
    """Print a word's meanings from Neo4j, each as the paper's Figure 3 shows a node.

    With --browser and no database named, the local one is started and loaded if it must be.
    """
    from kozima_graph import LocalServer
    from kozima_graph.cli.figure import LINK_FIELDS, figure_lines, link_rows

    word = text_of(word)
    in_browser = browser or bool(browser_address)
    with login.prepare(network) if in_browser else login.connect() as graph:
        if in_browser:
            url = graph.browser_url(word, network=network, size=_RING, browser=browser_address)
            _open(url, format, is_local=graph.connection.uri == LocalServer().status().uri)
        elif format is Format.TEXT:
            nodes, sourced = graph.show(word, network=network), len(graph.sources(network)) > 1
            print("\n".join(figure_lines(nodes, sourced=sourced)))
        else:
            print_rows(LINK_FIELDS, link_rows(graph.show(word, network=network)), format)


def browser(
    file: Annotated[
        BrowserFile, Argument(metavar="FILE", case_sensitive=False, help="Which file to print.")
    ],
) -> None:
    """Print the query library or the style sheet for Neo4j Browser."""
    from kozima_graph import browser_file

    print(browser_file(file), end="")


def _open(url: str, format: Format, *, is_local: bool) -> None:
    import sys
    import webbrowser

    if format is Format.TEXT:
        print(url)
    else:
        print_rows(["url"], [[url]], format)
    sys.stdout.flush()
    if not webbrowser.open(url):
        note("No web browser could be opened here: paste that address into one.")
    if is_local:
        note("Log in with the password from `kozima-graph db status --show-password`.")
    else:
        note("`kozima-graph browser style` prints a style sheet that makes the graph readable.")
