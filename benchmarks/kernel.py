"""How many patterns the kernel spreads in a second, and what keeps it from spreading more.

This is the part `patterns` of `benchmarks.speed`. The kernel is timed beside SciPy's sparse
products alone, and beside scikit-network's personalised PageRank.

The last row shows how much a better use of the caches could gain. These figures are of commit
aee70fa, on two cores of an AMD EPYC (Zen 3, with caches of 32 KB, 512 KB and a shared 32 MB). Each
link fetches a row of 128 bytes from a block of 3 MB, which only the third cache holds. With
prefetching, the two cores walk 743 million links a second. With every row in the first cache they
walk 984 million, so no order of the nodes and no tiling can gain more than a third. Orders by
bandwidth, degree or cluster gained nothing measurable, nor did 16-bit indices or other row widths.

`overlap` skips what is still zero in its first steps. σ is slower because a row holds half as many
patterns in 64 bits, and because it must keep each unit's links apart to choose among the units.
"""

from functools import partial

import numpy as np
from scipy.sparse import csr_matrix, eye_array
from sknetwork.ranking import PageRank

from benchmarks.meters import Row, in_turn, seconds
from kozima_graph.engine.core import Engine
from kozima_graph.engine.kernel.blocks import link_rows, new_block, on_all_cores
from kozima_graph.engine.kernel.steps import gather
from kozima_graph.loader.sources.local import local_snapshot
from kozima_graph.model.network import owners_of

BATCH, ALONE = 1024, 10
ROWS_IN_FIRST_CACHE = 128


def rows():
    for name in ("wordnet", "wordnet-core"):
        yield from _patterns(name, local_snapshot(name).network)
    yield _bound(Engine(local_snapshot("wordnet")).diffusion.inflow)


def _patterns(name, network):
    engine, count = Engine(network), network.node_count
    spreading, diffusion = engine.spreading, engine.diffusion
    nodes = np.random.default_rng(0).choice(count, BATCH, replace=False)
    stimuli = eye_array(count, format="csr")[nodes] / 2
    few = stimuli[:ALONE].toarray()
    sources = owners_of(network.link_starts[network.unit_starts])
    graph = csr_matrix((network.link_thickness, (sources, network.link_targets)), (count, count))
    ranker = PageRank(solver="piteration", n_iter=10, tol=0)
    jobs = [
        (BATCH, lambda: list(spreading.by_kernel(stimuli, lambda *_: None))),
        (BATCH, lambda: list(diffusion.by_kernel(nodes))),
        (BATCH, _bare([spreading.referant, spreading.refere], spreading.settings.steps)),
        (BATCH, _bare([diffusion.inflow], diffusion.settings.steps)),
        (ALONE, lambda: [ranker.fit_predict(graph, weights=external) for external in few]),
    ]
    times = in_turn([partial(seconds, job) for _, job in jobs])
    sigma, overlap, *bare, pagerank = [size for size, _ in jobs] / times
    rates = {f"σ patterns on `{name}`": sigma, f"`overlap` patterns on `{name}`": overlap}
    targets = ("≥ 5", "≥ 6") if name == "wordnet" else ("", "")
    for (work, rate), theirs, target in zip(rates.items(), bare, targets, strict=True):
        yield Row(f"{work}, beside SciPy's bare products", rate, theirs, "/s", target)
    for work, rate in rates.items():
        yield Row(f"{work}, beside PageRank on one core", rate, pagerank, "/s", "≥ 20")


def _bare(matrices, steps):
    """The products alone: 32-bit, 32 columns at a time, a thread on each core.

    Like the kernel it needs none for the first step, and it has repeated links merged.
    """
    merged = [matrix.tocoo().tocsr().astype(np.float32) for matrix in matrices]
    block = np.random.default_rng(0).random((merged[0].shape[1], 32), np.float32)

    def products(_):
        for matrix in merged * (steps - 1):
            matrix @ block

    return lambda: list(on_all_cores(products, range(BATCH // 32)))


def _bound(links):
    """One step on every core, beside the same arithmetic on rows that never leave the cache."""
    starts, columns, values = link_rows(links)
    blocks = [(new_block(links.shape[0]), new_block(links.shape[0])) for _ in range(8)]
    for before, _ in blocks:
        before.fill(1)

    def steps(columns, pair):
        for _ in range(20):
            gather((starts, columns, values), *pair)

    def job(columns):
        return seconds(lambda: list(on_all_cores(partial(steps, columns), blocks)))

    times = in_turn([partial(job, one) for one in (columns, columns % ROWS_IN_FIRST_CACHE)])
    rates = 20 * len(blocks) * links.nnz / 1e6 / times
    return Row("Links walked, beside the same with every row in the first cache", *rates, "M/s", "")
