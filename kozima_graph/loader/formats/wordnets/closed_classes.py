"""Give a wordnet the function words that it leaves out."""

from collections.abc import Sequence

from kozima_graph.language.languages.function_words import function_words
from kozima_graph.language.text.spelling import is_acronym
from kozima_graph.language.text.tokens import normalise
from kozima_graph.loader.formats.entries.phrases import unit_of
from kozima_graph.model.glosseme import NOUN, Entry, Form


def with_needed_function_words(
    entries: tuple[Entry, ...], forms: Sequence[Form], uses: int
) -> tuple[Entry, ...]:
    """The entries with our function words, if the wordnet needs them.

    Only a wordnet that is wide enough to list the inch as `in`, or the like, does.
    """
    words = function_words()
    mistakes_them = any(
        entry.word_class == NOUN and NOUN not in word.homograph_classes.split()
        for entry in entries
        if (word := words.get(entry.headword.lower()))
    )
    return with_function_words(entries, forms, uses) if mistakes_them else entries


def with_function_words(
    entries: Sequence[Entry], forms: Sequence[Form], uses: int, source: str = ""
) -> tuple[Entry, ...]:
    """A wordnet's entries, with our function words added.

    They replace the homographs that would mislead: `in` the inch, `He` helium and `OR` Oregon.
    """
    words = function_words()
    their_forms = {form.form for form in forms if form.root in words}
    kept, uses_of = [], dict.fromkeys(words, uses)
    for entry in entries:
        key = normalise(entry.headword)
        if (key not in words and key not in their_forms) or is_acronym(entry.headword):
            pass  # WHO has a key of its own
        elif key in words:
            if entry.word_class not in words[key].homograph_classes.split():
                continue
            uses_of[key] += sum(unit.uses for unit in entry.units)
        elif entry.word_class == NOUN and not any(unit.uses for unit in entry.units):
            continue  # `are` is no unit of area, but `being` is in real use
        kept.append(entry)
    ours = (
        Entry(
            word.headword,
            word.word_class,
            (unit_of(word.definition)._replace(uses=uses_of[key], source=source),),
        )
        for key, word in words.items()
    )
    return (*ours, *kept)
