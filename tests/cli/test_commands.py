"""The commands that need no database."""

import csv
import io
import json
import signal
import subprocess
import sys
from functools import partial
from xml.etree import ElementTree

import pytest

from tests.fixtures.commands import command, environment, run, run_process
from tests.fixtures.dictionaries import KITCHEN_AND_SKY

TEXT = "Bread flour.\n" * 4 + "Night sky, star.\n" * 4


@pytest.fixture
def ask(small_home):
    def ask(*arguments, stdin=""):
        return run(small_home, *arguments, "--network", "small", stdin=stdin)

    return ask


@pytest.fixture
def rows(ask):
    def rows(*arguments, stdin=""):
        done = ask(*arguments, "--format", "json", stdin=stdin)
        assert done.returncode == 0, done.stderr
        return [json.loads(line) for line in done.stdout.splitlines()]

    return rows


def as_json(values):
    return json.loads(json.dumps([value._asdict() for value in values]))


def test_sim_prints_one_number(bundled_home, wordnet):
    done = run_process(bundled_home, "sim", "red", "orange")
    assert (done.stdout, done.stderr) == (f"{wordnet.similarity('red', 'orange'):.6f}\n", "")


def test_an_unknown_word_is_one_line_and_exit_1(bundled_home, wordnet):
    done = run_process(bundled_home, "sim", "restuarant", "waiter")
    assert (done.returncode, done.stdout) == (1, "")
    assert done.stderr == "Error: Not in the dictionary: restuarant. Did you mean restaurant?\n"


def test_skipped_words_are_a_note(ask, small):
    done = ask("sim", "-", "oven", stdin="Zorblat bakes bread")
    assert float(done.stdout) == pytest.approx(small.similarity("bakes bread", "oven"), abs=1e-6)
    assert done.stderr == "Skipped, as not in the dictionary: zorblat\n"


def test_a_batch_keeps_a_bad_row_in_place_and_formulas_as_text(ask):
    done = ask("sim", "--pairs", "-", "--format", "csv", stdin="bread,flour\nzzz,sky\n=star,sky\n")
    header, *found = csv.reader(io.StringIO(done.stdout))
    assert header == ["a", "b", "score", "note"]
    assert [row[0] for row in found] == ["bread", "zzz", "'=star"]
    assert found[1][2:] == ["", "not in the dictionary: zzz"]
    assert (done.returncode, done.stderr[:11]) == (0, "1 of 3 rows")


def test_each_command_gives_what_python_gives(rows, small, tmp_path):
    (tmp_path / "a.txt").write_text(TEXT)
    rated = [("bread", "flour", 9), ("star", "sky", 7), ("soup", "moon", 1)]
    table = "".join(f"{a};{b};{rating},0\n" for a, b, rating in rated)
    assert rows("pattern", "bread", "--top", 3, "--steps", 4) == as_json(
        small.activate("bread", 4).top(3)
    )
    assert [row["word"] for row in rows("near", "bread")] == [
        w for w, _ in small.most_similar("bread")
    ]
    assert rows("find", "food of flour")[0]["word"] == "bread"
    assert rows("coherence", "--file", tmp_path / "a.txt") == [{"score": small.coherence(TEXT)}]
    assert [row["document"] for row in rows("coherence", "--file", tmp_path)] == ["a.txt"]
    assert (
        rows("recall", "moon", "--episodes", "-", "--top", 1, stdin=TEXT)[0]["episode"]
        == "Night sky, star."
    )
    assert rows("segment", "-", stdin=TEXT) == as_json(small.segment(TEXT))
    assert [row["score"] for row in rows("profile", "-", stdin=TEXT)] == pytest.approx(
        list(small.cohesion_profile(TEXT)), abs=1e-6
    )
    assert [row["sentence"] for row in rows("profile", "-", "--sentences", stdin=TEXT)] == [
        *range(1, 8)
    ]
    assert rows("evaluate", "-", stdin=table) == [
        pytest.approx(small.evaluate(rated)._asdict(), abs=1e-5)
    ]


def test_explain_as_text_and_as_rows(ask, rows):
    printed = ask("explain", "wheat", "flour").stdout
    assert "wheat → flour" in printed
    assert "“a powder of *wheat* for bread”" in printed
    found = rows("explain", "wheat", "flour", "--measure", "overlap")
    assert (found[0]["nodes"], found[0]["words"]) == (["wheat_1", "flour_1"], ["wheat", "flour"])
    for kind in ("chain", "shared"):
        assert sum(row["share"] for row in found if kind in row["kind"]) == pytest.approx(1)


@pytest.mark.slow
def test_plots(ask, tmp_path):
    ask("pattern", "$bread$ <oven>", "--plot", tmp_path / "pattern.svg")
    ask("segment", "-", "--plot", tmp_path / "profile.svg", stdin=TEXT)
    ask("pattern", "bread", "--plot", tmp_path / "pattern.PNG")
    for name, words in [("pattern", ["$bread$ <oven>", "flour"]), ("profile", ["flour", "sky"])]:
        drawn = "".join(ElementTree.parse(tmp_path / f"{name}.svg").getroot().itertext())
        assert all(word in drawn for word in words)
    assert (tmp_path / "pattern.PNG").read_bytes().startswith(b"\x89PNG")


def test_build_export_and_networks(bundled_home, wordnet, first_runs):
    options = "--name", "piped", "--format", "json"
    report = json.loads(run(bundled_home, "build", "-", *options, stdin=KITCHEN_AND_SKY).stdout)
    exported = run(bundled_home, "export", "-", "--network", "piped").stdout
    assert json.loads(run(bundled_home, "build", "-", *options, stdin=exported).stdout) == report
    listed = run(bundled_home, "networks", "--format", "csv").stdout.splitlines()
    assert {"name,entries,links,edition", f"piped,19,{report['links']},"} < set(listed)
    assert [line.split(",")[:2] for line in listed[1:3]] == [
        ["wordnet-core", "2851"],
        ["wordnet", "48000"],
    ]


@pytest.mark.parametrize(
    ("code", "cause", "arguments"),
    [
        (1, "no words", ["sim", "?", "sky"]),
        (1, "missing.csv", ["sim", "--pairs", "missing.csv"]),
        (1, "no words", ["segment", "-"]),
        (1, ".png", ["pattern", "sky", "--plot", "sky.bmp"]),
        (1, "cannot write", ["export", "no/such/folder"]),
        (1, "db start", ["pattern", "sky", "--save", "mine"]),
        (2, "two words", ["sim", "sky"]),
        (2, "two words", ["sim", "sky", "star", "--pairs", "-"]),
        (2, "--measure", ["sim", "sky", "star", "--measure", "cosine"]),
        (2, "--top", ["near", "sky", "--top", "0"]),
        (2, "either", ["coherence"]),
    ],
)
def test_bad_input_and_wrong_usage(ask, code, cause, arguments):
    done = ask(*arguments)
    assert (done.returncode, done.stdout) == (code, "")
    assert cause in done.stderr.splitlines()[-1]
    assert "Traceback" not in done.stderr


def test_a_reader_that_leaves_early_gets_no_traceback(small_home, tmp_path):
    (tmp_path / "pairs.csv").write_text("bread,flour\n" * 20_000)
    line = command("sim", "--pairs", tmp_path / "pairs.csv", "--network", "small")
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen(line, env=environment(small_home), **pipes) as process:
        process.stdout.readline()
        process.stdout.close()
        assert b"Error" not in process.stderr.read()


@pytest.mark.skipif(sys.platform == "win32", reason="it sends a POSIX signal")
def test_ctrl_c_ends_a_command_quietly_with_its_own_code(small_home, tmp_path):
    (tmp_path / "pairs.csv").write_text("bread,flour\n" * 20_000)
    line = command("sim", "--pairs", tmp_path / "pairs.csv", "--network", "small")
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    heed = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)  # a background job ignores it
    with subprocess.Popen(line, env=environment(small_home), preexec_fn=heed, **pipes) as process:
        process.stdout.readline()  # the rest is more than the pipe holds
        process.send_signal(signal.SIGINT)
        assert b"Traceback" not in process.communicate()[1]
    assert process.returncode == 130


def imported(home, *arguments):
    line = [sys.executable, "-X", "importtime", *command(*arguments)[1:]]
    done = subprocess.run(line, env=environment(home), capture_output=True, text=True, check=True)
    return {row.split("|")[-1].strip() for row in done.stderr.splitlines()}, done.stdout


def test_help_imports_nothing_heavy_and_warns_of_sigma(tmp_path):
    modules, printed = imported(tmp_path, "sim", "--help")
    assert "typer" in modules
    assert not modules & {"numpy", "neo4j", "rich", "socketserver"}
    assert all(
        words in " ".join(printed.split()) for words in ("direction", "less than 1", "overlap")
    )
    assert not any(tmp_path.iterdir())


def test_one_score_needs_no_kernel_no_driver_and_no_loader(small_home):
    modules, _ = imported(small_home, "sim", "sky", "star", "--network", "small")
    assert "numpy" in modules
    assert not modules & {"numba", "neo4j", "wordfreq", "matplotlib", "distributed"}
