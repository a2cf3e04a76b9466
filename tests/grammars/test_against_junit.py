"""Seeded test classes, run by their real frameworks. A slice must hold what the test held."""

import pytest

from benchmarks.semantics.classes import Generated
from benchmarks.semantics.comparison import compare, has_frameworks

SEEDS = [*range(30), 4341]  # For the last, TestNG runs a subclass's set-up first.


@pytest.mark.skipif(not has_frameworks(), reason="needs Debian's junit4, junit5 and testng")
def test_a_slice_holds_what_the_test_held():
    found = compare({one.name: one.text for one in map(Generated, SEEDS)})
    assert [name for name, one in found.items() if one.differs or not one.is_valid] == []
    assert sum(one.is_followed for one in found.values()) > 0.6 * len(SEEDS)
