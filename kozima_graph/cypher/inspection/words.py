"""From what a user typed to the meanings in the graph."""

from collections.abc import Callable
from typing import NamedTuple

from kozima_graph.cypher.client import Client, Rows
from kozima_graph.cypher.records import NetworkRecord
from kozima_graph.engine.reading import Reader
from kozima_graph.errors import InputError, UnknownWordError, warn
from kozima_graph.language.lookup.terms import Term
from kozima_graph.language.text.tokens import normalise
from kozima_graph.model.network import Network
from kozima_graph.model.settings import DEFAULT_SETTINGS


class Found(NamedTuple):
    word: str
    """What the queries take for it: a key, or the name of a sense or of a meaning."""
    meanings: Rows
    """The rows of the query `inspect.meanings`."""


def find_words(
    client: Client, record: NetworkRecord, text: str, pulled: Callable[[], Network]
) -> list[Found]:
    """The name of a sense or a node, a word, or else the roots of a form, the likeliest first.

    Only the last needs the lexicon, and so a pull.
    """
    if not normalise(text):
        raise InputError("There is no word to show. Give one, such as red.")
    key = record.key(text)
    if found := _in_graph(client, record, [text.strip()]) or _in_graph(client, record, [key]):
        return found
    reader = Reader(pulled(), DEFAULT_SETTINGS.reading)
    reading = reader.read(text)
    if (named := reader.named(text)) and named.entries and not reading.doubtful:
        names = _names(reader.network, named)
        if found := _in_graph(client, record, names):
            return found
    terms = [term for term in reading.terms if not reader.is_function_word(term)] or reading.terms
    is_one_word = " " not in key or len(reading.terms) == 1
    entries = [
        entry
        for term in (terms if is_one_word else ())
        for entry, _ in sorted(term.readings, key=lambda pair: pair[::-1], reverse=True)
    ]
    words = reader.network.words
    roots = dict.fromkeys(words.keys[entry] for entry in entries)
    filed = dict.fromkeys(record.key(words.headwords[entry]) for entry in entries)
    if found := _in_graph(client, record, [*roots]) or _in_graph(client, record, [*filed]):
        meant = " or ".join(repr(one.word) for one in found)
        warn(f"{text!r} is {'guessed to be' if reading.doubtful else 'read as'} {meant}.")
        return found
    raise _unknown(text, record.name, reader.suggestions(key))


def _names(network: Network, sense: Term) -> list[str]:
    """The name of the meaning that a named sense has; or its key, where the graph has no name."""
    words = network.words
    first = sense.senses[0][0] if sense.senses else words.senses(sense.leading)[0]
    return [network.name_of(words.sense_entries.item(first)) or words.keys[sense.leading]]


def _in_graph(client: Client, record: NetworkRecord, words: list[str]) -> list[Found]:
    found = (Found(w, client.read("inspect.meanings", network=record.name, word=w)) for w in words)
    return [one for one in found if one.meanings]


def _unknown(text: str, network: str, suggestions: list[str]) -> UnknownWordError:
    fix = (
        f"Did you mean {' or '.join(suggestions)}?" if suggestions else "Give one of its headwords."
    )
    message = f"The network {network!r} has no word {text[:60]!r}. {fix}"
    return UnknownWordError(message, [text], suggestions)
