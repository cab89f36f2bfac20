"""The links of a network as the connections that `overlap` spreads along."""

import numpy as np

from kozima_graph.engine.kernel.sparse import Matrix, inverse, summed
from kozima_graph.model.glosseme import EXAMPLE, ORIGINS, RELATED
from kozima_graph.model.network import Floats, Integers, Network, owners_of
from kozima_graph.model.settings import OverlapSettings


def link_weights(network: Network, settings: OverlapSettings) -> Floats:
    """What each link adds to the connection from its unit's node to its target."""
    return _weighed(network, settings)[2][: network.link_count]


def connections(network: Network, settings: OverlapSettings) -> Matrix:
    """The weight from each node (a row) to the nodes of its référant and of its examples."""
    units, targets, weights = _weighed(network, settings)
    shape = network.node_count, network.node_count
    matrix = summed(weights, owners_of(network.unit_starts)[units], targets, shape)
    if settings.mutual:
        matrix = (matrix + settings.mutual * matrix.multiply(matrix.T).sqrt()).tocsr()
    matrix.data[matrix.data < settings.thinnest] = 0
    matrix.eliminate_zeros()
    return matrix


def _weighed(network: Network, settings: OverlapSettings) -> tuple[Integers, Integers, Floats]:
    """The unit, the target and the weight of each link, and then of each word of an example."""
    units, nodes = owners_of(network.link_starts), owners_of(network.unit_starts)
    uses = network.dictionary.unit_uses[: len(nodes)]
    by_use = network.unit_thickness * (uses + 1.0) ** settings.use_power
    unit_weights = network.dictionary.shared_out(np.arange(network.node_count), by_use)
    # Roots even out Appendix A's thicknesses, which give nearly all to the rarest word.
    roots = network.link_thickness**settings.thickness_power
    scale = unit_weights * inverse(np.bincount(units, roots, len(nodes))) ** settings.length_power
    weights: Floats = roots * scale[units]
    weights[network.link_in_head] *= settings.head_link
    weights[network.link_origins == ORIGINS.index(EXAMPLE)] *= settings.example_link
    weights[network.link_origins == ORIGINS.index(RELATED)] *= settings.related_link
    targets = network.link_targets.astype(np.int64)
    if not network.meanings:
        return units, targets, weights
    # A word of an example has no link. It weighs as its unit's average link, less if it is common.
    shown = network.meanings.references
    places = np.flatnonzero(
        (shown.origins[: shown.starts[len(nodes)]] == ORIGINS.index(EXAMPLE))
        & (shown.targets[: shown.starts[len(nodes)]] < network.node_count)
    )
    showing, named = owners_of(shown.starts)[places], shown.targets[places]
    rarity = (np.bincount(targets, minlength=network.node_count) + 1.0) ** -settings.thickness_power
    usual = np.bincount(units, weights, len(nodes)) * inverse(
        np.bincount(units, rarity[targets], len(nodes))
    )
    rarity = (
        np.bincount(np.append(targets, named), minlength=network.node_count)
        + settings.example_floor
    ) ** -settings.thickness_power
    added = settings.example_link * usual[showing] * rarity[named]
    return np.append(units, showing), np.append(targets, named), np.append(weights, added)
