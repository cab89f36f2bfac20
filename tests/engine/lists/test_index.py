"""An index gives the scores of `similarity`, keeps ids, and is stored while its file stands."""

import json
import random

import pytest

from kozima_graph import InputError
from tests.fixtures.commands import run

pytestmark = pytest.mark.filterwarnings("ignore::kozima_graph.KozimaWarning")
WORDS = "bread flour wheat oven kitchen soup star moon planet orbit sky night zorblat qqq"


@pytest.mark.parametrize("measure", ["overlap", "sigma", "align"])
def test_recall_gives_the_best_texts_by_similarity(small, measure):
    chance = random.Random(0)
    texts = {
        key: " ".join(["food", *chance.choices(WORDS.split(), k=chance.choice([1, 3, 40]))])
        for key in range(60)
    }
    for query in ("moon zorblat", texts[7]):
        scores = {key: small.similarity(query, text, measure) for key, text in texts.items()}
        rows = small.index(texts).recall(query, 5, measure)
        assert [row.score for row in rows] == pytest.approx(sorted(scores.values())[:-6:-1])
        assert [row.score for row in rows] == pytest.approx([scores[row.id] for row in rows])
        assert rows == small.recall(query, texts, 5, measure)


def test_a_rare_term_of_the_collection_is_found(small):
    index = small.index(["bread", "zorblat", "moon"])
    assert index.recall("zorblat", 1) == [("zorblat", pytest.approx(1))]
    with pytest.raises(InputError, match="fnurg"):
        index.recall("fnurg")
    with pytest.raises(InputError, match="no targets"):
        small.index([])


def test_a_file_is_read_again_only_when_it_has_changed(small_home, tmp_path):
    def recalled():
        line = "recall", "moon", "--episodes", path, "--network", "small", "--format", "json"
        done = run(small_home, *line)
        stored = {one: one.stat().st_mtime_ns for one in small_home.rglob("*.tables/*~*")}
        return [json.loads(row)["id"] for row in done.stdout.splitlines()], done.stderr, stored

    (path := tmp_path / "texts.tsv").write_text("id\ttext\n007\tbread\n008\tthe moon\n9\tqqq\n")
    ids, notes, stored = first = recalled()
    assert ids == ["008", "007"]
    assert "Left out 1 of 3" in notes
    assert stored
    assert recalled() == first
    path.write_text("id\ttext\n007\tthe moon\n008\tbread qqq\n")
    assert recalled()[0] == ["007", "008"]
