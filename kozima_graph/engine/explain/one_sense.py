"""A chain is shown only if it can leave each word by the sense that it entered by."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from itertools import pairwise

from kozima_graph.engine.core import Engine
from kozima_graph.engine.explain.flows import Carrier, Flow
from kozima_graph.engine.senses.plausibility import plausibilities
from kozima_graph.language.lookup.terms import Term

_CARRIERS_TRIED = 3


class OneSense:
    """Checks that a chain keeps to one sense of each word that it passes through.

    The check needs a dictionary with ids for its senses. Elsewhere every chain passes, since two
    units may be only paraphrases.
    """

    def __init__(self, engine: Engine, flow: Flow) -> None:
        self._engine, self._flow = engine, flow
        self._meant = cache(self._senses_named)

    def carriers(self, path: Sequence[int]) -> list[Carrier] | None:
        """A carrier for each step of the path, such that no word changes its sense; else None."""
        ways: list[list[Carrier]] = [[]]
        for node, following in pairwise(path):
            carriers = list(dict.fromkeys(self._flow.carriers(node, following)))
            longer = []
            for carrier in carriers[:_CARRIERS_TRIED]:
                fitting = (way for way in ways if not way or self._agree(node, way[-1], carrier))
                if (way := next(fitting, None)) is not None:
                    longer.append([*way, carrier])
            ways = longer
        return ways[0] if ways else None

    def _agree(self, node: int, *both: Carrier) -> bool:
        units = self._engine.reader.lexicon.index.units(node)
        if not units or not self._engine.network.dictionary.unit_senses[units[0]]:
            return True
        first, second = ({one.unit} if one.node == node else self._meant(one) for one in both)
        return not first.isdisjoint(second)

    def _senses_named(self, carrier: Carrier) -> set[int]:
        """The units, of any word class, that the word named by a carrier may mean.

        They are the senses that the rest of the carrier's unit, and its headword, make plausible.
        """
        engine, lexicon = self._engine, self._engine.reader.lexicon
        node = Term(lexicon.index.keys[carrier.node], (carrier.node,), (1.0,))
        named = lexicon.term(lexicon.index.keys[carrier.named])  # `bats` links to the verb too
        said = (term for _, terms in engine.reader.unit_terms(carrier.unit) for term in terms)
        around = [node, *(term for term in said if not engine.reader.is_function_word(term))]
        # A definition is short but all to the point, so its words outweigh the counts.
        own = engine.settings.senses
        settings = replace(own, few_words=0, count_power=own.link_count_power)
        ((units, _, _, plausibility),) = plausibilities(engine, [named], around, [None], settings)
        return set(units[plausibility >= own.admitted * plausibility.max()].tolist())
