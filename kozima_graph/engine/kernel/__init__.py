"""Sparse arithmetic, and the compiled loops that spread or compare many patterns at once."""
