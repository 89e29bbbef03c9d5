"""What every reader needs: a place for its messages, numbers, weights and a store for edges."""

import math
import re
from array import array
from collections.abc import Hashable, Sequence
from dataclasses import dataclass

from atompivot.base.errors import InputError
from atompivot.base.graph import Graph
from atompivot.formats import limits
from atompivot.formats.reading import Reading
from atompivot.formats.text import OnNote

ASK_FOR_THRESHOLD = "give --threshold T to keep the pairs whose weight is above T (0 for signs)"

_SIGNS = dict.fromkeys(("+", "positive", "pos", "true", "yes"), 1.0) | dict.fromkeys(
    ("-", "negative", "neg", "false", "no"), -1.0
)
_THOUSANDS = re.compile(r"[+-]?[1-9][0-9]{0,2},[0-9]{3}")
# Thousands are marked beyond doubt by a blank, by a repeated mark, or before the other mark.
_GROUPED = re.compile(
    r"[+-]?[0-9]{1,3}(?![.,][0-9]{3}$)([.,'\s])[0-9]{3}(?:\1[0-9]{3})*(?:(?!\1)[.,][0-9]+)?"
)
_LONGEST_NUMBER = 30


@dataclass(frozen=True)
class Source:
    """One input being read."""

    name: str
    reading: Reading
    on_note: OnNote

    def error(self, cause: str, line: int | None = None) -> InputError:
        return InputError(cause, source=self.name, line=line)

    def note(self, text: str, line: int | None = None) -> None:
        self.on_note(str(self.error(text, line)))

    def integer(self, text: str, line: int) -> int:
        if not (text.isascii() and text.isdigit() and len(text) <= _LONGEST_NUMBER):
            raise self.error(f"expected a whole number, not {shown(text)}", line)
        return int(text)

    def vertex(self, text: str, n: int, line: int) -> int:
        """The vertex, from 0, that a numbered format calls ``text``."""
        if not 1 <= (number := self.integer(text, line)) <= n:
            raise self.error(f"vertex {number} is outside the header's 1 … {n}", line)
        return number - 1

    def is_edge(self, weight: str, line: int) -> bool:
        """Whether ``weight`` is above the threshold, without which it is refused."""
        if (threshold := self.reading.threshold) is None:
            raise self.error(f"the edges have weights; {ASK_FOR_THRESHOLD}", line)
        if (value := weight_value(weight)) is None:
            raise self.error(f"expected a weight, not {shown(weight)}", line)
        if _THOUSANDS.fullmatch(weight) and (value > threshold) != (1000 * value > threshold):
            cause = f"the comma in the weight {weight} may mark decimals or thousands"
            raise self.error(f"{cause}; save it with a decimal point, or no mark", line)
        return value > threshold


def weight_value(text: str) -> float | None:
    """The number or sign that ``text`` spells, with a decimal point or comma, if any."""
    plain = text.replace("−", "-")
    if grouped := _GROUPED.fullmatch(plain):
        plain = plain.replace(grouped[1], "")
    plain = plain.replace(",", ".")
    try:
        value = float(plain)
    except ValueError:
        return _SIGNS.get(plain.lower())
    return None if math.isnan(value) or "_" in text else value


def shown(text: str) -> str:
    """``text`` quoted for a message, and cut if it is long."""
    return repr(text if len(text) <= 40 else text[:40] + "…")


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


class Pairs:
    """The pairs of a file, at eight bytes each until the graph is built."""

    def __init__(self, source: Source) -> None:
        self.source = source
        self._first, self._second = array("i"), array("i")
        self._loops = self._weighted = self._too_light = 0
        self.count = 0

    def add(self, u: int, v: int, line: int, weight: str | None = None) -> None:
        self.count += 1
        if self.count > limits.MAX_EDGES:
            limits.require_size(0, self.count, source=self.source.name, line=line)
        if weight is not None:
            self._weighted += 1
            if not self.source.is_edge(weight, line):
                self._too_light += 1
                return
        if u == v:
            self._loops += 1
        else:
            self._first.append(u)
            self._second.append(v)

    def mentions(self, v: int) -> int:
        """How many of the pairs kept so far have ``v`` as an end."""
        return self._first.count(v) + self._second.count(v)

    def graph(self, names: Sequence[Hashable], *, is_simple: bool = False) -> Graph:
        """Build the graph, and say what was left out. With ``is_simple`` nothing may be merged."""
        source = self.source
        graph = Graph(len(names), zip(self._first, self._second, strict=True), names=names)
        repeats = len(self._first) - graph.m
        merged = f"{counted(repeats, 'repeated or reversed edge')} and "
        merged += counted(self._loops, "self-loop")
        if (repeats or self._loops) and is_simple:
            raise source.error(f"the header's {counted(self.count, 'edge')} include {merged}")
        if repeats or self._loops:
            source.note(f"merged {merged}")
        if self._weighted:
            kept = f"{self._weighted - self._too_light:,} of {counted(self._weighted, 'weight')}"
            source.note(f"{kept} are above the threshold {source.reading.threshold:g}")
        elif source.reading.threshold is not None:
            source.note("--threshold has no effect, since there are no weights")
        return graph
