"""`match` gives each query its best targets, with a reason, from whatever form the lists have."""

import csv
import io
import json

import pandas
import pytest

from kozima_graph import InputError, KozimaWarning
from kozima_graph.files import write_sssom
from tests.fixtures.commands import run

pytestmark = pytest.mark.filterwarnings("ignore::kozima_graph.KozimaWarning")
ORGANS = {
    "T1": "Cortex",
    "T2": "Renal Cortex",
    "T3": "Left Lung",
    "T4": "Thoracic Vertebra 11",
    "T5": "T12 Vertebra",
    "T6": "Zorblatine Gland",
    "T7": "Headache",
}
OBO = """format-version: 1.2

[Term]
id: SKY:01
name: moon
synonym: "night light" EXACT []

[Term]
id: SKY:02
name: star
def: "A light in the night sky." []
"""


@pytest.fixture(scope="module")
def organs(wordnet):
    return wordnet.index(ORGANS)


@pytest.mark.parametrize(
    ("query", "target", "confident", "reason"),
    [
        ("kidney cortex", "T2", True, "kidney ≈ renal: “of or relating to the kidneys”; cortex ="),
        ("right lung", "T3", False, "right ≠ left"),
        ("thoracic vertebra 12", "T5", True, "its initial and number"),
        ("zorblatine glands", "T6", True, "zorblatine = zorblatine"),
        ("severe headache", "T7", False, "only the query has severe"),
    ],
)
def test_a_match_has_a_reason_and_a_verdict(organs, query, target, confident, reason):
    (row,) = organs.match([query])
    assert (row.query, row.target, row.target_label) == (query, target, ORGANS[target])
    assert row.confident is confident
    assert reason in row.reason


@pytest.mark.parametrize(
    ("query", "target"),
    [
        ("epileptic seizure", "Non-epileptic seizure"),
        ("nonallergic rhinitis", "allergic rhinitis"),
        ("vitamin a deficiency", "vitamin D deficiency"),
        ("type I diabetes", "type II diabetes"),
        ("hepatitis A", "hepatitis"),
        ("pain before surgery", "pain after surgery"),
        ("age > 65", "age < 65"),
        ("hypersonic flow", "sonic flow"),
    ],
)
def test_a_small_difference_that_matters_is_not_overlooked(wordnet, query, target):
    assert not wordnet.index([target, *ORGANS.values()]).match([query])[0].confident
    assert wordnet.index([target, query]).match([query])[0][2:6] == (query, query, 1, True)


def test_a_query_has_the_same_rows_alone_and_among_others(organs):
    queries = ["kidney cortex", "lung", "", "qqq"]
    assert organs.match(queries, 3) == [row for one in queries for row in organs.match([one], 3)]
    assert organs.match(["qqq"])[0][2:6] == (None, None, 0, False)


def test_one_to_one_gives_a_target_to_its_best_query(organs):
    queries = ["kidney cortex", "renal cortex"]
    assert [row.target for row in organs.match(queries)] == ["T2", "T2"]
    rows = organs.match(queries, one_to_one=True)
    assert [(row.target, row.confident) for row in rows] == [("T1", False), ("T2", True)]
    with pytest.raises(InputError, match="one target"):
        organs.match(queries, 2, one_to_one=True)


def test_definitions_decide_between_targets_of_one_name(wordnet):
    index = wordnet.index(
        [
            {"id": 1, "label": "bank", "definition": "sloping land beside a river"},
            {"id": 2, "label": "bank", "definition": "a firm that lends money"},
        ]
    )
    (row,) = index.match([{"label": "bank", "definition": "a business that lends people money"}])
    assert (row.target, row.confident) == (2, True)
    (row,) = index.match(["bank"])
    assert not row.confident
    assert row.reason.endswith("but 2 fits as well")


def test_the_targets_synonyms_teach_which_words_can_stand_for_each_other(small):
    rows = [
        {"id": word, "label": f"{word} fnurg", "synonyms": [f"{word} blick"]}
        for word in ("star", "moon", "sky")
    ]
    (row,) = small.index([*rows, {"id": "x", "label": "oven fnurg"}]).match(["oven blick"])
    assert row.target == "x"
    assert "blick ≈ fnurg: as “sky blick” is also called “sky fnurg”" in row.reason


@pytest.mark.parametrize(
    ("name", "text", "key"),
    [
        ("list.txt", "star\nnight light\n", "night light"),
        ("ids.tsv", "007\tnight light\n008\tstar\n", "007"),
        ("table.csv", "Code;Term;Synonyms\n007;moon;orb|night light\n8;star;\n", "007"),
        ("rows.jsonl", '{"id": 7, "label": "moon", "synonyms": ["night light"]}\n', "7"),
        ("glossary.csv", "moon,night light\nbread,a food of flour\n", "moon"),
        ("body.tsv", "A:1\tnight light\nA:2\tbody\n", "A:1"),
        ("other.csv", "number,disease\nA:1,night light\nA:2,star\n", "A:1"),
        ("commas.csv", "light, night\nlight, star\n", "light, night"),
        ("names.txt", "Parent ID,Term ID,Term Name,Synonym 1,Synonym 2\n1,2,a,b,night light", "2"),
        ("coded.csv", "Diagnosis,Code\nnight light,J45\nstar,J46\n", "J45"),
        ("sky.obo", OBO, "SKY:01"),
    ],
)
def test_either_side_may_be_a_list_a_table_or_a_dictionary(small, tmp_path, name, text, key):
    (path := tmp_path / name).write_text(text)
    assert small.index(path).match(["night light"])[0].target == key
    assert key in [row.query for row in small.index(["night light"]).match(path) if row.confident]


def test_a_pipe_may_have_ids_and_recall_reads_what_match_does(small, small_home, tmp_path):
    (path := tmp_path / "terms.csv").write_text("id,label,definition\nA:1,body,a star\n")
    done = run(small_home, "match", "-", path, "--network", "small", stdin="B:1\tbody\n")
    assert done.stdout.splitlines()[1].split()[:4] == ["B:1", "body", "A:1", "body"]
    assert [row.id for row in small.recall("star", path)] == ["A:1"]


def test_a_frame_and_a_mapping_keep_their_ids(small):
    assert small.index({"A": {"label": "bread"}}).match(["bread"])[0].target == "A"
    frame = pandas.DataFrame({"id": [10, 20], "label": ["bread", "moon"]})
    rows = pandas.DataFrame(small.index(frame).match(frame))
    assert rows["query"].tolist() == rows["target"].tolist() == [10, 20]


@pytest.mark.parametrize(
    ("queries", "cause"), [("hot bread", "put one term in a list"), ([("a", "b")], "mapping")]
)
def test_queries_of_another_shape_are_refused(small, queries, cause):
    with pytest.raises(InputError, match=cause):
        small.index(["bread"]).match(queries)


def test_the_command_prints_the_rows_of_the_library(small, small_home, tmp_path):
    (path := tmp_path / "sky.obo").write_text(OBO)
    line = "match", "-", path, "--network", "small", "--top", 2, "--format"
    printed = run(small_home, *line, "json", stdin="=star\nmoon\n").stdout.splitlines()
    rows = small.index(path).match(["=star", "moon"], 2)
    assert list(map(json.loads, printed)) == [row.as_dict() for row in rows]
    _, first, *_ = csv.reader(run(small_home, *line, "csv", stdin="=star\n").stdout.splitlines())
    assert first[:3] == ["'=star", "'=star", "SKY:02"]


@pytest.mark.slow
def test_the_sssom_package_accepts_the_confident_matches(small, tmp_path):
    from sssom.constants import DEFAULT_VALIDATION_TYPES
    from sssom.parsers import parse_sssom_table
    from sssom.validators import validate

    names = {"SKY:01": "star", "http://purl.obolibrary.org/obo/FOOD_7": "bread", 5: 'hot "soup" #1'}
    rows = small.index(names).match(["stars", "bread", 'hot\t"soup" #1', "oven"])
    with pytest.warns(KozimaWarning, match="query=https://example.org/query/"):
        write_sssom(text := io.StringIO(), rows, {"SKY": "https://example.org/sky#"})
    (path := tmp_path / "sky.sssom.tsv").write_text(text.getvalue(), "utf-8")
    read = parse_sssom_table(path)
    validate(read, DEFAULT_VALIDATION_TYPES, fail_on_error=True)
    assert dict(zip(read.df["object_id"], read.df["predicate_id"], strict=True)) == {
        "SKY:01": "skos:closeMatch",
        "FOOD:7": "skos:exactMatch",
        "target:5": "skos:exactMatch",
    }
    assert read.converter.expand("SKY:01") == "https://example.org/sky#01"
    with pytest.raises(InputError, match="no prefix with its address"):
        write_sssom(io.StringIO(), rows, {"SKY": "not an address"})
