"""Write a dictionary's files, and read them back."""

from kozima_graph.loader.formats.recognition import read_dictionary
from kozima_graph.loader.formats.request import Request


def saved(path, content):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return path


def read(path, content=None, **options):
    return read_dictionary(path if content is None else saved(path, content), Request(**options))


def senses(glosseme):
    """Each unit as headword, class, definition and then its labels."""
    return [
        (entry.headword, entry.word_class, unit.definition, *unit.labels)
        for entry in glosseme.entries
        for unit in entry.units
    ]


def aliases(glosseme):
    return {form.form: form.root for form in glosseme.forms}


def stated(path, content=None, **options):
    """What the file says of each term."""
    read(path, content, statements=(statements := []), **options)
    return statements
