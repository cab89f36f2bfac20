"""`Paradigme`: one network, and everything that can be asked of it."""

import os
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import chain
from typing import Any, Self, TypeAlias, TypeVar

from kozima_graph.batch import jobs, matrices
from kozima_graph.batch.episodes import Recalled
from kozima_graph.batch.evaluation import Evaluation
from kozima_graph.batch.fluency import FluencySummary, FluencyWord, fluency_rows, summaries
from kozima_graph.batch.index import Index
from kozima_graph.batch.jobs import Pairs, Ratings, ScoredText, Texts
from kozima_graph.batch.pairs import ScoredPair
from kozima_graph.engine.caveats import clipped
from kozima_graph.engine.core import Engine, checked
from kozima_graph.engine.explain.explanations import explain
from kozima_graph.engine.explain.values import Explanation
from kozima_graph.engine.kernel.sparse import Matrix
from kozima_graph.engine.lists.matrix import feature_names
from kozima_graph.engine.overlap.headwords import ScoredWord
from kozima_graph.engine.percentiles import percentile
from kozima_graph.engine.ranking import checked_count
from kozima_graph.engine.reading import Reading, without_markup
from kozima_graph.engine.senses.context import read_in
from kozima_graph.engine.senses.disambiguation import Sense, Tagged, senses_of
from kozima_graph.engine.senses.entries import DefinedSense, all_senses, senses_of_word
from kozima_graph.engine.sigma.pattern import Pattern, activate
from kozima_graph.engine.texts import cohesion
from kozima_graph.engine.texts.cohesion import WINDOW, CohesionProfile, SentenceCohesion
from kozima_graph.engine.texts.segments import Segment, segments_of
from kozima_graph.engine.texts.unpunctuated import Sentences, sentences_of
from kozima_graph.engine.words.find import best_described
from kozima_graph.engine.words.neighbours import nearest
from kozima_graph.engine.words.offensive import Offensive, offensive_in
from kozima_graph.engine.words.word2vec import word2vec_lines
from kozima_graph.errors import InputError, warn
from kozima_graph.language.lookup.terms import Term
from kozima_graph.loader.sources.description import Description, described
from kozima_graph.lookup import open_snapshot
from kozima_graph.model.glosseme import Source
from kozima_graph.model.network import Floats
from kozima_graph.model.prose import Prose
from kozima_graph.model.rows import Table, annotated, context_of
from kozima_graph.model.settings import DEFAULT_SETTINGS, Settings, checked_settings
from kozima_graph.names import DEFAULT_NETWORK
from kozima_graph.storage.home import Home
from kozima_graph.storage.snapshot import REOPENED, Snapshot

Context: TypeAlias = str | tuple[str | None, str | None] | None
_Placed = TypeVar("_Placed", Sense, SentenceCohesion)


class Paradigme:
    """A network, with the scores and searches that it gives. Open one with `Paradigme.open`.

    Threads may share one, and it pickles as a reference to its file. It holds no connection.

    A text with no word of the dictionary raises an InputError. A KozimaWarning names any
    unknown words, and any that were guessed at. HTML, subtitles and RTF are read
    for their words, and offsets point into what was given.
    """

    def __init__(
        self, snapshot: Snapshot, *, progress: bool = False, settings: Settings | None = None
    ) -> None:
        if not isinstance(snapshot, Snapshot):
            raise InputError("A network is opened with Paradigme.open(name).")
        self.name = snapshot.name
        self._snapshot = snapshot
        self._engine = Engine(snapshot, checked_settings(settings), progress)

    @classmethod
    def open(
        cls,
        network: str = DEFAULT_NETWORK,
        *,
        embedded: bool = False,
        uri: str | None = None,
        username: str | None = None,
        password: str | None = None,
        database: str | None = None,
        home: Home = None,
        progress: bool = False,
        settings: Settings | None = None,
    ) -> Self:
        """The network in Neo4j if one is named or running, else the one on this machine."""
        login = {"uri": uri, "username": username, "password": password, "database": database}
        snapshot = open_snapshot(
            network, login, embedded, home, progress, checked_settings(settings)
        )
        return cls(snapshot, progress=progress, settings=settings)

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickled, (type(self), self._snapshot, self._engine.settings)

    def __repr__(self) -> str:
        return f"<Paradigme {self.name!r}: {self._engine.network.node_count} nodes>"

    def __contains__(self, word: object) -> bool:
        """Whether the dictionary knows the word, or every word of a phrase."""
        reading = self._engine.reader.read(word) if isinstance(word, str) else None
        return bool(reading and reading.terms and not reading.unknown)

    @property
    def sources(self) -> tuple[Source, ...]:
        """The dictionaries that the network is made of, with the credits that they require."""
        return tuple(one for one in self._engine.network.dictionary.sources if one.name)

    def similarity(
        self, a: str, b: str, measure: str = "sigma", *, context: Context = None
    ) -> float:
        """σ from a to b, their `overlap`, or how well they `align`.

        Each is a word, an extra word or a text. `context` is a text that suggests the senses of
        both, or a pair of texts, one for each.
        """
        kind, texts = checked(measure), self._read(a, b, measure=measure, context=context)
        return clipped(self._engine.from_first(kind, texts)).item()

    def percentile(
        self,
        a: str,
        b: str,
        measure: str = "sigma",
        *,
        context: Context = None,
        score: float | None = None,
    ) -> float:
        """The share of random pairs of everyday words, or of like texts, that score lower.

        Give their `score` if you have it, and it is not computed again.
        """
        score = self.similarity(a, b, measure, context=context) if score is None else score
        first, second = (self._engine.reader.usable(text, None, measure).terms for text in (a, b))
        return percentile(self._engine, first, second, checked(measure), score)

    def similarities(
        self,
        pairs: Pairs,
        measure: str = "sigma",
        *,
        scheduler: str | None = None,
    ) -> Iterator[ScoredPair]:
        """A row for each pair, in order, as they are needed. A bad pair fails only its own row.

        A pair may be followed by its two contexts.
        """
        return jobs.similarities(self._engine, pairs, checked(measure), scheduler)

    def evaluate(self, rated_pairs: Ratings, measure: str = "overlap") -> Evaluation:
        """Correlate the scores with the ratings in rows of (a, b, rating)."""
        return jobs.evaluate(self._engine, rated_pairs, checked(measure))

    def activate(
        self,
        text: str,
        steps: int = DEFAULT_SETTINGS.sigma.steps,
        *,
        quiet: bool = False,
        context: Context = None,
    ) -> Pattern:
        """The activated pattern P(text), with each step on the way.

        With `quiet`, no word raises a warning. The pattern's `skipped` and `guessed` name them.
        """
        reading = self._engine.reader.usable(text)
        if not quiet:
            self._engine.reader.caveats(reading).warn()
        ((terms, _),) = self._in_context([text], [reading], context)
        given = (context[0] if isinstance(context, tuple | list) else context) or context_of(text)
        return activate(self._engine.sigma, text, reading._replace(terms=terms), steps, given)

    def most_similar(
        self,
        text: str,
        topn: int = 10,
        measure: str = "overlap",
        *,
        everyday: bool = False,
        context: Context = None,
    ) -> list[ScoredWord]:
        """The closest headwords, without the query's own forms.

        With `everyday`, those that most people know, one form of each, with no slur or obscenity.
        """
        (query,) = self._read(text, measure=measure, context=context)
        return Table(nearest(self._engine, query, checked(measure), checked_count(topn), everyday))

    def find(self, description: str, topn: int = 10) -> list[ScoredWord]:
        """The headwords that a description fits best."""
        return Table(best_described(self._engine, self._read(description)[0], checked_count(topn)))

    def explain(
        self, a: str, b: str, measure: str = "sigma", topn: int = 5, *, context: Context = None
    ) -> Explanation:
        """How related a and b are, and the chains of definitions that say why.

        Print the result, or show it in a notebook. It has no chains if no real link was found.
        """
        readings = self._readings(a, b, measure=measure)
        (first, of_a), (second, of_b) = self._in_context([a, b], readings, context)
        found = explain(self._engine, first, second, checked(measure), checked_count(topn))
        return annotated(found, senses=(tuple(of_a), tuple(of_b)))

    def entries(self, word: str | None = None) -> list[DefinedSense]:
        """A word's senses, with their ids, definitions and sources; with no word, every sense.

        Any method takes a row's `id`, such as `saw.n.02`, in place of a word.
        """
        reader = self._engine.reader
        return Table(all_senses(reader) if word is None else senses_of_word(reader, word))

    def offensive(self) -> Offensive:
        """The dictionary's slurs and obscenities: their `words`, `nodes` and `definitions`."""
        return offensive_in(self._engine)

    def senses(self, text: str | Tagged) -> list[Sense]:
        """The most plausible definition of each known content word.

        In place of a text, give lemmas with their word classes: [("bank", "n"), ("the", None)].
        """
        if not isinstance(text, str):
            return Table(senses_of(self._engine, text))
        prose = _prose(text)
        return _in_source(prose, senses_of(self._engine, prose))

    def coherence(self, text: str) -> float:
        """The coherence c(X) of a text, which is σ(X, X). It grows with the text, up to 1."""
        return self.similarity(text, text)

    def cohesion(self, text: str) -> float | None:
        """The average `overlap` of two content words in nearby sentences of a text.

        It does not grow with the text, so it can rank texts of any lengths. It is None if the
        text has fewer than two content words.
        """
        return cohesion.text_cohesion(
            self._engine, self._sentences(_prose(text), False, "overlap").terms
        )

    def coherences(
        self, texts: Texts, *, encoding: str | None = None, scheduler: str | None = None
    ) -> Iterator[ScoredText]:
        """The coherence of each text, in order. Give `texts` like the episodes of `recall`."""
        return jobs.coherences(self._engine, jobs.labelled(texts, encoding), scheduler)

    def recall(
        self,
        text: str,
        episodes: Texts,
        topn: int = 10,
        measure: str = "overlap",
        *,
        encoding: str | None = None,
        keep: bool = False,
    ) -> list[Recalled]:
        """The episodes most like a text. For several queries, make an `index` of them first.

        `episodes` are texts, a mapping of names to texts, or the path of a file or folder. `keep`
        is that of `index`.
        """
        kind, count = checked(measure), checked_count(topn)
        index = Index(self._engine, episodes, encoding, keep=keep, for_one_query=True)
        return index.recall(text, count, kind)

    def index(self, targets: Texts, *, encoding: str | None = None, keep: bool = False) -> Index:
        """Read a collection once, to `match` terms against it or to `recall` its texts.

        `targets` are texts, a mapping of ids to texts, a table with ids, labels, synonyms and
        definitions, or the path of such a table, of a folder of texts or of a dictionary. With
        `keep`, what was read from a path is stored, and serves again while its files are unchanged.
        """
        return Index(self._engine, targets, encoding, keep=keep)

    def matrix(
        self,
        texts: Texts,
        others: Texts | None = None,
        measure: str = "overlap",
        *,
        within: bool = False,
    ) -> Floats:
        """The score from each text (a row) to each of `others`, or of the same texts (a column).

        A text with no word of the dictionary has NaN. With `within`, all the texts are one
        another's context: they choose each word's sense, and what they all share is set aside.
        Those scores run from −1 to 1, and depend on the whole list.
        """
        return matrices.matrix(self._engine, texts, others, checked(measure), within)

    def vectors(self, texts: Texts) -> Matrix:
        """A sparse row for each text, such that the product of two rows is their `overlap`.

        The columns are the same for any texts, and `feature_names` names them.
        """
        return matrices.vectors(self._engine, texts)

    def feature_names(self) -> list[str]:
        """The name of each column of `vectors`: a meaning, such as `saw_2`, or unknown words."""
        return feature_names(self._engine)

    def fluency(
        self, lists: Any, *, category: str | None = None, encoding: str | None = None
    ) -> list[FluencyWord]:
        """A row for each word of some verbal fluency lists, with its switch, cluster and reason.

        `lists` is a mapping of persons to their words, a list of such lists, or a table or its path
        with a person and a word in each row. `category` chooses among a table's categories; if
        there are none, it names that of all the lists.
        """
        return Table(fluency_rows(self._engine, lists, category, encoding))

    def fluency_summary(
        self, lists: Any, *, category: str | None = None, encoding: str | None = None
    ) -> list[FluencySummary]:
        """The usual figures for each list that `fluency` scores."""
        return Table(summaries(self.fluency(lists, category=category, encoding=encoding)))

    def describe(self) -> Description:
        """A sentence for a paper's Methods section that says what was run, and its fields."""
        return described(self._snapshot, self._engine.settings)

    def cohesion_profile(self, text: str, window: int = WINDOW) -> CohesionProfile:
        """The coherence c(X) of a Hanning-weighted window around each word of a text."""
        return cohesion.cohesion_profile(
            self._engine, _prose(text), checked_count(window, "window")
        )

    def sentence_cohesion(
        self, text: str, measure: str = "overlap", *, lines: bool = False
    ) -> list[SentenceCohesion]:
        """The score from each sentence to the next. With `lines`, each line is a sentence."""
        prose = _prose(text)
        spans, sentences, _ = self._sentences(prose, lines, measure)
        rows = cohesion.sentence_cohesion(self._engine, spans, sentences, checked(measure))
        return _in_source(prose, rows)

    def segment(
        self, text: str, segments: int | None = None, *, lines: bool = False
    ) -> list[Segment]:
        """Cut a text where its topic changes, into `segments` parts if that is given."""
        count = None if segments is None else checked_count(segments, "segments")
        prose = _prose(text)
        sentences = self._sentences(prose, lines, "overlap", count or 1)
        return Table(segments_of(self._engine, prose, sentences, count))

    def export_glosseme(self, path: str | os.PathLike[str]) -> None:
        """Write the dictionary as Glossème text.

        The text holds no links. It builds to the same scores, unless the network was edited in
        Neo4j or linked by an earlier release.
        """
        from kozima_graph.loader.export import export_glosseme

        export_glosseme(self._engine.network, path)

    def export_word2vec(
        self, path: str | os.PathLike[str], *, dimensions: int = 300, binary: bool = False
    ) -> None:
        """Write each headword's `overlap` vector, reduced to `dimensions`, commonest first."""
        from kozima_graph.files.atomic import file_or_stdout

        with file_or_stdout(path) as file:
            file.writelines(word2vec_lines(self._engine, dimensions, binary))

    def _sentences(self, prose: Prose, lines: bool, measure: str, fewest: int = 1) -> Sentences:
        reader = self._engine.reader
        found = sentences_of(reader, prose, lines, fewest)
        reader.caveats(reader.usable(prose, chain(*found.terms), measure), measure=measure).warn()
        return found

    def _read(self, *texts: str, measure: str = "", context: Context = None) -> list[list[Term]]:
        readings = self._readings(*texts, measure=measure)
        return [terms for terms, _ in self._in_context(texts, readings, context)]

    def _readings(self, *texts: str, measure: str) -> list[Reading]:
        readings = [self._engine.reader.usable(text, None, measure) for text in texts]
        self._engine.reader.caveats(*readings, measure=measure).warn()
        return readings

    def _in_context(
        self, texts: Sequence[str], readings: Sequence[Reading], context: Context
    ) -> list[tuple[list[Term], list[Sense]]]:
        each = [context] * len(texts) if isinstance(context, str | None) else context
        if not (
            isinstance(each, tuple | list)
            and len(each) == len(texts)
            and all(isinstance(one, str | None) for one in each)
        ):
            pair = ", or a pair of texts" * (len(texts) > 1)
            raise InputError(f"Give the context as a text{pair}, not {context!r:.40}.")
        found = []
        for text, reading, given in zip(texts, readings, each, strict=True):
            own = given or context_of(text)
            terms, senses = (
                read_in(self._engine, reading.terms, own) if own else (reading.terms, [])
            )
            if own and not senses:
                warn(f"The context was not used for {text[:40]!r}: it needs other known words.")
            if senses and all(sense.start < 0 for sense in senses):
                warn(f"The context does not have {text[:40]!r}, so all its words served as clues.")
            if senses:
                self._engine.reader.lesser_caveats(own).warn(" in the context")
            found.append((terms, senses))
        return found


def _prose(text: str) -> Prose:
    plain = without_markup(text)
    return plain if isinstance(plain, Prose) else Prose(plain)


def _in_source(prose: Prose, rows: Iterable[_Placed]) -> list[_Placed]:
    spanned = ((row, prose.source_span(row.start, row.end)) for row in rows)
    return Table(row._replace(start=start, end=end) for row, (start, end) in spanned)


@lru_cache(REOPENED)
def _unpickled(kind: type[Paradigme], snapshot: Snapshot, settings: Settings) -> Paradigme:
    """Open a pickled Paradigme. A pool sends one with each task, so a worker keeps it open."""
    return kind(snapshot, settings=settings)
