"""Terms that have no definition, and references that lead to no term."""

import re
from collections import defaultdict
from collections.abc import Iterator

from kozima_graph.checking.findings import MISSING, Finding, finding, named, quoted
from kozima_graph.checking.glossary import Glossary
from kozima_graph.language.languages.english import inflection_roots
from kozima_graph.model.statements import Statement

_PLACEHOLDER = re.compile(
    r"\W*(|todo\b.*|fixme\b.*|tb[adc]|n/?a|none|null|description\?|x+"
    r"|to be (defined|written|added|done))\W*",
    re.IGNORECASE,
)
# A definition that only sends the reader on, to what is named in a few words.
_SEE = re.compile(r"(?:see|same as):? (?:also:? )?[“\"']?((?:[\w/+-]+ ?){1,5}?)[”\"']?\.?", re.I)
_PLACES = frozenset({"above", "below", "here", "there", "the"})


def is_placeholder(definition: str) -> bool:
    return bool(_PLACEHOLDER.fullmatch(definition))


def missing_definitions(glossary: Glossary) -> Iterator[Finding]:
    for one in glossary.statements:
        if is_placeholder(one.definition):
            only = f", only {quoted(one.definition)}" * bool(one.definition)
            yield finding(MISSING, one, [one.term], f"“{one.term}” has no definition{only}")


def missing_terms(glossary: Glossary) -> Iterator[Finding]:
    """One finding for each term that is not there, however many refer to it."""
    obsolete = {name: one for one in glossary.obsolete for name in (one.id, one.term) if name}
    users = defaultdict[tuple[str, ...], list[tuple[str, Statement]]](list)
    for one in glossary.statements:
        pointer = _SEE.fullmatch(one.definition)
        is_name = pointer and not one.references and _PLACES.isdisjoint(pointer[1].lower().split())
        for name in [pointer[1]] if pointer and is_name else dict.fromkeys(one.references):
            if not _is_there(glossary, name):
                users[glossary.key(name)].append((name, one))
    for own in users.values():
        (name, first), terms = own[0], list(dict.fromkeys(one.term for _, one in own))
        state = f"obsolete: “{obsolete[name].term}”" if name in obsolete else "not in the glossary"
        message = f"{named(terms)} refer{'s' * (len(terms) == 1)} to “{name}”, which is {state}"
        yield finding(MISSING, first, [*terms, name], message, [f"→ {name}"])


def _is_there(glossary: Glossary, name: str) -> bool:
    """A link's text may be inflected, as `compiled` is for `compile`."""
    if name in glossary.by_id or glossary.called(name):
        return True
    start, _, last = name.lower().rpartition(" ")
    roots = inflection_roots(last) if glossary.general.is_english else ()
    return any(glossary.called(f"{start} {root}") for root, _ in roots)
