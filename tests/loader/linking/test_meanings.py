"""A node is one meaning: small dictionaries whose right links can be read off, and WordNet."""

import json
from collections import Counter

import numpy as np
import pytest

from kozima_graph import InputError, KozimaWarning, Paradigme, build
from kozima_graph.language.languages.offence import is_listed
from kozima_graph.loader.sources.local import local_snapshot
from kozima_graph.model.glosseme import ORIGINS
from kozima_graph.model.network import owners_of
from tests.fixtures.commands import run
from tests.fixtures.dictionaries import built, glosseme_text, random_dictionary
from tests.fixtures.literal import Literal
from tests.fixtures.neo4j_networks import contents

BANKS = """(:by-meaning true)
(bank n ((land) (beside a river or water) :sense B:1) ((firm) (that lends money) :sense B:2))
(levee n ((bank) (that holds river water)))
(teller n ((clerk) (who counts money in a bank)))
(river n ((water) :meaning R)) (stream n ((water) :meaning R))
(water n ((liquid) (water in a river) (money for water) :origins (definition definition example)))
("river bank" n ((land) (river water))) (heron n ((bird) (of the river bank and water)))
(drought n ((season) (without water))) (waterless adj ((without water)))
(money n (coins)) (coins n (money)) (land n (zzz)) (firm n (zzz)) (clerk n (zzz)) (liquid n (zzz))
(bird n ((zzz) :definition "wings")) (season n (zzz)) (without prep (zzz)) (the det (zzz))
"""
LATER = """(:by-meaning true)
(bank n ((firm) (that keeps money and coins for a heron)) ((row) (of keys)))
(row n (keys)) (keys n (row))
"""


def links_of(network, name):
    units = network.dictionary.units(list(network.names).index(name))
    links = range(network.link_starts[units.start], network.link_starts[units.stop])
    return [(network.link_phrases[at], network.names[network.link_targets[at]]) for at in links]


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    home = tmp_path_factory.mktemp("meanings")
    built(home, BANKS)
    (home / "later.txt").write_text(LATER)
    build([home / "dictionary.txt", home / "later.txt"], "both", home=home)
    return home


@pytest.fixture(scope="module")
def banks(home):
    return Paradigme.open("mine", home=home)


@pytest.mark.parametrize(
    ("node", "links"),
    [
        ("levee_1", [("bank", "bank_1"), ("river", "river_1"), ("water", "water_1")]),
        ("teller_1", [("clerk", "clerk_1"), ("money", "money_1"), ("bank", "bank_2")]),
        ("heron_1", [("bird", "bird_1"), ("river bank", "river_bank_1"), ("water", "water_1")]),
        ("water_1", [("liquid", "liquid_1"), ("river", "river_1")]),  # not itself, nor its example
        ("drought_1", [("season", "season_1")]),
        ("waterless_1", [("water", "water_1")]),  # it says nothing else
    ],
)
def test_a_link_goes_to_the_sense_that_is_meant_and_records_its_phrase(home, node, links):
    assert links_of(local_snapshot("mine", home=home).network, node) == links


def test_a_rare_adverb_of_a_definition_is_no_link_but_a_common_adjective_is(bundled_home):
    network = local_snapshot("wordnet", home=bundled_home).network
    linked = dict(links_of(network, "tomato_1"))  # mildly acid red or yellow pulpy fruit ...
    assert {"red", "yellow", "fruit"} <= {*linked}
    assert "mildly" not in linked
    assert "hammered" in dict(links_of(network, "nail_3"))  # a verb that is named after a tool


def test_a_minor_sense_of_a_later_dictionary_stays_an_entry_of_its_own(tmp_path):
    first = "(:by-meaning true) (lend v (give money briefly)) (money n (zzz)) (give v (zzz))"
    for name, fields, count in ("usual", "", 1), ("minor", ":weight 0.2", 2):
        (tmp_path / "first.txt").write_text(first)
        (tmp_path / "later.txt").write_text(f"(lend v ((give money) {fields}))")
        build([tmp_path / "first.txt", tmp_path / "later.txt"], name, home=tmp_path)
        senses = Paradigme.open(name, home=tmp_path).entries("lend")
        assert len({sense.node for sense in senses}) == count


def test_a_noun_is_no_function_word_for_one_odd_use_in_a_closed_class(tmp_path):
    entries = "(man n (adult male)) (man pron (one)) (like v (enjoy)) (like prep (as))"
    index = built(tmp_path, f"(:language en) {entries}")._engine.reader.lexicon.index
    assert (index.is_function_word("man"), index.is_function_word("like")) == (False, True)


def test_activity_does_not_leave_a_word_by_another_sense(banks):
    assert banks.similarity("levee", "coins") == 0
    assert min(banks.similarity("bank", "coins"), banks.similarity("bank", "levee")) > 0


def test_words_of_one_meaning_have_one_node(banks):
    assert banks.activate("stream").top(1)[0].node == "river_1"
    assert banks.similarity("stream", "river", "overlap") == 1


@pytest.mark.parametrize("name", ["bank.n.02", "B:2", "bank_2"])
@pytest.mark.parametrize("measure", ["sigma", "overlap"])
def test_a_sense_stands_in_place_of_a_word(banks, name, measure):
    assert banks.similarity(name, "levee", measure) == 0 < banks.similarity(name, "coins", measure)
    assert banks.similarity(f"the ({name})?", "levee", measure) == 0
    row = banks.senses(f"river water {name}, levee")[2]
    assert (row.sense, row.start, row.end) == ("B:2", 12, 12 + len(name))
    assert [sense.sense for sense in banks.entries(name)] == ["B:2"]


def test_define_lists_the_senses_of_a_word(home, banks):
    rows = [(one.id, one.sense, one.node, one.definition) for one in banks.entries("banks")]
    assert rows == [
        ("bank.n.01", "B:1", "bank_1", "land; beside a river or water"),
        ("bank.n.02", "B:2", "bank_2", "firm; that lends money"),
    ]
    assert Counter(one.word for one in banks.entries()).most_common(1) == [("bank", 2)]
    shown = run(home, "define", "stream", "--network", "mine").stdout.splitlines()
    assert shown[1].split(None, 2) == ["stream.n.01", "river_1", "water [also: river]"]
    lines = run(home, "define", "bank", "--network", "mine", "--format", "json").stdout.splitlines()
    assert [json.loads(line)["sense"] for line in lines] == ["B:1", "B:2"]


@pytest.mark.parametrize(
    ("word", "cause"),
    [
        ("money land", "not a single word"),
        ("bnak", "Did you mean bank"),
        ("wings", "does not define"),
    ],
)
def test_what_define_cannot_list_is_named(banks, word, cause):
    with pytest.raises(InputError, match=cause):
        banks.entries(word)


def test_a_later_sense_joins_the_meaning_that_it_matches_or_becomes_an_entry(home):
    both, network = Paradigme.open("both", home=home), local_snapshot("both", home=home).network
    assert [(one.source, one.node) for one in both.entries("bank")] == [
        ("dictionary", "bank_1"),
        ("dictionary", "bank_2"),
        ("later", "bank_2"),
        ("later", "bank_3"),
    ]
    assert {"coins", "heron"} & dict(links_of(network, "bank_2")).keys() == {"coins"}
    assert "heron" in dict(both.most_similar("bank_2", 20))  # an aside still counts for `overlap`


@pytest.mark.parametrize("name", ["mine", "both"])
def test_an_export_builds_the_same_network(home, tmp_path, name):
    Paradigme.open(name, home=home).export_glosseme(tmp_path / "out")
    build(tmp_path / "out", "again", home=tmp_path)
    first, second = local_snapshot(name, home=home), local_snapshot("again", home=tmp_path)
    assert contents(first.network) == contents(second.network)


def test_a_word_that_no_entry_defines_is_not_reported_as_resolved(tmp_path):
    (tmp_path / "d").write_text(
        '(:by-meaning true) (cat n ((furry pet) :definition "furry pet")) (pet n (cat))'
    )
    report = build(tmp_path / "d", "d", home=tmp_path)
    assert (report.resolved, report.unresolved) == (pytest.approx(2 / 3), ("furry",))


def test_a_reference_that_leads_nowhere_is_told(tmp_path):
    with pytest.warns(KozimaWarning, match="1 of the references.*'pte'"):
        built(
            tmp_path,
            "(:by-meaning true) (cat n ((pet) :references ((pet pte related)))) (pet n (cat))",
        )


def test_the_meaning_of_an_extension_leads(home, tmp_path):
    built(tmp_path, BANKS)
    (tmp_path / "own.csv").write_text("word,definition\nbank,a bird of a season\n")
    build(tmp_path / "own.csv", "extended", extend="mine", home=tmp_path)
    extended = Paradigme.open("extended", home=tmp_path)
    assert extended.entries("bank")[0].source == "own"
    assert extended.similarity("bank", "bird") > extended.similarity("bank", "land") > 0


@pytest.mark.parametrize("seed", range(2))
def test_sigma_follows_the_appendices_where_each_word_has_one_meaning(tmp_path, seed):
    """Each word's senses are the units of one meaning, and no unit names its own word."""
    entries, counts = random_dictionary(seed)
    entries = [
        (
            word,
            "n",
            [
                [[w for w in part if w != word] + [f"zz{at}"] for part in unit]
                for at, unit in enumerate(units)
            ],
        )
        for word, word_class, units in entries
        if word_class == "n"
    ]
    text = "\n".join(
        glosseme_text([(word, "n", [])])[:-1]
        + "".join(
            f" ({' '.join('(' + ' '.join(part) + ')' for part in unit)} :meaning {word})"
            for unit in units
        )
        + ")"
        for word, _, units in entries
    )
    paradigme = built(tmp_path, f"(:by-meaning true)\n{text}", frequencies=counts)
    literal = Literal(entries, counts, sum(counts.values()))
    for word in counts:
        assert paradigme.similarity("babi", word) == pytest.approx(literal.sigma(["babi"], [word]))


def test_wordnet_has_no_link_from_an_example_or_to_the_node_itself(wordnet, bundled_home):
    network = local_snapshot("wordnet", home=bundled_home).network
    sources = owners_of(network.unit_starts)[owners_of(network.link_starts)]
    assert not np.any(sources == network.link_targets)
    assert ORIGINS.index("example") not in network.link_origins
    assert all(network.link_phrases)
    assert not any(map(is_listed, list(network.dictionary.keys)[: network.node_count]))


@pytest.mark.parametrize(
    ("word", "strays"),
    [
        ("coffee", "Jakarta Java"),
        ("doctor", "mV millivolt Maryland"),
        ("chair", "fry"),
        ("teacher", "dodge inoculate"),
        ("kitchen", "party"),
        ("apple", "empire"),
        ("dog", "probably"),
    ],
)
def test_no_stray_comes_through_another_sense_or_an_example(wordnet, word, strays):
    found = [row.word for row in wordnet.activate(word).top(12)]
    found += dict(wordnet.most_similar(word, everyday=True))
    assert set(strays.split()).isdisjoint(found)


def test_a_word_that_is_also_a_form_keeps_its_own_reading(wordnet):
    (tool,) = wordnet.entries("saw.n.02")
    assert (tool.sense, tool.definition[:9]) == ("saw%1:06:00::", "hand tool")
    assert wordnet.entries("saw%1:06:00::") == [tool]
    assert {"saw", "see"} <= {sense.word for sense in wordnet.entries("saw")}
    assert wordnet.percentile("saw", "hammer", "overlap") > 0.95
    assert wordnet.activate("won").top(1)[0].word == "win"


def test_a_context_only_chooses_senses(wordnet):
    context = "the bank and the mouse"
    assert wordnet.similarity("bank", "mouse", "overlap", context=context) < 0.05
    with pytest.warns(KozimaWarning, match="mouse"):
        wordnet.similarity("mouse", "cat", context=("We sat by the river and fished.", None))


@pytest.mark.parametrize(
    ("text", "word", "word_class"),
    [
        ("The bat flew out of the cave", "fly", "v"),
        ("I want to book a table", "book", "v"),
        ("They hoped that it would cure him", "cure", "v"),
        ("We rowed past the reeds", "reed", "n"),
    ],
)
def test_the_words_on_both_sides_choose_the_word_class(wordnet, text, word, word_class):
    assert (word, word_class) in [(row.word, row.word_class) for row in wordnet.senses(text)]
