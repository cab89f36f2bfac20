"""Write cli.md from the commands' own help: `python docs/make_cli.py`."""

from collections import Counter
from inspect import cleandoc
from pathlib import Path

from click import Choice

from kozima_graph.cli.app import COMMANDS

INTRODUCTION = """\
# Command reference

<!-- Written by make_cli.py from the commands' help. -->

Options come after the command. `-` is standard input, for a file or a text; put `--` before a text
that starts with a hyphen. Results go to stdout, and progress and notes to stderr. The exit code is
0 for success, 1 for a problem with the input or the database, and 2 for wrong usage. Rows have the
fields that [python.md](python.md) lists, and [files.md](files.md) says how files are read.

## Shared options
"""


def commands(group=COMMANDS, prefix=""):
    """Each command that can be run, with its full name."""
    for name, command in group.items():
        if hasattr(command, "commands"):
            yield from commands(command.commands, f"{name} ")
        else:
            yield prefix + name, command


def choices_of(parameter):
    return list(parameter.type.choices) if isinstance(parameter.type, Choice) else []


def default_of(parameter):
    return parameter.to_info_dict()["default"]


def row(parameter):
    is_option = parameter.param_type_name == "option"
    name = " ".join(filter(None, (is_option and parameter.opts[0], parameter.metavar)))
    more = "..." if parameter.nargs == -1 else ""
    default = default_of(parameter)
    shown = "" if default is None or default is False else f"`{default}`"
    choices = ", ".join(f"`{choice}`" for choice in choices_of(parameter))
    about = f"One of {choices}. {parameter.help}" if choices else parameter.help
    return f"| `{name or parameter.name.upper()}{more}` | {about} | {shown} |"


def table(rows):
    return "\n".join(["| Name | Meaning | Default |", "|---|---|---|", *rows, ""])


def reference():
    found = dict(commands())
    uses = Counter(row(p) for c in found.values() for p in c.params if p.opts[0].startswith("--"))
    shared = [line for line, count in uses.items() if count > 3 and "--measure" not in line]
    parts = [INTRODUCTION, table(shared)]
    for name, command in found.items():
        parts.append(f"## {name}\n\n{cleandoc(command.help)}\n")
        if own := [row(p) for p in command.params if row(p) not in shared]:
            parts.append(table(own))
        if common := [f"`{p.opts[0]}`" for p in command.params if row(p) in shared]:
            parts.append(f"Shared: {', '.join(common)}.\n")
    return "\n".join(parts)


if __name__ == "__main__":
    Path(__file__).with_name("cli.md").write_text(reference(), encoding="utf-8")
