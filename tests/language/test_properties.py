"""Folding and offsets keep their rules on any text."""

import unicodedata
from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from kozima_graph.language.lexicon import Lexicon
from kozima_graph.language.text.spelling import Spelling, folded
from kozima_graph.language.text.tokens import normalise, tokens
from kozima_graph.loader.linking.assembly import build_network
from kozima_graph.model.glosseme import Entry, Glosseme, Unit
from kozima_graph.model.settings import ReadingSettings

seeded = settings(derandomize=True, deadline=None, max_examples=150, database=None)
ALPHABETS = {
    "es": "abnñoóuüé",
    "de": "aäoöuüsz",
    "tr": "iıoöcçgğ",
    "vi": "aăâdđuườợẽ",
    "ru": "еёийдм",
    "el": "αάοόσι",
}
HEADWORDS = ["carpet", "café", "ice cream", "пчела", "火车", "铁路", "แมว", "US", "straße"]
WORDS = st.sampled_from(sorted(ALPHABETS)).flatmap(
    lambda language: st.tuples(st.just(language), st.text(ALPHABETS[language], min_size=1))
)
AWKWARD = st.text("ab火车-'’.,\n\r \u200b\u2060\xad\u0301ﬁ½İ\u200dUSinแม") | st.text()


@pytest.fixture(scope="module")
def lexicon():
    entries = tuple(Entry(word, "n", (Unit("carpet"),), significance=0.5) for word in HEADWORDS)
    network = build_network(Glosseme(entries)).network
    return Lexicon(network.dictionary, network.words, network.node_count, ReadingSettings())


@seeded
@given(WORDS, st.sampled_from(["NFC", "NFD"]))
def test_a_key_has_every_mark_and_no_case(drawn, form):
    language, word = drawn
    word = word[:-1] + "ς" if word[1:].endswith("σ") else word
    upper = (word.replace("i", "İ") if language == "tr" else word).upper()
    for typed in (word, upper, f" {word}\u2060.", "\xad".join(word)):
        assert Spelling(language).key(unicodedata.normalize(form, typed)) == word


@seeded
@given(WORDS)
def test_folding_leaves_one_bare_letter_for_each(drawn):
    bare = str.maketrans("ñóüéäöıçğăâđườợẽёйάό", "noueaoicgaaduooeеиαο")
    assert folded(drawn[1]) == drawn[1].translate(bare)


@seeded
@given(AWKWARD, st.sampled_from(["en", "tr"]))
def test_a_key_is_its_own_key(text, language):
    key = Spelling(language).key(f"a{text}")
    assert Spelling(language).key(key) == key
    assert folded(folded(key)) == folded(key)


@seeded
@given(st.text(st.characters(max_codepoint=0x52F), min_size=1).map("a{}".format))
def test_the_first_editions_ignore_case_and_composition(text):
    assert normalise(text.upper()) == normalise(text.upper().lower())
    assert tokens(unicodedata.normalize("NFD", text)) == tokens(unicodedata.normalize("NFC", text))


@seeded
@given(AWKWARD)
def test_offsets_are_in_order_and_change_no_term(lexicon, text):
    spanned = lexicon.spanned_terms(text)
    assert [term for term, _, _ in spanned] == lexicon.terms(text)
    assert all(0 <= start < end <= len(text) for _, start, end in spanned)
    assert all(a[1] <= b[1] and a[2] <= b[2] for a, b in pairwise(spanned))


@seeded
@given(st.data())
def test_a_words_offsets_are_where_it_was_put(lexicon, data):
    text, expected = "", []
    for word in data.draw(st.lists(st.sampled_from(HEADWORDS), min_size=1, max_size=6)):
        text += data.draw(st.sampled_from([" ", ", ", "\r\n", " 🙂 ", "。", "\t“"]))
        written = unicodedata.normalize(data.draw(st.sampled_from(["NFC", "NFD"])), word)
        if word == "carpet":
            written = data.draw(st.sampled_from(["car-\npet", "car\xadpet", "ｃａｒpet", "Carpet"]))
        expected.append((word, len(text), len(text) + len(written)))
        text += written
    headwords = lexicon.index.dictionary.headwords
    found = [
        (headwords[term.leading], start, end) for term, start, end in lexicon.spanned_terms(text)
    ]
    assert found == expected
