"""Make the file of WordNet's chosen senses again: `python -m kozima_graph.loader.sources.senses`.

The choice is the same for every user and is half of a build's work, so the package carries it.
"""

from kozima_graph.collector import collector_paused
from kozima_graph.loader.linking.assembly import unlinked_meanings
from kozima_graph.loader.linking.meanings.stages import choose_senses
from kozima_graph.loader.linking.meanings.stored import store_references
from kozima_graph.loader.sources.bundled import SENSES, bundled_dictionary
from kozima_graph.loader.sources.recipes import SETTING_GROUPS
from kozima_graph.model.settings import DEFAULT_SETTINGS
from kozima_graph.storage.keys import code_key, settings_key

CHECKSUM = SENSES.with_suffix(".checksum")
"""Holds `choosing_key()` as it was when the file was last made. It stands apart from the senses,
so that an edit that changes none of them leaves the large file as it is."""


def choosing_key() -> str:
    """Hashes of the code that chooses among a word's senses, and of the default settings."""
    meanings = "choosing", "profiles", "stages", "text"
    tables = "conventions", "english_grammar", "offence"
    language = "tagging", "lookup/senses", *(f"languages/{name}" for name in tables)
    code = code_key(
        *(f"loader/linking/meanings/{name}.py" for name in meanings),
        *(f"language/{name}.py" for name in language),
        "engine/kernel/choices.py",
    )
    return f"{code} {settings_key(DEFAULT_SETTINGS.values(*SETTING_GROUPS))}"


@collector_paused()
def main() -> None:
    lexicon, groups = unlinked_meanings(bundled_dictionary(DEFAULT_SETTINGS), DEFAULT_SETTINGS)
    references = choose_senses(lexicon, groups, DEFAULT_SETTINGS.building).references
    store_references(SENSES, references, lexicon, groups)
    CHECKSUM.write_text(f"{choosing_key()}\n", "ascii")
    print(f"Wrote the senses of {len(references.targets):,} words to {SENSES}")


if __name__ == "__main__":
    main()
