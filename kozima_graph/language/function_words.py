"""The closed word classes of English, with our own definitions."""

from functools import cache
from pathlib import Path
from typing import NamedTuple

from kozima_graph.language.tokens import normalise


class FunctionWord(NamedTuple):
    headword: str
    word_class: str
    definition: str
    homograph_classes: str = ""


@cache
def function_words() -> dict[str, FunctionWord]:
    """By normalised headword."""
    table = Path(__file__).parent.parent / "data" / "function_words.tsv"
    lines = table.read_text(encoding="utf-8").splitlines()
    words = (FunctionWord(*line.split("\t")) for line in lines if not line.startswith("#"))
    return {normalise(word.headword): word for word in words}
