"""What differs by language in the way that words are written. All of it is data."""

from collections.abc import Container
from functools import cache
from typing import NamedTuple

ACCENTS = "".join(map(chr, range(0x300, 0x370))) + "łđø"
_LATIN = "in im il ir"
_TILDE, _BREVE = "\u0303", "\u0306"


class Conventions(NamedTuple):
    marks: str = ACCENTS
    """The marks that make another letter (año is not ano). Writers may leave out any other."""
    spelt_out: tuple[tuple[str, str], ...] = ()
    """How a keyboard without a letter writes it."""
    dotless: bool = False
    """Whether I is the capital of ı."""
    capitalises_nouns: bool = False
    """Whether every noun has a capital, as in German. If not, a capital suggests a name."""
    elided: str = "eaoi"
    """The vowels that a function word may lose before an apostrophe: l'eau."""
    suffix_after_apostrophe: bool = False
    """Whether an apostrophe sets off a suffix, as in İstanbul'da or auto's."""
    proclitics: tuple[str, ...] = ()
    """Function words that are written at the start of the next word."""
    enclitics: tuple[str, ...] = ()
    """Function words that are written at the end of the word before."""
    joints: tuple[str, ...] | None = None
    """What may stand between the parts of a compound: Arbeit-s-tag. None: it has no such words."""
    lost: tuple[str, ...] = ()
    """What a first part may have lost: Schul(e)-tag, Fahr(en)-rad."""
    negators: str = ""
    """The words that negate what follows, as where a definition says what its headword is not."""
    negative_prefixes: str = ""
    """What turns an adjective into its opposite."""


_DANISH = Conventions(
    spelt_out=(("å", "aa"), ("ø", "oe")), joints=("s", "e"), lost=("e",), negative_prefixes="u"
)
_TURKIC = Conventions(dotless=True, suffix_after_apostrophe=True)
_BY_LANGUAGE = {
    "af": Conventions(joints=("s", "e")),
    "ar": Conventions(proclitics=("وال", "بال", "فال", "كال", "ال", "لل", "و", "ب", "ل")),
    "az": _TURKIC,
    "ca": Conventions(negators="no sense mai", negative_prefixes=_LATIN),
    "da": _DANISH._replace(negators="ikke ingen uden aldrig"),
    "de": Conventions(
        spelt_out=(("ä", "ae"), ("ö", "oe"), ("ü", "ue")),
        capitalises_nouns=True,
        joints=("s", "es", "n", "en", "e", "er"),
        lost=("e", "en"),
        negators="nicht kein keine keinen keiner ohne nie",
        negative_prefixes="un",
    ),
    "el": Conventions(marks=""),
    "en": Conventions(
        marks="", negators="not no never without lack lacking devoid", negative_prefixes="un non"
    ),
    "es": Conventions(marks=_TILDE, negators="no sin nunca", negative_prefixes=_LATIN),
    "et": Conventions(joints=("n",)),
    "fi": Conventions(joints=("n",), suffix_after_apostrophe=True),
    "fr": Conventions(negators="pas non sans aucun aucune jamais", negative_prefixes=_LATIN),
    "he": Conventions(proclitics=("וה", "שה", "מה", "ה", "ו", "ב", "ל")),
    "hu": Conventions(joints=()),
    "is": Conventions(joints=("s", "a", "ar", "u"), lost=("ur", "i", "a")),
    "it": Conventions(negators="non senza mai", negative_prefixes=_LATIN),
    "ko": Conventions(
        enclitics=("에서", "에게", "으로", "부터", "까지", *"은는이가을를의에도와과로")
    ),
    "nb": _DANISH._replace(negators="ikke ingen uten aldri"),
    "nl": Conventions(
        marks="",
        suffix_after_apostrophe=True,
        joints=("s", "e", "en", "er"),
        lost=("en",),
        negators="niet geen zonder nooit",
        negative_prefixes="on",
    ),
    "pl": Conventions(negators="nie bez"),
    "pt": Conventions(negators="não sem nunca", negative_prefixes=_LATIN),
    "ru": Conventions(marks=_BREVE, negators="не без"),
    "sv": Conventions(
        joints=("s", "e", "o", "u"),
        lost=("a", "e"),
        negators="inte ej ingen utan aldrig",
        negative_prefixes="o",
    ),
    "tr": _TURKIC,
    "uk": Conventions(marks=_BREVE + "\u0308"),
}

# One library's name for a language is not another's. Any code of a group stands for the others.
_ONE_LANGUAGE = (
    ("sh", "hbs", "hr", "sr", "bs", "cnr"),
    ("nb", "no", "nn"),
    ("fil", "tl"),
    ("he", "iw"),
    ("id", "in"),
    ("ro", "mo"),
)


def code_among(language: str, available: Container[str]) -> str | None:
    """The code under which a library has the language, if it does.

    >>> code_among("hr", {"sh", "sl"}), code_among("no", {"nb"}), code_among("sq", {"en"})
    ('sh', 'nb', None)
    """
    others = next((group for group in _ONE_LANGUAGE if language in group), ())
    return next((code for code in (language, *others) if code in available), None)


@cache
def conventions_of(language: str) -> Conventions:
    return _BY_LANGUAGE.get(code_among(language, _BY_LANGUAGE) or "", Conventions())
