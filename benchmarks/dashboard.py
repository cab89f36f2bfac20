"""How long the dashboard's first comparisons take on `wordnet`, from Enter to the drawn page.

    python -m benchmarks.dashboard [HOME]

It runs the `dashboard` command in a new home, or in HOME, and waits until the command has prepared
its network and is idle. Then it types into the page in Chromium.
If it started Neo4j, it stops it.
"""

import subprocess
import sys
import tempfile
import time
from contextlib import ExitStack
from types import SimpleNamespace

import psutil
from playwright.sync_api import sync_playwright

from kozima_graph import LocalServer
from tests.fixtures.browser import launch_chromium, loopback_page
from tests.fixtures.commands import command, environment
from tests.fixtures.dashboard import Tab

TARGET = 2.0  # seconds, for the first of these
PAIRS = (
    ("cat", "dog"),
    ("doctor", "hospital"),
    ("aardvark", "kitchenette"),
    ("red alcoholic drink", "beer"),
    ("The cat sat on the mat.", "A dog barked at the postman all day."),
)
IDLE_SECONDS = 5
# The page's own clock, which leaves out the time that Playwright takes to type.
WATCH = """() => {
    addEventListener("submit", () => (window.sent = performance.now()), { capture: true });
    const watch = new MutationObserver(() => (window.drawn = performance.now()));
    watch.observe(document.querySelector("main"), { attributeFilter: ["aria-busy"] });
}"""
SECONDS = """() => {
    const asked = performance.getEntriesByType("resource");
    const ends = asked.filter((r) => /(look|compare)$/.test(r.name)).map((r) => r.responseEnd);
    return [Math.max(...ends), drawn].map((end) => (end - sent) / 1000);
}"""


def seconds_until_idle(*pids):
    """Idle is under a tenth of one core, for all these processes together."""
    processes = list(map(psutil.Process, pids))
    start = busy = time.perf_counter()
    while time.perf_counter() - busy < IDLE_SECONDS:
        if sum(process.cpu_percent() for process in processes) > 10:
            busy = time.perf_counter()
        time.sleep(1)
    return busy - start


def main(home=None):
    with ExitStack() as cleanup:
        home = home or cleanup.enter_context(tempfile.TemporaryDirectory())
        if not LocalServer(home).status().running:
            cleanup.callback(LocalServer(home).stop)
        line = command("dashboard", "--port", 0, "--no-open")
        process = subprocess.Popen(line, env=environment(home), stdout=subprocess.PIPE, text=True)
        cleanup.enter_context(process)
        cleanup.callback(process.terminate)
        served = SimpleNamespace(url=process.stdout.readline().strip())
        warming = seconds_until_idle(process.pid, LocalServer(home).status().pid)
        print(f"The server was warm {warming:.0f} s after it gave its address.")
        page = loopback_page(launch_chromium(cleanup.enter_context(sync_playwright())), [])
        tab = Tab(page, served)
        page.evaluate(WATCH)
        print(f"| Comparison, in this order | Answered | Drawn (the first in ≤ {TARGET:g} s) |")
        print("|---|---|---|")
        for a, b in PAIRS:
            tab.activate(a, b)
            assert page.is_visible("#scores"), tab.text("#problem")
            answered, drawn = page.evaluate(SECONDS)
            print(f"| `{a}` and `{b}` | {answered:.1f} s | {drawn:.1f} s |")


if __name__ == "__main__":
    main(*sys.argv[1:])
