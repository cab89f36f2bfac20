"""A graph that was edited is kept under another name, where a load or unload would delete it."""

import json
import shlex
from contextlib import suppress
from functools import partial
from typing import Any, NamedTuple

from xxhash import xxh3_64_hexdigest, xxh3_64_intdigest

from kozima_graph.cypher.client import NO_LIMIT, Client, Run
from kozima_graph.cypher.pull.adjacency import pull_network
from kozima_graph.cypher.pull.values import NonsenseError
from kozima_graph.cypher.records import BrokenRecordError
from kozima_graph.errors import warn
from kozima_graph.loader.sync.copies import is_own, keep_as_own
from kozima_graph.loader.sync.revisions import Content, has_digest, names_for_edits
from kozima_graph.model.network import Network
from kozima_graph.progress import progress_bar
from kozima_graph.storage.store import Store

_ENTRIES_AT_ONCE = 1000


class Edited(NamedTuple):
    """A graph that is about to be kept under the name `kept_as`."""

    name: str
    kept_as: str
    fingerprint: str
    """A digest of the whole graph. `unload` deletes a kept graph only while it still has this."""
    is_certain: bool
    """Whether it is known to differ from what was loaded, which some revisions do not record."""
    is_copied: bool
    """Whether this machine has a copy. A graph that `pull` would refuse has none."""
    has_more: bool
    """Whether the graph has labels, properties or relationships that the copy cannot hold."""

    def rename(self, run: Run) -> None:
        run("staging.keep", network=self.name, kept=self.kept_as, fingerprint=self.fingerprint)

    def report(self) -> None:
        warn(
            f"The {self.name!r} in the database {'had' if self.is_certain else 'may have'} been "
            f"edited, so it is kept there{' and on this machine' * self.is_copied} as the network "
            f"{self.kept_as!r}. `kozima-graph unload --network {shlex.quote(self.kept_as)}` "
            f"deletes it from the database{', which alone has all of it' * self.has_more}."
        )


def edits_of(
    client: Client, store: Store, name: str, *, unloading: bool, progress: bool
) -> Edited | None:
    """Read a graph, and copy it to this machine if it was edited. Gives None if it was not."""
    rows = client.read("export.network", network=name)
    if not rows:
        return None
    record, network = rows[0]["record"], None
    revision = str(record.get("revision"))
    with suppress(NonsenseError, BrokenRecordError):
        network, _ = pull_network(client, name, progress=progress)
    added = _additions(client, name, record, network, progress)
    content = Content(network) if network else None
    digests = content.digests if content else [added]
    fingerprints = [f"{one} {added}" for one in digests]
    is_known = content and (content.is_as_loaded(revision) or is_own(store, name, content))
    if (is_known and not added) or (unloading and record.get("kept") in fingerprints):
        return None
    taken = {row["name"] for row in client.read("export.names")}
    free = (kept for kept in names_for_edits(name, digests[0]) if kept not in taken)
    kept_as = next(kept for kept in free if not network or keep_as_own(store, kept, network))
    is_certain = has_digest(revision) or bool(added)
    return Edited(name, kept_as, fingerprints[0], is_certain, network is not None, bool(added))


def _additions(
    client: Client, name: str, record: dict[str, Any], network: Network | None, progress: bool
) -> str:
    """A digest of what the graph holds beyond that network; empty if there is nothing."""
    read, revision = partial(client.read, timeout=NO_LIMIT), str(record.get("revision"))
    options = {"all": network is None, "by_meaning": record.get("by_meaning") is True}
    ids, total = read("staging.entries", network=name, revision=revision)[0]["ids"], 0
    with progress_bar(progress, "Looking for edits", len(ids), "entries", delay=0.5) as advance:
        for first in range(0, len(ids), _ENTRIES_AT_ONCE):
            some = ids[first : first + _ENTRIES_AT_ONCE]
            for row in read("staging.additions", ids=some, **options):
                # A sum, since the rows come in no order.
                total += xxh3_64_intdigest(json.dumps(row, sort_keys=True, default=str).encode())
            advance(len(some))
    links = read("staging.references", network=name)[0]["count"]
    if network and not total and links == network.link_count:
        return ""
    return xxh3_64_hexdigest(f"{total} {links}".encode())
