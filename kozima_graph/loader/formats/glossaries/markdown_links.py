"""What a Markdown glossary states of each term, and which terms its links lead to."""

import re
from collections import Counter
from collections.abc import Iterator
from pathlib import PurePath
from typing import NamedTuple

from kozima_graph.loader.formats.entries.headword_notes import headword_of
from kozima_graph.loader.formats.glossaries.markdown_blocks import Block
from kozima_graph.loader.formats.glossaries.markdown_text import Text
from kozima_graph.model.statements import Statement


class Entry(NamedTuple):
    head: Block
    names: str
    """The term as a table's cell would have it, with | between its names."""
    definition: Text
    anchors: tuple[str, ...]
    word_class: str = ""


def statements_of(name: str, entries: list[Entry], blocks: list[Block]) -> Iterator[Statement]:
    """A link gives the name of the term that it leads to, or its anchor if it leads nowhere.

    Wiki links count as links to terms if most of them name one. Else they lead to other pages.
    """
    slugs = _slugs(blocks)
    anchors = ["top", *slugs.values(), *(one for block in blocks for one in block.text.anchors)]
    leads = dict.fromkeys(map(_anchor_key, anchors), "")
    terms, names = [], set[str]()
    for entry in entries:
        headword = headword_of(entry.names.partition("\n")[0])
        own = [*entry.anchors, *filter(None, [slugs.get(entry.head.line)])]
        leads |= dict.fromkeys(map(_anchor_key, own), headword.name)
        terms.append((headword, "".join(own[:1])))
        names.update(map(str.lower, (headword.name, *headword.aliases)))
    pages = [page.lower() for entry in entries for page in entry.definition.pages]
    known = sum(page in names or page.removesuffix("s") in names for page in pages)
    are_terms = 2 * known > len(pages)
    # A link may name the file that it is in.
    itself = re.compile(rf"(?:\./)?{re.escape(PurePath(name).stem)}(?:\.(?:mdx?|html))?#(.+)")
    for (head, _, text, *_), (headword, key) in zip(entries, terms, strict=True):
        inward = [found[1] for found in map(itself.fullmatch, text.addresses) if found]
        links = *text.links, *inward, *(text.pages if are_terms else ())
        targets = (leads.get(_anchor_key(link), link) for link in links)
        if headword.name:
            yield Statement(
                headword.name,
                head.line,
                " ".join(text.plain.split()),
                key,
                headword.aliases,
                references=tuple(dict.fromkeys(filter(None, targets))),
                links_out=len(links) < len(text.links + text.addresses + text.pages),
            )


def _slugs(blocks: list[Block]) -> dict[int, str]:
    """The anchor of the heading on each line. GitHub numbers those of headings that repeat."""
    slugs, counts = {}, Counter[str]()
    for block in blocks:
        if block.level:
            slug = re.sub(r"[^\w -]", "", block.text.plain.lower()).replace(" ", "-")
            slugs[block.line] = f"{slug}-{counts[slug]}" if counts[slug] else slug
            counts[slug] += 1
    return slugs


def _anchor_key(anchor: str) -> str:
    """Renderers differ in case, and in how many hyphens they put for spaces and punctuation."""
    return re.sub("[- ]+", "-", anchor.lower()).strip("-")
