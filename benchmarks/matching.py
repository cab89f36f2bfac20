"""`align`, `match` and the index, against their targets: `python -m benchmarks.matching DATA`.

Name `accuracy`, `untuned` or `speed` after DATA to run only that. docs/accuracy.md says what DATA
must hold. The networks `english` and `medical` are built unless the home folder has them.
"""

import csv
import shutil
import subprocess
import sys
import tempfile
import warnings
from functools import partial
from itertools import chain
from pathlib import Path

import numpy as np
from scipy.stats import spearmanr

from benchmarks import baselines
from benchmarks.first_minutes import export_with_data
from benchmarks.meters import COMMAND, Row, cell, in_turn, process, seconds
from benchmarks.networks import opened
from kozima_graph import KozimaWarning, Paradigme
from kozima_graph.files import read_pairs, read_ratings

RATED = {
    "STS dev": ("texts/stsb-dev.csv", "≥ 0.82"),
    "SICK": ("texts/sick-train-third.tsv", "≥ 0.75"),
    "Short answers": ("texts/short-answers.tsv", "≥ 0.59"),
}
NETWORKS = "wordnet", "english"
WITHOUT_INDEX = "90307b8"  # the last commit in which `recall` read its episodes for every query
OLD_RECALL = """
import sys, time, warnings
from kozima_graph import Paradigme
warnings.simplefilter("ignore")
p, times = Paradigme.open(embedded=True, home=sys.argv[1]), []
p.most_similar("red")
for query in sys.argv[3:]:
    start = time.perf_counter()
    p.recall(query, sys.argv[2])
    times.append(time.perf_counter() - start)
print(sorted(times)[len(times) // 2])
"""


def table(path):
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))


def anatomy(data):
    """The queries, the targets, and the right pairs of ids."""
    names = "mouse", "human", "answers"
    queries, targets, answers = (table(data / f"matching/anatomy-{name}.tsv") for name in names)
    return queries, targets, {(row["mouse"], row["human"]) for row in answers}


def biobank(data):
    answers = table(data / "matching/biobank-answers.tsv")
    queries = [{"id": text, "label": text} for text in dict.fromkeys(r["query"] for r in answers)]
    right = {(row["query"], row["efo"]) for row in answers}
    return queries, table(data / "matching/efo.tsv"), right


def f1(found, right):
    return 2 * len(right.intersection(found)) / (len(found) + len(right))


def share_first(found, right):
    return len(right.intersection(found)) / len({query for query, _ in right})


def our_pairs(paradigme, queries, targets, confident=False, **options):
    rows = paradigme.index(targets).match(queries, **options)
    return [(row.query, row.target) for row in rows if row.confident or not confident]


def their_pairs(cosines, queries, targets):
    """Each query with the target that has its closest label or synonym, the surest first."""
    names = [
        (row["id"], name)
        for row in targets
        for name in {row["label"], *filter(None, row.get("synonyms", "").split("|"))}
    ]
    scores = cosines([row["label"] for row in queries], [name for _, name in names])
    order = np.argsort(-scores.max(axis=1), kind="stable")
    return [(queries[at]["id"], names[scores[at].argmax()][0]) for at in order]


def best_f1(pairs, right, one_to_one):
    """A baseline gets the threshold that suits these very answers best."""
    if one_to_one:
        pairs = [pair for at, pair in enumerate(pairs) if pair[1] not in {b for _, b in pairs[:at]}]
    return max(f1(pairs[:count], right) for count in range(len(pairs) + 1))


def correlations(data, path, peers):
    rated = list(read_ratings(data / path))
    ours = [opened(name, data).evaluate(rated, "align").spearman for name in NETWORKS]
    firsts, seconds, ratings = zip(*rated, strict=True)
    return ours + [spearmanr(np.diag(peer(firsts, seconds)), ratings)[0] for peer in peers]


def accuracy(data, peers):
    for label, (path, target) in RATED.items():
        yield f"{label}, Spearman", target, correlations(data, path, peers)
    *lists, right = anatomy(data)
    theirs = [their_pairs(peer, *lists) for peer in peers]
    for label, one_to_one in (("", False), (", one to one", True)):
        found = (our_pairs(opened(n, data), *lists, True, one_to_one=one_to_one) for n in NETWORKS)
        figures = [f1(own, right) for own in found]
        figures += [best_f1(own, right, one_to_one) for own in theirs]
        yield f"Anatomy, F1 of the confident matches{label}", "≥ 0.9", figures
    *lists, right = biobank(data)
    found = [our_pairs(opened(name, data), *lists) for name in (*NETWORKS, "medical")]
    *figures, medical = (share_first(own, right) for own in found)
    figures += [share_first(their_pairs(peer, *lists), right) for peer in peers]
    yield "UK Biobank, right target first", "≥ 0.5", figures
    yield "The same, with hp.obo added to `wordnet`", "≥ 0.54", [medical]


def untuned(data, peers):
    yield "Untuned SICK, Spearman", "", correlations(data, "untuned/sick-test-third.tsv", peers)


def of_sentences(data, model):
    given = [tuple(pair) for pair in read_pairs(data / "texts/stsb-dev.csv")]

    def scored(paradigme):
        return seconds(lambda: list(paradigme.similarities(given, "align")))

    jobs = [
        partial(scored, opened("wordnet", data)),
        lambda: scored(Paradigme.open(embedded=True)),
        partial(seconds, partial(baselines.cosines, model, given)),
    ]
    warm, anew, theirs = len(given) / in_turn(jobs, 3)
    yield Row("`align`, sentence pairs, beside MiniLM", warm, theirs, "/s", "≥ 10")
    yield Row("the same, on a network just opened", anew, theirs, "/s", "")


def of_labels(data, model, folder):
    """Each run opens the network anew, so that it remembers no word. MiniLM is loaded already."""
    queries, targets, _ = biobank(data)

    def matched(some):
        return seconds(lambda: our_pairs(Paradigme.open(embedded=True), queries, some))

    jobs = [
        partial(matched, targets),
        partial(matched, targets[::10]),
        partial(
            seconds, partial(their_pairs, partial(baselines.of_model, model), queries, targets)
        ),
    ]
    ours, tenth, theirs = in_turn(jobs, 3)
    work = f"{len(queries)} queries against {len(targets):,} labels, index included"
    yield Row(f"{work}, beside MiniLM", len(queries) / ours, len(queries) / theirs, "/s", "≥ 3")
    yield Row("the same, beside a tenth of the labels", ours, tenth, "s", "≤ 12")
    (folder / "queries").write_text("\n".join(row["label"] for row in queries), "utf-8")
    fresh = shutil.copy(data / "matching/efo.tsv", folder)
    cost = process(COMMAND, "match", folder / "queries", fresh, "--embedded")
    yield Row("the command's memory, beside what is allowed", cost.megabytes, 2048, "MB", "≤ 1")


def of_abstracts(data, folder):
    path = (data / "search/cranfield.tsv").resolve()
    queries = [row["text"] for row in table(data / "search/queries.tsv")]
    export_with_data(WITHOUT_INDEX, earlier := folder / "earlier")
    line = sys.executable, "-c", OLD_RECALL, folder / "home", path, *queries[:5]
    before = float(subprocess.check_output(line, cwd=earlier))
    index = Paradigme.open(embedded=True).index(path)
    now = np.median([seconds(partial(index.recall, query)) for query in queries])
    yield Row(f"A query on 1,400 abstracts, beside {WITHOUT_INDEX}", now, before, "s", "≤ 0.01")


def main():
    parts = sys.argv[2:] or ["accuracy", "untuned", "speed"]
    if len(sys.argv) < 2 or not Path(sys.argv[1], "matching").is_dir():
        sys.exit(__doc__)
    warnings.simplefilter("ignore", KozimaWarning)
    data, model = Path(sys.argv[1]), baselines.transformer()
    peers = baselines.of_trigrams, partial(baselines.of_model, model)
    print("| Set | Target | `wordnet` | `english` | Trigrams | MiniLM |\n" + "|---" * 6 + "|")
    for part in (part for part in (accuracy, untuned) if part.__name__ in parts):
        for label, target, (ours, *others) in part(data, peers):
            cells = label, target, cell(ours, target), *(f"{one:.3f}" for one in others)
            print("|", " | ".join(cells), "|", flush=True)
    if "speed" in parts:
        print("\n| Work | Ours | Beside | Ratio | Target | Met |\n" + "|---" * 6 + "|")
        with tempfile.TemporaryDirectory() as name:
            for row in chain(
                of_sentences(data, model),
                of_labels(data, model, Path(name)),
                of_abstracts(data, Path(name)),
            ):
                print(row, flush=True)


if __name__ == "__main__":
    main()
