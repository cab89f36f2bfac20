"""Choose the loopback ports of the local server."""

import os
import socket
from contextlib import ExitStack

from kozima_graph.errors import InputError, ServerError

LOOPBACK = "127.0.0.1"
USUAL = {"bolt": 7687, "http": 7474}
ANY_FREE = 0


def check_ports(asked: dict[str, int]) -> None:
    for port in asked.values():
        if not 0 <= port <= 65535:
            raise InputError(f"{port} is not a port: give 1 to 65535, or 0 for any free one.")
    if asked.get("bolt") and asked["bolt"] == asked.get("http"):
        raise InputError(f"Bolt and HTTP cannot share port {asked['bolt']}: give two ports.")


def choose_ports(asked: dict[str, int], last: dict[str, int]) -> dict[str, int]:
    """The Bolt and HTTP ports: each as asked; else the last one, the usual one or any free one."""
    chosen = {}
    with ExitStack() as held:  # each stays taken until both are chosen, so that they differ
        for name in sorted(USUAL, key=lambda name: name not in asked):
            usual = USUAL[name]
            wishes = [asked[name]] if name in asked else [last.get(name, usual), usual, ANY_FREE]
            for port in wishes:
                try:
                    chosen[name] = held.enter_context(_listen(port)).getsockname()[1]
                    break
                except OSError as error:
                    reason = os.strerror(error.errno) if error.errno else str(error)
            else:
                raise ServerError(
                    f"Cannot use port {port} ({reason}): choose another, "
                    "or name none and a free one is taken."
                )
    return chosen


def _listen(port: int) -> socket.socket:
    return socket.create_server((LOOPBACK, port))
