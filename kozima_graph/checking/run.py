"""`check`: read some glossaries over a general dictionary, and gather all that is found."""

import os
from collections.abc import Iterable, Sequence
from itertools import chain, islice

from kozima_graph.checking.circles import circular_definitions, circular_hierarchies
from kozima_graph.checking.duplicates import ambiguous_names, duplicates
from kozima_graph.checking.findings import Report
from kozima_graph.checking.general import General
from kozima_graph.checking.glossary import Glossary
from kozima_graph.checking.kernel import kernel_and_order
from kozima_graph.checking.missing import missing_definitions, missing_terms
from kozima_graph.checking.undefined import undefined_words
from kozima_graph.collector import collector_paused
from kozima_graph.engine.core import Engine
from kozima_graph.errors import InputError, warn
from kozima_graph.files import Source, read_lines
from kozima_graph.language.text.language_clues import likelier_language
from kozima_graph.language.text.tokens import written_words
from kozima_graph.loader.formats.request import Request
from kozima_graph.loader.sources.finding import found_dictionary
from kozima_graph.loader.sources.local import local_snapshot
from kozima_graph.loader.sources.own import checked_language, dictionary_names
from kozima_graph.loader.sources.term_lists import concepts_of
from kozima_graph.model.settings import DEFAULT_SETTINGS
from kozima_graph.model.statements import Statement
from kozima_graph.names import DEFAULT_NETWORK
from kozima_graph.storage.home import Home

_SAMPLED = 2000  # definitions, from which the language is told


def check(
    dictionary: Source | Sequence[Source],
    *,
    network: str | None = None,
    language: str | None = None,
    accepted: Source | Iterable[str] = (),
    encoding: str | None = None,
    home: Home = None,
    progress: bool = False,
) -> Report:
    """The circular, duplicate and missing definitions of a glossary, and its undefined words.

    Several files are checked as one glossary. `network` names the general dictionary, whose words
    count as known; for English it is `wordnet`. `accepted` is the `key` of each finding to leave
    out, or the path of a file with one on each line.
    """
    names, keys = dictionary_names(dictionary), _keys(accepted)
    with collector_paused():
        statements, stated = _read(names, Request(checked_language(language), encoding))
        language = checked_language(language or stated)
        glossary = Glossary(statements, _general(statements, language, network, home, progress))
        every = chain(
            *(circular_definitions(glossary), circular_hierarchies(glossary)),
            *(duplicates(glossary), ambiguous_names(glossary), undefined_words(glossary, keys)),
            *(missing_definitions(glossary), missing_terms(glossary)),
        )
        files = {path: at for at, path in enumerate(dict.fromkeys(s.path for s in statements))}
        found = sorted(every, key=lambda one: (files[one.path], one.line))
        report = Report(one for one in found if one.key not in keys)
        report.kernel, report.order = kernel_and_order(glossary)
    report.terms, report.accepted = len(report.order), len(found) - len(report)
    return report


def _keys(accepted: Source | Iterable[str]) -> set[str]:
    is_path = isinstance(accepted, str | os.PathLike)
    lines = read_lines(accepted) if is_path else chain(*map(str.splitlines, accepted))  # type: ignore[arg-type]
    return {" ".join(line.split()) for line in lines}


def _read(names: Sequence[Source], request: Request) -> tuple[list[Statement], str | None]:
    """Every statement with the path of its file, and the language that the first file states."""
    statements, languages = list[Statement](), []
    for name in names:
        own: list[Statement] = []
        glosseme = found_dictionary(name, request._replace(statements=own), DEFAULT_SETTINGS)
        languages.append(glosseme.language)
        own = own or [
            Statement(one.label, 0, one.definition, synonyms=one.synonyms)
            for one in concepts_of(glosseme)
        ]
        statements += (one._replace(path=one.path or os.fspath(name)) for one in own)
    return statements, next(filter(None, languages), None)


def _general(
    statements: list[Statement],
    language: str | None,
    network: str | None,
    home: Home,
    progress: bool,
) -> General:
    if not (language or network):
        sample = islice(filter(None, (one.definition for one in statements)), _SAMPLED)
        language = likelier_language([written_words(text.lower()) for text in sample]) or "en"
    if network is None and language != "en":
        warn(
            f"There is no general dictionary for the language {language!r}, so a list of its "
            "words stands in. Build one and give it as --network, or give another --language."
        )
        return General(language or "", None)
    engine = Engine(local_snapshot(network or DEFAULT_NETWORK, home=home, progress=progress))
    own = engine.network.dictionary.language
    if language not in (None, own):
        raise InputError(
            f"The glossary is in {language!r}, and the network {network!r} in {own!r}. Give a "
            "network of the glossary's language, or leave it out."
        )
    return General(own, engine)
