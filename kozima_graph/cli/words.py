"""define, pattern, near and find: from a word or text to a list."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from kozima_graph.cli.opening import Where, grouped, text_of
from kozima_graph.cli.options import (
    ContextOption,
    Format,
    FormatOption,
    Measure,
    MeasureOption,
    PlotOption,
    TextArgument,
    TopOption,
    UsageError,
)
from kozima_graph.cli.output import note, print_rows
from kozima_graph.errors import listed

if TYPE_CHECKING:
    from kozima_graph.results import DefinedSense

_SYNONYMS_SHOWN = 3


@grouped
def define(
    where: Where,
    word: Annotated[str, Argument(metavar="WORD", help="A word, a listed phrase or a sense.")],
    format: FormatOption = Format.TEXT,
) -> None:
    """List the senses of a word.

    Any command takes a sense's id, such as saw.n.02, in place of the word.
    """
    paradigme = where.open()
    senses = paradigme.entries(text_of(word))
    if format is not Format.TEXT:
        print_rows(senses[0]._fields, senses, format)
        return
    sourced = len(paradigme.sources) > 1
    rows = [(one.id, one.node, _described(one, sourced)) for one in senses]
    print_rows(("id", "node", "definition"), rows, format)


def _described(sense: "DefinedSense", sourced: bool) -> str:
    unsaid = [label for label in sense.labels if f"({label})" not in sense.definition]
    labels = f"({', '.join(unsaid)}) " if unsaid else ""
    synonyms = f" [also: {listed(sense.synonyms, _SYNONYMS_SHOWN)}]" if sense.synonyms else ""
    return f"{labels}{sense.definition}{synonyms}{f' — {sense.source}' * sourced}"


@grouped
def pattern(
    where: Where,
    text: TextArgument,
    top: TopOption = 10,
    steps: Annotated[
        int, Option(min=1, max=1000, metavar="T", help="How many steps the activity spreads.")
    ] = 10,
    relative: Annotated[
        bool, Option("--relative", help="Score a node by its activity over its usual share.")
    ] = False,
    context: ContextOption = None,
    plot: PlotOption = None,
    save: Annotated[
        str | None, Option(metavar="NAME", help="Store the pattern in Neo4j under this name.")
    ] = None,
    format: FormatOption = Format.TEXT,
) -> None:
    """List the meanings that a word or text activates most.

    A word that has several meanings is shown with the start of the one that is active.
    """
    if save is not None and where.embedded:
        raise UsageError("--save writes to Neo4j, so it cannot go with --embedded.")
    activated = where.open().activate(text_of(text), steps, context=context)
    if plot is not None:
        from kozima_graph.plots import plot_pattern

        plot_pattern(activated, plot, top=top, relative=relative)
    if save is not None:
        with where.connect() as graph:
            graph.save_pattern(save, activated, network=where.network)
        note(f"Saved the pattern as {save!r}.")
    rows = activated.top(top, relative=relative)
    if format is Format.TEXT:
        glossed = [(word, score, activated.gloss(node)) for node, word, score in rows]
        print_rows(("word", "score", "meaning"), glossed, format)
    else:
        print_rows(("node", "word", "score"), rows, format)


@grouped
def near(
    where: Where,
    text: TextArgument,
    top: TopOption = 10,
    measure: MeasureOption = Measure.OVERLAP,
    everyday: Annotated[
        bool, Option("--everyday", help="Only words that most people know, and none that offend.")
    ] = False,
    context: ContextOption = None,
    format: FormatOption = Format.TEXT,
) -> None:
    """List the closest words in the whole dictionary."""
    rows = where.open().most_similar(
        text_of(text), top, measure, everyday=everyday, context=context
    )
    _print_words(rows, format)


@grouped
def find(
    where: Where,
    description: Annotated[
        str, Argument(metavar="DESCRIPTION", help='In quotes: "red alcoholic drink".')
    ],
    top: TopOption = 10,
    format: FormatOption = Format.TEXT,
) -> None:
    """Find a word from a description of it."""
    _print_words(where.open().find(text_of(description), top), format)


def _print_words(rows: Sequence[Sequence[object]], format: Format) -> None:
    print_rows(("word", "score"), rows, format)
    if not rows:
        note("No other word of the dictionary is linked to that.")
