"""The one way from a written word to entries, in order of evidence.

That is: its spelling, with its case where that tells entries apart; a form that the dictionary
lists, or a regular one; the language's folding; its parts; and last a guess.
"""

from functools import lru_cache
from unicodedata import normalize

from kozima_graph.language import english
from kozima_graph.language.compounds import compound_parts
from kozima_graph.language.guesses import Guesser
from kozima_graph.language.index import Index
from kozima_graph.language.morphology import Morphology
from kozima_graph.language.spelling import is_acronym
from kozima_graph.language.terms import (
    CASE,
    COMPOUND,
    FOLDING,
    FORM,
    GUESS,
    LONGEST_WORD,
    PART,
    REMEMBERED_WORDS,
    SPELLING,
    Term,
    term_of,
)
from kozima_graph.language.tokens import spelt
from kozima_graph.model.glosseme import ADJECTIVE

_CREDIBLE_NAME = 0.3  # of a word's uses. Nice is mostly no city, whatever its capital.
_LAZY_NOUN = 0.5  # what is left of a German noun without its capital, which many leave out
_SHORTEST_HOST = 2


class Resolver:
    def __init__(self, index: Index, inflected_share: float) -> None:
        self._index, self._spelling = index, index.spelling
        self._morphology = Morphology(index, inflected_share)
        self._guesser = Guesser(index, self._morphology)
        self.known = lru_cache(REMEMBERED_WORDS)(self._known)
        self.term = lru_cache(REMEMBERED_WORDS)(self._term)
        self.pieces = lru_cache(REMEMBERED_WORDS)(self._pieces)
        self.on_network = lru_cache(REMEMBERED_WORDS)(self._on_network)
        self.spellings = lru_cache(REMEMBERED_WORDS)(self._word_and_roots)
        self.parts = lru_cache(REMEMBERED_WORDS)(self._compound_parts)

    def word(self, written: str, is_sure: bool = True) -> Term:
        """A word or term as a whole. Unless it `is_sure`, its capitals may say nothing."""
        index, key = self._index, self._spelling.lower(written)
        if not self._spelling.is_exact:
            return self.term(key)
        if is_sure and written != key and (acronym := self._acronym(written)):
            return acronym
        if "I" in written and not self.known(key).entries and index.lists(written.lower()):
            key = written.lower()  # Istanbul, from a keyboard that has no İ
        term = self.term(key, written != key)
        if term.how == SPELLING and len(term.entries) > 1:
            return self._by_case(term, written, is_sure)
        is_doubtful = term.how in (FORM, FOLDING) and self._may_be_name(term, written)
        return term._replace(how=GUESS) if is_doubtful else term

    def knows(self, written: str) -> bool:
        """With no guess."""
        key = self._spelling.lower(written)
        return bool(self.known(key).entries) or self._index.is_filler(key)

    def frequency(self, written: str) -> float:
        return sum(self._morphology.readings(self._spelling.lower(written)).values())

    def is_plain_word(self, written: str) -> bool:
        """Whether a word in capitals is known, but not as an acronym."""
        return is_acronym(written) and self.knows(written) and not self._acronym(written)

    def is_clipped(self, written: str) -> bool:
        """Whether its last apostrophe stands for a g: goin'."""
        is_whole = not self._index.is_english or self.knows(written[:-1])
        return not is_whole and self.knows(written[:-1] + "g")

    def _known(self, key: str) -> Term:
        index, morphology = self._index, self._morphology
        if weights := morphology.readings(key):
            return term_of(key, weights, SPELLING if key in index.headwords else FORM)
        # `te` is no `té`, and `rosé` no form of `rise`.
        for other in () if key.isascii() and index.is_filler(key) else index.spellings(key):
            own = index.entries(other)
            weights |= {e: w for e, w in morphology.readings(other).items() if e in own or not own}
        if weights:
            return term_of(key, weights, FOLDING)
        if index.is_english:
            return Term(key)
        return term_of(key, morphology.lemmatised(key), FORM)

    def _term(self, key: str, has_capital: bool = False) -> Term:
        """A key, whatever the case of its entries."""
        known = self.known(key)
        if not (self._spelling.is_exact or self._index.is_english or self._index.lists(key)):
            weights = self._morphology.lemmatised(key, guessing=True)  # its links were made so
            return term_of(key, weights, FORM if known.entries else GUESS)
        if known.entries or (self._spelling.is_exact and self._index.is_filler(key)):
            return known
        return term_of(key, self._guesser.guess(key, has_capital), GUESS)

    def _acronym(self, written: str) -> Term | None:
        index, bare = self._index, written.removesuffix("s")  # CDs
        if "." in bare and not index.lists(bare.lower()):
            bare = bare.replace(".", "")  # W.H.O.
        if not is_acronym(bare):
            return None
        if index.lists(bare):
            return self.known(bare)._replace(how=CASE)
        known = self.known(self._spelling.lower(bare))
        own = {e: w for e, w in known.stands_for if index.dictionary.headwords[e] == bare}
        if len(own) == len(known.entries):
            return known if own else None
        return term_of(known.text, own, CASE) if own else None

    def _by_case(self, term: Term, written: str, is_sure: bool) -> Term:
        """Polish or polish, where the dictionary has both. Its counts may overrule that."""
        index = self._index
        own = {e: index.dictionary.headwords[e] for e in term.entries if index.keys[e] == term.text}
        exact = {e: share for e, share in term.stands_for if e in own and spelt(own[e]) == written}
        if not is_sure or len(exact) in (0, len(term.entries)):
            return term
        if written == term.text:
            chosen = {e: share for e, share in term.stands_for if e in exact or e not in own}
            if self._spelling.conventions.capitalises_nouns:
                chosen = {e: chosen.get(e, share * _LAZY_NOUN) for e, share in term.stands_for}
            chosen = {} if index.is_counted else chosen
        else:
            is_used = any(index.uses[e] for e in exact) and sum(exact.values()) >= _CREDIBLE_NAME
            chosen = exact if is_used or not index.is_counted else {}
        return (
            term_of(term.text, chosen, CASE) if chosen and chosen != dict(term.stands_for) else term
        )

    def _may_be_name(self, term: Term, written: str) -> bool:
        """Whether an English word only looks like a form: Reeves, Frances, CMS, Nestlé."""
        index = self._index
        if not index.is_english or term.text in index.forms:
            return False
        roots = {index.keys[entry] for entry in term.entries}
        is_people = any(index.entries_in(root, ADJECTIVE) for root in roots)  # Americans
        if term.how == FORM and not is_people and all(map(index.is_name, term.entries)):
            return index.is_counted
        if written == term.text:
            return False
        if not written.isascii():
            return written.istitle() and all(map(str.isascii, roots))
        if is_acronym(written):
            return max(map(len, roots)) <= _SHORTEST_HOST
        return not any(index.uses[entry] for entry in term.entries) and all(
            self._guesser.outnumbers(term.text, root) for root in roots
        )

    def _pieces(self, written: str, is_sure: bool = True) -> tuple[Term, ...]:
        """The term of a word; or, of a contraction or a compound, those of its parts."""
        index, key = self._index, self._spelling.lower(written)
        is_listed = key in index.headwords or (key in index.forms and not index.is_english)
        if not is_listed and self.known(key).how != FOLDING:
            words = self._contracted(written, key)
            if words != (written,):
                is_sure = is_sure and not (written.isupper() and index.is_filler(words[0].lower()))
                terms = (term for word in words for term in self._whole_or_parts(word, is_sure))
                return tuple(
                    term._replace(how=PART) if term.how in (SPELLING, FORM) else term
                    for term in terms
                )
        return self._whole_or_parts(written, is_sure)

    def _contracted(self, written: str, key: str) -> tuple[str, ...]:
        index, conventions = self._index, self._spelling.conventions
        if not self._spelling.is_exact:
            words = english.uncontracted(key) if index.is_english else tuple(key.split("'"))
            return (written,) if words == (key,) else words
        if len(key) > LONGEST_WORD or (index.lists(key) and not index.is_english):
            return (written,)
        if index.is_english:
            words = english.spelt_in_full(written, self.knows)
            if words != (written,):
                return words
        host, _, rest = written.partition("'")
        if not (host and rest):
            return (written,)
        if conventions.suffix_after_apostrophe:
            return (host,)
        whole = (self._spelling.lower(host) + vowel for vowel in conventions.elided)
        restored = next(filter(index.is_filler, whole), None)
        if index.is_english and not (restored and self.knows(rest)):
            return (written,)  # O'Brien
        restored = restored or next(filter(self.knows, (host, host + "e", host + "a")), host)
        return restored, *self._contracted(rest, self._spelling.lower(rest))

    def _whole_or_parts(self, written: str, is_sure: bool) -> tuple[Term, ...]:
        term = self.word(written, is_sure)
        is_found = term.entries and (term.how != GUESS or not self._spelling.is_exact)
        if is_found or self._index.is_english or self._index.is_function_word(term.text):
            return (term,)
        parts = self._without_clitic(term.text) or self.parts(term.text)
        found = (self.term(part)._replace(how=COMPOUND, whole=term.text) for part in parts)
        return tuple(found) or (term,)

    def _without_clitic(self, key: str) -> tuple[str, ...]:
        conventions = self._spelling.conventions
        hosts = (*map(key.removeprefix, conventions.proclitics),)
        hosts += (*map(key.removesuffix, conventions.enclitics),)
        found = (
            host
            for host in hosts
            if len(normalize("NFD", host)) >= _SHORTEST_HOST
            and host != key
            and self.known(host).entries
        )
        return next(((host,) for host in found if self._spelling.is_exact), ())

    def _on_network(self, term: Term) -> Term:
        """The term's nodes: its own, else its root's. It has no entries if it is an extra word."""
        pairs = zip(term.entries, term.shares, strict=True)
        nodes = {entry: share for entry, share in pairs if entry < self._index.node_count}
        if len(nodes) == len(term.entries):
            return term
        if not nodes and self._index.is_english:
            nodes = self._morphology.root_nodes(term)
        elif not nodes:  # a compound with no node goes to those of its parts
            for part in self.parts(self._index.keys[term.leading]):
                own = self.on_network(self.term(part))
                nodes |= zip(own.entries, own.shares, strict=True)
        return term_of(term.text, nodes, term.how)

    def _compound_parts(self, key: str) -> tuple[str, ...]:
        dictionary = self._index.dictionary
        if dictionary.rules < 2 or len(key) > LONGEST_WORD:
            return ()
        parts = compound_parts(key, dictionary.language, self._index.senses)
        if parts or key in self._index.headwords:
            return parts
        return compound_parts(key, dictionary.language, self._senses_of_a_form)

    def _senses_of_a_form(self, key: str) -> float:
        roots = (self._index.keys[entry] for entry in self._unguessed(key).entries)
        return 0 if self._index.is_function_word(key) else sum(map(self._index.senses, roots))

    def _word_and_roots(self, written: str) -> tuple[str, ...]:
        """Its key, and those of which it is a form."""
        key, first = self._spelling.lower(written), self.pieces(written.lower())[0]
        roots = (self._index.keys[entry] for entry in self._unguessed(first.text).entries)
        return tuple(dict.fromkeys((key, *roots)))

    def _unguessed(self, key: str) -> Term:
        """The first two editions did not tell the lemmatiser's rules from its tables."""
        is_told = self._spelling.is_exact or self._index.is_english
        return self.known(key) if is_told else self.term(key)
