"""`define`: the senses of a word, as the dictionary lists them."""

from collections.abc import Iterable
from typing import NamedTuple

from kozima_graph.engine.reading import Reader
from kozima_graph.errors import InputError, UnknownWordError
from kozima_graph.model.glosseme import UNDEFINED_CLASS
from kozima_graph.model.network import labels_in
from kozima_graph.model.rows import result_row


@result_row
class DefinedSense(NamedTuple):
    """One sense of one word."""

    word: str
    word_class: str
    rank: int
    """The sense's number among those of its word and word class, from 1."""
    id: str
    """What to give any command, in place of the word, to ask for this sense: `saw.n.02`."""
    sense: str
    """The id that its dictionary gives the sense, such as `saw%1:06:00::`; it may be empty."""
    definition: str
    source: str
    """The name of its dictionary."""
    labels: tuple[str, ...]
    uses: int
    """How often the dictionary's tagged corpus has the sense."""
    node: str
    """The name of the sense's node. It is empty if the sense is an extra word."""
    synonyms: tuple[str, ...]
    """The other words that have the same meaning, in a network of meanings."""


def senses_of_word(reader: Reader, word: str) -> list[DefinedSense]:
    """The senses of a word: its own first, then those of the words of which it is a form."""
    reading, index = reader.usable(word), reader.lexicon.index
    if len(reading.terms) > 1:
        raise InputError(
            f"{word[:40]!r} is not a single word or a listed phrase. Give one word, or "
            "use `senses` for the words of a text."
        )
    reader.caveats(reading).warn()
    (term,) = reading.terms
    if term.senses:
        return _rows(reader, [(term.leading, sense) for sense, _ in term.senses])
    shares = dict(term.readings)
    if not reader.named(word):  # a capital or another spelling must hide no sense
        shares = dict.fromkeys(index.entries(term.text), 0.0) | shares
    ordered = sorted(shares, key=lambda entry: (index.keys[entry] != term.text, -shares[entry]))
    if senses := _senses(reader, ordered):
        return _rows(reader, senses)
    raise UnknownWordError(
        f"The dictionary uses {word[:40]!r} but does not define it. Try `near` for related words.",
        [word],
    )


def all_senses(reader: Reader) -> list[DefinedSense]:
    """Every sense of every word, in the order of the words' keys."""
    keys = reader.lexicon.index.keys
    return _rows(reader, _senses(reader, sorted(range(len(keys)), key=keys.__getitem__)))


def _senses(reader: Reader, words: Iterable[int]) -> list[tuple[int, int]]:
    index = reader.lexicon.index
    defined = (w for w in words if index.classes[w] != UNDEFINED_CLASS and index.units(w))
    return [(word, sense) for word in defined for sense in index.words.senses(word)]


def _rows(reader: Reader, senses: list[tuple[int, int]]) -> list[DefinedSense]:
    network, rows = reader.network, []
    words, dictionary = network.words, network.dictionary
    for word, sense in senses:
        headword, unit, entry = (
            words.headwords[word],
            words.sense_units.item(sense),
            words.sense_entries.item(sense),
        )
        others = dict.fromkeys(map(words.headwords.__getitem__, network.words_of(entry)))
        rows.append(
            DefinedSense(
                headword,
                words.word_classes[word],
                words.sense_ranks.item(sense),
                reader.lexicon.senses.name(word, sense),
                words.sense_ids[sense],
                dictionary.unit_definitions[unit],
                dictionary.sources[dictionary.unit_sources[unit]].name,
                labels_in(dictionary.unit_labels[unit]),
                words.sense_uses.item(sense),
                network.names[entry] if entry < network.node_count else "",
                tuple(other for other in others if other != headword),
            )
        )
    return rows
