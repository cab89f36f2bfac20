"""Which neighbours can be put before a class: well known, not repeated, and not offensive."""

import numpy as np

from kozima_graph.engine.core import Engine
from kozima_graph.language.languages.english import derivation_roots, inflection_roots
from kozima_graph.language.languages.offence import is_listed, is_offensive
from kozima_graph.model.glosseme import ADJECTIVE
from kozima_graph.model.network import Floats, Integers

_CORPUS_DIGITS = 8  # s is a word's rarity in a corpus of 10⁸ words, and Zipf's scale is for 10⁹


def familiarity(engine: Engine, entries: Integers) -> Floats:
    """The factor for each headword's score; 0 for a function word or a rare one."""
    settings, words = engine.settings.everyday, engine.network.words
    # `decreased` is common, but seldom as the adjective that the dictionary lists.
    zipf = (
        9
        - _CORPUS_DIGITS * engine.reader.lexicon.index.rarity
        + np.log10(engine.headwords.own_shares)
    )
    zipf = (zipf - settings.phrase * words.keys.have(" "))[entries]
    factors: Floats = np.exp(settings.familiar * np.minimum(zipf, settings.known_to_all))
    factors[zipf < min(settings.rarest, float(np.median(zipf)))] = 0
    factors[np.isin(entries, engine.reader.lexicon.index.function_entries())] = 0
    return factors


def suits(engine: Engine, key: str, taken: list[str]) -> bool:
    """Whether a word is no form or spelling of one that was taken, and gives no offence."""
    forms = _forms(engine, key)
    is_word = sum(map(str.isalpha, key)) > 1 or not key.isascii()
    if engine.reader.lexicon.index.is_english and set("aeiouy").isdisjoint(key):
        is_word = False  # km
    is_new = all(
        forms.isdisjoint(_forms(engine, other)) and not _spell_one_word(engine, key, other)
        for other in taken
    )
    return is_word and is_new and not _offends(engine, key)


def _spell_one_word(engine: Engine, *keys: str) -> bool:
    """Whether two keys are one letter apart and share a definition, as `gray` and `grey` do."""
    from rapidfuzz.distance import OSA

    definitions = engine.network.dictionary.unit_definitions
    first, second = ((definitions[unit] for unit in _units(engine, key)) for key in keys)
    return OSA.distance(*keys) == 1 and not set(filter(None, first)).isdisjoint(second)


def _units(engine: Engine, key: str) -> list[int]:
    lexicon = engine.reader.lexicon
    return [unit for entry in lexicon.term(key).entries for unit in lexicon.index.units(entry)]


def _forms(engine: Engine, key: str) -> set[str]:
    """The key itself, and the words of which it is an inflection or an adverb."""
    lexicon = engine.reader.lexicon
    forms = {key, *(lexicon.index.keys[entry] for entry in lexicon.term(key).entries)}
    if lexicon.index.is_english:
        # A headword is read as a form only of a root that was counted. `teacher` is no comparative.
        roots = [root for root, word_class in inflection_roots(key) if word_class != ADJECTIVE]
        forms.update(roots, derivation_roots(key) if key.endswith("ly") else ())
    return forms


def _offends(engine: Engine, key: str) -> bool:
    lexicon, dictionary = engine.reader.lexicon, engine.network.dictionary
    words = {*key.split(), *(lexicon.index.keys[entry] for entry in lexicon.term(key).entries)}
    if lexicon.index.is_english and any(map(is_listed, words)):
        return True
    units = _units(engine, key)
    senses = [
        sense for word in lexicon.term(key).entries for sense in lexicon.index.words.senses(word)
    ]
    uses = (
        lexicon.index.words.sense_uses[
            [at for at in senses if lexicon.index.words.sense_units[at] >= 0]
        ]
        + 1
    )
    marked = [
        is_offensive(dictionary.unit_labels[unit], dictionary.unit_definitions[unit])
        for unit in units
    ]
    if lexicon.index.is_english and uses.sum() == len(units):
        return 2 * sum(marked) > len(units)  # no counts say how rare the insult `shrimp` is
    share = engine.settings.everyday.offensive_share
    return any(marked) and uses[marked].sum() >= share * uses.sum()
