"""Which entries of a dictionary a text speaks of. It serves definitions and queries alike."""

import re
from collections.abc import Iterable, Iterator
from itertools import accumulate, chain

from kozima_graph.collector import collector_paused
from kozima_graph.language.lookup.cutter import Cutter, Words
from kozima_graph.language.lookup.index import Index
from kozima_graph.language.lookup.memo import remembered
from kozima_graph.language.lookup.multiwords import Multiwords
from kozima_graph.language.lookup.pieces import Pieces
from kozima_graph.language.lookup.resolver import Resolver
from kozima_graph.language.lookup.terms import GUESS, LONGEST_WORD, Term, term_of
from kozima_graph.language.text.tokens import BREAK, LINE_END_HYPHEN, spelt, tokens
from kozima_graph.model.glosseme import ADJECTIVE, ADVERB, NOUN, VERB
from kozima_graph.model.network import Dictionary
from kozima_graph.model.settings import ReadingSettings

# A sense as NLTK or WordNet names it, dog.n.01 or dog%1:05:00::, is taken for its entry.
_SENSE_NAME = re.compile(r"(?P<lemma>\S+?)(\.(?P<letter>[nvasr])\.\d\d|%(?P<digit>[1-5]):\S+)")
_SENSE_CLASSES = dict(
    zip("nvars12345", (NOUN, VERB, ADJECTIVE, ADVERB, ADJECTIVE) * 2, strict=True)
)


class Lexicon:
    """Reads texts as terms of one dictionary. Entries from `node_count` on are extra words."""

    def __init__(self, dictionary: Dictionary, node_count: int, settings: ReadingSettings) -> None:
        self.index = Index(dictionary, node_count, settings.uncounted)
        resolver = Resolver(self.index, settings)
        pieces = Pieces(self.index, resolver)
        self.term, self.word, self.known = resolver.term, resolver.word, resolver.known
        self.on_network, self._pieces = pieces.on_network, pieces
        cutter = Cutter(self.index, resolver)
        self._words, self.spanned_words = cutter.words, cutter.spanned
        self._ascii_keys = remembered(tokens)
        self.multiwords = Multiwords(self.index, resolver, pieces)

    def query(self, text: str) -> list[Term]:
        """The terms of a query. Where the whole of it is one term of the dictionary, that one."""
        return [whole] if (whole := self.whole(text)) else self.terms(text)

    def whole(self, text: str) -> Term | None:
        """The one term that the text is, whatever its punctuation."""
        if len(text) > 2 * LONGEST_WORD or (
            not text.isprintable() and LINE_END_HYPHEN.search(text)
        ):
            return None
        if ("." in text or "%" in text) and (found := _SENSE_NAME.fullmatch(text.strip())):
            word = self.word(spelt(found["lemma"]))
            wanted = _SENSE_CLASSES[found["letter"] or found["digit"]]
            fitting = set(self.index.entries_in(word.text, wanted))
            shares = {entry: share for entry, share in word.stands_for if entry in fitting}
            return term_of(word.text, shares, GUESS)._replace(whole=found[0])
        written = spelt(text)
        key = self.index.spelling.lower(written)
        is_listed = (
            self.index.lists(key)
            or self.index.lists(written)
            or (" " in key and self.index.spellings(key))
        )
        if is_listed or (" " in key and self.index.near_spellings(key)):
            return term if (term := self.word(written)).entries else None
        return None

    def terms(self, text: str) -> list[Term]:
        """The terms of running text."""
        words, _ = self._words([text])
        return list(chain.from_iterable(self._by_word(words, closed=False)))

    def definition_terms(self, parts: Iterable[str]) -> tuple[list[Term], list[int]]:
        """The terms of some parts of definitions, one part after another, and where each starts.

        Here words join into one term only if that has a node. `on_network` gives a term's nodes.
        """
        words, starts = self._words(parts)
        by_word = self._by_word(words, closed=True)
        terms_before = list(accumulate(map(len, by_word), initial=0))
        return list(chain.from_iterable(by_word)), list(map(terms_before.__getitem__, starts))

    @collector_paused()
    def headword_terms(self) -> dict[int, Term]:
        """The commonest entry of each word, with the term that its headword is as a query."""
        index, terms = self.index, dict[int, Term]()
        headwords = list(index.dictionary.headwords)
        for key in index.headwords:
            entries = index.entries(key)
            if len(entries) == 1:
                headword = headwords[entries[0]]
                terms[entries[0]] = (headword != key and self.whole(headword)) or self.term(key)
                continue
            found: dict[Term, int] = {}
            for entry in sorted(entries, key=index.frequency, reverse=True):
                found.setdefault(self.whole(headwords[entry]) or self.term(key), entry)
            terms.update(zip(found.values(), found, strict=True))
        return terms

    def keys(self, text: str) -> list[str]:
        """The key of each word of a text, and BREAK for each punctuation mark.

        This only counts words for a build. ASCII text is cut by `tokens`, which asks no dictionary
        and so joins no divided word. The bundled networks' choice of nodes rests on that.
        """
        spelling = self.index.spelling
        if text.isascii() and not spelling.conventions.dotless:
            return list(chain.from_iterable(map(self._ascii_keys, text.split(" "))))
        words, _ = self._words([text])
        return list(map(spelling.lower, words.written[:-1]))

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

    def placed_terms(self, text: Words) -> Iterator[tuple[int, Term]]:
        """Each term, with the position of its first word."""
        by_word = enumerate(self._by_word(text, closed=False))
        return ((at, term) for at, terms in by_word for term in terms)

    def _by_word(self, text: Words, *, closed: bool) -> list[tuple[Term, ...]]:
        """The terms that start at each word."""
        words, unsure = text
        joined, sure = self.multiwords.found(words, closed), words.copy()
        for first, end, _ in joined:
            sure[first:end] = [BREAK] * (end - first)
        alone = [at for at in unsure if sure[at] != BREAK]
        for at in alone:
            sure[at] = BREAK
        terms = list(map(self._pieces.pieces, sure))
        for at in alone:
            terms[at] = self._pieces.unsure_pieces(words[at])
        for first, _, term in joined:
            terms[first] = (term,)
        return terms
