"""Run the kernel over many patterns, a block on each core.

A block has a row for each node and a column for each pattern, so one pass over the links serves
every pattern.
"""

import os
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

import numpy as np
from numpy.typing import DTypeLike

from kozima_graph.engine.kernel.sparse import Array, Matrix

_Item = TypeVar("_Item")
_Result = TypeVar("_Result")

ROW_BYTES = 128  # 16 patterns of σ, or 32 of `overlap`
CACHE_LINE_BYTES = 64
LINKS_AHEAD = 16
"""The kernel prefetches a row of a block this many links before it needs the row."""
# The reference code walks about this many links, over all its steps, while the kernel loads.
_LINKS_WHILE_LOADING = 25_000_000
_OVERHEAD_IN_LINKS = 20_000
_FEWEST_FOR_A_BLOCK = 3

CsrArrays = tuple[Array, Array, Array]
"""A sparse matrix as starts, columns and values."""

Step = Callable[[int, Array, Array, Array], None]
"""One step of spreading. Given T, the stimulated nodes and the block at T, it fills the block at
T + 1, apart from the stimulus e."""


def kernel_pays(patterns: int, links: int, overhead: int = _OVERHEAD_IN_LINKS) -> bool:
    """Whether the compiled kernel is faster than the reference code. Both give the same result."""
    if "kozima_graph.engine.kernel.compiled" in sys.modules:
        return patterns >= _FEWEST_FOR_A_BLOCK
    work = patterns * (links + overhead)
    return patterns >= _FEWEST_FOR_A_BLOCK and work >= _LINKS_WHILE_LOADING


def kernel_rows(matrix: Matrix) -> CsrArrays:
    """A matrix in the types that the kernel is compiled for."""
    rows = (
        matrix.indptr.astype(np.int64),
        matrix.indices.astype(np.int32, copy=False).view(),
        matrix.data.view(),
    )
    for array in rows:
        array.flags.writeable = False
    return rows


def link_rows(matrix: Matrix) -> CsrArrays:
    """The arrays of `kernel_rows`, with the columns padded so that a step can prefetch ahead."""
    starts, columns, values = kernel_rows(matrix)
    return starts, np.pad(columns, (0, LINKS_AHEAD)), values


def new_block(nodes: int, precision: DTypeLike = np.float32) -> Array:
    """A block of zeros, aligned so that a row touches as few cache lines as it can."""
    room = np.zeros(nodes * ROW_BYTES + CACHE_LINE_BYTES, np.uint8)
    skip = -room.ctypes.data % CACHE_LINE_BYTES
    return room[skip : skip + nodes * ROW_BYTES].reshape(nodes, ROW_BYTES).view(precision)


def spread_blocks(
    stimuli: Matrix, step: Step, steps: int, most: float, read: Callable[[int, Array], _Result]
) -> Iterator[_Result]:
    """Spread each row of `stimuli`, and yield `read(first row, block)` for each block in turn.

    No activity is above `most`. A block has the precision of `stimuli`, and is used again after
    `read`. The last one has zeros in its spare columns.
    """
    (count, nodes), width = stimuli.shape, ROW_BYTES // stimuli.dtype.itemsize
    own = threading.local()

    def spread(first: int) -> _Result:
        starts = stimuli.indptr[first : first + width + 1]
        external, seeds = (part[starts[0] : starts[-1]] for part in (stimuli.data, stimuli.indices))
        given = seeds, np.repeat(np.arange(len(starts) - 1), np.diff(starts))
        if not hasattr(own, "blocks"):  # in one piece, numpy asks for huge pages for them
            own.blocks = np.split(new_block(2 * nodes, stimuli.dtype), 2)
        before, after = own.blocks
        after.fill(0)
        for time in range(steps):
            if time:
                step(time, seeds, before, after)
            after[given] = np.minimum(after[given] + external, most)
            before, after = after, before
        return read(first, before)

    return on_all_cores(spread, range(0, count, width))


def on_all_cores(work: Callable[[_Item], _Result], items: Iterable[_Item]) -> Iterator[_Result]:
    """`map` with threads, in order, and never far ahead of whoever takes the results."""
    from concurrent.futures import Future, ThreadPoolExecutor

    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    with ThreadPoolExecutor(cores) as pool:
        running: deque[Future[_Result]] = deque()
        for item in items:
            running.append(pool.submit(work, item))
            if len(running) > 2 * (cores or 1):
                yield running.popleft().result()
        while running:
            yield running.popleft().result()
