"""The entries of a network in Neo4j: its nodes, its extra words and its forms."""

from typing import Any, NamedTuple

import numpy as np

from kozima_graph.cypher.client import NO_LIMIT, Client
from kozima_graph.cypher.pull.values import (
    Columns,
    NonsenseError,
    Owner,
    counts,
    joined,
    numbers,
    places,
    texts,
    weights,
)
from kozima_graph.cypher.records import NetworkRecord
from kozima_graph.model.glosseme import UNKNOWN_CLASS
from kozima_graph.model.network import LABEL_SEPARATOR, Floats, Integers, owners_of, starts_of


class Entries(NamedTuple):
    headwords: list[str]
    keys: list[str]
    word_classes: list[str]
    significance: Floats
    names: list[Any]
    """An extra word may have None."""
    ids: list[str]
    """The element ids."""


class Units(NamedTuple):
    counts: Integers
    """How many units each entry has."""
    definitions: list[str]
    parts: list[str]
    uses: Integers
    sources: list[str]
    senses: list[str]
    labels: list[str]
    origins: list[str]
    weights: Floats


UNIT_FIELDS = ("definition", "parts", "uses", "source", "sense", "labels", "origins", "weight")


def read_nodes(client: Client, record: NetworkRecord) -> Entries:
    network = record.name
    columns = joined(client.read("export.words", network=network, timeout=NO_LIMIT))
    if not columns:
        raise NonsenseError(f"the network {network!r}", "has no nodes")
    texts(columns["name"], "name", lambda at: f"the node of {columns['headword'][at]!r}")

    def owner(at: int) -> str:
        return f"the node {columns['name'][at]!r}"

    _put_in_order(columns, owner, record)
    return _entries(columns, owner)


def read_extra_words(client: Client, record: NetworkRecord) -> tuple[Entries, Units, list[Any]]:
    """The extra words in order, their units, and the lists of each one's mentions."""
    columns = joined(client.read("export.extra_words", revision=record.revision, timeout=NO_LIMIT))

    def owner(at: int) -> str:
        return f"the extra word {columns['headword'][at] or columns['key'][at]!r}"

    _put_in_order(columns, owner, record)
    for at, own in enumerate(columns["definition"]):
        if not isinstance(own, list):
            raise NonsenseError(owner(at), "has no list of definitions")
    sizes = list(map(len, columns["definition"]))
    flat: Columns = {field: [] for field in UNIT_FIELDS}
    for field, values in flat.items():
        for at, (own, count) in enumerate(zip(columns[field], sizes, strict=True)):
            if own is not None and not (isinstance(own, list) and len(own) == count):
                raise NonsenseError(
                    owner(at),
                    "has definitions, parts and uses of unequal lengths, or another such list",
                )
            values += own or [None] * count
    owners = owners_of(starts_of(sizes))
    units = checked_units(np.array(sizes, np.int64), lambda at: owner(owners[at]), flat)
    return _entries(columns, owner), units, columns["mentions"]


def read_forms(client: Client, revision: str) -> list[str]:
    forms = joined(client.read("export.forms", revision=revision, timeout=NO_LIMIT))["forms"]
    for form in forms:
        if not all(isinstance(field, str) and "\t" not in field for field in form):
            raise NonsenseError(f"the form {form[0]!r}", "lacks a form, a root or a word_class")
    return sorted(map("\t".join, forms))


def checked_units(sizes: Integers, owner: Owner, columns: Columns) -> Units:
    """`columns` are the UNIT_FIELDS. Any value may be missing."""

    def optional(field: str) -> list[str]:
        return texts(columns[field], field, owner, lambda _: "")

    definitions = optional("definition")
    columns["labels"] = [
        LABEL_SEPARATOR.join(map(str, own)) if isinstance(own, list) else own
        for own in columns["labels"]
    ]
    return Units(
        sizes,
        definitions,
        texts(columns["parts"], "parts", owner, definitions.__getitem__),
        counts(columns["uses"], "uses", owner),
        optional("source"),
        optional("sense"),
        optional("labels"),
        optional("origins"),
        weights(columns["weight"], owner),
    )


def _put_in_order(columns: Columns, owner: Owner, record: NetworkRecord) -> None:
    """Sort the columns in the order of loading. A later entry goes beside others of its key."""
    headwords = texts(columns["headword"], "headword", owner)
    keys = columns["key"] = texts(
        columns["key"], "key", owner, lambda at: record.key(headwords[at])
    )
    by_position = np.argsort(places(columns["position"]), kind="stable")
    groups: dict[str, int] = {}
    group = [groups.setdefault(keys[at], len(groups)) for at in by_position.tolist()]
    order = by_position[np.argsort(group, kind="stable")].tolist()
    for field, values in columns.items():
        columns[field] = [values[at] for at in order]


def _entries(columns: Columns, owner: Owner) -> Entries:
    return Entries(
        columns["headword"],
        columns["key"],
        texts(columns["word_class"], "word_class", owner, lambda _: UNKNOWN_CLASS),
        numbers(columns["significance"], "significance", owner, 1),
        columns["name"],
        columns["id"],
    )
