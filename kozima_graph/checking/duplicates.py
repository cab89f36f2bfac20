"""Terms that have the same definition or nearly so, and names that lead to two terms."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import chain, combinations, product
from typing import NamedTuple

import numpy as np
from rapidfuzz.distance import Prefix

from kozima_graph.checking.findings import AMBIGUOUS, DUPLICATE, Finding, finding, named, quoted
from kozima_graph.checking.glossary import Glossary, is_of_verb
from kozima_graph.checking.missing import is_placeholder
from kozima_graph.model.network import Floats
from kozima_graph.model.statements import Statement

_WORD = re.compile(r"(?:(?<!\w)[-−])?\d+(?:[.,]\d+)*\w*|\w+[+#]*|[<>=≤≥/%]")
_POINTER = re.compile(r"^(same as|(a )?synonym (of|for)|short for)\b|(^|\. )see (?!also)", re.I)
_RAREST = 4  # words of a definition, one of which a near duplicate must have too
_LARGEST_GROUP = 30  # of definitions with one such word; a larger group follows a pattern
_MOST_CHANGED = 0.25  # of two definitions' words
_NEARLY = 0.9  # the `align` of two definitions
_SYNONYMS = 0.85  # the `align` of two differing words, between terms with like names
_CLOSE = 0.7  # the same, between other terms
_FEWEST_WORDS = 3  # that a near duplicate shares
_WORDS_FOR_EACH_ADDED = 5  # that two definitions share, for each that only one has
_NAMING = 5  # letters, in which `urethra` agrees with the `urethral` of a name
_STEM = 4  # letters, in which two names that start or end alike agree
_LONGEST_SYMBOL = 4  # letters; symbols and acronyms are often shared, and rightly
_LONGEST_STUB = 16  # words
_EVERYDAY = 1e-5  # the share of running text that a word has, if it is no term of art
_MINOR = re.compile(
    "an?|the|that|which|who|is|are|has|have|with|of|any|also|generally|usually|typically|normally"
    "|commonly"
)


class _Change(NamedTuple):
    """The words that one definition has in place of some of another's."""

    ours: tuple[str, ...] = ()
    theirs: tuple[str, ...] = ()
    least: float = 0
    """The score from which two such words say the same."""

    def is_harmless(self, scores: Mapping[tuple[str, str], float]) -> bool:
        """Whether each of the words has a synonym on the other side."""
        close = [pair for pair in product(self.ours, self.theirs) if scores[pair] >= self.least]
        return {word for pair in close for word in pair} == {*self.ours, *self.theirs}


def duplicates(glossary: Glossary) -> Iterator[Finding]:
    groups = defaultdict[tuple[str, ...], list[int]](list)
    for at, one in enumerate(glossary.statements):
        if not (is_placeholder(one.definition) or glossary.called(one.definition.rstrip("."))):
            groups[tuple(_WORD.findall(one.definition.lower()))].append(at)
    stubs = []
    for words, group in groups.items():
        first, *others = own = [glossary.statements[at] for at in group]
        terms = list(dict.fromkeys(one.term for one in own))
        if not others or (len(words) <= _LONGEST_STUB and _POINTER.search(first.definition)):
            continue
        if _are_stubs(glossary, own):
            stubs.append(own)
            continue
        who = f"{named(terms)} have" if terms[1:] else f"“{first.term}” is given twice, with"
        message = f"{who} the same definition: {quoted(first.definition)}"
        yield finding(DUPLICATE, others[0], terms, f"{message} (first {_place(first, others[0])})")
    if stubs:
        terms, (first, second, *_) = [one.term for own in stubs for one in own], stubs[0]
        message = (
            f"{len(terms):,} names have a short definition that another has too, as “{first.term}” "
            f"and “{second.term}” do: {quoted(first.definition)}"
        )
        yield finding(DUPLICATE, second, terms, message)
    yield from _near_duplicates(glossary, {own[0]: words for words, own in groups.items()})


def _are_stubs(glossary: Glossary, own: Sequence[Statement]) -> bool:
    """Whether they are names with short definitions, such as two programs that are `A compiler`."""
    are_short = all(len(one.definition.split()) <= _LONGEST_STUB for one in own)
    return are_short and glossary.capitals_mark_names and not any(one.term.islower() for one in own)


def _place(one: Statement, beside: Statement) -> str:
    return f"on line {one.line}" if one.path == beside.path else f"at {one.path}:{one.line}"


def _near_duplicates(glossary: Glossary, words: dict[int, tuple[str, ...]]) -> Iterator[Finding]:
    bags = {at: frozenset(_telling(glossary, own)) for at, own in words.items()}
    changes = {pair: own for pair in _candidates(bags) if (own := _change(glossary, words, *pair))}
    swaps = list({swap: 0 for one in changes.values() for swap in product(one.ours, one.theirs)})
    scores = dict(zip(swaps, _aligned(glossary, swaps).tolist(), strict=True))
    pairs = [pair for pair, one in changes.items() if one.is_harmless(scores)]
    texts = [[glossary.statements[at].definition for at in pair] for pair in pairs]
    for (a, b), (first, second), score in zip(pairs, texts, _aligned(glossary, texts), strict=True):
        one, other = glossary.statements[a], glossary.statements[b]
        if score >= _NEARLY and one.term != other.term and not _are_stubs(glossary, [one, other]):
            same = Prefix.similarity(first, second)
            message = (
                f"“{one.term}” ({_place(one, other)}) and “{other.term}” have nearly the same "
                f"definition: {quoted(first, same)} and {quoted(second, same)}"
            )
            yield finding(DUPLICATE, other, [one.term, other.term], message)


def _candidates(bags: dict[int, frozenset[str]]) -> list[tuple[int, int]]:
    """The definitions that share two of their rarest words, and most of the others."""
    counts, sharing = Counter(chain(*bags.values())), defaultdict[tuple[str, ...], list[int]](list)
    for at, bag in bags.items():
        shared = sorted((counts[word], word) for word in bag if counts[word] > 1)
        for two in combinations([word for _, word in shared[:_RAREST]], 2):
            sharing[two].append(at)
    groups = (own for own in sharing.values() if len(own) <= _LARGEST_GROUP)
    return sorted(
        (a, b)
        for a, b in {pair for own in groups for pair in combinations(own, 2)}
        if len(bags[a] & bags[b]) >= _FEWEST_WORDS
        and len(bags[a] ^ bags[b]) <= _MOST_CHANGED * (len(bags[a]) + len(bags[b]))
    )


def _change(
    glossary: Glossary, words: dict[int, tuple[str, ...]], a: int, b: int
) -> _Change | None:
    """How two definitions differ; or None if they are siblings, which differ in what matters.

    A word matters if it is a number or is in a term's name. Between terms with like names, so do an
    added word, an uncommon word and the order of the words.
    """
    general, own = glossary.general, [glossary.statements[at] for at in (a, b)]
    first, second = (_telling(glossary, words[at]) for at in (a, b))
    if first == second:
        return _Change()
    names = [set(glossary.key(one.term)) - general.function_words for one in own]
    are_alike = any(
        x in y or y in x or x[:_STEM] == y[:_STEM] or x[-_STEM:] == y[-_STEM:]
        for x, y in product(*names)
    )
    ours, theirs = sorted((set(first) - set(second), set(second) - set(first)), key=len)
    changed = ours | theirs
    named_by = {word[:_NAMING] for word in names[0] ^ names[1]}
    if any(word[:_NAMING] in named_by or general.is_number(word) for word in changed):
        return None
    kept = [[word for word in text if word not in changed] for text in (first, second)]
    are_everyday = all(general.counts.get(word, 0) >= _EVERYDAY for word in changed)
    if are_alike and (kept[0] != kept[1] or not ours or not are_everyday):
        return None
    if not ours:
        return _Change() if len(theirs) * _WORDS_FOR_EACH_ADDED <= len(set(kept[0])) else None
    return _Change(tuple(ours), tuple(theirs), _SYNONYMS if are_alike else _CLOSE)


def _telling(glossary: Glossary, words: tuple[str, ...]) -> list[str]:
    return [glossary.general.folded(word) for word in words if not _MINOR.fullmatch(word)]


def _aligned(glossary: Glossary, pairs: Sequence[Sequence[str]]) -> Floats:
    """`align` of each pair; or, with no general dictionary, the share of words that both have."""
    if engine := glossary.general.engine:
        texts = [engine.reader.lexicon.query(text) for pair in pairs for text in pair]
        firsts = np.arange(0, len(texts), 2)
        return engine.unclipped("align", texts, firsts, firsts + 1)
    bags = ([set(glossary.key(text)) for text in pair] for pair in pairs)
    return np.array([2 * len(a & b) / (len(a) + len(b)) for a, b in bags])


def ambiguous_names(glossary: Glossary) -> Iterator[Finding]:
    """In a file whose terms have ids, where each name should lead to one noun and one verb."""
    concepts = defaultdict[tuple[str, bool], dict[str, tuple[int, str]]](dict)
    for at, one in enumerate(glossary.statements):
        for name in (one.term, *one.synonyms) if one.id else ():
            if name == one.term or (len(name) > _LONGEST_SYMBOL and name != name.upper()):
                key = name[0].lower() + name[1:], is_of_verb(one)
                concepts[key].setdefault(one.id, (at, name))
    for (name, _), uses in concepts.items():
        if len(uses) > 1:
            places, (written, *_) = zip(*uses.values(), strict=True)
            own = [glossary.statements[at] for at in places]
            each = [f"{one.term}, {one.id}" for one in own]
            message = f"The name “{written}” belongs to {len(own)} terms: {named(each)}"
            yield finding(AMBIGUOUS, own[1], [one.term for one in own], message, [name])
