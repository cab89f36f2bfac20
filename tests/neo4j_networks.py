"""Small networks to send through Neo4j, and the `bench` fixture that loads and looks at them."""

import os
import random
import secrets
import subprocess
import sys
import time
from contextlib import ExitStack, contextmanager
from dataclasses import fields, replace
from functools import cache
from itertools import islice, product
from typing import NamedTuple

import numpy as np
import pytest
from neo4j import GraphDatabase

from kozima_graph import Database
from kozima_graph.connection import Connection
from kozima_graph.glosseme import Entry, Form, Glosseme, Unit
from kozima_graph.loader.build import build_network
from kozima_graph.network import Strings
from kozima_graph.storage.store import Store

COMMAND = [sys.executable, "-c", "from kozima_graph.cli import main; main()"]
PATIENCE = 120  # seconds, after which a wait counts as a hang


def entry(headword, word_class, *units, extra=False, significance=0.5):
    """Each unit is written `head-part, det-part, ...`."""
    parts = [unit.split(", ") for unit in units]
    made = tuple(Unit(head, tuple(dets), " ".join([head, *dets])) for head, *dets in parts)
    return Entry(headword, word_class, made, extra, significance)


@cache
def toy_network(*more):
    """`colour` occurs 4 times in the nodes' definitions, `of` 5, `fire` 2 and `blood` once."""
    entries = (
        entry("red", "adj", "colour, of blood", "colour, of fire", significance=0.6),
        entry("red", "n", "red colour", significance=0.6),
        entry("blood", "n", "red liquid"),
        entry("colour", "n", "light"),
        entry("fire", "n", "light"),
        entry("fruit", "n", "food"),
        entry("food", "n", "fruit"),
        entry("goose", "n", "bird, food"),
        entry("light", "n", "xyzzy"),
        entry("liquid", "n", "wine"),
        entry("of", "prep", "of", significance=0.1),
        entry("orange", "n", "fruit", "colour, of fire"),
        entry("wine", "n", "red liquid, of fruit"),
        entry("claret", "n", "red wine", "colour, of wine", extra=True),
    )
    return build_network(Glosseme((*entries, *more), (Form("geese", "goose", "n"),)))


@cache
def random_network(seed, words, length=6):
    """A fifth of the words have two nodes, some are extra words, and no two links are as thick."""
    chance = random.Random(seed)
    names = list(islice(map("".join, product("bdfgkmpt", "aiou", repeat=3)), words))

    def units():
        for _ in range(chance.randint(1, 3)):
            head, *rest = chance.choices(names, k=length)
            yield f"{head}, {' '.join(rest)}"

    entries = [
        entry(name, word_class, *units(), significance=chance.random())
        for place, name in enumerate(names)
        for word_class in ["n", "v"][: 2 if place % 5 == 0 else 1]
    ]
    entries += [entry(f"{name}x", "n", *units(), extra=True) for name in names[::4]]
    network = build_network(Glosseme(tuple(entries), (Form(f"odd{seed}", names[0], "n"),)))
    noise = np.random.default_rng(seed).uniform(0.5, 1, (2, network.link_count))
    return replace(
        network,
        link_thickness=network.link_thickness * noise[0],
        link_refere_thickness=network.link_refere_thickness * noise[1],
    )


def contents(value):
    """A network as plain lists, to compare exactly."""
    if isinstance(value, np.ndarray):
        return value.tolist()
    if isinstance(value, str | Strings):
        return list(value)
    return {field.name: contents(getattr(value, field.name)) for field in fields(value)}


class Census(NamedTuple):
    nodes: int
    relationships: int


def census_of(network):
    """What one copy adds to a database, the node that records it included."""
    units, links = len(network.unit_thickness), network.link_count
    lexicon = len(network.significance) + len(network.dictionary.forms)
    return Census(1 + lexicon + units + links, units + 2 * links)


def wait_until(condition):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.02)


class Bench:
    """A home, a network name that nobody else uses, and a driver of the test's own."""

    def __init__(self, server, home):
        self.server, self.home, self.name = server, home, f"test-{secrets.token_hex(4)}"
        self.connection = Connection(server.uri, server.username, server.password)
        self.database = Database(self.connection, home=home)
        self.driver = GraphDatabase.driver(
            server.uri,
            auth=(server.username, server.password),
            liveness_check_timeout=0,
            notifications_min_severity="OFF",
        )
        self._names, self._processes = {self.name}, ExitStack()
        self._before = self._count()

    def keep(self, network, name=None, home=None):
        """Make it one of the user's own networks."""
        store, name = Store(home or self.home), name or self.name
        self._names.add(name)
        store.save(store.own(name), name, lambda: (network, ""))
        return name

    def load(self, network, name=None):
        return self.database.load(self.keep(network, name))

    def pulled(self):
        return contents(self.database.pull(self.name).network)

    def cypher(self, query, **parameters):
        with self.driver.session() as session:
            return list(session.run(query, {"network": self.name} | parameters))

    @contextmanager
    def holding(self, query):
        """Keep the locks that a write takes, and then undo it."""
        with self.driver.session() as session, session.begin_transaction() as transaction:
            transaction.run(query, network=self.name).consume()
            yield
            transaction.rollback()

    def census(self):
        """What the database has gained since the test began."""
        return Census(*(now - then for now, then in zip(self._count(), self._before, strict=True)))

    def _count(self):
        [[nodes]] = self.cypher("MATCH (n) RETURN count(n)")
        [[locks]] = self.cypher("MATCH (n:KozimaLock) RETURN count(n)")
        [[relationships]] = self.cypher("MATCH ()-[r]->() RETURN count(r)")
        return nodes - locks, relationships

    def start(self, *arguments, preexec_fn=None, **variables):
        """A kozima-graph process. A variable that is None is left out."""
        settings = {
            "KOZIMA_GRAPH_HOME": self.home,
            "NEO4J_URI": self.server.uri,
            "NEO4J_PASSWORD": self.server.password,
        }
        chosen = os.environ | settings | variables
        process = subprocess.Popen(
            [*COMMAND, *map(str, arguments)],
            env={name: str(value) for name, value in chosen.items() if value is not None},
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            encoding="utf-8",
            preexec_fn=preexec_fn,
        )
        self._processes.enter_context(process)
        self._processes.callback(process.kill)
        return process

    def run(self, *arguments, **variables):
        """A command on the bench's network, to its end."""
        return finish(self.start(*arguments, "--network", self.name, **variables))

    def close(self):
        self._processes.close()
        with self.driver, self.database:
            query = "MATCH (n:KozimaNetwork) WHERE n.name IN $names SET n += $sane RETURN n.name"
            sane = {"format": 1, "language": "en"}
            for (name,) in self.cypher(query, names=list(self._names), sane=sane):
                self.database.unload(name, with_patterns=True)


def finish(process):
    out, err = process.communicate(timeout=PATIENCE)
    return subprocess.CompletedProcess(process.args, process.returncode, out, err)


@pytest.fixture
def bench(neo4j_server, tmp_path):
    bench = Bench(neo4j_server, tmp_path / "home")
    yield bench
    bench.close()


@pytest.fixture
def toy_bench(bench):
    bench.load(toy_network())
    return bench
