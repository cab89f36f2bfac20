"""The files of this folder share one browser, where others start one each."""

import pytest

from tests.fixtures.browser import one_tab

shared_tab = pytest.fixture(one_tab, scope="package", name="shared_tab")
