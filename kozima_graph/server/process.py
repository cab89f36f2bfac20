"""Neo4j's Java process: configure it, launch it, wait for it, recognise it, end it."""

import os
import re
import subprocess
import sys
import threading
import time
from contextlib import suppress
from pathlib import Path

import psutil

from kozima_graph.errors import ServerError
from kozima_graph.server.style import style_command

# A start takes about 10 s on two idle cores; recovery after a crash, or a busy machine, far more.
START_SECONDS = 300
# Neo4j writes a checkpoint as it stops. Killing it after this long costs a recovery, not data.
STOP_SECONDS = 120
POLL_SECONDS = 0.1
USUAL_HEAP = "1g"
JAVA_OPTIONS = (
    "-Djava.awt.headless=true",
    "-Dfile.encoding=UTF-8",
    # As in Neo4j's own launcher: the page cache reaches into these packages.
    "--add-opens=java.base/java.nio=ALL-UNNAMED",
    "--add-opens=java.base/java.io=ALL-UNNAMED",
    "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
)


class PortTakenError(ServerError):
    """Another program took a port between our choosing it and Neo4j's opening it."""


def find(folder: Path, pid: int) -> psutil.Process | None:
    """The live Neo4j of `folder`. A zombie, or another program that was given the pid, is not."""
    try:
        process = psutil.Process(pid)
        return process if _home_argument(folder) in process.cmdline() else None
    except psutil.Error:
        return None


def heap_of(process: psutil.Process) -> str:
    with suppress(psutil.Error):
        for argument in process.cmdline():
            if argument.startswith("-Xmx"):
                return argument.removeprefix("-Xmx")
    return USUAL_HEAP


def set_initial_password(java: Path, jars: Path, folder: Path, password: str) -> None:
    # Java reads the arguments from a file, because anybody can read a command line.
    arguments = folder / "arguments"
    arguments.touch(mode=0o600)
    try:
        quoted = password.replace("\\", "\\\\").replace('"', '\\"')
        arguments.write_text(
            f'org.neo4j.cli.AdminTool dbms set-initial-password -- "{quoted}"', encoding="utf-8"
        )
        with _log(folder).open("wb") as log:
            done = subprocess.run(
                [java, "-cp", jars / "*", f"@{arguments.name}"],
                cwd=folder,
                env=environment(folder),
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
            )
    finally:
        arguments.unlink()
    if done.returncode:
        raise _failure(folder)


def configure(folder: Path, ports: dict[str, int]) -> None:
    template = Path(__file__).with_name("neo4j.conf").read_text(encoding="ascii")
    for name in ("conf", "logs"):
        (folder / name).mkdir(exist_ok=True)
    settings = template.format(**ports, style=style_command())
    (folder / "conf" / "neo4j.conf").write_text(settings, encoding="ascii")


def launch(java: Path, jars: Path, folder: Path, heap: str) -> int:
    """Start Neo4j apart from our terminal, so that it outlives this command. Gives its pid."""
    if sys.platform == "win32":
        flags = subprocess.DETACHED_PROCESS | subprocess.CREATE_NEW_PROCESS_GROUP
    else:
        flags = 0
    with _log(folder).open("wb") as log:
        child = subprocess.Popen(
            [
                java,
                f"-Xmx{heap}",
                *JAVA_OPTIONS,
                "-cp",
                jars / "*",
                "org.neo4j.server.CommunityEntryPoint",
                _home_argument(folder),
                f"--config-dir={folder / 'conf'}",
                "--console-mode",
            ],
            cwd=folder,
            env=environment(folder),
            stdin=subprocess.DEVNULL,
            stdout=log,
            stderr=log,
            start_new_session=True,
            creationflags=flags,
        )
    threading.Thread(target=child.wait, daemon=True).start()  # no zombie in a long-lived caller
    return child.pid


def wait_until_started(folder: Path, pid: int) -> int:
    """Wait for Neo4j to start, and return the JVM's pid.

    The log says when it has started, as the ports may still be another program's.
    """
    deadline = time.monotonic() + START_SECONDS
    while time.monotonic() < deadline:
        time.sleep(POLL_SECONDS)
        if find(folder, pid) is None:
            raise _failure(folder)
        if b" Started." in _log(folder).read_bytes():
            return _jvm_pid(folder, pid)
    raise ServerError(f"Neo4j did not start in {START_SECONDS} s: see {_log(folder)}.")


def end(process: psutil.Process) -> None:
    """Terminate a process and its descendants, and kill them if they outlast `STOP_SECONDS`.

    psutil will not signal a pid that has passed to another process.
    """
    try:
        family = _family(process)  # a launcher need not pass a signal on
        for send in (psutil.Process.terminate, psutil.Process.kill):
            for member in family:
                with suppress(psutil.NoSuchProcess):
                    send(member)
            deadline = time.monotonic() + STOP_SECONDS
            while time.monotonic() < deadline:
                if all(map(_has_ended, family)):
                    return
                time.sleep(POLL_SECONDS)
    except psutil.NoSuchProcess:
        return
    except psutil.AccessDenied as error:
        raise ServerError(
            f"Neo4j (process {process.pid}) belongs to another user: stop it as that user."
        ) from error
    raise ServerError(f"Neo4j (process {process.pid}) will not end: restart the machine.")


def _jvm_pid(folder: Path, pid: int) -> int:
    """Where `java` is a launcher, the JVM is among its descendants, and has the most threads."""
    try:
        family = [member for member in _family(psutil.Process(pid)) if find(folder, member.pid)]
        return max(family, key=psutil.Process.num_threads).pid if family else pid
    except psutil.Error:
        return pid


def _family(process: psutil.Process) -> list[psutil.Process]:
    return [process, *process.children(recursive=True)]


def _has_ended(process: psutil.Process) -> bool:
    try:
        # Java counts as a zombie while its last threads still hold the ports.
        return not process.is_running() or (
            process.status() == psutil.STATUS_ZOMBIE and process.num_threads() <= 1
        )
    except psutil.NoSuchProcess:
        return True


def _home_argument(folder: Path) -> str:
    return f"--home-dir={folder.resolve()}"


def _log(folder: Path) -> Path:
    return folder / "logs" / "console.log"


def environment(folder: Path) -> dict[str, str]:
    """The environment for Neo4j: ours, less the settings and passwords meant for another Neo4j."""
    kept = {name: value for name, value in os.environ.items() if not name.startswith("NEO4J_")}
    if kept.get("LC_ALL") in ("C", "POSIX"):  # there Java cannot open a path that is not ASCII
        kept["LC_ALL"] = "C.UTF-8"
    return kept | {"NEO4J_HOME": str(folder), "NEO4J_CONF": str(folder / "conf")}


def _failure(folder: Path) -> ServerError:
    """Java prints the root cause last; its own complaints about options come first."""
    text = _log(folder).read_text(encoding="utf-8", errors="replace")
    causes = (
        re.findall(r"^Caused by: (?:[\w.$]+: )?(.+)", text, re.MULTILINE)
        or re.findall(r" ERROR +(.+)", text)
        or re.findall(r"^(?!\d{4}-|\s|WARNING|Picked up|Error occurred)(.+)", text, re.MULTILINE)[
            :1
        ]
        or ["it ended without a message"]
    )
    kind = PortTakenError if "already in use" in text else ServerError
    return kind(f"Neo4j did not start ({causes[-1].strip().rstrip('.')}): see {_log(folder)}.")
