"""The compiled loops against dense arithmetic, and against their reference code to the last bit."""

import sys

import numpy as np
import pytest
from scipy.sparse import random_array

from kozima_graph.engine.kernel import compiled, products, sums
from kozima_graph.engine.kernel.sparse import stacked


def by_both(monkeypatch, loop, work):
    """With the kernel loaded, a batch calls its `loop`. Without, so small a one does not."""
    real, calls = getattr(sums, loop), []

    def counted(*arguments):
        calls.append(loop)
        real(*arguments)

    monkeypatch.setattr(sums, loop, counted)
    fast = work()
    assert calls
    assert real.signatures  # Numba has compiled it.
    calls.clear()
    monkeypatch.delitem(sys.modules, compiled.__name__)
    slow = work()
    assert not calls
    assert compiled.__name__ not in sys.modules
    assert fast.tolist() == slow.tolist()
    return fast


@pytest.fixture(params=[31, 32, 700])
def product(request):
    """More rows than one core takes at once, and some that are empty."""
    left, right = (
        random_array(shape, density=density, dtype=np.float32, format="csr", rng=1)
        for shape, density in (((300, 40), 0.08), ((40, request.param), 0.3))
    )
    assert not np.diff(left.indptr).all()
    return products.Product(left, right)


def dense(product):
    return product.left.toarray().astype(float) @ product.right.toarray()


def test_lengths(monkeypatch, product):
    expected = np.square(dense(product)).sum(axis=1)
    found = by_both(monkeypatch, "product_squares", product.squares)
    assert found == pytest.approx(expected, rel=1e-5)


def test_pairs_of_lowered_rows(monkeypatch, product):
    chance = np.random.default_rng(0)
    firsts, seconds = chance.integers(300, size=(2, 600))
    amounts, floor = (chance.random(size, np.float32) for size in (300, product.right.shape[1]))
    rows = np.maximum(dense(product) - np.outer(amounts, floor), 0)
    a, b = rows[firsts], rows[seconds]
    found = by_both(
        monkeypatch, "pair_products", lambda: product.of_pairs(firsts, seconds, amounts, floor)
    )
    assert found == pytest.approx(np.sum([a * a, b * b, a * b], axis=2), rel=1e-4, abs=1e-6)


def test_rows_are_stacked_from_a_stream(product):
    parts = (product.left[at:end] for at, end in ((0, 7), (7, 7), (7, 300)))
    assert stacked(parts, 40).toarray().tolist() == product.left.toarray().tolist()
    assert stacked([], 40).shape == (0, 40)
