import pytest

from atompivot_verify.optimum.solver import search


@pytest.fixture
def impatient(monkeypatch):
    """Cut for one round only, so that small graphs need fixing, parts and branching too."""
    monkeypatch.setattr(search, "_FIRST_PATIENCE", (0, 1))
    monkeypatch.setattr(search, "_LATER_PATIENCE", (0, 1))
