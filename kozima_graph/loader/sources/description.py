"""What was run, for the Methods section of a paper."""

from typing import NamedTuple

from kozima_graph.errors import joined
from kozima_graph.loader.sources.recipes import BUNDLED, EDITION
from kozima_graph.loader.sync.revisions import digest
from kozima_graph.model.glosseme import Source
from kozima_graph.model.rows import result_row
from kozima_graph.model.settings import Settings
from kozima_graph.storage.snapshot import Snapshot
from kozima_graph.version import VERSION


@result_row
class Description(NamedTuple):
    """All that decides the scores. `str` gives the sentence."""

    sentence: str
    version: str
    network: str
    edition: int | None
    """The edition of a bundled network as this version builds it; None for any other network."""
    language: str
    nodes: int
    links: int
    sources: tuple[Source, ...]
    checksum: str
    """A hash of the network's content. Any edit to the network changes it."""
    settings: dict[str, float]
    """The settings that are not at their defaults."""

    def __str__(self) -> str:
        return self.sentence


def described(snapshot: Snapshot, settings: Settings) -> Description:
    network, changed = snapshot.network, settings.differences()
    checksum, sources = (
        digest(network),
        tuple(one for one in network.dictionary.sources if one.name),
    )
    edition = (
        EDITION
        if snapshot.name in BUNDLED and snapshot.origin.split()[:1] == [str(EDITION)]
        else None
    )
    facts = (
        f"edition {edition}" if edition else "",
        f"{network.node_count:,} nodes",
        f"{network.link_count:,} links",
        f"checksum {checksum}",
    )
    names = [f"{one.name} ({one.credit})" if one.credit else one.name for one in sources]
    values = [f"{name} = {value}" for name, value in changed.items()]
    sentence = (
        f"Relatedness was computed with kozima-graph {VERSION}, which builds on the method of "
        f"Kozima and Furugori (1993), on the network “{snapshot.name}” "
        f"({', '.join(filter(None, facts))}), "
        + (f"made from {joined(names)}, " if names else "")
        + (f"with the settings {joined(values)}." if values else "with the default settings.")
    )
    sizes = network.dictionary.language, network.node_count, network.link_count
    return Description(
        sentence, VERSION, snapshot.name, edition, *sizes, sources, checksum, changed
    )
