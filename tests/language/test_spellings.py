"""Case, marks, elision and unspaced text, on model-written glossaries."""

import math

import pytest
import wordfreq

from kozima_graph import KozimaWarning, Paradigme, UnknownWordError, build
from tests.fixtures.dictionaries import built

pytestmark = [
    pytest.mark.slow,  # each language loads its counts and lemmas
    pytest.mark.xdist_group("languages"),  # so only one process does that
    pytest.mark.filterwarnings("ignore:This network has hardly", "ignore:No word counts"),
]

GLOSSARIES = {
    "es": "caña,tallo de la planta\ncana,pelo blanco\npelo,lo que cubre la cabeza\n"
    "tallo,parte de una caña\nárbol,planta con tallo\nsueno,ruido que no es un sueño\n"
    "té,una planta\n",
    "de": "Bär,ein Tier\nBar,ein Lokal\nTier,ein Bär zum Beispiel\nMaße,Zahlen\nMasse,viel\n"
    "Essen,das Mahl\nessen,kauen\nStück,ein Teil\nDistanz,der Abstand\nStraße,ein Weg\n",
    "vi": "má,mẹ\nma,hồn người chết\nmẹ,má của con\nhoà,không ai thắng\n",
    "tr": "ılık,az sıcak\nilik,kemik içi\nsıcak,Ilık değil\nizmir,bir şehir\n",
    "ru": "мёд,еда пчелы\nпчела,она даёт мед\nмой,свой\nвсе,каждый\nвсё,целиком\n",
    "el": "οδός,δρόμος\nδρόμος,ΟΔΟΣ\n",
    "ar": "قَلَم,أداة على ورق\nوَرَق,يكتب عليه قلم\n",
    "he": "סֵפֶר,דף ועוד דף\nדַּף,חלק של ספר\n",
    "fr": "air,ce que l'oiseau aime\noiseau,animal de l’air\nlorsque,quand\nil,lui\nL,lettre\n",
    "it": "acqua,liquido\nmare,il luogo dell'acqua\n",
    "ko": "학교,학생이 가는 곳\n학생,학교에서 배우는 사람\n",
    "zh": "火车,在铁路上跑的车\n铁路,火车走的路\n车,有轮子的工具\n火,很热的光\n路,人走的地方\n",
    "ja": "猫,小さな動物です\n動物,猫や犬のこと\n犬,ほえる動物\nパン,食べ物\n",
    "th": "แมว,สัตว์กินปลา\nปลา,สัตว์ในน้ำ\nสัตว์,แมวและปลา\nน้ำ,ของเหลว\n",
    "en": "Polish,of Poland\npolish,to rub\nrésumé,a summary\nresume,to go on\ncafé,a bar\n"
    "IT,work with a computer\ncomputer,it counts\nOperating Room (OR),a ward or room\n",
}


@pytest.fixture(scope="module")
def glossary(tmp_path_factory):
    home, opened = tmp_path_factory.mktemp("languages"), {}

    def of(language):
        if language not in opened:
            text = "headword,definition\n" + GLOSSARIES[language]
            opened[language] = built(home, text, language, language=language)
        return opened[language]

    return of


@pytest.mark.parametrize(
    ("language", "text", "words"),
    [
        ("es", "caña", "caña"),
        ("es", "cana", "cana"),
        ("es", "CAÑAS", "caña"),
        ("es", "arbol", "árbol"),
        ("es", "te pelo", "pelo"),
        ("de", "Bär", "Bär"),
        ("de", "Bar", "Bar"),
        ("de", "Baer", "Bär"),
        ("de", "Tiere", "Tier"),
        ("de", "Maße", "Maße"),
        ("de", "Masse", "Masse"),
        ("de", "STRASSE", "Straße"),
        ("de", "Tier Essen", "Tier Essen"),
        ("de", "Tier essen", "Tier essen"),
        ("vi", "má", "má"),
        ("vi", "ma", "ma"),
        ("vi", "hòa", "hoà"),
        ("tr", "Ilık", "ılık"),
        ("tr", "İLİK", "ilik"),
        ("tr", "İzmir'de", "izmir"),
        ("tr", "Izmir", "izmir"),
        ("ru", "мед", "мёд"),
        ("ru", "Пчела́", "пчела"),
        ("ru", "всё", "всё"),
        ("ru", "все", "все"),
        ("el", "ΟΔΟΣ", "οδός"),
        ("ar", "قلم", "قَلَم"),
        ("ar", "قَلـم", "قَلَم"),
        ("he", "ספר", "סֵפֶר"),
        ("fr", "l'air", "air"),
        ("fr", "Lorsqu’il", "lorsque il"),
        ("it", "nell'acqua", "acqua"),
        ("zh", "火车在铁路上", "火车 铁路"),
        ("zh", "车和火", "车 火"),
        ("ja", "猫と犬がパンを", "猫 犬 パン"),
        ("th", "แมวในน้ำ", "แมว น้ำ"),
        ("en", "Polish", "Polish"),
        ("en", "polish", "polish"),
        ("en", "résumé", "résumé"),
        ("en", "resume", "resume"),
        ("en", "cafes", "café"),
        ("en", "it is IT", "IT"),
        ("en", "computer or OR", "computer Operating Room"),
    ],
)
def test_how_a_text_is_read_with_no_guess(glossary, language, text, words):
    pattern = glossary(language).activate(text, quiet=True)
    assert (" ".join(pattern.words), pattern.guessed) == (words, ())


@pytest.mark.parametrize(
    ("language", "text", "told"),
    [
        ("de", "Stuck", "stuck as Stück"),
        ("de", "Distanzstücke", "distanzstücke as Distanz + Stück"),
        ("vi", "me", "me as mẹ"),
        ("ko", "학생이", "학생이 as 학생"),
    ],
)
def test_what_is_less_sure_is_told(glossary, language, text, told):
    (row,) = glossary(language).similarities([(text, text)], "overlap")
    assert (row.score, row.note) == (1, f"guessed: {told}")


def test_a_letter_is_not_dropped_where_the_dictionary_writes_it(glossary):
    with pytest.raises(UnknownWordError, match="Did you mean pelo"):
        glossary("es").activate("pẽlo")
    assert glossary("es").activate("sueño", quiet=True).words == ("sueño",)  # and not sueno


@pytest.mark.parametrize(
    ("language", "user", "used", "stranger"),
    [
        ("es", "tallo", "caña", "cana"),
        ("de", "Tier", "Bär", "Bar"),
        ("vi", "mẹ", "má", "ma"),
        ("tr", "sıcak", "ılık", "ilik"),
        ("ru", "пчела", "мёд", "мой"),
        ("fr", "air", "oiseau", "L"),
        ("zh", "铁路", "火车", "火"),
        ("en", "IT", "computer", "Operating Room"),
    ],
)
def test_definitions_are_read_the_same_way(glossary, language, user, used, stranger):
    paradigme = glossary(language)
    assert paradigme.similarity(used, user) > paradigme.similarity(stranger, user) == 0


def test_an_export_builds_to_the_same_words(glossary, tmp_path):
    glossary("en").export_glosseme(tmp_path / "out")
    build(tmp_path / "out", "again", home=tmp_path)
    again, text = Paradigme.open("again", home=tmp_path), "the IT of a Polish résumé, it or OR"
    assert again.activate(text, quiet=True).top() == glossary("en").activate(text, quiet=True).top()


def test_unspaced_words_have_their_own_offsets(glossary):
    with pytest.warns(KozimaWarning):
        rows = glossary("zh").senses("我坐火车，他看铁路。")
    assert [row[:3] for row in rows] == [(2, 4, "火车"), (7, 9, "铁路")]


@pytest.mark.parametrize("stop", ["", "。"])
def test_unspaced_text_is_cut_where_its_topic_changes(glossary, stop):
    first, second = f"火车铁路{stop}" * 16, f"火很热{stop}" * 16
    with pytest.warns(KozimaWarning):
        found = glossary("zh").segment(first + second + "喵", 2)
    assert abs(found[1].start - len(first)) <= (0 if stop else 8)


@pytest.mark.parametrize(
    ("language", "glossary", "a", "b"),
    [
        (
            None,
            "cat,a pet that is small\npet,a cat\nline,a mark\n",
            "only the cat is",
            "only the line is",
        ),
        (
            "de",
            "Katze,ein Tier\nTier,Katze\nLinie,Strich\n",
            "während die Katze",
            "während die Linie",
        ),
        ("hr", "mačka,zvijer\nzvijer,mačka\ncrta,trag\n", "ovo je mačka", "ovo je crta"),
        ("is", "köttur,dýr\ndýr,köttur\nlína,strik\n", "það er köttur", "það er lína"),
        ("cy", "cath,yr ci\nci,yr cath\nllinell,yr marc\n", "yr cath", "yr llinell"),
        (None, "gato,el amigo de la rata\nrata,el gato\nraya,de la mano\n", "el gato", "el raya"),
    ],
)
@pytest.mark.filterwarnings("ignore:The definitions look like 'es'")
def test_function_words_carry_no_score(tmp_path, language, glossary, a, b):
    (row,) = built(tmp_path, glossary, language=language).similarities([(a, b)], "overlap")
    assert row.score < 0.001
    assert row.note.startswith("skipped: ")


def test_an_unknown_word_that_counts_is_not_called_skipped(small):
    pair = "the zorblat bread", "the zorblat moon"
    (counted,), (skipped,) = (small.similarities([pair], way) for way in ("overlap", "sigma"))
    assert counted.score > small.similarity("bread", "moon", "overlap") + 0.3
    assert (counted.note, skipped.note) == (
        "unknown, matches only itself: zorblat",
        "skipped: zorblat",
    )


@pytest.mark.parametrize(
    ("code", "word", "counted_as", "language"),
    [
        ("hr", "voda", "voda", "sh"),
        ("sr", "вода", "voda", "sh"),
        ("no", "vann", "vann", "nb"),
        ("tl", "tubig", "tubig", "fil"),
        ("cmn", "水", "水", "zh"),
        ("ar", "مَاء", "ماء", "ar"),
        ("fr", "dé", "dé", "fr"),
    ],
)
@pytest.mark.filterwarnings("error:No word counts")
def test_a_language_has_its_counts_under_any_of_its_codes(
    tmp_path, code, word, counted_as, language
):
    paradigme = built(tmp_path, f"({word} n ((de))) (de n (({word})))", language=code)
    significance = math.log(wordfreq.get_frequency_dict(language)[counted_as]) / math.log(1e-8)
    assert paradigme.activate(word, steps=1).vector.max() == pytest.approx(significance, abs=0.002)
