"""The slurs and obscenities of a dictionary, for a program that must not print them."""

import string
from itertools import compress
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from kozima_graph.engine.core import Engine
from kozima_graph.language.languages.offence import is_listed, offensive_units
from kozima_graph.model.network import Dictionary, owners_of
from kozima_graph.model.rows import result_row

_LONGEST_ENDING = 4  # letters that an inflected form adds to its root
_NOT_LETTERS = (string.punctuation + string.digits).encode()
_AS_SPACES = bytes.maketrans(_NOT_LETTERS, b" " * len(_NOT_LETTERS))


@result_row
class Offensive(NamedTuple):
    """What in a dictionary may give offence. Each list is sorted."""

    words: list[str]
    """The words and phrases that offend wherever they stand, in lower case. An inflected form is
    listed if the dictionary's own text has it."""
    nodes: list[str]
    """The nodes whose first definition is that of a slur or an obscenity. Such a node may be shown
    under a word that is harmless elsewhere."""
    definitions: list[str]
    """The definitions of the senses that are slurs or obscenities."""


def offensive_in(engine: Engine) -> Offensive:
    network, dictionary = engine.network, engine.network.dictionary
    marked = offensive_units(dictionary)
    units, senses = np.flatnonzero(marked), network.words.sense_units
    of_marked = owners_of(network.words.sense_starts)[marked[senses] & (senses >= 0)]
    suspects = {key.lower() for key in network.words.keys.take(of_marked)}
    vocabulary = _vocabulary(dictionary) | set(" ".join(network.words.keys).lower().split())
    if engine.reader.lexicon.index.is_english:
        suspects.update(filter(is_listed, vocabulary))
    stems = {word[:-1] for word in suspects}  # `pussies` has lost the last letter of its root
    for cut in range(1, _LONGEST_ENDING + 2):
        suspects.update(word for word in vocabulary if word[:-cut] in stems)
    starts = dictionary.unit_starts[: network.node_count + 1]
    leads = np.isin(starts[:-1], units) & (np.diff(starts) > 0)
    return Offensive(
        sorted(word for word in suspects if _offends(engine, word, marked)),
        sorted(compress(network.names, leads.tolist())),
        sorted(set(filter(None, dictionary.unit_definitions.take(units)))),
    )


def _offends(engine: Engine, word: str, marked: NDArray[np.bool_]) -> bool:
    """Whether a word is listed, or most of its senses are marked. `spade` and `fairy` are not."""
    index, entries = engine.reader.lexicon.index, engine.reader.lexicon.term(word).entries
    if index.is_english and any(map(is_listed, [word, *(index.keys[one] for one in entries)])):
        return True
    units = [unit for entry in entries for unit in index.units(entry)]
    return 2 * int(marked[units].sum()) > len(units)


def _vocabulary(dictionary: Dictionary) -> set[str]:
    """Every word of the definitions, lists and examples, in lower case."""
    text = " ".join([*dictionary.unit_parts, *dictionary.unit_definitions]).lower()
    return {word.decode() for word in set(text.encode().translate(_AS_SPACES).split())}
