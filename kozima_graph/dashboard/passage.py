"""A pasted text's senses, cohesion profile and segments. Offsets count code points."""

from bisect import bisect_left

from kozima_graph import InputError, Paradigme
from kozima_graph.dashboard.caveats import caveats
from kozima_graph.dashboard.panels import Answer, whole_number
from kozima_graph.files import as_prose
from kozima_graph.results import Segment, Sense

LONGEST_PASSAGE = 20_000  # characters: an article, which may take a minute


def read_passage(paradigme: Paradigme, text: str, segments: str | None) -> Answer:
    """A text's cohesion profile, segments and senses, and the warnings about its words.

    Each sense and segment also has its `place` among the words of the profile, and its `span`
    in the `prose`, which is the text without any markup.
    """
    if len(text) > LONGEST_PASSAGE:
        raise InputError(
            f"The text has {len(text):,} characters, and the page takes {LONGEST_PASSAGE:,}. "
            "Paste a part of it, or use `kozima-graph senses` and `kozima-graph segment`."
        )
    with caveats() as messages:
        found = paradigme.segment(text, whole_number(segments, "segments"))
    with caveats():  # they would tell of the same words again
        profile, senses = paradigme.cohesion_profile(text), paradigme.senses(text)

    prose = as_prose(text)

    def placed(row: Segment | Sense) -> Answer:
        return {
            **row._asdict(),
            "place": min(bisect_left(profile.starts, row.start), len(profile) - 1),
            "span": [len(prose.between(0, offset)) for offset in (row.start, row.end)],
        }

    return {
        "prose": str(prose),
        "profile": {"words": profile.words, "scores": profile[:]},
        "segments": list(map(placed, found)),
        "senses": list(map(placed, senses)),
        "caveats": messages,
    }
