"""Wiktionary's senses, as each edition writes them."""

import json

import pytest

from kozima_graph import InputError, KozimaWarning
from kozima_graph.loader.formats.request import Request
from kozima_graph.loader.formats.wiktionary.wiktextract import read_wiktextract


def record(word, *senses, language="en", **more):
    listed = [{"glosses": [one]} if isinstance(one, str) else one for one in senses]
    return {"word": word, "lang_code": language, "pos": "noun", "senses": listed, **more}


def read(*records, **options):
    return read_wiktextract("test", map(json.dumps, records), Request(**options))


def parts(unit, origin):
    return [
        p for p, kind in zip((unit.head, *unit.dets), unit.origins, strict=True) if kind == origin
    ]


@pytest.mark.parametrize(
    "gloss",
    [
        "plural of goose",
        "simple past tense and past participle of goose",
        "Alternative form of goose.",
        "Obsolete spelling of goose (a bird)",
    ],
)
def test_a_gloss_that_only_points_to_a_word_is_a_form(gloss):
    glosseme = read(record("goose", "a bird"), record("geese", gloss))
    assert [entry.headword for entry in glosseme.entries] == ["goose"]
    assert glosseme.forms == (("geese", "goose", "n"),)


@pytest.mark.parametrize(
    "gloss", ["A form of government", "Form of address", "The past of a people"]
)
def test_a_gloss_that_only_looks_so_is_a_sense(gloss):
    assert read(record("thing", gloss)).entries[0].units[0].definition == gloss


def test_a_word_of_its_own_is_no_variant_and_a_regular_plural_needs_no_listing():
    glosseme = read(
        record("bee", "an insect", "Obsolete spelling of be"), record("bees", "plural of bee")
    )
    assert ([len(entry.units) for entry in glosseme.entries], glosseme.forms) == ([1], ())


def test_labels_examples_and_rank():
    examples = [{"text": "The cat chased a mouse&emsp;"}, {"text": "Long ago", "ref": "A book"}]
    slang = {"glosses": ["A man."], "tags": ["countable", "slang"], "topics": ["jazz"], "id": "c-2"}
    first, second, third = (
        read(record("cat", {"glosses": ["A pet."], "examples": examples}, slang, "Synonym of kat"))
        .entries[0]
        .units
    )
    assert (parts(first, "example"), first.weight) == (["The cat chased a mouse"], 1)
    assert (second.labels, second.sense) == (("slang", "jazz"), "c-2")
    assert (second.weight, third.weight) == pytest.approx((0.2 * 2**-0.3, 3**-0.3), abs=1e-4)
    assert (third.head, third.origins) == ("kat", ("synonym",))


def test_labels_and_sense_numbers_in_a_gloss_are_no_part_of_its_head():
    gloss = "Technik, selten: kleines Rad [1], das sich dreht; Rolle"
    (unit,) = read(record("Rädchen", gloss, language="de")).entries[0].units
    assert (unit.head, unit.dets) == ("kleines Rad, Rolle", ("das sich dreht",))
    assert (unit.labels, unit.weight, unit.definition) == (("Technik", "selten"), 0.2, gloss)


POLISH = [{"glosses": [f"opis {n}"], "sense_index": f"1.{n}"} for n in (1, 2, 3)]
ITALIAN = ["gentilezza verso altri", {"glosses": ["terapia"], "raw_tags": ["medicina"]}, "ufficio"]


@pytest.mark.parametrize(
    ("senses", "link", "meant"),
    [
        (POLISH, {"sense_index": "1.2"}, [1]),
        (POLISH, {"sense_index": "1.2-3"}, [1, 2]),
        (POLISH, {"sense_index": "1.1,3"}, [0, 2]),
        (POLISH, {"sense_index": "2.1"}, []),
        (POLISH, {"sense_index": "1.3", "word": "gw. (Śląsk) inny"}, [2]),
        (ITALIAN, {}, [0]),
        (ITALIAN, {"raw_tags": ["medicina"]}, [1]),
        (ITALIAN, {"sense": "un ufficio"}, [2]),
        (ITALIAN, {"sense_index": 3}, [2]),
        (["上から言うこと", "計算機への指示"], {"sense": "計算機"}, [1]),
    ],
)
def test_a_synonym_goes_to_the_sense_that_its_edition_names(senses, link, meant):
    (entry,) = read(record("x", *senses, language="xx", synonyms=[{"word": "inny"} | link])).entries
    assert [parts(unit, "synonym") for unit in entry.units] == [
        ["inny"] * (place in meant) for place in range(len(senses))
    ]


def test_other_languages_are_passed_over_once_one_is_named():
    records = record("cat", "a pet"), record("chat", "a cat", language="fr"), record("dog", "a pet")
    assert [entry.headword for entry in read(*records, language="en").entries] == ["cat", "dog"]


@pytest.mark.parametrize("separators", [(", ", ": "), (",", ":")])
def test_a_record_is_told_by_its_own_language_and_not_by_one_that_it_names(separators):
    english, french = ({"translations": [{"lang_code": code}]} for code in ("en", "fr"))
    records = french | record("cat", "a pet"), english | record("chat", "a cat", language="fr")
    lines = [json.dumps(one, separators=separators) for one in records]
    assert [e.headword for e in read_wiktextract("test", lines, Request("en")).entries] == ["cat"]


ODD = [
    json.dumps(record(" ", "a space")),
    json.dumps(record("\u200b", "no width")),
    json.dumps(record("", "nothing")),
    json.dumps(record(7, "a number")),
    json.dumps(record("ox", "cattle", pos=["noun"])),
    json.dumps(record("ox", senses="cattle")),
    json.dumps(record("ox", senses=[None])),
    json.dumps(record("ox", {"glosses": "cattle"})),
    json.dumps(record("ox", {"form_of": "cow"})),
    json.dumps(record("ox", {"glosses": ["cattle"], "tags": [["rare"]]})),
    json.dumps(record("ox", "cattle", forms=[{"form": "oxen"}, {"form": 2}])),
    json.dumps({"translations": [{"lang_code": "fr"}]} | record("ox", "cattle"))[:50],
    json.dumps(record("ox", "cattle"))[20:],
    json.dumps(record("ox", "cattle")) * 2,
    "null",
    "\0" * 50,
]


@pytest.mark.parametrize("language", [None, "en"])
def test_odd_records_are_left_out_whole_and_counted(language):
    good = [json.dumps(record(f"word{n}", "a pet")) for n in range(20)]
    with pytest.warns(KozimaWarning, match="left out 16 records of 36; on line 2, the headword is"):
        glosseme = read_wiktextract("test", [good[0], *ODD, *good[1:]], Request(language))
    assert [entry.headword for entry in glosseme.entries] == [f"word{n}" for n in range(20)]
    assert glosseme.forms == ()
    with pytest.raises(InputError, match="16 of 19 records cannot be read"):
        read_wiktextract("test", [*good[:3], *ODD], Request(language))
