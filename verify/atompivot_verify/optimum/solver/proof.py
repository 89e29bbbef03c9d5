"""The steps of a proof as the solver records them, and their form in a certificate.

The *gain* of a clustering is the edges inside its clusters less the non-edges inside them, so
its cost is m − gain. A proof bounds the gain from above. Each step simplifies the problem that
the steps before it left; a group of merged vertices is named by any one of them.
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

Pair = tuple[int, int]
Inequality = tuple[int, list[int], list[int], int]
"""A multiplier, S, T and r, for x(S, T) − x(S) − x(T) ≤ r.

They are the bulk of a certificate, so their vertices are numbered from 1 already.
"""


@dataclass(frozen=True)
class Merge:
    """Pairs that a merging rule joins, in order."""

    pairs: Sequence[Pair]


@dataclass(frozen=True)
class Far:
    """Every pair with too few common neighbours is set apart."""


@dataclass(frozen=True)
class Tolls:
    """Vertices, each with what its group earns if alone. Far pairs then lose their edges."""

    amounts: Sequence[tuple[int, int]]


@dataclass(frozen=True)
class Matching:
    """The vertices have no triangle, so they gain at most half their number."""


@dataclass(frozen=True)
class Subproblem:
    """Vertices that leave the problem, with a proof of their own."""

    vertices: Sequence[int]
    proof: "Sequence[ProofStep]"


@dataclass(frozen=True)
class Bound:
    """Multipliers that bound the gain by value / denominator, and the pairs that they settle."""

    denominator: int
    value: int
    inequalities: Iterable[Inequality]
    together: Sequence[Pair] = ()
    apart: Sequence[Pair] = ()


@dataclass(frozen=True)
class Branch:
    """A proof for the case that ``pair`` is together. From here on it is apart."""

    pair: Pair
    proof: "Sequence[ProofStep]"


ProofStep = Merge | Far | Tolls | Matching | Subproblem | Bound | Branch


@dataclass
class Room:
    """How many more numbers the inequalities of a certificate may hold."""

    numbers: float = math.inf


@dataclass(frozen=True)
class Bracket:
    """Clusters with their gain, and a proof that no clusters gain more than ``bound``."""

    clusters: Sequence[Sequence[int]]
    gain: int
    bound: int
    proof: Sequence[ProofStep]

    @property
    def gap(self) -> int:
        return self.bound - self.gain

    def best_with(self, other: "Bracket") -> "Bracket":
        """The better clusters and the better bound of two brackets for one problem."""
        found = self if self.gain >= other.gain else other
        proved = self if self.bound <= other.bound else other
        return Bracket(found.clusters, found.gain, proved.bound, proved.proof)


def as_parts(parts: Iterable[Sequence[int]], brackets: Iterable[Bracket]) -> list[ProofStep]:
    """The steps that prove the brackets of ``parts``, between which nothing attracts."""
    return [
        Subproblem(part, each.proof)
        for part, each in zip(parts, brackets, strict=True)
        if each.proof
    ]


def needs_version_3(proof: Sequence[ProofStep]) -> bool:
    """Whether ``proof`` has tolls. They come before any matching step, and in no branch."""
    return any(
        isinstance(step, Tolls) or (isinstance(step, Subproblem) and needs_version_3(step.proof))
        for step in proof
    )


def as_json(proof: Sequence[ProofStep]) -> list[dict[str, object]]:
    """``proof`` as a certificate holds it, with vertices from 1."""
    return [_step_as_json(step) for step in proof]


def _step_as_json(step: ProofStep) -> dict[str, object]:
    match step:
        case Merge():
            return {"step": "merge", "pairs": list(map(_from_one, step.pairs))}
        case Far():
            return {"step": "far"}
        case Tolls():
            return {"step": "tolls", "amounts": [[v + 1, toll] for v, toll in step.amounts]}
        case Matching():
            return {"step": "matching"}
        case Subproblem():
            vertices = _from_one(step.vertices)
            return {"step": "part", "vertices": vertices, "proof": as_json(step.proof)}
        case Branch():
            return {"step": "branch", "pair": _from_one(step.pair), "proof": as_json(step.proof)}
        case Bound():
            return {
                "step": "bound",
                "denominator": step.denominator,
                "value": step.value,
                "inequalities": list(map(list, step.inequalities)),
                "together": list(map(_from_one, step.together)),
                "apart": list(map(_from_one, step.apart)),
            }


def _from_one(vertices: Iterable[int]) -> list[int]:
    return [v + 1 for v in vertices]
