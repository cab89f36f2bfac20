"""A server that resembles a hosted one. The tests share it, and the last one stops it."""

import socket
import warnings
from contextlib import suppress
from dataclasses import replace
from types import SimpleNamespace
from urllib.parse import parse_qs, urlsplit

import psutil
import pytest
from neo4j.exceptions import Neo4jError

from kozima_graph import Database, DatabaseError, KozimaError, KozimaWarning, LocalServer
from kozima_graph.cypher.failures import QuotaError
from kozima_graph.server.jars import fetch_jars
from kozima_graph.server.java import find_java
from tests.fixtures.neo4j_networks import Bench, census_of, contents, random_network, toy_network
from tests.fixtures.neo4j_server import unavailable
from tests.fixtures.own_server import HEAP
from tests.loader.neo4j.test_summary import FORMAT_1
from tests.server.hosted import MOST_NODES, make_launcher
from tests.server.scripts import posix_only

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("hosted"), posix_only]


@pytest.fixture(scope="module")
def hosted(tmp_path_factory):
    try:
        java = find_java()
        jars = fetch_jars(java)
    except KozimaError as error:
        unavailable(str(error))
    folder = tmp_path_factory.mktemp("launcher")
    launcher = make_launcher(folder, java, jars)
    server = LocalServer(tmp_path_factory.mktemp("hosted"))
    others = set(psutil.Process().children(recursive=True))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("kozima_graph.server.lifecycle.find_java", lambda: launcher)
        status = server.start(bolt_port=0, http_port=0, heap=HEAP)
    ours = set(psutil.Process().children(recursive=True)) - others
    yield SimpleNamespace(server=server, status=status, certificate=folder / "public.crt")
    for process in ours:
        with suppress(psutil.NoSuchProcess):
            process.kill()


@pytest.fixture
def tls_bench(hosted, tmp_path, monkeypatch):
    """With Aura's scheme, and the certificate checked."""
    monkeypatch.setenv("SSL_CERT_FILE", str(hosted.certificate))
    uri = hosted.status.uri.replace("bolt", "neo4j+s")
    bench = Bench(replace(hosted.status, uri=uri), tmp_path)
    yield bench
    bench.close()


@pytest.mark.parametrize("scheme", ["bolt", "neo4j"])
def test_a_self_signed_certificate_is_named_and_the_fix_works(hosted, scheme):
    def network_names(tls):
        uri = hosted.status.uri.replace("bolt", scheme + tls)
        with Database.connect(uri=uri, password=hosted.status.password) as database:
            return database.network_names()

    with pytest.raises(DatabaseError, match=rf"\(self.signed certificate\).* {scheme}\+ssc://"):
        network_names("+s")
    assert not network_names("+ssc")


def test_the_round_trip_over_tls(tls_bench):
    tls_bench.load(toy_network())
    assert tls_bench.pulled() == contents(toy_network())
    assert len(tls_bench.database.show("red", network=tls_bench.name)) == 2
    tls_bench.database.unload(tls_bench.name)
    assert tls_bench.census() == (0, 0)


def test_a_load_that_a_quota_stops_says_so_and_leaves_the_earlier_network(tls_bench, small_batches):
    tls_bench.load(toy_network())
    said = f"quota of {MOST_NODES:,} nodes.*load --network wordnet-core --no-extra-words.*unload"
    with pytest.raises(QuotaError, match=said):
        tls_bench.load(random_network(6, 200, length=24))
    assert tls_bench.census() == census_of(toy_network())


def test_a_network_too_large_for_one_transaction_is_reloaded(tls_bench, small_batches):
    """The batches are small, and so is the memory that this server allows a transaction."""
    assert tls_bench.load(random_network(8, 150, length=24)).links > 10_000
    with (
        tls_bench.driver.session() as session,
        pytest.raises(Neo4jError, match=r"db\.memory\.transaction\.max"),
    ):
        session.run("MATCH (link:Link) DETACH DELETE link").consume()
    tls_bench.load(toy_network())
    assert tls_bench.census() == census_of(toy_network())


def test_someone_who_may_only_read_can_pull_show_and_open_browser(hosted, tmp_path):
    """The database stays read-only after this test."""
    bench = Bench(hosted.status, tmp_path)
    with bench.driver, bench.database as database:
        bench.load(toy_network(), "edited")
        bench.cypher(
            "MATCH (:KozimaWord {network: 'edited'})-->()-->(l:Link) SET l.thickness = 0.5"
        )
        bench.cypher(FORMAT_1.read_text(encoding="utf-8"), network="old")  # it has no summary
        bench.cypher("CREATE (:ReadOnly)")

        with pytest.warns(KozimaWarning, match="summary of 'edited' is not up to date.*read-only"):
            assert set(database.pull("edited").network.link_thickness) == {0.5}
        with warnings.catch_warnings(action="error"):
            assert database.snapshot("old").network.node_count == 2
            assert [node.name for node in database.show("goose", network="old")] == ["goose_1"]
            url = database.browser_url("goose", network="old")
        assert bench.cypher(parse_qs(urlsplit(url).query)["arg"][0])
        with pytest.raises(DatabaseError, match="is read-only"):
            database.load("edited")


def test_the_server_is_the_jvm_and_not_its_launcher(hosted):
    port = urlsplit(hosted.status.uri).port
    held = psutil.Process(hosted.status.pid).net_connections()
    assert port in {connection.laddr.port for connection in held}
    assert hosted.server.status() == hosted.status
    assert hosted.server.stop()
    with pytest.raises(ConnectionRefusedError):
        socket.create_connection(("127.0.0.1", port))
