import pytest

from atompivot_verify.optimum.solver import reductions, search, windows


@pytest.fixture
def impatient(monkeypatch):
    """Cut for one round only, so that small graphs need fixing, parts and branching too."""
    monkeypatch.setattr(search, "_FIRST_PATIENCE", (0, 1))
    monkeypatch.setattr(search, "_LATER_PATIENCE", (0, 1))


@pytest.fixture
def tiny_windows(monkeypatch):
    """Give small graphs what large ones get: many windows, in many batches."""
    monkeypatch.setattr(windows, "_LARGEST_HOME", 4)
    monkeypatch.setattr(windows, "_MOST_OUTSIDERS", 6)
    monkeypatch.setattr(windows, "_CELLS_AT_ONCE", 400)


@pytest.fixture
def unlisted_pairs(monkeypatch):
    """Treat every graph as having too many paths for the far rule, so that pairs are priced."""
    monkeypatch.setattr(reductions, "_FEW_GROUPS", 0)
    monkeypatch.setattr(reductions, "_MOST_PATHS", 0)
