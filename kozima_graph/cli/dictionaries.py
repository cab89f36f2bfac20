"""dictionaries: the catalogue."""

from click import command

from kozima_graph.cli.options import Format, format_option
from kozima_graph.cli.output import print_rows


@command()
@format_option
def dictionaries(format: Format) -> None:
    """List the dictionaries that `build` can download."""
    from kozima_graph import dictionaries

    rows = dictionaries()
    print_rows(rows[0]._fields, rows, format)
