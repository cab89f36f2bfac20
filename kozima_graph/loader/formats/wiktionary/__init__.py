"""Wiktionary, as wiktextract writes it."""
