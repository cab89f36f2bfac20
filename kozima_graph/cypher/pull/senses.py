"""The words of a network of meanings, gathered from its KozimaSense nodes."""

from concurrent.futures import Executor
from operator import eq
from typing import Any

import numpy as np

from kozima_graph.cypher.client import NO_LIMIT, Client
from kozima_graph.cypher.pull.values import (
    Columns,
    Owner,
    counts,
    joined,
    numbers,
    places,
    texts,
    weights,
)
from kozima_graph.cypher.records import NetworkRecord
from kozima_graph.model.network import (
    Floats,
    Integers,
    Network,
    Strings,
    Words,
    in_order_of,
    owners_of,
    ranks_in,
    starts_of,
)

MEANINGS_AT_ONCE = 2500


def read_senses(client: Client, ids: list[str], pool: Executor) -> Columns:
    """The senses of the entries that have those element ids. `entry` is a place among the ids."""

    def read_page(first: int) -> Columns:
        some = ids[first : first + MEANINGS_AT_ONCE]
        (page,) = client.read("export.senses", ids=some, timeout=NO_LIMIT)
        return page | {"entry": [first + at for at in page["entry"]]}

    return joined(pool.map(read_page, range(0, len(ids), MEANINGS_AT_ONCE)))


def words_of(network: Network, record: NetworkRecord, senses: Columns, unit_ranks: Floats) -> Words:
    """The table of words. `unit_ranks` are the ranks that the nodes' units have in the graph.

    A sense needs only a headword, and takes the rest from its meaning or from its word's other
    senses.
    """
    dictionary = network.dictionary
    units = _with_own_senses(network, senses, _units(network, senses, unit_ranks))
    entries = np.array(senses["entry"], np.int64)

    def owner(at: int) -> str:
        return f"a sense of the meaning {dictionary.headwords[entries[at]]!r}"

    headwords = texts(senses["headword"], "headword", owner)
    keys = texts(senses["key"], "key", owner, lambda at: record.key(headwords[at]))
    classes = texts(
        senses["word_class"], "word_class", owner, lambda at: dictionary.word_classes[entries[at]]
    )
    words, firsts = _words(
        list(zip(keys, headwords, classes, strict=True)), senses["word_position"]
    )

    significance = _significance(network, senses, keys, words, firsts, owner)
    has_node = np.bincount(words, entries < network.node_count) > 0
    word_order = in_order_of(map(keys.__getitem__, firsts.tolist()), has_node)
    words, firsts = np.argsort(word_order)[words], firsts[word_order]
    order = np.lexsort((places(senses["position"]), words))
    return Words(
        headwords=Strings.of(headwords).take(firsts),
        keys=Strings.of(keys).take(firsts),
        word_classes=Strings.of(classes).take(firsts),
        significance=significance[word_order],
        sense_starts=starts_of(np.bincount(words)),
        sense_entries=entries[order],
        sense_units=units[order],
        sense_ids=Strings.of(texts(senses["sense"], "sense", owner, lambda _: "")).take(order),
        sense_uses=counts(senses["uses"], "uses", owner)[order],
        sense_weights=weights(senses["weight"], owner)[order],
        sense_ranks=_filled(counts(senses["rank"], "rank", owner)[order], words[order]),
    )


def _units(network: Network, senses: Columns, unit_ranks: Floats) -> Integers:
    """The unit that each sense names; else the first of its meaning, or -1 if that has none."""
    starts = network.dictionary.unit_starts
    owners = owners_of(starts)
    stated = np.where(np.isinf(unit_ranks), np.nan, unit_ranks)  # no sense can name a missing rank
    ranks = np.append(stated, ranks_in(owners)[len(unit_ranks) :])
    named = zip(owners.tolist(), ranks.tolist(), strict=True)
    unit_of = dict(zip(named, range(len(owners)), strict=True))
    entries = np.array(senses["entry"], np.int64)
    firsts = np.where(np.diff(starts) > 0, starts[:-1], -1)[entries].tolist()
    wanted = zip(senses["entry"], places(senses["unit"]).tolist(), strict=True)
    return np.fromiter(map(unit_of.get, wanted, firsts), np.int64)


def _with_own_senses(network: Network, senses: Columns, units: Integers) -> Integers:
    """Add a sense of its own headword to each unit or meaning that has none, and give all units."""
    dictionary = network.dictionary
    starts = dictionary.unit_starts
    unnamed = np.setdiff1d(np.arange(starts[-1]), units)
    bare = np.setdiff1d(np.flatnonzero(np.diff(starts) == 0), senses["entry"])
    entries, added = np.append(owners_of(starts)[unnamed], bare), [*unnamed, *[-1] * len(bare)]
    known: Columns = {
        "entry": entries.tolist(),
        "headword": list(dictionary.headwords.take(entries)),
        "key": list(dictionary.keys.take(entries)),
        "sense": [*dictionary.unit_senses.take(unnamed), *[""] * len(bare)],
        "uses": [*dictionary.unit_uses[unnamed].tolist(), *[0] * len(bare)],
    }
    for field, values in senses.items():
        values += known.get(field, [None] * len(entries))
    return np.append(units, np.array(added, np.int64))


def _words(spellings: list[tuple[str, ...]], positions: list[Any]) -> tuple[Integers, Integers]:
    """The word of each sense, and one sense of each word. Words are in the order of loading.

    A sense that has no position joins the first word of its spelling and class.
    """
    numbers: dict[tuple[Any, ...], int] = {}
    earliest: dict[tuple[str, ...], float] = {}
    words, loaded = np.empty(len(spellings), np.int64), places(positions)
    order = np.argsort(loaded, kind="stable")
    for at, position in zip(order.tolist(), loaded[order].tolist(), strict=True):
        first = earliest.setdefault(spellings[at], position)
        word = spellings[at], first if position == np.inf else position
        words[at] = numbers.setdefault(word, len(numbers))
    return words, order[np.unique(words[order], return_index=True)[1]]


def _significance(
    network: Network,
    senses: Columns,
    keys: list[str],
    words: Integers,
    firsts: Integers,
    owner: Owner,
) -> Floats:
    """Each word's significance, on which its senses should agree. If not, it has their mean.

    A sense that states none has that of its meaning. That counts only if the meaning is shown under
    the word, or if no other sense of the word has a say.
    """
    entries, given = np.array(senses["entry"], np.int64), senses["significance"]
    is_stated = np.array([value is not None for value in given])
    stated = numbers([value or 0 for value in given], "significance", owner, 1)
    values = np.where(is_stated, stated, network.significance[entries])
    has_say = is_stated | np.fromiter(map(eq, keys, network.dictionary.keys.take(entries)), bool)
    has_say |= (np.bincount(words, has_say) == 0)[words]
    differences = np.bincount(words, has_say * (values - values[firsts[words]]))
    means: Floats = values[firsts] + differences / np.bincount(words, has_say)  # exact if all agree
    return np.clip(means, 0, 1)


def _filled(ranks: Integers, words: Integers) -> Integers:
    """The ranks, in which each 0 becomes the next that is free in its word."""
    highest, missing = np.zeros(len(words), np.int64), np.flatnonzero(ranks == 0)
    np.maximum.at(highest, words, ranks)
    ranks[missing] = highest[words[missing]] + ranks_in(words[missing])
    return ranks
