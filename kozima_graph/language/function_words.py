"""The closed word classes: those of English with our own definitions, others from stop lists."""

from collections import Counter
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

from kozima_graph.language.conventions import code_among
from kozima_graph.language.cutting import UNSPACED
from kozima_graph.language.frequencies import commonest_words
from kozima_graph.language.tokens import normalise

# Those that WordNet has, as forms or as adverbs.
_MORE_ENGLISH = (
    "am is are was were been being has had having does did done doing cannot also very just too "
    "only even still however therefore thus hence quite rather again already ever perhaps indeed"
)
_SURELY = 0.2  # of running text, function words are a third or more
_FEWEST_STOP_WORDS = 3
_COMMONEST = 100  # the stop lists have gaps
_SHORT = 3  # letters
_FREQUENT = 0.05  # of the definitions


class FunctionWord(NamedTuple):
    headword: str
    word_class: str
    definition: str
    homograph_classes: str = ""


@cache
def function_words() -> dict[str, FunctionWord]:
    """By normalised headword."""
    table = Path(__file__).parent.parent / "data" / "function_words.tsv"
    lines = table.read_text(encoding="utf-8").splitlines()
    words = (FunctionWord(*line.split("\t")) for line in lines if not line.startswith("#"))
    return {normalise(word.headword): word for word in words}


@cache
def stop_words(language: str) -> frozenset[str]:
    """All that may be function words. Outside English, `time` and `year` are among them."""
    if language == "en":
        return frozenset((*function_words(), *_MORE_ENGLISH.split()))
    return _listed(language).union(commonest_words(language, _COMMONEST))


@cache
def _listed(language: str) -> frozenset[str]:
    import stopwordsiso

    code = code_among(language, stopwordsiso.langs())
    return frozenset(stopwordsiso.stopwords(code) if code else ())


def commonest_stop_words(language: str, among: int) -> list[str]:
    """The function words of another language: its stop words among so many of its commonest.

    With no stop list, they are the first half of those.
    """
    listed, commonest = _listed(language), commonest_words(language, among)
    if not (listed and commonest):
        return sorted(listed) or commonest[: among // 2]
    spelt = {word.casefold(): word for word in sorted(listed)}  # the counts have ss for ß
    return [spelt[word] for word in commonest if word in spelt]


def frequent_short_words(definitions: Sequence[Sequence[str]]) -> list[str]:
    """The function words of a language that no list has."""
    counts = Counter(word for words in definitions for word in set(words) if len(word) <= _SHORT)
    least = max(_FEWEST_STOP_WORDS, _FREQUENT * len(definitions))
    return sorted(word for word, count in counts.items() if count >= least)


def likelier_language(definitions: Sequence[Sequence[str]]) -> str | None:
    """The language whose stop words they are full of, if those of English are not."""
    words = [
        c
        for some in definitions
        for word in some
        for c in (word if UNSPACED.match(word) else [word])
    ]
    counts = Counter(words)

    def share(listed: frozenset[str]) -> float:
        return sum(counts[word] for word in counts.keys() & listed) / len(words)

    english = stop_words("en")
    if not words or share(english) >= _SURELY:
        return None
    import stopwordsiso

    best = max(sorted(stopwordsiso.langs() - {"en"}), key=lambda code: share(_listed(code)))
    enough = len(counts.keys() & _listed(best) - english) >= _FEWEST_STOP_WORDS
    return best if enough and share(_listed(best)) >= max(_SURELY, 2 * share(english)) else None
