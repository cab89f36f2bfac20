"""sim, coherence and evaluate: scores for pairs and texts."""

import os
from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING

from click import UsageError, argument, command, option

from kozima_graph.cli.opening import Where, grouped, text_of
from kozima_graph.cli.options import (
    Format,
    Measure,
    context_b_option,
    context_option,
    encoding_option,
    format_option,
    measure_option,
    scheduler_option,
)
from kozima_graph.cli.output import note, print_rows, print_score

if TYPE_CHECKING:
    from kozima_graph.results import ScoredPair


@command()
@argument("a", required=False, help="A word, or a text in quotes.")
@argument("b", required=False, help="Another.")
@option("--pairs", metavar="FILE", help="Score each row of this table instead.")
@measure_option(Measure.SIGMA)
@context_option
@context_b_option
@option("--percentile", is_flag=True, help="Give the share of random pairs that score lower.")
@format_option
@encoding_option
@scheduler_option
@grouped(Where)
def sim(
    where: Where,
    a: str | None,
    b: str | None,
    pairs: str | None,
    measure: Measure,
    context: str | None,
    context_b: str | None,
    percentile: bool,
    format: Format,
    encoding: str | None,
    scheduler: str | None,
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


@command()
@argument("text", required=False, help="In quotes.")
@option("--file", metavar="PATH", help="A text; or a folder, for a row for each file.")
@option("--lines", is_flag=True, help="A row for each line of the file, or row of the table.")
@format_option
@encoding_option
@scheduler_option
@grouped(Where)
def coherence(
    where: Where,
    text: str | None,
    file: str | None,
    lines: bool,
    format: Format,
    encoding: str | None,
    scheduler: str | None,
) -> None:
    """Score the coherence c(X) of a text, or of many."""
    from kozima_graph.files import read_prose

    if (text is None) == (file is None):
        raise UsageError("Give either a text or --file PATH.")
    if file is not None and (lines or os.path.isdir(file)):  # noqa: PTH112 (any name is safe here)
        rows = where.open().coherences(file, encoding=encoding, scheduler=scheduler)
        _print_batch(("document", "score", "note"), rows, format)
    elif scheduler or lines:
        raise UsageError("--scheduler and --lines are for many documents: give --file PATH.")
    else:
        whole = (
            text_of(text or "", encoding) if file is None else read_prose(file, encoding=encoding)
        )
        print_score(("score",), (where.open().coherence(whole),), format)


@command()
@argument("file", help="Rows of two words or texts and a rating.")
@measure_option(Measure.OVERLAP)
@format_option
@encoding_option
@grouped(Where)
def evaluate(
    where: Where, file: str, measure: Measure, format: Format, encoding: str | None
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
            total, failed = total + 1, failed + (row[-2] is None)
            yield row

    print_rows(fields, counted(), format)
    if not total:
        note("There was nothing to score: the input has no rows.")
    if failed:
        note(f"{failed} of {total} rows could not be scored; the note of each says why.")
