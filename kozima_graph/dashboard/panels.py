"""Which query of dashboard.cypher fills each panel, and with how many nodes."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from kozima_graph import InputError, filled_query

Answer = dict[str, Any]

RANKINGS = ("activity", "relative")

# Nodes and paths, for Browser and NeoDash to draw. The page reads the other columns.
_DRAWING = "drawing"


def whole_number(text: str | None, of: str) -> int | None:
    """A count that the page sent as a text; None if it sent none."""
    try:
        return int(text) if text else None
    except ValueError:
        raise InputError(
            f"Give the count of {of} as a whole number, or none; not {text!r:.40}."
        ) from None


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

    def of_size(self, size: int | None) -> "Panel":
        return self._replace(fixed={**self.fixed, "size": size}) if size else self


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
