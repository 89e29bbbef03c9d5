"""The meter that rewritten code calls for each of its operations."""

import operator
from array import array
from collections.abc import Callable, Collection, Iterable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from itertools import count
from types import BuiltinFunctionType, MethodDescriptorType, MethodWrapperType, ModuleType
from typing import TypeVar

import numpy as np

from atompivot_verify.claims.quantities.work import prices

T = TypeVar("T")

METERED_PACKAGE = "atompivot"
_WORD_BYTES = 8
_SCALARS = frozenset({int, bool, float, Fraction, type(None), slice})
_BUILT_IN_FUNCTIONS = (BuiltinFunctionType, MethodDescriptorType, MethodWrapperType)
_NESTED = (list, tuple, set, frozenset, dict, bytes, array, np.ndarray)
_ARITHMETIC = "add iadd sub isub mul floordiv lt le eq ne gt ge"
_ONE_STEP: frozenset[tuple[type, object]] = frozenset(
    {(int, getattr(operator, name)) for name in _ARITHMETIC.split()}
    | {(kind, operator.getitem) for kind in (list, tuple, dict)}
    | {(int, min), (int, max)}
)


@dataclass(frozen=True)
class Work:
    """``steps`` are operations, turns of loops, and elements of Python's containers.

    ``array_entries`` are the numbers in arrays, which take about a twentieth of the time each.
    """

    steps: int = 0
    array_entries: int = 0

    def __add__(self, other: "Work") -> "Work":
        return Work(self.steps + other.steps, self.array_entries + other.array_entries)


class Meter:
    """Counts the work of one module."""

    def __init__(self) -> None:
        self._steps = self._array_entries = 0
        self._turns = count()

    def collect(self) -> Work:
        """The work since the last call."""
        work = Work(self._steps + next(self._turns), self._array_entries)
        self._steps, self._array_entries, self._turns = 0, 0, count()
        return work

    def each(self, iterable: Iterable[T]) -> Iterator[T]:
        """The same elements, at one step each."""
        return map(operator.itemgetter(0), zip(iterable, self._turns, strict=False))

    def call(
        self, function: Callable[..., object], /, *arguments: object, **named: object
    ) -> object:
        self._steps += 1
        if _is_plainly_one_step(function, arguments):
            return function(*arguments)
        library, name, receiver = _described(function)
        if library == METERED_PACKAGE:
            return function(*arguments, **named)
        prices.require_price(library, name)
        if name in prices.LAZY or named or any(map(callable, arguments)):
            arguments = tuple(self._handed(it, name, place) for place, it in enumerate(arguments))
            named = {key: self._handed(it, key) for key, it in named.items()}
        result = function(*arguments, **named)
        for thing in prices.touched(name, (*receiver, *arguments, *named.values()), result):
            self.whole(thing)
        return self.each(result) if isinstance(result, Iterator) else result

    def whole(self, thing: T) -> T:
        """``thing``, after paying for all that is in it."""
        if type(thing) in _SCALARS:
            return thing
        if isinstance(thing, np.ndarray):
            self._array_entries += thing.size
        elif isinstance(thing, array | memoryview):
            self._array_entries += len(thing)
        elif isinstance(thing, bytes | bytearray | str):
            self._array_entries += len(thing) // _WORD_BYTES
        elif isinstance(thing, Collection) and not isinstance(thing, type):
            self._steps += len(thing)
            parts = thing.values() if isinstance(thing, dict) else thing
            if isinstance(next(iter(parts), None), _NESTED):
                for part in parts:
                    self.whole(part)
        return thing

    def items_of(self, container: object) -> "_Items":
        return _Items(self, container)

    def _handed(self, argument: object, to: str, place: int = -1) -> object:
        """What is read or called later must pay then."""
        if prices.LAZY.get(to) == place and isinstance(argument, Iterable):
            return self.each(argument)
        is_called = isinstance(argument, _BUILT_IN_FUNCTIONS) or (
            isinstance(argument, type) and to in ("map", "key", "partial")
        )
        if is_called and callable(argument) and not _is_one_lookup(argument):
            return partial(self.call, argument)
        return argument


class _Items:
    """Stands for a container whose item is set or deleted."""

    def __init__(self, meter: Meter, container: object) -> None:
        self._meter, self._container = meter, container

    def __setitem__(self, key: object, value: object) -> None:
        self._meter.call(operator.setitem, self._container, key, value)

    def __delitem__(self, key: object) -> None:
        self._meter.call(operator.delitem, self._container, key)


def _is_plainly_one_step(function: object, arguments: tuple[object, ...]) -> bool:
    """Most operations are arithmetic or a lookup, and to price them in full would be slow."""
    if len(arguments) != 2 or type(function) is not BuiltinFunctionType:
        return function is abs and type(arguments[0]) is int
    left, right = arguments
    return type(right) is int and (type(left), function) in _ONE_STEP


def _described(function: object) -> tuple[str, str, tuple[object, ...]]:
    """The library that a function is from, its name, and its receiver if it is a method."""
    name = getattr(function, "__name__", type(function).__name__)
    receiver = getattr(function, "__self__", None)
    is_method = receiver is not None and not isinstance(receiver, ModuleType | type)
    owner = type(receiver if is_method else function)
    module = getattr(function, "__module__", None) or owner.__module__
    return module.partition(".")[0], name, (receiver,) if is_method else ()


def _is_one_lookup(function: object) -> bool:
    _, name, receiver = _described(function)
    return function is len or (name == "__contains__" and isinstance(receiver[0], set))
