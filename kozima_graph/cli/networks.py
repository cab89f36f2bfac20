"""build, networks, credits and export: making networks and taking them elsewhere."""

from dataclasses import asdict
from enum import StrEnum
from typing import Annotated

from typer import Argument, Option

from kozima_graph.cli.opening import Login, Where, grouped
from kozima_graph.cli.options import (
    EmbeddedOption,
    EncodingOption,
    Format,
    FormatOption,
    UsageError,
)
from kozima_graph.cli.output import cell_text, note, print_rows


class ExportFormat(StrEnum):
    GLOSSEME = "glosseme"
    WORD2VEC = "word2vec"


ColumnOption = Annotated[
    str | None, Option(metavar="COLUMN", help="In a table: its name, or its number from 1.")
]


def build(
    dictionary: Annotated[
        list[str],
        Argument(
            metavar="DICTIONARY",
            help="Each is a path, else `wordnet`, else a name that `dictionaries` lists.",
        ),
    ],
    name: Annotated[str, Option("--name", metavar="NAME", help="For --network, afterwards.")],
    frequencies: Annotated[
        str | None, Option(metavar="FILE", help="A word and its count on each line.")
    ] = None,
    corpus_size: Annotated[
        float | None, Option(metavar="N", help="In words; else the sum of the counts.")
    ] = None,
    language: Annotated[
        str | None, Option(metavar="CODE", help="Such as fr; else the file's own, else en.")
    ] = None,
    vocabulary: Annotated[
        str | None, Option(metavar="FILE", help="A list of the words that become nodes.")
    ] = None,
    size: Annotated[
        int | None, Option(min=1, metavar="N", help="Make nodes of the N most used entries.")
    ] = None,
    extend: Annotated[
        str | None, Option(metavar="NETWORK", help="Add the dictionary to this one's.")
    ] = None,
    headword_column: ColumnOption = None,
    definition_column: ColumnOption = None,
    class_column: ColumnOption = None,
    encoding: EncodingOption = None,
    format: FormatOption = Format.TEXT,
) -> None:
    """Make a network from one dictionary or several.

    It takes the place of any earlier network of that name.
    """
    from kozima_graph import build

    if vocabulary is not None and size is not None:
        raise UsageError("Give either --vocabulary or --size.")
    named = {"headword": headword_column, "definition": definition_column, "class": class_column}
    report = build(
        dictionary,
        name,
        frequencies=frequencies,
        corpus_size=corpus_size,
        language=language,
        vocabulary=vocabulary,
        size=size,
        extend=extend,
        encoding=encoding,
        columns={role: column for role, column in named.items() if column is not None},
        progress=True,
    )
    print_rows(report._fields, [report], format)


@grouped
def networks(
    login: Login,
    format: FormatOption = Format.TEXT,
    embedded: EmbeddedOption = False,
) -> None:
    """List the networks.

    They are those in Neo4j if it is named or running, else those on this machine. A bundled one
    that is not built yet has 0 links, which the table shows as "not built".
    """
    from kozima_graph import networks

    rows = networks(**asdict(login), embedded=embedded, progress=True)
    lacking = "not built" if format is Format.TEXT else 0
    cells = [(r.name, r.entries, r.links if r.built else lacking, r.edition) for r in rows]
    print_rows(("name", "entries", "links", "edition"), cells, format)
    if unbuilt := [row.name for row in rows if not row.built]:
        note(f"Not built yet: {', '.join(unbuilt)}. Each is built when it is first used.")


@grouped
def describe(where: Where, format: FormatOption = Format.TEXT) -> None:
    """Print a sentence for a Methods section: the version, the network and its dictionaries."""
    found = where.open().describe()
    if format is Format.TEXT:
        print(cell_text(found.sentence))
        return
    fields = found._asdict() | {"sources": [one._asdict() for one in found.sources]}
    if format is Format.CSV:  # a command has no way to change a setting
        fields |= {"sources": [one.name for one in found.sources], "settings": ""}
    print_rows(list(fields), [list(fields.values())], format)


@grouped
def credits(where: Where, format: FormatOption = Format.TEXT) -> None:
    """List a network's dictionaries, with the credits that they require."""
    rows = [(one.name, one.licence, one.credit) for one in where.open().sources]
    print_rows(("name", "licence", "credit"), rows, format)
    if not rows:
        note("This network does not record its dictionaries. Build it again if it should.")


@grouped
def export(
    where: Where,
    file: Annotated[str, Argument(metavar="FILE", help="To write; - is standard output.")],
    kind: Annotated[
        ExportFormat, Option("--as", case_sensitive=False, help="What to write.")
    ] = ExportFormat.GLOSSEME,
    dimensions: Annotated[
        int | None, Option(min=1, metavar="N", help="The length of the word vectors; else 300.")
    ] = None,
    binary: Annotated[bool, Option("--binary", help="word2vec's binary format.")] = False,
) -> None:
    """Write a network as Glosseme text, or as word vectors."""
    if kind is ExportFormat.WORD2VEC:
        where.open().export_word2vec(file, dimensions=dimensions or 300, binary=binary)
    elif binary or dimensions or file.endswith((".vec", ".bin")):
        raise UsageError("For word vectors, add --as word2vec.")
    else:
        where.open().export_glosseme(file)
