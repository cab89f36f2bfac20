"""A Markdown file as a flat list of headings, rows of tables and stretches of text."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any

from kozima_graph.files.prose.code import is_code
from kozima_graph.files.tables.delimited import TABLE_RULE
from kozima_graph.loader.formats.glossaries.markdown_text import Text, joined, parser, text_of

# How a block sets off a term at its start, from the surest way to the least sure.
BOLD, EMPHASIS, PLAIN, SUBJECT = "bold", "emphasis", "plain", "subject"

FRONT_MATTER = re.compile(
    r"(?s)\A\s*(---|\+\+\+) *\r?\n(?=#|[\w-]+ ?[:=]).*?\n(?:\1|\.\.\.) *(?=[\r\n])"
)
_HIDDEN = re.compile(
    r"(?ms)^[ \t]*+(?:<!--.*?(?:-->|\Z)|<(script|style|pre)\b.*?(?:</\1>|\Z)|:::[^\n]*|!!! [^\n]*"
    r"|import [^\n]* from ['\"][^\n]*|\[\^[^\]\n]+\]:[^\n]*)"
)
DIRECTIVE = re.compile(r"(?ms)^(`{3,}+|:{3,}+) ?\{glossary\}[^\n]*+(.*?)(?:^\1|\Z)")
_INDENTED = re.compile(r"(?m)^([^\s:][^\n]*\n)[ \t]+(?=[^\s:])")
_TAGS = r"(?:(?:<(?:a|span)\b[^<>]*+>|</(?:a|span)>|<details>)\s*+)*+"
_ASIDE = r"(?P<aside>(?: ?[*_]?\((?:[^()\n]|\([^()\n]*+\)){1,100}+\)[*_]?| ?\{[:#][^{}]*+\}){0,2})"
_DASH = r"[ \t]*+[:：]|[ \t]++(?:--?|=|&[mn]dash;)(?=\s)|[ \t]*+[–—]"
_BREAK = r"[ \t]*+(?:\\?(?:\n|\Z)|<br ?/?>)"
_BOLD = (
    r"\[?(?:\*\*(?=\S)[^\n]{1,150}?\*\*+|__[^\n]{1,150}?__|<(b|strong|dfn|summary)\b[^\n]{1,200}?</\2>)"
    r"(?:\](?:\([^()\s]*+\)|\[[^\[\]]*+\])?)?"
)
_EMPHASIS = (
    r"\*[^*\n]{1,100}+\*|_[^_\n]{1,100}+_|`[^`\n]{1,100}+`"
    r"|\[[^\[\]\n]{1,100}+\](?:\([^()\s]*+\)|\{#[^{}]*+\})"
)
_MARKED = {
    BOLD: re.compile(rf"(?P<term>{_TAGS}(?>{_BOLD})(?:(?:, | / | or )\*\*[^*\n]++\*\*)*+){_ASIDE}"),
    EMPHASIS: re.compile(rf"(?P<term>{_TAGS}(?:{_EMPHASIS})){_ASIDE}"),
}
_AFTER = re.compile(rf" ?{_TAGS}(?:{_DASH}|\.(?=\s)|{_BREAK})")
_CLOSED = re.compile(r"[:：.–—-] ?(?:[*_]+|</\w+>)$")
_PLAIN = re.compile(
    rf"(?P<term>{_TAGS}[^\s:：.!?]++(?: [^\s:：.!?]++){{0,5}}?)(?:(?:{_DASH})(?!//)|(?:  |\\)\n)"
)
_ITEM = re.compile(r"[^\s.!?]++(?: [^\s.!?]++){0,5}")
_DESCRIPTION = re.compile(r" {0,3}:[ \t]+|\s*(?=<dd\b)")
_HTML_ITEM = re.compile(r"(?=<d[td]\b)(?<!`)")
_ANCHORS_ONLY = re.compile(rf"\s*{_TAGS}|\([^\s()]+\)=")


@dataclass
class Block:
    line: int
    text: Text
    """All of it."""
    depth: int = 0
    """How many lists and quotations it is in."""
    opens_item: bool = False
    level: int = 0
    """A heading's level, from 1; else 0."""
    mark: str = ""
    """How it sets off a term at its start, if it does. `term` and `rest` are then its two parts."""
    term: Text = field(default_factory=Text)
    rest: Text = field(default_factory=Text)
    cells: tuple[Text, ...] = ()
    is_header: bool = False
    is_term: bool = False
    """Whether it is a <dt>."""
    is_description: bool = False
    """Whether it is a term of a definition list, joined with one description."""


def markdown_blocks(source: str) -> list[Block]:
    """The blocks that have words. An anchor that stands alone goes to the block below it."""
    blocks: list[Block] = []
    anchors: tuple[str, ...] = ()
    for block in _blocks(_without_extensions(source)):
        anchors += block.text.anchors
        if block.text.plain or block.is_header:
            block.text, anchors = block.text._replace(anchors=anchors), ()
            blocks.append(block)
    return blocks


def _without_extensions(source: str) -> str:
    """Blank what is no text, and make a definition list of MyST's glossary. Lines stay in place."""

    def blank(found: re.Match[str]) -> str:
        return "\n" * found[0].count("\n")

    source = DIRECTIVE.sub(lambda found: _INDENTED.sub(r"\1: ", found[2]), source)
    return _HIDDEN.sub(blank, FRONT_MATTER.sub(blank, source))


def _blocks(source: str) -> list[Block]:
    links: dict[str, Any] = {}
    tokens: list[Any] = []
    parser().block.parse(source, parser(), links, tokens)
    lines, depth, opens_item = source.split("\n"), 0, False
    blocks: list[Block] = []
    for at, token in enumerate(tokens):
        if token.type.startswith(("list_item", "blockquote")):
            depth, opens_item = depth + token.nesting, token.type == "list_item_open"
        if token.type != "inline":
            continue
        before, first, content = tokens[at - 1], token.map[0], token.content
        if before.type == "heading_open" and "\n" not in content:
            blocks.append(Block(first + 1, text_of(content, links), level=int(before.tag[1])))
        elif depth or not (lines[first].startswith(("    ", "\t")) and _is_code(content)):
            for offset, kind, piece in _pieces(content, bool(blocks and blocks[-1].cells)):
                block = Block(first + 1 + offset, Text(), depth, opens_item)
                blocks.append(_filled(block, kind, piece, blocks, links))
                opens_item &= not block.text.plain
    return blocks


def _is_code(content: str) -> bool:
    return not content.startswith(("<", "**")) and is_code(content)


def _pieces(paragraph: str, after_row: bool) -> Iterator[tuple[int, str, str]]:
    """Cut a paragraph where a row, a term or a description starts.

    Each piece is given with its line in the paragraph, and with `header`, `row` or `text`.
    """
    lines = paragraph.split("\n")
    is_table = after_row and all("|" in line for line in lines)
    is_list = len(lines) > 1 and all(map(_PLAIN.match, lines))
    starts: list[tuple[int, str]] = []
    for at, (line, below) in enumerate(pairwise([*lines, ""])):
        if TABLE_RULE.fullmatch(line.strip()):
            starts.append((at, "rule"))
        elif TABLE_RULE.fullmatch(below.strip()) or is_table:
            starts.append((at, "header" if TABLE_RULE.fullmatch(below.strip()) else "row"))
            is_table = True
        elif (
            not at
            or is_list
            or _DESCRIPTION.match(line)
            or (below.startswith(":") and _DESCRIPTION.match(below) and not line[:1].isspace())
            or _ANCHORS_ONLY.fullmatch(lines[at - 1])
            or _starts_term(line.lstrip(), lines[at - 1])
        ):
            starts.append((at, "text"))
    for (at, kind), (end, _) in pairwise([*starts, (len(lines), "")]):
        text = "\n".join(lines[at:end])
        for piece in _HTML_ITEM.split(text) if kind == "text" else [text] * (kind != "rule"):
            if piece.strip():
                yield at, kind, piece.lstrip()
            at += piece.count("\n")


def _starts_term(line: str, above: str) -> bool:
    """Whether a line within a paragraph starts with a term, and is not just wrapped there."""
    mark = _lead(line)[0]
    is_finished = above.rstrip('*_`)"”').endswith((".", "。", "!", "?", "  ", "\\", ">"))
    has_colon = bool(re.match(r"[^:：]*+[:：]", line))
    is_like = mark == _lead(above.lstrip())[0] and bool(_lead(line)[2])
    return mark in (BOLD, EMPHASIS) and (is_finished or is_like or (mark == BOLD and has_colon))


def _lead(source: str) -> tuple[str, str, str]:
    """How a term is set off at the start of a text, the term, and the rest."""
    for mark, pattern in _MARKED.items():
        if found := pattern.match(source):
            after = _AFTER.match(source, found.end())
            if after or _CLOSED.search(found["term"]):
                end = after.end() if after else found.end()
                return mark, found[0], source[end:]
            if mark == BOLD:
                rest = source[found.end() :].lstrip()
                return (BOLD, found[0], rest) if rest[:1].isupper() else (SUBJECT, found[0], source)
    found = _PLAIN.match(source)
    return (PLAIN, found["term"], source[found.end() :]) if found else ("", "", "")


def _filled(block: Block, kind: str, source: str, above: list[Block], links: Any) -> Block:
    """Give a block its text, and its cells or its term."""
    from markdown_it.rules_block.table import escapedSplit

    if kind != "text":
        cells = escapedSplit(source.strip())
        cells = cells[not cells[0] : len(cells) - (not cells[-1])]
        block.cells = tuple(text_of(cell.strip(), links) for cell in cells)
        block.text, block.is_header = joined(block.cells), kind == "header"
    elif found := _DESCRIPTION.match(source):
        block.text = block.rest = text_of(source[found.end() :], links)
        _describe(block, above)
    else:
        block.text, block.is_term = text_of(source, links), source.startswith("<dt")
        mark, term, rest = (BOLD, source, "") if block.is_term else _lead(source)
        if not mark and block.opens_item and _ITEM.fullmatch(block.text.plain):
            mark, term = PLAIN, source
        if mark:
            block.mark, block.term, block.rest = mark, text_of(term, links), text_of(rest, links)
    return block


def _describe(description: Block, above: list[Block]) -> None:
    """Join a description to the term above it. A second description is a second sense."""
    if not above or above[-1].level or above[-1].cells:
        return
    last = above[-1]
    if last.is_description:
        description.mark, description.term, description.is_description = BOLD, last.term, True
    elif "\n" not in last.text.plain and len(last.text.plain) <= 150 and last.text.plain:
        names = [above.pop()]
        while last.is_term and above and above[-1].is_term:
            names.insert(0, above.pop())
        description.term = joined([name.text for name in names], " | ")
        description.text = joined([description.term, description.rest], ": ")
        description.line, description.opens_item = names[0].line, names[0].opens_item
        description.mark, description.is_description = BOLD, True
