"""From what a user names in `build` to a dictionary."""

import os
import re
from pathlib import Path

from kozima_graph.errors import InputError
from kozima_graph.files import Source as File
from kozima_graph.loader.formats.entries.language_codes import language_code
from kozima_graph.loader.formats.recognition import read_dictionary
from kozima_graph.loader.formats.request import Request
from kozima_graph.loader.formats.wordnets.princeton import WORDNET
from kozima_graph.loader.linking.combination import named
from kozima_graph.loader.sources.bundled import bundled_dictionary
from kozima_graph.loader.sources.catalogue import Publication, catalogue
from kozima_graph.model.glosseme import Glosseme, Source
from kozima_graph.model.settings import Settings

_ENDINGS = re.compile(r"(\.[a-z][a-z0-9]{0,7}){1,3}$", re.IGNORECASE)


def found_dictionary(name: File, request: Request, settings: Settings) -> Glosseme:
    """A path, else the bundled WordNet, else one of the catalogue. Each unit names its source."""
    check_found(name)
    path = os.fspath(name)
    if _is_path(path):
        return named(read_dictionary(path, request), Source(_name_of(path)))
    if path == WORDNET.name:
        return bundled_dictionary(settings, progress=request.progress)
    return _published(catalogue()[path], request)


def check_found(name: File) -> None:
    """Raise if a name leads to no dictionary. Nothing is read or downloaded."""
    path = os.fspath(name)
    if _is_path(path) or path == WORDNET.name or path in catalogue():
        return
    from rapidfuzz import fuzz, process

    names = [WORDNET.name, *catalogue()]
    close = process.extract(path.lower(), names, scorer=fuzz.ratio, score_cutoff=65, limit=3)
    guess = f" Did you mean {' or '.join(found[0] for found in close)}?" if close else ""
    raise InputError(
        f"{path if path and path.isprintable() else repr(path)}: no such file; check the path, or "
        f"give a name that `kozima-graph dictionaries` lists.{guess}"
    )


def language_of(name: File) -> str | None:
    """The language of a dictionary of the catalogue; None for any other dictionary."""
    path = os.fspath(name)
    return None if _is_path(path) or path not in catalogue() else catalogue()[path].language


def _is_path(path: str) -> bool:
    """Whether a name is a path. One that cannot be examined is, so that reading it says why."""
    try:
        Path(path).lstat()
    except FileNotFoundError:
        return path == "-"
    except (OSError, ValueError):
        return path != WORDNET.name and path not in catalogue()
    return bool(path)


def _published(one: Publication, request: Request) -> Glosseme:
    from kozima_graph.loader.sources.download import download

    language = request.language or one.language
    if language_code(language) != one.language and not one.multilingual:
        raise InputError(
            f"{one.name} is in {one.language!r}, not {language!r}. Leave out --language, or choose "
            "another that `kozima-graph dictionaries` lists."
        )
    path = download(one.address, one.path, one.sha256, progress=request.progress)
    # A wordnet may have its own code for its language: `cmn` for `zh`.
    read = read_dictionary(path, request._replace(language=language if one.multilingual else None))
    source = Source(one.name, licence=one.licence, credit=one.credit)
    return named(read._replace(language=language), source)


def _name_of(path: str) -> str:
    """`hp` for data/hp.obo.gz."""
    name = Path(os.path.abspath(path)).name  # noqa: PTH100 (a link keeps its own name)
    return "input" if path == "-" else " ".join((_ENDINGS.sub("", name) or name).split())
