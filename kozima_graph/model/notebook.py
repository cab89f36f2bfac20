"""Rows as the HTML table that a notebook shows. Every cell stays text."""

from collections.abc import Iterable, Sequence
from html import escape

_CELL = 'style="text-align: left; vertical-align: top"'


class Markup(str):
    """A cell that is HTML already."""


def html_table(fields: Sequence[str], rows: Iterable[Sequence[object]], caption: str = "") -> str:
    def line(tag: str, cells: Sequence[object]) -> str:
        return "<tr>" + "".join(f"<{tag} {_CELL}>{_html(cell)}</{tag}>" for cell in cells) + "</tr>"

    title = f"<caption {_CELL}>{escape(caption)}</caption>" if caption else ""
    body = "".join(line("td", cells) for cells in rows)
    return f"<table>{title}<thead>{line('th', fields)}</thead><tbody>{body}</tbody></table>"


def _html(value: object) -> str:
    if isinstance(value, Markup):
        return value
    if isinstance(value, float):
        return f"{value:.6f}"
    if isinstance(value, list | tuple):
        is_nested = any(isinstance(item, tuple) for item in value)
        return ("<br>" if is_nested else ", ").join(map(_html, value))
    return "" if value is None else escape(str(value))
