"""The index is the same whether a second process helps to make it or not."""

import sys

import pytest

from kozima_graph import Paradigme, Settings
from kozima_graph.engine.overlap.headwords import Headwords
from kozima_graph.engine.words import indexing
from tests.fixtures.dictionaries import KITCHEN_AND_SKY, built
from tests.server.scripts import posix_only, script

SETTINGS = Settings().changed({"overlap.head_part": 3})


def answers(home):
    home.mkdir()
    built(home, KITCHEN_AND_SKY, "small")
    opened = Paradigme.open("small", home=home, settings=SETTINGS)
    return opened.find("food of flour"), opened.most_similar("bread")


@pytest.fixture
def alone(tmp_path, monkeypatch):
    found = answers(tmp_path / "alone")
    monkeypatch.setattr(indexing, "FEWEST_UNITS", 0)
    return found


def test_a_second_process_reads_the_definitions(alone, tmp_path, monkeypatch):
    monkeypatch.setattr(Headwords, "_read_units", None)
    assert answers(tmp_path / "helped") == alone


@posix_only
def test_if_that_fails_the_first_does(alone, tmp_path, monkeypatch):
    started = tmp_path / "started"
    failing = script(tmp_path / "python", f"touch '{started}'; exit 1")
    monkeypatch.setattr(sys, "executable", str(failing))
    assert answers(tmp_path / "unhelped") == alone
    assert started.exists()
