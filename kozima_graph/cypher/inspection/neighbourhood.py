"""The thickest links around a word: as plain values, for networkx, and for py2neo."""

from typing import TYPE_CHECKING, Any, NamedTuple

from kozima_graph.cypher.client import Client
from kozima_graph.errors import MissingExtraError
from kozima_graph.model.rows import result_row

if TYPE_CHECKING:
    import networkx

_LABELS = ("Word", "Unit", "Link")  # a path of links passes them in this order
_LEXICON = {"KozimaSense": "Sense", "KozimaExtraWord": "ExtraWord"}


@result_row
class GraphNode(NamedTuple):
    id: str
    """A Word's name; Neo4j's element id for any other."""
    label: str
    """`Word`, `Unit` or `Link`; `ExtraWord`; or `Sense`, for a word shown under another."""
    properties: dict[str, Any]


@result_row
class Relationship(NamedTuple):
    start: str
    type: str
    end: str


@result_row
class Neighbourhood(NamedTuple):
    """Words, Units and Links, as Browser draws them."""

    nodes: tuple[GraphNode, ...]
    relationships: tuple[Relationship, ...]

    def to_networkx(self) -> "networkx.DiGraph[str]":
        """Nodes carry `label` and their properties, edges `type`."""
        try:
            import networkx
        except ImportError as error:
            raise _missing("networkx") from error
        graph: networkx.DiGraph[str] = networkx.DiGraph()
        graph.add_nodes_from((id, values | {"label": label}) for id, label, values in self.nodes)
        graph.add_edges_from(
            (start, end, {"type": kind}) for start, kind, end in self.relationships
        )
        return graph

    def to_py2neo(self) -> Any:
        """A `py2neo.Subgraph`, bound to no database."""
        try:
            import py2neo
        except ImportError as error:
            raise _missing("py2neo") from error
        nodes = {id: py2neo.Node(label, **values) for id, label, values in self.nodes}
        relationships = [
            py2neo.Relationship(nodes[start], kind, nodes[end])
            for start, kind, end in self.relationships
        ]
        return py2neo.Subgraph(nodes.values(), relationships)


def read_neighbourhood(client: Client, network: str, word: str, size: int) -> Neighbourhood:
    nodes: dict[str, GraphNode] = {}
    relationships: dict[Relationship, None] = {}
    for row in client.read("explore.neighbourhood", network=network, word=word, size=size):
        ids: list[str] = []
        for place, node in enumerate(row["path"].nodes):
            usual = "Word" if "KozimaWord" in node.labels else _LABELS[place % len(_LABELS)]
            label = next((_LEXICON[one] for one in node.labels if one in _LEXICON), usual)
            ids.append(node["name"] if label == "Word" else node.element_id)
            nodes[ids[-1]] = GraphNode(ids[-1], label, dict(node))
        for place, step in enumerate(row["path"].relationships):
            relationships[Relationship(ids[place], step.type, ids[place + 1])] = None
    return Neighbourhood(tuple(nodes.values()), tuple(relationships))


def _missing(package: str) -> MissingExtraError:
    return MissingExtraError(f"This needs {package}: install kozima-graph with that extra.")
