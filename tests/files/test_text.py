"""Unpacking, decoding and the limits: what every reader shares."""

import bz2
import gzip
import io
import lzma
import subprocess
import sys
import tarfile
import zipfile

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from kozima_graph.errors import InputError, KozimaWarning
from kozima_graph.files import limits, read_lines, read_text
from kozima_graph.files.decoding import lines_of
from kozima_graph.files.streams import CHUNK_BYTES

pytestmark = pytest.mark.filterwarnings("error")

TEXT = "café – “wine”\r\nsecond\rthird\n"


def zipped(data, names=("words.txt",)):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name in names:
            archive.writestr(name, data)
    return buffer.getvalue()


PACKERS = [gzip.compress, bz2.compress, lzma.compress, zipped]


@pytest.fixture
def path(tmp_path):
    return tmp_path / "input"


@pytest.mark.parametrize("mark", ["", "\ufeff"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be"])
def test_unicode_needs_no_option_and_line_ends_are_kept(path, mark, encoding):
    path.write_bytes((mark + TEXT).encode(encoding))
    assert read_text(path) == TEXT
    assert list(read_lines(path)) == ["café – “wine”", "second", "third"]


@pytest.mark.parametrize("before", ["", "x" * (CHUNK_BYTES - 4), "x\n" * CHUNK_BYTES], ids=len)
@pytest.mark.parametrize("text", [TEXT, "café"])
def test_windows_1252_is_recognised_wherever_it_first_shows(path, before, text):
    path.write_bytes((before + text).encode("cp1252"))
    with pytest.warns(KozimaWarning, match="Windows-1252"):
        assert read_text(path) == before + text


@pytest.mark.parametrize(
    ("word", "encoding"), [("кошка", "cp1251"), ("词典", "gbk"), ("ねこ", "shift_jis")]
)
def test_another_code_page_must_be_named(path, word, encoding):
    path.write_bytes(f"cat\n{word}\n".encode(encoding))
    with pytest.raises(InputError, match=r"line 2.*--encoding"):
        read_text(path)
    assert list(read_lines(path, encoding=encoding)) == ["cat", word]


@pytest.mark.parametrize("data", [b"caf\xc3\xa9\ncaf\xe9\n", b"caf\xe9\ncaf\xc3\xa9\n"])
def test_mixed_encodings_are_refused(path, data):
    path.write_bytes(data)
    with pytest.raises(InputError, match="line 2"):
        read_text(path)


@pytest.mark.parametrize("encoding", ["klingon", "zlib"])
def test_an_unknown_encoding_is_refused(path, encoding):
    path.write_text("cat")
    with pytest.raises(InputError, match="unknown encoding"):
        read_text(path, encoding=encoding)


@pytest.mark.parametrize("pack", [*PACKERS, lambda data: gzip.compress(zipped(data))])
def test_compression_is_recognised_in_a_file_and_in_a_pipe(path, pack):
    path.write_bytes(pack(TEXT.encode("utf-16")))
    assert read_text(path) == TEXT
    code = "from kozima_graph.files import read_text; print(ascii(read_text('-')))"
    piped = subprocess.run(
        [sys.executable, "-c", code], input=path.read_bytes(), capture_output=True, check=True
    )
    assert piped.stdout.decode().strip() == ascii(TEXT)


@pytest.mark.parametrize("pack", PACKERS)
def test_a_truncated_archive_is_refused(path, pack):
    path.write_bytes(pack(str(list(range(1000))).encode())[:-30])
    with pytest.raises(InputError, match="cut short"):
        read_text(path)


@pytest.mark.parametrize("pack", PACKERS)
def test_a_bomb_is_refused_only_past_the_allowance(path, pack, monkeypatch):
    path.write_bytes(pack(b"\n" * 4 * limits.MIB))
    assert len(read_text(path)) == 4 * limits.MIB
    monkeypatch.setattr(limits, "PACKING_ALLOWANCE", 2 * limits.MIB)
    with pytest.raises(InputError, match="bomb"):
        read_text(path)


def test_a_zip_holds_one_file_besides_hidden_ones(path):
    path.write_bytes(zipped("cat", ["a.txt", "__MACOSX/._a.txt"]))
    assert read_text(path) == "cat"
    path.write_bytes(zipped("cat", ["a.txt", "b.txt"]))
    with pytest.raises(InputError, match="2 files"):
        read_text(path)


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"%PDF-1.7", "PDF"),
        (bytes(range(256)), "not text"),
        (tarfile.TarInfo("a").tobuf(), "tar"),
        (gzip.compress(gzip.compress(gzip.compress(b"cat"))), "packed over 2"),
    ],
    ids=["pdf", "binary", "tar", "layers"],
)
def test_what_cannot_be_read_is_named(path, data, cause):
    path.write_bytes(data)
    with pytest.raises(InputError, match=cause):
        read_text(path)


def test_a_missing_file_and_a_folder_are_named(path):
    with pytest.raises(InputError, match="no such file"):
        read_text(path)
    with pytest.raises(InputError, match="folder"):
        read_text(path.parent)


@pytest.mark.parametrize(
    ("limit", "read", "cause"),
    [
        ("LINE_CHARACTERS", read_lines, "line 2: the line has over"),
        ("TEXT_CHARACTERS", read_text, "characters; split"),
        ("STREAM_BYTES", read_lines, "GiB; split"),
    ],
)
def test_size_limits(path, monkeypatch, limit, read, cause):
    monkeypatch.setattr(limits, limit, CHUNK_BYTES)
    path.write_text("cat\n" + "x" * 3 * CHUNK_BYTES)
    with pytest.raises(InputError, match=cause):
        list(read(path))


@settings(derandomize=True, database=None, deadline=None)
@given(st.lists(st.text("a\r\n", max_size=4)))
def test_lines_do_not_depend_on_where_chunks_end(pieces):
    assert list(lines_of("", pieces)) == "".join(pieces).splitlines()


def test_a_stray_nul_does_not_make_a_text_utf_16(tmp_path):
    text = "I have a hammer.\nThe café, she said, is shut.\0\nWhere is ink?\n"
    (tmp_path / "text").write_bytes(text.encode())
    assert read_text(tmp_path / "text") == text
