"""Why two words or texts have their score."""

from collections.abc import Sequence
from itertools import islice
from math import inf

import numpy as np

from kozima_graph.engine.caveats import clipped
from kozima_graph.engine.core import Engine, Measure
from kozima_graph.engine.explain.alignments import by_partners
from kozima_graph.engine.explain.chains import leading_chains
from kozima_graph.engine.explain.ends import ends_of, typed_word
from kozima_graph.engine.explain.flows import Flow, LinearFlow, PaperFlow
from kozima_graph.engine.explain.routes import (
    Route,
    direct_route,
    is_presentable,
    plainest,
    real_links,
    routes_of,
)
from kozima_graph.engine.explain.sentences import chain_of
from kozima_graph.engine.explain.values import Chain, Explanation, Mention, SharedNode, WordPair
from kozima_graph.engine.explain.verdicts import NAMES, grade_of, verdict
from kozima_graph.engine.kernel.sparse import stochastic_rows
from kozima_graph.engine.percentiles import percentile
from kozima_graph.engine.ranking import best
from kozima_graph.engine.reading import Reading
from kozima_graph.language.lookup.terms import Term
from kozima_graph.model.network import Floats
from kozima_graph.model.rows import annotated

_SPARE_CHAINS = 40  # beyond those that were asked for, since some are no reasons
_LEAST_SHARE = 0.01  # of a chain, beside that of the leading one
_LACKING = "Both have the word “{}”, which the dictionary lacks."
_NO_LINK = "No real link was found: no chain between the two is plain enough to be a reason."
_MOST_STEPS_BESIDE = 2  # of a reason that the score does not rest on

# Explanations that an earlier release pickled look for their classes here.
__all__ = ["Chain", "Explanation", "Mention", "SharedNode", "explain"]


def explain(
    engine: Engine, a: Sequence[Term], b: Sequence[Term], measure: Measure, count: int
) -> Explanation:
    """The score of two texts, with its verdict, its main reason and up to `count` chains."""
    reader, unknown = engine.reader, Reading.of((*a, *b)).unknown
    score = clipped(engine.from_first(measure, [a, b]).astype(float)).item()
    standing = percentile(engine, a, b, measure, score)
    grade = grade_of(standing, engine.network.node_count)
    words = [typed_word(reader, term) for term in (*a, *b)] if len(a) == len(b) == 1 else []
    if measure == "align":
        found = by_partners(engine, a, b, score, count)
        finding = grade.words if score else grade.unlinked
        said = verdict(words, measure, score, standing, finding)
        return annotated(found, percentile=standing, unknown_words=unknown, verdict=said)
    routes = _routes(engine, a, b, measure, count) if score else []
    loosest = grade.loosest if words else grade.loosest_in_texts
    routes = routes if loosest == inf else real_links(reader, routes, loosest)
    pairs = [] if words else _by_words(routes)
    if pairs:  # five chains between the same two words would hide what else two texts share
        routes = sorted((plainest(reader, own) for own in pairs), key=lambda one: -one.share)
    main = [plainest(reader, routes)] if words and routes else routes[:1]
    listed = [*main, *(route for route in routes if route not in main)][:count]
    chains = [chain_of(reader, route) for route in listed]
    reason = "".join(chain.reason for chain in chains[:1])
    chains.sort(key=lambda chain: -chain.share)
    shared = _shared(engine, a, b, unknown, count) if measure == "overlap" and score else []
    shared = [one for one in shared if chains or one.node in unknown]
    if shared and shared[0].node in unknown:
        reason = _LACKING.format(shared[0].word)
    finding = grade.words if reason else grade.unlinked
    if not reason and (beside := _reason_beside(engine, a, b, measure)):
        finding = f"linked in the dictionary, but not in a way that {NAMES[measure]} follows"
        quotes = dict.fromkeys(f"“{step.quote}”" for step in beside.mentions if step.quote)
        reason = f"{beside.reason[:-1]}: {'; '.join(quotes)}." if quotes else beside.reason
    return annotated(
        Explanation(
            score,
            measure,
            tuple(chains),
            max(1 - sum(chain.share for chain in chains), 0.0) if score else 0.0,
            tuple(shared),
            max(1 - sum(one.share for one in shared), 0.0) * (measure == "overlap" and score > 0),
            tuple(dict.fromkeys(map(reader.headword, _extra_words(engine, [*a, *b], measure)))),
        ),
        percentile=standing,
        unknown_words=unknown,
        verdict=verdict(words, measure, score, standing, finding),
        reason=reason or _NO_LINK,
        pairs=_scored(engine, pairs[: 2 * count], measure),
    )


def _reason_beside(
    engine: Engine, a: Sequence[Term], b: Sequence[Term], measure: Measure
) -> Chain | None:
    """A plain chain that the measure does not follow, if there is one.

    σ follows fewer of a dictionary's words than `overlap` does, and neither measure follows a word
    that has no node.
    """
    reader = engine.reader
    if measure == "sigma":
        others = explain(engine, a, b, "overlap", 1).chains
        if others and len(others[0].mentions) <= _MOST_STEPS_BESIDE:
            return others[0]
    direct = (
        direct_route(reader, ends_of(reader, a), ends_of(reader, b))
        if len(a) == len(b) == 1
        else None
    )
    return chain_of(reader, direct) if direct else None


def _routes(
    engine: Engine, a: Sequence[Term], b: Sequence[Term], measure: Measure, count: int
) -> list[Route]:
    """The leading routes, each with its share of all the activity that reaches B from A."""
    flow: Flow
    if measure == "sigma":
        external = engine.sigma.stimulus(a)
        flow = PaperFlow(engine.spreading, external)
        observed = _observed(engine, b, flow.course[-1])
    else:
        external, observed = _seeds(engine, a), _seeds(engine, b)
        flow = LinearFlow(engine.diffusion, external)
    total, count = float(observed @ flow.course[-1]), count + _SPARE_CHAINS
    found = islice(leading_chains(flow, external, observed, count, _LEAST_SHARE), count)
    chains = ((path, amount / total) for path, amount in found)
    reader = engine.reader
    routes = routes_of(reader, flow, chains, (ends_of(reader, a), ends_of(reader, b)))
    return [route for route in routes if is_presentable(reader, route)]


def _by_words(routes: list[Route]) -> list[list[Route]]:
    """The routes of each pair of words, the pair with the largest share first."""
    pairs: dict[tuple[Term, Term], list[Route]] = {}
    for route in routes:
        pairs.setdefault((route.first.term, route.last.term), []).append(route)
    return sorted(pairs.values(), key=lambda own: -sum(route.share for route in own))


def _scored(engine: Engine, pairs: list[list[Route]], measure: Measure) -> tuple[WordPair, ...]:
    texts = [[end.term] for own in pairs for end in (own[0].first, own[0].last)]
    firsts = np.arange(0, len(texts), 2)
    scores = np.minimum(engine.unclipped(measure, texts, firsts, firsts + 1), 1).tolist()
    return tuple(
        WordPair(own[0].first.word, own[0].last.word, score, sum(route.share for route in own))
        for own, score in zip(pairs, scores, strict=True)
    )


def _extra_words(engine: Engine, terms: Sequence[Term], measure: Measure) -> list[Term]:
    known, count = [term for term in terms if term.entries], engine.network.node_count
    if measure == "sigma":
        return list(filter(engine.sigma.lister.is_extra, known))
    return [term for term in known if engine.reader.entries.of_terms([term]).entries[0] >= count]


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
    """The columns that add most to the product of the two vectors, without function words."""
    network, index = engine.network, engine.reader.lexicon.index
    products = np.prod(engine.overlap.of_texts([a, b]).toarray().astype(float), axis=0)
    total, shared = float(products.sum()), []
    for column in best(products, count + _SPARE_CHAINS).tolist():
        lacking = column - engine.vectors.width
        word = unknown[lacking] if lacking >= 0 else network.dictionary.headwords[column]
        name = network.names[column] if column < network.node_count else word
        if not index.is_function_word(index.key(word)):
            shared.append(annotated(SharedNode(name, products.item(column) / total), word=word))
    return shared[:count]
