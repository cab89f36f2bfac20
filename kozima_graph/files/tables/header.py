"""A table's header, and what its first rows show of its columns."""

import re
import unicodedata
from bisect import insort
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import chain
from typing import Self, TypeVar

from kozima_graph.errors import InputError, listed, warn
from kozima_graph.files.decoding import lines_of
from kozima_graph.files.odd_records import OddRecordError, OddRecords, checked_text
from kozima_graph.files.streams import Input, excerpt
from kozima_graph.files.tables.delimited import SAMPLE_ROWS, SPACE, Broken, Row, split_rows
from kozima_graph.files.tables.numerals import is_missing, is_number
from kozima_graph.files.tables.omissions import Omissions
from kozima_graph.files.tables.row_writer import as_given
from kozima_graph.files.tables.workbook import workbook_rows
from kozima_graph.model.rows import Unread, unread
from kozima_graph.pauses import Arrivals, is_answering

TITLE_ROWS = 20  # how far down a header is looked for; export details take a handful

_Parsed = TypeVar("_Parsed")

_YEAR = re.compile(r"(19|20)\d\d")


@dataclass(frozen=True)
class Heading:
    """The columns that a reader wants."""

    names: Mapping[str, str]
    """For each role, patterns for its column's plain name, spaces between them, best first."""
    required: tuple[str, ...]
    is_row: Callable[[list[str], dict[str, int]], bool] = lambda _cells, _columns: False
    """Whether a row is data for certain, given the columns. Such a row is never a title."""
    is_header: Callable[[list[str], dict[str, int]], bool] = lambda _cells, _columns: True
    """Whether a row that names the required columns may be a header, given those columns."""
    echoed: bool = False
    """Whether the output has a row for each of the table's."""
    texts: tuple[str, ...] = ()
    """The roles of text that each row needs."""
    number: str = ""
    """The role of the number that each row needs, if it needs one."""
    contexts: tuple[str, ...] = ()
    """The roles of text that a row may have: one for each of `texts`, then one for them all."""
    as_values: tuple[str, ...] = ()
    """The roles whose cells keep the value that they were made from, if it was no text."""
    joined: bool = False
    """Whether the cells of a file's row, if they have no names, make one text."""
    sampled: int = SAMPLE_ROWS
    """How many rows are looked at to tell the columns apart."""
    are_misfits: Callable[[list[str], list[list[str]], list[int]], bool] = lambda *_: False
    """Whether a guess at the columns of text is plainly wrong, given the names and some rows."""
    what: str = ""
    """The needed columns, for a message."""
    example: str = ""
    """An example of a header that names the needed columns, for a message."""

    @property
    def needed(self) -> tuple[str, ...]:
        return (*self.texts, self.number) if self.number else self.texts

    @property
    def in_order(self) -> tuple[str, ...]:
        """The roles of a full row of values that have no names."""
        return self.needed if self.number else self.texts + self.contexts[: len(self.texts)]

    def roles(self, cells: list[str]) -> dict[str, int]:
        """The column of each role that these names give."""
        names = [plain_name(cell) for cell in cells]
        columns: dict[str, int] = {}
        for role, patterns in self.names.items():
            for pattern in patterns.split():
                for index, name in enumerate(names):
                    if re.fullmatch(pattern, name) and index not in columns.values():
                        columns.setdefault(role, index)
        return columns

    def match(self, cells: list[str]) -> dict[str, int]:
        """The column of each role, if this row is a header; else nothing."""
        columns = self.roles(cells)
        # `word,12` is data, but WS-353 numbers its raters' columns after three named ones.
        if len(columns) < 3 and any(map(is_number, cells)):
            return {}
        has_all = all(role in columns for role in self.required)
        return columns if has_all and self.is_header(cells, columns) else {}


def plain_name(cell: str) -> str:
    """A column's name without case, accents, spaces or punctuation: `Word 1` is `word1`."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", cell[:60]).casefold()))


def cell_at(cells: list[str], column: int) -> str:
    """A short row's missing cells are empty."""
    return cells[column] if column < len(cells) else ""


def filled(cells: list[str]) -> int:
    """How many cells have something in them."""
    return sum(map(bool, cells))


def count_texts(cells: list[str]) -> int:
    """How many cells have something other than a number in them."""
    return sum(bool(cell) and not is_number(cell) for cell in cells)


def in_place(_line: int, cause: str) -> list[str]:
    """The cells that stand for a row which could not be cut into cells."""
    return [unread(cause)]


def kinds_of(rows: list[list[str]]) -> tuple[list[int], list[int]]:
    """The columns of mostly text, and those of mostly numbers, row numbers apart."""
    texts: list[int] = []
    numbers: list[int] = []
    doubtful: dict[int, set[str]] = {}  # `none` and `null` are words, or stand for missing numbers
    used = {index for cells in rows for index, cell in enumerate(cells[:256]) if cell}
    for column in sorted(used):
        values = [cell for cells in rows if (cell := cell_at(cells, column))]
        present = [cell for cell in values if not is_missing(cell)]
        mostly_numbers = 2 * sum(map(is_number, present)) > len(present) or (
            len(values) > 2 and not present
        )
        words = {cell for cell in values if cell.isalpha() and len(cell) > len("NA")}
        if mostly_numbers and words and 2 * sum(map(is_number, values)) <= len(values):
            doubtful[column] = words
        else:
            (numbers if mostly_numbers else texts).append(column)
    pair = texts[:2]
    for column, words in doubtful.items():
        is_beside_a_pair = len(pair) == 2 and (column > pair[1] or len(words) == 1)
        insort(numbers if is_beside_a_pair else texts, column)
    if len(numbers) > 1 and texts and numbers[0] < texts[0]:
        firsts = (cell_at(cells, numbers[0]) for cells in rows)
        ranks = [int(cell) for cell in firsts if re.fullmatch(r"\d{1,9}", cell)]
        if ranks and ranks[0] <= 1 and ranks == sorted(ranks):
            del numbers[0]
    return texts, numbers


class Tabular:
    """The rows below the header, if there is one, from any source. `sample` is the first ones."""

    def __init__(self, name: str, heading: Heading, unit: str = "line"):
        self.name, self._heading, self.unit = name, heading, unit
        self.in_file = True
        self.separator = ""
        """What separates the cells. It is empty unless the source is delimited text."""
        self.header: list[str] = []
        self.header_line = 0
        self.columns: dict[str, int] = {}
        self._titles: list[Row] = []
        self._repeated: dict[int, set[int]] = {}  # a workbook's columns that repeat merged cells
        self.sample: list[Row] = []
        self._rest: Iterator[Row] = iter(())

    def over(self, rows: Iterable[Row]) -> Self:
        """Make these the table's rows, and the first of them its sample."""
        rest = Arrivals(rows)
        self.sample = rest.first(self._heading.sampled)
        self._rest = iter(rest)
        return self

    def __iter__(self) -> Iterator[Row]:
        for row in self._titles:
            self._skipped(row)
        yield from chain(self.sample, self._rest)
        self._report()

    def parsed(
        self, parse: Callable[[list[str]], _Parsed]
    ) -> Iterator[tuple[int, _Parsed | Unread]]:
        """The line of each row, and what `parse` makes of its cells.

        A row is odd if it could not be read, or if `parse` raises OddRecordError. It gives an
        Unread, and is counted in one note at the end. If most rows are odd, that is an error.
        """
        odd = OddRecords(self.name, "row", self.unit)

        def tried(row: Row) -> tuple[int, _Parsed | Unread]:
            line, cells = row
            try:
                if isinstance(cells[0], Unread):
                    raise OddRecordError(cells[0].cause)
                if self.in_file:
                    checked_text("".join(cells))
                result = parse(cells)
            except OddRecordError as error:
                odd.leave_out(line, str(error))
                return line, unread(str(error))
            odd.kept += 1
            return line, result

        first = [tried(row) for row in self.sample]
        if not is_answering():  # a file of another kind is refused before any row is given
            odd.refuse_if_most()
        rows = iter(self)
        yield from (row for row, _ in zip(first, rows, strict=False))
        yield from map(tried, rows)
        odd.report(in_place=self._heading.echoed)

    def _report(self) -> None:
        """Say which rows were left out."""

    def skip_titles(self, is_data: Callable[[list[str]], bool]) -> None:
        """With no header that we know, drop what stands above the first row of data, and say so."""
        if not self.header:
            rows = self.sample[:TITLE_ROWS]
            self.skip(next((i for i, (_, cells) in enumerate(rows) if is_data(cells)), 0))

    def skip_lone_title(self) -> None:
        """Drop a single cell that a blank line sets off from a table without a header."""
        if not self.header and len(self.sample) > 1:
            (line, cells), (next_line, next_cells) = self.sample[:2]
            if cells[0] and filled(cells) == 1 < filled(next_cells) and next_line > line + 1:
                self.skip(1)

    def skip(self, count: int) -> None:
        """Drop the first rows as headings. A note says so when the rest are read."""
        self._titles += self.sample[:count]
        del self.sample[:count]

    def skip_repeats(self, columns: Iterable[int]) -> None:
        """Drop the rows that in these columns only repeat a workbook's merged cells."""
        if self.separator or not self.in_file:
            return
        used = set(columns)

        def is_new(row: Row) -> bool:
            repeated = used & self._repeated.get(row[0], set())
            return not repeated or any(cell_at(row[1], column) for column in used - repeated)

        self.sample, self._rest = list(filter(is_new, self.sample)), filter(is_new, self._rest)

    def _skipped(self, row: Row) -> None:
        text = excerpt(", ".join(filter(None, row[1])))
        warn(f"{self.name}, line {row[0]}: {text} was taken for a heading and skipped")

    def values(self, column: int) -> list[str]:
        """The sample's non-empty cells in a column."""
        return [cell for _, cells in self.sample if (cell := cell_at(cells, column))]

    def kinds(self) -> tuple[list[int], list[int]]:
        """The sample's columns of mostly text, and those of mostly numbers."""
        return kinds_of([cells for _, cells in self.sample])

    def check_width(self, cells: list[str]) -> None:
        """Raise OddRecordError for a row that runs past the header, as `cat,dog,7,5` does."""
        if self.header and any(cells[len(self.header) :]):
            raise OddRecordError(
                f"more cells than the header; quote any cell with {self.separator!r} in it"
            )

    def fault(self, line: int, reason: str) -> InputError:
        """The error for a row."""
        return InputError(f"{self.name}, {self.unit} {line}: {reason}")

    def top_row(self) -> Row:
        """The row that is likeliest to name the columns: the header, a title, or else the first."""
        if self.header:
            return self.header_line, self.header
        worded = [row for row in self._titles if not any(map(is_number, row[1]))]
        return worded[-1] if worded else self.sample[0]

    def unclear(self) -> InputError:
        """The error for a table whose columns cannot be told apart."""
        what, header = self._heading.what, self._heading.example
        line, names = self.top_row()
        if isinstance(names[0], Unread):
            return self.fault(line, names[0].cause)
        among = listed([repr(name)[1:-1] for name in names if name])
        return self.fault(
            line,
            f"cannot tell which columns hold {what}, among {among}; "
            f"give the table the header {header}",
        )


class Table(Tabular):
    """Delimited text or a workbook, whose header is looked for among its first rows."""

    def __init__(
        self, opened: Input, pieces: Iterator[str], heading: Heading, broken: Broken | None = None
    ):
        """`pieces` are the decoded text of the open source, unless it is a workbook."""
        super().__init__(opened.name, heading)
        self._omissions = Omissions(self.name, self._may_be_a_row)
        if opened.workbook:
            rows = workbook_rows(self.name, opened.workbook, self._omissions.add, self._repeated)
        else:
            self.separator, rows = split_rows(
                self.name,
                lines_of(self.name, pieces),
                lambda cells: len(heading.match(cells)) > 1,
                self._omissions.add,
                broken,
            )
        self.over(rows)
        self._find_header(heading)
        self.sample = list(as_given(self.header, iter(self.sample)))
        self._rest = as_given(self.header, self._rest)
        if heading.needed and self.columns.keys() >= set(heading.needed):
            roles = heading.needed + heading.contexts
            self.skip_repeats(column for role, column in self.columns.items() if role in roles)

    def _report(self) -> None:
        first_line = self.sample[0][0] if self.sample else 0
        self._omissions.report(self.header_line, first_line, echoed=self._heading.echoed)

    def _may_be_a_row(self, comment: list[str]) -> bool:
        """Whether a comment may really be a row.

        `# of items,count` may, and `#tag` in a list. `# Word 1,Word 2` and `# sic` may not.
        """
        is_word = len(self._heading.needed) == 1 and comment[0].strip("#")[:1].isalnum()
        is_row = is_word or (filled(comment) > 1 and comment[0] != "#")
        return is_row and not self._heading.match(comment)

    def _find_header(self, heading: Heading) -> None:
        for index, (line, cells) in enumerate(self.sample[:TITLE_ROWS]):
            if not (columns := heading.match(cells)):
                continue
            if index and len(columns) == 1 and (filled(cells) == 1 or self.separator == SPACE):
                return  # a lone `word` or `text` further down a list is part of it
            if not self._are_titles(self.sample[:index], (line, cells), columns):
                return
            self.header, self.header_line, self.columns = cells, line, columns
            del self.sample[: index + 1]
            return

    def _are_titles(self, above: list[Row], header: Row, columns: dict[str, int]) -> bool:
        """Whether the rows above what looks like a header can be dropped. Doubt gets a note."""
        line, cells = header
        alike = [number for number, row in above if filled(row) == filled(cells)]
        if alike[-2:] == [line - 2, line - 1]:
            return False  # in the midst of rows like it, this is one more of them
        set_off = [line - number > len(above) - place for place, (number, _) in enumerate(above)]
        is_wordy = filled(cells) == len(columns) == 2 and not re.search(r"\d", "".join(cells))
        for (number, row), apart in zip(above, set_off, strict=True):
            if number in alike and (is_wordy or not apart) and self._heading.is_row(row, columns):
                warn(
                    f"{self.name}, line {line}: {excerpt(', '.join(cells))} was taken for a row, "
                    f"since line {number} is one; if it is the header, delete what is above it"
                )
                return False
        for (number, row), apart in zip(above, set_off, strict=True):
            may_be_a_row = count_texts(row) > 1 or (len(row) == len(cells) and not apart)
            has_count = any(is_number(cell) and not _YEAR.fullmatch(cell) for cell in row)
            is_like = number in alike and (number == line - 1 or len(alike) > 1 or has_count)
            if is_like or (self._heading.echoed and may_be_a_row):
                self._skipped((number, row))
        return True
