"""A wordnet's usage, topic and region domains, as the plain labels of other dictionaries."""

from collections.abc import Iterable

DOMAINS = frozenset({"exemplifies", "domain_topic", "domain_region"})
"""The relations whose target names a label."""

_USAGES = {
    "archaic": "archaism, archaicism",
    "derogatory": "disparagement, depreciation, derogation",
    "dialect": "regionalism",
    "figurative": "trope, figure of speech, synecdoche",
    "formal": "formality",
    "humorous": "wit, humor, humour",
    "informal": "colloquialism",
    "offensive": "obscenity, vulgarism, ethnic slur, slur, racism",
    "plural": "plural form",
    "slang": "street name",
    "trademark": "trade name, brand name",
}
_PLAIN = {name: label for label, names in _USAGES.items() for name in names.split(", ")}


def labels_of(domains: Iterable[tuple[str, str]]) -> tuple[str, ...]:
    """The labels for (relation, target's name) pairs, less those about where a spelling is used.

    >>> labels_of([("exemplifies", "colloquialism"), ("domain_topic", "law")])
    ('informal', 'law')
    """
    labels = (
        _PLAIN.get(name.lower(), name) if relation == "exemplifies" else name
        for relation, name in domains
        if relation in DOMAINS and not (relation == "exemplifies" and name.endswith(" spelling"))
    )
    return tuple(dict.fromkeys(labels))
