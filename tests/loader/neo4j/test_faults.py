"""Real processes that are killed, stalled or run at once. No network comes out mixed."""

from dataclasses import replace

import pytest

from kozima_graph import Database
from kozima_graph.storage.snapshot import read_snapshot
from tests.fixtures.commands import finish, limiting_files
from tests.fixtures.neo4j_networks import (
    HOLD_THE_SWAP,
    census_of,
    contents,
    random_network,
    wait_until,
    waiting,
)

HOLD_AN_OLD_LINK = """
MATCH (:KozimaWord {network: $network})-[:HAS_UNIT]->()-[:HAS_LINK]->(link)
WITH link LIMIT 1 SET link.held = true
"""
DELETE_A_STAGED_LINK = """
MATCH (word:KozimaWord)-[:HAS_UNIT]->()-[:HAS_LINK]->(link) WHERE word.network STARTS WITH '\t'
WITH link LIMIT 1 DETACH DELETE link
"""
OLD, NEW = random_network(6, 30), random_network(7, 30)  # the same words, differently linked

pytestmark = pytest.mark.usefixtures("small_batches")


def start_load(bench, network, home):
    return bench.start("load", "--network", bench.keep(network, home=home), KOZIMA_GRAPH_HOME=home)


def load_from_elsewhere(bench, network):
    """A load from the bench's own home would leave a snapshot there."""
    home = bench.home.with_name("elsewhere")
    with Database(bench.connection, home=home) as database:
        database.load(bench.keep(network, home=home))


def pulled_snapshot(bench):
    (path,) = bench.home.glob("pulled/*/*.kozima")
    return read_snapshot(path)


def test_a_load_killed_midway_leaves_the_earlier_network(bench, tmp_path):
    bench.load(OLD)
    with bench.holding(HOLD_THE_SWAP):  # so that it cannot end before it is killed
        load = start_load(bench, random_network(1, 300), tmp_path / "other")
        wait_until(lambda: bench.census().nodes > census_of(OLD).nodes + 1500)  # links have begun
        load.kill()
        load.wait()
    assert bench.pulled() == contents(OLD)
    [[words]] = bench.cypher("MATCH (w:Word) WHERE w.name = 'bababa_1' RETURN count(w)")
    assert words == 1
    bench.load(NEW)
    assert bench.pulled() == contents(NEW)
    assert bench.census() == census_of(NEW)


def test_a_load_killed_while_it_deletes_leaves_the_new_network(bench, tmp_path):
    bench.load(OLD)
    with bench.holding(HOLD_AN_OLD_LINK):
        load = start_load(bench, NEW, tmp_path / "other")
        wait_until(lambda: waiting(bench, "delete_units"))
        load.kill()
        load.wait()
    assert bench.pulled() == contents(NEW)
    bench.load(OLD)
    assert bench.census() == census_of(OLD)


def test_two_loads_at_once_take_turns(bench, tmp_path):
    bench.load(random_network(2, 20))
    with bench.holding(HOLD_THE_SWAP):
        first = start_load(bench, OLD, tmp_path / "first")
        wait_until(lambda: waiting(bench, "hold_network"))
        second = start_load(bench, NEW, tmp_path / "second")
        assert "another load may be running" in second.stderr.readline()
        assert bench.pulled() == contents(random_network(2, 20))
    assert [finish(load).returncode for load in (first, second)] == [0, 0]
    assert bench.pulled() == contents(NEW)
    assert bench.census() == census_of(NEW)


@pytest.mark.parametrize("is_cleared", [False, True])
def test_a_load_that_loses_its_lock_publishes_only_a_whole_network(bench, tmp_path, is_cleared):
    bench.load(OLD)
    with bench.holding(HOLD_THE_SWAP):
        load = start_load(bench, NEW, tmp_path / "other")
        wait_until(lambda: waiting(bench, "hold_network"))
        [_ours, [holder]] = bench.cypher(
            "SHOW TRANSACTIONS YIELD transactionId, currentQuery, elapsedTime "
            "WHERE currentQuery = '' RETURN transactionId ORDER BY elapsedTime DESC"
        )
        bench.cypher("TERMINATE TRANSACTION $holder", holder=holder)
        if is_cleared:  # as another load would begin to
            bench.cypher(DELETE_A_STAGED_LINK)
    assert finish(load).returncode == is_cleared
    assert bench.pulled() == contents(OLD if is_cleared else NEW)
    bench.load(OLD)
    assert bench.census() == census_of(OLD)


@pytest.mark.parametrize("query", ["words", "units"], ids=["in the nodes", "in the links"])
def test_a_pull_that_a_load_overtakes_reads_again(bench, relay, query):
    load_from_elsewhere(bench, OLD)
    relay.stall_at(query)
    pull = bench.start("pull", "--network", bench.name, NEO4J_URI=relay.uri)
    wait_until(relay.stalled.is_set)
    load_from_elsewhere(bench, NEW)
    relay.released.set()
    assert finish(pull).returncode == 0
    assert contents(pulled_snapshot(bench).network) == contents(NEW)


def test_a_killed_pull_leaves_the_earlier_snapshot(bench, relay):
    load_from_elsewhere(bench, OLD)
    assert bench.run("pull", NEO4J_URI=relay.uri).returncode == 0
    load_from_elsewhere(bench, NEW)
    relay.stall_at("units")
    pull = bench.start("pull", "--network", bench.name, NEO4J_URI=relay.uri)
    wait_until(relay.stalled.is_set)
    pull.kill()
    pull.wait()
    assert contents(pulled_snapshot(bench).network) == contents(OLD)
    relay.released.set()
    assert bench.run("pull", NEO4J_URI=relay.uri).returncode == 0
    assert contents(pulled_snapshot(bench).network) == contents(NEW)


def test_a_pull_with_no_room_leaves_the_earlier_snapshot(bench, monkeypatch):
    load_from_elsewhere(bench, OLD)
    bench.pulled()
    load_from_elsewhere(bench, NEW)
    limit = limiting_files(5000, monkeypatch)
    pull = finish(bench.start("pull", "--network", bench.name, preexec_fn=limit))
    assert pull.returncode == 1
    assert "File too large" in pull.stderr.splitlines()[-1]
    assert contents(pulled_snapshot(bench).network) == contents(OLD)
    assert list(bench.home.rglob("*.tmp")) == []


@pytest.mark.parametrize("committed", [False, True], ids=["before the commit", "after it"])
def test_a_load_and_a_pull_outlast_dropped_connections(bench, relay, committed):
    """As when a cluster changes its leader: the lock's connection goes each time too."""
    bench.load(OLD)
    writes = ["words", "extra_words", "forms", "links", "ties", "publish_words", "delete_units"]
    relay.drop_at([*writes, "delete_lexicon", "units"], committed=committed)
    connection = replace(bench.connection, uri=relay.uri)
    with Database(connection, home=bench.home) as database:
        database.load(bench.keep(NEW))
        assert contents(database.pull(bench.name).network) == contents(NEW)
    assert relay.drops == []
    assert bench.census() == census_of(NEW)


def test_a_load_with_long_pauses_outlasts_them_too(bench, relay, monkeypatch):
    monkeypatch.setattr("kozima_graph.cypher.client._IDLE_SECONDS", 0)
    relay.drop_at(["words", "links", "ties"], committed=True)
    with Database(replace(bench.connection, uri=relay.uri), home=bench.home) as database:
        database.load(bench.keep(NEW))
    assert (relay.drops, bench.census()) == ([], census_of(NEW))


def test_unload_clears_the_remains_of_a_first_load(bench, tmp_path):
    with bench.holding("CREATE (:KozimaNetwork {name: $network})"):
        load = start_load(bench, OLD, tmp_path / "other")
        wait_until(lambda: waiting(bench, "hold_network"))
        load.kill()
        load.wait()
    assert bench.census().nodes == census_of(OLD).nodes - 1
    unload = bench.run("unload")
    assert (unload.returncode, bench.census()) == (0, (0, 0))
    assert "only the remains" in unload.stderr
    assert "holds no network" in bench.run("unload").stderr
