"""Fluency scores and `matrix`, against their targets: `python -m benchmarks.lists DATA`.

docs/accuracy.md says what DATA must hold. `english` is built unless the home folder has it.
"""

import sys
import tempfile
import warnings
from functools import partial
from itertools import groupby
from pathlib import Path

import numpy as np
from scipy.cluster.hierarchy import fcluster, linkage
from scipy.spatial.distance import squareform
from sklearn.metrics import adjusted_rand_score, cohen_kappa_score, roc_auc_score
from wordfreq import top_n_list

from benchmarks.matching import table
from benchmarks.meters import COMMAND, Row, cell, in_turn, process
from benchmarks.networks import opened
from kozima_graph import KozimaWarning

CATEGORIES = "animals", "foods", "occupations"
TARGETS = {"wordnet": "≥ 0.765", "english": "≥ 0.785"}
# Model-written. Many of the words have a commoner sense outside their category.
GROUPS = (
    "saw hammer drill file plane wrench pliers chisel screwdriver axe",
    "cardinal robin crane swallow sparrow eagle duck owl pigeon hawk",
    "apple orange date lime peach plum cherry banana grape pear",
    "coat tie shirt boot hat sock dress skirt jacket glove",
    "piano organ horn drum flute violin guitar trumpet harp cello",
    "car bus train truck van bicycle tram taxi coach motorcycle",
)


def similarity_drops(scores):
    """forager's usual rule: a switch scores less than the steps before it and after it."""
    padded = np.pad(scores, 1, constant_values=-np.inf)
    return (scores < padded[:-2]) & (scores < padded[2:])


def of_category(paradigme, path):
    """Each figure, for us and for forager. A step that forager could not score counts as 0."""
    given, rows = table(path), paradigme.fluency(path)
    steps = [(row, one) for row, one in zip(rows, given, strict=True) if row.position > 1]
    marked, switches = [int(one["switch"]) for _, one in steps], [row.switch for row, _ in steps]
    both = np.array([(row.score, float(one["forager"] or 0)) for row, one in steps]).T
    ends = np.cumsum([len([*own]) for _, own in groupby(row.subject for row, _ in steps)])[:-1]
    kappa = partial(cohen_kappa_score, marked)
    return (
        [roc_auc_score(marked, -scores) for scores in both],
        # Our rule needs the scores of all pairs, which the data lacks for forager. So its lowest
        # scores are marked, as many as we mark.
        [kappa(switches), kappa(both[1] < np.quantile(both[1], np.mean(switches)))],
        [kappa(np.concatenate([*map(similarity_drops, np.split(one, ends))])) for one in both],
    )


def rand_index(paradigme, within):
    scores = paradigme.matrix(" ".join(GROUPS).split(), within=within)
    tree = linkage(squareform(1 - scores, checks=False), "average")
    return adjusted_rand_score(np.repeat(range(6), 10), fcluster(tree, 6, "maxclust"))


def speed(paradigme):
    words = [word for word in top_n_list("en", 4000)[1000:] if word in paradigme][:2000]
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, "words")).write_text("\n".join(words), "utf-8")
        lines = ("matrix", path, "--format", "csv"), ("sim", "red", "orange")
        jobs = [partial(process, COMMAND, *line, "--embedded") for line in lines]
        ours, one = in_turn(jobs, 3)[:, 0]
    return Row("`matrix` of 2,000 words, beside a warm `sim`", ours, one, "s", "≤ 10")


def main():
    if len(sys.argv) != 2 or not Path(sys.argv[1], "fluency").is_dir():
        sys.exit(__doc__)
    warnings.simplefilter("ignore", KozimaWarning)
    data = Path(sys.argv[1])
    print("| Measure | Ours | Beside | Target |\n|---|---|---|---|")
    for name, target in TARGETS.items():
        paradigme = opened(name, data)
        each = [of_category(paradigme, data / f"fluency/{one}.tsv") for one in CATEGORIES]
        auc, ours, drops = np.mean(each, axis=0)
        for label, (figure, beside), wanted in (
            ("AUC, beside forager", auc, target),
            ("κ of our switches, beside as many of forager's", ours, f"≥ {ours[1]:.3f}"),
            ("κ of both under forager's rule", drops, f"≥ {drops[1]:.3f}"),
            (
                "Adjusted Rand index with `within`, beside without",
                [rand_index(paradigme, within) for within in (True, False)],
                "≥ 0.85",
            ),
        ):
            print(f"| `{name}`: {label} | {cell(figure, wanted)} | {beside:.3f} | {wanted} |")
    print("\n| Work | Ours | Beside | Ratio | Target | Met |\n" + "|---" * 6 + "|")
    print(speed(opened("wordnet", data)))


if __name__ == "__main__":
    main()
