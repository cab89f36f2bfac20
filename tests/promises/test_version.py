"""The version goes up whenever scores change.

samples/scores-by-version.jsonl has what each version gave. Those values detect a change, and do not
say what is right. After raising the version, add its line with
python -m tests.promises.test_version >> tests/samples/scores-by-version.jsonl
"""

import json
from pathlib import Path

import pytest

from kozima_graph import Paradigme, __version__
from tests.fixtures.dictionaries import run

RECORD = Path(__file__).parents[1] / "samples" / "scores-by-version.jsonl"
PAIRS = [
    ("red", "orange"),
    ("geese", "aardwolves"),
    ("US", "ice-cream"),
    ("The waiter didn't bring any red wine.", "They gave up on the New York restaurant."),
]


def scores_of(paradigme):
    return [paradigme.similarity(a, b, kind) for a, b in PAIRS for kind in ("sigma", "overlap")]


def test_the_scores_are_those_of_this_version(wordnet):
    recorded = dict(map(json.loads, RECORD.read_text(encoding="utf-8").splitlines()))
    assert scores_of(wordnet) == pytest.approx(recorded.get(__version__), abs=1e-5), __doc__


def test_the_command_gives_the_version(tmp_path):
    assert run(tmp_path, "--version").stdout == f"{__version__}\n"


if __name__ == "__main__":
    print(json.dumps([__version__, [round(score, 7) for score in scores_of(Paradigme.open())]]))
