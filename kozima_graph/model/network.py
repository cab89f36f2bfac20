"""Paradigme (§3.2) as plain columns: the one value that the loader, Neo4j and the engine share."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, fields, replace
from itertools import chain, islice, pairwise
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from kozima_graph.model.glosseme import STRETCH, Source
from kozima_graph.once import once

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]

PART_SEPARATOR = " | "
LABEL_SEPARATOR = "\t"

_SHORT = 16  # bytes; shorter strings are quicker to copy letter by letter than in slices
_PER_BYTE = 4099  # in a string's checksum, so that strings of other lengths seldom share it
_STRINGS_AT_ONCE = 1 << 14  # one emoji makes Python hold all of a joined text in 4 bytes a letter


@dataclass(frozen=True, eq=False)
class Strings:
    """A list of strings in two arrays, so that it can be memory-mapped and read in part."""

    utf8: NDArray[np.uint8]
    """The strings, each followed by a NUL."""
    starts: Integers

    @classmethod
    def of(cls, strings: Iterable[str]) -> Self:
        strings, pieces = iter(strings), []
        while some := list(islice(strings, _STRINGS_AT_ONCE)):
            text = "\0".join([*some, ""])
            if text.count("\0") > len(some):
                text = "".join([string.replace("\0", " ") + "\0" for string in some])
            pieces.append(text.encode(errors="replace"))
        utf8 = np.frombuffer(b"".join(pieces), np.uint8)
        return cls(utf8, np.concatenate(([0], np.flatnonzero(utf8 == 0) + 1)))

    @classmethod
    def blank(cls, count: int) -> Self:
        return cls(np.zeros(count, np.uint8), np.arange(count + 1))

    @property
    def is_ascii(self) -> bool:
        return bool(self.utf8.max(initial=0) < 128)

    def have(self, sign: str) -> NDArray[np.bool_]:
        """Whether each string has an ASCII sign in it."""
        places = np.searchsorted(self.starts, np.flatnonzero(self.utf8 == ord(sign)), "right") - 1
        return np.bincount(places, minlength=len(self)) > 0

    def place_of(self, string: str) -> int | None:
        """The first position at which the list has a string, or None."""
        return next(self.places_of(string), None)

    def places_of(self, string: str) -> Iterator[int]:
        """Each position at which the list has a string."""
        wanted = string.encode(errors="replace")
        mark = (sum(wanted) + _PER_BYTE * (len(wanted) + 1)) % (1 << 16)
        places = np.flatnonzero(self._marks == mark).tolist()
        return (at for at in places if self[at].encode() == wanted)

    @once
    def _marks(self) -> NDArray[np.uint16]:
        """A checksum of each string, so that a search compares only a few."""
        sums = np.add.reduceat(self.utf8, self.starts[:-1], dtype=np.uint16)
        marks: NDArray[np.uint16] = sums + (_PER_BYTE * np.diff(self.starts)).astype(np.uint16)
        return marks

    def __getstate__(self) -> dict[str, Any]:
        return {"utf8": self.utf8, "starts": self.starts}

    def __len__(self) -> int:
        return len(self.starts) - 1

    def __getitem__(self, index: int) -> str:
        start = self.starts.item
        return self.utf8[start(index) : start(index + 1) - 1].tobytes().decode()

    def __iter__(self) -> Iterator[str]:
        cuts = [*self.starts[:-1:_STRINGS_AT_ONCE].tolist(), len(self.utf8)]
        pieces = (self.utf8[first:end].tobytes().decode() for first, end in pairwise(cuts))
        return chain.from_iterable(piece.split("\0")[:-1] for piece in pieces)

    def __add__(self, other: "Strings") -> "Strings":
        return Strings(
            np.concatenate([self.utf8, other.utf8]), _continued(self.starts, other.starts)
        )

    def take(self, indices: Integers) -> Self:
        """The strings at those positions, in that order."""
        if len(indices) > _STRINGS_AT_ONCE:  # the work needs many times the result's memory
            parts = np.array_split(indices, len(indices) // _STRINGS_AT_ONCE + 1)
            letters = np.concatenate([self.take(part).utf8 for part in parts])
            return type(self)(letters, starts_of(np.diff(self.starts)[indices]))
        firsts, ends = self.starts[indices], self.starts[indices + 1]
        if (ends - firsts).sum() < _SHORT * len(indices):
            places, starts = ranges_of(self.starts, indices)
            return type(self)(self.utf8[places], starts)
        opens, closes = np.ones((2, len(indices)), bool)  # neighbours are copied as one run
        opens[1:] = closes[:-1] = firsts[1:] != ends[:-1]
        runs = map(slice, firsts[opens].tolist(), ends[closes].tolist())
        utf8 = b"".join(map(self.utf8.data.__getitem__, runs))
        return type(self)(np.frombuffer(utf8, np.uint8), starts_of(ends - firsts))


@dataclass(frozen=True, eq=False)
class Dictionary:
    """The nodes, then the extra words. In each half, the entries of one key stand together.

    In a network of meanings an entry is one meaning, and its headword is the word that it is shown
    under. In a network of the paper's shape an entry is a headword in one word class.
    """

    language: str
    headwords: Strings
    keys: Strings
    """The normalised headwords."""
    word_classes: Strings
    unit_starts: Integers
    """Entry i has the units from unit_starts[i] up to unit_starts[i + 1]."""
    unit_parts: Strings
    """The head-part, then the det-parts, with PART_SEPARATOR between them."""
    unit_definitions: Strings
    unit_uses: Integers
    unit_sources: NDArray[np.int32]
    """The dictionary of each unit, as a place in `sources`."""
    unit_senses: Strings
    unit_labels: Strings
    """The labels of each unit, with LABEL_SEPARATOR between them."""
    unit_origins: Strings
    """For each unit, the origins of its parts, with spaces between them."""
    unit_weights: Floats
    forms: Strings
    """Normalised form, root and word class, with tabs between them."""
    sources: tuple[Source, ...]
    function_words: Strings
    """The keys of the function words that no closed word class marks as such."""
    rules: int
    """The edition of the rules that made the keys. An opened network has today's."""

    def units(self, entry: int) -> range:
        return range(self.unit_starts[entry], self.unit_starts[entry + 1])

    def followed_by(self, other: "Dictionary") -> "Dictionary":
        """This dictionary with another's entries after its own. Both have the same sources.

        The entries of one key may then stand apart, until the result is reordered.
        """
        columns: dict[str, Any] = {}
        for name in (*_OF_ENTRIES, *_OF_UNITS):
            first, second = getattr(self, name), getattr(other, name)
            columns[name] = (
                first + second if isinstance(first, Strings) else np.append(first, second)
            )
        return replace(
            self,
            unit_starts=_continued(self.unit_starts, other.unit_starts),
            forms=Strings.of(sorted({*self.forms, *other.forms})),
            **columns,
        )

    def reordered(self, entries: Integers) -> "Dictionary":
        return self.regrouped(entries, *ranges_of(self.unit_starts, entries))

    def regrouped(self, entries: Integers, units: Integers, unit_starts: Integers) -> "Dictionary":
        """A dictionary of those entries and those units, where `unit_starts` says whose each is."""
        places = dict.fromkeys(_OF_ENTRIES, entries) | dict.fromkeys(_OF_UNITS, units)
        columns = {name: getattr(self, name).take(order) for name, order in places.items()}
        return replace(self, unit_starts=unit_starts, **columns)

    @property
    def pools(self) -> Integers:
        """For each source, the place of the one whose share it has: its own, or one it joins."""
        places = {source.name: place for place, source in enumerate(self.sources) if source.name}
        return np.array([places.get(one.joins, place) for place, one in enumerate(self.sources)])

    def shared_out(self, entries: Integers, weights: Floats) -> Floats:
        """The share of each unit of the entries in its entry, from weights in the same order.

        Each dictionary has its own share, however many units it divides that among.
        """
        units, starts = ranges_of(self.unit_starts, entries)
        pools = self.pools
        pool, owners = pools[self.unit_sources[units]], owners_of(starts)
        within = normalised(weights * self.unit_weights[units], owners * len(pools) + pool)
        return normalised(within * np.array([s.share for s in self.sources])[pool], owners)


_OF_ENTRIES = ("headwords", "keys", "word_classes")
_OF_UNITS = tuple(
    field.name
    for field in fields(Dictionary)
    if field.name.startswith("unit_") and field.name != "unit_starts"
)


@dataclass(frozen=True, eq=False)
class Words:
    """The words that can be looked up: each is a headword in one word class, with its senses.

    The words that lead to a node come first. In each half, those of one key stand together.
    """

    headwords: Strings
    keys: Strings
    word_classes: Strings
    significance: Floats
    sense_starts: Integers
    """Word i has the senses from sense_starts[i] up to sense_starts[i + 1], in order of rank."""
    sense_entries: Integers
    """The entry of the Dictionary that each sense leads to."""
    sense_units: Integers
    """The unit that defines each sense. It is -1 for the one sense of an entry with no units."""
    sense_ids: Strings
    """The id that its dictionary gives each sense, such as `saw%1:06:00::`."""
    sense_uses: Integers
    sense_weights: Floats
    sense_ranks: Integers
    """The number of each sense among those of its spelling and word class, as in saw.n.02."""

    @classmethod
    def of_entries(
        cls, dictionary: Dictionary, significance: Floats, *, whole: bool = False
    ) -> Self:
        """The words of a dictionary whose entries are words: each with its units as senses.

        An entry whose units all weigh 0 holds further senses of the entry of its key and class,
        unless every entry is to stay `whole`.
        """
        sizes = np.diff(dictionary.unit_starts)
        entries = owners_of(starts_of(np.maximum(sizes, 1)))
        units = np.full(len(entries), -1)
        units[sizes[entries] > 0] = np.arange(len(dictionary.unit_uses))
        words = cls(
            dictionary.headwords,
            dictionary.keys,
            dictionary.word_classes,
            significance,
            starts_of(np.maximum(sizes, 1)),
            entries,
            units,
            dictionary.unit_senses,
            np.append(dictionary.unit_uses, 0)[units],
            np.append(dictionary.unit_weights, 1)[units],
            ranks_in(entries),
        )
        if not sizes.all():
            words = replace(words, sense_ids=(words.sense_ids + Strings.blank(1)).take(
                np.where(units < 0, len(dictionary.unit_uses), units)
            ))  # fmt: skip
        weightless = np.bincount(entries, words.sense_weights, len(sizes)) == 0
        return words._with_senses_of(weightless) if weightless.any() and not whole else words

    def _with_senses_of(self, weightless: NDArray[np.bool_]) -> Self:
        """The words without those that weigh nothing, whose senses go to their homonyms."""
        names = list(zip(self.keys, self.word_classes, strict=True))
        homonyms = {names[word]: word for word in np.flatnonzero(~weightless)[::-1].tolist()}
        heirs = np.arange(len(names))
        for word in np.flatnonzero(weightless).tolist():
            heirs[word] = homonyms.get(names[word], word)
        owners = heirs[owners_of(self.sense_starts)]
        kept, sizes = np.unique(owners, return_counts=True)
        words = self.regrouped(kept, np.argsort(owners, kind="stable"), starts_of(sizes))
        return replace(words, sense_ranks=ranks_in(owners_of(words.sense_starts)))

    def __len__(self) -> int:
        return len(self.keys)

    def senses(self, word: int) -> range:
        return range(self.sense_starts.item(word), self.sense_starts.item(word + 1))

    def have_nodes(self, node_count: int) -> NDArray[np.bool_]:
        """Whether each word has a sense that leads to one of the first `node_count` entries."""
        owners = owners_of(self.sense_starts)[self.sense_entries < node_count]
        return np.bincount(owners, minlength=len(self)) > 0

    def regrouped(self, words: Integers, senses: Integers, sense_starts: Integers) -> Self:
        """A table of those words and those senses, where `sense_starts` says whose each is."""
        columns = {
            field.name: getattr(self, field.name).take(
                senses if field.name.startswith("sense_") else words
            )
            for field in fields(self)
            if field.name != "sense_starts"
        }
        return replace(self, sense_starts=sense_starts, **columns)

    def renumbered(self, entries: Integers, units: Integers, node_count: int) -> Self:
        """The table for a dictionary in which entry i is now entries[i], and unit j units[j].

        A sense whose entry or unit is now -1 goes, and so does a word that has no other sense.
        """
        moved = replace(
            self, sense_entries=entries[self.sense_entries], sense_units=units[self.sense_units]
        )
        stays = (moved.sense_entries >= 0) & (moved.sense_units >= 0)
        owners = owners_of(self.sense_starts)
        sizes = np.bincount(owners[stays], minlength=len(self))
        has_node = np.bincount(owners, stays & (moved.sense_entries < node_count), len(self)) > 0
        words = in_order_of(self.keys, has_node)
        words = words[sizes[words] > 0]
        senses, _ = ranges_of(self.sense_starts, words)
        return moved.regrouped(words, senses[stays[senses]], starts_of(sizes[words]))


@dataclass(frozen=True, eq=False)
class References:
    """The phrases of some units, each with the entry that it means there."""

    starts: Integers
    """Unit j has the references from starts[j] up to starts[j + 1]."""
    targets: NDArray[np.int32]
    phrases: Strings
    origins: NDArray[np.uint8]
    """The origin of each reference, as a place in ORIGINS."""
    in_head: NDArray[np.bool_]

    def of_units(self, units: Integers) -> "References":
        return self._taken(*ranges_of(self.starts, units))

    def where(self, wanted: NDArray[np.bool_]) -> "References":
        """The same units, with only the wanted references."""
        return self._taken(np.flatnonzero(wanted), starts_of(wanted)[self.starts])

    def _taken(self, places: Integers, starts: Integers) -> "References":
        columns = self.targets, self.phrases, self.origins, self.in_head
        targets, phrases, origins, in_head = (column.take(places) for column in columns)
        return References(starts, targets, phrases, origins, in_head)  # type: ignore[arg-type]


@dataclass(frozen=True, eq=False)
class Meanings:
    """What a network of meanings has, and one of the paper's shape has no need of."""

    words: Words
    references: References
    """Those of every unit, to nodes and to extra words. The links are made from some of them."""
    extra_names: Strings
    """The name of each extra word. It has the form of a node's name."""


@dataclass(frozen=True, eq=False)
class Network:
    """The first `node_count` entries of the dictionary are nodes; the rest are extra words."""

    dictionary: Dictionary
    significance: Floats
    """The significance s of every entry (§4.1)."""
    names: Strings
    """The name of each node: red_1, red_2 and so on."""
    unit_thickness: Floats
    """The thickness h of each unit of the nodes."""
    link_starts: Integers
    """Unit j has the links from link_starts[j] up to link_starts[j + 1]."""
    link_targets: NDArray[np.int32]
    link_thickness: Floats
    """The thickness t of each link in its référant."""
    link_refere_thickness: Floats
    """The thickness t′ of the same link in the référé, where it is walked backwards."""
    link_in_head: NDArray[np.bool_]
    link_origins: NDArray[np.uint8]
    """The origin of each link, as a place in ORIGINS."""
    link_phrases: Strings
    """The words of its unit that made each link. They are empty if they were not recorded."""
    meanings: Meanings | None = None
    """It is None if the network has the paper's shape, in which a node is a word."""

    def __getstate__(self) -> dict[str, Any]:
        return {field.name: getattr(self, field.name) for field in fields(self)}

    @once
    def words(self) -> Words:
        if self.meanings:
            return self.meanings.words
        return Words.of_entries(self.dictionary, self.significance)

    def words_of(self, entry: int) -> list[int]:
        """The places in `words` of the words that lead to an entry."""
        starts, words = self._words_by_entry
        found: list[int] = words[starts.item(entry) : starts.item(entry + 1)].tolist()
        return list(dict.fromkeys(found))

    @once
    def _words_by_entry(self) -> tuple[Integers, Integers]:
        entries = self.words.sense_entries
        starts = starts_of(np.bincount(entries, minlength=len(self.significance)))
        return starts, owners_of(self.words.sense_starts)[np.argsort(entries, kind="stable")]

    def name_of(self, entry: int) -> str:
        """The name of a node or an extra word. In the paper's shape, an extra word has none."""
        if entry < self.node_count:
            return self.names[entry]
        return self.meanings.extra_names[entry - self.node_count] if self.meanings else ""

    @property
    def node_count(self) -> int:
        return len(self.names)

    @property
    def link_count(self) -> int:
        return len(self.link_targets)

    @property
    def unit_starts(self) -> Integers:
        """Where the units of each node start, and where those of the last node end."""
        return self.dictionary.unit_starts[: self.node_count + 1]

    def nodes_only(self) -> "Network":
        """The network without its extra words, or the forms that lead only to those."""
        count, meanings = self.node_count, self.meanings
        nodes = self.dictionary.reordered(np.arange(count))
        if meanings:
            entries, units = (
                np.arange(len(self.significance)),
                np.arange(self.dictionary.unit_starts[-1]),
            )
            entries[count:] = units[len(self.unit_thickness) :] = -1
            references = meanings.references.of_units(units[units >= 0])
            meanings = Meanings(
                meanings.words.renumbered(entries, units, count),
                references.where(references.targets < count),
                Strings.blank(0),
            )
        keys = set(meanings.words.keys if meanings else nodes.keys)
        forms = Strings.of(line for line in nodes.forms if line.split("\t")[1] in keys)
        return replace(
            self,
            dictionary=replace(nodes, forms=forms),
            significance=self.significance[:count],
            meanings=meanings,
        )


def in_order_of(keys: Iterable[str], is_first: NDArray[np.bool_]) -> Integers:
    """The places for which `is_first` holds and then the others, each in the order of the keys."""
    listed = list(keys)
    alphabetical = np.array(sorted(range(len(listed)), key=listed.__getitem__), np.int64)
    return alphabetical[np.argsort(~is_first[alphabetical], kind="stable")]


def labels_in(text: str) -> tuple[str, ...]:
    return tuple(text.split(LABEL_SEPARATOR)) if text else ()


def stretches_of_part(part: str, origin: str) -> Iterable[tuple[str, str]]:
    """The text and the origin of each stretch of one part."""
    if STRETCH not in origin:
        return ((part, origin),)
    kinds = origin.split(STRETCH)
    return zip(map(str.strip, part.split(STRETCH, len(kinds) - 1)), kinds, strict=False)


def starts_of(sizes: Iterable[int] | Integers | NDArray[np.bool_]) -> Integers:
    """Where each of a run of groups starts, and where the last one ends."""
    counts = sizes if isinstance(sizes, np.ndarray) else np.fromiter(sizes, np.int64)
    return np.concatenate(([0], np.cumsum(counts, dtype=np.int64)))


def _continued(starts: Integers, later: Integers) -> Integers:
    return np.concatenate([starts, starts[-1] + later[1:]])


def owners_of(starts: Integers | NDArray[np.int32]) -> Integers:
    """The group of each member: the inverse of `starts_of`."""
    return np.repeat(np.arange(len(starts) - 1), np.diff(starts))


def owner_of(starts: Integers, member: int) -> int:
    """The group of one member, as `owners_of` would give it."""
    return int(np.searchsorted(starts, member, "right")) - 1


def best_of(scores: Floats, starts: Integers) -> Integers:
    """The place of the first highest score in each group. No group may be empty."""
    if not len(scores):
        return np.zeros(0, np.int64)
    highest = np.repeat(np.maximum.reduceat(scores, starts[:-1]), np.diff(starts))
    leading = np.flatnonzero(scores == highest)
    return leading[np.searchsorted(leading, starts[:-1])]


def ranks_in(groups: Integers) -> Integers:
    """The place of each member in its group, from 1."""
    order = np.argsort(groups, kind="stable")
    ranks = np.empty_like(order)
    ranks[order] = 1 + np.arange(len(order)) - np.searchsorted(groups[order], groups[order])
    return ranks


def ranges_of(starts: Integers, groups: Integers | NDArray[np.int32]) -> tuple[Integers, Integers]:
    """The members of the given groups, one group after another, and where each group starts."""
    sizes = starts[groups + 1] - starts[groups]
    new_starts = starts_of(sizes)
    return np.arange(new_starts[-1]) + np.repeat(
        starts[groups] - new_starts[:-1], sizes
    ), new_starts


def normalised(values: Floats, groups: Integers | NDArray[np.int32]) -> Floats:
    """`values`, scaled to add up to 1 within each group; a group of zeros stays zero."""
    totals = np.bincount(groups, values)[groups]
    return np.divide(values, totals, out=np.zeros(len(values)), where=totals > 0)
