"""The classes of what the library returns, under names that stay, for type annotations."""

from kozima_graph.batch.episodes import Recalled
from kozima_graph.batch.evaluation import Evaluation
from kozima_graph.batch.fluency import FluencySummary, FluencyWord
from kozima_graph.batch.index import Index
from kozima_graph.batch.jobs import ScoredText
from kozima_graph.batch.matches import Match
from kozima_graph.batch.pairs import ScoredPair
from kozima_graph.checking.findings import Finding, Report
from kozima_graph.cypher.inspection.library import Preview
from kozima_graph.cypher.inspection.neighbourhood import GraphNode, Neighbourhood, Relationship
from kozima_graph.cypher.inspection.nodes import Link, Node, Subreferant
from kozima_graph.cypher.inspection.patterns import ActiveNode, PatternSummary, SavedPattern
from kozima_graph.engine.explain.values import Chain, Explanation, Mention, SharedNode, WordPair
from kozima_graph.engine.overlap.headwords import ScoredWord
from kozima_graph.engine.senses.disambiguation import Sense
from kozima_graph.engine.senses.entries import DefinedSense
from kozima_graph.engine.sigma.pattern import Activity
from kozima_graph.engine.texts.cohesion import CohesionProfile, SentenceCohesion
from kozima_graph.engine.texts.segments import Segment
from kozima_graph.engine.words.offensive import Offensive
from kozima_graph.loader.sources.catalogue import ListedDictionary
from kozima_graph.loader.sources.description import Description
from kozima_graph.loader.sources.local import NetworkSize
from kozima_graph.loader.sources.own import BuildReport
from kozima_graph.model.glosseme import Source
from kozima_graph.server import ServerStatus
from kozima_graph.storage.snapshot import Snapshot

__all__ = [
    "ActiveNode",
    "Activity",
    "BuildReport",
    "Chain",
    "CohesionProfile",
    "DefinedSense",
    "Description",
    "Evaluation",
    "Explanation",
    "Finding",
    "FluencySummary",
    "FluencyWord",
    "GraphNode",
    "Index",
    "Link",
    "ListedDictionary",
    "Match",
    "Mention",
    "Neighbourhood",
    "NetworkSize",
    "Node",
    "Offensive",
    "PatternSummary",
    "Preview",
    "Recalled",
    "Relationship",
    "Report",
    "SavedPattern",
    "ScoredPair",
    "ScoredText",
    "ScoredWord",
    "Segment",
    "Sense",
    "SentenceCohesion",
    "ServerStatus",
    "SharedNode",
    "Snapshot",
    "Source",
    "Subreferant",
    "WordPair",
]
