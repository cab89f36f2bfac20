"""The dictionaries that `build` can download. `data/catalogue.tsv` lists them."""

import os
from functools import cache
from pathlib import Path
from typing import NamedTuple

from kozima_graph.model.rows import Table, result_row
from kozima_graph.storage.home import cache_folder


@result_row
class ListedDictionary(NamedTuple):
    name: str
    language: str
    licence: str
    url: str
    """At its publisher."""
    downloaded: bool


class Publication(NamedTuple):
    name: str
    language: str
    licence: str
    credit: str
    url: str
    sha256: str
    """The checksum that a download must have. It is empty where none is pinned."""

    @property
    def multilingual(self) -> bool:
        """An edition of Wiktionary defines the words of other languages too."""
        return self.name.startswith("wiktionary-")

    @property
    def path(self) -> Path:
        """The file's path in the cache. It has a folder, as Wiktionary's editions share a name."""
        file = f"{self.name}.jsonl.gz" if self.multilingual else self.url.rpartition("/")[2]
        return cache_folder() / "dictionaries" / file

    @property
    def downloaded(self) -> bool:
        return os.path.isfile(self.path)  # noqa: PTH113 (Path raises in a forbidden folder)

    @property
    def address(self) -> str:
        """The URL from which the file is fetched. A mirror names the files as the cache does."""
        mirror = os.environ.get("KOZIMA_GRAPH_MIRROR", "").strip()
        return f"{mirror.rstrip('/')}/{self.path.name}" if mirror else self.url


@cache
def catalogue() -> dict[str, Publication]:
    table = Path(__file__).parents[2] / "data" / "catalogue.tsv"
    _header, *lines = table.read_text("utf-8").splitlines()
    rows = (line.removesuffix("-").split("\t") for line in lines)
    return {row[0]: Publication(*row) for row in rows}


def dictionaries() -> list[ListedDictionary]:
    """What `build` downloads when it is given the name. Listing them needs no network."""
    return Table(
        ListedDictionary(one.name, one.language, one.licence, one.url, one.downloaded)
        for one in catalogue().values()
    )
