"""Which spellings are one word: the key of a headword, and the folding to fall back on."""

import re
import unicodedata
from collections.abc import Iterable

from kozima_graph.language.languages.conventions import conventions_of
from kozima_graph.language.languages.function_words import stop_words
from kozima_graph.language.text.tokens import spelt

# Accents; Hebrew points; Arabic vowels, hamza and tatweel; the nukta.
_MARKS = re.compile(
    "[\u0300-\u036f\u0591-\u05c7\u0610-\u061a\u0640\u064b-\u065f\u0670\u06d6-\u06ed\u093c]"
)
_PLAIN = str.maketrans(
    {"œ": "oe", "æ": "ae", "ø": "o", "ł": "l", "đ": "d", "ı": "i"}
    | {"ى": "ي", "ی": "ي", "ک": "ك", "ٱ": "ا", "ة": "ه"}
)
_DOTLESS = str.maketrans("Iİ", "ıi")


class Spelling:
    """The rules by which one language's written words become keys."""

    def __init__(self, language: str) -> None:
        self._language, self.conventions = language, conventions_of(language)

    def key(self, term: str) -> str:
        """The key of a term: its words in lower case, with spaces between them.

        >>> Spelling("es").key("Año-nuevo"), Spelling("tr").key("IŞIK")
        ('año nuevo', 'ışık')
        """
        if term.isascii() and not (self.conventions.dotless and "I" in term):
            if term.isalnum():
                return term.lower()
            if term.replace(" ", "").isalnum():
                return " ".join(term.lower().split())
        return self.lower(spelt(term))

    def lower(self, words: str) -> str:
        """The key of what `spelt` gives."""
        if self.conventions.dotless:
            words = words.translate(_DOTLESS)
        if words.isascii():
            return words.lower()
        return unicodedata.normalize("NFC", words.replace("İ", "i").lower())

    def keys(self, headwords: Iterable[str]) -> dict[str, str]:
        """The key of each headword. An acronym keeps its capitals if it spells a word: US."""
        keys = {headword: self.key(headword) for headword in headwords}
        acronyms = set(filter(is_acronym, filter(str.isupper, keys)))
        if not acronyms:
            return keys
        taken = stop_words(self._language).union(k for w, k in keys.items() if w not in acronyms)
        return keys | {word: word for word in acronyms if keys[word] in taken}

    def marks(self, key: str) -> list[str]:
        """The marks in a key that make another letter in this language, such as the tilde of ñ."""
        return sorted(c for c in unicodedata.normalize("NFD", key) if c in self.conventions.marks)

    def spelt_out(self, key: str) -> str:
        """A key as a keyboard without the language's letters writes it: bär as baer."""
        for letter, letters in self.conventions.spelt_out:
            key = key.replace(letter, letters)
        return key


def folded(key: str) -> str:
    """A key without case, or any accent or other mark that some writers leave out.

    >>> folded("актёр"), folded("straße"), folded("đường")
    ('актер', 'strasse', 'duong')
    """
    if key.isascii():
        return key.lower()
    bare = _MARKS.sub("", unicodedata.normalize("NFD", key.casefold())).translate(_PLAIN)
    return unicodedata.normalize("NFC", bare)


def is_acronym(word: str) -> bool:
    """Two capitals or more, and nothing else but digits."""
    return word.isupper() and word.isalnum() and sum(map(str.isupper, word)) > 1
