"""A glossary's terms, and where its definitions mention them."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

from kozima_graph.checking.general import General
from kozima_graph.model.statements import Statement

TOKEN = re.compile(r"\w+(?:['’.]\w+)*[+#]*|[^\w\s-]")
"""A word, or a sign other than a hyphen."""
_QUALIFIER = re.compile(r"\s+\([^()]*\)$")
_SHORTEST_SYNONYM = 3  # letters; `m` and `in` are symbols that any definition may have
_PLAIN_TERMS = 100  # in a smaller glossary, every shared definition is worth a finding of its own
_Key = tuple[str, ...]


class Mention(NamedTuple):
    """Some tokens of a text that are the name of one or more statements."""

    first: int
    end: int
    targets: tuple[int, ...]


def is_of_verb(statement: Statement) -> bool:
    """Whether an English definition is that of a verb."""
    return statement.definition[:3].lower() == "to "


class Glossary:
    """The statements that are not obsolete. Others refer to each by its place in `statements`."""

    def __init__(self, statements: Sequence[Statement], general: General) -> None:
        self.general = general
        self.statements = [one for one in statements if not one.is_obsolete]
        self.obsolete = [one for one in statements if one.is_obsolete]
        plain = sum(one.term.islower() for one in self.statements)
        self.capitals_mark_names = plain >= _PLAIN_TERMS and 4 * plain > len(self.statements)
        """Whether so many terms are in lower case that a capital marks a product or the like."""
        self.by_id = {one.id: at for at, one in enumerate(self.statements) if one.id}
        self._in_file = {(one.path, one.id): at for at, one in enumerate(self.statements)}
        self._meant = cache(self._meant_by)
        terms, synonyms = defaultdict[_Key, list[int]](list), defaultdict[_Key, list[int]](list)
        for at, one in enumerate(self.statements):
            for key in {self.key(one.term), self.key(_QUALIFIER.sub("", one.term))}:
                terms[key].append(at)
            for key in {self.key(name) for name in one.synonyms}:
                synonyms[key].append(at)
        self._names = {key: tuple(own) for key, own in (synonyms | terms).items() if key}
        for key, own in terms.items():  # `encrypting` mentions the verb `encrypt`
            if len(key) == 1 and (verbs := [at for at in own if is_of_verb(self.statements[at])]):
                self._names.setdefault((f"{key[0].removesuffix('e')}ing",), tuple(verbs))
        self._openings = {key[:end] for key in self._names for end in range(1, len(key))}

    def key(self, name: str) -> _Key:
        return tuple(map(self.general.folded, TOKEN.findall(name)))

    def called(self, name: str) -> tuple[int, ...]:
        """The statements that have a name as their term; failing those, as a synonym."""
        return self._names.get(self.key(name), ())

    def broader(self, one: Statement) -> list[int]:
        """A statement's broader terms. An id is first looked for in its own file."""
        known = filter(self.by_id.__contains__, one.broader)
        return [self._in_file.get((one.path, key), self.by_id[key]) for key in known]

    def mentions(self, tokens: Sequence[str]) -> Iterator[Mention]:
        """The longest names in a text, so that a term within a longer one is no mention of it."""
        folded, at = tuple(map(self.general.folded, tokens)), 0
        while at < len(tokens):
            end, found = at + 1, None
            while end <= len(tokens):
                if targets := self._names.get(folded[at:end]):
                    found = Mention(at, end, targets)
                if folded[at:end] not in self._openings:
                    break
                end += 1
            if found and found.end == at + 1:
                meant = self._meant(tokens[at])
                found = found._replace(targets=meant) if meant else None
            if found:
                yield found
            at = found.end if found else at + 1

    def _meant_by(self, word: str) -> tuple[int, ...]:
        targets = self._names[(self.general.folded(word),)]
        return tuple(one for one in targets if self._is_meant(one, word))

    def _is_meant(self, target: int, word: str) -> bool:
        """Whether one word of a text is a term. `basic` is not BASIC, and `for` is never a term."""
        one, folded = self.statements[target], self.general.folded
        name = next(
            (own for own in (one.term, *one.synonyms) if folded(own) == folded(word)), one.term
        )
        if name[1:] != name[1:].lower():
            return word.removesuffix("s") == name.removesuffix("s")
        is_symbol = len(word) < (2 if name == one.term else _SHORTEST_SYNONYM)
        return word[0].isalpha() and not (is_symbol or word.lower() in self.general.function_words)
