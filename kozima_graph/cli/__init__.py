"""The `kozima-graph` command. Each of its commands parses, calls the library and prints."""

from kozima_graph.cli.app import main

__all__ = ["main"]
