"""matrix and fluency: the commands for lists of words."""

import sys
from typing import Annotated

from typer import Argument, Option

from kozima_graph.cli.opening import Where, grouped
from kozima_graph.cli.options import (
    EncodingOption,
    Format,
    FormatOption,
    Measure,
    MeasureOption,
    PlotOption,
    UsageError,
)
from kozima_graph.cli.output import cell_text, print_rows

_LIST = "A word or text on each line, or a table with a column `word` or `text`."


@grouped
def matrix(
    where: Where,
    file: Annotated[str, Argument(metavar="FILE", help=_LIST)],
    other: Annotated[
        str | None, Argument(metavar="OTHER", help="Another, for the columns.")
    ] = None,
    within: Annotated[
        bool,
        Option("--within", help="The list chooses the senses, and what all share is set aside."),
    ] = False,
    measure: MeasureOption = Measure.OVERLAP,
    plot: PlotOption = None,
    format: FormatOption = Format.TEXT,
    encoding: EncodingOption = None,
) -> None:
    """Score each word of a list with each other, or with each of another list.

    With --format csv, the first row and the first column are the labels.
    """
    from kozima_graph.files import read_labels, write_matrix

    if file == other == "-":
        raise UsageError("Standard input can give one of the lists, not both.")
    rows = read_labels(file, encoding=encoding)
    others = None if other is None else read_labels(other, encoding=encoding)
    scores = where.open().matrix(rows, others, measure, within=within)
    if plot is not None:
        from kozima_graph.plots import plot_matrix

        plot_matrix(scores, rows, others, plot)
    columns = rows if others is None else others
    if format is Format.CSV:
        write_matrix(sys.stdout, scores, rows, columns)
        return
    values = ([None if one != one else one for one in own.tolist()] for own in scores)  # NaN
    if format is Format.JSON:
        objects = (dict(zip(columns, own, strict=True)) for own in values)
        print_rows(("word", "scores"), zip(rows, objects, strict=True), format)
    else:
        print_rows(
            ("", *map(cell_text, columns)),
            ([a, *own] for a, own in zip(rows, values, strict=True)),
            format,
        )


@grouped
def fluency(
    where: Where,
    file: Annotated[
        str, Argument(metavar="FILE", help="A table with a person and a word in each row.")
    ],
    category: Annotated[
        str | None,
        Option(metavar="NAME", help="The category to score; or its name, if the table has none."),
    ] = None,
    summary: Annotated[bool, Option("--summary", help="A row of figures for each list.")] = False,
    format: FormatOption = Format.TEXT,
    encoding: EncodingOption = None,
) -> None:
    """Score the lists of a verbal fluency test, such as "name all the animals you can".

    It marks switches and clusters, says what holds each cluster together, and notes repetitions,
    words outside the category and misspellings. It reads the layouts of SNAFU and forager.
    """
    paradigme = where.open()
    score = paradigme.fluency_summary if summary else paradigme.fluency
    rows = [row._asdict() for row in score(file, category=category, encoding=encoding)]
    fields = list(rows[0])
    if format is Format.TEXT:  # without the columns that tell nothing, and with the long one last
        keys = [name for name in ("list", "category") if len({row[name] for row in rows}) > 1]
        shown = fields[3:] if summary else [*fields[1:6], "note", "reason"]
        fields = ["subject", *keys, *shown]
    print_rows(fields, ([row[name] for name in fields] for row in rows), format)
