"""Appendix A: from the units of a closed Glossème to links and their thicknesses."""

from array import array
from collections import Counter

import numpy as np

from kozima_graph.language.lexicon import Lexicon
from kozima_graph.language.terms import Term
from kozima_graph.language.tokens import BREAK
from kozima_graph.model.glosseme import ORIGINS, SYNONYM
from kozima_graph.model.network import (
    Floats,
    Integers,
    Network,
    Strings,
    normalised,
    owners_of,
    ranges_of,
    starts_of,
    stretches_of,
)
from kozima_graph.progress import progress_bar

HEAD_PART_FACTOR = 2


def link_network(
    lexicon: Lexicon,
    significance: Floats,
    *,
    progress: bool = False,
    tally: Counter[Term] | None = None,
) -> Network:
    """Map each of the lexicon's first `node_count` entries onto a node.

    `tally` is told how often each term occurs in their units.
    """
    node_count = lexicon.index.node_count
    unit_starts = lexicon.index.dictionary.unit_starts[: node_count + 1]
    unit_count = int(unit_starts[-1])
    terms, word_terms, word_units, word_in_head, word_origins = _words(
        lexicon, unit_count, progress
    )
    if tally is not None:
        tally.update(dict(zip(terms, np.bincount(word_terms).tolist(), strict=True)))

    # Step 1.3 and 1.4: a word becomes a link to each of its nodes, shared out by frequency.
    readings, word_starts = ranges_of(starts_of(len(term.entries) for term in terms), word_terms)
    targets = np.array([node for term in terms for node in term.entries], np.int32)[readings]
    shares = np.array([share for term in terms for share in term.shares], float)[readings]
    words = owners_of(word_starts)
    units, in_head = word_units[words], word_in_head[words]

    # Step 1.1 and 1.2: the reciprocal of the root's appearances, doubled in a head-part.
    root_of_node = np.array(
        [lexicon.index.entries(key)[0] for key in lexicon.index.keys[:node_count]]
    )
    roots = root_of_node[targets]
    appearances = np.maximum(np.bincount(roots, shares), 1)
    thickness = shares / appearances[roots] * np.where(in_head, HEAD_PART_FACTOR, 1)
    thickness = normalised(thickness, units)

    unit_thickness = unit_thicknesses(unit_starts)
    return Network(
        dictionary=lexicon.index.dictionary,
        significance=significance,
        names=Strings.of(
            f"{key.replace(' ', '_')}_{node - root_of_node[node] + 1}"
            for node, key in enumerate(lexicon.index.keys[:node_count])
        ),
        unit_thickness=unit_thickness,
        link_starts=starts_of(np.bincount(units, minlength=unit_count)),
        link_targets=targets,
        link_thickness=thickness,
        link_refere_thickness=normalised(unit_thickness[units] * thickness, targets),  # Step 3
        link_in_head=in_head.astype(bool),
        link_origins=word_origins.astype(np.uint8)[words],
    )


def unit_thicknesses(unit_starts: Integers) -> Floats:
    """Step 2: h is 2m − 1 − j for the j-th of m units, normalised. A lone unit has 1."""
    nodes = owners_of(unit_starts)
    m = np.diff(unit_starts)[nodes]
    j = np.arange(len(nodes)) - unit_starts[nodes] + 1
    return normalised(np.maximum(2.0 * m - 1 - j, 1), nodes)


def _words(
    lexicon: Lexicon, unit_count: int, progress: bool
) -> tuple[list[Term], Integers, Integers, Integers, Integers]:
    """The distinct terms; and for each word of each unit its term, unit, part and origin."""
    numbers: dict[Term, int] = {}
    analysed: dict[str, list[Term]] = {}
    word_terms, part_sizes, part_units, part_is_head, part_origins = (array("q") for _ in range(5))
    dictionary, places = lexicon.index.dictionary, {name: at for at, name in enumerate(ORIGINS)}
    nodes = owners_of(dictionary.unit_starts).tolist()

    def read(part: str) -> list[Term]:
        if part not in analysed:
            analysed[part] = list(map(lexicon.on_network, lexicon.terms(part, closed=True)))
        return analysed[part]

    def spelt_out(term: Term, node: int) -> list[Term]:
        """`small head` is another name of `microcephaly`, but there it stands for its words."""
        is_own = " " in term.text and node in term.entries
        return read(term.text.replace(" ", BREAK)) if is_own else [term]

    with progress_bar(progress, "Linking definitions", unit_count, "units") as advance:
        for unit, parts, origins in zip(
            range(unit_count), dictionary.unit_parts, dictionary.unit_origins, strict=False
        ):
            for is_head, part, origin in stretches_of(parts, origins):
                terms = read(part)
                if origin == SYNONYM:
                    terms = [word for term in terms for word in spelt_out(term, nodes[unit])]
                word_terms.extend([numbers.setdefault(term, len(numbers)) for term in terms])
                part_sizes.append(len(terms))
                part_units.append(unit)
                part_is_head.append(is_head)
                part_origins.append(places.get(origin, 0))
            advance(1)
    units, in_head, kinds = (
        np.repeat(np.array(column), np.array(part_sizes))
        for column in (part_units, part_is_head, part_origins)
    )
    return list(numbers), np.array(word_terms), units, in_head, kinds
