"""Batches stream, keep their order, and come out the same from a Dask cluster."""

import json
import random
import socket
import subprocess
import sys
from contextlib import ExitStack
from importlib import import_module
from itertools import count, cycle, islice, product

import pytest
from distributed import Client

from kozima_graph import ClusterError, InputError, KozimaWarning, Paradigme, Settings
from kozima_graph.batch.chunks import CHUNK_ROWS
from tests.fixtures.commands import command, environment, run_process
from tests.fixtures.dictionaries import built
from tests.fixtures.neo4j_networks import wait_until

WORDS = ["bread", "flour", "the oven", "star", "night sky", "zzz", "moons", "", "soup zzz"]
MEASURES = pytest.mark.parametrize("measure", ["sigma", "overlap"])


def pairs(length):
    chance = random.Random(0)
    return [(chance.choice(WORDS), chance.choice(WORDS)) for _ in range(length)]


@MEASURES
def test_several_chunks_give_the_rows_of_single_pairs(small, measure):
    many = pairs(2 * CHUNK_ROWS + 5)
    alone = {pair: next(small.similarities([pair], measure)) for pair in set(many)}
    assert list(small.similarities(many, measure)) == [alone[pair] for pair in many]
    assert alone["star", "night sky"].score == small.similarity("star", "night sky", measure)


def test_two_units_that_differ_by_less_than_32_bits_can_tell(tmp_path):
    """h is 2/3 and 1/3, and the second unit of `bank` is the more plausible by a hair."""
    text = "(x n (zzz) :significance 0.25) (y n (zzz) :significance 0.353553394)"
    built(tmp_path, f"{text} (bank n (x) (y) :significance 1)")
    paradigme = Paradigme.open(
        "mine", home=tmp_path, settings=Settings().changed({"sigma.steps": 2})
    )
    e = 0.353553394**2 / (0.25 + 0.353553394)  # of y: twice that of x, and two parts in 10⁸ more
    import_module("kozima_graph.engine.kernel.steps")
    rows = paradigme.similarities([("x y", "bank"), ("x", "bank"), ("y", "bank")])
    assert next(rows).score == paradigme.similarity("x y", "bank") == pytest.approx(e / 2)


@MEASURES
def test_a_score_depends_on_the_pair_alone(wordnet, bundled_home, measure):
    texts = ["doctoral", "Boyle", "aardwolf", "axes", "I have a hammer.", "Zorblat drinks red wine"]
    texts += ["wine, hammer and red drinks from Qwxz or Zorblat"]  # the same words in another order
    every = list(product(texts, repeat=2))
    code = (
        "import json, sys; from kozima_graph import Paradigme;"
        "p = Paradigme.open(home=sys.argv[1]);"
        "print([p.similarity(*pair, sys.argv[2]) for pair in json.load(sys.stdin)])"
    )
    line = [sys.executable, "-W", "ignore", "-c", code, bundled_home, measure]
    alone = subprocess.check_output(line, input=json.dumps(every), text=True)
    import_module("kozima_graph.engine.kernel.steps")
    assert [row.score for row in wordnet.similarities(every, measure)] == json.loads(alone)


def test_an_endless_input_is_read_only_as_far_as_needed(small):
    taken = count()
    endless = (pair for pair, _ in zip(cycle(pairs(9)), taken))
    assert len(list(islice(small.similarities(endless), 3))) == 3
    assert next(taken) <= CHUNK_ROWS


def test_the_rows_before_a_malformed_one_come_out(small):
    rows = small.similarities([("bread", "flour"), ("sky",)])
    assert next(rows).b == "flour"
    with pytest.raises(InputError, match="Pair 2"):
        next(rows)


def test_coherence_of_many_texts(small):
    rows = list(small.coherences({"first": "bread moon", "empty": "", "last": "star zzz"}))
    assert [(row.document, row.note) for row in rows] == [
        ("first", ""),
        ("empty", "no words"),
        ("last", "skipped: zzz"),
    ]
    expected = [small.coherence("bread moon"), None, small.coherence("star")]
    assert [row.score for row in rows] == pytest.approx(expected, abs=1e-6)


def free_address():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return f"tcp://127.0.0.1:{probe.getsockname()[1]}"


@pytest.fixture(scope="module")
def cluster(tmp_path_factory):
    """The address of a real scheduler, and its processes: the scheduler, then two workers.

    The last test that uses it kills them.
    """
    address, processes, tmp_path = free_address(), [], tmp_path_factory.mktemp("dask")
    quiet = ["--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    worker = ["worker", address, "--no-nanny", "--nthreads", "1", "--host", "127.0.0.1"]
    with ExitStack() as stack:
        log = stack.enter_context((tmp_path / "dask.log").open("w"))
        for arguments in (["scheduler", "--host", address], worker, worker):
            line = [sys.executable, "-m", "dask", *arguments, *quiet]
            processes.append(stack.enter_context(subprocess.Popen(line, cwd=tmp_path, stderr=log)))
            stack.callback(processes[-1].kill)
        with Client(address, timeout=120) as client:
            client.wait_for_workers(2, timeout=120)
        yield address, processes


def copies(address):
    """How many networks the scheduler holds, and then each worker."""
    with Client(address) as client:
        offered = client.run_on_scheduler(lambda dask_scheduler: [*dask_scheduler.worker_plugins])
        held = client.run(lambda dask_worker: [*dask_worker.plugins])
    return [sum("kozima" in name for name in names) for names in (offered, *held.values())]


def test_a_cluster_finds_the_same_matches(small, cluster):
    index, queries = small.index(["hot bread", "night sky"]), ["bread", "the sky", "qqq"] * 200
    assert index.match(queries, scheduler=cluster[0]) == index.match(queries)


def test_a_job_that_is_killed_leaves_no_network_behind(small_home, cluster):
    address, _ = cluster
    line = command("sim", "--pairs", "-", "--network", "small", "--scheduler", address)
    with subprocess.Popen(line, env=environment(small_home), stdin=subprocess.PIPE) as job:
        wait_until(lambda: copies(address) == [1, 1, 1])
        job.kill()
    wait_until(lambda: copies(address) == [0, 0, 0])


def test_a_cluster_gives_the_same_rows_although_a_worker_is_killed(small, small_home, cluster):
    address, (scheduler, victim, _) = cluster
    many = pairs(60_000)
    rows = small.similarities(many, "overlap", scheduler=address)
    first = list(islice(rows, 20_000))
    assert copies(address) == [1, 1, 1]  # however many chunks there are
    victim.kill()
    assert [*first, *rows] == list(small.similarities(many, "overlap"))
    wait_until(lambda: copies(address) == [0, 0])

    arguments = ["coherence", "--file", "-", "--lines", "--network", "small", "--format", "json"]
    done = run_process(small_home, *arguments, "--scheduler", address, stdin="bread flour\nzzz\n")
    scores = [json.loads(line)["score"] for line in done.stdout.splitlines()]
    assert scores == [small.coherence("bread flour"), None]

    rows = small.similarities(many, scheduler=address)
    next(rows)
    scheduler.kill()
    with pytest.raises(ClusterError, match="Check that the scheduler is up"):
        list(rows)


@pytest.mark.slow
def test_no_scheduler_is_one_line(small_home, set_constants):
    set_constants({"kozima_graph.batch.cluster.CONNECT_SECONDS": 1})
    arguments = ["sim", "--pairs", "-", "--network", "small", "--scheduler", free_address()]
    done = run_process(small_home, *arguments, stdin="bread,flour\n")
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (1, "", 1)
    assert "No Dask scheduler answers" in done.stderr


def test_rows_may_be_mappings_or_a_file(small, tmp_path):
    (tmp_path / "pairs.csv").write_text("bread,flour\n")
    for source in ([{"a": "bread", "b": "flour"}], tmp_path / "pairs.csv"):
        assert [row[:2] for row in small.similarities(source)] == [("bread", "flour")]
    with pytest.raises(InputError, match="list of rows"):
        small.similarities(None)


def test_a_picture_in_a_folder_fails_only_its_own_row(small, tmp_path):
    (tmp_path / "a.png").write_bytes(bytes(range(256)))
    (tmp_path / "b.txt").write_text("bread")
    with pytest.warns(KozimaWarning, match=r"a\.png"):
        assert [row.score is None for row in small.coherences(tmp_path)] == [True, False]
