"""`overlap` and what is built on it, against docs/method.md written out with dense arrays."""

from itertools import product

import numpy as np
import pytest
from scipy import stats

from kozima_graph import InputError, KozimaWarning, Paradigme, Settings
from kozima_graph.engine.core import Engine
from kozima_graph.engine.kernel.sparse import stacked
from kozima_graph.engine.overlap.connections import connections
from kozima_graph.loader.sources.local import local_snapshot
from tests.fixtures.dictionaries import built, glosseme_text, random_dictionary
from tests.fixtures.literal import Literal

UNINDEXED = Settings().changed({"near.indexed_nodes": 0})


def unit(rows):
    return rows / np.maximum(np.linalg.norm(rows, axis=-1, keepdims=True), 1e-30)


def shared_out(rows):
    return rows / np.maximum(rows.sum(axis=1, keepdims=True), 1e-30)


def node_vectors(literal):
    names = list(literal.referant)
    forward = np.zeros((len(names), len(names)))
    for row, name in enumerate(names):
        for (h, links), heads in zip(literal.referant[name], literal.heads[name], strict=True):
            for place, (t, target) in enumerate(links):
                scale = sum(t**0.5 for t, _ in links) ** 0.5 / (1.5 if place < heads else 1)
                forward[row, names.index(target)] += h * t**0.5 / scale
    step = shared_out(0.35 * shared_out(forward) + 0.65 * shared_out(forward.T))
    patterns = sum(np.linalg.matrix_power(step, power) for power in range(5))
    ratios = patterns / (2.5 / (1 + 30 / len(names)) * patterns.mean(axis=0))
    np.fill_diagonal(ratios, np.maximum(ratios.diagonal(), 2))
    return dict(zip(names, unit(np.log(np.maximum(ratios, 1))), strict=True))


@pytest.fixture(scope="module", params=range(3))
def case(request, tmp_path_factory):
    entries, counts = random_dictionary(request.param, 90)
    words, home = list(counts)[:70], tmp_path_factory.mktemp("random")
    paradigme = built(home, glosseme_text(entries), frequencies=counts, vocabulary=words)
    return paradigme, Literal(entries, counts, sum(counts.values()), words), entries, home


def test_words_and_extra_words(case):
    paradigme, literal, entries, _ = case
    nodes = node_vectors(literal)
    of_nodes = {w: np.mean([nodes[n] for n in found], 0) for w, found in literal.nodes_of.items()}
    vectors = {word: unit(vector) for word, vector in of_nodes.items()}
    for word, _, units in entries:
        if word not in vectors and sum(word == entry[0] for entry in entries) == 1:
            defined = 0 * vectors["baba"]
            for parts in units:
                factors = [(w, 1 if at else 1.5) for at, part in enumerate(parts) for w in part]
                named = [w for w, _ in factors if w in of_nodes]
                weights = np.array([f * literal.s[w] ** 2 for w, f in factors if w in of_nodes])
                defined += sum(
                    s / weights.sum() * of_nodes[w] for w, s in zip(named, weights, strict=True)
                )
            vectors[word] = 0.6 * unit(defined)
    pairs = list(product(list(vectors)[::3], list(vectors)[::-4]))
    expected = [1 if a == b else vectors[a] @ vectors[b] for a, b in pairs]
    scores = [row.score for row in paradigme.similarities(pairs, "overlap")]
    assert scores == pytest.approx(expected, abs=1e-5)


def test_examples_and_extra_words_connect_nodes_that_no_link_does(tmp_path):
    """`stove` and `small` are each named once, and `kitchenette` counts for `kitchen`."""
    paradigme = built(
        tmp_path,
        """(:by-meaning true)
        (kitchen n ((room) (stove) :origins (definition example))) (room n (zzz)) (stove n (zzz))
        (small adj (zzz)) (kitchenette n ((kitchen) (small)) :extra true)""",
    )
    network = local_snapshot("mine", home=tmp_path).network
    assert list(network.names) == ["kitchen_1", "room_1", "small_1", "stove_1"]
    assert connections(network, Settings().overlap).toarray()[0] == pytest.approx(
        [0, 1.5, 0.35, 0.3]
    )
    assert paradigme.similarity("kitchen", "stove") == paradigme.similarity("kitchen", "small") == 0
    steps = [
        step
        for word in ("stove", "small")
        for step in paradigme.explain("kitchen", word, "overlap").chains[0].mentions
    ]
    assert [(step.node, step.through, step.origin, step.phrase) for step in steps] == [
        ("kitchen_1", "", "example", "stove"),
        ("kitchenette_1", "kitchenette", "definition", "kitchen"),
        ("kitchenette_1", "kitchenette", "definition", "small"),
    ]


def test_the_kernel_gives_the_reference_vectors(case):
    network = local_snapshot("mine", home=case[3]).network
    spreader, nodes = Engine(network).diffusion, np.arange(network.node_count)
    fast, slow = (
        stacked(list(way(nodes)), len(nodes)).toarray()
        for way in (spreader.by_kernel, spreader.by_reference)
    )
    assert fast.tolist() == slow.tolist()


@pytest.mark.parametrize("measure", ["overlap", "sigma"])
@pytest.mark.parametrize("query", [[2], [75], [4, 9, 80]])
def test_near_is_the_top_of_all_scores(case, query, measure):
    paradigme, literal, _, _ = case
    words = list(literal.s)
    text = " ".join(words[at] for at in query)
    others = [
        w for w in (words if measure == "overlap" else literal.nodes_of) if w not in text.split()
    ]
    scores = {row.b: row.score for row in paradigme.similarities(product([text], others), measure)}
    found = paradigme.most_similar(text, 15, measure)
    best = sorted(filter(None, scores.values()), reverse=True)[:15]
    assert [score for _, score in found] == pytest.approx(best, abs=1e-5)
    assert [scores[word] for word, _ in found] == pytest.approx(best, abs=1e-5)


def test_spreading_backwards_gives_the_columns_of_the_vectors(case):
    """Each node's vector is scaled as a whole, and its own value may be raised."""
    diffusion = Engine(local_snapshot("mine", home=case[3]).network).diffusion
    expected = np.array(list(node_vectors(case[1]).values()))
    found = stacked(diffusion.columns(np.arange(len(expected))), len(expected)).toarray().T
    for rows in (expected, found):
        np.fill_diagonal(rows, 0)
    assert unit(found) == pytest.approx(unit(expected), abs=1e-4)


@pytest.mark.parametrize("everyday", [False, True])
@pytest.mark.parametrize("count", [1, 15, 500])
def test_candidates_for_a_query_give_what_the_index_gives(case, count, everyday):
    paradigme, literal, _, home = case
    unindexed = Paradigme.open("mine", home=home, settings=UNINDEXED)
    for word in list(literal.s)[::20]:
        expected = paradigme.most_similar(word, count, everyday=everyday)
        assert dict(unindexed.most_similar(word, count, everyday=everyday)) == dict(expected)


def test_candidates_on_the_default_network(wordnet, bundled_home):
    unindexed = Paradigme.open(home=bundled_home, settings=UNINDEXED)
    for text in ("violin", "wombat", "She sold the house and moved abroad."):
        found, expected = (one.most_similar(text) for one in (unindexed, wordnet))
        assert [score for _, score in found] == [score for _, score in expected]


def test_candidates_need_no_table_of_vectors(tmp_path):
    built(tmp_path, "(aa n (bb)) (bb n (aa)) (cc n (dd)) (dd n (cc))")
    found = Paradigme.open("mine", home=tmp_path, settings=UNINDEXED).most_similar("aa")
    assert [word for word, _ in found] == ["bb"]
    assert [path.name for path in tmp_path.rglob("*.tables/[rv]*")] == ["rough"]


def test_near_on_the_default_network(wordnet):
    found = wordnet.most_similar("colours", 40)
    assert not {"colour", "colours", "color", "colors"} & {word for word, _ in found}
    rows = wordnet.similarities([("colours", word) for word, _ in found], "overlap")
    assert [score for _, score in found] == [row.score for row in rows]
    assert "physician" in dict(wordnet.most_similar("doctor"))


def test_find_needs_a_definition_that_says_the_same(small):
    assert small.find("a food of flour")[0].word == "bread"
    assert small.find("the night sky")[0].word == "star"
    assert not {"a", "the", "of", "wheat"} & dict(small.find("a food of the wheat", 99)).keys()


def test_texts_are_symmetric_and_a_name_matches_only_itself(wordnet):
    a, b, c = "Zorblat drinks wine", "Zorblat sells beer", "Frobnitz sells beer"
    rows = list(wordnet.similarities([(a, b), (b, a), (a, c), (a, a)], "overlap"))
    assert rows[0].score == pytest.approx(rows[1].score, abs=1e-6)
    assert 0 < rows[2].score < rows[0].score < rows[3].score == 1
    assert rows[2].note == "unknown, matches only itself: zorblat, frobnitz"


@pytest.mark.parametrize("measure", ["overlap", "sigma"])
def test_evaluate_agrees_with_scipy_and_counts_unknown_pairs(small, measure):
    rated = [("bread", "flour", 9), ("star", "sky", 7), ("soup", "moon", 1), ("zzz", "sky", 7)]
    scores = [small.similarity(a, b, measure) for a, b, _ in rated[:3]] + [0]
    ratings = [rating for _, _, rating in rated]
    expected = stats.spearmanr(scores, ratings)[0], stats.pearsonr(scores, ratings)[0], 4, 1
    assert small.evaluate(rated, measure) == pytest.approx(expected, abs=1e-5)


@pytest.mark.parametrize(
    "rated",
    [[], [("sky", "star", 1)] * 2, [("sky", "star", "high")], [("x", "y", 1), ("x", "z", 2)]],
)
def test_no_correlation_is_an_error_and_no_nan(small, rated):
    with pytest.raises(InputError):
        small.evaluate(rated)


def test_recall_from_a_list_a_mapping_a_file_and_a_folder(small, tmp_path):
    episodes = {"dark.txt": "The moon, the night", "cook.txt": "Bake the soup", "none.txt": "zzz"}
    (tmp_path / "all").mkdir()
    for name, text in episodes.items():
        (tmp_path / "all" / name).write_text(text)
    (tmp_path / "lines.txt").write_text("\n".join(episodes.values()))
    for source, first in [
        (episodes.values(), "Bake the soup"),
        (tmp_path / "lines.txt", "Bake the soup"),
        (episodes, "cook.txt"),
        (str(tmp_path / "all"), "cook.txt"),
    ]:
        with pytest.warns(KozimaWarning, match="1 of 3 episodes"):
            rows = small.recall("bread", source)
        assert len(rows) == 2
        assert rows[0] == (
            first,
            pytest.approx(small.similarity("bread", "Bake the soup", "overlap")),
        )
    with pytest.raises(InputError, match="no episodes"):
        small.recall("bread", [])


@pytest.mark.parametrize("measure", ["overlap", "sigma"])
@pytest.mark.parametrize(
    "text",
    ["(only n (zzz))", "(only n (only))", "(only n (other)) (other n (zzz)) (idle n (only))"],
)
def test_dead_ends_have_defined_values(tmp_path, text, measure):
    paradigme = built(tmp_path, text)
    with np.errstate(all="raise"):
        assert 0 < paradigme.similarity("only", "only only", measure) <= 1
        assert np.isfinite(paradigme.activate("only").relative).all()
        assert paradigme.explain("only", "only", measure).chains[0].share == pytest.approx(1)
        for rows in (paradigme.most_similar("only", measure=measure), paradigme.find("only")):
            assert all(0 < score <= 1 for _, score in rows)
