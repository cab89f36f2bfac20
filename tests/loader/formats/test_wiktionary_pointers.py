"""Wiktionary's senses that name another word: which are senses, and which only forms."""

import json

import pytest

from kozima_graph import Paradigme, build
from tests.loader.formats.test_wiktionary import parts, read, record


def naming(key, root, gloss, tags=""):
    glosses = [gloss] if isinstance(gloss, str) else gloss
    return {"glosses": glosses, "tags": tags.split(), key: [{"word": root}]}


@pytest.mark.parametrize(
    ("key", "root", "gloss", "tags"),
    [
        ("alt_of", "do it yourself", "Initialism of do it yourself.", "abbreviation initialism"),
        ("alt_of", "sports", "Clipping of sports.", "abbreviation clipping plural"),
        ("alt_of", "mobile phone", "Ellipsis of mobile phone.", "ellipsis"),
        ("alt_of", "doctor", "Short for doctor.", ""),
        ("alt_of", "gold", "Symbol for gold", "symbol"),
        ("alt_of", "Bombay", "Alternative name of Bombay", "alternative name"),
        ("form_of", "bake", "Agent noun of bake", "agent"),
        ("form_of", "dog", "Diminutive of dog", "diminutive"),
        ("form_of", "Koch", "female equivalent of Koch", "feminine"),
        ("form_of", "lesen", "verbal noun of lesen", "noun-from-verb"),
        ("form_of", "boulanger", "Féminin singulier de boulanger.", ""),
        ("alt_of", "faculté", "Abréviation de faculté.", ""),
        ("form_of", "gato", "Diminutivo de gato.", ""),
        ("form_of", "huis", "verkleinwoord enkelvoud van het zelfstandig naamwoord huis", ""),
        ("alt_of", "Lokomotive", "Kurzform von Lokomotive", ""),
        ("form_of", "pies", "zdrobn. od: pies", ""),
        ("form_of", "дом", "уменьш.-ласк. к дом", ""),
        ("form_of", "携帯電話", "携帯電話の略。", ""),
        ("alt_of", "tool", [], "abbreviation no-gloss"),
        ("related", "baker", "female equivalent of baker", ""),  # an extract with only glosses
        ("related", "as soon as one possibly can", "Acronym of as soon as one possibly can.", ""),
    ],
)
def test_a_short_form_or_a_derived_word_is_a_sense(key, root, gloss, tags):
    glosseme = read(record("word", naming(key, root, gloss, tags), "a rug", language="xx"))
    first, _ = glosseme.entries[0].units
    assert (first.head, first.dets, first.definition) == (root, (), gloss or root)
    assert glosseme.forms == ()


@pytest.mark.parametrize(
    ("key", "root", "gloss", "tags", "word_class"),
    [
        ("form_of", "Dr", "plural of Dr", "abbreviation plural", "noun"),
        ("form_of", "synonym", "form of synonym", "", "noun"),
        ("form_of", "PC", "form of PC (an abbreviation)", "", "noun"),
        ("form_of", "huis", "verkleinwoord meervoud van huis", "diminutive", "noun"),
        ("form_of", "petit", "Féminin singulier de petit.", "feminine", "adj"),
        ("form_of", "chatte", "Féminin pluriel de chatte.", "", "noun"),
        ("form_of", "Tür", "dative singular of Tür", "dative feminine", "noun"),
        ("form_of", "hablar", "gerund of hablar", "gerund", "verb"),
        ("form_of", "kurz", "Nominativ des Adjektivs kurz", "", "adj"),
        ("form_of", "rasch", "short masculine singular of rasch", "masculine short-form", "adj"),
        ("alt_of", "over", "Contraction of over.", "abbreviation contraction", "prep"),
        ("alt_of", "color", "Alternative spelling of color", "alternative", "noun"),
    ],
)
def test_an_inflection_or_a_spelling_stays_a_form(key, root, gloss, tags, word_class):
    glosseme = read(record("word", naming(key, root, gloss, tags), language="xx", pos=word_class))
    assert (glosseme.entries, [form.root for form in glosseme.forms]) == ((), [root])


def test_what_a_gloss_and_its_subsenses_add_is_kept():
    above = "Agent noun of bake; one who bakes."
    senses = (naming("form_of", "bake", g, "agent") for g in (above, [above, "A small oven."]))
    first, second = read(record("baker", *senses)).entries[0].units
    assert (first.head, first.dets) == ("bake", ("one who bakes.",))
    assert (second.head, parts(second, "broader")) == ("A small oven.", ["bake"])


def test_a_spelling_beside_other_senses_is_one_of_them_and_a_mistake_is_not():
    spelling = naming("alt_of", "disk", "Alternative form of disk", "alternative")
    mistake = naming("alt_of", "desk", "Misspelling of desk", "misspelling")
    glosseme = read(record("disc", spelling, mistake, "a plate"))
    assert [unit.head for unit in glosseme.entries[0].units] == ["disk", "a plate"]
    assert glosseme.forms == ()


def test_a_word_with_no_other_sense_is_also_read_as_the_word_that_it_shortens():
    short = naming("alt_of", "figure", "Abbreviation of figure.", "abbreviation")
    words = record("figure", "a drawing"), record("fig", "a fruit")
    glosseme = read(*words, *(record(word, short) for word in ("fig.", "FIG", "figr")))
    assert [form.form for form in glosseme.forms] == ["FIG", "figr"]


def test_a_short_form_is_close_to_its_word_and_hides_no_other(tmp_path):
    def short(root):
        return naming("alt_of", root, f"Abbreviation of {root}.", "abbreviation")

    plain = {"ram": "a male sheep", "sheep": "a ram or a ewe", "male": "a ram", "ewe": "a sheep"}
    plain |= {"chip": "a part of a computer", "computer": "chips", "part": "a chip"}
    records = [
        *(record(*pair) for pair in plain.items()),
        record("main memory", "a computer chip"),
        record("RAM", short("main memory"), short("royal academy")),
        record("CHIPS", short("male sheep")),
        record("comp", short("computer")),
    ]
    path = tmp_path / "w.jsonl"
    path.write_text("\n".join(map(json.dumps, records)))
    build(path, "w", home=tmp_path, vocabulary=plain)
    p = Paradigme.open("w", home=tmp_path, embedded=True)

    def overlap(a, b):
        return p.similarity(a, b, measure="overlap")

    # Two extra words with nearly one definition share just the defined parts of their vectors.
    assert overlap("RAM", "main memory") == pytest.approx(0.6**2, abs=0.05)
    assert overlap("RAM", "sheep") == overlap("ram", "main memory") == 0
    assert overlap("comp", "computer") > 0.59
    assert overlap("chips", "chip") == pytest.approx(1)
