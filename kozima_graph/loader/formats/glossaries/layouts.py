"""Glossaries that are laid out as text and are no tables, each known by its format's name.

A table has no signature, so the lines that look like a format's are weighed against those that
look like rows. Markdown is read, and the other formats are refused.
"""

import re
from collections import defaultdict
from typing import NamedTuple

from kozima_graph.errors import InputError
from kozima_graph.files.tables.delimited import SPACE

_SAVE = "save its terms as a table with the header headword,definition"
_LINES, _LINE_LENGTH = 2000, 300  # how much is looked at


class _Layout(NamedTuple):
    what: str
    line: str
    """A pattern for the start of a line. It can look at the lines that follow."""
    is_sure: bool = False
    """Whether such a line is no row even if it has a bar, or a comma with no space after it."""
    weight: float = 1


_TERM = r"[^\s#,;|\"(<][^\n\t,;|:]{0,60}?"
_BOLD_TERM = r"(?:[-*+] )?\*\*[^*\n]+(?::\*\*|\*\*(?::| [-–—])) +[^\s,;|]"
MARKDOWN = "a Markdown glossary"
# No list of terms looks like these, whose lines are commands.
_COMMANDS = (
    _Layout(
        "a LaTeX glossary",
        r"\s*\\(?:(?:long)?newglossaryentry|newacronym|newabbreviation|DeclareAcronym|acro(?:def)?"
        r"|nomenclature|documentclass|usepackage|begin|item|glossary)\*?\s*[{\[]",
        is_sure=True,
    ),
    _Layout("a LaTeX glossary", r"\s*\\(?:textbf|emph|entry|(?:sub)*section|paragraph)\*?\{"),
    _Layout("a Toolbox (MDF) lexicon", r"\\(?:lx|_sh|ps|ge|de)(?: |\n)", is_sure=True),
    _Layout("a Toolbox (MDF) lexicon", r"\\[a-z]{1,4} [^\n]*\n\\[a-z]{1,4} "),
    _Layout(
        "a BibTeX glossary", r"\s*@(?i:entry|abbreviation|acronym|symbol|index)\s*\{", is_sure=True
    ),
    _Layout("a Texinfo glossary", r"@(?:[fv]?table @|item )", is_sure=True),
    _Layout("a troff glossary", r"\.(?:TP|IP|SH|It)\b", is_sure=True),
    _Layout("an SQL dump", r"(?:INSERT INTO|CREATE TABLE) \S+ ?(?:\(|VALUES|NOT)", is_sure=True),
)  # fmt: skip
# The first that fits a line counts.
_LAYOUTS = (
    *_COMMANDS,
    _Layout("a reStructuredText glossary", r"\.\. (?:[\w-]+::|_[\w -]+:)", is_sure=True),
    _Layout("an Org glossary", rf"#\+\w+:|\s*[-+] {_TERM} ::\s", is_sure=True),
    _Layout("an AsciiDoc glossary", rf"\[glossary\]|(?:\[\[[\w-]+\]\] ?)?{_TERM}\S::\s"),
    _Layout("a MediaWiki glossary", r";[^\n]+\n:", is_sure=True),
    _Layout("a MediaWiki glossary", r"; ?\S[^\n]*? :|==+[^=\n]+==+\n"),
    _Layout("a MediaWiki glossary", r"\{\{(?:term|defn) ?\||\{\||\|-\n|[*#]? ?'''[^'\n]+'''"),
    _Layout("an HTML page", r"\s*<(?i:!doctype html|html[ >])", is_sure=True),
    _Layout("an HTML page", r"\s*<(?:table|tr|h[1-6])[ >]"),
    _Layout(MARKDOWN, r"\s*<(?:d[ltd]|summary)[ >]"),
    _Layout("an HTML page", r"\s*<(?:p|li|div)[ >][^\n]*</(?:p|li|div)>\n"),
    _Layout("YAML", rf"\s*{_TERM}: [\[{{][^\n]*[\]}}]\n", is_sure=True),
    _Layout(MARKDOWN, _BOLD_TERM, is_sure=True),
    _Layout("YAML", rf"%YAML|\"?{_TERM}:(?: [|>][-+]?)?\n +(?:- )?\S|\w+:\n- "),
    _Layout("YAML", r"\s*- (?:\w+: [^\n]*\n +\w+:\s|\{ ?\w+: )"),
    _Layout(MARKDOWN, r"\s*(?:(?:[-*+]|\d{1,4}[.)])[ \t]+\S|(?:> )?\*\*[^*\n]+\*\*)"),
    _Layout(MARKDOWN, r"(__|[*_`])[^*_`\n]+\1(?:\n|:| [-–—:=])|\*\[[^\]\n]+\]:"),
    _Layout(MARKDOWN, r"[^\n]{1,80}\n(?:\n?:[ \t]+\S|(?:---+|===+)\n)"),
    # A heading may be a table's comment.
    _Layout(MARKDOWN, r"# [^\n]{1,80}\n+[^#\n]", weight=0.4),
    _Layout(MARKDOWN, r"#{2,6} [^\n]{1,80}\n+[^#\n]", weight=0.9),
    _Layout("a reStructuredText glossary", rf"{_TERM}\n(?:(?: +|\t)\S|(?:~~~+|\^\^\^+)\n)"),
    _Layout("a TOML or INI file", rf"\[\[?[^\[\]\n]+\]\]?\n|(?:{_TERM}|\"[^\"\n]+\") ?= ?[\"']"),
    _Layout("YAML, or a list of `term: definition` lines", rf"(?:{_TERM}|\"[^\"\n]+\") ?: +\S"),
    _Layout("a list of `term - definition` lines", rf"{_TERM}(?: (?:--?|–|—|=) |—)\S"),
)  # fmt: skip
_CELL = r'(?:"(?:[^"]|"")*+"|[^\t|,;{}]*+(?:\{[^{}]*+\})?)'
# Prose puts a space after its commas, and has no bars. A ( may start Glossème.
_ROW = re.compile(
    rf"{_CELL}(?:(?<!\d)[,;]\S|[,;](?!\d{{3}}\b)\S)|\s*+\("
    r"|(?!\{[{|]|\|-$)[^|]*\|(?![-+]?$)"
)
# A line with a tab is a row whatever it starts with, as is `\item[x],a label`.
_SURE_ROW = re.compile(r"\s*+(?![-*+:]\t)\S[^\t]*\t|[^\s{},;]++(?:\{[^{}]*+\})?[,;|]\S")
_QUOTED_CELL = re.compile(r'(?<=[,;\t])"(?:[^"]++|"")*+"(?![^,;\t\r\n])')
_SPACED_ROW = re.compile(r"(?!(?i:an?|the) )[^\s,;]+(?: [^\s,;]+){0,3} ?[,;] ")


def refuse_layout(name: str, start: str, separator: str = SPACE) -> None:
    """Raise an error if the start of a file is more like a known layout than like a table."""
    if what := layout_of(start, separator):
        raise InputError(f"{name} is {what}, which is not read; {_SAVE}")


def is_in_commands(start: str) -> bool:
    """Whether a file is in LaTeX or the like, and so is no list with a term on each line."""
    return layout_of(start) in {layout.what for layout in _COMMANDS}


def share_of_rows(start: str) -> float:
    """The share of a file's first lines, comments apart, that are like the rows of a table."""
    lines = [line for line in _first_lines(start) if line and not line.startswith("#")]
    kinds = (_SURE_ROW, _ROW, _SPACED_ROW)
    rows = sum(line[0] != "|" and any(kind.match(line) for kind in kinds) for line in lines)
    return rows / max(len(lines), 1)


def _first_lines(start: str) -> list[str]:
    lines = _QUOTED_CELL.sub("cell", start).splitlines()[:_LINES]
    return [line[:_LINE_LENGTH].rstrip() for line in lines if not line.startswith("```")]


def layout_of(start: str, separator: str = SPACE) -> str:
    """What a file is, if its start is more like a known layout than like a table; else nothing.

    `separator` is the one at which the file would be cut as a table.
    """
    if start.lstrip('" ').lower().startswith("sep="):
        return ""
    lines = _first_lines(start)
    found: defaultdict[str, float] = defaultdict(float)
    rows = fitting = 0
    sure = set()
    for at, line in enumerate(lines):
        if not line:
            continue
        if _SURE_ROW.match(line):
            rows += 1
            continue
        ahead = "\n".join(lines[at : at + 4]) + "\n"
        layout = next((one for one in _LAYOUTS if re.match(one.line, ahead)), None)
        if _ROW.match(line) and not (layout and layout.is_sure):
            rows += 1
        elif layout:
            found[layout.what] += layout.weight
            fitting += 1
            if layout.is_sure:
                sure.add(layout.what)
        elif _SPACED_ROW.match(line) and not _is_prose(lines, at):
            rows += 1
    body = [line for line in lines if line and not line.startswith("#")]
    if separator in (",", ";") and all(separator in line for line in body):
        # A table explains every line, so a layout must too. Prose has fewer semicolons than this.
        is_even = separator == ";" and all(line.find(";") == line.rfind(";") for line in body)
        is_even &= not (any(map(_is_marked, body)) or fitting == len(body) > 2)
        if (rows and not all(map(_is_marked, body))) or 2 * fitting < len(body) or is_even:
            return ""
    is_laid_out = sum(found.values()) > max(rows, 0.9)
    return max(found, key=lambda what: (what in sure, found[what])) if is_laid_out else ""


def _is_marked(line: str) -> bool:
    """Whether a line starts as a bullet or a command does, or ends as a statement does."""
    return not line[0].isalnum() or line.endswith(";")


def _is_prose(lines: list[str], at: int) -> bool:
    """Whether a line is all that stands under a heading, or is wrapped from the line above."""
    above = next(filter(None, reversed(lines[max(at - 2, 0) : at])), "")
    below = "".join(lines[at + 1 : at + 2])
    if above.startswith("#"):  # a single # is as often a table's comment
        return (above.startswith("##") or lines[at].endswith(".")) and not _SPACED_ROW.match(below)
    return bool(at and lines[at - 1]) and not _SPACED_ROW.match(above)
