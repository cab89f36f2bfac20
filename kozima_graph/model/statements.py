"""What a glossary's file says of each term, as its maintainer wrote it."""

from typing import NamedTuple


class Statement(NamedTuple):
    """One term with one definition. A term of several senses has one of these for each."""

    term: str
    line: int
    """The line on which it starts, from 1; or 0, if that is not known."""
    definition: str = ""
    """The whole definition as plain text; empty if the file gives none."""
    id: str = ""
    synonyms: tuple[str, ...] = ()
    """Its other names and abbreviations."""
    broader: tuple[str, ...] = ()
    """The ids of its broader terms."""
    references: tuple[str, ...] = ()
    """The terms that it points to and that this file should have, each by its id or else by its
    name. They include the broader terms, but no term of another vocabulary."""
    path: str = ""
    """The file that `line` is in, if that is not the one that was named."""
    is_obsolete: bool = False
    """Whether the file keeps it only for the record, so that nothing should point to it."""
    links_out: bool = False
    """Whether its definition links to another page, to which any `See …` in it may lead."""
