"""A word's meanings as Figure 3 shows them."""

import warnings
from itertools import zip_longest
from typing import Any, NamedTuple

from kozima_graph.cypher.client import Client
from kozima_graph.cypher.inspection.words import Found
from kozima_graph.model.network import labels_in
from kozima_graph.model.rows import FromDictionary, annotated, result_row


class _Link(NamedTuple):
    node: str
    """The node at the other end."""
    thickness: float
    """The link's thickness: t in a référant, and t′ in a référé."""
    part: str
    """`head` or `det`."""


@result_row
class Link(_Link):
    origin: str = ""
    """`definition`, `synonym`, `broader`, `related` or `example`."""
    phrase: str = ""
    """The words of its unit that make the link. It is empty if the network did not record them."""


class _Subreferant(NamedTuple):
    thickness: float | None
    definition: str
    links: tuple[Link, ...] = ()


@result_row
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


@result_row
class Node(_Node):
    meaning: str = ""
    """The name of the meaning, which an extra word has too. It is empty in the paper's shape."""
    words: tuple[str, ...] = ()
    """All the words that have the meaning. There are none in the paper's shape."""
    senses: tuple[str, ...] = ()
    """The senses, such as `saw.n.02`, by which the word that was asked for leads here."""

    @property
    def rare_senses(self) -> tuple[Subreferant, ...]:
        """Retired, and always empty. Those of an earlier network are now shown as an extra word."""
        message = "Node.rare_senses is retired, and always empty: `show` lists every meaning."
        warnings.warn(message, DeprecationWarning, stacklevel=2)
        return ()


def nodes_of(client: Client, word: Found, *, by_meaning: bool) -> list[Node]:
    """The word's meanings, whether they are nodes or extra words."""
    nodes = []
    for meaning in word.meanings:
        query = "inspect.node" if meaning["is_node"] else "inspect.extra_word"
        for row in client.read(query, id=meaning["id"]):
            words = tuple(dict.fromkeys(map(str, row.pop("words"))))
            node = _node(**row) if meaning["is_node"] else _extra_word(**row)
            name = meaning["name"] if by_meaning else None
            nodes.append(
                annotated(node, meaning=name or "", words=words, senses=tuple(meaning["senses"]))
            )
    return nodes


def _node(referant: list[Any], refere: list[Any], **entry: Any) -> Node:
    units = tuple(_subreferant(links=links, **unit) for unit, links in referant)
    return Node(referant=units, refere=_links(refere), **entry)


def _extra_word(units: dict[str, Any], **entry: Any) -> Node:
    columns = (units[field] or () for field in ("definitions", "sources", "senses", "labels"))
    referant = tuple(_subreferant(*unit) for unit in zip_longest(*columns))
    return Node(name=None, referant=referant, **entry)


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
    return tuple(
        annotated(Link(*link), origin=origin or "", phrase=phrase or "")
        for *link, origin, phrase in rows
    )
