"""From the senses of words to a network in which a node is one meaning. See `stages.py`."""
