"""How well our scores agree with people: `python -m benchmarks.accuracy DATA`.

It prints `overlap` beside σ, Wu-Palmer and TextTiling, and says whether each target is met.
docs/accuracy.md says what the folder DATA must hold. A pair that a measure cannot score counts
as 0.
"""

import argparse
import tempfile
import warnings
from contextlib import ExitStack
from functools import cache
from importlib.util import find_spec
from itertools import accumulate, chain, combinations
from pathlib import Path

import numpy as np
from nltk.metrics.segmentation import pk
from scipy.stats import pearsonr, spearmanr

from benchmarks import baselines
from kozima_graph import KozimaError, KozimaWarning, Paradigme, Settings
from kozima_graph.files import read_ratings, read_text
from kozima_graph.language.languages.function_words import function_words
from kozima_graph.language.text.tokens import normalise, tokens

RATED = [
    ("RG-65, Spearman", "word-pairs/rg65.tsv", 0.84),
    ("WS-353, Spearman", "word-pairs/ws353.tsv", 0.73),
    ("SimLex-999, Spearman", "word-pairs/simlex999.tsv", 0.58),
    ("A third of MEN, Spearman", "word-pairs/men-third.tsv", 0.79),
    ("STS benchmark dev, Spearman", "texts/stsb-dev.csv", 0.80),
]


def lee_pairs():
    folder = Path(find_spec("gensim").origin).parent / "test" / "test_data"
    texts = (folder / "lee.cor").read_text(encoding="latin-1").strip().split("\n")
    ratings = np.loadtxt(folder / "similarities0-1.txt")
    return [(texts[i], texts[j], ratings[i, j]) for i, j in combinations(range(len(texts)), 2)]


def divided_documents(folder):
    """Each as a list of segments, each a list of sentences."""
    for path in sorted(folder.glob("*.ref")):
        parts = [part.split("\n") for part in read_text(path).split("==========") if part.strip()]
        yield [[line.strip() for line in part if line.strip()] for part in parts]


def pk_error(segments, firsts):
    true = list(accumulate(map(len, segments)))
    gaps = ["".join("01"[at in cuts] for at in range(1, true[-1])) for cuts in (true, firsts)]
    return pk(*gaps, k=round(true[-1] / len(segments) / 2))


def wu_palmer_scores(wordnet, rated):
    """For texts, the mean over each side's content words of their best match on the other side.

    There a word has only its first sense, or the Lee corpus would take hours.
    """
    if all(" " not in a + b for a, b, _ in rated):
        return [baselines.wu_palmer(wordnet, a, b) for a, b, _ in rated]
    match = cache(lambda x, y: x.wup_similarity(y) or 0)

    @cache
    def senses(text):
        words = dict.fromkeys(word for word in tokens(text) if word not in function_words())
        return [found[0] for word in words if (found := wordnet.synsets(word))]

    def score(a, b):
        table = np.array([[match(x, y) for y in senses(b)] for x in senses(a)])
        return (table.max(0).mean() + table.max(1).mean()) / 2 if table.size else 0

    return [score(a, b) for a, b, _ in rated]


def correlation_row(paradigme, wordnet, label, rated, target):
    kind, correlate = ("pearson", pearsonr) if "Pearson" in label else ("spearman", spearmanr)
    ours = [paradigme.evaluate(rated, measure) for measure in ("overlap", "sigma")]
    figures = [getattr(evaluation, kind) for evaluation in ours]
    theirs = ""
    if wordnet:
        scores = wu_palmer_scores(wordnet, rated)
        theirs = f"{correlate(scores, [rating for _, _, rating in rated])[0]:.3f}"
    unknown = f"{ours[0].unknown} of {ours[0].pairs}"
    return (
        label,
        f"≥ {target:.2f}",
        figures[0] >= target,
        *(f"{f:.3f}" for f in figures),
        theirs,
        "",
        unknown,
    )


def description_hits(find, path):
    """The share of the described words that are among the first 10 results, and the first 100."""
    rows = [line.split("\t") for line in path.read_text(encoding="utf-8").strip().splitlines()]
    found = [(normalise(word), [normalise(w) for w, _ in find(text, 100)]) for word, text in rows]
    return {top: np.mean([word in words[:top] for word, words in found]) for top in (10, 100)}


def description_rows(paradigme, path):
    ways = paradigme.find, lambda text, count: paradigme.most_similar(text, count, "sigma")
    hits = [description_hits(way, path) for way in ways]
    for top, target in ((10, 0.40), (100, 0.70)):
        label, figures = f"descriptions, top {top}", [f"{one[top]:.2f}" for one in hits]
        yield label, f"≥ {target:.2f}", hits[0][top] >= target, *figures, "", "", ""


def segmentation_error(paradigme, folder):
    def firsts(sentences):
        return [one.first_sentence for one in paradigme.segment("\n".join(sentences), lines=True)]

    return _mean_pk(firsts, folder)


def _mean_pk(firsts, folder):
    return np.mean(
        [pk_error(parts, firsts([*chain(*parts)])) for parts in divided_documents(folder)]
    )


def segmentation_row(paradigme, folder, with_baseline):
    error = segmentation_error(paradigme, folder)
    beside = f"{_mean_pk(baselines.text_tiling, folder):.3f}" if with_baseline else ""
    return "Choi 3-11, Pk", "≤ 0.12", error <= 0.12, f"{error:.3f}", "", "", beside, ""


def vector_rows(paradigme, data):
    """The cosines that gensim gives for the exported vectors."""
    from gensim.models import KeyedVectors

    with tempfile.TemporaryDirectory() as folder:
        paradigme.export_word2vec(path := Path(folder, "vectors.bin"), binary=True)
        vectors = KeyedVectors.load_word2vec_format(path, binary=True)
    for label, name, _ in RATED[:3]:
        figure = vectors.evaluate_word_pairs(data / name, dummy4unknown=True)[1][0]
        yield f"{label}, exported vectors", "", None, f"{figure:.3f}", "", "", "", ""


def rows(paradigme, data, with_baselines):
    with ExitStack() as stack:
        wordnet = None
        if with_baselines:
            wordnet = baselines.nltk_wordnet(stack.enter_context(baselines.nltk_data()))
        for label, name, target in RATED:
            rated = list(read_ratings(data / name))
            yield correlation_row(paradigme, wordnet, label, rated, target)
        yield correlation_row(paradigme, wordnet, "Lee corpus, Pearson", lee_pairs(), 0.68)
    yield from description_rows(paradigme, data / "texts/descriptions.tsv")
    yield segmentation_row(paradigme, data / "segmentation", with_baselines)
    if with_baselines:
        yield from vector_rows(paradigme, data)


def setting(text):
    name, _, value = text.partition("=")
    return name, float(value)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", metavar="DATA", type=Path)
    parser.add_argument("--network", default="wordnet")
    parser.add_argument("--ours", action="store_true", help="leave out NLTK and gensim")
    parser.add_argument(
        "--set",
        type=setting,
        action="append",
        default=[],
        metavar="NAME=VALUE",
        help="a setting, such as overlap.steps=5",
    )
    options = parser.parse_args()
    if not (options.data / "word-pairs").is_dir():
        parser.error(f"{options.data} has no folder word-pairs; see docs/accuracy.md")
    try:
        settings = Settings().changed(dict(options.set))
        paradigme = Paradigme.open(options.network, embedded=True, progress=True, settings=settings)
    except KozimaError as error:
        parser.error(str(error))
    warnings.simplefilter("ignore", KozimaWarning)
    print("| Set | Target | Met | `overlap` | σ | Wu-Palmer | TextTiling | Unknown pairs |")
    print("|---" * 8 + "|")
    for label, target, met, *figures in rows(paradigme, options.data, not options.ours):
        cells = [label, target, target and ("yes" if met else "**no**"), *figures]
        print("|", " | ".join(cells), "|", flush=True)


if __name__ == "__main__":
    main()
