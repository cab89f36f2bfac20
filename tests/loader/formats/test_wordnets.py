"""Sense keys, labels and terms of wordnets, and the structure that one of lemmas borrows."""

import pytest

from kozima_graph.errors import InputError, KozimaWarning
from kozima_graph.loader.formats.entries.language_codes import language_code
from kozima_graph.loader.formats.request import Request
from kozima_graph.loader.formats.wordnets.lmf import read_lmf
from kozima_graph.loader.formats.wordnets.omw import is_omw_tab, read_omw_tab
from kozima_graph.loader.formats.wordnets.princeton import read_wordnet
from kozima_graph.loader.formats.wordnets.sense_keys import sense_key
from kozima_graph.model.glosseme import Form, Source
from kozima_graph.model.settings import BuildingSettings

pytestmark = pytest.mark.filterwarnings("error")
PRINCETON = "WordNet 3.0, Copyright 2006 by Princeton University"


def units(glosseme):
    return {entry.headword: entry.units for entry in glosseme.entries}


def parts(glosseme):
    return {word: [(u.head, *u.dets) for u in found] for word, found in units(glosseme).items()}


def lmf(*elements, lexicon='language="en"'):
    text = f"<LexicalResource><Lexicon {lexicon}>{''.join(elements)}</Lexicon></LexicalResource>"
    return read_lmf("words.xml", [text], Request())


def word(lemma, synset, inside="", sense=None):
    sense = sense or f'id="{lemma}-1"'
    return (
        f'<LexicalEntry id="{lemma}"><Lemma writtenForm="{lemma}" partOfSpeech="n"/>'
        f'<Sense {sense} synset="{synset}">{inside}</Sense></LexicalEntry>'
    )


def synset(name, definition, **relations):
    inside = "".join(
        f'<SynsetRelation relType="{k}" target="{to}"/>' for k, to in relations.items()
    )
    return f'<Synset id="{name}"><Definition>{definition}</Definition>{inside}</Synset>'


def tab(text, **request):
    return read_omw_tab("words.tab", text.replace("|", "\t").splitlines(), Request(**request))


def test_a_database_gives_sense_keys_and_labels(tmp_path):
    (tmp_path / "data.noun").write_text(
        "00000001 10 n 02 cop 0 officer 0 002 ;u 00000002 n 0101 ;c 00000003 n 0000 | a guard\n"
        "00000002 10 n 01 colloquialism 0 000 | easy speech\n"
        "00000003 10 n 02 law 0 jurisprudence 0 000 | rules\n"
    )
    (tmp_path / "index.sense").write_text(
        "cop%1:10:00:: 00000001 1 4\nofficer%1:10:02:: 00000001 1 0\n"
    )
    for plain in (False, True):
        found = units(read_wordnet(tmp_path, BuildingSettings(), definitions_only=plain))
        assert [(u.sense, u.labels, u.uses) for u in found["cop"] + found["officer"]] == [
            ("cop%1:10:00::", ("informal", "law"), 4),
            ("officer%1:10:02::", ("law",), 0),
        ]


@pytest.mark.parametrize(
    ("identifier", "key"),
    [
        ("oewn-cat__1.05.00..", "cat%1:05:00::"),
        ("oewn--ap-tween__4.02.00..", "'tween%4:02:00::"),
        ("oewn-ex-wife__1.18.00..", "ex-wife%1:18:00::"),
        ("oewn-a.m.__4.02.00..", "a.m.%4:02:00::"),
        ("oewn-km-sl-h__1.28.00..", "km/h%1:28:00::"),
        ("oewn-tiny__5.00.00.small.00", "tiny%5:00:00:small:00"),
        ("mine-cat-n-1", "mine-cat-n-1"),
    ],
)
def test_the_key_in_an_id(identifier, key):
    assert sense_key(identifier) == key


def test_lmf_labels_of_senses_and_of_synsets():
    usages = ("archaism", "British spelling")
    inside = "".join(f'<SenseRelation relType="exemplifies" target="{to}-1"/>' for to in usages)
    glosseme = lmf(
        word("numpty", "fool", inside),
        word("fool", "fool"),
        *(word(name, name) + synset(name, "a name") for name in (*usages, "obscenity", "Wales")),
        synset("fool", "a silly person", exemplifies="obscenity", domain_region="Wales"),
    )
    found = units(glosseme)
    assert found["numpty"][0].labels == ("archaic", "offensive", "Wales")
    assert (found["fool"][0].sense, found["fool"][0].labels) == ("fool-1", ("offensive", "Wales"))


@pytest.mark.parametrize("kind", ["antonym", "anto_gradable", "anto_simple", "anto_converse"])
def test_an_opposite_is_no_link(kind):
    glosseme = lmf(
        word("heat", "h", f'<SenseRelation relType="{kind}" target="cold-1"/>'),
        word("cold", "c"),
        synset("h", "warmth"),
        synset("c", "chill", **{kind: "h"}),
    )
    assert parts(glosseme) == {"heat": [("warmth",)], "cold": [("chill",)]}


def test_lmf_states_its_terms():
    lexicon = 'language="fra" label="Mots" license="CC0" citation="Roy 2020" url="mots.example"'
    glosseme = lmf(word("oie", "o"), synset("o", "oiseau"), lexicon=lexicon)
    assert glosseme.sources == (Source(licence="CC0", credit="Mots, Roy 2020, mots.example"),)
    assert glosseme.language == "fr"
    assert lmf(word("hen", "o"), synset("o", "bird")).sources == ()


@pytest.mark.slow
@pytest.mark.parametrize(("count", "uses"), [("", [18, 42]), ("<Count>2</Count>", [2, 0])])
def test_an_english_wordnet_without_counts_takes_those_of_wordnet_3(count, uses):
    glosseme = lmf(
        word("cat", "pet", count, 'id="oewn-cat__1.05.00.."'),
        word("dog", "pet", "", 'id="d" dc:identifier="dog%1:05:00::"'),
        synset("pet", "a tame animal"),
    )
    assert [entry.units[0].uses for entry in glosseme.entries] == uses


def test_language_codes():
    tags = "dan als cmn qcn arb zsm nob hrv pt-BR xx qqq"
    assert " ".join(map(language_code, tags.split())) == "da sq zh zh ar ms nb hr pt xx qqq"


@pytest.mark.parametrize(
    ("start", "is_one"),
    [
        ("02084071-n\tlemma\tHund", True),
        ("# Wörter\tdeu\t\tCC0\r\n\r\n02084071-n\tdeu:lemma\tHund\r\n0212", True),
        ("02084071-n\tdeu:def\t0\tein Tier", True),
        ("02084071-n\tnoun\tdog", False),
        ("dog\tlemma\ta pet", False),
        ("# nothing else", False),
    ],
)
def test_a_tab_file_is_known_by_its_first_row(start, is_one):
    assert is_omw_tab(start) is is_one


# Dog, cat, mammal, car, and a railway's car. There is no word for canine or carnivore.
GERMAN = """# Wörter|deu|woerter.example|CC0
02084071-n|deu:lemma|Hund
02084071-n|deu:lemma|Köter
02121620-n|deu:lemma|Katze
01861778-n|deu:lemma|Säugetier
02075296-n|deu:lemma|GAP!
02959942-n|deu:lemma|Wagen
02959942-n|deu:def|0|Teil eines Zuges
02958343-n|deu:lemma|Wagen
02958343-n|deu:def|0|a motor vehicle with four wheels
02958343-n|deu:exe|0|rostet schnell
"""


@pytest.mark.slow
def test_a_tab_file_borrows_structure_and_no_english_word():
    glosseme = tab(GERMAN)
    assert parts(glosseme) == {
        "Hund": [("Säugetier",)],
        "Köter": [("Säugetier",)],
        "Katze": [("Säugetier",)],
        "Säugetier": [("",)],
        "Wagen": [("rostet schnell",), ("Teil eines Zuges",)],
    }
    assert [(unit.sense, unit.definition) for unit in units(glosseme)["Wagen"]] == [
        ("02958343-n", ""),
        ("02959942-n", "Teil eines Zuges"),
    ]
    assert units(glosseme)["Katze"][0].uses == 18
    assert glosseme.language == "de"
    assert glosseme.sources == (
        Source(licence="CC0; WordNet 3.0 licence", credit=f"Wörter, woerter.example; {PRINCETON}"),
    )


@pytest.mark.slow
def test_lmf_borrows_by_the_interlingual_index():
    places = {"chien": "i46360", "animal": "i35563", "entité": "i35545", "capable": "i1"}
    glosseme = lmf(
        '<Requires id="omw-en" version="1.4"/>',
        *(word(name, name) + f'<Synset id="{name}" ili="{i}"/>' for name, i in places.items()),
        lexicon='language="fr"',
    )
    assert parts(glosseme)["chien"] == [("animal",)]
    assert parts(glosseme)["animal"] == [("entité",)]
    assert glosseme.sources[0].credit == PRINCETON


@pytest.mark.slow
def test_an_untidy_tab_file_of_synsets_that_wordnet_lacks():
    text = """00000001-v|lemma|gå 'af (fra et job)
00000001-v|def|0|holde op
00000002-s|lemma|rød_vin , drik
00000002-s|lemma:brokenplural|drikke
not a row
"""
    with pytest.warns(KozimaWarning) as notes:
        glosseme = tab(text, language="da")
    assert [str(note.message).partition(", so")[0].partition(";")[0] for note in notes] == [
        "words.tab, line 5: left out 1 row of 5",
        "words.tab: 2 of 2 synsets are not in WordNet 3.0",
    ]
    assert parts(glosseme) == {
        "gå af": [("holde op",)],
        "rød vin": [("",)],
        "drik": [("",)],
    }
    assert units(glosseme)["drik"][0].meaning == units(glosseme)["rød vin"][0].meaning
    assert [entry.word_class for entry in glosseme.entries] == ["v", "adj", "adj"]


@pytest.mark.slow
def test_a_tab_file_of_two_languages():
    text = "02084071-n|dan:lemma|hund\n02084071-n|arb:lemma|كلب\n"
    text += "02084071-n|arb:lemma:brokenplural|كلاب"
    arabic = tab(text, language="ar")
    assert ([*units(arabic)], arabic.forms) == (["كلب"], (Form("كلاب", "كلب", "n"),))
    with pytest.raises(InputError, match="give --language one of: ar, da"):
        tab(text, language="de")


def test_a_tab_file_whose_tabs_became_spaces():
    with pytest.raises(InputError, match=r"words.tab, line 2: .* put tabs between them"):
        tab("02084071-n|lemma|hund\n02121620-n lemma kat")


@pytest.mark.parametrize("row", ["{},{},{}", "{};{};{}", '"{}"\t"{}"\t"{}"'])
def test_a_tab_file_that_a_spreadsheet_has_saved_again(row):
    rows = [("# Ord", "dan", "nowhere"), ("02084071-n", "lemma", "hund")]
    glosseme = tab("\n".join(row.format(*cells) for cells in rows))
    assert (glosseme.language, [entry[:2] for entry in glosseme.entries]) == ("da", [("hund", "n")])
