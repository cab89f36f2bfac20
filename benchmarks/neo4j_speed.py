"""`load` and `pull` beside a plain loader and a plain export, each on a new Neo4j with a 1 GB heap.

    python benchmarks/neo4j_speed.py [NETWORK]

The plain code sends a map for each row, finds words through an index, and reads a row for each
unit. It has the lighter job: it moves no extra words or forms, checks nothing and saves no file.
Both go over Bolt; first_minutes.py times the importer.
"""

import shutil
import statistics
import sys
import tempfile
import time
from contextlib import contextmanager
from itertools import pairwise
from typing import NamedTuple

from neo4j import GraphDatabase

from kozima_graph import Database, LocalServer
from kozima_graph.connection import Connection
from kozima_graph.loader.sources.local import local_snapshot
from kozima_graph.storage.store import Store

LOAD_TARGET, PULL_TARGET = 0.7, 1.5
PULLS = 3
WORDS_AT_ONCE, LINKS_AT_ONCE, FETCH_SIZE = 10_000, 20_000, 10_000

CONSTRAINT = "CREATE CONSTRAINT FOR (w:Word) REQUIRE (w.network, w.name) IS UNIQUE"
WORDS = "UNWIND $rows AS row CREATE (w:Word {network: $network}) SET w += row"
UNITS = """
UNWIND $rows AS row
MATCH (w:Word {network: $network, name: row.word}) USING INDEX w:Word(network, name)
CREATE (w)-[:HAS_UNIT]->(u:Unit {rank: row.rank, thickness: row.h, definition: row.definition})
WITH u, row UNWIND row.links AS l
MATCH (t:Word {network: $network, name: l.target}) USING INDEX t:Word(network, name)
CREATE (u)-[:HAS_LINK]->(:Link {thickness: l.t, refere_thickness: l.back, part: l.part})
       -[:REFERS_TO]->(t)
"""
EXPORT = """
MATCH (w:Word {network: $network})-[:HAS_UNIT]->(u:Unit)
CALL (u) {
  MATCH (u)-[:HAS_LINK]->(l:Link)-[:REFERS_TO]->(t:Word)
  RETURN collect(t.name) AS targets, collect(l.thickness) AS t, collect(l.refere_thickness) AS back
}
RETURN w.name, u.rank, u.thickness, targets, t, back
"""


class Row(NamedTuple):
    work: str
    seconds: float
    baseline_seconds: float
    target: float
    """The highest ratio that is wanted."""

    @property
    def ratio(self):
        return self.seconds / self.baseline_seconds


def rows(name="wordnet"):
    """A row for `load` and one for `pull`, the median of three."""
    snapshot = local_snapshot(name, progress=True)
    plain_load, plain_pull = _plain(snapshot)
    load, pull = _ours(snapshot)
    return [
        Row("`load` into a new database", load, plain_load, LOAD_TARGET),
        Row("`pull`", pull, plain_pull, PULL_TARGET),
    ]


@contextmanager
def _new_server():
    with tempfile.TemporaryDirectory() as home:
        server = LocalServer(home)
        try:
            yield server.start(bolt_port=0, http_port=0, heap="1g", progress=True)
        finally:
            server.stop()


def _timed(work, links, times=1):
    """`work` says how many links it moved."""
    seconds = []
    for _ in range(times):
        start = time.perf_counter()
        if (moved := work()) != links:
            raise RuntimeError(f"{moved} links were moved, of {links}.")
        seconds.append(time.perf_counter() - start)
    return statistics.median(seconds)


def _ours(snapshot):
    name, links = snapshot.name, snapshot.network.link_count
    # From another home than the server's, so it goes over Bolt, as to anybody else's server.
    with _new_server() as server, tempfile.TemporaryDirectory() as home:
        copy = Store(home).home / snapshot.path.relative_to(Store().home)
        copy.parent.mkdir()
        shutil.copy(snapshot.path, copy)
        with Database(Connection(server.uri, server.username, server.password), home=home) as graph:
            return (
                _timed(lambda: graph.load(name).links, links),
                _timed(lambda: graph.pull(name).network.link_count, links, PULLS),
            )


def _plain(snapshot):
    name, network = snapshot.name, snapshot.network
    with (
        _new_server() as server,
        GraphDatabase.driver(server.uri, auth=(server.username, server.password)) as driver,
        driver.session(fetch_size=FETCH_SIZE) as session,
    ):

        def load():
            session.run(CONSTRAINT).consume()
            for batch in _word_batches(network):
                session.run(WORDS, rows=batch, network=name).consume()
            made = sum(
                session.run(UNITS, rows=batch, network=name).consume().counters.nodes_created
                for batch in _unit_batches(network)
            )
            return made - len(network.unit_thickness)

        def pull():
            return sum(len(row["targets"]) for row in list(session.run(EXPORT, network=name)))

        return _timed(load, network.link_count), _timed(pull, network.link_count, PULLS)


def _word_batches(network):
    source = network.dictionary
    columns = network.names, source.headwords, source.word_classes, network.significance.tolist()
    fields = "name", "headword", "word_class", "significance"
    words = [dict(zip(fields, word, strict=True)) for word in zip(*columns, strict=False)]
    return [words[first : first + WORDS_AT_ONCE] for first in range(0, len(words), WORDS_AT_ONCE)]


def _unit_batches(network):
    names, definitions = list(network.names), list(network.dictionary.unit_definitions)
    starts, h = network.link_starts.tolist(), network.unit_thickness.tolist()
    targets, in_head = network.link_targets.tolist(), network.link_in_head.tolist()
    t, back = network.link_thickness.tolist(), network.link_refere_thickness.tolist()
    batch, sent = [], 0
    for word, (first, end) in zip(names, pairwise(network.unit_starts.tolist()), strict=True):
        for rank, unit in enumerate(range(first, end), 1):
            links = [
                {
                    "target": names[targets[i]],
                    "t": t[i],
                    "back": back[i],
                    "part": "head" if in_head[i] else "det",
                }
                for i in range(starts[unit], starts[unit + 1])
            ]
            row = {"word": word, "rank": rank, "h": h[unit], "definition": definitions[unit]}
            batch.append(row | {"links": links})
        if starts[end] - sent >= LINKS_AT_ONCE:
            yield batch
            batch, sent = [], starts[end]
    yield batch


if __name__ == "__main__":
    measured = rows(*sys.argv[1:])
    print("| Work | Seconds | Plain | Ratio | Target |\n|---|---|---|---|---|")
    for row in measured:
        print(
            f"| {row.work} | {row.seconds:.1f} | {row.baseline_seconds:.1f} | {row.ratio:.2f} "
            f"| ≤ {row.target} |"
        )
