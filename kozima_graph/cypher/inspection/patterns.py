"""Activated patterns, saved in the graph beside their network."""

from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from kozima_graph.cypher.client import Client, Run
from kozima_graph.cypher.records import check_format, network_record
from kozima_graph.engine.ranking import checked_count
from kozima_graph.errors import InputError, PatternExistsError
from kozima_graph.model.network import Network
from kozima_graph.model.rows import annotated, result_row
from kozima_graph.names import check_name
from kozima_graph.storage.migrations import pattern_properties

if TYPE_CHECKING:
    from kozima_graph.engine.sigma.pattern import Pattern

PATTERN_FORMAT = 2
# More than any chart shows, and few enough that a pattern is saved in milliseconds.
LEADING_NODES = 100


@result_row
class PatternSummary(NamedTuple):
    name: str
    text: str
    steps: int
    nodes: int
    """How many of its nodes are kept."""
    saved: str
    """When, in ISO 8601."""


class _ActiveNode(NamedTuple):
    node: str
    """The node's name. It is empty if the network was replaced by one that lacks its meaning."""
    word: str
    rank: int
    """The node's rank by activity, from 1, among all the nodes of the network."""
    activity: float
    relative: float
    """The node's share of the activity, divided by its usual share."""
    course: tuple[float, ...]
    """The node's activity at each step, from step 0."""


@result_row
class ActiveNode(_ActiveNode):
    definition: str = ""
    """The node's first definition, which a row with no node keeps too."""


class _SavedPattern(NamedTuple):
    name: str
    text: str
    saved: str
    nodes: tuple[ActiveNode, ...]
    """The nodes that lead in activity or in relative activity, in order of rank."""


@result_row
class SavedPattern(_SavedPattern):
    """Its further attributes are those of `Pattern`. An earlier release saved none of them."""

    context: str = ""
    words: tuple[str, ...] = ()
    skipped: tuple[str, ...] = ()
    guessed: tuple[str, ...] = ()


def save_pattern(
    client: Client, network: str, name: str, pattern: "Pattern", count: int, *, replace: bool
) -> None:
    """The network's lock is held from the check of the name until the pattern is committed."""
    check_name(name, "pattern")
    network_record(client, network)
    written: list[str] = []  # when; a commit whose answer is lost is repeated, and finds itself

    def save(run: Run) -> None:
        if not run("staging.hold_network", network=network):  # it was unloaded just now
            network_record(client, network)
        for row in run("patterns.find", network=network, name=name):
            check_format(f"The pattern {name!r}", row["format"], PATTERN_FORMAT)
            if not replace and row["saved"] not in written:
                raise PatternExistsError(
                    f"A pattern of {row['text']!r:.60} is already saved as {name!r}. "
                    "Choose another name, or replace it."
                )
        run("patterns.delete", network=network, name=name)
        written.append(create_pattern(run, network, name, pattern, count))

    client.atomically(save)


def create_pattern(run: Run, network: str, name: str, pattern: "Pattern", count: int) -> str:
    """Write a pattern with its `count` most active nodes, and the leaders in relative activity.

    Gives the time that it is saved with.
    """
    values = _graph_values(pattern, checked_count(count, "nodes"))
    (made,) = run("patterns.create", network=network, name=name, **values)
    if made["nodes"] < len(values["nodes"]):
        raise InputError(
            f"The pattern has nodes that {network!r} in the database lacks. Use it on the "
            "network that it was activated on, or run `kozima-graph pull` and activate again."
        )
    return str(made["saved"])


def _graph_values(pattern: "Pattern", count: int) -> dict[str, Any]:
    """The $by_meaning, $properties and $nodes of the query `patterns.create`."""
    activity, relative, network = pattern.vector, pattern.relative, pattern.network
    by_activity = np.argsort(-activity, kind="stable")
    ranks = np.argsort(by_activity) + 1
    by_relative = map(int, pattern.leading(LEADING_NODES, relative=True))
    relative_ranks = {node: rank for rank, node in enumerate(by_relative, 1)}
    leading = {*by_activity[:count].tolist(), *relative_ranks}
    classes, class_of = np.unique(
        list(network.dictionary.word_classes)[: network.node_count], return_inverse=True
    )
    return {
        "by_meaning": bool(network.meanings),
        "properties": {
            "format": PATTERN_FORMAT,
            "text": pattern.text,
            "context": pattern.context,
            "words": list(pattern.words),
            "skipped": list(pattern.skipped),
            "guessed": list(pattern.guessed),
            "steps": len(pattern.steps) - 1,
            "total_activity": float(activity.sum()),
            "word_classes": classes.tolist(),
            "class_activity": np.bincount(class_of, activity).tolist(),
        },
        "nodes": [
            {
                **_described(network, node),
                "properties": {
                    "activity": float(activity[node]),
                    "rank": int(ranks[node]),
                    "relative": float(relative[node]),
                    "relative_rank": relative_ranks.get(node),
                    "course": pattern.steps[:, node].tolist(),
                },
            }
            for node in sorted(leading)
            if activity[node] > 0
        ],
    }


def _described(network: Network, node: int) -> dict[str, str | None]:
    """What identifies a node in the graph: a meaning's definition or id, or a word's class."""
    dictionary = network.dictionary
    units = dictionary.units(node) if network.meanings else ()
    return {
        "name": network.names[node],
        "word_class": dictionary.word_classes[node],
        "definition": dictionary.unit_definitions[units[0]] if units else None,
        "sense": (dictionary.unit_senses[units[0]] or None) if units else None,
    }


def list_patterns(client: Client, network: str) -> list[PatternSummary]:
    network_record(client, network)
    return [PatternSummary(**row) for row in client.read("patterns.list", network=network)]


def read_pattern(client: Client, network: str, name: str) -> SavedPattern:
    found = _find(client, network, name)
    check_format(f"The pattern {name!r}", found["format"], PATTERN_FORMAT)
    rows = client.read("patterns.nodes", network=network, name=name)
    stored = pattern_properties(found["properties"])
    return annotated(
        SavedPattern(name, found["text"], found["saved"], tuple(_active(**row) for row in rows)),
        context=stored["context"],
        **{field: tuple(stored[field]) for field in ("words", "skipped", "guessed")},
    )


def _active(definition: str, course: list[float] | None, **fields: Any) -> ActiveNode:
    return annotated(ActiveNode(**fields, course=tuple(course or ())), definition=definition)


def delete_pattern(client: Client, network: str, name: str) -> None:
    _find(client, network, name)

    def delete(run: Run) -> None:
        run("staging.hold_network", network=network)
        run("patterns.delete", network=network, name=name)

    client.atomically(delete)


def _find(client: Client, network: str, name: str) -> dict[str, Any]:
    check_name(name, "pattern")
    network_record(client, network)
    for row in client.read("patterns.find", network=network, name=name):
        return row
    raise InputError(
        f"No pattern {name!r} is saved on {network!r}. `kozima-graph patterns list` names them."
    )
