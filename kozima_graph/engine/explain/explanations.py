"""Why two words or texts have their score."""

from collections.abc import Sequence
from itertools import chain, islice, pairwise, repeat
from typing import NamedTuple

import numpy as np

from kozima_graph.engine.caveats import clipped
from kozima_graph.engine.core import Engine, Measure
from kozima_graph.engine.explain.chains import leading_chains
from kozima_graph.engine.explain.flows import Carrier, Flow, LinearFlow, PaperFlow
from kozima_graph.engine.kernel.sparse import stochastic_rows
from kozima_graph.engine.percentiles import percentile
from kozima_graph.engine.ranking import best
from kozima_graph.engine.reading import Reading
from kozima_graph.engine.senses.disambiguation import Sense
from kozima_graph.errors import warn
from kozima_graph.language.lookup.terms import Term
from kozima_graph.model.network import PART_SEPARATOR, Floats, labels_in, owner_of
from kozima_graph.model.rows import FromDictionary, annotated


class _Mention(NamedTuple):
    node: str
    named: str
    definition: str
    part: str
    """The phrase of the unit that has the word: from its definition, synonyms or an example."""


class Mention(_Mention, FromDictionary):
    """A step of a chain: a unit of `node` names `named`. Activity crosses it either way."""

    origin: str = ""
    """Where the link comes from: `definition`, `synonym`, `broader`, `related` or `example`."""
    phrase: str = ""
    """The words of `part` that make the link. It is empty if the network did not record them."""
    through: str = ""
    """The extra word whose unit it is, if it is not `node`'s own. That unit names both nodes: a
    `kitchenette` is a small kitchen. Only `overlap` takes such steps."""


class Chain(NamedTuple):
    nodes: tuple[str, ...]
    """The nodes of the chain, from text A to text B. A lone node is a word that both have."""
    share: float
    mentions: tuple[Mention, ...]


class SharedNode(NamedTuple):
    node: str
    """The node's name; for an extra or unknown word that both texts have, the word itself."""
    share: float


class _Explanation(NamedTuple):
    score: float
    measure: str
    chains: tuple[Chain, ...]
    """The leading chains, each with its share of the activity that reached B from A. For σ, that is
    also its share of the score."""
    other_chains: float
    """The share of all the chains that are not listed. If no activity reached B, it is 0 and there
    are no chains."""
    shared: tuple[SharedNode, ...]
    """For `overlap`, the nodes of both vectors, each with its share of the score."""
    other_shared: float
    extra_words: tuple[str, ...]
    """The words that have no node, and so enter through the words of their definitions."""


class Explanation(_Explanation):
    percentile: float = 0.0
    """The share of random pairs of everyday words, or of like texts, that score lower."""
    senses: tuple[tuple[Sense, ...], tuple[Sense, ...]] = ((), ())
    """The senses that a context chose for the words of A, and for the words of B."""
    unknown_words: tuple[str, ...] = ()
    """The words that the dictionary lacks. `overlap` counts one that both texts have."""

    @property
    def changing_sense(self) -> float:
        """Retired, and always 0. It was the share of the chains that changed a word's sense."""
        warn("Explanation.changing_sense is retired, and always 0: no chain is passed over now.")
        return 0.0


def explain(
    engine: Engine, a: Sequence[Term], b: Sequence[Term], measure: Measure, count: int
) -> Explanation:
    score = engine.from_first(measure, [a, b])[0]
    unknown = Reading.of((*a, *b)).unknown
    flow: Flow
    if measure == "sigma":
        external = engine.sigma.stimulus(a)
        flow = PaperFlow(engine.spreading, external)
        observed, shared = _observed(engine, b, flow.course[-1]), []
        extras = [term for term in (*a, *b) if term.entries and engine.sigma.lister.is_extra(term)]
    else:
        external, observed = _seeds(engine, a), _seeds(engine, b)
        flow = LinearFlow(engine.diffusion, external)
        shared = _shared(engine, a, b, unknown, count)
        extras = [
            t
            for t in (*a, *b)
            if t.entries
            and engine.reader.entries.of_terms([t]).entries[0] >= engine.network.node_count
        ]
    total = float(observed @ flow.course[-1])
    chains = [
        Chain(
            tuple(engine.network.names[node] for node in path),
            amount / total,
            tuple(_mention(engine, flow.carrier(*step)) for step in pairwise(path)),
        )
        for path, amount in islice(leading_chains(flow, external, observed, count), count)
    ]
    found = Explanation(
        clipped(np.array([score], float)).item(),
        measure,
        tuple(chains),
        max(1 - sum(one.share for one in chains), 0.0) if total else 0.0,
        tuple(shared),
        max(1 - sum(node.share for node in shared), 0.0) if shared else 0.0,
        tuple(dict.fromkeys(map(engine.reader.headword, extras))),
    )
    share = percentile(engine, a, b, measure, found.score)
    return annotated(found, percentile=share, unknown_words=unknown)


def _observed(engine: Engine, terms: Sequence[Term], pattern: Floats) -> Floats:
    """The weights with which σ reads a pattern: s(w′) on the most active node of each word."""
    observed = np.zeros(len(pattern))
    for word in engine.sigma.lister.words(terms):
        node, strength = max(word.weighed_nodes, key=lambda one: pattern.item(one[0]) * one[1])
        observed[node] += word.significance * word.times * strength
    return observed


def _seeds(engine: Engine, terms: Sequence[Term]) -> Floats:
    """The weight of each node whose pattern goes into a text's vector."""
    count, vectors = engine.network.node_count, engine.vectors
    distinct, weights = engine.overlap.weights([terms])
    of_entries = (weights @ vectors.shares(distinct)).toarray()[0].astype(float)
    extras = count + np.flatnonzero(of_entries[count:])
    seeds: Floats = of_entries[:count]
    if len(extras):
        seeds = seeds + of_entries[extras] @ stochastic_rows(vectors.definitions(extras))
    return seeds


def _shared(
    engine: Engine, a: Sequence[Term], b: Sequence[Term], unknown: Sequence[str], count: int
) -> list[SharedNode]:
    network = engine.network
    products = np.prod(engine.overlap.of_texts([a, b]).toarray().astype(float), axis=0)

    def name(column: int) -> str:
        if column >= engine.vectors.width:
            return unknown[column - engine.vectors.width]
        return (network.names if column < network.node_count else network.dictionary.headwords)[
            column
        ]

    total = float(products.sum())
    return [SharedNode(name(at), products.item(at) / total) for at in best(products, count)]


def _mention(engine: Engine, carrier: Carrier) -> Mention:
    network, dictionary = engine.network, engine.network.dictionary
    node, unit, named, origin, phrase = carrier
    definition = dictionary.unit_definitions[unit]
    entry = owner_of(dictionary.unit_starts, unit)

    def names(text: str) -> bool:
        if phrase:
            return phrase in text or any(
                t.text == phrase for t in engine.reader.lexicon.definition_terms([text])[0]
            )
        return any(named in term.entries for term in engine.reader.part_terms(text))

    parts = dictionary.unit_parts[unit].split(PART_SEPARATOR)
    origins = chain(dictionary.unit_origins[unit].split(), repeat(""))
    naming = [
        (origin not in kinds, part)
        for part, kinds in zip(parts, origins, strict=False)
        if names(part)
    ]
    _, part = min(naming, key=lambda one: (one[0], one[1] not in definition), default=(False, ""))
    return annotated(
        Mention(network.names[node], network.names[named], definition, part),
        source=dictionary.sources[dictionary.unit_sources[unit]].name,
        sense=dictionary.unit_senses[unit],
        labels=labels_in(dictionary.unit_labels[unit]),
        origin=origin,
        phrase=phrase,
        through=dictionary.headwords[entry] if entry != node else "",
    )
