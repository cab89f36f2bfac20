"""What a file says of each term, with its line."""

import shutil

import openpyxl
import pytest

from kozima_graph.model.statements import Statement
from tests.loader.formats.reading import read, saved, stated

pytestmark = pytest.mark.filterwarnings("error::kozima_graph.errors.KozimaWarning")

LONG = "A light boat. " + "It is rowed across the harbour. " * 40 + "It floats."
OBO = f"""format-version: 1.4
ontology: bo

[Term]
id: BO:1
name: boat
is_a: XX:9 ! vessel

[Term]
id: BO:2
name: skiff
def: "{LONG}" []
synonym: "rowboat" EXACT []
synonym: "dinghy" RELATED []
is_a: BO:1
relationship: has_part BO:7 ! oar

[Term]
id: BO:3
name: raft
is_obsolete: true
"""


def test_obo(tmp_path):
    assert stated(tmp_path / "boats", OBO) == [
        Statement("boat", 4, "", "BO:1", broader=("XX:9",)),
        Statement("skiff", 9, LONG, "BO:2", ("rowboat",), ("BO:1",), ("BO:1", "BO:7")),
        Statement("raft", 18, "", "BO:3", is_obsolete=True),
    ]
    assert read(tmp_path / "boats", statements=[]) == read(tmp_path / "boats")


def test_a_table_keeps_its_rows_with_no_definition(tmp_path):
    table = 'term,definition\noar|sweep,"a <b>long</b> pole"\n\nkeel,\nmast\n'
    assert stated(tmp_path / "boats.csv", table) == [
        Statement("oar", 2, "a long pole", synonyms=("sweep",)),
        Statement("keel", 4),
        Statement("mast", 5),
    ]
    assert stated(tmp_path / "boats.csv", "term,definition\nkeel,\n") == [Statement("keel", 2)]


def test_a_workbook_gives_its_rows(tmp_path):
    book = openpyxl.Workbook()
    for row in (["term", "definition"], [], ["oar", "a pole"], ["keel"]):
        book.active.append(row)
    book.save(path := tmp_path / "boats.xlsx")
    assert stated(path) == [Statement("oar", 3, "a pole"), Statement("keel", 4)]


def test_the_file_in_a_folder_or_an_archive_is_named(tmp_path):
    path = saved(tmp_path / "all" / "boats.obo", OBO)
    assert {one.path for one in stated(path.parent)} == {str(path)}
    archive = shutil.make_archive(tmp_path / "all", "tar", path.parent)
    assert {one.path for one in stated(archive)} == {f"{archive}/boats.obo"}


def test_dictd(tmp_path):
    oar = (
        "Oar\nblade\n\n   <rowing> /or/ 1. A {pole} for a {small\n   boat}.\n\n   See {scull}, "
        "{more (http://a.example/b)}, {a picture (oar.gif)}.\n\n   2. A rower.\n\n   (2001-02-03)\n"
    )
    digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"
    size = digits[len(oar) // 64] + digits[len(oar) % 64]
    index = saved(tmp_path / "b.index", f"blade\tA\t{size}\noar\tA\t{size}\nsweep\t{size}\tQ\n")
    first = Statement("Oar", 2, "A pole for a small boat.", synonyms=("blade",), path=str(index))
    assert stated(tmp_path / "b.dict", oar + "sweep\n\n   {oar}\n") == [
        first._replace(references=("pole", "small boat", "scull")),
        first._replace(definition="A rower."),
        Statement("sweep", 3, "oar", references=("oar",), path=str(index)),
    ]
