"""A real Neo4j on this machine, with its Browser, for those who have no Docker."""

from kozima_graph.server.local import LocalServer
from kozima_graph.server.status import ServerStatus

__all__ = ["LocalServer", "ServerStatus"]
