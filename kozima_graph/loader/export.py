"""A network back into a dictionary file."""

import io
import os

from kozima_graph.collector import collector_paused
from kozima_graph.files.atomic import file_or_stdout
from kozima_graph.loader.formats.sexpression import write_glosseme
from kozima_graph.model.network import Network


def export_glosseme(network: Network, path: str | os.PathLike[str]) -> None:
    with file_or_stdout(path) as file, collector_paused():
        text = io.TextIOWrapper(file, encoding="utf-8", newline="\n")
        try:
            write_glosseme(network.glosseme(), text)
        finally:
            text.detach()
