"""The ordinary words of a glossary's language, from a general dictionary and from word counts."""

import re
from functools import cache

from kozima_graph.engine.core import Engine
from kozima_graph.language.languages.frequencies import proportions
from kozima_graph.language.languages.function_words import commonest_stop_words, stop_words

_COMMONEST = 200  # words, among which another language's function words are
_ELIDED = re.compile(r"^\w{1,4}['’](?=\w)")  # an article, as in `l'action`
_PLURAL = re.compile(r"(?<=[^aeiou])ies$|(?<=ss|ch|sh)es$|(?<=x)es$|(?<=\w\w[^sui])s$|['’]s$")


class General:
    """`engine` has the general dictionary. Without one, the word counts alone stand in for it."""

    def __init__(self, language: str, engine: Engine | None) -> None:
        self.language, self.engine, self.is_english = language, engine, language == "en"
        self.counts = proportions(language)
        self.function_words = frozenset(
            stop_words("en") if self.is_english else commonest_stop_words(language, _COMMONEST)
        )
        self.folded, self.knows = cache(self._folded), cache(self._knows)

    def _folded(self, word: str) -> str:
        """A word in lower case and in the singular. A term and its mentions are folded alike."""
        word = word.lower()
        if self.is_english:
            return _PLURAL.sub(lambda ending: "y" * (ending[0] == "ies"), word)
        from kozima_graph.language.languages.lemmas import listed_lemmas

        word = _ELIDED.sub("", word)
        return next(iter(listed_lemmas(word, self.language)), word).lower()

    def _knows(self, word: str) -> bool:
        """Whether the dictionary has a word or phrase, or the word that it is plainly made from."""
        if self.engine is None:
            return word in self.counts or self.folded(word) in self.counts
        terms = self.engine.reader.lexicon.query(word)
        return word in self.function_words or (len(terms) == 1 and bool(terms[0].entries))

    def is_number(self, word: str) -> bool:
        """Whether a word is a number, a sign, a lone letter or a code."""
        if not (word.isalpha() and word[1:]):
            return True
        engine = self.engine
        return bool(engine and engine.align.reader.spelt(engine.reader.lexicon.term(word)).number)

    def words(self, word: str, word_class: str) -> set[int]:
        """The dictionary's words of one class that a word may be a form of."""
        if self.engine is None:
            return set()
        lexicon = self.engine.reader.lexicon
        entries = lexicon.term(word.lower()).entries
        return {one for one in entries if lexicon.index.classes[one] == word_class}
