"""Find the dictionary among the files of a folder."""

import os
import re
from collections.abc import Callable, Iterator
from pathlib import Path

from kozima_graph.errors import InputError, listed, warn
from kozima_graph.files.streams import open_input
from kozima_graph.loader.formats.entries.language_codes import language_code

_MOST_FILES = 5000  # each is opened, and a mistyped path may be a whole disk
_LANGUAGE = re.compile(  # of WN-LMF, or of OMW's first line
    r"""<Lexicon\s[^<>]*?\blanguage\s*=\s*["']([\w-]+)|\A#[^\t\n]*\t *([a-z]{2,3})(?:-\w+)? *\t"""
)
_PAPERWORK = re.compile(r"readme|licen[sc]e|copying|citation|change|notice|authors", re.IGNORECASE)
_TABLE = re.compile(r"\.(csv|tsv|tab|txt|xlsx)(\.(gz|bz2|xz))?$", re.IGNORECASE)


def dictionary_in(
    folder: Path,
    language: str | None,
    *,
    is_whole: Callable[[Path], bool],
    is_start: Callable[[str], bool],
) -> Path:
    """The path of the dictionary in a folder.

    That is a folder that `is_whole` accepts, or a file whose start `is_start` accepts; failing
    those, a lone table.
    """
    found: dict[Path, str] = {}
    others = []
    for count, path in enumerate(_walk(folder, is_whole)):
        if count == _MOST_FILES:
            raise InputError(f"{folder} has over {count:,} files; name the dictionary itself")
        if path.is_dir():
            found[path] = ""
        elif is_start(start := _start(path)):
            stated = _LANGUAGE.search(start)
            found[path] = language_code(stated[1] or stated[2]) if stated else ""
        elif not _PAPERWORK.match(path.name):
            others.append(path)
    for path in [path for path in found if path.suffix in (".owl", ".ttl", ".json")]:
        if path.with_suffix(".obo") in found:  # one ontology, released in several formats
            del found[path]
    if not found:
        tables = [path for path in others if _TABLE.search(path.name)]
        found = dict.fromkeys(others if len(others) == 1 else tables, "")
    if not found:
        raise InputError(
            f"{folder} holds no WordNet database (data.noun, data.verb, ...) and no other "
            "dictionary that is read. Name the dictionary's own file or folder."
        )
    return _chosen(folder, found, language and language_code(language))


def _chosen(folder: Path, found: dict[Path, str], language: str | None) -> Path:
    """`found` has the language of each dictionary that states one."""
    languages = sorted(set(found.values()) - {""})
    fitting = [path for path in found if found[path] == language] or [*found]
    if len(fitting) == 1:
        return fitting[0]
    names = listed([path.relative_to(folder).as_posix() for path in fitting])
    if language in languages:
        largest = max(fitting, key=lambda path: path.stat().st_size)
        warn(f"Of {names}, all in {language}, the largest was read: {largest.name}")
        return largest
    if len(languages) > 1 or (language and all(found.values())):
        raise InputError(
            f"{folder} holds {len(found)} dictionaries{f', none in {language!r}' * bool(language)}"
            f"; give --language one of: {', '.join(languages)}"
        )
    raise InputError(
        f"{folder} holds {len(found)} dictionaries ({names}); name the files that you want, "
        "unpacked if they are in an archive"
    )


def _walk(folder: Path, is_whole: Callable[[Path], bool]) -> Iterator[Path]:
    for parent, folders, files in os.walk(folder):
        folders[:] = sorted(name for name in folders if not name.startswith((".", "__MACOSX")))
        if is_whole(Path(parent)):
            folders.clear()
            yield Path(parent)
        else:
            paths = (Path(parent, name) for name in sorted(files) if not name.startswith("."))
            yield from filter(os.path.isfile, paths)


def _start(path: Path) -> str:
    try:
        with open_input(path) as opened:
            is_wide = opened.head.startswith((b"\xff\xfe", b"\xfe\xff"))
            return opened.head.decode("utf-16" if is_wide else "utf-8-sig", "replace")
    except InputError:
        return ""
