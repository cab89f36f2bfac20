"""Which of a Markdown file's headings, marked terms and rows are the terms of its glossary."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from itertools import pairwise, zip_longest
from typing import NamedTuple

from kozima_graph.loader.formats.glossaries.markdown_blocks import (
    BOLD,
    EMPHASIS,
    PLAIN,
    SUBJECT,
    Block,
)
from kozima_graph.loader.formats.glossaries.markdown_text import Text

_MANY = 8  # terms below a heading or a term; so many are no part of its definition
_FEW = 3  # headings with text, such as an introduction, that any list of terms may have
_WEIGHTS = {BOLD: 3, EMPHASIS: 1.2, PLAIN: 1, SUBJECT: 1.1}
DIVIDER = re.compile(r"\W*(?:[^\W\d](?: ?[-–/,] ?\w)*|([A-Z]) ?(?i:\1)|0 ?[-–] ?9|#)\W*")
"""A letter or a range of letters."""
_TITLE = re.compile(r"(?i)(?:.* )?(?:glossar\w*|glossaire|glosario|terminology|terms)(?: of .*)?")
_PAPERWORK = re.compile(
    r"(?i)(?:table of )?contents|toc|index|introduction|overview|about.*|how to .*|purpose|scope"
    r"|references?|see also|further reading|sources|(?:foot)?notes|licen[sc]e|contribut\w+|credits"
    r"|(?:related|additional|external|other) (?:doc\w*|links|resources|pages|reading)|resources"
    r"|acknowledge?ments|bibliography|change ?log|next steps"
)
_MAY_BE_TERM = re.compile(r"(?i)index|purpose|scope|reference|licen[sc]e|contribut(?:or|ion)")
_ASIDES = ("note", "warning", "tip", "important")
_LABEL = re.compile(
    r"(?i)(?:note|example|source|definition|description|synonym|abbreviation|reference|usage|context"
    r"|avoid|warning|tip|related(?: term)?|aliase?|also known as|also called|aka)s?"
)


class Term(NamedTuple):
    head: Block
    """A heading, a block that starts with the term, or a row."""
    body: list[Block]
    """The blocks below it that belong to it."""


@dataclass
class _Section:
    heading: Block
    blocks: list[Block] = field(default_factory=list)
    terms: list[Term] = field(default_factory=list)
    """The terms that its blocks would give, if the heading is none."""
    has_children: bool = False

    @property
    def name(self) -> str:
        return re.sub(r"^[\W\d]+ ", "", self.heading.text.plain)

    @property
    def is_group(self) -> bool:
        is_divider = self.terms and DIVIDER.fullmatch(self.heading.text.plain)
        return bool(is_divider) or len(self.terms) > 1

    @property
    def is_list(self) -> bool:
        """Whether a group starts with its terms, and has no text of its own above them."""
        first = self.blocks[0]
        return self.terms[0].head is first and (first.opens_item or len(self.terms) > 2)

    @property
    def has_text(self) -> bool:
        return bool(self.blocks) and not self.is_group


def markdown_terms(blocks: list[Block], is_row: Callable[[Block], bool]) -> list[Term]:
    """The terms in the order of the file. `is_row` tells the rows that may be a glossary's."""
    sections = _sections(blocks)
    _unmark(sections, sum(map(is_row, blocks)))
    for section in sections:
        section.terms = list(_marked_terms(section.blocks, is_row))
    top, *sections = sections
    levels = Counter(section.heading.level for section in sections)
    if sections and _is_title(sections[0], levels):
        top.terms += sections.pop(0).terms
    sections = _without_paperwork(sections)
    plain = sum(s.has_text and not DIVIDER.fullmatch(s.heading.text.plain) for s in sections)
    groups = [section for section in (top, *sections) if section.is_group]
    grouped = sum(len(section.terms) for section in groups)
    if not plain or plain < len(groups) or (plain <= _FEW and grouped > 2 * plain):
        return [term for section in (top, *sections) for term in section.terms]
    return top.terms * (len(top.terms) >= _MANY) + list(_headed_terms(sections))


def doubtful_headings(blocks: list[Block], terms: list[Term]) -> list[Block]:
    """The headings that were left out for their names alone, though a glossary may define those."""
    heads, levels = {term.head.line for term in terms}, {term.head.level for term in terms}
    return [
        block
        for block, below in pairwise(blocks)
        if block.level in levels - {0} and block.line not in heads
        if _MAY_BE_TERM.fullmatch(block.text.plain) and not (below.level or below.depth)
    ]


def _is_title(first: _Section, levels: Counter[int]) -> bool:
    is_above_all = first.has_children or first.heading.level == 1
    return bool(_TITLE.fullmatch(first.name)) or (is_above_all and levels[first.heading.level] == 1)


def _key(block: Block) -> str:
    return (block.text if block.level else block.term).plain.lower().strip(" :：.")


def _labels(blocks: list[list[Block]]) -> set[str]:
    """The names that recur as labels do, such as `Example`. Each list is one section's blocks."""
    counts = Counter(_key(block) for some in blocks for block in some if not block.is_description)
    spread = Counter(key for some in blocks for key in set(map(_key, some)))
    known = {key for key, count in counts.items() if count > 1 and _LABEL.fullmatch(key)}
    return known | {"see", "see also"} | {key for key, count in spread.items() if count > _FEW}


def _sections(blocks: list[Block]) -> list[_Section]:
    """What stands above the first heading, and then each heading that is no label."""
    headings = [block for block in blocks if block.level]
    labels = _labels([[heading] for heading in headings])
    sections = [_Section(Block(0, Text()))]
    for block in blocks:
        if block.level and not (
            _key(block) in labels and block.level > sections[-1].heading.level > 0
        ):
            sections.append(_Section(block))
        else:
            sections[-1].blocks.append(block)
    for section, below in pairwise(sections):
        section.has_children = below.heading.level > section.heading.level
    return sections


def _unmark(sections: list[_Section], rows: int) -> None:
    """Keep the marks of the terms that are in bold, or are set off as most in the file are."""
    marked = [[block for block in section.blocks if block.mark] for section in sections]
    labels = _labels(marked)
    votes = defaultdict[str, float](float, {"": rows * _WEIGHTS[BOLD]})
    for section in sections:
        for block, below in zip_longest(section.blocks, section.blocks[1:]):
            if _key(block) in labels or not _may_define(block, below):
                block.mark = ""
            votes[block.mark] += _WEIGHTS.get(block.mark, 0)
    usual = max(votes, key=votes.__getitem__)
    kept = [block for some in marked for block in some if block.mark]
    for at, block in enumerate(kept):
        is_amid = 0 < at < len(kept) - 1 and kept[at - 1].depth == block.depth == kept[at + 1].depth
        is_usual = block.mark in (usual, BOLD) or (block.mark == SUBJECT and block.opens_item)
        if not is_usual or (_key(block) in _ASIDES and not is_amid):
            block.mark = ""


def _may_define(block: Block, below: Block | None) -> bool:
    """Whether a marked block is more than a link in a table of contents, or an item of a list."""
    if block.rest.plain or block.term.links:
        return bool(block.rest.plain)
    if block.mark == BOLD or below is None:
        return block.mark == BOLD
    if block.opens_item:
        return below.depth > block.depth or (below.depth == block.depth and not below.opens_item)
    return block.mark != PLAIN


def _marked_terms(blocks: list[Block], is_row: Callable[[Block], bool]) -> Iterator[Term]:
    """A term has what follows it in its list item, or else up to the next term as deep as it."""
    at = 0
    while at < len(blocks):
        head, at = blocks[at], at + 1
        if head.cells and is_row(head):
            yield Term(head, [])
        elif head.mark:
            end = at
            while end < len(blocks) and _belongs(blocks[end], head, is_row):
                end += 1
            body = blocks[at:end]
            inner = sum(bool(block.mark) for block in body)
            is_bare = not head.rest.plain
            if is_bare and not body and DIVIDER.fullmatch(head.term.plain):
                continue
            if inner < _MANY and not (is_bare and body and body[0].mark):  # else it heads a group
                yield Term(head, body)
                at = end


def _belongs(block: Block, head: Block, is_row: Callable[[Block], bool]) -> bool:
    if block.cells and is_row(block):
        return False
    return block.depth > head.depth or (
        block.depth == head.depth and not (block.mark or block.opens_item)
    )


def _without_paperwork(sections: list[_Section]) -> list[_Section]:
    """Leave out `Contents`, `References` and the like, unless they stand among the terms."""
    others = [at for at, section in enumerate(sections) if not _PAPERWORK.fullmatch(section.name)]
    level = _commonest_level([sections[at] for at in others])
    first, last = (others[0], others[-1]) if others else (0, -1)
    return [
        section
        for at, section in enumerate(sections)
        if not _PAPERWORK.fullmatch(section.name)
        or len(section.terms) >= _MANY
        or (section.heading.level >= level and first < at < last)
        or (section.heading.level >= level and _is_in_order(sections, at))
    ]


def _is_in_order(sections: list[_Section], at: int) -> bool:
    """Whether a heading with prose has its alphabetical place, as a last term `Scope` has."""
    names = [section.name.lower() for section in sections[max(at - 2, 0) : at + 3]]
    return names == sorted(names) and any(not block.depth for block in sections[at].blocks[:1])


def _commonest_level(sections: list[_Section]) -> int:
    levels = Counter(section.heading.level for section in sections if section.has_text)
    return max(levels, key=lambda level: (levels[level], level), default=0)


def _headed_terms(sections: list[_Section]) -> Iterator[Term]:
    """The headings that are terms, and the marked terms below those that are not."""
    usual = _commonest_level(sections)
    leaves = Counter[int]()  # how far a level's leaves with text outnumber its other headings
    for section in sections:
        leaves[section.heading.level] += 1 if section.has_text and not section.has_children else -1
    for section in sections:
        level = section.heading.level
        if section.is_group and (level < usual or len(section.terms) >= _MANY or section.is_list):
            is_term = False
        elif DIVIDER.fullmatch(section.heading.text.plain):
            is_term = level >= usual and section.has_text and not section.has_children
        elif section.has_children:
            is_term = bool(section.blocks) and (level >= usual or leaves[level] >= 0)
        else:
            is_term = level >= usual or any(not block.depth for block in section.blocks[:1])
        if is_term:
            yield Term(section.heading, section.blocks)
        elif section.is_group:
            yield from section.terms
