"""Words within a list: the list chooses their senses, and what they all share is set aside.

Among animals every word is an animal, and a word with a vague definition is a little like all the
others. So two words are compared by where the rest of the list stands with each:

    nearness(a, b) = 1 / √(b's rank among a's closest × a's rank among b's closest)
    score(a, b) = the cosine of a's and b's nearnesses to all the words, each less part of the mean
"""

from collections.abc import Sequence

import numpy as np
from scipy.sparse import diags_array

from kozima_graph.engine.core import Engine, Measure
from kozima_graph.engine.kernel.sparse import Matrix, inverse, summed, unit_rows
from kozima_graph.engine.lists.kinds import Kinds
from kozima_graph.engine.lists.matrix import score_matrix
from kozima_graph.engine.overlap.cosine import TermLists
from kozima_graph.language.languages.english import inflection_roots
from kozima_graph.language.lookup.terms import Term, term_of
from kozima_graph.language.text.numbering import numbered, numbering
from kozima_graph.model.glosseme import NOUN
from kozima_graph.model.network import Floats, normalised, owners_of, ranges_of, starts_of

FEWEST_WITHIN = 8
"""The fewest words whose ranks say much."""
_ROUNDS = 3  # in which each word's senses are weighed against the others' latest
_LEAST_FIT = 1e-3
_LETTERS = 4  # in a run that two words must share


def read_as_list(engine: Engine, texts: TermLists) -> list[list[Term]]:
    """The texts, with the senses of each one's last content word chosen by all the others."""
    heads = [_head(engine, text) for text in texts]
    given = list(dict.fromkeys(t[at] for t, at in zip(texts, heads, strict=True) if at is not None))
    chosen = dict(zip(given, _with_senses(engine, given) if given[1:] else given, strict=True))
    return [
        [chosen[term] if at == head else term for at, term in enumerate(text)]
        for text, head in zip(texts, heads, strict=True)
    ]


def scores_within(engine: Engine, measure: Measure, texts: TermLists) -> Floats:
    """The score of each two texts, from −1 to 1. They must be distinct, and read as a list."""
    every = np.arange(len(texts))
    return among(engine, measure, texts, score_matrix(engine, measure, texts, every, every))


def among(engine: Engine, measure: Measure, texts: TermLists, plain: Floats) -> Floats:
    """`scores_within`, given the texts' plain scores."""
    settings, alike = engine.settings.within, (plain + plain.T) / 2
    if measure == "overlap":
        alike += settings.kinds * _cosines(Kinds(engine).of(meanings_of(engine, texts)))
        alike += settings.letters * _cosines(_letters(texts))
    ranks = _ranks(alike)
    nearness = 1 / np.sqrt(ranks * ranks.T)
    nearness -= settings.common * nearness.mean()
    nearness *= inverse(np.linalg.norm(nearness, axis=1))[:, None]
    scores: Floats = np.clip(nearness @ nearness.T, -1, 1)
    np.fill_diagonal(scores, 1)
    return scores


def meanings_of(engine: Engine, texts: TermLists) -> Matrix:
    """The weight of each meaning (a column) in each text (a row)."""
    terms, weights = engine.overlap.weights(texts)
    return weights @ engine.vectors.shares(terms)


def _head(engine: Engine, text: Sequence[Term]) -> int | None:
    known = (at for at, term in enumerate(text) if term.entries)
    return max((at for at in known if engine.reader.is_content_word(text[at])), default=None)


def _with_senses(engine: Engine, given: list[Term]) -> list[Term]:
    """A sense's share is its usual share × its likeness to the other words, to some power."""
    settings, terms = engine.settings.within, [_also_as_plural(engine, term) for term in given]
    owners, _, senses, usual = engine.reader.lexicon.senses.shared(terms)
    starts = starts_of(np.bincount(owners, minlength=len(terms)))
    alone = [
        [terms[at]._replace(senses=((one, 1.0),))]
        for at, one in zip(owners, senses.tolist(), strict=True)
    ]
    mixes, kinds = engine.overlap.mixes.of_terms([term for (term,) in alone]), Kinds(engine)
    nodes = engine.network.node_count
    weights, vectors = product = engine.vectors.product(mixes[:, :nodes])
    above = unit_rows(kinds.of(meanings_of(engine, alone)) @ diags_array(-np.log(kinds.shares)))
    # A word is no evidence for itself, so the likeness of its own senses is taken off again.
    seconds, inner = ranges_of(starts, owners)
    firsts = owners_of(inner)
    own = product.of_pairs(
        firsts, seconds, np.zeros(len(alone), np.float32), np.zeros(nodes, np.float32)
    )[2] + settings.kinds * above[firsts].multiply(above[seconds]).sum(axis=1)
    shares = usual
    for _ in range(_ROUNDS):
        fit = weights @ (vectors @ (shares.astype(np.float32) @ weights @ vectors))
        fit = fit + settings.kinds * (above @ (shares @ above))
        fit = np.maximum(fit - np.bincount(firsts, own * shares[seconds]), 0) / (len(terms) - 1)
        shares = normalised(usual * (fit + _LEAST_FIT) ** settings.fit_power, owners)
    return [
        term._replace(senses=tuple(zip(senses[a:b].tolist(), shares[a:b].tolist(), strict=True)))
        for term, a, b in zip(terms, starts[:-1], starts[1:], strict=True)
    ]


def _also_as_plural(engine: Engine, term: Term) -> Term:
    """`peanuts` is a headword for a small sum, and in a list it may as well be the plural."""
    index = engine.reader.lexicon.index
    if term.senses or not index.is_english:
        return term
    roots = (root for root, word_class in inflection_roots(term.text) if word_class == NOUN)
    singulars = dict.fromkeys(
        (word for root in roots for word in index.entries_in(root, NOUN)), 1.0
    )
    weights = singulars | dict(term.readings)
    return term_of(term.text, weights, term.how) if len(weights) > len(term.entries) else term


def _letters(texts: TermLists) -> Matrix:
    """The runs of four letters in each text. `biologist` and `geologist` share six of them."""
    words = ([f" {word} " for term in text for word in term.text.split()] for text in texts)
    runs = [
        [w[at : at + _LETTERS] for w in own for at in range(len(w) - _LETTERS + 1)] for own in words
    ]
    numbers: dict[str, int] = numbering()
    columns = numbered((run for own in runs for run in own), numbers)
    rows = owners_of(starts_of(map(len, runs)))
    return summed(np.ones(len(rows)), rows, columns, (len(texts), len(numbers)))


def _cosines(rows: Matrix) -> Floats:
    """The cosine of each two rows, where a column counts less the more rows have it."""
    rows = unit_rows(rows)
    totals = rows.sum(axis=0)
    usual = totals.sum() / max(np.count_nonzero(totals), 1)
    rows = unit_rows(rows @ diags_array(inverse(np.sqrt(totals + usual))))
    cosines: Floats = (rows @ rows.T).toarray()
    return cosines


def _ranks(scores: Floats) -> Floats:
    """Each value's place in its row, from 1 for the highest. Equal values get their mean place."""
    from scipy.stats import rankdata  # it is slow to import

    ranks: Floats = rankdata(-scores.round(6), axis=1)
    return ranks
