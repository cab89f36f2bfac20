"""Networks of several dictionaries, and German: `python -m benchmarks.dictionaries DATA`.

It builds them from the files in DATA/whole (see docs/accuracy.md), and prints their agreement with
people, then what the English one costs beside the default network.
"""

import sys
import tempfile
import warnings
from functools import partial
from pathlib import Path

from benchmarks.accuracy import description_hits, lee_pairs
from benchmarks.meters import COMMAND, Row, in_turn, process
from benchmarks.networks import ENGLISH, GERMAN
from kozima_graph import KozimaWarning, Paradigme
from kozima_graph.files import read_ratings

RATED = [
    ("english", "RG-65", "word-pairs/rg65.tsv", 0.87),
    ("english", "WS-353", "word-pairs/ws353.tsv", 0.78),
    ("english", "SimLex-999", "word-pairs/simlex999.tsv", 0.64),
    ("english", "STS benchmark dev", "texts/stsb-dev.csv", 0.82),
    ("german", "Gur350", "word-pairs/de-gur350.tsv", 0.70),
    ("german", "SimLex-999 in German", "word-pairs/de-simlex999.tsv", 0.48),
]
DEFAULT_BUILD = "import kozima_graph; kozima_graph.Paradigme.open(embedded=True)"


def costs(data, home):
    """It leaves both networks in `home`."""
    run = partial(process, KOZIMA_GRAPH_HOME=home)
    default = run(sys.executable, "-c", DEFAULT_BUILD)
    files = [data / "whole" / name for name in ENGLISH]
    combined = run(COMMAND, "build", "wordnet", *files, "--name", "english")
    yield Row("The combined build, beside the default one", combined[0], default[0], "s", "≤ 5")
    yield Row("the same, beside the memory allowed", combined[1], 4096, "MB", "≤ 1")
    for measure in ("sigma", "overlap"):
        sim = COMMAND, "sim", "red", "orange", "--embedded", "--measure", measure, "--network"
        times = in_turn([partial(run, *sim, name) for name in ("english", "wordnet")])[:, 0]
        yield Row(f"A warm `sim` by {measure}, beside the default network", *times, "s", "≤ 2")
    run(COMMAND, "build", data / "whole" / GERMAN, "--name", "german")


def agreement(data, home):
    opened = {
        name: Paradigme.open(name, home=home, embedded=True) for name in ("english", "german")
    }
    for name, label, path, target in RATED:
        rated = list(read_ratings(data / path))
        overlap, sigma = (opened[name].evaluate(rated, way) for way in ("overlap", "sigma"))
        unknown = f"{overlap.unknown} of {overlap.pairs}"
        yield name, f"{label}, Spearman", target, overlap.spearman, f"{sigma.spearman:.3f}", unknown
    lee = opened["english"].evaluate(lee_pairs(), "overlap")
    yield "english", "Lee corpus, Pearson", 0.68, lee.pearson, "", f"{lee.unknown} of {lee.pairs}"
    hits = description_hits(opened["english"].find, data / "texts/descriptions.tsv")
    for top, target in ((10, 0.68), (100, 0.80)):
        yield "english", f"descriptions, top {top}", target, hits[top], "", ""


def main():
    if len(sys.argv) != 2 or not Path(sys.argv[1], "whole").is_dir():
        sys.exit(__doc__)
    data = Path(sys.argv[1])
    warnings.simplefilter("ignore", KozimaWarning)
    with tempfile.TemporaryDirectory() as home:
        paid = list(costs(data, home))
        print(
            "| Network | Set | Target | Met | `overlap` | σ | Unknown pairs |\n" + "|---" * 7 + "|"
        )
        for name, label, target, figure, *rest in agreement(data, home):
            met = "yes" if figure >= target else "**no**"
            cells = name, label, f"≥ {target:.2f}", met, f"{figure:.3f}", *rest
            print(f"| {' | '.join(cells)} |", flush=True)
    print("\n| Work | Ours | Beside | Ratio | Target | Met |\n" + "|---" * 6 + "|")
    print(*paid, sep="\n")


if __name__ == "__main__":
    main()
