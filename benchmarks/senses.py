"""Neighbours, senses, contexts and segments: `python -m benchmarks.senses DATA [NETWORK ...]`.

docs/accuracy.md says what DATA must hold. The default network comes first; `--combined` builds the
combined English one and sets it beside that.
"""

import argparse
import tempfile
import warnings
from itertools import accumulate, pairwise
from pathlib import Path

import numpy as np
from defusedxml import ElementTree

from benchmarks.accuracy import segmentation_error, setting
from benchmarks.dictionaries import ENGLISH
from kozima_graph import KozimaWarning, Paradigme, Settings, build
from kozima_graph.files import read_ratings


def associates(paradigme, data):
    """The share of the ten everyday neighbours that people linked to the word."""
    hits = []
    for line in (data / "word-pairs/associates.tsv").read_text(encoding="utf-8").splitlines():
        word, given = line.split("\t")
        found = paradigme.most_similar(word, everyday=True) if word in paradigme else []
        hits.append(len({near.lower() for near, _ in found} & {*given.split(", ")}) / 10)
    return np.mean(hits)


def chosen_rightly(paradigme, data, *, raw=False):
    """Whether each asked word got a right sense; None if it got no row of its own.

    Each text is given with its lemmas and tags; or `raw`, as its words with spaces between them.
    """
    right = []
    for name in ("senseval2", "semeval2007"):
        lines = (data / f"senses/{name}.gold.key.txt").read_text(encoding="utf-8").splitlines()
        gold = {name: keys for name, *keys in map(str.split, lines)}
        for text in ElementTree.parse(data / f"senses/{name}.data.xml").getroot():
            words = [word for sentence in text for word in sentence]
            if raw:
                rows = paradigme.senses(" ".join(word.text for word in words))
                starts = accumulate((len(word.text) + 1 for word in words), initial=0)
                spans = [(start, end - 1) for start, end in pairwise(starts)]
            else:
                rows = paradigme.senses([(word.get("lemma"), word.get("pos")) for word in words])
                spans = list(pairwise(range(len(words) + 1)))
            chosen = {(row.start, row.end): row.sense for row in rows}
            right += [
                chosen[span] in gold[word.get("id")] if span in chosen else None
                for span, word in zip(spans, words, strict=True)
                if word.tag == "instance"
            ]
    return right


def sense_accuracy(paradigme, data):
    return np.mean([bool(right) for right in chosen_rightly(paradigme, data)])


def scws(paradigme, data):
    """Spearman for the words alone, and in their contexts."""
    rated = list(read_ratings(data / "senses/scws-half.tsv"))
    alone = [(str(a), str(b), rating) for a, b, rating in rated]
    return [paradigme.evaluate(rows).spearman for rows in (alone, rated)]


def rows(paradigme, data):
    yield "free associates among ten everyday neighbours", "≥ 0.24", associates(paradigme, data)
    yield "Senseval-2 and SemEval-2007, accuracy", "≥ 0.69", sense_accuracy(paradigme, data)
    alone, in_context = scws(paradigme, data)
    yield "SCWS, the words alone, Spearman", "", alone
    yield "SCWS, what the contexts add", "≥ 0.015", in_context - alone
    sigma = paradigme.evaluate(data / "word-pairs/ws353.tsv", "sigma").spearman
    yield "σ on WS-353, Spearman", "≥ 0.69", sigma
    for label, folder, target in (
        ("textbook chapters", "documents/clinical", "≤ 0.30"),
        ("Wikipedia articles", "documents/wikipedia", "≤ 0.34"),
        ("Choi 3-11", "segmentation", "≤ 0.12"),
    ):
        yield f"{label}, Pk", target, segmentation_error(paradigme, data / folder)


def cell(figure, target):
    sign, _, bound = target.partition(" ")
    missed = bound and (figure < float(bound) if sign == "≥" else figure > float(bound))
    return f"{figure:.3f}{' **missed**' if missed else ''}"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", metavar="DATA", type=Path)
    parser.add_argument("networks", metavar="NETWORK", nargs="*")
    parser.add_argument("--combined", action="store_true")
    parser.add_argument("--set", type=setting, action="append", default=[], metavar="NAME=VALUE")
    options = parser.parse_args()
    if not (options.data / "senses").is_dir():
        parser.error(f"{options.data} has no folder senses; see docs/accuracy.md")
    warnings.simplefilter("ignore", KozimaWarning)
    settings, homes = (
        Settings().changed(dict(options.set)),
        dict.fromkeys(["wordnet", *options.networks]),
    )
    with tempfile.TemporaryDirectory() as home:
        if options.combined:
            files = [options.data / "whole" / name for name in ENGLISH]
            build(["wordnet", *files], "english", home=home, settings=settings)
            homes["english"] = home
        opened = [
            Paradigme.open(n, home=h, embedded=True, settings=settings) for n, h in homes.items()
        ]
        print(f"| Set | Target | {' | '.join(homes)} |\n" + "|---" * (2 + len(homes)) + "|")
        for row in zip(*(rows(paradigme, options.data) for paradigme in opened), strict=True):
            cells = (cell(figure, target) for _, target, figure in row)
            print(f"| {row[0][0]} | {row[0][1]} | {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
