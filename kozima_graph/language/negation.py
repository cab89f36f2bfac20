"""Which words of a text are negated."""

from collections.abc import Callable, Container, Sequence

from kozima_graph.language.lookup.terms import Term

_NO_NEGATION = frozenset({"only", "just"})  # after `not`


def with_negators(
    terms: Sequence[Term], negators: Container[str], is_content: Callable[[Term], bool]
) -> list[tuple[Term, str]]:
    """The terms other than negators, each with the negator that applies to it, or with "".

    A negator applies to the next content word; or, if none follows, to the last one before it. A
    text that has no content word keeps its negators as terms.
    """
    if not any(term.text in negators for term in terms):
        return [(term, "") for term in terms]
    found, waiting, last = list[tuple[Term, str]](), "", None
    for term in terms:
        if term.text in negators:
            waiting = term.text
        elif is_content(term):
            last = len(found)
            found.append((term, waiting))
            waiting = ""
        else:
            waiting = "" if term.text in _NO_NEGATION else waiting
            found.append((term, ""))
    if last is None:
        return [(term, "") for term in terms]
    if waiting:
        found[last] = found[last][0], waiting
    return found
