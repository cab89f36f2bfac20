"""Revisions and digests, which tell an edited network from the one that was loaded."""

import secrets
from collections.abc import Iterator
from dataclasses import fields
from itertools import count

import numpy as np
from xxhash import xxh3_64

from kozima_graph.model.network import Network, Strings
from kozima_graph.once import once
from kozima_graph.storage.migrations import migrated_network

_LONGEST_STEM = 180  # leaves room for the suffix in a name of 200


def digest(network: Network) -> str:
    """A hash of all that a network holds. A load and a pull leave it as it is."""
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
    """A random name for one load, followed by the digest of what it loads."""
    return f"{secrets.token_hex(8)}-{digest(network)}"


def has_digest(revision: str) -> bool:
    """Whether the revision says what was loaded. If not, its graph may have been edited."""
    return "-" in revision


class Content:
    """The identity of a network as a file or a graph stores it.

    One that an earlier release stored changes as it is opened, and a revision may have the digest
    of either form. Two contents are the same network if their `opened` digests are equal.
    """

    def __init__(self, stored: Network) -> None:
        self._network, self.stored = stored, digest(stored)

    @once
    def opened(self) -> str:
        """The digest of the network with today's keys."""
        return self.stored if self._opened is self._network else digest(self._opened)

    @once
    def _opened(self) -> Network:
        return migrated_network(self._network)

    def is_as_loaded(self, revision: str) -> bool:
        """Whether the load that made the revision wrote exactly this."""
        loaded = revision.partition("-")[2]
        return loaded == self.stored or loaded == self.opened

    def has_nodes_as_loaded(self, revision: str) -> bool:
        """Whether that load wrote this without its extra words."""
        forms = self._network, self._opened
        return any(revision.endswith(f"-{digest(one.nodes_only())}") for one in forms)

    def is_named_in(self, name: str) -> bool:
        """Whether `names_for_edits` gave that name to this content."""
        return _mark(self.stored) in name or _mark(self.opened) in name


def names_for_edits(name: str, content_digest: str) -> Iterator[str]:
    """Names under which to keep an edited network, in the order in which to try them.

    The same edits get the same names, so a step that is repeated makes no second copy.
    """
    first = name[:_LONGEST_STEM] + _mark(content_digest)
    yield first
    yield from (f"{first}-{number}" for number in count(2))


def _mark(content_digest: str) -> str:
    return f"-edited-{content_digest[:6]}"
