"""Collections that are read once and asked many times: texts to recall, and terms to match."""
