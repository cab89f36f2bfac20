"""Agreement with people, beside a transformer: `python -m benchmarks.transformer DATA`."""

import sys
import warnings
from pathlib import Path

import numpy as np
from scipy.stats import pearsonr, spearmanr

from benchmarks import baselines
from benchmarks.accuracy import RATED, description_hits, lee_pairs
from kozima_graph import KozimaWarning, Paradigme
from kozima_graph.files import read_ratings
from kozima_graph.loader.sources.local import local_snapshot


def rows(data):
    paradigme, model = Paradigme.open(embedded=True), baselines.transformer()
    sets = [(label, list(read_ratings(data / name)), spearmanr) for label, name, _ in RATED]
    for label, rated, correlate in [*sets, ("Lee corpus, Pearson", lee_pairs(), pearsonr)]:
        ours = [row.score or 0 for row in paradigme.similarities([r[:2] for r in rated], "overlap")]
        ratings = [rating for _, _, rating in rated]
        yield (
            label,
            *(correlate(one, ratings)[0] for one in (ours, baselines.cosines(model, rated))),
        )
    words = list(dict.fromkeys(local_snapshot("wordnet").network.dictionary.headwords))
    vectors = model(words)

    def closest(text, count):
        return [(words[at], None) for at in np.argsort(-(vectors @ model(text)))[:count]]

    hits = [
        description_hits(way, data / "texts/descriptions.tsv") for way in (paradigme.find, closest)
    ]
    for top in (10, 100):
        yield f"descriptions, top {top}", *(one[top] for one in hits)


def main():
    if len(sys.argv) != 2 or not Path(sys.argv[1], "word-pairs").is_dir():
        sys.exit(__doc__)
    warnings.simplefilter("ignore", KozimaWarning)
    print("| Set | `overlap` | MiniLM |\n|---|---|---|")
    for label, ours, theirs in rows(Path(sys.argv[1])):
        print(f"| {label} | {ours:.3f} | {theirs:.3f} |", flush=True)


if __name__ == "__main__":
    main()
