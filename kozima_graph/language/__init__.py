"""From text to the entries of a dictionary: tokens, morphology, sentences."""
