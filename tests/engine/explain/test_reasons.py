"""An explanation as a reader meets it: its verdict, its sentences and its quotations."""

import json
import os
import pickle
import subprocess
import sys
from html.parser import HTMLParser

import pytest

from kozima_graph import KozimaWarning
from tests.fixtures.commands import run
from tests.fixtures.dictionaries import built

PETS = """(:by-meaning true)
(pet n ((animal) (kept at home) :origins (broader definition) :definition "kept at home"))
(cat n ((pet) (that hunts mice) :origins (broader definition) :definition "that hunts mice"))
(dog n ((pet) (that barks) (the dog wants a bone) :origins (broader definition example)
        :definition "that barks"))
(hound n ((pet) :meaning H :definition "a pet that hunts"))
(beagle n ((pet) :meaning H :definition "a pet that hunts"))
(mouse n ((animal) :definition "a <b>small</b> animal & pest") ((tool) :definition "a hand tool"))
(animal n (zzz)) (home n (zzz)) (tool n (zzz)) (bone n (zzz)) (the det (zzz))
(:form mice mouse n)
"""
NO_LINK = "No real link was found: no chain between the two is plain enough to be a reason."
MEASURES = ("sigma", "overlap")


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    return tmp_path_factory.mktemp("pets")


@pytest.fixture(scope="module")
def pets(home):
    return built(home, PETS)


@pytest.mark.parametrize(
    ("a", "b", "reason"),
    [
        ("cat", "pet", "“cat” is a kind of “pet”."),
        ("animal", "dog", "“dog” is a kind of “animal”."),
        ("cat", "dog", "“cat” and “dog” are both kinds of “pet”."),
        ("cat", "mice", "The definition of “cat” mentions “mice” (taken as “mouse”)."),
        ("dog", "bone", "An example in the entry for “dog” mentions “bone”."),
        ("hound", "beagle", "“hound” and “beagle” share a meaning: “a pet that hunts”."),
        ("tool", "home", NO_LINK),
    ],
)
def test_the_main_reason_is_one_true_sentence(pets, a, b, reason):
    assert pets.explain(a, b, "overlap").reason == reason


def test_sigma_points_to_a_reason_that_only_overlap_reads(pets):
    found = pets.explain("bone", "dog")
    assert (found.score, found.chains) == (0, ())
    assert found.reason.endswith("for “dog” mentions “bone”: “the dog wants a bone”.")


@pytest.mark.parametrize(("a", "b"), [("rose", "flower"), ("saw", "hammer"), ("went", "Paris")])
def test_the_verdict_names_the_words_that_were_typed(wordnet, a, b):
    assert wordnet.explain(a, b).verdict.startswith(f"“{a}” and “{b}” are ")


def test_the_main_reason_is_listed_however_few_chains_are_asked_for(wordnet):
    one, five = (wordnet.explain("bee", "honey", topn=count) for count in (1, 5))
    assert one.reason == five.reason == one.chains[0].reason != five.chains[0].reason


def test_a_definition_that_names_a_word_with_no_node_is_still_told(tmp_path):
    extras = "(hound n ((beagle)) :extra true) (beagle n ((pet)) :extra true)"
    paradigme = built(tmp_path, f"(:by-meaning true) (pet n (zzz)) (cat n (pet)) {extras}")
    found = paradigme.explain("hound", "beagle", "overlap")
    assert found.reason == "The definition of “hound” mentions “beagle”: “beagle”."


def test_a_name_that_both_texts_have_is_the_reason_if_it_makes_the_score(pets):
    with pytest.warns(KozimaWarning):
        found = pets.explain("xqzt bone", "xqzt dog xqzt xqzt", "overlap")
    assert found.reason == "Both have the word “xqzt”, which the dictionary lacks."


def test_a_step_quotes_what_makes_it_and_a_word_of_two_meanings_has_a_gloss(pets):
    chain = pets.explain("cat", "mouse").chains[0]
    (step,) = chain.mentions
    assert (step.quote, step.phrase, step.span) == ("that hunts mice", "mice", (11, 15))
    assert (chain.words, chain.glosses) == (("cat", "mouse"), ("", "a <b>small</b> animal & pest"))


@pytest.mark.parametrize("measure", MEASURES)
@pytest.mark.parametrize(
    ("a", "b"),
    [
        *(("doctor", "hospital"), ("aardvark", "dog"), ("sun", "moon"), ("cat", "dog")),
        *(("bread", "butter"), ("car", "automobile"), ("dog", "aardwolf"), ("Paris", "France")),
    ],
)
def test_every_chain_runs_from_the_first_word_to_the_second(wordnet, a, b, measure):
    found = wordnet.explain(a, b, measure)
    assert found.chains
    assert found.verdict.startswith(f"“{a}” and “{b}” are ")
    for chain in found.chains:
        assert (chain.words[0], chain.words[-1]) == (a, b)
        assert len(chain.words) == max(len(chain.mentions) + 1, 2)
        for step in chain.mentions:
            assert step.quote[slice(*step.span)] == step.phrase != ""
            assert step.source == "wordnet"
            assert (step.quote == step.definition) == step.sentence.startswith("The definition")
            assert step.definition in [one.definition for one in wordnet.entries(step.node)]
    assert not any(node in str(found) for chain in found.chains for node in chain.nodes)


@pytest.mark.parametrize("measure", MEASURES)
@pytest.mark.parametrize(
    ("a", "b"),
    [("doctor", "carpet"), ("rain", "umbrella"), ("with the tax", "with the tiger")],
)
def test_no_noise_is_offered_where_there_is_no_real_link(wordnet, a, b, measure):
    found = wordnet.explain(a, b, measure)
    assert (found.chains, found.shared, found.pairs, found.other_chains) == ((), (), (), 1)
    assert str(found).endswith(f"\n{NO_LINK}")


@pytest.mark.parametrize("measure", MEASURES)
def test_texts_say_which_words_answer_to_which(pets, measure):
    found = pets.explain("the hound and the tool", "the pet and the mouse", measure)
    pairs = {(pair.a, pair.b): pair.score for pair in found.pairs}
    assert pairs.keys() >= {("hound", "pet"), ("tool", "mouse")}
    assert pairs == {pair: pytest.approx(pets.similarity(*pair, measure)) for pair in pairs}
    assert "the" not in [word for chain in found.chains for word in chain.words]


def test_a_word_that_nothing_defines_is_explained_by_the_definitions_that_use_it(tmp_path):
    glossary = built(tmp_path, "term,definition\nmeter,a length in a vacuum\nlength,an extent\n")
    (step,) = glossary.explain("vacuum", "meter").chains[0].mentions
    assert step.sentence == "The definition of “meter” mentions “vacuum”."
    assert step.quote == "a length in a vacuum"


def test_the_command_prints_what_python_prints(pets, home):
    printed = run(home, "explain", "cat", "mouse", "--network", "mine").stdout
    assert printed == f"{pets.explain('cat', 'mouse')}\n"
    assert "“that hunts *mice*”" in printed


def test_an_explanation_keeps_every_field_as_json_and_when_changed_or_pickled(pets):
    found = pets.explain("cat", "mouse")
    plain = json.loads(json.dumps(found.as_dict()))
    assert plain["percentile"] == pets.percentile("cat", "mouse")
    assert plain["chains"][0]["mentions"][0]["quote"] == "that hunts mice"
    assert found._replace(score=0.5).as_dict() == plain | {"score": 0.5}
    assert pickle.loads(pickle.dumps(found)).as_dict() == plain


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.text = set(), ""
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)

    def handle_data(self, data):
        self.text += data


def test_a_notebook_gets_tables_in_which_the_dictionary_stays_text(pets):
    explained = pets.explain("mouse", "animal")
    for shown in explained, pets.activate("cat"), pets.entries("mouse"), pets.entries("mouse")[:1]:
        page = Page(shown._repr_html_())
        assert "table" in page.tags
        assert "a <b>small</b> animal & pest" in page.text
    assert "<mark>animal</mark>" in explained._repr_html_()


@pytest.mark.slow
@pytest.mark.skipif(os.name == "nt", reason="Windows has no pseudo-terminals")
def test_sim_says_how_to_read_its_number_only_on_a_terminal(pets, home):
    line = [sys.executable, "-m", "kozima_graph", "sim", "cat", "pet", "--network", "mine"]
    environment = os.environ | {"KOZIMA_GRAPH_HOME": str(home)}
    (out, own_out), (notes, own_notes) = os.openpty(), os.openpty()
    subprocess.run(line, stdout=own_out, stderr=own_notes, env=environment, check=True)
    number, note = (os.read(terminal, 1000).decode().strip() for terminal in (out, notes))
    assert number == f"{pets.similarity('cat', 'pet'):.6f}"
    assert note.startswith(f"That is higher than {int(100 * pets.percentile('cat', 'pet'))}")
    for end in (out, own_out, notes, own_notes):
        os.close(end)
    piped = run(home, *line[3:])
    assert (piped.stdout, piped.stderr) == (f"{number}\n", "")
