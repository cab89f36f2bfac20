"""Senses and names as they are met, gathered into a Glossème."""

from kozima_graph.language.languages.function_words import stop_words
from kozima_graph.language.text.spelling import is_acronym
from kozima_graph.loader.formats.entries.prominence import by_prominence
from kozima_graph.model.glosseme import UNKNOWN_CLASS, Entry, Form, Glosseme, Source, Unit
from kozima_graph.model.settings import BuildingSettings


class EntryCollection:
    """The units of one headword and word class are one entry, in the order in which they came."""

    def __init__(self) -> None:
        self.units: dict[tuple[str, str], list[Unit]] = {}
        self.forms: list[Form] = []

    def add(self, headword: str, word_class: str, unit: Unit) -> None:
        self.units.setdefault((headword, word_class), []).append(unit)

    def name(self, headword: str, *aliases: str, word_class: str = UNKNOWN_CLASS) -> None:
        """Let other names lead to a headword. `A` for ampere would take every article."""
        for alias in aliases:
            if alias.lower() not in ("", headword.lower()) and not _is_function_word(alias):
                self.forms.append(Form(alias, headword, word_class))

    def glosseme(
        self, ranked: BuildingSettings | None, licence: str = "", credit: str = ""
    ) -> Glosseme:
        """The entries as a Glossème.

        Given settings, a word's units are taken for different senses, in order of importance.
        """
        entries = tuple(
            Entry(*key, by_prominence(units, ranked) if ranked and units[1:] else tuple(units))
            for key, units in self.units.items()
        )
        terms = Source(licence=" ".join(licence.split()), credit=" ".join(credit.split()))
        sources = (terms,) if terms != Source() else ()
        return Glosseme(
            entries, tuple(dict.fromkeys(self.forms)), sources=sources, by_meaning=bool(ranked)
        )


def _is_function_word(alias: str) -> bool:
    key = alias.lower()
    return key in stop_words("en") and not is_acronym(alias)
