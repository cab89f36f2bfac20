"""The terms without which a definition does not say what its thing is.

In `a legal arrangement in which a trustee holds property`, the thing is an arrangement. Only that
word, the genus, is essential; `trustee` comes after the definition has said what the thing is. In a
definition that says hardly anything else, as `one who manages a trust` does, any term is essential.
"""

import re
from collections.abc import Iterator

from kozima_graph.checking.glossary import TOKEN, Glossary, Mention

_MOST_OTHER_WORDS = 2  # of a definition that says hardly anything beside a term
_OWN_SENSE = 3  # further words, with which `a signal that ...` gives an ordinary word its own sense
_LONGEST_NAME = 4  # words that tell something, in a sentence that only names the term
# A definition may repeat its term, as in `A widget is ...`. So many tokens may lead to each.
_LATEST_SUBJECT, _LATEST_VERB = 3, 10
_BRACKETS = re.compile(r"\([^()]*\)|\[[^\[\]]*\]")
_END = re.compile(
    r"(?<!\b[A-Z])[.!?](?:\s+(?![a-z])|$)|;|\b(?:e\.g\.|i\.e\.|cf\.|such as|including|see also"
    r"|for (?:example|instance)|as opposed to|(?:in )?contrast(?:ed)? (?:with|to)|unlike"
    r"|rather than)",
    re.IGNORECASE,
)
_COPULAS = frozenset({"is", "are", "means", "refers", "denotes", "describes", "represents"})
_MODALS = frozenset({"has", "can", "may", "must"})
_RELATIVES = frozenset({"that", "which", "who", "where", "when"})
# Words that stand where a genus would, and leave it to what follows: `the act of`, `see`.
_EMPTY = frozenset(
    [
        "abbreviation",
        "acronym",
        "act",
        "action",
        "another",
        "any",
        "anything",
        "characteristic",
        "condition",
        "fact",
        "form",
        "instance",
        "kind",
        "name",
        "one",
        "person",
        "presence",
        "process",
        "property",
        "quality",
        "result",
        "same",
        "see",
        "short",
        "someone",
        "something",
        "sort",
        "state",
        "synonym",
        "term",
        "thing",
        "type",
        "variety",
        "word",
    ]
)
_REMARKS = frozenset({"we", "you", "also", '"'})  # what opens a sentence about the word, or a title
_BEFORE_VERB = frozenset({"to", "that", "which", "who", "can", "may", "you", "we", "they", "it"})
_PARTICIPLE = re.compile(
    r"(\w{2,}(ed|ing)|built|done|drawn|found|given|held|kept|known|made"
    r"|seen|sent|shown|taken|written)$"
)


def defining_clause(definition: str) -> str:
    """The first sentence, without its brackets and without any examples or contrasts."""
    text = _BRACKETS.sub(" ", definition).strip()
    return text[: found.start()] if (found := _END.search(text, 1)) else text


def essential_mentions(glossary: Glossary, place: int) -> list[tuple[int, ...]]:
    """For each essential mention in a statement's definition, the statements that it may mean."""
    text = _BRACKETS.sub(" ", glossary.statements[place].definition).strip()
    clause = defining_clause(text)
    found = list(_in_clause(glossary, place, clause))
    rest = text[len(clause) :]
    if (
        found
        and rest[:1] == "."
        and len(_telling(glossary, TOKEN.findall(clause))) <= _LONGEST_NAME
    ):
        # The first sentence may only spell the term out, and the second say what it is.
        second = defining_clause(rest[1:])
        if len(_telling(glossary, TOKEN.findall(second))) > _LONGEST_NAME:
            return list(_in_clause(glossary, place, second))
    return found


def _telling(glossary: Glossary, tokens: list[str]) -> list[int]:
    """The places of the words that say something."""
    general = glossary.general
    return [
        at
        for at, token in enumerate(tokens)
        if token[0].isalpha()
        and not (token.lower() in general.function_words or general.folded(token) in _EMPTY)
    ]


def _in_clause(glossary: Glossary, place: int, clause: str) -> Iterator[tuple[int, ...]]:
    general, label = glossary.general, set(glossary.key(glossary.statements[place].term))
    tokens = _after_its_term(glossary, place, TOKEN.findall(clause))
    words, telling = list(map(general.folded, tokens)), _telling(glossary, tokens)
    genus = _genus(tokens, telling)
    for mention in glossary.mentions(tokens):
        first, end, targets = mention
        others = sum(not first <= at < end and words[at] not in label for at in telling)
        is_genus = first <= genus < end or (first in telling[:1] and genus < end)
        name = " ".join(words[first:end])
        if place in targets:
            is_synonym = set(words[first:end]) - label  # which may well explain the term
            is_bare = [first] == telling[:1] and words[end : end + 1] in (["that"], ["which"])
            is_own_sense = others >= _OWN_SENSE and general.knows(name) and not is_bare
            is_own_sense |= end in telling and not is_genus  # it only qualifies the next word
            if is_synonym or is_own_sense or words[0] in _REMARKS or (others > 1 and not is_genus):
                continue
        if (is_genus or others <= _MOST_OTHER_WORDS) and not _is_other_sense(
            glossary, tokens, mention
        ):
            yield targets


def _after_its_term(glossary: Glossary, place: int, tokens: list[str]) -> list[str]:
    """The tokens without the term itself, where that is the subject of a sentence."""
    general, own = glossary.general, glossary.statements[place]
    names = {word for name in (own.term, *own.synonyms) for word in glossary.key(name)}
    for at, token in enumerate(tokens[:_LATEST_VERB]):
        if token.lower() in _RELATIVES:
            break
        if at and (token in _COPULAS or token == ":") and general.folded(tokens[at - 1]) in names:
            return tokens[at + 1 :]
    for first, end, targets in glossary.mentions(tokens):
        if place in targets and (first <= _LATEST_SUBJECT or "," in tokens[first - 2 : first]):
            for at, verb in enumerate(tokens[end : end + _LATEST_VERB], end):
                if verb in _RELATIVES:
                    break
                is_next = at == end and (
                    verb in _MODALS or (verb[-1] == "s" and general.verbs(verb))
                )
                if is_next or verb in _COPULAS:
                    return tokens[at + 1 :]
    return tokens


def _genus(tokens: list[str], telling: list[int]) -> int:
    """The place of the last word of the first phrase that tells anything; or −1."""
    last = telling[0] if telling else -1
    for at in telling[1:]:
        if at > last + 1 or _PARTICIPLE.match(tokens[at]):
            break
        last = at
    return last


def _is_other_sense(glossary: Glossary, tokens: list[str], mention: Mention) -> bool:
    """Whether the words are a verb where the term is a noun, or part of a longer noun."""
    general, (first, end, targets) = glossary.general, mention
    word = tokens[first].lower()
    if (
        first
        and end == first + 1
        and tokens[first - 1].lower() in _BEFORE_VERB
        and general.verbs(word)
    ):
        return not any(glossary.statements[at].definition[:3].lower() == "to " for at in targets)
    if tokens[first].istitle() and "".join(tokens[end : end + 1]).istitle():  # `Sun Microsystems`
        return True
    around = tokens[max(first - 1, 0) : end], tokens[first : end + 1]
    return any(
        len(some) > end - first
        and "".join(some).isalpha()
        and general.knows(" ".join(some).lower())
        for some in around
    )
