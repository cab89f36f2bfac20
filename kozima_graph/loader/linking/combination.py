"""Several dictionaries as one Glossème."""

from collections import Counter
from collections.abc import Sequence
from functools import cache
from itertools import count
from typing import NamedTuple

from kozima_graph.errors import InputError
from kozima_graph.language.text.spelling import Spelling, is_acronym
from kozima_graph.model.glosseme import (
    UNDEFINED_CLASS,
    UNKNOWN_CLASS,
    Entry,
    Glosseme,
    Reference,
    Source,
    Unit,
    record,
)

_SOURCE = Unit._fields.index("source")


class Part(NamedTuple):
    """A dictionary, every unit of which names one of its sources."""

    glosseme: Glosseme
    leads: bool = False
    """Whether its entries stay apart, and outweigh the other dictionaries' entries of a word."""


def named(glosseme: Glosseme, source: Source) -> Glosseme:
    """Give `source` to the units that name none. What the file says of its terms fills gaps."""
    if all(unit.source for entry in glosseme.entries for unit in entry.units):
        return glosseme
    stated = next((one for one in glosseme.sources if not one.name), Source())
    source = source._replace(
        licence=source.licence or stated.licence, credit=source.credit or stated.credit
    )
    others = tuple(one for one in glosseme.sources if one.name not in ("", source.name))
    return _renamed(glosseme, {"": source.name})._replace(sources=(*others, source))


def combined(parts: Sequence[Part], language: str | None) -> Glosseme:
    """Entries of one word and class merge, with their units in the order of the parts.

    A sense that an earlier dictionary has, by its id or its very words, counts once.
    """
    language = next(filter(None, (language, *(part.glosseme.language for part in parts))), None)
    for part in parts:
        if part.glosseme.language not in (None, language):
            raise InputError(
                f"{part.glosseme.sources[0].name} is in {part.glosseme.language!r}, and the "
                f"network in {language!r}. A network has one language: build that one on its own."
            )
    if len(parts) == 1:
        return parts[0].glosseme._replace(language=language)
    by_meaning = any(part.glosseme.by_meaning for part in parts if not part.leads)
    merged = _Merger(Spelling(language or "en"))
    for part in parts:
        merged.add(part)
    every = [part.glosseme for part in parts]
    return Glosseme(
        merged.entries(),
        tuple(form for glosseme in every for form in glosseme.forms),
        language,
        tuple(merged.sources.values()),
        tuple(word for one in every for word in one.function_words),
        by_meaning=by_meaning,
    )


class _Merger:
    def __init__(self, spelling: Spelling) -> None:
        self._key = spelling.key
        self.sources: dict[str, Source] = {}
        self._leading: list[Entry] = []
        self._entries: list[Entry] = []
        self._places: dict[str, list[int]] = {}

    def entries(self) -> tuple[Entry, ...]:
        """A word that one dictionary only used is no longer undefined if another defines it."""
        leading = {self._key(entry.headword) for entry in self._leading}
        superseded = {
            place
            for key, places in self._places.items()
            for place in places
            if self._entries[place].word_class == UNDEFINED_CLASS
            and (len(places) > 1 or key in leading)
        }
        kept = (entry for place, entry in enumerate(self._entries) if place not in superseded)
        return (*self._leading, *kept)

    def add(self, part: Part) -> None:
        glosseme = self._under_free_names(part.glosseme)
        if self._entries:
            glosseme = self._with_own_meanings(glosseme, part.leads)
        if part.leads:
            self._leading += map(self._outweighing, glosseme.entries)
            return
        earlier = len(self._entries)  # a dictionary's own entries stay as it has them
        shouts = all(entry.headword == entry.headword.upper() for entry in glosseme.entries)
        repeated: Counter[tuple[str, str]] = Counter()
        names = self._names() if _writes_names(glosseme.entries) else set()
        units: Counter[str] = Counter()
        for entry in glosseme.entries:
            places = self._places.setdefault(self._key(entry.headword), [])
            units.update([unit.source for unit in entry.units])
            kin = [
                place
                for place in places
                if place < earlier
                and not (place in names and entry.headword.islower())
                and (
                    shouts
                    or is_acronym(self._entries[place].headword) == is_acronym(entry.headword)
                )
            ]
            place = self._match(entry, kin)
            if place is None:
                places.append(len(self._entries))
                self._entries.append(entry)
            else:
                self._entries[place] = _merged(self._entries[place], entry, repeated)
        for (name, older), times in repeated.items():
            if 2 * times > units[name]:
                joins = self.sources[older].joins or older
                self.sources[name] = self.sources[name]._replace(joins=joins)

    def _names(self) -> set[int]:
        """The places of the entries so far that are names. `Teach` is no sense of `teach`."""
        if not _writes_names(self._entries):
            return set()
        return {at for at, entry in enumerate(self._entries) if entry.headword[:1].isupper()}

    def _with_own_meanings(self, glosseme: Glosseme, leads: bool) -> Glosseme:
        """The dictionary with ids for its meanings that no earlier dictionary uses for others.

        A meaning that has a sense of an earlier dictionary takes that sense's id.
        """
        ids: dict[str, str] = {}
        for entry in () if leads else glosseme.entries:
            if any(unit.meaning for unit in entry.units):
                older = (
                    self._entries[at] for at in self._places.get(self._key(entry.headword), ())
                )
                known = {
                    m: u.meaning for one in older for u in one.units if u.meaning for m in _marks(u)
                }
                for unit in entry.units:
                    for mark in filter(known.__contains__, _marks(unit)):
                        ids.setdefault(unit.meaning, known[mark])
        prefix = f"{len(self.sources)} "

        @cache
        def renamed(references: tuple[Reference, ...]) -> tuple[Reference, ...]:
            return tuple(
                [
                    record(Reference, (phrase, ids.get(old) or prefix + old, *rest))
                    for phrase, old, *rest in references
                ]
            )

        def changed(unit: Unit) -> Unit:
            meaning = unit.meaning and (ids.get(unit.meaning) or prefix + unit.meaning)
            return unit._replace(meaning=meaning, references=renamed(unit.references))

        entries = tuple(
            entry._replace(units=tuple(map(changed, entry.units)))
            if any(unit.meaning for unit in entry.units)
            else entry
            for entry in glosseme.entries
        )
        return glosseme._replace(entries=entries)

    def _under_free_names(self, glosseme: Glosseme) -> Glosseme:
        names = {}
        for source in glosseme.sources:
            tried = (f"{source.name} ({n})" if n > 1 else source.name for n in count(1))
            name = names[source.name] = next(name for name in tried if name not in self.sources)
            self.sources[name] = source._replace(
                name=name, joins=source.joins and names.get(source.joins, "")
            )
        return _renamed(glosseme, {old: new for old, new in names.items() if old != new})

    def _match(self, entry: Entry, places: list[int]) -> int | None:
        """The entry of its class, spelt alike if there is one. No class goes to the commonest."""
        fitting = [
            place
            for place in places
            if (known := self._entries[place].word_class) != UNDEFINED_CLASS
            and (known == entry.word_class or UNKNOWN_CLASS in (known, entry.word_class))
        ]

        def fit(place: int) -> tuple[bool, bool, int, int]:
            other = self._entries[place]
            return (
                other.word_class == entry.word_class,
                other.headword == entry.headword,
                _uses(other),
                len(other.units),
            )

        return fitting[0] if len(fitting) == 1 else max(fitting, key=fit, default=None)

    def _outweighing(self, entry: Entry) -> Entry:
        """The entry, with more uses than all the older entries of its word have together."""
        older = [self._entries[at] for at in self._places.get(self._key(entry.headword), ())]
        older = [other for other in older if other.word_class != UNDEFINED_CLASS]
        if not older or not entry.units:
            return entry
        uses = max(entry.units[0].uses, 2 * sum(map(_uses, older)) + len(older))
        unknown = entry.word_class == UNKNOWN_CLASS
        return entry._replace(
            word_class=max(older, key=_uses).word_class if unknown else entry.word_class,
            units=(entry.units[0]._replace(uses=uses), *entry.units[1:]),
        )


def _writes_names(entries: Sequence[Entry]) -> bool:
    """Whether a capital marks a name: some of the headwords have one, and most have none."""
    return 0 < sum(entry.headword[:1].isupper() for entry in entries) < len(entries) / 2


def _merged(entry: Entry, later: Entry, repeated: Counter[tuple[str, str]]) -> Entry:
    """`repeated` counts the senses that one source has after another."""
    units = list(entry.units)
    known = {mark: at for at, unit in enumerate(units) for mark in _marks(unit)}
    for unit in later.units:
        at = next((known[mark] for mark in _marks(unit) if mark in known), None)
        if at is None:
            units.append(unit)
        else:
            repeated[unit.source, units[at].source] += 1
            if unit.uses > units[at].uses:
                units[at] = units[at]._replace(uses=unit.uses)
    return Entry(
        later.headword if later.headword.islower() > entry.headword.islower() else entry.headword,
        later.word_class if entry.word_class == UNKNOWN_CLASS else entry.word_class,
        tuple(units),
        entry.extra and later.extra,
        later.significance if entry.significance is None else entry.significance,
    )


def _marks(unit: Unit) -> tuple[str, ...]:
    """What tells a sense. An id such as `1` is no name beyond its own file."""
    words = (unit.definition or " ".join((unit.head, *unit.dets))).lower().rstrip(". ")
    return (unit.sense, words) if "%" in unit.sense or ":" in unit.sense else (words,)


def _uses(entry: Entry) -> int:
    return sum(unit.uses for unit in entry.units)


def _renamed(glosseme: Glosseme, names: dict[str, str]) -> Glosseme:
    if not names:
        return glosseme
    entries = []
    for headword, word_class, units, extra, significance in glosseme.entries:
        renamed = [
            record(Unit, (*u[:_SOURCE], names.get(u.source, u.source), *u[_SOURCE + 1 :]))
            for u in units
        ]
        entries.append(record(Entry, (headword, word_class, tuple(renamed), extra, significance)))
    return glosseme._replace(entries=tuple(entries))
