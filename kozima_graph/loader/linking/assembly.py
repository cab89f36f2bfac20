"""From a Glossème to a network: close the vocabulary, weigh the words, link the definitions."""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from kozima_graph.errors import InputError, warn
from kozima_graph.language.definitions import Definitions
from kozima_graph.language.lexicon import Lexicon
from kozima_graph.language.lookup.terms import Term
from kozima_graph.loader.linking.columns import (
    dictionary_of,
    form_lines,
    keys_of,
    with_every_source,
)
from kozima_graph.loader.linking.common_senses import with_rare_senses_aside
from kozima_graph.loader.linking.links import link_network
from kozima_graph.loader.linking.significance import (
    Counts,
    by_key,
    own_counts,
    significance_of,
    wordfreq_counts,
)
from kozima_graph.loader.linking.strays import without_strays
from kozima_graph.loader.linking.undefined import undefined_words
from kozima_graph.loader.linking.vocabulary import (
    choose_vocabulary,
    given_vocabulary,
    small_dictionaries,
)
from kozima_graph.model.glosseme import Entry, Glosseme
from kozima_graph.model.network import Dictionary, Floats, Network
from kozima_graph.model.settings import DEFAULT_SETTINGS, Settings
from kozima_graph.progress import say


def build_network(
    glosseme: Glosseme,
    settings: Settings = DEFAULT_SETTINGS,
    *,
    counts: Counts | None = None,
    vocabulary: Sequence[str] | None = None,
    size: int | None = None,
    by_corpus: bool = False,
    with_small: bool = False,
    with_undefined: bool = False,
    cleaned: bool = False,
    progress: bool = False,
    tally: Counter[Term] | None = None,
) -> Network:
    """Appendix A. The nodes are the entries of `vocabulary`, or the `size` most used, or all.

    Use is counted in the definitions, and with `by_corpus` in the word counts too.
    `with_small` adds the entries of small dictionaries to those. `with_undefined` makes
    extra words of those that only definitions use. With `cleaned`, a node holds only its common
    senses, and the words of their examples that fit them.
    """
    glosseme = with_every_source(glosseme)
    key_of = keys_of(glosseme)
    keys = [key_of[entry.headword] for entry in glosseme.entries]
    is_aside = [entry.extra and entry.is_aside for entry in glosseme.entries]
    order = sorted(sorted(range(len(keys)), key=keys.__getitem__), key=is_aside.__getitem__)
    entries, keys = [glosseme.entries[i] for i in order], [keys[i] for i in order]
    dictionary = dictionary_of(entries, keys, glosseme, form_lines(glosseme, key_of))
    whole = Lexicon(dictionary, is_aside.count(False), settings.reading)
    if with_undefined:
        added = undefined_words(glosseme.entries, whole, settings.building.most_users)
        added_keys = [whole.index.spelling.key(entry.headword) for entry in added]
        forms = form_lines(glosseme, {key: key for key in added_keys})
        dictionary = dictionary.followed_by(dictionary_of(added, added_keys, glosseme, forms))
        entries, keys = entries + added, keys + added_keys
    if counts is None and any(entry.significance is None for entry in entries):
        counts = _default_counts(whole, dictionary)
    elif counts is not None:
        counts = by_key(counts, dictionary)

    is_node = np.zeros(len(entries), bool)
    if vocabulary is not None:
        is_node[_listed(whole, vocabulary)] = True
    elif size is not None:
        corpus = counts if by_corpus else None
        is_node[choose_vocabulary(whole, size, corpus, settings.building.minor_reading)] = True
        if with_small:
            is_node[small_dictionaries(whole, settings.building.small_dictionary)] = True
    else:
        is_node[:] = [not entry.extra for entry in entries]
    is_node[list(whole.index.aside)] = False
    if not is_node.any():
        raise InputError(
            "No entry of the dictionary is in the defining vocabulary. "
            "List headwords in --vocabulary, or give --size."
        )
    significance = _significance(entries, keys, counts)
    if cleaned:
        dictionary, origins = with_rare_senses_aside(dictionary, is_node, settings.building)
        keys, significance = list(dictionary.keys), significance[origins]
        is_node = np.append(is_node, np.zeros(len(origins) - len(is_node), bool))
    alphabetical = np.array(sorted(range(len(keys)), key=keys.__getitem__))
    nodes_first = alphabetical[np.argsort(~is_node[alphabetical], kind="stable")]
    lexicon = Lexicon(dictionary.reordered(nodes_first), int(is_node.sum()), settings.reading)
    say(progress, "Linking definitions")
    definitions = Definitions(lexicon)
    # Strays leave only the units of nodes, and no reading of a word depends on those.
    linked = without_strays(definitions, settings.building) if cleaned else lexicon.index.dictionary
    return link_network(linked, definitions, significance[nodes_first], tally)


def _default_counts(lexicon: Lexicon, dictionary: Dictionary) -> Counts:
    counts = wordfreq_counts(dictionary)
    if any(key in counts.words for key in dictionary.keys):
        return counts
    warn(
        f"No word counts fit this dictionary (language {dictionary.language!r}), so significance "
        "comes from its own text. Give --frequencies for better scores."
    )
    return own_counts(lexicon, dictionary)


def _listed(lexicon: Lexicon, vocabulary: Sequence[str]) -> list[int]:
    entries, missing = given_vocabulary(lexicon, vocabulary)
    if missing and entries:
        warn(
            f"The dictionary does not define {len(missing)} of the vocabulary's words: "
            f"{', '.join(missing[:10])}{', ...' if len(missing) > 10 else ''}"
        )
    return entries


def _significance(entries: Sequence[Entry], keys: Sequence[str], counts: Counts | None) -> Floats:
    """What an entry states, else §4.1."""
    stated = np.array([entry.significance for entry in entries], float)  # None becomes NaN
    for wrong in np.flatnonzero((stated < 0) | (stated > 1)).tolist():
        raise InputError(
            f"The entry {entries[wrong].headword!r} has :significance {stated[wrong]:g}; "
            "give a value from 0 to 1."
        )
    if counts is None:
        return stated
    counted = significance_of(keys, [entry.word_class for entry in entries], counts)
    return np.where(np.isnan(stated), counted, stated)
