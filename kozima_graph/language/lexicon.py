"""Which entries of a dictionary a text speaks of. It serves definitions and queries alike."""

import re
from collections.abc import Iterator

from kozima_graph.language.index import Index
from kozima_graph.language.multiwords import Multiwords
from kozima_graph.language.parts import Parts
from kozima_graph.language.resolver import Resolver
from kozima_graph.language.terms import GUESS, LONGEST_WORD, Term, term_of
from kozima_graph.language.tokens import BREAK, LINE_END_HYPHEN, spelt, tokens
from kozima_graph.language.words import Cutter, Words
from kozima_graph.model.glosseme import ADJECTIVE, ADVERB, NOUN, VERB
from kozima_graph.model.network import Dictionary
from kozima_graph.model.settings import ReadingSettings

# A sense as NLTK or WordNet names it, dog.n.01 or dog%1:05:00::, is taken for its entry.
_SENSE_NAME = re.compile(r"(?P<lemma>\S+?)(\.(?P<letter>[nvasr])\.\d\d|%(?P<digit>[1-5]):\S+)")
_SENSE_CLASSES = dict(
    zip("nvars12345", (NOUN, VERB, ADJECTIVE, ADVERB, ADJECTIVE) * 2, strict=True)
)


class Lexicon:
    """Entries from `node_count` on are extra words."""

    def __init__(self, dictionary: Dictionary, node_count: int, settings: ReadingSettings) -> None:
        self.index = Index(dictionary, node_count, settings.uncounted)
        resolver = Resolver(self.index, settings)
        parts = Parts(self.index, resolver)
        self.term, self.word, self.on_network = resolver.term, resolver.word, parts.on_network
        self._pieces = parts.pieces
        cutter = Cutter(self.index, resolver)
        self.words, self.spanned_words = cutter.words, cutter.spanned
        self.multiwords = Multiwords(self.index, resolver, parts)

    def query(self, text: str) -> list[Term]:
        """The terms of a query. Where the whole of it is one term of the dictionary, that one."""
        return [whole] if (whole := self.whole(text)) else self.terms(text)

    def whole(self, text: str) -> Term | None:
        """The one term that the text is, whatever its punctuation."""
        if len(text) > 2 * LONGEST_WORD or LINE_END_HYPHEN.search(text):
            return None
        if found := _SENSE_NAME.fullmatch(text.strip()):
            word = self.word(spelt(found["lemma"]))
            wanted = _SENSE_CLASSES[found["letter"] or found["digit"]]
            fitting = set(self.index.entries_in(word.text, wanted))
            shares = {entry: share for entry, share in word.stands_for if entry in fitting}
            return term_of(word.text, shares, GUESS)._replace(whole=found[0])
        written = spelt(text) if self.index.spelling.is_exact else text
        key = self.index.spelling.lower(written)
        is_listed = (
            self.index.lists(key)
            or self.index.lists(written)
            or (" " in key and self.index.spellings(key))
        )
        if is_listed or (" " in key and self.index.near_spellings(key)):
            return term if (term := self.word(written)).entries else None
        return None

    def terms(self, text: str, *, closed: bool = False) -> list[Term]:
        """The terms of running text. `closed`, for definitions, joins words only into a node."""
        is_as_built = closed and not self.index.spelling.is_exact
        words = Words(tokens(text)) if is_as_built else self.words(text)
        return [term for _, term in self.placed_terms(words, closed=closed)]

    def headword_terms(self) -> dict[int, Term]:
        """The commonest entry of each word, with the term that its headword is as a query."""
        index, terms = self.index, dict[int, Term]()
        headwords = list(index.dictionary.headwords)
        for key in index.headwords:
            entries = sorted(index.entries(key), key=index.frequency, reverse=True)
            found: dict[Term, int] = {}
            for entry in entries:
                is_plain = len(entries) == 1 and headwords[entry] == key
                term = self.term(key) if is_plain else self.whole(headwords[entry])
                found.setdefault(term or self.term(key), entry)
            terms |= {entry: term for term, entry in found.items()}
        return terms

    def keys(self, definition: str) -> list[str]:
        """That of each of its words, and BREAK for punctuation."""
        spelling = self.index.spelling
        if not spelling.is_exact or (definition.isascii() and not spelling.conventions.dotless):
            return tokens(definition)
        return list(map(spelling.lower, self.words(definition).written))

    def spanned_terms(self, text: str) -> list[tuple[Term, int, int]]:
        """Each term of running text, with where it starts and ends."""
        words, spans = self.spanned_words(text)
        placed = list(self.placed_terms(words))
        found = []
        for (first, term), (after, _) in zip(
            placed, [*placed[1:], (len(spans), None)], strict=False
        ):
            last = max(first, after - 1)
            while words.written[last] == BREAK:
                last -= 1
            found.append((term, spans[first][0], spans[last][1]))
        return found

    def placed_terms(self, text: Words, *, closed: bool = False) -> Iterator[tuple[int, Term]]:
        """Each term, with the position of its first word."""
        opens, longest = self.multiwords.opens, self.multiwords.longest
        words, unsure = text
        at, count = 0, len(words)
        while at < count:
            word, length = words[at], 1
            if word != BREAK:
                may_join = at + 1 < count and words[at + 1] != BREAK and opens(word)
                joined = longest(words, at, closed) if may_join else None
                if joined:
                    length, term = joined
                    yield at, term
                else:
                    for term in self._pieces(word, at not in unsure):
                        yield at, term
            at += length
