"""Whether a sense's own text has its word next to the same words as the text that is being read."""

from collections.abc import Sequence
from itertools import pairwise
from string import punctuation

import numpy as np

from kozima_graph.engine.core import Engine
from kozima_graph.engine.senses.words import Word
from kozima_graph.language.lexicon import Lexicon
from kozima_graph.language.lookup.senses import Shared
from kozima_graph.language.lookup.terms import Term
from kozima_graph.model.network import Integers

_SHORTEST_STEM = 3  # letters


def shared_neighbours(engine: Engine, words: Sequence[Word], found: Shared) -> Integers:
    """For each sense, on how many sides its unit has the word next to the same word: 0, 1 or 2.

    The example `it has the ring of sincerity` gives its sense 2 in `the ring of truth`, and 1 in
    `a ring of mushrooms`. Function words count here, since they show a sense's grammar.
    """
    lexicon, parts = engine.reader.lexicon, engine.network.dictionary.unit_parts
    units, counts = engine.network.words.sense_units[found.senses], []
    for row, entry, text in zip(
        found.terms.tolist(), found.words.tolist(), parts.take(units), strict=True
    ):
        word, key, text = words[row], lexicon.index.keys[entry], f" {text.lower()}"
        stem = key[: max(len(key) - 1, _SHORTEST_STEM)]  # `carr` finds `carried` too
        before = after = False
        for start in (stem,) if word.term.text.startswith(stem) else (stem, word.term.text):
            for left, right in pairwise(text.split(f" {start}")):
                before = before or _is(lexicon, left.rpartition(" ")[2], word.before)
                ending, _, rest = right.partition(" ")
                if not (after or ending.rstrip(punctuation) != ending):
                    after = _is(lexicon, rest.partition(" ")[0].rstrip(punctuation), word.after)
        counts.append(before + after)
    return np.array(counts, np.int64)


def _is(lexicon: Lexicon, written: str, term: Term | None) -> bool:
    """Whether a written word is the term, in any form."""
    if term is None or not written.isalpha():
        return False
    return written == term.text or not set(term.entries).isdisjoint(lexicon.known(written).entries)
