"""How long a newcomer waits for the install and the first commands, beside the commit EARLIER.

This is the part `first` of `benchmarks.speed`. Each of the two versions is exported from git,
installed as the README says, and measured once in an empty home folder. pip's cache and Neo4j's
jars are fetched beforehand. A megabyte is 2**20 bytes, as `du -m` has it.

When a node was a word (commit aee70fa), Neo4j's importer took about two fifths of the `load`, and
the restart and the indexes took a third.
"""

import os
import shutil
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path
from typing import NamedTuple

from benchmarks.meters import Row, seconds

EARLIER = "e2a9882"
LARGEST_WHEEL = 100
REPOSITORY = Path(__file__).resolve().parents[1]
# They would choose another database, other code, or another state of compilation.
_LEFT_OUT = ("NEO4J_", "PYTHON", "NUMBA_", "PIP_NO_COMPILE")


class Side(NamedTuple):
    """Seconds, and then megabytes."""

    install: float
    sim: float
    near: float
    load: float
    installed: float
    wheel: float


def rows():
    old, new = _side(partial(export_commit, EARLIER)), _side(export_current)
    whole = new.install + new.sim, old.install + old.sim
    for work, *figures, target in (
        ("First `sim` in an empty home", new.sim, old.sim, 0.4),
        ("The README's first command, install included", *whole, 0.85),
        ("First `near`", new.near, old.near, 0.33),
        ("`load` into a new local server, then one `sim`", new.load, old.load, 0.5),
    ):
        yield Row(work, *figures, "s", f"≤ {target}")
    yield Row("Installed size, no extras", new.installed, old.installed, "MB", "")
    yield Row("The wheel", new.wheel, LARGEST_WHEEL, "MB", "≤ 1")


def export_commit(commit, clone):
    archive = clone.with_suffix(".zip")
    run_in("git", "archive", "-o", archive, commit, cwd=REPOSITORY)
    shutil.unpack_archive(archive, clone)


def export_with_data(commit, clone):
    """Export a commit that can be run where it lies, with the files that an install adds."""
    export_commit(commit, clone)
    for bundled in ("wordnet-3.0", "scripts"):
        path = Path("kozima_graph/data", bundled)
        shutil.copytree(REPOSITORY / path, clone / path)


def export_current(clone):
    """The working tree, less what git ignores."""
    listed = run_in("git", "ls-files", "-zco", "--exclude-standard", cwd=REPOSITORY)
    for name in listed.split("\0"):
        if (REPOSITORY / name).is_file():
            (clone / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(REPOSITORY / name, clone / name)


def _side(export):
    # pip keeps the wheel of a folder only under that folder's path, and these paths are new.
    with tempfile.TemporaryDirectory() as folder:
        rehearsal, clone = Path(folder, "rehearsal"), Path(folder, "clone")
        export(rehearsal)
        run_in(sys.executable, "-m", "venv", ".venv", cwd=rehearsal)
        run_in(".venv/bin/pip", "wheel", "--wheel-dir", "dist", ".", cwd=rehearsal)
        (wheel,) = rehearsal.glob("dist/kozima_graph-*.whl")

        export(clone)
        run = partial(run_in, cwd=clone, KOZIMA_GRAPH_HOME=str(Path(folder, "home")))
        command = partial(run, ".venv/bin/kozima-graph")
        install = _seconds(run, sys.executable, "-m", "venv", ".venv")
        install += _seconds(run, ".venv/bin/pip", "install", ".")
        installed = _megabytes(clone / ".venv")
        sim = _seconds(command, "sim", "red", "orange")
        near = _seconds(command, "near", "red")
        try:
            command("db", "start", "--bolt-port", "0", "--http-port", "0")
            load = _seconds(command, "load") + _seconds(command, "sim", "red", "orange")
        finally:
            command("db", "stop")
        side = Side(install, sim, near, load, installed, wheel.stat().st_size / 2**20)
    print(*(f"{name} {value:.1f}" for name, value in side._asdict().items()), file=sys.stderr)
    return side


def _megabytes(folder):
    return int(run_in("du", "-sk", ".", cwd=folder).split()[0]) / 2**10


def _seconds(run, *line):
    return seconds(partial(run, *line))


def run_in(*line, cwd, **variables):
    """The output of a command that sees no database, and no code but that of its environment."""
    kept = {name: value for name, value in os.environ.items() if not name.startswith(_LEFT_OUT)}
    done = subprocess.run(line, cwd=cwd, env=kept | variables, capture_output=True, text=True)
    if done.returncode:
        raise RuntimeError(f"`{' '.join(map(str, line))}` failed: {done.stderr}")
    return done.stdout
