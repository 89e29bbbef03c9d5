"""The document of vectors. Each expected value is computed here, by the judge's definitions."""

import json
from collections.abc import Collection, Iterable, Iterator
from fractions import Fraction
from importlib import resources

from atompivot import Graph
from atompivot_verify import definitions
from atompivot_verify.definitions import Neighbourhoods, neighbourhoods_of, shares
from atompivot_verify.vectors import cases

VERSION = 1

Record = dict[str, object]


def vectors() -> dict[str, object]:
    """Every vector, as JSON data. Vertices count from 1, and a fraction is a string ``p/q``.

    >>> list(vectors())
    ['version', 'cost', 'goodness', 'clean', 'expansion', 'inclusion']
    """
    return {
        "version": VERSION,
        "cost": [_record(case, _cost(*case[2:])) for case in cases.COST],
        "goodness": [_record(case, _goodness(*case[2:])) for case in cases.GOODNESS],
        "clean": [_record(case, _clean(*case[2:])) for case in cases.CLEAN],
        "expansion": [_record(case, _expansion(*case[2:])) for case in cases.EXPANSION],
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
    ends = set(_expansions(neighbourhoods_of(graph), core, Fraction(epsilon_prime)))
    expected = sorted(_named(atom - core) for atom in ends)
    return {"core": _named(core), "epsilon_prime": epsilon_prime, "expected": expected}


def _expansions(
    around: Neighbourhoods, atom: frozenset[int], epsilon_prime: Fraction
) -> Iterator[frozenset[int]]:
    """Where expansion can end, over every order."""
    outside = {v: shares(around, atom, v) for v in around if v not in atom}
    qualifying = [v for v, (a, b) in outside.items() if b > 1 - b + a + 2 * epsilon_prime]
    if not qualifying:
        yield atom
    for v in qualifying:
        yield from _expansions(around, atom | {v}, epsilon_prime)


def _inclusion(graph: Graph, members: Iterable[int]) -> Record:
    around, atom = neighbourhoods_of(graph), frozenset(members)
    outside = {v: shares(around, atom, v) for v in around if v not in atom}
    expected = [
        {"vertex": v + 1, "probability": "{}/{}".format(*(b / (1 + a)).as_integer_ratio())}
        for v, (a, b) in outside.items()
    ]
    return {"atom": _named(atom), "expected": expected}


def _named(vertices: Iterable[int]) -> list[int]:
    return sorted(v + 1 for v in vertices)
