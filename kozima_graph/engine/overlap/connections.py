"""The connections that `overlap` spreads along: the links, and the references that are no links."""

import re
from itertools import islice
from typing import NamedTuple

import numpy as np

from kozima_graph.engine.kernel.sparse import Matrix, inverse, summed
from kozima_graph.language.text.numbering import numbered, numbering
from kozima_graph.model.glosseme import EXAMPLE, ORIGINS
from kozima_graph.model.network import Floats, Integers, Network, owners_of
from kozima_graph.model.settings import OverlapSettings

# A negation, with the three words that it is taken to deny.
_DENIAL = re.compile(r"\b(?:not?|never|without|lack|lacking|devoid)((?: [\w'-]+){1,3})")


class Unlinked(NamedTuple):
    """The references that connect two nodes although they are no links, with a row for each.

    They are the words of a node's examples, and the words of an extra word's definition. The latter
    count for the first node of the word's class in its head-part, which is mostly its broader
    term: `kitchenette` connects `kitchen` to `small`.
    """

    places: Integers
    """The place of each among the network's references."""
    nodes: Integers
    targets: Integers
    weights: Floats


def connections(network: Network, settings: OverlapSettings) -> Matrix:
    """The weight of the connection from each node (a row) to each node that it refers to."""
    nodes = owners_of(network.unit_starts)[owners_of(network.link_starts)]
    others = unlinked(network, settings)
    matrix = summed(
        np.append(link_weights(network, settings), others.weights),
        np.append(nodes, others.nodes),
        np.append(network.link_targets, others.targets),
        (network.node_count, network.node_count),
    )
    matrix.data[matrix.data < settings.thinnest] = 0
    matrix.eliminate_zeros()
    return matrix


def link_weights(network: Network, settings: OverlapSettings) -> Floats:
    """What each link adds to the connection from its unit's node to its target."""
    units, count = owners_of(network.link_starts), len(network.unit_thickness)
    uses = network.dictionary.unit_uses[:count]
    by_use = network.unit_thickness * (uses + 1.0) ** settings.use_power
    shares = network.dictionary.shared_out(np.arange(network.node_count), by_use)
    # Roots even out Appendix A's thicknesses, which give nearly all to the rarest word.
    roots = network.link_thickness**settings.thickness_power
    weights: Floats = roots * (shares * inverse(np.sqrt(np.bincount(units, roots, count))))[units]
    weights[network.link_in_head] *= settings.head_link
    weights[network.link_origins == ORIGINS.index(EXAMPLE)] *= settings.example_link
    weights[_denied(network)] *= settings.negated
    return weights


def _denied(network: Network) -> list[int]:
    """The links whose phrases an English definition denies, as `barefoot` does `shoes`."""
    definitions, links = network.dictionary.unit_definitions, []
    for unit, text in enumerate(islice(definitions, len(network.unit_thickness))):
        if network.dictionary.language == "en" and (denied := _DENIAL.findall(text.lower())):
            words = f"{''.join(denied)} "
            own = range(*network.link_starts[unit : unit + 2])
            links += [link for link in own if f" {network.link_phrases[link]} " in words]
    return links


def unlinked(network: Network, settings: OverlapSettings) -> Unlinked:
    """A network of the paper's shape has none. Each weighs less if its target is often named."""
    if not network.meanings:
        return Unlinked(*np.zeros((3, 0), np.int64), np.zeros(0))
    own, count = network.meanings.references, network.node_count
    units, targets = owners_of(own.starts), own.targets.astype(np.int64)
    entries = owners_of(network.dictionary.unit_starts)[units]
    is_example, is_extra = own.origins == ORIGINS.index(EXAMPLE), entries >= count
    classes = numbered(network.dictionary.word_classes, numbering())
    may_head = own.in_head & (targets < count) & (classes[targets] == classes[entries])
    headed, firsts = np.unique(units[may_head], return_index=True)
    heads = np.full(len(own.starts), -1)
    heads[headed] = targets[may_head][firsts]
    nodes = np.where(is_extra, heads[units], entries)
    is_between_nodes = (nodes >= 0) & (targets < count) & (targets != nodes)
    places = np.flatnonzero(is_between_nodes & (is_example != is_extra))
    nodes, is_extra = nodes[places], is_extra[places]
    rarity = np.bincount(targets)[targets[places]] ** -settings.thickness_power
    groups = 2 * nodes + is_extra
    factors = np.where(is_extra, settings.extra_link, settings.example_link)
    weights = factors * rarity / np.sqrt(np.bincount(groups)[groups])
    return Unlinked(places, nodes, targets[places], weights)
