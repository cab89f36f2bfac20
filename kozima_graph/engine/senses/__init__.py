"""Which definition a word has in a text, for `senses` and for words in a context."""
