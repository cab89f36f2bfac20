"""DEFINED_BY: what a load writes, and what a pull renews."""

from dataclasses import replace
from itertools import product
from pathlib import Path
from urllib.parse import parse_qs, urlsplit

import numpy as np
import pytest
from pytest import approx  # noqa: PT013

from kozima_graph import Paradigme
from kozima_graph.loader.linking.assembly import build_network
from kozima_graph.model.glosseme import Glosseme
from tests.fixtures.neo4j_networks import contents, entry, toy_network

FORMAT_1 = Path(__file__).parents[2] / "samples" / "graph-1.cypher"
TIES = "MATCH (source:KozimaWord {network: $network})-[tie:DEFINED_BY]->(target)"
LINKS = """MATCH (source:KozimaWord {network: $network})
                 -[:HAS_UNIT]->(unit)-[:HAS_LINK]->(link)-[:REFERS_TO]->(target)"""


def ties(bench, value="tie.thickness"):
    rows = bench.cypher(f"{TIES} RETURN source.name, target.name, {value}")
    found = {(source, target): value for source, target, value in rows}
    assert len(found) == len(rows)
    return found


def leaving(name, found):
    return {target: value for (source, target), value in found.items() if source == name}


def test_a_tie_is_h_times_t_summed_over_the_links(toy_bench):
    found = ties(toy_bench)
    assert leaving("red_1", found) == approx(  # t is 5 : 2 : 10 in one unit, 5 : 2 : 5 in the other
        {
            "colour_1": 2 / 3 * 5 / 17 + 1 / 3 * 5 / 12,
            "of_1": 2 / 3 * 2 / 17 + 1 / 3 * 2 / 12,
            "blood_1": 2 / 3 * 10 / 17,
            "fire_1": 1 / 3 * 5 / 12,
        }
    )
    titles = ties(toy_bench, "tie.title")
    assert (titles["red_1", "fire_1"], titles["fire_1", "light_1"]) == ("0.14", "1.0")
    assert leaving("of_1", found) == {}  # its one link is to itself


def test_a_tie_stays_if_it_is_among_the_eight_thickest_of_either_end(bench):
    sources, targets = ([first + letter for letter in "abcdefghij"] for first in "pq")
    entries = [entry(word, "n", " ".join(targets)) for word in sources]
    network = build_network(
        Glosseme((*entries, *(entry(word, "n", "xyzzy") for word in targets)))
    ).network
    thickness = np.outer(range(1, 11), range(1, 11)).ravel() / 1000
    bench.load(replace(network, link_thickness=thickness))
    assert ties(bench) == approx(
        {
            (f"{source}_1", f"{target}_1"): i * j / 1000
            for (i, source), (j, target) in product(enumerate(sources, 1), enumerate(targets, 1))
            if i > 2 or j > 2
        }
    )

    bench.cypher(f"{LINKS} SET link.thickness = 0.1")  # of equals, the first names stay
    bench.database.pull(bench.name)
    cut = {(f"{source}_1", f"{target}_1") for source, target in product(sources, targets)}
    assert cut - ties(bench).keys() == set(product(["pi_1", "pj_1"], ["qi_1", "qj_1"]))


def test_a_pull_renews_what_was_edited_and_nothing_else(toy_bench):
    expected, ids = ties(toy_bench), ties(toy_bench, "elementId(tie)")
    for edit in (
        f"{LINKS} WHERE source.name = 'red_1' AND target.name = 'blood_1' SET link.thickness = 0.3",
        f"{LINKS} WHERE source.name = 'fire_1' DETACH DELETE link",
        f"""{LINKS} WHERE source.name = 'colour_1'
            MATCH (wine:KozimaWord {{network: $network, name: 'wine_1'}})
            CREATE (unit)-[:HAS_LINK]->(:Link {{thickness: 0.25, refere_thickness: 0.5}})
                   -[:REFERS_TO]->(wine)""",
        f"{TIES} WHERE source.name = 'liquid_1' DELETE tie",
        f"{TIES} WHERE source.name = 'food_1' SET tie.thickness = 'thick'",
        f"{TIES} WHERE source.name = 'fruit_1' REMOVE tie.title",
        f"{TIES} WHERE source.name = 'goose_1' CREATE (source)-[:DEFINED_BY]->(target)",
    ):
        toy_bench.cypher(edit)
    toy_bench.database.pull(toy_bench.name)

    del expected["fire_1", "light_1"]
    expected |= {("red_1", "blood_1"): 2 / 3 * 0.3, ("colour_1", "wine_1"): 0.25}
    assert ties(toy_bench) == approx(expected)
    titles = ties(toy_bench, "tie.title")
    assert (titles["red_1", "blood_1"], titles["fruit_1", "food_1"]) == ("0.20", "1.0")
    assert leaving("wine_1", ties(toy_bench, "elementId(tie)")) == leaving("wine_1", ids)


def test_no_score_reads_the_summary(toy_bench):
    login = {"uri": toy_bench.server.uri, "password": toy_bench.server.password}
    embedded = Paradigme.open(toy_bench.name, home=toy_bench.home).similarity("red", "blood")
    toy_bench.cypher(f"{TIES} SET tie.thickness = 9 CREATE (target)-[:DEFINED_BY]->(source)")
    pulled = Paradigme.open(toy_bench.name, home=toy_bench.home, **login)
    assert pulled.similarity("red", "blood") == embedded
    assert toy_bench.cypher(f"{TIES} WHERE tie.thickness = 9 RETURN tie")  # it still stood
    assert toy_bench.pulled() == contents(toy_network())


def test_a_graph_of_format_1_opens_on_its_links_until_a_pull_gives_it_a_summary(bench):
    def browsers_query():
        url = bench.database.browser_url("goose", network=bench.name)
        return parse_qs(urlsplit(url).query)["arg"][0]

    bench.cypher(FORMAT_1.read_text(encoding="utf-8"))
    assert browsers_query().startswith("// neighbourhood:")
    assert bench.cypher(browsers_query())
    assert ties(bench) == {}

    bench.database.pull(bench.name)
    assert [tuple(row[:3]) for row in bench.cypher(browsers_query())] == [
        ("referant", "bird_1", 0.8),
        ("refere", "bird_1", 1),
        ("word", "goose_1", None),
    ]

    bench.cypher(f"{TIES} DELETE tie")  # only a pull writes it
    browsers_query()
    assert ties(bench) == {}


@pytest.mark.parametrize("edit", ["link.origin = 'example'", "unit.labels = ['derogatory']"])
def test_browser_opens_on_plain_definitions_first(toy_bench, edit):
    def first():
        rows = toy_bench.database.query(
            "explore.summary", network=toy_bench.name, word="light", size=1
        )
        return [row["node"] for row in rows if row["side"] == "refere"]

    assert first() == ["colour_1"]  # `fire` has the same definition
    toy_bench.cypher(f"{LINKS} WHERE source.name = 'colour_1' SET {edit}")
    assert first() == ["fire_1"]
