"""Scores and segments of texts with addresses, speakers and headings; and scores at their limit."""

import csv
import random
import re
import warnings
from itertools import product

import pytest

from kozima_graph import InputError, KozimaWarning
from tests.engine.texts.test_segments import TOPICS
from tests.fixtures.commands import run
from tests.fixtures.dictionaries import built

pytestmark = pytest.mark.filterwarnings("ignore::kozima_graph.KozimaWarning")
BREAD, _, COURT = (re.findall(r"\S[^.]*\.", topic) for topic in TOPICS)


def test_an_address_changes_no_score_and_is_told_once(wordnet):
    link = "https://shop.example/green/garden"
    plain = wordnet.similarity("The cake is sweet", "A ship sank", "overlap")
    pair = f"The cake is sweet {link}", f"A ship sank ({link})"
    with pytest.warns(KozimaWarning) as caught:
        assert wordnet.similarity(*pair, "overlap") == plain
    assert [str(one.message) for one in caught] == [f"Left out, as not prose: addresses ({link})"]
    (row,) = wordnet.similarities([pair], "overlap")
    assert (row.score, row.note) == (plain, f"left out: addresses ({link})")
    assert [row.word for row in wordnet.senses(f"{link} cake")] == ["cake"]
    with pytest.raises(InputError, match=r"no words .* only addresses"):
        wordnet.similarity(link, "cake")


def test_a_headword_that_looks_like_no_prose_is_still_found(tmp_path):
    paradigme = built(tmp_path, "term,definition\n@media,a rule for a screen\nrule,an order\n")
    with warnings.catch_warnings(action="error"):
        assert paradigme.similarity("@media", "rule", "overlap") > 0


@pytest.mark.parametrize("label", ["[00:{:02}] {}: ", "{1}: "])
def test_a_transcript_is_cut_where_its_topic_changes(wordnet, label):
    speakers = ["Violet Fisher"] * 3 + ["Mason Bishop"] * 9
    lines = [label.format(n, speakers[n]) + said for n, said in enumerate(BREAD + COURT)]
    text = "\n".join(lines)
    first, second = wordnet.segment(text)
    assert (second.first_sentence, second.start) == (6, text.index(lines[6]))
    assert not {"violet", "fisher", "mason", "bishop"} & {*first.keywords, *second.keywords}


@pytest.mark.parametrize("layout", ["## {}\n{}\n", "<h2>{}</h2><p>{}</p>", "{}\n\n{}\n\n"])
@pytest.mark.parametrize("count", [None, 2])
def test_a_heading_opens_its_segment_whatever_its_words(wordnet, layout, count):
    text = layout.format("Morning", TOPICS[0]) + layout.format("After the bread", TOPICS[2])
    _, second = wordnet.segment(text, count)
    assert text[second.start :].lstrip("# ").startswith("After the bread")


def test_no_cut_falls_in_code(wordnet):
    code = "```\n# bake bread.\noven.heat()\n\n# The judge.\njury.vote()\n```"
    text = f"{TOPICS[0]}\n\n{code}\n\n{TOPICS[2]}"
    assert [row.start for row in wordnet.segment(text)] == [0, text.index(TOPICS[2])]
    inside = range(text.index(code) + 1, text.index(code) + len(code))
    assert not any(row.start in inside for row in wordnet.segment(text, 12))


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("Le pain est dans le four", "other language: fr"),
        ("Der Hund hat die Katze gesehen", "other language: de"),
        ("el gato come pan con leche", "other language: es"),
        ("war hat die man rat", ""),
        ("Zorblat met de Gaulle in La Paz", ""),
    ],
)
def test_a_text_in_another_language_is_told(wordnet, text, note):
    (row,) = wordnet.similarities([(text, "bread")], "overlap")
    assert "".join(re.findall("other language.*", row.note)) == note


def test_a_clipped_score_is_told(small):
    long = "bread flour oven soup " * 200
    for ask in (
        lambda: small.coherence(long),
        lambda: small.explain("bread", long).score,
        lambda: small.recall("bread", [long], measure="sigma")[0].score,
    ):
        with pytest.warns(KozimaWarning, match="at its limit of 1"):
            assert ask() == 1
    rows = small.similarities([("bread", long), ("bread", "oven")])
    assert [row.note for row in rows] == ["at its limit of 1", ""]
    assert [row.note for row in small.similarities([(long, long)], "overlap")] == [""]


def test_cohesion_is_the_weighted_average_overlap_of_nearby_words(small):
    sentences = [["bread", "moon"], ["oven"], ["sky", "soup"], ["flour"]]
    weight = {
        word: small._engine.reader.significance(small._engine.reader.read(word).terms[0])
        for sentence in sentences
        for word in sentence
    }
    near = [(0, 1), (0, 2), (1, 2), (1, 3), (2, 3)]
    pairs = [pair for i, j in near for pair in product(sentences[i], sentences[j])]
    shared = sum(weight[a] * weight[b] * small.similarity(a, b, "overlap") for a, b in pairs)
    text = "\n\n".join(f"the {', '.join(words)}" for words in sentences)
    assert small.cohesion(text) == pytest.approx(
        shared / sum(weight[a] * weight[b] for a, b in pairs), rel=1e-4
    )
    assert small.cohesion("the bread") is None


def test_cohesion_does_not_grow_with_length(wordnet):
    keys, chance = wordnet._engine.reader.lexicon.index.keys[:25_000], random.Random(0)
    words = chance.sample([key for key in keys if key.isalpha()], 400)
    short, long, real = wordnet.coherences([" ".join(words[:100]), " ".join(words), TOPICS[2]])
    assert long.score > short.score
    assert long.cohesion == pytest.approx(short.cohesion, rel=0.3)
    assert real.cohesion > 2 * long.cohesion


def test_the_command_gives_both_figures(small, small_home, tmp_path):
    text = "The bread of flour. The oven."
    (tmp_path / "texts.txt").write_text(f"{text}\nzzz\n")
    options = "--network", "small", "--format", "csv"
    batch = run(small_home, "coherence", "--file", tmp_path / "texts.txt", "--lines", *options)
    first, second = csv.DictReader(batch.stdout.splitlines())
    assert (float(first["cohesion"]), second["cohesion"]) == (small.cohesion(text), "")
    assert "1 of 2 rows could not be scored" in batch.stderr
    alone = run(small_home, "coherence", text, "--cohesion", "--network", "small")
    assert alone.stdout == f"{small.cohesion(text):.6f}\n"
