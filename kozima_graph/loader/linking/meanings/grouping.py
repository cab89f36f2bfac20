"""Which senses have one meaning, and which of them share one unit."""

from collections.abc import Sequence
from itertools import chain, repeat
from operator import attrgetter, itemgetter
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from kozima_graph.language.text.numbering import numbered, numbering
from kozima_graph.model.glosseme import ORIGINS, Unit
from kozima_graph.model.network import Integers, References, Strings, owners_of, starts_of

Flags = NDArray[np.bool_]


class Groups(NamedTuple):
    """A dictionary's senses, gathered into units and meanings. Both are numbered from 0."""

    sense_units: Integers
    """The unit of each sense. Senses share one if they have one meaning and one definition."""
    unit_senses: Integers
    """For each unit, the sense whose parts and labels it has."""
    unit_meanings: Integers
    stated: References
    """The references that the dictionary states for each unit. Their targets are meanings."""
    is_linked: Flags
    """Whether each unit states all its references."""
    is_extra: Flags
    """Whether each sense is marked `extra`. A meaning whose senses all are becomes no node."""

    @property
    def meaning_count(self) -> int:
        return int(self.unit_meanings.max(initial=-1)) + 1

    def references_with(self, found: References) -> References:
        """Each unit's stated references and those found in its text, with the head-part's first.

        A reference to the unit's own meaning is left out.
        """
        stated = self.stated
        units = np.append(owners_of(stated.starts), owners_of(found.starts))
        targets = np.append(stated.targets, found.targets)
        in_head = np.append(stated.in_head, found.in_head)
        order = np.lexsort((~in_head, units))
        order = order[targets[order] != self.unit_meanings[units[order]]]
        return References(
            starts_of(np.bincount(units[order], minlength=len(self.is_linked))),
            targets[order],
            (stated.phrases + found.phrases).take(order),
            np.append(stated.origins, found.origins)[order],
            in_head[order],
        )


def groups_of(senses: Sequence[Unit]) -> Groups:
    """A sense with no `meaning` has one of its own."""
    ids: dict[str | int, int] = numbering()
    meanings = numbered([unit.meaning or at for at, unit in enumerate(senses)], ids)
    definitions = [unit.definition or unit.linked or unit[:2] for unit in senses]
    sense_units = numbered(zip(meanings.tolist(), definitions, strict=True), numbering())
    # An export gives a unit's parts once. A label that only some of its words have is not its own.
    lacks_parts = [not (unit.head or unit.dets) for unit in senses]
    order = np.lexsort(([len(unit.labels) for unit in senses], lacks_parts))
    unit_senses = order[np.unique(sense_units[order], return_index=True)[1]]
    units = [senses[at] for at in unit_senses.tolist()]
    return Groups(
        sense_units,
        unit_senses,
        meanings[unit_senses],
        _stated(units, ids),
        np.fromiter(map(attrgetter("linked"), units), bool),
        np.fromiter(map(attrgetter("extra"), senses), bool),
    )


def _stated(units: Sequence[Unit], ids: dict[str | int, int]) -> References:
    by_unit = list(map(attrgetter("references"), units))
    rows = list(chain.from_iterable(by_unit))
    phrases, meanings, origins, in_head = (map(itemgetter(at), rows) for at in range(4))
    references = References(
        starts_of(map(len, by_unit)),
        np.fromiter(map(ids.get, meanings, repeat(-1)), np.int32),
        Strings.of(phrases),
        np.fromiter(map(ORIGINS.index, origins), np.uint8),
        np.fromiter(in_head, bool),
    )
    return (
        references
        if references.targets.min(initial=0) >= 0
        else references.where(references.targets >= 0)
    )
