"""Searches over the whole dictionary: `near`, `find` and the export of word vectors."""
