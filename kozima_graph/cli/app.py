"""Every command under one name, and the one place where an error becomes an exit code.

The modules here import the library inside their functions, so that `--help` needs none of it.
"""

import io
import os
import sys
import warnings
from typing import Annotated

from typer import Exit, Option, Typer

from kozima_graph.cli import dashboard, db, explain, graph, networks, patterns, scores, texts, words
from kozima_graph.cli.output import note
from kozima_graph.errors import KozimaError, KozimaWarning

app = Typer(
    name="kozima-graph",
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,  # rich takes longer to import than all the rest
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
for command in (
    *(scores.sim, explain.explain, words.pattern, words.near, words.find, scores.evaluate),
    *(scores.coherence, texts.recall, texts.segment, texts.profile),
    *(networks.build, networks.networks, networks.export),
    *(graph.load, graph.pull, graph.unload, graph.show, graph.browser, dashboard.dashboard),
):
    app.command()(command)
app.add_typer(patterns.app, name="patterns")
app.add_typer(db.app, name="db")


def _print_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        print(version("kozima-graph"))
        raise Exit


@app.callback()
def _root(
    version: Annotated[
        bool, Option("--version", callback=_print_version, help="Print the version and exit.")
    ] = False,
) -> None:
    """How related two words or texts are, and why, by spreading activation on a dictionary.

    Start with `kozima-graph sim red orange`. Options come after the command.
    """


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # files and pipes get UTF-8 on every system
            encoding = stream.encoding if stream.isatty() else "utf-8"
            stream.reconfigure(encoding=encoding, errors="backslashreplace")
    _warnings_as_notes()
    try:
        try:
            app(prog_name="kozima-graph")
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
