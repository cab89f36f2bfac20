"""`check` finds a glossary's faults, and leaves alone what only looks like one."""

import json
import os
import subprocess
import sys
from graphlib import TopologicalSorter

import pytest

from kozima_graph import InputError, KozimaWarning, check, write_report
from tests.fixtures.commands import run


@pytest.fixture
def checked(tmp_path, bundled_home):
    """Checks rows of `term: definition`, which start on line 2 of a table."""

    def of(*rows, **options):
        lines = (row.replace(":", "\t", 1) for row in ("term:definition", *rows))
        (tmp_path / "terms.tsv").write_text("\n".join(lines), "utf-8")
        return check(tmp_path / "terms.tsv", home=bundled_home, **options)

    return of


@pytest.mark.parametrize(
    ("rows", "kind", "terms", "evidence"),
    [
        (["widget: A widget that is very small and blue."], "circular", ["widget"], "by itself"),
        (["grant: A kind of award.", "award: See grant."], "circular", ["grant", "award"], "See"),
        (
            [
                "lien: A legal claim held by a bank.",
                "claim: The act of demand, put in words.",
                "demand: Liens.",
            ],
            "circular",
            ["lien", "claim", "demand"],
            "lien → claim → demand → lien",
        ),
        (
            ["braise: To stew meat slowly in a pot.", "stew: To braise food for many long hours."],
            "circular",
            ["braise", "stew"],
            "To stew",
        ),
        (
            ["process: In computing, a job that uses shared main memory.",
             "job: Refers to a small, named process that runs batch work at night. It is old."],
            "circular",
            ["process", "job"],
            "In computing",
        ),
        (
            ["grant: Law: A subsidy usually paid by the state to every farmer in a bad year.",
             "subsidy: A grant given by a government to any industry in trouble."],
            "circular",
            ["grant", "subsidy"],
            "usually paid",
        ),
        (["tort: A wrong. See also Delict."], "missing", ["tort", "Delict"], "“Delict”"),
        (["hecto: A hundred.", "centi: a hundred"], "duplicate", ["hecto", "centi"], "line 2"),
        (
            ["shed: A small house for garden tools.", "hut: A little house for garden tools."],
            "duplicate",
            ["shed", "hut"],
            "nearly the same",
        ),
        (["fee: A sum for a servcie."], "undefined", ["servcie", "fee"], "typo for “service”"),
        (["fee: A sum for returnning."], "undefined", ["returnning", "fee"], "“returning”"),
        (["fee: A sum for a zorblat."], "undefined", ["zorblat", "fee"], "neither the glossary"),
        (["fee: A sum.", "toll:"], "missing", ["toll"], "no definition"),
        (["fee: TODO"], "missing", ["fee"], "only “TODO”"),
        (["fee: See late charge."], "missing", ["fee", "late charge"], "not in the glossary"),
    ],
)  # fmt: skip
def test_a_fault_is_found_with_its_evidence(checked, rows, kind, terms, evidence):
    (found,) = checked(*rows)
    assert (found.kind, found.terms) == (kind, terms)
    assert evidence in found.message


@pytest.mark.parametrize(
    "rows",
    [
        ["trust: A legal arrangement in which a trustee holds land.",
         "trustee: One who runs a trust."],
        ["record: Something that you record."],
        ["trust: A trust fund.", "trust fund: Money that is kept for a child."],
        ["mouse: A pointing device with the shape and size of a mouse."],
        ["span: A span is one step of some work."],
        ["node: A point of a graph. A node has edges.", "edge: A line, such as between nodes."],
        ["bank: A shore.", "shore: A bank.", "bank: A firm that lends money."],
        ["left lung: The organ on the left of the chest.",
         "right lung: The organ on the right of the chest."],
        ["deci: A factor of 10^-1 in the metric system.",
         "deca: A factor of 10^1 in the metric system."],
        ["inflow: A flow from the sea to the lake.", "outflow: A flow from the lake to the sea."],
        ["ax: A tool for wood. See Saw.", "saw: A toothed blade. See Ax."],
        ["fee: A sum at the termi\xadnation of a lease."],
        ["task: Todo items that a user keeps. See next entry."],
        ["PC: See computer.", "box: See computer.", "computer: A machine."],
        ["zorblat: A tool.",
         "kit: Zorblats from Fnurg, at https://blick.example/qqqq or in do_qqqq()."],
    ],
)  # fmt: skip
def test_what_only_looks_like_a_fault_is_left_alone(checked, rows):
    assert checked(*rows) == []


def test_a_tangle_is_one_finding_and_the_order_follows_the_definitions(checked):
    uses = {f"t{n}x": {f"t{(n + 1) % 50}x"} for n in range(50)}
    uses |= {"t7x": {"t8x", "t5x"}, "roof": {"t3x", "wall"}, "wall": {"brick"}, "brick": set()}
    report = checked(*(f"{term}: A {' or a '.join(own) or 'block'}." for term, own in uses.items()))
    (found,) = (one for one in report if one.kind == "circular")
    assert (len(found.terms), found.circle) == (50, ("t5x", "t6x", "t7x"))
    assert found.place.endswith("terms.tsv:7")
    assert "brick" in report.kernel
    assert len(report.kernel) <= 3
    assert sorted(report.order) == sorted(uses)
    rest = {term: own for term, own in uses.items() if term not in report.kernel}
    TopologicalSorter(rest).prepare()
    assert all(own <= {*report.order[: report.order.index(term)]} for term, own in rest.items())


def test_an_ontology_has_faults_of_its_own(tmp_path, bundled_home):
    terms = (
        'id: X:1\nname: metre\ndef: "A length." []\nis_a: X:2',
        'id: X:2\nname: rod\ndef: "A pole." []\nis_a: X:1\nsynonym: "metre" EXACT []',
        'id: X:3\nname: yard\ndef: "Three feet." []\nis_a: X:4\nis_a: X:9\nis_a: OTHER:1',
        "id: X:4\nname: ell\nis_obsolete: true",
    )
    (path := tmp_path / "x.obo").write_text("".join(f"[Term]\n{term}\n\n" for term in terms))
    assert [(one.kind, one.line, one.terms) for one in check(path, home=bundled_home)] == [
        ("circular", 1, ["metre", "rod"]),
        ("ambiguous", 7, ["metre", "rod"]),
        ("missing", 14, ["yard", "X:4"]),
        ("missing", 14, ["yard", "X:9"]),
    ]


def test_an_id_means_the_term_of_its_own_file(tmp_path, bundled_home):
    term = '[Term]\nid: X:{}\nname: {}\ndef: "{}" []\n{}\n\n'.format
    pets = term(1, "cat", "A pet.", "is_a: X:2") + term(2, "beast", "A being.", "is_a: X:1")
    (tmp_path / "a.obo").write_text(pets)
    (tmp_path / "b.obo").write_text(term(1, "car", "A machine.", "") + term(2, "bus", "A van.", ""))
    (found,) = check([tmp_path / "a.obo", tmp_path / "b.obo"], home=bundled_home)
    assert found.circle == ("cat", "beast")


def test_another_language_needs_no_dictionary_of_its_own(checked):
    rows = "Frist: Eine Zeitspanne.", "Zeitspanne: Eine Frist.", "Buch: Ein gedrucktes Wrkxz."
    with pytest.warns(KozimaWarning, match="no general dictionary"):
        assert [one.terms[0] for one in checked(*rows, language="de")] == ["Frist", "wrkxz"]
    with pytest.raises(InputError, match="network of the glossary's language"):
        checked(*rows, language="de", network="wordnet")


def test_the_command_suits_continuous_integration(tmp_path, bundled_home):
    (path := tmp_path / "g.md").write_text("**Fee**: A toll.\n\n**Toll**: A fee.\n")
    line = "check", path, "--strict", "--accepted", tmp_path / "accepted.txt"
    done = run(bundled_home, *line[:3])
    assert done.returncode == 1
    assert done.stdout.startswith(f"{path}:1: circular: Fee → Toll → Fee")
    assert "Checked 2 terms, and found 1 circular." in done.stderr
    assert run(bundled_home, *line[:2], "--report", path).returncode == 2
    assert run(bundled_home, *line[:2]).returncode == 0
    assert run(bundled_home, *line, "--accept-all").returncode == 0
    path.write_text("**Sum**: An amuont.\n\n**Toll**: A fee.\n\n**Fee**: A toll.\n")
    done = run(bundled_home, *line, "--format", "json")
    assert (done.returncode, json.loads(done.stdout)["key"]) == (1, "undefined: amuont")


@pytest.mark.skipif(os.name == "nt", reason="Windows has no pseudo-terminals")
def test_only_a_terminal_is_spared_a_long_run_of_one_kind(tmp_path, bundled_home):
    rows = "".join(f"t{n},\n" for n in range(30))
    (tmp_path / "g").write_text(f"term,definition\n{rows}fee,A toll.\ntoll,A fee.\n")
    line, (out, own_out) = [sys.executable, "-m", "kozima_graph", "check", "g"], os.openpty()
    environment = os.environ | {"KOZIMA_GRAPH_HOME": str(bundled_home)}
    subprocess.run(line, stdout=own_out, stderr=own_out, env=environment, cwd=tmp_path, check=True)
    shown = os.read(out, 4000).decode()
    os.close(out)
    os.close(own_out)
    assert (shown.count(": missing:"), shown.count(": circular:")) == (25, 1)
    assert "Not shown: 5 more missing" in shown
    assert run(bundled_home, "check", tmp_path / "g").stdout.count(": missing:") == 30


@pytest.mark.filterwarnings("ignore::kozima_graph.KozimaWarning")
def test_the_page_draws_a_circle_and_keeps_text_as_text(tmp_path, page):
    odd = "a<img src=x onerror=alert(1)>b"
    (path := tmp_path / "g.obo").write_text(
        f"[Term]\nid: X:1\nname: {odd}\nis_a: X:2\n\n[Term]\nid: X:2\nname: R&D\nis_a: X:1\n"
    )
    write_report(check(path, language="de"), tmp_path / "page.html")
    page.set_content((tmp_path / "page.html").read_text("utf-8"))
    assert page.locator("svg text").all_text_contents() == [odd, "R&D"]
    assert page.locator("svg[role=img] > path").count() == 2
    assert page.locator("img, script").count() == 0
