"""Asks the page's slow questions once when the server starts, so that a user's first is quick."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from itertools import pairwise, product
from threading import Event, Thread

from kozima_graph import Database, KozimaError, Paradigme
from kozima_graph.dashboard.answers import Answers
from kozima_graph.dashboard.caveats import caveats

_CLOSING_SECONDS = 5.0  # for the question in progress; an index may take far longer
_WORDS = 40  # enough that the engine scores their pairs with its compiled loops


class Warming(Thread):
    """A first comparison opens the network, builds any index that this machine lacks, scores the
    random pairs behind the percentiles, and has Neo4j plan each query. This thread makes one.

    It gives up at the first error, which the page reports when it meets the same.
    """

    def __init__(self, database: Database, answers: Answers, network: str) -> None:
        super().__init__(name="dashboard warming", daemon=True)
        self._questions, self._unwanted = _rehearsal(database, answers, network), Event()

    def run(self) -> None:
        with suppress(KozimaError):
            for question in self._questions:
                if self._unwanted.is_set():
                    return
                question()

    def stop(self) -> None:
        self._unwanted.set()
        self.join(_CLOSING_SECONDS)


def _rehearsal(
    database: Database, answers: Answers, network: str
) -> Iterator[Callable[[], object]]:
    yield partial(answers.offensive, network)
    # A node's name is a word of any network, whatever its language.
    rows = database.query("dashboard.node_choices", network=network, input="", size=2)
    if not rows:
        return
    first, second = rows[0]["value"], rows[-1]["value"]
    yield partial(answers.look, network, first, other_text=second)
    yield partial(answers.node, network, first)
    yield partial(answers.saved, network)
    yield partial(answers.compare, network, first, second)
    paradigme = answers.paradigme(network)
    words = [row.word for row in paradigme.activate(first, quiet=True).top(_WORDS)]
    phrases = [f"{one}, {other}" for one, other in pairwise(words)]
    for measure in ("overlap", "sigma"):
        yield partial(_score_all, paradigme, phrases, measure)
    if phrases:
        yield partial(answers.compare, network, phrases[0], words[-1])


def _score_all(paradigme: Paradigme, phrases: list[str], measure: str) -> None:
    """Load the compiled loops, which the percentile of a text of a new length will need."""
    with caveats():
        list(paradigme.similarities(product(phrases, repeat=2), measure))
