"""Where the words of a text begin and end, where spaces do not say. The dictionary decides."""

import re
import unicodedata
from collections.abc import Callable, Iterator
from itertools import groupby

from kozima_graph.language.text.tokens import GAP, LINE_END_HYPHEN, SEAM, visible
from kozima_graph.model.prose import Span

Knows = Callable[[str], bool]

_HAN = "\u3005\u3007\u3400-\u4dbf\u4e00-\u9fff\uf900-\ufaff\U00020000-\U000323af"
_SCRIPTS = (  # of those without spaces: Han, hiragana, katakana; Thai, Lao, Burmese and Khmer
    _HAN,
    "\u3041-\u309f",
    "\u30a1-\u30ff",
    "\u0e01-\u0eff\u1000-\u109f\u1780-\u17ff",
)
UNSPACED = re.compile(f"[{''.join(_SCRIPTS)}]")
_SCRIPT = re.compile("|".join(f"([{script}])" for script in _SCRIPTS))
_IDEOGRAPH = re.compile(f"[{_HAN}]")
# Thai and Lao vowels that stand before their consonant, and the signs that stack the next one.
_LEADS = re.compile("[\u0e40-\u0e44\u0ec0-\u0ec4\u1039\u17d2]")
_FOLLOWS = re.compile("[\u0e30\u0e32\u0e33\u0eb0\u0eb2\u0eb3ーゃゅょァィゥェォャュョ]")
_LONGEST_UNSPACED = 24
_JOINT = re.compile(rf"(?:{LINE_END_HYPHEN.pattern}|[{GAP}{SEAM}])+")


def joined_or_parted(
    token: str, knows: Knows, is_one_word: Callable[[list[str]], bool]
) -> list[Span]:
    """The words of a token that has a hyphen at a line's end, or an invisible character."""
    spans, start = [], 0
    for joint in _JOINT.finditer(token):
        if not token.endswith("\xad", 0, joint.start()):
            spans.append((start, joint.start()))
            start = joint.end()
    spans = [span for span in (*spans, (start, len(token))) if visible(token[slice(*span)])]
    pieces = [visible(token[start:end]) for start, end in spans]
    if len(pieces) < 2:
        return spans
    are_words = all(map(knows, pieces))
    if GAP in token:
        is_whole = not are_words and knows("".join(pieces))
    elif knows("".join(pieces)):
        is_whole = is_one_word(pieces)
    elif pieces[-1] in ("and", "or"):  # pre- and post-war
        is_whole = False
    else:  # anti-Zorblat and 1914-18 have true hyphens
        is_whole = not are_words and all(p[0].islower() for p in pieces[1:]) and token[0].isalpha()
    return [(spans[0][0], spans[-1][1])] if is_whole else spans


def unspaced_words(text: str, knows: Knows, is_function_word: Knows) -> list[Span]:
    """The cut that leaves least unknown, and then has the fewest words, the later ones longest.

    What is left between known words is one word for each run of one script.
    """
    cuts = [at for at in range(len(text) + 1) if _may_cut(text, at)]
    costs, steps = [(0, 0)], [(0, False)]
    for place, end in enumerate(cuts[1:], 1):
        unknown, words = costs[-1]
        cost, step = (unknown + end - cuts[place - 1], words), (place - 1, False)
        for before in range(place - 1, max(place - 1 - _LONGEST_UNSPACED, -1), -1):
            word = text[cuts[before] : end]
            # A lone letter of an alphabet is part of some other word.
            can_stand = len(word) > 1 or _IDEOGRAPH.match(word)
            if (can_stand and knows(word)) or is_function_word(word):
                known = costs[before][0], costs[before][1] + 1
                if known <= cost:
                    cost, step = known, (before, True)
        costs.append(cost)
        steps.append(step)

    def backwards(place: int) -> Iterator[tuple[int, int, bool]]:
        while place:
            before, is_known = steps[place]
            yield cuts[before], cuts[place], is_known
            place = before

    pieces = reversed(list(backwards(len(cuts) - 1)))
    runs = groupby(pieces, lambda piece: -1 - piece[0] if piece[2] else _script(text[piece[0]]))
    return [(run[0][0], run[-1][1]) for run in (list(members) for _, members in runs)]


def _script(character: str) -> int:
    return (found.lastindex or 0) if (found := _SCRIPT.match(character)) else 0


def _may_cut(text: str, at: int) -> bool:
    if at in (0, len(text)):
        return True
    before, after = text[at - 1], text[at]
    is_bound = (
        unicodedata.category(after)[0] == "M" or _LEADS.match(before) or _FOLLOWS.match(after)
    )
    return not is_bound and bool(UNSPACED.search(before + after))
