"""From a name in the catalogue to a dictionary, through a mirror on loopback."""

import gzip
import io
import json
import re
import tarfile

import pytest

from kozima_graph import InputError, KozimaError, dictionaries
from kozima_graph.loader.formats.request import Request
from kozima_graph.loader.sources.catalogue import catalogue
from kozima_graph.loader.sources.finding import check_found, found_dictionary, language_of
from kozima_graph.model.settings import DEFAULT_SETTINGS
from tests.fixtures.commands import run

RECORDS = [
    ("de", "Hund", "ein Tier"),
    ("de", "Tier", "ein Hund oder eine Katze"),
    *[("fr", word, "ein Tier") for word in ("chien", "chat", "loup")],
]
WIKTIONARY = "\n".join(
    json.dumps({"lang_code": code, "word": word, "pos": "noun", "senses": [{"glosses": [gloss]}]})
    for code, word, gloss in RECORDS
).encode()
WORDNET = """<?xml version="1.0"?><LexicalResource><Lexicon id="t" language="zsm" license="theirs">
<LexicalEntry id="e"><Lemma writtenForm="kucing" partOfSpeech="n"/><Sense id="s" synset="y"/>
</LexicalEntry><Synset id="y" partOfSpeech="n"><Definition>haiwan kecil</Definition></Synset>
</Lexicon></LexicalResource>"""


def found(name, language=None):
    return found_dictionary(name, Request(language), DEFAULT_SETTINGS)


def packed(files):
    buffer = io.BytesIO()
    with tarfile.open(fileobj=buffer, mode="w:xz") as archive:
        for name, text in files.items():
            member = tarfile.TarInfo(name)
            member.size = len(text)
            archive.addfile(member, io.BytesIO(text.encode()))
    return buffer.getvalue()


def test_every_row_is_whole_and_has_a_file_of_its_own(mirror):
    rows = dictionaries()
    assert rows[0]._asdict() == {
        "name": "oewn",
        "language": "en",
        "licence": "CC BY 4.0",
        "url": "https://en-word.net/static/english-wordnet-2024.xml.gz",
        "downloaded": False,
    }
    assert {"gcide", "oewn-2025-plus", "omw-fr", "wiktionary-en"} < {row.name for row in rows}
    assert len({one.path for one in catalogue().values()}) == len({row.url for row in rows})
    assert len({row.url for row in rows}) == len(rows)
    for one in catalogue().values():
        assert all(one[:5])
        assert re.fullmatch("[a-z]{2} https://.* ([0-9a-f]{64})?", " ".join([one[1], *one[4:]]))
    assert mirror.asked == []


def test_an_edition_of_wiktionary_reads_its_own_language_unless_told(mirror):
    mirror.files["wiktionary-de.jsonl.gz"] = gzip.compress(WIKTIONARY)
    german, french = found("wiktionary-de"), found("wiktionary-de", "fr")
    assert (german.language, [e.headword for e in german.entries]) == ("de", ["Hund", "Tier"])
    assert (french.language, len(french.entries)) == ("fr", 3)
    (source,) = german.sources
    assert (source.name, source.licence) == ("wiktionary-de", "CC BY-SA 4.0")
    assert "de.wiktionary.org" in source.credit
    assert [row.name for row in dictionaries() if row.downloaded] == ["wiktionary-de"]
    assert mirror.asked == [None]


def test_a_wordnet_takes_its_language_and_terms_from_the_catalogue(mirror):
    with pytest.raises(InputError, match="omw-zsm is in 'ms', not 'fr'"):
        found("omw-zsm", "fr")
    assert mirror.asked == []
    mirror.files["omw-zsm-2.0.tar.xz"] = packed(
        {
            "omw-zsm/LICENSE": "Terms.",
            "omw-zsm/README": "About.",
            "omw-zsm/citation.bib": "@misc{x}",
            "omw-zsm/omw-zsm.xml": WORDNET,
        }
    )
    malay = found("omw-zsm", "ms")
    assert (malay.language, malay.entries[0].headword) == ("ms", "kucing")
    assert [(one.name, one.licence) for one in malay.sources] == [("omw-zsm", "MIT")]


def test_a_pin_holds_at_a_mirror_too(mirror):
    mirror.files["english-wordnet-2024.xml.gz"] = gzip.compress(WORDNET.encode())
    with pytest.raises(KozimaError, match="does not match its checksum"):
        found("oewn")


def test_an_archive_put_into_the_cache_is_read(mirror):
    letter = "<p><hw>Cat</hw>, <pos>n.</pos> <def>A pet.</def></p>"
    path = catalogue()["gcide"].path
    path.parent.mkdir(parents=True)
    path.write_bytes(
        packed(
            {
                "gcide-0.54/COPYING": "Terms.",
                "gcide-0.54/tagset.txt": "Tags.",
                "gcide-0.54/CIDE.C": letter,
            }
        )
    )
    ((headword, _, (unit,), *_),) = found("gcide").entries
    assert (headword, unit.definition, unit.source, mirror.asked) == ("cat", "A pet", "gcide", [])


def test_a_path_comes_before_a_name(mirror, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert [language_of(name) for name in ("omw-fr", "wordnet", "-")] == ["fr", None, None]
    (tmp_path / "omw-fr").write_text("word,definition\ncat,a pet\n")
    assert (language_of("omw-fr"), found("omw-fr").entries[0].headword) == (None, "cat")
    for name in ("-", "wordnet", "gcide", tmp_path):
        check_found(name)
    assert mirror.asked == []


@pytest.mark.parametrize(
    ("name", "ending"),
    [
        ("wictionary-de", r"Did you mean wiktionary-de or .*\?"),
        ("GCIDE", r"Did you mean gcide\?"),
        ("my/terms.csv", r"lists\."),
        ("", r"lists\."),
    ],
)
def test_an_unknown_name_gets_the_close_ones(name, ending):
    with pytest.raises(InputError, match=f"no such file.*{ending}$"):
        check_found(name)


@pytest.mark.slow
def test_the_commands(mirror, tmp_path):
    mirror.files["wiktionary-de.jsonl.gz"] = gzip.compress(WIKTIONARY)
    built = run(tmp_path, "build", "wiktionary-de", "--name", "de", "--format", "json")
    assert built.stderr.startswith(f"Fetching {mirror.url}/files/wiktionary-de.jsonl.gz (")
    assert json.loads(built.stdout)["entries"] == 2
    listed = run(tmp_path, "dictionaries", "--format", "json").stdout.splitlines()
    assert list(map(json.loads, listed)) == [row._asdict() for row in dictionaries()]
