"""The terms without which a definition does not say what its thing is.

In `a legal arrangement in which a trustee holds property`, the thing is an arrangement. Only that
word, the genus, is essential; `trustee` comes after the definition has said what the thing is. In a
definition that says hardly anything else, as `one who manages a trust` does, any term is essential.
"""

import re
from collections.abc import Iterator

from kozima_graph.checking.glossary import TOKEN, Glossary, Mention, is_of_verb
from kozima_graph.model.glosseme import ADJECTIVE, ADVERB, NOUN, VERB

_MOST_OTHER_WORDS = 2  # content words, in a definition that says hardly anything beside a term
_LONGEST_NAME = 4  # content words, in a first sentence that only spells the term out
_LATEST_SUBJECT = 3  # tokens before the term, in a definition such as `A widget is ...`
_LONGEST_OPENING = 10  # tokens before that verb, or before the comma of `In civil law, ...`
_BRACKETS = re.compile(r"\([^()]*\)|\[[^\[\]]*\]")
_END = re.compile(
    r"(?<!\b[A-Z])[.!?](?:\s+(?![a-z\s])|$)|;|\b(?i:e\.g\.|i\.e\.|cf\.|such as|including|see also"
    r"|for (?:example|instance)|as opposed to|(?:in )?contrast(?:ed)? (?:with|to)|unlike"
    r"|rather than)"
)
_COPULAS = frozenset({"is", "are", "means", "refers", "denotes", "describes", "represents"})
_MODALS = frozenset({"has", "can", "may", "must"})
_RELATIVES = frozenset({"that", "which", "who", "where", "when"})
# Words that stand where a genus would, and leave it to what follows: `the act of`, `see`.
_EMPTY = re.compile(
    "abbreviation|acronym|act|action|another|any|anything|characteristic|condition|denote|fact|form"
    "|instance|kind|mean|name|one|person|presence|process|property|quality|refer|result|same|see"
    "|short|someone|something|sort|state|synonym|term|thing|type|variety|word"
)
_REMARKS = frozenset({"we", "you", "also", *'"“'})  # they open a remark on the word, or a title
_BEFORE_VERB = frozenset({"to", "that", "which", "who", "can", "may", "you", "we", "they", "it"})
_PARTICIPLE = re.compile(
    r"\w{2,}(ed|ing)|built|done|drawn|found|given|held|kept|known|made|seen|sent|shown|taken|written"
)


def defining_clause(definition: str) -> str:
    """The first sentence, without its brackets and without any examples or contrasts."""
    text = _BRACKETS.sub(" ", definition).strip()
    return text[: found.start()] if (found := _END.search(text, 1)) else text


def essential_mentions(glossary: Glossary, place: int) -> list[tuple[int, ...]]:
    """For each essential mention in a statement's definition, the statements that it may mean."""
    text = _BRACKETS.sub(" ", glossary.statements[place].definition).strip()
    first = _Clause(glossary, place, clause := defining_clause(text))
    found, rest = list(first.essential()), text[len(clause) :]
    is_name = len(first.content) <= _LONGEST_NAME and len(first.content) == len(first.tokens)
    if found and is_name and rest[:1] == ".":
        second = _Clause(glossary, place, defining_clause(rest[1:]))
        if len(second.content) > _MOST_OTHER_WORDS:
            return list(second.essential())
    return found


class _Clause:
    """The defining clause of the statement in a place, without what only leads up to it."""

    def __init__(self, glossary: Glossary, place: int, text: str) -> None:
        self._glossary, self._general, self._place = glossary, glossary.general, place
        self.tokens = self._after_opening(TOKEN.findall(text))
        self._words = list(map(self._general.folded, self.tokens))
        # `process` may be a term, and still be empty in `the process of`.
        self._mentions = [one for one in glossary.mentions(self.tokens) if not self._is_lead(one)]
        of_terms = {one.first for one in self._mentions}
        self.content = [
            at
            for at, token in enumerate(self.tokens)
            if at in of_terms or (self._is_content(token) and not _EMPTY.fullmatch(self._words[at]))
        ]
        """The places of the tokens that say something."""

    def essential(self) -> Iterator[tuple[int, ...]]:
        own, genus = self._glossary.statements[self._place], self._genus()
        label = set(self._glossary.key(own.term))
        for mention in self._mentions:
            first, end, targets = mention
            others = [
                at for at in self.content if not (first <= at < end or self._words[at] in label)
            ]
            is_genus = any(first <= at < end for at in genus)
            if self._place in targets and not self._is_tautology(mention, label):
                continue
            if (is_genus or len(others) <= _MOST_OTHER_WORDS) and not self._is_other_sense(mention):
                yield targets

    def _is_tautology(self, mention: Mention, label: set[str]) -> bool:
        """Whether a term's mention of itself is a fault. A synonym may well explain the term.

        It is if the term is said to be itself, as in `a widget that ...`, or if the whole
        definition adds at most one word.
        """
        (first, end, _), words = mention, self._words
        own = self._glossary.statements[self._place]
        is_pointer = own.definition in own.references  # `remailer` is `anonymous remailer`
        if is_pointer or set(words[first:end]) - label or words[0] in _REMARKS:
            return False
        if self.content[0] == first and words[end : end + 1] in (["that"], ["which"]):
            return True
        whole = TOKEN.findall(own.definition)
        added = {self._general.folded(token) for token in whole if self._is_content(token)} - label
        return sum(not _EMPTY.fullmatch(word) for word in added) <= 1

    def _is_content(self, token: str) -> bool:
        return token[0].isalpha() and token.lower() not in self._general.function_words

    def _is_lead(self, mention: Mention) -> bool:
        first, end, _ = mention
        is_empty = end == first + 1 and _EMPTY.fullmatch(self._words[first])
        return bool(is_empty) and self._words[end : end + 1] in (["of"], ["for"], ["to"])

    def _after_opening(self, tokens: list[str]) -> list[str]:
        """The tokens without a setting, as in `In law,` or `Law:`, or the term as their subject."""
        glossary, general = self._glossary, self._general
        if tokens[:1] in (["In"], ["in"]) and "," in tokens[:_LONGEST_OPENING]:
            tokens = tokens[tokens.index(",") + 1 :]
        elif tokens[1:2] == [":"] and tokens[2:3] in (["A"], ["An"], ["The"], ["To"]):
            tokens = tokens[2:]
        own = glossary.statements[self._place]
        names = {word for name in (own.term, *own.synonyms) for word in glossary.key(name)}
        ends = (
            one.end
            for one in glossary.mentions(tokens[: 2 * _LONGEST_OPENING])
            if self._place in one.targets and one.first <= _LATEST_SUBJECT
        )
        subject = next(ends, 0)
        for at, token in enumerate(tokens[: subject + _LONGEST_OPENING]):
            if at >= subject and token.lower() in _RELATIVES:
                break
            follows = at >= subject > 0 or (at and general.folded(tokens[at - 1]) in names)
            is_verb = token in _MODALS or (token[-1] == "s" and general.words(token, VERB))
            if (follows and token in _COPULAS) or (at == subject > 0 and is_verb):
                return tokens[at + 1 :]
        return tokens

    def _genus(self) -> list[int]:
        """The place of a verb's first word, or of the last word of a noun's first phrase.

        Outside English, where the noun may come first, any word of that phrase may be the genus.
        """
        phrase, tokens = self.content[:1], self.tokens
        for at in () if self._words[:1] == ["to"] else self.content[1:]:
            between = tokens[phrase[-1] + 1 : at]
            is_listed = between in ([","], ["and"]) and self._general.words(
                tokens[at - 2], ADJECTIVE
            )
            if not is_listed and (between or _PARTICIPLE.fullmatch(tokens[at])):
                break
            phrase.append(at)
        while phrase[1:] and self._is_no_noun(phrase[-1]):  # as in `a subsidy usually paid`
            phrase.pop()
        is_verb = bool(phrase) and tokens[phrase[0]].endswith("ing") and "of" in tokens[: phrase[0]]
        return phrase if is_verb or not self._general.is_english else phrase[-1:]

    def _is_no_noun(self, at: int) -> bool:
        general, word = self._general, self.tokens[at]
        if any(first <= at < end for first, end, _ in self._mentions):
            return False
        return not general.words(word, NOUN) and any(general.words(word, c) for c in (VERB, ADVERB))

    def _is_other_sense(self, mention: Mention) -> bool:
        """Whether the words are a verb where the term is a noun, or part of a longer name."""
        general, tokens, (first, end, targets) = self._general, self.tokens, mention
        is_alone = first and end == first + 1 and self._words[first - 1] in _BEFORE_VERB
        if is_alone and general.words(self._words[first], VERB):
            return not any(is_of_verb(self._glossary.statements[at]) for at in targets)
        if tokens[first].istitle() and "".join(tokens[end : end + 1]).istitle():
            return True  # as `Sun` is in `Sun Microsystems`
        around = tokens[max(first - 1, 0) : end], tokens[first : end + 1]
        longer = (some for some in around if len(some) > end - first and "".join(some).isalpha())
        return any(general.knows(" ".join(some).lower()) for some in longer)
