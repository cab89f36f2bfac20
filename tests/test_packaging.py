"""What an installer is told."""

import subprocess
import tomllib
from pathlib import Path

import pytest
from packaging.requirements import Requirement

from kozima_graph.loader.sources.bundled import SENSES

ROOT = Path(__file__).parents[1]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))


def test_the_wheel_takes_the_chosen_senses():
    """Hatchling takes every file of a package, unless it is excluded or Git ignores it."""
    wheel, path = PROJECT["tool"]["hatch"]["build"]["targets"]["wheel"], SENSES.relative_to(ROOT)
    assert SENSES.is_file()
    assert path.parts[0] in wheel["packages"]
    assert not {"exclude", "include", "only-include"} & wheel.keys()
    assert subprocess.run(["git", "check-ignore", "--no-index", path], cwd=ROOT).returncode == 1


@pytest.mark.parametrize(
    ("platform", "machine", "allowed"),
    [
        ("darwin", "x86_64", ["0.62.1"]),
        ("darwin", "arm64", ["0.62.1", "0.63.0"]),
        ("linux", "x86_64", ["0.62.1", "0.63.0"]),
    ],
)
def test_an_intel_mac_gets_a_numba_that_has_wheels_for_it(platform, machine, allowed):
    versions = ["0.62.1", "0.63.0"]
    for needed in map(Requirement, PROJECT["project"]["dependencies"]):
        here = {"sys_platform": platform, "platform_machine": machine}
        if needed.name == "numba" and (not needed.marker or needed.marker.evaluate(here)):
            versions = list(needed.specifier.filter(versions))
    assert versions == allowed
