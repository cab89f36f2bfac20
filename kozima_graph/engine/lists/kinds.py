"""What a meaning is a kind of: its broader terms, their broader terms, and so on."""

import numpy as np

from kozima_graph.engine.core import Engine
from kozima_graph.engine.kernel.sparse import Matrix, packed, stochastic_rows, summed, unpacked
from kozima_graph.model.glosseme import ADJECTIVE, ADVERB
from kozima_graph.model.network import Floats
from kozima_graph.storage.arrays import Arrays

_DEEPEST = 16  # steps up
_STEP = 0.9  # a kind counts this much of the one below it


class Kinds:
    def __init__(self, engine: Engine) -> None:
        def table() -> Arrays:
            count, classes = engine.vectors.width, engine.network.dictionary.word_classes
            named = engine.align.reader.named(np.arange(count))
            # A wordnet files an adjective under the similar ones, which makes no hierarchy.
            has_kinds = np.array([one not in (ADJECTIVE, ADVERB) for one in classes], bool)
            kept = named.is_broader & has_kinds[named.rows] & (named.rows != named.entries)
            links = named.shares[kept], named.rows[kept], named.entries[kept]
            broader = stochastic_rows(summed(*links, (count, count)))
            level: Floats = np.ones(count)
            members = level
            for _ in range(_DEEPEST):
                members = members + (level := level @ broader)
            return {**packed(broader, "broader"), "shares": np.minimum(members / count, 1)}

        stored = engine.tables.get("kinds", table)
        self._broader = unpacked(stored, "broader")
        self.shares: Floats = stored["shares"]
        """For each meaning, the share of all the dictionary's meanings that are of its kind."""

    def of(self, meanings: Matrix) -> Matrix:
        """Rows of meanings with their kinds added. A kind counts less the further up it is."""
        found = level = meanings.astype(float)
        for _ in range(_DEEPEST):
            found = found + (level := _STEP * level @ self._broader)
        return found
