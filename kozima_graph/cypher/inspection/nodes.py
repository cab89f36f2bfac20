"""A word's nodes as Figure 3 shows them."""

from itertools import zip_longest
from typing import Any, NamedTuple

from kozima_graph.cypher.client import Client
from kozima_graph.cypher.inspection.words import Found
from kozima_graph.cypher.records import NetworkRecord
from kozima_graph.model.network import labels_in
from kozima_graph.model.rows import FromDictionary, annotated


class _Link(NamedTuple):
    node: str
    """The node at the other end."""
    thickness: float
    """The link's thickness: t in a référant, and t′ in a référé."""
    part: str
    """`head` or `det`."""


class Link(_Link):
    origin: str = ""
    """`definition`, `synonym`, `broader`, `related` or `example`."""


class _Subreferant(NamedTuple):
    thickness: float | None
    definition: str
    links: tuple[Link, ...] = ()


class Subreferant(_Subreferant, FromDictionary):
    """One unit of a definition. That of an extra word has no thickness and no links."""


class _Node(NamedTuple):
    name: str | None
    """The node's name, such as red_1. An extra word (§4.3) is no node, and has None."""
    headword: str
    word_class: str
    significance: float
    referant: tuple[Subreferant, ...]
    refere: tuple[Link, ...] = ()


class Node(_Node):
    rare_senses: tuple[Subreferant, ...] = ()
    """The senses that are kept apart from the node. They have no thickness and no links."""


def nodes_of(client: Client, record: NetworkRecord, word: Found) -> list[Node]:
    extras = _extra_words(client, record, word.key)
    if not word.has_nodes:
        return [extra for extra, _ in extras]
    rare = {extra.word_class: extra.referant for extra, is_aside in extras if is_aside}
    nodes = []
    for row in client.read("inspect.nodes", network=record.name, word=word.key):
        row["referant"] = tuple(
            _subreferant(links=links, **unit) for unit, links in row["referant"]
        )
        row["refere"] = _links(row["refere"])
        nodes.append(annotated(Node(**row), rare_senses=rare.get(row["word_class"], ())))
    return [node for node in nodes if word.node in (None, node.name)]


def _extra_words(client: Client, record: NetworkRecord, key: str) -> list[tuple[Node, bool]]:
    """The extra words of a key, each with whether it only holds the rare senses of a node."""
    nodes = []
    for row in client.read("inspect.extra_words", revision=record.revision, word=key):
        lists = row.pop("units")
        columns = (lists[field] or () for field in ("definitions", "sources", "senses", "labels"))
        units = tuple(_subreferant(*unit) for unit in zip_longest(*columns))
        is_aside = lists["weights"] == [0] * len(units)
        nodes.append((Node(name=None, referant=units, **row), is_aside))
    return nodes


def _subreferant(
    definition: str,
    source: str | None,
    sense: str | None,
    labels: Any,
    thickness: float | None = None,
    links: Any = (),
) -> Subreferant:
    return annotated(
        Subreferant(thickness, definition, _links(links)),
        source=source or "",
        sense=sense or "",
        labels=tuple(labels) if isinstance(labels, list) else labels_in(str(labels or "")),
    )


def _links(rows: list[list[Any]]) -> tuple[Link, ...]:
    return tuple(annotated(Link(*link), origin=origin or "") for *link, origin in rows)
