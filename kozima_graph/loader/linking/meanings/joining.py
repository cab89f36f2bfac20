"""A later dictionary's sense joins the meaning that it matches, as a further unit."""

import numpy as np

from kozima_graph.engine.kernel.sparse import Matrix
from kozima_graph.language.lookup.index import Index
from kozima_graph.loader.linking.meanings.grouping import Groups
from kozima_graph.loader.linking.meanings.profiles import likeness
from kozima_graph.model.network import Integers, best_of, owners_of, ranges_of, ranks_in, starts_of
from kozima_graph.model.settings import BuildingSettings


def joined_meanings(
    index: Index, groups: Groups, profiles: Matrix, roots: Integers, settings: BuildingSettings
) -> Integers:
    """For each meaning, the one that it becomes part of: itself, or an earlier dictionary's.

    It is compared with the earlier senses of its own words, and joins the most alike if their
    likeness is at least `joining_likeness`; or twice that, if another sense of the word is more
    like it. A sense that is labelled archaic, proscribed or the like joins only another such, since
    it would speak for the whole node. `roots` has each word's column in the profiles.
    """
    dictionary, count = index.dictionary, groups.meaning_count
    meanings, pools = (
        groups.unit_meanings[groups.sense_units],
        np.full(count, len(dictionary.pools)),
    )
    np.minimum.at(pools, meanings, dictionary.pools[dictionary.unit_sources])
    least_likeness, words = settings.joining_likeness, owners_of(dictionary.unit_starts)
    is_free = np.ones(count, bool)
    is_free[groups.unit_meanings[groups.is_linked]] = False
    later = np.flatnonzero(is_free[meanings] & (pools[meanings] > 0))
    later = later[np.argsort(meanings[later], kind="stable")]
    others, starts = ranges_of(dictionary.unit_starts, words[later])
    later = later[owners_of(starts)]
    is_minor = index.words.sense_weights <= settings.minor_label
    may_join = pools[meanings[others]] < pools[meanings[later]]
    may_join &= is_minor[others] | ~is_minor[later]
    later, others = later[may_join], others[may_join]
    scores = likeness(profiles, meanings[later], meanings[others], roots[words[later]])
    # Two dictionaries mostly mean the same by a word's first sense.
    is_first = np.diff(words * len(dictionary.pools) + pools[meanings], prepend=-1) != 0
    scores += least_likeness / 2 * (is_first[later] & is_first[others])
    best = best_of(scores, starts_of(np.unique(meanings[later], return_counts=True)[1]))
    best = best[np.argsort(-scores[best], kind="stable")]
    # A dictionary has already said that its two senses of a word differ.
    places = ranks_in(others[best] * len(dictionary.pools) + pools[meanings[later[best]]])
    best = best[scores[best] >= least_likeness * np.where(places > 1, 2, 1)]
    heirs = np.arange(count)
    heirs[meanings[later[best]]] = meanings[others[best]]
    for _ in dictionary.sources:  # a third dictionary's sense may join one that has joined
        heirs = heirs[heirs]
    return heirs
