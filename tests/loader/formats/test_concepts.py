"""OBO and SKOS."""

import pytest
import rdflib

from kozima_graph.errors import InputError, KozimaWarning
from kozima_graph.model.glosseme import Reference, Source, Unit
from tests.loader.formats.reading import aliases, read, senses

pytestmark = pytest.mark.filterwarnings("error::kozima_graph.errors.KozimaWarning")

OBO = r"""format-version: 1.4
property_value: dc:title "Boat Ontology" xsd:string
property_value: terms:license CC0

[Term]
id: BO:1
name: small boat
is_a: XX:9 ! vessel

[Term]
id: BO:2
name: skiff ! a comment
namespace: small_craft
def: "A \"light\" boat; it is rowed!" [BO:ann]
synonym: "rowboat" EXACT layperson []
synonym: "dinghy" RELATED []
is_a: BO:1 {source="ann"} ! an old name

[Term]
id: BO:3
name: obsolete raft
is_obsolete: true

[Typedef]
id: part_of
name: part of
"""


def test_obo(tmp_path):
    glosseme = read(tmp_path / "boats", OBO)
    boat, skiff = glosseme.entries
    assert boat.units == (
        Unit(
            "vessel", ("small boat",), sense="BO:1", origins=("broader", "related"), meaning="BO:1"
        ),
    )
    assert skiff.units == (
        Unit(
            "rowboat; small boat",
            ('A "light" boat', "it is rowed!", "dinghy"),
            'A "light" boat; it is rowed!',
            sense="BO:2",
            labels=("small craft",),
            origins=("synonym;broader", "definition", "definition", "related"),
            meaning="BO:2",
            references=(Reference("small boat", "BO:1", "broader", in_head=True),),
        ),
    )
    assert aliases(glosseme) == {"rowboat": "skiff"}
    assert glosseme.sources == (Source(licence="CC0", credit="Boat Ontology"),)


TURTLE = """# boats
@prefix skos: <http://www.w3.org/2004/02/skos/core#> .
@prefix dct: <http://purl.org/dc/terms/> .
@prefix : <urn:boats:> .
:all a skos:ConceptScheme ; skos:prefLabel "All"@en ; dct:title "Boats" ; dct:license <urn:cc0> .
:boat skos:prefLabel "boat"@en-GB, "bateau"@fr ; skos:narrower :skiff ;
  skos:scopeNote "a small vessel"@en ; skos:definition "un petit navire à rames"@fr .
:skiff skos:prefLabel "skiff"@en ; skos:altLabel "rowboat"@en ; skos:hiddenLabel "skif"@en ;
  skos:definition "a light craft"@en .
"""


@pytest.mark.parametrize("syntax", ["", "nt", "xml", "pretty-xml", "json-ld"])
def test_skos(tmp_path, syntax):
    content = rdflib.Graph().parse(data=TURTLE).serialize(format=syntax) if syntax else TURTLE
    content = content.replace("\n", "\r")
    with pytest.warns(KozimaWarning, match="read en and left out fr"):
        glosseme = read(tmp_path / "boats", content)
    assert senses(glosseme) == [("boat", "n", "a small vessel"), ("skiff", "n", "a light craft")]
    skiff = glosseme.entries[1].units[0]
    assert (skiff.head, skiff.sense) == ("rowboat; boat", "urn:boats:skiff")
    assert aliases(glosseme) == {"rowboat": "skiff", "skif": "skiff"}
    assert glosseme.sources == (Source(licence="urn:cc0", credit="Boats"),)
    with pytest.warns(KozimaWarning, match="1 of 2 concepts for having no name in fr"):
        french = read(tmp_path / "boats", language="fr")
    assert (senses(french), french.language) == ([("bateau", "n", "un petit navire à rames")], "fr")
    with pytest.raises(InputError, match="one of: en, fr"):
        read(tmp_path / "boats", language="de")


FAULTS = {
    "line 3: a quote is never closed": '[Term]\nname: oar\ndef: "a pole',
    "line 3: not `tag: value`": "[Term]\nname: oar\na pole",
    "broken RDF": "@prefix a: <urn:a> .\na:oar a:is",
    "context is in another file": '{"@context": "context.json", "@id": "urn:a"}',
    "RDF with no skos:prefLabel": "<urn:a> <urn:b> <urn:c> .\n",
}


@pytest.mark.parametrize("cause", FAULTS)
def test_a_fault_is_named(tmp_path, cause):
    with pytest.raises(InputError, match=f"boats.*{cause}"):
        read(tmp_path / "boats", FAULTS[cause])
