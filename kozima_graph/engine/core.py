"""The parts of the engine for one network. Each computes what it needs at its first use."""

from typing import Literal, cast, get_args

import numpy as np

from kozima_graph.engine.align.alignment import Alignment
from kozima_graph.engine.align.traits import TraitReader
from kozima_graph.engine.overlap.cosine import Overlap, TermLists
from kozima_graph.engine.overlap.diffusion import Diffusion
from kozima_graph.engine.overlap.headwords import Headwords
from kozima_graph.engine.overlap.vectors import Vectors
from kozima_graph.engine.reading import Reader
from kozima_graph.engine.sigma.similarity import Sigma
from kozima_graph.engine.sigma.spool import Spool
from kozima_graph.engine.sigma.spreading import Spreading
from kozima_graph.engine.tables import Tables
from kozima_graph.errors import InputError
from kozima_graph.model.network import Floats, Integers, Network
from kozima_graph.model.settings import DEFAULT_SETTINGS, Settings
from kozima_graph.storage.snapshot import Snapshot

Measure = Literal["sigma", "overlap", "align"]


def checked(measure: str) -> Measure:
    if isinstance(measure, str) and measure in get_args(Measure):
        return cast(Measure, str(measure))
    raise InputError(f"There is no measure {measure!r}. Use sigma, overlap or align.")


class Engine:
    """The reader and the measures for one network.

    Given a snapshot, the engine stores its computed tables beside it. Given a bare network, it
    keeps them in memory.
    """

    def __init__(
        self,
        source: Snapshot | Network,
        settings: Settings = DEFAULT_SETTINGS,
        progress: bool = False,
    ) -> None:
        snapshot = source if isinstance(source, Snapshot) else None
        network = source.network if isinstance(source, Snapshot) else source
        self.network, self.settings, self.progress = network, settings, progress
        self.snapshot = snapshot
        self.reader = Reader(network, settings.reading)
        self.spreading = Spreading(network, settings.sigma, Tables(snapshot, settings, "sigma"))
        self.sigma = Sigma(
            self.reader, self.spreading, Tables(snapshot, settings, "sigma", "reading")
        )
        self.tables = tables = Tables(snapshot, settings, "overlap", "reading")
        self.diffusion = Diffusion(network, settings.overlap, tables)
        self.vectors = Vectors(self.reader, self.diffusion, tables, progress)
        self.overlap = Overlap(self.reader, self.vectors, tables)
        self.headwords = Headwords(self.reader, self.vectors, tables)
        traits = TraitReader(self.reader, tables)
        self.align = Alignment(traits, self.overlap.weight, settings.align)
        groups = "sigma", "overlap", "align", "reading", "percentiles"
        self.chance = Tables(snapshot, settings, *groups)

    def unclipped(
        self,
        measure: Measure,
        texts: TermLists,
        firsts: Integers,
        seconds: Integers,
        spool: Spool | None = None,
    ) -> Floats:
        """The score from texts[firsts[i]] to texts[seconds[i]]; σ is before ψ, for ranking."""
        if not len(firsts):
            return np.zeros(0)
        if measure == "sigma":
            return self.sigma.sums(texts, firsts, seconds, spool)
        return (self.align if measure == "align" else self.overlap).scores(texts, firsts, seconds)

    def from_first(self, measure: Measure, texts: TermLists) -> Floats:
        """The unclipped score from the first text to each of the others."""
        others = np.arange(1, len(texts))
        return self.unclipped(measure, texts, np.zeros_like(others), others)
