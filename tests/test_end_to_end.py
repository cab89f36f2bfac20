"""The default network through a real Neo4j, to a machine that has only the connection settings."""

import json

import pytest

from tests.fixtures.commands import run, run_process

PAIRS = [
    ("red", "orange"),
    ("linguistics", "stylistics"),
    ("sociolinguistics", "phonetician"),
    ("geese", "went"),
    ("sisters-in-law", "I have a hammer."),
]


def test_an_empty_home_gives_the_embedded_scores(wordnet_in_neo4j, wordnet, tmp_path, monkeypatch):
    connection = wordnet_in_neo4j.connection
    for name in ("uri", "username", "password"):
        monkeypatch.setenv(f"NEO4J_{name.upper()}", getattr(connection, name))
    table = "".join(f"{a}\t{b}\n" for a, b in PAIRS)
    done = run_process(tmp_path, "sim", "--pairs", "-", "--format", "json", stdin=table)
    scores = [json.loads(line)["score"] for line in done.stdout.splitlines()]
    assert scores == pytest.approx([wordnet.similarity(*pair) for pair in PAIRS], abs=1e-6)

    again = run(tmp_path, "sim", "aardwolf", "hyena", "--measure", "overlap")
    expected = wordnet.similarity("aardwolf", "hyena", "overlap")
    assert (float(again.stdout), again.stderr) == (pytest.approx(expected, abs=1e-6), "")
    assert not (tmp_path / "bundled").exists()
