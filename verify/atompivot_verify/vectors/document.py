"""The document of vectors. Each expected value is computed here, by the judge's definitions."""

import json
from collections.abc import Iterable
from fractions import Fraction
from importlib import resources

from atompivot_verify.spec import definitions
from atompivot_verify.spec.atom_rule import GrowingAtom, expansion_ends
from atompivot_verify.spec.definitions import neighbourhoods_of
from atompivot_verify.vectors import cases

VERSION = 1

Record = dict[str, object]


def vectors(preset: str | None = None) -> dict[str, object]:
    """Every vector, as JSON data. Vertices count from 1, and a fraction is a string ``p/q``.

    A ``preset`` adds cases on its own thresholds.

    >>> list(vectors())
    ['version', 'cost', 'goodness', 'clean', 'expansion', 'inclusion']
    """
    clean, expansion = cases.CLEAN, cases.EXPANSION
    if preset:
        clean, expansion = clean + cases.clean_at(preset), expansion + cases.expansion_at(preset)
    return {
        "version": VERSION,
        "cost": [_heading(case) | _cost(case) for case in cases.COST],
        "goodness": [_heading(case) | _goodness(case) for case in cases.GOODNESS],
        "clean": [_heading(case) | _clean(case) for case in clean],
        "expansion": [_heading(case) | _expansion(case) for case in expansion],
        "inclusion": [_heading(case) | _inclusion(case) for case in cases.INCLUSION],
    }


def schema() -> dict[str, object]:
    """The JSON Schema of the vectors."""
    text = resources.files(__package__).joinpath("schema.json").read_text(encoding="utf-8")
    return dict(json.loads(text))


def _heading(case: cases.VectorCase) -> Record:
    edges = [[u + 1, v + 1] for u, v in case.graph.edges()]
    return {"id": case.id, "catches": case.catches, "graph": {"n": case.graph.n, "edges": edges}}


def _cost(case: cases.CostCase) -> Record:
    expected = definitions.cost(case.graph, case.clusters)
    return {"clusters": list(map(_named, case.clusters)), "expected": expected}


def _goodness(case: cases.GoodnessCase) -> Record:
    around, cluster = neighbourhoods_of(case.graph), frozenset(case.cluster)
    expected = {
        "good": definitions.goodness(around, cluster) <= Fraction(case.epsilon),
        "good_on_average": definitions.average_goodness(around, cluster) <= Fraction(case.epsilon),
    }
    return {"cluster": _named(cluster), "epsilon": case.epsilon, "expected": expected}


def _clean(case: cases.CleanCase) -> Record:
    cluster, alpha, beta = frozenset(case.cluster), case.alpha, case.beta
    around = neighbourhoods_of(case.graph)
    kept = definitions.clean(around, cluster, Fraction(alpha), Fraction(beta))
    return {"cluster": _named(cluster), "alpha": alpha, "beta": beta, "expected": _named(kept)}


def _expansion(case: cases.ExpansionCase) -> Record:
    core, margin = frozenset(case.core), 2 * Fraction(case.epsilon_prime)
    ends = set(expansion_ends(neighbourhoods_of(case.graph), core, margin))
    expected = sorted(_named(atom - core) for atom in ends)
    return {"core": _named(core), "epsilon_prime": case.epsilon_prime, "expected": expected}


def _inclusion(case: cases.InclusionCase) -> Record:
    # The chances do not depend on the margin.
    atom = GrowingAtom(neighbourhoods_of(case.graph), frozenset(case.atom), margin=Fraction(0))
    expected = [
        {"vertex": v + 1, "probability": cases.as_text(atom.chance(v))}
        for v in range(case.graph.n)
        if v not in atom.members
    ]
    return {"atom": _named(atom.members), "expected": expected}


def _named(vertices: Iterable[int]) -> list[int]:
    return sorted(v + 1 for v in vertices)
