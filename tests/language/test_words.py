"""How words are read on the default network."""

import math
import unicodedata
from concurrent.futures import ThreadPoolExecutor

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from kozima_graph import InputError, KozimaWarning, Paradigme, UnknownWordError
from kozima_graph.language.languages.national_spellings import respellings
from kozima_graph.language.lexicon import Lexicon
from kozima_graph.language.lookup.index import CLOSED_CLASSES
from kozima_graph.loader.sources.local import local_snapshot
from kozima_graph.model.settings import ReadingSettings
from tests.fixtures.dictionaries import built

MEASURES = pytest.mark.parametrize("measure", ["sigma", "overlap"])
seeded = settings(derandomize=True, deadline=None, max_examples=200, database=None)


@pytest.fixture(scope="module")
def network(bundled_home):
    return local_snapshot("wordnet", home=bundled_home).network


@pytest.fixture(scope="module")
def lexicon(network):
    return Lexicon(network.dictionary, network.words, network.node_count, ReadingSettings())


def roots(lexicon, text):
    return {lexicon.index.keys[entry] for term in lexicon.query(text) for entry in term.entries}


@MEASURES
def test_an_unknown_word_is_an_error_with_a_suggestion(wordnet, measure):
    with pytest.raises(UnknownWordError, match=r"restuarant.*restaurant") as caught:
        wordnet.similarity("restuarant", "waiter", measure)
    assert (caught.value.words, caught.value.suggestions) == (("restuarant",), ("restaurant",))
    assert "restuarant" not in wordnet
    assert "restaurants" in wordnet


def test_unknown_words_in_a_text_are_skipped_and_named(wordnet):
    with pytest.warns(KozimaWarning, match="zorblat") as caught:
        score = wordnet.similarity("Zorblat fed the cat", "pet")
    assert caught[0].filename == __file__
    assert score == wordnet.similarity("fed the cat", "pet")


@pytest.mark.filterwarnings("error")
def test_a_pattern_says_how_its_text_was_read(small):
    pattern = small.activate("Zorblat bakes the moons", quiet=True)
    assert (pattern.words, pattern.skipped) == (("bake", "the", "moon"), ("zorblat",))


@pytest.mark.parametrize(
    ("task", "told"),
    [
        ("segment", "Not in the dictionary, so each matches only itself"),
        ("sentence_cohesion", "Not in the dictionary, so each matches only itself"),
        ("cohesion_profile", "Skipped, as not in the dictionary"),
        ("activate", "Skipped, as not in the dictionary"),
    ],
)
def test_every_task_has_the_one_policy_for_unknown_words(small, task, told):
    with pytest.warns(KozimaWarning) as caught:
        getattr(small, task)("Zorblat bakes bread. Frobnitz bakes.")
    assert str(caught[0].message) == f"{told}: zorblat, frobnitz"
    for text, cause in [
        ("Braed. Zorblat.", "Did you mean bread"),
        ("?", "no words"),
        (7, "string"),
    ]:
        with pytest.raises(InputError, match=cause):
            getattr(small, task)(text)


@MEASURES
@pytest.mark.parametrize("text", ["", " \n", "?!...", "zorblat frobnitz", "\0", "\ud800", None])
def test_nothing_usable_fails_alone(wordnet, text, measure):
    with pytest.raises(InputError):
        wordnet.similarity("cat", text, measure)
    rows = list(wordnet.similarities([("cat", "pet"), (text, "pet"), ("dog", "pet")], measure))
    assert [row.score is None for row in rows] == [False, True, False]
    assert [bool(row.note) for row in rows] == [False, True, False]


@MEASURES
@pytest.mark.parametrize(
    "spellings",
    [
        ["wine", "Wine", "WINE", " wine.", "ｗｉｎｅ"],
        ["café", "cafe", "CAFÉ", unicodedata.normalize("NFD", "café")],
        ["don't", "don’t", "do not"],
        ["ice cream", "ice_cream", "ice-cream", "Ice  Cream"],
        ["sister-in-law", "sisters-in-law", "sister in law"],
        ["blue spoon", "blue-spoon", "blue_spoon"],
    ],
    ids=lambda spellings: spellings[0],
)
def test_spellings_of_one_term_score_alike(wordnet, spellings, measure):
    scores = {wordnet.similarity(spelling, "food", measure) for spelling in spellings}
    assert len(scores) == 1


def test_several_words_are_the_dictionarys_term_if_it_has_one(lexicon):
    assert roots(lexicon, "ice-cream") == {"ice cream"}
    assert roots(lexicon, "two ice creams") == {"two", "ice cream"}
    assert roots(lexicon, "ice, cream") == {"ice cream"}  # a whole query is forgiven its marks
    assert roots(lexicon, "some ice, cream") == {"some", "ice", "cream"}
    assert roots(lexicon, "blue-spoon") == {"blue", "spoon"}


@pytest.mark.parametrize(
    ("word", "expected"),
    [
        ("us", "us"),
        ("was", "be"),
        ("has", "have"),
        ("news", "news"),
        ("lest", "lest"),
        ("bus", "bus"),
        ("glasses", "glasses glass"),
        ("geese", "goose"),
        ("went", "go"),
        ("worse", "worse bad"),
        ("leaves", "leaf leave"),
        ("axes", "ax axe axis"),
        ("don't", "do not"),
        ("Molly's", "molly"),
        ("hoping", "hope"),
        ("runnin'", "run running"),
        ("'cabin'", "cabin"),
        ("couldn't've", "could not have"),
        ("didnt", "do not"),
        ("IT'S", "it"),
        ("W.H.O.", "WHO"),
        ("rosé", "rose"),
        pytest.param("cat" + "'s" * 1200, "", id="endless"),
        ("cat\u200bdog", "cat dog"),
        ("ele\u200bphant", "elephant"),
        ("car\u2060pet", "carpet"),
        ("in\xadter\xadna\xadtion\xadal", "international"),
        ("car-\npet", "carpet"),
        ("car\xad\r\n  pet", "carpet"),
        ("blue-\nspoon", "blue spoon"),
        ("anti-\nZorblat", "anti"),
    ],
)
def test_every_true_root_once_and_no_other(lexicon, word, expected):
    assert roots(lexicon, word) == set(expected.split())
    entries = [entry for term in lexicon.query(word) for entry in term.entries]
    assert len(entries) == len(set(entries))


@pytest.mark.parametrize("word", ["a", "in", "it", "he", "as", "or", "who", "are"])
def test_function_words_are_not_nouns(network, lexicon, word):
    """Definitions are read by the same lexicon, so no link leads to the inch either."""
    (term,) = lexicon.terms(word)
    assert lexicon.query(word) == lexicon.definition_terms([word])[0] == [term]
    classes = {network.words.word_classes[entry] for entry in term.entries}
    assert classes & CLOSED_CLASSES
    assert "n" not in classes


@pytest.mark.parametrize(
    ("word", "root"), [("brownish", "brown"), ("unhappiness", "happy"), ("treelike", "tree")]
)
def test_a_derivation_with_no_node_goes_to_its_root(tmp_path, word, root):
    paradigme = built(tmp_path, "(brown adj (tree)) (happy adj (brown)) (tree n (happy))")
    with pytest.warns(KozimaWarning, match=f"^Guessed: {word} as {root}$"):
        assert [row.word for row in paradigme.activate(word, steps=1).top()] == [root]


def test_derivations_on_the_default_network(wordnet):
    for word, root in [("brownish", "brown"), ("unhappiness", "unhappy"), ("treelike", "tree")]:
        assert wordnet.similarity(word, root) > 10 * wordnet.similarity(word, "spade")


@pytest.mark.parametrize(("british", "american"), [("theatre", "theater"), ("colour", "color")])
def test_both_spellings_are_close(wordnet, british, american):
    assert wordnet.similarity(british, american, "overlap") > 0.7


@MEASURES
@pytest.mark.parametrize(("a", "b"), [("eat", "spoon"), ("dental", "tooth")])
def test_across_word_classes(wordnet, a, b, measure):
    assert 0 < wordnet.similarity(a, b, measure) < 1


def test_sigma_has_a_direction_and_overlap_has_none(wordnet):
    assert wordnet.similarity("films", "theatre") != wordnet.similarity("theatre", "films")
    assert wordnet.similarity("waiter", "waiter") < 1
    there, back = (wordnet.similarity(*p, "overlap") for p in [("film", "play"), ("play", "film")])
    assert there == pytest.approx(back, abs=1e-6)
    assert wordnet.similarity("waiter", "waiter", "overlap") == 1


def test_eight_threads_on_one_new_object(wordnet, bundled_home):
    words = ["cat", "dog", "wine", "aardvark", "red blood", "geese", "spade", "the"]
    jobs = [(word, "pet", measure) for measure in ("overlap", "sigma") for word in words]
    fresh = Paradigme.open(home=bundled_home)
    with ThreadPoolExecutor(8) as pool:
        scores = list(pool.map(lambda job: fresh.similarity(*job), jobs))
    assert scores == [wordnet.similarity(*job) for job in jobs]


@seeded
@given(st.data())
def test_a_headword_keeps_its_own_reading(lexicon, data):
    entry = data.draw(st.integers(0, len(lexicon.index.keys) - 1))
    (term,) = lexicon.query(lexicon.index.words.headwords[entry])
    is_respelt = not roots(lexicon, term.text).isdisjoint(respellings(term.text))
    assert entry in term.entries or is_respelt


@seeded
@given(st.text("aeinstdgly'- ", max_size=30) | st.text())
def test_the_readings_of_any_text_share_out_one(lexicon, text):
    for term in lexicon.query(text):
        assert len(set(term.entries)) == len(term.shares)
        assert not term.entries or math.isclose(sum(term.shares), 1)


@pytest.mark.parametrize(
    "name", ["Brian", "susan", "Pinterest", "ramen", "Spotify", "Hooper", "Wendy's", "Denise"]
)
def test_a_name_is_unknown(wordnet, name):
    (row,) = wordnet.similarities([(name, "cheese")])
    assert (row.score, row.note[:22]) == (None, "not in the dictionary:")


@MEASURES
@pytest.mark.parametrize(
    ("word", "root"),
    [("shirtless", "shirt"), ("downloadable", "download"), ("motherboard", "mother board")],
)
def test_a_guess_is_its_root_and_is_told(wordnet, word, root, measure):
    with pytest.warns(KozimaWarning, match=f"^Guessed: {word} as {root}$"):
        score = wordnet.similarity(word, "cloth", measure)
    assert score == pytest.approx(wordnet.similarity(root, "cloth", measure))
    (row,) = wordnet.similarities([("cloth", word)], measure)
    assert row.note == f"guessed: {word} as {root}"


def test_a_senses_name_is_that_sense_and_a_wrong_one_a_guess(wordnet):
    (row,) = wordnet.similarities([("dog.n.01", "tax%1:99:00::")], "overlap")
    assert row.score < 0.05
    assert row.note == "guessed: tax%1:99:00:: as tax"


@pytest.mark.parametrize(
    ("acronym", "meant", "lookalike"),
    [
        ("AIDS", "HIV", "help"),
        ("US", "United States", "we"),
        ("WHO", "United Nations", "whom"),
        ("IT", "technology", "itself"),
        ("CAT", "tomography", "kitten"),
    ],
)
def test_capitals_choose_the_acronym(wordnet, acronym, meant, lookalike):
    def closer(text):
        return max((meant, lookalike), key=lambda word: wordnet.similarity(text, word, "overlap"))

    assert closer(acronym) == closer(f"of {acronym}") == meant
    assert closer(acronym.lower()) == closer(f"THE {acronym}") == lookalike


def test_a_line_in_capitals_has_no_acronyms(lexicon):
    assert roots(lexicon, "WHO WE ARE. The WHO and the US") == {
        *("who", "we", "be", "the", "WHO", "and", "US")
    }


@pytest.mark.parametrize(
    "names",
    [("yoghurt", "yogurt"), ("Mount St. Helens", "Mount Saint Helens"), ("Bombay", "Mumbai")],
)
def test_words_that_share_their_only_sense_are_alike(wordnet, names):
    assert wordnet.similarity(*names, "overlap") == 1
    assert wordnet.similarity("Mumbai", "Calcutta", "overlap") < 0.95


def test_an_article_changes_little(wordnet):
    for a, b in (("hyena", "{}aardwolf"), ("{}aardwolf", "hyena")):
        bare, with_article = (wordnet.similarity(a.format(w), b.format(w)) for w in ("", "the "))
        assert with_article == pytest.approx(bare, rel=0.1)


@pytest.mark.parametrize(
    ("typed", "meant"),
    [("elefant", "elephant"), ("jiraf", "giraffe"), ("numonia", "pneumonia"), ("teh", "the")],
)
def test_a_suggestion_knows_sound_and_frequency(wordnet, typed, meant):
    with pytest.raises(UnknownWordError) as caught:
        wordnet.activate(typed)
    assert caught.value.suggestions[0] == meant


@pytest.mark.parametrize("text", ["Frances", "Ewing went home", "CMS", "Nestlé"])
def test_a_name_that_looks_like_a_form_is_told(wordnet, text):
    assert len(wordnet.activate(text, 1, quiet=True).guessed) == 1


def test_everyday_forms_are_no_guesses(wordnet):
    text = "Cats and Americans went to CAFÉS. Dolphins swim."
    assert wordnet.activate(text, 1, quiet=True).guessed == ()
