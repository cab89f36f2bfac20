"""Every earlier format, and every earlier edition of the reading rules, as today's values.

Whatever reads a snapshot, a graph or Glossème text passes it through here, and nothing else knows
what earlier releases wrote. The stored thing is never changed.

- Format 1 lacks sources, sense ids, labels, weights, origins and function words. They are empty.
- Formats 1 and 2 lack the phrases of links, which are empty too. Their networks have the paper's
  shape, and keep it. Format 2 marked some as `wide`, which no longer means anything.
- A saved pattern of format 1 lacks its context, and the words that were read, skipped and guessed.
- Editions 1 and 2 made a key by dropping case and Latin accents, so `año` and `ano` shared one.
  The entries get today's keys. Names, units, links and thicknesses stay as they are.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from kozima_graph.errors import NewerFormatError
from kozima_graph.language.languages.function_words import stop_words
from kozima_graph.language.text.spelling import Spelling
from kozima_graph.language.text.tokens import normalise
from kozima_graph.model.glosseme import LOOSE, RULES, UNDEFINED_CLASS, Form, Glosseme, Source
from kozima_graph.model.network import Integers, Network, Strings, ranges_of
from kozima_graph.storage.arrays import ArrayFile, Arrays

RETIRED_RECORD = {"wide": None}
"""The properties that a load removes from a KozimaNetwork node of an earlier format."""
DIGEST_MARKS = (False, True)
"""A network's digest includes one of these, which was `wide` in format 2. Today's has the first."""

_FACTS_OF_FORMAT_1 = {"sources": [Source()._asdict()], "rules": 1}
_BUNDLED_IN_FORMAT_1 = ("wordnet-core", "wordnet", "wordnet-full")


def snapshot_contents(name: str, file: ArrayFile) -> tuple[Arrays, Mapping[str, Any]]:
    """The arrays and the facts of a snapshot, with those that its format lacks."""
    arrays, facts = dict(file.arrays), file.facts
    units, links = len(arrays["unit_uses"]), len(arrays["link_targets"])
    blank = {"link_phrases": links} if file.version < 3 else {}
    if file.version < 2:
        facts = facts | _FACTS_OF_FORMAT_1
        arrays["unit_sources"], arrays["unit_weights"] = np.zeros(units, np.int32), np.ones(units)
        arrays["link_origins"] = np.zeros(links, np.uint8)
        blank |= dict.fromkeys(("unit_senses", "unit_labels", "unit_origins"), units)
        blank["function_words"] = 0
    _check_rules(name, facts["rules"])
    for column, count in blank.items():
        strings = Strings.blank(count)
        arrays |= {f"{column}.utf8": strings.utf8, f"{column}.starts": strings.starts}
    return arrays, facts


def graph_rules(name: str, properties: Mapping[str, Any]) -> int:
    """The edition that made a graph's keys, from the properties of its KozimaNetwork node."""
    rules: int = properties.get("rules", 1)
    _check_rules(f"The network {name!r}", rules)
    return rules


def graph_edition(name: str, recorded: int | None) -> int | None:
    """The edition of a bundled network in a graph. Format 1 recorded none, and had the first."""
    return recorded or (1 if name in _BUNDLED_IN_FORMAT_1 else None)


def pattern_properties(stored: Mapping[str, Any]) -> dict[str, Any]:
    """The properties of a saved pattern, with those that its format lacks."""
    return {"context": "", "words": [], "skipped": [], "guessed": [], **stored}


def key_function(language: str, rules: int) -> Callable[[str], str]:
    """The function from a headword to the key under which a graph of that edition files it."""
    return Spelling(language).key if rules == RULES else normalise


def migrated_network(network: Network) -> Network:
    """The network with today's keys. One that has them already is returned as it is."""
    old = network.dictionary
    if old.rules == RULES:
        return network
    respelling = _Respelling(old.language, list(old.headwords), list(old.keys))
    forms = respelling.forms((Form(*line.split("\t")) for line in old.forms), old.word_classes)
    dictionary = replace(
        old,
        keys=Strings.of(respelling.keys),
        forms=Strings.of(sorted(set(map("\t".join, forms)))),
        function_words=Strings.of(respelling.function_words(old.function_words)),
        rules=RULES,
    )
    network = replace(network, dictionary=dictionary)
    # The nodes of one key must stand together, and so must its extra words.
    order = np.arange(len(respelling.keys))
    firsts: dict[tuple[bool, str], int] = {}
    for entry, key in enumerate(respelling.keys):
        if key in respelling.renewed:
            order[entry] = firsts.setdefault((entry < network.node_count, key), entry)
    is_in_order = (np.diff(order) >= 0).all()
    return network if is_in_order else _reordered(network, np.argsort(order, stable=True))


def current_fields(fields: Mapping[str, Any]) -> dict[str, Any]:
    """The keywords at the top of Glossème text, without the one that only format 2 had."""
    return {name: value for name, value in fields.items() if name != "wide"}


def migrated_glosseme(name: str, glosseme: Glosseme, version: int) -> Glosseme:
    """Glossème text of that format version, ready to be built by today's rules."""
    _check_rules(name, glosseme.rules)
    if version > 1 and glosseme.rules == RULES:
        return glosseme
    headwords = [entry.headword for entry in glosseme.entries]
    respelling = _Respelling(glosseme.language or "en", headwords, list(map(normalise, headwords)))
    forms = respelling.forms(glosseme.forms, (entry.word_class for entry in glosseme.entries))
    return glosseme._replace(
        forms=tuple(dict.fromkeys(forms)),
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
    """Gives back the accents and capitals that the keys of editions 1 and 2 dropped."""

    def __init__(self, language: str, headwords: list[str], stored: list[str]) -> None:
        self._language, self._stored, spelling = language, stored, Spelling(language)
        doubtful = {
            key
            for word, key in zip(headwords, stored, strict=True)
            if word.lower() != key or word.isupper() or spelling.conventions.dotless
        }
        affected = [entry for entry, key in enumerate(stored) if key in doubtful]
        self.keys = stored.copy()
        """Today's key of each entry. A key that a user has set in the graph stays."""
        key_of = spelling.keys(headwords[entry] for entry in affected)
        for entry in affected:
            if stored[entry] == normalise(headwords[entry]):
                self.keys[entry] = key_of[headwords[entry]]
        self._new_keys = _grouped((stored[entry], self.keys[entry]) for entry in affected)
        self.renewed = {self.keys[entry] for entry in affected}
        """The keys that may have gained or lost entries."""

    def forms(self, forms: Iterable[Form], word_classes: Iterable[str]) -> Iterator[Form]:
        """The forms, with today's keys for their roots. `word_classes` are those of the entries.

        Forms and undefined words were stored without accents, which cannot be recovered. Where
        accents matter they are therefore listed as loose forms, which any accents fit as a guess.
        A form whose root is now several words is only that, so that the lemmatiser goes first.
        """
        accents_matter = self._language != "en"
        for form, root, word_class in forms:
            keys = self._new_keys.get(root, [root])
            spellings = [form] if len(keys) == 1 or not accents_matter else []
            if accents_matter:
                spellings.append(LOOSE + normalise(form))
            yield from (Form(spelling, key, word_class) for spelling in spellings for key in keys)
        for entry, word_class in enumerate(word_classes) if accents_matter else ():
            if word_class == UNDEFINED_CLASS:
                yield Form(LOOSE + self._stored[entry], self.keys[entry])

    def function_words(self, stored: Iterable[str]) -> list[str]:
        """The words as the language's stop list spells them, else as the headwords do."""
        if not (words := list(stored)):
            return words
        listed = _grouped((normalise(word), word) for word in stop_words(self._language))
        spellings = self._new_keys | listed
        return sorted({key for word in words for key in spellings.get(word, [word])})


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
        link_phrases=network.link_phrases.take(links),
    )
