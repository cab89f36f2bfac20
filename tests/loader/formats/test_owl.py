"""OWL, OBO Graphs JSON, and the lines of RDF."""

import json

import pytest
import rdflib

from kozima_graph.errors import InputError, KozimaWarning
from kozima_graph.loader.sources.term_lists import read_terms
from kozima_graph.model.statements import Statement
from tests.loader.formats.reading import read, saved, senses, stated

pytestmark = pytest.mark.filterwarnings("error::kozima_graph.errors.KozimaWarning")

PURL = "http://purl.obolibrary.org/obo/"
OBO = """format-version: 1.2

[Term]
id: BO:1
name: boat
comment: to be defined
is_a: XX:9

[Term]
id: BO:2
name: skiff
def: "A light boat." []
synonym: "dinghy" RELATED []
synonym: "rowboat" EXACT []
is_a: BO:1
relationship: RO:1 BO:7

[Term]
id: BO:3
name: raft
is_obsolete: true
"""
OWL = f"""<?xml version="1.0"?>
<!DOCTYPE rdf:RDF SYSTEM "absent.dtd" [<!ENTITY obo "{PURL}">]>
<rdf:RDF xmlns:rdf="{rdflib.RDF}" xmlns:rdfs="{rdflib.RDFS}" xmlns="{rdflib.OWL}"
    xmlns:obo="&obo;" xmlns:in="http://www.geneontology.org/formats/oboInOwl#">
  <Ontology rdf:about="&obo;bo.owl"><imports rdf:resource="absent.owl"/></Ontology>
  <Class rdf:about="&obo;BO_2">
    <rdfs:label xml:lang="en">skiff</rdfs:label>
    <obo:IAO_0000115>A light boat.</obo:IAO_0000115>
    <in:hasExactSynonym>rowboat</in:hasExactSynonym>
    <in:hasRelatedSynonym>dinghy</in:hasRelatedSynonym>
    <rdfs:subClassOf><Class rdf:about="&obo;BO_1"/></rdfs:subClassOf>
    <rdfs:subClassOf><Restriction>
      <onProperty rdf:resource="&obo;RO_1"/><someValuesFrom rdf:resource="&obo;BO_7"/>
    </Restriction></rdfs:subClassOf>
  </Class>
  <Class rdf:about="&obo;BO_1">
    <rdfs:label>boat</rdfs:label><rdfs:comment>to be defined</rdfs:comment>
    <rdfs:subClassOf rdf:resource="&obo;XX_9"/>
  </Class>
  <Class rdf:about="&obo;BO_3"><rdfs:label>raft</rdfs:label><deprecated>true</deprecated></Class>
  <Class rdf:about="&obo;XX_9"/>
  <ObjectProperty rdf:about="&obo;RO_1"><rdfs:label>has part</rdfs:label></ObjectProperty>
</rdf:RDF>
"""
SYNONYMS = [
    {"pred": "hasRelatedSynonym", "val": "dinghy"},
    {"pred": "hasExactSynonym", "val": "rowboat"},
]
NODES = [
    ("BO_1", "boat", "CLASS", {"comments": ["to be defined"]}),
    ("BO_2", "skiff", "CLASS", {"definition": {"val": "A light boat."}, "synonyms": SYNONYMS}),
    ("BO_3", "raft", "CLASS", {"deprecated": True}),
    ("RO_1", "has part", "PROPERTY", {}),
]
EDGES = [("BO_1", "is_a", "XX_9"), ("BO_2", "is_a", "BO_1"), ("BO_2", f"{PURL}RO_1", "BO_7")]
GRAPH = {
    "nodes": [{"id": PURL + a, "lbl": b, "type": c, "meta": d} for a, b, c, d in NODES],
    "edges": [{"sub": PURL + a, "pred": b, "obj": PURL + c} for a, b, c in EDGES],
}


@pytest.mark.parametrize("syntax", ["", "turtle", "nt", "json-ld", "graphs"])
def test_an_ontology_reads_as_its_obo_release(tmp_path, syntax):
    if syntax == "graphs":
        text = json.dumps({"graphs": [GRAPH]}, indent=1)
    else:
        text = (
            rdflib.Graph().parse(data=OWL, format="xml").serialize(format=syntax) if syntax else OWL
        )
    obo, path = saved(tmp_path / "boats.obo", OBO), saved(tmp_path / "boats.owl", text)
    assert read(path) == read(obo) == read(tmp_path)
    assert read_terms(path, None) == read_terms(obo, None)
    found = stated(path)
    assert {one._replace(line=0) for one in found} == {one._replace(line=0) for one in stated(obo)}
    assert all(one.id.replace(":", "_") in text.split("\n")[one.line - 1] for one in found)


def test_a_class_is_placed_where_it_is_declared(tmp_path):
    assert [one[:2] for one in stated(tmp_path / "b", OWL)] == [
        ("skiff", 6),
        ("boat", 16),
        ("raft", 20),
    ]


TURTLE = f"""@prefix owl: <{rdflib.OWL}> .
@prefix rdfs: <{rdflib.RDFS}> .
@prefix : <urn:boats#> .
:RowingBoat a owl:Class ; rdfs:comment "A boat with <b>oars</b>."@en ;
    owl:equivalentClass [ owl:intersectionOf (
        :Boat [ owl:onProperty :has ; owl:someValuesFrom :Oar ] ) ] .
:Boat a owl:Class ; rdfs:label "vessel"@en, "bateau"@fr ; rdfs:subClassOf owl:Thing, <urn:x#Craft> .
<urn:x#Craft> a owl:Class .
"""


def test_comments_define_and_addresses_name(tmp_path):
    boat, oar = "urn:boats#Boat", "urn:boats#Oar"
    assert stated(path := tmp_path / "boats", TURTLE, language="en") == [
        Statement(
            "rowing boat", 4, "A boat with oars.", "urn:boats#RowingBoat", (), (boat,), (boat, oar)
        ),
        Statement("vessel", 7, "", boat, broader=("urn:x#Craft",)),
    ]
    assert senses(read(path, language="fr"))[0] == ("bateau", "n", "")


def test_skos_is_placed_by_the_last_part_of_a_relative_address(tmp_path):
    text = (
        f"@base <http://boats.example/> .\n@prefix s: <{rdflib.SKOS}> .\n"
        '<oar> s:prefLabel "oar" ;\n  s:related <keel>, <urn:x:y> .\n'
    )
    (oar,) = stated(tmp_path / "boats", text)
    assert (oar.line, oar.references) == (3, ("http://boats.example/keel",))


NESTED = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(4))
FAULTS = {
    "&x; in another file": OWL.replace("]>", '<!ENTITY x SYSTEM "other.txt">]>'),
    "over 1,000 characters": OWL.replace("]>", f'<!ENTITY e0 "oar">{NESTED}]>'),
    "broken RDF": OWL[:-30],
    "line 2: broken JSON": '{"graphs": [\n{',
    "not OBO Graphs JSON": '{"graphs": [{"nodes": [{"lbl": "oar"}]}]}',
}


@pytest.mark.parametrize("cause", FAULTS)
def test_a_fault_is_named(tmp_path, cause):
    with pytest.raises(InputError, match=f"boats.*{cause}"):
        read(tmp_path / "boats", FAULTS[cause])


PREFIXES = f"""@prefix owl: <{rdflib.OWL}> . @prefix rdfs: <{rdflib.RDFS}> .
@prefix skos: <{rdflib.SKOS}> . @prefix obo: <{PURL}> . @prefix : <urn:boats#> .
"""
SKOS_OAR = ':oar a skos:Concept ; skos:prefLabel "oar" ; skos:scopeNote "A long pole" .'
OWL_OAR = ':Oar a owl:Class ; rdfs:label "oar" ; '


@pytest.mark.parametrize(
    "text",
    [
        f"{SKOS_OAR} :oar a owl:Class .",
        f"{SKOS_OAR} skos:Concept a owl:Class ; rdfs:label 'C' . skos:Collection a owl:Class .",
        f"{SKOS_OAR} :oar rdfs:comment 'Imported'@en ; skos:prefLabel 'oar'@en .",
        OWL_OAR + 'a skos:Concept ; skos:prefLabel "oar" ; obo:IAO_0000115 "A long pole" .',
        OWL_OAR + 'rdfs:comment "A long pole" ; :sourceOfDefinition "A dictionary of the sea" .',
        OWL_OAR + 'rdfs:comment "A long pole", "Una pala de madera larga"@es .',
        ':oar a skos:Concept ; rdfs:label "oar" ; rdfs:comment "A long pole" .',
        OWL_OAR + 'rdfs:comment "A long pole" ; rdfs:subClassOf obo:X_1 . obo:X_1 a owl:Class .',
        OWL_OAR + 'rdfs:comment "A long pole", "A draft" .',
        OWL_OAR + 'rdfs:comment "Note that it floats" ; :plainDefinition "A long pole" .',
        OWL_OAR + ':P97 "A long pole" ; :formalDefinition "x" . :P97 rdfs:label "DEFINITION" .',
        OWL_OAR + 'obo:IAO_0000600 "A long pole" .',
        ':Oar a owl:Class ; rdfs:label "oar"@en, "Riemen" ; rdfs:comment "A long pole"@en .',
    ],
)
def test_the_term_and_its_definition_are_found_among_the_rest(tmp_path, text):
    (oar,) = stated(tmp_path / "boats", PREFIXES + text)
    assert (oar.term, oar.definition) == ("oar", "A long pole")


def test_what_is_left_out_of_rdf_gets_a_note(tmp_path):
    text = PREFIXES + OWL_OAR + 'rdfs:comment "Ein Riemen"@de, "A pole"@en ; rdfs:label "x" .'
    with pytest.warns(KozimaWarning, match="read en and left out de"):
        assert stated(tmp_path / "boats", text)[0].definition == "A pole"
    with pytest.warns(KozimaWarning, match="left out its OWL classes"):
        stated(tmp_path / "boats", f"{PREFIXES}{SKOS_OAR} :Keel a owl:Class ; rdfs:label 'keel' .")
    draft = ' :draft a skos:Concept ; rdfs:label "draft" . :ok a skos:Concept ; rdfs:label "ok" .'
    with pytest.warns(KozimaWarning, match="left out its SKOS concepts"):
        assert len(stated(tmp_path / "boats", PREFIXES + OWL_OAR + "." + draft)) == 1
    with pytest.warns(KozimaWarning, match="1 of 2 concepts for having no name in en"):
        stated(tmp_path / "b", f"{PREFIXES}{SKOS_OAR} :k skos:prefLabel 'Kiel'@de .", language="en")


def test_a_label_that_repeats_the_address_is_split(tmp_path):
    (one,) = stated(tmp_path / "b", PREFIXES + ':MainMast a owl:Class ; rdfs:label "MainMast" .')
    assert (one.term, one.synonyms) == ("main mast", ("MainMast",))


def test_json_ld_may_name_its_graph(tmp_path):
    oar = {"@id": "urn:b#Oar", "@type": str(rdflib.OWL.Class)}
    text = json.dumps({"@id": "urn:b", "@graph": [oar]})
    assert [one.term for one in stated(tmp_path / "boats", text)] == ["oar"]
