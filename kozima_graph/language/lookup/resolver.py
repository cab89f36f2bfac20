"""The one way from a written word to entries, in order of evidence.

That is: its spelling, with its case where that tells entries apart; a form that the dictionary
lists, or a regular one; the language's folding; and last a guess. pieces.py tries the parts of a
word before it accepts a guess.
"""

from kozima_graph.language.lookup.guesses import Guesser
from kozima_graph.language.lookup.index import Index
from kozima_graph.language.lookup.morphology import Morphology
from kozima_graph.language.lookup.terms import (
    CASE,
    FOLDING,
    FORM,
    GUESS,
    SPELLING,
    Term,
    term_of,
)
from kozima_graph.language.text.spelling import is_acronym
from kozima_graph.language.text.tokens import spelt
from kozima_graph.model.glosseme import ADJECTIVE
from kozima_graph.model.settings import ReadingSettings

_LONGEST_SYMBOL = 2  # CMS is no plural of cm


class Resolver:
    def __init__(self, index: Index, settings: ReadingSettings) -> None:
        self._settings = settings
        self._index, self._spelling = index, index.spelling
        self.morphology = Morphology(index, settings.inflected_share)
        self._guesser = Guesser(index, self.morphology)
        self.known = index.memory.of_words(self._known)
        self._guessed = index.memory.of_calls(self._guess)

    def term(self, key: str, has_capital: bool = False) -> Term:
        """The reading of a key, whatever the case of its entries, with a guess as a last resort."""
        known = self.known(key)
        return known if known.entries else self._guessed(key, has_capital)

    def word(self, written: str, is_sure: bool = True) -> Term:
        """The reading of a written word as a whole. Its capitals count only if it `is_sure`."""
        index, key = self._index, self._spelling.lower(written)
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
        """Whether a word is a function word, or is found in the dictionary with no guess."""
        key = self._spelling.lower(written)
        return bool(self.known(key).entries) or self._index.is_filler(key)

    def frequency(self, written: str) -> float:
        return sum(self.morphology.readings(self._spelling.lower(written)).values())

    def is_plain_word(self, written: str) -> bool:
        """Whether a word in capitals is known, but not as an acronym."""
        return is_acronym(written) and self.knows(written) and not self._acronym(written)

    def is_clipped(self, written: str) -> bool:
        """Whether its last apostrophe stands for a g: goin'."""
        is_whole = not self._index.is_english or self.knows(written[:-1])
        return not is_whole and self.knows(written[:-1] + "g")

    def _known(self, key: str) -> Term:
        index, morphology = self._index, self.morphology
        if weights := morphology.readings(key):
            return term_of(key, weights, SPELLING if key in index.headwords else FORM)
        # `te` is no `té`, and `rosé` no form of `rise`.
        for other in () if key.isascii() and index.is_filler(key) else index.spellings(key):
            own = index.entries(other)
            weights |= {e: w for e, w in morphology.readings(other).items() if e in own or not own}
        if weights:
            return term_of(key, weights, FOLDING)
        weights = {} if index.is_english else morphology.lemmatised(key)
        index.memory.unknown_words += not weights
        return term_of(key, weights, FORM)

    def _guess(self, key: str, has_capital: bool) -> Term:
        if self._index.is_filler(key):
            return self.known(key)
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
        own = {e: w for e, w in known.readings if index.words.headwords[e] == bare}
        if len(own) == len(known.entries):
            return known if own else None
        return term_of(known.text, own, CASE) if own else None

    def _by_case(self, term: Term, written: str, is_sure: bool) -> Term:
        """Polish or polish, where the dictionary has both. Its counts may overrule that."""
        index = self._index
        if not is_sure or (index.is_counted and written == term.text):
            return term
        own = {e: index.words.headwords[e] for e in term.entries if index.keys[e] == term.text}
        exact = {e: share for e, share in term.readings if e in own and spelt(own[e]) == written}
        if len(exact) in (0, len(term.entries)):
            return term
        if written == term.text:
            chosen = {e: share for e, share in term.readings if e in exact or e not in own}
            if self._spelling.conventions.capitalises_nouns:
                chosen = {
                    e: chosen.get(e, share * self._settings.lower_case_noun)
                    for e, share in term.readings
                }
        else:
            credible = self._settings.credible_name
            is_used = sum(share for e, share in exact.items() if index.uses[e]) >= credible
            chosen = exact if is_used or not index.is_counted else {}
        return (
            term_of(term.text, chosen, CASE) if chosen and chosen != dict(term.readings) else term
        )

    def _may_be_name(self, term: Term, written: str) -> bool:
        """Whether an English word only looks like a form: Reeves, Frances, CMS, Nestlé."""
        index = self._index
        if not index.is_english or term.text in index.forms:
            return False
        roots = set(map(index.keys.__getitem__, term.entries))
        is_name = term.how == FORM and all(map(index.is_name, term.entries))
        if is_name and not any(index.entries_in(root, ADJECTIVE) for root in roots):  # Americans
            return index.is_counted
        if written == term.text:
            return False
        if not written.isascii():
            return written.istitle() and all(map(str.isascii, roots))
        if is_acronym(written):
            return max(map(len, roots)) <= _LONGEST_SYMBOL
        return not any(index.uses[entry] for entry in term.entries) and all(
            self._guesser.outnumbers(term.text, root) for root in roots
        )
