"""Word significance (§4.1): the normalised information of a word in a corpus."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from itertools import filterfalse, repeat
from operator import mul
from typing import NamedTuple

import numpy as np

from kozima_graph.errors import InputError
from kozima_graph.language.languages.frequencies import as_counted, proportions
from kozima_graph.language.lexicon import Lexicon
from kozima_graph.language.text.numbering import numbered, numbering
from kozima_graph.language.text.spelling import Spelling, folded, is_acronym
from kozima_graph.language.text.tokens import BREAK
from kozima_graph.model.network import Dictionary, Floats

# wordfreq gives proportions, down to one in a hundred million; at this size its rarest words
# are counted once and have significance 1.
WORDFREQ_CORPUS_SIZE = 100_000_000
_IN_CAPITALS = 0.1  # counts have no case: this share of `us` is taken for US


class Counts(NamedTuple):
    """How often each word occurs in a corpus of `size` words."""

    words: Mapping[str, float]
    size: float


def counts_of(frequencies: Mapping[str, float], corpus_size: float | None = None) -> Counts:
    """The corpus size is the sum of the counts unless it is given."""
    size = sum(frequencies.values()) if corpus_size is None else corpus_size
    largest = max(frequencies.values(), default=0)
    if size <= 1 or size < largest:
        raise InputError(
            f"A corpus of {size:g} words is too small: it must exceed 1 and hold the largest count "
            f"({largest:g}). Give whole counts, not proportions, or correct --corpus-size."
        )
    return Counts(frequencies, size)


def by_key(counts: Counts, dictionary: Dictionary) -> Counts:
    """The counts by key. A word that is no entry's key counts for the keys that fold alike."""
    return Counts(_by_key(counts.words.items(), dictionary), counts.size)


def _by_key(counts: Iterable[tuple[str, float]], dictionary: Dictionary) -> dict[str, float]:
    spelling, keys = Spelling(dictionary.language), set(dictionary.keys)
    words: dict[str, float] = {}
    for word, count in counts:
        is_key = (word.isalpha() and word.isascii() and word.islower()) or word in keys
        key = word if is_key else spelling.key(word)
        words[key] = words.get(key, 0.0) + count
    alike: dict[str, list[str]] = {}
    for key in filterfalse(str.isascii, keys):
        alike.setdefault(folded(key), []).append(key)
    spare = [w for w in words if not (w.isascii() and w.islower()) or w in alike]
    for word in filterfalse(keys.__contains__, spare):
        bare = folded(word)
        for key in [bare] * (bare.isascii() and bare in keys) + alike.get(bare, []):
            if spelling.marks(key) == spelling.marks(word) and key == key.lower():
                words[key] = words.get(key, 0.0) + words[word]
    for key in filter(is_acronym, set(filter(str.isupper, keys)).difference(words)):
        words[key] = _IN_CAPITALS * words.get(spelling.key(key), 0)
    return words


def wordfreq_counts(dictionary: Dictionary) -> Counts:
    """The counts that the wordfreq package has for its language, by key."""
    language, shares = dictionary.language, proportions(dictionary.language)
    counts = map(mul, shares.values(), repeat(WORDFREQ_CORPUS_SIZE))
    words = _by_key(zip(shares, counts, strict=True), dictionary)
    is_spelt_otherwise = shares and not dictionary.keys.is_ascii
    for key in filterfalse(str.isascii, dictionary.keys) if is_spelt_otherwise else ():
        if key not in words and as_counted(key, language) in shares:
            words[key] = shares[as_counted(key, language)] * WORDFREQ_CORPUS_SIZE
    return Counts(words, WORDFREQ_CORPUS_SIZE)


def own_counts(lexicon: Lexicon, dictionary: Dictionary) -> Counts:
    """The dictionary as its own corpus: its headwords and the words of its definitions."""
    words = Counter(dictionary.keys)
    for definition in dictionary.unit_definitions:
        words.update(word for word in lexicon.keys(definition) if word != BREAK)
    return Counts(words, max(words.total(), 2))


def significance_of(keys: Sequence[str], word_classes: Sequence[str], counts: Counts) -> Floats:
    """s(w) = log(count / size) / log(1 / size); an uncounted word gets its class's average."""
    count = np.fromiter(map(counts.words.get, keys, repeat(0.0)), float)
    counted = count > 0
    if not counted.any():
        raise InputError(
            "The word counts include none of the dictionary's headwords. "
            "Check --frequencies and --language."
        )
    values = np.ones(len(keys))
    values[counted] = np.log(np.maximum(count[counted], 1) / counts.size) / np.log(1 / counts.size)
    overall = values[counted].mean()
    classes = numbered(word_classes, numbering())
    for word_class in range(classes.max() + 1):
        members = classes == word_class
        known = values[members & counted]
        values[members & ~counted] = known.mean() if len(known) else overall
    return np.abs(values)  # a word that is the whole corpus has 0, not -0
