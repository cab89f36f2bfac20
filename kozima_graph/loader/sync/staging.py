"""One revision of a network takes the place of another, whole or not at all."""

import secrets
from collections.abc import Callable, Collection
from contextlib import suppress
from typing import Any

from kozima_graph.cypher.client import Client, Run
from kozima_graph.cypher.failures import QuotaError
from kozima_graph.cypher.queries import queries_of
from kozima_graph.cypher.records import (
    GRAPH_FORMAT,
    BrokenRecordError,
    NotLoadedError,
    check_format,
    network_record,
    record_properties,
)
from kozima_graph.errors import InputError, warn
from kozima_graph.loader.neo4j.importing import fits_the_indexes
from kozima_graph.loader.neo4j.writing import Load, StageClearedError, is_whole, write_network
from kozima_graph.loader.sync.copies import retire_edited_copies
from kozima_graph.loader.sync.kept_edits import Edited, edits_of
from kozima_graph.loader.sync.lock import LoadLock
from kozima_graph.loader.sync.successors import move_patterns
from kozima_graph.progress import progress_bar
from kozima_graph.storage.store import Store

_UNITS_DELETED_AT_ONCE = 500
_NODES_DELETED_AT_ONCE = 1000
# No load reads these, and Neo4j fills an index at once in half the time that it takes row by row.
_LATE_INDEXES = (
    "kozima_extra_word_name",
    "kozima_sense_key",
    "kozima_sense_name",
    "kozima_sense_id",
)


class _LockLostError(Exception):
    pass


class Staging:
    """The steps of one load or unload."""

    def __init__(self, client: Client, store: Store, name: str, *, progress: bool) -> None:
        self._client, self._store, self._name, self._progress = client, store, name, progress
        self._lock = LoadLock(client, progress)

    def load(self, load: Load) -> bool:
        """Write the network out of sight, swap it in, and delete what it replaced, if it did."""
        name, network, revision, edition = load
        client, stage = self._client, _hidden_name(revision)
        properties = record_properties(revision, network, edition)

        def publish(run: Run, edited: Edited | None) -> None:
            move_patterns(run, name, stage, network)
            self._retire(run, edited)
            run("staging.publish_words", network=name, stage=stage)
            run("staging.publish_network", network=name, properties=properties)
            if not is_whole(run, network, name, revision):
                raise StageClearedError

        _make_schema(client, but=_LATE_INDEXES if fits_the_indexes(network) else ())
        with client.job(), self._lock:
            before = self._record()
            check_format(f"The network {name!r}", before.get("format"), GRAPH_FORMAT)
            self._clear_remains()
            try:
                hold, progress = self._lock.hold, self._progress
                write_network(
                    client, network, stage, revision, before_round=hold, progress=progress
                )
                _make_schema(client)
                self._swap(publish, revision)
            except QuotaError:
                with suppress(QuotaError):
                    self._clear_remains()
                raise
            self._clear_remains()
        return bool(before)

    def unload(self, *, patterns: bool) -> None:
        """Delete a network. Its saved patterns cannot be made again, so they go only if asked."""
        client, name = self._client, self._name

        def check_patterns(run: Run) -> None:
            if not patterns and (saved := run("patterns.list", network=name)):
                raise InputError(
                    f"The network {name!r} has saved patterns ({len(saved)}), which would go with "
                    "it. Give --with-patterns if they may."
                )

        def forget(run: Run, edited: Edited | None) -> None:
            check_patterns(run)
            self._retire(run, edited)
            run("staging.forget_network", network=name)

        try:
            with suppress(BrokenRecordError):
                network_record(client, name)
        except NotLoadedError:
            if not client.read("staging.has_remains")[0]["found"]:
                raise
            warn(f"The database holds no network {name!r}, only the remains of a load or unload.")
        check_patterns(client.read)
        _make_schema(client)
        with client.job(), self._lock:
            self._swap(forget, None)
            self._clear_remains()

    def _swap(self, change: Callable[[Run, Edited | None], None], revision: str | None) -> None:
        """Make the change, after which the network has that revision, in one transaction."""
        self._lock.hold()
        before = self._record().get("revision")
        edited = edits_of(
            self._client,
            self._store,
            self._name,
            unloading=revision is None,
            progress=self._progress,
        )

        def work(run: Run) -> None:
            held = run("staging.hold_network", network=self._name)
            now = held[0]["revision"] if held else None
            if now == revision if revision else not held:
                return  # it was committed, and only the answer was lost
            if now != before:
                raise StageClearedError
            change(run, edited)
            if not self._lock.is_held():
                raise _LockLostError  # to wait for it here, with nodes locked, could be for ever

        while True:
            with suppress(_LockLostError):
                self._client.atomically(work)
                break
            self._lock.hold()
        if edited:
            edited.report()
        retire_edited_copies(self._store, self._name, str(before))

    def _record(self) -> dict[str, Any]:
        """The properties of the network's KozimaNetwork node, whether or not they make sense."""
        rows = self._client.read("export.network", network=self._name)
        return rows[0]["record"] if rows else {}

    def _retire(self, run: Run, edited: Edited | None) -> None:
        if edited:
            edited.rename(run)
        else:
            stage = _hidden_name(secrets.token_hex(16))
            run("staging.retire_words", network=self._name, stage=stage)

    def _clear_remains(self) -> None:
        """Delete every revision that is not in use: replaced ones, and those of loads that died."""
        self._lock.hold()
        (hidden,) = self._client.read("staging.hidden")
        steps = (
            ("staging.delete_units", hidden["units"], _UNITS_DELETED_AT_ONCE),
            ("staging.delete_words", hidden["words"], _NODES_DELETED_AT_ONCE),
            ("staging.delete_lexicon", hidden["lexicon"], 2 * _NODES_DELETED_AT_ONCE),
        )
        total = sum(len(ids) for _, ids, _ in steps)
        shown = self._progress and total > 0
        with progress_bar(shown, "Deleting the old copy", total, "nodes") as advance:
            for query, ids, size in steps:
                for first in range(0, len(ids), size):
                    self._lock.hold()
                    self._client.write(query, ids=ids[first : first + size], **hidden["whose"])
                    advance(len(ids[first : first + size]))


def _hidden_name(revision: str) -> str:
    return f"\t{revision}"


def _make_schema(client: Client, but: Collection[str] = ()) -> None:
    """Create only the missing indexes: even a CREATE that does nothing waits for running loads."""
    states = {row["name"]: row["state"] for row in client.read("staging.indexes")}
    queries = {query.partition(".")[2]: query for query in queries_of("schema")}
    queries = {index: query for index, query in queries.items() if index not in but}
    for index, query in queries.items():
        if index not in states:
            client.write(query)
    for index in queries:
        if states.get(index) != "ONLINE":
            client.write("staging.await_index", name=index)
