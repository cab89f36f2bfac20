"""WN-LMF 1.0 to 1.4, the XML of Open English WordNet and the other wordnets."""

from collections.abc import Iterable
from operator import attrgetter

from kozima_graph.errors import InputError, warn
from kozima_graph.loader.formats.request import Request
from kozima_graph.loader.formats.wordnets.borrowing import borrowed, with_english_terms
from kozima_graph.loader.formats.wordnets.closed_classes import with_needed_function_words
from kozima_graph.loader.formats.wordnets.lmf_xml import LmfRecords, SenseRecord, read_records
from kozima_graph.loader.formats.wordnets.princeton import read_counts, wordnet_folder
from kozima_graph.loader.formats.wordnets.synsets import Membership, Synset, entries_of
from kozima_graph.model.glosseme import Form, Glosseme, Source


def read_lmf(name: str, pieces: Iterable[str], request: Request) -> Glosseme:
    """Read the lexicons in `language`, by default the first lexicon's, from decoded text."""
    records, settings = read_records(name, pieces, request.language), request.settings
    language, source = records.language, _source(records.lexicons)
    others = ", ".join(sorted(records.languages - {language}))
    if others and language not in records.languages:
        raise InputError(
            f"{name} has no lexicon in {request.language!r}; give --language one of: {others}"
        )
    if others and not request.language:
        warn(f"{name}: read {language} and left out {others}; choose with --language")
    listed = (Form(f, *records.lemmas[key]) for f, key in records.forms if key in records.lemmas)
    forms = tuple(dict.fromkeys(listed))
    senses, synsets, places = _senses(name, records), _synsets(records), _places(records)
    del records
    if places:
        senses, synsets = borrowed(name, senses, synsets, places, language, settings)
        source = with_english_terms(source)
    entries = entries_of(senses, synsets, settings)
    if language == "en":
        entries = with_needed_function_words(entries, forms, settings.function_word_uses)
    sources = (source,) if source != Source() else ()
    return Glosseme(entries, forms, language or None, sources, by_meaning=True)


def _senses(name: str, records: LmfRecords) -> list[Membership]:
    """The senses of each word, in the order of their ranks."""
    lemmas, counts = records.lemmas, _borrowed_counts(records)
    known = {key for key, sense in records.senses.items() if sense.entry in lemmas}
    words: dict[tuple[str, str], list[SenseRecord]] = {}
    for sense in records.senses.values():
        if sense.entry in lemmas and sense.synset in records.synsets:
            words.setdefault(lemmas[sense.entry], []).append(sense)
    if lost := len(records.senses) - sum(map(len, words.values())):
        warn(f"{name}: left out {lost} senses whose synset or lemma is in another file")
    rank = attrgetter("rank")
    return [
        Membership(
            lemma,
            word_class,
            sense.synset,
            counts.get(sense.key, sense.uses),
            tuple(
                [(kind, records.senses[to].synset) for kind, to in sense.relations if to in known]
            ),
            sense.key,
            number,
        )
        for (lemma, word_class), found in words.items()
        for number, sense in enumerate(sorted(found, key=rank), 1)
    ]


def _synsets(records: LmfRecords) -> dict[str, Synset]:
    members: dict[str, dict[str, str]] = {}  # a synset lists sense ids or entry ids
    for key, sense in records.senses.items():
        if word := records.lemmas.get(sense.entry):
            known = members.setdefault(sense.synset, {})
            known[key] = known[sense.entry] = word[0]
    synsets = {}
    for key, synset in records.synsets.items():
        known = members.pop(key, {})
        lemmas = [known[member] for member in synset.members.split() if member in known]
        synsets[key] = Synset(
            tuple(dict.fromkeys([*lemmas, *known.values()])),
            synset.definition,
            tuple(records.examples.get(key, ())),
            tuple(synset.relations),
        )
    return synsets


def _places(records: LmfRecords) -> dict[str, str]:
    """Each synset's interlingual index, if the synsets have no relations of their own."""
    if any(synset.relations for synset in records.synsets.values()):
        return {}
    return {key: synset.ili for key, synset in records.synsets.items() if synset.ili[1:].isdigit()}


def _borrowed_counts(records: LmfRecords) -> dict[str, int]:
    """WordNet 3.0's sense counts, for an English wordnet that has its sense keys and no counts."""
    senses = records.senses.values()
    if records.language != "en" or any(sense.uses for sense in senses):
        return {}
    return read_counts(wordnet_folder()) if any("%" in sense.key for sense in senses) else {}


def _source(lexicons: list[dict[str, str]]) -> Source:
    """The terms of all the lexicons that were read, as one source."""

    def stated(*attributes: str) -> str:
        each = (", ".join(filter(None, map(one.get, attributes))) for one in lexicons)
        return " ".join("; ".join(dict.fromkeys(filter(None, each))).split())

    return Source(licence=stated("license"), credit=stated("label", "citation", "url"))
