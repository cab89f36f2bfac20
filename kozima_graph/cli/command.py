"""Typer's command, with help and errors in the words of a user and not of Python."""

from typing import Any

from typer import BadParameter
from typer.core import TyperCommand


class PlainCommand(TyperCommand):
    """Shows an argument as `TEXT`, where Typer has `{TEXT}` and `TEXT <str>`."""

    def collect_usage_pieces(self, ctx: Any) -> list[str]:
        pieces = super().collect_usage_pieces(ctx)
        return [piece.replace("{", "").replace("}", "") for piece in pieces]

    def format_options(self, ctx: Any, formatter: Any) -> None:
        sections: dict[str, list[tuple[str, str]]] = {}
        for parameter in self.get_params(ctx):
            if record := parameter.get_help_record(ctx):
                kind, (name, about) = parameter.param_type_name, record
                name = name.removesuffix(" <str>").removesuffix(" <list[str]>")
                sections.setdefault(f"{kind.title()}s", []).append((name, about))
        for title, rows in sections.items():
            with formatter.section(title):
                formatter.write_dl(rows)

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        try:
            return super().parse_args(ctx, args)
        except BadParameter as error:
            error.message = error.message.removeprefix("Value error, ")  # pydantic's prefix
            raise
