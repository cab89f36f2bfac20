"""Appendix A: from the units of a closed Glossème to links and their thicknesses."""

from collections import Counter
from dataclasses import replace

import numpy as np

from kozima_graph.language.definitions import Definitions
from kozima_graph.language.lookup.terms import Term
from kozima_graph.language.text.tokens import BREAK
from kozima_graph.model.glosseme import FIRST_UNLINKED, ORIGINS, SYNONYM
from kozima_graph.model.network import (
    Dictionary,
    Floats,
    Integers,
    Meanings,
    Network,
    References,
    Strings,
    normalised,
    owners_of,
    starts_of,
)
from kozima_graph.model.stretches import Stretches, stretches_in

HEAD_PART_FACTOR = 2


def network_of_words(
    dictionary: Dictionary, definitions: Definitions, significance: Floats
) -> tuple[Network, Counter[Term]]:
    """A network of the paper's shape. Its nodes are those of the definitions' lexicon.

    Also gives how often each term occurs in their units.
    """
    index = definitions.lexicon.index
    unit_starts = dictionary.unit_starts[: index.node_count + 1]
    stretches = stretches_in(dictionary, np.arange(unit_starts[-1]))
    terms, of_stretch = _words(definitions, stretches, owners_of(unit_starts))
    occurrences = _occurrences(terms, definitions.terms)

    # Step 1.3 and 1.4: a word becomes a link to each of its nodes, shared out by frequency.
    targets, shares, word_starts = definitions.links(terms)
    of_word = owners_of(word_starts)
    of_stretch = of_stretch[of_word]
    links = References(
        starts_of(np.bincount(stretches.units[of_stretch], minlength=unit_starts[-1])),
        targets.astype(np.int32),
        Strings.of(term.text for term in definitions.terms).take(terms[of_word]),
        stretches.origins[of_stretch],
        stretches.in_head[of_stretch],
    )
    keys = index.keys[: index.node_count]
    roots = np.array([index.entries(key)[0] for key in keys])
    names = Strings.of(
        f"{key.replace(' ', '_')}_{node - root + 1}"
        for node, (key, root) in enumerate(zip(keys, roots.tolist(), strict=True))
    )
    return _linked(dictionary, significance, names, links, shares, roots[targets]), occurrences


def network_of_meanings(
    dictionary: Dictionary, significance: Floats, names: Strings, meanings: Meanings
) -> Network:
    """A network whose nodes are the first entries of a dictionary of meanings, one for each name.

    Each reference from a node to a node becomes a link, unless it is an example's or an aside.
    """
    links = meanings.references.of_units(np.arange(dictionary.unit_starts[len(names)]))
    links = links.where((links.targets < len(names)) & (links.origins < FIRST_UNLINKED))
    shares, roots = np.ones(len(links.targets)), links.targets.astype(np.int64)
    return replace(
        _linked(dictionary, significance, names, links, shares, roots), meanings=meanings
    )


def _linked(
    dictionary: Dictionary,
    significance: Floats,
    names: Strings,
    links: References,
    shares: Floats,
    roots: Integers,
) -> Network:
    """Give the links their thicknesses. Link i is shares[i] of one appearance of roots[i]."""
    # Step 1.1 and 1.2: the reciprocal of the root's appearances, doubled in a head-part.
    units, appearances = owners_of(links.starts), np.maximum(np.bincount(roots, shares), 1)
    thickness = shares / appearances[roots] * np.where(links.in_head, HEAD_PART_FACTOR, 1)
    thickness = normalised(thickness, units)
    unit_thickness = unit_thicknesses(dictionary.unit_starts[: len(names) + 1])
    return Network(
        dictionary=dictionary,
        significance=significance,
        names=names,
        unit_thickness=unit_thickness,
        link_starts=links.starts,
        link_targets=links.targets,
        link_thickness=thickness,
        link_refere_thickness=normalised(
            unit_thickness[units] * thickness, links.targets
        ),  # Step 3
        link_in_head=links.in_head,
        link_origins=links.origins,
        link_phrases=links.phrases,
    )


def unit_thicknesses(unit_starts: Integers) -> Floats:
    """Step 2: h is 2m − 1 − j for the j-th of m units, normalised. A lone unit has 1."""
    nodes = owners_of(unit_starts)
    m = np.diff(unit_starts)[nodes]
    j = np.arange(len(nodes)) - unit_starts[nodes] + 1
    return normalised(np.maximum(2.0 * m - 1 - j, 1), nodes)


def _occurrences(numbers: Integers, terms: list[Term]) -> Counter[Term]:
    """How often each term's number occurs, in the order of their first occurrences."""
    met, firsts, times = np.unique(numbers, return_index=True, return_counts=True)
    return Counter({terms[met[at]]: times.item(at) for at in np.argsort(firsts).tolist()})


def _words(
    definitions: Definitions, stretches: Stretches, nodes: Integers
) -> tuple[Integers, Integers]:
    """The term and the stretch of each word. `nodes` has that of each unit.

    `small head` is another name of `microcephaly`, but there it stands for its words.
    """
    numbers, starts = definitions.read(stretches.texts)
    terms, of_stretch = definitions.terms, owners_of(starts)
    is_own = np.array([" " in term.text for term in terms], bool)[numbers]
    is_own &= stretches.origins[of_stretch] == ORIGINS.index(SYNONYM)
    named = zip(
        numbers[is_own].tolist(), nodes[stretches.units[of_stretch[is_own]]].tolist(), strict=True
    )
    is_own[is_own.copy()] = [node in terms[number].entries for number, node in named]
    names = [terms[number].text.replace(" ", BREAK) for number in numbers[is_own].tolist()]
    spelt_out, starts = definitions.read(names)
    sizes = np.ones(len(numbers), np.int64)
    sizes[is_own] = np.diff(starts)
    numbers = numbers.repeat(sizes)
    numbers[is_own.repeat(sizes)] = spelt_out
    return numbers, of_stretch.repeat(sizes)
