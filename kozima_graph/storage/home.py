"""Where kozima-graph keeps its files."""

import os
from pathlib import Path

Home = str | os.PathLike[str] | None


def home_folder(home: Home = None) -> Path:
    """`home` if given, else KOZIMA_GRAPH_HOME, else the platform's user data folder."""
    chosen = home or os.environ.get("KOZIMA_GRAPH_HOME")
    if chosen:
        return Path(chosen).expanduser().absolute()
    from platformdirs import user_data_path

    return user_data_path("kozima-graph", appauthor=False)


def server_folder(home: Home = None) -> Path:
    return home_folder(home) / "neo4j"


def cache_folder() -> Path:
    """The folder of downloads, for all homes: KOZIMA_GRAPH_CACHE, else the user cache folder."""
    if chosen := os.environ.get("KOZIMA_GRAPH_CACHE"):
        return Path(chosen).expanduser().absolute()
    from platformdirs import user_cache_path

    return user_cache_path("kozima-graph", appauthor=False)
