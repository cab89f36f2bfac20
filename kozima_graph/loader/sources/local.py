"""The networks of this machine: the bundled ones and the user's own."""

from typing import NamedTuple

from kozima_graph.errors import (
    DamagedSnapshotError,
    KozimaError,
    NetworkNotFoundError,
    warn,
)
from kozima_graph.loader.sources.recipes import BUNDLED, EDITION
from kozima_graph.model.network import Network
from kozima_graph.model.rows import annotated
from kozima_graph.model.settings import DEFAULT_SETTINGS, Settings
from kozima_graph.progress import say
from kozima_graph.storage.home import Home
from kozima_graph.storage.keys import code_key, settings_key
from kozima_graph.storage.snapshot import Snapshot, read_snapshot
from kozima_graph.storage.store import Store

# What a bundled network is built by.
_CODE_KEY = code_key(
    *("loader/formats", "loader/linking", "loader/sources", "language"),
    *("model/glosseme.py", "model/network.py", "data/function_words.tsv"),
)


class _NetworkSize(NamedTuple):
    name: str
    entries: int
    """The number of entries that are nodes."""
    links: int
    """The number of links in the référants."""


class NetworkSize(_NetworkSize):
    edition: int | None = None
    """The edition of a bundled network, to name beside a published result; None for any other."""


def size_of(name: str, network: Network) -> NetworkSize:
    size = NetworkSize(name, network.node_count, network.link_count)
    return annotated(size, edition=EDITION if name in BUNDLED else None)


def local_snapshot(
    name: str, *, home: Home = None, progress: bool = False, settings: Settings = DEFAULT_SETTINGS
) -> Snapshot:
    """A network of this machine. A bundled one is built when it is first asked for."""
    store = Store(home)
    if name in BUNDLED:
        return _bundled(store, name, progress, settings)
    try:
        return read_snapshot(store.own(name))
    except FileNotFoundError:
        raise NetworkNotFoundError(
            f"There is no network {name!r} on this machine. `kozima-graph networks` lists them, "
            "and `kozima-graph build DICTIONARY --name NAME` makes one."
        ) from None
    except DamagedSnapshotError as error:
        raise DamagedSnapshotError(
            f"{error} It is your own network {name!r}, so it is left as it is: restore it from a "
            "backup, or run `kozima-graph build` again with that name."
        ) from error


def local_networks(*, home: Home = None, progress: bool = False) -> list[NetworkSize]:
    """The bundled networks and the user's own. The largest bundled one is not built for this."""
    store = Store(home)
    snapshots = [
        local_snapshot(name, home=home, progress=progress)
        for name, recipe in BUNDLED.items()
        if recipe.size is not None or store.bundled(name).exists()
    ]
    for path in store.own_paths():
        try:
            snapshots.append(read_snapshot(path))
        except (KozimaError, FileNotFoundError) as error:
            warn(f"Not listed: {error}")
    return [size_of(snapshot.name, snapshot.network) for snapshot in snapshots]


def _bundled(store: Store, name: str, progress: bool, settings: Settings) -> Snapshot:
    groups = "building", "reading"
    origin = f"{EDITION} {_CODE_KEY} {settings_key(settings.values(*groups))}"

    def make() -> tuple[Network, str]:
        from kozima_graph.loader.sources.bundled import build_bundled

        say(progress, f"Building the network {name}. This happens once.")
        return build_bundled(BUNDLED[name], settings, progress=progress), origin

    differences = settings.differences(*groups)
    snapshot = store.current(store.bundled(name, differences), name, origin, make)
    if differences:
        store.clear_older_trials()
    return snapshot
