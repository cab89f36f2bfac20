"""The one input layer, and the writers of rows and files. docs/files.md gives the rules.

A `source` is a path, or "-" for standard input.
"""

from kozima_graph.files.atomic import atomic_output, file_or_stdout
from kozima_graph.files.decoding import read_lines, read_text
from kozima_graph.files.documents import Document, read_documents, read_labels
from kozima_graph.files.prose.kinds import as_prose, read_prose
from kozima_graph.files.streams import Source
from kozima_graph.files.tables.matrix_writer import write_matrix
from kozima_graph.files.tables.row_writer import write_rows
from kozima_graph.files.tables.sssom import write_sssom
from kozima_graph.files.tables.word_pairs import read_pairs, read_ratings
from kozima_graph.files.tables.wordlists import read_frequencies, read_words
from kozima_graph.model.prose import Prose

__all__ = [
    "Document",
    "Prose",
    "Source",
    "as_prose",
    "atomic_output",
    "file_or_stdout",
    "read_documents",
    "read_frequencies",
    "read_labels",
    "read_lines",
    "read_pairs",
    "read_prose",
    "read_ratings",
    "read_text",
    "read_words",
    "write_matrix",
    "write_rows",
    "write_sssom",
]
