"""What a program can rely on. To record what a change has added:

python -m tests.promises.interface >> tests/samples/interface-later.txt
"""

import inspect
from dataclasses import fields, is_dataclass
from importlib import import_module
from pathlib import Path
from types import FunctionType

import kozima_graph
from docs.make_cli import choices_of, commands
from kozima_graph.cypher.queries import queries_of
from kozima_graph.dashboard.answers import Answers
from kozima_graph.model.retired import MERGED

RECORDS = sorted(Path(__file__).parents[1].glob("samples/interface-*.txt"))
# The documented import paths, with the names that are public where a module has no __all__.
MODULES = {
    "kozima_graph": None,
    "kozima_graph.__main__": ["main"],
    "kozima_graph.cli": None,
    "kozima_graph.connection": ["Connection"],
    "kozima_graph.errors": [
        name for name in kozima_graph.__all__ if name.startswith("Kozima") or "Error" in name
    ],
    "kozima_graph.files": None,
    "kozima_graph.plots": ["plot_pattern", "plot_segments", "plot_matrix"],
    "kozima_graph.results": None,
    "kozima_graph.server": None,
    "kozima_graph.sklearn": ["KozimaVectorizer"],
}
MEMBERS = property, classmethod, FunctionType
PROTOCOLS = {"__array__", "__contains__", "__enter__", "__exit__", "__getitem__", "__len__"}


def recorded(path):
    lines = path.read_text(encoding="utf-8").splitlines()
    rows = (line.split(" | ") for line in lines if not line.startswith("#"))
    return {(name, fact) for name, *facts in rows for fact in ["", *facts]}


def unrecorded():
    known = set().union(*map(recorded, RECORDS))
    for name, facts in interface().items():
        if new := [fact for fact in ["", *facts] if (name, fact) not in known]:
            yield " | ".join([name, *filter(None, new)])


def interface():
    """For each name, the facts that a caller may depend on."""
    found = {}
    for path, names in MODULES.items():
        module = import_module(path)
        for name in names or module.__all__:
            found |= _described(f"{path}.{name}", getattr(module, name))
    for name, command in commands():
        found[f"kozima-graph {name}"] = list(_options(command))
    for name, question in Answers(None, "").questions.items():
        found[f"POST /api/{name}"] = list(_parameters(question))
    for library in ("explore", "dashboard"):
        found[f"{library}.cypher"] = [name.partition(".")[2] for name in queries_of(library)]
    return found


def _described(name, value):
    if not inspect.isclass(value):
        return {name: list(_parameters(value)) if inspect.isfunction(value) else []}
    bases = [base.__name__ for base in value.__mro__[1:-1] if not inspect.isabstract(base)]
    if value.__module__ == "kozima_graph.sklearn":  # its other bases are that library's own affair
        bases = [base.__name__ for base in value.__bases__]
    facts = [f"is {base}" for base in bases if not base.startswith("_")]
    if hasattr(value, "_fields"):  # callers unpack these, so a further field would break them
        facts.append(f"fields {' '.join(value._fields)}")
    elif is_dataclass(value):
        facts += [f"has {field.name}" for field in fields(value) if field.name[0] != "_"]
        facts += [f"has {retired}" for retired in MERGED if retired in vars(value)]
    found = {name: facts}
    for member, own in vars(value).items():
        if member == "__init__" and not is_dataclass(value):
            if "engine" not in inspect.signature(value).parameters:  # no caller has one to give
                facts += _parameters(value)
        elif (member[0] != "_" or member in PROTOCOLS) and isinstance(own, MEMBERS):
            is_property = isinstance(own, property)
            found[f"{name}.{member}"] = (
                [] if is_property else list(_parameters(getattr(value, member)))
            )
    return found


def _parameters(function):
    every = inspect.signature(function).parameters.values()
    parameters = [p for p in every if p.name != "self" and "VAR" not in p.kind.name]
    needed = [p.name for p in parameters if p.default is p.empty]
    yield f"needs ({' '.join(needed)})"
    for place, p in enumerate(parameters, 1):
        default = "" if p.default is p.empty else f"={p.default!r}"
        yield f"{'' if p.kind is p.KEYWORD_ONLY else f'{place}:'}{p.name}{default}"


def _options(command):
    yield f"needs ({' '.join(p.opts[0] for p in command.params if p.required)})"
    for place, p in enumerate(command.params, 1):
        for name in p.opts if p.param_type_name == "option" else [f"{place}:"]:
            yield f"{name}={p.default}"
            yield from (f"{name} {choice}" for choice in choices_of(p))


if __name__ == "__main__":
    for line in list(unrecorded()):
        print(line)
