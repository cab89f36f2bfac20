"""The end of the local server. Its file comes last, so that no other has to start it again."""

import pytest

from kozima_graph import Dashboard, Database, LocalServer, ServerError
from kozima_graph.server import ServerStatus
from tests.fixtures.commands import run
from tests.fixtures.dashboard import Tab


def test_a_stop_under_an_open_dashboard_and_a_start_that_fails(
    own_home, running, page, monkeypatch
):
    monkeypatch.setattr("kozima_graph.cypher.driver.RETRY_SECONDS", 1)
    with Database.connect(home=own_home) as database, Dashboard(database, port=0) as dashboard:
        tab = Tab(page, dashboard)
        assert "nothing is loaded. Run kozima-graph load first." in tab.text("#problem")
        assert run(own_home, "db", "stop").stderr == "Neo4j has stopped.\n"
        tab.press("#problem", "Try again")
        assert "does not answer. Start it (kozima-graph db start" in tab.text("#problem")
    tab.press("#problem", "Try again")
    assert "Run kozima-graph dashboard again." in tab.text("#problem")

    server = LocalServer(own_home)
    assert "Stopped." in (own_home / "neo4j" / "logs" / "console.log").read_text()
    assert server.status() == ServerStatus(running=False)
    assert not server.stop()
    with pytest.raises(ServerError, match=r"did not start \(.*heap.*\): see .*console.log"):
        server.start(heap="1m")
    assert not server.status().running
