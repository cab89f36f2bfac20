"""`load` and `pull` of the default network, beside those of an earlier commit.

    python -m benchmarks.load_speed [RUNS]

Each side builds its own network first, and every load goes into a new local server. The two sides
take turns, and the median of the runs is printed. Both use the packages of this interpreter.
"""

import shutil
import sys
import tempfile
from functools import partial
from pathlib import Path

import numpy as np

from benchmarks.first_minutes import REPOSITORY, export_commit, export_current, run_in
from benchmarks.meters import Row, seconds
from kozima_graph import LocalServer

EARLIER = "aee70fa"
WORKS = (("`load` by the importer", "≤ 1"), ("`load` over Bolt", "≤ 1"), ("`pull`", ""))


def rows(runs=3):
    with tempfile.TemporaryDirectory() as folder:
        clones = Path(folder, "ours"), Path(folder, "theirs")
        export_current(clones[0])
        export_commit(EARLIER, clones[1])
        for clone in clones:
            wordnet = Path("kozima_graph/data/wordnet-3.0")  # an installation adds it
            shutil.copytree(REPOSITORY / wordnet, clone / wordnet)
            _command(clone, clone / "built", "sim", "red", "orange")
        times = np.median([[_timed(clone) for clone in clones] for _ in range(runs)], axis=0)
    return [
        Row(work, *pair, "s", target) for (work, target), pair in zip(WORKS, times.T, strict=True)
    ]


def _timed(clone):
    """The seconds of each of the WORKS. A load from another home than the server's uses Bolt."""
    times = []
    for by_importer in (True, False):
        with tempfile.TemporaryDirectory() as folder:
            home = shutil.copytree(clone / "built", Path(folder, "home"))
            server = LocalServer(home if by_importer else Path(folder, "server"))
            try:
                status = server.start(bolt_port=0, http_port=0)
                login = {"NEO4J_URI": status.uri, "NEO4J_PASSWORD": status.password}
                for name in ["load"] if by_importer else ["load", "pull"]:
                    times.append(seconds(partial(_command, clone, home, name, **login)))
            finally:
                server.stop()
    print(clone.name, *(f"{one:.1f}" for one in times), file=sys.stderr)
    return times


def _command(clone, home, *line, **variables):
    program = sys.executable, "-m", "kozima_graph"
    run_in(*program, *line, cwd=clone, KOZIMA_GRAPH_HOME=str(home), **variables)


if __name__ == "__main__":
    measured = rows(*map(int, sys.argv[1:]))
    print(f"| Work | Today | {EARLIER} | Ratio | Target | Met |\n|---|---|---|---|---|---|")
    print(*measured, sep="\n")
