"""A glossary in Markdown: terms as headings, in bold, in definition lists or in tables."""

import html
import re
from collections.abc import Iterable, Iterator
from itertools import islice

from kozima_graph.errors import InputError
from kozima_graph.files.decoding import whole_text
from kozima_graph.files.tables.delimited import SAMPLE_ROWS, SPACE, TABLE_RULE, split_rows
from kozima_graph.files.tables.header import TITLE_ROWS, cell_at
from kozima_graph.files.tables.omissions import note_rows
from kozima_graph.loader.formats.entries.articles import shortened
from kozima_graph.loader.formats.entries.word_classes import word_class_of
from kozima_graph.loader.formats.glossaries.cell_markup import Markup
from kozima_graph.loader.formats.glossaries.column_roles import heading_for
from kozima_graph.loader.formats.glossaries.glossary_rows import GlossaryRows
from kozima_graph.loader.formats.glossaries.layouts import MARKDOWN, layout_of, share_of_rows
from kozima_graph.loader.formats.glossaries.markdown_blocks import (
    BOLD,
    DIRECTIVE,
    FRONT_MATTER,
    Block,
    markdown_blocks,
)
from kozima_graph.loader.formats.glossaries.markdown_links import Entry, statements_of
from kozima_graph.loader.formats.glossaries.markdown_tables import MarkdownTables
from kozima_graph.loader.formats.glossaries.markdown_terms import (
    DIVIDER,
    Term,
    doubtful_headings,
    markdown_terms,
)
from kozima_graph.loader.formats.glossaries.markdown_text import joined
from kozima_graph.loader.formats.request import Request
from kozima_graph.model.glosseme import Glosseme

_NAME = re.compile(r"(?i)\.(?:mdx?|markdown|[qr]md)(?:\.(?:gz|bz2|xz))?$")
_MARK = re.compile(
    r"(?:\A|[\r\n])[ \t]*+(?:#{1,6} |[-*+:>][ \t]|\d+[.)] |[*_`]|<[abd]|===|:?--|\|)"
)
_LONGEST_SPACED_HEADER = 3  # words; more are a sentence about terms and definitions
_FENCE = re.compile(r"(?m)^```.*")
_SENTENCE = re.compile(r"(?:\S+ ){4}|.*[.。]$")
_LIST_OF_NAMES = re.compile(r"(?:, (?!Inc|Ltd)| / )(?![^()]*+\))")
_EMOJI = "[\u2600-\u27bf\U0001f300-\U0001faff\ufe0f]{1,8}"
_ORNAMENT = re.compile(
    rf"^(?:\d+\.)+ +|^\d+(?:\.\d+)+ +(?=[A-Z][a-z])|^{_EMOJI} *|(?<=\S) ?{_EMOJI}$"
    r"|^[¶#§] +(?=[A-Z])|(?<=[\w)])(?: ?[:：]| [-–—¶#§])$"
)
_DEFINITION = re.compile(r"(?i)(?:definition|description)(?:[:：] *|$)")
_SYNONYMS = re.compile(
    r"(?i)(?:synonyms?|alias(?:es)?|abbreviations?|also (?:known as|called)|aka): "
)
_NAVIGATION = re.compile(r"(?i)\W*(?:(?:back|go|return) to (?:the )?)?(?:top|contents|index)\W*")


def is_markdown(name: str, start: str, request: Request) -> bool:
    """Whether a file is Markdown, and no delimited table with comments or bullets in it."""
    if not _MARK.search(start):
        return False
    start = FRONT_MATTER.sub("", start)
    separator, has_header = _as_table(name, start, request)
    is_tabular = share_of_rows(start) >= 0.5
    if (_NAME.search(name) or DIRECTIVE.search(start)) and not is_tabular:
        return True
    if _has_table(start) and (separator == "|" or not (is_tabular or has_header)):
        return True
    return not has_header and layout_of(start, separator) == MARKDOWN


def _as_table(name: str, start: str, request: Request) -> tuple[str, bool]:
    """The separator that a file would have as a table, and whether it would have a header."""
    heading = heading_for(request.columns)

    def is_header(cells: list[str]) -> bool:
        return len(heading.match(cells)) > 1

    lines = start.splitlines()[:SAMPLE_ROWS]
    separator, rows = split_rows(name, lines, is_header, id, lambda *_: None)
    longest = _LONGEST_SPACED_HEADER if separator == SPACE else len(start)
    tops = (cells for _, cells in islice(rows, TITLE_ROWS) if len(cells) <= longest)
    return separator, any(map(is_header, tops))


def _has_table(start: str) -> bool:
    return any(TABLE_RULE.fullmatch(line.strip()) for line in start.splitlines() if "|" in line)


def is_markdown_glossary(name: str, start: str) -> bool:
    """Whether a file is Markdown that defines terms, and no mere list of them under headings."""
    if not is_markdown(name, start, Request()):
        return False
    source = _with_lf(start)
    terms, lines = _found(name, source, Request())[2], source.split("\n")
    defined = sum(
        bool(head.cells or head.mark == BOLD or _SENTENCE.match(head.rest.plain))
        or any(_SENTENCE.match(lines[one.line - 1].lstrip("-*+ ")) for one in body[:1])
        or any(one.text.plain.endswith((".", "。")) for one in body)
        for head, body in terms
    )
    return 2 * defined > len(terms)


def read_markdown(name: str, pieces: Iterable[str], request: Request) -> Glosseme:
    """Each term is read as a row of a table is. Outside tables, a long definition is shortened."""
    blocks, tables, terms = _found(name, _with_lf(whole_text(name, pieces)), request)
    if not terms:
        raise InputError(
            f"{name} is Markdown in which no term with a definition was found; write each as a "
            "heading above its text, as `**term**: definition`, or in a table under "
            "| Term | Definition |"
        )
    rows = GlossaryRows(name, None, Markup.USED, record="row" if terms[0].head.cells else "term")
    entries = list(_entries(terms, tables, rows))
    if any(term.head.cells for term in terms):
        what = "a table was left out, since its header names no term or definition"
        note_rows(name, "line", tables.unread(), what)
    for heading in doubtful_headings(blocks, terms):
        what = (
            f"the section “{heading.text.plain}” was left out, as one about the page; if it is a "
            "term, move it between two other terms"
        )
        note_rows(name, "line", [heading.line], what)
    for head, names, (definition, *_), _, word_class in entries:
        if definition or request.statements is None:
            definition = definition if head.cells else shortened(" ".join(definition.split()))
            marked = (html.escape(cell).replace("\n", "<br/>") for cell in (names, definition))
            rows.add(head.line, next(marked), next(marked), word_class_of(word_class))
    if request.statements is not None:
        request.statements.extend(statements_of(name, entries, blocks))
    return rows.collection().glosseme(None)


def _with_lf(source: str) -> str:
    return source.replace("\r\n", "\n").replace("\r", "\n")


def _found(
    name: str, source: str, request: Request
) -> tuple[list[Block], MarkdownTables, list[Term]]:
    """The blocks, the tables and the terms. Failing any terms, every table is tried."""
    blocks = markdown_blocks(source)
    tables = MarkdownTables(name, blocks, request.columns)
    terms = [] if request.columns else markdown_terms(blocks, tables.is_row)
    rows = [Term(block, []) for block in blocks if block.cells]
    is_tabular = 2 * sum(any(one.cells for one in term.body) for term in terms) >= len(terms)
    if is_tabular and len(rows) > 2 * len(terms) and not any(term.head.cells for term in terms):
        if not any(tables.is_row(row.head) for row in rows):
            tables.take(only_named=False)
        terms = [row for row in rows if tables.is_row(row.head)] or terms
    if not terms and _FENCE.search(source):  # the glossary was pasted with a fence around it
        return _found(name, _FENCE.sub("", source), request)
    return blocks, tables, terms


def _entries(terms: list[Term], tables: MarkdownTables, rows: GlossaryRows) -> Iterator[Entry]:
    for head, body in terms:
        if not head.cells:
            yield _entry(head, body)
            continue
        table, columns = tables.columns(head)
        cells = [cell.plain for cell in head.cells]
        names, definition = (cell_at(cells, columns[role]) for role in ("headword", "definition"))
        if cells == table.header or (not definition and DIVIDER.fullmatch(names)):
            continue
        if table.header and any(cells[len(table.header) :]):
            rows.reject(head.line, "more cells than the header; write \\| for a bar in a cell")
            continue
        word_class = cell_at(cells, columns["class"]) if "class" in columns else ""
        text = head.text._replace(plain=definition)
        yield Entry(head, _names(names), text, head.text.anchors, word_class)


def _entry(head: Block, body: list[Block]) -> Entry:
    """A term outside a table. Its synonyms and the label `Definition` are no part of its text."""
    names = (head.text if head.level else head.term).plain
    names = _names(names if head.level or "." in names[:-1] else names.removesuffix("."))
    texts = []
    for text in (head.rest, *(block.text for block in body)):
        if label := _SYNONYMS.match(text.plain):
            names += "|" + _names(text.plain[label.end() :].removesuffix("."))
        elif label := _DEFINITION.match(text.plain):
            texts = [text._replace(plain=text.plain[label.end() :])]
        elif not (text.links and _NAVIGATION.fullmatch(text.plain)):
            texts.append(text)
    whole = joined(texts)
    closed = [t.plain + ";" * t.plain[-1].isalnum() for t in texts if t.plain]
    plain = " ".join(closed).removesuffix(";") if len(closed) > 1 else whole.plain
    return Entry(head, names, whole._replace(plain=plain), head.text.anchors)


def _names(written: str) -> str:
    """`oar, sweep` and `oar / sweep` are two names. A number or an emoji is no part of one."""
    written = _ORNAMENT.sub("", written) or written
    names = _LIST_OF_NAMES.split(written)
    return written if " and " in written or not all(n[1:] for n in names) else "|".join(names)
