"""What looks like an alias, a header, a word class or a form, and is none."""

import json

import pytest

from kozima_graph import KozimaWarning, Paradigme, build
from kozima_graph.loader.formats.entries.headword_notes import headword_of
from tests.loader.formats.reading import read


def test_a_symbol_that_is_a_function_word_is_no_alias(tmp_path):
    table = "word,definition\nAmpere|A,a current\nArsenic|As,a poison\nOperating Room (OR),a room\n"
    assert [form.form for form in read(tmp_path / "t.csv", table).forms] == ["OR"]


@pytest.mark.parametrize(
    ("cell", "name"),
    [("vitamin (C)", "vitamin C"), ("chromium (VI)", "chromium VI"), ("P(A|B)", "P(A|B)")],
)
def test_a_capital_or_a_numeral_is_part_of_the_name(cell, name):
    headword = headword_of(cell)
    assert (headword.name, headword.word_class) == (name, "?")


def test_a_short_first_entry_is_no_header(tmp_path):
    table = "Cat,Small pet\nDog,A pet that barks at a cat\nPet,A tame cat or dog\n"
    assert [e.headword for e in read(tmp_path / "t.csv", table).entries] == ["Cat", "Dog", "Pet"]


def test_a_second_stanza_of_a_term_adds_to_it(tmp_path):
    text = (
        '[Term]\nid: X:1\nname: cat\ndef: "a pet" []\n\n[Term]\nid: X:1\nsynonym: "puss" EXACT []'
    )
    glosseme = read(tmp_path / "t.obo", text)
    assert [unit.definition for unit in glosseme.entries[0].units] == ["a pet"]
    assert [form.form for form in glosseme.forms] == ["puss"]


def test_a_second_term_with_one_id_is_not_merged_into_the_first(tmp_path):
    term = '[Term]\nid: X:{}\nname: {}\nsynonym: "{}" EXACT []\n\n'.format
    text = term(1, "cat", "puss") + term(2, "cow", "kine") + term(1, "dog", "hound")
    with pytest.warns(KozimaWarning, match="line 11, X:1 is the id of the term on line 1"):
        glosseme = read(tmp_path / "t.obo", text)
    assert [form.form for form in glosseme.forms] == ["puss", "kine"]


def records(code, **glosses):
    return "\n".join(
        json.dumps(
            {"word": word, "pos": "noun", "lang_code": code, "senses": [{"glosses": [text]}]}
        )
        for word, text in glosses.items()
    )


def test_a_dialect_of_a_place_is_a_sense(tmp_path):
    text = records("en", benchmark="Standard of comparison.", Scouse="Dialect of Liverpool.")
    assert len(read(tmp_path / "w.jsonl", text).entries) == 2


@pytest.mark.filterwarnings("ignore::kozima_graph.KozimaWarning")
def test_records_are_chosen_by_the_code_as_it_was_typed(tmp_path):
    (tmp_path / "w.jsonl").write_text(records("kmr", av="avi", avi="av"), encoding="utf-8")
    build(tmp_path / "w.jsonl", "w", language="kmr", home=tmp_path)
    assert "av" in Paradigme.open("w", home=tmp_path)
