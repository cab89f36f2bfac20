"""Comparisons, contexts and pasted texts: the answers by HTTP, and the page that draws them."""

import re
from concurrent.futures import ThreadPoolExecutor

import pytest

from kozima_graph import Dashboard, Paradigme
from kozima_graph.dashboard.passage import LONGEST_PASSAGE
from tests.dashboard.river_and_money import (
    MARKUP,
    MONEY,
    OF_MONEY,
    OF_RIVER,
    RARE,
    RIVER,
    river_and_money,
)
from tests.fixtures.dashboard import Tab, ask, request, rows

approx = pytest.approx

TEXT = RIVER + MONEY
BY_THE_RIVER = "the boat by the bank of the river"
MEASURES = ("overlap", "sigma")
PHONE = {"width": 360, "height": 740}

pytestmark = pytest.mark.filterwarnings("ignore:.*ot in the dictionary")


@pytest.fixture(scope="module")
def bench(module_bench):
    module_bench.load(river_and_money())
    return module_bench


@pytest.fixture(scope="module")
def embedded(bench):
    """The same network, which has not been through Neo4j."""
    return Paradigme.open(bench.name, embedded=True, home=bench.home)


@pytest.fixture(scope="module")
def dashboard(bench):
    with Dashboard(bench.database, network=bench.name, port=0, warm=False) as dashboard:
        yield dashboard


@pytest.fixture(scope="module")
def answer(bench, dashboard):
    return lambda question, **fields: ask(dashboard, question, network=bench.name, **fields)


@pytest.fixture
def tab(dashboard, page):
    return Tab(page, dashboard)


def pasted(bench, panel):
    return [dict(record) for record in bench.cypher(panel["query"])]


@pytest.mark.parametrize("context", [None, BY_THE_RIVER])
def test_a_comparison_has_both_scores_and_their_percentiles(answer, embedded, context):
    found = answer("compare", text="bank", other_text="fish", context=context or "")["measures"]
    for measure in MEASURES:
        asked = {"a": "bank", "b": "fish", "measure": measure, "context": (context, None)}
        assert found[measure]["score"] == approx(embedded.similarity(**asked))
        assert found[measure]["percentile"] == approx(embedded.percentile(**asked))


@pytest.mark.parametrize("measure", MEASURES)
def test_the_chains_query_gives_browser_the_links_of_every_step(bench, answer, measure):
    found = answer("compare", text="bank", other_text="debt")
    chains = found["measures"][measure]["chains"]
    assert chains[0]["nodes"] == ["bank_1", "loan_1", "debt_1"]
    steps = {
        (step["node"], step["definition"], step["named"])
        for chain in chains
        for step in chain["mentions"]
    }
    assert ("bank_1", OF_MONEY, "loan_1") in steps
    assert steps == {
        (path.start_node["name"], path.nodes[1]["definition"], path.end_node["name"])
        for row in pasted(bench, found["panels"][measure])
        for path in row["drawing"][1:]
    }


def test_a_context_chooses_the_sense_of_the_pattern_that_is_shown_and_saved(answer):
    def leading(**fields):
        return {word for (word,) in rows(answer("look", **fields), "activity", "word")[:4]}

    look = answer("look", text="bank", context=BY_THE_RIVER, other_text="bank")
    assert [sense["definition"] for sense in look["pattern"]["senses"]] == [OF_RIVER]
    assert look["other"]["senses"] == []
    answer("save", name="shore", text="bank", context=BY_THE_RIVER)
    saved = leading(saved="shore")
    assert answer("look", saved="shore")["pattern"]["senses"] == look["pattern"]["senses"]
    assert answer("look", saved="shore", context=BY_THE_RIVER, only="rise")["notes"] == []
    unused = answer("look", saved="shore", context="a loan", other_context="a", only="rise raise")
    answer("delete", name="shore")
    assert list(unused["panels"]) == ["rise"]
    assert [note.split(",")[0].split(".")[0] for note in unused["notes"]] == [
        "other_context was not used",
        "There is no panel 'raise' here",
        "The context was not used for 'shore'",
    ]
    assert saved == leading(text="bank", context=BY_THE_RIVER)
    assert "river" in saved - leading(text="bank", context="a loan of money")


def test_units_have_their_dictionary_and_labels_and_an_extra_word_is_another_meaning(bench, answer):
    node, fields = answer("node", node="bank_1"), ("unit", "definition", "source", "labels")
    assert rows(node, "definitions", *fields)[0] == (1, OF_MONEY, "pocket", ["finance", "<u>x</u>"])
    assert rows(node, "meanings", "node", "definitions") == [(None, [RARE])]
    assert pasted(bench, node["panels"]["meanings"]) == node["panels"]["meanings"]["rows"]


def test_a_text_has_its_senses_profile_and_segments(bench, answer, embedded):
    found = answer("read", text=TEXT, segments="2")
    words = found["profile"]["words"]
    assert found["profile"]["scores"] == approx(list(embedded.cohesion_profile(TEXT)))
    assert [(one["start"], one["place"]) for one in found["segments"]] == [
        (0, 0),
        (len(RIVER), len(re.findall(r"\w+", RIVER))),
    ]
    senses = found["senses"]
    assert [one["definition"] for one in senses if one["word"] == "bank"] == [OF_RIVER, OF_MONEY]
    assert [words[one["place"]] for one in senses] == [one["word"] for one in senses]
    nodes = [row["node"] for row in pasted(bench, found["panels"]["headwords"])]
    assert nodes == sorted({f"{one['word']}_1" for one in senses})


def test_each_text_gets_its_own_caveats(answer):
    def skipped(word):
        caveats = answer("read", text=f"River {word}. Money.", segments="2")["caveats"]
        return [caveat.rpartition(" ")[2] for caveat in caveats]

    unknown = [f"zz{letter}" for letter in "abcdefgh"] * 2
    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(skipped, unknown)) == [[word] for word in unknown]


@pytest.mark.parametrize(
    ("question", "fields", "message"),
    [
        ("compare", {"text": "bank"}, "fields are: network, text, other_text, context"),
        ("compare", {"text": "bank", "other_text": "rivre"}, "Did you mean river?"),
        ("read", {"text": " "}, "There are no words"),
        ("read", {"text": "a" * (LONGEST_PASSAGE + 1)}, "Paste a part of it"),
        ("read", {"text": TEXT, "segments": "two"}, "as a whole number, or none; not 'two'"),
        ("read", {"text": TEXT, "segments": "0"}, "1 or more, not 0"),
        ("read", {"text": TEXT, "segments": "5"}, "too few sentences (4) for 5 segments"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_input_is_told_why(bench, dashboard, question, fields, message):
    reply = request(dashboard.url, f"/api/{question}", {"network": bench.name, **fields})
    assert reply.status == 400
    assert message in reply.json["error"]


def tab_to(page, selector):
    """Press Tab until the focus is there."""
    for _ in range(60):
        page.keyboard.press("Tab")
        if page.evaluate("(selector) => document.activeElement.matches(selector)", selector):
            return
    pytest.fail(f"Tab does not reach {selector}")


def fits(page):
    """No sideways scrolling, and nothing beyond the edge of its card."""
    return page.evaluate("""() => document.documentElement.scrollWidth === innerWidth
        && [...document.querySelectorAll(".card")].every((c) => c.scrollWidth <= c.clientWidth)""")


def test_a_comparison_leads_with_its_answer_and_needs_only_the_keyboard(tab, embedded):
    page = tab.page
    page.keyboard.type("bank")
    tab.keys("Tab")
    page.keyboard.type("debt")
    tab.keys("Enter")
    for measure in MEASURES:
        found, score = embedded.explain("bank", "debt", measure, 3), f"#{measure}-score"
        assert float(tab.text(f"{score} strong")) == approx(found.score, abs=0.0005)
        assert tab.text(f"{score} .verdict") == found.verdict
        assert tab.text(f"{score} .reason") == found.reason
        assert tab.is_in_view(score)
        steps = [mention for chain in found.chains for mention in chain.mentions]
        for part, field in ((".tie", "sentence"), ("q", "quote"), ("mark", "phrase")):
            texts = page.locator(f"#{measure} .step {part}").all_text_contents()
            assert texts == [getattr(step, field) for step in steps] != []
        route = page.locator(f"#{measure} .route").first.locator("button")
        assert route.all_inner_texts() == ["bank", "loan", "debt"]
        (main,) = (chain for chain in found.chains if chain.reason == found.reason)
        marked = page.locator(f"#{measure} .route:has(.main) button")
        assert marked.all_inner_texts() == list(main.words)
    assert page.is_hidden("#align")

    tab_to(page, "#sigma .route [title^=loan]")
    tab.keys("Enter")
    assert tab.text("#headword") == "loan n"
    assert page.locator("#definitions .tags").all_inner_texts() == [" pocket", " ledger"]
    tab_to(page, "#sigma .step")
    tab.keys("Enter")
    assert tab.text("#headword") == "bank n"
    assert tab.text("#units [aria-current] .gloss") == f"{OF_MONEY} finance <u>x</u>"
    assert tab.text("#facts").endswith("from pocket.")
    tab_to(page, "#others summary")
    tab.keys("Enter")
    assert tab.text("#others .gloss") == f"n {RARE}"

    tab_to(page, "#common .annotation")
    tab.keys("ArrowDown", "ArrowDown", "Enter")
    assert tab.text("#headword") == tab.labels("common")[2] != "bank n"
    assert tab.is_in_view(":focus")
    tab.keys("Escape", "Shift+Tab", "Enter")
    assert tab.text("#query pre").startswith("// common:")
    tab.keys("Escape")
    assert page.locator("#common .cypher:focus").count() == 1


def test_two_sentences_have_their_partners_which_open_into_chains(tab, bench, answer, embedded):
    def cells(selector):
        return page.locator(f"#align {selector}").all_inner_texts()

    page, texts = tab.page, ("2 trout, oar and no money", "3 fish, row, money, island")
    found = embedded.explain(*texts, "align")
    partners = [pair for pair in found.pairs if pair.a and pair.b]
    page.set_viewport_size(PHONE)
    tab.activate(*texts)
    assert tab.text("#align-score strong") == f"{found.score:.3f}"
    assert tab.text("#align-score .verdict") == found.verdict
    shown = [cells(f"tbody {part}") for part in (".first", ".second", ".why", ".alike")]
    assert list(zip(*shown, strict=True)) == [
        (pair.a, pair.b, pair.reason, f"{pair.score:.2f}" + " weak" * (pair.score < 0.5))
        for pair in partners
    ]
    assert cells(".conflict") == list(found.conflicts) != []
    assert cells("dd")[1:] == ["2, and", "3, island"]

    first, second = (pair.chain for pair in partners if pair.chain)
    assert cells(".step:visible") == []
    tab_to(page, "#partners th button")
    tab.keys("Enter")
    page.locator("#partners tr:has(th button) .why").last.click()
    assert cells(".step:visible q") == [one.quote for one in (*first.mentions, *second.mentions)]
    assert fits(page)
    page.locator("#partners th button").last.press("Space")
    page.get_by_label("relative share").check()
    tab.settle()
    assert cells("[aria-expanded=true] .first") == ["oar"]
    tab.press("#partners .route:visible", "row")
    assert tab.text("#headword") == "row n"

    panel = answer("compare", text=texts[0], other_text=texts[1])["panels"]["align"]
    assert {"fish_1", "oar_1", "row_1"} <= {row["node"] for row in pasted(bench, panel)}
    assert tuple(answer("compare", text=texts[0], other_text="fish")["measures"]) == MEASURES


def test_a_context_at_a_phones_width(tab, embedded):
    page = tab.page
    page.set_viewport_size(PHONE)
    tab.press("header", "Context")
    page.keyboard.type(f"{BY_THE_RIVER} {MARKUP}")
    tab.activate("bank", "fish")
    page.reload()
    tab.settle()
    assert tab.text("#meanings") == f"In its context, bank n is {OF_RIVER}"
    score = embedded.similarity("bank", "fish", context=(f"{BY_THE_RIVER} {MARKUP}", None))
    assert tab.text("#sigma-score strong") == f"{score:.3f}"
    assert tab.is_in_view("#overlap-score .verdict")
    assert fits(page)

    page.get_by_label("Context of the first").fill("xyzzy")
    tab.activate("island", "money")
    assert "The context was not used for “island”" in tab.text("#meanings")
    assert tab.text("main").count(embedded.explain("island", "money").reason) == 1
    assert page.is_hidden("#sigma")
    tab.press("#ways", "money alone")
    assert tab.labels("activity")[0] == "money n"
    assert fits(page)


def test_a_pasted_text_by_keyboard_at_a_phones_width(tab):
    page, text = tab.page, TEXT
    page.set_viewport_size(PHONE)
    tab.press("#views", "Text")
    tab_to(page, "#pasted")
    page.keyboard.insert_text(text)
    tab_to(page, "#count")
    tab.keys("2", "Enter")
    assert page.locator(".prose").all_text_contents() == [RIVER.strip(), MONEY]
    marked = page.locator(".prose .word").all_text_contents()
    assert marked[:7] == ["fish", "river", "boat", "water", "bank", "river", "Money"]
    assert "matches only itself: œuf" in tab.text("#caveats")
    assert page.locator("#profile .shapelayer path").count() == 2

    tab_to(page, ".word")
    tab.keys(*["ArrowRight"] * 4)
    assert (tab.text("#sense h2"), tab.text("#sense .gloss")) == ("bank n", OF_RIVER)
    assert tab.text("#units [aria-current]").startswith(OF_RIVER)
    page.locator(".word", has_text="bank").last.click()
    tab.settle()
    assert tab.text("#sense .gloss") == OF_MONEY
    assert fits(page)

    tab.press("#views", "Words")
    page.go_back()
    page.locator("#passage").wait_for()
    assert page.input_value("#pasted") == text


def test_an_unknown_word_that_makes_the_score_is_named_and_swap_keeps_the_focus(tab):
    tab.activate("fish xyzzy", "debt xyzzy")
    assert "“xyzzy” is not in the dictionary, but both" in tab.text("#overlap-score")
    assert "xyzzy" not in tab.text("#sigma-score")
    tab.press("#ways", "Swap")
    assert tab.text("#heading h1") == "debt xyzzy and fish xyzzy"
    assert tab.text("button:focus") == "Swap"


def test_a_draft_and_an_earlier_text_are_not_lost(tab):
    page = tab.page
    tab.press("#views", "Text")
    for text in (RIVER, MONEY):
        page.fill("#pasted", text)
        tab.press("#paste", "Read")
    page.fill("#pasted", "a draft")
    tab.press("#views", "Words")
    tab.press("#views", "Text")
    assert page.input_value("#pasted") == "a draft"
    page.evaluate("history.go(-3)")
    page.locator(".prose", has_text=RIVER.strip()).wait_for()
    assert page.input_value("#pasted") == "a draft"
