"""Options that several commands share."""

from collections.abc import Callable
from enum import StrEnum

from click import Choice, IntRange, argument, option

from kozima_graph.names import DEFAULT_NETWORK

Action = Callable[..., None]
Decorator = Callable[[Action], Action]


class Format(StrEnum):
    TEXT = "text"
    CSV = "csv"
    JSON = "json"


class Measure(StrEnum):
    SIGMA = "sigma"
    OVERLAP = "overlap"


def one_of(choices: type[StrEnum]) -> "Choice[StrEnum]":
    return Choice(choices, case_sensitive=False)


def measure_option(default: Measure) -> Decorator:
    about = "The paper's measure is sigma; overlap is symmetric and agrees better with people."
    return option("--measure", type=one_of(Measure), default=default.value, help=about)


def top_option(default: int) -> Decorator:
    return option("--top", type=IntRange(1), default=default, metavar="N", help="How many rows.")


format_option = option(
    "--format", type=one_of(Format), default="text", help="JSON is one object a line."
)
network_option = option(
    "--network", default=DEFAULT_NETWORK, metavar="NAME", help="A name that `networks` lists."
)
text_argument = argument("text", help="A word, or a text in quotes.")
context_option = option("--context", metavar="TEXT", help="A text that suggests the senses.")
context_b_option = option("--context-b", metavar="TEXT", help="That of B, if it has its own.")
plot_option = option("--plot", metavar="FILE", help="Also draw it, as .png, .svg or .pdf.")
encoding_option = option("--encoding", metavar="NAME", help="Of the file, if it is not recognised.")
embedded_option = option(
    "--embedded", is_flag=True, help="Use the network on this machine, even if there is a database."
)
scheduler_option = option(
    "--scheduler", metavar="ADDRESS", help="Run the batch on this Dask cluster."
)
