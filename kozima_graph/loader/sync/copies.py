"""The copies of graphs on this machine. Nothing here needs a database, or imports its driver."""

import os
import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from itertools import chain, takewhile
from pathlib import Path

from kozima_graph.errors import KozimaError, warn
from kozima_graph.files.atomic import atomic_output
from kozima_graph.loader.sync.revisions import Content, digest, has_digest, names_for_edits
from kozima_graph.model.network import Network
from kozima_graph.storage.locks import sole_writer
from kozima_graph.storage.mapped import newest
from kozima_graph.storage.snapshot import Snapshot, read_as_stored, read_snapshot
from kozima_graph.storage.store import (
    Maker,
    Store,
    replace_snapshot,
    share_tables,
    stored_or_in_memory,
)

_MAY_LACK = "differs, by edits or by its edition, from the one that was"
_FROM_NEO4J = (
    "from Neo4j. Use that database for those; `kozima-graph db start` starts the local one. "
    "If it has lost them, a `load` and then a `pull` keep them as a network of their own."
)
_FROM_ELSEWHERE = "through another address. Use that for those, or run `kozima-graph pull`."


class Copy:
    """This machine's copy of one network of one database. It holds the keys that the graph has.

    In its methods, `pull` reads the graph, and gives the network and its revision.
    """

    def __init__(self, store: Store, name: str, address: str) -> None:
        self._store, self._name, self._path = store, name, store.pulled(name, address)
        self._mark = self._path.with_suffix(".loaded")  # there only while the copy is foreseen

    def renew(self, pull: Maker) -> Snapshot:
        """Pull the graph, whatever the state of the copy."""
        with sole_writer(self._path):
            pulled = replace_snapshot(self._path, self._name, self._rescuing(pull))
            self._mark.unlink(missing_ok=True)
            return pulled

    def current(self, revision: str, pull: Maker, last_commit: Callable[[], str]) -> Snapshot:
        """The copy of that revision. It is pulled if it is missing, or was foreseen wrongly."""
        stored = partial(self._stored, revision, last_commit)
        return stored_or_in_memory(self._path, self._name, pull, stored)

    def _stored(self, revision: str, last_commit: Callable[[], str], pull: Maker) -> Snapshot:
        make = self._rescuing(pull)
        if os.path.exists(self._mark):  # noqa: PTH110 (Path.exists raises if access is denied)
            with sole_writer(self._path):
                if self._mark.exists():  # else another process has just settled it
                    commit = self._mark.read_text(encoding="utf-8", errors="replace")
                    if not commit or commit != last_commit():
                        replace_snapshot(self._path, self._name, make)
                    self._mark.unlink()
        return self._store.current(self._path, self._name, revision, make)

    def foresee(self, network: Network, revision: str, commit: str, source: Snapshot) -> None:
        """Store what a pull would give for as long as `commit` is the database's last.

        If that is the whole of `source`, the copy shares its indexes.
        """

        def marked() -> tuple[Network, str]:
            with atomic_output(self._mark) as file:
                file.write(commit.encode())
            return network, revision

        copy = self._store.current(self._path, self._name, revision, self._rescuing(marked))
        # Another process may have pulled it first, and with an edit.
        if network is source.network and Content(copy.network).is_as_loaded(revision):
            share_tables(copy, source)

    def _rescuing(self, make: Maker) -> Maker:
        """`make`, after which the edits in copies of other revisions are kept."""

        def made() -> tuple[Network, str]:
            network, revision = make()
            for earlier in _pulled_copies(self._store, self._name):
                if earlier.origin != revision:
                    _rescue(self._store, earlier)
            return network, revision

        return made


def keep_as_own(store: Store, name: str, stored: Network) -> bool:
    """Make a network one of the user's own. Gives False if another network has that name."""
    if not os.path.exists(store.own(name)):  # noqa: PTH110
        store.save(store.own(name), name, lambda: (stored, ""))
    return is_own(store, name, Content(stored))


def is_own(store: Store, name: str, content: Content) -> bool:
    """Whether the user's own network of that name has that content."""
    with suppress(OSError, KozimaError):
        return digest(read_snapshot(store.own(name)).network) == content.opened
    return False


def retire_edited_copies(store: Store, name: str, revision: str) -> None:
    """Make the edited copies of a deleted revision into networks of the user's own."""
    for pulled in _pulled_copies(store, name):
        if pulled.origin == revision and not Content(pulled.network).is_as_loaded(revision):
            _rescue(store, pulled)
            store.delete(pulled.path)


def warn_of_pulled_edits(store: Store, used: Snapshot, fix: str = _FROM_NEO4J) -> None:
    """Warn if some pulled copy has edits that the snapshot in use lacks."""
    for pulled in _pulled_copies(store, used.name, but=used.path):
        if pulled.origin == used.origin and _written(pulled) < _written(used):
            continue  # the same graph, through another address and longer ago
        content = Content(pulled.network)
        if content.is_as_loaded(pulled.origin) or content.opened == digest(used.network):
            continue
        if store.is_pulled(used.path):
            if pulled.origin != used.origin and _is_kept(store, used.name, content):
                continue  # of another graph, and a note has named the network that has them
            fix = _FROM_ELSEWHERE
        fault = "lacks the edits that were" if has_digest(pulled.origin) else _MAY_LACK
        warn(f"This copy of {used.name!r} {fault} pulled {fix}")
        return


def warn_of_rebuild(store: Store, pulled: Snapshot) -> None:
    """Warn if the user has built the network again since the local server's graph was loaded."""
    if not has_digest(pulled.origin):
        return
    try:
        own = Content(read_as_stored(store.own(pulled.name)).network)
    except (OSError, KozimaError):
        return
    if not (
        own.is_named_in(pulled.name)  # it is the copy of a kept graph
        or own.is_as_loaded(pulled.origin)
        or own.has_nodes_as_loaded(pulled.origin)
        or own.opened == digest(pulled.network)
    ):
        warn(
            f"These scores come from the local Neo4j, whose {pulled.name!r} is not the one that "
            "this machine has now. For that, give --embedded or run `kozima-graph load`."
        )


def _pulled_copies(store: Store, name: str, *, but: Path | None = None) -> Iterator[Snapshot]:
    """The readable copies of a network, from any database, as they are stored."""
    for path in store.pulled_paths(name):
        if path != but:
            with suppress(OSError, KozimaError):
                yield read_as_stored(path)


def _rescue(store: Store, pulled: Snapshot) -> None:
    """Keep a copy of a revision that is no longer met, since it may be the last with its edits."""
    content = Content(pulled.network)
    if content.is_as_loaded(pulled.origin) or _is_kept(store, pulled.name, content):
        return
    names = names_for_edits(pulled.name, content.stored)
    kept = next(name for name in names if keep_as_own(store, name, pulled.network))
    warn(
        f"The database no longer has the {pulled.name!r} that you once pulled, or is another one, "
        f"and may lack its edits. That copy is kept on this machine as the network {kept!r}."
    )


def _is_kept(store: Store, name: str, content: Content) -> bool:
    def is_taken(kept: str) -> bool:
        return os.path.exists(store.own(kept))  # noqa: PTH110

    taken = (takewhile(is_taken, names_for_edits(name, one)) for one in content.digests)
    return any(is_own(store, own, content) for own in chain([name], *taken))


def _written(snapshot: Snapshot) -> int:
    return newest(snapshot.path).stat().st_mtime_ns if snapshot.is_stored else time.time_ns()
