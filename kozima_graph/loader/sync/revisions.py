"""Revisions and digests, which tell an edited network from the one that was loaded."""

import secrets
from collections.abc import Iterator
from dataclasses import fields
from itertools import count
from typing import Any

import numpy as np
from xxhash import xxh3_64

from kozima_graph.model.network import Network, Strings
from kozima_graph.once import once
from kozima_graph.storage.migrations import DIGEST_MARKS, migrated_network

_LONGEST_STEM = 180  # leaves room for the suffix in a name of 200


def digest(network: Network) -> str:
    """A hash of all that a network holds. A load and a pull leave it as it is."""
    return _digests(network)[0]


def _digests(network: Network) -> list[str]:
    """Today's digest, and then any other that an earlier release may have given the network."""
    parts: list[Any] = [network.dictionary, network]
    if meanings := network.meanings:
        parts += [meanings, meanings.words, meanings.references]
    hashed, phrases = xxh3_64(), network.link_phrases
    for part in parts:
        for value in (getattr(part, field.name) for field in fields(part)):
            # Phrases that were never recorded leave the digest as it was before links had any.
            if isinstance(value, Strings) and (value is not phrases or phrases.utf8.any()):
                hashed.update(value.utf8.data)
            elif isinstance(value, np.ndarray):
                hashed.update(value.astype("<f8").data)
    own = network.dictionary
    sources = [tuple(source._replace(share=float(source.share))) for source in own.sources]
    endings = [hashed.copy() for _ in DIGEST_MARKS]
    for ending, mark in zip(endings, DIGEST_MARKS, strict=True):
        ending.update(repr((own.language, own.rules, mark, sources)).encode())
    return [ending.hexdigest() for ending in endings]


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
        self._network, self.digests = stored, _digests(stored)
        """The digests that any release may have given it as it is stored. Today's is the first."""
        self.stored = self.digests[0]

    @property
    def opened(self) -> str:
        """The digest of the network with today's keys."""
        return self._opened_digests[0]

    @once
    def _opened_digests(self) -> list[str]:
        return self.digests if self._opened is self._network else _digests(self._opened)

    @once
    def _opened(self) -> Network:
        return migrated_network(self._network)

    def is_as_loaded(self, revision: str) -> bool:
        """Whether the load that made the revision wrote exactly this."""
        loaded = revision.partition("-")[2]
        return loaded in self.digests or loaded in self._opened_digests

    def has_nodes_as_loaded(self, revision: str) -> bool:
        """Whether that load wrote this without its extra words."""
        forms = self._network, self._opened
        return any(revision.partition("-")[2] in _digests(one.nodes_only()) for one in forms)

    def is_named_in(self, name: str) -> bool:
        """Whether `names_for_edits` gave that name to this content."""
        return any(_mark(one) in name for one in self.digests + self._opened_digests)


def names_for_edits(name: str, content_digest: str) -> Iterator[str]:
    """Names under which to keep an edited network, in the order in which to try them.

    The same edits get the same names, so a step that is repeated makes no second copy.
    """
    first = name[:_LONGEST_STEM] + _mark(content_digest)
    yield first
    yield from (f"{first}-{number}" for number in count(2))


def _mark(content_digest: str) -> str:
    return f"-edited-{content_digest[:6]}"
