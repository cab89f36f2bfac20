"""The times of the commonest commands, beside those of the commit LAST_RELEASE.

This is the part `release` of `benchmarks.speed`. Both versions are installed anew and take turns.
Each row gives their median times, and the target for the ratio of ours to the other's.
"""

import shutil
import sys
import tempfile
from functools import partial
from pathlib import Path

from benchmarks.first_minutes import export_commit, export_current, run_in
from benchmarks.meters import Row, in_turn, seconds

LAST_RELEASE = "aee70fa"
SIM = "sim", "red", "orange"


def rows(data):
    with tempfile.TemporaryDirectory() as folder:
        clones = Path(folder, "ours"), Path(folder, "theirs")
        export_current(clones[0])
        export_commit(LAST_RELEASE, clones[1])
        for clone in clones:
            run_in(sys.executable, "-m", "venv", ".venv", cwd=clone)
            run_in(".venv/bin/pip", "install", ".", cwd=clone)
        batch = "sim", "--pairs", data.resolve() / "texts/stsb-dev.csv", "--measure", "overlap"
        for work, line, missing, runs, target in (
            ("First `sim` in an empty home", SIM, "*", 5, "≤ 0.6"),
            ("A warm `sim`", SIM, None, 21, "≤ 1.15"),
            ("First `near`", ("near", "red"), "bundled/*.tables", 3, "≤ 1"),
            ("`sim --pairs` of the STS sentences", batch, None, 5, ""),
        ):
            times = in_turn([partial(_timed, clone, line, missing) for clone in clones], runs)
            yield Row(work, *times, "s", target)


def _timed(clone, line, missing):
    """The seconds that a command takes, in a home without the folders that match `missing`."""
    home = clone / "home"
    for path in home.glob(missing) if missing else ():
        shutil.rmtree(path)
    command = partial(run_in, ".venv/bin/kozima-graph", cwd=clone, KOZIMA_GRAPH_HOME=str(home))
    return seconds(partial(command, *line))
