"""Our own entries for the closed word classes of English, which wordnets leave out."""

from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

from kozima_graph.glosseme import Entry, Form
from kozima_graph.language.tokens import normalise
from kozima_graph.loader.phrases import unit_of

# WordNet counts no function word. Each gets this many uses more than its homographs have in all,
# so that it is the leading reading of `can` or `will` and an equal one of `like` or `down`.
_USES = 100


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


def with_function_words(entries: Sequence[Entry], forms: Sequence[Form]) -> tuple[Entry, ...]:
    """A wordnet's entries, with ours in place of the inch, the helium and the Oregon."""
    words = function_words()
    their_forms = {form.form for form in forms if form.root in words}
    kept, uses_of = [], dict.fromkeys(words, _USES)
    for entry in entries:
        key = normalise(entry.headword)
        if key in words:
            if entry.word_class not in words[key].homograph_classes.split():
                continue
            uses_of[key] += sum(unit.uses for unit in entry.units)
        elif key in their_forms and not any(unit.uses for unit in entry.units):
            continue  # `are` is no unit of area, but `being` and `done` are in real use
        kept.append(entry)
    ours = (
        Entry(
            word.headword, word.word_class, (unit_of(word.definition)._replace(uses=uses_of[key]),)
        )
        for key, word in words.items()
    )
    return (*ours, *kept)
