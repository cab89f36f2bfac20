"""Make a network from the user's own dictionary."""

import os
import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from itertools import islice
from typing import NamedTuple

from kozima_graph.collector import collector_paused
from kozima_graph.errors import InputError, warn
from kozima_graph.files import Source, read_frequencies, read_words
from kozima_graph.language.languages.english import FUNCTION_FORMS
from kozima_graph.language.languages.function_words import (
    commonest_stop_words,
    stop_words,
)
from kozima_graph.language.lookup.terms import Term
from kozima_graph.language.text.language_clues import frequent_short_words, likelier_language
from kozima_graph.language.text.tokens import is_wordy, written_words
from kozima_graph.loader.export import glosseme_of
from kozima_graph.loader.formats.entries.language_codes import language_code
from kozima_graph.loader.formats.request import Request
from kozima_graph.loader.linking.assembly import Recipe, build_network
from kozima_graph.loader.linking.combination import Part, combined, named
from kozima_graph.loader.linking.significance import Counts, counts_of
from kozima_graph.loader.linking.vocabulary import Listed, MostUsed, Vocabulary
from kozima_graph.loader.sources.bundled import english_forms
from kozima_graph.loader.sources.finding import check_found, found_dictionary, language_of
from kozima_graph.loader.sources.local import local_snapshot
from kozima_graph.loader.sources.recipes import BUNDLED
from kozima_graph.loader.sync.copies import warn_of_pulled_edits
from kozima_graph.model import glosseme as model
from kozima_graph.model.glosseme import UNDEFINED_CLASS, Form, Glosseme
from kozima_graph.model.network import Network
from kozima_graph.model.rows import result_row
from kozima_graph.model.settings import BuildingSettings, Settings, checked_settings
from kozima_graph.storage.home import Home
from kozima_graph.storage.store import Store

_UNRESOLVED_SHOWN = 10
_SAMPLED = 2000  # definitions
_FEWEST_LINKS = 0.5  # for each node
_LEAST_RESOLVED = 0.2
_LANGUAGE = re.compile(r"([a-z]{2,3})([-_][a-z0-9]+)*")


@result_row
class BuildReport(NamedTuple):
    name: str
    entries: int
    """The entries that became nodes."""
    links: int
    extra_words: int
    """The other entries."""
    resolved: float
    """The share of the words in the nodes' definitions that the dictionary has an entry for."""
    unresolved: tuple[str, ...]
    """The commonest content words that it has none for."""


def build(
    dictionary: Source | Sequence[Source],
    name: str,
    *,
    frequencies: Source | Mapping[str, float] | None = None,
    corpus_size: float | None = None,
    language: str | None = None,
    vocabulary: Source | Iterable[str] | None = None,
    size: int | None = None,
    extend: str | None = None,
    encoding: str | None = None,
    columns: Mapping[str, str] | None = None,
    home: Home = None,
    progress: bool = False,
    settings: Settings | None = None,
) -> BuildReport:
    """Build a network and store it under `name`, in place of any earlier one of that name.

    `dictionary` is one or several, each a path, `wordnet` or a name of the catalogue. `vocabulary`
    lists the headwords that become nodes, or `size` says how many; else all do of one dictionary,
    and the most used of a very large one or of several. `extend` names a network to which they are
    added.
    """
    store, settings = Store(home), checked_settings(settings)
    path = store.own(name)
    if name in BUNDLED:
        raise InputError(f"{name!r} is a bundled network. Choose another name.")
    if vocabulary is not None and size is not None:
        raise InputError("Give either a vocabulary or a size, not both.")
    if size is not None and size < 1:
        raise InputError(f"A network cannot have {size} entries. Give a size of 1 or more.")
    several = dictionary_names(dictionary)
    counts = _counts(frequencies, corpus_size)
    nodes = _vocabulary(vocabulary, size, by_corpus=len(several) > 1)
    if nodes is None and len(several) > 1 and extend is None:
        nodes = MostUsed(settings.building.nodes, by_corpus=True, with_small=True)
    with collector_paused():
        request = Request(language, encoding, settings.building, columns or {}, progress)
        parts = _parts(several, request, settings, leads=extend is not None)
        if extend is not None:
            base = local_snapshot(extend, home=home, progress=progress, settings=settings)
            fix = (
                "from Neo4j. After a `load` they are a network of their own, which you can extend."
            )
            warn_of_pulled_edits(Store(home), base, fix)
            parts.insert(0, Part(named(glosseme_of(base.network), model.Source(extend))))
            del base  # its file may be the one to replace, which cannot be done while it is mapped
        nodes = nodes or _of_a_large_dictionary(parts[-1].glosseme, settings.building)
        network, occurrences = build_network(
            _whole(parts, checked_language(language), counts, settings.building),
            Recipe(nodes, counts, with_undefined=True),
            settings,
            progress,
        )
    snapshot = store.save(path, name, lambda: (network, ""))
    network = snapshot.network  # the stored one is mapped, so the built one's memory is freed
    return _report(name, network, occurrences)


def dictionary_names(dictionary: Source | Sequence[Source]) -> Sequence[Source]:
    """One dictionary or several as a list. Each must lead somewhere, and none is read yet."""
    several = [dictionary] if isinstance(dictionary, str | os.PathLike) else dictionary
    if (
        not isinstance(several, Sequence)
        or not several
        or not all(isinstance(one, str | os.PathLike) for one in several)
    ):
        raise InputError(
            f"Give a dictionary's path or name, or a list of them, not {several!r:.40}."
        )
    for one in several:
        check_found(one)
    return several


def _report(name: str, network: Network, occurrences: Counter[Term]) -> BuildReport:
    """The figures of a build. It warns of a network that is of little use."""
    unresolved = Counter[str]()
    for term, times in occurrences.items():
        if not term.entries:
            unresolved[term.text] += times
    fillers = stop_words(network.dictionary.language).union(network.dictionary.function_words)
    wanting = (word for word, _ in unresolved.most_common() if word not in fillers)
    is_linked = float(network.link_count > 0)  # an export states its links, so no word is read
    report = BuildReport(
        name,
        entries=network.node_count,
        links=network.link_count,
        extra_words=sum(map(UNDEFINED_CLASS.__ne__, network.dictionary.word_classes))
        - network.node_count,
        resolved=1 - unresolved.total() / occurrences.total() if occurrences else is_linked,
        unresolved=tuple(islice(filter(is_wordy, wanting), _UNRESOLVED_SHOWN)),
    )
    if network.link_count < _FEWEST_LINKS * network.node_count or report.resolved < _LEAST_RESOLVED:
        cause = f": only {report.resolved:.0%} of the words of its definitions are headwords"
        warn(
            f"This network has hardly a link, so its scores will say little"
            f"{cause * (report.resolved < 0.5)}. Check the language and the columns, or add a "
            "general dictionary, such as wordnet."
        )
    return report


def _vocabulary(
    words: Source | Iterable[str] | None, size: int | None, *, by_corpus: bool
) -> Vocabulary | None:
    """The rule for choosing the nodes that the user has given, if any."""
    if words is not None:
        return Listed(list(read_words(words) if isinstance(words, str | os.PathLike) else words))
    return None if size is None else MostUsed(size, by_corpus)


def _of_a_large_dictionary(added: Glosseme, settings: BuildingSettings) -> Vocabulary | None:
    """The rule for choosing the nodes, if there are too many entries for all to be nodes.

    An exported network states the significance of its entries, and keeps the nodes that it had.
    """
    count = sum(not entry.extra and entry.significance is None for entry in added.entries)
    if count <= settings.large_dictionary:
        return None
    warn(
        f"The dictionary has {count:,} entries, too many for a network that can be searched. The "
        f"{settings.nodes:,} most used become nodes, and the rest are scored through their "
        "definitions; --size gives another number."
    )
    return MostUsed(settings.nodes, by_corpus=True, with_small=True)


def _whole(
    parts: list[Part], language: str | None, counts: Counts | None, settings: BuildingSettings
) -> Glosseme:
    """The parts as one Glossème. The list is emptied, so that their memory can be freed."""
    glosseme = _with_its_language(combined(parts, language), settings)
    parts.clear()
    return glosseme if counts is None else _unweighed(glosseme)


def _parts(
    names: Sequence[Source], request: Request, settings: Settings, *, leads: bool
) -> list[Part]:
    """The language that is asked for overrules what a lone dictionary says of its own."""
    asked, listed = (
        checked_language(request.language),
        sorted({*filter(None, map(language_of, names))}),
    )
    if len(listed) > 1 and not asked:
        raise InputError(
            f"These dictionaries are in {' and '.join(listed)}. A network has one language: "
            "build each on its own, or choose the words to read with --language."
        )
    typed = request.language and re.split("[-_]", request.language.strip().lower())[0]
    request = request._replace(language=typed or next(iter(listed), None))
    read = [found_dictionary(name, request, settings) for name in names]
    overruling = asked if len(names) == 1 else None
    each = [
        Part(one._replace(language=overruling or checked_language(one.language))) for one in read
    ]
    return [Part(combined(each, asked), leads=True)] if leads else each


def checked_language(language: str | None) -> str | None:
    """The code of a language that a user has named: `en` for `en-GB`."""
    if language is None:
        return None
    found = _LANGUAGE.fullmatch(language.strip().lower())
    if not found:
        raise InputError(
            f"{language[:40]!r} is not a language code. Give --language as en, fr, de and so on."
        )
    return language_code(found[1])


def _counts(frequencies: Source | Mapping[str, float] | None, size: float | None) -> Counts | None:
    if frequencies is None:
        if size is not None:
            raise InputError("A corpus size needs word counts. Give --frequencies too.")
        return None
    words = frequencies if isinstance(frequencies, Mapping) else read_frequencies(frequencies)
    return counts_of(words, size)


def _unweighed(glosseme: Glosseme) -> Glosseme:
    """Counts that the user gives overrule the significance that the entries state."""
    entries = tuple(entry._replace(significance=None) for entry in glosseme.entries)
    return glosseme._replace(entries=entries)


def _with_its_language(glosseme: Glosseme, settings: BuildingSettings) -> Glosseme:
    """The Glossème with the irregular forms of English, or another language's function words."""
    language = glosseme.language
    if language != "en" and not glosseme.function_words:
        units = islice((unit for entry in glosseme.entries for unit in entry.units), _SAMPLED)
        definitions = [written_words(unit.definition.lower()) for unit in units]
        if not language and (language := likelier_language(definitions)):
            warn(
                f"The definitions look like {language!r}, but no language is given, so they are "
                f"read as English. Give --language {language}, or en."
            )
        if language:
            words = commonest_stop_words(language, settings.commonest_words)
            words = words or frequent_short_words(definitions)
            glosseme = glosseme._replace(function_words=tuple(words))
    if glosseme.language not in (None, "", "en"):
        return glosseme
    listed = {entry.headword.lower() for entry in glosseme.entries}
    lacking = (Form(*pair) for pair in FUNCTION_FORMS.items() if pair[0] not in listed)
    return glosseme._replace(forms=(*glosseme.forms, *english_forms(), *lacking))
