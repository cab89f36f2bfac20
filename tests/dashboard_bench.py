"""Two ways to use a dashboard in a test: by HTTP, and through its page."""

import json
from contextlib import closing
from http.client import HTTPConnection
from typing import NamedTuple
from urllib.parse import urlsplit

from tests.neo4j_networks import PATIENCE


class Reply(NamedTuple):
    status: int
    headers: dict
    text: str

    @property
    def json(self):
        return json.loads(self.text)


def request(url, path, body=None, **headers):
    """A GET; or, with a body, a POST. An underscore in a header's name stands for a hyphen."""
    sent = {"Content-Type": "application/json"} if body is not None else {}
    sent |= {name.replace("_", "-"): value for name, value in headers.items()}
    with closing(HTTPConnection(urlsplit(url).netloc, timeout=PATIENCE)) as connection:
        data = json.dumps(body) if isinstance(body, dict) else body
        connection.request("GET" if body is None else "POST", path, data, sent)
        reply = connection.getresponse()
        return Reply(reply.status, dict(reply.headers), reply.read().decode())


def ask(dashboard, question, **fields):
    reply = request(dashboard.url, f"/api/{question}", fields)
    assert reply.status == 200, reply.text
    return reply.json


def rows(answer, panel, *fields):
    return [tuple(row[field] for field in fields) for row in answer["panels"][panel]["rows"]]


class Tab:
    """The dashboard's page. Each action returns when the page has drawn its result."""

    def __init__(self, page, dashboard):
        self.page, self.errors = page, []
        page.set_default_timeout(PATIENCE * 1000)
        page.on("pageerror", self.errors.append)
        page.goto(dashboard.url)
        self.settle()

    def settle(self):
        self.page.wait_for_selector("main[aria-busy=false]", state="attached")
        assert not self.errors

    def activate(self, text, other=""):
        self.page.get_by_label("Word or text").fill(text)
        self.page.get_by_label("Compare with").fill(other)
        self.press("header", "Activate")

    def press(self, within, name):
        self.page.locator(within).get_by_role("button", name=name, exact=True).first.click()
        self.settle()

    def text(self, selector):
        return self.page.locator(selector).inner_text()

    def labels(self, panel):
        """The word and the word class beside each bar or line."""
        return self.page.locator(f"#{panel} .annotation-text").all_text_contents()

    def click_label(self, panel, label):
        place = self.labels(panel).index(label)
        self.page.locator(f"#{panel} .annotation-text-g").nth(place).click()
        self.settle()

    def click_in_graph(self, node):
        """The graph is a canvas, so only its library knows where a node is."""
        where = """async (node) => {
            const { network } = await import("./graph.js");
            return network.canvasToDOM(network.getPosition(node));
        }"""
        self.page.locator("#graph canvas").click(position=self.page.evaluate(where, node))
        self.page.locator("#facts", has_text=node).wait_for()
        self.settle()
