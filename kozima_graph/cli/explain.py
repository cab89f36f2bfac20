"""explain: a score, with the definitions behind it."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Annotated

from typer import Argument

from kozima_graph.cli.opening import Where, grouped, text_of
from kozima_graph.cli.options import (
    ContextBOption,
    ContextOption,
    Format,
    FormatOption,
    Measure,
    MeasureOption,
    TopOption,
    UsageError,
)
from kozima_graph.cli.output import print_rows

if TYPE_CHECKING:
    from kozima_graph.results import Explanation, Sense

_FIELDS: tuple[str, ...] = (
    "kind",
    "score",
    "share",
    "nodes",
    "definitions",
    "sources",
    "percentile",
)
_FIELDS += ("words", "sentences", "quotes", "verdict", "reason")


@grouped
def explain(
    where: Where,
    a: Annotated[str, Argument(metavar="A", help="A word, or a text in quotes.")],
    b: Annotated[str, Argument(metavar="B", help="Another.")],
    measure: MeasureOption = Measure.SIGMA,
    top: TopOption = 5,
    context: ContextOption = None,
    context_b: ContextBOption = None,
    format: FormatOption = Format.TEXT,
) -> None:
    """Say how related two words or texts are, and why.

    The reasons are chains of words that lead from A to B. Each step quotes the dictionary.
    With --measure align, it lists each word's partner in the other text, and the words with none.
    """
    if a == b == "-":
        raise UsageError("Standard input can give A or B, not both.")
    paradigme = where.open()
    contexts = context, context_b or context
    found = paradigme.explain(text_of(a), text_of(b), measure, top, context=contexts)
    if format is Format.TEXT:
        print(found)
    else:
        print_rows(
            _FIELDS, ([row.get(name, ()) for name in _FIELDS] for row in _rows(found)), format
        )


def _rows(found: "Explanation") -> Iterator[dict[str, object]]:
    def row(kind: str, share: float | None, **lists: Sequence[str]) -> dict[str, object]:
        in_all = {
            name: getattr(found, name) for name in ("score", "percentile", "verdict", "reason")
        }
        return {"kind": kind, "share": share, **in_all, **lists}

    for chain in found.chains:
        steps = chain.mentions
        yield row(
            "chain",
            chain.share,
            nodes=chain.nodes,
            definitions=[*dict.fromkeys(f"{step.node}: {step.definition}" for step in steps)],
            sources=[step.source for step in steps],
            words=chain.words,
            sentences=[step.sentence for step in steps] or [chain.reason],
            quotes=[step.quote for step in steps],
        )
    yield row("other_chains", found.other_chains)
    if found.measure == "overlap":
        for one in found.shared:
            yield row("shared", one.share, nodes=[one.node], words=[one.word])
        yield row("other_shared", found.other_shared)
    for kind, senses in zip(("sense_a", "sense_b"), found.senses, strict=True):
        yield from (row(kind, None, definitions=[_named(one)], words=[one.word]) for one in senses)
    for pair in found.pairs:
        sentences = [pair.reason] if pair.reason else []
        yield row("pair", pair.share, words=pair[:2], sentences=sentences)
    yield from (row("conflict", None, sentences=[sentence]) for sentence in found.conflicts)


def _named(sense: "Sense") -> str:
    about = ", ".join(filter(None, (f"{sense.word_class} {sense.rank}", sense.sense)))
    return f"{sense.word} ({about}): {sense.definition}"
