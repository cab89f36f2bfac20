"""A text as its words: as they are written, or without case and accents."""

import re
import unicodedata
from collections.abc import Callable
from itertools import pairwise

BREAK = ","
"""The token that stands for punctuation: no term of several words reaches across it."""
GAP = "\u200b"
"""Marks a place in a written token where two words probably part."""
SEAM = "\u2060"
"""Marks an invisible character in a written token, which probably parts no words."""

# A letter, a digit or any character beyond ASCII. Written as a range, each use of such a class
# takes over a millisecond to compile, which every command would wait for.
_IN_WORD = r"[^\x00-/:-@\[-`{-\x7f]"
_IN_KEY = r"[^\x00-/:-`{-\x7f]"  # the same, without A to Z
_TOKEN = re.compile(
    r"[a-z](?:\.[a-z])+(?![a-z0-9])\.?"  # u.s., a.m.
    r"|[0-9]+(?:[.,][0-9]+)+"  # 3.14, 1,000
    rf"|{_IN_KEY}+(?:'{_IN_KEY}+)*(?:[+#]{{1,2}}(?![a-z0-9]))?"  # c++
    r"|--|[^\s_'-]"
)
_SOFT_HYPHEN = "\xad"
_RUN = f"{_IN_WORD}+"
LINE_END_HYPHEN = re.compile(rf"(?:-|(?<={_SOFT_HYPHEN}))[ \t]*(?:\r\n?|\n)[ \t\f]*")
_WRITTEN = re.compile(
    rf"[A-Za-z](?:\.[A-Za-z])+(?!{_IN_WORD})\.?"
    r"|[0-9]+(?:[.,][0-9]+)+"
    rf"|{_RUN}(?:(?:'|{LINE_END_HYPHEN.pattern}){_RUN})*"
    r"(?:[+#]{1,2}(?![A-Za-z0-9])|(?<=\win)')?"  # goin'
    r"|--|[^\s_'-]"
)
# Running text has two more kinds of word, which no key is made from: R&D and #hashtag.
_RUNNING = re.compile(
    r"(?:[A-Z]{1,4}&[A-Z]{1,4}s?|[a-z]&[a-z])(?![A-Za-z0-9&])"
    rf"|(?<![^\s(,])#(?=[^\W\d_]){_RUN}|{_WRITTEN.pattern}"
)
_MARK_IN_A_TOKEN = re.compile(
    r"['+#.,-](?:(?<=[+#])|(?<=[.,])\w|(?<=-)-|(?<=')(?![^\W_])|(?<=')(?<![^\W_]'))"
)
_MARKS_AS_SPACES = re.sub(rb"[^A-Za-z0-9']", b" ", bytes(range(256)))
_MARKS_AS_BREAKS = re.sub(rb"[^\w\s\x1c-\x1f']", b",", re.sub(b"[_-]", b" ", bytes(range(256))))
# With its loose accents, Japanese voicing marks or Korean jamo.
_LETTER = re.compile(r".[\u0300-\u036f\u3099\u309a\u1160-\u11ff\uff9e\uff9f]*", re.DOTALL)
_APOSTROPHES = "’‘ʼ′´"
_HYPHENS = "‐‑"
_LIGATURES = {"œ": "oe", "æ": "ae", "ø": "o", "ł": "l", "đ": "d"}
_WITHIN_WORDS = re.compile("[\u034f\u200c\u200d\ufe00-\ufe0f]")  # joiners, variation selectors
_FIRST_IDEOGRAPH = "\u2e80"
_ENDS = "。！？…؟।"


class _Table(dict[int, str]):
    """A `str.translate` table, filled as characters are met."""

    def __init__(self, rule: Callable[[str], str]) -> None:
        self._rule = rule

    def __missing__(self, code: int) -> str:
        self[code] = found = self._rule(chr(code))
        return found


def _normal_character(character: str) -> str:
    category, decomposed = unicodedata.category(character), unicodedata.normalize("NFKD", character)
    if character.isascii():
        return character.lower()
    if character in _APOSTROPHES:
        return "'"
    if character in _HYPHENS or character.isspace():
        return " "
    if category == "Cf" or "\u0300" <= character <= "\u036f":  # soft hyphens, loose accents
        return ""
    if category[0] in "PSC":
        return BREAK
    if decomposed[0].isascii():  # accents go from Latin letters only: й is not и
        return decomposed.translate(_NORMAL)
    folded = unicodedata.normalize("NFKC", character).casefold()
    return _LIGATURES.get(folded, folded)


def _written_character(character: str) -> str:
    category = unicodedata.category(character)
    if character.isascii() or character in (GAP, _SOFT_HYPHEN):
        return character
    if character in _APOSTROPHES:
        return "'"
    if character in _HYPHENS:
        return "-"
    if character.isspace() or character in "\u0f0b\u1361":  # Tibetan and Ethiopic have a dot
        return " "
    if _WITHIN_WORDS.match(character):
        return ""
    if category == "Cf":
        return SEAM
    if category[0] in "PSC":
        return "." if character in _ENDS else BREAK
    return unicodedata.normalize("NFKC", character).replace("⁄", "/").replace("ʼ", "'")


_NORMAL, _AS_WRITTEN = _Table(_normal_character), _Table(_written_character)


def tokens(text: str) -> list[str]:
    """The words of a text without case or Latin accents, and BREAK for each punctuation mark.

    `storage/migrations.py` recognises stored keys by this function, so it must not change.

    >>> tokens("Molly’s ice-cream, Café")
    ["molly's", 'ice', 'cream', ',', 'cafe']
    """
    if _is_simple(text):
        if text.isalnum():
            return [text.lower()]
        marked = text.lower().encode().translate(_MARKS_AS_BREAKS).decode()
        return marked.replace(BREAK, f" {BREAK} ").split()
    plain = (
        text.lower() if text.isascii() else unicodedata.normalize("NFC", text).translate(_NORMAL)
    )
    return [token.rstrip(".") if is_word(token) else BREAK for token in _TOKEN.findall(plain)]


def normalise(term: str) -> str:
    """A term without case, Latin accents or punctuation: its `tokens`, joined by spaces."""
    if term.isascii() and term.replace(" ", "").isalnum():
        return " ".join(term.lower().split())
    words = [token for token in tokens(term) if token != BREAK]
    return " ".join(words or term.split())  # a headword such as & is its own key


def _is_simple(text: str) -> bool:
    """Whether its words are just its runs of ASCII letters, digits and inner apostrophes."""
    return text.isascii() and (text.isalnum() or not _MARK_IN_A_TOKEN.search(text))


def is_word(token: str) -> bool:
    return token[0].isalnum() or token[0] > "\x7f" or (token[0] == "#" and len(token) > 1)


def is_wordy(word: str) -> bool:
    """Whether a word is more than a number or a lone letter of an alphabet."""
    return any(map(str.isalpha, word)) and (len(word) > 1 or word >= _FIRST_IDEOGRAPH)


def written_tokens(text: str) -> list[str]:
    """Words and punctuation, with their case and marks. A word may yet have to be cut or joined."""
    return _RUNNING.findall(_written(text))


def written_spans(text: str) -> list[tuple[str, list[tuple[int, int]]]]:
    """Each of `written_tokens`, with the place in the text of each of its characters."""
    whole, spans = text, list(pairwise(range(len(text) + 1)))
    if not text.isascii():
        letters = [(_written(found[0]), found.span()) for found in _LETTER.finditer(text)]
        spans = [span for written, span in letters for _ in written]
        whole = "".join([written for written, _ in letters])
    return [(found[0], spans[found.start() : found.end()]) for found in _RUNNING.finditer(whole)]


def _written(text: str) -> str:
    if text.isascii():
        return text
    return unicodedata.normalize("NFC", unicodedata.normalize("NFC", text).translate(_AS_WRITTEN))


def visible(word: str) -> str:
    """A written token, or a part of one, without its hyphens and invisible characters."""
    if word.isalnum():
        return word
    whole = LINE_END_HYPHEN.sub("", word)
    return whole.replace(_SOFT_HYPHEN, "").replace(SEAM, "").replace(GAP, "").rstrip(".")


def written_words(text: str) -> list[str]:
    """The words of a text with their case and marks, where no dictionary says how to cut them.

    >>> written_words("Molly’s ice-cream, Café")
    ["Molly's", 'ice', 'cream', 'Café']
    """
    if _is_simple(text):
        return text.encode().translate(_MARKS_AS_SPACES).decode().split()
    found = _WRITTEN.findall(_written(LINE_END_HYPHEN.sub(" ", text).replace(GAP, " ")))
    return list(filter(None, [visible(token).strip("'") for token in found if is_word(token)]))


def spelt(term: str) -> str:
    """A term with its case and accents but no punctuation: its `written_words`, with spaces."""
    if term.isascii():
        words = term.split()
        if "".join(words).isalnum():
            return " ".join(words)
    elif term.isalpha() and "ʼ" not in term and unicodedata.is_normalized("NFKC", term):
        return term
    return " ".join(written_words(term) or term.split())
