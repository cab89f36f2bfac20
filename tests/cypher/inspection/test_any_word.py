"""On a network of meanings, `show` and the queries for Browser open on any word and any sense."""

import csv

import pytest

from kozima_graph import KozimaWarning, UnknownWordError
from tests.fixtures.neo4j_networks import MEANINGS, network_of_meanings

MEDIC, SCHOLAR, GAME, DOLL = (MEANINGS[m][1] for m in ("medic", "scholar", "*game", "*doll"))
NAMES_OF_THE_MEDIC = ["physician", "physician.n.01", "doctor.n.01", "doctor:medic", "doctor_1"]


@pytest.fixture(scope="module")
def bench(module_bench):
    module_bench.load(network_of_meanings())
    module_bench.load(network_of_meanings(), f"{module_bench.name} with the same words")
    return module_bench


def show(bench, word):
    return bench.database.show(word, network=bench.name)


def ask(bench, query, word, other="clinic", size=9):
    values = {"network": bench.name, "word": word, "other": other, "size": size}
    return bench.database.query(f"explore.{query}", **values)


def drawn(rows):
    return {node["name"] for row in rows for node in row["path"].nodes if "name" in node}


def test_show_gives_every_meaning_in_the_dictionarys_order(bench):
    nodes = show(bench, "Doctor")
    assert [(n.name, n.meaning, n.senses, n.words, n.referant[0].definition) for n in nodes] == [
        ("doctor_1", "doctor_1", ("doctor.n.01",), ("doctor", "physician"), MEDIC),
        ("doctor_2", "doctor_2", ("doctor.n.02",), ("doctor",), SCHOLAR),
        (None, "doctor_3", ("doctor.n.03",), ("doctor",), GAME),
    ]
    links = nodes[1].referant[0].links
    assert [(link.node, link.phrase) for link in links] == [
        ("person_1", "of person"),
        ("degree_1", "of degree"),
    ]
    with pytest.warns(DeprecationWarning, match="rare_senses is retired"):
        assert nodes[0].rare_senses == ()


@pytest.mark.parametrize("word", NAMES_OF_THE_MEDIC)
def test_a_synonym_or_a_sense_opens_on_its_one_meaning(bench, word):
    assert [node.name for node in show(bench, word)] == ["doctor_1"]
    assert [row["definition"] for row in ask(bench, "meanings", word)] == [MEDIC]
    assert [row["target"] for row in ask(bench, "referant", word)] == [
        *("person_1", "heal_1", "ill_1")
    ]
    assert {row["source"] for row in ask(bench, "refere", word)} == {"heal_1", "ill_1", "clinic_1"}
    around = {"doctor_1", "person_1", "heal_1", "ill_1", "clinic_1"}
    around |= {"physician.n.01"} if "physician" in word else set()
    assert drawn(ask(bench, "summary", word)) == drawn(ask(bench, "neighbourhood", word)) == around
    assert ask(bench, "paths", word)[0]["words"] == ["clinic_1", "doctor_1"]
    assert [row["node"] for row in ask(bench, "shared", word)] == ["heal_1"]


@pytest.mark.parametrize("word", ["puppet", "doll.n.01", "puppet:doll", "doll_1"])
def test_a_word_with_no_node_opens_on_the_nodes_that_define_it(bench, word):
    assert [(node.name, node.meaning) for node in show(bench, word)] == [(None, "doll_1")]
    (meaning,) = ask(bench, "meanings", word)
    assert (meaning["is_node"], meaning["words"], meaning["definition"]) == (
        *(False, ["doll", "puppet"], DOLL),
    )
    assert [tuple(row.values()) for row in ask(bench, "referant", word)] == [
        ("doll_1", 1, None, "head", None, "person_1")
    ]
    for query in ("summary", "neighbourhood"):
        assert drawn(ask(bench, query, word)) - {"puppet.n.01"} == {"doll_1", "person_1"}
    assert ask(bench, "paths", word, "ill")[0]["words"] == ["person_1", "ill_1"]
    assert [row["node"] for row in ask(bench, "shared", word, "heal")] == ["ill_1"]


def test_a_picture_has_every_meaning_and_the_ties_of_the_commonest(bench):
    """The links of doctor_2 are the thicker, since it has fewer."""
    for query in ("summary", "neighbourhood"):
        names = drawn(ask(bench, query, "doctor", size=1))
        assert {"doctor_1", "doctor_2", "doctor_3"} < names
        assert "degree_1" not in names
    assert [row["sense"] for row in ask(bench, "meanings", "doctor")] == [
        *("doctor.n.01", "doctor.n.02", "doctor.n.03")
    ]


def test_a_neighbourhood_says_how_the_word_leads_to_its_meaning(bench):
    nodes, relationships = bench.database.neighbourhood("puppet", network=bench.name)
    labels = {node.id: (node.label, node.properties["headword"]) for node in nodes}
    assert sorted(labels.values()) == [
        ("ExtraWord", "doll"),
        ("Sense", "puppet"),
        ("Word", "person"),
    ]
    assert [(labels[a][1], kind, labels[b][1]) for a, kind, b in relationships] == [
        ("puppet", "MEANS", "doll")
    ]


def test_a_form_or_a_sense_that_the_word_lacks_is_told(bench):
    with pytest.warns(KozimaWarning, match="'physicians' is read as 'physician'"):
        assert [node.name for node in show(bench, "physicians")] == ["doctor_1"]
    with pytest.warns(KozimaWarning, match="'doctor.n.09' is guessed to be 'doctor'"):
        assert len(show(bench, "doctor.n.09")) == 3
    with pytest.raises(UnknownWordError, match=r"has no word 'xyzzy\.n\.01'"):
        show(bench, "xyzzy.n.01")


def test_the_command_lists_the_meanings_before_their_figures(bench):
    printed = bench.run("show", "doctor").stdout
    assert printed.splitlines()[:7] == [
        ";; 3 meanings",
        f";;   doctor.n.01  doctor_1  {MEDIC}",
        f";;   doctor.n.02  doctor_2  {SCHOLAR}",
        f";;   doctor.n.03  doctor_3  {GAME}",
        "",
        "(doctor_1 (n) 0.500000  ;; headword, word-class, and significance",
        "  ;; doctor.n.01: doctor, physician",
    ]
    first, *_ = csv.DictReader(
        bench.run("show", "physician", "--format", "csv").stdout.splitlines()
    )
    assert [first[field] for field in ("other", "phrase", "meaning", "ids")] == [
        *("person_1", "of person", "doctor_1", "physician.n.01")
    ]
