"""Slurs and obscenities: what a dictionary says of its senses, and an English list."""

import re
from functools import cache
from pathlib import Path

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


def is_offensive(labels: str, definition: str) -> bool:
    return bool(_LABEL.search(labels) or _DEFINITION.search(definition))


def is_listed(word: str) -> bool:
    return bool(_list().fullmatch(word))


@cache
def _list() -> re.Pattern[str]:
    lines = (Path(__file__).parents[2] / "data/offensive_words.txt").read_text("utf-8").splitlines()
    words = (word for line in lines if not line.startswith("#") for word in line.split())
    return re.compile("|".join(words).replace("*", ".*"))
