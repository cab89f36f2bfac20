"""Rows of headword and definition, from a table or a deck of cards."""

from collections import defaultdict

from kozima_graph.files.odd_records import OddRecordError, OddRecords, checked_text
from kozima_graph.files.streams import excerpt
from kozima_graph.files.tables.omissions import note_rows
from kozima_graph.loader.formats.entries.articles import article_senses, article_text
from kozima_graph.loader.formats.entries.collection import EntryCollection
from kozima_graph.loader.formats.entries.headword_notes import headword_of
from kozima_graph.loader.formats.entries.odd_records import checked_headword
from kozima_graph.loader.formats.entries.phrases import unit_of, with_parts
from kozima_graph.loader.formats.glossaries.cell_markup import CellMarkup, Markup
from kozima_graph.loader.formats.glossaries.wrapped_headwords import on_one_line
from kozima_graph.model.glosseme import RELATED, UNKNOWN_CLASS
from kozima_graph.model.statements import Statement


class GlossaryRows:
    """Gathers the rows into entries, and leaves out the odd ones. All rows get the `labels`."""

    def __init__(
        self,
        name: str,
        statements: list[Statement] | None,
        markup: Markup = Markup.UNSTATED,
        labels: tuple[str, ...] = (),
        record: str = "row",
    ) -> None:
        self._statements, self._record = statements, record
        self._name, self._labels, self.cells = name, labels, CellMarkup(name, markup)
        self._collection, self._odd = EntryCollection(), OddRecords(name, record)
        self._shortened: list[int] = []
        self._joined: list[int] = []
        self._first_lines: defaultdict[str, set[str]] = defaultdict(set)  # each to its headwords

    def add(
        self,
        line: int,
        cell: str,
        definition: str,
        word_class: str = UNKNOWN_CLASS,
        labels: tuple[str, ...] = (),
    ) -> None:
        """Add a row. Headword and definition may be marked up, and the headword may have asides."""
        try:
            checked_text("".join((cell, definition, word_class, *labels)))
            self._add(line, cell, definition, word_class, (*labels, *self._labels))
            self._odd.kept += 1
        except OddRecordError as error:
            self.reject(line, str(error))

    def _add(
        self, line: int, cell: str, definition: str, word_class: str, labels: tuple[str, ...]
    ) -> None:
        marked_cell, marked = self.cells.as_html(cell, definition)
        written, first_line, is_shortened = on_one_line(marked_cell)
        if not written:
            raise OddRecordError("the headword is missing; repeat it on each of its rows")
        headword, text = headword_of(written), article_text(marked)
        checked_headword(headword.name)
        if not text and self._statements is not None:
            self._statements.append(Statement(headword.name, line, synonyms=headword.aliases))
            return
        if not text:
            raise OddRecordError(
                f"{excerpt(cell)} has no definition; fill or delete the {self._record}"
            )
        self.cells.count(line, marked_cell, marked)
        self._shortened += [line] * is_shortened
        if first_line:
            self._joined.append(line)
            if written.startswith(f"{first_line} "):  # not half of a word
                self._first_lines[headword_of(first_line).name].add(headword.name)
        word_class = headword.word_class if word_class == UNKNOWN_CLASS else word_class
        is_laid_out = text != definition and "\n" in text
        senses = list(article_senses(text, word_class, brief=False)) if is_laid_out else []
        for stated, unit in senses or [(word_class, unit_of(text))]:
            if self._statements is not None:
                said = Statement(headword.name, line, unit.definition, synonyms=headword.aliases)
                self._statements.append(said)
            unit = with_parts(unit, RELATED, *headword.hints)
            unit = unit._replace(labels=(*headword.hints, *unit.labels, *labels))
            self._collection.add(headword.name, stated, unit)
            self._collection.name(headword.name, *headword.aliases, word_class=stated)

    def reject(self, line: int, reason: str) -> None:
        self._odd.leave_out(line, reason)

    def collection(self) -> EntryCollection:
        """What the good rows gave, once all are in."""
        self._odd.report()
        self.cells.report()
        what = "what stands below the headword, in its cell, was left out"
        note_rows(self._name, "line", self._shortened, what)
        what = "the lines of the headword were joined; put | between several names"
        note_rows(self._name, "line", self._joined, what)
        self._name_by_first_lines()
        return self._collection

    def _name_by_first_lines(self) -> None:
        """Let the first line of a joined headword lead to it, unless that name is taken."""
        taken = {headword.lower() for headword, _ in self._collection.units}
        taken |= {form.form.lower() for form in self._collection.forms}
        for first_line, headwords in self._first_lines.items():
            if len(headwords) == 1 and first_line.lower() not in taken:
                self._collection.name(min(headwords), first_line)
