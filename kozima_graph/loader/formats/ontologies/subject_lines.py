"""The line on which each subject of RDF or OBO Graphs is declared. No parser tells it."""

import re
from collections.abc import Iterable

from kozima_graph.loader.formats.ontologies.concepts import namespace

_TURTLE = re.compile(r"^[ \t]*+(?:<([^<>\s]*+)>|([\w.-]*+:[^\s;,]++))")
_SUBJECTS = {
    "xml": re.compile(r""":(?:about|ID)\s*=\s*(?:"([^"]*)"|'([^']*)')"""),
    "json-ld": re.compile(r'"@?id"\s*:\s*"([^"]*)"'),
}
_PREFIX = re.compile(r"""(?i:prefix)\s+([\w.-]*:)\s*<([^<>]*)>|<!ENTITY\s+(\S+)\s+["']([^"']*)""")
_ABBREVIATED = re.compile(r"\A(?:&([^&;]+);|([\w.-]*:))")


def subject_lines(text: str, keys: Iterable[str], syntax: str) -> dict[str, int]:
    """The line of each key, or 0. Of the lines that name it, the least indented is taken.

    An address that is written relative to a base is known by its last part.
    """
    subject = _SUBJECTS.get(syntax, _TURTLE)
    prefixes = {a or c: b or d for a, b, c, d in _PREFIX.findall(text)}
    places: dict[str, tuple[int, int]] = {}
    for number, line in enumerate(text.split("\n"), 1):
        place = len(line) - len(line.lstrip()), number
        for found in subject.finditer(line):
            written = "".join(found.groups(""))
            full = _ABBREVIATED.sub(lambda one: prefixes.get(one[1] or one[2], one[0]), written)
            for key in (full, _last_part(full)):
                places[key] = min(places.get(key, place), place)
    return {key: (places.get(key) or places.get(_last_part(key), (0, 0)))[1] for key in keys}


def _last_part(key: str) -> str:
    return key.removeprefix(namespace(key))
