"""Every command under one name, and the one place where an error becomes an exit code.

The modules here import the library inside their functions, so that `--help` needs none of it.
"""

import io
import os
import sys
import warnings
from typing import Any

from click import Command, Context, Group

from kozima_graph import KozimaError, KozimaWarning
from kozima_graph.cli import (
    dashboard,
    db,
    dictionaries,
    explain,
    graph,
    networks,
    patterns,
    scores,
    texts,
    words,
)
from kozima_graph.cli.output import note

PROGRAM = "kozima-graph"
SECTIONS: dict[str, dict[str, Command]] = {
    "Words and texts": {
        "sim": scores.sim,
        "explain": explain.explain,
        "pattern": words.pattern,
        "near": words.near,
        "find": words.find,
        "senses": texts.senses,
        "coherence": scores.coherence,
        "recall": texts.recall,
        "segment": texts.segment,
        "profile": texts.profile,
        "evaluate": scores.evaluate,
    },
    "Networks": {
        "build": networks.build,
        "dictionaries": dictionaries.dictionaries,
        "networks": networks.networks,
        "credits": networks.credits,
        "export": networks.export,
    },
    "Neo4j": {
        "db": db.app,
        "load": graph.load,
        "pull": graph.pull,
        "unload": graph.unload,
        "show": graph.show,
        "browser": graph.browser,
        "patterns": patterns.app,
        "dashboard": dashboard.dashboard,
    },
}
COMMANDS = {name: command for section in SECTIONS.values() for name, command in section.items()}
_INTRODUCTION = f"""Usage: {PROGRAM} COMMAND [OPTIONS] [ARGUMENTS]

How related two words or texts are, and why, by spreading activation on a dictionary.
Try `{PROGRAM} sim red orange`. Every command has --help; --version prints the version."""
_SETTINGS = {"help_option_names": ["-h", "--help"], "max_content_width": 100, "show_default": True}


class _Application(Group):
    def invoke(self, ctx: Context) -> Any:
        try:
            return super().invoke(ctx)
        except KeyboardInterrupt:  # Click's own exit code is that of bad input
            ctx.exit(130)


def _overview() -> str:
    lines = [_INTRODUCTION]
    for title, section in SECTIONS.items():
        lines.append(f"\n{title}:")
        for name, command in section.items():
            lines.append(f"  {name:<14}{str(command.help).splitlines()[0]}")
    return "\n".join(lines)


def _run(first: str) -> None:
    if first in ("-h", "--help"):
        print(_overview())
    elif first == "--version":
        from importlib.metadata import version

        print(version(PROGRAM))
    elif not first:
        print(_overview(), file=sys.stderr)
        sys.exit(2)
    else:
        _Application(commands=COMMANDS, context_settings=_SETTINGS)(prog_name=PROGRAM)


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # files and pipes get UTF-8 on every system
            encoding = stream.encoding if stream.isatty() else "utf-8"
            stream.reconfigure(encoding=encoding, errors="backslashreplace")
    _warnings_as_notes()
    try:
        try:
            _run("".join(sys.argv[1:2]))
        finally:
            sys.stdout.flush()
    except KozimaError as error:
        note(f"Error: {error}")
        sys.exit(1)
    except MemoryError:
        note("Error: Out of memory. Use a smaller network or input.")
        sys.exit(1)
    except OSError as error:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or exit flushes again
        if not isinstance(error, BrokenPipeError):
            place = error.filename or "the output"
            note(f"Error: Cannot use {place}: {error.strerror or error}. Check it and its disk.")
        sys.exit(1)


def _warnings_as_notes() -> None:
    said: set[str] = set()

    def show(message: Warning | str, *_: object, **__: object) -> None:
        if str(message) not in said:
            said.add(str(message))
            note(message)

    warnings.simplefilter("always", KozimaWarning)
    warnings.showwarning = show
