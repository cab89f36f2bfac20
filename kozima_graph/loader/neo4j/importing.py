"""A network into the empty database of the local server, by Neo4j's offline importer."""

import time
from collections import defaultdict
from collections.abc import Iterator
from datetime import UTC, datetime
from functools import partial
from itertools import pairwise
from pathlib import Path

import numpy as np

from kozima_graph.cypher.client import Client
from kozima_graph.cypher.driver import USER_AGENT
from kozima_graph.cypher.queries import queries_of, query_text
from kozima_graph.cypher.records import record_properties
from kozima_graph.errors import ServerError, StorageError, warn
from kozima_graph.loader.neo4j.csv_files import CsvFiles
from kozima_graph.loader.neo4j.properties import LINK_CODES, Properties
from kozima_graph.loader.neo4j.summary import thickest_ties
from kozima_graph.loader.neo4j.writing import Load
from kozima_graph.model.network import Network, owners_of
from kozima_graph.progress import say
from kozima_graph.server.importer import Importer, Job
from kozima_graph.server.swap import Statement

FEWEST_ROWS = 300_000
"""Links and entries. Bolt writes fewer than this in the time of the importer and a restart."""
_LINKS_AT_ONCE, _ENTRIES_AT_ONCE = 200_000, 25_000
_LONGEST_INDEXED = 7000  # bytes; an index takes about 8,000, with the network's name
_SET_AT_ONCE = 5000
_LOOKS, _PAUSE = 10, 0.2


def is_worth_importing(network: Network) -> bool:
    """Whether the importer is quicker than Bolt for a network, and no index may refuse it.

    The indexes are made last, when it is too late to go back.
    """
    return network.link_count + len(network.significance) >= FEWEST_ROWS and fits_the_indexes(
        network
    )


def fits_the_indexes(network: Network) -> bool:
    """Whether the indexes are sure to take the network, so that they can be made after it."""
    indexed = [network.names, network.dictionary.keys, network.dictionary.forms]
    if meanings := network.meanings:
        indexed += [meanings.words.keys, meanings.words.sense_ids]
    fit = all(np.diff(texts.starts).max(initial=0) <= _LONGEST_INDEXED for texts in indexed)
    return fit and len(set(network.names)) == network.node_count


def import_network(importer: Importer, client: Client | None, load: Load, progress: bool) -> bool:
    """Import a network, or give False to leave it to Bolt.

    With no client, the server is one that has never started.
    """

    def is_unused() -> bool:
        return client is not None and _is_unused(client)

    if not is_unused() if client else importer.has_database():
        return False
    say(progress, "Importing into Neo4j...")
    try:
        importer.stage(partial(_write_job, load))
    except (ServerError, StorageError) as error:
        warn(f"{error} Loading over Bolt instead, which takes longer.")
        return False
    return importer.install(is_unused)


def _is_unused(client: Client) -> bool:
    """Whether nothing of the user's is in the database, on its way in, or connected to it."""
    ours = [query.partition(".")[2] for query in queries_of("schema")]
    for _ in range(_LOOKS):  # Browser's own queries come and go
        is_idle = not (
            client.read("import.other_transactions")
            or client.read("import.other_programs", ours=USER_AGENT)
        )
        if client.read("import.other_nodes") or client.read("import.other_indexes", ours=ours):
            return False
        if is_idle:
            return True
        time.sleep(_PAUSE)
    return False


def _write_job(load: Load, folder: Path) -> Job:
    """Write the files of the graph that `Staging.load` makes."""
    name, network, revision, edition = load
    files, properties = CsvFiles(folder), Properties(network)
    _add_graph(files, name, network, properties)
    _add_lexicon(files, revision, network, properties)
    record = record_properties(revision, network, edition)
    record |= {"name": name, "loaded": datetime.now(UTC)}
    files.add_nodes("KozimaNetwork", {key: [value] for key, value in record.items()})
    schema = [[Statement(text, {})] for text in queries_of("schema").values()]
    queries = "staging.make_lock", "import.await_indexes"
    last = [Statement(query_text(query), {}) for query in queries]
    return Job(files.options, [*schema, list(_completions(files, revision)), last])


def _add_graph(files: CsvFiles, name: str, network: Network, properties: Properties) -> None:
    words, units = network.node_count, len(network.unit_thickness)
    for first, end in _spans(0, words, _ENTRIES_AT_ONCE):
        columns = properties.words(first, end)
        files.add_nodes("KozimaWord:Word", {"network": [name] * (end - first)} | columns)
    for first, end in _spans(0, words, _ENTRIES_AT_ONCE):
        files.add_nodes("Unit", properties.units(first, end))
    owners = owners_of(network.unit_starts).tolist()
    files.add_relationships("HAS_UNIT", owners, range(words, words + units))

    link_units = owners_of(network.link_starts)
    for first, end in _spans(0, network.link_count, _LINKS_AT_ONCE):
        own, ids = link_units[first:end], range(words + units + first, words + units + end)
        columns = properties.links(np.arange(first, end), own)
        files.add_nodes("Link", columns, LINK_CODES)
        files.add_relationships("HAS_LINK", (words + own).tolist(), ids)
        files.add_relationships("REFERS_TO", ids, network.link_targets[first:end].tolist())

    ties = thickest_ties(network)
    files.add_relationships(
        "DEFINED_BY", ties.sources, ties.targets, thickness=ties.thickness, title=ties.titles
    )


def _add_lexicon(files: CsvFiles, revision: str, network: Network, properties: Properties) -> None:
    """Add the extra words, the forms and the senses, once the nodes have the first ids."""
    entries = list(range(network.node_count))
    for first, end in _spans(network.node_count, len(network.significance), _ENTRIES_AT_ONCE):
        columns = {"revision": [revision] * (end - first)} | properties.extra_words(first, end)
        entries += files.add_nodes("KozimaExtraWord", columns)
    for first, end in _spans(0, len(network.dictionary.forms), _ENTRIES_AT_ONCE):
        columns = {"revision": [revision] * (end - first)} | properties.forms(first, end)
        files.add_nodes("KozimaForm", columns)
    for first, end in _spans(0, len(entries), _ENTRIES_AT_ONCE):
        starts, columns = properties.senses(first, end)
        meanings = np.array(entries[first:end])[owners_of(starts)].tolist()
        files.add_relationships("MEANS", files.add_nodes("KozimaSense", columns), meanings)


def _completions(files: CsvFiles, revision: str) -> Iterator[Statement]:
    """The statements that set what the files leave out, which is mostly empty lists of labels."""
    for name, lacking in files.left_out.items():
        for first, end in _spans(0, len(lacking), _SET_AT_ONCE):
            nodes_of: dict[object, list[int]] = defaultdict(list)
            for node, value in lacking[first:end]:
                nodes_of[value if isinstance(value, str) else tuple(value)].append(node)
            groups = [[{name: value}, nodes] for value, nodes in nodes_of.items()]
            yield Statement(query_text("import.complete"), {"revision": revision, "groups": groups})


def _spans(first: int, end: int, size: int) -> Iterator[tuple[int, int]]:
    return pairwise([*range(first, end, size), end])
