"""Collections of texts: the lines of a file, a table's text column, or a folder of files."""

import os
from collections.abc import Iterator
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from kozima_graph.errors import InputError, MissingExtraError, warn
from kozima_graph.files.decoding import STRAY_BYTE, decoded, with_long_lines_cut
from kozima_graph.files.prose.kinds import is_marked_up, opened_prose, read_prose
from kozima_graph.files.streams import Source, open_input
from kozima_graph.files.tables.header import Heading
from kozima_graph.files.tables.term_columns import TERMS
from kozima_graph.files.tables.textcolumn import TEXTS, line_items, table_items
from kozima_graph.model.items import Item
from kozima_graph.model.prose import lines_of_prose


class Document(NamedTuple):
    """A text, named by its line number or by its path within a folder."""

    name: str
    text: str


def read_documents(source: Source, *, encoding: str | None = None) -> Iterator[Document]:
    """A document for each non-blank line or row of a file, or for each file under a folder.

    The lines of a marked-up file are its paragraphs or cues.
    """
    for number, item in numbered_items(source, encoding, TEXTS):
        yield Document(item.name or str(number), item.label)


def read_labels(source: Source, *, encoding: str | None = None) -> list[str]:
    """The words or texts of a list, or of a table's column of labels, in order and with repeats."""
    labels = [item.label for _, item in numbered_items(source, encoding, TERMS)]
    if not any(labels):
        raise InputError(f"{os.fspath(source)} has no words; put a word or a text on each line")
    return labels


def numbered_items(
    source: Source, encoding: str | None, heading: Heading
) -> Iterator[tuple[int, Item]]:
    """The documents of a source with their line numbers, and what else its table says of them."""
    path = os.fspath(source)
    if path != "-" and os.path.isdir(path):  # noqa: PTH112 (Path raises on an overlong name)
        for file in files_under(Path(path)):
            name = file.relative_to(path).as_posix()
            yield 0, Item(_text_if_any(file, encoding), name, name=name)
        return
    with open_input(source, documents=True, live=True) as opened:
        pieces = decoded(opened, encoding, strict=False)
        first = "" if opened.workbook else next(pieces)
        if opened.document or is_marked_up(first):
            prose = opened_prose(opened, _without_strays(opened.name, chain([first], pieces)))
            yield from enumerate(map(Item, lines_of_prose(prose)), 1)
            return
        pieces = with_long_lines_cut(chain([first], pieces))
        first = "" if opened.workbook else next(pieces)
        rows = table_items(opened, first, pieces, heading)
        yield from rows or line_items(opened.name, chain([first], pieces))


def _without_strays(name: str, pieces: Iterator[str]) -> Iterator[str]:
    """A marked-up file is read whole, so it has no row to leave out for a byte that is no text."""
    for piece in pieces:
        if STRAY_BYTE in piece:
            raise InputError(
                f"{name} is not all in one encoding; save it as UTF-8, or give --encoding"
            )
        yield piece


def _text_if_any(file: Path, encoding: str | None) -> str:
    """A picture among the texts fails only its own row."""
    try:
        return read_prose(file, encoding=encoding)
    except (InputError, MissingExtraError) as error:
        warn(f"Taken as empty: {error}")
        return ""


def files_under(folder: Path) -> Iterator[Path]:
    """Links to folders are not followed, since they can form a circle."""
    waiting = [folder]
    while waiting:
        path = waiting.pop()
        try:
            if path == folder or (path.is_dir() and not path.is_symlink()):
                inside = (child for child in path.iterdir() if not child.name.startswith("."))
                waiting.extend(sorted(inside, reverse=True))
            elif path.is_file():
                yield path
        except OSError as error:
            raise InputError(f"cannot read {path}: {error.strerror}") from error
