"""Read a folder of WordNet database files (data.*, *.exc, and index.sense or index.*)."""

import re
from collections import Counter
from collections.abc import Callable, Container, Iterator
from functools import partial
from pathlib import Path
from sys import intern
from typing import TypeVar

from kozima_graph.errors import InputError, StorageError
from kozima_graph.files.decoding import decoded, lines_of, with_long_lines_cut
from kozima_graph.files.odd_records import OddRecordError, OddRecords, checked_text
from kozima_graph.files.streams import open_input
from kozima_graph.loader.formats.wordnets.closed_classes import with_function_words
from kozima_graph.loader.formats.wordnets.synsets import IGNORED, Membership, Synset, entries_of
from kozima_graph.model.glosseme import (
    ADJECTIVE,
    ADVERB,
    NOUN,
    VERB,
    Form,
    Glosseme,
    Source,
    record,
)
from kozima_graph.model.settings import BuildingSettings
from kozima_graph.progress import progress_bar

WORDNET = Source(
    "wordnet",
    licence="WordNet 3.0 licence",
    credit="WordNet 3.0, Copyright 2006 by Princeton University",
)

_T = TypeVar("_T")

_FILES = {"noun": NOUN, "verb": VERB, "adj": ADJECTIVE, "adv": ADVERB}
_POINTER_CLASS = {"n": NOUN, "v": VERB, "a": ADJECTIVE, "s": ADJECTIVE, "r": ADVERB}
_SENSE_KEY_CLASS = {"1": NOUN, "2": VERB, "3": ADJECTIVE, "4": ADVERB, "5": ADJECTIVE}
_RELATIONS = {
    "!": "antonym", "@": "hypernym", "@i": "instance_hypernym", "~": "hyponym",
    "~i": "instance_hyponym", "#m": "holo_member", "#s": "holo_substance", "#p": "holo_part",
    "%m": "mero_member", "%s": "mero_substance", "%p": "mero_part", "=": "attribute",
    "+": "derivation", ";c": "domain_topic", "-c": "has_domain_topic", ";r": "domain_region",
    "-r": "has_domain_region", ";u": "exemplifies", "-u": "is_exemplified_by", "*": "entails",
    ">": "causes", "^": "also", "$": "similar", "&": "similar", "<": "participle",
    "\\": "pertainym",
}  # fmt: skip
_MALFORMED = (
    "not a WordNet record; a field is missing or malformed. Correct the line, or copy the "
    "database again."
)
_BETWEEN_REPORTS = 1000  # synsets
_EXAMPLE = re.compile(r'"([^"]*)"')
_FIRST_EXAMPLE = re.compile(r'(?:^|[;:,]\s*(?:e\.g\.,?\s*)?)"')

# From one lemma of a synset: (its position, relation, target synset).
_LemmaPointer = tuple[int, str, str]


def wordnet_folder() -> Path:
    folder = Path(__file__).parents[3] / "data" / "wordnet-3.0"
    if not folder.is_dir():
        raise StorageError(
            "The bundled dictionary is missing; it is added when the package is built. "
            "Install the package with `pip install .` instead of running it from a bare checkout."
        )
    return folder


def read_wordnet(
    folder: Path,
    settings: BuildingSettings,
    *,
    definitions_only: bool = False,
    source: str = "",
    progress: bool = False,
) -> Glosseme:
    """The Glossème of a WordNet database, whose units name `source`. The files may be gzipped."""
    synsets: dict[str, Synset] = {}
    members: dict[str, tuple[str, tuple[str, ...], tuple[_LemmaPointer, ...]]] = {}
    parse = partial(synset_of, without=IGNORED)
    with progress_bar(progress, "Reading WordNet", unit="synsets") as advance:
        for name in _FILES:
            for identifier, synset, from_lemmas in _records(folder, f"data.{name}", parse):
                synsets[identifier] = synset
                members[identifier] = identifier, synset.lemmas, tuple(from_lemmas)
                if not len(synsets) % _BETWEEN_REPORTS:
                    advance(_BETWEEN_REPORTS)
        advance(len(synsets) % _BETWEEN_REPORTS)
    if not synsets:
        raise InputError(
            f"{folder} holds no WordNet database (data.noun, data.verb, ...). "
            "Name the folder that has those files, or a dictionary file."
        )
    senses = []
    for lemma, word_class, rank, offset, uses, key in _senses(folder):
        if found := members.get(word_class + offset):
            name, lemmas, pointers = found
            relations = _lemma_relations(lemma, lemmas, pointers) if pointers else ()
            for spelt in lemmas:
                if spelt.lower() == lemma:  # Paris
                    lemma = spelt
                    break
            senses.append(record(Membership, (lemma, word_class, name, uses, relations, key, rank)))
    if not senses:
        raise InputError(f"{folder} has no index.sense or index.noun. Copy the whole database.")
    del members
    entries = entries_of(
        senses, synsets, settings, definitions_only=definitions_only, source=source
    )
    forms = read_exceptions(folder)
    entries = with_function_words(entries, forms, settings.function_word_uses, source)
    return Glosseme(entries, forms, "en", by_meaning=not definitions_only)


def read_exceptions(folder: Path) -> tuple[Form, ...]:
    """The irregular forms."""
    return tuple(
        Form(form.replace("_", " "), root.replace("_", " "), word_class)
        for name, word_class in _FILES.items()
        for form, *roots in _records(folder, f"{name}.exc", str.split)
        for root in roots
    )


def read_counts(folder: Path) -> dict[str, int]:
    """The uses of each sense that has any, by its key."""
    return {key: uses for *_, uses, key in _counted(folder)}


def read_synset_counts(folder: Path) -> Counter[str]:
    counts: Counter[str] = Counter()
    for _, word_class, _, offset, uses, _ in _counted(folder):
        counts[word_class + offset] += uses
    return counts


def synset_lines(folder: Path) -> dict[str, str]:
    """Each record by its id, in the order in which the interlingual index numbers them."""
    return {
        _FILES[name] + line[:8]: line
        for name in ("adj", "adv", "verb", "noun")
        for line in _records(folder, f"data.{name}", str)
    }


def _counted(folder: Path) -> Iterator[tuple[str, str, int, str, int, str]]:
    lines = _records(folder, "index.sense", str)
    return (_sense(line) for line in lines if not line.endswith(" 0"))


def _find(folder: Path, name: str) -> Path | None:
    return next((path for path in (folder / name, folder / f"{name}.gz") if path.is_file()), None)


def _records(folder: Path, name: str, parse: Callable[[str], _T]) -> Iterator[_T]:
    if not (path := _find(folder, name)):
        return
    odd = OddRecords(str(path))
    with open_input(path) as opened:
        pieces = with_long_lines_cut(decoded(opened, None, strict=False))
        for number, line in enumerate(lines_of(opened.name, pieces), 1):
            if line and line[0] != " " and not line.isspace():  # the licence is indented
                try:
                    yield parse(checked_text(line))
                    odd.kept += 1
                except OddRecordError as error:
                    odd.leave_out(number, str(error))
                except (ValueError, IndexError, KeyError):
                    odd.leave_out(number, _MALFORMED)
    odd.report()


def synset_of(line: str, without: Container[str] = ()) -> tuple[str, Synset, list[_LemmaPointer]]:
    """A record's id, its synset, and the pointers from single lemmas, without some relations."""
    numbers, _, gloss = line.partition("|")
    fields = numbers.split()
    end = 4 + 2 * int(fields[3], 16)
    lemmas, relations, from_lemmas = fields[4:end:2], [], []
    if "_" in numbers or "(" in numbers:
        lemmas = [word.partition("(")[0].replace("_", " ") for word in lemmas]
    for at in range(end + 1, end + 1 + 4 * int(fields[end]), 4):
        if (relation := _RELATIONS.get(fields[at], "other")) in without:
            continue
        target = intern(_POINTER_CLASS[fields[at + 2]] + fields[at + 1])
        if (positions := fields[at + 3]) == "0000":
            relations.append((relation, target))
        else:
            from_lemmas.append((int(positions[:2], 16) - 1, relation, target))
    gloss, examples = gloss.strip(), []
    if '"' in gloss and (found := _FIRST_EXAMPLE.search(gloss)):
        gloss, examples = gloss[: found.start()], _EXAMPLE.findall(gloss, found.start())
    synset = record(
        Synset, (tuple(lemmas), gloss.rstrip("; "), tuple(examples), tuple(relations), ())
    )
    # Offsets are identifiers here: with CRLF line ends they are not positions in the file.
    return intern(_POINTER_CLASS[fields[2]] + fields[0]), synset, from_lemmas


def _senses(folder: Path) -> list[tuple[str, str, int, str, int, str]]:
    """(lemma, word class, number, offset, uses, key), each lemma's senses in WordNet's order."""
    if _find(folder, "index.sense"):
        return sorted(_records(folder, "index.sense", _sense))
    return [
        (lemma, word_class, 0, offset, 0, "")
        for name, word_class in _FILES.items()
        for lemma, offsets in _records(folder, f"index.{name}", _index_entry)
        for offset in offsets
    ]


def _sense(line: str) -> tuple[str, str, int, str, int, str]:
    key, offset, number, uses = line.split()
    lemma, _, rest = key.partition("%")
    return lemma.replace("_", " "), _SENSE_KEY_CLASS[rest[0]], int(number), offset, int(uses), key


def _index_entry(line: str) -> tuple[str, list[str]]:
    fields = line.split()
    return fields[0].replace("_", " "), fields[-int(fields[2]) :]


def _lemma_relations(
    lemma: str, lemmas: tuple[str, ...], pointers: tuple[_LemmaPointer, ...]
) -> tuple[tuple[str, str], ...]:
    return tuple(
        [
            (relation, target)
            for source, relation, target in pointers
            if source < len(lemmas) and lemmas[source].lower() == lemma
        ]
    )
