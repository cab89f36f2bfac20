"""The files of the page: our own, and the two libraries that the wheel carries."""

import gzip
from pathlib import Path

from kozima_graph import MissingExtraError

PAGE = Path(__file__).parent / "page"
LIBRARIES = Path(__file__).parents[1] / "data" / "scripts"

# Named here, as Windows's registry may say that a script is plain text.
MEDIA_TYPES = {
    ".html": "text/html; charset=utf-8",
    ".css": "text/css; charset=utf-8",
    ".js": "text/javascript; charset=utf-8",
    ".svg": "image/svg+xml",
}


def assets() -> dict[str, Path]:
    """Each address that is served, and its file. No other path is ever opened."""
    own = {f"/{path.name}": path for path in PAGE.iterdir() if path.suffix in MEDIA_TYPES}
    libraries = {f"/lib/{name}": _library(name) for name in ("plotly.js", "vis-network.js")}
    return own | libraries | {"/": PAGE / "index.html"}


def served(path: Path) -> tuple[str, bytes]:
    """An asset's media type and content."""
    if path.suffix == ".gz":
        return MEDIA_TYPES[path.with_suffix("").suffix], gzip.decompress(path.read_bytes())
    return MEDIA_TYPES[path.suffix], path.read_bytes()


def _library(name: str) -> Path:
    path = LIBRARIES / f"{name}.gz"
    if not path.is_file():
        raise MissingExtraError(
            f"The dashboard needs {path}, which an install puts there. Install kozima-graph again."
        )
    return path
