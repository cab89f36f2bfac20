"""Every command under one name, and the one place where an error becomes an exit code.

The modules here import the library inside their functions, so that `--help` needs none of it.
"""

import atexit
import errno
import gc
import io
import os
import sys
import warnings
from collections.abc import Callable
from contextlib import suppress
from inspect import getdoc
from pathlib import Path
from typing import NoReturn, TextIO

from typer import Typer

from kozima_graph import KozimaError, KozimaWarning, __version__
from kozima_graph.cli import (
    check,
    dashboard,
    db,
    dictionaries,
    explain,
    graph,
    lists,
    match,
    networks,
    patterns,
    scores,
    texts,
    words,
)
from kozima_graph.cli.command import PlainCommand
from kozima_graph.cli.output import note

PROGRAM = "kozima-graph"
SECTIONS: dict[str, dict[str, Callable[..., None] | Typer]] = {
    "Words and texts": {
        "sim": scores.sim,
        "explain": explain.explain,
        "define": words.define,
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
    "Lists of words and terms": {
        "match": match.match,
        "check": check.check,
        "matrix": lists.matrix,
        "fluency": lists.fluency,
    },
    "Networks": {
        "build": networks.build,
        "dictionaries": dictionaries.dictionaries,
        "networks": networks.networks,
        "credits": networks.credits,
        "describe": networks.describe,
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
Try `{PROGRAM} sim red orange`. Every command has --help; --version prints the version.
--install-completion sets up Tab completion in your shell; --show-completion prints its script."""
_COMPLETION_REQUEST = "_KOZIMA_GRAPH_COMPLETE"  # the variable that a shell sets when Tab is pressed


def application(*names: str) -> Typer:
    """The Typer application with the named commands, or with all of them and shell completion.

    Typer prepares every option at every start, so a run registers only the command that it needs.
    """
    app = Typer(
        add_completion=not names,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,  # rich takes longer to import than all the rest
        context_settings={"help_option_names": ["--help", "-h"], "max_content_width": 100},
    )
    app.callback()(lambda: None)  # so that a lone command keeps its name
    for name in names or COMMANDS:
        command = COMMANDS[name]
        if isinstance(command, Typer):
            app.add_typer(command, name=name)
        else:
            app.command(name, cls=PlainCommand)(command)
    return app


def _overview() -> str:
    """The top-level help, which lists the commands by section."""
    lines = [_INTRODUCTION]
    for title, section in SECTIONS.items():
        lines.append(f"\n{title}:")
        for name, command in section.items():
            about = command.info.help if isinstance(command, Typer) else getdoc(command)
            lines.append(f"  {name:<14}{str(about).splitlines()[0]}")
    return "\n".join(lines)


def _run(first: str) -> None:
    if first in ("-h", "--help"):
        print(_overview())
    elif first == "--version":
        print(__version__)
    elif not first and _COMPLETION_REQUEST not in os.environ:
        print(_overview(), file=sys.stderr)
        sys.exit(2)
    else:
        (application(first) if first in COMMANDS else application())(prog_name=PROGRAM)


def main() -> None:
    atexit.register(gc.freeze)  # a last collection of garbage would take a tenth of a warm `sim`
    sys.stdout, sys.stderr = _prepared(sys.stdout), _prepared(sys.stderr)
    _warnings_as_notes()
    try:
        try:
            _run("".join(sys.argv[1:2]))
        finally:
            sys.stdout.flush()
    except KozimaError as error:
        _fail(str(error))
    except MemoryError:
        _fail("Out of memory. Use a smaller network or input.")
    except OSError as error:
        # Windows reports a pipe that has lost its reader as an invalid argument.
        is_invalid = os.name == "nt" and error.errno == errno.EINVAL and not error.filename
        if isinstance(error, BrokenPipeError) or is_invalid:
            _fail("")
        place = error.filename or "the output"
        _fail(f"Cannot use {place}: {error.strerror or error}. Check it and its disk.")


def _prepared(stream: TextIO | None) -> TextIO:
    """An output stream that gives files and pipes UTF-8. One that is closed discards all."""
    stream = stream or Path(os.devnull).open("w", encoding="utf-8")  # noqa: SIM115
    if isinstance(stream, io.TextIOWrapper):
        encoding = stream.encoding if stream.isatty() else "utf-8"
        stream.reconfigure(encoding=encoding, errors="backslashreplace")
    return stream


def _fail(message: str) -> NoReturn:
    """Exit with a message, if there is one and anybody reads it."""
    if message:
        with suppress(OSError):
            note(f"Error: {message}")
    for stream in (sys.stdout, sys.stderr):
        try:
            stream.flush()
        except OSError:  # Python would try again as it exits, and complain
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
    sys.exit(1)


def _warnings_as_notes() -> None:
    said: set[str] = set()

    def show(message: Warning | str, *_: object, **__: object) -> None:
        if str(message) not in said:
            said.add(str(message))
            note(message)

    warnings.simplefilter("always", KozimaWarning)
    warnings.showwarning = show
