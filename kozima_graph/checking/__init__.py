"""`check`: the faults of a glossary, its kernel, and an order in which to learn its terms."""
