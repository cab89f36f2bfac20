"""TBX termbases."""

import re

import pytest

from kozima_graph.errors import InputError, KozimaWarning
from kozima_graph.model.statements import Statement
from tests.loader.formats.reading import aliases, read, senses, stated

DCA = """<?xml version="1.0" encoding="UTF-16"?>
<tbx xml:lang="en" xmlns="urn:iso:std:iso:30042:ed-2"><text><body>
<conceptEntry id="c1">
  <descrip type="subjectField">rowing</descrip>
  <descrip type="definition">A pole for a <hi>light</hi>
    boat.</descrip>
  <ref type="crossReference" target="t2">row</ref><ref type="crossReference" target="c9">x</ref>
  <langSec xml:lang="en-GB">
<termSec><term>ore</term><termNote type="administrativeStatus">deprecatedTerm</termNote></termSec>
<termSec><term>sweep</term></termSec>
<termSec><term>oar</term><termNote type="administrativeStatus">preferredTerm</termNote></termSec>
  </langSec>
  <langSec xml:lang="fr"><termSec><term>rame</term></termSec></langSec>
</conceptEntry>
<conceptEntry id="c2"><langSec xml:lang="en">
  <descripGrp><descrip type="definition">To pull oars.</descrip></descripGrp>
  <termSec id="t2"><term>row</term><termNote type="partOfSpeech">verb</termNote></termSec>
</langSec></conceptEntry>
</body></text></tbx>
"""
DCT = re.sub(r'(?s)<(\w+) type="(\w+)"(.*?)</\1>', r"<basic:\2\3</basic:\2>", DCA)
TIG = re.sub(
    "tbx|conceptEntry|langSec|termSec",
    lambda tag: {"tbx": "martif", "conceptEntry": "termEntry", "langSec": "langSet"}.get(
        tag[0], "tig"
    ),
    DCA,
).replace("?>", '?><!DOCTYPE martif SYSTEM "absent.dtd">')
NTIG = re.sub("<tig(.*?)>(.*)</tig>", r"<ntig\1><termGrp>\2</termGrp></ntig>", TIG)


@pytest.mark.parametrize("text", [DCA, DCT, TIG, NTIG], ids=["dca", "dct", "tig", "ntig"])
def test_a_termbase(tmp_path, text):
    with pytest.warns(KozimaWarning, match="read en and left out fr"):
        glosseme = read(path := tmp_path / "boats", text.encode("utf-16"))
    pole = "A pole for a light boat."
    assert senses(glosseme) == [("oar", "n", pole, "rowing"), ("row", "v", "To pull oars.")]
    assert aliases(glosseme) == {"sweep": "oar", "ore": "oar"}
    assert stated(path, language="en") == [
        Statement("oar", 3, pole, "c1", ("sweep",), references=("c2", "c9")),
        Statement("ore", 9, is_obsolete=True),
        Statement("row", 15, "To pull oars.", "c2"),
    ]
    with pytest.warns(KozimaWarning, match="1 of 2 concepts for having no name in fr"):
        assert stated(path, language="fr") == [Statement("rame", 3, "", "c1", references=("c9",))]


def termbase(*entries):
    return f'<martif xml:lang="en-US"><text><body>{"".join(entries)}</body></text></martif>'


def section(content, language="en-US"):
    return f'<langSet xml:lang="{language}">{content}</langSet>'


OAR, POLE = "<tig><term>oar</term></tig>", '<descrip type="definition">A pole.</descrip>'
OLD = '<tig><term>ore</term><termNote type="Status">deprecated</termNote>{}</tig>'


@pytest.mark.parametrize(
    "entry",
    [
        section(OAR) + "<descrip>A pole.</descrip>",
        section(POLE.replace("definition", "Definition") + OLD.format("") + OAR),
        section(OLD.format(POLE.replace("A pole", "Avoid")) + f"<tig><term>oar</term>{POLE}</tig>"),
        section("<tig><term>sweep</term></tig>", "en-GB") + section(POLE + OAR),
    ],
)
def test_tools_differ_in_where_they_put_the_name_and_the_definition(tmp_path, entry):
    text = termbase(f"<termEntry>{entry}</termEntry>")
    assert senses(read(tmp_path / "boats", text)) == [("oar", "n", "A pole.")]


def test_a_narrower_concept_is_found_by_its_term_and_a_repeated_id_gets_a_note(tmp_path):
    pole = '<descrip type="subordinateConceptGeneric">Oar</descrip><tig><term>pole</term></tig>'
    text = termbase(*(f'<termEntry id="c1">{section(one)}</termEntry>' for one in (pole, OAR)))
    with pytest.warns(KozimaWarning, match="an earlier concept has this id"):
        assert [one.broader for one in stated(tmp_path / "boats", text)] == [(), ("c1",)]


FAULTS = {
    "line 6: broken XML": DCA.replace("boat.", "boat & ship"),
    "line 1: the entity &a; is declared": '<!DOCTYPE tbx [<!ENTITY a "b">]><tbx/>',
    "defines no words": "<tbx/>",
}


@pytest.mark.parametrize("cause", FAULTS)
def test_a_fault_is_named(tmp_path, cause):
    with pytest.raises(InputError, match=f"boats.*{cause}"):
        read(tmp_path / "boats", FAULTS[cause].replace("UTF-16", "UTF-8"))
