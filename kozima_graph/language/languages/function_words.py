"""The closed word classes: those of English with our own definitions, others from stop lists."""

from functools import cache
from pathlib import Path
from typing import NamedTuple

from kozima_graph.language.languages.conventions import code_among
from kozima_graph.language.languages.frequencies import commonest_words

# Those that WordNet has, as forms or as adverbs.
_MORE_ENGLISH = (
    "am is are was were been being has had having does did done doing cannot also very just too "
    "only even still however therefore thus hence quite rather again already ever perhaps indeed"
)
_COMMONEST = 100  # the stop lists have gaps


class FunctionWord(NamedTuple):
    headword: str
    word_class: str
    definition: str
    homograph_classes: str = ""


@cache
def function_words() -> dict[str, FunctionWord]:
    """The function words of English, by their keys: in lower case, with no final full stop."""
    table = Path(__file__).parents[2] / "data" / "function_words.tsv"
    lines = table.read_text(encoding="utf-8").splitlines()
    words = (FunctionWord(*line.split("\t")) for line in lines if not line.startswith("#"))
    return {word.headword.lower().rstrip("."): word for word in words}


@cache
def stop_words(language: str) -> frozenset[str]:
    """All that may be function words. Outside English, `time` and `year` are among them."""
    if language == "en":
        return frozenset((*function_words(), *_MORE_ENGLISH.split()))
    return listed_stop_words(language).union(commonest_words(language, _COMMONEST))


@cache
def listed_stop_words(language: str) -> frozenset[str]:
    import stopwordsiso

    code = code_among(language, stopwordsiso.langs())
    return frozenset(stopwordsiso.stopwords(code) if code else ())


def commonest_stop_words(language: str, among: int) -> list[str]:
    """The function words of another language: its stop words among so many of its commonest.

    With no stop list, they are the first half of those.
    """
    listed, commonest = listed_stop_words(language), commonest_words(language, among)
    if not (listed and commonest):
        return sorted(listed) or commonest[: among // 2]
    spelt = {word.casefold(): word for word in sorted(listed)}  # the counts have ss for ß
    return [spelt[word] for word in commonest if word in spelt]
