"""The fields of a JSON record, each checked for its type."""

import re
from typing import Any

JsonObject = dict[str, Any]

_SURROGATE = re.compile(r"[\ud800-\udfff]")


class MalformedError(Exception):
    """What is wrong with a record."""


def text_of(record: JsonObject, key: str) -> str:
    value = record.get(key)
    if value is None:
        return ""
    if not isinstance(value, str):
        raise MalformedError(f'"{key}" is not a string')
    return _clean(value)


def texts_of(record: JsonObject, key: str) -> list[str]:
    return [text for item in items_of(record, key, str) if (text := _clean(item))]


def items_of(record: JsonObject, key: str, kind: type) -> list[Any]:
    items = record.get(key)
    if items is None or items == []:
        return []
    if not isinstance(items, list) or not all(isinstance(item, kind) for item in items):
        raise MalformedError(f'"{key}" is not a list of {"strings" if kind is str else "objects"}')
    return items


def _clean(text: str) -> str:
    """JSON can spell half of a surrogate pair, which no file can store."""
    return (text if text.isascii() else _SURROGATE.sub("\ufffd", text)).strip()
