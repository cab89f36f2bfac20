"""Everything that the page can ask. Each argument is a text, and reaches Neo4j as a parameter."""

from collections.abc import Callable, Collection
from contextlib import suppress
from itertools import chain, count
from threading import Lock

from kozima_graph import Database, InputError, Paradigme, Pattern, UnknownWordError
from kozima_graph.dashboard.caveats import caveats
from kozima_graph.dashboard.comparison import compared
from kozima_graph.dashboard.panels import (
    HEADWORDS,
    OF_NODE,
    OF_PATTERN,
    OF_TWO_PATTERNS,
    RANKINGS,
    SAVED,
    Answer,
    whole_number,
)
from kozima_graph.dashboard.passage import read_passage
from kozima_graph.once import once
from kozima_graph.results import SavedPattern

# On `wordnet`, love and hate have no node in common among their first 100, and 101 among these.
KEPT_NODES = 1000
_LONGEST_OFFERED_NAME = 40
_MOST_CORRECTED = 3  # skipped words for which a spelling is suggested
_MOST_LINKS = 10_000
_UNUSED_CONTEXT = (
    "The context was not used for {!r}, which stays as it was saved. "
    "Give its text in place of its name."
)


class _Opened:
    """A network that stays open between questions."""

    def __init__(self, checksum: str, paradigme: Paradigme) -> None:
        self.checksum, self.paradigme = checksum, paradigme

    @once
    def offensive(self) -> Answer:
        return self.paradigme.offensive()._asdict()


class Answers:
    """The page's questions, each a method that returns a JSON object. Threads may share one."""

    def __init__(self, database: Database, network: str) -> None:
        self._database, self._network = database, network
        self._lock = Lock()
        self._last: _Opened | None = None
        self.questions: dict[str, Callable[..., Answer]] = {
            question.__name__: question
            for question in (
                self.networks,
                self.saved,
                self.look,
                self.compare,
                self.read,
                self.node,
                self.save,
                self.delete,
                self.offensive,
            )
        }

    def networks(self) -> Answer:
        """The names of the networks in the database, and the one that the page opens with."""
        return {"loaded": self._database.network_names(), "first": self._network}

    def saved(self, network: str) -> Answer:
        return {"panels": {"saved": SAVED.answer(self._database.query, {}, network=network)}}

    def look(
        self,
        network: str,
        text: str | None = None,
        saved: str | None = None,
        other_text: str | None = None,
        other_saved: str | None = None,
        by: str = "activity",
        context: str | None = None,
        other_context: str | None = None,
        only: str | None = None,
    ) -> Answer:
        """The panels of a typed or saved pattern, and of its comparison with another.

        `only` names the panels that are wanted, with spaces between them. The answer's `notes` say
        what was given and not used.
        """
        if by not in RANKINGS:
            raise InputError(f"Cannot rank by {by[:40]!r}. Use {' or '.join(RANKINGS)}.")
        patterns = {"pattern": self._pattern(network, text, saved, context)}
        panels = OF_PATTERN
        if other_text is not None or other_saved is not None:
            patterns["other"] = self._pattern(network, other_text, other_saved, other_context)
            panels = panels | OF_TWO_PATTERNS
        notes = []
        if other_context and "other" not in patterns:
            notes.append("other_context was not used, as there is no other_text or other_saved.")
        if only is not None:
            notes += _unknown_panels(only.split(), panels)
            panels = {name: panel for name, panel in panels.items() if name in only.split()}
        taken = {pattern.name for pattern in self._database.patterns(network=network)}
        described: dict[str, Answer] = {}
        for (role, pattern), its in zip(patterns.items(), (context, other_context), strict=False):
            # Only a pattern of an earlier release, which has no words, may have lost its context.
            own = pattern.context if pattern.words else its
            if isinstance(pattern, SavedPattern) and its and its != own:
                notes.append(_UNUSED_CONTEXT.format(pattern.name))
            described[role] = _described(pattern, own, taken) | {
                "context": own or None,
                "senses": self._senses(network, pattern.text, own) if own else [],
                "meanings": self._meanings(network, pattern),
                "suggestions": self._suggestions(network, pattern),
            }
            taken.add(described[role]["name"])
        shown = {role: facts["name"] for role, facts in described.items()}

        typed = {role: one for role, one in patterns.items() if isinstance(one, Pattern)}
        with self._database.preview(*typed.values(), network=network, nodes=KEPT_NODES) as preview:
            names = shown | dict(zip(typed, preview.names, strict=True))
            answers = {
                name: panel.answer(preview.query, shown, network=network, by=by, **names)
                for name, panel in panels.items()
            }
        return {**described, "panels": answers, "notes": notes}

    def compare(
        self,
        network: str,
        text: str,
        other_text: str,
        context: str | None = None,
        other_context: str | None = None,
    ) -> Answer:
        """The measures, each with its percentile and its chains of definitions."""
        paradigme = self.paradigme(network)
        texts, contexts = (text, other_text), (context, other_context)
        with (
            caveats()
        ):  # `look` tells of unknown words, of guesses and of a context that was not used
            return compared(paradigme, self._database, network, texts, contexts)

    def read(self, network: str, text: str, segments: str | None = None) -> Answer:
        """A text's senses, cohesion profile and segments, and the nodes of its words."""
        found = read_passage(self.paradigme(network), text, segments)
        words = sorted({sense["word"] for sense in found["senses"]})
        nodes = HEADWORDS.answer(self._database.query, {}, network=network, words=words)
        return {**found, "panels": {"headwords": nodes}}

    def node(self, network: str, node: str, links: str | None = None) -> Answer:
        """The panels of a node. `links` is how many nodes of its référant and référé to give."""
        size = whole_number(links, "links")
        if size is not None and not 1 <= size <= _MOST_LINKS:
            raise InputError(f"Give a count of links from 1 to {_MOST_LINKS:,}, not {links:.40}.")
        panels = {
            name: panel.of_size(size).answer(self._database.query, {}, network=network, node=node)
            for name, panel in OF_NODE.items()
        }
        if not panels["definitions"]["rows"]:
            raise InputError(f"{network!r} has no node {node[:60]!r}. Activate the text again.")
        return {"panels": panels, "links": size or OF_NODE["refere"].fixed["size"]}

    def save(
        self, network: str, name: str, text: str, context: str | None = None, replace: str = "yes"
    ) -> Answer:
        """Save a text's pattern. If `replace` is "no", a name that is in use is refused."""
        if replace not in ("yes", "no"):
            raise InputError(f"Give replace as yes or no, not {replace[:40]!r}.")
        pattern = self._activate(network, text, context)
        self._database.save_pattern(
            name, pattern, network=network, nodes=KEPT_NODES, replace=replace == "yes"
        )
        return self.saved(network)

    def delete(self, network: str, name: str) -> Answer:
        self._database.delete_pattern(name, network=network)
        return self.saved(network)

    def offensive(self, network: str) -> Answer:
        """The network's slurs and obscenities, which the page masks. No other answer does."""
        return self._opened(network).offensive

    def paradigme(self, network: str) -> Paradigme:
        """The engine that answers for a network. This is no question."""
        return self._opened(network).paradigme

    def _pattern(
        self, network: str, text: str | None, saved: str | None, context: str | None
    ) -> Pattern | SavedPattern:
        if saved is None and text is not None:
            return self._activate(network, text, context)
        if text is None and saved is not None:
            return self._database.pattern(saved, network=network)
        raise InputError("Give either a text or the name of a saved pattern.")

    def _activate(self, network: str, text: str, context: str | None) -> Pattern:
        paradigme = self.paradigme(network)
        with caveats():
            return paradigme.activate(text, context=context)

    def _senses(self, network: str, text: str, context: str) -> list[Answer]:
        """The senses that a context chooses for a text's words; none if the context is unused.

        Only an explanation reports them, so the text is explained against itself.
        """
        paradigme = self.paradigme(network)
        with caveats(), suppress(InputError):  # a saved pattern's words may have left the network
            found = paradigme.explain(text, text, "overlap", 1, context=(context, None))
            return [sense._asdict() for sense in found.senses[0]]
        return []

    def _meanings(self, network: str, pattern: Pattern | SavedPattern) -> list[Answer]:
        """The senses of a typed pattern that is one word or one sense; none for a longer text."""
        if not isinstance(pattern, Pattern):
            return []
        with caveats(), suppress(InputError):
            return [sense._asdict() for sense in self.paradigme(network).entries(pattern.text)]
        return []

    def _suggestions(self, network: str, pattern: Pattern | SavedPattern) -> list[Answer]:
        """The likeliest spelling of each of the first words that a typed pattern skipped."""
        found: list[Answer] = []
        for word in pattern.skipped[:_MOST_CORRECTED] if isinstance(pattern, Pattern) else ():
            with suppress(InputError):
                try:
                    self._activate(network, word, None)
                except UnknownWordError as error:
                    found += ({"unknown": word, "meant": meant} for meant in error.suggestions[:1])
        return found

    def _opened(self, network: str) -> _Opened:
        """The last network stays open, until it is loaded or pulled again."""
        with self._lock:
            snapshot = self._database.snapshot(network)
            if not (snapshot.is_stored and self._last and self._last.checksum == snapshot.checksum):
                self._last = _Opened(snapshot.checksum, Paradigme(snapshot))
            return self._last


def _unknown_panels(wanted: list[str], panels: Collection[str]) -> list[str]:
    """A note about the wanted panels that this question does not have, if there are any."""
    unknown = ", ".join(repr(name) for name in wanted if name not in panels)
    note = f"There is no panel {unknown:.200} here. The panels are: {', '.join(panels)}."
    return [note] if unknown else []


def _described(
    pattern: Pattern | SavedPattern, context: str | None, taken: Collection[str]
) -> Answer:
    """What the page says of a pattern. A typed one has the name that it is offered for saving."""
    facts = {"words": pattern.words, "skipped": pattern.skipped, "guessed": pattern.guessed}
    if not isinstance(pattern, Pattern):
        former = sum(not node.node for node in pattern.nodes)
        return {
            "name": pattern.name,
            "text": pattern.text,
            "saved": True,
            "former": former,
            **facts,
        }
    text = f"{pattern.text}: {context}" if context else pattern.text
    printable = "".join(character if character.isprintable() else " " for character in text)
    stem = " ".join(printable.split())[:_LONGEST_OFFERED_NAME].strip()
    names = chain([stem], (f"{stem} ({number})" for number in count(2)))
    name = next(name for name in names if name not in taken)
    return {"name": name, "text": pattern.text, "saved": False, **facts}
