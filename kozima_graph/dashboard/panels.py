"""Which query of dashboard.cypher fills each panel, and with how many nodes."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from kozima_graph import filled_query

Answer = dict[str, Any]

RANKINGS = ("activity", "relative")

# Nodes and paths, for Browser and NeoDash to draw. The page reads the other columns.
_DRAWING = "drawing"


class Panel(NamedTuple):
    query: str
    fixed: Mapping[str, object]
    """The parameters that no user sets."""

    def answer(
        self,
        run: Callable[..., list[dict[str, Any]]],
        shown: Mapping[str, str],
        **parameters: object,
    ) -> Answer:
        """The rows, and the query for a person to run, which has the values of `shown`."""
        name, values = f"dashboard.{self.query}", {**parameters, **self.fixed}
        rows = run(name, **values)
        for row in rows:
            row.pop(_DRAWING, None)
        return {"rows": rows, "query": filled_query(name, **{**values, **shown})}


# The sizes are what reads well in a window 1,440 px wide. Figures 5 and 7 have 10 nodes too.
OF_PATTERN = {
    "activity": Panel("leading", {"size": 12, "by": "activity"}),
    "relative": Panel("leading", {"size": 12, "by": "relative"}),
    "indirect": Panel("indirect", {"size": 12}),
    "rise": Panel("rise", {"size": 10}),
    "graph": Panel("graph", {"size": 24}),
    "classes": Panel("classes", {}),
}
OF_TWO_PATTERNS = {
    "differences": Panel("differences", {"size": 7}),
    "common": Panel("common", {"size": 14}),
}
OF_NODE = {
    "definitions": Panel("definitions", {}),
    "meanings": Panel("meanings", {}),
    "referant": Panel("referant", {"size": 14}),
    "refere": Panel("refere", {"size": 14}),
}
CHAINS = Panel("chains", {})
HEADWORDS = Panel("headwords", {})
SAVED = Panel("saved", {})
