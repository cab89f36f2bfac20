"""Glossème text."""

import io
from typing import NamedTuple

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from kozima_graph.errors import InputError, NewerFormatError
from kozima_graph.loader.formats import sexpression
from kozima_graph.loader.formats.sexpression import read_glosseme, write_glosseme
from kozima_graph.model.glosseme import (
    ORIGINS,
    RULES,
    Entry,
    Form,
    Glosseme,
    Reference,
    Source,
    Unit,
)

seeded = settings(derandomize=True, database=None, deadline=None)


def read(text):
    return read_glosseme("test.gls", text.split("\n"))


def written(glosseme):
    stream = io.StringIO()
    write_glosseme(glosseme, stream)
    return stream.getvalue()


def test_the_layout_of_figure_2():
    text = """(teal adj               ; headword, word class
      ((of a  colour) (of ponds))  ; unit 1 (with a bracket in the comment
      (green (usu dark) deep))
    (teal Noun (duck)) (teal n (paint))"""
    assert read(text).entries == (
        Entry(
            "teal", "adj", (Unit("of a colour", ("of ponds",)), Unit("green", ("usu dark", "deep")))
        ),
        Entry("teal", "n", (Unit("duck"),)),
        Entry("teal", "n", (Unit("paint"),)),
    )


def test_format_1():
    text = r"""(:glosseme 1) (:language en) (:form geese goose n)
    ("a \"b\" (c);" n ((":d" e) () :definition "f\\g\nh" :uses 12))"""
    entry = Entry('a "b" (c);', "n", (Unit(":d e", ("",), "f\\g\nh", 12),))
    assert read(text) == Glosseme((entry,), (Form("geese", "goose", "n"),), "en")


def test_a_newer_format_is_refused_before_its_news_are_met():
    with pytest.raises(NewerFormatError, match="upgrade"):
        read("(:glosseme 4)\n(:novelty 1)")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("(cat n (pet)\n(dog n (pet))", "never closed"),
        ("(cat n (pet)))", "outside any entry"),
        ('(cat n ("pet))', "string is not closed"),
        ("(ice cream n (food))", "quote a headword"),
        ("()", "needs a headword"),
        ("(cat n ())", "needs a head-part"),
        ("(cat n ((a (small) pet)))", "list inside"),
        ("(cat n (pet :uses))", "whole number"),
        ("(cat n (pet :uses ²))", "whole number"),
        ("(cat n (pet :colour red))", "not a keyword"),
        ("(:form geese)", "write a form"),
        ("(:source :share 1)", "write a source"),
        ("(:source mine :share 0)", "above 0"),
        ("(cat n (pet :origins (guess)))", "one of definition"),
        ("(cat n (pet :weight -1))", "0 or more"),
        pytest.param("(" * 100_000, "nest over", id="deep"),
    ],
)
def test_a_fault_gets_its_file_line_and_reason(text, cause):
    with pytest.raises(InputError, match=rf"test\.gls, line 2: .*{cause}"):
        read("; comment\n" + text)


def test_a_new_keyword_takes_one_line(monkeypatch):
    class Richer(NamedTuple):
        entries: tuple
        forms: tuple
        sources: tuple = ()
        rules: int = RULES
        is_closed: bool = False
        size: float = 0.0
        words: tuple = ()

    monkeypatch.setattr(sexpression, "Glosseme", Richer)
    keywords = {"is_closed": bool, "size": float, "words": tuple}
    monkeypatch.setattr(sexpression, "FILE_KEYWORDS", keywords)
    richer = Richer((), (), (), RULES, True, 1e20, ("ice cream", ":a"))
    assert read(written(richer)) == richer


def tuples(of):
    return st.lists(of, max_size=3).map(tuple)


texts = st.text(st.sampled_from('();:"\\ \n\ru') | st.characters(codec="utf-8"), max_size=8)
words = texts.filter(str.strip)
phrases = texts.map(lambda text: " ".join(text.split()))
classes = st.sampled_from(["n", "v", "adj", "adv", "prep", "ord", "?"])
weights = st.floats(0.001, 1e6)
units = st.builds(
    Unit,
    phrases,
    tuples(phrases),
    texts,
    st.integers(0, 10**9),
    texts,
    texts,
    tuples(texts),
    st.just(()),
    weights,
    st.integers(0, 99),
    texts,
    tuples(st.builds(Reference, texts, texts, st.sampled_from(ORIGINS), st.booleans())),
)
glossemes = st.builds(
    Glosseme,
    tuples(
        st.builds(Entry, words, classes, tuples(units), st.booleans(), st.none() | st.floats(0, 1))
    ),
    tuples(st.builds(Form, words, words, classes)),
    st.sampled_from([None, "en"]),
    tuples(st.builds(Source, texts, weights, texts, texts, texts)),
    tuples(texts),
    st.just(RULES),
    st.booleans(),
)


@pytest.mark.filterwarnings("ignore:.*of the references")
@seeded
@given(glossemes)
def test_what_is_written_reads_back(glosseme):
    assert read(written(glosseme)) == glosseme
