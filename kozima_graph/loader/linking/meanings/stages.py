"""The stages that turn a dictionary of words into a network of meanings.

Senses that mean the same are gathered (grouping.py), a later dictionary's senses join those that
they match (joining.py), each word of each unit gets its sense (choosing.py), and each meaning gets
a word to be shown under (naming.py). Then the nodes are chosen, and Appendix A links them.
"""

from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from kozima_graph.engine.kernel.sparse import Matrix
from kozima_graph.language.lexicon import Lexicon
from kozima_graph.language.lookup.terms import Term
from kozima_graph.language.text.numbering import numbered, numbering
from kozima_graph.loader.linking.links import network_of_meanings
from kozima_graph.loader.linking.meanings.choosing import Chooser
from kozima_graph.loader.linking.meanings.grouping import Flags, Groups
from kozima_graph.loader.linking.meanings.joining import joined_meanings
from kozima_graph.loader.linking.meanings.naming import Shown, sense_shares, shown_under
from kozima_graph.loader.linking.meanings.profiles import profiles_of, word_weights
from kozima_graph.loader.linking.meanings.text import Text, read_text
from kozima_graph.loader.linking.vocabulary import Choice, LinkedMeanings
from kozima_graph.model.network import (
    Integers,
    Meanings,
    Network,
    References,
    Strings,
    owners_of,
    starts_of,
)
from kozima_graph.model.settings import BuildingSettings


class Chosen(NamedTuple):
    """The senses of the words of a dictionary's text."""

    groups: Groups
    """The groups after a later dictionary's senses have joined those that they match."""
    references: References
    """The references that the text of each unit makes."""
    text: Text | None = None
    """It is None if the references were stored, so that no text was read."""


def link_meanings(
    lexicon: Lexicon, chosen: Chosen, nodes: Callable[[Choice], Flags]
) -> tuple[Network, Counter[Term]]:
    """The network, and how often its nodes' definitions have each term, if they were read.

    The lexicon's dictionary has an entry for each word and a unit for each sense. `nodes` says
    which meanings become nodes.
    """
    groups, text = chosen.groups, chosen.text
    references = groups.references_with(chosen.references)
    del chosen
    meanings, shares = groups.unit_meanings[groups.sense_units], sense_shares(lexicon)
    shown = shown_under(lexicon, meanings, shares)
    linked = LinkedMeanings(shares, groups.unit_meanings, references, shown)
    is_node = nodes(Choice(lexicon, meanings, linked))
    occurrences = text.occurrences(is_node[groups.unit_meanings]) if text else Counter[Term]()
    del text, linked, meanings, shares  # the last stage needs the most memory
    return _in_order(lexicon, groups, references, shown, is_node), occurrences


def choose_senses(lexicon: Lexicon, groups: Groups, settings: BuildingSettings) -> Chosen:
    """Read the units' text, join the senses that match, and give each word its sense."""
    index, text = lexicon.index, read_text(lexicon, groups)
    roots = numbered(index.keys, numbering())
    of_terms = roots[[term.leading if term.entries else 0 for term in text.terms]]
    if len(np.unique(index.dictionary.pools)) > 1 and not groups.is_linked.all():
        profiles = _profiles(lexicon, groups, text, roots, of_terms)
        heirs = joined_meanings(index, groups, profiles, roots, settings)
        heirs = np.unique(heirs, return_inverse=True)[1]
        stated = replace(groups.stated, targets=heirs[groups.stated.targets].astype(np.int32))
        groups = groups._replace(unit_meanings=heirs[groups.unit_meanings], stated=stated)
    profiles = _profiles(lexicon, groups, text, roots, of_terms)
    references = Chooser(lexicon, groups, text, of_terms, settings).references(profiles)
    return Chosen(groups, references, text)


def _profiles(
    lexicon: Lexicon,
    groups: Groups,
    text: Text,
    roots: Integers,
    of_terms: Integers,
) -> Matrix:
    """A meaning's profile has its own words, those of its units, and those of related meanings."""
    is_content, stated = text.is_content[text.numbers], groups.stated
    units = np.append(groups.sense_units, text.units[is_content])
    own_words = roots[owners_of(lexicon.index.words.sense_starts)]
    words = word_weights(
        groups.unit_meanings[units],
        np.append(own_words, of_terms[text.numbers[is_content]]),
        (groups.meaning_count, len(lexicon.index.headwords)),
    )
    firsts = groups.unit_meanings[owners_of(stated.starts)]
    return profiles_of(words, firsts, stated.targets.astype(np.int64))


def _in_order(
    lexicon: Lexicon, groups: Groups, references: References, shown: Shown, is_node: Flags
) -> Network:
    """The network, with the nodes first and each half in the order of its names."""
    index, old, words = lexicon.index, lexicon.index.dictionary, lexicon.index.words
    owners = owners_of(words.sense_starts)
    headwords = owners[shown.senses]
    alphabetical = numbered(index.keys, numbering(*sorted(index.headwords)))
    order = np.lexsort((shown.numbers, alphabetical[headwords], ~is_node))
    entries = np.argsort(order)
    first_senses = np.unique(groups.sense_units, return_index=True)[1]
    unit_entries = entries[groups.unit_meanings]
    units = np.lexsort((first_senses, old.unit_sources[groups.unit_senses], unit_entries))
    # A unit takes the id of its headword's sense, if that is among its own.
    leading = first_senses.copy()
    leading[groups.sense_units[shown.senses]] = shown.senses
    dictionary = replace(
        old.regrouped(
            headwords[order], groups.unit_senses[units], starts_of(np.bincount(unit_entries))
        ),
        unit_uses=np.bincount(groups.sense_units, words.sense_uses).astype(np.int64)[units],
        unit_senses=words.sense_ids.take(leading[units]),
        unit_weights=np.ones(len(units)),
    )
    names = [
        f"{key.replace(' ', '_')}_{number}"
        for key, number in zip(dictionary.keys, shown.numbers[order].tolist(), strict=True)
    ]
    count, references = int(is_node.sum()), references.of_units(units)
    words = replace(
        words,
        sense_entries=groups.unit_meanings[groups.sense_units],
        sense_units=groups.sense_units,
    )
    meanings = Meanings(
        words.renumbered(entries, np.argsort(units), count),
        replace(references, targets=entries[references.targets].astype(np.int32)),
        Strings.of(names[count:]),
    )
    significance = words.significance[headwords[order]]
    return network_of_meanings(dictionary, significance, Strings.of(names[:count]), meanings)
