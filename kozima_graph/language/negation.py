"""Which words of a text are negated."""

from collections.abc import Callable, Container, Sequence

from kozima_graph.language.lookup.terms import Term

_NO_NEGATION = frozenset({"only", "just"})  # after `not`
_DEGREES = frozenset({"very", "so", "too", "quite", "really"})  # `not very big` denies `big`
# After one of these, an English `no` is an answer: `No, it is a mammal`.
_OPENINGS = frozenset({"i", "you", "he", "she", "it", "we", "they", "there", "the", "a", "because"})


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
        elif is_content(term) and not (waiting and term.text in _DEGREES):
            last = len(found)
            found.append((term, waiting))
            waiting = ""
        else:
            is_answer = waiting == "no" and "not" in negators and term.text in _OPENINGS
            waiting = "" if is_answer or term.text in _NO_NEGATION else waiting
            found.append((term, ""))
    if last is None:
        return [(term, "") for term in terms]
    if waiting:
        found[last] = found[last][0], waiting
    return found
