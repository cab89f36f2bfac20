"""The structure of a long text: its cohesion, and where its topic changes."""
