"""The bundled dictionary: WordNet 3.0, as the package carries it."""

from pathlib import Path

from kozima_graph.collector import collector_paused
from kozima_graph.loader.formats.wordnets.princeton import WORDNET as WORDNET
from kozima_graph.loader.formats.wordnets.princeton import (
    read_exceptions,
    read_wordnet,
    wordnet_folder,
)
from kozima_graph.loader.linking.assembly import Recipe, build_network
from kozima_graph.loader.linking.vocabulary import MostUsed
from kozima_graph.loader.sources.recipes import SETTING_GROUPS, Bundled
from kozima_graph.model.glosseme import VERB, Form, Glosseme
from kozima_graph.model.network import Network
from kozima_graph.model.settings import Settings

SENSES = Path(__file__).parents[2] / "data" / "wordnet_senses.xz"
"""The sense of each word of WordNet's text, as the default settings choose it. See senses.py."""
_DOES = Form("does", "do", VERB)  # WordNet does not list it


def build_bundled(bundled: Bundled, settings: Settings, *, progress: bool = False) -> Network:
    vocabulary = MostUsed(bundled.size, by_corpus=bundled.rich) if bundled.size else None
    senses = None if settings.differences(*SETTING_GROUPS) else SENSES
    with collector_paused():
        return build_network(
            bundled_dictionary(settings, rich=bundled.rich, progress=progress),
            Recipe(vocabulary, senses=senses),
            settings,
            progress,
        ).network


def bundled_dictionary(
    settings: Settings, *, rich: bool = True, progress: bool = False
) -> Glosseme:
    glosseme = read_wordnet(
        wordnet_folder(),
        settings.building,
        definitions_only=not rich,
        source=WORDNET.name,
        progress=progress,
    )
    return glosseme._replace(forms=(*glosseme.forms, _DOES), sources=(WORDNET,))


def english_forms() -> tuple[Form, ...]:
    """The irregular forms of English, which serve any English dictionary."""
    return (*read_exceptions(wordnet_folder()), _DOES)
