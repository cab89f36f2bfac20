"""The one way from a file to its words. docs/texts.md gives the rules."""
