"""Agreement with people, beside a transformer: `python -m benchmarks.transformer DATA`."""

import sys
import warnings
from collections import defaultdict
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
    for name in ("men-third", "mturk287"):
        untuned = list(read_ratings(data / f"untuned/{name}.tsv"))
        sets.append((f"Untuned {name}, Spearman", untuned, spearmanr))
    for label, rated, correlate in [*sets, ("Lee corpus, Pearson", lee_pairs(), pearsonr)]:
        ours = [row.score or 0 for row in paradigme.similarities([r[:2] for r in rated], "overlap")]
        ratings = [rating for _, _, rating in rated]
        yield (
            label,
            *(correlate(one, ratings)[0] for one in (ours, baselines.cosines(model, rated))),
        )
    closest = _reverse_dictionary(model)
    hits = [
        description_hits(way, data / "texts/descriptions.tsv") for way in (paradigme.find, closest)
    ]
    for top in (10, 100):
        yield f"descriptions, top {top}", *(one[top] for one in hits)


def _reverse_dictionary(model):
    """Like `find`, it searches every definition, and leaves out the description's own words."""
    network, words_of = local_snapshot("wordnet").network, defaultdict(list)
    dictionary = network.dictionary
    for entry in np.argsort(network.significance, kind="stable").tolist():  # the commonest first
        for unit in dictionary.units(entry):
            words_of[dictionary.unit_definitions[unit]].append(dictionary.headwords[entry])
    vectors, words = model(list(words_of)), list(words_of.values())

    def closest(text, count):
        best = np.argsort(-(vectors @ model(text)))[: 2 * count]
        found = dict.fromkeys(word for at in best for word in words[at])
        return [(word, None) for word in found if word not in text.split()][:count]

    return closest


def main():
    if len(sys.argv) != 2 or not Path(sys.argv[1], "word-pairs").is_dir():
        sys.exit(__doc__)
    warnings.simplefilter("ignore", KozimaWarning)
    print("| Set | `overlap` | MiniLM |\n|---|---|---|")
    for label, ours, theirs in rows(Path(sys.argv[1])):
        print(f"| {label} | {ours:.3f} | {theirs:.3f} |", flush=True)


if __name__ == "__main__":
    main()
