"""The entries of a network in Neo4j: its nodes, its extra words and its forms."""

from collections import defaultdict
from typing import Any, NamedTuple

import numpy as np

from kozima_graph.cypher.client import NO_LIMIT, Client, Rows
from kozima_graph.cypher.pull.values import NonsenseError, Owner, numbers, places, texts
from kozima_graph.cypher.records import NetworkRecord
from kozima_graph.model.glosseme import UNKNOWN_CLASS
from kozima_graph.model.network import LABEL_SEPARATOR, Floats, Integers, owners_of, starts_of

Columns = dict[str, list[Any]]


class Entries(NamedTuple):
    headwords: list[str]
    keys: list[str]
    word_classes: list[str]
    significance: Floats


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


def read_nodes(client: Client, record: NetworkRecord) -> tuple[Entries, list[str], list[str]]:
    """The nodes in order, their names and their element ids."""
    network = record.name
    columns = _joined(client.read("export.words", network=network, timeout=NO_LIMIT))
    if not columns:
        raise NonsenseError(f"the network {network!r}", "has no nodes")
    texts(columns["name"], "name", lambda at: f"the node of {columns['headword'][at]!r}")

    def owner(at: int) -> str:
        return f"the node {columns['name'][at]!r}"

    _put_in_order(columns, owner, record)
    return _entries(columns, owner), columns["name"], columns["id"]


def read_extra_words(client: Client, record: NetworkRecord) -> tuple[Entries, Units]:
    columns = _joined(client.read("export.extra_words", revision=record.revision, timeout=NO_LIMIT))

    def owner(at: int) -> str:
        return f"the extra word {columns['headword'][at] or columns['key'][at]!r}"

    _put_in_order(columns, owner, record)
    for at, own in enumerate(columns["definition"]):
        if not isinstance(own, list):
            raise NonsenseError(owner(at), "has no list of definitions")
    counts = list(map(len, columns["definition"]))
    flat: Columns = {field: [] for field in UNIT_FIELDS}
    for field, values in flat.items():
        for at, (own, count) in enumerate(zip(columns[field], counts, strict=True)):
            if own is not None and not (isinstance(own, list) and len(own) == count):
                raise NonsenseError(
                    owner(at),
                    "has definitions, parts and uses of unequal lengths, or another such list",
                )
            values += own or [None] * count
    owners = owners_of(starts_of(counts))
    units = checked_units(np.array(counts, np.int64), lambda at: owner(owners[at]), flat)
    return _entries(columns, owner), units


def read_forms(client: Client, revision: str) -> list[str]:
    forms = _joined(client.read("export.forms", revision=revision, timeout=NO_LIMIT))["forms"]
    for form in forms:
        if not all(isinstance(field, str) and "\t" not in field for field in form):
            raise NonsenseError(f"the form {form[0]!r}", "lacks a form, a root or a word_class")
    return sorted(map("\t".join, forms))


def checked_units(counts: Integers, owner: Owner, columns: Columns) -> Units:
    """`columns` are the UNIT_FIELDS. Any value may be missing."""

    def optional(field: str) -> list[str]:
        return texts(columns[field], field, owner, lambda _: "")

    definitions = optional("definition")
    columns["labels"] = [
        LABEL_SEPARATOR.join(map(str, own)) if isinstance(own, list) else own
        for own in columns["labels"]
    ]
    return Units(
        counts,
        definitions,
        texts(columns["parts"], "parts", owner, definitions.__getitem__),
        numbers([count or 0 for count in columns["uses"]], "uses", owner, 2**53).astype(np.int64),
        optional("source"),
        optional("sense"),
        optional("labels"),
        optional("origins"),
        numbers([1 if weight is None else weight for weight in columns["weight"]], "weight", owner),
    )


def _joined(pages: Rows) -> Columns:
    columns: Columns = defaultdict(list)
    for page in pages:
        for field, values in page.items():
            columns[field] += values
    return columns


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
    )
