"""The bundled dictionary: WordNet 3.0, as the package carries it."""

from kozima_graph.collector import collector_paused
from kozima_graph.loader.formats.wordnets.princeton import WORDNET as WORDNET
from kozima_graph.loader.formats.wordnets.princeton import (
    read_exceptions,
    read_wordnet,
    wordnet_folder,
)
from kozima_graph.loader.linking.assembly import Recipe, build_network
from kozima_graph.loader.linking.vocabulary import MostUsed
from kozima_graph.loader.sources.recipes import Bundled
from kozima_graph.model.glosseme import VERB, Form, Glosseme
from kozima_graph.model.network import Network
from kozima_graph.model.settings import Settings


def build_bundled(bundled: Bundled, settings: Settings, *, progress: bool = False) -> Network:
    vocabulary = MostUsed(bundled.size, by_corpus=bundled.rich) if bundled.size else None
    with collector_paused():
        glosseme = bundled_dictionary(settings, rich=bundled.rich, progress=progress)
        return build_network(glosseme, Recipe(vocabulary), settings, progress).network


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
    return glosseme._replace(forms=english_forms(), sources=(WORDNET,))


def english_forms() -> tuple[Form, ...]:
    """The irregular forms of English, which serve any English dictionary."""
    return (*read_exceptions(wordnet_folder()), Form("does", "do", VERB))
