"""The second promise, for all that commit aee70fa stored.

That commit wrote samples/stored-aee70fa from model-written dictionaries: a home, the text that it
exported, a dump of its database, and its own answers. The networks are these:

- `combined` is made of two dictionaries. Its graph was then edited and pulled, and has a pattern.
- `rare-senses` keeps a sense apart, as the bundled networks do. Its graph was loaded, and not used.
- `spanish-1` and `spanish-2` have keys by editions 1 and 2 of the reading rules. The first has a
  pattern. An edit of the second was kept, by a later load, under another name.
"""

import json
import shutil
import warnings
from datetime import datetime
from pathlib import Path

import pytest

from kozima_graph import KozimaWarning, LocalServer, Paradigme, build
from kozima_graph.cypher.login import address_of
from kozima_graph.loader.sync.copies import warn_of_rebuild
from kozima_graph.storage.store import Store
from tests.promises.listing import listing

SAMPLES = Path(__file__).parents[1] / "samples"
STORED = SAMPLES / "stored-aee70fa"
ANSWERS = json.loads((STORED / "answers.json").read_text(encoding="utf-8"))
BUILT = ["combined", "rare-senses", "spanish-1", "spanish-2"]
(KEPT,) = (name for name in ANSWERS if "-edited-" in name)


def as_json(value):
    return json.loads(json.dumps(value))


def assert_whole(paradigme, answers):
    network = paradigme.activate(answers["sigma"][0][0]).network
    assert as_json(listing(network)) == answers["entries"]
    assert_scores(paradigme, answers)


def assert_scores(paradigme, answers):
    scores = [paradigme.similarity(a, b) for a, b, _ in answers["sigma"]]
    assert scores == pytest.approx([score for *_, score in answers["sigma"]], abs=1e-12)


def snapshots_in(home):
    return {path.name: path.read_bytes() for path in home.glob("networks/*.kozima")}


@pytest.fixture
def home(tmp_path):
    return shutil.copytree(STORED / "home", tmp_path / "home")


@pytest.mark.filterwarnings("ignore:This copy of 'combined' lacks the edits")
@pytest.mark.parametrize("name", [*BUILT, KEPT])
def test_a_snapshot_opens_whole_and_is_left_as_it_is(home, name):
    assert_whole(Paradigme.open(name, home=home), ANSWERS[name])
    assert snapshots_in(home) == snapshots_in(STORED / "home")


def test_a_combined_network_keeps_its_credits_and_tells_of_its_pulled_edits(home):
    with pytest.warns(KozimaWarning, match="lacks the edits that were pulled"):
        combined = Paradigme.open("combined", home=home)
    credits = [(one.name, one.share, one.licence) for one in combined.sources]
    assert credits == [("farm", 1, ""), ("field", 0.5, "CC0")]
    assert "swan" in dict(combined.find("white wing"))  # the stored indexes are no obstacle


def test_a_context_can_still_choose_a_rare_sense(home):
    paradigme = Paradigme.open("rare-senses", home=home)
    assert paradigme.similarity("cat", "drug") == 0
    assert paradigme.similarity("cat", "drug", context=("cat aspirin", None)) > 0


def test_the_record_of_a_stopped_server_is_read(home):
    assert LocalServer(home).has_data()
    assert not LocalServer(home).status().running


def test_glosseme_text_builds_the_network_that_it_came_from(tmp_path):
    def rebuilt(name):
        build(STORED / f"{name}.glosseme", name, home=tmp_path)
        return Paradigme.open(name, home=tmp_path)

    assert_whole(rebuilt("combined"), ANSWERS["combined"])
    assert_scores(rebuilt("rare-senses"), ANSWERS["rare-senses"])  # its units gain a source


@pytest.fixture
def restored(bench):
    """The bench, with the sample's home and database."""
    shutil.copytree(STORED / "home", bench.home, ignore=shutil.ignore_patterns("neo4j"))
    (pulled,) = (bench.home / "pulled").iterdir()  # the folder is named for the server's address
    pulled.rename(Store(bench.home).pulled("any", address_of(bench.connection)).parent)
    bench.own(*BUILT)
    dump, ids = json.loads((STORED / "database.json").read_text(encoding="utf-8")), {}
    for _, properties in dump["nodes"]:
        for name in properties.keys() & {"loaded", "saved"}:
            properties[name] = datetime.fromisoformat(properties[name])
    for labels in {":".join(labels) for labels, _ in dump["nodes"]}:
        rows = [[at, own] for at, (of, own) in enumerate(dump["nodes"]) if ":".join(of) == labels]
        query = f"UNWIND $rows AS row CREATE (n:{labels}) SET n = row[1] RETURN row[0], id(n)"
        ids.update(map(tuple, bench.cypher(query, rows=rows)))
    for kind in {row[1] for row in dump["relationships"]}:
        rows = [[ids[a], ids[b], own] for a, of, b, own in dump["relationships"] if of == kind]
        bench.cypher(
            "UNWIND $rows AS row MATCH (a) WHERE id(a) = row[0] MATCH (b) WHERE id(b) = row[1] "
            f"CREATE (a)-[r:{kind}]->(b) SET r = row[2]",
            rows=rows,
        )
    return bench


def test_the_graphs_their_copies_and_their_patterns_open_whole(restored):
    database, before = restored.database, restored.census()
    with warnings.catch_warnings(action="error"):
        for name in [*BUILT, KEPT]:
            answers = ANSWERS.get(f"{name}, edited", ANSWERS[name])
            assert_whole(Paradigme(database.snapshot(name)), answers)
            assert_whole(Paradigme(database.pull(name)), answers)
    for network, name in [("combined", "supper"), ("spanish-1", "calendario")]:
        assert as_json(database.pattern(name, network=network)) == ANSWERS[network]["pattern"]
    assert restored.census() == before


def test_only_the_graph_that_was_edited_is_kept_when_each_is_replaced(restored):
    database = restored.database
    with warnings.catch_warnings(action="error"):
        for name in BUILT[1:]:
            database.pull(name)
            Paradigme.open(name, embedded=True, home=restored.home)
            database.load(name)
            assert_whole(Paradigme(database.pull(name)), ANSWERS[name])
        database.unload(KEPT)
    with pytest.warns(KozimaWarning, match="'combined' in the database had been edited"):
        database.load("combined")
    (kept,) = (name for name in database.network_names() if name.startswith("combined-"))
    assert_whole(Paradigme(database.pull(kept)), ANSWERS["combined, edited"])
    saved = database.pattern("calendario", network="spanish-1")
    assert as_json(saved) == ANSWERS["spanish-1"]["pattern"]


def test_the_senses_that_a_graph_kept_apart_are_among_its_words_meanings(restored):
    database, name = restored.database, "rare-senses"
    node, extra = database.show("cat", network=name)
    (rare,) = database.query("dashboard.rare_senses", network=name, node=node.name)
    (other,) = database.query("dashboard.meanings", network=name, node=node.name)
    assert [unit.definition for unit in extra.referant] == other["definitions"]
    assert other["definitions"] == [rare["definition"]]


def test_a_graph_with_old_keys_is_shown_and_is_still_known_as_the_users_own(restored):
    database = restored.database
    shown = database.show("año", network="spanish-1")
    assert [node.name for node in shown] == ["ano_1", "ano_2", "ano_3"]  # the graph's one key
    with pytest.warns(KozimaWarning, match="'ñandúces' is guessed to be"):
        (rhea,) = database.show("ñandúces", network="spanish-1")
    assert rhea.headword == "ñandú"

    restored.cypher("MATCH (w:KozimaWord {network: 'spanish-1'}) SET w.significance = 0.5")
    with warnings.catch_warnings(action="error"):
        warn_of_rebuild(Store(restored.home), database.pull("spanish-1"))


def test_a_link_that_an_edit_made_is_explained_as_such(tmp_path):
    shutil.copytree(STORED / "home", tmp_path, dirs_exist_ok=True)
    found = Paradigme.open(KEPT, home=tmp_path).explain("cuerpo", "año")
    (step,) = found.chains[0].mentions
    assert (step.quote, step.sentence.startswith("The network links")) == ("", True)
    assert "no text to quote" in str(found)
