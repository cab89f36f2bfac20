"""Verbal fluency lists get their switches, clusters, reasons and notes, in any usual layout."""

import json

import pandas
import pytest

from kozima_graph import InputError
from tests.fixtures.commands import run

pytestmark = pytest.mark.filterwarnings("ignore::kozima_graph.KozimaWarning")
LISTS = {"P1": ["bread", "flour", "moon", "planet"], "P2": ["orbit", "hot soup", "bread", "breads"]}
ROWS = [(subject, word) for subject, words in LISTS.items() for word in words]


def test_clusters_have_reasons_and_odd_words_have_notes(wordnet):
    words = "lion tiger leopard robin cardinal sparrow shark trout salmon girafe table Lions"
    rows = wordnet.fluency([words.split()], category="animals")
    assert [row.cluster for row in rows[:10]] == [1, 1, 1, 2, 2, 2, 3, 3, 3, 4]
    assert [row.position for row in rows[:10] if row.switch] == [4, 7, 10]
    assert (rows[0].score, rows[0].reason) == (None, "all are kinds of “big cat”")
    assert "bird" in rows[4].reason
    notes = ["taken for “giraffe”", "outside the category", "repeats word 1"]
    assert [row.note for row in rows] == [""] * 9 + notes
    (summary,) = wordnet.fluency_summary([words.split()], category="animals")
    clusters = rows[-1].cluster
    assert summary == (1, None, "animals", 12, 10, clusters - 1, 12 / clusters, 1, 1, 0)


def test_a_real_word_that_the_dictionary_lacks_is_no_misspelling(wordnet):
    rows = wordnet.fluency(["rice", "wheat", "barley", "quinoa", "oats", "corn"])
    assert (rows[3].note, rows[3].intrusion) == ("not in the dictionary", False)


def test_a_switch_scores_less_than_the_mean_pair(small):
    words = ["bread", "flour", "moon", "planet", "orbit", "oven"]
    scores, rows = small.matrix(words, within=True), small.fluency(words)[1:]
    assert [row.score for row in rows] == pytest.approx(scores.diagonal(1))
    assert [row.switch for row in rows] == [row.score < (scores.sum() - 6) / 30 for row in rows]
    assert [row.word for row in rows if row.switch] == ["moon", "oven"]


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("id,listnum,category,item,rt\n", "{},0,things,{},900\n"),  # SNAFU
        ("SID\tentry\n", "{}\t{}\n"),  # forager
        ("", "{}\t{}\n"),
        ("", "{},{},1.5\n"),
        ("", "{} {}\n"),
        ("Teilnehmer;Wort\n", "{};{}\n"),
    ],
)
def test_the_layouts_of_a_file(small, tmp_path, header, row):
    (path := tmp_path / "lists.txt").write_text(header + "".join(row.format(*one) for one in ROWS))
    assert [row[:10] for row in small.fluency(path)] == [row[:10] for row in small.fluency(LISTS)]


@pytest.mark.parametrize(
    "text",
    [
        "id,word1,word2,word3,word4\nP1,bread,flour,moon,planet\nP2,orbit,hot soup,bread,breads\n",
        'ppt,words\nP1,"bread, flour, moon, planet"\nP2,"orbit; hot soup; NA; bread; breads"\n',
        "record_id,item\nP1,bread\n,flour\n,moon\n,planet\nP2,orbit\n,hot soup\n,bread\n,breads\n",
    ],
)
def test_wide_packed_and_sparse_tables(small, tmp_path, text):
    (path := tmp_path / "lists.csv").write_text(text)
    assert small.fluency(path) == small.fluency(LISTS)


def test_capitals_short_lists_and_letters(wordnet):
    lists = {"a": ["CAT", "DOG", "RAM", "SEAL", "PIG"], "b": ["cat", "sheep", "goat", "wolf"]}
    assert [row.intrusions for row in wordnet.fluency_summary(lists, category="animals")] == [0, 0]
    assert not any(row.switch for row in wordnet.fluency(["lion", "tiger", "leopard"]))
    rows = wordnet.fluency(["fish", "for", "phone", "fast", "farm", "fig"], category="F")
    assert [row.word for row in rows if row.intrusion] == ["phone"]


def test_the_shapes_in_python_and_the_order_of_the_rows(small):
    expected = small.fluency(LISTS)
    frame = pandas.DataFrame(ROWS, columns=["subject", "word"])
    assert small.fluency(frame.groupby("subject")["word"].apply(list)) == expected
    assert small.fluency(ROWS) == small.fluency(frame) == expected
    assert [row[1:] for row in small.fluency([*LISTS.values()])] == [row[1:] for row in expected]
    order = [0, 4, 1, 5, 2, 6, 3, 7]
    assert small.fluency(frame.iloc[order]) == [expected[at] for at in order]
    assert [row.repetition for row in expected] == [False] * 7 + [True]


def test_each_list_and_category_is_scored_apart(small_home):
    text = "id,listnum,category,item\n1,0,food,bread\n1,1,food,bread\n1,1,food,soup\n1,1,sky,moon\n"
    line = "fluency", "-", "--network", "small", "--summary"

    def counted(*more):
        rows = map(
            json.loads,
            run(small_home, *line, "--format", "json", *more, stdin=text).stdout.splitlines(),
        )
        return [(row["list"], row["category"], row["words"], row["repetitions"]) for row in rows]

    assert counted() == [("0", "food", 1, 0), ("1", "food", 2, 0), ("1", "sky", 1, 0)]
    assert counted("--category", "SKY") == [("1", "sky", 1, 0)]
    assert "Give one of food, sky" in run(small_home, *line, "--category", "x", stdin=text).stderr


@pytest.mark.parametrize(
    ("text", "cause"),
    [("subject,word\n", "no words"), ("id,a,b\n1,bread,soup\n2,moon,star\n", "subject,word")],
)
def test_a_table_that_has_no_lists_is_refused(small, tmp_path, text, cause):
    (path := tmp_path / "lists.csv").write_text(text)
    with pytest.raises(InputError, match=cause):
        small.fluency(path)
