"""Tab completion, in a real shell."""

import os
import shutil
import subprocess
import sysconfig

import pytest

pytestmark = pytest.mark.skipif(not shutil.which("bash"), reason="it needs bash")


def in_bash(script, home):
    path = os.pathsep.join([sysconfig.get_path("scripts"), os.environ["PATH"]])
    variables = os.environ | {"PATH": path, "HOME": str(home)}
    return subprocess.check_output(["bash", "-c", script], env=variables, text=True)


@pytest.mark.slow
def test_the_installed_script_completes_commands_options_and_choices(tmp_path):
    script = """
        kozima-graph --install-completion >/dev/null && source ~/.bashrc || exit
        tab() {
          COMP_WORDS=(kozima-graph "$@") COMP_CWORD=$#
          _kozima_graph_completion kozima-graph
          echo "${COMPREPLY[*]}"
        }
        tab se; tab db sta; tab sim --meas; tab near --measure o
    """
    offered = in_bash(script, tmp_path).splitlines()
    assert offered == ["senses segment", "start status", "--measure", "overlap"]
