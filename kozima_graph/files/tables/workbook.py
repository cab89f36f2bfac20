"""The rows of an xlsx workbook."""

import warnings
from collections.abc import Iterator
from contextlib import closing
from typing import IO

from kozima_graph.errors import InputError, warn
from kozima_graph.files import limits
from kozima_graph.files.streams import damage_reported
from kozima_graph.files.tables.delimited import LeftOut, Row


def workbook_rows(name: str, file: IO[bytes], left_out: LeftOut) -> Iterator[Row]:
    """The non-blank rows of the first visible sheet that has any."""
    import openpyxl  # with defusedxml installed, it refuses XML entities

    with damage_reported(name), warnings.catch_warnings():
        warnings.simplefilter("ignore")  # about styles and extensions, which we do not read
        book = openpyxl.load_workbook(file, read_only=True, data_only=True, keep_links=False)
    with damage_reported(name), closing(book):
        sheets = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
        used, last = None, limits.WORKBOOK_ROWS  # empty rows above the first are no rows
        for sheet in sheets:
            sheet.reset_dimensions()  # some programs declare them wrongly
            for number, values in enumerate(sheet.iter_rows(values_only=True), 1):
                if number > limits.WORKBOOK_ROWS:
                    raise InputError(f"{name} has over {limits.WORKBOOK_ROWS:,} rows; use CSV")
                cells = [_text(value) for value in values]
                if not any(cells):
                    continue
                if cells[0].startswith("# ") and not any(cells[1:]):
                    left_out((number, cells))
                    continue
                if used not in (None, sheet):
                    warn(f"{name}: only the first sheet was read, not {sheet.title!r}")
                    return
                for empty in range(last + 1, number):
                    left_out((empty, []))
                used, last = sheet, number
                yield number, cells


def _text(value: object) -> str:
    if isinstance(value, bool):  # what Excel makes of the words true and false
        return str(value).lower()
    return "" if value is None else str(value).strip()
