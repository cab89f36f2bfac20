"""Glossème (§3.1): a dictionary as entries, units, head-parts and det-parts."""

from typing import NamedTuple

from kozima_graph.model.rows import result_row

NOUN, VERB, ADJECTIVE, ADVERB = "n", "v", "adj", "adv"
UNKNOWN_CLASS = "?"
UNDEFINED_CLASS = "undefined"
"""The class of a word that only definitions use. It is never a node, nor offered as an answer."""

DEFINITION, SYNONYM, BROADER, RELATED, EXAMPLE = (
    "definition", "synonym", "broader", "related", "example",
)  # fmt: skip
ASIDE = "aside"
"""The origin of a word of a unit that is too unlike the unit's meaning to make a link."""
ORIGINS = ("", DEFINITION, SYNONYM, BROADER, RELATED, EXAMPLE, ASIDE)
"""What a link may come from; the first means unknown. A stored link has its place in this list."""
FIRST_UNLINKED = ORIGINS.index(EXAMPLE)
"""In a network of meanings, a reference of this origin or a later one makes no link."""
STRETCH = ";"
"""A part of several origins has this between their stretches, and its origin between them."""

LOOSE = "≈"
"""Stands before a listed form whose accents are not known, so that any accents may fit it."""

RULES = 3
"""The edition of the rules that turn words into keys. Stored networks record it."""

record = tuple.__new__
"""`record(Unit, fields)` takes every field in order, and half the time of `Unit(*fields)`."""


class Reference(NamedTuple):
    """A phrase of a unit, with the meaning that it has there."""

    phrase: str
    meaning: str
    """The `meaning` of the units that it leads to. One that no unit has is ignored."""
    origin: str = RELATED
    in_head: bool = False


class Unit(NamedTuple):
    """One numbered definition. The parts are plain phrases, not yet analysed."""

    head: str
    dets: tuple[str, ...] = ()
    definition: str = ""
    """The definition as the dictionary prints it; empty where the parts say it all."""
    uses: int = 0
    """How often this sense was met in a tagged corpus, where the dictionary says."""
    source: str = ""
    """The name of its dictionary. A reader leaves it empty, and `build` fills it in."""
    sense: str = ""
    """The id that its dictionary gives the sense, such as `bank%1:14:00::` or `HP:0001250`."""
    labels: tuple[str, ...] = ()
    """Labels of usage or subject, such as slang, archaic, offensive or botany."""
    origins: tuple[str, ...] = ()
    """Where each part came from, as a name in ORIGINS.

    If none is given, a part counts as `definition` if the printed definition has it, and as
    `related` if not.
    """
    weight: float = 1.0
    """How much it counts beside its dictionary's other senses of the word."""
    rank: int = 0
    """Its number in its dictionary, as in saw.n.02. If that is 0, its place in the entry serves."""
    meaning: str = ""
    """An id that the senses of several words share if they mean the same, such as a synset's."""
    references: tuple[Reference, ...] = ()
    """The meanings that its phrases lead to. Parts of the origins named here are not read again."""
    linked: bool = False
    """Whether `references` is complete, as it is once the unit has been through a build."""
    extra: bool = False
    """Whether its meaning is no node, although other senses of its word may be nodes."""


class Entry(NamedTuple):
    """A headword in one word class."""

    headword: str
    word_class: str
    units: tuple[Unit, ...]
    extra: bool = False
    """An extra word (§4.3): defined by the vocabulary, but no part of it."""
    significance: float | None = None
    """s (§4.1), where the dictionary states it and so needs no word counts."""


class Form(NamedTuple):
    """An inflected form, a variant or another name that the dictionary lists: geese, goose, n."""

    form: str
    root: str
    word_class: str = UNKNOWN_CLASS


@result_row
class Source(NamedTuple):
    """One of the dictionaries that a network is made of."""

    name: str = ""
    share: float = 1.0
    """The dictionary's weight in a node, relative to the other dictionaries that define it."""
    licence: str = ""
    credit: str = ""
    """Whom its licence asks to be named."""
    joins: str = ""
    """An earlier dictionary of which this is an edition, and whose share it is part of."""


class Glosseme(NamedTuple):
    """A whole dictionary, before its vocabulary is closed."""

    entries: tuple[Entry, ...]
    forms: tuple[Form, ...] = ()
    language: str | None = None
    """The language of the headwords (`en`, `fr`), where the file says."""
    sources: tuple[Source, ...] = ()
    """A reader gives one, with no name, if its file states a licence or a credit."""
    function_words: tuple[str, ...] = ()
    """The function words that no closed word class marks as such."""
    rules: int = RULES
    """The edition that a file states. Only `storage/migrations.py` meets any but today's."""
    by_meaning: bool = False
    """Whether the units of an entry are different senses, so that a node is one meaning.

    If not, a node is a whole entry, as in the paper.
    """
