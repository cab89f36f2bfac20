"""Which entries of a dictionary a text speaks of. It serves definitions and queries alike."""

from collections.abc import Iterable, Iterator
from functools import partial
from itertools import accumulate, chain

from kozima_graph.collector import collector_paused
from kozima_graph.language.lookup.cutter import Cutter, Written
from kozima_graph.language.lookup.identifiers import Identifiers
from kozima_graph.language.lookup.index import Index
from kozima_graph.language.lookup.multiwords import Joined, Multiwords
from kozima_graph.language.lookup.pieces import Pieces
from kozima_graph.language.lookup.resolver import Resolver
from kozima_graph.language.lookup.senses import Senses
from kozima_graph.language.lookup.terms import GUESS, LONGEST_WORD, Term, term_of
from kozima_graph.language.lookup.variants import Variants
from kozima_graph.language.text.tokens import BREAK, LINE_END_HYPHEN, spelt, tokens
from kozima_graph.model.glosseme import VERB
from kozima_graph.model.network import Dictionary, Words
from kozima_graph.model.settings import ReadingSettings


class Lexicon:
    """Reads texts as terms of one dictionary, whose first `nodes` entries are nodes."""

    def __init__(
        self, dictionary: Dictionary, words: Words, nodes: int, settings: ReadingSettings
    ) -> None:
        self.index = Index(dictionary, words, nodes, settings.uncounted)
        resolver = Resolver(self.index, settings)
        self.senses = Senses(self.index, resolver, settings)
        pieces = Pieces(self.index, resolver)
        self._term, self.word, self.known = resolver.term, resolver.word, resolver.known
        self._usual = Variants(self.index, resolver).usual
        self.on_network, self._pieces = pieces.on_network, pieces
        self._identifiers = Identifiers(self.index, resolver)
        self._word_terms = self.index.memory.of_words(self._terms_of_word)
        self._unsure_terms = self.index.memory.of_words(partial(self._terms_of_word, is_sure=False))
        cutter = Cutter(self.index, resolver)
        self._words, self.spanned_words = cutter.words, cutter.spanned
        self._ascii_keys = self.index.memory.of_words(tokens)
        self.multiwords = Multiwords(self.index, resolver, pieces)

    def term(self, key: str) -> Term:
        """The term of a key, whatever the case of its entries."""
        return self._usual(self._term(key))

    def query(self, text: str) -> list[Term]:
        """The terms of a query. Where the whole of it is one term of the dictionary, that one."""
        return [whole] if (whole := self.whole(text)) else self.terms(text)

    def whole(self, text: str) -> Term | None:
        """The one term that the text is, whatever its punctuation."""
        if len(text) > 2 * LONGEST_WORD or (
            not text.isprintable() and LINE_END_HYPHEN.search(text)
        ):
            return None
        written = spelt(text)
        key = self.index.spelling.lower(written)
        is_listed = (
            self.index.lists(key)
            or self.index.lists(written)
            or (" " in key and self.index.spellings(key))
        )
        if is_listed or (" " in key and self.index.near_spellings(key)):
            term = self.word(written)
            return self._as_headword(self._usual(term)) if term.entries else None
        return None

    def _as_headword(self, term: Term) -> Term:
        """A lone `saw` or `felt` is as likely meant as itself as it is a form of a commoner verb.

        That holds of a word that is a verb in its own right, so `won` is still hardly a currency.
        """
        index = self.index
        roots = {root for root, cls in index.forms.get(term.text, ()) if cls == VERB} - {term.text}
        if not roots or index.is_function_form(term.text):
            return term
        own = {entry: share for entry, share in term.readings if index.keys[entry] == term.text}
        if not any(index.classes[entry] == VERB for entry in own):
            return term
        as_form = sum(share for entry, share in term.readings if index.keys[entry] in roots)
        factor = max(as_form / sum(own.values()), 1)
        raised = {entry: share * factor for entry, share in own.items()}
        return term_of(term.text, dict(term.readings) | raised, term.how)

    def listed(self, text: str) -> Term | None:
        """The term of a text that is a headword just as it stands, with all its signs."""
        term, headwords = self.whole(text), self.index.words.headwords
        written = text.strip().lower()
        return term if term and any(headwords[e].lower() == written for e in term.entries) else None

    def terms(self, text: str) -> list[Term]:
        """The terms of running text."""
        words, _ = self._words([text])
        return [term for _, term in self.placed_terms(words)]

    def definition_terms(self, parts: Iterable[str]) -> tuple[list[Term], list[int]]:
        """The terms of some parts of definitions, one part after another, and where each starts.

        Here words join into one term only if that has a node. `on_network` gives a term's nodes.
        """
        words, starts = self._words(parts)
        by_word = self._by_word(words, self.multiwords.found(words.written, closed=True))
        terms_before = list(accumulate(map(len, by_word), initial=0))
        return list(chain.from_iterable(by_word)), list(map(terms_before.__getitem__, starts))

    @collector_paused()
    def headword_terms(self) -> dict[int, Term]:
        """The commonest entry of each word, with the term that its headword is as a query."""
        index, terms = self.index, dict[int, Term]()
        headwords = list(index.words.headwords)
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
        joined = self._joined(words)
        lasts = {one.first: one.end - 1 for one in joined}
        return [
            (self._usual(term), spans[at][0], spans[lasts.get(at, at)][1])
            for at, terms in enumerate(self._by_word(words, joined))
            for term in terms
        ]

    def placed_terms(self, text: Written) -> Iterator[tuple[int, Term]]:
        """Each term, with the position of its first word."""
        by_word = enumerate(self._by_word(text, self._joined(text)))
        return ((at, self._usual(term)) for at, terms in by_word for term in terms)

    def _joined(self, text: Written) -> list[Joined]:
        """The terms of several words in a user's text."""
        self.index.memory.trim()
        return self.multiwords.found(text.written, closed=False)

    def _by_word(self, text: Written, joined: list[Joined]) -> list[tuple[Term, ...]]:
        """The terms that start at each word."""
        words, unsure = text
        sure = words.copy()
        for _, first, end, particle in joined:
            sure[first:end] = [BREAK] * (end - first)
            if particle is not None:
                sure[particle] = BREAK
        alone = [at for at in unsure if sure[at] != BREAK]
        for at in alone:
            sure[at] = BREAK
        terms = list(map(self._word_terms, sure))
        for at in alone:
            terms[at] = self._unsure_terms(words[at])
        for one in joined:
            terms[one.first] = (one.term,)
        return terms

    def _terms_of_word(self, written: str, is_sure: bool = True) -> tuple[Term, ...]:
        """The terms of one written word. An identifier is read as the words that it is made of."""
        terms = self._pieces.pieces(written, is_sure)
        is_found = len(terms) != 1 or (terms[0].entries and terms[0].how != GUESS)
        if is_found or not (found := self._identifiers.rewritten(written)):
            return terms
        terms = tuple(self.query(found.text))
        if not (found.is_guess or any(one.how == GUESS for one in terms)):
            return terms
        return tuple(one._replace(how=GUESS, whole=written) for one in terms)
