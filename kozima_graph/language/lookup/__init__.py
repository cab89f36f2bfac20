"""From a word or a phrase to the entries of one dictionary."""
