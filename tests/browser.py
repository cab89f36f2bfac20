"""The `page` fixture: a tab of headless Chromium that can reach loopback and nothing else."""

import shutil
from urllib.parse import urlsplit

import pytest

from tests.neo4j_server import unavailable

LOOPBACK = ("127.0.0.1", "localhost")
# Routes see a page's requests. This also stops its sockets, its workers and Chromium's own calls.
ONLY_LOOPBACK = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost"


def launch_chromium(playwright):
    """The system's Chromium, else the one that `playwright install chromium` fetches."""
    path = shutil.which("chromium") or shutil.which("chromium-browser")
    return playwright.chromium.launch(
        executable_path=path, args=[ONLY_LOOPBACK, "--no-proxy-server"]
    )


def loopback_page(chromium, blocked, **options):
    """A page in a fresh profile. The addresses that it was refused are added to `blocked`."""

    def refuse(route):
        blocked.append(route.request.url)
        route.abort()

    options = {"viewport": {"width": 1440, "height": 900}, "service_workers": "block"} | options
    context = chromium.new_context(**options)
    context.route(lambda url: urlsplit(url).hostname not in LOOPBACK, refuse)
    return context.new_page()


# For a module, not the run: while Playwright is open, its event loop occupies the main thread.
@pytest.fixture(scope="module")
def chromium():
    try:
        from playwright.sync_api import Error, sync_playwright
    except ImportError as error:
        unavailable(f"No Playwright to test with: {error}")
    with sync_playwright() as playwright:
        try:
            browser = launch_chromium(playwright)
        except Error as error:
            unavailable(f"No Chromium; install it, or run `playwright install chromium`: {error}")
        yield browser
        browser.close()


@pytest.fixture
def blocked_requests():
    """The outside addresses that `page` has asked for."""
    return []


@pytest.fixture
def page(chromium, blocked_requests):
    page = loopback_page(chromium, blocked_requests)
    yield page
    page.context.close()
