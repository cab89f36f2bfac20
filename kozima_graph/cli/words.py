"""pattern, near and find: from a word or text to a ranked list."""

from collections.abc import Sequence

from click import IntRange, UsageError, argument, command, option

from kozima_graph.cli.opening import Where, grouped, text_of
from kozima_graph.cli.options import (
    Format,
    Measure,
    context_option,
    format_option,
    measure_option,
    plot_option,
    text_argument,
    top_option,
)
from kozima_graph.cli.output import note, print_rows


@command()
@text_argument
@top_option(10)
@option("--steps", type=IntRange(1, 1000), default=10, metavar="T", help="Of spreading.")
@option("--relative", is_flag=True, help="Score a node by its activity over its usual share.")
@context_option
@plot_option
@option("--save", metavar="NAME", help="Store the pattern in Neo4j under this name.")
@format_option
@grouped(Where)
def pattern(
    where: Where,
    text: str,
    top: int,
    steps: int,
    relative: bool,
    context: str | None,
    plot: str | None,
    save: str | None,
    format: Format,
) -> None:
    """List the most active nodes of an activated pattern."""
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
    print_rows(("node", "word", "score"), activated.top(top, relative=relative), format)


@command()
@text_argument
@top_option(10)
@measure_option(Measure.OVERLAP)
@option("--everyday", is_flag=True, help="Only words that most people know, and none that offend.")
@context_option
@format_option
@grouped(Where)
def near(
    where: Where,
    text: str,
    top: int,
    measure: Measure,
    everyday: bool,
    context: str | None,
    format: Format,
) -> None:
    """List the closest words in the whole dictionary."""
    rows = where.open().most_similar(
        text_of(text), top, measure, everyday=everyday, context=context
    )
    _print_words(rows, format)


@command()
@argument("description", help='In quotes: "red alcoholic drink".')
@top_option(10)
@format_option
@grouped(Where)
def find(where: Where, description: str, top: int, format: Format) -> None:
    """Find a word from a description of it."""
    _print_words(where.open().find(text_of(description), top), format)


def _print_words(rows: Sequence[Sequence[object]], format: Format) -> None:
    print_rows(("word", "score"), rows, format)
    if not rows:
        note("No other word of the dictionary is linked to that.")
