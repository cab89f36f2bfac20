"""A pasted text's senses, cohesion profile and segments. Offsets count code points."""

from bisect import bisect_left

from kozima_graph import InputError, Paradigme
from kozima_graph.dashboard.caveats import caveats
from kozima_graph.dashboard.panels import Answer

LONGEST_PASSAGE = 20_000  # characters: an article, which may take a minute


def read_passage(paradigme: Paradigme, text: str, segments: str | None) -> Answer:
    """A text's cohesion profile, segments and senses, and the warnings about its words.

    Each sense and segment also has its `place` among the words of the profile.
    """
    if len(text) > LONGEST_PASSAGE:
        raise InputError(
            f"The text has {len(text):,} characters, and the page takes {LONGEST_PASSAGE:,}. "
            "Paste a part of it, or use `kozima-graph senses` and `kozima-graph segment`."
        )
    with caveats() as messages:
        found = paradigme.segment(text, _count(segments))
    with caveats():  # they would tell of the same words again
        profile, senses = paradigme.cohesion_profile(text), paradigme.senses(text)

    def place(offset: int) -> int:
        return min(bisect_left(profile.starts, offset), len(profile) - 1)

    return {
        "profile": {"words": profile.words, "scores": profile[:]},
        "segments": [{**row._asdict(), "place": place(row.start)} for row in found],
        "senses": [{**row._asdict(), "place": place(row.start)} for row in senses],
        "caveats": messages,
    }


def _count(segments: str | None) -> int | None:
    try:
        return int(segments) if segments else None
    except ValueError:
        raise InputError(
            f"Give the count of segments as a whole number, or none; not {segments!r:.40}."
        ) from None
