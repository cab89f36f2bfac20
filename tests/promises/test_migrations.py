"""Networks whose keys an earlier edition made are read by today's rules."""

import json
import shutil
from dataclasses import replace

import numpy as np
import pytest

from kozima_graph import KozimaWarning, NewerFormatError, Paradigme, build
from kozima_graph.language.text.tokens import normalise
from kozima_graph.model.network import Strings
from kozima_graph.storage.migrations import migrated_network
from kozima_graph.storage.snapshot import read_snapshot
from kozima_graph.storage.store import Store
from tests.fixtures.dictionaries import built
from tests.promises.listing import listing
from tests.promises.test_stored_aee70fa import SAMPLES, as_json, assert_scores

FIRST, SECOND = SAMPLES / "stored-e2a9882", SAMPLES / "stored-aee70fa"
SPANISH = [(FIRST, "spanish"), (SECOND / "home", "spanish-1"), (SECOND / "home", "spanish-2")]


def opened(stored, name, home):
    shutil.copytree(stored / "networks", home / "networks")
    return Paradigme.open(name, home=home)


def stimulated(paradigme, word):
    return [row.node for row in paradigme.activate(word, steps=1).top() if row.score]


def with_old_keys(folder, text, **options):
    """Store the network of a text as edition 2 did, with no case or accents in keys and forms."""
    built(folder, text, **options)
    store = Store(folder)
    network = read_snapshot(store.own("mine")).network
    new = network.dictionary
    forms = ("\t".join(map(normalise, line.split("\t"))) for line in new.forms)
    pairs = zip(new.headwords, new.word_classes, strict=True)
    old = replace(
        new,
        headwords=Strings.of(normalise(w) if cls == "undefined" else w for w, cls in pairs),
        keys=Strings.of(map(normalise, new.keys)),
        forms=Strings.of(forms),
        function_words=Strings.of(map(normalise, new.function_words)),
        rules=2,
    )
    store.save(store.own("old"), "old", lambda: (replace(network, dictionary=old), ""))
    return Paradigme.open("old", home=folder)


def test_the_first_releases_network_opens_whole_although_its_nodes_change_places(tmp_path):
    """It has año, ano and año in that order, under one key."""
    answers = json.loads((FIRST / "spanish-answers.json").read_text(encoding="utf-8"))["spanish"]
    paradigme = opened(FIRST, "spanish", tmp_path)
    rows = as_json(listing(paradigme.activate("mes").network))
    for unit in (unit for row in rows for unit in row[-1]):
        del unit[0][4:]  # the fields that came with format 2
    assert rows == answers["entries"]
    assert_scores(paradigme, answers)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(("stored", "name"), SPANISH, ids=[name for _, name in SPANISH])
def test_words_that_shared_a_key_are_told_apart_and_keep_their_nodes(tmp_path, stored, name):
    paradigme = opened(stored, name, tmp_path)
    assert stimulated(paradigme, "año") == ["ano_1", "ano_3"]
    assert stimulated(paradigme, "ano") == ["ano_2"]
    with pytest.warns(KozimaWarning, match="Guessed: ñandúces as ñandú"):  # stored as nanduces
        assert stimulated(paradigme, "ñandúces") == ["nandu_1"]
    assert paradigme.similarity("década", "mes") > 0


@pytest.mark.parametrize("text", [FIRST / "spanish.glosseme", SECOND / "spanish-2.glosseme"])
def test_old_text_is_built_by_todays_rules(tmp_path, text):
    build(text, "again", home=tmp_path)
    paradigme = Paradigme.open("again", home=tmp_path)
    assert stimulated(paradigme, "año") == ["año_1", "año_2"]
    assert stimulated(paradigme, "ano") == ["ano_1"]
    with pytest.warns(KozimaWarning, match="Guessed: ñandúces as ñandú"):
        assert stimulated(paradigme, "ñandúces") == ["ñandú_1"]


def test_a_function_word_does_not_take_its_accented_namesake_along(tmp_path):
    """The stored list has `te`, which was also the key of té."""
    network = opened(SECOND / "home", "spanish-2", tmp_path).activate("té").network
    words = set(network.dictionary.function_words)
    assert {"te", "también", "día"} <= words
    assert "té" not in words


@pytest.mark.filterwarnings("ignore:Guessed")
def test_a_word_that_only_definitions_use_is_found_with_its_accents(tmp_path):
    old = with_old_keys(tmp_path, "eau,mer de la rivière\nmer,eau salée\n", language="fr")
    assert old.explain("rivière", "mer").extra_words == ("riviere",)


def test_a_form_that_no_lemmatiser_knows_is_found_also_after_an_export(tmp_path):
    text = "(:language de) (Haus n (Dach)) (Dach n (Haus)) (:form Häusle Haus n)"
    old = with_old_keys(tmp_path, text)
    old.export_glosseme(tmp_path / "text")
    build(tmp_path / "text", "again", home=tmp_path)
    for paradigme in (old, Paradigme.open("again", home=tmp_path)):
        with pytest.warns(KozimaWarning, match="Guessed: häusle as Haus"):
            assert stimulated(paradigme, "Häusle") == ["haus_1"]


@pytest.mark.filterwarnings("error")
def test_a_form_goes_only_to_its_own_root_among_those_that_shared_a_key(tmp_path):
    text = "(:language de) (fallen v (fällen)) (fällen v (fallen)) (:form fiel fallen v)"
    assert stimulated(with_old_keys(tmp_path, text), "fiel") == ["fallen_1"]
    text = "(us pron (US)) (US n (us)) (:form USA US n) (rosé n (rise)) (rise v (rosé))"
    english = with_old_keys(tmp_path, text)
    assert (stimulated(english, "USA"), stimulated(english, "rosé")) == (["US_1"], ["rosé_1"])


def test_an_acronym_gets_its_own_key(tmp_path):
    old = with_old_keys(tmp_path, "land,the US\nUS,a land\nus,people\npeople,all of us\n")
    assert (stimulated(old, "US"), stimulated(old, "us")) == (["US_1"], ["us_1"])


def test_a_key_that_a_user_has_set_stays(tmp_path):
    network = built(tmp_path, "café,tea\ntea,café\n").activate("tea").network
    old = replace(network.dictionary, keys=Strings.of(["bistro", "tea"]), rules=1)
    migrated = migrated_network(replace(network, dictionary=old))
    assert list(migrated.dictionary.keys) == ["bistro", "tea"]
    assert np.array_equal(migrated.link_targets, network.link_targets)


def test_a_later_edition_is_refused(tmp_path):
    with pytest.raises(NewerFormatError, match="rules of edition 4, and this release has 3"):
        built(tmp_path, "(:rules 4) (a n ((a)))")
