"""The checker of lower-bound certificates: Python's integers, and no solver.

A clustering costs m less its *gain*, the edges less the non-edges inside its clusters. A proof
bounds the gain; docs/optimum.md gives the format and the argument for each step.
"""

import hashlib
import json
from collections import Counter, defaultdict
from collections.abc import Iterator

from atompivot.base.errors import InputError
from atompivot.base.graph import Graph
from atompivot_verify.optimum.certificate.open_case import OpenCase

FORMAT = "atompivot-certificate"
VERSIONS = 1, 2, 3

# Limits on the checker's work. The solver stays within both.
_LONGEST_INEQUALITY = 1000
_MOST_FAR_STEPS = 100
# Checkers of version 1 refuse a far step on more groups. Version 3 adds tolls and matchings.
_MOST_VERTICES_IN_VERSION_1 = 2000

_Touching = dict[int, list[tuple[int, dict[int, int]]]]
"""For each group, the multiplier and b of every inequality that it is in."""


class RejectedCertificateError(ValueError):
    """The certificate does not prove its bound for this graph."""


def certificate_header(graph: Graph, *, has_tolls: bool = False) -> dict[str, object]:
    digest = hashlib.sha256()
    for u in range(graph.n):
        digest.update("".join([f"{u + 1} {v + 1}\n" for v in graph.adjacent(u) if u < v]).encode())
    identity = {"n": graph.n, "m": graph.m, "sha256": digest.hexdigest()}
    version = 1 if graph.n <= _MOST_VERTICES_IN_VERSION_1 else 2
    return {"format": FORMAT, "version": 3 if has_tolls else version, "graph": identity}


def certified_bound(graph: Graph, certificate: object, *, source: str | None = None) -> int:
    """The lower bound that ``certificate``, a parsed JSON document, states and proves.

    It raises ``RejectedCertificateError`` if the proof fails, and ``InputError``, naming
    ``source``, if the document is no certificate of a known version.
    """
    if not isinstance(certificate, dict) or certificate.get("format") != FORMAT:
        raise InputError("this is not a certificate from `atompivot optimum`", source=source)
    if type(version := certificate.get("version")) is not int or version not in VERSIONS:
        raise InputError(f"the version is {_shown(version)}; only 1 to 3 are known", source=source)
    identity = certificate_header(graph)["graph"]
    _require(certificate.get("graph") == identity, "it is for another graph")
    stated = _integer(certificate.get("lower_bound"))
    try:
        proved = graph.m - _gain_bound(OpenCase.of(graph), certificate.get("proof"))
    except RecursionError:
        raise RejectedCertificateError("its proofs are nested too deeply") from None
    _require(stated <= proved, f"it states the bound {stated}, but proves only {proved}")
    return stated


def _gain_bound(case: OpenCase, proof: object) -> int:
    """The most that a clustering of ``case`` gains between its groups, by ``proof``.

    Invariant: the gain is at most a bound in ``disposed``, or ``banked`` plus the best gain of
    ``case`` as it now is.
    """
    banked, disposed, bounds = 0, [0], []
    for step in _list(proof):
        if not isinstance(step, dict):
            raise RejectedCertificateError(f"{_shown(step)} is not a step")
        kind = step.get("step")
        if kind == "merge":
            banked += sum(_merge(case, pair) for pair in _list(step.get("pairs")))
        elif kind in ("far", "tolls"):
            _require(len(case.at_far_steps) < _MOST_FAR_STEPS, "there are too many far steps")
            if kind == "tolls":
                _raise_tolls(case, step.get("amounts"))
                case.drop_edges_of_far_pairs()
            case.set_far_pairs_apart()
        elif kind == "matching":
            _require(case.is_triangle_free(), "a matching step has a triangle or a merged group")
            bound = len(case.members) // 2 + sum(case.tolls.values())
            bounds.append(max(*disposed, banked + bound))
        elif kind == "part":
            banked += _part(case, set(_groups(case, step.get("vertices"))), step.get("proof"))
        elif kind == "branch":
            u, v = _open_pair(case, step.get("pair"))
            joined = case.copy_of(set(case.members))
            disposed.append(banked + joined.merge(u, v) + _gain_bound(joined, step.get("proof")))
            case.set_apart(u, v)
        elif kind == "bound":
            bound, otherwise, gained = _bound(case, step)
            bounds.append(max(*disposed, banked + bound))
            disposed = [max(disposed + [banked + each for each in otherwise])]
            banked += gained
        else:
            raise RejectedCertificateError(f"{_shown(kind)} is not a kind of step")
    return min([*bounds, max(*disposed, banked + case.all_attraction())])


def _merge(case: OpenCase, pair: object) -> int:
    u, v = _pair(case, pair)
    _require(case.merging_is_safe(u, v), f"no rule merges {_shown(pair)}")
    return case.merge(u, v)


def _raise_tolls(case: OpenCase, amounts: object) -> None:
    for entry in map(_list, _list(amounts)):
        _require(len(entry) == 2, "a toll is not [vertex, amount]")
        (u,), amount = _groups(case, entry[:1]), _integer(entry[1])
        _require(amount >= 0, f"the toll {amount} is negative")
        case.tolls[u] = case.tolls.get(u, 0) + amount


def _part(case: OpenCase, groups: set[int], proof: object) -> int:
    """Take ``groups`` out of the case, and bound what all the pairs that touch them gain."""
    leaving = sum(weight for _, v, weight in case.attractions(groups) if v not in groups)
    part = case.copy_of(groups)
    for u in groups:
        case.remove(u)
    return leaving + _gain_bound(part, proof)


def _bound(case: OpenCase, step: dict[object, object]) -> tuple[int, list[int], int]:
    """Return the bound, the bounds if a settled pair is the other way, and the merges' gain."""
    denominator = _integer(step.get("denominator"))
    _require(denominator > 0, "a denominator is not positive")
    value, touching = _add_up(case, step.get("inequalities"))
    together = [_open_pair(case, pair) for pair in _list(step.get("together"))]
    apart = [_open_pair(case, pair) for pair in _list(step.get("apart"))]

    residuals = {pair: denominator * case.weight(*pair) for pair in together + apart}
    for u, v, load in _loads(case, touching):
        residual = denominator * case.weight(u, v) - load
        if residual > 0 and case.may_join(u, v):
            value += residual
        if (u, v) in residuals:
            residuals[u, v] = residual
    for u, toll in case.tolls.items():
        load = sum(y * b[u] * (b[u] - 1) // 2 for y, b in touching.get(u, []))
        value += max(denominator * toll - load, 0)
    stated = _integer(step.get("value"))
    _require(value == stated, f"a step's multipliers give the value {value}, not {stated}")

    losses = [max(residuals[pair], 0) for pair in together]
    losses += [max(-residuals[pair], 0) for pair in apart]
    for u, v in apart:
        case.set_apart(u, v)
    gained = sum(case.merge(u, v) for u, v in together)
    return value // denominator, [(value - loss) // denominator for loss in losses], gained


def _add_up(case: OpenCase, inequalities: object) -> tuple[int, _Touching]:
    """The right side of the sum of the multiplied inequalities, and its terms by group."""
    right = 0
    touching: _Touching = defaultdict(list)
    for inequality in _list(inequalities):
        fields = _list(inequality)
        _require(len(fields) == 4, "an inequality is not [multiplier, S, T, right side]")
        multiplier, side = _integer(fields[0]), _integer(fields[3])
        _require(multiplier >= 0, f"the multiplier {multiplier} is negative")
        b = Counter(_groups(case, fields[2]))
        b.subtract(_groups(case, fields[1]))
        _require(len(b) <= _LONGEST_INEQUALITY, "an inequality has too many vertices")
        if 2 * side < sum(k * (k - 1) for k in b.values()):
            raise RejectedCertificateError(f"the inequality {_shown(fields[1:])} is not valid")
        right += multiplier * side
        term = multiplier, b
        for u in b:
            touching[u].append(term)
    return right, touching


def _loads(case: OpenCase, touching: _Touching) -> Iterator[tuple[int, int, int]]:
    """Each pair u < v that has an edge or is in an inequality, and its coefficient in the sum.

    Any other pair has a negative residual. Only one u's pairs are in memory at a time.
    """
    for u in case.members:
        load = {v: 0 for v in case.edges[u] if u < v}
        for multiplier, b in touching.get(u, []):
            factor = multiplier * b[u]
            for v, times in b.items():
                if u < v:
                    load[v] = load.get(v, 0) - factor * times
        for v, coefficient in load.items():
            yield u, v, coefficient


def _open_pair(case: OpenCase, pair: object) -> tuple[int, int]:
    u, v = _pair(case, pair)
    _require(bool(case.at_far_steps), "a pair is fixed before any far step")
    if not case.may_join(u, v):
        raise RejectedCertificateError(f"the pair {_shown(pair)} is already settled")
    return u, v


def _pair(case: OpenCase, pair: object) -> tuple[int, int]:
    groups = _groups(case, pair)
    _require(len(groups) == 2, "a pair does not have two vertices")
    return min(groups), max(groups)


def _groups(case: OpenCase, vertices: object) -> list[int]:
    try:
        return [case.leader[_integer(v)] for v in _list(vertices)]
    except KeyError as error:
        raise RejectedCertificateError(f"vertex {error} is not in the part being proved") from None


def _list(value: object) -> list[object]:
    if not isinstance(value, list):
        raise RejectedCertificateError(f"{_shown(value)} stands where a list should")
    return value


def _integer(value: object) -> int:
    if type(value) is not int or value.bit_length() > 1000:
        raise RejectedCertificateError(f"{_shown(value)} stands where an integer should")
    return value


def _shown(value: object) -> str:
    """The start of ``value`` as JSON, however large or deep it is."""
    text = ""
    for piece in json.JSONEncoder(default=repr).iterencode(value):
        text += piece
        if len(text) > 80:
            return text[:80] + "…"
    return text


def _require(condition: bool, otherwise: str) -> None:
    if not condition:
        raise RejectedCertificateError(otherwise)
