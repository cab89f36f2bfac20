"""StarDict: an .ifo that describes it, an .idx of headwords, a .dict, and perhaps a .syn."""

import re
import struct
from collections.abc import Iterable, Iterator

from kozima_graph.errors import InputError
from kozima_graph.files.streams import read_bytes
from kozima_graph.loader.formats.electronic.companions import Articles, companion, companion_bytes
from kozima_graph.loader.formats.entries.articles import add_article, article_text
from kozima_graph.loader.formats.entries.collection import EntryCollection
from kozima_graph.loader.formats.entries.markup import plain_text
from kozima_graph.loader.formats.request import Request
from kozima_graph.model.glosseme import Glosseme

_WHAT = "a StarDict dictionary"
_PLAIN, _MARKED_UP = "mlw", "ghxk"  # the other types of field are sounds, pictures and the like
_NOT_DEFINING = re.compile(r"<(k|tr|ex)\b[^<>]*+>[^<]*+(?:<(?!/?\1\b)[^<]*+)*+</\1>")  # in XDXF
_TERMS = re.compile(r"licen[sc]e|copyright|public domain|©", re.IGNORECASE)


def is_stardict(start: str) -> bool:
    return start.lstrip().startswith("StarDict's dict ifo file")


def read_stardict(name: str, lines: Iterable[str], request: Request) -> Glosseme:
    """Read a StarDict dictionary. `name` is the path of its .ifo, and `lines` are that file's."""
    about = {key.strip(): value.strip() for key, _, value in (s.partition("=") for s in lines)}
    layout = ">QI" if about.get("idxoffsetbits") == "64" else ">II"
    index = list(_records(name, companion_bytes(name, "idx", _WHAT), layout))
    if about.get("wordcount", "").lstrip("0") not in ("", str(len(index))):
        raise _damaged(name)
    data = Articles(name, _WHAT, request.encoding)
    names: dict[tuple[int, ...], list[str]] = {}
    for word, place in index:
        names.setdefault(place, []).append(data.text(word).strip())
    for words in names.values():  # a word may be listed without its accents too, which sorts first
        words.sort(key=str.isascii)
    if synonyms := companion(name, "syn"):
        for word, (number,) in _records(name, read_bytes(synonyms), ">I"):
            if number >= len(index):
                raise _damaged(name)
            names[index[number][1]].append(data.text(word).strip())
    collection = EntryCollection()
    for place, words in names.items():
        fields = _fields(data.at(*place), about.get("sametypesequence", ""))
        text = "\n".join(_text(kind, data.text(field)) for kind, field in fields)
        first, _, rest = text.lstrip("\n").partition("\n")
        if words[0]:
            add_article(collection, words, rest if rest and first.strip() == words[0] else text)
    data.report()
    described = plain_text(about.get("description", "")).split("\n")
    licence = next(filter(_TERMS.search, described), "")
    credit = ", ".join(filter(None, map(about.get, ("bookname", "author", "website"))))
    return collection.glosseme(request.settings, licence, credit)


def _damaged(name: str) -> InputError:
    return InputError(f"{name}: its .idx or .syn file is damaged or cut short; download it again")


def _records(name: str, data: bytes, layout: str) -> Iterator[tuple[bytes, tuple[int, ...]]]:
    """The records of an .idx or .syn file. Each is a word, a NUL, and numbers in `layout`."""
    at, size = 0, struct.calcsize(layout)
    while at < len(data):
        end = data.find(0, at)
        if end < 0 or end + size >= len(data):
            raise _damaged(name)
        yield data[at:end], struct.unpack_from(layout, data, end + 1)
        at = end + 1 + size


def _fields(data: bytes, kinds: str) -> Iterator[tuple[str, bytes]]:
    """The fields of text. Unless all articles have the same `kinds`, each field names its own."""
    at = count = 0
    while at < len(data):
        kind, at = (kinds[count], at) if kinds else (chr(data[at]), at + 1)
        count += 1
        if count == len(kinds):  # the last one runs to the end
            end = after = len(data)
        elif kind.isupper():
            end = after = at + 4 + int.from_bytes(data[at : at + 4])
        else:
            end = found if (found := data.find(0, at)) >= 0 else len(data)
            after = end + 1
        if kind in _PLAIN + _MARKED_UP:
            yield kind, data[at:end].rstrip(b"\0")
        at = after


def _text(kind: str, field: str) -> str:
    if kind in _PLAIN and "</" not in field and "<br>" not in field:  # some are mislabelled
        return field
    if kind == "h":
        return article_text(field)
    # In Pango and XDXF a blank line ends a paragraph.
    return "\n\n".join(map(article_text, _NOT_DEFINING.sub("", field).split("\n\n")))
