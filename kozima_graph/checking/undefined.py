"""Words that definitions use, and that neither the glossary nor the general dictionary has."""

import os
import re
from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Container, Iterator
from functools import cache

from kozima_graph.checking.findings import UNDEFINED, Finding, finding, key_of, named, quoted
from kozima_graph.checking.general import General
from kozima_graph.checking.glossary import Glossary
from kozima_graph.language.languages.national_spellings import respellings
from kozima_graph.language.lookup.suggestions import within_slips
from kozima_graph.model.glosseme import VERB
from kozima_graph.model.rows import annotated

# A word on its own: no part of an address, a path or an identifier; no call or abbreviation; and
# not the first in quotes, where it is mostly mentioned and not used.
_WORD = re.compile(
    r"(?<![\w\xad./\\@:#$&<`'’=\"“])(?<!\W-)[^\W\d_]{4,40}"
    r"(?![\w\xad/\\@(>`=]|-\W|[.:]\w|\. [a-z]|['’](?!s\b)\w)"
)
_SENTENCE_START = re.compile(r"(?:^|[^A-Z][.!?] )$")
_DOUBLED = re.compile(r"(\w+[aeiour])([bdgmnprt])(\2?)(ed|ing)")
_ANY_WORD = re.compile(r"[^\W\d_]+")
_SLIPS = 100  # a word is at least this many times as common as a misspelling of it
_MOST_SLIPS = 2  # definitions that have the same misspelling
_RAREST = 1e-8  # the share of running text that stands in for a word that was never counted
_COMMON = 1e-6  # the share of running text that an everyday word has
_LONG, _SHORT_SLIP = 7, 5e-8  # letters; and the greatest share that a typo of fewer letters has
_VERY_LONG = 9  # letters, above which a typo may have two slips
_LISTED_ALONE = 1  # specialist words; more of them are one finding
_AFFIX, _SHARING = 5, 3  # letters at the start or end of a real word, and words that share them
_SHORTEST_PART, _PRODUCTIVE = 4, 8  # letters; and words that must start or end with such a part
_SHOWN = 12
_LACKING = "is in neither the glossary nor the general dictionary"


def undefined_words(glossary: Glossary, accepted: Container[str]) -> Iterator[Finding]:
    """A finding for each likely typo and each unheard-of word, and one for the specialist words.

    Names, which have capitals, and words that a term or a synonym has, count as known.
    """
    general, users = glossary.general, defaultdict[str, dict[int, int]](dict)
    names = (name for one in glossary.statements for name in (one.term, *one.synonyms))
    own = {word for name in names for word in _ANY_WORD.findall(name.lower())}
    paths = {os.path.basename(one.path).lower() for one in glossary.statements}  # noqa: PTH119
    own |= {word for path in paths for word in _ANY_WORD.findall(path)}  # a project's own name
    own |= set(map(general.folded, own))
    for at, one in enumerate(glossary.statements):
        for found in _WORD.finditer(one.definition):
            opens = _SENTENCE_START.search(
                one.definition[max(found.start() - 3, 0) : found.start()]
            )
            if found[0].islower() or (found[0].istitle() and (opens or general.language == "de")):
                users[found[0].lower()].setdefault(at, found.start())
    unknown = [w for w in users if general.folded(w) not in own and not _is_known(general, w)]
    used = Counter({word: len(places) for word, places in users.items()})
    speller, specialist = _Speller(glossary, used, own, set(unknown)), []

    def finding_of(word: str, remark: str) -> Finding:
        (at, start), *others = users[word].items()
        one, more = glossary.statements[at], f" and {len(others):,} more" * bool(others)
        where = f"the definition of “{one.term}”{more}: {quoted(one.definition, start)}"
        return finding(
            UNDEFINED, one, [word, one.term], f"“{word}” {remark}. It is in {where}", [word]
        )

    for word in unknown:
        (at, start), *_ = users[word].items()
        may_be_name = glossary.statements[at].definition[start].isupper() and general.is_english
        if meant := [] if may_be_name and word in general.counts else speller.meant(word):
            yield finding_of(word, f"may be a typo for “{'” or “'.join(meant)}”")
        elif key_of(UNDEFINED, [word]) not in accepted and speller.is_real(word):
            specialist += [word] * (not may_be_name)
        elif not may_be_name:
            yield finding_of(word, _LACKING)
    if len(specialist) <= _LISTED_ALONE:
        yield from (finding_of(word, _LACKING) for word in specialist)
        return
    specialist.sort(key=lambda word: (-used[word], general.counts.get(word, 0)))
    message = (
        f"{len(specialist):,} specialist words are in neither the glossary nor the general "
        f"dictionary. The most used are {named(specialist, _SHOWN)}"
    )
    first = glossary.statements[next(iter(users[specialist[0]]))]
    keys = "\n".join(key_of(UNDEFINED, [word]) for word in sorted(specialist))
    yield annotated(finding(UNDEFINED, first, specialist, message), key=keys)


def _is_known(general: General, word: str) -> bool:
    """The dictionary reads `returnning` as a form of `return`, but it is a typo."""
    if found := _DOUBLED.fullmatch(word) if general.is_english else None:
        stem, last, doubled, ending = found.groups()
        other = f"{stem}{last}{'' if doubled else last}{ending}"
        is_same_verb = general.words(word, VERB) & general.words(other, VERB)
        if is_same_verb and general.counts.get(other, 0) > _SLIPS * general.counts.get(word, 0):
            return False
    return general.knows(word)


class _Speller:
    """Tells a misspelling from a real word that the dictionary lacks."""

    def __init__(self, glossary: Glossary, used: Counter[str], own: set[str], unknown: set[str]):
        self._general, self._used, self._own = glossary.general, used, own
        counted = [word for word, share in self._general.counts.items() if share >= _COMMON / 5]
        self._good = {*own, *used, *counted} - unknown
        self._by_shape = defaultdict[tuple[str, int], list[str]](list)
        for word in sorted(self._good):
            self._by_shape[word[0], len(word)].append(word)  # the first letter is seldom wrong
        every = {*self._general.counts, *own, *used}
        self._forward, self._backward = sorted(every), sorted(word[::-1] for word in every)
        self._is_made_of_parts = cache(self._has_parts)

    def meant(self, word: str) -> list[str]:
        """Up to two words that this is probably a slip for."""
        counts, used, share = self._general.counts, self._used, self._general.counts.get(word, 0)
        is_word = used[word] > _MOST_SLIPS or (len(word) < _LONG and share > _SHORT_SLIP)
        if is_word or any(one in self._good for one in respellings(word)):
            return []
        most = 1 + (len(word) > _VERY_LONG and not share)
        near = [
            one
            for size in range(-most, most + 1)
            for one in self._by_shape[word[0], len(word) + size]
        ]
        likely = sorted(
            (away, -used[one], -counts.get(one, 0), one)
            for one, away, _ in within_slips(word, near, most)
            if self._may_be_meant(word, one) and (away == 1 or self._may_be_garbled(word, one))
        )
        return [one for away, *_, one in likely[:2] if away == likely[0][0]]

    def _may_be_meant(self, word: str, other: str) -> bool:
        general = self._general
        is_word = self._used[other] or other in self._own or general.knows(other)
        is_commoner = general.counts.get(other, _RAREST) >= _SLIPS * general.counts.get(word, 0)
        # A rare word often has kin that differ in the last letter, as `dyssynergia` has.
        is_kin = word[:-1] == other[:-1] and general.counts.get(other, 0) < _COMMON
        is_form = is_kin or general.folded(other) == general.folded(word)
        return bool(is_word) and is_commoner and not is_form

    def _may_be_garbled(self, word: str, other: str) -> bool:
        """Two changes mostly make another word: one with another ending, or of other parts."""
        is_common = self._used[other] > _MOST_SLIPS
        return is_common and not (word.startswith(other[:-3]) or self._is_made_of_parts(word))

    def is_real(self, word: str) -> bool:
        """Whether a word is used often here, is counted elsewhere, or has kin or known parts."""
        counts = self._general.counts
        is_counted = word in counts or self._general.folded(word) in counts
        has_kin = len(word) > _AFFIX and (
            _is_common(self._forward, word[:_AFFIX], _SHARING)
            or _is_common(self._backward, word[::-1][:_AFFIX], _SHARING)
        )
        is_used = self._used[word] > _MOST_SLIPS
        return is_counted or is_used or has_kin or self._is_made_of_parts(word)

    def _has_parts(self, word: str) -> bool:
        """`centrilobular` is a common beginning and then a word, or a common ending."""
        for cut in range(_SHORTEST_PART - 1, len(word) - _SHORTEST_PART + 1):
            start, rest = word[:cut], word[cut:]
            opens = start in self._good or _is_common(self._forward, start)
            is_word = rest in self._good or self._general.counts.get(rest, 0) > 10 * _RAREST
            is_long = len(start) > _SHORTEST_PART < len(rest)
            if opens and (
                (is_word and len(word) > 2 * _SHORTEST_PART)
                or (
                    is_long
                    and (_is_common(self._backward, rest[::-1]) or self._is_made_of_parts(rest))
                )
            ):
                return True
        return False


def _is_common(words: list[str], start: str, count: int = _PRODUCTIVE) -> bool:
    """Whether so many of some sorted words have that start."""
    at = bisect_left(words, start) + count - 1
    return at < len(words) and words[at].startswith(start)
