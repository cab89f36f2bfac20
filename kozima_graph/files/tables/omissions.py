"""The lines of a table that give no row, and the note that says which they were."""

from array import array
from collections.abc import Callable

from kozima_graph.errors import listed, warn
from kozima_graph.files.tables.delimited import Row


class Omissions:
    """Collects comments and empty rows. `looks_like_a_row` is asked of each comment."""

    def __init__(self, name: str, looks_like_a_row: Callable[[list[str]], bool] = bool) -> None:
        self._name, self._looks_like_a_row = name, looks_like_a_row
        self._empty, self._remarks, self._like_rows = array("q"), array("q"), array("q")

    def add(self, row: Row) -> None:
        line, cells = row
        if not any(cells):
            self._empty.append(line)
        else:
            (self._like_rows if self._looks_like_a_row(cells) else self._remarks).append(line)

    def report(self, header_line: int, first_line: int, *, echoed: bool) -> None:
        """Warn of the comments that may be rows.

        If the output has a row for each of the input's (`echoed`), warn also of every comment or
        empty row that shifts them.
        """
        comments = [line for line in self._like_rows if line > header_line]
        if echoed:
            comments += [line for line in self._remarks if line > (header_line or first_line)]
            self._note([line for line in self._empty if line > header_line], "as empty")
        self._note(sorted(comments), "as a comment; to keep one, put its first cell in quotes")

    def _note(self, lines: list[int], why: str) -> None:
        note_rows(self._name, "line", lines, f"left out {why}")


def note_rows(name: str, unit: str, numbers: list[int], what: str) -> None:
    """Say what became of some lines or rows, if there are any."""
    if numbers:
        warn(f"{name}, {unit}{'s' * (len(numbers) > 1)} {listed([*map(str, numbers)])}: {what}")
