"""Lemmas in languages other than English, from simplemma."""

from collections.abc import Callable, Iterable

import simplemma
from simplemma.strategies.dictionaries.dictionary_factory import SUPPORTED_LANGUAGES

from kozima_graph.language.languages.conventions import code_among


def listed_lemmas(key: str, language: str) -> list[str]:
    """The lemmas that the lemmatiser's tables give for a key, with a capital or without."""
    code = code_among(language, SUPPORTED_LANGUAGES)
    if not (key and code):
        return []
    spellings = (word for word in (key, key.capitalize()) if simplemma.is_known(word, code))
    return [simplemma.lemmatize(word, code) for word in spellings]


def possible_lemmas(key: str, language: str, accented: Callable[[str], Iterable[str]]) -> list[str]:
    """The lemmas that the lemmatiser's tables or rules give, also for the `accented` spellings."""
    code = code_among(language, SUPPORTED_LANGUAGES)
    if not (key and code):
        return []
    spellings = (key, key.capitalize(), *accented(key))
    return [simplemma.lemmatize(word, code) for word in spellings]
