"""What the nodes of a bundled network hold, and what becomes of the rest."""

import gzip

import pytest

from kozima_graph import Paradigme, build
from kozima_graph.language.languages.function_words import function_words
from kozima_graph.loader.formats.wordnets.princeton import wordnet_folder
from kozima_graph.loader.linking.assembly import Recipe, build_network
from kozima_graph.loader.sources.local import local_snapshot
from tests.fixtures.dictionaries import built
from tests.loader.formats.reading import read

TEXT = """
(cat n ((pet) (fur, aspirin) :origins (definition example) :uses 30)
  ((drug) :sense C:2) ((fur) :uses 9))
(pet n (cat fur)) (fur n (pet cat)) (drug n (aspirin)) (aspirin n (drug))
"""
APART = """(cat n ((pet) :uses 1)) (cat n ((drug) :sense C:2 :weight 0) :extra true)
(pet n (cat)) (drug n (aspirin)) (aspirin n (drug))"""


def test_a_rare_sense_is_kept_apart_and_a_stray_goes(tmp_path):
    """(1 / 31)^0.85 is under 0.3, and (10 / 31)^0.85 is over it."""
    network = build_network(read(tmp_path / "d", TEXT), Recipe(cleaned=True)).network
    node, aside = (entry for entry in network.glosseme().entries if entry.headword == "cat")
    assert [(unit.head, unit.dets) for unit in node.units] == [("pet", ("fur",)), ("fur", ())]
    assert aside.extra
    assert [(unit.head, unit.sense, unit.weight) for unit in aside.units] == [("drug", "C:2", 0)]


def test_a_sense_that_is_apart_lights_nothing_until_a_context_calls_on_it(tmp_path):
    paradigme = built(tmp_path, APART)
    assert paradigme.similarity("cat", "drug") == 0
    assert paradigme.similarity("cat", "drug", context=("aspirin", None)) > 0
    assert paradigme.senses("cat aspirin")[0][4:6] == (2, "C:2")
    assert "cat" in dict(paradigme.find("drug"))
    paradigme.export_glosseme(tmp_path / "out")
    build(tmp_path / "out", "again", home=tmp_path)
    assert Paradigme.open("again", home=tmp_path).similarity("cat", "drug") == 0


@pytest.mark.parametrize(
    "choice", [{"size": 10}, {"vocabulary": ["cat", "drug"]}, {"vocabulary": ["pet", "drug"]}]
)
def test_it_stays_apart_however_the_nodes_are_chosen(tmp_path, choice):
    paradigme = built(tmp_path, APART, **choice)
    assert paradigme.similarity("cat", "drug") == 0
    assert paradigme.senses("cat")[0][4:7] == (1, "", "pet")


@pytest.mark.parametrize(
    ("word", "strays"),
    [
        ("teacher", "mistress concubine"),
        ("cat", "kat"),
        ("dog", "frankfurter"),
        ("phone", "aspirin"),
        ("homework", "decrease diminish"),
    ],
)
def test_first_screens(wordnet, word, strays):
    shown = [row.word for row in (*wordnet.activate(word).top(20), *wordnet.most_similar(word))]
    assert not set(strays.split()) & set(shown)


def test_no_sense_of_wordnet_is_lost(wordnet, bundled_home):
    """Function words have entries of our own, and `ice-axe` and `ice axe` share one."""
    kept = set(local_snapshot("wordnet", home=bundled_home).network.dictionary.unit_senses)
    with gzip.open(wordnet_folder() / "index.sense.gz", "rt") as lines:
        lost = {key.partition("%")[0] for key, *_ in map(str.split, lines) if key not in kept}
    assert len(kept) > 200_000
    assert set(filter(str.isalpha, lost)) - function_words().keys() == {"am", "are"}


def test_a_chain_that_changes_a_words_sense_is_not_shown(tmp_path):
    text = """(bank n ((shore) :sense B:1) ((firm) :sense B:2))
    (shore n (water)) (water n (shore)) (firm n (money)) (money n (firm))"""
    found = built(tmp_path, text).explain("water", "money", "overlap")
    assert found.score > 0
    assert (found.chains, found.other_chains) == ((), 1)
    assert found.changing_sense > 0.5


@pytest.mark.parametrize("measure", ["sigma", "overlap"])
@pytest.mark.parametrize(
    ("a", "b", "homonym"),
    [("river", "money", "bank"), ("baseball", "cave", "bat"), ("season", "coil", "spring")],
)
def test_no_chain_crosses_a_homonym(wordnet, measure, a, b, homonym):
    chains = wordnet.explain(a, b, measure).chains
    assert homonym not in {node.rpartition("_")[0] for chain in chains for node in chain.nodes}
    assert wordnet.explain(a, homonym, measure).chains
