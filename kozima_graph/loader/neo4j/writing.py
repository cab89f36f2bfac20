"""Write a network into Neo4j, in batches of columns."""

from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from kozima_graph.cypher.client import Client, Run
from kozima_graph.errors import DatabaseError
from kozima_graph.loader.neo4j.meanings import Columns
from kozima_graph.loader.neo4j.properties import LINK_CODES, Properties
from kozima_graph.loader.neo4j.summary import thickest_ties
from kozima_graph.model.network import Integers, Network, owners_of
from kozima_graph.progress import progress_bar

# On two cores, more writers and larger batches are no faster.
WRITERS = 2
LINKS_AT_ONCE = 10_000
ENTRIES_AT_ONCE = 2_500

Batch = Callable[[], int]
"""Packs and writes some rows, and says how many."""


class Load(NamedTuple):
    """What one load writes, over Bolt or by the importer."""

    name: str
    network: Network
    revision: str
    edition: int | None


class StageClearedError(DatabaseError):
    def __init__(self, *_: object) -> None:
        super().__init__(
            "The connection was lost for a while, and another load cleared what this one had "
            "written. Nothing was replaced: run `kozima-graph load` again."
        )


def write_network(
    client: Client,
    network: Network,
    stage: str,
    revision: str,
    *,
    before_round: Callable[[], None],
    progress: bool = False,
) -> None:
    """Write the nodes and DEFINED_BY under the name `stage`, and the lexicon under `revision`."""
    writer = _Writer(client, network, stage, revision)
    total = len(network.significance) + len(network.dictionary.forms) + network.link_count
    total += len(writer.ties.sources)
    with (
        progress_bar(progress, "Loading into Neo4j", total, "rows") as advance,
        ThreadPoolExecutor(WRITERS) as pool,
    ):
        for batches in writer.rounds():
            before_round()
            # An error or Ctrl-C cancels the batches not yet begun.
            for done in pool.map(lambda batch: batch(), batches):
                advance(done)


def is_whole(run: Run, network: Network, stage: str, revision: str) -> bool:
    """Whether all that `write_network` writes is there, once."""
    (found,) = run("write.census", stage=stage, revision=revision)
    return found == {
        "words": network.node_count,
        "units": len(network.unit_thickness),
        "links": network.link_count,
        "extra_words": len(network.significance) - network.node_count,
        "forms": len(network.dictionary.forms),
    }


class _Writer:
    def __init__(self, client: Client, network: Network, stage: str, revision: str) -> None:
        self._client, self._network = client, network
        self._stage, self._revision = stage, revision
        self._link_units, self._properties = owners_of(network.link_starts), Properties(network)
        self.ties = thickest_ties(network)
        # Links find their ends by element id, which spares an index look-up for each.
        self._word_ids = np.empty(network.node_count, object)
        self._unit_ids = np.empty(len(network.unit_thickness), object)

    def rounds(self) -> Iterator[list[Batch]]:
        """The batches of one round can be written at the same time."""
        network = self._network
        yield [
            partial(write, *span)
            for write, first, end in (
                (self._words, 0, network.node_count),
                (self._extra_words, network.node_count, len(network.significance)),
                (self._forms, 0, len(network.dictionary.forms)),
            )
            for span in pairwise([*range(first, end, ENTRIES_AT_ONCE), end])
        ]
        yield from self._link_rounds()
        by_source = np.argsort(self.ties.sources, kind="stable")
        for first in range(0, len(by_source), LINKS_AT_ONCE):  # any two batches may share a word
            yield [partial(self._ties, by_source[first : first + LINKS_AT_ONCE].tolist())]

    def _link_rounds(self) -> Iterator[list[Batch]]:
        """A link locks its unit and its word, so batches that run together share neither.

        The units are cut into blocks and the words dealt into hands, one of each for a writer.
        From round to round the hands pass on, until every block has met every hand.
        """
        network, step = self._network, LINKS_AT_ONCE * WRITERS
        hands = _hands(np.bincount(network.link_targets))[network.link_targets]
        marks = np.arange(0, network.link_count, step)
        cuts = [*network.link_starts[self._link_units[marks]].tolist(), network.link_count]
        blocks = [np.arange(first, end) for first, end in pairwise(cuts)]
        for first in range(0, len(blocks), WRITERS):
            for turn in range(WRITERS):
                yield [
                    partial(self._links, links[hands[links] == (place + turn) % WRITERS])
                    for place, links in enumerate(blocks[first : first + WRITERS])
                ]

    def _words(self, first: int, end: int) -> int:
        starts = self._network.unit_starts[first : end + 1]
        units, words = slice(starts[0], starts[-1]), self._properties.words(first, end)
        self._client.write(
            "write.words",
            stage=self._stage,
            words=words,
            units=self._properties.units(first, end) | {"starts": (starts - starts[0]).tolist()},
            senses=self._senses(first, end),
        )
        (ids,) = self._client.read("write.ids", stage=self._stage, name=words["name"])
        unit_ids = [unit for of_word in ids["units"] for unit in of_word]
        if (len(ids["words"]), len(unit_ids)) != (end - first, units.stop - units.start):
            raise StageClearedError
        self._word_ids[first:end], self._unit_ids[units] = ids["words"], unit_ids
        return end - first

    def _extra_words(self, first: int, end: int) -> int:
        extras, senses = self._properties.extra_words(first, end), self._senses(first, end)
        self._client.write(
            "write.extra_words", revision=self._revision, extras=extras, senses=senses
        )
        return end - first

    def _senses(self, first: int, end: int) -> Columns:
        starts, columns = self._properties.senses(first, end)
        return columns | {"starts": starts.tolist()}

    def _forms(self, first: int, end: int) -> int:
        columns = self._properties.forms(first, end)
        self._client.write("write.forms", revision=self._revision, **columns)
        return end - first

    def _links(self, links: Integers) -> int:
        network, owners = self._network, self._link_units[links]
        units, unit = np.unique(owners, return_inverse=True)
        words, word = np.unique(network.link_targets[links], return_inverse=True)
        self._client.write(
            "write.links",
            stage=self._stage,
            units=self._unit_ids[units].tolist(),
            words=self._word_ids[words].tolist(),
            unit=unit.tolist(),
            word=word.tolist(),
            parts=list(LINK_CODES["part"]),
            origins=list(LINK_CODES["origin"]),
            **self._properties.links(links, owners),
        )
        return len(links)

    def _ties(self, ties: list[int]) -> int:
        sources, targets, thickness, titles = ([own[at] for at in ties] for own in self.ties)
        words, ends = np.unique(sources + targets, return_inverse=True)
        self._client.write(
            "write.ties",
            stage=self._stage,
            words=self._word_ids[words].tolist(),
            source=ends[: len(ties)].tolist(),
            target=ends[len(ties) :].tolist(),
            thickness=thickness,
            title=titles,
        )
        return len(ties)


def _hands(citations: Integers) -> Integers:
    """Deal the words out, the most cited first, so that each writer has as many links."""
    return np.argsort(np.argsort(-citations)) % WRITERS
