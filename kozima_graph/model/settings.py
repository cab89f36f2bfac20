"""Every tuned number, and what it does. `benchmarks/accuracy.py` tries other values.

What is stored under the home folder is keyed by the settings that made it, so none goes stale. In
the formulas, `uses` is a sense's count in the dictionary's tagged corpus, s is a word's
significance (§4.1), and h is a unit's thickness (Appendix A).
"""

import math
from collections.abc import Mapping
from dataclasses import asdict, dataclass, fields, replace
from numbers import Real
from typing import Self

from kozima_graph.errors import InputError
from kozima_graph.model.retired import MERGED, RETIRED, accepting_retired, warn_of_retired

CORPUS_LOG = 18.4
"""The log of a hundred million, so that exp(−CORPUS_LOG · s) is about a word's frequency."""


@accepting_retired("building")
@dataclass(frozen=True)
class BuildingSettings:
    """What a unit holds, and which entries become nodes. These settings act only in a build."""

    most_related: int = 10
    """The most broader terms that a unit lists, and the most other related headwords."""
    most_examples: int = 2
    """The most usage examples whose words a unit takes."""
    borrowed_broader: int = 12
    """A wordnet that borrows the English relations may have no word for a broader synset. It then
    climbs up to this many hypernyms further, to the nearest that it has a word for."""
    borrowed_related: int = 1
    """A wordnet that borrows the English relations climbs up to this many hypernyms from a related
    synset that it has no word for. Further up, the words are too general to be related."""
    borrowed_around: int = 2
    """In a wordnet that borrows the English relations, a synset that finds no broader or related
    synset takes the nearest ones within this many relations of any kind."""
    most_synonyms: int = 10
    """The most synonyms that a unit takes from a list in Wiktionary, GCIDE or an ontology. A
    thesaurus page of Wiktionary adds hundreds."""
    rank_power: float = 0.3
    """In a dictionary with no counts, a sense's weight is rank^−rank_power."""
    minor_label: float = 0.2
    """The factor for the weight of a sense that is labelled archaic, slang or the like."""
    later_name: float = 0.4
    """In a wordnet, a sense that was never counted has the weight place^−later_name, by its lemma's
    place in the synset: `dog` is only the fifth name of a frankfurter."""
    least_likeness: float = 0.01
    """What is added to a sense's likeness to a definition that has its word. The word is linked to
    the sense with the highest share · (likeness + least_likeness)^likeness_power."""
    likeness_power: float = 0.9
    """How far its likeness to a definition can overrule a sense's usual share of its word (see
    `least_likeness`). With 0, a word is always linked to its commonest sense that fits."""
    joining_likeness: float = 0.08
    """How alike a later dictionary's sense must be to an earlier sense of its word, as a cosine, to
    join that meaning as a further unit. A doubtful word needs this too, or twice this, to make a
    link."""
    corpus_use: float = 3.0
    """The nodes are the meanings with the most use. Use is a meaning's share of all the words of
    the definitions, plus corpus_use times its share of running text, plus the next term."""
    neighbour_use: float = 7.0
    """A meaning's share of running text is also divided among its kinds and its related meanings.
    Each of those adds neighbour_use times its part to its own use."""
    function_word_uses: int = 100
    """WordNet counts no function word. Each gets this many uses more than its homographs have in
    all, so that it is the leading reading of `can` and an equal one of `like`."""
    commonest_words: int = 100
    """Outside English, the function words are the stop words among this many commonest words."""
    nodes: int = 48_000
    """How many of the most used entries become nodes in a network of several dictionaries or of a
    large one, unless a size is given."""
    large_dictionary: int = 200_000
    """A lone dictionary of up to this many entries has them all made nodes, which scores best. The
    index of `find` takes nodes times links: minutes at this size, and hours at five times it."""
    small_dictionary: int = 3000
    """In a network of several dictionaries, one with at most this many entries has them all made
    nodes, beyond the number in `nodes`."""
    most_general_users: int = 12
    """A word that definitions use but no entry defines becomes an extra word, described by the
    headwords that use it. If only general dictionaries use it, they may be at most this many. What
    those leave undefined are names and years, of which a long list of users says nothing."""
    general_dictionary: int = 100_000
    """A dictionary of more entries than this is a general one, and so are its other editions."""


@dataclass(frozen=True)
class ReadingSettings:
    """How a word is shared among its entries, in definitions and in queries."""

    uncounted: float = 0.5
    """The number of uses that is assumed for an entry that the dictionary never counted."""
    use_power: float = 0.5
    """A word is shared among its word classes, and each of those among its senses, in proportion to
    uses^use_power. Below 1, rare senses count for more than they do in running text."""
    rank_power: float = 0.7
    """A sense's share of its word is also divided by rank^rank_power."""
    later_dictionary: float = 0.3
    """The factor for the share of the senses that a later dictionary adds to a word."""
    minor_word: float = 0.1
    """The factor for the share of a name that is not its word's commonest reading, or of a word
    class that only a later dictionary has."""
    noun: float = 2.0
    """The factor for a noun's share of its word. People mostly take a bare `train` for the noun."""
    inflected_share: float = 0.25
    """The share of a root's uses that are in any one inflected form. This weighs `glasses` the
    headword against `glasses` the plural."""
    credible_name: float = 0.3
    """A capital letter chooses the entries that are spelt with it only if they have at least this
    share of the word's uses: `Nice` is mostly not the city."""
    lower_case_noun: float = 0.5
    """The factor for a German noun's share of a word that is written in lower case. It is not 0,
    since many people leave the capital out."""


@dataclass(frozen=True)
class SigmaSettings:
    """The paper's measure, σ."""

    steps: int = 10
    """The step T at which a score reads the pattern (§4.1). `activate` takes its own `steps`."""
    share_power: float = 2.0
    """A word gives its commonest meaning its full strength, and each other meaning the ratio of
    their shares to this power."""
    usual_patterns: int = 32
    """How many patterns are averaged for a node's usual share of the activity, by which
    `pattern --relative` divides."""


@accepting_retired("overlap")
@dataclass(frozen=True)
class OverlapSettings:
    """The measure `overlap`: how activity spreads, and how words and texts become vectors."""

    # Spreading
    steps: int = 5
    """How many steps of x(T+1) = inflow @ x(T) + e make a node's pattern."""
    forward: float = 0.35
    """The share of a node's outflow that goes to its référant; the rest goes to its référé."""
    use_power: float = 0.6
    """The exponent in a unit's weight within its entry, h · (uses + 1)^use_power. It lets common
    senses lead."""
    head_link: float = 1.5
    """The factor for the weight of a word in a head-part, which mostly names a synonym or a broader
    term."""
    example_link: float = 0.3
    """The factor for the weight of a word of a usage example."""
    extra_link: float = 0.35
    """The factor for the weight of a connection that an extra word's definition makes."""
    notable: float = 2.5
    """A node enters a vector once it has this many times its usual activity. Its value there is
    log(activity / (notable · usual))."""
    own_node: float = 2.0
    """In its own pattern, a node's activity is raised to at least own_node · notable · usual, so
    that the node is always in its own vector."""
    few_nodes: int = 30
    """In a network of n nodes, `notable` is multiplied by n / (n + few_nodes), since in a tiny
    network no node stands out far."""

    # Extra words
    defined: float = 0.6
    """How much of an extra word's vector comes from its definition:
    vector = defined · (the definition's direction) + √(1 − defined²) · (a dimension of its own).
    Without the second part, rare words with vague definitions are close to everything."""

    # Texts
    function_word: float = 0.4
    """In a text, a function word weighs function_word · s, where a content word weighs s."""
    unknown_word: float = 0.7
    """The weight in a text of a word that the dictionary lacks, such as a name. Such a word matches
    only itself."""
    repetition_power: float = 0.5
    """A word that occurs n times in a text has its weight multiplied by n^repetition_power."""
    background: float = 2.5
    """Long texts all drift towards the average word, so that vector is subtracted, times
    background · max(Σ weights − largest weight − short_text, 0), over the text's words."""
    short_text: float = 5.5
    """How much weight a text may have, beside its heaviest word, before the average word is
    subtracted (see `background`). In one sentence, common words are what is said."""
    background_nodes: int = 4000
    """How many nodes make up the average word: the content words with the highest frequency · s."""


@dataclass(frozen=True)
class AlignSettings:
    """The measure `align`: the score of two words in each way of being alike, and of two texts."""

    synonym: float = 0.95
    """The score of two words that share a meaning, or that are one idea in two word classes."""
    stem: float = 0.9
    """The score of two words that differ only in their last letters; and of a negated word and its
    opposite, as in `not expensive` and `cheap`."""
    broader: float = 0.8
    """The score of a word and its broader term."""
    related: float = 0.9
    """Two words whose entries name the same meanings score related · √(the entries' cosine)."""
    least_related: float = 0.2
    """The score below which two such words are no partners."""
    least_letters: float = 0.4
    """A word that the dictionary lacks scores the cosine of its letter trigrams with another
    word's, if that is at least this."""
    negated: float = 0.4
    """The factor for the score of two words of which only one is negated."""
    conflict: float = 0.75
    """The factor for two sentences of which only one has a negation; and again if they have
    opposites or unequal numbers. It is nearer to 1 for longer texts."""
    weight_power: float = 1.8
    """A word weighs what it does in `overlap`, to this power."""
    better_side: float = 0.7
    """The weight of the text that is better accounted for. The other has the rest."""


@dataclass(frozen=True)
class MatchSettings:
    """How `match` scores a query against a target, by the best pair of their texts.

    aligned = query_side · the query's coverage + (1 − query_side) · the target's coverage
    score = (aligned + letters · the cosine of their trigrams · (1 − aligned)) · conflicts' factors
    """

    loose: float = 0.5
    """The factor for `align.broader` and `align.related`, since such a term is not the same."""
    query_side: float = 0.6
    """The weight of how well the target accounts for the query. The reverse has the rest."""
    letters: float = 0.4
    """How much of what the words leave unaccounted for can be made up by like letters."""
    other_text: float = 0.95
    """The factor for a score that rests on a synonym or a definition, and not on two labels."""
    unmatched: float = 0.95
    """The factor for a score if a content word of the query has no close partner. The target is
    then mostly a broader term."""
    confident: float = 0.87
    """The least score of a confident match."""


@dataclass(frozen=True)
class WithinSettings:
    """How the words of a list are read and scored as one another's context."""

    fit_power: float = 3.0
    """A sense's usual share is multiplied by its mean likeness to the others, to this power."""
    kinds: float = 0.6
    """The weight of shared broader terms in the likeness of two words, beside 1 for `overlap`."""
    letters: float = 0.25
    """The weight of shared runs of four letters, where a word's closest are ranked."""
    common: float = 0.6
    """The part of the mean nearness that is taken off every nearness."""


@dataclass(frozen=True)
class NearSettings:
    """How `near` searches a network that is too large to index."""

    indexed_nodes: int = 55_000
    """In a network of up to this many nodes, `near` spreads them all once and keeps an index. In a
    larger one, each query estimates the scores and then scores only the best candidates."""
    columns: int = 128
    """With no index, `near` estimates the scores from this many of the highest values in the
    query's vector, and from a sample of as many of the others."""
    depth: int = 4
    """With no index, `near` scores candidates exactly, in the order of their estimates, until it
    has gone this many times as far down that list as the last of the best words was found."""


@accepting_retired("find")
@dataclass(frozen=True)
class FindSettings:
    """How `find` scores a unit against a description.

    Each word w of the description has a match, and the unit's fit is their geometric mean:

        match(w) = overlap(w, the unit's closest word) + headword · √overlap(w, the headword)
        fit = Π ((unmatched + match(w)) / (unmatched + 1 + headword))^(w's share of the weight)

    An entry's score is the fit of its best unit, times the factors that the other settings give.
    """

    headword: float = 1.5
    """The weight of the headword in the match of a description's word w:
    match(w) = overlap(w, the unit's closest word) + headword · √overlap(w, the headword)."""
    own_power: float = 0.25
    """A unit that names a meaning of w itself matches w by at least that meaning's share of w, to
    this power."""
    unmatched: float = 0.2
    """What is added to the match of each word of a description. The matches are multiplied, so
    without it one unmatched word would make the score 0."""
    precision_power: float = 0.13
    """How much it matters that a unit says nothing beyond the description. Its fit is multiplied by
    ((unmatched + p) / (unmatched + 1))^precision_power, where p is how well the description matches
    the unit's words."""
    later_unit_power: float = 0.15
    """A sense's fit is multiplied by (its share of its word / the commonest sense's share) to this
    power."""
    other_class: float = 0.85
    """The factor for an entry that is not of the word class that the description suggests."""
    rarity: float = 1.75
    """People mostly look for everyday words, so an entry's score is multiplied by exp(−rarity · s),
    where s is its significance."""
    commonest: float = 0.55
    """The least s that counts in exp(−rarity · s): nobody describes `get` in order to find it."""
    reading_power: float = 0.12
    """If an entry is less than half of its headword's readings, as the adjective `made` is, its
    score is multiplied by (2 · that share)^reading_power."""
    candidates: int = 4000
    """How many senses have their units scored. They are chosen by their headwords alone."""


@dataclass(frozen=True)
class SegmentSettings:
    """How readily `segment` cuts a text of n sentences.

        a segment's cost = price + topic_price · topic · √(min(n, 256) / 100)

    `topic`, from 0 to 1, says how far the whole text keeps to one topic. It is judged by the ratio
    of the words that far sentences share to the words that neighbouring sentences share.
    """

    price: float = 0.8
    """What a segment costs, in sentences of average weight, where the text has no single topic."""
    topic_price: float = 1.3
    """What is added to a segment's price in a text of n sentences that keeps to one topic:
    topic_price · √(min(n, 256) / 100)."""
    no_topic: float = 0.12
    """A text has no single topic, and pays no `topic_price`, if far sentences share at most this
    fraction of the words that neighbouring sentences share."""
    one_topic: float = 0.18
    """A text keeps to one topic, and pays all of `topic_price`, if far sentences share at least
    this fraction of the words that neighbouring sentences share."""
    far: int = 6
    """Sentences at least this many apart count as far, since they are mostly of two segments."""
    length_power: float = 0.5
    """A sentence weighs ‖its words' weights‖^length_power, since `Yes.` says little."""
    heading: float = 0.6
    """What a segment gains by starting at a heading. It is less than `price`, so the words must
    change too."""
    fewest_sentences: int = 6
    """A text of fewer sentences is one segment, unless a count of segments is given."""


@dataclass(frozen=True)
class EverydaySettings:
    """How `near --everyday` chooses well-known words."""

    familiar: float = 0.55
    """The weight of a word's frequency when everyday neighbours are chosen, by
    log(score) + familiar · min(Zipf frequency, known_to_all)."""
    known_to_all: float = 4.5
    """The Zipf frequency above which a word gains nothing more as an everyday neighbour."""
    rarest: float = 2.5
    """A word of a lower Zipf frequency is left out. If the dictionary's median is lower than this,
    the median is the limit."""
    phrase: float = 1.5
    """What is subtracted from a phrase's Zipf frequency, since counts know only its words."""
    offensive_share: float = 0.1
    """A word is left out if at least this share of its uses are as a slur or an obscenity."""


@accepting_retired("senses")
@dataclass(frozen=True)
class SenseSettings:
    """How the sense of a word is chosen from the words around it.

        plausibility = share · around^context_power / usual^usual_power

    `around` is the overlap of the sense's words with the words around, and `usual` is their overlap
    with the average word.
    """

    count_power: float = 0.7
    """The exponent of a sense's uses in its share. It takes the place of `reading.use_power`."""
    rank_power: float = 0.2
    """The exponent of a sense's rank in its share. It takes the place of `reading.rank_power`."""
    later_dictionary: float = 0.03
    """The factor for the senses that a later dictionary adds. It takes the place of
    `reading.later_dictionary`, since those senses are seldom met in running text."""
    context_power: float = 4.0
    """The exponent of a sense's likeness to the words around, in
    plausibility = share · around^context_power / usual^usual_power."""
    usual_power: float = 2.4
    """The exponent of a sense's likeness to the average word, in
    plausibility = share · around^context_power / usual^usual_power.
    The division keeps a vague definition from gaining by its likeness to everything."""
    least_likeness: float = 0.0005
    """What is added to a sense's likeness to the words around and to the average word, so that
    neither is 0 in its plausibility."""
    few_words: float = 6.0
    """How many average words are added to the n words around, so that one word cannot sway the
    choice of a sense far. The real words then have the share n / (n + few_words)."""


@dataclass(frozen=True)
class PercentileSettings:
    """The sample of random pairs among which a score's percentile is found."""

    words: int = 5000
    """How many of the commonest content words the random pairs are drawn from."""
    firsts: int = 64
    """How many random words or texts are drawn for the first side of the pairs. Each is scored with
    four times as many random words, or with as many random texts."""
    longest: int = 200
    """A text of more content words is compared with random texts of about this many."""


_HOW = 'Give settings as Settings().changed({"overlap.steps": 5}).'
# All others may be 0.
_ABOVE_ZERO = frozenset({
    "building.least_likeness", "reading.uncounted", "reading.inflected_share", "reading.noun",
    "reading.later_dictionary", "reading.minor_word", "reading.lower_case_noun", "sigma.steps",
    "sigma.usual_patterns", "near.columns", "near.depth", "overlap.steps", "overlap.notable",
    "overlap.defined", "overlap.function_word", "overlap.unknown_word", "overlap.background_nodes",
    "find.unmatched", "find.candidates", "segments.far", "senses.least_likeness",
    "senses.later_dictionary", "percentiles.words", "percentiles.firsts", "percentiles.longest",
})  # fmt: skip
_UP_TO_ONE = frozenset({
    "overlap.forward", "overlap.defined", "align.synonym", "align.stem", "align.broader",
    "align.related", "align.negated", "align.conflict", "align.better_side", "match.loose",
    "match.query_side", "match.letters", "match.other_text", "match.unmatched",
})  # fmt: skip


@accepting_retired("")
@dataclass(frozen=True)
class Settings:
    """All the tuned numbers, as one immutable value. Each is named `group.name`.

    >>> Settings().changed({"overlap.steps": 5}).overlap.steps
    5
    """

    building: BuildingSettings = BuildingSettings()
    reading: ReadingSettings = ReadingSettings()
    sigma: SigmaSettings = SigmaSettings()
    overlap: OverlapSettings = OverlapSettings()
    near: NearSettings = NearSettings()
    find: FindSettings = FindSettings()
    segments: SegmentSettings = SegmentSettings()
    everyday: EverydaySettings = EverydaySettings()
    senses: SenseSettings = SenseSettings()
    percentiles: PercentileSettings = PercentileSettings()
    align: AlignSettings = AlignSettings()
    match: MatchSettings = MatchSettings()
    within: WithinSettings = WithinSettings()

    def __post_init__(self) -> None:
        for group in fields(self):
            if type(getattr(self, group.name)) is not type(group.default):
                raise InputError(_HOW)
        for name, value in self.values().items():
            group_name, _, own = name.partition(".")
            _check(name, value, getattr(getattr(Settings, group_name), own))

    def values(self, *groups: str) -> dict[str, float]:
        """The settings of the given groups, or of all, by full names such as `overlap.steps`."""
        return {
            f"{group}.{name}": value
            for group, own in asdict(self).items()
            for name, value in own.items()
            if group in groups or not groups
        }

    def differences(self, *groups: str) -> dict[str, float]:
        """The settings of the given groups, or of all, that differ from their defaults."""
        usual = DEFAULT_SETTINGS.values()
        return {name: value for name, value in self.values(*groups).items() if value != usual[name]}

    def changed(self, values: Mapping[str, float]) -> Self:
        """A copy with the given settings changed. Each goes by its full name: `overlap.steps`."""
        if not isinstance(values, Mapping):
            raise InputError(_HOW)
        settings, usual = self, DEFAULT_SETTINGS.values()
        for name, value in values.items():
            if _is_retired(name):
                warn_of_retired(name)
                continue
            if name not in usual:
                raise InputError(
                    f"There is no setting {name!r:.60}. Settings().values() lists them."
                )
            _check(name, value, usual[name])
            group, _, own = name.partition(".")
            changed = replace(getattr(settings, group), **{own: type(usual[name])(value)})
            settings = replace(settings, **{group: changed})
        return settings


def _is_retired(name: object) -> bool:
    group, _, own = str(name).partition(".")
    is_merged = group in MERGED and f"{MERGED[group]}.{own}" in DEFAULT_SETTINGS.values()
    return is_merged or own in RETIRED.get(MERGED.get(group, group), ())


def _check(name: str, value: float, usual: float) -> None:
    whole, above, most = isinstance(usual, int), name in _ABOVE_ZERO, name in _UP_TO_ONE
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
