"""A file of chosen senses, which spares a build the reading of its dictionary's text.

The file is an xz stream. It holds the fingerprint of the dictionary, and then the
columns of `_Columns`, each in NumPy's .npy format.
"""

import io
import lzma
from pathlib import Path
from typing import NamedTuple

import numpy as np
from xxhash import xxh3_128

from kozima_graph.language.lexicon import Lexicon
from kozima_graph.language.text.numbering import numbered, numbering
from kozima_graph.loader.linking.meanings.grouping import Groups
from kozima_graph.model.network import Integers, References, Strings, starts_of

_SIZE_OF_FINGERPRINT = 16


class _Columns(NamedTuple):
    """References as small numbers, which compress well."""

    letters: Integers
    """The distinct phrases in alphabetical order, in UTF-8, each followed by a NUL."""
    meaning_counts: Integers
    """How many meanings each phrase is found in."""
    meanings: Integers
    """The meanings of one phrase after another, each phrase's commonest first."""
    sizes: Integers
    """How many references each unit has."""
    phrases: Integers
    """The phrase of each reference."""
    choices: Integers
    """The meaning of each reference, as a place among those of its phrase."""
    places: Integers
    """Twice the origin of each reference, plus 1 if it is in the head-part."""


def stored_references(path: Path, lexicon: Lexicon, groups: Groups) -> References | None:
    """The references in a file; None if it is missing, damaged, or made from another dictionary."""
    try:
        with lzma.open(path) as file:
            if file.read(_SIZE_OF_FINGERPRINT) != _fingerprint(lexicon, groups):
                return None
            content = io.BytesIO(file.read())
    except (OSError, EOFError, lzma.LZMAError):
        return None
    columns = (np.load(content, allow_pickle=False).astype(np.int64) for _ in _Columns._fields)
    return _references(_Columns(*columns))


def store_references(path: Path, references: References, lexicon: Lexicon, groups: Groups) -> None:
    """Write the references that were chosen for that dictionary."""
    content = io.BytesIO()
    content.write(_fingerprint(lexicon, groups))
    for column in _columns(references):
        np.save(content, column.astype(np.min_scalar_type(column.max(initial=0))))
    path.write_bytes(lzma.compress(content.getvalue()))


def _fingerprint(lexicon: Lexicon, groups: Groups) -> bytes:
    """A hash of the words, the text and the numbering of the meanings.

    It leaves out computed floats, whose last digits may differ between machines.
    """
    dictionary, words = lexicon.index.dictionary, lexicon.index.words
    key = xxh3_128()
    for strings in (
        *(words.headwords, words.keys, words.word_classes, dictionary.forms),
        *(dictionary.unit_parts, dictionary.unit_origins),
    ):
        key.update(strings.utf8.data)
    for numbers in (
        *(words.sense_starts, words.sense_uses, groups.sense_units, groups.unit_senses),
        *(groups.unit_meanings, groups.stated.starts, groups.stated.targets),
    ):
        key.update(numbers.astype("<i4").data)
    return key.digest()


def _columns(references: References) -> _Columns:
    distinct = sorted(set(references.phrases))
    phrases = numbered(references.phrases, numbering(*distinct))
    pairs, of_references, times = np.unique(
        phrases << 32 | references.targets, return_inverse=True, return_counts=True
    )
    order, meaning_counts = np.lexsort((-times, pairs >> 32)), np.bincount(pairs >> 32)
    return _Columns(
        Strings.of(distinct).utf8.astype(np.int64),
        meaning_counts,
        pairs[order] & 0xFFFFFFFF,
        np.diff(references.starts),
        phrases,
        np.argsort(order)[of_references] - starts_of(meaning_counts)[phrases],
        2 * references.origins.astype(np.int64) + references.in_head,
    )


def _references(columns: _Columns) -> References:
    distinct = columns.letters.astype(np.uint8).tobytes().decode().split("\0")
    firsts = starts_of(columns.meaning_counts)[columns.phrases]
    return References(
        starts_of(columns.sizes),
        columns.meanings[firsts + columns.choices].astype(np.int32),
        Strings.of(map(distinct.__getitem__, columns.phrases.tolist())),
        (columns.places // 2).astype(np.uint8),
        columns.places % 2 == 1,
    )
