"""Split a plain definition into its head-part and det-parts (§3.1)."""

import re

from kozima_graph.model.glosseme import DEFINITION, Unit

_ASIDE = re.compile(r"\(([^()]*)\)")
_CLAUSE_END = re.compile(r"[;:]|\. ")
# The English words that open a restriction. In other languages the head-part is the first clause.
_RESTRICTION = re.compile(
    r" (?=(?:that|which|who|whose|where|when|with|without|having|used|consisting|containing"
    r"|characterized|especially|usually|typically|such as|as in|for|from|in|by|on|at) )"
)


def unit_of(definition: str) -> Unit:
    """The head-part is the first phrase; later phrases and bracketed asides are det-parts.

    >>> unit_of("(of wine) a dark colour that is near purple")[:2]
    ('a dark colour', ('that is near purple', 'of wine'))
    """
    definition = " ".join(definition.split())
    head, *dets = phrases_of(definition) or [""]
    return Unit(head, tuple(dets), definition, origins=(DEFINITION,) * (1 + len(dets)))


def phrases_of(definition: str) -> list[str]:
    """The parts of a definition that has single spaces between its words."""
    phrases, asides = [definition], []
    if "(" in definition:
        pieces = _ASIDE.split(definition)
        phrases, asides = [",".join(pieces[::2])], pieces[1::2]
    if ";" in definition or ":" in definition or ". " in definition:
        phrases = _CLAUSE_END.split(phrases[0])
    phrases[:1] = _RESTRICTION.split(phrases[0].strip(" ,"), 1)
    return [part for phrase in phrases + asides if (part := phrase.strip(" ,"))]


def with_parts(unit: Unit, origin: str, *parts: str) -> Unit:
    """A unit of `unit_of`, with more det-parts of one origin. Empty ones are left out."""
    added = tuple(filter(None, parts))
    return unit._replace(dets=unit.dets + added, origins=unit.origins + (origin,) * len(added))
