"""One browser for all the files of this folder, and the toy network with its dashboard."""

import pytest

from kozima_graph import Dashboard
from tests.fixtures.browser import one_tab
from tests.fixtures.neo4j_networks import toy_network

shared_tab = pytest.fixture(one_tab, scope="package", name="shared_tab")


@pytest.fixture(scope="module")
def toy(module_bench):
    module_bench.load(toy_network())
    return module_bench


@pytest.fixture(scope="module")
def dashboard(toy):
    with Dashboard(toy.database, network=toy.name, port=0, warm=False) as dashboard:
        yield dashboard
