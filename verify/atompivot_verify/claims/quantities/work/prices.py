"""What an operation of Python or numpy costs, in elements touched.

Unless it has a discount here, it pays for every element of its operands and of its result. So an
operation that nobody thought of costs too much, and never too little. One from any other library
is refused.
"""

from collections.abc import Callable, Sequence
from collections.abc import Set as AbstractSet

import numpy as np

Operands = Sequence[object]

LIBRARIES = {
    *("builtins", "_operator", "array", "_bisect", "collections", "enum", "fractions"),
    *("functools", "gc", "itertools", "math", "numpy", "random", "_random", "re"),
}
# The place of the argument that these read only as far as they are asked to.
LAZY = {"filter": 1, "filterfalse": 1, "islice": 0}
# These read none of their operands, whatever their types, or a logarithmic part.
_CONSTANT = {
    *("len", "isinstance", "callable", "range", "iter", "next", "reversed", "truth", "bisect_left"),
    *("append", "get", "setdefault", "popitem", "keys", "values", "items", "item", "frombuffer"),
}
# These take longer than their operands and results are large.
_PRODUCTS = {"matmul", "imatmul", "dot", "einsum", "tensordot", "convolve"}
_HASHED = (AbstractSet, dict)


class UnpricedError(Exception):
    """The code does something whose cost the meter cannot bound."""


def require_price(library: str, name: str) -> None:
    if library not in LIBRARIES or name in _PRODUCTS:
        raise UnpricedError(f"{library}.{name} has no price")


def touched(name: str, operands: Operands, result: object) -> Operands:
    """The things that the operation ``name`` reads or writes in full. A receiver comes first."""
    if name in _CONSTANT:
        return ()
    discount = _DISCOUNTS.get(name)
    cheaper = discount(operands, result) if discount else None
    return (*operands, result) if cheaper is None else cheaper


def _by_key(operands: Operands, result: object) -> Operands | None:
    return operands[1:2] if isinstance(operands[0], _HASHED) else None


def _pop(operands: Operands, result: object) -> Operands | None:
    return () if len(operands) == 1 else _by_key(operands, result)


def _by_index(operands: Operands, result: object) -> Operands | None:
    container, key, *value = operands
    if isinstance(container, np.ndarray):
        # Whatever the key, numpy touches it and the entries that it selects.
        select: Callable[..., object] = container.__getitem__
        return key, select(key)
    if isinstance(key, slice):
        return None if value else (result,)
    return (key,)


def _taken(operands: Operands, result: object) -> Operands | None:
    return *operands[1:], result


def _all_but_the_receiver(operands: Operands, result: object) -> Operands | None:
    return operands[1:] if isinstance(operands[0], (*_HASHED, list)) else None


def _the_left_set(operands: Operands, result: object) -> Operands | None:
    return operands[:1] if all(isinstance(it, AbstractSet) for it in operands) else None


def _the_smaller_set(operands: Operands, result: object) -> Operands | None:
    sets = [it for it in operands if isinstance(it, AbstractSet)]
    if len(sets) == len(operands):
        return (min(sets, key=len),)
    return _all_but_the_receiver(operands, result)


_DISCOUNTS: dict[str, Callable[[Operands, object], Operands | None]] = {
    **dict.fromkeys(("contains", "__contains__", "add", "remove", "discard", "delitem"), _by_key),
    **dict.fromkeys(("update", "extend", "iadd", "ior", "issuperset"), _all_but_the_receiver),
    **dict.fromkeys(("sub", "le"), _the_left_set),
    **dict.fromkeys(("and_", "intersection"), _the_smaller_set),
    **dict.fromkeys(("getitem", "setitem"), _by_index),
    "pop": _pop,
    "take": _taken,
}
