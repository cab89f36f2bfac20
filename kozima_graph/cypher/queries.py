"""The queries of the .cypher files, by name.

A query opens with a comment, `// hubs: Which words ...`, and ends with a semicolon at the end of
a line. That one, in `explore.cypher`, is `explore.hubs`.
"""

import re
from collections.abc import Mapping
from functools import cache
from pathlib import Path

FOLDER = Path(__file__).parent

_QUERY = re.compile(r"^// (\w+): .*?^(?!//)[^\n]*;$", re.MULTILINE | re.DOTALL)
_PARAMETER = re.compile(r"//[^\n]*|'(?:[^'\\]|\\.)*'|\$(\w+)")  # none in a comment or a string


@cache
def queries_of(file: str) -> Mapping[str, str]:
    """The full name and the text of each query of a file, in order, with its comment."""
    text = (FOLDER / f"{file}.cypher").read_text(encoding="utf-8")
    return {f"{file}.{query[1]}": query[0].removesuffix(";") for query in _QUERY.finditer(text)}


def query_text(name: str) -> str:
    return queries_of(name.rpartition(".")[0])[name]


def filled_query(name: str, /, **parameters: object) -> str:
    """A query with its values written in, for a person to run. Our own runs pass parameters."""
    return _PARAMETER.sub(
        lambda found: _literal(parameters[found[1]]) if found[1] else found[0], query_text(name)
    )


def _literal(value: object) -> str:
    if isinstance(value, str):
        return "'" + "".join(_ESCAPES.get(character, character) for character in value) + "'"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(_literal, value)) + "]"
    if isinstance(value, bool | int | float):
        return str(value).lower().replace("e+", "e")
    if value is None:
        return "null"
    raise TypeError(f"{type(value).__name__} has no Cypher literal here")


# Cypher expands \uXXXX before it reads a string, so a backslash is itself written that way.
_ESCAPES = {"\\": r"\u005C\u005C", "'": r"\'", "\n": r"\n", "\r": r"\r", "\t": r"\t"}
