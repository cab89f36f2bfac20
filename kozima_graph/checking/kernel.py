"""The terms from which all others can be defined, and an order in which to learn the rest."""

import heapq
from collections import defaultdict

from kozima_graph.checking.essence import defining_clause
from kozima_graph.checking.glossary import TOKEN, Glossary
from kozima_graph.checking.graphs import tangles

_AT_ONCE = 100  # of so many terms in a tangle, one is taken into the kernel in each round


def kernel_and_order(glossary: Glossary) -> tuple[list[str], list[str]]:
    """The kernel has the terms that others use and that use none, and enough to open every circle.

    A term uses its broader terms, and those in its definition's first sentence. The most used
    terms come first. Circles are opened greedily, so a smaller kernel may exist.
    """
    uses = _uses(glossary)
    users = defaultdict[int, list[int]](list)
    for term, own in uses.items():
        for other in own:
            users[other].append(term)
    kernel = {term for term, own in uses.items() if users[term] and not own}
    left = uses
    while groups := tangles(left):
        left = {}
        for group in groups:
            group.sort(key=lambda term: -len(users[term]))
            taken = 1 + len(group) // _AT_ONCE
            kernel.update(group[:taken])
            rest = set(group[taken:])
            left |= {term: uses[term] & rest for term in sorted(rest)}
    waiting = {term: 0 if term in kernel else len(own) for term, own in uses.items()}
    ready = sorted((t not in kernel, -len(users[t]), t) for t in uses if not waiting[t])
    order = []
    while ready:
        order.append(term := heapq.heappop(ready)[-1])
        for user in users[term]:
            waiting[user] -= 1
            if not waiting[user]:
                heapq.heappush(ready, (True, -len(users[user]), user))
    names = [glossary.statements[at].term for at in order]
    return names[: len(kernel)], names


def _uses(glossary: Glossary) -> dict[int, set[int]]:
    """The terms that each term uses. A term is the place of its first statement."""
    firsts: dict[str, int] = {}
    terms = [firsts.setdefault(one.term, at) for at, one in enumerate(glossary.statements)]
    uses: dict[int, set[int]] = {term: set() for term in terms}
    for term, one in zip(terms, glossary.statements, strict=True):
        mentions = glossary.mentions(TOKEN.findall(defining_clause(one.definition)))
        used = [mention.targets[0] for mention in mentions]
        used += glossary.broader(one)
        uses[term] |= {terms[at] for at in used} - {term}
    return uses
