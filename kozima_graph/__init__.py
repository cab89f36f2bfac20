"""Word and text similarity by spreading activation on a dictionary (Kozima & Furugori, 1993)."""

from importlib import import_module
from typing import TYPE_CHECKING

from kozima_graph.errors import (
    ClusterError,
    DamagedSnapshotError,
    DatabaseError,
    InputError,
    KozimaError,
    KozimaWarning,
    MissingExtraError,
    NetworkNotFoundError,
    NewerFormatError,
    PatternExistsError,
    ServerError,
    StorageError,
    UnknownWordError,
)
from kozima_graph.version import VERSION

if TYPE_CHECKING:
    from kozima_graph.checking.page import write_report
    from kozima_graph.checking.run import check
    from kozima_graph.connection import Connection
    from kozima_graph.cypher.inspection.browser import browser_file
    from kozima_graph.cypher.queries import filled_query
    from kozima_graph.dashboard.neodash import export_neodash
    from kozima_graph.dashboard.server import Dashboard
    from kozima_graph.database import Database
    from kozima_graph.engine.sigma.pattern import Pattern
    from kozima_graph.loader.sources.catalogue import dictionaries
    from kozima_graph.loader.sources.own import build
    from kozima_graph.lookup import networks
    from kozima_graph.model.settings import Settings
    from kozima_graph.paradigme import Paradigme
    from kozima_graph.server import LocalServer

__version__ = VERSION
"""The release. It goes up whenever a score changes, so name it beside a published result."""

__all__ = [
    "ClusterError",
    "Connection",
    "DamagedSnapshotError",
    "Dashboard",
    "Database",
    "DatabaseError",
    "InputError",
    "KozimaError",
    "KozimaWarning",
    "LocalServer",
    "MissingExtraError",
    "NetworkNotFoundError",
    "NewerFormatError",
    "Paradigme",
    "Pattern",
    "PatternExistsError",
    "ServerError",
    "Settings",
    "StorageError",
    "UnknownWordError",
    "browser_file",
    "build",
    "check",
    "dictionaries",
    "export_neodash",
    "filled_query",
    "networks",
    "write_report",
]

# Imported on first use, so that `--help` needs no numpy.
_MODULES = {
    "Connection": "connection",
    "Dashboard": "dashboard.server",
    "Database": "database",
    "LocalServer": "server",
    "Paradigme": "paradigme",
    "Pattern": "engine.sigma.pattern",
    "Settings": "model.settings",
    "browser_file": "cypher.inspection.browser",
    "build": "loader.sources.own",
    "check": "checking.run",
    "dictionaries": "loader.sources.catalogue",
    "export_neodash": "dashboard.neodash",
    "filled_query": "cypher.queries",
    "networks": "lookup",
    "write_report": "checking.page",
}


def __getattr__(name: str) -> object:
    if name in ("files", "plots", "results", "sklearn"):
        return import_module(f"{__name__}.{name}")
    if name not in _MODULES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_MODULES[name]}"), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
