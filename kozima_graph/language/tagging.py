"""Which word class each word of a text has, judged by all the words around it."""

from collections.abc import Sequence
from itertools import chain

import numpy as np
from numpy.typing import NDArray

from kozima_graph.language.languages.english_grammar import FOLLOWS, KINDS, kind_of
from kozima_graph.language.lookup.index import Index
from kozima_graph.language.lookup.terms import Term
from kozima_graph.model.network import Integers, owners_of, starts_of

Factors = NDArray[np.float32]


def kinds_of(index: Index, terms: Sequence[Term]) -> tuple[Integers, Factors]:
    """The kind of each reading of one term after another; and each term's share of each kind.

    Outside English, every word is of one kind.
    """
    keys, classes, other = index.keys, index.classes, KINDS["other"]
    kinds = np.array(
        [
            kind_of(term.text, keys[entry], classes[entry]) if index.is_english else other
            for term in terms
            for entry in term.entries
        ],
        np.int64,
    )
    sizes = np.array([len(term.entries) for term in terms], np.int64)
    shares = np.zeros((len(terms), len(KINDS)), np.float32)
    weights = np.fromiter(chain.from_iterable(term.shares for term in terms), float)
    np.add.at(shares, (owners_of(starts_of(sizes)), kinds), weights)
    shares[sizes == 0, other] = 1
    return kinds, shares


def fitting_kinds(shares: Factors, starts: Integers, openings: Integers) -> Factors:
    """For each word of some runs of words, how well each kind fits the rest of its run.

    This is the forward-backward algorithm, on all the runs at once. `shares` has a row for each
    word, run i starts at starts[i], and openings[i] is the kind that is taken to stand before it.
    """
    lengths = np.diff(starts)
    longest_first = np.argsort(-lengths, kind="stable")
    firsts, lengths = starts[longest_first], lengths[longest_first]
    reaching = np.searchsorted(-lengths, -np.arange(lengths.max(initial=0))).tolist()
    fits = np.ones_like(shares)
    ending = np.tile(FOLLOWS[:, KINDS["edge"]], (len(firsts), 1))
    for message, ends, way, follows in (
        (FOLLOWS[openings[longest_first]], firsts, 1, FOLLOWS),
        (ending, firsts + lengths - 1, -1, FOLLOWS.T),
    ):
        for step, runs in enumerate(reaching):
            words, message = ends[:runs] + way * step, message[:runs]
            fits[words] *= message
            message = message * shares[words]
            message = (message / message.sum(axis=1, keepdims=True)) @ follows
    return fits
