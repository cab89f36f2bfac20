"""Networks of meanings, against their targets: `python -m benchmarks.meanings DATA [PART ...]`.

The parts are `strays`, `wordnet`, `english`, `german`, `untuned`, `contrasts` and `speed`.
docs/accuracy.md says what DATA must hold. `english` and `german` are built unless the home folder
has them. `lists` prints the lists that strays.tsv labels, for a reader to label again.
"""

import csv
import subprocess
import sys
import tempfile
import warnings
from functools import partial
from pathlib import Path

import numpy as np

from benchmarks import senses
from benchmarks.accuracy import description_hits, lee_pairs, segmentation_error
from benchmarks.first_minutes import REPOSITORY, export_with_data
from benchmarks.meters import Row, cell
from benchmarks.networks import opened
from benchmarks.paper import CONTRASTS
from kozima_graph import KozimaWarning
from kozima_graph.language.languages.offence import is_listed

WORD_PAIRS = ("rg65", "ws353", "simlex999", "men-third")
NETWORKS = ("wordnet", "english")
# For `wordnet` and for `english`. Most are what networks of words scored, less .01.
TARGETS = {
    "overlap, mean of the four": ("≥ 0.745", "≥ 0.778"),
    "σ, ws353": ("≥ 0.69", "≥ 0.66"),
    "senses, given lemmas and classes": ("≥ 0.69", "≥ 0.69"),
    "senses, lost on the raw text": ("≤ 0.04", "≤ 0.04"),
    "SCWS, what contexts add": ("≥ 0.015", "≥ 0.015"),
    "STS benchmark dev": ("≥ 0.798", "≥ 0.812"),
    "Lee corpus": ("≥ 0.718", "≥ 0.710"),
    "descriptions, top 10": ("≥ 0.57", "≥ 0.67"),
    "descriptions, top 100": ("≥ 0.78", ""),
    "associates": ("≥ 0.277", "≥ 0.316"),
    "Pk, segmentation": ("≤ 0.112", "≤ 0.104"),
    "Pk, documents/clinical": ("≤ 0.300", "≤ 0.309"),
    "Pk, documents/wikipedia": ("≤ 0.349", "≤ 0.346"),
}
LABELS = Path(__file__).with_name("strays.tsv")
OF_WORDS = "e66ed7f"  # the last commit in which a node was a word
RATES = """
import sys, time, warnings
from kozima_graph import Paradigme
from kozima_graph.files import read_ratings
warnings.simplefilter("ignore")
p = Paradigme.open(embedded=True, home=sys.argv[2])
p.most_similar("red")
sentences = [row[0] for row in read_ratings(sys.argv[1] + "/texts/stsb-dev.csv")][::5]
pairs = [row[:2] for row in read_ratings(sys.argv[1] + "/senses/scws-half.tsv")][:200]
for work, items in (
    (lambda some: [p.senses(one) for one in some], sentences),
    (lambda some: list(p.similarities(some, "overlap")), pairs),
):
    work(items[::2])
    start = time.perf_counter()
    work(items[1::2])
    print(len(items[1::2]) / (time.perf_counter() - start))
"""


def figures(paradigme, data):
    paths = {name: data / f"word-pairs/{name}.tsv" for name in WORD_PAIRS}
    overlaps = {name: paradigme.evaluate(path).spearman for name, path in paths.items()}
    yield from ((f"overlap, {name}", figure) for name, figure in overlaps.items())
    yield "overlap, mean of the four", np.mean([*overlaps.values()])
    for name, path in paths.items():
        yield f"σ, {name}", paradigme.evaluate(path, "sigma").spearman
    tagged, raw = (senses.chosen_rightly(paradigme, data, raw=raw) for raw in (False, True))
    read = [at for at, right in enumerate(raw) if right is not None]
    accuracy = [np.mean([bool(right) for right in way]) for way in (tagged, raw)]
    yield "senses, given lemmas and classes", accuracy[0]
    yield "senses, lost on the raw text", accuracy[0] - accuracy[1]
    lost = np.mean([bool(tagged[at]) - raw[at] for at in read])
    yield f"the same, among the {len(read) / len(raw):.0%} of words that get a row", lost
    alone, in_context = senses.scws(paradigme, data)
    yield "SCWS, the words alone", alone
    yield "SCWS, what contexts add", in_context - alone
    yield "STS benchmark dev", paradigme.evaluate(data / "texts/stsb-dev.csv").spearman
    yield "Lee corpus", paradigme.evaluate(lee_pairs()).pearson
    for top, share in description_hits(paradigme.find, data / "texts/descriptions.tsv").items():
        yield f"descriptions, top {top}", share
    yield "associates", senses.associates(paradigme, data)
    for folder in ("segmentation", "documents/clinical", "documents/wikipedia"):
        yield f"Pk, {folder}", segmentation_error(paradigme, data / folder)


def agreement(name, data):
    for label, figure in figures(opened(name, data), data):
        yield f"`{name}`: {label}", figure, TARGETS.get(label, ("", ""))[NETWORKS.index(name)]


def german(data):
    for name, target in (("de-gur350", "≥ 0.722"), ("de-simlex999", "≥ 0.467")):
        found = opened("german", data).evaluate(data / f"word-pairs/{name}.tsv")
        yield f"`german`: overlap, {name}", found.spearman, target


def untuned(data):
    for name in NETWORKS:
        paths = [data / f"untuned/{one}.tsv" for one in ("men-third", "mturk287")]
        found = [opened(name, data).evaluate(path).spearman for path in paths]
        for label, figure in zip(
            ("MEN", "MTurk-287", "mean"), [*found, np.mean(found)], strict=True
        ):
            yield f"`{name}`: overlap, untuned {label}", figure, ""


def contrasts(data):
    score = opened("wordnet", data).similarity
    held = [score(*higher[:2]) > score(*lower[:2]) for higher, lower in CONTRASTS]
    yield "`wordnet`: the share of the paper's contrasts that hold", np.mean(held), "≥ 1"


def labelled_lists(data):
    """Each row of strays.tsv, with the ten words that its command gives today."""
    with LABELS.open(encoding="utf-8") as file:
        rows = list(csv.DictReader((line for line in file if line[0] != "#"), delimiter="\t"))
    for row in rows:
        paradigme = opened(row["network"], data)
        if row["list"] == "pattern":
            found = paradigme.activate(row["cue"]).top(10)
        else:
            found = paradigme.most_similar(row["cue"], everyday=True)
        yield row, [one.word for one in found]


def strays(data):
    """A list that has changed since it was labelled counts as having a stray."""
    groups = {}
    for row, words in labelled_lists(data):
        is_changed = ", ".join(words) != row["words"]
        marks = bool(row["strays"]) or is_changed, any(map(is_listed, words)), is_changed
        groups.setdefault(f"`{row['network']}`: {row['list']}", []).append(marks)
    for name, marks in groups.items():
        dirty, slurs, changed = np.mean(marks, axis=0)
        yield f"{name}, the share of {len(marks)} lists with a stray", dirty, "≤ 0.1"
        yield f"{name}, with a listed slur", slurs, "≤ 0"
        if changed:
            yield f"{name}, changed since they were labelled", changed, "≤ 0"


def speed(data):
    """Each side warms up on half of the items, and is timed on the other half."""
    with tempfile.TemporaryDirectory() as folder:
        export_with_data(OF_WORDS, earlier := Path(folder, "earlier"))
        line = sys.executable, "-c", RATES, data.resolve()
        rates = [
            subprocess.check_output([*line, Path(folder, f"home-{at}")], cwd=code).split()
            for at, code in enumerate((REPOSITORY, earlier))
        ]
    for work, *both in zip(("`senses`, sentences", "Pairs with contexts"), *rates, strict=True):
        row = Row(work, *map(float, both), "/s", "≥ 10")
        label = f"{work}: {row.ours:.0f} a second, over {row.beside:.1f} at {OF_WORDS}"
        yield label, row.ours / row.beside, row.target


def main():
    parts = {"strays": strays} | {name: partial(agreement, name) for name in NETWORKS}
    parts |= {part.__name__: part for part in (german, untuned, contrasts, speed)}
    chosen = sys.argv[2:] or parts
    if len(sys.argv) < 2 or not Path(sys.argv[1], "whole").is_dir():
        sys.exit(__doc__)
    warnings.simplefilter("ignore", KozimaWarning)
    data = Path(sys.argv[1])
    if chosen == ["lists"]:
        for row, words in labelled_lists(data):
            print(row["network"], row["list"], row["cue"], ", ".join(words), "", sep="\t")
        return
    if {*chosen} - {*parts}:
        sys.exit(__doc__)
    print("| Measure | Figure | Target |\n|---|---|---|")
    for name in chosen:
        for label, figure, target in parts[name](data):
            print(f"| {label} | {cell(figure, target)} | {target} |", flush=True)


if __name__ == "__main__":
    main()
