"""Dictionary files as Glossème: a folder for each family of formats. `recognition` chooses."""
