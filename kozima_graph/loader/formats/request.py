"""What a reader is asked for."""

from collections.abc import Mapping
from types import MappingProxyType
from typing import NamedTuple

from kozima_graph.model.settings import DEFAULT_SETTINGS, BuildingSettings
from kozima_graph.model.statements import Statement


class Request(NamedTuple):
    language: str | None = None
    """The language to pick from a file that has several, or to assume for one that names none."""
    encoding: str | None = None
    settings: BuildingSettings = DEFAULT_SETTINGS.building
    columns: Mapping[str, str] = MappingProxyType({})
    """For `headword`, `definition` or `class`: the name of a table's column, or its number."""
    progress: bool = False
    statements: list[Statement] | None = None
    """If there is a list here, a reader of glossaries adds what the file says of each term."""
