"""Of equals, the same ones come first, in whatever order Neo4j happens to keep them."""

import pytest

from kozima_graph import Paradigme
from kozima_graph.cypher.queries import LIBRARIES, queries_of
from kozima_graph.loader.linking.assembly import build_network
from kozima_graph.model.glosseme import Entry, Glosseme, Unit
from tests.fixtures.neo4j_networks import entry

# Each word is defined by all the others, twice over, so that nearly everything ties. `hub` has
# more links than the queries look at, and two rare senses. It reaches `xa` and `xb` through others.
WORDS = [f"w{letter}" for letter in "abcdefgh"]
NETWORK = build_network(
    Glosseme(
        (
            *(
                entry(w, c, *[" ".join([*WORDS, "hub", "hub", "goal"])] * 2)
                for w in WORDS
                for c in "nv"
            ),
            *(entry("hub", c, " ".join(WORDS * 2)) for c in "nv"),
            entry("goal", "n", "hub"),
            *(entry(w, "n", " ".join(WORDS)) for w in ("xa", "xb")),
            Entry("hub", "n", (Unit("goal", (), "goal", weight=0),) * 2, extra=True),
        )
    )
).network
VALUES = {"word": "hub", "other": "goal", "node": "hub_1", "size": 1, "by": "activity", "input": ""}
VALUES |= {"nodes": ["goal_1", "hub_1"], "steps": [["goal_1", "hub", "hub_1"]], "words": ["hub"]}
REMAKE = """
MATCH (word:KozimaWord {network: $network})
      -[:HAS_UNIT]->(unit)-[:HAS_LINK]->(link)-[:REFERS_TO]->(to)
WITH word, unit, link, to, properties(link) AS values
ORDER BY (word.position * 7 + unit.rank * 3 + link.rank * $stride) % 23
DETACH DELETE link
CREATE (unit)-[:HAS_LINK]->(new:Link)-[:REFERS_TO]->(to) SET new = values
"""


def plain(value):
    """Without element ids."""
    if hasattr(value, "nodes"):
        return [dict(node) for node in value.nodes]
    if hasattr(value, "items"):
        return {key: plain(item) for key, item in value.items()}
    return [plain(item) for item in value] if isinstance(value, list) else value


@pytest.fixture(scope="module")
def runs(module_bench):
    """The rows of every query, after each of three times that the links were written."""
    bench, found = module_bench, []
    bench.load(NETWORK)
    for name in ("hub", "goal"):
        pattern = Paradigme.open(bench.name, home=bench.home).activate(name)
        bench.database.save_pattern(name, pattern, network=bench.name)
    for stride in (1, 5, 22):
        bench.cypher(REMAKE, stride=stride)
        found.append(
            {
                name: [
                    plain(
                        bench.database.query(
                            name, network=bench.name, pattern="hub", **VALUES | more
                        )
                    )
                    for more in ({}, {"size": 5, "other": "wc" if library == "explore" else "goal"})
                ]
                for library in LIBRARIES
                for name in queries_of(library)
            }
        )
    return found


@pytest.mark.parametrize("name", [name for library in LIBRARIES for name in queries_of(library)])
def test_a_query_gives_the_same_rows_each_time(runs, name):
    assert runs[0][name] == runs[1][name] == runs[2][name]
    assert any(runs[0][name])


def test_the_first_name_wins(runs):
    _, five = runs[0]["explore.refere"]
    assert [row["source"] for row in five] == ["goal_1", "goal_1", "wa_1", "wa_1", "wa_1"]
    (path, back, *_), _ = runs[0]["explore.neighbourhood"]
    assert [node.get("name") or node["rank"] for node in path["path"]] == ["hub_1", 1, 1, "wa_1"]
    assert back["path"][0]["name"] == "goal_1"
