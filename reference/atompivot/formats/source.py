"""What every reader needs: a place for its messages, numbers, and a store for edges."""

from array import array
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from math import isnan

from atompivot.base.errors import InputError
from atompivot.base.graph import Graph
from atompivot.formats import limits
from atompivot.formats.advice import Options, RefusalError
from atompivot.formats.reading import Reading
from atompivot.formats.text import OnNote, counted, shown
from atompivot.formats.weights import DASH, SKIP, weight_value

_LONGEST_NUMBER = 30


@dataclass(frozen=True)
class Source:
    """One input being read. An object of Python has no ``name``."""

    name: str | None
    reading: Reading
    on_note: OnNote

    def error(self, cause: str, line: int | None = None, *ideas: Options) -> RefusalError:
        return RefusalError(cause, *ideas, source=self.name, line=line)

    def quietly_with(self, options: Options) -> "Source":
        changed: Callable[..., Reading] = replace
        return Source(self.name, changed(self.reading, **options), lambda _: None)

    def note(self, text: str, line: int | None = None) -> None:
        self.on_note(str(self.error(text, line)))

    @contextmanager
    def placing(self, line: int | None = None) -> Iterator[None]:
        """Put the file and ``line`` in front of an error that knows neither."""
        try:
            yield
        except InputError as error:
            raise self.error(str(error), line, *getattr(error, "ideas", ())) from None

    def integer(self, text: str, line: int) -> int:
        if not (text.isascii() and text.isdigit() and len(text) <= _LONGEST_NUMBER):
            raise self.error(f"expected a whole number, not {shown(text)}", line)
        return int(text)

    def vertex(self, text: str, n: int, line: int) -> int:
        """The vertex, from 0, that a numbered format calls ``text``."""
        if not 1 <= (number := self.integer(text, line)) <= n:
            raise self.error(f"vertex {number} is outside the header's 1 … {n}", line)
        return number - 1


class Pairs:
    """The pairs of a file, at eight bytes each until the graph is built."""

    def __init__(self, source: Source) -> None:
        self.source = source
        self._first, self._second = array("i"), array("i")
        self._loops = self._weighed = self._cut = self._skipped = 0
        self._dashes: list[tuple[int, int, int | None]] = []
        self._has_plus = self._has_negative = False
        self.count = 0

    def add(self, u: int, v: int, line: int | None, weight: object = None) -> None:
        """Count a pair, and keep it if it is an edge. A plain edge has the weight None."""
        self.count += 1
        if self.count > limits.MAX_EDGES:
            limits.require_size(0, self.count, source=self.source.name, line=line)
        if weight is not None and not self._is_edge(u, v, weight, line):
            return
        if u == v:
            self._loops += 1
        else:
            self._first.append(u)
            self._second.append(v)

    def add_entry(self, u: int, v: int, line: int | None, value: str) -> None:
        """Add a matrix's entry. Zeros and ones need no threshold."""
        weighing = self.source.reading.weighing
        number = None if weighing.has_bound else weight_value(value)
        if number != 0:
            self.add(u, v, line, None if number == 1 else value)

    def _is_edge(self, u: int, v: int, weight: object, line: int | None) -> bool:
        if isinstance(weight, str) and weight == DASH:
            # What it means shows only at the end.
            self._dashes.append((u, v, line))
            return False
        weighing = self.source.reading.weighing
        try:
            if isnan(value := weighing.value(weight)):
                self._skip_unweighted(weight)
                return False
            is_edge = weighing.keeps(value)
        except InputError as error:
            raise self.source.error(str(error), line, *getattr(error, "ideas", ())) from None
        self._weighed += 1
        self._cut += not is_edge
        self._has_negative |= value < 0
        self._has_plus |= value == 1 and weight == "+"
        return is_edge

    def _skip_unweighted(self, weight: object) -> None:
        if not self.source.reading.weighing.skip_unweighted:
            raise RefusalError(f"expected a weight, not {shown(str(weight))}", SKIP)
        self._skipped += 1

    def _settle_dashes(self) -> None:
        """Each dash is a minus sign or else a missing weight, as the other weights show."""
        is_sign = self.source.reading.weighing.reads_dash_as_sign(has_plus=self._has_plus)
        for u, v, line in self._dashes:
            if is_sign:
                self.count -= 1  # It was counted when it was put aside.
                self.add(u, v, line, -1)
            else:
                with self.source.placing(line):
                    self._skip_unweighted(DASH)

    def mentions(self, v: int) -> int:
        """How many of the pairs kept so far have ``v`` as an end."""
        return self._first.count(v) + self._second.count(v)

    def graph(self, names: Sequence[Hashable], *, is_simple: bool = False, first: int = 0) -> Graph:
        """Build the graph, and say what was left out. With ``is_simple`` nothing may be merged.

        ``first`` is the number that the pairs give to the first vertex.
        """
        self._settle_dashes()
        edges: Iterable[tuple[int, int]] = zip(self._first, self._second, strict=True)
        if first:
            edges = ((u - first, v - first) for u, v in edges)
        graph = Graph(len(names), edges, names=names)
        repeats = len(self._first) - graph.m
        merged = f"{counted(repeats, 'repeated or reversed edge')} and "
        merged += counted(self._loops, "self-loop")
        if (repeats or self._loops) and is_simple:
            raise self.source.error(f"the header's {counted(self.count, 'edge')} include {merged}")
        if repeats or self._loops:
            self.source.note(f"merged {merged}")
        self._note_weights(graph.n)
        return graph

    def _note_weights(self, n: int) -> None:
        source, weighing = self.source, self.source.reading.weighing
        if self._skipped:
            source.note(f"skipped {counted(self._skipped, 'pair')} with no weight")
        if self._weighed:
            kept = f"{self._weighed - self._cut:,} of {counted(self._weighed, 'weight')}"
            source.note(f"{kept} are {weighing.side}")
        elif weighing.has_bound:
            source.note("the bound has no effect, since there are no weights")
        if self._has_negative and self.count < n * (n - 1) // 2:
            source.note("the pairs that are not listed count as negative too, and not as unknown")
