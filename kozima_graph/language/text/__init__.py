"""From a text to its words and sentences, by rules that need no dictionary's index."""
