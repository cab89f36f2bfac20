"""check: the faults of a glossary, in the form that editors and continuous integration read."""

import os
import sys
from collections import Counter
from pathlib import Path
from typing import Annotated

from typer import Argument, Exit, Option

from kozima_graph.cli.options import EncodingOption, Format, FormatOption, UsageError
from kozima_graph.cli.output import note, print_rows
from kozima_graph.errors import joined, listed

_ON_A_TERMINAL = 25  # findings of each kind
_SHOWN = 10  # terms of the kernel, and of the order


def check(
    dictionary: Annotated[
        list[str], Argument(metavar="DICTIONARY", help="Several are checked as one glossary.")
    ],
    strict: Annotated[bool, Option("--strict", help="Exit with 1 if anything is found.")] = False,
    accepted: Annotated[
        str | None, Option(metavar="FILE", help="Leave out the findings that this file lists.")
    ] = None,
    accept_all: Annotated[
        bool, Option("--accept-all", help="Add all that is found to the file of --accepted.")
    ] = False,
    report: Annotated[
        str | None, Option(metavar="FILE", help="Also write an HTML page, with the circles drawn.")
    ] = None,
    network: Annotated[
        str | None, Option(metavar="NAME", help="The general dictionary; for English, wordnet.")
    ] = None,
    language: Annotated[
        str | None, Option(metavar="CODE", help="Such as fr; else the file's own, else a guess.")
    ] = None,
    format: FormatOption = Format.TEXT,
    encoding: EncodingOption = None,
) -> None:
    """Find a glossary's circular, duplicate and missing definitions, and its undefined words.

    Each finding is a line `file:line: kind: message`. A summary follows on standard error, with the
    kernel, which is the terms that define all others, and an order in which to learn the terms.
    """
    from kozima_graph import check, write_report

    if accept_all and accepted is None:
        raise UsageError("--accept-all needs the file to write to. Give --accepted FILE too.")
    inputs = {os.path.realpath(path) for path in dictionary}
    outputs = [os.path.realpath(path) for path in (report, accepted) if path is not None]
    if len({*outputs} - inputs) < len(outputs):
        raise UsageError("--report and --accepted each need a file of their own, and no glossary.")
    is_new = accept_all and not Path(accepted or "").exists()
    known = () if accepted is None or is_new else accepted
    found = check(
        dictionary,
        network=network,
        language=language,
        accepted=known,
        encoding=encoding,
        progress=True,
    )
    if report is not None:
        write_report(found, report)
    if format is Format.TEXT:
        _print_lines([(one.kind, str(one)) for one in found])
    else:
        fields = "kind", "terms", "place", "message", "key", "circle"
        print_rows(fields, ([getattr(one, name) for name in fields] for one in found), format)
    note(found.summary)
    if found.kernel:
        note(f"The kernel, which defines all other terms: {listed(found.kernel, _SHOWN)}")
    if rest := found.order[len(found.kernel) :]:
        note(f"{'Then learn' if found.kernel else 'Learn'} in this order: {listed(rest, _SHOWN)}")
    if accept_all and accepted is not None:
        with Path(accepted).open("a", encoding="utf-8", errors="replace") as file:
            file.writelines(["\n" * bool(found and not is_new), *(f"{one.key}\n" for one in found)])
        note(f"Added them to {accepted}.")
    elif strict and found:
        raise Exit(1)


def _print_lines(found: list[tuple[str, str]]) -> None:
    """Each finding is its kind and its line. On a terminal, one kind must not hide the others."""
    counts, most = Counter[str](), _ON_A_TERMINAL if sys.stdout.isatty() else len(found)
    for kind, line in found:
        counts[kind] += 1
        if counts[kind] <= most:
            print(line)
    if more := [f"{count - most:,} more {kind}" for kind, count in counts.items() if count > most]:
        note(
            f"Not shown: {joined(more)}. To see them all, use --report, or a pipe such as `| less`."
        )
