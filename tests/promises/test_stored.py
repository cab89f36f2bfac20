"""The second promise: what a release stored opens whole.

samples/stored-e2a9882 was written by that commit, from a model-written dictionary, and
answers.json holds the answers that it gave.
"""

import json
import shutil
from pathlib import Path

import pytest

from kozima_graph import KozimaWarning, Paradigme, build
from kozima_graph.loader.export import glosseme_of
from kozima_graph.model.glosseme import ORIGINS
from kozima_graph.storage.snapshot import read_snapshot
from tests.fixtures.literal import Literal
from tests.fixtures.neo4j_networks import contents, toy_network

SAMPLES = Path(__file__).parents[1] / "samples"
STORED = SAMPLES / "stored-e2a9882"
ANSWERS = json.loads((STORED / "answers.json").read_text(encoding="utf-8"))
pytestmark = pytest.mark.filterwarnings("ignore:Skipped")


def assert_scores(paradigme, expected):
    """σ is as it was. `overlap` follows today's settings, as docs/storage.md says."""
    promised = [row for row in expected if row[2] == "sigma"]
    scores = [paradigme.similarity(*question) for *question, _ in promised]
    assert scores == pytest.approx([score for *_, score in promised], abs=1e-6)


def test_a_home_with_its_snapshot_and_its_tables(tmp_path):
    (path,) = shutil.copytree(STORED / "networks", tmp_path / "networks").glob("birds*.kozima")
    paradigme = Paradigme.open("birds", home=tmp_path)
    assert_scores(paradigme, ANSWERS["snapshot"])
    assert paradigme.most_similar("goose", 5)[0].word in ANSWERS["near"]
    assert path.read_bytes() == (STORED / "networks" / path.name).read_bytes()
    paradigme.export_glosseme(tmp_path / "text")
    then = (STORED / "birds.glosseme").read_text(encoding="utf-8")
    now = then.replace("(:glosseme 1)\n(:language en)", "(:glosseme 3)\n(:language en)\n(:rules 3)")
    assert (tmp_path / "text").read_text(encoding="utf-8") == now


def test_glosseme_text(tmp_path):
    build(STORED / "birds.glosseme", "birds", home=tmp_path)
    assert_scores(Paradigme.open("birds", home=tmp_path), ANSWERS["snapshot"])


@pytest.fixture
def edited(bench):
    bench.cypher((STORED / "edited-graph.cypher").read_text(encoding="utf-8"))
    return bench


def test_an_edited_graph(edited):
    before = edited.census()
    assert_scores(Paradigme(edited.database.pull(edited.name)), ANSWERS["graph"])
    (wing, _) = edited.database.show("wing", network=edited.name)
    assert [link[:2] for link in wing.referant[0].links] == [("bird_1", 0.125)]
    assert edited.census() == before


def test_an_edited_graph_outlasts_a_load(edited):
    with pytest.warns(KozimaWarning, match="had been edited, so it is kept"):
        edited.load(toy_network())
    kept = edited.kept()
    assert_scores(Paradigme(edited.database.pull(kept)), ANSWERS["graph"])
    assert_scores(Paradigme.open(kept, home=edited.home), ANSWERS["graph"])


def test_a_saved_pattern(edited):
    saved = edited.database.pattern("supper", network=edited.name)
    assert json.loads(json.dumps(saved)) == ANSWERS["pattern"]
    rows = edited.database.query("explore.pattern", network=edited.name, pattern="supper", size=2)
    assert [row["node"] for row in rows] == [node[0] for node in ANSWERS["pattern"][3][:2]]


def test_a_snapshot_of_format_1_gives_the_papers_scores(tmp_path):
    """The sample was built from snapshot-1.glosseme by the first release."""
    (tmp_path / "networks").mkdir()
    shutil.copy(SAMPLES / "snapshot-1.kozima", tmp_path / "networks/sample-06a58212247c13bb.kozima")
    paradigme = Paradigme.open("sample", home=tmp_path)
    entries = [
        ("bird", "n", [[["wing"], ["goose"]]]),
        ("goose", "n", [[["bird"]], [["bird"], ["wing", "wing"]]]),
        ("wing", "n", [[["bird"]]]),
        ("gander", "n", [[["goose"]]]),
    ]
    counts = {"bird": 100, "goose": 10, "wing": 1000, "gander": 1}
    literal = Literal(entries, counts, 10_000, ["bird", "goose", "wing"])
    assert paradigme.similarity("geese", "wing") == pytest.approx(
        literal.sigma(["goose"], ["wing"])
    )
    assert paradigme.similarity("gander", "bird") == pytest.approx(
        literal.sigma(["gander"], ["bird"])
    )
    (mention,) = paradigme.explain("goose", "bird").chains[0].mentions
    assert (mention.node, mention.definition) == ("bird_1", "an animal with wings")
    build(SAMPLES / "snapshot-1.glosseme", "text", home=tmp_path)
    again = Paradigme.open("text", home=tmp_path)
    assert again.similarity("gander", "geese") == paradigme.similarity("gander", "geese")


def test_a_snapshot_and_glosseme_text_of_format_2(tmp_path):
    """The snapshot was built from the text by the first release that wrote format 2."""
    (tmp_path / "networks").mkdir()
    shutil.copy(SAMPLES / "snapshot-2.kozima", tmp_path / "networks/sample-06a58212247c13bb.kozima")
    build(SAMPLES / "snapshot-2.glosseme", "text", home=tmp_path)
    entries = [
        ("bird", "n", [[["wing"], ["goose"]]]),
        ("goose", "n", [[["bird"]], [["bird"], ["wing", "wing"]]]),
        ("wing", "n", [[["bird"]]]),
        ("gander", "n", [[["goose"]]]),
    ]
    counts = {"bird": 100, "goose": 10, "wing": 1000, "gander": 1}
    literal = Literal(entries, counts, 10_000, ["bird", "goose", "wing"])
    for name in ("sample", "text"):
        paradigme = Paradigme.open(name, home=tmp_path)
        assert paradigme.similarity("geese", "gander") == pytest.approx(
            literal.sigma(["goose"], ["gander"])
        )
        paradigme.export_glosseme(tmp_path / "out")
        exported = (tmp_path / "out").read_text(encoding="utf-8")
        stored = (SAMPLES / "snapshot-2.glosseme").read_text(encoding="utf-8")
        stored = stored.replace("(:rules 2)\n(:wide true)", "(:rules 3)")
        stored = stored.replace("(:glosseme 2)", "(:glosseme 3)")
        assert exported.partition("(:form ")[0] == stored.partition("(:form ")[0]
        assert "(:form geese goose n)" in exported  # among those that `build` adds for English


def test_a_snapshot_and_glosseme_text_of_format_3(tmp_path):
    """The snapshot was built from the text by the first release that wrote format 3."""
    (tmp_path / "networks").mkdir()
    shutil.copy(SAMPLES / "snapshot-3.kozima", tmp_path / "networks/sample-06a58212247c13bb.kozima")
    build(SAMPLES / "snapshot-3.glosseme", "text", home=tmp_path)
    entries = [
        ("bird", "n", [[["goose"]]]),
        ("goose", "n", [[["bird"], ["wing"]]]),
        ("wing", "n", [[["bird"]]]),
    ]
    literal = Literal(
        entries, {"bird": 1000, "goose": 10, "wing": 100}, 10_000, ["bird", "goose", "wing"]
    )
    stored = (SAMPLES / "snapshot-3.glosseme").read_text(encoding="utf-8")
    for name in ("sample", "text"):
        paradigme = Paradigme.open(name, home=tmp_path)
        assert paradigme.similarity("goose.n.01", "wing") == pytest.approx(
            literal.sigma(["goose"], ["wing"])
        )
        rows = [*paradigme.entries("fowl"), *paradigme.entries("geese")]
        assert [(row.sense, row.node) for row in rows] == [
            *(("F:2", "bird_1"), ("F:3", "goose_1"), ("F:4", ""))
        ]
        paradigme.export_glosseme(tmp_path / "out")
        exported = (tmp_path / "out").read_text(encoding="utf-8")
        assert exported.partition("(:form ")[0] == stored.partition("(:form ")[0]


def with_samples(bench, graph, pattern="graph-1-pattern.cypher"):
    for sample in (graph, pattern):
        bench.cypher((SAMPLES / sample).read_text(encoding="utf-8"))
    return bench


@pytest.fixture
def format_1(bench):
    return with_samples(bench, "graph-1.cypher")


@pytest.fixture
def format_2(bench):
    return with_samples(bench, "graph-2.cypher")


@pytest.fixture
def format_3(bench):
    return with_samples(bench, "graph-3.cypher", "graph-3-pattern.cypher")


def test_a_graph_of_format_3_and_a_pattern_of_format_2_open(format_3):
    assert format_3.pulled() == contents(read_snapshot(SAMPLES / "snapshot-3.kozima").network)
    pattern = format_3.database.pattern("sample", network=format_3.name)
    assert (pattern.text, pattern.context, pattern.words) == (
        "gooselike xyzzy",
        "wings",
        ("goose",),
    )
    assert (pattern.skipped, pattern.guessed) == (("xyzzy",), ("gooselike as goose",))
    assert [(*row, row.definition) for row in pattern.nodes] == [
        ("goose_1", "goose", 1, 0.75, 1.25, (0, 0.5, 0.75), "a bird with wings"),
        ("", "wing", 2, 0.25, 0.5, (0, 0, 0.25), "one side of a stage"),
    ]


def test_a_graph_of_format_2_opens(format_2):
    network = format_2.database.pull(format_2.name).network
    assert network.link_thickness.tolist() == [1, 0.8, 0.2]
    assert [ORIGINS[at] for at in network.link_origins] == ["definition", "definition", "example"]
    glosseme = glosseme_of(network)
    assert glosseme.sources == (("farm", 1, "", "", ""), ("field", 0.5, "CC0", "A model", ""))
    assert (glosseme.function_words, glosseme.rules) == (("a",), 3)
    assert [entry.units[0][3:9] for entry in glosseme.entries] == [
        (0, "farm", "", (), ("definition",), 1),
        (2, "field", "F:1", ("zoology", "dated"), ("definition", "example"), 0.25),
        (0, "field", "F:2", ("rare",), ("definition",), 0.5),
    ]


def test_a_graph_of_format_1_opens(format_1):
    network = format_1.pulled()
    assert network["names"] == ["bird_1", "goose_1"]
    assert network["significance"] == [0.5, 0.75, 0.9]
    assert network["link_targets"] == [1, 0, 1]
    assert network["link_thickness"] == [1, 0.8, 0.2]
    assert network["link_refere_thickness"] == [5 / 6, 1, 1 / 6]
    assert network["link_in_head"] == [True, True, False]
    server = format_1.server
    paradigme = Paradigme.open(
        network=format_1.name, uri=server.uri, password=server.password, home=format_1.home
    )
    assert paradigme.similarity("geese", "gander") == paradigme.similarity("goose", "gander") > 0


def test_a_pattern_of_format_1_opens(format_1):
    pattern = format_1.database.pattern("sample", network=format_1.name)
    assert (pattern.text, pattern.saved) == ("goose", "2026-01-02T03:04:05Z")
    assert (pattern.context, pattern.skipped) == ("", ())
    assert pattern.nodes == (
        ("goose_1", "goose", 1, 0.75, 1.25, (0, 0.5, 0.75)),
        ("bird_1", "bird", 2, 0.25, 0.5, (0, 0, 0.25)),
    )


def test_what_is_written_today_has_the_shape_of_format_3(format_3):
    """If this fails, the format has changed: raise its number and keep one more sample."""

    def shape():
        rows = format_3.cypher("""
            MATCH (record:KozimaNetwork {name: $network})
            CALL (record) {
              RETURN record AS node
              UNION MATCH (node:KozimaExtraWord|KozimaForm {revision: record.revision}) RETURN node
              UNION MATCH (:KozimaWord|KozimaPattern {network: $network})-[*0..2]->(node)
              RETURN node
              UNION MATCH (node:KozimaSense)-->(:KozimaWord {network: $network}) RETURN node
              UNION MATCH (node:KozimaSense)-->({revision: record.revision}) RETURN node
            }
            RETURN [node] + [(node)-[r:!DEFINED_BY]->() | r]""")
        return {
            (getattr(item, "labels", None) or item.type, key, type(value))
            for (items,) in rows
            for item in items
            for key, value in [*item.items(), ("", None)]
            if key != "summarised"  # no score reads the summary
        }

    sample = shape()
    format_3.load(read_snapshot(SAMPLES / "snapshot-3.kozima").network)
    pattern = Paradigme.open(network=format_3.name, home=format_3.home).activate("bird")
    format_3.database.save_pattern("today", pattern, network=format_3.name)
    assert shape() == sample
