"""One word that a dictionary lists in two national spellings, such as centre and center."""

from itertools import product

from kozima_graph.language.languages.national_spellings import respellings
from kozima_graph.language.lookup.index import Index
from kozima_graph.language.lookup.resolver import Resolver
from kozima_graph.language.lookup.terms import CASE, Term, term_of
from kozima_graph.language.text.tokens import tokens

_LEAST_SHARED = 1 / 3  # of the counted uses: `timber` is hardly ever `timbre`


class Variants:
    """Gives both spellings the entries of the more usual one, so that they score alike."""

    def __init__(self, index: Index, resolver: Resolver) -> None:
        self._index, self._known = index, resolver.known
        self._respelt = index.memory.of_words(self._more_usual)

    def usual(self, term: Term) -> Term:
        """The term with the entries of its usual spelling. One that its capitals chose stays."""
        other = self._respelt(term.text)
        if not other or term.how == CASE or not term.entries:
            return term
        return term._replace(entries=other.entries, shares=other.shares)

    def _more_usual(self, key: str) -> Term | None:
        if not (self._index.is_english and (spellings := respellings(key))):
            return None
        own = self._known(key)
        others = [other for other in map(self._known, spellings) if self._are_one(own, other)]
        best = max([own, *others], key=self._standing)
        return None if best is own else self._in_own_classes(best, own)

    def _in_own_classes(self, usual: Term, own: Term) -> Term:
        """A headword gains no word class from its other spelling: `kerb` is no verb."""
        keys, classes = self._index.keys, self._index.classes
        if any(keys[entry] != usual.text for entry in usual.entries):  # it is inflected
            return usual
        wanted = {classes[entry] for entry in own.entries}
        shares = {entry: share for entry, share in usual.readings if classes[entry] in wanted}
        return term_of(usual.text, shares) if shares else usual

    def _standing(self, term: Term) -> tuple[bool, float, float, str]:
        """Having a node decides first, then counted uses, and then the senses by their weight."""
        index, entries = self._index, list(term.entries)
        senses = [sense for entry in entries for sense in index.words.senses(entry)]
        has_node = any(entry < index.node_count for entry in entries)
        weight = index.words.sense_weights[senses].sum()
        return has_node, index.uses[entries].sum(), weight, term.text

    def _are_one(self, term: Term, other: Term) -> bool:
        """Whether two terms have one root, or roots that the dictionary treats as one word."""
        index = self._index
        roots, others = ({index.keys[entry] for entry in one.entries} for one in (term, other))
        return not roots.isdisjoint(others) or any(
            self._is_borne_out(*sorted(pair, key=index.frequency))
            for root in roots
            for respelt in others.intersection(respellings(root))
            for pair in product(index.entries(root), index.entries(respelt))
        )

    def _is_borne_out(self, rarer: int, commoner: int) -> bool:
        """Whether two entries have the same definitions, or one opens by naming the other."""
        index, definitions = self._index, self._index.dictionary.unit_definitions
        own = [definitions[unit] for unit in index.units(rarer)]
        is_shared = [definitions[unit] in own for unit in index.units(commoner)]
        if any(is_shared):
            uses = index.words.sense_uses[index.words.senses(commoner)]
            return bool(uses[is_shared].sum() >= _LEAST_SHARED * uses.sum())
        return self._refers(rarer, commoner) or self._refers(commoner, rarer)

    def _refers(self, entry: int, other: int) -> bool:
        index = self._index
        roots = [root for root, _ in index.forms.get(index.keys[entry], ())]
        first = "".join(index.dictionary.unit_definitions[u] for u in index.units(entry)[:1])
        return index.keys[other] in (*roots, *tokens(first))
