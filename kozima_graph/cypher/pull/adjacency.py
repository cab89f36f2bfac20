"""Read a network back from Neo4j, as it stands there."""

from collections.abc import Iterable, Mapping
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from itertools import chain, count, repeat
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from kozima_graph.cypher.client import NO_LIMIT, Client
from kozima_graph.cypher.pull.entries import (
    UNIT_FIELDS,
    Entries,
    Units,
    checked_units,
    read_extra_words,
    read_forms,
    read_nodes,
)
from kozima_graph.cypher.pull.mentions import references_of
from kozima_graph.cypher.pull.senses import read_senses, words_of
from kozima_graph.cypher.pull.values import NonsenseError, numbers, origins, places, texts
from kozima_graph.cypher.records import NetworkRecord, network_record
from kozima_graph.errors import DatabaseError
from kozima_graph.model.glosseme import Source
from kozima_graph.model.network import (
    Dictionary,
    Floats,
    Integers,
    Meanings,
    Network,
    Strings,
    starts_of,
)
from kozima_graph.progress import progress_bar

# While the server collects one page, the client unpacks another.
READERS = 3
NODES_AT_ONCE = 400
_ATTEMPTS = 5


class _Referants(NamedTuple):
    """The units and links of a run of nodes."""

    units: Units
    unit_thickness: Floats
    unit_ranks: Floats
    mentions: list[Any]
    """The lists of each unit's mentions."""
    link_counts: Integers
    targets: NDArray[np.int32]
    thickness: Floats
    refere_thickness: Floats
    in_head: NDArray[np.bool_]
    origins: NDArray[np.uint8]
    phrases: list[str]


def pull_network(client: Client, name: str, *, progress: bool = False) -> tuple[Network, str]:
    """The network and its revision. If a load replaces it meanwhile, it is read again."""
    record = network_record(client, name)
    for _ in range(_ATTEMPTS):
        before = record
        try:
            network = _read(client, before, progress)
        except DatabaseError:  # half of a deleted revision looks like nonsense
            if (record := network_record(client, name)) == before:
                raise
        else:
            if (record := network_record(client, name)) == before:
                return network, record.revision
    raise DatabaseError(
        f"The network {name!r} was replaced {_ATTEMPTS} times while it was being read. "
        "Pull it when the loads have ended."
    )


def _read(client: Client, record: NetworkRecord, progress: bool) -> Network:
    with ThreadPoolExecutor(READERS) as pool:
        extra_words = pool.submit(read_extra_words, client, record)
        forms = pool.submit(read_forms, client, record.revision)
        nodes = read_nodes(client, record)
        names, ids = nodes.names, nodes.ids
        node_of = {id: node for node, id in enumerate(ids)}

        def read_page(first: int) -> _Referants:
            page = slice(first, first + NODES_AT_ONCE)
            return _referants(client, ids[page], names[page], node_of)

        pages = []
        with progress_bar(progress, "Pulling from Neo4j", len(ids), "nodes", delay=0.5) as advance:
            for page in pool.map(read_page, range(0, len(ids), NODES_AT_ONCE)):
                pages.append(page)
                advance(len(page.units.counts))
        extras, extra_units, extra_mentions = extra_words.result()
        senses = read_senses(client, ids + extras.ids, pool) if record.by_meaning else None
    units = [*(page.units for page in pages), extra_units]
    named = [name for some in units for name in some.sources]
    sources = {source.name: source for source in record.sources}
    sources |= {name: Source(name) for name in dict.fromkeys(named) if name not in sources}
    place_of = {name: place for place, name in enumerate(sources)}
    dictionary = Dictionary(
        language=record.language,
        headwords=_strings((nodes.headwords, extras.headwords)),
        keys=_strings((nodes.keys, extras.keys)),
        word_classes=_strings((nodes.word_classes, extras.word_classes)),
        unit_starts=starts_of(np.concatenate([some.counts for some in units])),
        unit_parts=_strings(some.parts for some in units),
        unit_definitions=_strings(some.definitions for some in units),
        unit_uses=np.concatenate([some.uses for some in units]),
        unit_sources=np.array([place_of[name] for name in named], np.int32),
        unit_senses=_strings(some.senses for some in units),
        unit_labels=_strings(some.labels for some in units),
        unit_origins=_strings(some.origins for some in units),
        unit_weights=np.concatenate([some.weights for some in units]),
        forms=Strings.of(forms.result()),
        sources=tuple(sources.values()),
        function_words=Strings.of(record.function_words),
        rules=record.rules,
    )
    network = Network(
        dictionary=dictionary,
        significance=np.concatenate((nodes.significance, extras.significance)),
        names=Strings.of(names),
        unit_thickness=np.concatenate([page.unit_thickness for page in pages]),
        link_starts=starts_of(np.concatenate([page.link_counts for page in pages])),
        link_targets=np.concatenate([page.targets for page in pages]),
        link_thickness=np.concatenate([page.thickness for page in pages]),
        link_refere_thickness=np.concatenate([page.refere_thickness for page in pages]),
        link_in_head=np.concatenate([page.in_head for page in pages]),
        link_origins=np.concatenate([page.origins for page in pages]),
        link_phrases=_strings(page.phrases for page in pages),
    )
    if senses is None:
        return network
    extra_names = _extra_names(names, extras)
    mentions = [*(own for page in pages for own in page.mentions), *extra_mentions]
    meanings = Meanings(
        words_of(network, record, senses, np.concatenate([page.unit_ranks for page in pages])),
        references_of(network, names + extra_names, mentions),
        Strings.of(extra_names),
    )
    return replace(network, meanings=meanings)


def _extra_names(of_nodes: list[str], extras: Entries) -> list[str]:
    """The names of the extra words. One that was added without a name gets the first free one."""

    def owner(at: int) -> str:
        return f"the extra word {extras.headwords[at]!r}"

    def free_name(at: int) -> str:
        names = (f"{extras.keys[at].replace(' ', '_')}_{number}" for number in count(1))
        taken.add(name := next(name for name in names if name not in taken))
        return name

    taken = {*of_nodes, *(name for name in extras.names if isinstance(name, str))}
    names, met = texts(extras.names, "name", owner, free_name), set(of_nodes)
    for at, name in enumerate(names):
        if name in met:
            raise NonsenseError(owner(at), f"has the name {name!r}, which another meaning has too")
        met.add(name)
    return names


def _referants(
    client: Client, ids: list[str], names: list[str], node_of: Mapping[str, int]
) -> _Referants:
    (page,) = client.read("export.units", ids=ids, timeout=NO_LIMIT)
    if not sum(page["links"]) == page["links_with_target"] == len(page["link_unit"]):
        for stray in client.read("export.stray_links", ids=ids):
            fault = "refers to several nodes" if stray["targets"] else "refers to nothing"
            raise NonsenseError(f"a link of the node {stray['name']!r}", fault)

    def link_owner(link: int) -> str:
        return f"a link of the node {names[page['word'][page['link_unit'][link]]]!r}"

    targets = np.fromiter(map(node_of.get, page["link_target"], repeat(-1)), np.int32)
    for wrong in np.flatnonzero(targets < 0).tolist():
        raise NonsenseError(link_owner(wrong), "refers to a node outside its network")
    parts = texts(page["link_part"], "part", link_owner)
    for part in set(parts) - {"head", "det"}:
        raise NonsenseError(link_owner(parts.index(part)), "has a part other than head or det")
    phrases = texts(page["link_phrase"], "phrase", link_owner)

    # Neo4j keeps no order among relationships.
    words = np.array(page["word"], np.int64)
    units = np.lexsort((places(page["rank"]), words))
    link_units = np.argsort(units)[np.array(page["link_unit"], np.int64)]
    links = np.lexsort((places(page["link_rank"]), link_units))

    def unit_owner(unit: int) -> str:
        return f"a unit of the node {names[words[units[unit]]]!r}"

    def of_units(field: str) -> list[Any]:
        return [page[field][unit] for unit in units.tolist()]

    counts = np.bincount(words, minlength=len(ids))
    return _Referants(
        checked_units(counts, unit_owner, {field: of_units(field) for field in UNIT_FIELDS}),
        numbers(of_units("thickness"), "thickness", unit_owner),
        places(of_units("rank")),
        of_units("mentions"),
        np.bincount(link_units, minlength=len(units)),
        targets[links],
        numbers(page["link_thickness"], "thickness", link_owner)[links],
        numbers(page["link_refere_thickness"], "refere_thickness", link_owner)[links],
        np.fromiter(map("head".__eq__, parts), bool)[links],
        origins(page["link_origin"], link_owner)[links],
        list(map(phrases.__getitem__, links.tolist())),
    )


def _strings(runs: Iterable[list[str]]) -> Strings:
    return Strings.of(chain.from_iterable(runs))
