"""The document of vectors. Each expected value is computed here, by the judge's definitions."""

import json
from collections.abc import Collection, Iterable
from fractions import Fraction
from importlib import resources

from atompivot import Graph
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
        "cost": [_record(case, _cost(*case[2:])) for case in cases.COST],
        "goodness": [_record(case, _goodness(*case[2:])) for case in cases.GOODNESS],
        "clean": [_record(case, _clean(*case[2:])) for case in clean],
        "expansion": [_record(case, _expansion(*case[2:])) for case in expansion],
        "inclusion": [_record(case, _inclusion(*case[2:])) for case in cases.INCLUSION],
    }


def schema() -> dict[str, object]:
    """The JSON Schema of the vectors."""
    text = resources.files(__package__).joinpath("schema.json").read_text(encoding="utf-8")
    return dict(json.loads(text))


def _record(case: tuple[str, str, Graph, *tuple[object, ...]], fields: Record) -> Record:
    name, catches, graph, *_ = case
    edges = [[u + 1, v + 1] for u, v in graph.edges()]
    return {"id": name, "catches": catches, "graph": {"n": graph.n, "edges": edges}, **fields}


def _cost(graph: Graph, clusters: Collection[Collection[int]]) -> Record:
    return {"clusters": list(map(_named, clusters)), "expected": definitions.cost(graph, clusters)}


def _goodness(graph: Graph, members: Iterable[int], epsilon: str) -> Record:
    around, cluster, bound = neighbourhoods_of(graph), frozenset(members), Fraction(epsilon)
    expected = {
        "good": definitions.goodness(around, cluster) <= bound,
        "good_on_average": definitions.average_goodness(around, cluster) <= bound,
    }
    return {"cluster": _named(cluster), "epsilon": epsilon, "expected": expected}


def _clean(graph: Graph, members: Iterable[int], alpha: str, beta: str) -> Record:
    cluster = frozenset(members)
    kept = definitions.clean(neighbourhoods_of(graph), cluster, Fraction(alpha), Fraction(beta))
    return {"cluster": _named(cluster), "alpha": alpha, "beta": beta, "expected": _named(kept)}


def _expansion(graph: Graph, members: Iterable[int], epsilon_prime: str) -> Record:
    core = frozenset(members)
    ends = set(expansion_ends(neighbourhoods_of(graph), core, 2 * Fraction(epsilon_prime)))
    expected = sorted(_named(atom - core) for atom in ends)
    return {"core": _named(core), "epsilon_prime": epsilon_prime, "expected": expected}


def _inclusion(graph: Graph, members: Iterable[int]) -> Record:
    # The chances do not depend on the margin.
    atom = GrowingAtom(neighbourhoods_of(graph), frozenset(members), Fraction(0))
    expected = [
        {"vertex": v + 1, "probability": "{}/{}".format(*atom.chance(v).as_integer_ratio())}
        for v in range(graph.n)
        if v not in atom.members
    ]
    return {"atom": _named(atom.members), "expected": expected}


def _named(vertices: Iterable[int]) -> list[int]:
    return sorted(v + 1 for v in vertices)
