"""Words that a dictionary uses but does not define. All it tells of them is where they occur."""

from collections import Counter, defaultdict
from functools import cache

from kozima_graph.errors import listed
from kozima_graph.language.languages.function_words import function_words
from kozima_graph.language.lexicon import Lexicon
from kozima_graph.language.text.tokens import BREAK
from kozima_graph.model.glosseme import RELATED, UNDEFINED_CLASS, Entry, Glosseme, Unit
from kozima_graph.model.settings import BuildingSettings

_USERS_SHOWN = 12


def undefined_words(
    glosseme: Glosseme, lexicon: Lexicon, settings: BuildingSettings
) -> list[Entry]:
    """An extra word for each, whose one unit lists the headwords that use it.

    Only printed definitions count, and no entry that has been through a build, so Glossème text
    stays exactly as it is written.
    """
    index = lexicon.index
    skipped = {BREAK, *(function_words() if index.is_english else ())}

    @cache
    def is_undefined(word: str) -> bool:
        is_passed_over = word in skipped or index.is_filler(word)
        return not (is_passed_over or any(term.entries for term in lexicon.query(word)))

    users: defaultdict[str, dict[str, str]] = defaultdict(dict)
    sizes = Counter[str]()
    for entry in glosseme.entries:
        sizes.update({unit.source for unit in entry.units})
        for unit in entry.units if entry.significance is None else ():
            for word in filter(is_undefined, lexicon.keys(unit.definition)):
                users[word][entry.headword] = unit.source
    general = {source for source, size in sizes.items() if size > settings.general_dictionary}
    general |= {source.name for source in glosseme.sources if source.joins in general}
    return [
        Entry(word, UNDEFINED_CLASS, (_unit(headwords),), extra=True)
        for word, headwords in users.items()
        if len(headwords) <= settings.most_general_users or not general >= {*headwords.values()}
    ]


def _unit(sources: dict[str, str]) -> Unit:
    named, first = ", ".join(sources), next(iter(sources.values()))
    shown = listed(list(sources), _USERS_SHOWN)
    return Unit(named, (), f"used in defining {shown}", source=first, origins=(RELATED,))
