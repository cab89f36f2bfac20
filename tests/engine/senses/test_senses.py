"""Senses, contexts, everyday neighbours and percentiles."""

import csv
import io
import pickle
import unicodedata
from itertools import permutations, product
from statistics import median

import pytest

from kozima_graph import InputError, KozimaWarning
from kozima_graph.files import read_pairs
from tests.fixtures.commands import run
from tests.fixtures.dictionaries import built

RIVER = "We sat on the grassy bank of the river and watched the fish."
MONEY = "She went to the bank to deposit her money and ask for a loan."
TOY = """
(bank n ((shore) (of river water) :sense B:1) ((firm) (money loan) :sense B:2))
(bank v ((save money) :sense B:3))
(river n (water shore)) (water n (river)) (shore n (river water)) (café n (water))
(money n (loan firm)) (loan n (money)) (firm n (money loan)) (save v (money))
("river bed" n (river)) (bed n (shore)) (the det (the)) (of prep (of)) (they pron (they))
"""


@pytest.fixture(scope="module")
def toy_home(tmp_path_factory):
    return tmp_path_factory.mktemp("senses")


@pytest.fixture(scope="module")
def toy(toy_home):
    return built(toy_home, TOY)


@pytest.mark.parametrize(
    ("text", "sense"),
    [("the bank of the river", "B:1"), ("the bank, the loan", "B:2"), ("they bank money", "B:3")],
)
def test_the_words_around_choose_the_sense(toy, text, sense):
    assert toy.senses(text)[0].sense == sense


def test_with_nothing_around_the_ranks_decide(toy):
    (row,) = toy.senses([("bank", "n")])
    assert row[:7] == (0, 1, "bank", "n", 1, "B:1", "shore; of river water")
    assert row.score == pytest.approx(1 / (1 + 2**-0.2))


@pytest.mark.parametrize("form", ["NFC", "NFD"])
def test_offsets_are_into_the_text_as_given(toy, form):
    text = unicodedata.normalize(form, "🙂 Œ… the  CAFÉ,\r\nriver-beds; Banks!")
    with pytest.warns(KozimaWarning, match="œ"):
        rows = toy.senses(text)
    spelt = [unicodedata.normalize("NFC", text[row.start : row.end]) for row in rows]
    assert spelt == ["CAFÉ", "river-beds", "Banks"]
    assert [row.word for row in rows] == ["café", "river bed", "bank"]


@pytest.mark.parametrize("tag", ["v", "VERB", "VBD"])
def test_a_tag_decides_the_class(toy, tag):
    rows = toy.senses([("the", None), ("bank", tag), (",", "."), ("river_bed", None)])
    assert [(row.start, row.word_class) for row in rows] == [(1, "v"), (3, "n")]


@pytest.mark.parametrize("tag", ["n", "NOUN", "NNS", "NNPS"])
def test_each_name_of_a_noun(toy, tag):
    assert [row.word_class for row in toy.senses([("bank", tag)])] == ["n"]


@pytest.mark.parametrize("wrong", [["bank", "river"], 7, [("bank", 1)], None])
def test_what_is_no_text_and_no_tagged_list_is_refused(toy, wrong):
    with pytest.raises(InputError, match="lemmas with their tags"):
        toy.senses(wrong)


def test_a_long_text_is_read_the_same_in_any_pieces(toy, monkeypatch):
    text = "the bank of the river, water, shore. " * 9 + "money, loan, the bank, firm. " * 9
    whole = toy.senses(text)
    monkeypatch.setattr("kozima_graph.engine.senses.plausibility._WORDS_AT_ONCE", 5)
    assert [row.score for row in toy.senses(text)] == pytest.approx([row.score for row in whole])


@pytest.fixture(scope="module")
def rings(tmp_path_factory):
    """The two senses of `ring` have the same content words, so no topic tells them apart."""
    text = """(ring n ((sound) :sense R:1) ((sound) (the ring of) :sense R:2))
    (sound n (ring)) (the det (the)) (of prep (of)) (a det (a))"""
    return built(tmp_path_factory.mktemp("rings"), text)


@pytest.mark.parametrize(
    ("text", "sides"),
    [("a ring", 0), ("the ring", 1), ("a ring of", 1), ("The rings of", 2), ("the, ring, of", 0)],
)
def test_each_neighbour_that_the_unit_has_too_triples_a_sense(rings, text, sides):
    odds = 2**-0.2 * 3**sides
    (row,) = rings.senses(text)
    assert row.sense == ("R:2" if sides else "R:1")
    assert row.score == pytest.approx(max(odds, 1) / (odds + 1))


def test_a_word_tends_to_keep_its_sense(rings):
    alone, beside = (odds / (odds + 1) for odds in (2**-0.2, 2**-0.2 * 9))
    second, first = (alone * (alone + beside)) ** 0.5, ((1 - alone) * (2 - alone - beside)) ** 0.5
    row, _ = rings.senses([("ring", "n"), (",", "."), ("the", "det"), ("ring", "n"), ("of", "in")])
    assert (row.sense, row.score) == ("R:2", pytest.approx(second / (first + second)))


def test_no_content_word_gives_no_row(rings):
    assert rings.senses("of the") == rings.senses([]) == []


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("She can open a can.", "open.v can.n"),
        ("We like it.", "like.v"),
        ("It swims like a fish.", "swim.v fish.n"),
        ("The mines are here.", "mine.n here.adv"),
        ("Many doctors have other ideas about it.", "many.adj doctor.n other.adj idea.n"),
        ("Most doctors do.", "most.adj doctor.n"),
    ],
)
def test_a_function_word_gets_a_row_only_in_an_open_class(wordnet, text, words):
    assert [f"{row.word}.{row.word_class}" for row in wordnet.senses(text)] == words.split()


def test_a_rare_use_as_a_pronoun_hides_no_noun(tmp_path):
    text = """(man n ((person) :uses 9)) (man pron (person)) (person n (man)) (the det (the))"""
    assert [row.word_class for row in built(tmp_path, text).senses("the man")] == ["n"]


def test_wordnets_own_keys(wordnet):
    for text, key in ((RIVER, "bank%1:17:01::"), (MONEY, "bank%1:14:00::")):
        assert {row.word: row.sense for row in wordnet.senses(text)}["bank"] == key
    (_, mouse, _) = wordnet.senses("Click the mouse on the computer screen.")
    assert mouse.sense == "mouse%1:06:00::"


@pytest.mark.parametrize("measure", ["sigma", "overlap"])
def test_bank_is_near_river_or_near_money(wordnet, measure):
    for context, near, far in ((RIVER, "river", "money"), (MONEY, "money", "river")):
        scores = [wordnet.similarity("bank", w, measure, context=context) for w in (near, far)]
        assert scores[0] > 2 * scores[1]
        found = wordnet.explain("bank", near, measure, context=context)
        assert found.score == scores[0]
        assert context[slice(*found.senses[0][0][:2])] == "bank"
        for words in (
            [row.word for row in wordnet.activate("bank", context=context).top(40)],
            [row.word for row in wordnet.most_similar("bank", 15, everyday=True, context=context)],
        ):
            assert far not in words


def test_a_mark_says_which_of_two_is_meant(toy):
    context = (
        "river, shore, the bank, water. " + "money, loan, firm. " * 3 + "the <b>bank</b>, loan"
    )
    (sense,), _ = toy.explain("bank", "loan", context=(context, None)).senses
    assert sense.start == context.rindex("bank")


def test_a_context_makes_no_other_word_of_the_query(wordnet):
    (sense,), _ = wordnet.explain("leave", "go", context=("The leaves of the tree", None)).senses
    assert sense.word == "leave"


def test_a_context_that_says_nothing_is_told(toy):
    with pytest.warns(KozimaWarning, match="context was not used for 'bank'"):
        score = toy.similarity("bank", "river", context=("the bank", None))
    assert score == toy.similarity("bank", "river")
    (row,) = toy.similarities([("bank", "river", "the bank", "")])
    assert (row.score, row.note, type(row.a)) == (score, "context not used", str)
    with pytest.raises(InputError, match="or a pair of texts"):
        toy.similarity("bank", "river", context=["a", "b", "c"])


def test_a_table_with_contexts_gives_the_single_scores(toy, tmp_path):
    rows = [("bank", "money", c, d) for c, d in (("river", ""), ("loan", ""), ("", ""))]
    table = tmp_path / "pairs.csv"
    table.write_text("word1,word2,context1,context2\n" + "\n".join(map(",".join, rows)))
    singles = [toy.similarity(*row[:2], "overlap", context=row[2:]) for row in rows]
    assert singles[0] < singles[1]
    assert singles[2] not in singles[:2]
    for pairs in (table, rows, pickle.loads(pickle.dumps(list(read_pairs(table))))):
        assert [row.score for row in toy.similarities(pairs, "overlap")] == singles


@pytest.mark.parametrize("measure", ["sigma", "overlap"])
def test_a_percentile_is_the_share_of_pairs_that_score_lower(toy, measure):
    """This dictionary is so small that the sample is every pair of its content words."""
    words = ["bank", "river", "water", "shore", "café", "money", "loan", "firm", "save", "bed"]
    every = [toy.similarity(a, b, measure) for a, b in permutations(words, 2)]
    for a, b in (("money", "loan"), ("river", "save"), ("bank", "shore")):
        lower = sum(score < toy.similarity(a, b, measure) for score in every)
        assert toy.percentile(a, b, measure) == lower / len(every)
        assert toy.explain(a, b, measure).percentile == lower / len(every)


@pytest.mark.parametrize("measure", ["sigma", "overlap"])
def test_texts_are_set_beside_texts(wordnet, measure):
    hammer = "I have a hammer."
    assert wordnet.percentile(hammer, "Take some nails.", measure) > 0.95
    assert wordnet.percentile(hammer, "Take some apples.", measure) < 0.9


def test_an_extra_word_is_not_above_chance_for_its_long_definition(wordnet):
    pairs = product(["tax", "spoon", "vote", "rain"], ["aardvark", "xylophone", "isotherm"])
    assert 0.2 < median(wordnet.percentile(a, b) for a, b in pairs) < 0.8


@pytest.mark.parametrize("score", ["x", float("nan"), [1, 2], -1])
def test_a_percentile_takes_only_a_score(toy, score):
    with pytest.raises(InputError, match="number from 0 to 1"):
        toy.percentile("bank", "river", score=score)


def test_everyday_neighbours_in_wordnet(wordnet):
    def near(word):
        return {row.word for row in wordnet.most_similar(word, everyday=True)}

    assert "dumbass" not in near("hammer")
    assert "shrimp" in near("prawn")
    assert len({"gray", "grey"} & near("black")) == 1
    assert "km" not in near("mile")


def test_everyday_neighbours(tmp_path):
    text = """(pet n (dog puppy puppies bitch cur mutt cynophile the))
    (dog n (pet)) (puppy n (pet)) (puppies n (pet)) (bitch n (pet)) (cynophile n (pet))
    (cur n ((pet) :labels (derogatory))) (mutt n ((pet) :definition "offensive term for a pet"))
    (the det (pet))"""
    counts = dict.fromkeys(["pet", "dog", "puppy", "puppies", "bitch", "cur", "mutt", "the"], 9000)
    paradigme = built(tmp_path, text, frequencies=counts | {"cynophile": 1}, corpus_size=10**8)
    rows = paradigme.most_similar("pet", everyday=True)
    assert sorted(word[:4] for word, _ in rows) == ["dog", "pupp"]
    assert all(score == paradigme.similarity("pet", word, "overlap") for word, score in rows)
    assert {"cur", "cynophile"} < dict(paradigme.most_similar("pet")).keys()


def test_the_commands(toy, toy_home):
    def rows(*arguments):
        done = run(toy_home, *arguments, "--network", "mine", "--format", "csv")
        return list(csv.DictReader(io.StringIO(done.stdout)))

    assert [row["sense"] for row in rows("senses", "the bank, the loan")] == ["B:2", ""]
    (row,) = rows(
        "sim", "bank", "bank", "--context", "river", "--context-b", "loan", "--percentile"
    )
    context = "river", "loan"
    assert float(row["score"]) == pytest.approx(toy.similarity("bank", "bank", context=context))
    assert float(row["percentile"]) == pytest.approx(
        toy.percentile("bank", "bank", context=context)
    )
    shown = run(toy_home, "explain", "bank", "water", "--context", "river", "--network", "mine")
    assert "In its context, “bank” means: shore; of river water" in shown.stdout
    assert "% of random pairs" in shown.stdout
