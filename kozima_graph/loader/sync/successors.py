"""When a network is loaded again, each row of a saved pattern follows its node's meaning.

A name is no guide, since `bank_2` may be another meaning in another edition. A row whose meaning is
no node of the new network stays on a KozimaFormerWord, which describes the node that it had. Every
later load looks for that meaning again.
"""

import re
from collections import defaultdict
from typing import Any

from kozima_graph.cypher.client import Run
from kozima_graph.model.network import Network

_Described = dict[str, Any]
"""A node's `name`, `headword`, `word_class` and `by_meaning`, and the parallel lists `definitions`
and `senses` of its units."""


def move_patterns(run: Run, name: str, stage: str, network: Network) -> None:
    """Point the patterns of the network `name` at `network`, whose nodes are under `stage`."""
    rows = run("patterns.described", network=name)
    if not rows:
        return
    successors = _Successors(network)
    taken: set[tuple[str, str]] = set()
    for row in rows:  # two rows of one pattern may now lead to one node, which the higher gets
        successor = successors.of(row["word"])
        row["successor"] = None if (row["pattern"], successor) in taken else successor
        taken.add((row["pattern"], row["successor"]))
    run("patterns.move", stage=stage, rows=rows)


class _Successors:
    def __init__(self, network: Network) -> None:
        self._network, words = network, network.words
        self._words: dict[tuple[str, str], list[int]] = defaultdict(list)
        for word, spelling in enumerate(zip(words.headwords, words.word_classes, strict=True)):
            self._words[spelling].append(word)

    def of(self, old: _Described) -> str | None:
        """The name of the node that means what the old one did, or None.

        In the paper's shape a node is a word in one class, however that is defined. Otherwise the
        two must share a sense; and a word becomes one meaning only if that has all its senses.
        """
        network, words = self._network, self._network.words
        units = list(zip(old.get("definitions", ()), old.get("senses", ()), strict=False))
        fits: dict[int, dict[int, int]] = {}
        for word in self._words.get((old.get("headword", ""), old.get("word_class", "")), ()):
            for sense in words.senses(word):
                fit = fits.setdefault(words.sense_entries.item(sense), {})
                for at, unit in enumerate(units):
                    if likeness := self._likeness(*unit, sense):
                        fit[at] = max(likeness, fit.get(at, 0))
        needed = 1 if old.get("by_meaning") else max(len(units), 1) * bool(network.meanings)
        ranked = (
            (sum(fit.values()), network.name_of(entry) == old.get("name"), -entry)
            for entry, fit in fits.items()
            if len(fit) >= needed
        )
        entry = -max(ranked, default=(-network.node_count,))[-1]
        return network.names[entry] if entry < network.node_count else None

    def _likeness(self, definition: str, id: str, sense: int) -> int:
        """How surely an old unit is a new sense: 2 for its definition, and 1 more for its id.

        A dictionary may number its senses anew, so an id counts only if the wording is close too.
        """
        words, unit = self._network.words, self._network.words.sense_units.item(sense)
        new = self._network.dictionary.unit_definitions[unit] if unit >= 0 else ""
        first, second = (set(re.findall(r"\w+", text.lower())) for text in (definition, new))
        is_close = 2 * len(first & second) > max(len(first), len(second))
        return 2 * (definition == new) + (is_close and id != "" and id == words.sense_ids[sense])
