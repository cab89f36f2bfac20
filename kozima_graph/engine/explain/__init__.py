"""`explain`: the chains of definitions behind a score."""
