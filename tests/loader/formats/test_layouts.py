"""Glossaries that are no tables are refused by name, and tables that resemble them are read."""

import pytest

from kozima_graph.errors import InputError, KozimaWarning
from tests.loader.formats.reading import read, senses

TERMS = {
    "Oar": "A long paddle, pulled by a rower.",
    "Main mast": "Tallest spar, which holds the sails; it stands amidships.",
    "Keel": "The spine of a hull, 1,000 kg or more.",
}
# A format's name, the start of a file, and one term.
LAYOUTS = [
    ("LaTeX", "% words\n", "\\newglossaryentry{{x}}{{name={0},description={{{1}}}}}\n"),
    ("LaTeX", "", "\\newglossaryentry{{x}}\n{{\n  name={0},\n  description={{{1}}}\n}}\n"),
    ("LaTeX", "", "\\newacronym{{x}}{{{0}}}{{{1}}}\n"),
    ("LaTeX", "\\begin{description}\n", "  \\item[{0}] {1}\n"),
    ("LaTeX", "\\begin{tabular}{|l|l|}\n", "{0} & {1} \\\\\n"),
    ("BibTeX", "", "@entry{{x,\n  name = {{{0}}},\n  description = {{{1}}}\n}}\n"),
    ("YAML", "---\n", "{0}: {1}\n"),
    ("YAML", "", '"{0}": "{1}"\n'),
    ("YAML", "", "- term: {0}\n  definition: {1}\n"),
    ("YAML", "terms:\n", "  - name: {0}\n    description: >\n      {1}\n"),
    ("YAML", "", "{0}:\n  definition: {1}\n  tags: [boat,wood]\n"),
    ("YAML", "", "{0}: |\n  {1}\n"),
    ("YAML", "", "- {{term: {0}, definition: '{1}'}}\n"),
    ("Toolbox", "\\_sh v3.0  400  MDF 4.0\n\n", "\\lx {0}\n\\ps n\n\\de {1}\n\n"),
    ("Toolbox", "", "\\lx\t{0}\n\\de\t{1}\n\n"),
    ("Toolbox", "", "\\w {0}\n\\p n\n\\d {1}\n\n"),
    ("reStructuredText", "Words\n=====\n\n.. glossary::\n\n", "   {0}\n      {1}\n\n"),
    ("reStructuredText", "", "{0}\n    {1}\n\n"),
    ("AsciiDoc", "= Words\n\n", "{0}:: {1}\n"),
    ("Org", "* Words\n", "- {0} :: {1}\n"),
    ("MediaWiki", "", "; {0} : {1}\n"),
    ("MediaWiki", "== Words ==\n", ";{0}\n:{1}\n"),
    ("MediaWiki", '{| class="wikitable"\n', "|-\n| {0} || {1}\n"),
    ("HTML", "<!DOCTYPE html>\n<html>\n<dl>\n", "<dt>{0}</dt><dd>{1}</dd>\n"),
    ("HTML", "", "<p><b>{0}</b>: {1}</p>\n"),
    ("TOML", "[words]\n", '"{0}" = "{1}"\n'),
    ("Texinfo", "@table @dfn\n", "@item {0}\n{1}\n"),
    ("SQL", "", "INSERT INTO words VALUES ('{0}','{1}');\n"),
    ("YAML", "", "{0}: [wood,metal]\n"),
    ("term - definition", "", "{0} – {1}\n"),
]


@pytest.mark.parametrize(("name", "start", "term"), LAYOUTS)
def test_a_layout_is_refused_by_its_name(tmp_path, name, start, term):
    text = start + "".join(term.format(*pair) for pair in TERMS.items())
    with pytest.raises(InputError, match=rf"csv is [^;]*{name}.*not read; .*headword,definition"):
        read(tmp_path / "words.csv", text)


@pytest.mark.parametrize(
    "text",
    [
        "# Boats\n\n## Wood\n\noar,a pole\n\n## Metal\n\nkeel,a fin\n",
        "# Wood\noar, a pole\nmast, a spar\n# Metal\nkeel, a fin\nbell, a signal\n",
        "oar\tuse: rowing\nkeel\tuse: balance\n",
        "oar, a pole: for rowing\nkeel, a fin - below the hull\n",
        "oar; a pole\n\nkeel; a fin\n",
        "**oar**:\ta pole\n**keel**:\ta fin\n",
        "oar | a pole\nkeel | a fin\n",
        "sep=:\noar: a pole\nkeel: a fin\n",
        "oar,a pole\n\\begin{document},starts the text\n\\item[x],a label\n\\ge,at least\n",
        "term,definition\noar,a pole\n**kwargs**, the names\n- dash, a line\n- bar, a line\n",
        'oar,"a pole:\n- of ash\n- of pine\n- of fir"\nkeel,"a fin:\n- of lead\n- of iron"\n',
        "oar, a pole\nJaws: The Revenge, a film\nOars: A History, a book\n",
        "# Wood\noar, a pole\n# Metal\nkeel, a fin\n# Cloth\njib, a sail\n",
        "oar, a pole\n.TP, a macro\n.SH, a heading\n",
        "```csv\noar, a pole\n.TP, a macro\n.SH, a heading\n```\n",
        "oar, a pole\n\\begin{x}, a start\nCREATE TABLE t (x), a command\n",
        "; oar : an old note\n; mast : another\n(oar n (pole))\n",
    ],
)
def test_a_table_that_resembles_a_layout_is_read(tmp_path, text):
    assert read(tmp_path / "words.md", text).entries[0].headword == "oar"


def test_a_markdown_table_is_read_without_its_marks(tmp_path):
    text = (
        "# Words\n\n| Term | Meaning |\n|:--|--|\n| **oar** | a [pole](a/b_(c).md) |\n"
        "| [`keel`](#keel) | a fin |\n| __init__ | a start |\n"
    )
    assert senses(read(tmp_path / "words.md", text)) == [
        ("oar", "?", "a pole"),
        ("keel", "?", "a fin"),
        ("__init__", "?", "a start"),
    ]


def test_formulas_before_semicolons_are_headwords(tmp_path):
    glosseme = read(tmp_path / "laws", "v = d/t; a law of speed\np = mv; a law of motion\n")
    assert [entry.headword for entry in glosseme.entries] == ["v = d/t", "p = mv"]


@pytest.mark.parametrize("edge", ["|", ""])
def test_a_rule_marks_the_header_and_escaped_bars(tmp_path, edge):
    rows = ["Word | What it is", "---|---", 'or | as in "a \\| b"', "oar | a pole"]
    text = "Notes:\n" + "- a note\n" * 4 + "\n" + "".join(f"{edge}{row}{edge}\n" for row in rows)
    with pytest.warns(KozimaWarning, match="taken for (a heading|the header)"):
        found = senses(read(tmp_path / "words.md", text))
    assert found == [("or", "?", 'as in "a | b"'), ("oar", "?", "a pole")]


def test_a_table_with_bars_need_not_be_markdown(tmp_path):
    found = senses(read(tmp_path / "paths", "term|definition\nC:\\|a drive\n_id_|a key\n"))
    assert [sense[0] for sense in found] == ["C:\\", "_id_"]
