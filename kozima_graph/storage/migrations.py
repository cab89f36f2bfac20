"""Every earlier format, and every earlier edition of the reading rules, as today's values.

Whatever reads a snapshot, a graph or Glossème text passes it through here, and nothing else knows
what earlier releases wrote. The stored thing is never changed.

- Format 1 lacks sources, sense ids, labels, weights, origins and function words. They are empty.
- Editions 1 and 2 made a key by dropping case and Latin accents, so `año` and `ano` shared one.
  The entries get today's keys. Names, units, links and thicknesses stay as they are.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import chain, filterfalse, takewhile
from operator import eq
from typing import Any

import numpy as np

from kozima_graph.errors import NewerFormatError
from kozima_graph.language.languages.function_words import stop_words
from kozima_graph.language.text.spelling import Spelling
from kozima_graph.language.text.tokens import normalise, written_words
from kozima_graph.model.glosseme import RULES, UNDEFINED_CLASS, Form, Glosseme, Source
from kozima_graph.model.network import Integers, Network, Strings, ranges_of
from kozima_graph.storage.arrays import ArrayFile, Arrays

_FACTS_OF_FORMAT_1 = {"sources": [Source()._asdict()], "rules": 1, "wide": False}
_BUNDLED_IN_FORMAT_1 = ("wordnet-core", "wordnet", "wordnet-full")


def snapshot_contents(name: str, file: ArrayFile) -> tuple[Arrays, Mapping[str, Any]]:
    """The arrays and the facts of a snapshot, with those that its format lacks."""
    if file.version > 1:
        _check_rules(name, file.facts["rules"])
        return file.arrays, file.facts
    units, links = len(file.arrays["unit_uses"]), len(file.arrays["link_targets"])
    arrays: dict[str, Any] = {
        **file.arrays,
        "unit_sources": np.zeros(units, np.int32),
        "unit_weights": np.ones(units),
        "link_origins": np.zeros(links, np.uint8),
    }
    texts = dict.fromkeys(("unit_senses", "unit_labels", "unit_origins"), units)
    for column, count in (texts | {"function_words": 0}).items():
        blank = Strings.blank(count)
        arrays |= {f"{column}.utf8": blank.utf8, f"{column}.starts": blank.starts}
    return arrays, file.facts | _FACTS_OF_FORMAT_1


def graph_rules(name: str, properties: Mapping[str, Any]) -> int:
    """The edition that made a graph's keys, from the properties of its KozimaNetwork node."""
    rules: int = properties.get("rules", 1)
    _check_rules(f"The network {name!r}", rules)
    return rules


def graph_edition(name: str, recorded: int | None) -> int | None:
    """The edition of a bundled network in a graph. Format 1 recorded none, and had the first."""
    return recorded or (1 if name in _BUNDLED_IN_FORMAT_1 else None)


def key_function(language: str, rules: int) -> Callable[[str], str]:
    """The function from a headword to the key under which a graph of that edition files it."""
    return Spelling(language).key if rules == RULES else normalise


def migrated_network(network: Network) -> Network:
    """The network with today's keys. One that has them already is returned as it is."""
    old = network.dictionary
    if old.rules == RULES:
        return network
    entries = list(zip(old.headwords, old.word_classes, old.keys, strict=True))
    respelling = _Respelling(old.language, entries, old.unit_definitions)
    forms = respelling.forms(Form(*line.split("\t")) for line in old.forms)
    dictionary = replace(
        old,
        keys=Strings.of(respelling.keys),
        forms=Strings.of(sorted(set(map("\t".join, forms)))),
        function_words=Strings.of(respelling.function_words(old.function_words)),
        rules=RULES,
    )
    # The nodes of one key must stand together, and so must its extra words.
    groups: dict[tuple[bool, str], int] = {}
    group_of_entry = [
        groups.setdefault((entry < network.node_count, key), len(groups))
        for entry, key in enumerate(respelling.keys)
    ]
    network = replace(network, dictionary=dictionary)
    is_in_order = group_of_entry == sorted(group_of_entry)
    return network if is_in_order else _reordered(network, np.argsort(group_of_entry, stable=True))


def migrated_glosseme(name: str, glosseme: Glosseme, version: int) -> Glosseme:
    """Glossème text of that format version, ready to be built by today's rules."""
    _check_rules(name, glosseme.rules)
    if version > 1 and glosseme.rules == RULES:
        return glosseme
    entries = [(one.headword, one.word_class, normalise(one.headword)) for one in glosseme.entries]
    definitions = (unit.definition for entry in glosseme.entries for unit in entry.units)
    respelling = _Respelling(glosseme.language or "en", entries, definitions)
    return glosseme._replace(
        forms=tuple(dict.fromkeys(respelling.forms(glosseme.forms))),
        function_words=tuple(respelling.function_words(glosseme.function_words)),
        rules=RULES,
    )


def _check_rules(name: str, rules: int) -> None:
    if rules > RULES:
        raise NewerFormatError(
            f"{name} reads words by the rules of edition {rules}, and this release has {RULES}. "
            "Upgrade kozima-graph."
        )


class _Respelling:
    """Gives back the accents and capitals that the keys of editions 1 and 2 dropped.

    `entries` are (headword, word class, stored key). A headword was stored as it is written. Forms,
    function words and undefined words were not, so their spellings are looked for elsewhere.
    """

    def __init__(
        self, language: str, entries: Sequence[tuple[str, str, str]], definitions: Iterable[str]
    ) -> None:
        self._language, spelling = language, Spelling(language)
        key_of = spelling.keys(headword for headword, _, _ in entries)
        self.keys = [
            key_of[headword] if stored == normalise(headword) else stored
            for headword, _, stored in entries
        ]
        """Today's key of each entry. A key that a user has set in the graph stays."""
        self._headword_keys = _grouped(zip((e[2] for e in entries), self.keys, strict=True))
        self._undefined = [stored for _, cls, stored in entries if cls == UNDEFINED_CLASS]
        chunks = set(" ".join(filterfalse(str.isascii, definitions)).split())
        written = chain.from_iterable(map(written_words, filterfalse(str.isascii, chunks)))
        self._written = _by_old_key(map(spelling.lower, written))

    def forms(self, stored: Iterable[Form]) -> Iterator[Form]:
        """Each form with today's key for its root, and again in its likely accented spellings."""
        for form, root, word_class in stored:
            for key in self._headword_keys.get(root, [root]):
                spellings = [form, *self._written.get(form, ())]
                if len(key) == len(root) and not key.isascii():  # etes is a form of été: étés
                    stem = len(list(takewhile(bool, map(eq, form, root))))
                    spellings.append(key[:stem] + form[stem:])
                yield from (Form(spelling, key, word_class) for spelling in spellings)
        for key in self._undefined:
            yield from (Form(word, key) for word in self._written.get(key, ()) if word != key)

    def function_words(self, stored: Iterable[str]) -> list[str]:
        """The words as the language's stop list spells them, else as the headwords do."""
        if not (words := list(stored)):
            return words
        spellings = self._headword_keys | _by_old_key(stop_words(self._language))
        return sorted({key for word in words for key in spellings.get(word, [word])})


def _by_old_key(words: Iterable[str]) -> dict[str, list[str]]:
    return _grouped((normalise(word), word) for word in sorted(set(words)))


def _grouped(pairs: Iterable[tuple[str, str]]) -> dict[str, list[str]]:
    groups: dict[str, list[str]] = {}
    for key, value in dict.fromkeys(pairs):
        groups.setdefault(key, []).append(value)
    return groups


def _reordered(network: Network, entries: Integers) -> Network:
    """The same network with its entries in that order, in which the nodes still come first."""
    nodes = entries[: network.node_count]
    units, _ = ranges_of(network.unit_starts, nodes)
    links, link_starts = ranges_of(network.link_starts, units)
    return Network(
        dictionary=network.dictionary.reordered(entries),
        significance=network.significance[entries],
        names=network.names.take(nodes),
        unit_thickness=network.unit_thickness[units],
        link_starts=link_starts,
        link_targets=np.argsort(nodes).astype(np.int32)[network.link_targets[links]],
        link_thickness=network.link_thickness[links],
        link_refere_thickness=network.link_refere_thickness[links],
        link_in_head=network.link_in_head[links],
        link_origins=network.link_origins[links],
    )
