"""Where a score stands among those of random pairs: of everyday words, or of like texts."""

import random
from collections.abc import Sequence
from functools import partial
from numbers import Real

import numpy as np

from kozima_graph.engine.core import Engine, Measure
from kozima_graph.errors import InputError
from kozima_graph.language.lookup.terms import Term
from kozima_graph.storage.arrays import Arrays

_LENGTH_STEP = 1.5  # texts whose lengths are nearer than this share one sample
_WORDS_FOR_A_TEXT = 4


def percentile(
    engine: Engine, a: Sequence[Term], b: Sequence[Term], measure: Measure, score: float
) -> float:
    """The share of the random pairs that score lower."""
    if not (isinstance(score, Real) and 0 <= score <= 1):
        raise InputError(f"Give the score as a number from 0 to 1, not {score!r:.40}.")
    lengths = _length(engine, a, measure), _length(engine, b, measure)
    name = f"chance-{measure}-{lengths[0]}-{lengths[1]}"
    scores = engine.chance.get(name, partial(_sample, engine, measure, lengths))["scores"]
    return int(np.searchsorted(scores, score)) / len(scores)


def _length(engine: Engine, terms: Sequence[Term], measure: Measure) -> int:
    """About how many content words there are; 0 for a lone word.

    For σ an extra word is the text of its definitions, and so scores far higher than a node.
    """
    terms = [term for term in terms if term.entries]
    words, content = float(len(terms)), float(_content(engine, terms))
    if measure == "sigma" and len(terms) == 1 and engine.sigma.lister.is_extra(terms[0]):
        listed, index = engine.sigma.lister.words(terms), engine.reader.lexicon.index
        words = sum(word.times for word in listed)
        content = sum(word.times for word in listed if not index.is_function_word(word.text))
    content = min(max(content, 1), engine.settings.percentiles.longest)
    steps = round(np.log(content) / np.log(_LENGTH_STEP))
    return round(_LENGTH_STEP**steps) if words > 1 else 0


def _content(engine: Engine, terms: Sequence[Term]) -> int:
    return sum(not engine.reader.is_function_word(term) for term in terms)


def _sample(engine: Engine, measure: Measure, lengths: tuple[int, int]) -> Arrays:
    """The sorted scores of random pairs: each of some words or texts with each of some others."""
    words, chance = _everyday_words(engine), random.Random(0)
    counts = [engine.settings.percentiles.firsts] * 2
    counts[1] *= 1 if lengths[1] else _WORDS_FOR_A_TEXT
    drawn = [chance.sample(words, min(count, len(words))) for count in counts]
    texts = [
        _text(engine, word, length, words, chance) if length else [word]
        for some, length in zip(drawn, lengths, strict=True)
        for word in some
    ]
    pairs = [
        (first, len(drawn[0]) + second)
        for first, one in enumerate(drawn[0])
        for second, other in enumerate(drawn[1])
        if one != other or len(words) == 1
    ]
    firsts, seconds = np.array(pairs).T
    return {"scores": np.sort(np.minimum(engine.unclipped(measure, texts, firsts, seconds), 1))}


def _everyday_words(engine: Engine) -> list[Term]:
    """The commonest words that have nodes, without function words, names and phrases."""
    lexicon, words = engine.reader.lexicon, engine.network.words
    keys, names = lexicon.index.keys, lexicon.index.names
    nodes = np.argsort(words.significance[: lexicon.index.node_count], kind="stable").tolist()
    plain = [
        node
        for node in nodes
        if keys[node].isalpha()
        and not names[node]
        and not lexicon.index.is_function_word(keys[node])
    ]
    commonest = list(dict.fromkeys(keys[node] for node in plain or nodes))
    return list(map(lexicon.term, commonest[: engine.settings.percentiles.words]))


def _text(
    engine: Engine, word: Term, length: int, words: Sequence[Term], chance: random.Random
) -> list[Term]:
    """A random text of `length` content words: the word, its definition, then those of others."""
    dictionary, text, content = engine.network.dictionary, [word], 1
    for defined in [word, *chance.choices(words, k=length)]:
        for unit in engine.reader.lexicon.index.units(defined.leading)[:1]:
            for term in engine.reader.lexicon.terms(dictionary.unit_definitions[unit]):
                if content == length and len(text) > 1:
                    return text
                text.append(term)
                content += _content(engine, [term])
    return text
