"""What the definitions of a dictionary show of its language, where nothing else says."""

from collections import Counter
from collections.abc import Sequence

from kozima_graph.language.languages.function_words import listed_stop_words, stop_words
from kozima_graph.language.text.boundaries import UNSPACED

_SURELY = 0.2  # of running text, function words are a third or more
_FEWEST_STOP_WORDS = 3
_SHORT = 3  # letters
_FREQUENT = 0.05  # of the definitions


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

    best = max(
        sorted(stopwordsiso.langs() - {"en"}), key=lambda code: share(listed_stop_words(code))
    )
    enough = len(counts.keys() & listed_stop_words(best) - english) >= _FEWEST_STOP_WORDS
    return (
        best
        if enough and share(listed_stop_words(best)) >= max(_SURELY, 2 * share(english))
        else None
    )
