"""From a text to the entries of a dictionary. `lexicon.py` is the way in."""
