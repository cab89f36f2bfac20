"""The offline importer: the same graph as over Bolt, and nothing lost whatever happens.

Each import costs a restart, so a test follows one server through several mishaps.
"""

from collections import Counter
from dataclasses import replace

import psutil
import pytest
from neo4j import GraphDatabase

from kozima_graph import Database, KozimaWarning, LocalServer
from kozima_graph.loader.linking import links
from kozima_graph.loader.neo4j import importing
from kozima_graph.model.glosseme import Source
from kozima_graph.model.network import Strings
from kozima_graph.server import process
from tests.fixtures.commands import finish
from tests.fixtures.neo4j_networks import (
    MEANINGS,
    census_of,
    contents,
    entry,
    network_of_meanings,
    toy_network,
    wait_until,
)
from tests.fixtures.own_server import HEAP, NO_SETTINGS, importing_any_size
from tests.server.scripts import posix_only, script

TEXTS = [
    *("", " ", " a", "a\t", '"', 'a "b", c', '""', "a,b;c|d", "a\nb", "a\r\nb\r", "\\", 'a\\"'),
    *("\x01", "a\x02b", "\x1f", "a\tb", "\t", "語 é 😀", "\ufeffa", "\u2003a\u00a0", "a\u2028b"),
    *("null", "1", "x" * 5000),
]
FLOATS = [0.1, 1 / 3, 5e-324, 2.2250738585072014e-308, 1e22, 1e23, 0.0, -0.0, 1.0, 1 - 2**-53]
THEIRS = "CREATE (:Theirs)"
# The command kills itself at one step, which it has not taken.
KILLED_AT = """
import os, signal
from kozima_graph.server import swap
swap.{step} = lambda *_: os.kill(os.getpid(), signal.SIGKILL)
"""


def awkward_network():
    """Each text is in every property: alone, and as the only member of a list or one of several."""
    more = {f"w{n}": (f"w{n} v{n}", "a", "heal ill e.g. person") for n in range(len(TEXTS))}
    more |= {f"*x{n}": (f"x{n}", "a", "heal " * (n % 3)) for n in range(3 * len(TEXTS))}
    network = network_of_meanings(MEANINGS | more)

    def cycled(values, like):
        return [values[at % len(values)] for at in range(len(like))]

    old = network.dictionary
    columns = "headwords word_classes unit_parts unit_definitions unit_senses unit_origins"
    dictionary = replace(
        old,
        **{name: Strings.of(cycled(TEXTS, getattr(old, name))) for name in columns.split()},
        unit_labels=Strings.of(cycled(TEXTS, old.unit_labels)),
        unit_uses=old.unit_uses + 2**40,
        forms=Strings.of(sorted(f"{text}\tred\t" for text in TEXTS if "\t" not in text)),
        sources=(Source('a "b"', 0.1, "", "c,\nd"),),
    )
    thickness = network.link_thickness.copy()
    thickness[:] = cycled(FLOATS, thickness)
    words, references = network.words, network.meanings.references
    words = replace(
        words,
        **{n: Strings.of(cycled(TEXTS, getattr(words, n))) for n in ("headwords", "sense_ids")},
    )
    references = replace(references, phrases=Strings.of(cycled(TEXTS, references.phrases)))
    meanings = replace(network.meanings, words=words, references=references)
    linked = links.network_of_meanings(dictionary, network.significance, network.names, meanings)
    return replace(linked, link_thickness=thickness)


def graph_of(bench):
    """All that is in the database. A repr tells 1 from 1.0, and 0.0 from -0.0."""

    def shown(item):
        new_each_time = ("revision", "loaded")
        values = {k: type(v) if k in new_each_time else v for k, v in item.items()}
        return repr((sorted(getattr(item, "labels", ())), sorted(values.items())))

    paths = """
        MATCH (n) RETURN [n] AS items
        UNION ALL MATCH (a)-[r]->(b) RETURN [a, r, b] AS items
        UNION ALL MATCH (a)-->(u:Unit)-->(l:Link)-->(b) RETURN [a, u, l, b] AS items"""
    rows = bench.cypher(paths)
    items = Counter(tuple((getattr(i, "type", ""), shown(i)) for i in row[0]) for row in rows)
    indexes = "SHOW INDEXES YIELD name, state, createStatement RETURN * ORDER BY name"
    return items, bench.cypher(indexes)


def pid_of(bench):
    return LocalServer(bench.home).status().pid


def remains(bench):
    return {path.name for path in (bench.home / "neo4j").iterdir()} & {
        *("importing", "imported", "restart")
    }


def importers(bench):
    return [
        other
        for other in psutil.process_iter(["cmdline"])
        if any(str(bench.home) in word and "report" in word for word in other.info["cmdline"] or ())
    ]


@pytest.fixture
def any_size(monkeypatch):
    """Even a tiny network is imported, and a busy database is not waited for long."""
    monkeypatch.setattr(importing, "FEWEST_ROWS", 0)
    monkeypatch.setattr(importing, "_PAUSE", 0.02)


def test_an_import_gives_the_graph_that_bolt_gives(own_bench, monkeypatch):
    network = awkward_network()
    own_bench.load(network)
    over_bolt = graph_of(own_bench)
    own_bench.database.unload(own_bench.name)
    assert pid_of(own_bench) == own_bench.server.pid

    monkeypatch.setattr(importing, "FEWEST_ROWS", 0)
    monkeypatch.setattr(importing, "_LINKS_AT_ONCE", 20)
    monkeypatch.setattr(importing, "_ENTRIES_AT_ONCE", 30)
    own_bench.load(network)
    restarted = LocalServer(own_bench.home).status()
    assert restarted.pid != own_bench.server.pid
    assert replace(restarted, pid=own_bench.server.pid) == own_bench.server
    assert f"-Xmx{HEAP}" in psutil.Process(restarted.pid).cmdline()
    assert graph_of(own_bench) == over_bolt
    (left,) = own_bench.home.glob(f"pulled/*/{own_bench.name}*.kozima")
    written = left.stat().st_ino
    assert own_bench.database.snapshot(own_bench.name).path.stat().st_ino == written
    assert own_bench.pulled() == contents(network)
    assert not remains(own_bench)

    own_bench.cypher("MATCH (w:KozimaWord {network: $network}) SET w.significance = 0.25")
    edited = own_bench.pulled()
    with pytest.warns(KozimaWarning, match="had been edited, so it is kept"):
        own_bench.load(toy_network())
    assert contents(own_bench.database.pull(own_bench.kept()).network) == edited
    assert edited != contents(network)


@pytest.mark.parametrize(
    ("make", "undo"),
    [
        (THEIRS, "MATCH (n:Theirs) DELETE n"),
        ("CREATE INDEX theirs FOR (n:Theirs) ON n.x", "DROP INDEX theirs"),
        ("CREATE CONSTRAINT theirs FOR (n:Theirs) REQUIRE n.x IS UNIQUE", "DROP CONSTRAINT theirs"),
    ],
    ids=["node", "index", "constraint"],
)
def test_anything_of_the_users_keeps_bolt(own_bench, any_size, make, undo):
    own_bench.cypher(make)
    own_bench.load(toy_network())
    own_bench.cypher(undo)
    assert pid_of(own_bench) == own_bench.server.pid
    assert own_bench.census() == census_of(toy_network())


def test_a_transaction_that_is_still_open_keeps_bolt(own_bench, any_size):
    with own_bench.holding(THEIRS):
        own_bench.load(toy_network())
    assert pid_of(own_bench) == own_bench.server.pid


def test_another_program_that_is_connected_keeps_bolt(own_bench, any_size):
    server = own_bench.server
    with GraphDatabase.driver(server.uri, auth=(server.username, server.password)) as theirs:
        theirs.verify_connectivity()
        own_bench.load(toy_network())
    assert pid_of(own_bench) == server.pid


def test_a_routed_client_of_ours_keeps_bolt(own_bench, any_size):
    server = own_bench.server
    uri = server.uri.replace("bolt:", "neo4j:")
    with Database.connect(uri=uri, password=server.password, home=own_bench.home) as routed:
        assert routed.network_names() == []
        own_bench.load(toy_network())
        assert routed.network_names() == [own_bench.name]
    assert pid_of(own_bench) == server.pid


def test_what_an_index_would_refuse_is_left_to_bolt(any_size):
    network = toy_network()
    twice = replace(network, names=Strings.of(["red_1"] * network.node_count))
    assert importing.is_worth_importing(network)
    assert not importing.is_worth_importing(twice)
    assert not importing.is_worth_importing(toy_network(entry("x" * 9000, "n", "red")))


@posix_only
def test_an_importer_that_fails_gives_way_to_bolt(own_bench, any_size, tmp_path, monkeypatch):
    script(tmp_path / "bin/java", """echo 'version "17"' >&2; [ "$1" = -version ]""")
    monkeypatch.setenv("JAVA_HOME", str(tmp_path))
    with pytest.warns(KozimaWarning, match=r"importer failed: see .*import.log. Loading over Bolt"):
        own_bench.load(toy_network())
    assert own_bench.pulled() == contents(toy_network())
    assert (pid_of(own_bench), remains(own_bench)) == (own_bench.server.pid, set())


def test_what_is_written_just_before_the_stop_is_kept(own_bench, any_size, monkeypatch):
    end = process.end
    monkeypatch.setattr(process, "end", lambda server: (own_bench.cypher(THEIRS), end(server)))
    own_bench.load(toy_network())
    assert len(own_bench.cypher("MATCH (n:Theirs) DELETE n RETURN 1")) == 1
    assert own_bench.census() == census_of(toy_network())
    assert not remains(own_bench)


@posix_only
def test_a_load_killed_at_any_step_is_made_good_by_the_next(own_bench, tmp_path):
    def load(killed_at=None):
        code = KILLED_AT.format(step=killed_at) if killed_at else ""
        site = importing_any_size(tmp_path / str(killed_at), code)
        return own_bench.start("load", "--network", own_bench.name, **site, **NO_SETTINGS)

    own_bench.keep(toy_network())
    first = load()
    wait_until(lambda: importers(own_bench))
    first.kill()
    first.wait()
    assert LocalServer(own_bench.home).start() == own_bench.server
    assert (importers(own_bench), remains(own_bench), own_bench.census()) == ([], set(), (0, 0))

    # Once the old server has stopped; then with the new one running, and the graph unfinished.
    for step in ("move_in", "complete"):
        assert finish(load(step)).returncode == -9
        assert not LocalServer(own_bench.home).status().running
    both = [load(), load()]
    for done in map(finish, both):
        assert done.returncode == 0, done.stderr
        assert "edited" not in done.stderr
    assert (
        replace(LocalServer(own_bench.home).status(), pid=own_bench.server.pid) == own_bench.server
    )
    assert own_bench.pulled() == contents(toy_network())
    assert own_bench.census() == census_of(toy_network())
    assert not remains(own_bench)
