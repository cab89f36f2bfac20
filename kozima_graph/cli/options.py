"""The options that several commands share, and the error for using them wrongly."""

from enum import StrEnum
from typing import Annotated

from typer import Argument, BadParameter, Option


class UsageError(BadParameter):
    """The arguments do not go together. Typer prints the usage and exits with code 2."""

    def format_message(self) -> str:
        return self.message  # no one value is at fault, so Typer's "Invalid value:" is left out


class Format(StrEnum):
    TEXT = "text"
    CSV = "csv"
    JSON = "json"


class Measure(StrEnum):
    SIGMA = "sigma"
    OVERLAP = "overlap"
    ALIGN = "align"


FormatOption = Annotated[
    Format, Option("--format", case_sensitive=False, help="JSON is one object a line.")
]
MeasureOption = Annotated[
    Measure,
    Option(
        "--measure",
        case_sensitive=False,
        help="The paper's measure is sigma; overlap is symmetric and agrees better with people; "
        "align compares two texts word by word.",
    ),
]
NetworkOption = Annotated[
    str, Option("--network", metavar="NAME", help="A name that `networks` lists.")
]
TextArgument = Annotated[str, Argument(metavar="TEXT", help="A word, or a text in quotes.")]
ContextOption = Annotated[
    str | None, Option("--context", metavar="TEXT", help="A text that suggests the senses.")
]
ContextBOption = Annotated[
    str | None, Option("--context-b", metavar="TEXT", help="The context of B, if it has its own.")
]
PlotOption = Annotated[
    str | None, Option("--plot", metavar="FILE", help="Also draw it, as .png, .svg or .pdf.")
]
TopOption = Annotated[int, Option("--top", min=1, metavar="N", help="How many rows.")]
EncodingOption = Annotated[
    str | None,
    Option("--encoding", metavar="NAME", help="The file's encoding, if it is not recognised."),
]
EmbeddedOption = Annotated[
    bool, Option("--embedded", help="Use the network on this machine, even if there is a database.")
]
SchedulerOption = Annotated[
    str | None, Option("--scheduler", metavar="ADDRESS", help="Run the batch on this Dask cluster.")
]
UriOption = Annotated[
    str | None, Option("--uri", metavar="URI", help="Neo4j's address; else NEO4J_URI.")
]
UsernameOption = Annotated[
    str | None, Option("--username", metavar="NAME", help="Else NEO4J_USERNAME, else neo4j.")
]
PasswordOption = Annotated[
    str | None,
    Option("--password", metavar="TEXT", help="Else NEO4J_PASSWORD, which other users cannot see."),
]
DatabaseOption = Annotated[
    str | None,
    Option("--database", metavar="NAME", help="Else NEO4J_DATABASE, else the server's default."),
]
