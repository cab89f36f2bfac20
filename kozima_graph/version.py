"""The release. It goes up whenever a score changes, so name it beside a published result."""

VERSION = "0.6.0"
