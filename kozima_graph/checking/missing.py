"""Terms that have no definition, and references that lead to no term."""

import re
from collections import defaultdict
from collections.abc import Iterator

from kozima_graph.checking.findings import MISSING, Finding, finding, named, quoted
from kozima_graph.checking.glossary import Glossary
from kozima_graph.language.languages.english import inflection_roots
from kozima_graph.model.statements import Statement

_PLACEHOLDER = re.compile(
    r"|(?-i:TODO|FIXME)\b.*|todo(:.*)?|tb[adc]|n/?a|none|null|x+|coming soon"
    r"|(description|definition|summary)( needed| missing)?|to be (defined|written|added|done)",
    re.IGNORECASE,
)
# A last sentence that sends the reader on to some terms.
_SEE = re.compile(r"(?:^|[.;] )(?:see|same as)(?: also)?:? ([^\W\d][\w ,/+“”\"'-]{0,80})\.?$", re.I)
_BETWEEN_NAMES = re.compile(r",| and | or ")
_NO_NAME = re.compile(
    r"\d|\b(above|below|here|there|next|previous|more|for|entry|figure|etc)\b", re.I
)
_LONGEST_NAME = 4  # words


def is_placeholder(definition: str) -> bool:
    return bool(_PLACEHOLDER.fullmatch(definition.strip(" .?!-–—_*[]()<>…")))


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
        in_words = () if one.links_out else _pointed_to(glossary, one.definition)
        for name in dict.fromkeys(one.references or in_words):
            if not _is_there(glossary, name):
                users[glossary.key(name)].append((name, one))
    for own in users.values():
        (name, first), terms = own[0], list(dict.fromkeys(one.term for _, one in own))
        state = f"obsolete: “{obsolete[name].term}”" if name in obsolete else "not in the glossary"
        message = f"{named(terms)} refer{'s' * (len(terms) == 1)} to “{name}”, which is {state}"
        yield finding(MISSING, first, [*terms, name], message, [f"→ {name}"])


def _pointed_to(glossary: Glossary, definition: str) -> list[str]:
    """The names in a definition's last sentence, if that is such as `See also Pledge, Charge.`"""
    found = _SEE.search(definition)
    if not found or _NO_NAME.search(found[1]) or glossary.called(found[1]):
        return []
    names = (name.strip(" “”\"'").removeprefix("the ") for name in _BETWEEN_NAMES.split(found[1]))
    return [name for name in names if 0 < len(name.split()) <= _LONGEST_NAME]


def _is_there(glossary: Glossary, name: str) -> bool:
    """A link's text may be inflected, as `compiled` is for `compile`."""
    if name in glossary.by_id or glossary.called(name):
        return True
    start, _, last = name.lower().rpartition(" ")
    roots = inflection_roots(last) if glossary.general.is_english else ()
    return any(glossary.called(f"{start} {root}") for root, _ in roots)
