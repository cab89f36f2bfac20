"""sim, coherence and evaluate: scores for pairs and texts."""

import os
import sys
from collections.abc import Iterable, Iterator, Sequence
from math import floor
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from kozima_graph import InputError
from kozima_graph.cli.opening import Where, grouped, text_of
from kozima_graph.cli.options import (
    ContextBOption,
    ContextOption,
    EncodingOption,
    Format,
    FormatOption,
    Measure,
    MeasureOption,
    SchedulerOption,
    UsageError,
)
from kozima_graph.cli.output import note, print_rows, print_score

if TYPE_CHECKING:
    from kozima_graph.results import ScoredPair


@grouped
def sim(
    where: Where,
    a: Annotated[str | None, Argument(metavar="A", help="A word, or a text in quotes.")] = None,
    b: Annotated[str | None, Argument(metavar="B", help="Another.")] = None,
    pairs: Annotated[
        str | None, Option(metavar="FILE", help="Score each row of this table instead.")
    ] = None,
    measure: MeasureOption = Measure.SIGMA,
    context: ContextOption = None,
    context_b: ContextBOption = None,
    percentile: Annotated[
        bool, Option("--percentile", help="Give the share of random pairs that score lower.")
    ] = False,
    format: FormatOption = Format.TEXT,
    encoding: EncodingOption = None,
    scheduler: SchedulerOption = None,
) -> None:
    """Score two words or texts, from 0 to 1.

    The paper's sigma has a direction, so A B and B A differ, and a word scores less than 1 with
    itself. For a symmetric score that agrees better with people, use --measure overlap.
    """
    if pairs is not None and a is None:
        from kozima_graph.files import read_pairs

        if context or context_b:
            raise UsageError("With --pairs, give the table the columns context1 and context2.")
        rows, paradigme = read_pairs(pairs, encoding=encoding), where.open()
        scored = paradigme.similarities(rows, measure, scheduler=scheduler)

        def ranked(row: "ScoredPair") -> float | None:
            known = row.score is not None
            return paradigme.percentile(row.a, row.b, measure, score=row.score) if known else None

        if percentile:
            with_shares = ((*row[:3], ranked(row), row.note) for row in scored)
            _print_batch(("a", "b", "score", "percentile", "note"), with_shares, format)
        else:
            _print_batch(("a", "b", "score", "note"), scored, format)
    elif a is None or b is None or pairs is not None or a == b == "-":
        raise UsageError("Give two words or texts, or else --pairs FILE.")
    elif scheduler:
        raise UsageError("--scheduler is for --pairs.")
    else:
        a, b, paradigme = text_of(a, encoding), text_of(b, encoding), where.open()
        score = paradigme.similarity(a, b, measure, context=(context, context_b or context))
        row = {"a": a, "b": b, "score": score}
        if percentile:
            row["percentile"] = paradigme.percentile(a, b, measure, score=score)
        print_score(list(row), list(row.values()), format)
        if format is Format.TEXT and not percentile and sys.stdout.isatty() and sys.stderr.isatty():
            standing = floor(1000 * paradigme.percentile(a, b, measure, score=score)) / 10
            note(f"That is higher than {standing:g}% of random pairs. `explain` says why.")


@grouped
def coherence(
    where: Where,
    text: Annotated[str | None, Argument(metavar="TEXT", help="In quotes.")] = None,
    file: Annotated[
        str | None,
        Option("--file", metavar="PATH", help="A text; or a folder, for a row for each file."),
    ] = None,
    lines: Annotated[
        bool, Option("--lines", help="A row for each line of the file, or row of the table.")
    ] = False,
    cohesion: Annotated[
        bool, Option("--cohesion", help="For one text, print its cohesion in place of c(X).")
    ] = False,
    format: FormatOption = Format.TEXT,
    encoding: EncodingOption = None,
    scheduler: SchedulerOption = None,
) -> None:
    """Score the coherence c(X) of a text, or of many.

    c(X) grows with the text, up to 1. To rank texts of different lengths, use their cohesion: the
    average overlap of two content words in nearby sentences. Rows have both.
    """
    from kozima_graph.files import read_prose

    if (text is None) == (file is None):
        raise UsageError("Give either a text or --file PATH.")
    if file is not None and (lines or os.path.isdir(file)):  # noqa: PTH112 (any name is safe here)
        rows = where.open().coherences(file, encoding=encoding, scheduler=scheduler)
        fields = "document", "score", "note", "cohesion"
        _print_batch(fields, ((*row, row.cohesion) for row in rows), format)
    elif scheduler or lines:
        raise UsageError("--scheduler and --lines are for many documents: give --file PATH.")
    else:
        whole = (
            text_of(text or "", encoding) if file is None else read_prose(file, encoding=encoding)
        )
        paradigme = where.open()
        if not cohesion:
            print_score(("score",), (paradigme.coherence(whole),), format)
        elif (figure := paradigme.cohesion(whole)) is None:
            raise InputError("Cohesion needs two content words or more. Give a longer text.")
        else:
            print_score(("cohesion",), (figure,), format)


@grouped
def evaluate(
    where: Where,
    file: Annotated[str, Argument(metavar="FILE", help="Rows of two words or texts and a rating.")],
    measure: MeasureOption = Measure.OVERLAP,
    format: FormatOption = Format.TEXT,
    encoding: EncodingOption = None,
) -> None:
    """Correlate the scores with people's ratings.

    A pair that cannot be scored still counts, with a score of 0.
    """
    from kozima_graph.files import read_ratings

    rated = list(read_ratings(file, encoding=encoding))
    result = where.open().evaluate(rated, measure)
    print_rows(result._fields, [result], format)


def _print_batch(fields: Sequence[str], rows: Iterable[Sequence[object]], format: Format) -> None:
    total = failed = 0

    def counted() -> Iterator[Sequence[object]]:
        nonlocal total, failed
        for row in rows:
            total, failed = total + 1, failed + (row[fields.index("score")] is None)
            yield row

    print_rows(fields, counted(), format)
    if not total:
        note("There was nothing to score: the input has no rows.")
    if failed:
        note(f"{failed} of {total} rows could not be scored; the note of each says why.")
