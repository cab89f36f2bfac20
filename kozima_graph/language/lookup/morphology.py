"""Morphological analysis: the entries of which a word is a form, and the roots of a headword."""

import re
from functools import cache
from itertools import chain, filterfalse

from kozima_graph.language.languages import english
from kozima_graph.language.languages.frequencies import proportions
from kozima_graph.language.lookup.index import Index
from kozima_graph.language.lookup.terms import LONGEST_WORD, Term
from kozima_graph.language.text.tokens import normalise, tokens
from kozima_graph.model.glosseme import ADJECTIVE, NOUN, VERB

_ACCENTED = re.compile("[\x80-\u036f\u1e00-\u1eff]")
_SHORTEST_ROOT = 3
_AFFIXES_DEEP = 3  # un-happi-ness-es

Weights = dict[int, float]


class Morphology:
    def __init__(self, index: Index, inflected_share: float) -> None:
        self._index, self._inflected_share = index, inflected_share
        self._derivations = index.memory.of_words(self._possible_roots)

    def readings(self, key: str) -> Weights:
        """The frequency of each entry that `key` is, or is an inflection of."""
        index, weights = self._index, {}
        own = index.entries(key)
        for entry in own:
            weights[entry] = index.frequency(entry)
        may_be_form = key.endswith(english.INFLECTED) or key in index.forms
        if may_be_form and not (own and index.is_function_word(key)):
            for entry in self._inflected(key, own):
                weights.setdefault(entry, index.frequency(entry) * self._inflected_share)
        return weights

    def lemmatised(self, key: str, *, guessing: bool = False) -> Weights:
        """The entries of a key's lemmas, outside English. With `guessing`, rules are tried too."""
        from kozima_graph.language.languages.lemmas import listed_lemmas, possible_lemmas

        index = self._index
        language = index.dictionary.language
        if guessing:
            lemmas = possible_lemmas(key, language, lambda bare: _accented(language).get(bare, ()))
        else:
            lemmas = listed_lemmas(key, language)
        return {
            entry: index.frequency(entry) * self._inflected_share
            for lemma in lemmas
            for root in index.spellings(index.spelling.key(lemma))
            for entry in index.entries(root)
        }

    def root_nodes(self, term: Term) -> Weights:
        """The nodes of an English extra word's root, with their frequencies: darkly gives dark."""
        # Affixes alone would make a `corner` of `corn`, so a headword's own entry must name
        # the root, or a word on the way to it.
        index, parts = self._index, self._index.dictionary.unit_parts
        keys = dict.fromkeys(map(index.keys.__getitem__, term.entries))
        roots = list(chain.from_iterable(map(self._derivations, keys)))
        if not any(map(index.nodes, roots)):
            return {}
        units = [unit for entry in term.entries for unit in index.units(entry)]
        named = set(roots).intersection(tokens(" ".join([parts[unit] for unit in units])))
        for root in filter(index.nodes, roots) if named else ():
            if root in named or any(root in self._derivations(step) for step in named):
                return {entry: index.frequency(entry) for entry in index.nodes(root)}
        return {}

    def _possible_roots(self, key: str) -> list[str]:
        """The roots that a key may be derived from, with those fewest affixes away first."""
        if " " in key or len(key) > LONGEST_WORD:
            return []
        level, roots = [key], {}
        for root, _ in english.inflection_roots(key):
            level.append(root)
        for _ in range(_AFFIXES_DEEP):
            words, level = level, []
            for word in words:
                for root in english.derivation_roots(word):
                    if root not in roots:
                        roots[root] = True
                        level.append(root)
        return list(filterfalse(self._index.is_function_word, roots))

    def _inflected(self, key: str, own: list[int]) -> list[int]:
        index = self._index
        found, blocked = [], []
        if listed := index.forms.get(key):
            found = [entry for root, cls in listed for entry in index.entries_in(root, cls)]
            if not found and not own:
                found = [entry for root, _ in listed for entry in index.entries(root)]
            blocked = [cls for root, cls in listed if root == key]  # `seed` is listed as itself
        if not index.is_english or index.is_function_form(key):
            return found  # `was` is no plural of `wa`
        roots = english.inflection_roots(key)
        if not own:
            roots = [(spelt, cls) for root, cls in roots for spelt in index.spellings(root)]
        for root, word_class in roots:
            if root not in index.headwords or word_class in blocked:
                continue
            # A headword is also read as a comparative only if it is an adjective: not `number`.
            if own and word_class == ADJECTIVE and not index.entries_in(key, ADJECTIVE):
                continue
            doubtful = own or (len(root) < _SHORTEST_ROOT and word_class != VERB)
            entries = index.entries_in(root, word_class)
            found += filter(index.uses.item, entries) if doubtful else entries
        if not found and not own:  # a small dictionary lists `work` once, as a noun or as a verb
            for root, word_class in roots:
                if word_class != ADJECTIVE and len(root) >= _SHORTEST_ROOT:
                    found += index.entries_in(root, NOUN) + index.entries_in(root, VERB)
        return found


@cache
def _accented(language: str) -> dict[str, list[str]]:
    """The accented words of a language, each under its spelling without accents."""
    spellings: dict[str, list[str]] = {}
    for word in filter(_ACCENTED.search, proportions(language)):
        spellings.setdefault(normalise(word), []).append(word)
    return spellings
