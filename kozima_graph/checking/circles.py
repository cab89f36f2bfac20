"""Terms that are defined only through each other."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from kozima_graph.checking.essence import defining_clause, essential_mentions
from kozima_graph.checking.findings import CIRCULAR, Finding, finding, named, quoted
from kozima_graph.checking.glossary import Glossary
from kozima_graph.checking.graphs import shortest_circle, tangles
from kozima_graph.model.rows import annotated

_MOST_QUOTED = 4  # steps of a circle


def circular_definitions(glossary: Glossary) -> Iterator[Finding]:
    places = range(len(glossary.statements))
    needs = _ungrounded([essential_mentions(glossary, at) for at in places])
    for tangle in tangles(needs):
        circle = shortest_circle(needs, tangle)
        own = [glossary.statements[at] for at in circle]
        steps = [f"“{one.term}” is {quoted(defining_clause(one.definition))}" for one in own]
        if len(circle) == 1:
            message = f"“{own[0].term}” is defined by itself: {quoted(own[0].definition)}"
        else:
            message = f"{_route(glossary, circle)}: {'; '.join(steps[:_MOST_QUOTED])}"
        yield _finding(glossary, tangle, circle, message + "; …" * (len(circle) > _MOST_QUOTED))


def circular_hierarchies(glossary: Glossary) -> Iterator[Finding]:
    broader = dict(enumerate(map(glossary.broader, glossary.statements)))
    for tangle in tangles(broader):
        circle = shortest_circle(broader, tangle)
        message = (
            f"{_route(glossary, circle)}: each is filed under the next, so none is the broadest"
        )
        if len(circle) == 1:
            message = f"“{glossary.statements[circle[0]].term}” is its own broader term"
        yield _finding(glossary, tangle, circle, message)


def _ungrounded(needs: Sequence[list[tuple[int, ...]]]) -> dict[int, list[int]]:
    """The statements that cannot be understood, each with those of them that it needs.

    A statement is understood once each name that it needs has one statement that is.
    """
    waiting = [set(own) for own in needs]
    users, names = (
        defaultdict[tuple[int, ...], list[int]](list),
        defaultdict[int, list[tuple[int, ...]]](list),
    )
    for at, own in enumerate(waiting):
        for name in own:
            users[name].append(at)
    for name in users:
        for target in name:
            names[target].append(name)
    understood = [at for at, own in enumerate(waiting) if not own]
    for target in understood:  # the list grows meanwhile
        for name in names[target]:
            for user in users.pop(name, ()):
                waiting[user].remove(name)
                understood += [user] * (not waiting[user])
    return {at: sorted({t for name in own for t in name}) for at, own in enumerate(waiting) if own}


def _route(glossary: Glossary, circle: list[int]) -> str:
    return " → ".join(glossary.statements[at].term for at in [*circle, circle[0]])


def _finding(glossary: Glossary, tangle: list[int], circle: list[int], message: str) -> Finding:
    terms = [glossary.statements[at].term for at in circle]
    others = list(dict.fromkeys(glossary.statements[at].term for at in tangle))
    if others := [term for term in others if term not in terms]:
        message += f". The same tangle also holds {named(others)}."
    found = finding(CIRCULAR, glossary.statements[circle[0]], terms + others, message)
    return annotated(found, circle=tuple(terms))
