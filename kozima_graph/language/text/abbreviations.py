"""Whether the full stop of an abbreviation also ends a sentence."""

import re
from collections.abc import Iterator
from functools import cache

_BEFORE_A_CAPITAL = re.compile(
    r"(?<![\w.])(?:(?P<time>[\d:.]{,5}[ap]\. ?m\.)"
    r"|(?P<firm>(?:inc|ltd|corp|co|bros|jr|sr|esq)\.)"
    r"|(?P<last>(?:etc|usw|ecc|enz|osv|itd|atd|т\. ?[дп]|ph\.d)\.)"
    r"|(?P<initials>(?-i:[A-Z]\.){2,}+))"
    r"[\"'”’»)]? (?=[\"'“‘«„]?(?P<next>[^\W\d_]++)(?P<then>\S*+ ?.?))",
    re.IGNORECASE,
)


def _words(words: str) -> frozenset[str]:
    return frozenset(words.split())


# In English, the capitalised words that go on from each kind of abbreviation.
_GO_ON = {
    "time": _words(
        "Monday Tuesday Wednesday Thursday Friday Saturday Sunday January February March April May "
        "June July August September October November December Jan Feb Aug Sept Oct Nov Dec Eastern "
        "Central Mountain Pacific Greenwich Mass EST EDT CST CDT MST MDT PST PDT ET CT PT GMT UTC "
        "BST CET"
    ),
    "firm": _words(
        "Inc Ltd Corp Co LLC CEO CFO Chief Chairman Chairwoman President Director Vice Day "
        "Boulevard Avenue Drive Park School Center Memorial Pictures Studios"
    ),
    "last": _words("Candidate Program Programme Student Thesis"),
    "initials": _words(
        "Administration Ambassador Army Assembly Attorney Bank Bureau Cabinet Capitol Census "
        "Code Commission Congress Constitution Consulate Council Court Customs Department Director "
        "Dollar Embassy Government House Marine Marines Midwest Military Mint Navy Northeast "
        "Northwest Office Open Pacific Parliament Police President Representative Secretary Senate "
        "Senator South Southeast Southwest Treasury West Agency Agent GDP "
        "Charter Federal National Olympic Patent Postal Supreme"
    ),
}
_NOT_OF_PEOPLE = _words("U.S. U.S.A. U.K. U.N. E.U. U.S.S.R. U.A.E. D.C. N.Y. L.A. B.C. A.D. M.D.")
_ENDS_AN_ADDRESS = re.compile(r"(?:,|\d|Washington) $")
_PREPOSITION = re.compile(r"(?:At|By|Around|After|Before|From|Until|On|In) ")
_OPENER_WORDS = 5  # `At 5 p.m.` opens a sentence, and is none


def corrected(starts: list[int], text: str, language: str) -> Iterator[int]:
    """The splitter's starts of sentences, with those after abbreviations decided again."""
    waiting, last = starts[:0:-1], 0
    yield 0
    for found in _BEFORE_A_CAPITAL.finditer(text):
        while waiting and waiting[-1] < found.end():
            yield (last := waiting.pop())
        was_cut = bool(waiting) and waiting[-1] == found.end()
        if was_cut:
            waiting.pop()
        ends = _ends(found, text[max(last, found.start() - 80) : found.start()], language)
        if was_cut if ends is None else ends:
            yield (last := found.end())
    yield from reversed(waiting)


def _ends(found: re.Match[str], before: str, language: str) -> bool | None:
    """Whether an abbreviation ends its sentence. None leaves the decision to the splitter."""
    word, then = found["next"], found["then"]
    kind = next(kind for kind in _GO_ON if found[kind])
    if not word[0].isupper():
        return None
    if language != "en":
        is_initial = then.startswith(".")
        return (not is_initial and word.lower() in _stop_words(language)) or None
    if word in _GO_ON[kind]:
        return False
    if kind == "time" and _PREPOSITION.match(before) and len(before.split()) < _OPENER_WORDS:
        return None
    if kind == "initials":
        is_thing = found[kind] in _NOT_OF_PEOPLE or before.endswith(" the ")
        stands_alone = found[kind] == "U.S.A." or _ENDS_AN_ADDRESS.search(before)
        is_name = then[-1:].isupper() or then.startswith(".")  # the U.S. Virgin Islands
        is_object = before.endswith((" the ", " in ", " to ", " from ")) and len(before.split()) > 2
        return bool(is_thing and (stands_alone or (is_object and not is_name))) or None
    return bool(before) or None


@cache
def _stop_words(language: str) -> frozenset[str]:
    import stopwordsiso

    return frozenset(stopwordsiso.stopwords(language))
