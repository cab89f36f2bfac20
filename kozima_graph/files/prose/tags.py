"""HTML's elements, and whether a text uses their tags or only speaks of them."""

import re


def _names(names: str) -> frozenset[str]:
    return frozenset(names.split())


BLOCKS = _names(
    "address article aside blockquote body button caption center dd details dialog dir div dl dt "
    "fieldset figcaption figure footer form h1 h2 h3 h4 h5 h6 head header hgroup hr html legend li "
    "main menu nav ol p pre section summary table tbody td tfoot th thead tr ul"
)
UNSEEN = _names(
    "annotation annotation-xml audio canvas datalist del iframe noembed noframes noscript rp rt "
    "script select style svg template textarea title video xml"
)
VOID = _names("area base br col embed hr img input link meta param source track wbr")
_INLINE = _names(
    "a abbr b big cite code em font i ins kbd label mark q ruby s small span strong sub sup "
    "time tt u"
)
_KNOWN = BLOCKS | UNSEEN | VOID | _INLINE
_NEED_NO_END = VOID | {"p", "li", "html", "head", "body"}
_PAGE_OPENERS = BLOCKS | {"base", "link", "meta", "script", "style", "title"}

_TAG = re.compile(
    r"<(?P<end>/)?(?P<name>[a-z][\w:-]*+)"
    r"(?P<rest>(?:\s++[\w:.@-]++(?:\s*+=\s*+(?:\"[^\"<]*+\"|'[^'<]*+'|[^\s<>]++))?)*+\s*+/?)>",
    re.IGNORECASE,
)
_PROLOGUE = re.compile(r"(?:[\s\ufeff]++|<\?[^<>]*+>|<!--.*?-->)*+", re.DOTALL)
_DOCTYPE = re.compile(r"<!doctype\s+html[^<>]*+>(?! +[a-z])", re.IGNORECASE)
_OPENING = re.compile(r"<(?=[a-zA-Z/!?])(?!!--)")
_BEFORE_A_WORD, _AFTER_A_WORD = " \r\n(\"'“‘", " \r\n).,;:?!\"'”’"


def is_page(text: str) -> bool:
    """Whether the text is HTML from its start, and not plain text with some tags in it."""
    start = next(_PROLOGUE.finditer(text)).end()
    if _DOCTYPE.match(text, start):
        return True
    first = _TAG.match(text, start)
    name = first["name"].lower() if first else ""
    return name in _PAGE_OPENERS and name in used_elements(text)


def used_elements(text: str) -> set[str]:
    """The names of the elements that mark the text up; none unless one of them is HTML's."""
    opened, closed, meant = set[str](), set[str](), set[str]()
    for tag in _TAG.finditer(text):
        name = tag["name"].lower()
        if "`" in (text[tag.start() - 1 : tag.start()], text[tag.end() : tag.end() + 1]):
            continue
        if tag["rest"].strip(" /") and "=" not in tag["rest"] and name not in BLOCKS:  # a<b and c>d
            continue
        (closed if tag["end"] else opened).add(name)
        if name in _KNOWN - UNSEEN and '="' in tag["rest"] and not _stands_apart(tag):
            closed.add(name)  # a piece that was cut out of a page
        if not _stands_as_a_word(tag):
            meant.add(name)
    used = meant & opened & (closed | _NEED_NO_END)
    return used | (opened & closed - _KNOWN) if used & _KNOWN else set()


def _stands_apart(tag: re.Match[str]) -> bool:
    before = tag.string[tag.start() - 1 : tag.start()]
    return before in _BEFORE_A_WORD and tag.string[tag.end() : tag.end() + 1] in _AFTER_A_WORD


def _stands_as_a_word(tag: re.Match[str]) -> bool:
    before = tag.string[tag.start() - 1 : tag.start()]
    after = tag.string[tag.end() : tag.end() + 1]
    if "=" in tag["rest"] or tag["rest"].endswith("/"):
        return False
    if after in "\r\n" and (before in "\r\n" or tag["end"] or tag["name"].lower() == "br"):
        return False
    return _stands_apart(tag)


def masked(text: str, used: set[str]) -> str:
    """The text at the same length, with a space for each `<` that opens a tag not in `used`."""

    def mask(opening: re.Match[str]) -> str:
        tag = _TAG.match(text, opening.start())
        return "<" if tag and tag["name"].lower() in used else " "

    return _OPENING.sub(mask, text)
