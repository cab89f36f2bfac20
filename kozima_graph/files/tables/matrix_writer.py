"""A matrix of scores as a table with labels, which pandas and R read."""

from collections.abc import Sequence
from typing import Any, TextIO

import numpy as np

from kozima_graph.files.tables.row_writer import csv_line

_DECIMALS = 6


def write_matrix(stream: TextIO, scores: Any, rows: Sequence[str], columns: Sequence[str]) -> None:
    """Write scores from −1 to 1 as CSV. The first cell is empty, and so is that of a NaN."""
    stream.write(csv_line(["", *columns]) + "\n")
    for label, values in zip(rows, scores, strict=True):
        stream.write(f"{csv_line([label])}{_numbers(values)}\n")


def _numbers(values: Any) -> str:
    """Each value after a comma. Python's own formatting would take longer than the scoring."""
    whole = np.rint(np.nan_to_num(values) * 10**_DECIMALS).astype(np.int32)
    digits = np.abs(whole)[:, None] // 10 ** np.arange(
        _DECIMALS, -1, -1, dtype=np.int32
    ) % 10 + ord("0")
    letters = np.full((len(whole), _DECIMALS + 4), ord("."), np.uint8)
    letters[:, 0], letters[:, 1] = ord(","), ord("-") * (whole < 0)
    letters[:, 2], letters[:, 4:] = digits[:, 0], digits[:, 1:]
    letters[np.isnan(values), 1:] = 0
    return letters[letters > 0].tobytes().decode()
