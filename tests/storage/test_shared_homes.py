"""A home that is new, read-only, or in part another user's."""

import json
import pickle
import shutil

import pytest

from kozima_graph import KozimaWarning, Paradigme, networks
from kozima_graph.connection import find_connection
from kozima_graph.loader.sources import bundled
from kozima_graph.storage.snapshot import read_snapshot
from kozima_graph.storage.store import Store
from tests.fixtures.commands import run
from tests.fixtures.file_rules import permissions

UNBUILT = [("wordnet-core", 2851, 0), ("wordnet", 48000, 0)]


@pytest.fixture
def home(tmp_path, small, small_home, monkeypatch):
    """A used home, in which the small network stands in for WordNet, since that builds slowly."""
    network = read_snapshot(Store(small_home).own("small")).network
    monkeypatch.setattr(bundled, "build_bundled", lambda *_, **__: network)
    home = tmp_path / "home"
    Paradigme.open(home=home).similarity("bread", "flour", "overlap")
    Store(home).save(Store(home).own("mine"), "mine", lambda: (network, ""))
    (copy := Store(home).pulled("wordnet", "elsewhere")).parent.mkdir(parents=True)
    shutil.copy(Store(home).bundled("wordnet"), copy)
    (home / "neo4j").mkdir()
    record = {"format": 1, "pid": None, "ports": {"bolt": 1, "http": 2}, "ready": False}
    (home / "neo4j" / "server.json").write_text(json.dumps(record))
    return home


@pytest.mark.parametrize("mode", [0o700, 0o500, 0])
def test_listing_builds_and_writes_nothing(tmp_path, mode):
    with permissions(mode, tmp_path):
        done = run(tmp_path, "networks", "--format", "json")
    rows = [json.loads(line) for line in done.stdout.splitlines()]
    assert [(row["name"], row["entries"], row["links"]) for row in rows] == UNBUILT
    assert "Not built yet: wordnet-core, wordnet." in done.stderr
    assert (done.returncode, list(tmp_path.iterdir())) == (0, [])


def test_listing_tells_the_built_from_the_stale(home):
    for name in ("wordnet-core", "wordnet-full"):
        shutil.copy(Store(home).own("mine"), Store(home).bundled(name))
    with permissions(0o555, home, *home.rglob("*")):
        listed = [(row.name, row.entries, row.built) for row in networks(home=home)]
    assert listed == [
        ("wordnet-core", 2851, False),
        ("wordnet", 19, True),
        ("wordnet-full", 19, False),
        ("mine", 19, True),
    ]


@pytest.mark.filterwarnings("ignore:Going on without")
@pytest.mark.parametrize("mode", [0o555, 0o444, 0o111, 0])
def test_a_score_needs_no_part_of_the_home(home, small, mode):
    expected = small.similarity("bread", "flour", "overlap")
    for path in [home, *home.rglob("*")]:
        with permissions(mode, path):
            assert Paradigme.open(home=home).similarity("bread", "flour", "overlap") == expected


def test_a_network_that_cannot_be_stored_serves_from_memory(home, small):
    with permissions(0o555, home / "bundled"), pytest.warns(KozimaWarning, match="Cannot write"):
        opened = Paradigme.open("wordnet-core", home=home)
    assert pickle.loads(pickle.dumps(opened)).most_similar("moon") == small.most_similar("moon")
    assert not list(home.glob("bundled/*core*"))


def test_another_users_server_stops_only_what_needs_it(home, small):
    with permissions(0, home / "neo4j"):
        scored, refused = run(home, "sim", "bread", "flour"), run(home, "pull")
        named = find_connection(uri="bolt://127.0.0.1:1", home=home)
    assert (scored.stdout, scored.stderr) == (f"{small.similarity('bread', 'flour'):.6f}\n", "")
    assert "check its owner" in refused.stderr
    assert named.uri == "bolt://127.0.0.1:1"
