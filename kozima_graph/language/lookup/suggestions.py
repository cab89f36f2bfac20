"""What a word that the dictionary lacks may have been meant to be."""

from kozima_graph.language.languages import english
from kozima_graph.language.lookup.index import Index
from kozima_graph.language.text.spelling import folded

_SUGGESTED = 3
# What a candidate costs, beside 1 for each slip of the keyboard.
_BY_SOUND = 0.4  # where the slips are counted in its sound
_OTHER_START = 0.3
_RARITY = 2.0  # times its significance
_NAME = 0.3
_WITHOUT_ENDING = 0.6
_NEARLY_AS_GOOD = 0.3
_LONGEST_HEARD = 20
_MOST_UNHEARD = 5  # letters in which two spellings of one sound differ


def suggestions(word: str, index: Index) -> list[str]:
    """The headwords that are fewest slips away, in letters or in sound, and commonest."""
    keys = index.keys if index.words.keys.is_ascii else list(map(folded, index.keys))
    typed = {folded(word): 0.0}
    if index.is_english:
        typed |= {root: _WITHOUT_ENDING for root, _ in english.inflection_roots(folded(word))}
    costs, significance = dict[int, float](), index.words.significance
    for spelling, price in typed.items():
        found = within_slips(spelling, keys, _slips(spelling))
        if index.is_english and _slips(spelling) and len(spelling) <= _LONGEST_HEARD:
            near = [
                entry
                for _, _, entry in within_slips(
                    spelling, keys, min(len(spelling) * 2 // 3 + 1, _MOST_UNHEARD)
                )
            ]
            sounds = english.sound("\n".join(keys[entry] for entry in near)).split("\n")
            heard = english.sound(spelling)
            alike = within_slips(heard, sounds, min(_slips(heard), 1))
            found += [(sound, away + _BY_SOUND, near[at]) for sound, away, at in alike]
        for key, away, entry in found:
            cost = price + away + _RARITY * significance[entry] + _NAME * index.is_name(entry)
            cost += _OTHER_START * (key[:1] not in (spelling[:1], english.sound(spelling)[:1]))
            costs[entry] = min(cost, costs.get(entry, cost))
    least = min(costs.values(), default=0)
    close = sorted((c, e) for e, c in costs.items() if c <= least + _NEARLY_AS_GOOD)
    return list(dict.fromkeys(index.words.headwords[e] for _, e in close))[:_SUGGESTED]


def _slips(word: str) -> int:
    return 0 if len(word) < 3 else 1 if len(word) < 6 else 2


def within_slips(word: str, keys: list[str], most: int) -> list[tuple[str, float, int]]:
    """Each key that is no more slips away, with their number and its place."""
    from rapidfuzz import distance, process

    return list(
        process.extract(word, keys, scorer=distance.OSA.distance, score_cutoff=most, limit=None)
    )
