"""Which columns of a table hold a term's id, label, synonyms and definition."""

import re
from collections.abc import Iterable

from kozima_graph.errors import listed, warn
from kozima_graph.files.tables.header import Heading, Tabular, cell_at, plain_name

TEXT_NAMES = (
    "text[es]? (episode|document|full)text contents? body sentences? passages? paragraphs? "
    "descriptions? abstract message story episodes? documents?"
)
ID_NAMES = r"id curie iri uri code identifier \w+(?<!val)(?<!ac)(?<!flu)(?<!o)id \w+code key"
SYNONYM_ROLES = "synonyms", "synonyms2", "synonyms3", "synonyms4"
_OWN = "(?!parent|broader|category|group|source)"  # such a column is about another term
_LABELS = "label pref(erred)?(label|term|name) terms? headwords?"
_SYNONYMS = r"\w*synonyms?\d* alt(ernative)?(label|name|term)s?\d* alias(es)?\d* aka"
_ALONE = re.compile(
    r"(\w*(label|term|name)|(head)?word|text|title|query|target|concept|phrase|sentence"
    r"|description|definition|abstract)s?"
)
_ID = re.compile(r"\S*\d\S*")
_BARE_COMMA = re.compile(r"^\S*\d\S*[,;]|[,;]\S")  # prose has a space after one
_MOST = 0.9  # of a table's rows


def _is_header(cells: list[str], columns: dict[str, int]) -> bool:
    """`body` heads a table beside `id`, but it is a term alone or beside `A:1`."""
    if len(columns) > 1:
        return True
    if "text" in columns and _ALONE.fullmatch(plain_name(cells[columns["text"]])):
        return True
    return len(cells) > 1 and not any(map(_ID.fullmatch, cells))


TERMS = Heading(
    {
        "text": f"{_LABELS} {TEXT_NAMES.replace('descriptions? ', '')} name words? title "
        rf"{_OWN}\w+(label|term|name) query target concept phrase descriptions? definitions?",
        "id": " ".join(f"{_OWN}{name}" for name in f"{ID_NAMES} accession".split()),
        **dict.fromkeys(SYNONYM_ROLES, _SYNONYMS),
        "definition": r"definitions? defn? gloss meaning descriptions? \w+(definition|description)",
    },
    required=("text",),
    is_header=_is_header,
    echoed=True,
    texts=("text",),
    as_values=("id", *SYNONYM_ROLES),
    joined=True,
    what="the label",
    example="label",
)


def are_rows(lines: list[str], is_csv: bool) -> bool:
    """Whether lines with no header that we know are the rows of a table, and no plain list."""
    return _are_most("\t" in line.strip() for line in lines) or (
        is_csv and _are_most(bool(_BARE_COMMA.search(line)) for line in lines)
    )


def settle_columns(table: Tabular) -> None:
    """Give a table with no header its columns by their order, and tell of any guess."""
    if table.header:
        used = set(table.columns.values())
        unused = [name for at, name in enumerate(table.header) if name and at not in used]
        if table.header_line and any(TERMS.roles([name]) for name in unused):
            label = table.header[table.columns["text"]]
            warn(f"{table.name}: took {label!r} as the label, and left out {listed(unused)}")
        return
    rows = [cells for _, cells in table.sample]
    if rows and len(rows[0]) > 1 and (ids := TERMS.roles(rows[0]).get("id")) is not None:
        table.columns = {"id": ids, "text": int(not ids)}  # as in `Diagnosis,Code`
        table.skip(1)
        return
    has_ids = _are_most(bool(_ID.fullmatch(cells[0])) for cells in rows[len(rows) > 1 :])
    has_ids &= any(cell_at(cells, 1) for cells in rows)
    roles = ("id", "text", "definition")[not has_ids :][: max(map(len, rows), default=1)]
    table.columns = {role: at for at, role in enumerate(roles)}
    if has_ids and not _ID.fullmatch(rows[0][0]):
        table.skip(1)
    if len(roles) > 1:
        names = ", ".join(roles).replace("text", "label")
        warn(f"{table.name} has no header that names a label, so its columns were taken as {names}")


def _are_most(marks: Iterable[bool]) -> bool:
    found = list(marks)
    return sum(found) >= _MOST * len(found) > 0
