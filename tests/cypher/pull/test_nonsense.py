"""Graphs that were edited into nonsense, or written by another release."""

import pytest

from kozima_graph import DatabaseError, KozimaWarning, NewerFormatError
from tests.fixtures.neo4j_networks import census_of, contents, toy_network

PARTS = """
MATCH (word:KozimaWord {network: $network, name: 'orange_1'})-[:HAS_UNIT]->(unit {rank: 2})
      -[:HAS_LINK]->(link {rank: 3})-[refers:REFERS_TO]->(fire),
      (record:KozimaNetwork {name: $network}),
      (extra:KozimaExtraWord {revision: record.revision}),
      (form:KozimaForm {revision: record.revision})
"""
LINK, UNIT, NODE = (f"{part}the node 'orange_1'" for part in ("a link of ", "a unit of ", ""))
EDITS = {
    "SET link.thickness = -0.5": f"{LINK} has the thickness -0.5",
    "SET link.thickness = 'thick'": f"{LINK} has the thickness 'thick'",
    "SET link.thickness = 0.0 / 0.0": f"{LINK} has the thickness nan",
    "SET link.thickness = [1]": f"{LINK} has the thickness [1]",
    "REMOVE link.thickness": f"{LINK} has no thickness",
    "REMOVE link.refere_thickness": f"{LINK} has no refere_thickness",
    "SET link.part = 'tail'": f"{LINK} has a part other than head or det",
    "DELETE refers": f"{LINK} refers to nothing",
    "CREATE (link)-[:REFERS_TO]->(word)": f"{LINK} refers to several nodes",
    "DELETE refers CREATE (link)-[:REFERS_TO]->(form)": f"{LINK} refers to a node outside",
    "SET unit.thickness = -1": f"{UNIT} has the thickness -1",
    "REMOVE unit.thickness": f"{UNIT} has no thickness",
    "SET word.significance = 2": f"{NODE} has the significance 2",
    "REMOVE word.headword": f"{NODE} has no headword",
    "REMOVE word.name": "the node of 'orange' has no name",
    "SET extra.definitions = 'red'": "the extra word 'claret' has no list of definitions",
    "SET extra.parts = ['red']": "the extra word 'claret' has definitions, parts and uses of",
    "REMOVE form.root": "the form 'geese' lacks",
}


# One edit of each kind of element. Only these go on to the repair, which takes far longer.
REPAIRED = ("DELETE refers", "REMOVE unit", "REMOVE word.name", "SET extra.parts", "REMOVE form")


@pytest.mark.parametrize("edit", EDITS)
def test_pull_names_the_node_and_keeps_the_snapshot(toy_bench, edit):
    checksum = toy_bench.database.snapshot(toy_bench.name).checksum
    toy_bench.cypher(PARTS + edit)
    with pytest.raises(DatabaseError) as raised:
        toy_bench.pulled()
    assert EDITS[edit] in str(raised.value)
    assert toy_bench.database.snapshot(toy_bench.name).checksum == checksum
    if not edit.startswith(REPAIRED):
        return

    with pytest.warns(KozimaWarning, match="is kept there as the network"):
        toy_bench.database.load(toy_bench.name)  # the repair that the message offers
    toy_bench.database.unload(toy_bench.kept())
    assert toy_bench.pulled() == contents(toy_network())
    assert toy_bench.census() == census_of(toy_network())


def test_a_record_without_its_revision_is_repaired_by_a_load(toy_bench):
    toy_bench.cypher(PARTS + "REMOVE record.revision")
    with pytest.raises(DatabaseError, match="lost its revision"):
        toy_bench.pulled()
    with pytest.warns(KozimaWarning, match="so it is kept there as"):
        toy_bench.database.load(toy_bench.name)
    toy_bench.database.unload(toy_bench.kept())
    assert toy_bench.census() == census_of(toy_network())


def test_a_newer_graph_is_neither_read_nor_replaced(toy_bench):
    toy_bench.cypher(PARTS + "SET record.format = 4")
    database = toy_bench.database
    for command in (database.pull, database.snapshot, database.load, database.unload):
        with pytest.raises(NewerFormatError, match=r"format 4.*reads 3\. Upgrade"):
            command(toy_bench.name)
    with pytest.raises(NewerFormatError):
        database.show("red", network=toy_bench.name)
    assert toy_bench.census() == census_of(toy_network())
