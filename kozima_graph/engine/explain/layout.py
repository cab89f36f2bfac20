"""An explanation as text for a terminal, and as HTML for a notebook."""

from collections.abc import Callable, Iterator
from html import escape
from itertools import groupby
from textwrap import fill
from typing import NamedTuple

from kozima_graph.engine.align.likeness import WEAK
from kozima_graph.engine.explain.values import Chain, Explanation, Mention
from kozima_graph.errors import printable
from kozima_graph.model.glosseme import BROADER, DEFINITION, EXAMPLE, RELATED, SYNONYM
from kozima_graph.model.notebook import Markup, html_table

_WIDTH = 100
_INDENT = " " * 8
_LABELS_SHOWN = 3
_LEAST_SHOWN = 0.0005  # a smaller share would be printed as 0.0%
_PAIRS = "The words that link the two texts, each pair with the share of all its chains"
_PARTNERS = "The partners, with their share of the score and how alike they are"
_SHARED = "Meanings that are close to both, with their share of the score"
_OTHER_CHAINS = "all other chains"
_HOLDERS = {
    DEFINITION: "Definition of {}",
    EXAMPLE: "Example in the entry for {}",
    BROADER: "{} is filed under",
    SYNONYM: "Synonyms of {}",
    RELATED: "Words related to {}",
}


class _Shown(NamedTuple):
    chain: Chain
    notes: list[str]
    """Which meaning each word has, unless a quotation or an earlier chain has said so."""


def as_text(found: Explanation) -> str:
    return "\n".join(_lines(found))


def _lines(found: Explanation) -> Iterator[str]:
    yield from map(_filled, _opening(found))
    if found.measure == "align":
        yield from _partners_as_text(found)
    elif found.pairs:
        yield f"\n{_PAIRS}:"
        yield from (_with_share(pair.share, f"{pair.a} – {pair.b}") for pair in found.pairs)
    if found.chains:
        yield f"\n{_heading(found)}:"
    for chain, notes in _shown(found):
        yield "\n" + _with_share(chain.share, " → ".join(chain.words))
        for mentions in _by_quote(chain):
            yield from (_filled(mention.sentence, _INDENT) for mention in mentions)
            yield _filled(_quotation(chain, mentions, "*{}*", str), _INDENT + "  ")
        yield from (_filled(note, _INDENT) for note in notes)
    if _has_other_chains(found):
        yield "\n" + _with_share(found.other_chains, _OTHER_CHAINS)
    if found.shared:
        yield "\n" + _filled(_shared(found))


def as_html(found: Explanation) -> str:
    verdict, *rest = map(escape, _opening(found))
    blocks = [f"<p><b>{verdict}</b></p>", *(f"<p>{line}</p>" for line in rest)]
    if found.measure == "align":
        partners = [(*pair[:3], f"{pair.share:.1%}", pair.reason) for pair in found.pairs]
        blocks.append(html_table(("a", "b", "score", "share", "reason"), partners, _PARTNERS))
    elif found.pairs:
        pairs = [(pair.a, pair.b, pair.score, f"{pair.share:.1%}") for pair in found.pairs]
        blocks.append(html_table(("a", "b", "score", "share"), pairs, _PAIRS))
    if found.chains:
        rows = [
            (f"{chain.share:.1%}", " → ".join(chain.words), _steps_as_html(chain, notes))
            for chain, notes in _shown(found)
        ]
        if _has_other_chains(found):
            rows.append((f"{found.other_chains:.1%}", _OTHER_CHAINS, Markup()))
        blocks.append(html_table(("share", "chain", "steps"), rows, _heading(found)))
    if found.shared:
        blocks.append(f"<p>{escape(_shared(found))}</p>")
    return f"<div>{''.join(blocks)}</div>"


def _steps_as_html(chain: Chain, notes: list[str]) -> Markup:
    lines = []
    for mentions in _by_quote(chain):
        lines += [escape(mention.sentence) for mention in mentions]
        lines.append(f"<small>{_quotation(chain, mentions, '<mark>{}</mark>', escape)}</small>")
    return Markup("<br>".join([*lines, *map(escape, notes)]))


def _opening(found: Explanation) -> Iterator[str]:
    yield found.verdict
    yield (
        f"Main reason: {found.reason}"
        if found.chains and found.measure != "align"
        else found.reason
    )
    yield from (f"Against the match: {conflict}" for conflict in found.conflicts)
    for sense in (*found.senses[0], *found.senses[1]):
        yield f"In its context, “{sense.word}” means: {sense.definition}"


def _partners_as_text(found: Explanation) -> Iterator[str]:
    """The table of `align`. Function words have one line, and unpaired ones are left out."""
    partners = [pair for pair in found.pairs if pair.a and pair.b]
    if partners:
        yield f"\n{_PARTNERS}:"
    for pair in partners:
        if pair.a == pair.b and not pair.is_minor:
            yield _with_share(pair.share, f"{pair.a} = {pair.b}")
        elif not pair.is_minor:
            how = f"{pair.score:.2f}{', weak' * (pair.score < WEAK)}"
            yield _with_share(pair.share, f"{pair.a} ≈ {pair.b} ({how}): {pair.reason}")
    if minor := [pair for pair in partners if pair.is_minor]:
        words = ", ".join(dict.fromkeys(pair.a for pair in minor))
        yield _with_share(sum(pair.share for pair in minor), f"function words: {words}")
    alone = [pair for pair in found.pairs if not ((pair.a and pair.b) or pair.is_minor)]
    if alone:
        yield ""
    for side, place in enumerate(("first", "second")):
        if words := ", ".join(str(pair[side]) for pair in alone if pair[side]):
            yield _filled(f"Only the {place} has: {words}")


def _has_other_chains(found: Explanation) -> bool:
    """The table of `align` already accounts for all of its score."""
    return bool(found.chains) and found.measure != "align" and found.other_chains >= _LEAST_SHOWN


def _heading(found: Explanation) -> str:
    whole = "all the chains between the two" if found.measure == "overlap" else "the score"
    return f"Chains through the dictionary, with their share of {whole}"


def _shown(found: Explanation) -> Iterator[_Shown]:
    told = set[str]()
    for chain in found.chains:
        told.update(one.node for one in chain.mentions if one.quote == one.definition)
        notes = [] if chain.mentions else [chain.reason]
        for node, word, gloss in zip(chain.nodes, chain.words, chain.glosses, strict=False):
            if gloss and chain.mentions and node not in told:
                notes.append(f"“{word}” is taken to mean: {gloss}")
                told.add(node)
        yield _Shown(chain, notes)


def _shared(found: Explanation) -> str:
    shares: dict[str, float] = {}
    for one in found.shared:
        shares[one.word] = shares.get(one.word, 0) + one.share
    shares = dict(sorted(shares.items(), key=lambda one: -one[1]))
    if found.other_shared >= _LEAST_SHOWN:
        shares["and all others"] = found.other_shared
    return f"{_SHARED}: {', '.join(f'{word} {share:.1%}' for word, share in shares.items())}."


def _by_quote(chain: Chain) -> list[list[Mention]]:
    """A chain's steps. The two steps to and from a word may rest on one definition of it."""
    return [list(own) for _, own in groupby(chain.mentions, lambda one: (one.node, one.quote))]


def _quotation(
    chain: Chain, mentions: list[Mention], mark: str, plain: Callable[[str], str]
) -> str:
    """The kind of text that some steps rest on, its dictionary, and the text with them marked.

    `plain` keeps the dictionary's own words from being read as markup.
    """
    first, pieces, done = mentions[0], [], 0
    if not first.quote:
        return "There is no text to quote. The link was probably added in Neo4j."
    for start, end in sorted(mention.span for mention in mentions):
        if start >= done:
            pieces += [plain(first.quote[done:start]), mark.format(plain(first.quote[start:end]))]
            done = end
    unsaid = [label for label in first.labels if label not in first.quote][:_LABELS_SHOWN]
    credit = ", ".join(filter(None, [first.source, *unsaid]))
    word = chain.words[chain.nodes.index(first.node)]
    opening = plain(_HOLDERS[first.origin].format(f"“{word}”") + f" ({credit})" * bool(credit))
    return f"{opening}: “{''.join(pieces)}{plain(first.quote[done:])}”"


def _with_share(share: float, text: str) -> str:
    return _filled(text, f"{share:6.1%}  ")


def _filled(text: str, opening: str = "") -> str:
    return fill(
        printable(text),
        _WIDTH,
        initial_indent=opening,
        subsequent_indent=" " * len(opening),
        break_on_hyphens=False,
    )
