"""Lemmas in languages other than English, from simplemma."""

from functools import cache

import simplemma
from simplemma.strategies.dictionaries.dictionary_factory import SUPPORTED_LANGUAGES

from kozima_graph.language.tokens import normalise

_CODES = {"no": "nb", "sh": "hbs", "hr": "hbs", "sr": "hbs", "bs": "hbs"}


def has_lemmatiser(language: str) -> bool:
    return _CODES.get(language, language) in SUPPORTED_LANGUAGES


def lemmas(key: str, language: str) -> list[str]:
    """The normalised lemmas that a normalised word may have."""
    if not key or not has_lemmatiser(language):
        return []
    code = _CODES.get(language, language)
    # A key has lost its case and accents, which the lemmatiser's tables need.
    spellings = (key, key.capitalize(), *_accented(language).get(key, ()))
    found = (normalise(simplemma.lemmatize(spelling, code)) for spelling in spellings)
    return list(dict.fromkeys(found))


@cache
def _accented(language: str) -> dict[str, list[str]]:
    """The usual spellings of each key whose words have accents."""
    import wordfreq

    spellings: dict[str, list[str]] = {}
    if language in wordfreq.available_languages():
        for word in wordfreq.iter_wordlist(language):
            if not word.isascii():
                spellings.setdefault(normalise(word), []).append(word)
    return spellings
