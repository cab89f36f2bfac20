"""The commands that need Neo4j, and what they say when it cannot be used."""

import csv
import json
import os
import socket
from urllib.parse import parse_qs, urlsplit

import pytest

from kozima_graph import Database, DatabaseError
from kozima_graph.connection import Connection, find_connection
from kozima_graph.cypher.queries import FOLDER
from tests.fixtures.commands import finish, run
from tests.fixtures.neo4j_networks import random_network, toy_network

WRONG_PASSWORD = "not-the-password-7f3a"
FIRE = """\
(fire_1 (n) 0.500000  ;; headword, word-class, and significance
  ;; referant
  (+
    ;; subreferant 1: light
    (1.000000
      (* (1.000000 light_1))))
  ;; refere
  (* (0.500000 orange_1) (0.500000    red_1)))
"""


def rows(result):
    assert result.returncode == 0, result.stderr
    return [json.loads(line) for line in result.stdout.splitlines()]


def complaint(result, *secrets):
    assert (result.returncode, result.stdout) == (1, "")
    (line,) = result.stderr.splitlines()
    assert not any(secret in line for secret in (WRONG_PASSWORD, *secrets))
    return line


@pytest.fixture
def dead_uri():
    with socket.socket() as reserved:  # bound and not listening, so nobody else can have the port
        reserved.bind(("127.0.0.1", 0))
        yield f"bolt://127.0.0.1:{reserved.getsockname()[1]}"


def test_load_sim_pull_and_unload(bench, tmp_path):
    bench.keep(toy_network())
    size = [{"name": bench.name, "entries": 13, "links": toy_network().link_count}]
    sim = ("sim", "claret", "geese", "--format", "json")
    (embedded,) = rows(bench.run(*sim, NEO4J_URI=None))

    loaded = bench.run("load", "--format", "json")
    assert rows(loaded) == size
    assert "Loading into Neo4j: 100%" in loaded.stderr
    empty = {"KOZIMA_GRAPH_HOME": tmp_path / "empty"}
    (pulled,) = rows(bench.run(*sim, **empty))
    assert pulled["score"] == pytest.approx(embedded["score"], abs=1e-6)

    bench.cypher("MATCH (w:KozimaWord {network: $network, key: 'goose'}) SET w.significance = 0.25")
    assert rows(bench.run("pull", "--format", "json", **empty)) == size
    (edited,) = rows(bench.run(*sim, **empty))
    assert edited["score"] == pytest.approx(embedded["score"] / 2, abs=1e-6)  # σ = s(w′) · a

    unloaded = bench.run("unload")
    assert unloaded.returncode == 0
    assert f"as the network {bench.kept()!r}" in unloaded.stderr
    assert finish(bench.start("unload", "--network", bench.kept())).returncode == 0
    assert bench.census() == (0, 0)


def test_show_prints_figure_3_or_a_row_for_each_link(toy_bench):
    assert toy_bench.run("show", "fire").stdout == FIRE
    table = csv.DictReader(toy_bench.run("show", "fire", "--format", "csv").stdout.splitlines())
    assert [(row["side"], row["unit"], row["other"], float(row["thickness"])) for row in table] == [
        ("referant", "1", "light_1", 1),
        ("refere", "", "orange_1", 0.5),
        ("refere", "", "red_1", 0.5),
    ]
    assert toy_bench.run("show", "claret").stdout.splitlines()[1:] == [
        ";;   1. red wine",
        ";;   2. colour of wine",
    ]


def test_show_cuts_a_long_refere_and_says_so(bench):
    network = random_network(9, 10, length=60)
    bench.load(network)
    count = (network.link_targets == 0).sum()
    refere = bench.run("show", "bababa_1").stdout.partition(";; refere: ")[2]
    assert refere.startswith(f"the 60 thickest of {count} links")
    assert refere.count("(0.") == 60


@pytest.mark.skipif(os.name != "posix", reason="needs a POSIX shell")
def test_show_opens_browser_on_a_query_that_runs(toy_bench, tmp_path):
    opener = tmp_path / "open"
    opener.write_text('#!/bin/sh\necho "$1" > "$0.url"\n')
    opener.chmod(0o755)
    address = toy_bench.server.browser
    shown = toy_bench.run("show", "Fire", "--browser", "--browser-address", address, BROWSER=opener)
    assert shown.stdout.startswith(address)
    assert opener.with_suffix(".url").read_text() == shown.stdout
    (query,) = parse_qs(urlsplit(shown.stdout).query)["arg"]
    words = {node["name"] for row in toy_bench.cypher(query) for node in row["path"].nodes}
    assert words == {"fire_1", "light_1", "orange_1", "red_1"}


def test_browser_prints_its_files(bench):
    for name, path in {
        "style": FOLDER.parent / "server" / "style.grass",
        "queries": FOLDER / "explore.cypher",
    }.items():
        assert run(bench.home, "browser", name).stdout == path.read_text(encoding="utf-8")


def test_a_pattern_is_saved_shown_and_deleted(toy_bench):
    top = ("--top", 3, "--format", "json")
    activated = rows(toy_bench.run("pattern", "red wine", "--save", "drink", *top))
    (listed,) = rows(toy_bench.run("patterns", "list", "--format", "json"))
    assert (listed["name"], listed["text"], listed["steps"]) == ("drink", "red wine", 10)
    shown = rows(toy_bench.run("patterns", "show", "drink", *top))
    assert [row["node"] for row in shown] == [row["node"] for row in activated]
    assert [row["course"][10] for row in shown] == pytest.approx(
        [row["score"] for row in activated], abs=1e-6
    )
    assert toy_bench.run("patterns", "delete", "drink").returncode == 0
    assert "No pattern 'drink'" in complaint(toy_bench.run("patterns", "show", "drink"))


@pytest.mark.parametrize("command", [("sim", "red", "wine"), ("pull",)], ids=["sim", "pull"])
def test_four_ways_to_fail_get_four_lines(bench, dead_uri, command):
    bench.keep(toy_network())  # a database that was named is never passed over for this copy

    def said(**settings):
        return complaint(bench.run(*command, **settings), bench.server.password)

    assert "does not answer. Start it (`kozima-graph db start`" in said(NEO4J_URI=dead_uri)
    assert "refuses the login of 'neo4j'. Set NEO4J_" in said(NEO4J_PASSWORD=WRONG_PASSWORD)
    assert "has no database 'nowhere'. Correct --database" in said(NEO4J_DATABASE="nowhere")
    assert f"Run `kozima-graph load --network {bench.name}` first" in said()


def test_a_wrong_address_is_named_without_the_password_in_it(bench, dead_uri):
    def said(uri):
        return complaint(bench.run("load", "--uri", uri), bench.server.password)

    assert dead_uri in said(dead_uri.replace("//", f"//neo4j:{WRONG_PASSWORD}@"))
    assert "not a Neo4j address" in said(f"{dead_uri}?password={WRONG_PASSWORD}")
    assert "not a Neo4j address" in said(bench.server.browser)
    assert "its HTTP port" in said(f"bolt://{urlsplit(bench.server.browser).netloc}")


@pytest.mark.parametrize(
    "uri", ["127.0.0.1:1", "bolt://127.0.0.1:x", "bolt://127.0.0.1:99999", "bolt://127..1:1"]
)
def test_a_malformed_address_is_refused_before_connecting(uri):
    with pytest.raises(DatabaseError, match="not a Neo4j address"):
        Database.connect(uri=uri)


def test_with_no_database_a_command_says_how_to_get_one(bench):
    assert "kozima-graph db start" in complaint(bench.run("show", "red", NEO4J_URI=None))


def test_arguments_come_before_variables(monkeypatch, tmp_path):
    assert find_connection(home=tmp_path) is None
    for name in ("uri", "username", "password", "database"):
        monkeypatch.setenv(f"NEO4J_{name.upper()}", f"{name}-variable")
    found = find_connection(uri="bolt://127.0.0.1:1", database="mine", home=tmp_path)
    assert found == Connection(
        "bolt://127.0.0.1:1", "username-variable", "password-variable", "mine"
    )
    assert "password-variable" not in repr(found)


def test_a_login_moves_out_of_the_address():
    found = Connection("neo4j+s://ann:p%40ss@127.0.0.1:1")
    assert (found.uri, found.username, found.password) == ("neo4j+s://127.0.0.1:1", "ann", "p@ss")
