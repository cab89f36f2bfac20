"""The tables of a Markdown file, and the columns of each."""

from collections.abc import Mapping

from kozima_graph.files.tables.header import Tabular, filled
from kozima_graph.loader.formats.glossaries.column_roles import columns_of, heading_for
from kozima_graph.loader.formats.glossaries.markdown_blocks import Block

_TITLE_ROWS = 3  # how far down a table its header is looked for


class MarkdownTables:
    """Tells the rows of the tables that may be a glossary, and finds their columns when asked."""

    def __init__(self, name: str, blocks: list[Block], chosen: Mapping[str, str]) -> None:
        self._name, self._chosen, self._heading = name, chosen, heading_for(chosen)
        groups: list[list[Block]] = []
        for block in blocks:
            if block.is_header or (block.cells and not groups):
                groups.append([])
            if block.cells and block.text.plain:
                groups[-1].append(block)
        self._all = [
            self._table(rows) for rows in groups if rows and len(rows[-1].cells + rows[0].cells) > 2
        ]
        self._tables: dict[int, tuple[Tabular, bool]] = {}
        self._columns: dict[int, dict[str, int]] = {}
        self.take(only_named=True)

    def _table(self, rows: list[Block]) -> tuple[Tabular, bool]:
        """The rows as a table, and whether a rule marks the first as its header."""
        table = Tabular(self._name, self._heading)
        table.sample = [(row.line, [cell.plain for cell in row.cells]) for row in rows]
        for at, (line, cells) in enumerate(table.sample[:_TITLE_ROWS]):
            if columns := self._heading.match(cells):
                table.header, table.header_line, table.columns = cells, line, columns
                del table.sample[: at + 1]
                break
            if not rows[at].is_header and filled(cells) - cells.count("NaN") > 1:
                break  # it is an entry, and no title
        return table, rows[0].is_header

    def take(self, *, only_named: bool) -> None:
        """Choose every table, or only those whose header names a column that we know."""
        for table, is_ruled in self._all:
            if table.header or not only_named or self._is_named(table):
                self._tables |= dict.fromkeys((line for line, _ in table.sample), (table, is_ruled))

    def _is_named(self, table: Tabular) -> bool:
        names = table.sample[0][1]
        return not self._chosen and filled(names) > 1 and bool(self._heading.roles(names))

    def is_row(self, block: Block) -> bool:
        return block.line in self._tables

    def columns(self, row: Block) -> tuple[Tabular, dict[str, int]]:
        """A row's table, and the column of each role. A guess gets a note, once."""
        table, is_ruled = self._tables[row.line]
        if id(table) not in self._columns:
            self._columns[id(table)] = columns_of(table, self._chosen, is_ruled)
        return table, self._columns[id(table)]

    def unread(self) -> list[int]:
        """The first line of each table that was not chosen."""
        lines = (table.sample[0][0] for table, _ in self._all if table.sample)
        return [line for line in lines if line not in self._tables]
