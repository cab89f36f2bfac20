"""The words that people gave for one category: what each was taken for, and which do not belong."""

from collections.abc import Sequence

import numpy as np

from kozima_graph.engine.core import Engine
from kozima_graph.engine.kernel.sparse import Array, Matrix
from kozima_graph.engine.lists.kinds import Kinds
from kozima_graph.engine.lists.matrix import score_matrix
from kozima_graph.engine.lists.within import among, meanings_of, read_as_list
from kozima_graph.language.languages.frequencies import proportions
from kozima_graph.language.lookup.suggestions import within_slips
from kozima_graph.language.lookup.terms import GUESS, Term, term_of
from kozima_graph.language.text.numbering import numbered, numbering
from kozima_graph.model.network import Floats

_CLOSEST = 3  # other words, by which a word's place in the list is judged
_FAR, _NEAR = 0.4, 0.75  # shares of the median word's closeness to the others
_PLAINLY_CLOSE = 0.4  # by `overlap`
_MAIN_KIND = 0.15  # the least share of the words that a kind must add, to be one of the category's
_MEMBER = 0.02  # the least weight of a kind in a word that counts as of that kind
_SLIPS = 30  # a word is at least this many times as common as a misspelling of it
_EACH_SLIP = 0.01  # the factor for a word, for each letter in which a misspelling differs
_FEWEST = 5  # distinct words, among which one can be told to be out of place


class Category:
    """All the words that were given for one category, read and scored as one list.

    `places` gives each word's row in `texts`, `scores` and `is_outside`. A word's forms share one.
    """

    def __init__(self, engine: Engine, words: Sequence[str], name: str) -> None:
        self._engine, self.name = engine, engine.reader.read(name).terms
        self.hierarchy = Kinds(engine)
        typed = {word: engine.reader.read(word.lower()).terms or [Term(word)] for word in words}
        # An unknown word is a misspelling only if the word that is close to it belongs here.
        tried = {word: list(map(self._respelt, terms)) for word, terms in typed.items()}
        self._read(tried)
        doubtful = (word for word in typed if not self._belongs[self.places[word]])
        wrong = {word: typed[word] for word in doubtful if tried[word] != typed[word]}
        if wrong:
            self._read(tried | wrong)
        self.scores = among(engine, "overlap", self.texts, self._plain)
        pairs = self.scores.size - len(self.scores)
        self.chance = float(self.scores.sum() - len(self.scores)) / max(pairs, 1)
        """The mean score of two different words."""

    def is_switch(self, a: int, b: int) -> bool:
        """Whether two rows score less than the mean pair, and are not plainly close as well.

        The second test serves a short list, in which some words must rank last however close.
        """
        return bool(self.scores[a, b] < self.chance - 1e-9 and self._plain[a, b] < _PLAINLY_CLOSE)

    def _read(self, typed: dict[str, list[Term]]) -> None:
        engine = self._engine
        self.terms = dict(zip(typed, read_as_list(engine, list(typed.values())), strict=True))
        lemmas = [
            "".join(map(self.headword, terms)).lower().replace(" ", "")
            for terms in self.terms.values()
        ]
        rows = numbered(lemmas, numbering())
        self.places = dict(zip(typed, rows.tolist(), strict=True))
        every = list(self.terms.values())
        self.texts = [every[at] for at in np.unique(rows, return_index=True)[1].tolist()]
        places = np.arange(len(self.texts))
        self._plain = score_matrix(engine, "overlap", self.texts, places, places)
        meanings = meanings_of(engine, self.texts)
        self._kinds = self.hierarchy.of(meanings)
        is_known = np.array([any(term.entries for term in text) for text in self.texts], bool)
        closeness, are_members = self._closeness(is_known), self._are_of_its_kinds()
        self._belongs = are_members | (closeness >= _NEAR)
        # Where nearly all the words are of the category's kinds, even a close one must be too. The
        # limit leaves _FAR where 82% are, and passes the median word's closeness where 92% are.
        covered = are_members.sum() / max(is_known.sum(), 1)
        has_kinds = np.diff(self._kinds.indptr) > np.diff(meanings.indptr)
        least = np.maximum(_FAR, 2 * covered**8 * has_kinds)
        is_whole = [all(term.entries for term in text) for text in self.texts]
        self.is_outside: Array = is_whole & ~are_members & (closeness < least)

    def headword(self, term: Term) -> str:
        """The headword of a term's likeliest sense."""
        if not term.senses:
            return self._engine.reader.headword(term)
        words, sense = self._engine.network.words, max(term.senses, key=lambda one: one[1])[0]
        return words.headwords[next(word for word in term.entries if sense in words.senses(word))]

    def _respelt(self, term: Term) -> Term:
        reader = self._engine.reader
        if term.entries or not reader.is_content_word(term):
            return term
        index, text = reader.lexicon.index, term.text
        counts, slips = proportions(index.dictionary.language), (len(text) > 3) + (len(text) > 6)
        least = _SLIPS * counts.get(text, 0)  # `quinoa` is too common to be a slip for `quinone`
        close = within_slips(text, index.keys, slips)
        words = {
            word: _EACH_SLIP**away * (index.frequency(word) or _EACH_SLIP)
            for key, away, word in close
            if counts.get(key, 0) >= least and not index.is_function_word(key)
        }
        return term_of(term.text, words, GUESS)

    def _closeness(self, is_known: Array) -> Floats:
        """Each word's mean `overlap` with its closest, as a share of the median word's."""
        if is_known.sum() < _FEWEST:
            return np.full(len(is_known), np.inf)
        means = np.sort(self._plain, axis=1)[:, -1 - _CLOSEST : -1].mean(axis=1)
        median = np.median(means[is_known])
        closeness: Floats = means / median if median else np.ones(len(means))
        return closeness

    def _are_of_its_kinds(self) -> Array:
        """Whether each word is of a kind that the category's name or many of its words are.

        Such a kind is much commoner in the list than in the dictionary.
        """
        engine = self._engine
        members: Matrix = (self._kinds > _MEMBER).astype(float)
        named = engine.vectors.shares(self.name).indices
        is_member: Array = members[:, named].sum(axis=1) > 0
        usual = self.hierarchy.shares
        while True:
            shares = ~is_member @ members / len(is_member)
            gains = shares**2 * np.log(np.maximum(shares, usual) / usual) * (shares >= _MAIN_KIND)
            if not gains.any():
                return is_member
            is_member = is_member | (members[:, [gains.argmax()]].sum(axis=1) > 0)
