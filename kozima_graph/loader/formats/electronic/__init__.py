"""Dictionaries whose articles are laid out for people to read: dictd, StarDict and GCIDE."""
