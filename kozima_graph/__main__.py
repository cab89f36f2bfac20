"""`python -m kozima_graph`."""

from kozima_graph.cli import main

if __name__ == "__main__":
    main()
