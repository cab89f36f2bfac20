"""build, networks, credits and export: making networks and taking them elsewhere."""

from dataclasses import asdict
from enum import StrEnum
from functools import partial

from click import IntRange, UsageError, argument, command, option

from kozima_graph.cli.opening import Login, Where, grouped
from kozima_graph.cli.options import Format, embedded_option, encoding_option, format_option, one_of
from kozima_graph.cli.output import note, print_rows


class ExportFormat(StrEnum):
    GLOSSEME = "glosseme"
    WORD2VEC = "word2vec"


_column_option = partial(
    option, metavar="COLUMN", help="In a table: its name, or its number from 1."
)


@command()
@argument(
    "dictionary",
    nargs=-1,
    required=True,
    help="Each is a path, else `wordnet`, else a name that `dictionaries` lists.",
)
@option("--name", required=True, metavar="NAME", help="For --network, afterwards.")
@option("--frequencies", metavar="FILE", help="A word and its count on each line.")
@option("--corpus-size", type=float, metavar="N", help="In words; else the sum of the counts.")
@option("--language", metavar="CODE", help="Such as fr; else the file's own, else en.")
@option("--vocabulary", metavar="FILE", help="The words that become nodes; else all do.")
@option("--size", type=IntRange(1), metavar="N", help="Make nodes of the N most used entries.")
@option("--extend", metavar="NETWORK", help="Add the dictionary to this one's.")
@_column_option("--headword-column")
@_column_option("--definition-column")
@_column_option("--class-column")
@encoding_option
@format_option
def build(
    dictionary: tuple[str, ...],
    name: str,
    frequencies: str | None,
    corpus_size: float | None,
    language: str | None,
    vocabulary: str | None,
    size: int | None,
    extend: str | None,
    headword_column: str | None,
    definition_column: str | None,
    class_column: str | None,
    encoding: str | None,
    format: Format,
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


@command()
@format_option
@embedded_option
@grouped(Login)
def networks(login: Login, format: Format, embedded: bool) -> None:
    """List the networks.

    They are those in Neo4j if it is named or running, else those on this machine.
    """
    from kozima_graph import networks

    rows = networks(**asdict(login), embedded=embedded, progress=True)
    print_rows(("name", "entries", "links", "edition"), [(*r, r.edition) for r in rows], format)


@command()
@format_option
@grouped(Where)
def credits(where: Where, format: Format) -> None:
    """List a network's dictionaries, with the credits that they require."""
    rows = [(one.name, one.licence, one.credit) for one in where.open().sources]
    print_rows(("name", "licence", "credit"), rows, format)
    if not rows:
        note("This network does not record its dictionaries. Build it again if it should.")


@command()
@argument("file", help="To write; - is standard output.")
@option("--as", "kind", type=one_of(ExportFormat), default="glosseme", help="What to write.")
@option("--dimensions", type=IntRange(1), metavar="N", help="Of the word vectors; else 300.")
@option("--binary", is_flag=True, help="word2vec's binary format.")
@grouped(Where)
def export(
    where: Where, file: str, kind: ExportFormat, dimensions: int | None, binary: bool
) -> None:
    """Write a network as Glosseme text, or as word vectors."""
    if kind is ExportFormat.WORD2VEC:
        where.open().export_word2vec(file, dimensions=dimensions or 300, binary=binary)
    elif binary or dimensions or file.endswith((".vec", ".bin")):
        raise UsageError("For word vectors, add --as word2vec.")
    else:
        where.open().export_glosseme(file)
