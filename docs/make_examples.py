"""Write what the commands print into the pages that show it: `python docs/make_examples.py`.

A block that is marked `console` has one command after a `$`, and then its output.
"""

import re
import shlex
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parent.parent
PAGES = (
    ROOT / "README.md",
    *(ROOT / f"docs/{name}.md" for name in ("guide", "matching", "lists", "checking")),
)
EXAMPLE = re.compile(r"^```console\n\$ kozima-graph (.*)\n((?s:.*?))```$", re.MULTILINE)


def with_outputs(page, output_of):
    """The page's text, with each example's output as `output_of(*arguments)` gives it."""

    def example(found):
        return f"```console\n$ kozima-graph {found[1]}\n{output_of(*shlex.split(found[1]))}```"

    return EXAMPLE.sub(example, page.read_text(encoding="utf-8"))


def printed(*arguments):
    line = (
        sys.executable,
        "-m",
        "kozima_graph",
        *arguments,
        *["--embedded"] * (arguments[0] != "check"),
    )
    return subprocess.check_output(line, cwd=ROOT, encoding="utf-8")


if __name__ == "__main__":
    for page in PAGES:
        page.write_text(with_outputs(page, printed), encoding="utf-8")
