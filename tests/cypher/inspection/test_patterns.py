"""Patterns saved in the graph."""

from concurrent.futures import ThreadPoolExecutor

import pytest

from kozima_graph import InputError, KozimaWarning, NewerFormatError, Paradigme
from kozima_graph.loader.linking.assembly import build_network
from kozima_graph.model.glosseme import Glosseme
from tests.fixtures.neo4j_networks import (
    MEANINGS,
    census_of,
    entry,
    network_of_meanings,
    random_network,
    toy_network,
)


def activate(bench, text):
    return Paradigme.open(network=bench.name, home=bench.home).activate(text)


def save(bench, name, text):
    pattern = activate(bench, text)
    bench.database.save_pattern(name, pattern, network=bench.name)
    return pattern


def read(bench, name):
    return bench.database.pattern(name, network=bench.name)


def listed(bench):
    return [(saved.name, saved.text) for saved in bench.database.patterns(network=bench.name)]


def test_a_pattern_keeps_its_leading_nodes_and_their_course(bench):
    bench.load(random_network(3, 400))
    pattern = save(bench, "p", "bababa")
    nodes = read(bench, "p").nodes
    activity = dict(zip(pattern.nodes, pattern.vector, strict=True))
    relative = dict(zip(pattern.nodes, pattern.relative, strict=True))
    by_activity = sorted(activity, key=activity.get, reverse=True)
    by_relative = sorted(relative, key=relative.get, reverse=True)
    assert {node.node for node in nodes} == {*by_activity[:100], *by_relative[:100]}
    assert [node.node for node in nodes[:100]] == by_activity[:100]
    for node in nodes:
        assert (node.activity, node.relative) == (activity[node.node], relative[node.node])
        assert node.rank == by_activity.index(node.node) + 1
        assert node.course == tuple(pattern.steps[:, pattern.nodes.index(node.node)])
    (summary,) = bench.database.patterns(network=bench.name)
    assert summary[:4] == ("p", "bababa", 10, len(nodes))


def test_a_pattern_keeps_the_activity_of_each_word_class(toy_bench):
    pattern = save(toy_bench, "p", "red wine")
    activity = dict(zip(pattern.nodes, pattern.vector, strict=True))
    total, adj, prep = sum(activity.values()), activity["red_1"], activity["of_1"]
    [[saved]] = toy_bench.cypher("MATCH (p:Pattern {network: $network}) RETURN p")
    assert saved["total_activity"] == pytest.approx(total)
    assert saved["word_classes"] == ["adj", "n", "prep"]
    assert saved["class_activity"] == pytest.approx([adj, total - adj - prep, prep])


def test_patterns_are_listed_replaced_and_deleted(toy_bench):
    odd = 'a\'}) `b` "$name" ../c'
    save(toy_bench, "drink", "blood")
    save(toy_bench, odd, "fire")
    assert listed(toy_bench) == [(odd, "fire"), ("drink", "blood")]
    save(toy_bench, "drink", "wine")
    assert listed(toy_bench) == [(odd, "fire"), ("drink", "wine")]
    for name in (odd, "drink"):
        toy_bench.database.delete_pattern(name, network=toy_bench.name)
    assert toy_bench.census() == census_of(toy_network())
    for command in (toy_bench.database.pattern, toy_bench.database.delete_pattern):
        with pytest.raises(InputError, match=r"No pattern 'drink'.*patterns list"):
            command("drink", network=toy_bench.name)


def test_a_pattern_survives_a_reload_with_the_nodes_that_remain(toy_bench):
    save(toy_bench, "p", "red wine")
    before = read(toy_bench, "p")
    toy_bench.database.load(toy_bench.name)
    assert read(toy_bench, "p") == before
    toy_bench.load(
        build_network(Glosseme((entry("ale", "n", "wine"), entry("wine", "n", "ale")))).network
    )
    rows = tuple(row if row.word == "wine" else row._replace(node="") for row in before.nodes)
    assert read(toy_bench, "p") == before._replace(nodes=rows)
    toy_bench.load(toy_network())
    assert read(toy_bench, "p") == before


def moves(bench, before):
    """The node that each row of the pattern `p` has now, by the node that it had."""
    after = read(bench, "p").nodes
    assert [(*row[2:], row.definition) for row in after] == [
        (*row[2:], row.definition) for row in before.nodes
    ]
    return {old.node: new.node for old, new in zip(before.nodes, after, strict=True)}


def test_a_pattern_follows_its_meanings_and_never_their_names(bench):
    bench.load(network_of_meanings())
    pattern = save(bench, "p", "doctor")
    before = read(bench, "p")
    same = {row.node: row.node for row in before.nodes}

    # The doctors change names, and degree_1 gets another meaning under its old id.
    other = {"scholar": MEANINGS["scholar"]} | MEANINGS | {"degree": ("degree", "of heat", "ill")}
    other["medic"] = ("doctor", *MEANINGS["medic"][1:])
    bench.load(network_of_meanings(other))
    changes = {"doctor_1": "doctor_2", "doctor_2": "doctor_1", "degree_1": ""}
    assert moves(bench, before) == same | changes
    assert "1 of the pattern's 7 rows have no node" in bench.run("patterns", "show", "p").stderr
    with pytest.raises(InputError, match="lacks"):
        bench.database.save_pattern("p", pattern, network=bench.name)

    # An id vouches for a definition that was only reworded, and degree_1 has its meaning back.
    bench.load(network_of_meanings(MEANINGS | {"ill": ("ill", "in need of any doctor", "medic")}))
    assert {row.node for row in read(bench, "p").nodes} == {*same}
    bench.load(network_of_meanings(other))
    bench.database.delete_pattern("p", network=bench.name)
    assert bench.census() == census_of(network_of_meanings(other))


def test_a_word_of_the_papers_shape_becomes_a_meaning_only_if_it_has_no_other(bench):
    doctor = entry("doctor", "n", MEANINGS["medic"][1], MEANINGS["scholar"][1])
    others = (entry(word, "n", MEANINGS[word][1]) for word in ("person", "degree"))
    physician = entry("physician", "n", MEANINGS["medic"][1])
    bench.load(build_network(Glosseme((doctor, physician, *others))).network)
    pattern = save(bench, "p", "doctor")
    before = read(bench, "p")
    bench.cypher("MATCH (w:KozimaWord {network: $network}) SET w.significance = 1")
    with pytest.warns(KozimaWarning, match="so it is kept"):
        bench.load(network_of_meanings())
    assert moves(bench, before) == {
        "doctor_1": "",
        "physician_1": "doctor_1",
        "person_1": "person_1",
        "degree_1": "degree_1",
    }
    with pytest.raises(InputError, match="lacks"):
        bench.database.save_pattern("p", pattern, network=bench.name)
    bench.database.unload(bench.kept())
    bench.database.unload(bench.name, with_patterns=True)
    assert bench.census() == (0, 0)


def test_a_pattern_keeps_its_context_and_how_its_words_were_read(toy_bench):
    paradigme = Paradigme.open(toy_bench.name, home=toy_bench.home)
    pattern = paradigme.activate("orange xyzzy bloodless", quiet=True, context="orange fruit")
    toy_bench.database.save_pattern("p", pattern, network=toy_bench.name)
    saved = read(toy_bench, "p")
    assert (saved.context, saved.words) == ("orange fruit", ("orange", "blood"))
    assert (saved.skipped, saved.guessed) == (("xyzzy",), ("bloodless as blood",))


def test_saves_that_meet_each_other_and_a_load_leave_whole_patterns(toy_bench):
    pattern, database = save(toy_bench, "model", "red"), toy_bench.database
    with ThreadPoolExecutor(4) as pool:
        loads = pool.submit(lambda: [database.load(toy_bench.name) for _ in range(3)])
        for save_one in [
            pool.submit(database.save_pattern, f"p{turn % 3}", pattern, network=toy_bench.name)
            for turn in range(30)
        ]:
            save_one.result()
        loads.result()
    assert [name for name, _ in listed(toy_bench)] == ["model", "p0", "p1", "p2"]
    assert {len(read(toy_bench, name).nodes) for name, _ in listed(toy_bench)} == {
        (pattern.vector > 0).sum()
    }


def test_a_pattern_of_another_network_replaces_nothing(toy_bench):
    save(toy_bench, "p", "red")
    toy_bench.keep(random_network(2, 20))
    with pytest.raises(InputError, match="lacks"):
        save(toy_bench, "p", "bababa")
    assert listed(toy_bench) == [("p", "red")]


def test_unload_takes_patterns_only_when_told_to(toy_bench):
    save(toy_bench, "p", "red")
    with pytest.raises(InputError, match="--with-patterns"):
        toy_bench.database.unload(toy_bench.name)
    assert listed(toy_bench) == [("p", "red")]
    toy_bench.database.unload(toy_bench.name, with_patterns=True)
    assert toy_bench.census() == (0, 0)


def test_a_newer_pattern_is_neither_read_nor_replaced(toy_bench):
    save(toy_bench, "p", "red")
    toy_bench.cypher("MATCH (p:KozimaPattern {network: $network}) SET p.format = 3")
    with pytest.raises(NewerFormatError, match="pattern 'p'"):
        read(toy_bench, "p")
    with pytest.raises(NewerFormatError, match="Upgrade"):
        save(toy_bench, "p", "wine")
    assert listed(toy_bench) == [("p", "red")]


def test_a_pattern_needs_a_name(toy_bench):
    with pytest.raises(InputError, match="cannot name a pattern"):
        save(toy_bench, " ", "red")
