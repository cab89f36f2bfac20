"""The text of a definition that may be marked up in HTML, XDXF or Pango."""

import html
import re

_BLOCKS = frozenset({
    "ar", "blockquote", "body", "br", "center", "dd", "def", "div", "dl", "dt", "h1", "h2", "h3",
    "h4", "h5", "h6", "hr", "html", "li", "ol", "p", "pre", "section", "table", "tr", "ul",
})  # fmt: skip
_CELLS = frozenset({"td", "th"})
_KNOWN = _BLOCKS | _CELLS | {
    "a", "abbr", "b", "big", "code", "em", "font", "i", "img", "link", "meta", "s", "small",
    "source", "span", "strong", "sub", "sup", "tt", "u", "wbr",
}  # fmt: skip
_UNPAIRED = frozenset({"br", "hr", "img", "li", "p"})

_TAG = re.compile(
    r"""<(?P<end>/)?(?P<name>[a-z][\w:-]*+)"""
    r"""(?P<attributes>(?:\s++[\w:-]++\s*+=\s*+(?:"[^"<]*+"|'[^'<]*+'|[^\s<>]++)(?:\s++[\w-]++(?!\s*=))*+)*+)"""
    r"""\s*+/?>""",
    re.IGNORECASE,
)
_UNSEEN = re.compile(
    r"<!--(?:(?!<!--).)*?-->|<(script|style|rref)\b(?:(?!<\1).)*?</\1\s*>",
    re.IGNORECASE | re.DOTALL,
)
_ENTITY = re.compile(r"&(?:[a-zA-Z][a-zA-Z0-9]{1,31}|#\d{1,7}|#[xX][0-9a-fA-F]{1,6});")
_CODE = re.compile(r"(?<!\w)`[^`\n<&]*+[<&][^`\n]*+`(?!\w)")
_ROOT = re.compile(r"<([A-Za-z][\w:]*)")
_COMMENT = re.compile(r"<!--.*?(?:-->|\Z)", re.DOTALL)
_BEFORE_A_WORD, _AFTER_A_WORD = " (\"'`“‘", " ).,;:\"'`”’"


def plain_text(text: str) -> str:
    """The text without tags and entities, a line for each block. Other text is left as it is.

    >>> plain_text("<p>a <b>small</b>&nbsp;pet</p><p>a whip</p>")
    'a small pet\\na whip'
    >>> plain_text("the <br> tag, if a < b")
    'the <br> tag, if a < b'
    """
    plain = _without_tags(text) if "<" in text else text
    if "&" in plain:
        plain = _ENTITY.sub(_character, plain)
    if plain == text:
        return text
    return "\n".join(filter(None, (" ".join(line.split()) for line in plain.split("\n"))))


def plain_literal(text: str) -> str:
    """On one line, a text that may have HTML in it, or may talk about HTML."""
    return " ".join(plain_text(with_mentions_escaped(text)).split())


def xml_root(start: str) -> str:
    """The name of the first element, if a file starts as XML does."""
    is_xml = start.lstrip().startswith("<")
    root = _ROOT.search(_COMMENT.sub("", start)) if is_xml else None
    return root[1] if root else ""


def has_markup(text: str) -> bool:
    """Whether a text has tags that `plain_text` removes."""
    return "<" in text and _without_tags(text) != text


def is_formatting(text: str) -> bool:
    """Whether all the tags of a text are HTML's common ones, which hide none of it."""
    names = {tag["name"].lower() for tag in _TAG.finditer(text)}
    return names <= _KNOWN and not _UNSEEN.search(text)


def with_mentions_escaped(text: str) -> str:
    """For a text that may not be HTML: the same, but `plain_text` will keep the code in it.

    Code is what stands between backticks, and a script or the like in the midst of a sentence.

    >>> plain_text(with_mentions_escaped("write <script>go()</script> or `<b>x</b>` there"))
    'write <script>go()</script> or `<b>x</b>` there'
    """
    if "<" not in text and "&" not in text:
        return text

    def escaped(found: re.Match[str]) -> str:
        before, after = found.string[: found.start()][-2:], found.string[found.end() :][:2]
        is_amid = re.fullmatch(r"[\w:,] ", before) and re.fullmatch(r" \w|[,;.] ?", after)
        return html.escape(found[0], quote=False) if found.re is _CODE or is_amid else found[0]

    return _UNSEEN.sub(escaped, _CODE.sub(escaped, text))


def _character(entity: re.Match[str]) -> str:
    found = html.unescape(entity[0])
    return found if len(found) <= 2 else entity[0]  # `&notes;` is not `¬es;`


def _without_tags(text: str) -> str:
    tags = list(_TAG.finditer(text))
    opened = {tag["name"].lower() for tag in tags if not tag["end"]}
    paired = opened & {tag["name"].lower() for tag in tags if tag["end"]}
    if not any(_is_used(tag, paired) for tag in tags):
        return text

    def replacement(tag: re.Match[str]) -> str:
        name = tag["name"].lower()
        if name in _BLOCKS:
            return "\n"
        if name in _CELLS:
            return " "
        return "" if name in _KNOWN or name in paired or tag["attributes"] else tag[0]

    return _TAG.sub(replacement, _UNSEEN.sub("", text))


def _is_used(tag: re.Match[str], paired: set[str]) -> bool:
    """Whether a tag marks the text up. One that is only mentioned stands in it as a word does."""
    text, name = tag.string, tag["name"].lower()
    before, after = text[: tag.start()][-1:], text[tag.end() : tag.end() + 1]
    touches = before not in _BEFORE_A_WORD or after not in _AFTER_A_WORD
    if name in paired:
        return touches or not before or bool(tag["attributes"])
    if tag["attributes"]:
        return name in _KNOWN and (touches or name == "img")
    return name in _UNPAIRED and (touches or tag[0].endswith("/>"))
