"""The networks of this machine: the bundled ones and the user's own."""

import os
from contextlib import suppress
from functools import partial
from typing import NamedTuple

from kozima_graph.errors import (
    DamagedSnapshotError,
    KozimaError,
    NetworkNotFoundError,
    warn,
)
from kozima_graph.loader.sources.recipes import BUNDLED, EDITION, SETTING_GROUPS
from kozima_graph.model.network import Network
from kozima_graph.model.rows import Table, annotated, result_row
from kozima_graph.model.settings import DEFAULT_SETTINGS, Settings
from kozima_graph.progress import say
from kozima_graph.storage.home import Home
from kozima_graph.storage.keys import code_key, settings_key
from kozima_graph.storage.snapshot import Snapshot, read_snapshot
from kozima_graph.storage.store import Store, stored_or_in_memory

# What a bundled network is built by.
_CODE_KEY = code_key(
    *("loader/formats", "loader/linking", "loader/sources", "language"),
    *("engine/kernel/choices.py", "data/offensive_words.txt", "data/wordnet_senses.xz"),
    *("model/glosseme.py", "model/network.py", "data/function_words.tsv"),
)


class _NetworkSize(NamedTuple):
    name: str
    entries: int
    """The number of entries that are nodes."""
    links: int
    """The number of links in the référants; 0 if the network is not built yet."""


@result_row
class NetworkSize(_NetworkSize):
    edition: int | None = None
    """The edition of a bundled network, to name beside a published result; None for any other."""
    built: bool = True
    """Whether the network is ready. A bundled one that is not is built at its first use."""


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


def local_networks(*, home: Home = None) -> list[NetworkSize]:
    """The bundled networks and the user's own. Nothing is built for this.

    The largest bundled one is listed only once it has been used.
    """
    store = Store(home)
    sizes = [
        _bundled_size(store, name)
        for name, recipe in BUNDLED.items()
        if recipe.size is not None or os.path.exists(store.bundled(name))  # noqa: PTH110
    ]
    try:
        os.scandir(store.own_folder).close()
    except PermissionError as error:
        warn(f"Not listed: the networks in {store.own_folder} ({error.strerror}). Check its owner.")
    except OSError:
        pass  # the user has built none
    for path in store.own_paths():
        try:
            snapshot = read_snapshot(path)
            sizes.append(size_of(snapshot.name, snapshot.network))
        except (KozimaError, FileNotFoundError) as error:
            warn(f"Not listed: {error}")
    return Table(sizes)


def _bundled_size(store: Store, name: str) -> NetworkSize:
    """One that its next use would build has no links, and the nodes of its recipe or last build."""
    nodes = BUNDLED[name].size
    with suppress(KozimaError, FileNotFoundError):
        if (snapshot := read_snapshot(store.bundled(name))).origin == _origin(DEFAULT_SETTINGS):
            return size_of(name, snapshot.network)
        nodes = nodes or snapshot.network.node_count
    return annotated(NetworkSize(name, nodes or 0, 0), edition=EDITION, built=False)


def _origin(settings: Settings) -> str:
    return f"{EDITION} {_CODE_KEY} {settings_key(settings.values(*SETTING_GROUPS))}"


def _bundled(store: Store, name: str, progress: bool, settings: Settings) -> Snapshot:
    origin = _origin(settings)

    def make() -> tuple[Network, str]:
        from kozima_graph.loader.sources.bundled import build_bundled

        say(progress, f"Building the network {name}. This happens once.")
        return build_bundled(BUNDLED[name], settings, progress=progress), origin

    differences = settings.differences(*SETTING_GROUPS)
    path = store.bundled(name, differences)
    snapshot = stored_or_in_memory(path, name, make, partial(store.current, path, name, origin))
    if differences:
        store.clear_older_trials()
    return snapshot
