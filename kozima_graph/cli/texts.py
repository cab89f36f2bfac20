"""senses, recall, segment and profile: the scores at work on texts."""

from collections.abc import Iterable, Sequence
from typing import Annotated

from typer import Argument, Option

from kozima_graph.cli.opening import Where, grouped, text_of
from kozima_graph.cli.options import (
    EncodingOption,
    Format,
    FormatOption,
    Measure,
    MeasureOption,
    PlotOption,
    TextArgument,
    TopOption,
    UsageError,
)
from kozima_graph.cli.output import print_rows

_TEXT_FILE = "Plain text, HTML, subtitles, RTF, docx or PDF."
FileArgument = Annotated[str, Argument(metavar="FILE", help=_TEXT_FILE)]
LinesOption = Annotated[
    bool, Option("--lines", help="Each line, paragraph or cue is one sentence.")
]


@grouped
def senses(
    where: Where,
    text: Annotated[str | None, Argument(metavar="TEXT", help="In quotes.")] = None,
    file: Annotated[str | None, Option("--file", metavar="FILE", help=_TEXT_FILE)] = None,
    format: FormatOption = Format.TEXT,
    encoding: EncodingOption = None,
) -> None:
    """Say which definition each word of a text has. The offsets count characters."""
    from kozima_graph.files import read_prose

    if (text is None) == (file is None):
        raise UsageError("Give either a text or --file FILE.")
    source = "-" if text == "-" else file
    whole = text_of(text or "") if source is None else read_prose(source, encoding=encoding)
    fields = ["start", "end", "word", "word_class", "rank", "sense", "definition", "score"]
    rows: Iterable[Sequence[object]] = where.open().senses(whole)
    if format is Format.TEXT:  # the long column last
        fields[-2:] = "score", "definition"
        rows = ((*row[:-2], row[-1], row[-2]) for row in rows)
    print_rows(fields, rows, format)


@grouped
def recall(
    where: Where,
    text: TextArgument,
    episodes: Annotated[
        str,
        Option(
            metavar="PATH", help="A file with an episode a line, a table, or a folder of files."
        ),
    ],
    top: TopOption = 10,
    measure: MeasureOption = Measure.OVERLAP,
    format: FormatOption = Format.TEXT,
    encoding: EncodingOption = None,
) -> None:
    """List the stored episodes that are most like a text.

    What is read from the episodes is kept, so the next query on the same files is quick.
    """
    if text == episodes == "-":
        raise UsageError("Standard input can give the text or the episodes, not both.")
    query = text_of(text, encoding)
    rows = where.open().recall(query, episodes, top, measure, encoding=encoding, keep=True)
    if format is not Format.JSON and all(row.id in (None, row.episode) for row in rows):
        print_rows(("episode", "score"), rows, format)
    elif format is Format.TEXT:  # the long column last
        print_rows(("id", "score", "episode"), ((r.id, r.score, r.episode) for r in rows), format)
    else:
        print_rows(("episode", "score", "id"), ((*row, row.id) for row in rows), format)


@grouped
def segment(
    where: Where,
    file: FileArgument,
    lines: LinesOption = False,
    segments: Annotated[
        int | None, Option(min=1, metavar="N", help="How many; else the text decides.")
    ] = None,
    plot: PlotOption = None,
    format: FormatOption = Format.TEXT,
    encoding: EncodingOption = None,
) -> None:
    """Cut a text where its topic changes. The offsets count characters."""
    from kozima_graph.files import read_prose

    text, paradigme = read_prose(file, encoding=encoding), where.open()
    found = paradigme.segment(text, segments, lines=lines)
    if plot is not None:
        from kozima_graph.plots import plot_segments

        plot_segments(text, paradigme.cohesion_profile(text), found, plot)
    print_rows(("start", "end", "first_sentence", "keywords"), found, format)


@grouped
def profile(
    where: Where,
    file: FileArgument,
    window: Annotated[int, Option(min=1, metavar="N", help="An odd number of words.")] = 51,
    sentences: Annotated[
        bool, Option("--sentences", help="Score each sentence with the one before, by --measure.")
    ] = False,
    lines: LinesOption = False,
    measure: MeasureOption = Measure.OVERLAP,
    format: FormatOption = Format.TEXT,
    encoding: EncodingOption = None,
) -> None:
    """Print the lexical cohesion along a text.

    It is c(X) of a window around each word, or, with --sentences or --lines, the score between
    adjacent sentences. Only that takes --measure.
    """
    from kozima_graph.files import read_prose

    text, paradigme = read_prose(file, encoding=encoding), where.open()
    if sentences or lines:
        rows = paradigme.sentence_cohesion(text, measure, lines=lines)
        print_rows(("sentence", "start", "end", "score"), rows, format)
    else:
        found = paradigme.cohesion_profile(text, window)
        columns = range(len(found)), found.words, found.scores.tolist()
        print_rows(("position", "word", "score"), zip(*columns, strict=True), format)
