"""`check` on real glossaries, against its targets: `python -m benchmarks.checks DATA FOLDOC`.

FOLDOC is the path of foldoc.index, as the Debian package dict-foldoc installs it. With `sample`
after it, 60 findings are printed for a reader to judge.
"""

import csv
import random
import re
import sys
import tempfile
import warnings
from collections import defaultdict
from functools import partial
from itertools import chain, islice, zip_longest
from pathlib import Path

from benchmarks.meters import COMMAND, Row, cell, in_turn, process
from benchmarks.networks import phenotypes
from kozima_graph import KozimaWarning, check
from kozima_graph.loader.formats.recognition import read_dictionary
from kozima_graph.loader.formats.request import Request

NAMES = "uo.obo", "symp.obo", "glossary-opentelemetry.md", "glossary-rustc.md"
FRAMES = "A kind of {}.", "A {} that is used for a special purpose.", "See {}.", "The state of {}."
SYNONYMS = {
    "small": "little", "large": "big", "usually": "normally", "often": "frequently",
    "show": "display", "begin": "start", "part": "portion", "amount": "quantity",
    "used": "employed", "type": "kind",
}  # fmt: skip


def statements_of(path):
    found = []
    read_dictionary(path, Request(statements=found))
    return [one for one in found if not one.is_obsolete]


def planted(statements, chance):
    """Each term with its definition, some spoilt; and the faults, as (name, kind, terms)."""
    rows, faults = [[one.term, one.definition] for one in statements], []
    names = defaultdict(list)
    for at, (term, definition) in enumerate(rows):
        names[term.lower()].append(at if len(definition.split()) > 6 and len(term) > 2 else None)
    free = [own[0] for own in names.values() if len(own) == 1 and own[0] is not None]
    chance.shuffle(free)

    def take(count):
        return [rows[free.pop()] for _ in range(count)]

    for _ in range(min(len(free) // 16, 20)):
        for size in (chance.choice((1, 2)), chance.choice((2, 3))):
            circle = take(size)
            for row, after in zip(circle, circle[1:] + circle[:1], strict=True):
                row[1] = chance.choice(FRAMES).format(after[0])
            faults.append(("A circle", "circular", [row[0] for row in circle]))
        for name, changed in (("A copy", str), ("A reworded copy", reworded)):
            one, other = take(2)
            other[1] = changed(one[1])
            faults.append((name, "duplicate", [one[0], other[0]]))
        typed, nonsense, empty, pointer = take(4)
        if words := re.findall(r"(?<= )[a-z]{7,}(?= )", typed[1]):
            slip = mistyped(word := chance.choice(words), chance)
            typed[1] = typed[1].replace(f" {word} ", f" {slip} ", 1)
            faults.append(("A typo", "undefined", [slip]))
        nonsense[1] += f" It needs a {(word := made_up(chance))} too."
        empty[1], pointer[1] = chance.choice(("", "TODO")), f"See {made_up(chance)} unit."
        faults += [
            ("A made-up word", "undefined", [word]),
            ("No definition", "missing", empty[:1]),
            ("A reference to nothing", "missing", pointer[:1]),
        ]
    return rows, faults


def reworded(definition):
    """With one word exchanged for its synonym; failing that, with a word added."""
    words = definition.split()
    for at, word in enumerate(words):
        if word in SYNONYMS:
            return " ".join([*words[:at], SYNONYMS[word], *words[at + 1 :]])
    return f"Generally, {definition[0].lower()}{definition[1:]}"


def mistyped(word, chance):
    at = chance.randrange(len(word) - 1)
    slips = (
        word[:at] + word[at + 1 :],
        word[:at] + word[at + 1] + word[at] + word[at + 2 :],
        word[:at] + chance.choice("aeinrst") + word[at:],
    )
    return chance.choice([slip for slip in slips if slip != word])


def made_up(chance):
    return "".join(chance.choice("bdfgklmprstvz") + chance.choice("aeiou") for _ in range(4))


def written(rows, path):
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([("term", "definition"), *rows])
    return path


def recall(paths, folder, seed):
    found = defaultdict(list)
    for path in paths:
        rows, faults = planted(statements_of(path), random.Random(seed))
        report = check(written(rows, folder / "planted.csv"))
        for name, kind, terms in faults:
            found[name].append(any(f.kind == kind and {*terms} <= {*f.terms} for f in report))
    return found | {"All": [*chain(*found.values())]}


def sample(paths):
    """Findings of each file in turn, and of each of its kinds in turn."""
    chance, files = random.Random(2), []
    for path in paths:
        kinds = defaultdict(list)
        for one in chance.sample(report := check(path), len(report)):
            kinds[one.kind].append(one)
        files.append(filter(None, chain(*zip_longest(*kinds.values()))))
    return islice(filter(None, chain(*zip_longest(*files))), 60)


def speed(folder):
    whole = phenotypes()
    head, *terms = whole.read_text(encoding="utf-8").split("\n[Term]\n")
    (tenth := folder / "tenth.obo").write_text("\n[Term]\n".join([head, *terms[::10]]), "utf-8")
    lines = ("check", whole), ("check", tenth), ("build", whole, "--name", "hp")
    run = partial(process, COMMAND, KOZIMA_GRAPH_HOME=str(folder))
    ours, of_tenth, building = in_turn([partial(run, *line) for line in lines], 3)[:, 0]
    yield Row("`check hp.obo`, beside its `build`", ours, building, "s", "≤ 3")
    yield Row("the same, beside a tenth of its terms", ours, of_tenth, "s", "≤ 12")


def main():
    if len(sys.argv) < 3 or not Path(sys.argv[1], "formats").is_dir():
        sys.exit(__doc__)
    warnings.simplefilter("ignore", KozimaWarning)
    paths = [*(Path(sys.argv[1], "formats", name) for name in NAMES), phenotypes(), sys.argv[2]]
    if sys.argv[3:] == ["sample"]:
        print(*sample(paths), sep="\n")
        return
    print("centi is found:", any("centi" in one.terms for one in check(paths[0])))
    with tempfile.TemporaryDirectory() as name:
        print("\n| Planted fault | Number | Found |\n|---|---|---|")
        for fault, marks in recall(paths, Path(name), seed=1).items():
            share = cell(sum(marks) / len(marks), "≥ 0.95" * (fault == "All"))
            print(f"| {fault} | {len(marks)} | {share} |", flush=True)
        print("\n| Work | Ours | Beside | Ratio | Target | Met |\n" + "|---" * 6 + "|")
        print(*speed(Path(name)), sep="\n")


if __name__ == "__main__":
    main()
