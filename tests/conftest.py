"""Fixtures for every test. No test sees the user's own home folder or database."""

import os

import pytest

pytest_plugins = [
    "tests.default_graph",
    "tests.dictionaries",
    "tests.neo4j_server",
    "tests.neo4j_networks",
    "tests.browser",
]


@pytest.fixture(autouse=True, scope="session")
def _own_surroundings(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        for name in [name for name in os.environ if name.startswith("NEO4J_")]:
            patch.delenv(name)
        patch.setenv("KOZIMA_GRAPH_HOME", str(tmp_path_factory.mktemp("default-home")))
        yield


@pytest.fixture(scope="session")
def bundled_home(tmp_path_factory):
    """A home for the bundled networks, which are built once in a run.

    KOZIMA_GRAPH_TEST_HOME names a folder that keeps them between runs.
    """
    return os.environ.get("KOZIMA_GRAPH_TEST_HOME") or str(tmp_path_factory.mktemp("bundled"))
