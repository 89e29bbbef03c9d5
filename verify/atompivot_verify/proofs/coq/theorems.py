"""Whether Coq proves the theorems that claims cite: the right statements, with nothing assumed."""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

from atompivot_verify.proofs.coq import toolchain, trusted_files
from atompivot_verify.proofs.coq.model import coq_fraction
from atompivot_verify.proofs.coq.toolchain import CoqBreakdownError, CoqError
from atompivot_verify.proofs.verdicts import ClaimVerdict, ProofResult

_THEOREMS = "AtomPivot.Theorems"
_STATEMENTS = "AtomPivot.Spec.Statements"
_CLOSED = "Closed under the global context"


@dataclass(frozen=True)
class CoqTheorem:
    """The theorem ``name`` of Theorems.v, which must prove ``name_statement`` of Statements.v.

    ``spelled_out`` is that statement again, written with the Python's own ratio. ``constants``
    pairs terms of Spec/ with the Python's values for them. They are compared as numbers: given 1/2
    for 2/4 inside a statement, Coq would unfold the whole algorithm in search of a match.
    """

    name: str
    spelled_out: str | None = None
    constants: tuple[tuple[str, Fraction], ...] = ()


def audit(theorems: Iterable[CoqTheorem]) -> dict[CoqTheorem, ProofResult]:
    """Build the proofs and judge ``theorems``. A fault anywhere leaves them all unproved."""
    wanted = list(dict.fromkeys(theorems))
    if not wanted:
        return {}
    try:
        _prove(wanted)
    except CoqBreakdownError as error:
        verdict, detail = ClaimVerdict.INCONCLUSIVE, str(error)
    except CoqError as error:
        verdict, detail = ClaimVerdict.UNPROVED, str(error)
    else:
        verdict = ClaimVerdict.PROVED
        detail = "by Coq; its statement is the expected one, it assumes nothing, and coqchk agrees"
    return {each: ProofResult(f"Coq's theorem {each.name}", verdict, detail) for each in wanted}


def _prove(theorems: list[CoqTheorem]) -> None:
    if changed := trusted_files.changed_files():
        raise CoqError(
            f"the statements are not the ones that the claims cite: {', '.join(changed)} changed"
        )
    # Nothing rests on the cache: the statements are compiled afresh, and the proofs rechecked.
    files = toolchain.source_files()
    with toolchain.built(files, afresh=toolchain.spec_files()) as folder:
        _check_statements_and_assumptions(folder, theorems)
        toolchain.recheck(folder, files)


def _check_statements_and_assumptions(folder: Path, theorems: list[CoqTheorem]) -> None:
    # Only Spec/ is imported, so nothing in the proofs can change what a name means here.
    lines = [f"Require {_THEOREMS}.", f"Require Import {_STATEMENTS}."]
    for each in theorems:
        for term, value in each.constants:
            lines.append(f"Goal Qeq ({term}) {coq_fraction(value)}. Proof. reflexivity. Qed.")
        for statement in filter(None, (f"{_STATEMENTS}.{each.name}_statement", each.spelled_out)):
            lines.append(f"Goal {statement}. Proof. exact {_THEOREMS}.{each.name}. Qed.")
    proofs = ", ".join(f"{_THEOREMS}.{each.name}" for each in theorems)
    lines += [f"Definition cited := ({proofs}).", "Print Assumptions cited."]
    printed = " ".join(toolchain.run_script(folder, "\n".join(lines) + "\n").split())
    if _CLOSED.startswith(printed) and printed != _CLOSED:
        raise CoqBreakdownError("Coq's list of the proofs' assumptions was cut short")
    if printed != _CLOSED:
        raise CoqError(f"the proofs assume something. {printed}")
