"""Take out of the nodes' examples the words that have nothing to do with their senses.

An example names aspirin in showing how to use `phone`. Appendix A gives the rarest word the
thickest link, so one such stray can lead a pattern.
"""

from dataclasses import replace
from itertools import chain, compress, zip_longest

import numpy as np

from kozima_graph.engine.kernel.blocks import on_all_cores
from kozima_graph.engine.kernel.sparse import Matrix, row_sums, summed, unit_rows
from kozima_graph.language.definitions import Definitions
from kozima_graph.loader.linking.stretches import stretches_in
from kozima_graph.model.glosseme import EXAMPLE, ORIGINS
from kozima_graph.model.network import (
    PART_SEPARATOR,
    Dictionary,
    Floats,
    Integers,
    Strings,
    owners_of,
    ranks_in,
    starts_of,
)
from kozima_graph.model.settings import BuildingSettings

_BETWEEN = ", "
_CELLS_AT_ONCE = 1 << 22


def without_strays(definitions: Definitions, settings: BuildingSettings) -> Dictionary:
    """A word of an example stays if the rest of its unit bears it out."""
    index = definitions.lexicon.index
    dictionary, nodes = index.dictionary, index.node_count
    owners = owners_of(dictionary.unit_starts[: nodes + 1])
    stretches = stretches_in(dictionary, nodes)
    is_example = stretches.origins == ORIGINS.index(EXAMPLE)
    examples = [text.split(_BETWEEN) for text in compress(stretches.texts, is_example.tolist())]
    if not examples:
        return dictionary
    shown, rest = list(chain.from_iterable(examples)), compress(stretches.texts, ~is_example)
    named, texts = _named(definitions, [*shown, *rest])
    of_text = np.append(
        stretches.units[is_example].repeat(list(map(len, examples))), stretches.units[~is_example]
    )
    is_held = texts >= len(shown)
    is_first = ~is_held & (np.diff(texts, prepend=-1) > 0)
    if not is_first.any():
        return dictionary
    units, words = of_text[texts[is_first]], named[is_first]
    # A unit holds its own node too.
    held = np.append(owners, named[is_held])
    held_units = np.append(np.arange(len(owners)), of_text[texts[is_held]])
    ones, shape = np.ones(len(held), np.float32), (len(owners), nodes)
    fits = _fits(summed(ones, held_units, held, shape), owners, units, words, settings)
    fits *= np.bincount(np.append(held, words))[words] ** settings.fit_power

    strays: dict[int, set[str]] = {}
    is_stray = fits < settings.least_fit
    for unit, at in zip(units[is_stray].tolist(), texts[is_first][is_stray].tolist(), strict=True):
        strays.setdefault(unit, set()).add(shown[at])
    parts, origins = list(dictionary.unit_parts), list(dictionary.unit_origins)
    for unit, dropped in strays.items():
        parts[unit], origins[unit] = _without(dropped, parts[unit], origins[unit])
    return replace(dictionary, unit_parts=Strings.of(parts), unit_origins=Strings.of(origins))


def _named(definitions: Definitions, texts: list[str]) -> tuple[Integers, Integers]:
    """The leading node of each content word that has one, and the place of the word's text."""
    terms, starts = definitions.read(texts)
    nodes = np.array([t.leading if t.entries else -1 for t in definitions.terms], np.int64)
    nodes[np.isin(nodes, definitions.lexicon.index.function_entries())] = -1
    is_named = nodes[terms] >= 0
    return nodes[terms[is_named]], owners_of(starts)[is_named]


def _without(strays: set[str], parts: str, origins: str) -> tuple[str, str]:
    """An example with no word left goes."""
    texts, kinds = [], []
    for part, origin in zip_longest(parts.split(PART_SEPARATOR), origins.split(), fillvalue=""):
        if origin == EXAMPLE:
            part = _BETWEEN.join([word for word in part.split(_BETWEEN) if word not in strays])
        if part or origin != EXAMPLE:
            texts.append(part)
            kinds.append(origin)
    return PART_SEPARATOR.join(texts), " ".join(kinds)


def _fits(
    held: Matrix, owners: Integers, units: Integers, words: Integers, settings: BuildingSettings
) -> Floats:
    """The cosine of a word's neighbours and those of a unit's words, where rare ones count most."""
    nodes = held.shape[1]
    ties = summed(held.data, owners[owners_of(held.indptr)], held.indices, (nodes, nodes))
    ties = (ties + ties.T).tocsr()
    weights = np.diff(ties.indptr) ** -0.3
    ties.data = (np.sqrt(ties.data) * weights[ties.indices]).astype(np.float32)
    order = np.argsort(-ties.data, kind="stable")
    ties.data[order[ranks_in(owners_of(ties.indptr)[order]) > settings.neighbours]] = 0
    ties.eliminate_zeros()
    neighbours = unit_rows(ties)
    held.data = weights[held.indices].astype(np.float32)
    showing, rows = np.unique(units, return_inverse=True)  # the units are in rising order
    starts, step = starts_of(np.bincount(rows)), 1 + _CELLS_AT_ONCE // nodes

    def some(first: int) -> Floats:
        around = unit_rows(held[showing[first : first + step]] @ neighbours).toarray()
        shown = slice(starts[first], starts[first + len(around)])
        own = neighbours[words[shown]]
        return row_sums(
            own, own.data * around[rows[shown][owners_of(own.indptr)] - first, own.indices]
        )

    return np.concatenate(list(on_all_cores(some, range(0, len(showing), step))))
