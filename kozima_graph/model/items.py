"""A text or a term of an index, or a query that is matched against one."""

from typing import Any, NamedTuple


class Item(NamedTuple):
    label: str
    """The term, or the whole of a text."""
    id: Any = None
    """Its id, as it was given; None if it has none."""
    synonyms: tuple[str, ...] = ()
    definition: str = ""
    name: str = ""
    """What `recall` shows in place of the text: its file's name, or its key in a mapping."""

    @property
    def key(self) -> Any:
        """What a match calls it: its id, or else its label."""
        return self.label if self.id is None else self.id

    @property
    def texts(self) -> tuple[str, ...]:
        """The label, the synonyms and then the definition, which may be empty."""
        return self.label, *self.synonyms, self.definition
