"""A list of terms to match: a plain list, a table, or the entries of any dictionary."""

import os
import re
from collections import defaultdict
from collections.abc import Iterable

from kozima_graph.errors import InputError
from kozima_graph.files.documents import numbered_items
from kozima_graph.files.streams import Source
from kozima_graph.files.tables.header import Heading, cell_at
from kozima_graph.files.tables.table_sources import open_table
from kozima_graph.files.tables.textcolumn import IDS, TERMS
from kozima_graph.loader.formats.recognition import has_dictionary_format
from kozima_graph.loader.formats.request import Request
from kozima_graph.loader.sources.finding import check_found, found_dictionary
from kozima_graph.model.glosseme import Glosseme
from kozima_graph.model.items import Item
from kozima_graph.model.settings import DEFAULT_SETTINGS

_ID = re.compile(r"\S*\d\S*")
_WITH_IDS = Heading({"id": IDS}, required=("id",))
_MOST = 0.9  # of a table's rows


def read_terms(source: Source, encoding: str | None) -> list[Item]:
    """The items of a path, or of a dictionary's name. A pipe can give only a list or a table."""
    try:
        check_found(path := os.fspath(source))
    except InputError as error:
        is_term = isinstance(source, str) and not re.search(r"[./\\]", source)
        raise InputError(f"{error}{' In Python, put one term in a list.' * is_term}") from None
    can_reread = os.path.isfile(path) or os.path.isdir(path)  # noqa: PTH112, PTH113
    is_name = path != "-" and not os.path.lexists(path)
    if not (is_name or (can_reread and has_dictionary_format(path, encoding))):
        items = [item for _, item in numbered_items(path, encoding, TERMS)]
        if not (can_reread and _are_rows(items, path)):
            return items
        if with_ids := _by_position(path, encoding):
            return with_ids
    return concepts_of(found_dictionary(path, Request(encoding=encoding), DEFAULT_SETTINGS))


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


def _are_rows(items: list[Item], path: str) -> bool:
    """Whether lines that were read whole are rows of a table whose header we do not know."""
    separators = "\t,;" if re.search(r"\.csv\b", os.path.basename(path).lower()) else "\t"  # noqa: PTH119
    lines = [item.label for item in items if item == Item(item.label)]
    return any(_are_most((mark in line for line in lines), len(items)) for mark in separators)


def _by_position(path: str, encoding: str | None) -> list[Item]:
    """The rows as an id and a label, if the first column looks like ids; else nothing."""
    with open_table(path, encoding, _WITH_IDS) as table:
        firsts = (bool(_ID.fullmatch(cells[0])) for _, cells in table.sample)
        if not (table.header or _are_most(firsts, len(table.sample))):
            return []
        ids = table.columns.get("id", 0)
        return [
            Item(cell_at(cells, int(not ids)), cell_at(cells, ids) or None) for _, cells in table
        ]


def _are_most(marks: Iterable[bool], count: int) -> bool:
    return sum(marks) >= _MOST * count > 0
