"""One HTTP request: who may send it, and what it gets."""

import json
import math
import traceback
from collections.abc import Callable, Mapping
from contextlib import suppress
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler
from inspect import signature
from pathlib import Path
from typing import Any

from kozima_graph import InputError, KozimaError, PatternExistsError, UnknownWordError
from kozima_graph.dashboard.assets import served
from kozima_graph.dashboard.panels import Answer

LARGEST_REQUEST = 1_000_000  # bytes: a short book
_JSON = "application/json"
_HEADERS = {
    # Both libraries write style elements; no script runs but our files.
    "Content-Security-Policy": "default-src 'self'; style-src 'self' 'unsafe-inline'; "
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
    "Cross-Origin-Resource-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-store",
}


class _Refusal(Exception):
    def __init__(self, status: HTTPStatus, message: str) -> None:
        super().__init__(message)
        self.status = status


class Handler(BaseHTTPRequestHandler):
    """GET gives a file of the page. POST /api/QUESTION takes and gives a JSON object."""

    timeout = 30  # for a client that goes silent

    def __init__(
        self, files: Mapping[str, Path], questions: Mapping[str, Callable[..., Answer]], *rest: Any
    ) -> None:
        self._files, self._questions = files, questions
        with suppress(ConnectionError):  # the tab was closed
            super().__init__(*rest)

    def do_GET(self) -> None:
        try:
            self._check_sender()
            path = self._files.get(self.path.partition("?")[0])
            if path is None:
                raise _Refusal(
                    HTTPStatus.NOT_FOUND, "There is no such page. The dashboard is at /."
                )
        except _Refusal as refusal:
            self._send(refusal.status, "text/plain; charset=utf-8", str(refusal).encode())
        else:
            self._send(HTTPStatus.OK, *served(path))

    def do_POST(self) -> None:
        try:
            body = self._body()  # first, or a refusal may be lost in a reset connection
            self._check_sender()
            status, answer = HTTPStatus.OK, self._answer(body)
        except _Refusal as refusal:
            status, answer = refusal.status, {"error": str(refusal)}
        except UnknownWordError as error:
            close = {"unknown": error.words, "suggestions": error.suggestions}
            status, answer = HTTPStatus.BAD_REQUEST, {"error": str(error), **close}
        except PatternExistsError as error:
            status, answer = HTTPStatus.CONFLICT, {"error": str(error), "taken": True}
        except InputError as error:
            status, answer = HTTPStatus.BAD_REQUEST, {"error": str(error)}
        except KozimaError as error:
            status, answer = HTTPStatus.SERVICE_UNAVAILABLE, {"error": str(error)}
        except (ConnectionError, TimeoutError):
            return
        except Exception:
            traceback.print_exc()
            message = "The dashboard failed. The terminal that runs it has the details."
            status, answer = HTTPStatus.INTERNAL_SERVER_ERROR, {"error": message}
        self._send(status, _JSON, json.dumps(_finite(answer), default=str).encode())

    def log_message(self, format: str, *args: Any) -> None:
        """Keep the terminal quiet."""

    def _check_sender(self) -> None:
        """Refuse a request that does not come from the dashboard's own page.

        The Host header stops a name that was rebound to loopback. Origin and Sec-Fetch-Site stop
        another site's page.
        """
        address, port = self.connection.getsockname()
        host = self.headers.get("Host", "").lower()
        if (
            host.partition(":")[0] not in (address, "localhost")  # a tunnel has its own port
            or self.headers.get("Origin", f"http://{host}") != f"http://{host}"
            or self.headers.get("Sec-Fetch-Site", "none") not in ("none", "same-origin")
        ):
            raise _Refusal(
                HTTPStatus.FORBIDDEN,
                f"The dashboard answers only its own page. Open http://{address}:{port}/ itself.",
            )

    def _body(self) -> bytes:
        length = self.headers.get("Content-Length", "")
        if not (length.isdecimal() and len(length) < 20):
            raise _Refusal(HTTPStatus.LENGTH_REQUIRED, "Send a Content-Length with the request.")
        if int(length) > LARGEST_REQUEST:
            raise _Refusal(
                HTTPStatus.REQUEST_ENTITY_TOO_LARGE,
                f"The request is over {LARGEST_REQUEST:,} bytes. Give a shorter text.",
            )
        return self.rfile.read(int(length))

    def _answer(self, body: bytes) -> Answer:
        question = self._questions.get(self.path.removeprefix("/api/"))
        if question is None:
            known = ", ".join(self._questions)
            raise _Refusal(HTTPStatus.NOT_FOUND, f"There is no such question. /api/ has {known}.")
        if self.headers.get_content_type() != _JSON:  # which no form of another site can send
            raise _Refusal(HTTPStatus.UNSUPPORTED_MEDIA_TYPE, f"Send the request as {_JSON}.")
        fields = signature(question)
        try:
            arguments = fields.bind(**json.loads(body)).arguments
        except (ValueError, TypeError, RecursionError):
            arguments = None
        if arguments is None or not all(isinstance(value, str) for value in arguments.values()):
            named = ", ".join(fields.parameters) or "none"
            raise InputError(f"Send a JSON object of strings. Its fields are: {named}.")
        return question(**arguments)

    def _send(self, status: HTTPStatus, media_type: str, body: bytes) -> None:
        self.send_response(status)
        for name, value in _HEADERS.items():
            self.send_header(name, value)
        self.send_header("Content-Type", media_type)
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body)


def _finite(value: Any) -> Any:
    """JSON has no NaN, which a graph that was edited in Cypher may hold."""
    if isinstance(value, dict):
        return {key: _finite(item) for key, item in value.items()}
    if isinstance(value, list):
        return [_finite(item) for item in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value
