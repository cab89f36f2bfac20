"""A row's later fields count wherever fields are named, and its tuple stays as it was released."""

import pandas as pd
import pytest

from kozima_graph import results

KINDS = [getattr(results, name) for name in results.__all__ if name != "Snapshot"]
ROWS = [kind for kind in KINDS if hasattr(kind, "_fields")]


@pytest.mark.parametrize("kind", ROWS)
def test_every_row_gives_its_fields_as_a_dictionary(kind):
    values = list(range(len(kind._fields)))
    assert kind(*values).as_dict().items() >= dict(zip(kind._fields, values, strict=True)).items()


def test_a_later_field_survives_replacing_and_a_data_frame(small):
    (row,) = small.coherences(["Bread is made of flour. Wheat gives flour."])
    document, score, note = row
    fields = {"document": document, "score": score, "note": note, "cohesion": row.cohesion}
    assert row.cohesion > 0
    assert row.as_dict() == row._asdict() == fields
    assert row._replace(note="new").as_dict() == fields | {"note": "new"}
    assert row._replace(cohesion=2).cohesion == 2
    assert type(row)(**fields).cohesion == row.cohesion
    assert pd.DataFrame([row.as_dict()]).to_dict("records") == [fields]
