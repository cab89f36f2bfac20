"""Glossaries in Markdown."""

import warnings

import pytest

from kozima_graph.errors import InputError, KozimaWarning
from kozima_graph.loader.sources.term_lists import read_terms
from kozima_graph.model.statements import Statement
from tests.loader.formats.reading import aliases, read, saved, senses, stated

pytestmark = pytest.mark.filterwarnings("error::kozima_graph.errors.KozimaWarning")

TERMS = {
    "Keel": "The spine of a hull, 1,000 kg or more.",
    "Main mast": "Tallest spar, which holds the sails; it stands amidships.",
    "Oar": "A long paddle, pulled by a rower.",
}
TITLE = "# Boat words\n\nThis page gives our terms and definitions.\n\n"
CONTENTS = "## Contents\n\n- [Keel](#keel)\n- [Masts](#masts)\n  - [Oar](#oar)\n\n"
# The start of a file, one term, and the end. {2} is the term's first letter.
LAYOUTS = [
    (TITLE, "**{0}**: {1}\n", ""),
    (TITLE + CONTENTS + "## Parts\n\n", "- **{0}** — {1}\n", "\n## See also\n\nOur other page."),
    ("---\ntitle: Words\ntags:\n  - boats\n---\n", "**{0}:** {1}\n\n", ""),
    ("", "* {0}: {1}\n", ""),
    ("", "1. {0} - {1}\n", ""),
    ("", "- {0}\n  - {1}\n", ""),
    ("", "- [{0}]{{#a}}\\\n  {1}\n\n", ""),
    ("", "_{0}_: {1}\n\n", ""),
    ("", "- `{0}` - {1}\n", ""),
    ("", "**{0}**\n{1}\n\n", ""),
    ("", "**{0}.** {1}\n\n", ""),
    ("", "**{0}**. {1}\n\n", ""),
    (TITLE + "## Parts\n\n", "### [#](#a) {0}\n\n{1}\n\n", "## Our pages\n\n- [One](a.md)\n"),
    ("", "**{2}**\n\n__{0}__\n\n{1}\n\n", ""),
    ("", "> **{0}**: {1}\n\n", ""),
    (TITLE, "## {2}\n\n<a name='x'></a>\n**[{0}](a.md)**<br>\n{1}\n\n", ""),
    (TITLE + "**Note**: it is short.\n\n**Parts**\n\n", "- **{0}**: {1}\n", ""),
    ("<!-- made by a script\n\n## Draft\n\nNo. -->\n", "## {0}\n\n{1}\n\n", ""),
    ("", "### {0}\n{1}\n", ""),
    ("", "# {0}\n\n{1}\n\n", ""),
    ("", "{0}\n-----\n\n{1}\n\n", ""),
    (TITLE + CONTENTS, "## {2}\n\n### {0}\n\n{1}\n\n[Back to top](#top)\n\n---\n\n", "## Z\n"),
    (TITLE + "## Parts\n\nOf any boat.\n\n", "### 1. {0} {{#a}}\n\n{1}\n\n```\n# x\n```\n", ""),
    (TITLE, "## {0}\n\n**Definition:** {1}\n\n", "## References\n\n- A book\n"),
    (TITLE, "## {0}\n\n### Definition\n\n{1}\n\n", ""),
    ("", "{0}\n: {1}\n\n", ""),
    ("", "{0}\n: {1}\n", ""),
    ("", "**{0}**\n\n:\t{1}\n\n", ""),
    (TITLE + "```{glossary}\n", "{0}\n  {1}\n\n", "```\n"),
    (TITLE + "<dl>\n", "  <dt>{0}</dt>\n  <dd>{1}</dd>\n\n", "</dl>\n"),
    (TITLE, "<details>\n<summary>{0}</summary>\n\n{1}\n\n</details>\n\n", ""),
    (TITLE + "Term | Meaning\n--|---\n", '<span id="a">{0}</span> | {1}\n', ""),
    (TITLE, "## {2}\n\n| Term | Definition |\n|:-|---|\n| **{0}** | {1} |\n\n", ""),
    ("| Definition | Term |\n|---|\n", "| {1} | `{0}` |\n\n", ""),
    ("```markdown\n| Term | Definition |\n|---|---|\n", "| {0} | {1} |\n", "```\n"),
]


@pytest.mark.parametrize(("start", "term", "end"), LAYOUTS)
@pytest.mark.parametrize(("name", "newline"), [("words.md", "\n"), ("words", "\r\n")])
def test_a_layout_is_read(tmp_path, start, term, end, name, newline):
    text = start + "".join(term.format(*pair, pair[0][0]) for pair in TERMS.items()) + end
    path = saved(tmp_path / name, text.replace("\n", newline))
    assert senses(read(path)) == [(word, "?", said) for word, said in TERMS.items()]
    assert all(one.term in text.split("\n")[one.line - 1] for one in stated(path))
    assert [item.label for item in read_terms(path, None)] == list(TERMS)


LINKED = """# Boats

## Wood

### Oar / Sweep

A *pole* for a [skiff][small], not a [paddle](#paddle) or a `<T>`.
See [wood](#wood), [the note](#note) and [elsewhere](other.md#a).

It has <a id="note"></a>two parts:

- **Blade**: the flat end
- **Loom**: the shaft

<a id="boat"></a>
### Light Skiff (LS)

Synonym: rowboat

It needs [oars](#oar--sweep).

### Mast

[small]: #boat
"""


def test_links_synonyms_and_a_missing_definition(tmp_path):
    oar = (
        "A pole for a skiff, not a paddle or a <T>. See wood, the note and elsewhere. "
        "It has two parts: Blade: the flat end; Loom: the shaft"
    )
    assert stated(path := tmp_path / "words.md", LINKED) == [
        Statement(
            "Oar",
            5,
            oar,
            "oar--sweep",
            ("Sweep",),
            references=("Light Skiff", "paddle"),
            links_out=True,
        ),
        Statement("Light Skiff", 16, "It needs oars.", "boat", ("rowboat", "LS"), (), ("Oar",)),
        Statement("Mast", 22, id="mast"),
    ]
    with pytest.warns(KozimaWarning, match="line 22, 'Mast' has no definition"):
        assert aliases(read(path))["rowboat"] == "Light Skiff"


def test_labels_and_wrapped_bold_words_are_no_terms(tmp_path):
    text = "".join(
        f"**{word}**:\nA part of a\n**boat** at sea.\n_Avoid_: bit.\n\n**Example**: ours.\n\n"
        for word in TERMS
    )
    said = "A part of a boat at sea. Avoid: bit. Example: ours."
    assert senses(read(tmp_path / "words.md", text)) == [(word, "?", said) for word in TERMS]


def test_a_definition_list_has_senses_and_a_letter_may_be_a_term(tmp_path):
    found = stated(tmp_path / "words.md", "bow\n: the front\n: a knot\n\nC\n: a flag\n")
    assert [one[:3] for one in found] == [
        ("bow", 1, "the front"),
        ("bow", 3, "a knot"),
        ("C", 5, "a flag"),
    ]


def test_a_long_definition_is_shortened_only_in_the_network(tmp_path):
    long = " ".join(["It is rowed across the harbour."] * 40)
    path = saved(tmp_path / "words.md", f"## Skiff\n\n{long}\n\n## Oar\n\nA pole.\n")
    assert stated(path)[0].definition == long
    assert len(senses(read(path))[0][2]) < 300


def test_a_table_of_something_else_is_left_out(tmp_path):
    text = "| Term | Meaning |\n|---|---|\n| oar | a pole |\n\n| Year | By |\n|---|---|\n| 1 | me |"
    with pytest.warns(KozimaWarning, match="line 5: a table was left out"):
        assert senses(read(tmp_path / "words.md", text)) == [("oar", "?", "a pole")]
    columns = {"headword": "By", "definition": "Year"}
    with pytest.warns(KozimaWarning, match="line 1: a table was left out"):
        assert senses(read(tmp_path / "words.md", columns=columns)) == [("me", "?", "1")]


@pytest.mark.parametrize("bullet", ["", "- "])
def test_a_list_under_headings_stays_a_list(tmp_path, bullet):
    text = f"## Wood\n{bullet}oar\n{bullet}main mast\n\n## Metal\n{bullet}keel\n{bullet}bell\n"
    labels = [item.label for item in read_terms(saved(tmp_path / "words.md", text), None)]
    assert {f"{bullet}oar", f"{bullet}bell"} <= set(labels)


def test_markdown_with_no_terms_is_refused(tmp_path):
    with pytest.raises(InputError, match=r"no term with a definition was found; write each"):
        read(tmp_path / "words.md", "# Boats\n\n- oar\n- keel\n- mast\n")


@pytest.mark.parametrize(
    ("link", "references", "links_out"),
    [
        ("[[Oar]], [[keel|its spine]], [[Paddle]]", ("Oar", "keel", "Paddle"), False),
        ("[[Oar]], [[Harbours]], [[Our fleet#boats]]", (), True),
        ("[[#Main mast]], [[#Bow|the front]]", ("Main mast", "Bow"), False),
        ("{term}`Oar`, {term}`fronts <bow>`", ("Oar", "bow"), False),
        ("[it](words.md#main-mast), [it](./words.html#bow)", ("Main mast", "bow"), False),
        ("[it](../words.md#bow), [it](swords.md#bow), [it](words.pdf#page=3)", (), True),
        ("`x[[1]]`, `[[#bow]]`, [[#^a1]], ![[Oar]]", (), False),
        ("{term}`python:list`, [[Oar]], [[Our fleet]]", (), True),
        ("[[Oars]], [[Keels]], [[Bote]]", ("Oars", "Keels", "Bote"), False),
    ],
)
def test_other_ways_to_link_to_a_term(tmp_path, link, references, links_out):
    text = f"## Skiff\n\nIt has {link}.\n\n" + "".join(f"## {w}\n\nA part.\n\n" for w in TERMS)
    skiff = stated(tmp_path / "words.md", text)[0]
    assert [name.lower() for name in skiff.references] == [name.lower() for name in references]
    assert skiff.links_out == links_out


def test_a_last_heading_that_may_be_a_term_is_named_when_it_is_left_out(tmp_path):
    text = "".join(f"## {word}\n\n{said}\n\n" for word, said in TERMS.items())
    with pytest.warns(KozimaWarning, match="line 13: the section “License” was left out"):
        found = stated(tmp_path / "words.md", text + "## License\n\nA permit to sail.\n")
    assert [one.term for one in found] == list(TERMS)


def test_a_latex_glossary_is_no_list_of_terms(tmp_path):
    text = "".join(
        f"\\newglossaryentry{{{word}}}{{name={word}, description=a}}\n" for word in TERMS
    )
    with pytest.raises(InputError, match="is a LaTeX glossary, which is not read"):
        read_terms(saved(tmp_path / "words.tex", text), None)


def test_a_row_that_looks_like_a_header_hides_no_row_above_it(tmp_path):
    text = "| | |\n|---|---|\n| oar | A pole. |\n| term | meaning |\n| keel | A spine. |\n"
    with warnings.catch_warnings(action="ignore"):
        assert [one.term for one in stated(tmp_path / "words.md", text)] == ["oar", "term", "keel"]
