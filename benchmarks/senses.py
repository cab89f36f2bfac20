"""Measurements of neighbours, senses and contexts, which `benchmarks.meanings` prints.

docs/accuracy.md says what the data folder must hold.
"""

from itertools import accumulate, pairwise

import numpy as np
from defusedxml import ElementTree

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


def scws(paradigme, data):
    """Spearman for the words alone, and in their contexts."""
    rated = list(read_ratings(data / "senses/scws-half.tsv"))
    alone = [(str(a), str(b), rating) for a, b, rating in rated]
    return [paradigme.evaluate(rows).spearman for rows in (alone, rated)]
