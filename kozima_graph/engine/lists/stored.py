"""Terms, items and plain values as the arrays of a table."""

import json
from typing import Any

import numpy as np

from kozima_graph.engine.kernel.sparse import Array
from kozima_graph.language.lookup.terms import Term
from kozima_graph.model.items import Item
from kozima_graph.model.prose import Mark, Prose, marks_of, with_marks


def as_array(value: object) -> Array:
    """Lists, texts and numbers as the bytes of their JSON."""
    return np.frombuffer(json.dumps(value).encode(), np.uint8)


def value_of(array: Array) -> Any:
    return json.loads(array.tobytes())


def terms_of(array: Array) -> list[Term]:
    """The list of terms that `as_array` was given."""
    return [
        Term(text, tuple(entries), tuple(shares), tuple(map(tuple, senses)), how, whole)
        for text, entries, shares, senses, how, whole in value_of(array)
    ]


def items_as_array(items: list[Item]) -> Array:
    """A text whose markup has been read is stored with its marks, so as not to be read twice."""
    marks = (marks_of(item.label) if isinstance(item.label, Prose) else None for item in items)
    return as_array(list(zip(marks, items, strict=True)))


def stored_items(array: Array) -> list[Item]:
    """The list of items that `items_as_array` was given."""
    items = []
    for marks, (text, key, synonyms, definition, name) in value_of(array):
        label = text if marks is None else with_marks(Prose(text), map(Mark._make, marks))
        items.append(Item(label, key, tuple(synonyms), definition, name))
    return items
