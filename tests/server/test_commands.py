"""The commands on the local server: an empty database, a kill, and what outlasts a stop."""

import json
import shutil
from dataclasses import replace

import psutil

from kozima_graph import Dashboard, Database, LocalServer, Paradigme
from kozima_graph.server import process
from tests.fixtures.commands import finish, run
from tests.fixtures.dashboard import Tab
from tests.fixtures.neo4j_networks import (
    census_of,
    contents,
    random_network,
    toy_network,
    wait_until,
)
from tests.fixtures.own_server import HEAP, NO_SETTINGS

EDIT = """
MATCH (:KozimaWord {network: 'small', key: 'bread'})-[:HAS_UNIT]->()-[:HAS_LINK]->(link)
SET link.thickness = 0, link.refere_thickness = 0
"""


def db(home, *arguments):
    done = run(home, "db", *arguments)
    assert done.returncode == 0, done.stderr
    return done


def test_status_shows_the_password_only_on_request(own_bench):
    server = own_bench.server
    row = {"running": True, "uri": server.uri, "browser": server.browser, "username": "neo4j"}
    assert json.loads(db(own_bench.home, "status", "--format", "json").stdout) == row
    shown = db(own_bench.home, "status", "--format", "json", "--show-password")
    assert json.loads(shown.stdout) == row | {"password": server.password}
    assert server.password not in db(own_bench.home, "start").stdout


def test_status_and_stop_with_no_server(tmp_path):
    assert json.loads(db(tmp_path, "status", "--format", "json").stdout)["running"] is False
    assert db(tmp_path, "stop").stderr == "Neo4j was not running.\n"


def test_an_empty_database_says_what_to_load(own_bench):
    shown = run(own_bench.home, "show", "red")
    assert shown.returncode == 1
    assert "nothing is loaded. Run `kozima-graph load` first." in shown.stderr


def test_commands_find_the_local_server_and_its_browser(own_bench):
    own_bench.keep(toy_network())
    assert own_bench.run("load", **NO_SETTINGS).returncode == 0
    shown = own_bench.run("show", "red", "--browser", BROWSER="true", **NO_SETTINGS)
    assert shown.stdout.startswith(f"{own_bench.server.browser}?")


def test_neo4j_killed_under_a_load_keeps_the_earlier_network(own_bench, set_constants):
    set_constants({"kozima_graph.cypher.driver.RETRY_SECONDS": 1})
    own_bench.load(toy_network())
    own_bench.keep(random_network(6, 30))
    with own_bench.driver.session() as session:
        hold = session.begin_transaction()  # so that the load cannot end first
        hold.run("MATCH (n:KozimaNetwork) SET n.held = true").consume()
        load = own_bench.start("load", "--network", own_bench.name)
        wait_until(lambda: own_bench.census().nodes > 200)
        killed = psutil.Process(own_bench.server.pid)
        killed.kill()
        failed = finish(load)
    assert failed.returncode == 1
    assert "does not answer" in failed.stderr.splitlines()[-1]
    assert "Traceback" not in failed.stderr

    process.end(killed)  # only waits: there is nothing left to signal
    assert not LocalServer(own_bench.home).status().running
    again = LocalServer(own_bench.home).start(heap=HEAP)
    assert again.pid != own_bench.server.pid
    assert replace(again, pid=own_bench.server.pid) == own_bench.server
    assert own_bench.pulled() == contents(toy_network())
    own_bench.load(random_network(2, 20))
    assert own_bench.census() == census_of(random_network(2, 20))


def test_an_edit_and_a_saved_pattern_outlast_a_stop_and_a_load(
    own_bench, small_home, page, monkeypatch
):
    """One flow, as a restart of Neo4j is slow. A dashboard stays open through the outage."""
    monkeypatch.setattr("kozima_graph.cypher.driver.RETRY_SECONDS", 0.2)
    monkeypatch.setenv("BROWSER", "true")
    bench, home = own_bench, own_bench.home
    shutil.copytree(small_home / "networks", home / "networks", dirs_exist_ok=True)
    bench.own("small")
    bench.database.load("small")

    def sim(network="small"):
        done = run(home, "sim", "bread", "flour", "--network", network, "--format", "json")
        return json.loads(done.stdout)["score"], done.stderr

    before = Paradigme.open("small", embedded=True, home=home).similarity("bread", "flour")
    bench.cypher(EDIT)
    edited = Paradigme(bench.database.pull("small")).similarity("bread", "flour")
    assert edited < before
    assert sim() == (edited, "")

    with (
        Database.connect(home=home) as graph,
        Dashboard(graph, network="small", port=0, warm=False) as served,
    ):
        tab = Tab(page, served)
        tab.activate("bread")
        tab.press("#save", "Save")
        leading = tab.labels("activity")

        assert run(home, "db", "stop").returncode == 0
        score, note = sim()
        assert score == before
        assert "lacks the edits that were pulled" in note
        tab.click_label("activity", leading[1])
        assert "does not answer" in tab.text("#problem")
        assert page.is_hidden("#node")
        tab.activate("flour")
        assert page.is_hidden("#pattern")

        shown = run(home, "show", "bread", "--browser", "--network", "small", "--format", "json")
        assert json.loads(shown.stdout)["url"].startswith(LocalServer(home).status().browser)
        tab.press("#problem", "Try again")
        assert tab.text("#heading h1") == "flour"
        tab.press("#saved", "Open")
        assert (tab.text("#reading"), tab.labels("activity")) == ("Saved as “bread”", leading)
    assert sim() == (edited, "")
    assert "is kept" in run(home, "load", "--network", "small").stderr
    _, kept = map(json.loads, run(home, "networks", "--format", "json").stdout.splitlines())
    assert kept["name"].startswith("small")
    assert (sim(), sim(kept["name"])) == ((before, ""), (edited, ""))
