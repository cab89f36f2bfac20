"""The docs keep up with the product."""

import doctest
import inspect
import re
from importlib import import_module
from operator import attrgetter
from pathlib import Path

import pytest
from neo4j import GraphDatabase

import kozima_graph
from docs import make_examples
from docs.make_cli import reference
from tests.fixtures.commands import run

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted(ROOT.glob("docs/*.md"))]


def text_of(name):
    return (ROOT / name).read_text(encoding="utf-8")


def names_in_code(page):
    """The whole names in the page's Python code.

    A word in a sentence, in a link, in a shell command or inside a longer name does not count.
    """
    spans = page.replace("```", "`").split("`")[1::2]
    code = " ".join(span for span in spans if not span.startswith("kozima-graph"))
    return set(re.findall(r"\w+", code))


def test_the_command_reference_is_current():
    assert text_of("docs/cli.md") == reference(), "run python docs/make_cli.py"


@pytest.mark.parametrize("page", make_examples.PAGES, ids=lambda page: page.name)
def test_the_outputs_that_a_page_shows_are_current(page, bundled_home, monkeypatch):
    monkeypatch.chdir(ROOT)
    current = make_examples.with_outputs(page, lambda *line: run(bundled_home, *line).stdout)
    assert make_examples.EXAMPLE.search(current)
    assert text_of(page) == current, "run python docs/make_examples.py"


def test_the_query_of_the_guide_finds_its_reason(wordnet_in_neo4j):
    (query,) = re.findall(r"```cypher\n(.*?)```", text_of("docs/guide.md"), re.DOTALL)
    uri, username, password = attrgetter("uri", "username", "password")(wordnet_in_neo4j.connection)
    with GraphDatabase.driver(uri, auth=(username, password)) as driver:
        ((path, definition, phrase),) = driver.execute_query(query).records
    assert (len(path.nodes), definition, phrase) == (
        4,
        "a sweet yellow liquid produced by bees",
        "bees",
    )


def test_the_python_reference_names_everything_public():
    classes = kozima_graph.Paradigme, kozima_graph.Database, kozima_graph.Settings
    methods = [name for c in classes for name, _ in inspect.getmembers(c) if name[0] != "_"]
    named = names_in_code(text_of("docs/python.md"))
    assert [name for name in [*kozima_graph.__all__, *methods] if name not in named] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target in re.findall(r"\]\((?!http)([^)\s]+)\)", text_of(page)):
        name, _, anchor = target.partition("#")
        path = page.parent / name if name else page
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", text_of(path), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]
    assert page.name == "README.md" or page.relative_to(ROOT).as_posix() in text_of("README.md")


def test_the_examples_in_docstrings():
    sources = [path for path in ROOT.glob("kozima_graph/**/*.py") if ">>>" in text_of(path)]
    names = [".".join(path.relative_to(ROOT).with_suffix("").parts) for path in sources]
    assert {doctest.testmod(import_module(name)).failed for name in names} == {0}
