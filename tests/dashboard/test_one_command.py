"""From a home with no server to a drawn pattern, with one command."""

from tests.fixtures.dashboard import Tab


def test_one_command_draws_a_pattern(first_dashboard, page):
    tab = Tab(page, first_dashboard)
    tab.activate("bread")
    assert "bread n" in tab.labels("activity")[:3]
    said = first_dashboard.said
    assert "until `kozima-graph db stop`" in said
    assert "Loading 'wordnet' into the local Neo4j" in said
    assert said.index("Importing") < said.index("Starting Neo4j")
    assert "Restarting" not in said
