"""What turns a meaning round: the words that negate, negative prefixes, and English antonyms."""

import gzip
import re
from functools import cache
from pathlib import Path

from kozima_graph.language.languages.conventions import conventions_of

_WORDNET = Path(__file__).parents[2] / "data" / "wordnet-3.0"
_FILES = {"n": "noun", "v": "verb", "a": "adj", "r": "adv"}
_ANTONYM = re.compile(r" ! (\d{8}) (\w) (..)(..)")
_PLACEMENT = re.compile(r"\(.*")  # as in `galore(ip)`
# Definitions are read without these, since there they seldom deny the word that follows.
_MORE_ENGLISH = "non", "nor", "neither", "none", "nobody", "nothing", "no one", "no longer"
# WordNet has no prepositions.
_PREPOSITIONS = {("before", "after"), ("over", "under"), ("above", "below"), ("inside", "outside")}


@cache
def negators(language: str) -> frozenset[str]:
    """The keys of the words that negate what follows them in a text."""
    more = _MORE_ENGLISH if language == "en" else ()
    return frozenset((*conventions_of(language).negators.split(), *more))


def english_antonyms() -> list[tuple[str, str]]:
    """The pairs of words that the bundled WordNet lists as antonyms, each in both orders.

    They serve any English dictionary, since a network does not keep a dictionary's antonyms.
    """
    lemmas: dict[tuple[str, str], list[str]] = {}
    pointers = []
    for word_class, name in _FILES.items():
        lines = gzip.decompress((_WORDNET / f"data.{name}.gz").read_bytes()).decode().splitlines()
        for line in (line for line in lines if " ! " in line):
            fields = line.split()
            written = fields[4 : 4 + 2 * int(fields[3], 16) : 2]
            own = [re.sub("[_-]", " ", _PLACEMENT.sub("", word)).lower() for word in written]
            lemmas[word_class, fields[0]] = own
            pointers += [(own, found) for found in _ANTONYM.findall(line)]
    pairs = _PREPOSITIONS | {
        (own[int(first, 16) - 1], lemmas[word_class, offset][int(second, 16) - 1])
        for own, (offset, word_class, first, second) in pointers
        if (word_class, offset) in lemmas
    }
    return sorted(pairs | {(b, a) for a, b in pairs})
