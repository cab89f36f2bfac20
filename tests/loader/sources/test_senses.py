"""The package's file of WordNet's senses is what the code would choose, and serves nothing else."""

from dataclasses import fields
from unittest.mock import Mock

import numpy as np
import pytest

from kozima_graph.collector import collector_paused
from kozima_graph.loader.formats.entries.phrases import unit_of
from kozima_graph.loader.linking import assembly
from kozima_graph.loader.linking.assembly import Recipe, build_network, unlinked_meanings
from kozima_graph.loader.linking.meanings.stages import choose_senses
from kozima_graph.loader.linking.meanings.stored import store_references, stored_references
from kozima_graph.loader.linking.meanings.text import read_text
from kozima_graph.loader.sources import bundled
from kozima_graph.loader.sources.bundled import SENSES, bundled_dictionary
from kozima_graph.loader.sources.recipes import BUNDLED
from kozima_graph.loader.sources.senses import CHECKSUM, choosing_key
from kozima_graph.model.glosseme import Entry, Glosseme
from kozima_graph.model.network import References, owners_of
from kozima_graph.model.settings import DEFAULT_SETTINGS

AGAIN = "Run `python -m kozima_graph.loader.sources.senses`, and commit what it changes."
DEFINITIONS = {
    "bank": ["land beside a river", "a firm that keeps money"],
    "café": ["a firm on the bank of a river"],
    "firm": ["people who work for money, as in a café"],
    "land": ["ground that is not water"],
    "money": ["what a bank keeps for a firm"],
    "river": ["water between one bank and other land"],
    "water": ["what a river has"],
}


def test_the_code_and_settings_have_not_changed_since_the_file_was_made():
    assert CHECKSUM.read_text("ascii").strip() == choosing_key(), AGAIN


@pytest.mark.slow
@collector_paused()
def test_the_file_fits_wordnet_and_a_sample_of_its_text_is_still_read_alike():
    lexicon, groups = unlinked_meanings(bundled_dictionary(DEFAULT_SETTINGS), DEFAULT_SETTINGS)
    stored = stored_references(SENSES, lexicon, groups)
    assert stored, AGAIN
    is_sampled = np.arange(len(groups.is_linked)) % 40 == 0
    text = read_text(lexicon, groups._replace(is_linked=~is_sampled))
    stored = stored.where(is_sampled[owners_of(stored.starts)])
    is_content = text.is_content[text.numbers]
    words = zip(text.units[is_content].tolist(), text.numbers[is_content].tolist(), strict=True)
    read = {(unit, text.terms[number].text) for unit, number in words}
    kept = set(zip(owners_of(stored.starts).tolist(), stored.phrases, strict=True))
    assert kept <= read, AGAIN
    # A word has no sense if it is denied, or if it is doubtful and no sense fits.
    assert len(kept) > 0.95 * len(read) > 10_000, AGAIN


def small(**changed):
    entries = (
        Entry(word, "n", tuple(map(unit_of, definitions)), significance=0.5)
        for word, definitions in (DEFINITIONS | changed).items()
    )
    return Glosseme(tuple(entries), by_meaning=True)


def columns(network):
    references = network.meanings.references
    return [list(getattr(references, field.name)) for field in fields(References)]


@pytest.fixture
def senses(tmp_path):
    lexicon, groups = unlinked_meanings(small(), DEFAULT_SETTINGS)
    references = choose_senses(lexicon, groups, DEFAULT_SETTINGS.building).references
    store_references(tmp_path / "senses.xz", references, lexicon, groups)
    return tmp_path / "senses.xz"


def test_stored_senses_give_the_same_references_with_no_choosing(senses, monkeypatch):
    afresh = build_network(small()).network
    monkeypatch.delattr(assembly, "choose_senses")
    assert columns(build_network(small(), Recipe(senses=senses)).network) == columns(afresh)
    assert "café" in afresh.link_phrases


@pytest.mark.parametrize("change", ["text", "cut short", "missing"])
def test_the_senses_are_chosen_afresh_if_the_file_does_not_fit(senses, change):
    glosseme = small(water=["what land has"]) if change == "text" else small()
    if change == "cut short":
        senses.write_bytes(senses.read_bytes()[:-20])
    if change == "missing":
        senses.unlink()
    built = build_network(glosseme, Recipe(senses=senses))
    assert built.occurrences  # they are counted only if the text is read
    assert columns(built.network) == columns(build_network(glosseme).network)


@pytest.mark.parametrize("name", ["wordnet", "wordnet-full"])
@pytest.mark.parametrize(
    ("changed", "choices"),
    [
        ({}, 0),
        ({"overlap.steps": 3}, 0),
        ({"building.likeness_power": 3}, 1),
        ({"reading.uncounted": 0.123}, 1),
    ],
)
def test_a_bundled_network_has_the_stored_senses_unless_its_settings_differ(
    senses, monkeypatch, name, changed, choices
):
    choosing = Mock(wraps=choose_senses)
    monkeypatch.setattr(assembly, "choose_senses", choosing)
    monkeypatch.setattr(bundled, "SENSES", senses)
    monkeypatch.setattr(bundled, "bundled_dictionary", lambda *_, **__: small())
    network = bundled.build_bundled(BUNDLED[name], DEFAULT_SETTINGS.changed(changed))
    assert network.link_count
    assert choosing.call_count == choices
