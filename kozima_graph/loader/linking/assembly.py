"""From a Glossème to a network, as one pipeline. `build_network` lists its stages."""

from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from functools import cache, partial
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from kozima_graph.errors import InputError, warn
from kozima_graph.language.definitions import Definitions
from kozima_graph.language.languages.offence import offensive_units
from kozima_graph.language.lexicon import Lexicon
from kozima_graph.language.lookup.terms import Term
from kozima_graph.loader.linking.columns import (
    dictionary_of,
    form_lines,
    keys_of,
    with_every_source,
)
from kozima_graph.loader.linking.links import network_of_words
from kozima_graph.loader.linking.meanings.grouping import Groups, groups_of
from kozima_graph.loader.linking.meanings.stages import Chosen, choose_senses, link_meanings
from kozima_graph.loader.linking.meanings.stored import stored_references
from kozima_graph.loader.linking.significance import (
    Counts,
    by_key,
    own_counts,
    significance_of,
    wordfreq_counts,
)
from kozima_graph.loader.linking.undefined import undefined_words
from kozima_graph.loader.linking.vocabulary import Choice, Vocabulary
from kozima_graph.model.glosseme import Entry, Glosseme, Unit
from kozima_graph.model.network import Dictionary, Floats, Network, Words, in_order_of, owners_of
from kozima_graph.model.settings import DEFAULT_SETTINGS, BuildingSettings, Settings
from kozima_graph.progress import say

_QUICK_ENTRIES = 200_000  # with more, each stage takes long enough to be announced


class Recipe(NamedTuple):
    """What to make of a Glossème. By default, the network is just as its entries state."""

    vocabulary: Vocabulary | None = None
    """The rule that chooses the nodes. With none, they are the entries that are no extra words."""
    counts: Counts | None = None
    """Word counts, for the entries that state no significance. With none, wordfreq's are used."""
    with_undefined: bool = False
    """Whether the words that only definitions use become extra words."""
    senses: Path | None = None
    """A file of senses that were chosen earlier with the same settings. It is used only if it was
    made from the same dictionary, and then no occurrences are counted."""


class Built(NamedTuple):
    network: Network
    occurrences: Counter[Term]
    """How often the nodes' units have each term. One with no entries became no link."""


class _Draft(NamedTuple):
    """The entries before any is a node, in the order of the dictionary's columns."""

    dictionary: Dictionary
    is_extra: NDArray[np.bool_]
    stated: Floats
    """The significance that each entry states, or NaN."""
    senses: list[Unit]
    """The units of all the entries, if a node is to be a meaning."""
    lexicon: Callable[[], Lexicon]
    """Gives a lexicon that reads words as if every entry that the Glossème defines were a node."""


def build_network(
    glosseme: Glosseme,
    recipe: Recipe = Recipe(),  # noqa: B008 (it is immutable)
    settings: Settings = DEFAULT_SETTINGS,
    progress: bool = False,
) -> Built:
    """Give the words keys, choose the nodes, weigh the words (§4.1) and link them (Appendix A).

    Each stage lets go of the one before. A caller that keeps no reference to `glosseme` so saves
    much of a large build's memory.
    """
    glosseme = with_every_source(glosseme)
    is_slow = progress and len(glosseme.entries) > _QUICK_ENTRIES
    say(is_slow, f"Sorting {len(glosseme.entries):,} entries")
    draft = _keyed(glosseme, settings)
    if recipe.with_undefined:
        say(is_slow, "Finding the words that no entry defines")
        draft = _with_undefined_words(draft, glosseme, settings.building)
    by_meaning = glosseme.by_meaning
    del glosseme
    counts = _counts(draft, recipe.counts)
    significance = _significance(draft, counts)
    say(progress, "Linking definitions")
    if by_meaning:
        groups, lexicon = groups_of(draft.senses), _for_meanings(draft, significance, settings)
        is_extra = draft.is_extra[owners_of(draft.dictionary.unit_starts)] | groups.is_extra
        del draft
        nodes = partial(_nodes, recipe.vocabulary, is_extra, counts, settings.building)
        return Built(*link_meanings(lexicon, _chosen(lexicon, groups, recipe, settings), nodes))
    choice = Choice(draft.lexicon(), draft.lexicon().index.words.sense_entries)
    is_node = np.zeros(len(significance), bool)
    is_node[: choice.size] = _nodes(
        recipe.vocabulary, draft.is_extra[choice.entries], counts, settings.building, choice
    )
    order = in_order_of(draft.dictionary.keys, is_node)
    dictionary, significance = draft.dictionary.reordered(order), significance[order]
    del draft, choice
    words = Words.of_entries(dictionary, significance)
    definitions = Definitions(Lexicon(dictionary, words, int(is_node.sum()), settings.reading))
    return Built(*network_of_words(dictionary, definitions, significance))


def unlinked_meanings(glosseme: Glosseme, settings: Settings) -> tuple[Lexicon, Groups]:
    """What `build_network` chooses the senses from, given wordfreq's counts and no added words."""
    draft = _keyed(with_every_source(glosseme), settings)
    significance = _significance(draft, _counts(draft, None))
    return _for_meanings(draft, significance, settings), groups_of(draft.senses)


def _chosen(lexicon: Lexicon, groups: Groups, recipe: Recipe, settings: Settings) -> Chosen:
    if recipe.senses and (stored := stored_references(recipe.senses, lexicon, groups)):
        return Chosen(groups, stored)
    return choose_senses(lexicon, groups, settings.building)


def _keyed(glosseme: Glosseme, settings: Settings) -> _Draft:
    """The entries in the order of their keys."""
    key_of, entries, by_meaning = keys_of(glosseme), list(glosseme.entries), glosseme.by_meaning
    if by_meaning:  # an export has its words in another order, and must build alike
        entries = [entry if entry.units else _with_a_unit(entry, glosseme) for entry in entries]
        entries.sort(key=lambda entry: (key_of[entry.headword], entry.word_class, entry.headword))
    else:
        entries.sort(key=lambda entry: key_of[entry.headword])
    keys = [key_of[entry.headword] for entry in entries]
    dictionary = dictionary_of(entries, keys, glosseme, form_lines(glosseme, key_of))
    is_extra = np.array([entry.extra for entry in entries], bool)
    stated = np.array([entry.significance for entry in entries], float)  # None becomes NaN
    senses = [unit for entry in entries for unit in entry.units] if by_meaning else []

    @cache
    def lexicon() -> Lexicon:
        words = Words.of_entries(dictionary, stated, whole=by_meaning)
        return Lexicon(dictionary, words, len(stated), settings.reading)

    return _Draft(dictionary, is_extra, stated, senses, lexicon)


def _with_a_unit(entry: Entry, glosseme: Glosseme) -> Entry:
    """A word that has no definition still has a meaning."""
    return entry._replace(units=(Unit("", source=glosseme.sources[0].name),))


def _with_undefined_words(draft: _Draft, glosseme: Glosseme, settings: BuildingSettings) -> _Draft:
    added = undefined_words(glosseme, draft.lexicon(), settings)
    keys = [draft.lexicon().index.spelling.key(entry.headword) for entry in added]
    columns = dictionary_of(added, keys, glosseme, form_lines(glosseme, {key: key for key in keys}))
    return _Draft(
        draft.dictionary.followed_by(columns),
        np.append(draft.is_extra, np.ones(len(added), bool)),
        np.append(draft.stated, np.full(len(added), np.nan)),
        draft.senses + [entry.units[0] for entry in added if glosseme.by_meaning],
        draft.lexicon,
    )


def _for_meanings(draft: _Draft, significance: Floats, settings: Settings) -> Lexicon:
    """The lexicon that reads a dictionary's own text, in which a capital can be trusted.

    An offensive sense weighs 0, so a word stands for it only if it has no other.
    """
    dictionary = draft.dictionary
    words = Words.of_entries(dictionary, significance, whole=True)
    stated = np.array([unit.rank for unit in draft.senses], np.int64)
    words = replace(
        words,
        sense_ranks=np.where(stated > 0, stated, words.sense_ranks),
        sense_weights=np.where(offensive_units(dictionary), 0, words.sense_weights),
    )
    return Lexicon(dictionary, words, len(words), replace(settings.reading, credible_name=0))


def _counts(draft: _Draft, given: Counts | None) -> Counts | None:
    """The word counts by key; None if none are given and every entry states its significance."""
    dictionary = draft.dictionary
    if given is not None:
        return by_key(given, dictionary)
    if not np.isnan(draft.stated).any():
        return None
    counts = wordfreq_counts(dictionary)
    if any(key in counts.words for key in dictionary.keys):
        return counts
    warn(
        f"No word counts fit this dictionary (language {dictionary.language!r}), so significance "
        "comes from its own text. Give --frequencies for better scores."
    )
    return own_counts(draft.lexicon(), dictionary)


def _nodes(
    vocabulary: Vocabulary | None,
    is_extra: NDArray[np.bool_],
    counts: Counts | None,
    settings: BuildingSettings,
    choice: Choice,
) -> NDArray[np.bool_]:
    """Whether each entry becomes a node. `is_extra` is what the Glossème says of each sense."""
    is_node = np.zeros(choice.size, bool)
    if vocabulary is None:
        is_node[choice.entries[~is_extra]] = True
    else:
        is_node[vocabulary.entries(choice, counts, settings)] = True
    if not is_node.any():
        raise InputError(
            "No entry of the dictionary is in the defining vocabulary. "
            "List headwords in --vocabulary, or give --size."
        )
    return is_node


def _significance(draft: _Draft, counts: Counts | None) -> Floats:
    """Each entry's significance: the one that it states, else that of §4.1."""
    dictionary, stated = draft.dictionary, draft.stated
    for wrong in np.flatnonzero((stated < 0) | (stated > 1)).tolist():
        raise InputError(
            f"The entry {dictionary.headwords[wrong]!r} has :significance {stated[wrong]:g}; "
            "give a value from 0 to 1."
        )
    if counts is None:
        return stated
    counted = significance_of(list(dictionary.keys), list(dictionary.word_classes), counts)
    return np.where(np.isnan(stated), counted, stated)
