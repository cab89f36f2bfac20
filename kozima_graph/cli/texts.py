"""senses, recall, segment and profile: the scores at work on texts."""

from collections.abc import Iterable, Sequence

from click import IntRange, UsageError, argument, command, option

from kozima_graph.cli.opening import Where, grouped, text_of
from kozima_graph.cli.options import (
    Format,
    Measure,
    encoding_option,
    format_option,
    measure_option,
    plot_option,
    text_argument,
    top_option,
)
from kozima_graph.cli.output import print_rows

_TEXT_FILE = "Plain text, HTML, subtitles, RTF, docx or PDF."
_file_argument = argument("file", help=_TEXT_FILE)
_lines_option = option("--lines", is_flag=True, help="Each line, paragraph or cue is one sentence.")


@command()
@argument("text", required=False, help="In quotes.")
@option("--file", metavar="FILE", help=_TEXT_FILE)
@format_option
@encoding_option
@grouped(Where)
def senses(
    where: Where, text: str | None, file: str | None, format: Format, encoding: str | None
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


@command()
@text_argument
@option(
    "--episodes",
    required=True,
    metavar="PATH",
    help="A file with an episode a line, or a folder of files.",
)
@top_option(10)
@measure_option(Measure.OVERLAP)
@format_option
@encoding_option
@grouped(Where)
def recall(
    where: Where,
    text: str,
    episodes: str,
    top: int,
    measure: Measure,
    format: Format,
    encoding: str | None,
) -> None:
    """List the stored episodes that are most like a text."""
    if text == episodes == "-":
        raise UsageError("Standard input can give the text or the episodes, not both.")
    rows = where.open().recall(text_of(text, encoding), episodes, top, measure, encoding=encoding)
    print_rows(("episode", "score"), rows, format)


@command()
@_file_argument
@_lines_option
@option("--segments", type=IntRange(1), metavar="N", help="How many; else the text decides.")
@plot_option
@format_option
@encoding_option
@grouped(Where)
def segment(
    where: Where,
    file: str,
    lines: bool,
    segments: int | None,
    plot: str | None,
    format: Format,
    encoding: str | None,
) -> None:
    """Cut a text where its topic changes. The offsets count characters."""
    from kozima_graph.files import read_prose

    text, paradigme = read_prose(file, encoding=encoding), where.open()
    found = paradigme.segment(text, segments, lines=lines)
    if plot is not None:
        from kozima_graph.plots import plot_segments

        plot_segments(text, paradigme.cohesion_profile(text), found, plot)
    print_rows(("start", "end", "first_sentence", "keywords"), found, format)


@command()
@_file_argument
@option("--window", type=IntRange(1), default=51, metavar="N", help="An odd number of words.")
@option("--sentences", is_flag=True, help="Score each sentence with the one before, by --measure.")
@_lines_option
@measure_option(Measure.OVERLAP)
@format_option
@encoding_option
@grouped(Where)
def profile(
    where: Where,
    file: str,
    window: int,
    sentences: bool,
    lines: bool,
    measure: Measure,
    format: Format,
    encoding: str | None,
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
