"""Lists of headwords and definitions: tables and Anki decks."""
