"""Score verbal fluency lists: their switches, clusters, repetitions and intrusions."""

import unicodedata
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise
from typing import TYPE_CHECKING, Any, NamedTuple

from kozima_graph.engine.core import Engine
from kozima_graph.engine.lists.bonds import Bonds
from kozima_graph.engine.lists.category import Category
from kozima_graph.errors import InputError, listed, warn
from kozima_graph.language.lookup.terms import GUESS
from kozima_graph.model.rows import result_row

if TYPE_CHECKING:
    from kozima_graph.files.tables.fluency_lists import Response

_LACKING = "not in the dictionary"


@result_row
class FluencyWord(NamedTuple):
    """One word of a person's list."""

    subject: Any
    position: int
    """Its place in the list, from 1."""
    word: str
    score: float | None
    """How close it is to the word before, within the category; None for a list's first word."""
    switch: bool
    """Whether it starts a new cluster. A list's first word is no switch."""
    cluster: int
    """The number of its cluster in the list, from 1."""
    reason: str
    """What holds its cluster together; empty if the word stands alone."""
    note: str
    """Whether it is a repetition, is outside the category, is misspelt or is unknown."""
    repetition: bool
    intrusion: bool
    list: Any
    """The list's number, as it was given; None if there is none."""
    category: str


@result_row
class FluencySummary(NamedTuple):
    """The usual figures for one list of one person."""

    subject: Any
    list: Any
    category: str
    words: int
    """All that were given, with the repetitions and the intrusions."""
    correct: int
    """Those that are neither repetitions nor intrusions."""
    switches: int
    mean_cluster_size: float
    """The words divided by the clusters, so that a lone word is a cluster of size 1."""
    repetitions: int
    intrusions: int
    unknown: int
    """The words that the dictionary lacks. They count as correct, so read them."""


def fluency_rows(
    engine: Engine, given: Any, name: str | None, encoding: str | None
) -> list[FluencyWord]:
    """A row for each word, in the order in which they were given."""
    from kozima_graph.files.tables.fluency_lists import read_responses

    responses = _of_category(read_responses(given, encoding), name)
    if not responses:
        raise InputError("There are no words to score. Give a table with the header subject,word.")
    lists = defaultdict[str, dict[tuple[Any, Any], list[int]]](dict)
    for at, one in enumerate(responses):
        lists[_title(one.category)].setdefault((one.subject, one.list), []).append(at)
    rows: dict[int, FluencyWord] = {}
    for own in lists.values():
        words = dict.fromkeys(responses[at].word for places in own.values() for at in places)
        category = Category(engine, list(words), responses[next(iter(own.values()))[0]].category)
        bonds = Bonds(engine, category)
        for places in own.values():
            scored = _scored(category, bonds, [responses[at] for at in places])
            rows.update(zip(places, scored, strict=True))
        if unknown := [word for word in words if _unknown(category, word)]:
            warn(f"Not in the dictionary, so their scores mean little: {listed(unknown)}")
    return [rows[at] for at in range(len(responses))]


def summaries(rows: Sequence[FluencyWord]) -> Iterator[FluencySummary]:
    lists = defaultdict[tuple[Any, Any, str], list[FluencyWord]](list)
    for row in rows:
        lists[row.subject, row.list, _title(row.category)].append(row)
    for own in lists.values():
        yield FluencySummary(
            own[0].subject,
            own[0].list,
            own[0].category,
            words=len(own),
            correct=sum(not (row.repetition or row.intrusion) for row in own),
            switches=own[-1].cluster - 1,
            mean_cluster_size=len(own) / own[-1].cluster,
            repetitions=sum(row.repetition for row in own),
            intrusions=sum(row.intrusion for row in own),
            unknown=sum(_LACKING in row.note for row in own),
        )


def _of_category(responses: list["Response"], name: str | None) -> list["Response"]:
    """A name chooses among the categories that the rows have; if they have none, it is theirs."""
    names = dict.fromkeys(one.category for one in responses if one.category)
    if not (name and names):
        return [one._replace(category=name) for one in responses] if name else responses
    if chosen := [one for one in responses if _title(one.category) == _title(name)]:
        return chosen
    raise InputError(f"No list has the category {name!r}. Give one of {listed(list(names))}.")


def _scored(category: Category, bonds: Bonds, own: list["Response"]) -> Iterator[FluencyWord]:
    """The rows of one list. If its category is one letter, that letter decides what is outside."""
    places = [category.places[one.word] for one in own]
    scores = [None, *(category.scores.item(a, b) for a, b in pairwise(places))]
    switches = [False, *(category.is_switch(a, b) for a, b in pairwise(places))]
    clusters, members = list(accumulate(switches, initial=1))[1:], defaultdict[int, list[int]](list)
    for cluster, place in zip(clusters, places, strict=True):
        members[cluster].append(place)
    reasons = {cluster: bonds.reason(some) for cluster, some in members.items()}
    firsts: dict[int, int] = {}
    for at, (one, place, cluster) in enumerate(zip(own, places, clusters, strict=True)):
        first, is_outside = firsts.setdefault(place, at), bool(category.is_outside[place])
        terms, letter = category.terms[one.word], _title(one.category)
        if len(letter) == 1 and letter.isascii():
            is_outside = not one.word.strip().casefold().startswith(letter)
        notes = (
            any(term.how == GUESS for term in terms)
            and f"taken for “{' '.join(map(category.headword, terms))}”",
            _unknown(category, one.word) and _LACKING,
            is_outside and "outside the category",
            first < at and f"repeats word {first + 1}",
        )
        yield FluencyWord(
            *(one.subject, at + 1, one.word, scores[at], switches[at], cluster, reasons[cluster]),
            *(
                "; ".join(note for note in notes if note),
                first < at,
                is_outside,
                one.list,
                one.category,
            ),
        )


def _title(category: str) -> str:
    """A category's name without what may differ by chance: `Animals.` is `animal`."""
    name = unicodedata.normalize("NFC", category).casefold().strip(" .:")
    return name.removesuffix("s") if len(name) > 3 else name


def _unknown(category: Category, word: str) -> bool:
    return not all(term.entries for term in category.terms[word])
