"""The settings that earlier releases had. They are accepted, with a warning, and do nothing."""

from collections.abc import Callable
from functools import wraps
from typing import Any, TypeVar

from kozima_graph.errors import warn

_Group = TypeVar("_Group")

RETIRED: dict[str, dict[str, float]] = {
    "building": {
        "minor_sense": 0.1, "most_narrower": 3, "names_of_a_broader": 3, "count_power": 0.85,
        "common_sense": 0.3, "most_senses": 12, "least_fit": 1.3, "fit_power": 1.5,
        "neighbours": 150, "indexed_units": 700_000, "minor_reading": 0.2, "most_users": 100_000,
    },
    "overlap": {
        "other_class": 1.0, "negated": 1.0, "mutual": 0.0, "rare_sense": 2.0,
        "rare_sense_links": 15, "thinnest": 0.008, "head_part": 2.0, "added_part": 0.3,
        "extra_use_power": 0.5,
    },
    "find": {"other_units": 0.0, "least_precision": 0.05, "extra_word": 0.35, "name": 0.2},
    "senses": {
        "wrong_class": 0.1, "link_count_power": 0.3, "admitted": 0.4, "own_entry": 0.5,
        "near_words": 0.35,
    },
}  # fmt: skip
"""The retired settings of each group, with the values that they last had."""
MERGED = {"wide": "overlap", "wide_find": "find"}
"""The groups that served networks of several dictionaries, and those that now serve every one."""


def warn_of_retired(name: str) -> None:
    """Warn that a setting or a group, given by its full name, does nothing."""
    group = name.partition(".")[0]
    instead = f"The group {MERGED[group]} now serves every network." if group in MERGED else ""
    warn(
        f"The setting {name} is retired, and has no effect. "
        f"{instead or 'Settings().values() lists those in use.'}"
    )


def accepting_retired(group: str) -> Callable[[type[_Group]], type[_Group]]:
    """Let a dataclass of settings take its retired ones as keywords, and give them as attributes.

    `group` is the name of a group, or empty for the class that holds the groups.
    """
    retired, prefix = (RETIRED[group], f"{group}.") if group else (MERGED, "")

    def decorate(cls: type[_Group]) -> type[_Group]:
        initialise = cls.__init__

        @wraps(initialise)
        def without_retired(self: Any, *values: Any, **named: Any) -> None:
            for name in [name for name in named if name in retired]:
                warn_of_retired(prefix + name)
                del named[name]
            initialise(self, *values, **named)

        def last_value(name: str) -> property:
            def get(self: Any) -> Any:
                warn_of_retired(prefix + name)
                return retired[name] if group else getattr(self, MERGED[name])

            return property(get, doc="Retired.")

        cls.__init__ = without_retired  # type: ignore[method-assign]
        for name in retired:
            setattr(cls, name, last_value(name))
        return cls

    return decorate
