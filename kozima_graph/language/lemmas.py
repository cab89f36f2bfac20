"""Lemmas in languages other than English, from simplemma."""

import re
from functools import cache

import simplemma
from simplemma.strategies.dictionaries.dictionary_factory import SUPPORTED_LANGUAGES

from kozima_graph.language.conventions import code_among
from kozima_graph.language.frequencies import proportions
from kozima_graph.language.tokens import normalise

_ACCENTED = re.compile("[\x80-\u036f\u1e00-\u1eff]")


def listed_lemmas(key: str, language: str) -> list[str]:
    """Those that the lemmatiser's tables give, which need the capital that a key has lost."""
    code = code_among(language, SUPPORTED_LANGUAGES)
    if not (key and code):
        return []
    spellings = (word for word in (key, key.capitalize()) if simplemma.is_known(word, code))
    return [simplemma.lemmatize(word, code) for word in spellings]


def possible_lemmas(key: str, language: str) -> list[str]:
    """Also those that its rules give, and those of the words that the key is with accents."""
    code = code_among(language, SUPPORTED_LANGUAGES)
    if not (key and code):
        return []
    spellings = (key, key.capitalize(), *_accented(language).get(key, ()))
    return [simplemma.lemmatize(word, code) for word in spellings]


@cache
def _accented(language: str) -> dict[str, list[str]]:
    spellings: dict[str, list[str]] = {}
    for word in filter(_ACCENTED.search, proportions(language)):
        spellings.setdefault(normalise(word), []).append(word)
    return spellings
