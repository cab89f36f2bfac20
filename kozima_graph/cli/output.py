"""Results on stdout, notes on stderr."""

import sys
from collections.abc import Iterable, Sequence
from itertools import chain
from typing import TYPE_CHECKING

from kozima_graph.cli.options import Format
from kozima_graph.errors import printable
from kozima_graph.pauses import Arrivals, on_pause

if TYPE_CHECKING:
    from kozima_graph.results import Subreferant

# A streamed table takes its column widths from its first rows.
_ROWS_MEASURED = 200
_WIDEST_COLUMN = 80
_LABELS_SHOWN = 3


def print_rows(fields: Sequence[str], rows: Iterable[Sequence[object]], format: Format) -> None:
    """Print rows as they come. Whenever their input pauses, all that has come is shown."""
    with on_pause(sys.stdout.flush):
        _print_table(fields, Arrivals(rows), format)


def _print_table(fields: Sequence[str], rows: Arrivals[Sequence[object]], format: Format) -> None:
    first = rows.first(_ROWS_MEASURED if format is Format.TEXT else 1)  # errors come first
    if format is not Format.TEXT:
        from kozima_graph.files import write_rows

        write_rows(sys.stdout, fields, chain(first, rows), format.value)
        return
    top = [list(fields), *([cell_text(value) for value in row] for row in first)]
    widths = [min(max(map(len, column)), _WIDEST_COLUMN) for column in zip(*top, strict=True)]
    for cells in chain(top, (map(cell_text, row) for row in rows)):
        print("  ".join(map(str.ljust, cells, widths)).rstrip())


def print_score(fields: Sequence[str], row: Sequence[object], format: Format) -> None:
    """Print one row. As text, only its last value is printed, which is the score."""
    if format is Format.TEXT:
        print(cell_text(row[-1]))
    else:
        print_rows(fields, [row], format)


def cell_text(value: object) -> str:
    """A value for a terminal, where a control character in a user's file must do nothing."""
    if isinstance(value, float):
        return f"{value:.6f}"
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, list | tuple):
        return ", ".join(map(cell_text, value))
    return "" if value is None else printable(str(value))


def attributed(unit: "Subreferant", sourced: bool) -> str:
    """A definition. If several dictionaries may have spoken, with its own and its labels."""
    if not (sourced and unit.source):
        return unit.definition
    return f"{unit.definition} — {', '.join([unit.source, *unit.labels[:_LABELS_SHOWN]])}"


def note(message: object) -> None:
    print(cell_text(str(message)), file=sys.stderr)
