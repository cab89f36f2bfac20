"""What the graph records of each network: its revision, and the format that it is written in."""

import math
import shlex
from typing import Any, NamedTuple

from kozima_graph.cypher.client import Client
from kozima_graph.errors import DatabaseError, NetworkNotFoundError, NewerFormatError
from kozima_graph.model.glosseme import Source
from kozima_graph.model.network import Network
from kozima_graph.names import DEFAULT_NETWORK, check_name
from kozima_graph.storage.migrations import RETIRED_RECORD, graph_rules, key_function

GRAPH_FORMAT = 3
_SOURCE_LISTS = "source_names", "source_shares", "source_licences", "source_credits", "source_joins"


class NotLoadedError(NetworkNotFoundError, DatabaseError):
    """The database answers, and does not hold that network."""


class BrokenRecordError(DatabaseError):
    """The KozimaNetwork node makes no sense."""


class NetworkRecord(NamedTuple):
    name: str
    revision: str
    """The name of one load, which is new each time."""
    language: str
    sources: tuple[Source, ...]
    function_words: tuple[str, ...]
    rules: int
    by_meaning: bool
    """Whether a node is one meaning. If not, the graph has the paper's shape, and no senses."""
    summarised: bool
    """Whether it has DEFINED_BY, the summary that Browser opens on."""

    def key(self, headword: str) -> str:
        """The key under which the graph files a headword."""
        return key_function(self.language, self.rules)(headword)


def record_properties(revision: str, network: Network, edition: int | None) -> dict[str, Any]:
    """The properties of a KozimaNetwork node. Each field of the sources becomes a list."""
    dictionary = network.dictionary
    columns = map(list, zip(*dictionary.sources, strict=True))
    return {
        "revision": revision,
        "format": GRAPH_FORMAT,
        "language": dictionary.language,
        "function_words": list(dictionary.function_words),
        "rules": dictionary.rules,
        "by_meaning": bool(network.meanings),
        "edition": edition,
        "summarised": True,
        **RETIRED_RECORD,
        **dict(zip(_SOURCE_LISTS, columns, strict=True)),
    }


def network_record(client: Client, name: str) -> NetworkRecord:
    """The record of a network that is loaded, in a format that this release reads."""
    check_name(name)
    for row in client.read("export.network", network=name):
        check_format(f"The network {name!r}", row["record"].get("format"), GRAPH_FORMAT)
        return _record(name, row["record"])
    others = ", ".join(repr(row["name"]) for row in client.read("export.names"))
    option = "" if name == DEFAULT_NETWORK else f" --network {shlex.quote(name)}"
    raise NotLoadedError(
        f"The database holds no network {name!r}"
        + (f", only {others}. " if others else ": nothing is loaded. ")
        + f"Run `kozima-graph load{option}` first. "
        + "With --embedded, scores need no database."
    )


def _record(name: str, stored: dict[str, Any]) -> NetworkRecord:
    """Check a KozimaNetwork node's properties. Only the revision and the language are required."""
    try:
        columns = (
            stored.get(key, [usual]) for key, usual in zip(_SOURCE_LISTS, Source(), strict=True)
        )
        sources = tuple(Source(*values) for values in zip(*columns, strict=True))
        words, rules = tuple(stored.get("function_words", ())), graph_rules(name, stored)
        record = NetworkRecord(
            name,
            stored["revision"],
            stored["language"],
            sources,
            words,
            rules,
            stored.get("by_meaning") is True,
            stored.get("summarised") is True,
        )
        texts = [*record[:3], *words, *(v for s in sources for v in s._replace(share=""))]  # type: ignore[arg-type]
        if all(isinstance(text, str) for text in texts) and all(
            0 < s.share < math.inf for s in sources
        ):
            return record
    except (KeyError, TypeError, ValueError):
        pass
    raise BrokenRecordError(
        f"The KozimaNetwork node of {name!r} has lost its revision or its language, or its lists "
        "of sources make no sense. Correct it in Cypher, or run `kozima-graph load` again."
    )


def check_format(what: str, found: object, known: int) -> None:
    if isinstance(found, int | float) and found > known:
        raise NewerFormatError(
            f"{what} in the database is in format {found}, and this release reads {known}. "
            "Upgrade kozima-graph."
        )
