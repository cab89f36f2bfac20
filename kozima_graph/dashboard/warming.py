"""Asks the page's slow questions once when the server starts, so that a user's first is quick."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from itertools import pairwise, product
from threading import Event, Thread

from kozima_graph import Database, KozimaError, Paradigme
from kozima_graph.dashboard.answers import Answers
from kozima_graph.dashboard.caveats import caveats

_CLOSING_SECONDS = 3.0  # for the question in progress; an index may take far longer
_WORDS = 40  # enough that the engine scores their pairs with its compiled loops
_LOOKS = 3  # Java compiles the code of a query only after it has run a few times

_Questions = Iterator[Callable[[], object]]


class Warming:
    """Two threads: one has Neo4j plan the panels' queries, and the other opens the network, builds
    any index that this machine lacks, and scores the random pairs behind the percentiles.

    Each gives up at its first error, which the page reports when it meets the same.
    """

    def __init__(self, database: Database, answers: Answers, network: str) -> None:
        self._database, self._answers, self._network = database, answers, network
        self._unwanted = Event()
        self._threads = [
            Thread(target=self._ask, args=(questions,), daemon=True)
            for questions in (self._of_graph(), self._of_engine())
        ]
        for thread in self._threads:
            thread.start()

    def stop(self) -> None:
        self._unwanted.set()
        for thread in self._threads:
            thread.join(_CLOSING_SECONDS)

    def _ask(self, questions: _Questions) -> None:
        with suppress(KozimaError):
            for question in questions:
                if self._unwanted.is_set():
                    return
                question()

    def _of_graph(self) -> _Questions:
        answers, network = self._answers, self._network
        yield partial(answers.saved, network)
        for first, second in pairwise(self._nodes(_LOOKS + 1)):
            yield partial(answers.look, network, first, other_text=second)
            yield partial(answers.node, network, first)

    def _of_engine(self) -> _Questions:
        answers, network = self._answers, self._network
        yield partial(answers.offensive, network)
        for first, second in pairwise(self._nodes(2)):
            yield partial(answers.compare, network, first, second)
            paradigme = answers.paradigme(network)
            words = [row.word for row in paradigme.activate(first, quiet=True).top(_WORDS)]
            phrases = [f"{one}, {other}" for one, other in pairwise(words)]
            for measure in ("overlap", "sigma", "align"):
                yield partial(_score_all, paradigme, phrases, measure)
            for phrase in phrases[:1]:
                yield partial(answers.compare, network, phrase, words[-1])
                yield partial(answers.compare, network, phrase, phrases[-1])

    def _nodes(self, count: int) -> list[str]:
        """A node's name serves as a word of any network, whatever its language."""
        rows = self._database.query(
            "dashboard.node_choices", network=self._network, input="", size=count
        )
        return [row["value"] for row in rows]


def _score_all(paradigme: Paradigme, phrases: list[str], measure: str) -> None:
    """Load the compiled loops, which the percentile of a text of a new length will need."""
    with caveats():
        list(paradigme.similarities(product(phrases, repeat=2), measure))
