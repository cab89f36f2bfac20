"""Batches on a Dask cluster. Each worker gets the network once, then chunks of work."""

import asyncio
import logging
import pickle
import uuid
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from functools import partial
from threading import Lock
from typing import Any, TypeAlias, TypeVar

from kozima_graph.batch.chunks import Pair, chunks
from kozima_graph.batch.pairs import ScoredPair, score_chunk
from kozima_graph.engine.core import Engine, Measure
from kozima_graph.engine.sigma.spool import Spool
from kozima_graph.errors import ClusterError, InputError, KozimaError, MissingExtraError
from kozima_graph.model.network import Network
from kozima_graph.model.settings import Settings

try:
    import distributed
except ImportError as error:
    raise MissingExtraError(
        "A scheduler needs Dask. Install kozima-graph with its extra `dask`."
    ) from error

CONNECT_SECONDS = 5
NO_WORKER_SECONDS = 30
_CHECK_SECONDS = 0.2
_CHUNK_ROWS = 2048  # seconds of work at most, so that little is lost with a worker
_CHUNKS_AHEAD = 3  # for each worker

_Rows = TypeVar("_Rows")
_Result = TypeVar("_Result")
Job: TypeAlias = Callable[[Engine, ExitStack], Callable[[_Rows], _Result]]
"""On a worker, it makes the function that does one chunk. The stack is closed when the job ends."""


class _Resident(distributed.WorkerPlugin):
    """The scheduler hands a plugin to every worker, also to one that joins later."""

    def __init__(self, network: Network, settings: Settings, job: Job[Any, Any]) -> None:
        self._network, self._settings, self._job = network, settings, job

    def setup(self, worker: distributed.Worker) -> None:
        self._stack = ExitStack()
        self._work = self._job(Engine(self._network, self._settings), self._stack)
        self._lock = Lock()  # one chunk at a time, since the kernel takes every core

    def teardown(self, worker: distributed.Worker) -> None:
        self._stack.close()

    def work(self, chunk: "_Chunk") -> object:
        with self._lock:
            return self._work(chunk.rows)


class _Keeper(distributed.SchedulerPlugin):
    """On the scheduler, keeps a job's network on the workers for as long as its client is there.

    The client cannot be left to remove it, since the client may be killed.
    """

    def __init__(self, client: str, name: str, resident: _Resident) -> None:
        self._client, self._name, self._resident = client, name, pickle.dumps(resident)

    async def start(self, scheduler: Any) -> None:
        try:
            answers = await scheduler.register_worker_plugin(
                None, self._resident, self._name, idempotent=False
            )
        finally:
            self._clearing = asyncio.create_task(self._clear(scheduler))
        for answer in answers.values():
            if answer["status"] == "error":
                raise RuntimeError(answer["exception_text"])

    async def _clear(self, scheduler: Any) -> None:
        while self._client in scheduler.clients:
            await asyncio.sleep(_CHECK_SECONDS)
        await scheduler.unregister_worker_plugin(None, self._name)
        with suppress(ValueError):  # it never started
            scheduler.remove_plugin(self._name)


class _Chunk:
    """Rows, wrapped so that Dask does not search their texts for the names of its tasks."""

    def __init__(self, rows: object) -> None:
        self.rows = rows


def score_on_cluster(
    address: str, engine: Engine, pairs: Iterable[Pair], measure: Measure
) -> Iterator[ScoredPair]:
    """The rows that one machine would give, in order."""
    job = partial(_scorer, measure)
    for chunk, results in on_cluster(address, engine, job, chunks(pairs, _CHUNK_ROWS)):
        for (a, b), (score, note) in zip(chunk, results, strict=True):
            yield ScoredPair(str(a), str(b), score, note)


def _scorer(
    measure: Measure, engine: Engine, stack: ExitStack
) -> Callable[[list[Pair]], list[tuple[float | None, str]]]:
    spool = stack.enter_context(closing(Spool(engine.network.node_count)))
    return lambda pairs: [row[2:] for row in score_chunk(engine, pairs, measure, spool)]


def on_cluster(
    address: str, engine: Engine, job: Job[_Rows, _Result], pieces: Iterable[tuple[_Rows, bool]]
) -> Iterator[tuple[_Rows, _Result]]:
    """Each chunk with its result, in order. A lost worker's chunks are done again.

    `pieces` has each chunk, and whether no more input is waiting after it.
    """
    name = f"kozima-graph-{uuid.uuid4().hex}"
    running: deque[tuple[_Rows, Any]] = deque()
    with _connected(address, name, _Resident(engine.network, engine.settings, job)) as client:

        def oldest() -> tuple[_Rows, _Result]:
            chunk, future = running.popleft()
            return chunk, _result(client, future, address)

        broken: InputError | None = None
        try:
            for chunk, is_last in pieces:
                with _explaining(address):
                    future = client.submit(_work, name, _Chunk(chunk), pure=False)
                    workers = len(client.nthreads())
                running.append((chunk, future))
                while len(running) > (0 if is_last else _CHUNKS_AHEAD * workers):
                    yield oldest()
        except InputError as error:
            broken = error  # the rows before it still come out
        while running:
            yield oldest()
        if broken:
            raise broken


def _work(name: str, chunk: _Chunk) -> object:
    resident = distributed.get_worker().plugins[name]
    assert isinstance(resident, _Resident)
    return resident.work(chunk)


def _result(client: Any, future: Any, address: str) -> Any:
    idle = 0
    with _explaining(address):
        while idle < NO_WORKER_SECONDS:
            with suppress(TimeoutError):
                return future.result(timeout=1)
            idle = 0 if client.nthreads() else idle + 1
    raise ClusterError(
        f"The scheduler at {address} has had no worker for {NO_WORKER_SECONDS} s. "
        f"Start one with `dask worker {address}`."
    )


@contextmanager
def _connected(address: str, name: str, resident: _Resident) -> Iterator[Any]:
    logging.getLogger("distributed").setLevel(logging.CRITICAL)  # our own error says it once
    connect: Any = distributed.Client
    try:
        client = connect(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise ClusterError(
            f"No Dask scheduler answers at {address}. Check the address (tcp://HOST:8786), "
            "or start one with `dask scheduler`."
        ) from error
    try:
        with _explaining(address):
            client.register_plugin(_Keeper(client.id, name, resident), name=name)
        yield client
    finally:
        client.close()


@contextmanager
def _explaining(address: str) -> Iterator[None]:
    try:
        yield
    except KozimaError:
        raise
    except Exception as error:  # whatever a worker raises is raised here
        reason = " ".join(f"{type(error).__name__}: {error}".split())[:200]
        raise ClusterError(
            f"The cluster at {address} failed ({reason}). Check that the scheduler is up, and "
            "that it and every worker have this release of kozima-graph."
        ) from error
