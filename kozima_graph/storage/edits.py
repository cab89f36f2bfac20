"""Telling an edited network from the one that was loaded, and keeping it on this machine."""

import secrets
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import fields
from itertools import count, takewhile

import numpy as np
from xxhash import xxh3_64

from kozima_graph.errors import KozimaError, warn
from kozima_graph.model.network import Network, Strings
from kozima_graph.storage.snapshot import Snapshot, read_snapshot
from kozima_graph.storage.store import Store

_LONGEST_STEM = 180  # leaves room for the suffix in a name of 200
_MAY_LACK = "differs, by edits or by its edition, from the one that was"
_FROM_NEO4J = (
    "from Neo4j. Use that database for those; `kozima-graph db start` starts the local one. "
    "If it has lost them, a `load` and then a `pull` keep them as a network of their own."
)
_FROM_ELSEWHERE = "through another address. Use that for those, or run `kozima-graph pull`."


def digest(network: Network) -> str:
    """Of its contents. The way through Neo4j leaves it as it is."""
    hashed = xxh3_64()
    for part in (network.dictionary, network):
        for value in (getattr(part, field.name) for field in fields(part)):
            if isinstance(value, Strings):
                hashed.update(value.utf8.data)
            elif isinstance(value, np.ndarray):
                hashed.update(value.astype("<f8").data)
    own = network.dictionary
    sources = [source._replace(share=float(source.share)) for source in own.sources]
    hashed.update(repr((own.language, own.rules, own.wide, [*map(tuple, sources)])).encode())
    return hashed.hexdigest()


def new_revision(network: Network) -> str:
    """It ends in the digest, so whoever has a revision can tell whether it has been edited."""
    return f"{secrets.token_hex(8)}-{digest(network)}"


def tells_edits(revision: str) -> bool:
    """Those of the first release hold no digest. Such a graph never counts as being as loaded."""
    return "-" in revision


def is_as_loaded(content: str, revision: str) -> bool:
    return revision.endswith(f"-{content}")


def names_for_edits(name: str, content: str) -> Iterator[str]:
    """The same edits get the same name, so a step that is repeated makes no second copy."""
    first = name[:_LONGEST_STEM] + _mark(content)
    yield first
    yield from (f"{first}-{number}" for number in count(2))


def _mark(content: str) -> str:
    return f"-edited-{content[:6]}"


def keep_copy(store: Store, name: str, network: Network) -> bool:
    """Make it one of the user's own networks. False if another has that name."""
    if not store.own(name).exists():
        store.save(store.own(name), name, lambda: (network, ""))
    return own_digest(store, name) == digest(network)


def own_digest(store: Store, name: str) -> str | None:
    with suppress(OSError, KozimaError):
        return digest(read_snapshot(store.own(name)).network)
    return None


def rescue_others(store: Store, name: str, revision: str) -> None:
    """Before a copy of that revision is stored."""
    for earlier in store.pulled_copies(name):
        if earlier.origin != revision:
            _rescue_pulled(store, earlier)


def _rescue_pulled(store: Store, pulled: Snapshot) -> None:
    """Once another revision is met: this copy may be the last to have its edits."""
    content = digest(pulled.network)
    if is_as_loaded(content, pulled.origin) or _is_kept(store, pulled.name, content):
        return
    names = names_for_edits(pulled.name, content)
    kept = next(name for name in names if keep_copy(store, name, pulled.network))
    warn(
        f"The database no longer has the {pulled.name!r} that you once pulled, or is another one, "
        f"and may lack its edits. That copy is kept on this machine as the network {kept!r}."
    )


def _is_kept(store: Store, name: str, content: str) -> bool:
    taken = takewhile(lambda kept: store.own(kept).exists(), names_for_edits(name, content))
    return any(content == own_digest(store, own) for own in (name, *taken))


def retire_pulled(store: Store, name: str, revision: str) -> None:
    """Once that revision is gone, so that scores no longer tell of its edits."""
    for pulled in store.pulled_copies(name):
        if pulled.origin == revision and not is_as_loaded(digest(pulled.network), revision):
            _rescue_pulled(store, pulled)
            store.delete(pulled.path)


def warn_of_pulled_edits(store: Store, used: Snapshot, fix: str = _FROM_NEO4J) -> None:
    """Before scores come from a network of this machine, or from one pulled copy of several."""
    for pulled in store.pulled_copies(used.name, but=used.path):
        if pulled.origin == used.origin and _written(pulled) < _written(used):
            continue  # the same graph, through another address and longer ago
        content = digest(pulled.network)
        if is_as_loaded(content, pulled.origin) or content == digest(used.network):
            continue
        if store.is_pulled(used.path):
            if pulled.origin != used.origin and _is_kept(store, used.name, content):
                continue  # of another graph, and a note has named the network that has them
            fix = _FROM_ELSEWHERE
        fault = "lacks the edits that were" if tells_edits(pulled.origin) else _MAY_LACK
        warn(f"This copy of {used.name!r} {fault} pulled {fix}")
        return


def warn_of_rebuild(store: Store, pulled: Snapshot) -> None:
    """Before scores come from a database that the user did not ask for."""
    try:
        own = read_snapshot(store.own(pulled.name)).network
    except (OSError, KozimaError):
        return
    if not tells_edits(pulled.origin):
        return
    content = digest(own)
    if (
        _mark(content) not in pulled.name  # else it is the copy of a kept graph
        and not is_as_loaded(content, pulled.origin)
        and not is_as_loaded(digest(own.nodes_only()), pulled.origin)
        and content != digest(pulled.network)
    ):
        warn(
            f"These scores come from the local Neo4j, whose {pulled.name!r} is not the one that "
            "this machine has now. For that, give --embedded or run `kozima-graph load`."
        )


def _written(snapshot: Snapshot) -> int:
    return snapshot.path.stat().st_mtime_ns
