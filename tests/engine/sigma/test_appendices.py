"""The engine against the literal transcription, on seeded random networks."""

import random

import numpy as np
import pytest

from kozima_graph.engine.kernel import blocks, steps  # noqa: F401 (now every batch uses them)
from tests.fixtures.dictionaries import built, glosseme_text, random_dictionary
from tests.fixtures.literal import Literal

CORPUS = 1_000_000


def close(expected):
    return pytest.approx(expected, abs=1e-6)


@pytest.fixture(scope="module", params=range(5))
def case(request, tmp_path_factory):
    """The product and the transcription of one dictionary, its vocabulary and its extra words."""
    entries, counts = random_dictionary(request.param)
    extras = list(counts)[20:26]
    words = [word for word in counts if word not in extras]
    paradigme = built(
        tmp_path_factory.mktemp("random"),
        glosseme_text(entries),
        frequencies=counts,
        corpus_size=CORPUS,
        vocabulary=words,
    )
    return paradigme, Literal(entries, counts, CORPUS, words), words, extras


def test_every_step_of_a_pattern(case):
    paradigme, literal, words, _ = case
    for stimulus in ([words[0]], [words[7]], [words[-2]], [words[-1]], words[3:9] + words[4:6]):
        pattern = paradigme.activate(" ".join(stimulus), steps=12)
        course = literal.course(stimulus, steps=12)
        assert pattern.steps == close(np.array([[a[n] for n in pattern.nodes] for a in course]))


def test_words_extra_words_and_texts_alone_and_in_a_batch(case):
    paradigme, literal, words, extras = case
    chance = random.Random(0)
    texts = [[word] for word in words + extras]
    texts += [chance.choices(words, k=length) for length in (2, 3, 5, 8, 13, 200)]
    pairs = [(text, chance.choice(texts)) for text in texts + texts[:5]]
    assert len(texts) > blocks.ROW_BYTES // 8
    expected = [literal.sigma(a, b) for a, b in pairs]
    queries = [(" ".join(a), " ".join(b)) for a, b in pairs]
    assert [paradigme.similarity(a, b) for a, b in queries] == close(expected)
    assert [row.score for row in paradigme.similarities(queries)] == close(expected)


def test_coherence_is_the_reflective_similarity(case):
    paradigme, literal, words, _ = case
    assert paradigme.coherence(" ".join(words[10:14])) == close(
        literal.sigma(words[10:14], words[10:14])
    )


def test_recall_ranks_by_the_sum_before_psi(case):
    paradigme, literal, words, _ = case
    episodes = [[words[0]] * times for times in (40, 1, 90, 60)] + [[words[-1]]]
    pattern = literal.course([words[0]])[-1]
    sums = {" ".join(e): sum(literal.observed(pattern, word) for word in e) for e in episodes}
    rows = paradigme.recall(words[0], list(sums), measure="sigma")
    assert [row.episode for row in rows] == sorted(sums, key=sums.get, reverse=True)
    assert [row.score for row in rows] == close([min(sums[row.episode], 1) for row in rows])
    assert rows[2].score == 1


@pytest.mark.parametrize("window", [5, 51])
def test_the_profile_is_the_coherence_of_a_hanning_window(case, window, monkeypatch):
    monkeypatch.setattr("kozima_graph.engine.texts.cohesion._WORDS_AT_ONCE", 33)
    paradigme, literal, words, _ = case
    text = random.Random(1).choices(words, k=70)
    profile = paradigme.cohesion_profile(", ".join(text), window)
    assert profile.words == text
    for centre in (0, 1, 32, 33, 50, 69):
        near = [at for at in range(len(text)) if abs(at - centre) <= window // 2]
        weights = [0.5 + 0.5 * np.cos(2 * np.pi * (at - centre) / (window - 1)) for at in near]
        pattern = literal.course([text[at] for at in near], weights)[-1]
        observed = [literal.observed(pattern, text[at]) for at in near]
        assert profile[centre] == close(min(1, np.dot(weights, observed)))
