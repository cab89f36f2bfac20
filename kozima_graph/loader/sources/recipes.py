"""The networks that come with the package."""

from typing import NamedTuple

from kozima_graph.names import DEFAULT_NETWORK

EDITION = 6
"""Names the bundled networks as a release builds them. Raise it when their scores change."""

SETTING_GROUPS = "building", "reading"
"""The groups of settings that a network depends on."""


class Bundled(NamedTuple):
    size: int | None
    """How many entries are nodes; None for all of them."""
    rich: bool
    """Whether a node is a meaning, with its relations and examples, and everyday use earns one."""


BUNDLED = {
    "wordnet-core": Bundled(2_851, rich=False),  # the paper's shape
    DEFAULT_NETWORK: Bundled(48_000, rich=True),
    "wordnet-full": Bundled(None, rich=True),  # the case that §6.1 found too large
}
