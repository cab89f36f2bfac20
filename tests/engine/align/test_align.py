"""`align` gives each word its best partner, and counts contradictions against a match."""

import json
from itertools import combinations

import pytest

from kozima_graph import InputError, Paradigme, Settings
from tests.fixtures.commands import run
from tests.fixtures.dictionaries import built

pytestmark = pytest.mark.filterwarnings("ignore::kozima_graph.KozimaWarning")
# No two of these words share a word of a definition, and all are equally rare.
APART = "word,definition\nbaba,bibi\ndodo,dudu\nfifi,fafa\ngugu,gigi\nnot,kiki\n"
SENTENCES = [
    "A man is playing the guitar.",
    "A man is not playing the guitar.",
    "Two boys play 3 guitars",
    "The renal cortex is swollen",
    "Zorblats ate the cheap ice cream",
    "the",
]


@pytest.fixture(scope="module")
def apart(tmp_path_factory):
    home = tmp_path_factory.mktemp("apart")
    built(home, APART, frequencies=dict.fromkeys(("baba", "dodo", "fifi", "gugu", "not"), 5))
    return lambda **values: Paradigme.open("mine", home=home, settings=Settings().changed(values))


@pytest.mark.parametrize(
    ("a", "b", "expected"),
    [
        ("baba dodo", "dodo baba baba", 1),
        ("baba", "dodo", 0),
        ("baba", "baba dodo", 0.7 * 1 + 0.3 / 2),
        ("baba dodo", "baba fifi gugu", 0.7 / 2 + 0.3 / 3),
        ("baba", "not baba", 0.4 * 0.75),
        ("not baba", "not baba", 1),
        ("baba dodo", "baba not dodo", (1 + 0.4) / 2 * 0.75),
        # The trigrams " qw", "qwe", "wer" and "ert" are shared, of 6 and of 9.
        ("qwerty", "qwertzuio", 0.95 * 4 / (6 * 9) ** 0.5),
    ],
)
def test_the_score_is_that_of_the_formula(apart, a, b, expected):
    assert apart().similarity(a, b, "align") == pytest.approx(expected)


def test_the_settings_take_effect(apart):
    other = apart(**{"align.better_side": 0.5, "align.negated": 0.2, "align.conflict": 0.5})
    expected = (0.2 + 0.2 / 2) / 2 * 0.5
    assert other.similarity("not baba", "baba dodo", "align") == pytest.approx(expected)


def test_it_is_symmetric_within_0_and_1_and_the_same_in_a_batch(wordnet):
    pairs = list(combinations(SENTENCES, 2))
    scores = [row.score for row in wordnet.similarities(pairs, "align")]
    assert scores == pytest.approx([wordnet.similarity(b, a, "align") for a, b in pairs])
    assert 0 <= min(scores) < max(scores) < 1
    assert [wordnet.similarity(one, one, "align") for one in SENTENCES] == pytest.approx([1] * 6)


@pytest.mark.parametrize(
    ("text", "closer", "further"),
    [
        ("The car is expensive", "The automobile is costly", "The car is not expensive"),
        ("The car is not expensive", "The car is cheap", "The car is expensive"),
        ("The soup is hot", "The soup is warm", "The soup is cold"),
        ("He didn't come", "He did not come", "He did come"),
        ("Take two tablets", "Take 2 tablets", "Take 3 tablets"),
        ("Add 0.25 grams", "Add 0.250 grams", "Add 0.26 grams"),
        ("No, it is a mammal", "It is a mammal", "It is not a mammal"),
        ("kidney cortex", "renal cortex", "cortex"),
        ("a zorblatine gland", "a zorblatin gland", "a fnurgic gland"),
    ],
)
def test_what_says_the_same_beats_what_only_looks_alike(wordnet, text, closer, further):
    assert wordnet.similarity(text, closer, "align") > wordnet.similarity(text, further, "align")


def test_the_explanation_is_the_table_of_partners(wordnet):
    a, b = "The man sat in two expensive cars", "A man did not sit in 3 cheap automobiles today"
    found = wordnet.explain(a, b, "align")
    rows = {(pair.a, pair.b): pair for pair in found.pairs}
    assert found.score == wordnet.similarity(a, b, "align")
    assert sum(pair.share for pair in found.pairs) == pytest.approx(1)
    assert {("man", "man"), ("sat", "not sit"), ("two", ""), ("", "cheap")} <= rows.keys()
    assert rows["cars", "automobiles"].chain.words == ("car", "automobile")
    assert found.conflicts == (
        "Only the second has a negation: “not sit”.",
        "“two” and “3” differ in number.",
        "“expensive” and “cheap” are opposites.",
    )
    assert json.loads(json.dumps(found.as_dict()))["pairs"][0].keys() >= {"a", "b", "share"}


def test_a_negated_word_keeps_itself_as_its_partner(wordnet):
    """A heart is also called a pump, and that is no reason to overlook the negation."""
    found = wordnet.explain("It pumps", "The heart does not pump", "align")
    assert ("pumps", "not pump") in [pair[:2] for pair in found.pairs]


def test_near_refuses_it(small):
    with pytest.raises(InputError, match="overlap"):
        small.most_similar("bread", measure="align")


@pytest.mark.parametrize(
    ("line", "stdin"),
    [
        (("sim", "hot bread", "hot soup"), ""),
        (("sim", "--pairs", "-"), "hot bread,hot soup\n"),
        (("explain", "hot bread", "hot soup"), ""),
        (("recall", "hot bread", "--episodes", "-"), "hot soup\n"),
        (("profile", "-", "--lines"), "hot bread\nhot soup\n"),
    ],
)
def test_every_command_for_two_texts_takes_it(small, small_home, line, stdin):
    done = run(small_home, *line, "--measure", "align", "--network", "small", stdin=stdin)
    assert f"{small.similarity('hot bread', 'hot soup', 'align'):.6f}" in done.stdout


@pytest.mark.parametrize(
    ("description", "wanted", "unwanted"),
    [
        ("not expensive", "cheap", "costly"),
        ("not costly", "inexpensive", "expensive"),
        ("without hair", "bald", "hairy"),
        ("a child with no parents", "orphan", "mother"),
    ],
)
def test_find_heeds_a_negation(wordnet, description, wanted, unwanted):
    words = [row.word for row in wordnet.find(description, 5)]
    assert wanted in words
    assert unwanted not in words
