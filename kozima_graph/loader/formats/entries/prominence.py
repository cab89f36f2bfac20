"""How much each sense of a word counts, in a dictionary that has no counts to say so."""

import re
from collections.abc import Iterable
from functools import lru_cache

from kozima_graph.model.glosseme import Unit
from kozima_graph.model.settings import BuildingSettings

# wiktextract gives most tags in English, whatever the edition. The last line is for the others.
_MINOR = re.compile(
    r"\b(obs\b|obsol|archaic|dated|outdated|rare|uncommon|slang|dialect|nonstandard|vulgar|offensive"
    r"|derogatory|pejorative|slur|poetic|humorous|historical|regional|scot|proscribed|erroneous"
    r"|veralt|abwert|selten|derb|vieilli|désuet|argot|anticu|desus|arcai|verouderd)",
    re.IGNORECASE,
)


@lru_cache(1 << 12)
def is_minor(labels: tuple[str, ...]) -> bool:
    """Whether the labels put a sense outside today's common language."""
    return any(map(_MINOR.search, labels))


def by_prominence(units: Iterable[Unit], settings: BuildingSettings) -> tuple[Unit, ...]:
    """The units of one entry, each with a weight by its rank and its labels."""
    weighed = []
    for rank, unit in enumerate(units, 1):
        weight = rank**-settings.rank_power * (settings.minor_label if is_minor(unit.labels) else 1)
        weighed.append(unit if weight == 1 else unit._replace(weight=round(weight, 4)))
    return tuple(weighed)
