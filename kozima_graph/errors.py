"""What can go wrong. Every message is one line that names the cause and the fix."""

import sys
import warnings
from collections.abc import Sequence
from typing import Any

_NAMED = 8  # words in one message
_CONTROLS = dict.fromkeys((*range(32), *range(127, 160), 0x202D, 0x202E), " ")
_LONGEST_SHOWN = 60
_REMEMBERED_WARNINGS = 1000

# The warnings that Python has shown and will not show again. Its own record of them has no end.
_shown: dict[Any, Any] = {}


class KozimaError(Exception):
    """Base of every error that kozima-graph raises on purpose."""


class InputError(KozimaError, ValueError):
    """A text, a file or an argument cannot be used."""


class UnknownWordError(InputError):
    """The dictionary has none of the words of a query."""

    def __init__(self, message: str, words: Sequence[str] = (), suggestions: Sequence[str] = ()):
        super().__init__(message)
        self.words = tuple(words)
        self.suggestions = tuple(suggestions)


class PatternExistsError(InputError):
    """A saved pattern has that name already, and was not to be replaced."""


class NetworkNotFoundError(KozimaError):
    """No network has that name, on this machine or in the database."""


class StorageError(KozimaError):
    """A snapshot or an output file cannot be read or written."""


class DamagedSnapshotError(StorageError):
    """A snapshot is truncated or altered."""


class NewerFormatError(KozimaError):
    """A snapshot, graph or saved pattern was written by a later release."""


class DatabaseError(KozimaError):
    """Neo4j does not answer, refuses us, or holds a graph that makes no sense."""


class ServerError(KozimaError):
    """The local Neo4j cannot be fetched, started or stopped."""


class ClusterError(KozimaError):
    """The Dask scheduler does not answer, has no workers, or fails."""


class MissingExtraError(KozimaError, ImportError):
    """An optional dependency is not installed."""


class KozimaWarning(UserWarning):
    """A result stands, with something that the caller should know: skipped words, say."""


def warn(message: str) -> None:
    """Issue a KozimaWarning, at the line of the caller's own code."""
    frame = sys._getframe()
    while frame.f_back and frame.f_globals.get("__name__", "").startswith(f"{__package__}."):
        frame = frame.f_back
    if len(_shown) > _REMEMBERED_WARNINGS:
        _shown.clear()
    place = frame.f_code.co_filename, frame.f_lineno, frame.f_globals.get("__name__", "<string>")
    warnings.warn_explicit(message, KozimaWarning, *place, registry=_shown)


def listed(words: Sequence[str], most: int = _NAMED) -> str:
    """Some of a user's words, for a message."""
    shown = ", ".join(word[:_LONGEST_SHOWN] for word in words[:most])
    return f"{shown} and {len(words) - most} more" if len(words) > most else shown


def joined(items: Sequence[str]) -> str:
    """One or more items as a phrase, such as `a, b and c`."""
    return " and ".join(filter(None, (", ".join(items[:-1]), items[-1])))


def printable(text: str) -> str:
    """A text with a space for each control character, which a terminal would obey."""
    return text.translate(_CONTROLS)
