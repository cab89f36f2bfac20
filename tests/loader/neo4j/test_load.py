"""Networks into Neo4j and out again."""

import warnings

import pytest

from kozima_graph import (
    Database,
    InputError,
    KozimaWarning,
    LocalServer,
    NetworkNotFoundError,
    Paradigme,
)
from kozima_graph.loader.linking.assembly import build_network
from kozima_graph.loader.neo4j import writing
from kozima_graph.model.glosseme import Glosseme
from tests.fixtures.neo4j_networks import census_of, contents, entry, random_network, toy_network

THIN_BLOOD = """
MATCH (:Word {network: $network, name: 'red_1'})-[:HAS_UNIT]->(:Unit)-[:HAS_LINK]->(link:Link)
      -[:REFERS_TO]->(:Word {name: 'blood_1'})
SET link.thickness = 0
"""
ODD_NAMES = ["../x", 'it\'s "$network" {a} `b`', "x'}) DETACH DELETE n //", "a\\u0027b", "語 é"]


def scores(bench, pairs, **where):
    paradigme = Paradigme.open(network=bench.name, **where)
    return [
        paradigme.similarity(a, b, measure=measure)
        for a, b in pairs
        for measure in ("sigma", "overlap")
    ]


def through_neo4j(bench, home):
    return {"uri": bench.server.uri, "password": bench.server.password, "home": home}


def test_an_empty_home_gets_the_embedded_scores(toy_bench, tmp_path):
    pairs = [("red", "orange"), ("claret", "blood"), ("geese", "fruit"), ("red wine", "fire")]
    embedded = scores(toy_bench, pairs, home=toy_bench.home)
    pulled = scores(toy_bench, pairs, **through_neo4j(toy_bench, tmp_path / "empty"))
    assert all(score > 0 for score in embedded[::2])
    assert pulled == pytest.approx(embedded, abs=1e-6)


def test_a_network_of_many_batches_comes_back_bit_for_bit(bench, small_batches):
    network = random_network(1, 300)
    assert network.link_count > 4 * writing.LINKS_AT_ONCE
    assert bench.load(network) == (bench.name, 360, network.link_count)
    assert bench.pulled() == contents(network)
    assert (bench.name, 360, network.link_count) in bench.database.networks()


@pytest.mark.parametrize("units", [(), ("xyzzy",)], ids=["no unit", "no link"])
def test_a_network_with_nothing_in_it_comes_back(bench, units):
    network = build_network(Glosseme((entry("alone", "n", *units),))).network
    bench.load(network)
    assert bench.pulled() == contents(network)


def test_the_graph_has_the_documented_shape(toy_bench):
    rows = toy_bench.cypher("""
        MATCH (w:Word {network: $network, name: 'red_1'})-[:HAS_UNIT]->(u:Unit {rank: 1})
              -[:HAS_LINK]->(l:Link)-[:REFERS_TO]->(t:Word)
        RETURN w.headword, w.word_class, w.significance, u.thickness, u.definition,
               t.name, l.part, l.thickness ORDER BY l.rank""")
    unit = ("red", "adj", 0.6, pytest.approx(2 / 3), "colour of blood")
    assert [tuple(row) for row in rows] == [  # 2/4 : 1/5 : 1/1
        (*unit, "colour_1", "head", pytest.approx(5 / 17)),
        (*unit, "of_1", "det", pytest.approx(2 / 17)),
        (*unit, "blood_1", "det", pytest.approx(10 / 17)),
    ]


def test_an_edit_reaches_the_scores_at_the_next_pull(toy_bench):
    def score():
        return scores(toy_bench, [("blood", "red")], **through_neo4j(toy_bench, toy_bench.home))[0]

    before = score()
    toy_bench.cypher(THIN_BLOOD)
    assert score() == before
    expected = contents(toy_network())
    expected["link_thickness"][
        expected["link_targets"].index(expected["names"].index("blood_1"))
    ] = 0
    assert toy_bench.pulled() == expected
    assert score() < before - 1e-3


def test_a_word_added_in_cypher_needs_only_the_essentials(toy_bench):
    toy_bench.cypher("""
        MATCH (red:KozimaWord {network: $network, name: 'red_1'})
        CREATE (:Word:KozimaWord {network: $network, name: 'ruby_1', headword: 'Ruby',
                                  significance: 0.7})
               -[:HAS_UNIT]->(:Unit {thickness: 1})
               -[:HAS_LINK]->(:Link {thickness: 1, refere_thickness: 0.5})-[:REFERS_TO]->(red)""")
    toy_bench.database.pull(toy_bench.name)
    assert scores(toy_bench, [("red", "ruby")], **through_neo4j(toy_bench, toy_bench.home))[0] > 0


def test_a_snapshot_is_pulled_once_and_again_after_a_load(toy_bench):
    first = toy_bench.database.snapshot(toy_bench.name)
    written = first.path.stat()
    assert toy_bench.database.snapshot(toy_bench.name).path.stat().st_ino == written.st_ino
    toy_bench.load(random_network(2, 20))
    later = toy_bench.database.snapshot(toy_bench.name)
    assert contents(later.network) == contents(random_network(2, 20))


def test_the_machine_that_loaded_neither_pulls_nor_computes_again(bench, tmp_path):
    def tables():
        files = (path for path in bench.home.glob("**/*.tables/[!.]*") if not path.suffix)
        return {path: path.stat().st_ino for path in files}

    pairs = [("blood", "red")]
    bench.keep(toy_network())
    embedded, computed = scores(bench, pairs, home=bench.home), tables()
    bench.database.load(bench.name)
    (left,) = bench.home.glob("pulled/*/*.kozima")
    written = left.stat().st_ino
    assert scores(bench, pairs, **through_neo4j(bench, bench.home)) == embedded
    assert tables() == computed != {}
    assert left.stat().st_ino == written
    bench.cypher(THIN_BLOOD)  # from the first score on, only a pull sees this
    elsewhere = scores(bench, pairs, **through_neo4j(bench, tmp_path / "other"))
    assert elsewhere[0] < embedded[0]

    bench.keep(random_network(2, 20))  # its tables go with it
    assert scores(bench, pairs, **through_neo4j(bench, bench.home)) == embedded
    bench.database.pull(bench.name)
    assert scores(bench, pairs, **through_neo4j(bench, bench.home)) == elsewhere


def test_an_edit_before_the_first_score_is_in_it(toy_bench):
    toy_bench.cypher(THIN_BLOOD)
    first = contents(toy_bench.database.snapshot(toy_bench.name).network)
    assert first == toy_bench.pulled() != contents(toy_network())


def test_a_damaged_snapshot_is_pulled_again(toy_bench):
    path = toy_bench.database.snapshot(toy_bench.name).path
    path.write_bytes(path.read_bytes()[:-100])
    with pytest.warns(KozimaWarning, match="truncated or altered"):
        snapshot = toy_bench.database.snapshot(toy_bench.name)
    assert contents(snapshot.network) == contents(toy_network())


def test_loading_twice_leaves_one_copy_and_unloading_none(toy_bench):
    toy_bench.database.load(toy_bench.name)
    assert toy_bench.census() == census_of(toy_network())
    toy_bench.database.unload(toy_bench.name)
    assert toy_bench.census() == (0, 0)
    with pytest.raises(NetworkNotFoundError, match="kozima-graph load"):
        toy_bench.database.pull(toy_bench.name)


def test_two_networks_with_the_same_words_keep_apart(toy_bench):
    other = f"{toy_bench.name} 2"
    toy_bench.load(toy_network(entry("rose", "n", "red")), other)
    toy_bench.database.load(other)
    assert toy_bench.pulled() == contents(toy_network())
    toy_bench.database.unload(other)
    assert toy_bench.census() == census_of(toy_network())


def test_other_peoples_nodes_are_neither_read_nor_changed(bench):
    theirs = """
        MATCH (n {theirs: $network}) OPTIONAL MATCH (n)-[r]->(m {theirs: $network})
        RETURN elementId(n) AS id, labels(n), properties(n), type(r), elementId(m) ORDER BY id"""
    bench.cypher("""
        CREATE (red:Word {theirs: $network, network: $network, name: 'red_1', key: 'red'})
               -[:HAS_UNIT]->(:Unit {theirs: $network})-[:HAS_LINK]->(:Link {theirs: $network})
               -[:REFERS_TO]->(:Word {theirs: $network, network: $network, name: 'red_1'}),
               (:Pattern {theirs: $network, network: $network, name: 'p'})-[:ACTIVATES]->(red),
               (:Word {theirs: $network, network: '\\tx'}), (:Unit {theirs: $network})""")
    before = bench.cypher(theirs)
    for _ in range(2):
        bench.load(toy_network())
    assert bench.pulled() == contents(toy_network())
    assert [node.word_class for node in bench.database.show("red", network=bench.name)] == [
        "adj",
        "n",
    ]
    assert bench.database.patterns(network=bench.name) == []
    bench.database.unload(bench.name)
    assert len(before) == 7
    assert bench.cypher(theirs) == before
    bench.cypher("MATCH (n {theirs: $network}) DETACH DELETE n")


@pytest.mark.parametrize("odd", ODD_NAMES)
def test_odd_names_and_headwords_stay_data(bench, tmp_path, odd):
    network = toy_network(entry(odd, odd, f"red, {odd}"), entry(f"{odd}z", "n", odd, extra=True))
    bench.load(network, odd)
    with Database(bench.connection, home=tmp_path / "in" / "home") as database:
        snapshot = database.pull(odd)
        assert [node.headword for node in database.show(odd, network=odd)] == [odd]
    assert contents(snapshot.network) == contents(network)
    assert snapshot.path.resolve().is_relative_to(tmp_path.resolve() / "in" / "home" / "pulled")
    assert bench.census() == census_of(network)


@pytest.mark.parametrize("name", ["", " ", "\tx", "a\nb", "x" * 201])
def test_a_name_that_cannot_be_one_is_refused(bench, name):
    for command in (bench.database.load, bench.database.pull, bench.database.unload):
        with pytest.raises(InputError, match="cannot name a network"):
            command(name)


def test_only_a_database_that_nobody_named_gives_way_to_this_machine(own_bench):
    own_bench.keep(toy_network())
    local = own_bench.run("sim", "red", "blood", NEO4J_URI=None, NEO4J_PASSWORD=None)
    assert float(local.stdout) > 0
    for arguments in (("sim", "red", "blood"), ("show", "red", "--browser")):
        named = own_bench.run(*arguments)
        assert (named.returncode, named.stdout) == (1, "")
        assert "holds no network" in named.stderr


def test_a_local_graph_that_has_been_built_again_since_is_told(own_bench):
    def note():
        return own_bench.run("sim", "red", "blood", NEO4J_URI=None, NEO4J_PASSWORD=None).stderr

    own_bench.load(toy_network())
    assert "is not the one" not in note()
    own_bench.keep(toy_network(entry("ruby", "n", "red")))
    assert "is not the one that this machine has now" in note()


def test_a_kept_graph_that_is_edited_further_was_not_built_again(own_bench):
    edit = "MATCH (word:KozimaWord {network: $network}) SET word.significance = $value"
    own_bench.load(toy_network())
    own_bench.cypher(edit, value=0.25)
    with pytest.warns(KozimaWarning, match="so it is kept"):
        own_bench.load(toy_network())
    own_bench.cypher(edit, value=0.125, network=own_bench.kept())
    with warnings.catch_warnings(action="error"):
        Paradigme.open(own_bench.kept(), home=own_bench.home)


def test_a_wrong_name_starts_no_server(tmp_path):
    with pytest.raises(NetworkNotFoundError, match="no network 'typo'"):
        Database.prepare("typo", home=tmp_path)
    assert not LocalServer(tmp_path).has_data()
