"""Each panel's rows, from real Neo4j, against the engine and against sums over the arrays."""

import json
import re
from collections import Counter

import numpy as np
import pytest

from kozima_graph import Dashboard, Paradigme, export_neodash
from kozima_graph.cypher.queries import queries_of
from kozima_graph.model.network import owners_of
from tests.fixtures.dashboard import ask, rows
from tests.fixtures.neo4j_networks import random_network

approx = pytest.approx

NETWORK = random_network(5, 900)  # more nodes than a pattern keeps
NAMES, WORDS = list(NETWORK.names), list(NETWORK.dictionary.headwords)
CLASSES = list(NETWORK.dictionary.word_classes)[: NETWORK.node_count]
TEXTS = {"one": f"{WORDS[0]} {WORDS[40]}", "two": f"{WORDS[40]} {WORDS[90]}"}
RANKINGS = ["activity", "relative"]


def summed_links(thickness):
    """A matrix from each node to each node of its definitions."""
    sources = owners_of(NETWORK.unit_starts)[owners_of(NETWORK.link_starts)]
    matrix = np.zeros((len(NAMES), len(NAMES)))
    np.add.at(matrix, (sources, NETWORK.link_targets), thickness)
    return matrix


H = NETWORK.unit_thickness[owners_of(NETWORK.link_starts)]
REFERANT = summed_links(H * NETWORK.link_thickness)
REFERE = summed_links(NETWORK.link_refere_thickness).T
HUB = int(np.argmax((REFERE > 0).sum(axis=1)))


def highest(scores, count):
    return [i for i in np.argsort(-scores, kind="stable")[:count] if scores[i] > 0]


def scores_of(pattern, by):
    return pattern.relative if by == "relative" else pattern.vector


def kept(pattern):
    return {*highest(pattern.vector, 1000), *highest(pattern.relative, 100)}


@pytest.fixture(scope="module")
def bench(module_bench):
    module_bench.load(NETWORK)
    return module_bench


@pytest.fixture(scope="module")
def patterns(bench):
    paradigme = Paradigme.open(bench.name, embedded=True, home=bench.home)
    return {name: paradigme.activate(text) for name, text in TEXTS.items()}


@pytest.fixture(scope="module")
def answer(bench):
    with Dashboard(bench.database, port=0, warm=False) as dashboard:
        for name, text in TEXTS.items():
            ask(dashboard, "save", network=bench.name, name=name, text=text)
        yield lambda question, **fields: ask(dashboard, question, network=bench.name, **fields)


@pytest.fixture(scope="module")
def looks(answer):
    typed = {"text": TEXTS["one"], "other_text": TEXTS["two"]}
    return {by: answer("look", by=by, **typed) for by in RANKINGS}


@pytest.fixture(scope="module")
def saved_panels(answer):
    return (
        answer("look", saved="one", other_saved="two")["panels"]
        | answer("node", node=NAMES[HUB])["panels"]
        | answer("saved")["panels"]
    )


@pytest.mark.parametrize("by", RANKINGS)
def test_the_leading_nodes_are_the_engines(looks, patterns, by):
    pattern = patterns["one"]
    top = pattern.top(12, relative=by == "relative")
    assert rows(looks["activity"], by, "node", "word", "score") == [
        (node, word, approx(score)) for node, word, score in top
    ]
    places = [NAMES.index(node) for node, *_ in top]
    assert rows(looks["activity"], by, "word_class", "share") == [
        (CLASSES[i], approx(pattern.vector[i] / pattern.vector.sum())) for i in places
    ]


@pytest.mark.parametrize("by", RANKINGS)
def test_nodes_reached_indirectly_are_linked_to_several_near_ones(looks, patterns, by):
    pattern, linked = patterns["one"], REFERANT + REFERANT.T > 0
    near = highest(pattern.vector * (pattern.steps[2] > 0), 24)
    via = [list(dict.fromkeys(WORDS[j] for j in near if row[j])) for row in linked]
    late = [len(via[i]) > 1 and not pattern.steps[2, i] for i in range(len(NAMES))]
    found = rows(looks[by], "indirect", "node", "via")
    assert found == [(NAMES[i], via[i]) for i in highest(scores_of(pattern, by) * late, 12)] != []


@pytest.mark.parametrize("by", RANKINGS)
def test_the_rise_has_every_step_of_ten_nodes(looks, patterns, by):
    pattern = patterns["one"]
    assert rows(looks[by], "rise", "step", "node", "activity") == [
        (step, NAMES[i], approx(pattern.steps[step, i]))
        for step in range(11)
        for i in highest(scores_of(pattern, by), 10)
    ]


def test_word_classes_share_all_the_activity_and_all_the_nodes(looks, patterns):
    vector, classes = patterns["one"].vector, np.array(CLASSES)
    assert rows(looks["activity"], "classes", "word_class", "of_activity", "of_nodes") == [
        (name, approx(vector[classes == name].sum() / vector.sum()), approx(count / len(CLASSES)))
        for name, count in Counter(CLASSES).most_common()
    ]


@pytest.mark.parametrize("by", RANKINGS)
def test_the_graph_has_every_link_among_the_leading_nodes(looks, patterns, by):
    leading = highest(scores_of(patterns["one"], by), 24)
    found = rows(looks[by], "graph", "node", "links")
    assert [node for node, _ in found] == [NAMES[i] for i in leading]
    links = {(node, link["target"]): link["thickness"] for node, out in found for link in out}
    assert len(links) > 10
    pairs = [(i, j) for i in leading for j in leading if i != j and REFERANT[i, j]]
    assert links == approx({(NAMES[i], NAMES[j]): REFERANT[i, j] for i, j in pairs})


@pytest.mark.parametrize("by", RANKINGS)
def test_two_patterns_are_compared(looks, patterns, by):
    first, second = ({i: scores_of(p, by)[i] for i in kept(p)} for p in patterns.values())
    leading = {i for p in patterns.values() for i in highest(scores_of(p, by), 7)}
    differing = sorted(leading, key=lambda i: second.get(i, 0) - first.get(i, 0))
    common = sorted(first.keys() & second, key=lambda i: (-min(first[i], second[i]), NAMES[i]))
    for panel, nodes in (("differences", differing), ("common", common[:14])):
        assert rows(looks[by], panel, "node", "first", "second") == [
            (NAMES[i], approx(first.get(i)), approx(second.get(i))) for i in nodes
        ]


def test_a_node_that_the_other_pattern_did_not_keep_has_no_score_there(bench, answer, patterns):
    bench.database.save_pattern("short", patterns["two"], network=bench.name)
    look = answer("look", saved="one", other_saved="short")
    few = {node.node for node in bench.database.pattern("short", network=bench.name).nodes}
    answer("delete", name="short")
    scores = dict(rows(look, "differences", "node", "second"))
    assert {node for node, score in scores.items() if score is None} == scores.keys() - few != set()


def test_a_pattern_saved_here_keeps_a_thousand_nodes(bench, answer, patterns):
    pattern, ranked = patterns["one"], highest(patterns["one"].vector, len(NAMES))
    nodes = bench.database.pattern("one", network=bench.name).nodes
    assert [(node.rank, node.node, node.course) for node in nodes] == [
        (rank, NAMES[i], tuple(pattern.steps[:, i]))
        for rank, i in enumerate(ranked, 1)
        if i in kept(pattern)
    ]


def test_a_node_has_its_definitions_referant_and_refere(answer):
    node = answer("node", node=NAMES[HUB])
    assert rows(node, "definitions", "word", "unit", "thickness", "definition") == [
        (WORDS[HUB], rank, NETWORK.unit_thickness[unit], NETWORK.dictionary.unit_definitions[unit])
        for rank, unit in enumerate(NETWORK.dictionary.units(HUB), 1)
    ]
    for panel, thickness in (("referant", REFERANT[HUB]), ("refere", REFERE[HUB])):
        assert rows(node, panel, "node", "thickness") == [
            (NAMES[i], approx(thickness[i])) for i in highest(thickness, 14)
        ]


def test_saved_patterns_are_listed_latest_first(answer, patterns):
    assert rows(answer("saved"), "saved", "name", "text", "steps", "leading") == [
        (name, TEXTS[name], 10, list(dict.fromkeys(row.word for row in patterns[name].top(20)))[:5])
        for name in ("two", "one")
    ]


def test_a_saved_pattern_looks_like_the_typed_one(looks, saved_panels):
    for name, panel in looks["activity"]["panels"].items():
        assert saved_panels[name]["rows"] == panel["rows"]


def plain(records):
    return [{k: v for k, v in record.items() if k != "drawing"} for record in records]


def test_each_query_that_is_shown_gives_its_panel_when_pasted(bench, saved_panels):
    for panel in saved_panels.values():
        assert "$" not in panel["query"]
        assert plain(bench.cypher(panel["query"])) == panel["rows"]


def test_the_graphs_query_gives_browser_a_path_for_each_arrow(bench, saved_panels):
    for row in bench.cypher(saved_panels["graph"]["query"]):
        word, *paths = row["drawing"]
        assert word["name"] == row["node"]
        ends = [(path.start_node["name"], path.end_node["name"]) for path in paths]
        assert ends == [(row["node"], link["target"]) for link in row["links"]]


def test_every_report_of_the_neodash_file_gives_the_panels_rows(bench, saved_panels, tmp_path):
    export_neodash(tmp_path / "file.json", network=bench.name)
    file = json.loads((tmp_path / "file.json").read_text())
    chosen = {"neodash_pattern": "one", "neodash_other": "two", "neodash_node": NAMES[HUB]}
    parameters = file["settings"]["parameters"] | chosen
    suggested = {
        "pattern_choices": ("W", ["two"]),
        "node_choices": (WORDS[0], sorted(n for n in NAMES if n.startswith(WORDS[0]))),
    }
    run = set()
    for report in (report for page in file["pages"] for report in page["reports"]):
        query = re.match(r"// (\w+)", report["query"])[1]
        run.add(f"dashboard.{query}")
        if report["type"] == "select":
            typed, names = suggested[query]
            found = bench.cypher(report["query"], **parameters, input=typed)
            assert plain(found) == [{"value": name, "display": name} for name in names]
            settings = report["settings"]
            assert settings["parameterName"] in chosen
            assert settings["type"] == "Node Property"  # Aura imports no "Custom Query"
            own = "MATCH (n:{entityType}) RETURN n.{propertyType}".format(**settings)
            assert set(names) <= {name for (name,) in bench.cypher(own)}
            continue
        panel = re.search(r"\['(\w+)'\]", report["query"])[1] if query == "leading" else query
        found = plain(bench.cypher(report["query"], **parameters))
        assert found == saved_panels[panel]["rows"]
        assert found or query == "meanings"  # this word has one node
        if report["type"] in ("bar", "pie"):
            assert set(report["selection"].values()) <= {*found[0], "(none)"}
    assert set(queries_of("dashboard")) - run == {
        f"dashboard.{name}" for name in ("chains", "headwords", "rare_senses")
    }
