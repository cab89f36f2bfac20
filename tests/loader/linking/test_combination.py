"""Several dictionaries in one network."""

import json

import numpy as np
import pytest

from kozima_graph import InputError, KozimaWarning, Paradigme, Settings, build
from kozima_graph.loader.export import glosseme_of
from kozima_graph.loader.sources.local import local_snapshot
from tests.fixtures.commands import run
from tests.fixtures.dictionaries import glosseme_text, random_dictionary
from tests.fixtures.literal import Literal
from tests.fixtures.neo4j_networks import contents

FARM = """word,pos,definition
mouse,n,a small animal
animal,n,a mouse or a goat
goat,n,an animal with horns
"""
OFFICE = """(:source office :licence CC0 :credit "A model")
(mouse n ((pointer) (of a computer) :origins (synonym definition) :source office :sense OF:1
  :labels (computing "by extension") :definition "of a computer"))
(mouse v ((point) :source office))
(pointer n ((mouse) :source office)) (computer n ((pointer) :source office))
(Goat n ((an animal with horns) :source office :uses 4) ((computer) :source office))
"""


def saved(folder, **texts):
    for name, text in texts.items():
        (folder / f"{name}.txt").write_text(text, encoding="utf-8")
    return [folder / f"{name}.txt" for name in texts]


def combined(folder, options=None, **texts):
    build(saved(folder, **texts), "both", home=folder, **options or {})
    return Paradigme.open("both", home=folder)


def units(folder):
    entries = glosseme_of(local_snapshot("both", home=folder).network).entries
    return {(e.headword, e.word_class): e.units for e in entries if e.word_class != "undefined"}


def test_entries_of_one_word_and_class_merge_and_each_unit_keeps_its_source(tmp_path):
    paradigme = combined(tmp_path, farm=FARM, work=OFFICE)
    assert [source[:4] for source in paradigme.sources] == [
        ("farm", 1, "", ""),
        ("office", 1, "CC0", "A model"),
    ]
    found = units(tmp_path)
    assert [(u.source, u.sense, u.labels) for u in found["mouse", "n"]] == [
        ("farm", "", ()),
        ("office", "OF:1", ("computing", "by extension")),
    ]
    assert [unit.source for unit in found["mouse", "v"]] == ["office"]
    assert [(u.source, u.uses) for u in found["goat", "n"]] == [("farm", 4), ("office", 0)]
    assert len(found) == len(paradigme.activate("mouse").nodes) == 6


def test_an_entry_with_no_class_joins_the_commonest_of_its_word(tmp_path):
    first = "(run n ((race) :uses 1)) (run v ((race) :uses 9)) (race n (run))"
    combined(tmp_path, first=first, second="run,start a program\nprogram,what you run\n")
    assert [len(units(tmp_path)["run", kind]) for kind in "nv"] == [1, 2]


def test_sigma_follows_the_appendices_on_the_merged_entries(tmp_path):
    (first, counts), (second, _) = random_dictionary(0, 12), random_dictionary(1, 12)
    merged = {}
    for word, word_class, own in first + second:
        known = merged.setdefault((word, word_class), [])
        earlier = [sum(unit, []) for unit in known]  # noqa: RUF017
        known += [unit for unit in own if sum(unit, []) not in earlier]  # noqa: RUF017
    literal = Literal([(*key, own) for key, own in merged.items()], counts, sum(counts.values()))
    paradigme = combined(
        tmp_path, {"frequencies": counts}, a=glosseme_text(first), b=glosseme_text(second)
    )
    for word in counts:
        assert paradigme.similarity("babi", word) == pytest.approx(literal.sigma(["babi"], [word]))


@pytest.mark.parametrize("extra", ["", ":extra true"])
@pytest.mark.parametrize("senses", [1, 2, 9])
def test_a_dictionary_has_its_share_however_many_senses_it_lists(tmp_path, senses, extra):
    """`bank` lies halfway between two words that are alike in all else."""
    many = " ".join(f'((money) :definition "sense {n}")' for n in range(senses))
    texts = {
        "a": f"(bank n (river) {extra}) (river n (zzz))",
        "b": f"(bank n {many} {extra}) (money n (zzz))",
    }
    options = {
        "frequencies": dict.fromkeys(["bank", "river", "money"], 9),
        "vocabulary": ["river", "money"] + ["bank"] * (not extra),
    }
    paradigme = combined(tmp_path, options, **texts)
    river, money = (paradigme.similarity("bank", word, "overlap") for word in ("river", "money"))
    assert river == pytest.approx(money, abs=1e-6)
    assert river > 0


def test_a_later_edition_counts_once_and_joins_the_share_of_the_first(tmp_path):
    old = '(cat n ((pet) :sense "cat%1:05:00::")) (pet n ((cat) :sense "pet%1:05:00::"))'
    new = '(cat n ((a pet) :sense "cat%1:05:00::") ((guy) :sense "cat%1:18:00::")) (pet n (cat))'
    paradigme = combined(tmp_path, old=old, new=new, other="(cat n (animal))")
    assert [(one.name, one.joins) for one in paradigme.sources] == [
        ("old", ""),
        ("new", "old"),
        ("other", ""),
    ]
    assert [unit.head for unit in units(tmp_path)["cat", "n"]] == ["pet", "guy", "animal"]
    dictionary = local_snapshot("both", home=tmp_path).network.dictionary
    assert dictionary.shared_out(np.array([0]), np.ones(3)).tolist() == [0.25, 0.25, 0.5]


def test_files_of_one_name_stay_apart(tmp_path):
    (tmp_path / "b").mkdir()
    build(
        [*saved(tmp_path, farm=FARM), *saved(tmp_path / "b", farm="hen,an animal")],
        "both",
        home=tmp_path,
    )
    assert [one.name for one in Paradigme.open("both", home=tmp_path).sources] == [
        "farm",
        "farm (2)",
    ]


def test_with_no_size_the_most_used_are_nodes_and_all_of_a_small_dictionary(tmp_path):
    settings = Settings().changed({"building.nodes": 1, "building.small_dictionary": 1})
    options = {"settings": settings, "frequencies": {"animal": 9, "hen": 1}}
    paradigme = combined(tmp_path, options, farm=FARM, hen="hen,an animal\n")
    assert paradigme.activate("hen").nodes == ["animal_1", "hen_1"]


def test_a_lone_large_dictionary_has_its_most_used_as_nodes(tmp_path):
    text = "hen,an animal\ngoat,an animal\nanimal,a hen or an animal\n"
    sizes = {"nodes": 2, "large_dictionary": 2, "small_dictionary": 1}
    settings = Settings().changed({f"building.{name}": size for name, size in sizes.items()})

    def nodes(dictionary, name="large", **options):
        return build(dictionary, name, home=tmp_path, settings=settings, **options).entries

    with pytest.warns(KozimaWarning, match="has 3 entries.*The 2 most used.*--size"):
        assert nodes(saved(tmp_path, farm=text)) == 2
    assert Paradigme.open("large", home=tmp_path).activate("goat").nodes == ["animal_1", "hen_1"]
    assert nodes(saved(tmp_path, farm=text), size=3) == 3
    Paradigme.open("large", home=tmp_path).export_glosseme(tmp_path / "out")
    assert nodes(tmp_path / "out", "again") == 3


def test_an_extension_leads_and_defines_what_was_only_used(tmp_path):
    build(saved(tmp_path, farm=FARM), "farm", home=tmp_path)
    added = "mouse,a pointer\npointer,a mouse\nhorns,what a goat has\n"
    paradigme = combined(tmp_path, {"extend": "farm"}, office=added)
    assert paradigme.activate("mouse").nodes == [
        "animal_1",
        "goat_1",
        "horns_1",
        "mouse_1",
        "mouse_2",
        "pointer_1",
    ]
    near = [paradigme.similarity("mouse", word, "overlap") for word in ("pointer", "goat")]
    assert near[0] > near[1]
    network = local_snapshot("both", home=tmp_path).network
    assert list(network.dictionary.headwords).count("horns") == 1
    assert [one.name for one in paradigme.sources] == ["farm", "office"]


def test_glosseme_text_builds_the_same_network_again(tmp_path):
    combined(tmp_path, farm=FARM, work=OFFICE).export_glosseme(tmp_path / "out")
    build(tmp_path / "out", "again", home=tmp_path)
    first, second = (contents(local_snapshot(n, home=tmp_path).network) for n in ("both", "again"))
    assert first == second


def test_explain_says_which_dictionary_spoke(tmp_path):
    paths = saved(tmp_path, farm=FARM, work=OFFICE)
    assert run(tmp_path, "build", *paths, "--name", "both").returncode == 0
    chains = Paradigme.open("both", home=tmp_path).explain("mouse", "computer").chains
    (mention,) = next(
        chain for chain in chains if chain.nodes == ("mouse_1", "computer_1")
    ).mentions
    assert (mention.source, mention.sense, mention.origin) == ("office", "OF:1", "definition")
    asked = "explain", "mouse", "computer", "--network", "both"
    assert "(office, computing, by extension): “of a *computer*”" in run(tmp_path, *asked).stdout
    row = json.loads(run(tmp_path, *asked, "--format", "json").stdout.splitlines()[0])
    assert set(row["sources"]) == {"office"}
    listed = run(tmp_path, "credits", "--network", "both", "--format", "csv").stdout
    assert listed == "name,licence,credit\nfarm,,\noffice,CC0,A model\n"


def test_sources_labels_and_origins_go_through_neo4j(bench, tmp_path):
    combined(
        tmp_path,
        {"vocabulary": ["mouse", "pointer", "computer"]},
        farm=FARM,
        work=OFFICE + "(vole n ((mouse) :source office :labels (rare) :weight 0.5))",
    )
    network = local_snapshot("both", home=tmp_path).network
    bench.load(network)
    assert bench.pulled() == contents(network)
    assert [one.name for one in bench.database.sources(bench.name)] == ["farm", "office"]
    _, unit = bench.database.show("mouse_1", network=bench.name)[0].referant
    assert (unit.source, unit.sense, unit.labels) == (
        "office",
        "OF:1",
        ("computing", "by extension"),
    )
    assert [(link.node, link.origin) for link in unit.links] == [
        ("pointer_1", "synonym"),
        ("computer_1", "definition"),
    ]
    assert "subreferant 2: of a computer — office, computing" in bench.run("show", "mouse").stdout
    assert ";;   1. mouse — office, rare" in bench.run("show", "vole").stdout
    row = json.loads(bench.run("show", "pointer", "--format", "json").stdout.splitlines()[0])
    assert (row["source"], row["origin"]) == ("office", "definition")


def test_a_network_with_hardly_a_link_says_so(tmp_path):
    with pytest.warns(KozimaWarning, match="hardly a link.* 0%"):
        build(saved(tmp_path, bilingual="cat,die Katze\ndog,der Hund\n"), "x", home=tmp_path)


@pytest.mark.parametrize(
    ("more", "cause"),
    [
        ("french.txt", "french is in 'fr', and the network in 'en'"),
        ("wiktionry-en", "wiktionary-en"),
        (7, "a list"),
    ],
)
def test_what_cannot_be_combined_is_named(tmp_path, monkeypatch, more, cause):
    monkeypatch.chdir(tmp_path)
    first, _ = saved(
        tmp_path, farm="(:language en) (cat n (cat))", french="(:language fr) (chat n (chat))"
    )
    with pytest.raises(InputError, match=cause):
        build([first, more], "x", home=tmp_path)


ONTOLOGY = """format-version: 1.4

[Term]
id: X:1
name: Caprine
def: "Of a goat." []
synonym: "Horned animal" EXACT []
"""


def test_an_ontologys_other_names_lead_to_its_term_and_its_capitals_make_no_names(tmp_path):
    paradigme = combined(tmp_path, farm=FARM + "Zorba,n,a goat\n", terms=ONTOLOGY)
    network = local_snapshot("both", home=tmp_path).network
    (unit,) = network.dictionary.units(list(network.names).index("caprine_1"))
    targets = network.link_targets[network.link_starts[unit] : network.link_starts[unit + 1]]
    assert {network.names[target] for target in targets} == {"goat_1"}
    assert paradigme.activate("horned animal").top(1)[0].node == "caprine_1"
    neighbours = dict(paradigme.most_similar("goat"))
    assert "Caprine" in neighbours
    assert "Zorba" not in neighbours


def test_dictionaries_that_state_two_languages_are_refused_whatever_is_asked(tmp_path):
    paths = saved(
        tmp_path, de="(:language de) (hund n (hund))", fr="(:language fr) (chat n (chat))"
    )
    with pytest.raises(InputError, match="fr is in 'fr', and the network in 'de'"):
        build(paths, "both", home=tmp_path, language="de")
    with pytest.raises(InputError, match="are in de and en"):
        build(["wiktionary-en", "wiktionary-de"], "both", home=tmp_path)


def test_glossaries_that_extend_a_network_merge_with_each_other(tmp_path):
    build(saved(tmp_path, farm=FARM), "farm", home=tmp_path)
    lion = "word,definition\nlion,a big animal\n"
    paradigme = combined(tmp_path, {"extend": "farm"}, one=lion, two=lion)
    assert [node for node in paradigme.activate("lion").nodes if "lion" in node] == ["lion_1"]
