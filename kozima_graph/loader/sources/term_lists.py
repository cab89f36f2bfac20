"""A list of terms to match: a plain list, a table, or the entries of any dictionary."""

import os
import re
import warnings
from collections import defaultdict
from contextlib import suppress

from kozima_graph.errors import InputError
from kozima_graph.files.documents import numbered_items
from kozima_graph.files.streams import Source
from kozima_graph.files.tables.delimited import SPACE
from kozima_graph.files.tables.table_sources import open_table
from kozima_graph.files.tables.term_columns import TERMS
from kozima_graph.files.tables.textcolumn import TEXTS
from kozima_graph.loader.formats.recognition import has_dictionary_format
from kozima_graph.loader.formats.request import Request
from kozima_graph.loader.sources.finding import check_found, found_dictionary
from kozima_graph.model.glosseme import Glosseme
from kozima_graph.model.items import Item
from kozima_graph.model.settings import DEFAULT_SETTINGS


def read_terms(source: Source, encoding: str | None) -> list[Item]:
    """The items of a path, or of a dictionary's name. A pipe can give only a list or a table."""
    try:
        check_found(path := os.fspath(source))
    except InputError as error:
        is_term = isinstance(source, str) and not re.search(r"[./\\]", source)
        raise InputError(f"{error}{' In Python, put one term in a list.' * is_term}") from None
    is_name = path != "-" and not os.path.lexists(path)
    if not (is_name or (_can_reread(path) and has_dictionary_format(path, encoding))):
        return [item for _, item in numbered_items(path, encoding, TERMS)]
    return concepts_of(found_dictionary(path, Request(encoding=encoding), DEFAULT_SETTINGS))


def holds_terms(source: Source, encoding: str | None) -> bool:
    """Whether a file is plainly a dictionary or a table of terms, and no collection of texts."""
    if not os.path.isfile(path := os.fspath(source)):  # noqa: PTH113
        return False
    with warnings.catch_warnings(action="ignore"), suppress(InputError):
        if has_dictionary_format(path, encoding, surely=True):
            return True
        with open_table(path, encoding, TERMS) as table:
            is_first = table.header_line == 1 and table.separator != SPACE
            return is_first and len(table.columns) > 1 and not TEXTS.match(table.header)
    return False


def _can_reread(path: str) -> bool:
    return os.path.isfile(path) or os.path.isdir(path)  # noqa: PTH112, PTH113


def concepts_of(glosseme: Glosseme) -> list[Item]:
    """An item for each meaning. Its label is its first headword, and any others are synonyms."""
    forms = defaultdict[str, list[str]](list)
    for form in glosseme.forms:
        forms[form.root].append(form.form)
    found: dict[object, Item] = {}
    for entry in glosseme.entries:
        for unit in entry.units:
            key = unit.meaning or unit.sense or None
            is_stated = unit.definition or key  # else the parts are all that there is
            definition = unit.definition if is_stated else "; ".join((unit.head, *unit.dets))
            item = found.get(key) or Item(entry.headword, key, (), definition)
            names = dict.fromkeys(
                (item.label, *item.synonyms, entry.headword, *forms[entry.headword])
            )
            found[key or len(found)] = item._replace(synonyms=tuple(names)[1:])
    return list(found.values())
