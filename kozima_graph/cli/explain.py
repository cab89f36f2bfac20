"""explain: a score, with the definitions behind it."""

from collections.abc import Iterable, Iterator
from math import floor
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
from kozima_graph.cli.output import attributed, cell_text, note, print_rows
from kozima_graph.errors import listed

if TYPE_CHECKING:
    from kozima_graph.results import Explanation, Mention, Sense

_FIELDS = ("kind", "score", "share", "nodes", "definitions", "sources", "percentile")
_INDENT = " " * 10
_WIDTH = 100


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
    """Show the definitions behind a score.

    These are the chains of definitions that carried most of the activity from A to B.
    """
    if a == b == "-":
        raise UsageError("Standard input can give A or B, not both.")
    paradigme = where.open()
    contexts = context, context_b or context
    found = paradigme.explain(text_of(a), text_of(b), measure, top, context=contexts)
    if found.extra_words:
        note(f"Extra words, read through their definitions: {listed(found.extra_words)}")
    if format is Format.TEXT:
        print("\n".join(map(cell_text, _lines(found, len(paradigme.sources) > 1))))
    else:
        print_rows(_FIELDS, ((*row, found.percentile) for row in _rows(found)), format)


def _lines(found: "Explanation", sourced: bool) -> Iterator[str]:
    from textwrap import wrap

    yield f"{found.measure} {cell_text(found.score)}"
    yield f"Higher than {floor(1000 * found.percentile) / 10}% of random pairs (its percentile)."
    for sense in (*found.senses[0], *found.senses[1]):
        yield from wrap(f"In its context, {_named(sense)}", _WIDTH, subsequent_indent="  ")
    yield ""
    whole = "the score" if found.measure == "sigma" else "the activity that arrived"
    yield f"Chains, by share of {whole}:" if found.chains else "No short chain joins the two."
    for chain in found.chains:
        both = "" if chain.mentions else " (on both sides)"
        yield f"{chain.share:7.1%}  {' → '.join(chain.nodes)}{both}"
        for line in _cited(chain.mentions, sourced):
            yield from wrap(line, _WIDTH, initial_indent=_INDENT, subsequent_indent=_INDENT + "  ")
    if found.other_chains > 1e-9:
        yield f"{found.other_chains:7.1%}  all other chains"
    if found.shared:
        yield ""
        yield "Nodes in both patterns, by share of the score:"
        yield from (f"{share:7.1%}  {node}" for node, share in found.shared)
        if found.other_shared > 1e-9:
            yield f"{found.other_shared:7.1%}  all other nodes"


def _rows(found: "Explanation") -> Iterator[tuple[object, ...]]:
    for chain in found.chains:
        sources = tuple(mention.source for mention in chain.mentions)
        yield "chain", found.score, chain.share, chain.nodes, _cited(chain.mentions), sources
    yield "other_chains", found.score, found.other_chains, (), (), ()
    if found.measure == "overlap":
        yield from (("shared", found.score, share, (node,), (), ()) for node, share in found.shared)
        yield "other_shared", found.score, found.other_shared, (), (), ()
    for kind, senses in zip(("sense_a", "sense_b"), found.senses, strict=True):
        yield from ((kind, found.score, None, (), (_named(one),), ()) for one in senses)


def _named(sense: "Sense") -> str:
    about = ", ".join(filter(None, (f"{sense.word_class} {sense.rank}", sense.sense)))
    return f"{sense.word} ({about}): {sense.definition}"


def _cited(mentions: Iterable["Mention"], sourced: bool = False) -> list[str]:
    """A line for each unit cited. Synonyms, related words and examples follow in brackets."""
    added: dict[str, dict[str, None]] = {}
    for mention in mentions:
        defined = f"{mention.through} (under {mention.node})" if mention.through else mention.node
        parts = added.setdefault(f"{defined}: {attributed(mention, sourced)}", {})
        if mention.origin != "definition" and mention.part not in mention.definition:
            parts[f"[{mention.part}]"] = None
    return [" ".join([unit, *parts]) for unit, parts in added.items()]
