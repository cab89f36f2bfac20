"""From what a user typed to the words of the graph."""

from collections.abc import Callable
from typing import NamedTuple

from kozima_graph.cypher.client import Client
from kozima_graph.cypher.records import NetworkRecord
from kozima_graph.engine.reading import Reader
from kozima_graph.errors import InputError, UnknownWordError, warn
from kozima_graph.language.text.spelling import is_acronym
from kozima_graph.language.text.tokens import normalise
from kozima_graph.model.network import Network
from kozima_graph.model.settings import DEFAULT_SETTINGS


class Found(NamedTuple):
    key: str
    has_nodes: bool
    """Whether the word has nodes. If not, it is an extra word."""
    node: str | None = None
    """The one node that was asked for by name."""


def find_words(
    client: Client, record: NetworkRecord, text: str, pulled: Callable[[], Network]
) -> list[Found]:
    """A node's name, a headword, or else the roots of a form, the likeliest first.

    Only the last needs the lexicon, and so a pull.
    """
    if not normalise(text):
        raise InputError("There is no word to show. Give one, such as red.")
    for row in client.read("inspect.key_of_node", network=record.name, name=text.strip()):
        return [Found(row["key"], has_nodes=True, node=text.strip())]
    key = record.key(text)
    acronym = [text.strip()] if is_acronym(text.strip()) else []
    if found := _in_graph(client, record, acronym) or _in_graph(client, record, [key]):
        return found
    reader = Reader(pulled(), DEFAULT_SETTINGS.reading)
    reading = reader.read(text)
    terms = [term for term in reading.terms if not reader.is_function_word(term)] or reading.terms
    is_one_word = " " not in key or len(reading.terms) == 1
    entries = [
        entry
        for term in (terms if is_one_word else ())
        for entry, _ in sorted(term.readings, key=lambda pair: pair[::-1], reverse=True)
    ]
    dictionary = reader.network.dictionary
    roots = dict.fromkeys(dictionary.keys[entry] for entry in entries)
    filed = dict.fromkeys(record.key(dictionary.headwords[entry]) for entry in entries)
    if found := _in_graph(client, record, [*roots]) or _in_graph(client, record, [*filed]):
        named = " or ".join(repr(word.key) for word in found)
        warn(f"{text!r} is {'guessed to be' if reading.doubtful else 'read as'} {named}.")
        return found
    raise _unknown(text, record.name, reader.suggestions(key))


def _in_graph(client: Client, record: NetworkRecord, keys: list[str]) -> list[Found]:
    return [
        Found(key, row["nodes"])
        for key in keys
        for row in client.read(
            "inspect.kinds", network=record.name, revision=record.revision, word=key
        )
        if row["nodes"] or row["extra_words"]
    ]


def _unknown(text: str, network: str, suggestions: list[str]) -> UnknownWordError:
    fix = (
        f"Did you mean {' or '.join(suggestions)}?" if suggestions else "Give one of its headwords."
    )
    message = f"The network {network!r} has no word {text[:60]!r}. {fix}"
    return UnknownWordError(message, [text], suggestions)
