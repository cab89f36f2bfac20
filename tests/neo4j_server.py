"""The `neo4j_server` fixture: one real Neo4j for the whole run, in Docker or without it."""

import os
import secrets
from contextlib import ExitStack, closing
from dataclasses import dataclass, field

import pytest

from kozima_graph.errors import KozimaError
from kozima_graph.server import LocalServer

IMAGE = "neo4j:5.26"


@dataclass(frozen=True)
class Neo4jServer:
    uri: str
    browser: str
    username: str
    password: str = field(repr=False)


def unavailable(reason):
    """A run in CI must not pass by skipping the database."""
    if os.environ.get("CI"):
        pytest.fail(reason, pytrace=False)
    pytest.skip(reason)


@pytest.fixture(scope="session")
def neo4j_server(tmp_path_factory):
    with ExitStack() as cleanup:
        try:
            server = _in_docker(cleanup)
        except Exception as docker_error:  # no package, no engine, no image: each has its own class
            cleanup.close()
            try:
                server = _local(cleanup, tmp_path_factory.mktemp("neo4j-server"))
            except KozimaError as error:
                unavailable(f"No Neo4j to test with. Docker: {docker_error}. Local: {error}")
        yield server


def _in_docker(cleanup):
    from testcontainers.community.neo4j import Neo4jContainer
    from testcontainers.core.config import testcontainers_config
    from testcontainers.core.docker_client import DockerClient

    with closing(DockerClient(timeout=5).client) as docker:
        docker.ping()
    testcontainers_config.ryuk_disabled = True  # its reaper would listen on every address
    container = Neo4jContainer(IMAGE, username="neo4j", password=secrets.token_hex(16))
    container.ports = dict.fromkeys(("7687", "7474"), ("127.0.0.1", None))
    container.with_env("NEO4J_dbms_usage__report_enabled", "false")
    container.with_env("NEO4J_client_allow__telemetry", "false")
    cleanup.callback(container.stop)
    container.start()
    return Neo4jServer(
        uri=f"bolt://127.0.0.1:{container.get_exposed_port(7687)}",
        browser=f"http://127.0.0.1:{container.get_exposed_port(7474)}/browser/",
        username=container.username,
        password=container.password,
    )


def _local(cleanup, home):
    server = LocalServer(home)
    cleanup.callback(server.stop)
    status = server.start(bolt_port=0, http_port=0)
    return Neo4jServer(status.uri, status.browser, status.username, status.password)
