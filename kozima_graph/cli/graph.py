"""load, pull, unload, show and browser: the commands that need Neo4j."""

from enum import StrEnum

from click import argument, command, option

from kozima_graph.cli.opening import Login, grouped, text_of
from kozima_graph.cli.options import Format, format_option, network_option, one_of
from kozima_graph.cli.output import note, print_rows

_SIZE_FIELDS = ("name", "entries", "links")
_RING = 5
"""So many words each way fill one ring of Browser's layout."""


class BrowserFile(StrEnum):
    QUERIES = "queries"
    STYLE = "style"


@command()
@network_option
@option("--no-extra-words", is_flag=True, help="Only the nodes, for a small hosted database.")
@format_option
@grouped(Login)
def load(login: Login, network: str, no_extra_words: bool, format: Format) -> None:
    """Write a network into Neo4j, in place of any of that name.

    If that one was edited, it is kept under another name.
    """
    with login.connect() as graph:
        print_rows(_SIZE_FIELDS, [graph.load(network, extra_words=not no_extra_words)], format)


@command()
@network_option
@format_option
@grouped(Login)
def pull(login: Login, network: str, format: Format) -> None:
    """Read a network from Neo4j again, so that edits made in Cypher reach the scores."""
    with login.connect() as graph:
        pulled = graph.pull(network).network
    print_rows(_SIZE_FIELDS, [(network, pulled.node_count, pulled.link_count)], format)


@command()
@option("--network", required=True, metavar="NAME", help="A name that `networks` lists.")
@option("--with-patterns", is_flag=True, help="Delete its saved patterns too.")
@grouped(Login)
def unload(login: Login, network: str, with_patterns: bool) -> None:
    """Delete a network from Neo4j, and the remains of any load that failed.

    The copy on this machine stays. If it was edited, it is kept under another name.
    """
    with login.connect() as graph:
        what = repr(network) if network in graph.network_names() else "those remains"
        graph.unload(network, with_patterns=with_patterns)
    note(f"Deleted {what} from the database.")


@command()
@argument("word", help="A word, or a node such as red_1.")
@network_option
@option("--browser", is_flag=True, help="Open its neighbourhood in Neo4j Browser instead.")
@option("--browser-address", metavar="URL", help="Where Browser is, if not on port 7474.")
@format_option
@grouped(Login)
def show(
    login: Login,
    word: str,
    network: str,
    browser: bool,
    browser_address: str | None,
    format: Format,
) -> None:
    """Print a word's référant and référé from Neo4j, as the paper's Figure 3 does.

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


@command()
@argument("file", type=one_of(BrowserFile), help="Which file to print.")
def browser(file: BrowserFile) -> None:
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
