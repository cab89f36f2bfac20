"""Browser's style sheet, which the local server applies at each login."""

import json
import re
from pathlib import Path

STYLE_SHEET = Path(__file__).with_name("style.grass")


def style_command() -> str:
    """Browser's `style` command, with the style sheet as JSON on one line.

    The sheet's own syntax has semicolons, which would end a command in the server's settings.
    """
    sheet = STYLE_SHEET.read_text(encoding="utf-8")
    rules = {
        selector: dict(re.findall(r"([\w-]+): '?(.*?)'?;", body))
        for selector, body in re.findall(r"(\S+) \{\n(.*?)\n\}", sheet, re.DOTALL)
    }
    return f"style {json.dumps(rules)}"
