"""A network of meanings into Neo4j and out again, as it was loaded and as people edit it."""

import warnings

import pytest

from kozima_graph import DatabaseError, KozimaWarning, Paradigme
from kozima_graph.loader.neo4j import writing
from kozima_graph.model.glosseme import ORIGINS, Entry, Unit
from kozima_graph.model.network import owners_of
from tests.fixtures.neo4j_networks import MEANINGS, census_of, contents, network_of_meanings

NETWORK = network_of_meanings()
PARTS = """
MATCH (doctor:KozimaWord {network: $network, name: 'doctor_1'})-[:HAS_UNIT]->(unit),
      (doctor)<-[means:MEANS]-(physician {key: 'physician'}),
      (heal:KozimaWord {network: $network, name: 'heal_1'}),
      (record:KozimaNetwork {name: $network}),
      (doll:KozimaExtraWord {revision: record.revision, name: 'doll_1'})
"""


@pytest.fixture
def loaded(bench):
    bench.load(NETWORK)
    return bench


def edited(bench, edit):
    """The network after an edit, which must come back the same if it is loaded in its turn."""
    bench.cypher(PARTS + edit)
    snapshot = bench.database.pull(bench.name)
    bench.load(snapshot.network, f"{bench.name} again")
    again = bench.database.pull(f"{bench.name} again")
    assert contents(again.network) == contents(snapshot.network)
    return snapshot.network, Paradigme(snapshot)


def references(network, name):
    entry = next(e for e in range(len(network.significance)) if network.name_of(e) == name)
    own = network.meanings.references
    entries = owners_of(network.dictionary.unit_starts)[owners_of(own.starts)]
    rows = zip(entries, own.targets, own.origins, strict=True)
    return [(network.name_of(to), ORIGINS[origin]) for at, to, origin in rows if at == entry]


def senses(paradigme, word):
    return [(row.id, row.node, row.definition) for row in paradigme.entries(word)]


def test_it_comes_back_whole_and_leaves_nothing(bench, monkeypatch):
    """It has meanings of two units, and two entries of one spelling and class."""
    monkeypatch.setattr(writing, "ENTRIES_AT_ONCE", 3)
    monkeypatch.setattr("kozima_graph.cypher.pull.senses.MEANINGS_AT_ONCE", 3)
    units = (
        Unit("a healer in a clinic", meaning="medic"),
        Unit("a small toy person in a clinic", meaning="*doll", extra=True),
    )
    homographs = [Entry("healer", "n", (unit,), significance=0.25) for unit in units]
    network = network_of_meanings(MEANINGS, *homographs)
    assert list(network.words.headwords).count("healer") == 2
    bench.load(network)
    pulled = bench.database.pull(bench.name)
    assert contents(pulled.network) == contents(network)
    embedded = Paradigme.open(bench.name, embedded=True, home=bench.home)
    for measure in ("sigma", "overlap"):
        score = embedded.similarity("puppet", "physician", measure)
        assert Paradigme(pulled).similarity("puppet", "physician", measure) == score > 0
    names = bench.cypher(
        "MATCH (sense:KozimaSense)-[:MEANS]->(meaning), (record:KozimaNetwork {name: $network}) "
        "WHERE meaning.network = $network OR meaning.revision = record.revision RETURN sense.name"
    )
    assert sorted(name for (name,) in names) == sorted(row.id for row in embedded.entries())

    with warnings.catch_warnings(action="error"):
        bench.database.load(bench.name, extra_words=False)
        assert bench.pulled() == contents(network.nodes_only())
        assert bench.census() == census_of(network.nodes_only())
        bench.database.unload(bench.name)
    assert bench.census() == (0, 0)


def test_the_graph_has_the_documented_shape(loaded):
    [row] = loaded.cypher(PARTS + """
        RETURN doctor.gloss, doctor.words, physician {.name, .sense, .uses}, unit.mentions,
          COLLECT {
            MATCH (unit)-[:HAS_LINK]->(link)-[:REFERS_TO]->(word)
            RETURN [link.phrase, word.name] ORDER BY link.rank
          }, doll.mentions, doll.mention_origins""")  # fmt: skip
    assert list(row) == [
        "a person who heals the sick",
        ["doctor", "physician"],
        {"name": "physician.n.01", "sense": "physician:medic", "uses": 50},
        ["clinic_1"],
        [["of person", "person_1"], ["of heal", "heal_1"], ["of ill", "ill_1"]],
        ["person_1", "clinic_1"],
        ["definition", "example"],
    ]


def test_the_references_follow_the_links_that_are_deleted_and_added(loaded):
    network, _ = edited(
        loaded,
        """MATCH (unit)-[:HAS_LINK]->(link)-[:REFERS_TO]->(heal) DETACH DELETE link
        CREATE (unit)-[:HAS_LINK]->(:Link {thickness: 1, refere_thickness: 1, origin: 'example'})
               -[:REFERS_TO]->(doctor)""",
    )
    assert references(network, "doctor_1") == [
        ("person_1", "definition"),
        ("ill_1", "definition"),
        ("doctor_1", "example"),
        ("clinic_1", "example"),
    ]
    assert references(network, "heal_1") == references(NETWORK, "heal_1")


def test_a_deleted_meaning_takes_its_senses_and_its_mentions_along(loaded):
    network, paradigme = edited(
        loaded,
        """MATCH (clinic:KozimaWord {network: $network, name: 'clinic_1'})-[:HAS_UNIT]->(its)
        FOREACH (link IN [(its)-[:HAS_LINK]->(link) | link] | DETACH DELETE link)
        FOREACH (sense IN [(clinic)<-[:MEANS]-(sense) | sense] | DETACH DELETE sense)
        FOREACH (sense IN [(doll)<-[:MEANS]-(sense) | sense] | DETACH DELETE sense)
        DETACH DELETE its, clinic, doll, physician""",
    )
    assert [word in paradigme for word in ("clinic", "puppet", "physician")] == [False] * 3
    assert [name for name, _ in references(network, "doctor_1")] == ["person_1", "heal_1", "ill_1"]
    assert [name for name, _ in references(network, "heal_1")] == ["ill_1", "doctor_1"]
    assert paradigme.similarity("doctor", "heal", "overlap") > 0


def test_what_is_added_needs_only_the_essentials(loaded):
    _, paradigme = edited(
        loaded,
        """SET doctor.name = 'medic_1'
        CREATE (:KozimaSense {headword: 'Medic'})-[:MEANS]->(doctor),
               (:KozimaSense {headword: 'physician'})-[:MEANS]->(heal),
               (heal)-[:HAS_UNIT]->(:Unit {thickness: 0, definition: 'to mend'}),
               (:Word:KozimaWord {network: $network, name: 'nurse_1', headword: 'nurse',
                                  significance: 0.7})
               -[:HAS_UNIT]->(:Unit {thickness: 1})
               -[:HAS_LINK]->(:Link {thickness: 1, refere_thickness: 0.5})-[:REFERS_TO]->(heal),
               (:KozimaExtraWord {revision: record.revision, headword: 'doll', significance: 0.5,
                                  definitions: ['a nice nurse'], mentions: ['nurse_1']})""",
    )
    medic, heal = MEANINGS["medic"][1], MEANINGS["heal"][1]
    assert senses(paradigme, "medic") == [("medic.n.01", "medic_1", medic)]
    assert senses(paradigme, "physician") == [
        ("physician.n.01", "medic_1", medic),
        ("physician.n.02", "heal_1", heal),
    ]
    assert [row[1:] for row in senses(paradigme, "heal")] == [
        ("heal_1", heal),
        ("heal_1", "to mend"),
    ]
    for measure in ("sigma", "overlap"):
        assert paradigme.similarity("heal", "nurse", measure) > 0
        assert paradigme.similarity("doll_2", "nurse", measure) > 0


def test_a_nodes_significance_is_that_of_the_word_it_is_shown_under(loaded):
    before = Paradigme(loaded.database.snapshot(loaded.name)).similarity("doctor", "heal")
    _, paradigme = edited(loaded, "SET heal.significance = 0.25")
    assert paradigme.similarity("doctor", "heal") == pytest.approx(before / 2)  # σ = s(w′) · a


def test_a_meaning_that_loses_its_only_unit_keeps_its_words(loaded):
    network, paradigme = edited(
        loaded,
        "FOREACH (link IN [(unit)-[:HAS_LINK]->(link) | link] | DETACH DELETE link) "
        "DETACH DELETE unit",
    )
    assert references(network, "doctor_1") == []
    for measure in ("sigma", "overlap"):
        assert paradigme.similarity("ill", "physician", measure) > 0


@pytest.mark.parametrize(
    "edit",
    [
        "SET physician.uses = 7",
        "MATCH (doll)<-[:MEANS]-(sense) SET sense.note = 'mine'",
        "SET means.note = 'mine'",
        "MATCH (sense:KozimaSense {key: 'doctor', rank: 2})-->({network: $network}) "
        "SET sense.significance = 1",
        "SET unit.mention_phrases = ['mine']",
        "MATCH (unit)-[:HAS_LINK]->(link) SET link.phrase = 'mine'",
    ],
)
def test_an_edit_of_a_sense_or_a_phrase_is_kept(loaded, edit):
    loaded.cypher(PARTS + edit)
    with pytest.warns(KozimaWarning, match="had been edited, so it is kept"):
        loaded.database.unload(loaded.name)
    assert loaded.census() == census_of(NETWORK)


def test_pull_names_the_meaning_that_makes_no_sense(loaded):
    for edit, undo, message in [
        ("physician.weight = -1", "physician.weight", "a sense of the meaning 'doctor' has the w"),
        ("unit.mention_heads = []", "unit.mention_heads", "'doctor_1' has lists of mentions of un"),
        ("doll.mention_origins = ['a', 'b']", "doll.mention_origins", "a mention of 'doll_1' has"),
        ("doll.name = 'heal_1'", "doll.gloss", "the name 'heal_1', which another meaning has"),
    ]:
        loaded.cypher(f"{PARTS} SET {edit}")
        with pytest.raises(DatabaseError, match=message):
            loaded.pulled()
        loaded.cypher(f"{PARTS} REMOVE {undo}")
