"""Slurs and obscenities: what a dictionary says of its senses, and an English list."""

import re
from functools import cache
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from kozima_graph.model.network import Dictionary

# wiktextract gives most labels in English, whatever the edition. The last line is for the others.
_LABEL = re.compile(
    r"offensive|vulgar|obscen|derogatory|pejorative|disparag|slur|taboo|swear"
    r"|abwert|\bderb|vulgär|beleidig|schimpf|péjor|injur|despect|malson|spreg|volg",
    re.IGNORECASE,
)
_DEFINITION = re.compile(
    r"\b(?:offensive|obscene|vulgar|derogatory|disparaging|insulting|pejorative|contemptuous)\b"
    r"[\w ,]{0,24}\b(?:terms?|names?|words?|slang|references?) (?:for|of|to|used)"
    r"|\b(?:slang|informal) (?:terms? )?for (?:sexual|copul|the (?:penis|buttocks))"
    r"|\((?:ethnic slur|offensive|obscene|vulgar|derogatory)\b|\bterms? of (?:abuse|contempt)",
    re.IGNORECASE,
)


_CLUES = (
    rb"offensive",
    rb"obscene",
    rb"vulgar",
    rb"derogatory",
    rb"disparaging",
    rb"insulting",
    rb"pejorative",
    rb"contempt",
    rb"slang",
    rb"informal",
    rb"slur",
    rb"abuse",
)
"""Every definition that _DEFINITION matches has one of these, which are much quicker to find."""


def is_offensive(labels: str, definition: str) -> bool:
    """Whether a sense is labelled or defined as a slur or an obscenity."""
    return bool(_LABEL.search(labels) or _DEFINITION.search(definition))


def offensive_units(dictionary: Dictionary) -> NDArray[np.bool_]:
    """Whether each unit is labelled or defined as a slur or an obscenity."""
    labelled = cache(lambda labels: bool(_LABEL.search(labels)))
    offends = np.fromiter(map(labelled, dictionary.unit_labels), bool)
    definitions, text = (
        dictionary.unit_definitions,
        dictionary.unit_definitions.utf8.tobytes().lower(),
    )
    places = [found.start() for clue in _CLUES for found in re.finditer(clue, text)]
    for unit in np.unique(np.searchsorted(definitions.starts, places, "right") - 1).tolist():
        offends[unit] |= bool(_DEFINITION.search(definitions[unit]))
    return offends


def is_listed(word: str) -> bool:
    """Whether an English word is on the project's list of slurs and obscenities."""
    words, patterns = _list()
    return word in words or bool(patterns.search(word))


@cache
def _list() -> tuple[frozenset[str], re.Pattern[str]]:
    lines = (Path(__file__).parents[2] / "data/offensive_words.txt").read_text("utf-8").splitlines()
    words = frozenset(word for line in lines if not line.startswith("#") for word in line.split())
    patterns = (
        f"^{word}$".replace("^*", "").replace("*$", "") for word in sorted(words) if "*" in word
    )
    return words, re.compile("|".join(patterns))
