"""What the dashboard's server refuses, what it leaves behind, and its command."""

import json
import signal
from concurrent.futures import ThreadPoolExecutor
from itertools import product
from urllib.parse import urlsplit

import psutil
import pytest

from kozima_graph import Dashboard, Database, InputError
from kozima_graph.connection import Connection
from kozima_graph.dashboard.assets import assets
from kozima_graph.dashboard.handler import LARGEST_REQUEST
from tests.fixtures.commands import finish, run
from tests.fixtures.dashboard import ask, request, rows
from tests.fixtures.neo4j_networks import entry, toy_network, wait_until


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "other.example"},
        {"Host": "other.example:PORT", "Origin": "http://other.example:PORT"},
        {"Host": "127.0.0.1.other.example:PORT"},
        {"Origin": "http://other.example"},
        {"Origin": "http://127.0.0.1"},
        {"Origin": "null"},
        {"Sec_Fetch_Site": "cross-site"},
        {"Sec_Fetch_Site": "same-site"},
    ],
    ids=str,
)
def test_other_sites_are_refused(toy, dashboard, headers):
    port = str(urlsplit(dashboard.url).port)
    headers = {name: value.replace("PORT", port) for name, value in headers.items()}
    fields = {"network": toy.name, "name": "theirs", "text": "red"}
    for path, body in (("/", None), ("/api/save", fields)):
        reply = request(dashboard.url, path, body, **headers)
        assert (reply.status, dashboard.url in reply.text) == (403, True)
        assert "Access-Control-Allow-Origin" not in reply.headers
    assert toy.database.patterns(network=toy.name) == []


def test_its_own_page_is_served_by_either_name_and_cannot_be_framed(dashboard):
    for host in (urlsplit(dashboard.url).netloc, "localhost:8000"):  # the second is a tunnel's
        reply = request(dashboard.url, "/", Host=host, Origin=f"http://{host}")
        assert reply.status == 200
        assert "frame-ancestors 'none'" in reply.headers["Content-Security-Policy"]


@pytest.mark.parametrize(
    ("path", "body", "headers", "status", "message"),
    [
        ("/../answers.py", None, {}, 404, "no such page"),
        ("/api/networks", None, {}, 404, "no such page"),
        ("/api/close", {}, {}, 404, "no such question"),
        ("/api/networks", "{}", {"Content_Type": "text/plain"}, 415, "application/json"),
        ("/api/look", "", {"Content_Length": str(LARGEST_REQUEST + 1)}, 413, "shorter text"),
        ("/api/look", "", {"Content_Length": "-1"}, 411, "Content-Length"),
        ("/api/node", "{", {}, 400, "fields are: network, node"),
        ("/api/node", "[]", {}, 400, "fields are: network, node"),
        pytest.param("/api/node", "[" * 100_000, {}, 400, "JSON object", id="deep"),
        ("/api/node", {"node": ["red_1"]}, {}, 400, "of strings"),
        ("/api/node", {"node": "red_9"}, {}, 400, "has no node 'red_9'"),
        ("/api/look", {}, {}, 400, "Give either a text or"),
        ("/api/look", {"text": "?!"}, {}, 400, "There are no words"),
        ("/api/look", {"text": "red \ud800"}, {}, 400, "not valid Unicode"),
        ("/api/look", {"text": "red", "by": "rank"}, {}, 400, "Use activity or relative"),
        ("/api/look", {"saved": "gone"}, {}, 400, "No pattern 'gone'"),
        ("/api/look", {"text": "red", "network": "gone"}, {}, 503, "kozima-graph load"),
        ("/api/save", {"text": "red", "name": " "}, {}, 400, "cannot name a pattern"),
    ],
)
def test_a_bad_request_is_told_why(toy, dashboard, path, body, headers, status, message):
    body = {"network": toy.name} | body if isinstance(body, dict) else body
    reply = request(dashboard.url, path, body, **headers)
    assert reply.status == status
    assert message in reply.text


def test_no_cypher_of_the_clients_is_run(toy, dashboard):
    before, cypher = toy.census(), "CREATE (:Litter)"
    for path in ("/api/query", "/api/patterns.create", "/api/saved"):
        fields = {"network": toy.name, "query": cypher}
        assert request(dashboard.url, path, fields).status in (400, 404)
    name = f"x'}}) {cypher} //\\u0027 $size"
    ask(dashboard, "save", network=toy.name, name=name, text="red")
    panel = ask(dashboard, "look", network=toy.name, saved=name)["panels"]["activity"]
    assert [dict(row) for row in toy.cypher(panel["query"])] == panel["rows"] != []
    assert rows(ask(dashboard, "delete", network=toy.name, name=name), "saved") == []
    assert toy.census() == before


def test_looking_around_from_many_tabs_leaves_nothing(toy, dashboard):
    def look(texts):
        return ask(dashboard, "look", network=toy.name, text=texts[0], other_text=texts[1])

    before, pairs = toy.census(), list(product(["red", "wine", "claret", "geese"], repeat=2))
    with ThreadPoolExecutor(8) as pool:
        together = list(pool.map(look, pairs))
    assert toy.census() == before
    assert together[1] == look(pairs[1])


def test_a_typed_pattern_is_offered_a_name_that_replaces_none(toy, dashboard):
    ask(dashboard, "save", network=toy.name, name="red wine", text="fire")
    look = ask(dashboard, "look", network=toy.name, text="red\twine", other_text="red wine")
    ask(dashboard, "delete", network=toy.name, name="red wine")
    assert (look["pattern"]["name"], look["other"]["name"]) == ("red wine (2)", "red wine (3)")


def test_the_password_is_in_no_file_and_no_answer(toy, dashboard):
    fields = {"network": toy.name}
    replies = [request(dashboard.url, path) for path in assets()]
    replies += [
        request(dashboard.url, "/api/networks", {}),
        request(dashboard.url, "/api/saved", fields),
        request(dashboard.url, "/api/look", fields | {"text": "red", "other_text": "wine"}),
        request(dashboard.url, "/api/compare", fields | {"text": "red", "other_text": "wine"}),
        request(dashboard.url, "/api/read", fields | {"text": "red wine"}),
        request(dashboard.url, "/api/node", fields | {"node": "red_1"}),
    ]
    assert {reply.status for reply in replies} == {200}
    assert toy.server.password not in str(replies)

    uri = toy.server.uri.replace("://", "://nobody:not-the-password@")
    with Database(Connection(uri)) as database, Dashboard(database, port=0, warm=False) as refused:
        reply = request(refused.url, "/api/networks", {})
    assert "refuses the login" in reply.text
    assert "not-the-password" not in str(reply)


def test_it_follows_a_new_load_and_a_pull(toy_bench):
    def leading(text):
        return rows(ask(dashboard, "look", network=toy_bench.name, text=text), "activity", "node")

    with Dashboard(toy_bench.database, port=0, warm=False) as dashboard:
        assert ("fruit_1",) in leading("food")
        toy_bench.load(toy_network(entry("port", "n", "wine")))
        assert leading("port")[0] == ("port_1",)
        toy_bench.cypher(
            "MATCH (w:KozimaWord {network: $network, name: 'port_1'}) SET w.significance = 0.0"
        )
        toy_bench.database.pull(toy_bench.name)
        silent = ask(dashboard, "look", network=toy_bench.name, text="port")
    assert [panel["rows"] for panel in silent["panels"].values()] == [[]] * 6


def test_it_prepares_a_new_home_unasked_and_leaves_nothing_in_the_graph(toy, tmp_path):
    def sampled():
        return {path.name for path in tmp_path.rglob("chance-*")}

    before = toy.census()
    with Database(toy.connection, home=tmp_path) as new, Dashboard(new, network=toy.name, port=0):
        wait_until(lambda: len(sampled()) == 7)  # overlap and σ for three lengths, align for one
    assert toy.census() == before


def test_a_port_that_cannot_be_used_is_named(toy, dashboard):
    taken = urlsplit(dashboard.url).port
    with pytest.raises(InputError, match=f"Cannot serve on port {taken} .* 0 for any free one"):
        Dashboard(toy.database, port=taken)
    with pytest.raises(InputError, match="70000 is not a port"):
        Dashboard(toy.database, port=70_000)


def test_the_command_listens_on_loopback_alone_until_interrupted(toy):
    def heeding_interrupts():  # a shell's background job inherits their being ignored
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    options = ["--port", 0, "--no-open", "--format", "json", "--network", toy.name]
    process = toy.start("dashboard", *options, preexec_fn=heeding_interrupts)
    url = json.loads(process.stdout.readline())["url"]
    assert request(url, "/api/networks", {}).json["first"] == toy.name
    sockets = psutil.Process(process.pid).net_connections()
    listening = [tuple(one.laddr) for one in sockets if one.status == psutil.CONN_LISTEN]
    assert listening == [("127.0.0.1", urlsplit(url).port)]
    process.send_signal(signal.SIGINT)
    ended = finish(process)
    assert ended.returncode == 0
    assert ended.stderr == "The dashboard is at that address. Ctrl+C stops it.\n"


def test_the_neodash_file_needs_no_database_and_fits_its_grid(tmp_path):
    path = tmp_path / "neodash.json"
    export = tmp_path, "dashboard", "--network", "mine", "--neodash"
    assert run(*export, path).returncode == 0
    assert run(*export, "-").stdout == path.read_text()
    file = json.loads(path.read_text())
    assert (file["version"], file["settings"]["parameters"]["neodash_network"]) == ("2.4", "mine")
    for page in file["pages"]:
        cells = [
            (x, y)
            for report in page["reports"]
            for x in range(report["x"], report["x"] + report["width"])
            for y in range(report["y"], report["y"] + report["height"])
        ]
        assert sorted(cells) == list(product(range(24), range(len(cells) // 24)))
    identifiers = [report["id"] for page in file["pages"] for report in page["reports"]]
    assert len(set(identifiers)) == len(identifiers)
