"""Lists of headwords and definitions: tables, Markdown and Anki decks."""
