"""Each query of the library for Browser, against the same answer worked out in Python."""

from collections import Counter, defaultdict, namedtuple
from itertools import pairwise, permutations
from math import prod

import pytest

from kozima_graph import Paradigme, browser_file
from kozima_graph.cypher.queries import filled_query, queries_of, query_text
from tests.fixtures.neo4j_networks import entry, random_network, toy_network

NETWORK = random_network(4, 30, length=4)
WORD, OTHER, SIZE = "bababa", "babado", 4
Link = namedtuple("Link", "source unit h definition part t back target")


def all_links():
    for node, source in enumerate(NETWORK.names):
        for rank, unit in enumerate(NETWORK.dictionary.units(node), 1):
            for link in range(*NETWORK.link_starts[unit : unit + 2]):
                yield Link(
                    source,
                    rank,
                    NETWORK.unit_thickness[unit],
                    NETWORK.dictionary.unit_definitions[unit],
                    "head" if NETWORK.link_in_head[link] else "det",
                    NETWORK.link_thickness[link],
                    NETWORK.link_refere_thickness[link],
                    NETWORK.names[NETWORK.link_targets[link]],
                )


def key(name):
    return name.partition("_")[0]


def links_from(word):
    return [link for link in all_links() if key(link.source) == word]


def links_to(word):
    return [link for link in all_links() if key(link.target) == word]


def link_of(path):
    source, unit, link, target = path.nodes
    fields = unit["rank"], unit["thickness"], unit["definition"], link["part"], link["thickness"]
    return Link(source["name"], *fields, link["refere_thickness"], target["name"])


@pytest.fixture(scope="module")
def loaded(module_bench):
    module_bench.load(NETWORK)
    module_bench.load(random_network(5, 30), f"{module_bench.name} with the same words")
    return module_bench


@pytest.fixture
def ask(loaded):
    def ask(query):
        values = {"word": WORD, "other": OTHER, "size": SIZE, "pattern": "p"}
        return [tuple(row) for row in loaded.cypher(query_text(f"explore.{query}"), **values)]

    return ask


def test_no_query_of_the_library_lacks_a_test():
    names = [name.removeprefix("explore.") for name in queries_of("explore")]
    assert len(names) == browser_file("queries").count(";\n")
    assert [name for name in names if f"test_{name}" not in globals()] == []


def test_meanings(ask):
    nodes = [node for node, name in enumerate(NETWORK.names) if key(name) == WORD]
    own = NETWORK.dictionary
    assert ask("meanings") == [
        (
            None,
            NETWORK.names[node],
            True,
            own.word_classes[node],
            [WORD],
            own.unit_definitions[unit],
        )
        for node in nodes
        for unit in own.units(node)
    ]


def test_referant(ask):
    expected = [(k.source, k.unit, k.h, k.part, k.t, k.target) for k in links_from(WORD)]
    assert {row[0] for row in expected} == {f"{WORD}_1", f"{WORD}_2"}
    assert ask("referant") == expected


def test_refere(ask):
    links = sorted(links_to(WORD), key=lambda link: -link.back)
    assert len(links) > SIZE
    assert ask("refere") == [(k.target, k.back, k.source, k.definition) for k in links[:SIZE]]


@pytest.mark.parametrize("size", [SIZE, 6])
def test_summary(loaded, size):
    def thickest(side, links, own, other):
        sums, best = Counter(), {}
        for link in links:
            if link.source != link.target:
                sums[getattr(link, own), getattr(link, other)] += link.h * link.t
        for (word, node), thickness in sums.most_common():
            best.setdefault(node, (side, node, pytest.approx(thickness), [word, node]))
        assert len(best) > size
        return list(best.values())[:size]

    rows = loaded.cypher(query_text("explore.summary"), word=WORD, size=size)
    assert [(*row[:3], [node["name"] for node in row["path"].nodes]) for row in rows] == [
        *thickest("referant", links_from(WORD), "source", "target"),
        *thickest("refere", links_to(WORD), "target", "source"),
        *(("word", name, None, [name]) for name in (f"{WORD}_1", f"{WORD}_2")),
    ]


def test_neighbourhood(ask):
    def thickest(links, end, thickness):
        best = {}
        for link in sorted(links, key=thickness, reverse=True):
            best.setdefault(key(getattr(link, end)), link)
        best.pop(WORD, None)
        assert len(best) > SIZE
        return list(best.values())[:SIZE]

    paths = [path for (path,) in ask("neighbourhood")]
    assert [link_of(path) for path in paths if len(path)] == [
        *thickest(links_from(WORD), "target", lambda link: link.h * link.t),
        *thickest(links_to(WORD), "source", lambda link: link.back),
    ]
    alone = {path.start_node["name"] for path in paths if not len(path)}
    assert alone == {f"{WORD}_1", f"{WORD}_2"}


def test_neighbourhood_prefers_a_link_that_the_definition_shows(bench):
    hidden = entry("gore", "n", "blood")
    hidden = hidden._replace(units=(hidden.units[0]._replace(definition="what a wound sheds"),))
    bench.load(toy_network(hidden))
    (thickest,) = bench.cypher(query_text("explore.refere"), word="blood", size=1)
    assert thickest["source"] == "gore_1"
    rows = bench.cypher(query_text("explore.neighbourhood"), word="blood", size=1)
    assert {path.start_node["name"] for (path,) in rows} == {"blood_1", "red_1"}


def test_paths(ask):
    onward, best = defaultdict(list), defaultdict(float)
    for link in all_links():
        onward[link.source].append(link)

    def walk(words, thickness, goal):
        for link in onward[words[-1]]:
            chain, so_far = (*words, link.target), thickness * link.h * link.t
            if key(link.target) == goal:
                best[chain] = max(best[chain], so_far)
            elif len(words) < 3 and link.target not in words and key(link.target) != key(words[0]):
                walk(chain, so_far, goal)

    for start, goal in [(WORD, OTHER), (OTHER, WORD)]:
        for name in [name for name in NETWORK.names if key(name) == start]:
            walk((name,), 1, goal)
    rows = ask("paths")
    assert [tuple(row[0]) for row in rows] == sorted(best, key=best.get, reverse=True)[:SIZE]
    for words, thickness, (opening, closing) in rows:
        nodes = [*opening.nodes, *closing.nodes[1:]]
        assert [node["name"] for node in nodes[::3]] == words
        assert thickness == pytest.approx(best[tuple(words)])
        assert thickness == pytest.approx(prod(node.get("thickness", 1) for node in nodes))


def test_shared(ask):
    sums = Counter(), Counter()
    for total, word in zip(sums, (WORD, OTHER), strict=True):
        for link in links_from(word):
            total[link.target] += link.h * link.t
    expected = (sums[0] & sums[1]).most_common(SIZE)
    rows = ask("shared")
    assert len(expected) > 1
    assert [row[:2] for row in rows] == [(node, pytest.approx(least)) for node, least in expected]
    for node, _, paths in rows:
        ends = {(key(link.source), link.target) for link in map(link_of, paths)}
        assert ends == {(WORD, node), (OTHER, node)}


def test_hubs(ask):
    counts = Counter(link.target for link in all_links())
    leaders = sorted(counts, key=lambda name: (-counts[name], name))[:SIZE]
    assert ask("hubs") == [(name, "nv"[name.endswith("2")], counts[name]) for name in leaders]


def all_ties():
    ties = Counter()
    for link in all_links():
        if link.source != link.target:
            ties[link.source, link.target] = max(ties[link.source, link.target], link.t)
    return ties


def all_circles():
    ties = all_ties()
    for names in (*permutations(NETWORK.names, 2), *permutations(NETWORK.names, 3)):
        thickness = min(ties[pair] for pair in pairwise((*names, names[0])))
        if thickness and names[0] == min(names):
            yield list(names), thickness


def test_circles(loaded):
    circles = sorted(all_circles(), key=lambda one: (len(one[0]), -one[1]))
    rows = loaded.cypher(query_text("explore.circles"), size=10_000)
    assert {len(circle) for circle, _ in circles} == {2, 3}
    assert [row["thickness"] for row in rows] == pytest.approx([one for _, one in circles])
    assert sorted(row["circle"] for row in rows) == sorted(circle for circle, _ in circles)


def test_kernel(loaded):
    users, defined = Counter(b for _, b in all_ties()), {a for a, _ in all_ties()}
    circular = {name for circle, _ in all_circles() for name in circle}
    kernel = [name for name in users if name in circular or name not in defined]
    rows = loaded.cypher(query_text("explore.kernel"), size=10_000)
    assert list(map(tuple, rows)) == [
        (name, users[name], name not in defined)
        for name in sorted(kernel, key=lambda name: (-users[name], name))
    ]


def test_pattern(ask, loaded):
    pattern = Paradigme.open(network=loaded.name, home=loaded.home).activate(WORD)
    loaded.database.save_pattern("p", pattern, network=loaded.name)
    leaders = sorted(zip(pattern.nodes, pattern.vector, strict=True), key=lambda row: -row[1])
    rows = ask("pattern")
    assert [row[:2] for row in rows] == leaders[:SIZE]
    assert [[node["name"] for node in row[2].nodes] for row in rows] == [
        ["p", name] for name, _ in leaders[:SIZE]
    ]


@pytest.mark.parametrize("odd", ["it's", "a\\", "\\u0027 OR true //", "$size `{x}`", "a\nb"])
def test_a_value_written_into_a_query_stays_a_value(toy_bench, odd):
    toy_bench.cypher(
        "MATCH (w:KozimaWord {network: $network, name: 'colour_1'}) SET w.key = $odd", odd=odd
    )
    rows = toy_bench.cypher(filled_query("explore.referant", network=toy_bench.name, word=odd))
    assert [(row["node"], row["target"]) for row in rows] == [("colour_1", "light_1")]
