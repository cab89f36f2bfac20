"""Python's garbage collector, kept out of the reading of a whole dictionary."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def collector_paused() -> Iterator[None]:
    """Millions of small tuples, none in a cycle: the collector would double the time they take."""
    if was_enabled := gc.isenabled():  # else another thread may be about to enable it for good
        gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()
