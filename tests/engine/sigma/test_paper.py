"""The paper's own numbers, and its contrasts on the bundled networks."""

import pytest

from benchmarks.paper import CONTRASTS
from kozima_graph import Paradigme
from kozima_graph.loader.sources.local import local_snapshot
from tests.fixtures.dictionaries import built

FIGURE_2 = """
(red adj
  ((of the colour) (of blood or fire))
  ((of a bright brownish orange or copper colour) (of human hair))
  (pink (usu for a short time) (of the human skin))
  ((of a dark pink to dark purple colour) (of wine)))
"""
# Each unit's words, head-part before the bar: word, its nodes, the thickness of each link.
FIGURE_3 = [
    "of 1 .001594, the 2 .001733, colour 2 .042108 | of 1 .000797, blood 1 .539281, or 1 .000529, "
    "fire 2 .185058",
    "of 1 .000278, a 1 .000196, bright 1 .030997, brown 1 .065587, orange 1 .466411, or 1 .000184, "
    "copper 1 .385443, colour 2 .007330 | of 1 .000139, human 2 .009868, hair 1 .016372",
    "pink 2 .410692 | for 1 .003210, a 1 .000386, short 1 .028846, time 1 .006263, of 1 .000547, "
    "the 2 .000595, human 2 .038896, skin 1 .060383",
    "of 1 .000328, a 1 .000232, dark 2 .028368, pink 2 .123290, to 3 .000273, dark 2 .028368, "
    "purple 2 .141273, colour 2 .008673 | of 1 .000164, wine 1 .338512",
]
UNITS = [
    [
        (word, int(nodes), float(thickness), place == 0)
        for place, part in enumerate(unit.split("|"))
        for word, nodes, thickness in map(str.split, part.split(","))
    ]
    for unit in FIGURE_3
]


def implied_counts():
    """The paper prints no counts, but within a unit a word's thickness is inverse to its count.

    A word gets its count from the first of units 1, 3, 2 and 4 that has it. Every unit has `of`,
    whose count sets the scale.
    """
    counts = {}
    for unit in (UNITS[0], UNITS[2], UNITS[1], UNITS[3]):
        rarity = {word: nodes * t / (2 if in_head else 1) for word, nodes, t, in_head in unit[::-1]}
        counts = {word: round(100_000 * rarity["of"] / r) for word, r in rarity.items()} | counts
    return counts


@pytest.fixture(scope="module")
def figure(tmp_path_factory):
    words = [(word, nodes) for unit in UNITS for word, nodes, _, _ in unit]
    others = [f"({word} {cls} (zzz))" for word, n in dict(words).items() for cls in "xyz"[:n]]
    in_red = [word for word, _ in words]
    filler = "".join(f"{word} " * (n - in_red.count(word)) for word, n in implied_counts().items())
    home = tmp_path_factory.mktemp("figure")
    built(home, f"{FIGURE_2} {' '.join(others)} (filler n (({filler})))")
    network = local_snapshot("mine", home=home).network
    return network, network.dictionary.units(list(network.names).index("red_1"))


def test_unit_thicknesses_of_figure_3(figure):
    network, units = figure
    assert network.unit_thickness[units].round(6).tolist() == [
        0.333333,
        0.277778,
        0.222222,
        0.166667,
    ]


def test_link_thicknesses_from_counts_that_are_known(tmp_path):
    """The first unit of Figure 2, with the thicknesses worked out by hand from Appendix A.

    The dictionary uses `of` 10 times, `the` 8, `or` 5, `colour` 4, `fire` 2 and `blood` once.
    """
    nodes = {"of": 1, "the": 2, "colour": 2, "blood": 1, "or": 1, "fire": 2}
    others = [f"({word} {cls} (zzz))" for word, n in nodes.items() for cls in "xy"[:n]]
    filler = "of " * 8 + "the " * 7 + "or " * 4 + "colour " * 3 + "fire"
    red = "(red adj ((of the colour) (of blood or fire)))"
    built(tmp_path, f"{red} {' '.join(others)} (filler n (({filler})))")
    network = local_snapshot("mine", home=tmp_path).network
    (unit,) = network.dictionary.units(list(network.names).index("red_1"))
    links = range(*network.link_starts[unit : unit + 2])
    # Each is 1 / count, doubled in the head-part and split among a word's nodes. The sum is 2.75.
    head_part = [2 / 10, 2 / 8 / 2, 2 / 8 / 2, 2 / 4 / 2, 2 / 4 / 2]
    det_part = [1 / 10, 1 / 1, 1 / 5, 1 / 2 / 2, 1 / 2 / 2]
    assert network.link_thickness[links] == pytest.approx([t / 2.75 for t in head_part + det_part])


@pytest.mark.parametrize(("place", "predicted"), [(1, 8), (3, 7)], ids=["unit 2", "unit 4"])
def test_counts_from_two_units_of_figure_3_predict_the_other_two(figure, place, predicted):
    """No thickness that is expected here has gone into the counts of the words compared."""
    network, units = figure
    known = {word for word, *_ in UNITS[0] + UNITS[2]}
    printed = [(word, t) for word, nodes, t, _ in UNITS[place] for _ in range(nodes)]
    found = network.link_thickness[network.link_starts[units[place]] :]
    ratios = [found[link] / t for link, (word, t) in enumerate(printed) if word in known]
    # The unit's other words only set the common factor. Some of the values have just three digits.
    assert ratios == pytest.approx([ratios[0]] * predicted, rel=0.008)


def test_one_count_for_each_word_fits_all_the_links_of_figure_3(figure):
    """For a word that the figure has only once, the fit shows no more than that a count exists."""
    network, units = figure
    for unit, printed in zip(units, UNITS, strict=True):
        links = range(*network.link_starts[unit : unit + 2])
        expected = [(f"{w}_{i + 1}", t, head) for w, n, t, head in printed for i in range(n)]
        names, thicknesses, in_head = map(list, zip(*expected, strict=True))
        assert [network.names[target] for target in network.link_targets[links]] == names
        assert network.link_in_head[links].tolist() == in_head
        # Whole counts, the smallest about 50, come only so close to the figure's proportions.
        assert network.link_thickness[links] == pytest.approx(thicknesses, rel=0.008, abs=1e-6)


def test_significance(tmp_path):
    text = "(red adj (red)) (and conj (and)) (blue adj (red)) (puce adj (red))"
    counts = {"red": 2308, "and": 106_064, "blue": 1}
    paradigme = built(tmp_path, text, frequencies=counts, corpus_size=5_487_056)
    first_step = {word: paradigme.activate(word, 1).top(1)[0].score for word in (*counts, "puce")}
    assert round(first_step["red"], 6) == 0.500955
    assert round(first_step["and"], 6) == 0.254294
    assert first_step["puce"] == pytest.approx((0.500955 + 1) / 2, abs=1e-6)  # the adjectives' mean


@pytest.mark.parametrize(("higher", "lower"), CONTRASTS, ids=lambda pair: pair.a[:20])
def test_contrasts_come_out_in_the_papers_order(wordnet, bundled_home, first_runs, higher, lower):
    """`wordnet-core` fails one, as docs/paper.md says: there `line` has all its thirty senses."""
    core = Paradigme.open("wordnet-core", home=bundled_home)
    for one in (wordnet,) if lower.b == "line" else (wordnet, core):
        assert one.similarity(higher.a, higher.b) > one.similarity(lower.a, lower.b)


def test_extra_words_score_through_their_definitions(wordnet):
    assert wordnet.similarity("linguistics", "stylistics") > wordnet.similarity(
        "linguistics", "mat"
    )
    assert wordnet.explain("sociolinguistics", "language").extra_words == ("sociolinguistics",)
    assert wordnet.similarity("sociolinguistics", "language") > 10 * wordnet.similarity(
        "sociolinguistics", "spade"
    )


def test_figure_7(wordnet, bundled_home):
    core = Paradigme.open("wordnet-core", home=bundled_home)
    assert "wine" in [row.word for row in core.activate("red alcoholic drink").top(10)]
    assert "wine" in [row.word for row in wordnet.activate("red alcoholic drink").top(25)]
    assert "wine" in [row.word for row in wordnet.find("red alcoholic drink", 3)]
