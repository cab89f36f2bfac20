"""The queries of the .cypher files, by name.

A query opens with a comment, `// hubs: Which words ...`, and ends with a semicolon at the end of
a line. That one, in `explore.cypher`, is `explore.hubs`.
"""

import re
from collections.abc import Mapping
from functools import cache
from pathlib import Path

from kozima_graph.errors import InputError

FOLDER = Path(__file__).parent
LIBRARIES = ("explore", "dashboard")

_QUERY = re.compile(r"^// (\w+): .*?^(?!//)[^\n]*;$", re.MULTILINE | re.DOTALL)
_PARAMETER = re.compile(r"//[^\n]*|'(?:[^'\\]|\\.)*'|\$(\w+)")  # none in a comment or a string


@cache
def queries_of(file: str) -> Mapping[str, str]:
    """The full name and the text of each query of a file, in order, with its comment."""
    text = (FOLDER / f"{file}.cypher").read_text(encoding="utf-8")
    return {f"{file}.{query[1]}": query[0].removesuffix(";") for query in _QUERY.finditer(text)}


def query_text(name: str) -> str:
    return queries_of(name.rpartition(".")[0])[name]


def parameters_of(name: str) -> set[str]:
    return set(filter(None, _PARAMETER.findall(query_text(name))))


def check_public(name: str) -> None:
    """Raise unless a query is in one of the LIBRARIES. The others change with the code."""
    if name not in (known := [query for library in LIBRARIES for query in queries_of(library)]):
        raise InputError(f"There is no query {name!r:.60}. Use one of {', '.join(known)}.")


def filled_query(name: str, /, **parameters: object) -> str:
    """A query, such as `explore.hubs`, with the given values written in, for a person to run."""
    check_public(name)

    def written(found: re.Match[str]) -> str:
        return _literal(parameters[found[1]]) if found[1] in parameters else found[0]

    return _PARAMETER.sub(written, query_text(name))


def _literal(value: object) -> str:
    if isinstance(value, str):
        return "'" + "".join(_ESCAPES.get(character, character) for character in value) + "'"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(_literal, value)) + "]"
    if isinstance(value, bool | int | float):
        return str(value).lower().replace("e+", "e")
    if value is None:
        return "null"
    raise InputError(f"Give a query texts, numbers or lists, not {type(value).__name__}.")


# Cypher expands \uXXXX before it reads a string, so a backslash is itself written that way.
_ESCAPES = {"\\": r"\u005C\u005C", "'": r"\'", "\n": r"\n", "\r": r"\r", "\t": r"\t"}
