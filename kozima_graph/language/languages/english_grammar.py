"""Which kinds of word follow which in English. It is a hidden Markov model, set from grammar.

Nothing here was trained on a corpus. The factors were model-written, and are round numbers.
"""

import numpy as np

from kozima_graph.model.glosseme import ADJECTIVE, ADVERB, NOUN, VERB

# For each kind of word, how much likelier than usual each other kind is to follow it. A kind that
# is not named has the factor 1. `edge` is a punctuation mark, or either end of a text.
_AFTER_A_VERB = "det 2.5 object 3 adv 1.5 noun .8 edge .6 verb .03 verbs .03 past .2 ing .5"
_FOLLOWERS = {
    "edge": "verb .4 verbs .2 past .4 det 2 subject 3",
    "noun": "noun .6 verb .15 verbs 1.5 adj .25 det .25 object .2 adv .7 prep 1.5 edge 1.5",
    "nouns": "noun .15 nouns .15 verbs .03 adj .25 det .25 object .2 prep 1.5 edge 1.5",
    "verb": _AFTER_A_VERB,
    "verbs": _AFTER_A_VERB,
    "past": _AFTER_A_VERB + " prep 1.5",
    "ing": _AFTER_A_VERB,
    "adj": "noun 2.5 nouns 2.5 verb .02 verbs .02 past .1 ing .3 det .1 object .1 adv .2 edge .7",
    "adv": "adj 2 past 2 verb 1.5 verbs 1.5 noun .15 nouns .15",
    "det": "noun 3 nouns 2 adj 3 ing .3 past .2 adv .4 verb .002 verbs .002 det .1 prep .02 "
    "edge .02 modal .02 be .05 have .05 to .02 conj .02",
    "this": "noun 2 adj 2 nouns .3 verb .02",  # a determiner or a pronoun, in the singular
    "these": "nouns 2.5 adj 2 verb .5 verbs .02",  # the same in the plural
    "subject": "verb 4 verbs 4 past 4 modal 4 be 4 have 4 noun .01 nouns .01 adj .02 ing .1",
    "object": "noun .2 nouns .2 verb .3",
    "prep": "det 2.5 noun 1.5 nouns 1.5 adj 1.3 ing 1.5 verb .01 verbs .01 past .2 adv .3 edge .1",
    "to": "verb 4 noun .6 nouns .6 adj .5 verbs .01 past .1 ing .3",
    "modal": "verb 8 adv 2 be 4 have 4 noun .02 nouns .02 adj .02 verbs .02 past .02 ing .02",
    "be": "past 3 ing 3 adj 3 adv 2 noun .5 nouns .5 verb .02 verbs .02",
    "have": "past 4 verb .03 verbs .03",
    "which": "verbs 3 past 2 verb 1.5 noun .5 nouns .5 adj .5",
    "conj": "verb .7 verbs .7",
    "other": "",
}
KINDS = {kind: place for place, kind in enumerate(_FOLLOWERS)}
"""The kinds of word, each with its place in FOLLOWS."""

HEDGES = frozenset(
    [
        "also",
        "chiefly",
        "commonly",
        "especially",
        "etc",
        "frequently",
        "generally",
        "hence",
        "mainly",
        "mostly",
        "namely",
        "normally",
        "often",
        "originally",
        "particularly",
        "perhaps",
        "possibly",
        "primarily",
        "probably",
        "rather",
        "relatively",
        "sometimes",
        "somewhat",
        "specifically",
        "typically",
        "usually",
    ]
)
"""The adverbs with which a definition qualifies what it says. They are no part of the meaning."""

_OF_WORDS = {
    word: kind
    for kind, words in {
        "subject": "i we he she they you",
        "to": "to",
        "be": "be",
        "have": "have",
        "which": "that which who what",
        "this": "this each much",
        "these": "these those all both some any many most",
        "other": "it her more",
        "adv": "not then",
    }.items()
    for word in words.split()
}
_OF_CLASSES = {
    ADJECTIVE: "adj", ADVERB: "adv", "det": "det", "pron": "object", "prep": "prep",
    "conj": "conj", "aux": "modal",
}  # fmt: skip


def _factors(followers: str) -> list[float]:
    named = dict(zip(followers.split()[::2], map(float, followers.split()[1::2]), strict=True))
    return [named.get(kind, 1.0) for kind in KINDS]


FOLLOWS = np.array(list(map(_factors, _FOLLOWERS.values())), np.float32)
"""FOLLOWS[a, b] is the factor for a word of kind b directly after one of kind a."""


def kind_of(form: str, root: str, word_class: str) -> int:
    """The kind of a word that is written as `form`, and read as `root` in that word class."""
    if root in _OF_WORDS:
        return KINDS[_OF_WORDS[root]]
    if word_class == NOUN:
        return KINDS["noun" if form == root else "nouns"]
    if word_class != VERB:
        return KINDS[_OF_CLASSES.get(word_class, "other")]
    if form == root:
        return KINDS["verb"]
    return KINDS["ing" if form.endswith("ing") else "verbs" if form.endswith("s") else "past"]
