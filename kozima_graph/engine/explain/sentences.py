"""A route in plain words: a sentence for each step, and one for the whole."""

from typing import NamedTuple

from kozima_graph.engine.explain.routes import Route, Step
from kozima_graph.engine.explain.values import Chain, Mention
from kozima_graph.engine.glosses import gloss
from kozima_graph.engine.reading import Reader
from kozima_graph.model.glosseme import (
    ADJECTIVE,
    ADVERB,
    BROADER,
    DEFINITION,
    EXAMPLE,
    NOUN,
    RELATED,
    SYNONYM,
    VERB,
)
from kozima_graph.model.network import labels_in
from kozima_graph.model.rows import annotated

_BY_ORIGIN = {
    DEFINITION: "the definition of {} mentions {}",
    EXAMPLE: "an example in the entry for {} mentions {}",
    SYNONYM: "the entry for {} lists the synonym {}",
    RELATED: "the entry for {} lists the related word {}",
    BROADER: "{} comes under {}",
    "": "the network links {} to {}, although its entry does not mention it",
}
_STEM = 3  # letters, by which a reader knows `barks` for a form of `bark`
_KIND_OF = "{} is a kind of {}"
# What a broader term is, by the word classes of the two. A wordnet's adjectives have none, and
# take a similar adjective, or the noun that they pertain to.
_BY_CLASSES = {
    (NOUN, NOUN): _KIND_OF,
    (VERB, VERB): "to {} is one way to {}",
    (ADJECTIVE, ADJECTIVE): "{} is similar in meaning to {}",
    (ADJECTIVE, NOUN): "{} has to do with {}",
    (ADVERB, ADJECTIVE): "{} is derived from {}",
}
_OF_BOTH = {
    _BY_ORIGIN[DEFINITION]: "the definitions of {} and {} both mention {}",
    _KIND_OF: "{} and {} are both kinds of {}",
}


class _Clause(NamedTuple):
    shape: str
    subject: str
    named: str

    def __str__(self) -> str:
        return self.shape.format(self.subject, self.named)


def chain_of(reader: Reader, route: Route) -> Chain:
    """A route as a reader sees it: its words, their glosses, and a sentence for each step."""
    network = reader.network
    words = {entry: network.dictionary.headwords[entry] for entry in route.entries}
    for step in reversed(route.steps):  # a word on the way is shown as its quotation has it
        read = _readings(reader, step)
        if own := [word for word in network.words_of(step.carrier.named) if word in read]:
            words[step.carrier.named] = network.words.headwords[own[0]]
    words |= {route.entries[0]: route.first.word, route.entries[-1]: route.last.word}
    shown = list(words.items())
    if not route.steps and route.first.word != route.last.word:
        shown.insert(0, (route.entries[0], route.first.word))
    return annotated(
        Chain(
            tuple(_name(reader, entry) for entry in route.entries),
            route.share,
            tuple(_mention(reader, step, words) for step in route.steps),
        ),
        words=tuple(word for _, word in shown),
        glosses=tuple(gloss(network, entry, word) for entry, word in shown),
        reason=_sentence(_with_rare_senses(_reason(reader, route, words), route)),
    )


def _reason(reader: Reader, route: Route, words: dict[int, str]) -> str:
    first, last = _quoted(route.first.word), _quoted(route.last.word)
    if not route.steps:
        if first == last:
            return f"both have the word {first}"
        dictionary = reader.network.dictionary
        meaning = [dictionary.unit_definitions[unit] for unit in dictionary.units(route.entries[0])]
        return f"{first} and {last} share a meaning: {_quoted(''.join(meaning[:1]).rstrip('.'))}"
    clauses = _condensed([_clause(reader, step, words) for step in route.steps])
    one, other = clauses[0], clauses[-1]
    if len(clauses) == 2 and one.shape == other.shape:
        if one.named == other.named and one.shape in _OF_BOTH:
            return _OF_BOTH[one.shape].format(first, last, one.named)
        if one.subject == other.subject and one.shape == _BY_ORIGIN[DEFINITION]:
            return str(one._replace(named=f"both {one.named} and {other.named}"))
    *earlier, final = map(str, clauses)
    return ", ".join([*earlier, f"and {final}" if earlier else final])


def _with_rare_senses(reason: str, route: Route) -> str:
    """A reason is read without its glosses, so it says if it rests on a rare sense of a word."""
    rare = dict.fromkeys(_quoted(end.word) for end in (route.first, route.last) if end.is_rare)
    return f"{reason} (in a less common sense of {' and of '.join(rare)})" if rare else reason


def _condensed(clauses: list[_Clause]) -> list[_Clause]:
    """A kind of a kind of something is a kind of it."""
    kept = clauses[:1]
    for clause in clauses[1:]:
        are_kinds = clause.shape == kept[-1].shape == _KIND_OF
        if are_kinds and kept[-1].named == clause.subject:
            kept[-1] = kept[-1]._replace(named=clause.named)
        elif are_kinds and kept[-1].subject == clause.named:
            kept[-1] = kept[-1]._replace(subject=clause.subject)
        else:
            kept.append(clause)
    return kept


def _mention(reader: Reader, step: Step, words: dict[int, str]) -> Mention:
    dictionary, (entry, unit, named, _, _) = reader.network.dictionary, step.carrier
    definition, quote = dictionary.unit_definitions[unit], step.quote
    return annotated(
        Mention(_name(reader, entry), _name(reader, named), definition, quote.part),
        source=dictionary.sources[dictionary.unit_sources[unit]].name,
        sense=dictionary.unit_senses[unit],
        labels=labels_in(dictionary.unit_labels[unit]),
        origin=quote.origin,
        phrase=quote.phrase,
        through=words[entry] if entry >= reader.network.node_count else "",
        quote=quote.text,
        span=quote.span,
        sentence=_sentence(str(_clause(reader, step, words))),
    )


def _clause(reader: Reader, step: Step, words: dict[int, str]) -> _Clause:
    node, named = step.carrier.node, step.carrier.named
    subject = _quoted(words[node]) + _other_sense(words, node)
    return _Clause(
        _shape(reader, step), subject, _object(reader, step, words) + _other_sense(words, named)
    )


def _other_sense(words: dict[int, str], entry: int) -> str:
    """What tells a meaning from an earlier one of the same word in a chain."""
    first = next(one for one, word in words.items() if word == words[entry])
    return "" if first == entry else " in another sense"


def _shape(reader: Reader, step: Step) -> str:
    """The wording of a step, with a place for each of its two words.

    A list may have the linking word inside a longer term: `medical` in `medical building` is no
    broader term of `hospital`. And a name, such as Paris, is not a kind of its broader term.
    """
    dictionary, carrier, quote = reader.network.dictionary, step.carrier, step.quote
    if quote.origin not in (DEFINITION, EXAMPLE) and quote.phrase not in quote.text.split(", "):
        return "a term that the entry for {} lists has the word {}"
    is_name = reader.lexicon.index.names[reader.network.words_of(carrier.node)].all()
    classes = dictionary.word_classes[carrier.node], dictionary.word_classes[carrier.named]
    if quote.origin == BROADER and classes in _BY_CLASSES and not (is_name and classes[0] == NOUN):
        return _BY_CLASSES[classes]
    return _BY_ORIGIN[quote.origin]


def _object(reader: Reader, step: Step, words: dict[int, str]) -> str:
    """The word that a step names. If the quotation has it in another form, both are given."""
    index, word, phrase = reader.lexicon.index, words[step.carrier.named], step.quote.phrase
    key, written = index.key(word), index.key(phrase)
    is_form = key in map(index.keys.__getitem__, _readings(reader, step))
    if not phrase or key == written or (is_form and written.startswith(key[:_STEM])):
        return _quoted(word)
    return f"{_quoted(phrase)} (taken as {_quoted(word)})"


def _readings(reader: Reader, step: Step) -> list[int]:
    """The words of the dictionary that a step's phrase can be."""
    return [word for term in reader.lexicon.query(step.quote.phrase) for word in term.entries]


def _name(reader: Reader, entry: int) -> str:
    return reader.network.name_of(entry) or reader.network.dictionary.headwords[entry]


def _quoted(text: str) -> str:
    return f"“{text}”"


def _sentence(clause: str) -> str:
    return f"{clause[0].upper()}{clause[1:]}."
