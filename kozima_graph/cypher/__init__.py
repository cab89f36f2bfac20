"""The Cypher that kozima-graph runs, and the one client that runs it."""
