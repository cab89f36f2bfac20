"""dictionaries: the catalogue."""

from kozima_graph.cli.options import Format, FormatOption
from kozima_graph.cli.output import print_rows


def dictionaries(format: FormatOption = Format.TEXT) -> None:
    """List the dictionaries that `build` can download."""
    from kozima_graph import dictionaries

    rows = dictionaries()
    print_rows(rows[0]._fields, rows, format)
