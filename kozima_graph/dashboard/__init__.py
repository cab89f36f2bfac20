"""The dashboard: a local page whose panels are Cypher queries, and the same as a NeoDash file."""
