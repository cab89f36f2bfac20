"""Folders, archives, and formats that are not read."""

import io
import shutil
import tarfile
import zipfile

import pytest

from kozima_graph.errors import InputError
from kozima_graph.loader.sources.term_lists import read_terms
from tests.loader.formats.reading import read, saved, senses

pytestmark = pytest.mark.filterwarnings("error")


def lmf(language, word):
    return (
        f'<LexicalResource><Lexicon id="a" language="{language}"><LexicalEntry id="e">'
        f'<Lemma writtenForm="{word}" partOfSpeech="n"/><Sense id="s" synset="y"/></LexicalEntry>'
        '<Synset id="y"><Definition>x</Definition></Synset></Lexicon></LexicalResource>'
    )


def packed(folder, kind, files):
    for name, content in files.items():
        saved(folder / "files" / name, content)
    if kind == "folder":
        return folder / "files"
    return shutil.move(shutil.make_archive(folder / "made", kind, folder / "files"), folder / "all")


@pytest.mark.parametrize("kind", ["folder", "zip", "tar", "gztar", "bztar", "xztar"])
def test_the_language_chooses_among_several(tmp_path, kind):
    files = {"w/de/a.xml": lmf("de", "Ruder"), "w/fr/a.xml": lmf("fr", "rame"), "w/README": "Hi"}
    path = packed(tmp_path, kind, files)
    assert senses(read(path, language="fr")) == [("rame", "n", "x")]
    with pytest.raises(InputError, match=f"^{path} holds 2 dictionaries; .* one of: de, fr$"):
        read(path)
    with pytest.raises(InputError, match="none in 'it'"):
        read(path, language="it")


def test_a_lone_table_is_found_and_two_are_listed(tmp_path):
    files = {"README.txt": "Words, for you", "pom.xml": "<?xml?><a/>", "a.csv": "oar,a long pole"}
    assert senses(read(packed(tmp_path, "zip", files))) == [("oar", "?", "a long pole")]
    with pytest.raises(InputError, match=r"2 dictionaries \(a.csv, b.csv\)"):
        read(packed(tmp_path, "zip", {"b.csv": "mast,a tall pole"}))


def tar(*members):
    with tarfile.open(fileobj=(file := io.BytesIO()), mode="w:gz") as archive:
        for name, content in members:
            member = tarfile.TarInfo(name)
            if isinstance(content, bytes):
                member.size = len(content)
                archive.addfile(member, io.BytesIO(content))
            else:
                member.type, member.linkname = tarfile.SYMTYPE, str(content)
                archive.addfile(member)
    return file.getvalue()


def test_nothing_outside_an_archive_is_written_or_read(tmp_path):
    outside = saved(tmp_path / "outside.csv", "oar,a long pole")
    for name in ("../a.csv", str(outside)):
        with pytest.raises(InputError, match="a path outside it"):
            read(tmp_path / "all", tar((name, b"mast,a tall pole")))
    with pytest.raises(InputError, match="no other dictionary"):
        read(tmp_path / "all", tar(("a.csv", outside)))
    assert outside.read_text() == "oar,a long pole"


def test_an_archive_that_is_cut_short(tmp_path):
    numbers = " ".join(map(str, range(100_000))).encode()
    with pytest.raises(InputError, match="damaged or cut short"):
        read(tmp_path / "all", tar(("a.csv", numbers))[:-5000])


def epub():
    with zipfile.ZipFile(file := io.BytesIO(), "w") as book:
        book.writestr("mimetype", "application/epub+zip")
        book.writestr("META-INF/container.xml", "<container/>")
    return file.getvalue()


FOREIGN = {
    "TEI": '<?xml version="1.0"?><!-- <b> --><!DOCTYPE TEI SYSTEM "a.dtd"><TEI><text/></TEI>',
    "XDXF": "<xdxf><ar><k>oar</k>a pole</ar></xdxf>",
    "OWL/XML": '<?xml version="1.0"?>\n<Ontology xmlns="http://www.w3.org/2002/07/owl#"/>',
    "functional": "Prefix(:=<urn:a>)\nOntology(<urn:a>)",
    "Manchester": "## Boats\nPrefix: : <urn:a>\nOntology: <urn:a>\nClass: Oar",
    "DSL": '#NAME "Boats"\n\noar\n\t[m1]a pole[/m]\n'.encode("utf-16"),
    "PyGlossary's JSON": '{\n"##name": "Boats",\n"oar": "a pole"\n}',
    "JSON, but not": '{"oar": "a pole"}',
    "MDict": b"\0\0\1\0" + "<Dictionary ".encode("utf-16-le"),
    "Babylon": b"\x12\x34\0\1\0\x40",
    "slob": b"!-1SLOB\x1f\0",
    "Lingoes": b"?LD2\0",
    "SQLite": b"SQLite format 3\0",
    "StarDict index": b"bow\0\0\0\0\0\0\0\0\5oar\0\0\0\0\5\0\0\0\7",
    "EPUB": epub(),
}


@pytest.mark.parametrize("name", FOREIGN)
def test_another_format_is_refused_by_its_name(tmp_path, name):
    with pytest.raises(InputError, match=f"words is [^;]*{name}[^;]*; "):
        read(tmp_path / "words", FOREIGN[name])


@pytest.mark.parametrize("name", ["TEI", "OWL/XML", "functional", "Manchester", "DSL", "Babylon"])
def test_another_format_is_no_list_of_terms(tmp_path, name):
    with pytest.raises(InputError, match=f"words is [^;]*{name}[^;]*; "):
        read_terms(saved(tmp_path / "words", FOREIGN[name]), None)
