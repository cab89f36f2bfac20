"""What differs by language: spelling conventions, affixes, function words, lemmas and counts."""
