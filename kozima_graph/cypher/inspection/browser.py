"""Neo4j Browser: where it is, and the files to give it."""

from urllib.parse import quote, urlencode, urlsplit

from kozima_graph.cypher.login import Connection
from kozima_graph.cypher.queries import FOLDER
from kozima_graph.errors import InputError
from kozima_graph.server import LocalServer
from kozima_graph.server.style import STYLE_SHEET
from kozima_graph.storage.home import Home

_FILES = {"queries": FOLDER / "explore.cypher", "style": STYLE_SHEET}
_AURA_HOSTS = ".neo4j.io"
_HOSTED_BROWSER = "https://browser.neo4j.io/"
# Browser decodes a link before it splits it, and so would end the query at either of these.
_CYPHER_ESCAPES = str.maketrans({"&": r"\u0026", "#": r"\u0023"})


def browser_file(kind: str) -> str:
    """The text of a file for Neo4j Browser: the library of `queries`, or the `style` sheet."""
    if kind not in _FILES:
        raise InputError(f"Browser has no file {kind!r:.40}. Ask for {' or '.join(_FILES)}.")
    return _FILES[kind].read_text(encoding="utf-8")


def browser_address(connection: Connection, home: Home) -> str:
    """The local server's Browser; for Aura, the one that Neo4j hosts; else the usual port."""
    local = LocalServer(home).status()
    if local.browser and local.uri == connection.uri:
        return local.browser
    uri = urlsplit(connection.uri)
    host = uri.hostname or "localhost"
    if host.endswith(_AURA_HOSTS):
        return _HOSTED_BROWSER
    host = f"[{host}]" if ":" in host else host
    return f"https://{host}:7473/browser/" if "+s" in uri.scheme else f"http://{host}:7474/browser/"


def browser_link(address: str, connection: Connection, query: str) -> str:
    """Opens Browser with the query in its editor, and the login filled in but for the password."""
    if not address.startswith(("http://", "https://")):
        raise InputError(
            f"{address[:60]!r} is not Browser's address. Write it like http://host:7474/browser/."
        )
    uri = urlsplit(connection.uri)
    fields = {"dbms": f"{uri.scheme}://{quote(connection.username or '')}@{uri.netloc}"}
    if connection.database:
        fields["db"] = connection.database
    fields |= {"cmd": "edit", "arg": query.translate(_CYPHER_ESCAPES)}
    return f"{address}?{urlencode(fields, quote_via=quote)}"
