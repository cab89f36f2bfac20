"""match: the best target for each of a list of terms, with the reason."""

import sys
from enum import StrEnum
from io import StringIO
from typing import Annotated

from typer import Argument, Option

from kozima_graph.cli.opening import Where, grouped
from kozima_graph.cli.options import EncodingOption, Format, SchedulerOption, UsageError
from kozima_graph.cli.output import note, print_rows

_FIELDS = "query", "query_label", "target", "target_label", "score", "confident", "reason"


class MatchFormat(StrEnum):
    TEXT = "text"
    CSV = "csv"
    JSON = "json"
    SSSOM = "sssom"


@grouped
def match(
    where: Where,
    queries: Annotated[
        str,
        Argument(
            metavar="QUERIES",
            help="A list; a table of id, label, synonyms and definition; or a dictionary.",
        ),
    ],
    targets: Annotated[str, Argument(metavar="TARGETS", help="Another.")],
    top: Annotated[
        int, Option("--top", min=1, metavar="N", help="How many targets for each query.")
    ] = 1,
    one_to_one: Annotated[
        bool, Option("--one-to-one", help="Give no target to two queries.")
    ] = False,
    format: Annotated[
        MatchFormat,
        Option(
            "--format",
            case_sensitive=False,
            help="JSON is one object a line. SSSOM has only the confident matches.",
        ),
    ] = MatchFormat.TEXT,
    prefix: Annotated[
        list[str] | None,
        Option(metavar="NAME=ADDRESS", help="For SSSOM, what a prefix of the ids stands for."),
    ] = None,
    encoding: EncodingOption = None,
    scheduler: SchedulerOption = None,
) -> None:
    """Match each of a list of terms with the best of another, and say why.

    Many terms have no true match, so each row says whether it is confident. What is read from the
    targets is kept, so the next run on the same files is quicker.
    """
    from kozima_graph.files import write_sssom

    if queries == targets == "-":
        raise UsageError("Standard input can give the queries or the targets, not both.")
    if prefix and format is not MatchFormat.SSSOM:
        raise UsageError("--prefix is for --format sssom.")
    prefixes = dict(one.partition("=")[::2] for one in prefix or ())
    write_sssom(StringIO(), [], prefixes)  # a bad prefix is refused before the long work
    index = where.open().index(targets, encoding=encoding, keep=True)
    rows = index.match(queries, top, one_to_one=one_to_one, encoding=encoding, scheduler=scheduler)
    if format is MatchFormat.SSSOM:
        write_sssom(sys.stdout, rows, prefixes)
        confident = sum(row.confident for row in rows)
        note(f"Wrote the {confident:,} confident matches. --format csv lists the others too.")
        return
    fields = list(_FIELDS)
    for side in ("query", "target") if format is MatchFormat.TEXT else ():
        if all(getattr(row, side) == getattr(row, f"{side}_label") for row in rows):
            fields.remove(f"{side}_label")
    print_rows(fields, ([getattr(row, name) for name in fields] for row in rows), Format(format))
