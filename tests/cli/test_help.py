"""Help and errors of usage speak of arguments, and not of Python's types."""

from tests.fixtures.dictionaries import run


def test_an_argument_is_shown_by_its_name_alone(tmp_path):
    lines = run(tmp_path, "build", "--help").stdout.splitlines()
    assert lines[0] == "Usage: kozima-graph build [OPTIONS] DICTIONARY..."
    assert lines[lines.index("Arguments:") + 1].split()[:3] == ["DICTIONARY", "Each", "is"]


def test_a_wrong_choice_is_answered_with_the_right_ones(tmp_path):
    done = run(tmp_path, "db", "status", "--format", "xml")
    said = "Error: Invalid value for '--format': 'xml' is not one of 'text', 'csv', 'json'."
    assert (done.returncode, done.stderr.splitlines()[-1]) == (2, said)
