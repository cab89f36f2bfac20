"""Another value of a setting takes effect, and meets no table that was made with the first."""

import shutil
import subprocess
import sys
from dataclasses import FrozenInstanceError, replace
from itertools import islice, product
from pathlib import Path

import pytest

import kozima_graph
from kozima_graph import InputError, KozimaWarning, Paradigme, Settings
from kozima_graph.loader.sources import bundled
from kozima_graph.model.glosseme import Entry, Glosseme, Unit
from kozima_graph.storage.keys import KEPT_TRIALS
from kozima_graph.storage.store import Store, tables_folder
from tests.fixtures.dictionaries import KITCHEN_AND_SKY, built, glosseme_text, random_dictionary
from tests.fixtures.literal import Literal

pytestmark = pytest.mark.filterwarnings("ignore::kozima_graph.KozimaWarning")
DICTIONARY = """
(baba n ((babi babo) (badi) :definition "babi babo" :uses 9 :origins (definition example))
  ((bafa not bafi) :uses 1))
(not part (not))
(baba n ((bama bami bamo baga) :weight 0) :extra true)
(Baba n ((bado) :uses 2) :extra true) (the det (the)) (babas n (bado) :extra true)
(zuzu n ((baba) (bafo) (bado) :definition "baba bafo" :uses 5) ((bagi)) :extra true)
"""
TEXT = "baba babi.\n" * 4 + "bafa bafi bafo bafu baga.\n" * 2 + "baku.\nbama bami.\nbamo.\n"


def answers(home, network, settings=None):
    paradigme = Paradigme.open(network, home=home, settings=settings)
    pairs = [
        ("the baba baba babi qqq", "zuzu babas bado qqq"),
        ("babas", "babi"),
        ("babi Baba", "bado"),
    ]
    pairs.append((TEXT + "q qq qqq qqqq qqqqq qqqqqq qqqqqqq", "baba"))
    return [
        [
            paradigme.similarity(*pair, measure)
            for pair in pairs
            for measure in ("sigma", "overlap")
        ],
        [paradigme.percentile(*pair, "overlap", score=s / 9) for pair in pairs for s in range(9)],
        paradigme.activate("baba").relative.tolist(),
        paradigme.most_similar("zuzu"),
        [paradigme.find(text, count) for text in ("babi bafa", "bado baga") for count in (2, 99)],
        [paradigme.segment(TEXT * times, lines=True) for times in (1, 2)],
    ]


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    entries, counts = random_dictionary(0, 60)
    home, text = tmp_path_factory.mktemp("settings"), glosseme_text(entries)
    text += DICTIONARY + "(Bagi n (babi bafa))"
    for name, first in (("words", ""), ("meanings", "(:by-meaning true)")):
        built(home, first + text, name, frequencies=counts | {"the": 9000})
    return home


@pytest.fixture(scope="module")
def usual(home):
    return {network: answers(home, network) for network in ("words", "meanings")}


OTHER_VALUES = {
    name: (value / 4 or 0.9) if isinstance(value, float) else 2
    for name, value in Settings().values().items()
    if not name.startswith(
        ("building.", "near.", "everyday.", "senses.", "segments.", "align.", "match.", "within.")
    )  # key no table
    and name not in ("reading.lower_case_noun", "reading.later_dictionary")  # see their own tests
} | {"segments.fewest_sentences": 50, "segments.length_power": 3, "overlap.own_node": 50}
OF_WORDS = ("overlap.use_power", "overlap.example_link")  # there a node has all its word's senses


@pytest.mark.parametrize("name", OTHER_VALUES)
def test_stored_tables_give_what_an_empty_home_gives(home, usual, tmp_path, name):
    settings = Settings().changed({name: OTHER_VALUES[name]})
    shutil.copytree(home, tmp_path / "new", ignore=shutil.ignore_patterns("*.tables"))
    network = "words" if name in OF_WORDS else "meanings"
    changed = answers(home, network, settings)
    assert changed == answers(tmp_path / "new", network, settings) != usual[network]


def test_there_are_few_settings():
    groups = [name.split(".")[0] for name in Settings().values()]
    of_lists = sum(map(groups.count, ("align", "match", "within")))
    assert len(groups) - of_lists <= 85
    assert of_lists <= 20


@pytest.mark.parametrize("name", ["overlap.mutual", "wide.steps", "wide.mutual", "wide_find.name"])
def test_a_retired_setting_is_accepted_with_a_warning(name):
    with pytest.warns(KozimaWarning, match=f"{name} is retired"):
        assert Settings().changed({name: 1, "sigma.steps": 3}).differences() == {"sigma.steps": 3}


def test_a_retired_attribute_is_accepted_with_a_warning():
    usual = Settings()
    for use, expected in (
        (lambda: usual.wide, usual.overlap),
        (lambda: usual.wide_find, usual.find),
        (lambda: usual.overlap.rare_sense, 2.0),
        (lambda: replace(usual.overlap, mutual=1), usual.overlap),
        (lambda: Settings(wide=replace(usual.overlap, steps=2)), usual),
    ):
        with pytest.warns(KozimaWarning, match="is retired"):
            assert use() == expected


def test_a_german_noun_without_its_capital_counts_as_much_as_is_set(tmp_path):
    text = "(essen v (kauen)) (Essen n (Speise)) (kauen v (kauen)) (Speise n (Speise))"
    built(tmp_path, text, language="de")
    settings = Settings().changed({"reading.lower_case_noun": 1})
    usual, even = (Paradigme.open("mine", home=tmp_path, settings=one) for one in (None, settings))
    assert (
        0
        < usual.similarity("essen", "Speise", "overlap")
        < even.similarity("essen", "Speise", "overlap")
    )


def test_the_usual_tables_outlast_any_trials_and_few_of_those_stay(tmp_path):
    before = built(tmp_path, KITCHEN_AND_SKY).most_similar("bread")
    folder = tables_folder(Store(tmp_path).own("mine"))
    written = (folder / "vectors").stat().st_mtime_ns
    for steps in range(1, 7):
        settings = Settings().changed({"overlap.steps": steps})
        Paradigme.open("mine", home=tmp_path, settings=settings).most_similar("bread")
    assert Paradigme.open("mine", home=tmp_path).most_similar("bread") == before
    assert (folder / "vectors").stat().st_mtime_ns == written
    assert len(list(folder.glob("vectors*"))) == 1 + KEPT_TRIALS


def test_an_edit_to_the_code_leaves_no_stale_table(tmp_path):
    before = built(tmp_path, KITCHEN_AND_SKY).most_similar("bread")
    package = Path(kozima_graph.__file__).parent
    skipped = shutil.ignore_patterns("wordnet-*", "__pycache__")
    settings = (
        shutil.copytree(package, tmp_path / package.name, ignore=skipped) / "model/settings.py"
    )
    settings.write_text(
        settings.read_text("utf-8").replace("steps: int = 5", "steps: int = 3"), "utf-8"
    )
    code = (
        "import kozima_graph as k; print(k.Paradigme.open('mine', home='.').most_similar('bread'))"
    )
    edited = subprocess.check_output([sys.executable, "-c", code], cwd=tmp_path, text=True)
    three = Paradigme.open("mine", home=tmp_path, settings=Settings().changed({"overlap.steps": 3}))
    assert edited.strip() == str(three.most_similar("bread")) != str(before)


def test_fewer_steps_of_sigma_are_the_papers(tmp_path):
    entries, counts = random_dictionary(1)
    built(tmp_path, glosseme_text(entries), frequencies=counts)
    literal, settings = (
        Literal(entries, counts, sum(counts.values())),
        Settings().changed({"sigma.steps": 3}),
    )
    score = Paradigme.open("mine", home=tmp_path, settings=settings).similarity("babi", "baba")
    assert score == pytest.approx(literal.observed(literal.course(["babi"], steps=3)[-1], "baba"))


def test_a_build_takes_its_settings(tmp_path):
    text = "cat,a furry pet\ndog,a furry animal\n"
    assert "furry" in built(tmp_path, text)
    general = {"building.most_general_users": 1, "building.general_dictionary": 1}
    assert "furry" not in built(tmp_path, text, settings=Settings().changed(general))


def test_a_bundled_network_with_other_settings_is_built_beside_the_usual_one(tmp_path, monkeypatch):
    """Both are built from 3,200 entries in place of WordNet's, which take far longer to read."""
    words = islice(map("".join, product("bdfgkmpt", "aiou", repeat=3)), 1600)
    entries = [  # each word's verb was never counted, and the later words are used more
        Entry(
            word,
            word_class,
            (Unit(f"{word} " * (1600 // (1601 - rank)), uses=uses),),
            significance=0.5,
        )
        for rank, word in enumerate(words, 1)
        for word_class, uses in (("n", 3), ("v", 0))
    ]
    monkeypatch.setattr(bundled, "bundled_dictionary", lambda *_, **__: Glosseme(tuple(entries)))
    settings = Settings().changed({"reading.uncounted": 3})
    other = Paradigme.open("wordnet-core", home=tmp_path, settings=settings)
    usual = Paradigme.open("wordnet-core", home=tmp_path)
    assert len(set(other.activate("bababa").nodes)) == 2851
    assert other.activate("bababa").nodes != usual.activate("bababa").nodes


def test_settings_that_are_put_together_by_hand_are_checked():
    with pytest.raises(InputError, match=r"overlap\.steps as a whole number"):
        Settings(overlap=replace(Settings().overlap, steps=0))
    for make in (lambda: Settings(overlap={"steps": 5}), lambda: Settings().changed("steps")):
        with pytest.raises(InputError, match="Give settings as"):
            make()


def test_settings_do_not_change():
    settings = Settings()
    assert settings.changed({"find.rarity": 1}).find.rarity == 1 != settings.find.rarity
    with pytest.raises(FrozenInstanceError):
        settings.find.rarity = 1


@pytest.mark.parametrize(
    ("values", "cause"),
    [
        ({"wide.novelty": 3}, "no setting 'wide.novelty'"),
        ({"steps": 3}, "no setting 'steps'"),
        ({"overlap.steps": 2.5}, "whole number above 0"),
        ({"overlap.steps": 0}, "whole number above 0"),
        ({"overlap.forward": 2}, "from 0 up to 1"),
        ({"find.rarity": "1"}, "not '1'"),
        ({"find.rarity": float("nan")}, "not nan"),
    ],
)
def test_a_bad_setting_is_named(values, cause):
    with pytest.raises(InputError, match=cause):
        Settings().changed(values)
    with pytest.raises(InputError, match="Settings"):
        Paradigme.open(settings=values)
