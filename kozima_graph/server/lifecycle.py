"""The steps of a start and of a stop, one caller at a time."""

import re
import secrets
import urllib.request
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from filelock import FileLock

from kozima_graph.errors import InputError, ServerError
from kozima_graph.progress import say
from kozima_graph.server import process, swap
from kozima_graph.server.jars import fetch_jars
from kozima_graph.server.java import find_java
from kozima_graph.server.ports import check_ports, choose_ports
from kozima_graph.server.record import (
    PASSWORD_FILE,
    USERNAME,
    Record,
    read_password,
    read_record,
    running_status,
    write_password,
    write_record,
)
from kozima_graph.server.status import ServerStatus

# Two homes that start together choose the same ports, and each can lose one of the two.
PORT_ATTEMPTS = 3


def start(folder: Path, asked: dict[str, int], heap: str, progress: bool) -> ServerStatus:
    check_ports(asked)
    if not re.fullmatch(r"[1-9][0-9]*[mMgG]", heap):
        raise InputError(f"{heap!r} is not a heap size: write it like 512m or 2g.")
    with _locked(folder):
        swap.clear_remains(folder)
        return _start(folder, asked, heap, progress)


def resume(folder: Path, progress: bool) -> None:
    """Wait for a restart that is under way, and finish one whose command was killed."""
    with _locked(folder):
        if heap := swap.restart_owed(folder):
            _start(folder, {}, heap, progress)


def restart_on(folder: Path, is_unused: Callable[[], bool], progress: bool) -> bool:
    """Put the staged database in the place of an unused one. False if it is in use after all.

    A running server is stopped for that, and comes back as it was.
    """
    with _locked(folder):
        record = read_record(folder)
        running = record and record.pid and process.find(folder, record.pid)
        if not (record and running):
            if is_new := not swap.has_database(folder):
                swap.commit(folder)
            return is_new
        written = swap.log_digest(folder)
        if not is_unused():
            return False
        say(progress, "Restarting Neo4j...")
        heap = process.heap_of(running)
        swap.owe_restart(folder, heap)
        write_record(folder, replace(record, ready=False))
        process.end(running)
        if is_untouched := swap.log_digest(folder) == written:  # no commit since we looked
            swap.commit(folder)
        _start(folder, record.ports, heap, False)
        return is_untouched


def stop(folder: Path) -> bool:
    with _locked(folder):
        swap.forget_restart(folder)
        record = read_record(folder)
        if not (record and record.pid):
            return False
        ours = process.find(folder, record.pid)
        if ours:
            process.end(ours)
        write_record(folder, Record(None, record.ports))
        return ours is not None


@contextmanager
def _locked(folder: Path) -> Iterator[None]:
    with explaining(folder):
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        with FileLock(folder / "server.lock"):
            yield


@contextmanager
def explaining(folder: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise ServerError(
            f"Cannot use {error.filename or folder} ({error.strerror or error}): KOZIMA_GRAPH_HOME "
            "and KOZIMA_GRAPH_CACHE must be folders that you can write, with room to spare."
        ) from error


def _start(folder: Path, asked: dict[str, int], heap: str, progress: bool) -> ServerStatus:
    record = read_record(folder)
    running = record and record.pid and process.find(folder, record.pid)
    if running and swap.restart_owed(folder):  # it may have been told to stop already
        process.end(running)
    elif record and running:
        for name, port in asked.items():
            if port and port != record.ports[name]:
                raise ServerError(
                    f"Neo4j is already running with {name} port {record.ports[name]}: "
                    "run `kozima-graph db stop` first."
                )
        if not record.ready:  # the command that launched it was killed while it waited
            record = replace(record, pid=process.wait_until_started(folder, running.pid))
        return _confirm(folder, record)

    last = record.ports if record else {}
    choose_ports(asked, last)  # a busy port should be reported before a download, not after
    java = find_java()
    jars = fetch_jars(java, progress)
    say(progress, "Starting Neo4j...")
    swap.move_in(folder)
    for _ in range(PORT_ATTEMPTS - 1):
        try:
            return _launch(folder, java, jars, choose_ports(asked, last), heap)
        except process.PortTakenError:
            continue
    return _launch(folder, java, jars, choose_ports(asked, last), heap)


def _launch(folder: Path, java: Path, jars: Path, ports: dict[str, int], heap: str) -> ServerStatus:
    process.configure(folder, ports)
    if not (folder / "data" / "databases" / "system").exists():
        password = secrets.token_hex(16)
        process.set_initial_password(java, jars, folder, password)
        write_password(folder, password)
    read_password(folder)  # if it is lost, say so before the wait
    pid = process.launch(java, jars, folder, heap)
    try:
        write_record(folder, Record(pid, ports))
        return _confirm(folder, Record(process.wait_until_started(folder, pid), ports))
    except BaseException:  # Ctrl-C too: a start that fails leaves no server behind
        if ours := process.find(folder, pid):
            process.end(ours)
        raise


def _confirm(folder: Path, record: Record) -> ServerStatus:
    """Run a query, complete any import and fetch Browser's page, then record that it is ready."""
    from neo4j import GraphDatabase
    from neo4j.exceptions import AuthError, DriverError, Neo4jError

    status = running_status(folder, record)
    auth = (USERNAME, str(status.password))
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    try:
        with (
            GraphDatabase.driver(
                str(status.uri),
                auth=auth,
                telemetry_disabled=True,
                notifications_min_severity="OFF",
            ) as driver,
            driver.session(database=swap.DATABASE) as session,
        ):
            session.run("RETURN 1").consume()
            swap.complete(folder, driver)
        with direct.open(str(status.browser), timeout=process.START_SECONDS) as page:
            page.read()
    except AuthError as error:
        raise ServerError(
            f"Neo4j refuses the password in {folder / PASSWORD_FILE}: "
            "if you changed it, write the new one there."
        ) from error
    except (DriverError, Neo4jError, OSError) as error:
        cause = " ".join(str(error).split())
        raise ServerError(
            f"Neo4j does not answer ({cause}): see {folder / 'logs' / 'debug.log'}."
        ) from error
    write_record(folder, replace(record, ready=True))
    swap.forget_restart(folder)
    return status
