"""A Paradigme goes to other processes as a reference to its file."""

import pickle
from multiprocessing import get_context

import pytest

from kozima_graph import Paradigme, Settings, StorageError, UnknownWordError
from tests.fixtures.dictionaries import built

PETS = "cat,a small pet\npet,a cat or dog\ndog,a pet that barks\n"


def test_a_pool_gives_the_same_scores_patterns_and_errors(small):
    pairs = [("bread", "moon", "overlap"), ("bake", "bread", "sigma")]
    with get_context("spawn").Pool(1) as pool:
        assert pool.starmap(small.similarity, pairs) == [small.similarity(*pair) for pair in pairs]
        pattern = pool.apply(small.activate, ("bread",))
        assert pattern.top(relative=True) == small.activate("bread").top(relative=True)
        with pytest.raises(UnknownWordError) as caught:
            pool.apply(small.activate, ("braed",))
    assert "bread" in caught.value.suggestions


def test_a_pickle_holds_the_settings_and_not_the_network(tmp_path):
    usual = built(tmp_path, PETS + "".join(f"pet{n},a cat\n" for n in range(500)))
    brief = Paradigme.open("mine", home=tmp_path, settings=Settings().changed({"sigma.steps": 2}))
    sent = pickle.dumps(brief)
    assert len(sent) < 5000
    assert pickle.loads(sent) is pickle.loads(sent)
    assert pickle.loads(sent).similarity("cat", "pet") == brief.similarity("cat", "pet")
    assert brief.similarity("cat", "pet") != usual.similarity("cat", "pet")


def test_a_network_that_was_built_again_is_not_taken_for_the_old(tmp_path):
    sent = pickle.dumps(built(tmp_path, PETS))
    built(tmp_path, PETS + "line,a cat\n")
    with pytest.raises(StorageError, match="gone or has been replaced"):
        pickle.loads(sent)
