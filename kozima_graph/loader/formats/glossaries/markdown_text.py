"""A stretch of Markdown as plain text, with its anchors and its links."""

import html
import re
from collections.abc import Sequence
from functools import cache
from typing import TYPE_CHECKING, Any, NamedTuple
from urllib.parse import unquote

from kozima_graph.loader.formats.entries.markup import plain_text

if TYPE_CHECKING:
    from markdown_it import MarkdownIt

_ANCHOR = re.compile(r"""\s(?:id|name)\s*=\s*["']?([^\s"'<>]+)""")
_HREF = re.compile(r"""\shref\s*=\s*["']#([^"']+)""")
_DROPPED = re.compile(r"<!--|</?(?:details|summary|dfn)\b")
# What Pandoc, kramdown, MyST and site generators add: ids, footnotes, roles and shortcodes.
_ID = re.compile(r"(?:\[([^\[\]]++)\])?\\?\{:? ?#([^\s{}]++)[^{}]*+\}|\A\(([^\s()]++)\)=\Z")
_UNSEEN = re.compile(r"\[\^[^\[\]\s]++\]|\{:[^{}]*+\}|\{\{[<%][^{}]*+\}\}|\{%[^{}]*+\}")
# A role of MyST or a wiki link. Code is matched too, so that nothing in it is taken for one.
_ROLE = re.compile(
    r"\{(?P<role>[\w:]++)\}`(?P<shown>[^`<]++)(?:<(?P<term>[^`<>]*+)>?)?`|`[^`]*+`"
    r"|(?P<image>!)?\[\[(?P<page>[^\[\]|#\\]*+)(?:#(?P<part>[^\[\]|\\]*+))?"
    r"(?:\\?\|(?P<label>[^\[\]]++))?\]\]"
)
_SPECIAL_NAME = re.compile(r"__[a-z]+__")


class Text(NamedTuple):
    plain: str = ""
    """The words. Only `<br>` and HTML's blocks make line breaks in them."""
    anchors: tuple[str, ...] = ()
    links: tuple[str, ...] = ()
    """The anchors that it links to."""
    addresses: tuple[str, ...] = ()
    """Its links that name a file or a site."""
    pages: tuple[str, ...] = ()
    """The names in its `[[wiki links]]`, which may be terms or other pages."""


@cache
def parser() -> "MarkdownIt":
    """CommonMark, in which indented text and the inside of HTML blocks are Markdown too."""
    from markdown_it import MarkdownIt

    unwanted = ["code", "html_block", "normalize"]  # the last would hide zeroed bytes
    return MarkdownIt("commonmark").enable("strikethrough").disable(unwanted)


def text_of(source: str, links: dict[str, Any] | None = None) -> Text:
    """`links` is the parser's environment, which has the file's reference-style links.

    >>> text_of('<a id="oar"></a>*Oars* of a [boat](#boat), `<b>`')
    Text(plain='Oars of a boat, <b>', anchors=('oar',), links=('boat',), addresses=(), pages=())
    """
    if _SPECIAL_NAME.fullmatch(source):  # Python's `__init__` is not meant to be bold
        return Text(source)
    anchors = [found[2] or found[3] for found in _ID.finditer(source)]
    pieces, targets, addresses, pages = list[str](), list[str](), list[str](), list[str]()

    def shown(found: re.Match[str]) -> str:
        if found["role"] == "term":
            term = found["term"] or found["shown"]
            (addresses if ":" in term else targets).append(term)  # `python:list` is another site's
        elif found["page"] and not found["image"]:
            pages.append(found["page"])
        elif found["part"] and not (found["page"] or found["part"].startswith("^")):
            targets.append(found["part"])
        return found["shown"] or found["label"] or found["page"] or found["part"] or found[0]

    source = _ROLE.sub(shown, _UNSEEN.sub("", _ID.sub(r"\1", source)))
    for token in parser().parseInline(source, links)[0].children or ():
        if token.type in ("text", "code_inline"):
            pieces.append(html.escape(token.content, quote=False))
        elif token.type in ("softbreak", "hardbreak"):
            pieces.append(" ")
        elif token.type == "link_open" and (to := str(token.attrs["href"])).startswith("#"):
            targets.append(to[1:])
        elif token.type == "link_open":
            addresses.append(unquote(to))
        elif token.type == "html_inline":
            anchors += _ANCHOR.findall(token.content)
            targets += _HREF.findall(token.content)
            pieces.append("" if _DROPPED.match(token.content) else token.content)
    plain = plain_text(f"<span>{''.join(pieces)}</span>")  # so that HTML's tags count as used
    within = tuple(map(unquote, filter(None, targets)))
    return Text(plain, tuple(anchors), within, tuple(addresses), tuple(pages))


def joined(texts: Sequence[Text], separator: str = " ") -> Text:
    return Text(
        separator.join(text.plain for text in texts if text.plain),
        tuple(anchor for text in texts for anchor in text.anchors),
        tuple(link for text in texts for link in text.links),
        tuple(address for text in texts for address in text.addresses),
        tuple(page for text in texts for page in text.pages),
    )
