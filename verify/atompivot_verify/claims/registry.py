"""The one list of claims, in the paper's order."""

import difflib
from collections.abc import Iterator, Mapping
from types import MappingProxyType

from atompivot import InputError
from atompivot_verify.claims.model import Claim
from atompivot_verify.claims.statements import (
    atom_lemmas,
    atom_ratios,
    check_errors,
    cleaning,
    constants,
    coq_finder,
    coq_model,
    counting,
    expected_step,
    finder_promises,
    hits,
    lower_bound,
    main_loop,
    main_theorem,
    margin_zero,
    mostly_good_pivot,
    pivot_bound,
    reference,
    running_time,
    screening_errors,
    triangle_table,
    triple_sums,
)

MAIN_THEOREM = "alg-approx-ratio"
PROVED_THEOREM = "alg-approx-ratio/sharper"

# These speak of expansion with the margin 2ε′, so they say nothing at any other.
AT_THE_PAPERS_MARGIN = (*atom_ratios.CLAIMS, *atom_lemmas.CLAIMS)

SECTIONS: Mapping[str, tuple[Claim, ...]] = {
    "The main theorem": (
        *main_theorem.CLAIMS,
        *expected_step.CLAIMS,
        *lower_bound.CLAIMS,
        *main_loop.CLAIMS,
        *coq_model.CLAIMS,
        *coq_finder.CLAIMS,
        *constants.CLAIMS,
    ),
    "The pivot step": (
        *triangle_table.CLAIMS,
        *triple_sums.CLAIMS,
        *counting.CLAIMS,
        *pivot_bound.CLAIMS,
        *mostly_good_pivot.CLAIMS,
    ),
    "Locating good clusters": (
        *cleaning.CLAIMS,
        *hits.CLAIMS,
        *check_errors.CLAIMS,
        *screening_errors.CLAIMS,
        *running_time.CLAIMS,
        *finder_promises.CLAIMS,
    ),
    "The atom step": (*AT_THE_PAPERS_MARGIN, *margin_zero.CLAIMS),
    "The code that users call": reference.CLAIMS,
}

CLAIMS: Mapping[str, Claim] = MappingProxyType(
    {claim.id: claim for claims in SECTIONS.values() for claim in claims}
)


def claim_named(name: str) -> Claim:
    """The claim with this id. The paper's label, such as ``lem:clean``, will do as well."""
    bare = name.rpartition(":")[2].replace("′", "'")
    if bare not in CLAIMS:
        similar = difflib.get_close_matches(bare, CLAIMS, n=1)
        hint = f"did you mean {similar[0]!r}?" if similar else "see 'atompivot verify --list'"
        raise InputError(f"there is no claim {name!r}; {hint}")
    return CLAIMS[bare]


def assumptions(claim: Claim) -> list[str]:
    """The claims without a proof of their own that a proof takes as given."""
    if not claim.proofs:
        return []
    found = []
    for name in claim.rests_on:
        below = CLAIMS[name]
        found += assumptions(below) if below.proofs else [below.id]
    return list(dict.fromkeys(found))


def foundations(claim: Claim, depth: int = 0) -> Iterator[tuple[int, Claim]]:
    """``claim`` and all that it rests on, depth first, each with its depth. Some come twice."""
    yield depth, claim
    for name in claim.rests_on:
        yield from foundations(CLAIMS[name], depth + 1)
