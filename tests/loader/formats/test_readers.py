"""Glossaries, WN-LMF and wiktextract, each recognised by its content."""

import gzip
import json
import warnings

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from kozima_graph.errors import InputError, KozimaWarning
from kozima_graph.loader.formats.entries.word_classes import word_class_of
from kozima_graph.loader.formats.recognition import read_dictionary
from kozima_graph.loader.formats.request import Request
from kozima_graph.loader.formats.wiktionary import wiktextract
from kozima_graph.loader.formats.wordnets.synsets import Membership, Synset, entries_of
from kozima_graph.model.glosseme import Form
from kozima_graph.model.settings import BuildingSettings

pytestmark = pytest.mark.filterwarnings("error")
seeded = settings(derandomize=True, database=None, deadline=None)


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    path = tmp_path_factory.mktemp("readers") / "dictionary"

    def save_and_read(content, **options):
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_dictionary(path, Request(**options))

    return save_and_read


def outline(glosseme):
    return [
        (entry.headword, entry.word_class, [unit.definition for unit in entry.units])
        for entry in glosseme.entries
    ]


def lines(*records):
    return "\n".join(map(json.dumps, records))


def record(word, gloss, code="en", **more):
    return {"word": word, "pos": "noun", "lang_code": code, "senses": [{"glosses": [gloss]}]} | more


CAT = [("cat", "n", ["a small, furry pet", "a lion"]), ("true", "adj", ["not false"])]


@pytest.mark.parametrize(
    "content",
    [
        "rank\tlemma\tpos\tdefinition\n1\tcat\tnoun\ta small, furry pet\n"
        "2\ttrue\tadjective\tnot false\n3\tcat\tnoun\ta lion\n",
        "cat,n.,a small, furry pet\ncat,N,a lion\ntrue,adj,not false\n",
        "1;cat;n;a small, furry pet\n2;cat;n;a lion\n3;true;a;not false\n",
        'My words\n\nMeaning,Part of speech,Term,Note\n"a small, furry pet",n,cat,x\n'
        "a lion,n,cat\nnot false,adj,true\n",
        '; pets\n(cat n (x :definition "a small, furry pet") (x :definition "a lion"))'
        '(true adj (x :definition "not false"))',
    ],
)
def test_layouts_of_one_dictionary(read, content):
    assert outline(read(content)) == CAT
    assert outline(read(gzip.compress(content.encode("utf-16")))) == CAT


def test_a_workbook(tmp_path):
    book = openpyxl.Workbook()
    for headword, word_class, definitions in CAT:
        for definition in definitions:
            book.active.append([headword == "true" or headword, word_class, definition])
    book.save(tmp_path / "book")
    assert outline(read_dictionary(tmp_path / "book", Request())) == CAT


@pytest.mark.parametrize("headword", ["(re)use", "<br>", "{x}", "word"])
def test_a_glossary_may_start_like_another_format(read, headword):
    glosseme = read(f"{headword},one thing; another\nb,a letter; a note\n", language="en")
    assert outline(glosseme)[0] == (headword, "?", ["one thing; another"])
    assert glosseme.language == "en"


def test_word_classes():
    labels = [
        "Proper noun",
        "ｎａｍｅ",
        "phrasal verb",
        "s",
        "r",
        "article",
        "intj",
        "Ord",
        "",
        "-",
    ]
    assert " ".join(map(word_class_of, labels)) == "n n v adj adv det interj ord ? ?"


LMF = """<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE LexicalResource SYSTEM "absent.dtd">
<LexicalResource><Lexicon id="a" language="en-GB">
<LexicalEntry id="goose"><Lemma writtenForm="goose" partOfSpeech="n"/><Form writtenForm="geese"/>
  <Sense id="g2" n="2" synset="fool"><SenseRelation relType="derivation" target="s1"/></Sense>
  <Sense id="g1" n="1" synset="bird"><Count>3</Count><Count>4</Count></Sense></LexicalEntry>
<LexicalEntry id="silly"><Lemma writtenForm="silly" partOfSpeech="s"/>
  <Sense id="s1" synset="daft"><SenseRelation relType="also" target="away"/></Sense></LexicalEntry>
<Synset id="bird"><Definition>a big &amp; loud bird</Definition><Example>"it honks"</Example>
</Synset>
<Synset id="fool"><Definition>a fool</Definition><SynsetRelation relType="also" target="daft"/>
</Synset>
<Synset id="daft"><Definition language="fr">bête</Definition><Definition>unwise</Definition>
</Synset></Lexicon>
<Lexicon id="b" language="fr">
<LexicalEntry id="oie"><Lemma writtenForm="oie" partOfSpeech="n"/><Sense id="o" synset="f"/>
</LexicalEntry><Synset id="f"><Definition>bête à plumes</Definition></Synset>
</Lexicon></LexicalResource>"""


def test_lmf(read):
    senses = [
        Membership("goose", "n", "bird", 7, key="g1", rank=1),
        Membership("goose", "n", "fool", 0, (("derivation", "daft"),), "g2", 2),
        Membership("silly", "adj", "daft", key="s1", rank=1),
    ]
    synsets = {
        "bird": Synset(("goose",), "a big & loud bird", ("it honks",)),
        "fool": Synset(("goose",), "a fool", (), (("also", "daft"),)),
        "daft": Synset(("silly",), "unwise"),
    }
    with pytest.warns(KozimaWarning, match="left out fr"):
        glosseme = read(LMF)
    assert glosseme.entries == entries_of(senses, synsets, BuildingSettings())
    assert (glosseme.forms, glosseme.language) == ((Form("geese", "goose", "n"),), "en")


def test_lmf_in_a_chosen_language_and_a_declared_encoding(read):
    latin = LMF.replace("UTF-8", "ISO-8859-1").encode("latin-1")
    assert outline(read(latin, language="fr")) == [("oie", "n", ["bête à plumes"])]
    with pytest.raises(InputError, match="one of: en, fr"):
        read(LMF, language="de")


def test_wiktextract(read):
    forms = [
        {"form": "geese", "tags": ["plural"]},
        {"form": "en-noun", "tags": ["inflection-template"]},
        {"form": "have", "tags": ["auxiliary"]},
        {"form": "the geese"},
        {"form": "-"},
    ]
    synonyms = [{"word": "ninny", "sense_index": "1–2"}, {"word": "iron", "sense_index": 3}]
    variant = [{"glosses": ["Old form of goose"], "alt_of": [{"word": "goose"}, {"word": "rare"}]}]
    content = lines(
        record("oie", "oiseau", "fr"),
        record("goose", "bird", forms=forms),
        {"title": "Goose", "redirect": "goose"},
        record("goose", "fool", synonyms=synonyms),
        record("gos", "", senses=variant),
    )
    with pytest.warns(KozimaWarning, match="3 records in en and left out 1"):
        glosseme = read(content)
    assert outline(glosseme) == [("goose", "n", ["bird", "fool"])]
    assert glosseme.entries[0].units[1].dets == ("ninny",)
    assert glosseme.forms == (Form("geese", "goose", "n"), Form("gos", "goose", "n"))
    assert glosseme.language == "en"
    assert outline(read(content, language="fr")) == [("oie", "n", ["oiseau"])]
    with pytest.raises(InputError, match="en 3, fr 1"):
        read(content, language="de")


def test_records_under_a_comment_are_not_a_glossary(read):
    content = f"// an extract\n```json\n{lines(record('cat', 'pet'))}\n```\n"
    assert outline(read(content)) == [("cat", "n", ["pet"])]


def test_a_long_extract_settles_its_language_early(read, monkeypatch):
    monkeypatch.setattr(wiktextract, "UNDECIDED_RECORDS", 3)
    codes = ["fr", "en", "en", "fr", "en"]
    with pytest.warns(KozimaWarning, match="fr 2"):
        glosseme = read(lines(*(record(f"w{i}", "x", code) for i, code in enumerate(codes))))
    assert [entry.headword for entry in glosseme.entries] == ["w1", "w2", "w4"]


GOOD = lines(record("cat", "pet")) + "\n"
FAULTS = {
    "defines no words": "",
    "line 1: not Glossème": "Just some prose\nthat defines nothing\n",
    "line 3: 'dog' has no definition": "word,definition\ncat,a pet\ndog,\n",
    "line 2: the headword is missing": "word,definition\n,a pet\n",
    "line 2: not Glossème": "\ncat,noun\nrun,verb\n",
    "JSON array": f"[{GOOD}]",
    "line 2: not one whole JSON record": GOOD + GOOD[:20],
    "line 2: the JSON nests too deeply": GOOD + "[" * 100_000,
    'line 2: "senses" is not a list': GOOD + lines(record("dog", "", senses="pet")),
    'line 2: no "word"': GOOD + "{}",
    "line 1: the root is 'words'": "<words><word/></words>",
    "line 4: broken XML": LMF[: LMF.index("<Form") + 3],
    "line 2: the XML entity 'e'": LMF.replace('"absent.dtd"', '"x" [<!ENTITY e "ee">]'),
    "default is too long": LMF.replace('"absent.dtd"', f'"x" [<!ATTLIST a b CDATA "{"c" * 999}">]'),
    "nest over": "<LexicalResource>" + "<a>" * 100,
    "a tag or text has over": "<LexicalResource>" + "x" * 5_000_000,
}


@pytest.mark.parametrize("cause", FAULTS)
def test_a_fault_gets_its_file_line_and_reason(read, cause):
    with pytest.raises(InputError, match=f"dictionary.*{cause}"):
        read(FAULTS[cause])


def assert_read_or_refused(read, content):
    with warnings.catch_warnings(action="ignore"):
        try:
            outcome = all(entry.headword for entry in read(content).entries)
        except InputError as error:
            outcome = "dictionary" in str(error) and "\n" not in str(error)
    assert outcome


keys = st.sampled_from(["word", "glosses", "form_of", "synonyms", "form", "tags", "sense_index"])
values = st.recursive(
    st.sampled_from([None, 1, "", "cat"]),
    lambda inner: st.lists(inner, max_size=2) | st.dictionaries(keys, inner, max_size=3),
    max_leaves=6,
)


@seeded
@given(st.sampled_from(["senses", "forms", "synonyms", "pos", "lang_code", "word"]), values)
def test_any_record_is_read_or_refused(read, key, value):
    assert_read_or_refused(read, lines(record("cat", "pet") | {key: value}))


@seeded
@given(st.lists(st.sampled_from(LMF.replace("><", ">\n<").splitlines()[4:-2]), max_size=6))
def test_any_order_of_elements_is_read_or_refused(read, elements):
    assert_read_or_refused(read, '<LexicalResource><Lexicon language="en">' + "".join(elements))


@seeded
@given(st.lists(st.sampled_from([*'(),;\t"\n 1', "cat", "n", "word", "gloss", ":uses", ":form"])))
def test_any_text_is_read_or_refused(read, pieces):
    assert_read_or_refused(read, "".join(pieces))
