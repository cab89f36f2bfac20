"""The dashboard's queries as a NeoDash 2.4 file. NeoDash has no engine: it shows saved patterns."""

import json
import os
import re
from collections.abc import Mapping
from typing import Any
from uuid import NAMESPACE_OID, uuid5

from kozima_graph import filled_query
from kozima_graph.dashboard.panels import OF_NODE, OF_PATTERN, OF_TWO_PATTERNS, SAVED, Panel
from kozima_graph.files import file_or_stdout
from kozima_graph.names import DEFAULT_NETWORK, check_name

Json = dict[str, Any]

_COLUMNS = 24  # of NeoDash's grid
_CHOICES = {"size": 20}
_PANELS = {**OF_PATTERN, **OF_TWO_PATTERNS, **OF_NODE, "saved": SAVED}
_UNSET = ("pattern", "other", "node")


def export_neodash(path: str | os.PathLike[str], *, network: str = DEFAULT_NETWORK) -> None:
    """Write the dashboard as a NeoDash 2.4 file. It needs no database and holds no login."""
    text = _text(network)
    with file_or_stdout(path) as file:
        file.write(text.encode())


def _text(network: str) -> str:
    check_name(network)
    parameters = {"neodash_network": network}
    parameters |= {f"neodash_{name}{end}": "" for name in _UNSET for end in ("", "_display")}
    dashboard = {
        "uuid": _identifier(network),
        "title": f"kozima-graph: {network}",
        "version": "2.4",
        "settings": {
            "pagenumber": 0,
            "editable": True,
            "fullscreenEnabled": True,
            "parameters": parameters,
        },
        "pages": _pages(),
        "parameters": {},
        "extensions": {"active": True, "activeReducers": []},
    }
    return json.dumps(dashboard, indent=2) + "\n"


def _pages() -> list[Json]:
    pattern = _selector("Saved pattern", "pattern", "KozimaPattern", "pattern_choices")
    other = _selector("Compared with", "other", "KozimaPattern", "pattern_choices")
    node = _selector("Node, such as wine_1", "node", "KozimaWord", "node_choices")
    captions = {"Word": "name", "KozimaWord": "name", "Unit": "title", "Link": "(no label)"}
    graph = _report("Among the leading nodes", "graph", "graph", captions, actionsRules=[])
    by_node = {"index": "step", "value": "activity", "key": "node"}
    rise = _report(
        "Rise over the steps", "rise", "bar", by_node, legend=True, showOptionalSelections=True
    )
    shares = {"index": "word_class", "value": "of_activity", "key": "(none)"}
    return [
        _page(
            "Pattern",
            (2, [pattern]),
            (5, [_bars("Most active", "activity"), _bars("Reached indirectly", "indirect")]),
            (5, [rise, _report("Word classes", "classes", "pie", shares, legend=True)]),
            (7, [graph]),
        ),
        _page(
            "Two patterns",
            (2, [pattern, other]),
            (7, [_report("Where they differ", "differences"), _report("In common", "common")]),
        ),
        _page(
            "Node",
            (2, [node]),
            (4, [_report("Definitions", "definitions"), _report("Other meanings", "meanings")]),
            (
                5,
                [
                    _bars("Référant", "referant", "thickness"),
                    _bars("Référé", "refere", "thickness"),
                ],
            ),
        ),
        _page("Saved patterns", (7, [_report("Saved patterns", "saved")])),
    ]


def _page(title: str, *rows: tuple[int, list[Json]]) -> Json:
    """A NeoDash page. Each of `rows` is a height, and the reports that share the row's width."""
    reports, y = [], 0
    for height, row in rows:
        width = _COLUMNS // len(row)
        for column, report in enumerate(row):
            place = {"x": column * width, "y": y, "width": width, "height": height}
            reports.append({"id": _identifier(title, report["title"]), **report, **place})
        y += height
    return {"title": title, "reports": reports}


def _report(
    title: str,
    panel: str | Panel,
    kind: str = "table",
    selection: Mapping[str, str] | None = None,
    **settings: object,
) -> Json:
    return {
        "title": title,
        "type": kind,
        "query": _query(_PANELS[panel] if isinstance(panel, str) else panel),
        "selection": selection or {},
        "settings": settings,
    }


def _bars(title: str, panel: str, value: str = "score") -> Json:
    selection = {"index": "node", "value": value, "key": "(none)"}
    return _report(title, panel, "bar", selection, marginBottom=90)


def _selector(title: str, parameter: str, label: str, query: str) -> Json:
    """Aura imports only a selector of a property. NeoDash runs its query, whatever its type."""
    settings = {
        "type": "Node Property",
        "entityType": label,
        "propertyType": "name",
        "propertyTypeDisplay": "name",
        "parameterName": f"neodash_{parameter}",
    }
    return _report(title, Panel(query, _CHOICES), "select", None, **settings)


def _query(panel: Panel) -> str:
    """A panel's Cypher for NeoDash: fixed parameters as literals, the rest as `$neodash_NAME`."""
    text = filled_query(f"dashboard.{panel.query}", **{"by": "activity", **panel.fixed})
    return re.sub(r"\$(?!input\b)(?=\w)", "$neodash_", text)


def _identifier(*names: str) -> str:
    """A UUID that is the same at every export, so two files differ only where the dashboards do."""
    return str(uuid5(NAMESPACE_OID, "/".join(("kozima-graph", *names))))
