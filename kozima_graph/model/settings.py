"""Every tuned number, and what it does. `benchmarks/accuracy.py` tries other values.

What is stored under the home folder is keyed by the settings that made it, so none goes stale.
"""

import math
from collections.abc import Mapping
from dataclasses import asdict, dataclass, fields, replace
from numbers import Real
from typing import Self

from kozima_graph.errors import InputError


@dataclass(frozen=True)
class BuildingSettings:
    """What a unit holds, and which entries become nodes. They act when a network is built."""

    most_related: int = 10
    """Of a synset's broader terms, and of its other related headwords."""
    most_examples: int = 2
    minor_sense: float = 0.1
    """A link leads to a word, not to a sense. So a word does not stand for a sense that has less
    than this share of its uses, as `cat` would for `guy`."""
    most_narrower: int = 3
    """A few narrower terms paraphrase a sense. A longer list is left to the référé: its words are
    rare, and would take most of the unit's thickness."""
    names_of_a_broader: int = 3
    """A broader term goes by several names: alcohol, alcoholic drink."""
    borrowed_broader: int = 12
    """A wordnet that borrows the English structure passes so many broader synsets that it has no
    word for, on the way to one that it has."""
    borrowed_related: int = 1
    """And so many from a related one. Further up, the words are too general to be related."""
    borrowed_around: int = 2
    """A synset that finds neither takes the nearest within so many relations of any kind."""
    most_synonyms: int = 10
    """Of a sense in Wiktionary, where a thesaurus page adds hundreds."""
    rank_power: float = 0.3
    """In a dictionary with no counts, a sense weighs its rank to minus this power."""
    minor_label: float = 0.2
    """And this much of that, if it is labelled archaic, slang or the like."""
    later_name: float = 0.4
    """In a wordnet, a sense that was never counted weighs its lemma's place in the synset to minus
    this power: `dog` is only the fifth name of a frankfurter."""
    count_power: float = 0.85
    """A sense's claim to be in its node is its weight times (uses + 1) to this power."""
    common_sense: float = 0.3
    """It stays there if it has this share of the best claim of its entry and dictionary,"""
    most_senses: int = 12
    """and is among so many."""
    least_fit: float = 1.3
    """A word of an example is a stray if its likeness to its unit is less."""
    fit_power: float = 1.5
    """That is multiplied by its appearances to this power, since a common word's link is thin."""
    neighbours: int = 150
    """That likeness is of so many of the words that each defines or is defined by."""
    function_word_uses: int = 100
    """WordNet counts no function word. Each gets this many uses more than its homographs have in
    all, so that it is the leading reading of `can` and an equal one of `like`."""
    commonest_words: int = 100
    """Outside English, the function words are the stop words among so many of the commonest."""
    nodes: int = 25_000
    """Of a network of several dictionaries, unless a size is given."""
    small_dictionary: int = 3000
    """Among several, every entry of a dictionary of up to so many becomes a node besides."""
    minor_reading: float = 0.2
    """A reading under this share of a word's leading one earns no node by that word: the verb
    `dog` would otherwise crowd out a rarer word."""
    most_users: int = 12
    """An undefined word that more entries use is told by none of them."""


@dataclass(frozen=True)
class ReadingSettings:
    """How a word is shared among its entries, in definitions and in queries."""

    uncounted: float = 0.5
    """The uses of an entry that the dictionary never counted."""
    inflected_share: float = 0.25
    """The share of a root's uses that are in any one inflected form. This weighs `glasses` the
    headword against `glasses` the plural."""
    credible_name: float = 0.3
    """A capital chooses an entry that has this share of the word's uses: Nice is mostly no city."""
    lower_case_noun: float = 0.5
    """What is left of a German noun's share without its capital, which many people leave out."""


@dataclass(frozen=True)
class SigmaSettings:
    steps: int = 10
    """T, at which a score reads the pattern (§4.1). `activate` takes its own."""
    usual_patterns: int = 32
    """The patterns that are averaged for a node's usual share."""


@dataclass(frozen=True)
class OverlapSettings:
    # Spreading
    steps: int = 7
    forward: float = 0.35
    """The share of a node's outflow that goes to its référant; the rest goes to its référé."""
    use_power: float = 0.6
    """A unit counts with h · (uses + 1) to this power, so that common senses lead."""
    head_link: float = 1.0
    """The factor for a link of a head-part, which mostly names a synonym or a broader term."""
    example_link: float = 1.0
    """That for a link of an example."""
    other_class: float = 1.0
    """That for a link to a node of another word class."""
    negated: float = 1.0
    """That for a link of the word after a negator, such as `not` or `without`."""
    mutual: float = 0.0
    """Two nodes that define each other gain this many times the geometric mean of the two."""
    rare_sense: float = 2.0
    """The factor for a rare sense that is kept apart. It ties its node to its words,"""
    rare_sense_links: int = 15
    """but only to those that so many links lead to: a rarer word would be known by that alone."""
    thinnest: float = 0.008
    """Thinner connections are dropped: they are much of the work, and mostly lead to `of`."""
    notable: float = 2.5
    """A node is in a vector once it has this many times its usual activity."""
    own_node: float = 2.0
    """In its own pattern a node has at least this many times that, so that it is like itself."""
    few_nodes: int = 30
    """In a network of about this size no node stands out far, so `notable` is halved there."""

    # Extra words
    defined: float = 0.6
    """How much of an extra word its definition tells. The rest of its vector is a dimension of
    its own; without that, rare words with vague definitions are close to everything."""
    head_part: float = 2.0
    """The weight of a word in a head-part, where one in the rest of the definition has 1."""
    added_part: float = 0.3
    """That of a related headword or a word of an example."""
    extra_use_power: float = 0.5
    """As `use_power`, for the units of an extra word."""

    # Texts
    function_word: float = 0.2
    """A function word weighs this much of its significance."""
    unknown_word: float = 0.8
    """The weight of a word that the dictionary lacks, such as a name. It matches only itself."""
    repetition_power: float = 0.5
    """A word weighs the times that it occurs to this power."""
    background: float = 1.5
    """A text's words together bring about this many times the average word, which is taken away."""
    short_text: float = 0.0
    """So much of a text's weight brings none: in a sentence, common words are what is said."""
    background_nodes: int = 4000
    """The average word is made of so many of the commonest."""


@dataclass(frozen=True)
class NearSettings:
    indexed_nodes: int = 50_000
    """Up to so many nodes, all are spread once. In a larger network each query finds candidates:"""
    columns: int = 128
    """by so many of its highest values, and a sample of as many of the others."""
    depth: int = 4
    """It scores them in turn, until it has gone so many times as far as to the last of the best."""


@dataclass(frozen=True)
class FindSettings:
    headword: float = 3.0
    """A word of the description is accounted for by its closest word in the unit, plus this times
    the root of its overlap with the headword, plus `unmatched`."""
    unmatched: float = 0.2
    other_units: float = 0.0
    """How much it helps that another unit of the entry accounts for the word better."""
    precision_power: float = 0.13
    """How much it matters that the unit says nothing beyond the description."""
    least_precision: float = 0.05
    """What is left of that precision for a unit that says only other things."""
    later_unit_power: float = 0.09
    """A unit's fit is divided by its rank in its dictionary to this power."""
    other_class: float = 0.85
    """The factor for an entry that is not of the word class that the description suggests."""
    rarity: float = 0.75
    """People mostly look for everyday words: a score is multiplied by exp(-rarity · s)."""
    commonest: float = 0.0
    """The least s there: nobody describes `get` in order to find it."""
    extra_word: float = 0.35
    """Added to s there, since counts say little of extra words, many of which are phrases."""
    name: float = 0.2
    """Added to s there, since counts overrate names."""
    reading_power: float = 0.0
    """A score is multiplied by the entry's share of its headword's readings, to this power."""
    candidates: int = 4000
    """The entries, chosen by their headwords alone, whose units are read."""


@dataclass(frozen=True)
class SegmentSettings:
    price: float = 0.8
    """What a segment costs, in sentences of average weight, where the text has no one topic."""
    topic_price: float = 1.3
    """Added to that for a text of 100 sentences that has one; it grows as the length's root."""
    no_topic: float = 0.12
    """Far sentences share up to this much of the words that neighbours share, if it has none;"""
    one_topic: float = 0.18
    """and this much or more, if it has."""
    far: int = 6
    """Sentences so far apart are mostly of two segments."""
    length_power: float = 0.5
    """A sentence weighs the length of its words' weights to this power: `Yes.` says little."""
    fewest_sentences: int = 6
    """A shorter text is one segment."""


@dataclass(frozen=True)
class EverydaySettings:
    familiar: float = 0.9
    """A neighbour ranks by log(score) + this · its Zipf frequency,"""
    known_to_all: float = 4.5
    """which counts no higher than this."""
    rarest: float = 2.5
    """A rarer word is left out, unless the dictionary has hardly any other."""
    phrase: float = 1.5
    """Taken from the frequency of a phrase, for which counts know only that of its words."""
    offensive_share: float = 0.1
    """A word is left out if so much of its use is as a slur or an obscenity."""


@dataclass(frozen=True)
class SenseSettings:
    count_power: float = 0.64
    """A sense's plausibility is (uses + 1) to this power,"""
    rank_power: float = 0.21
    """over its rank to this,"""
    context_power: float = 3.9
    """times its likeness to the words around to this,"""
    usual_power: float = 2.4
    """over its likeness to the average word to this."""
    least_likeness: float = 0.003
    """Added to both likenesses."""
    few_words: float = 6.0
    """So many average words are added to those around, so that one word cannot sway it far."""
    later_dictionary: float = 0.3
    """The factor for a sense that the entry's first dictionary does not have."""
    wrong_class: float = 0.1
    """That for a verb after a determiner, and for anything else after a pronoun."""
    link_count_power: float = 0.3
    """In place of `count_power`, for the sense that a link means."""
    admitted: float = 0.4
    """In a chain, a link may mean a sense that has this share of the best one's plausibility."""

    # A word in a context
    own_entry: float = 0.5
    """Beside the words of its senses it stands for its own nodes; half, if they mean otherwise."""
    near_words: float = 0.35
    """And for the words of the context that are like those senses."""


@dataclass(frozen=True)
class PercentileSettings:
    words: int = 5000
    """So many of the commonest content words are the everyday ones."""
    firsts: int = 64
    """So many, drawn at random, are scored with four times as many words, or as many texts."""
    longest: int = 200
    """A text of more content words is set beside those of so many."""


_HOW = 'Give settings as Settings().changed({"overlap.steps": 5}).'
# All others may be 0.
_ABOVE_ZERO = frozenset({
    "building.most_senses", "reading.uncounted", "reading.inflected_share", "sigma.steps",
    "reading.lower_case_noun", "near.columns", "near.depth",
    "sigma.usual_patterns", "overlap.steps", "overlap.notable", "overlap.defined",
    "overlap.function_word", "overlap.unknown_word", "overlap.background_nodes", "find.unmatched",
    "find.candidates", "segments.far", "senses.least_likeness", "senses.later_dictionary",
    "senses.wrong_class", "percentiles.words", "percentiles.firsts", "percentiles.longest",
})  # fmt: skip
_UP_TO_ONE = frozenset({
    "building.common_sense", "overlap.forward", "overlap.defined", "find.least_precision",
    "find.other_units", "senses.admitted",
})  # fmt: skip


@dataclass(frozen=True)
class Settings:
    """An immutable value. A setting goes by its group and its name.

    >>> Settings().changed({"overlap.steps": 5}).overlap.steps
    5
    """

    building: BuildingSettings = BuildingSettings()
    reading: ReadingSettings = ReadingSettings()
    sigma: SigmaSettings = SigmaSettings()
    overlap: OverlapSettings = OverlapSettings()
    wide: OverlapSettings = OverlapSettings(
        steps=5,
        forward=0.45,
        use_power=0.9,
        head_link=1.1,
        example_link=1.4,
        other_class=0.85,
        negated=0.15,
        mutual=1.0,
        thinnest=0.004,
        defined=0.65,
        function_word=0.4,
        unknown_word=0.6,
        background=2.5,
        short_text=5.5,
    )
    """In place of `overlap` for a wide network: one of several dictionaries, or of Wiktionary."""
    near: NearSettings = NearSettings()
    find: FindSettings = FindSettings()
    wide_find: FindSettings = FindSettings(
        headword=5.0,
        unmatched=0.1,
        other_units=0.5,
        precision_power=0.1,
        rarity=1.25,
        commonest=0.55,
        extra_word=0.45,
        name=0.7,
        reading_power=0.09,
    )
    """In place of `find` there."""
    segments: SegmentSettings = SegmentSettings()
    everyday: EverydaySettings = EverydaySettings()
    senses: SenseSettings = SenseSettings()
    percentiles: PercentileSettings = PercentileSettings()

    def __post_init__(self) -> None:
        for group in fields(self):
            if type(getattr(self, group.name)) is not type(group.default):
                raise InputError(_HOW)
        for name, value in self.values().items():
            group_name, _, own = name.partition(".")
            _check(name, value, getattr(getattr(Settings, group_name), own))

    def values(self, *groups: str) -> dict[str, float]:
        """The settings of those groups, or all, by their full names."""
        return {
            f"{group}.{name}": value
            for group, own in asdict(self).items()
            for name, value in own.items()
            if group in groups or not groups
        }

    def differences(self, *groups: str) -> dict[str, float]:
        """Those of `values` that are not as by default."""
        usual = DEFAULT_SETTINGS.values()
        return {name: value for name, value in self.values(*groups).items() if value != usual[name]}

    def changed(self, values: Mapping[str, float]) -> Self:
        """A copy with those values."""
        if not isinstance(values, Mapping):
            raise InputError(_HOW)
        settings, usual = self, DEFAULT_SETTINGS.values()
        for name, value in values.items():
            if name not in usual:
                raise InputError(
                    f"There is no setting {name!r:.60}. Settings().values() lists them."
                )
            _check(name, value, usual[name])
            group, _, own = name.partition(".")
            changed = replace(getattr(settings, group), **{own: type(usual[name])(value)})
            settings = replace(settings, **{group: changed})
        return settings


def _check(name: str, value: float, usual: float) -> None:
    known_as = name.replace("wide.", "overlap.").removeprefix("wide_")
    whole, above, most = isinstance(usual, int), known_as in _ABOVE_ZERO, known_as in _UP_TO_ONE
    if not (
        isinstance(value, Real)
        and (value > 0 if above else value >= 0)
        and (value <= 1 if most else math.isfinite(value))
        and (not whole or value == int(value))
    ):
        raise InputError(
            f"Give {name} as a {'whole ' * whole}number {'above 0' if above else 'from 0'}"
            f"{' up to 1' * most}, not {value!r:.40}."
        )


DEFAULT_SETTINGS = Settings()


def checked_settings(settings: Settings | None) -> Settings:
    if not isinstance(settings, Settings | None):
        raise InputError(_HOW)
    return settings or DEFAULT_SETTINGS
