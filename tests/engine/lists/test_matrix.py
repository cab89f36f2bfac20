"""`matrix`, `vectors` and the vectorizer agree with `similarity`; `describe` says what was run."""

import io
import json
import pickle

import numpy as np
import pandas
import pytest
from scipy.cluster.hierarchy import fcluster, linkage
from scipy.spatial.distance import squareform
from scipy.stats import rankdata

import kozima_graph
from kozima_graph import InputError, KozimaWarning, Paradigme, Settings
from kozima_graph.files import write_matrix
from kozima_graph.plots import plot_matrix
from tests.fixtures.commands import run
from tests.fixtures.dictionaries import KITCHEN_AND_SKY, built

pytestmark = pytest.mark.filterwarnings("ignore::kozima_graph.KozimaWarning")
TEXTS = ["bread", "moon", "flour zorblat", "bread", "star zorblat", "hot soup of wheat " * 9]


@pytest.mark.parametrize("measure", ["overlap", "sigma", "align"])
def test_a_matrix_has_the_score_of_each_pair(small, measure):
    for others in (None, ["sky", "oven flour"]):
        expected = [[small.similarity(a, b, measure) for b in others or TEXTS] for a in TEXTS]
        assert small.matrix(TEXTS, others, measure) == pytest.approx(np.array(expected), abs=1e-5)


@pytest.mark.parametrize("within", [False, True])
def test_a_text_with_no_known_word_has_no_scores(small, within):
    with pytest.warns(KozimaWarning, match="No scores.*'qqq'"):
        scores = small.matrix(["bread", "qqq", "", "moon"], within=within)
    assert np.isnan(scores).tolist() == [[a or b for b in (0, 1, 1, 0)] for a in (0, 1, 1, 0)]
    assert small.matrix([], within=within).shape == (0, 0)
    assert small.matrix(["bread"], within=within).tolist() == [[1]]


def test_within_a_list_the_score_is_the_cosine_of_nearnesses(wordnet):
    plain = Settings().changed({"within.kinds": 0, "within.letters": 0})
    words = ["oboe", "cello", "giraffe", "zebra", "gorilla"]  # each has one sense
    paradigme = Paradigme(wordnet._snapshot, settings=plain)
    ranks = rankdata(-paradigme.matrix(words).round(6), axis=1)
    rows = (nearness := (ranks * ranks.T) ** -0.5) - 0.6 * nearness.mean()
    rows /= np.linalg.norm(rows, axis=1, keepdims=True)
    assert paradigme.matrix(words, within=True) == pytest.approx(rows @ rows.T)


def test_the_list_chooses_the_senses(wordnet):
    groups = "saw drill hammer chisel", "cardinal robin sparrow crane", "date plum cherry lime"
    scores = wordnet.matrix(" ".join(groups).split(), within=True)
    clusters = fcluster(linkage(squareform(1 - scores, checks=False), "average"), 3, "maxclust")
    assert [len(set(own)) for own in clusters.reshape(3, 4)] == [1, 1, 1]
    assert len(set(clusters)) == 3


def test_the_texts_of_a_table_are_not_its_classes_or_its_header(small, tmp_path):
    rows = [{"sentence": "bread", "label": "moon"}, {"sentence": "flour", "label": "moon"}]
    (first := tmp_path / "a.csv").write_text("sentence\nbread\nflour\n")
    (second := tmp_path / "b.csv").write_text("word,rating1\nbread,1\nflour,2\n")
    for table in (rows, pandas.DataFrame(rows), first, second):
        assert small.matrix(table) == pytest.approx(small.matrix(["bread", "flour"]))


def test_pandas_reads_the_table(small, small_home, tmp_path):
    labels, line = ["bread", '=hot, "soup"', "qqq"], ("matrix", "-", "--network", "small")
    done = run(small_home, *line, "--format", "csv", stdin="\n".join(labels))
    frame = pandas.read_csv(io.StringIO(done.stdout), index_col=0)
    assert list(frame.index) == list(frame.columns) == ["bread", '\'=hot, "soup"', "qqq"]
    assert frame.to_numpy() == pytest.approx(small.matrix(labels), abs=1e-6, nan_ok=True)
    done = run(
        small_home, *line, "--format", "json", "--plot", tmp_path / "m.svg", stdin="sky\nqqq"
    )
    assert json.loads(done.stdout.splitlines()[0]) == {
        "word": "sky",
        "scores": {"sky": 1, "qqq": None},
    }
    assert "qqq" in (tmp_path / "m.svg").read_text()
    write_matrix(text := io.StringIO(), np.array([[-0.25, 0.9999996, -1e-9]]), ["a"], "xyz")
    assert text.getvalue() == ",x,y,z\na,-0.250000,1.000000,0.000000\n"


def test_the_plot_keeps_a_cluster_together(small):
    words = ["bread", "moon", "flour", "planet", "wheat", "orbit"]
    axes = plot_matrix(small.matrix(words), words).axes[0]
    shown = [label.get_text() for label in axes.get_yticklabels()]
    assert {*shown[:3]} in ({*words[::2]}, {*words[1::2]})


def test_the_products_of_vectors_are_overlap(small):
    rows = small.vectors(TEXTS)
    alone = small.vectors(["zorblat soup", ""])
    assert (rows @ rows.T).toarray() == pytest.approx(small.matrix(TEXTS), abs=1e-5)
    expected = [[small.similarity(text, "zorblat soup", "overlap"), 0] for text in TEXTS]
    assert (rows @ alone.T).toarray() == pytest.approx(np.array(expected), abs=1e-5)
    names = small.feature_names()
    assert len(set(names)) == rows.shape[1]
    assert names[rows[[1]].argmax()].startswith("moon")


@pytest.mark.slow
def test_the_vectorizer_works_in_scikit_learn(small_home):
    from sklearn.linear_model import RidgeClassifier
    from sklearn.model_selection import cross_val_score
    from sklearn.pipeline import make_pipeline
    from sklearn.utils import estimator_checks as checks

    from kozima_graph.sklearn import KozimaVectorizer

    vectorizer = KozimaVectorizer("small", home=small_home)
    with pytest.warns(UserWarning, match="Can't test"):  # most checks need numbers as input
        checks.check_estimator(vectorizer)
    for name in (
        "no_attributes_set_in_init",
        "get_params_invariance",
        "set_params",
        "estimator_repr",
    ):
        getattr(checks, f"check_{name}")("KozimaVectorizer", vectorizer)
    # No word of one fold is in another, so only the dictionary can carry the classes over.
    words = ["bread", "flour", "oven", "wheat", "moon", "planet", "orbit", "sky"]
    classes = [0] * 4 + [1] * 4
    model = make_pipeline(vectorizer, RidgeClassifier())
    assert cross_val_score(model, words, classes, cv=2, n_jobs=2).tolist() == [1, 1]
    copy = pickle.loads(pickle.dumps(model.fit(pandas.Series(words), classes)))
    assert copy.predict(["hot soup", "night"]).tolist() == [0, 1]
    assert len(copy[0].get_feature_names_out()) == copy[1].n_features_in_
    with pytest.raises(InputError, match="list of texts"):
        vectorizer.transform("bread")
    with pytest.raises(InputError, match="one column"):
        vectorizer.transform(pandas.DataFrame({"text": words, "label": words}))


def test_describe_tells_two_runs_apart(small, small_home, tmp_path):
    found = small.describe()
    assert run(small_home, "describe", "--network", "small").stdout == f"{found}\n"
    assert f"kozima-graph {kozima_graph.__version__}" in found.sentence
    assert (found.network, found.edition, found.settings) == ("small", None, {})
    assert built(tmp_path, KITCHEN_AND_SKY, "small").describe() == found
    assert built(tmp_path, KITCHEN_AND_SKY + "sun,n,a star\n").describe().checksum != found.checksum
    other = Paradigme(small._snapshot, settings=Settings().changed({"overlap.steps": 7}))
    assert str(other.describe()).endswith("with the settings overlap.steps = 7.")


def test_describe_credits_the_bundled_dictionary(wordnet):
    assert "Princeton University" in wordnet.describe().sentence
    assert wordnet.describe().edition >= 6
