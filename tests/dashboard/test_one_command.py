"""From an empty home to a drawn pattern with one command, and what an edit then outlasts."""

import json
import shutil
import subprocess
from types import SimpleNamespace

import pytest

from kozima_graph import LocalServer, Paradigme
from tests.fixtures.commands import command, environment, run
from tests.fixtures.dashboard import Tab
from tests.fixtures.neo4j_networks import Bench
from tests.fixtures.own_server import importing_any_size, need_java

EDIT = """
MATCH (:KozimaWord {network: 'small', key: 'bread'})-[:HAS_UNIT]->()-[:HAS_LINK]->(link)
SET link.thickness = 0, link.refere_thickness = 0
"""


@pytest.fixture
def home(own_home, small_home, tmp_path):
    """It has a network, and no server. `own_home` puts the test with others that start one."""
    need_java()
    shutil.copytree(small_home / "networks", tmp_path / "networks")
    yield tmp_path
    LocalServer(tmp_path).stop()


def test_one_command_draws_a_pattern_and_an_edit_lasts(home, page, monkeypatch):
    monkeypatch.setenv("BROWSER", "true")
    line = command("dashboard", "--network", "small", "--port", 0, "--no-open")
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    variables = environment(home) | importing_any_size(home / "site")
    with subprocess.Popen(line, env=variables, **pipes) as process:
        try:
            tab = Tab(page, SimpleNamespace(url=process.stdout.readline().strip()))
            tab.activate("bread")
            assert tab.labels("activity")[0] == "bread n"
        finally:
            process.terminate()
        said = process.stderr.read()
    assert "until `kozima-graph db stop`" in said
    assert "Loading 'small' into the local Neo4j" in said
    assert said.index("Importing") < said.index("Starting Neo4j")
    assert "Restarting" not in said

    def sim(network="small"):
        done = run(home, "sim", "bread", "flour", "--network", network, "--format", "json")
        return json.loads(done.stdout)["score"], done.stderr

    before = Paradigme.open("small", embedded=True, home=home).similarity("bread", "flour")
    bench = Bench(LocalServer(home).status(), home)
    bench.cypher(EDIT)
    edited = Paradigme(bench.database.pull("small")).similarity("bread", "flour")
    bench.close()
    assert edited < before
    assert sim() == (edited, "")

    assert run(home, "db", "stop").returncode == 0
    score, note = sim()
    assert score == before
    assert "lacks the edits that were pulled" in note

    shown = run(home, "show", "bread", "--browser", "--network", "small", "--format", "json")
    assert json.loads(shown.stdout)["url"].startswith(LocalServer(home).status().browser)
    assert sim() == (edited, "")
    assert "is kept" in run(home, "load", "--network", "small").stderr
    _, kept = map(json.loads, run(home, "networks", "--format", "json").stdout.splitlines())
    assert kept["name"].startswith("small")
    assert (sim(), sim(kept["name"])) == ((before, ""), (edited, ""))
