"""Explanations, against sums over every walk."""

from collections import Counter
from itertools import pairwise

import pytest

from kozima_graph import KozimaWarning
from tests.fixtures.dictionaries import built, glosseme_text, random_dictionary
from tests.fixtures.literal import Literal


def chains_by_walking(literal, sources, targets):
    """Appendix B again, with each node's activity kept apart by the way that it came."""
    course = literal.course(sources)
    seeds = {node: value for node, value in course[1].items() if value}
    ends = {max(literal.nodes_of[word], key=course[-1].get): literal.s[word] for word in targets}
    held = {node: Counter() for node in literal.referant}
    for before, after in pairwise(course):
        new = {}
        for node, units in literal.referant.items():
            links = max(units, key=lambda u: u[0] * sum(t * before[n] for t, n in u[1]))[1]
            new[node] = Counter()
            for t, other in links + literal.refere[node]:
                for way, amount in held[other].items():
                    arrived = way[-1] in ends and len(way) > 1
                    new[node][way if arrived else (*way, node)] += t * amount / 2
            if node in seeds:
                new[node] = Counter({(node,): after[node]})
            elif new[node].total() > 1:
                new[node] = Counter({w: a / new[node].total() for w, a in new[node].items()})
        held = new
    return sum(
        (Counter({w: s * a for w, a in held[n].items()}) for n, s in ends.items()), Counter()
    )


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize(("a", "b"), [([0], [2]), ([3], [1]), ([0, 1], [1, 3])])
def test_the_chains_are_the_largest_and_their_shares_exact(tmp_path, seed, a, b):
    entries, counts = random_dictionary(seed, 6)
    entries = list({entry[0]: entry for entry in entries}.values())  # few nodes, so few walks
    a, b = ([list(counts)[at] for at in places] for places in (a, b))
    literal = Literal(entries, counts, 10**5)
    paradigme = built(tmp_path, glosseme_text(entries), frequencies=counts, corpus_size=10**5)
    walked = chains_by_walking(literal, a, b)
    simple = [(way, amount) for way, amount in walked.most_common() if len(set(way)) == len(way)]
    simple = [(way, amount) for way, amount in simple if amount >= simple[0][1] / 100]

    found = paradigme.explain(" ".join(a), " ".join(b), topn=4)
    assert found.score == pytest.approx(min(walked.total(), 1))
    expected = [(way, pytest.approx(amount / walked.total())) for way, amount in simple]
    chains = [(chain.nodes, chain.share) for chain in found.chains]
    if len(a) == 1:
        assert chains == expected[:4]
    else:  # texts have one chain for each pair of words
        assert len(chains) == len(found.pairs) > 0
        assert all(chain in expected for chain in chains)


@pytest.mark.parametrize("measure", ["sigma", "overlap"])
@pytest.mark.parametrize(
    ("a", "b"),
    [("red", "orange"), ("I have a hammer.", "Take some nails."), ("aardwolf", "termite")],
)
def test_shares_add_up_and_each_step_cites_a_unit(wordnet, a, b, measure):
    found = wordnet.explain(a, b, measure)
    assert found.score == wordnet.similarity(a, b, measure)
    shares = [chain.share for chain in found.chains]
    assert 1 <= len(shares) <= 5
    assert shares == sorted(shares, reverse=True)
    assert sum(shares) + found.other_chains == pytest.approx(1)
    for chain in found.chains:
        steps = [set(step) for step in pairwise(chain.nodes)]
        assert [{mention.node, mention.named} for mention in chain.mentions] == steps
        assert all(mention.definition and mention.part for mention in chain.mentions)
    shared = sum(node.share for node in found.shared) + found.other_shared
    assert shared == pytest.approx(1 if measure == "overlap" else 0)


def test_the_definition_that_joins_two_words(wordnet):
    (mention,) = wordnet.explain("waiter", "restaurant", "overlap").chains[0].mentions
    assert (mention.node, mention.named) == ("waiter_1", "restaurant_1")
    assert "in a restaurant" in mention.definition


def test_words_that_nothing_joins(tmp_path):
    found = built(tmp_path, "(sun n (star)) (star n (sun)) (fork n (zzz))").explain("sun", "fork")
    assert (found.score, found.chains, found.other_chains) == (0, (), 0)


def test_only_words_that_the_dictionary_lacks_are_unknown(small):
    with pytest.warns(KozimaWarning, match="(?i)not in the dictionary"):
        found = small.explain("bread xyzzy", "flour xyzzy plugh", "overlap")
    assert found.unknown_words == ("xyzzy", "plugh")
