"""What holds a cluster of words together, in a few words."""

from collections.abc import Sequence

import numpy as np

from kozima_graph.engine.core import Engine
from kozima_graph.engine.kernel.sparse import Array, Matrix, summed
from kozima_graph.engine.lists.category import Category
from kozima_graph.language.languages.offence import is_listed, offensive_units
from kozima_graph.model.glosseme import NOUN, UNKNOWN_CLASS
from kozima_graph.model.network import owners_of

_COMMON = 0.25  # what this share of the category's other words have tells no cluster apart
_VAGUE = 0.01  # a kind that has this share of the dictionary, as `food` has, says little
_FEW = 100  # meanings; a kind that has fewer is never vague, however small the dictionary
_RARE = 0.8  # the significance from which few readers know a word
_EVERYDAY = 0.6  # the significance below which a word other than a noun says little
_TRIED = 4  # nodes that a cluster activates most
_FAINT = 0.03  # how far above its usual value such a node must be


class Bonds:
    def __init__(self, engine: Engine, category: Category) -> None:
        self._engine, self._category = engine, category
        terms, weights = engine.overlap.weights(category.texts)
        senses = engine.vectors.shares(terms)
        highest = senses.max(axis=1).toarray()[owners_of(senses.indptr)]
        senses.data[senses.data < highest] = 0  # a reason rests on each word's likeliest sense
        self._meanings = _marks(weights @ senses)
        kinds = _marks(category.hierarchy.of(self._meanings))
        used, width = np.unique(self._meanings.indices).astype(np.int64), engine.vectors.width
        named = engine.align.reader.named(used)
        mentions = summed(named.shares, used[named.rows], named.entries, (width, width))
        topics = _marks(self._meanings + self._meanings @ mentions)
        self._ties = [
            (table, table.sum(axis=0), wording)
            for table, wording in ((kinds, "are kinds of"), (topics, "have to do with"))
        ]
        self._vectors = engine.overlap.of_texts(category.texts)[:, : engine.network.node_count]
        self._usual = self._vectors.mean(axis=0)
        self._is_offensive = offensive_units(engine.network.dictionary)

    def reason(self, places: Sequence[int]) -> str:
        """Why some words of the category go together; nothing for a lone word."""
        rows = np.unique(places)
        if len(rows) < 2:
            return ""
        found = [
            (*best, wording)
            for table, overall, wording in self._ties
            if (best := self._shared(table, overall, rows))
        ]
        if found:
            count, word, wording = max(found, key=lambda one: one[0])
            whole = "both" if count == 2 else "all"
            return (
                f"{whole if count == len(rows) else f'{count} of {len(rows)}'} {wording} “{word}”"
            )
        lifted = np.quantile(self._vectors[rows].toarray(), 0.25, axis=0) - self._usual
        lifted *= self._engine.network.significance[: len(lifted)] < _RARE
        nodes = np.argsort(-lifted, kind="stable")[:_TRIED]
        own = set(self._meanings[rows].indices.tolist())
        strong = (node for node in nodes[lifted[nodes] > _FAINT].tolist() if node not in own)
        classes = self._engine.network.dictionary.word_classes
        words = (self._word(node) for node in strong if classes[node] in (NOUN, UNKNOWN_CLASS))
        word = next((word for word in words if word and " " not in word), "")
        return f"loosely related, through “{word}”" if word else "only loosely related"

    def _shared(self, table: Matrix, overall: Array, rows: Array) -> tuple[int, str] | None:
        """The word that most of the rows have, and fewest others, with the number of those rows.

        `overall` is the sum of each of the table's columns.
        """
        here, size = table[rows].sum(axis=0), table.shape[0]
        is_telling = overall - here <= _COMMON * size
        shares = self._category.hierarchy.shares
        is_telling &= shares < max(_VAGUE, _FEW / len(here))
        entries = np.flatnonzero((here > max(len(rows) / 2, 1)) & is_telling)
        significance = self._engine.network.significance[entries]
        keys = -here[entries], significance > _RARE, overall[entries], shares[entries]
        order = np.lexsort(keys[::-1])
        found = ((int(here[entry]), self._word(entry)) for entry in entries[order].tolist())
        return next((one for one in found if one[1]), None)

    def _word(self, entry: int) -> str:
        """A meaning's word; or nothing, if that would be no reason."""
        network, index = self._engine.network, self._engine.reader.lexicon.index
        dictionary, word = network.dictionary, network.dictionary.headwords[entry]
        if word.isupper():  # `PCP` is also called a health professional
            word = min(
                (network.words.headwords[one] for one in network.words_of(entry)), key=str.isupper
            )
        is_noun = dictionary.word_classes[entry] in (NOUN, UNKNOWN_CLASS)
        is_vague = index.is_function_word(word) or (
            not is_noun and network.significance[entry] < _EVERYDAY
        )
        offends = is_listed(word.lower()) or self._is_offensive[dictionary.units(entry)[:1]].any()
        is_name = any(word == self._category.headword(term) for term in self._category.name)
        return "" if is_vague or offends or is_name else word


def _marks(matrix: Matrix) -> Matrix:
    marks: Matrix = (matrix > 0).astype(float)
    return marks
