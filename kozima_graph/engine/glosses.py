"""The few words that tell a reader which of a word's meanings is meant."""

import re
from textwrap import shorten

from kozima_graph.model.glosseme import ADJECTIVE, ADVERB, NOUN, VERB
from kozima_graph.model.network import Network

_LONGEST = 64  # letters
_LATER_CLAUSES = re.compile("(?<=.{16})[;:].*")  # a very short first clause says too little
_CLASSES = {NOUN: "the noun", VERB: "the verb", ADJECTIVE: "the adjective", ADVERB: "the adverb"}


def gloss(network: Network, entry: int, headword: str) -> str:
    """The start of an entry's definition; or nothing, if the headword leads to no other entry.

    In the paper's shape an entry has all the senses of its word, so its word class is given.
    """
    words, dictionary = network.words, network.dictionary
    own = [
        word
        for word in network.words_of(entry)
        if words.headwords[word].lower() == headword.lower()
    ]
    alike = [word for at in own[:1] for word in words.keys.places_of(words.keys[at])]
    if len({words.sense_entries.item(sense) for word in alike for sense in words.senses(word)}) < 2:
        return ""
    if not network.meanings:
        return _CLASSES.get(dictionary.word_classes[entry], "")
    definition = "".join(dictionary.unit_definitions[unit] for unit in dictionary.units(entry)[:1])
    clause = _LATER_CLAUSES.sub("", definition).rstrip(".")
    return shorten(clause, _LONGEST, placeholder="…").removeprefix("…") or clause[:_LONGEST]
