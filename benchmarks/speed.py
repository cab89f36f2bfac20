"""Speed and memory, measured side by side: `python -m benchmarks.speed DATA [PART ...]`.

Each row gives our figure, the one that it is compared with, their ratio, the target for that ratio
and whether it is met. A short time is the median of several runs, ours and theirs taken in turn.
DATA is the folder that docs/accuracy.md describes. All the parts are run unless some are named:

    first      the install and the first commands, beside an earlier commit
    release    first and later commands, beside the last release
    sentences  pairs of sentences, beside the transformer MiniLM
    patterns   the kernel, beside SciPy and PageRank
    indexes    the first `near` and `find` on large networks
    growth     ten times the input, beside a tenth of it
    pairs      pairs of words, beside NLTK's Wu-Palmer
    commands   whole commands, beside an NLTK script
    neo4j      `load` and `pull`, beside plain Cypher
"""

import random
import sys
import tempfile
import warnings
from functools import partial
from pathlib import Path

from benchmarks import baselines, first_minutes, kernel, last_release, neo4j_speed
from benchmarks.meters import COMMAND, Row, in_turn, process, seconds
from benchmarks.networks import ENGLISH
from kozima_graph import KozimaWarning, Paradigme, Settings
from kozima_graph.files import read_pairs
from kozima_graph.loader.sources.local import local_snapshot

GIGABYTE = 1024


def ours(*arguments):
    return partial(process, COMMAND, *arguments, "--embedded")


def first(_data):
    return first_minutes.rows()


def release(data):
    return last_release.rows(data)


def sentences(data):
    """Warm, a network has met the words before. No sentence or score is remembered."""
    given = [tuple(pair) for pair in read_pairs(data / "texts/stsb-dev.csv")]
    opened, model = Paradigme.open(embedded=True), baselines.transformer()

    def scored(paradigme):
        return seconds(lambda: list(paradigme.similarities(given, "overlap")))

    jobs = [
        partial(scored, opened),
        lambda: scored(Paradigme.open(embedded=True)),
        partial(seconds, partial(baselines.cosines, model, given)),
    ]
    warm, anew, theirs = len(given) / in_turn(jobs, 3)
    yield Row("STS sentence pairs, warm, beside MiniLM", warm, theirs, "/s", "≥ 15")
    yield Row("the same, on a network just opened", anew, theirs, "/s", "")


def patterns(_data):
    return kernel.rows()


def indexes(data):
    """The first `near` of each network, once it is built."""
    with tempfile.TemporaryDirectory() as home:
        run = partial(process, COMMAND, KOZIMA_GRAPH_HOME=home)
        run("build", "wordnet", *(data / "whole" / name for name in ENGLISH), "--name", "english")
        names = "wordnet", "wordnet-full", "english"
        links = [local_snapshot(name, home=home).network.link_count for name in names]
        near = [partial(run, "near", "red", "--embedded", "--network", name) for name in names]
        costs = [job() for job in near]
        for name, count, (time, memory, _) in list(zip(names, links, costs, strict=True))[1:]:
            work = f"First `near` on `{name}`, with {count / links[0]:.1f} × the links of `wordnet`"
            yield Row(work, time, costs[0][0], "s", f"≤ {1.5 * count / links[0]:.1f}")
            yield Row("the same, beside the memory allowed", memory, 3 * GIGABYTE, "MB", "≤ 1")
        later = in_turn([near[1], near[0]], 1)[:, 0]
        yield Row("A later `near` on `wordnet-full`, beside `wordnet`", *later, "s", "")
        time, memory, _ = run("find", "red drink", "--embedded", "--network", names[1])
        yield Row("Then a first `find` there, beside the first `near`", time, costs[1][0], "s", "")
        yield Row("the same, beside the memory allowed", memory, 3 * GIGABYTE, "MB", "≤ 1")
        yield from _candidates(data, partial(Paradigme.open, names[1], home=home, embedded=True))


def _candidates(data, opened):
    """How often the search among candidates gives the ten words that the whole index gives."""
    lines = (data / "word-pairs/associates.tsv").read_text(encoding="utf-8").splitlines()
    words = [line.split("\t")[0] for line in lines[::10]]
    ways = opened(), opened(settings=Settings().changed({"near.indexed_nodes": 10**9}))
    for label, everyday in (("`near`", False), ("`near --everyday`", True)):
        lists = ([way.most_similar(word, everyday=everyday) for word in words] for way in ways)
        same = sum(found == exact for found, exact in zip(*lists, strict=True))
        yield Row(f"Exact lists of {label} on `wordnet-full`", same, len(words), "lists", "")


def pairs(data):
    """Each run opens the network anew, so it finds only what is stored on disk."""

    def scored(path, measure):
        paradigme = Paradigme.open(embedded=True)
        return seconds(lambda: list(paradigme.similarities(read_pairs(path), measure)))

    def by_nltk(path):
        return seconds(lambda: [baselines.wu_palmer(wordnet, *p) for p in read_pairs(path)])

    with baselines.nltk_data() as folder:
        wordnet = baselines.nltk_wordnet(folder)
        for name, file in (("SimLex-999", "simlex999.tsv"), ("WS-353", "ws353.tsv")):
            path = data / "word-pairs" / file
            jobs = [partial(scored, path, measure) for measure in ("sigma", "overlap")]
            *rates, theirs = len([*read_pairs(path)]) / in_turn([*jobs, partial(by_nltk, path)], 3)
            for measure, rate in zip(("σ", "`overlap`"), rates, strict=True):
                yield Row(f"{name} pairs by {measure}, beside Wu-Palmer", rate, theirs, "/s", "≥ 3")


def commands(_data):
    with baselines.nltk_data() as folder:
        sim, overlap, near, find, nltk, helped, typer = in_turn(
            [
                ours("sim", "red", "orange"),
                ours("sim", "red", "orange", "--measure", "overlap"),
                ours("near", "red"),
                ours("find", "red alcoholic drink"),
                partial(process, sys.executable, "-c", baselines.ONE_PAIR, NLTK_DATA=folder),
                partial(process, COMMAND, "--help"),
                partial(process, sys.executable, "-c", "import typer"),
            ]
        )
    for name, one in (("`sim`", sim), ("`sim --measure overlap`", overlap)):
        yield Row(f"{name}, beside an NLTK script", one[0], nltk[0], "s", "≤ 0.333")
        yield Row(f"{name}, beside the memory allowed", one[1], 300, "MB", "≤ 1")
    yield Row("`near`, beside `sim`", near[0], sim[0], "s", "≤ 2")
    yield Row("`find`, beside `sim`", find[0], sim[0], "s", "≤ 2")
    yield Row("`--help`, beside `import typer`", helped[0], typer[0], "s", "≤ 2")


def growth(data):
    network, chance = local_snapshot("wordnet").network, random.Random(0)
    dictionary = network.dictionary
    words = [word for pair in read_pairs(data / "word-pairs/simlex999.tsv") for word in pair]
    lines = [
        line
        for path in sorted((data / "segmentation").glob("*.ref"))
        for line in path.read_text(encoding="latin-1").splitlines()
        if not line.startswith("=====")
    ]
    rows = [
        f"{headword}\t{dictionary.unit_definitions[dictionary.units(entry)[0]]}"
        for entry, headword in enumerate(dictionary.headwords)
    ]
    with tempfile.TemporaryDirectory() as folder:

        def both(make, size, job):
            paths = [Path(folder, f"{times}.txt") for times in (10, 1)]
            for path, times in zip(paths, (10, 1), strict=True):
                path.write_text("\n".join(make(times * size)), encoding="utf-8")
            return in_turn([partial(job, path) for path in paths], 1).T

        def random_pairs(size):
            return (f"{chance.choice(words)}\t{chance.choice(words)}" for _ in range(size))

        for name, measure in (("σ", "sigma"), ("`overlap`", "overlap")):
            job = partial(process, COMMAND, "sim", "--embedded", "--measure", measure, "--pairs")
            times, memory, _ = both(random_pairs, 50_000, job)
            yield Row(f"500,000 pairs by {name}, beside 50,000", *times, "s", "≤ 12")
            yield Row("the same, peak memory", *memory, "MB", "≤ 1.2")
        for command, option, size in (("segment", "--lines", 340), ("senses", "--file", 100)):
            job = partial(process, COMMAND, command, "--embedded", option)
            times, memory, _ = both(lambda size: lines[:size], size, job)
            work = f"`{command}` of {10 * size:,} sentences, beside {size}"
            yield Row(work, *times, "s", "≤ 12")
            yield Row("the same, peak memory", *memory, "MB", "≤ 10")
        job = partial(process, COMMAND, "build", "--name", "grown", KOZIMA_GRAPH_HOME=folder)
        times, *_ = both(lambda size: rows[:size], 15_000, job)
        yield Row("`build` of 150,000 entries, beside 15,000", *times, "s", "≤ 12")


def neo4j(_data):
    for work, own, plain, target in neo4j_speed.rows():
        yield Row(f"{work}, beside plain Cypher", own, plain, "s", f"≤ {target}")


def main():
    parts = {
        part.__name__: part
        for part in (first, release, sentences, patterns, indexes, growth, pairs, commands, neo4j)
    }
    chosen = sys.argv[2:] or parts
    if len(sys.argv) < 2 or not Path(sys.argv[1], "whole").is_dir() or {*chosen} - {*parts}:
        sys.exit(__doc__)
    warnings.simplefilter("ignore", KozimaWarning)
    Paradigme.open(embedded=True, progress=True).most_similar("red")  # builds every stored table
    print("| Work | Ours | Beside | Ratio | Target | Met |\n" + "|---" * 6 + "|")
    for name in chosen:
        for row in parts[name](Path(sys.argv[1])):
            print(row, flush=True)


if __name__ == "__main__":
    main()
