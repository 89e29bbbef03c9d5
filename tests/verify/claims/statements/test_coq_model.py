from fractions import Fraction as F
from random import Random

import pytest

from atompivot import PRESETS
from atompivot.algorithm import atom_step, formulas
from atompivot.algorithm.finder.practical_schedule import PracticalSchedule
from atompivot.algorithm.inclusion import Inclusion
from atompivot_verify.claims.results.tally import Tally
from atompivot_verify.claims.statements import coq_model
from coq_sources import needs_coq, plant

pytestmark = needs_coq

THRESHOLDS, LOOSE, AT_PRESETS, LABELLED = coq_model.SUITES


def cases_of(suite):
    return list(suite.generate(Random(f"0 {suite.name}"), False))


@pytest.fixture(scope="module")
def loose():
    """Cases whose answers from Coq are kept for as long as they are."""
    cases = cases_of(LOOSE)
    LOOSE.prefetch(cases)
    return cases


def tally_of(cases):
    tally = Tally()
    for case in cases:
        tally.try_case(coq_model.check_same_distribution, case)
    assert not tally.unsettled
    return tally


def situations(cases):
    runs = ((case, coq_model.reference_runs(case, Inclusion.PAPER)) for case in cases)
    return set().union(*(coq_model.situations(*each) for each in runs))


def test_the_two_sides_agree(loose):
    tally = tally_of(loose)
    assert (tally.violation, tally.nontrivial_cases > 20) == (None, True)


def test_everything_that_sets_atom_pivot_apart_occurs(loose):
    at_paper = [
        c for c in cases_of(THRESHOLDS) + cases_of(AT_PRESETS) if c.parameters == PRESETS["paper"]
    ]
    everything = {"flawed atom", "wake-up", "expansion", "coin"}
    assert situations(loose) == situations(at_paper) == everything
    assert len({case.graph for case in cases_of(LABELLED)}) == 1 + 1 + 2 + 8 + 64 + 1024


@pytest.mark.parametrize(
    "bug",
    [
        (PracticalSchedule, "record_hits", lambda *_: None),
        (atom_step, "expand", lambda *_: ()),
        (formulas, "inclusion_probability", lambda alpha, beta: beta / (F(11, 10) + alpha)),
    ],
    ids=lambda bug: bug[1],
)
def test_a_bug_in_the_reference_is_caught(loose, monkeypatch, bug):
    monkeypatch.setattr(*bug)
    tally = Tally()
    for case in loose:
        tally.try_case(coq_model.check_same_distribution, case)
    assert tally.violation


@pytest.mark.parametrize(
    ("file", "old", "new"),
    [
        ("Spec/Formulas.v", "if beta_v <=? 1#2 then 0", "if beta_v <=? 1#4 then 0"),
        ("Spec/Finder.v", "rev woken ++ due s", "due s"),
    ],
)
def test_a_bug_in_the_model_is_caught(tmp_path, monkeypatch, file, old, new):
    plant(monkeypatch, tmp_path, file, old, new)
    cases = cases_of(LOOSE)
    LOOSE.prefetch(cases)
    assert tally_of(cases).violation
