"""Articles in the layout of Webster's 1913, as GCIDE has them in dictd."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterator, Sequence

from kozima_graph.loader.formats.entries.articles import shortened
from kozima_graph.loader.formats.entries.collection import EntryCollection
from kozima_graph.loader.formats.entries.phrases import unit_of
from kozima_graph.loader.formats.entries.word_classes import word_class_of
from kozima_graph.model.glosseme import UNKNOWN_CLASS, VERB, Form, Unit

_HEADWORD = re.compile(r"([^\\\n]+?)\s\\[^\\]*+\\")  # and its syllables
_NEXT_HEADWORD = re.compile(
    r"\s*(?:\([^()]*+\))?[,;]?\s*(?:or )?([^\\\[\]{}().]{1,60}?)\s\\[^\\]*+\\"
)
_LETTER = re.compile(
    r"\[(?:(['`\"^~,=.*-])([a-zA-Z]{1,2})|([a-zA-Z]{1,2})\^|([aeiou])(?:um|mac)|(ae|oe|AE|OE))\]"
)
_ACCENTS = {
    "'": "\u0301",
    "`": "\u0300",
    '"': "\u0308",
    "^": "\u0302",
    "~": "\u0303",
    ",": "\u0327",
}
_BRACKETS = re.compile(r"\[((?:[^\[\]]++|\[[^\[\]]*+\])*+)\]")
_CLASS = r"(?:(?:p|pr|prop|pred|vb)\. ?)?(?:n|v|a|adj|adv|prep|conj|pron|interj)\.|p\. ?pr?\.|imp\."
_PARTICIPLE = re.compile(r"imp|p\. ?p")
# What stands between the headwords and the first definition.
_GRAMMAR = re.compile(
    rf"[\s,;.&]++|(?P<class>{_CLASS})|(?:pl|sing|[tifm]|fem|masc|superl|compar)\.(?! of)"
    r"|(?:or|etc|suff|pref|(?:in)?definite article)\b|[A-Z][a-z]?\.(?=\s+\{)"
    rf"|{_BRACKETS.pattern}|\{{(?P<form>[^{{}}]*+)\}}|\((?![a-z]\)\s)[^()]*+\)"
    r"|[^\\\[\]{}().]{1,60}\\[^\\]*+\\"
)
_SOURCE = re.compile(
    r"\[[^\[\]]*(?:Webster|WordNet \d|PJC|Century Dict)[^\[\]]*\]|\S*PJC\]|WordNet 1\.\d"
)
_NUMBER = re.compile(r"^ {3}\d{1,2}\. ", re.MULTILINE)
_LETTERED = re.compile(r"(?:\A|^ {3,7})\([a-z]\) ", re.MULTILINE)
_FIELD = re.compile(r"\s*\(([A-Z][^()]{1,30}|[a-z]+\.)\)")
# Examples, quotations, their authors, derived words and references.
_ILLUSTRATION = re.compile(
    r'[;,:.] as,|(?<=[.;\]]) "|(?:^| )--\w|(?<=[.\]]) --(?! [a-z]{3})| -- (?=\S*["*`])'
    r"|(?:^|(?<=[.;\]] ))(?:See|Cf\.|Syn:|Note:) "
)
_REFERENCE = re.compile(r"(?:See|[Ss]ame as) \{([^{}]+)\}")
_INFLECTION = re.compile(
    r"(?:(?:imp|p|pr|pl|sing|obs|pres|compar|superl|3d|pers)\.?[ &,]*)*of \{([^{}]+)\}"
)
_FORM = re.compile(r"\{([^{}]+)\}")
_LISTS_FORMS = re.compile(r"imp\.|p\. p|pl\.|Compar|[Ss]uperl|(?:Also )?[Ww]ritten")
_INNER_WORD = re.compile(r"(?<=[a-z,] )[A-Za-z]++(?! [A-Z])")
_LONGEST_LABEL = 30


def is_webster(articles: Sequence[str]) -> bool:
    return 2 * sum(bool(_HEADWORD.match(text[:200])) for text in articles) > len(articles)


def webster_entries(articles: Sequence[str]) -> EntryCollection:
    """Definitions alone: no pronunciations, etymologies, notes, quotations or phrases."""
    printed = EntryCollection()
    for text in articles:
        _add(printed, _LETTER.sub(_letter, text))
    # Every headword has a capital. It keeps it if the definitions mostly give it one.
    definitions = (unit.definition for units in printed.units.values() for unit in units)
    met = Counter(word for text in definitions for word in _INNER_WORD.findall(text))

    def spelt(word: str) -> str:
        return word if met[word] > met[word.lower()] or not word[1:].islower() else word.lower()

    collection = EntryCollection()
    collection.forms = [Form(spelt(form), spelt(root), cls) for form, root, cls in printed.forms]
    for (headword, word_class), units in printed.units.items():
        for unit in units:
            collection.add(spelt(headword), word_class, unit)
    return collection


def _letter(code: re.Match[str]) -> str:
    """The letter that a code in brackets stands for: `é` for `['e]`."""
    letters = next(filter(None, code.groups()[1:]))
    accent = "\u0308" if code[0].endswith("um]") else _ACCENTS.get(code[1], "")
    return unicodedata.normalize("NFC", letters + accent)


def _add(collection: EntryCollection, text: str) -> None:
    names: list[str] = []
    at = 0
    while found := (_NEXT_HEADWORD if names else _HEADWORD).match(text, at):
        names.append(" ".join(found[1].split()))
        at = found.end()
    if not names:
        return
    word_class, labels = UNKNOWN_CLASS, []
    opening, *numbered = _NUMBER.split(text)
    while found := _GRAMMAR.match(opening, at):
        if found["class"] and word_class == UNKNOWN_CLASS:
            label = found["class"]  # `p. a.` is an adjective, and `prop. n.` a noun
            word_class = VERB if _PARTICIPLE.match(label) else word_class_of(label.split(".")[-2])
        elif found["form"] or _LISTS_FORMS.match(found[0], 1):
            names += [" ".join(form.split()) for form in _FORM.findall(found[0])]
        elif word_class != UNKNOWN_CLASS and (field := _FIELD.fullmatch(found[0])):
            labels.append(" ".join(field[1].split()))
        at = found.end()
    opening = opening[at:]
    if root := _INFLECTION.match(" ".join(opening.split())):
        collection.name(root[1], *names)
        return
    for sense in numbered or [opening]:
        for unit in _units(sense, labels):
            if f"un{unit.definition.lower()}" != names[0].lower():  # `Unoiled: see oiled`
                collection.add(names[0], word_class, unit)
    collection.name(*names, word_class=word_class)


def _units(sense: str, labels: list[str]) -> Iterator[Unit]:
    """The units of a sense: one, or one for each of its parts (a), (b) and so on."""
    paragraph = sense.split("\n\n")[0]
    for place, part in enumerate(_LETTERED.split(paragraph)):
        text, own = " ".join(_SOURCE.split(part)[0].split()), list(labels)
        text = text.removeprefix("pl. ").removeprefix("1 ")
        if field := _FIELD.match(text):
            text = text[field.end() :].strip()
            own.append(field[1])
        own += [note for note in _BRACKETS.findall(text) if _is_label(note)]
        labels = labels if place else own  # what stands before (a) holds for all
        reference = _REFERENCE.match(text)
        text = reference[1] if reference else _ILLUSTRATION.split(text)[0]
        text = re.sub(r"[{}]|(?<=[;,]) --", "", _BRACKETS.sub("", text)).split("[")[0].strip(" ;,")
        if any(map(str.isalpha, text)) and "\\" not in text:
            named = tuple(re.sub(r"\bR\.", "Rare", label) for label in own)
            yield unit_of(shortened(text))._replace(labels=named)


def _is_label(note: str) -> bool:
    return (
        note[:1].isupper() and len(note) <= _LONGEST_LABEL and not re.search(r"[{?]|WordNet", note)
    )
