"""A table in memory gives what its rows give as plain tuples and texts."""

import csv
import io
import subprocess
import sys

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

from kozima_graph import InputError, KozimaWarning

pytestmark = pytest.mark.filterwarnings("error::kozima_graph.KozimaWarning")

RATED = [("bread", "flour", 9.0), ("star", "", 1.0), ("star", "sky", 7.5), ("oven", "moon", 0.5)]
PAIRS = {
    "id": [4, 3, 2, 1],
    "Gold": [9.0, 1.0, 7.5, 0.5],
    "word_2": ["flour", None, "sky", "moon"],
    "topic": ["food", "sky", "sky", "none"],
    "word_1": ["bread", "star", "star", "oven"],
}
TEXTS = {"doc_id": ["d1", "d2", "d3"], "year": [1, 2, 3], "review": ["bread flour", None, "star"]}
HOLDERS = {
    "pandas": lambda columns: pd.DataFrame(columns).rename(index=lambda at: 9 - at % 2),
    "categories": lambda columns: pd.DataFrame(columns).astype("category"),
    "pd.NA": lambda columns: pd.DataFrame(columns).convert_dtypes(dtype_backend="pyarrow"),
    "polars": pl.DataFrame,
    "lazy": pl.LazyFrame,
    "arrow": pa.table,
    "columns": dict,
    "to_dict": lambda columns: pd.DataFrame(columns).to_dict(),
    "index": lambda columns: pd.DataFrame(columns).to_dict("index"),
    "records": lambda columns: pd.DataFrame(columns).to_dict("records"),
    "structured": lambda columns: pd.DataFrame(columns).to_records(),
    "itertuples": lambda columns: pd.DataFrame(columns).itertuples(),
    "iterrows": lambda columns: (row for _, row in pd.DataFrame(columns).iterrows()),
    "DictReader": lambda columns: csv.DictReader(io.StringIO(pl.DataFrame(columns).write_csv())),
}


@pytest.mark.parametrize("hold", HOLDERS.values(), ids=HOLDERS)
def test_every_holder_gives_the_rows(small, hold):
    assert list(small.similarities(hold(PAIRS))) == list(small.similarities(r[:2] for r in RATED))
    assert small.evaluate(hold(PAIRS)) == small.evaluate(RATED)
    assert list(small.coherences(hold(TEXTS))) == list(
        small.coherences(["bread flour", "", "star"])
    )
    with pytest.warns(KozimaWarning, match="Left out 1 of 3"):
        assert [row.episode for row in small.recall("sky", hold(TEXTS))] == ["star", "bread flour"]


@pytest.mark.parametrize(
    "table",
    [
        pd.DataFrame(RATED),
        pl.DataFrame(RATED, orient="row"),
        np.array(RATED),
        pd.DataFrame(RATED, columns=["left", "right", "votes"]),
        pd.DataFrame(RATED, columns=["word1", "word2", "score"]).set_index("word1"),
    ],
    ids=range(5),
)
def test_columns_with_no_names_that_we_know_or_in_the_index(small, table):
    assert [row[:2] for row in small.similarities(table)] == [row[:2] for row in RATED]
    assert small.evaluate(table) == small.evaluate(RATED)


@pytest.mark.parametrize("column", [pd.Series, pl.Series, pa.array, np.array])
def test_a_lone_column_is_its_texts(small, column):
    assert [row.document for row in small.coherences(column(["text", None]))] == ["text", ""]


def test_contexts_go_by_name_or_by_place(small):
    row = ("star", "bread", "qqq", "")
    expected = list(small.similarities([row]))
    assert expected[0].note == "context not used"
    for table in (
        pd.DataFrame([row[::-1]], columns=["context2", "context1", "b", "a"]),
        np.array([row]),
        [dict(zip("pqrs", row, strict=True))],
    ):
        assert list(small.similarities(table)) == expected


def test_a_missing_rating_fails_only_its_own_row(small):
    with pytest.warns(KozimaWarning, match="row 1: left out, with no rating"):
        found = small.evaluate(pd.DataFrame([("sky", "soup", np.nan), *RATED]))
    assert found == small.evaluate(RATED)


@pytest.mark.parametrize(
    ("method", "table", "cause"),
    [
        (
            "similarities",
            pd.DataFrame([[*"wxyz"]], columns=[*"pqrt"]),
            "p, q, r, t; name them word1",
        ),
        ("evaluate", pd.DataFrame({"a": ["x"], "b": ["y"], "id": [1]}), "word1,word2,rating"),
        ("coherences", pl.DataFrame({"author": ["x"], "review": ["y"]}), "name it text"),
        ("similarities", {"a": ["x", "y"], "b": ["z"]}, "columns of 1 to 2 values"),
        ("similarities", [*csv.DictReader(["a,b", "x,y,z"])], "row 1: more cells than the header"),
    ],
    ids=range(5),
)
def test_an_unclear_table_is_refused_with_the_fix(small, method, table, cause):
    with pytest.raises(InputError, match=cause):
        list(getattr(small, method)(table))


def test_no_library_of_frames_is_imported():
    code = (
        "import sys; from kozima_graph.batch.given import pairs_of;"
        "print(*pairs_of({'b': ['y'], 'a': ['x']}),"
        "{'pandas', 'polars', 'pyarrow'} & {*sys.modules})"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "('x', 'y') set()\n"
