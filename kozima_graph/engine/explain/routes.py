"""The chains that a reader can take as reasons, each from a word of A to a word of B."""

from collections.abc import Iterable, Iterator
from itertools import pairwise, product
from math import log10
from typing import NamedTuple

import numpy as np

from kozima_graph.engine.explain.chains import Path
from kozima_graph.engine.explain.ends import End
from kozima_graph.engine.explain.flows import Carrier, Flow
from kozima_graph.engine.explain.quotes import UNQUOTED, Quote, carriers_of, quote_of
from kozima_graph.engine.reading import Reader
from kozima_graph.language.languages.offence import is_listed, is_offensive
from kozima_graph.model.glosseme import ADJECTIVE, ADVERB, BROADER, EXAMPLE, SYNONYM, VERB
from kozima_graph.model.network import owner_of

_VAGUE = 25  # so many times the average number of links lead to a node as vague as `person`
_COMMON = 0.53  # the significance of a word as common as `enough`: a Zipf frequency of 4.8
_OBSCURE = 0.8  # the significance of a word as rare as `sommelier`: a Zipf frequency of 2.6
_HIGH_SCORE = 3  # the limit of looseness for related words
_TINY_SHARE = 0.02
_STEP_COSTS = {BROADER: 0.5, SYNONYM: 0.5, EXAMPLE: 1.5}


class Step(NamedTuple):
    """The entry `carrier.node` names the entry `carrier.named`, in the words of `quote`."""

    carrier: Carrier
    quote: Quote


class Route(NamedTuple):
    first: End
    last: End
    entries: Path
    """The nodes and extra words, from the meaning of A's word to that of B's."""
    steps: tuple[Step, ...]
    share: float


def routes_of(
    reader: Reader,
    flow: Flow,
    chains: Iterable[tuple[Path, float]],
    ends: tuple[dict[int, End], dict[int, End]],
) -> list[Route]:
    """The chains of nodes as routes between words, the largest share first.

    A chain is left out if it starts or ends in a function word.
    """
    routes: dict[tuple[str, Path, str], Route] = {}
    for path, share in chains:
        first, last = ends[0].get(path[0]), ends[1].get(path[-1])
        if not (first and last):
            continue
        entries, steps = [first.entry], list[Step | None]()
        for entry, step in _steps(reader, flow, (first.entry, *path, last.entry)):
            if entry in entries:  # two extra words of one meaning need no way through a node
                del steps[entries.index(entry) :], entries[entries.index(entry) + 1 :]
            else:
                entries, steps = [*entries, entry], [*steps, step]
        if all(steps):
            key = first.word, tuple(entries), last.word
            share += routes[key].share if key in routes else 0
            routes[key] = Route(first, last, key[1], tuple(filter(None, steps)), share)
    return sorted(routes.values(), key=lambda route: -route.share)


def direct_route(reader: Reader, *ends: dict[int, End]) -> Route | None:
    """A route of one step, where a definition of either word names the other. Its share is 0."""
    firsts, lasts = ([end for at, end in own.items() if at == end.entry] for own in ends)
    for first, last in sorted(product(firsts, lasts), key=lambda two: -two[0].share * two[1].share):
        entries = first.entry, last.entry
        step = _naming(reader, *entries) or _naming(reader, *entries[::-1])
        if step and step.quote.origin != EXAMPLE and first.entry != last.entry:
            return Route(first, last, entries, (step,), 0.0)
    return None


def route_through(reader: Reader, first: End, middle: int, last: End) -> Route | None:
    """The route between two meanings, each of which is or names `middle`. Its share is 0."""
    steps = [_naming(reader, end.entry, middle) for end in (first, last) if end.entry != middle]
    entries = tuple(dict.fromkeys((first.entry, middle, last.entry)))
    if first.entry == last.entry:
        return Route(first, last, entries[:1], (), 0.0)
    return Route(first, last, entries, tuple(filter(None, steps)), 0.0) if all(steps) else None


def _steps(reader: Reader, flow: Flow, entries: Path) -> Iterator[tuple[int, Step | None]]:
    """Each entry after the first, with the step to it.

    The first and the last entry are the words' own meanings. If one has no node, no link joins it
    to the chain, and the step is found in its entry.
    """
    for at, (one, other) in enumerate(pairwise(entries)):
        if one == other:
            continue
        if at in (0, len(entries) - 2):
            yield other, _naming(reader, *((one, other) if at == 0 else (other, one)))
            continue
        carrier = flow.carrier(one, other)
        owner = owner_of(reader.network.dictionary.unit_starts, carrier.unit)
        if owner == carrier.node:
            yield other, _quoted(reader, [carrier]) or Step(carrier, UNQUOTED)
        else:  # an extra word's entry names both nodes
            yield owner, _naming(reader, owner, one)
            yield other, _naming(reader, owner, other)


def _naming(reader: Reader, entry: int, named: int) -> Step | None:
    return _quoted(reader, carriers_of(reader, entry, named))


def _quoted(reader: Reader, carriers: Iterable[Carrier]) -> Step | None:
    steps = (Step(one, quote) for one in carriers if (quote := quote_of(reader, one)))
    return next(steps, None)


def real_links(reader: Reader, routes: list[Route], loosest: float) -> list[Route]:
    """The routes that are plain enough to be reasons, and say something that the others do not.

    A detour passes all the meanings of a larger route, and more. Of the routes with a tiny share,
    only the best reason stays. A route that carries most of a high score is never left out.
    """
    kept: list[Route] = []
    for route in routes:
        is_detour = any({*other.entries} < {*route.entries} for other in kept if other.steps)
        is_decisive = loosest >= _HIGH_SCORE and route.share > 0.5
        if is_decisive or (not is_detour and looseness(reader, route) <= loosest):
            kept.append(route)
    return [one for one in kept if one.share >= _TINY_SHARE or one is plainest(reader, kept)]


def looseness(reader: Reader, route: Route) -> float:
    """How far a route is from a plain reason. One definition that names the other word has 1.

    A step counts 1; or ½ if it leads to a broader term or a synonym; or 1½ if an example makes it.
    A word on the way adds 1 if it is vague, and ½ if it is no noun. A rare sense of either end
    adds 1, and so does a second meaning of one word.
    """
    network = reader.network
    total = sum(_STEP_COSTS.get(step.quote.origin, 1.0) for step in route.steps)
    total = max(total, 0.5) + route.first.is_rare + route.last.is_rare
    keys = [network.dictionary.keys[entry] for entry in route.entries]
    total += len(keys) - len(set(keys)) - (len(keys) > 1 and keys[0] == keys[-1])
    for entry in route.entries[1:-1]:
        links = np.count_nonzero(network.link_targets == entry)
        is_noun = network.dictionary.word_classes[entry] not in (VERB, ADJECTIVE, ADVERB)
        is_common = not is_noun and network.significance.item(entry) < _COMMON
        total += is_common or int(links) * network.node_count > _VAGUE * network.link_count
        total += 0 if is_noun else 0.5
    return total


def plainest(reader: Reader, routes: list[Route]) -> Route:
    """The route that makes the best reason: one that is not loose, has a large share, and passes
    no word that few people know."""

    def cost(route: Route) -> float:
        obscure = reader.network.significance[list(route.entries[1:-1])] > _OBSCURE
        return looseness(reader, route) + (int(obscure.sum()) - log10(route.share)) / 2

    return min(routes, key=cost)


def is_presentable(reader: Reader, route: Route) -> bool:
    """Whether no word on a route's way is a function word, a slur or an obscenity."""
    dictionary, index = reader.network.dictionary, reader.lexicon.index
    return not any(
        index.is_function_word(dictionary.keys[entry])
        or (index.is_english and is_listed(dictionary.keys[entry]))
        or any(
            is_offensive(dictionary.unit_labels[unit], dictionary.unit_definitions[unit])
            for unit in dictionary.units(entry)[:1]
        )
        for entry in route.entries[1:-1]
    )
