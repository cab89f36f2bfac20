"""The worked example of docs/method.md, against the product and the literal transcription."""

import re
import shlex
from contextlib import chdir
from fractions import Fraction
from math import prod
from pathlib import Path

import pytest

from kozima_graph import Paradigme
from kozima_graph.loader.sources.local import local_snapshot
from kozima_graph.model.network import owners_of
from tests.fixtures.commands import run
from tests.fixtures.literal import Literal

PAGE = (Path(__file__).parent.parent / "docs/method.md").read_text(encoding="utf-8")
FILES = dict(re.findall(r"^cat > (\S+) <<END\n(.*?)^END$", PAGE, re.MULTILINE | re.DOTALL))
BUILD = shlex.split(re.search(r"^kozima-graph (build .*)", PAGE, re.MULTILINE)[1])
FOUR_PLACES = 5e-5


def table(first_heading):
    """The rows of the page's table that starts with this heading, as mappings from its headings."""
    lines = re.search(rf"^\| {first_heading} \|.*?\n\n", PAGE, re.MULTILINE | re.DOTALL)[0]
    headings, _, *rows = (line[2:-2].split(" | ") for line in lines.strip().splitlines())
    return [dict(zip(headings, row, strict=True)) for row in rows]


def value(arithmetic):
    """The value of `1/2 × 1/3 = 1/6`, whose sides must be equal."""
    [result] = {prod(map(Fraction, side.split("×"))) for side in arithmetic.split("=")}
    return float(result)


def word_of(node):
    return node.removesuffix("_1")


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    """A home in which the page's commands have built the network."""
    folder = tmp_path_factory.mktemp("five")
    for name, text in FILES.items():
        (folder / name).write_text(text, encoding="utf-8")
    with chdir(folder):
        built = run(folder / "home", *BUILD)
    assert built.returncode == 0, built.stderr
    return folder / "home"


@pytest.fixture(scope="module")
def network(home):
    return local_snapshot("five", home=home).network


@pytest.fixture(scope="module")
def literal():
    units = {}
    for line in FILES["five.csv"].splitlines()[1:]:
        word, definition = line.split(",")
        parts = definition.removesuffix(")").split("(")
        units.setdefault(word, []).append([part.split() for part in parts])
    counts = {word: int(count) for word, count in re.findall(r"(\w+),(\d+)", FILES["counts.csv"])}
    corpus_size = int(BUILD[BUILD.index("--corpus-size") + 1])
    return Literal([(word, "n", own) for word, own in units.items()], counts, corpus_size)


def test_the_links(network, literal):
    shown = {
        (row["From"], int(row["Definition"]), row["To"]): pytest.approx(
            (value(row["h"]), value(row["t"]), value(row["t′"]))
        )
        for row in table("From")
    }
    backwards = {(node, to): t for to, links in literal.refere.items() for t, node in links}
    assert shown == {
        (word_of(node), rank, word_of(to)): (h, t, backwards[node, to])
        for node, units in literal.referant.items()
        for rank, (h, links) in enumerate(units, 1)
        for t, to in links
    }

    words, nodes = list(map(word_of, network.names)), owners_of(network.unit_starts)
    built = {}
    for link, unit in enumerate(owners_of(network.link_starts)):
        rank = unit - network.unit_starts[nodes[unit]] + 1
        built[words[nodes[unit]], rank, words[network.link_targets[link]]] = (
            network.unit_thickness[unit],
            network.link_thickness[link],
            network.link_refere_thickness[link],
        )
    assert shown == built


def test_the_columns_on_the_way_to_the_thicknesses():
    rows = table("From")
    for row in rows:
        unit = [r for r in rows if (r["From"], r["Definition"]) == (row["From"], row["Definition"])]
        total = sum(value(other["t before scaling"]) for other in unit)
        assert value(row["t before scaling"]) / total == pytest.approx(value(row["t"]))
        assert value(row["h × t"]) == pytest.approx(value(row["h"]) * value(row["t"]))


def test_significance(network, literal):
    [row] = table("Word")
    shown = pytest.approx({word: value(s) for word, s in row.items() if word != "Word"})
    assert literal.s == shown
    assert dict(zip(map(word_of, network.names), network.significance, strict=False)) == shown


def test_the_arithmetic_of_the_second_step(literal):
    _, first, second = literal.course(["cat"], steps=2)
    for row in table("Node"):
        node = f"{row['Node']}_1"
        r, r_prime, e, new = (value(row[name]) for name in ("R", "R′", "e", "New activity"))
        assert e == pytest.approx(first[node])
        assert r_prime == pytest.approx(sum(t * first[other] for t, other in literal.refere[node]))
        assert (r + r_prime) / 2 + e == pytest.approx(new) == second[node]


def test_the_steps(home, literal):
    pattern, course = Paradigme.open("five", home=home).activate("cat"), literal.course(["cat"])
    for row in table("Step"):
        step = int(row.pop("Step"))
        shown = {f"{word}_1": value(activity) for word, activity in row.items()}
        for found in (course[step], dict(zip(pattern.nodes, pattern.steps[step], strict=True))):
            assert found == pytest.approx(shown, abs=FOUR_PLACES)


def test_the_scores(literal):
    product, score = re.search(r"σ\(cat, pet\) = (.*) = (\d\.\d+)", PAGE).groups()
    assert value(product) == value(score)
    assert value(score) == pytest.approx(literal.sigma(["cat"], ["pet"]), abs=FOUR_PLACES)
    printed = re.findall(r"^\$ kozima-graph sim (\w+) (\w+) .*\n(.*)", PAGE, re.MULTILINE)
    assert printed
    for a, b, score in printed:
        assert score == f"{literal.sigma([a], [b]):.6f}"


def test_the_commands_print_what_the_page_shows(home):
    shown = re.findall(r"^\$ kozima-graph (.*)\n([^$`]*)", PAGE, re.MULTILINE)
    assert shown
    for line, output in shown:
        assert run(home, *shlex.split(line)).stdout == output
