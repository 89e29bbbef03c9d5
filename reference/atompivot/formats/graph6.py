"""nauty's graph6: a graph on each line, as its order and the upper triangle of its matrix."""

import re
from collections.abc import Iterable, Iterator

from atompivot.base.errors import InputError
from atompivot.base.graph import Graph
from atompivot.formats import limits
from atompivot.formats.source import Source
from atompivot.formats.text import Line

BANNER = ">>graph6<<"
ALPHABET = re.compile("[?-~]+")

_OFFSET = 63
_BITS = {_OFFSET + value: f"{value:06b}" for value in range(64)}


def parse_graph6(lines: Iterable[Line], source: Source) -> Iterator[Graph]:
    """Each graph in turn, with its vertices named 1 … n."""
    for number, text in lines:
        if code := text.strip().removeprefix(BANNER):
            try:
                yield _decode(code)
            except InputError as error:
                raise source.error(f"{error}; is the --format right?", number) from None


def _decode(code: str) -> Graph:
    if code.startswith((":", "&", ">>")):
        raise InputError("sparse6 and digraph6 are not read, only graph6")
    if not ALPHABET.fullmatch(code):
        raise InputError("graph6 has only the characters from ? to ~")
    start, end = (2, 8) if code.startswith("~~") else (1, 4) if code.startswith("~") else (0, 1)
    n = int(code[start:end].translate(_BITS) or "0", 2)
    limits.require_size(n, 0)
    if len(code) != (length := end + _body_length(n)):
        raise InputError(
            f"graph6 takes {length:,} characters for {n:,} vertices, not {len(code):,}"
        )
    bits = code[end:].translate(_BITS)
    if "1" in bits[n * (n - 1) // 2 :]:
        raise InputError("the last character of the graph6 code has stray bits")
    limits.require_size(n, bits.count("1"))
    return Graph(n, _edges(n, bits), names=range(1, n + 1))


def _edges(n: int, bits: str) -> Iterator[tuple[int, int]]:
    for v in range(1, n):
        start = v * (v - 1) // 2
        for found in re.finditer("1", bits[start : start + v]):
            yield found.start(), v


def _body_length(n: int) -> int:
    return -(-n * (n - 1) // 12)


def format_graph6(graph: Graph) -> str:
    n = graph.n
    if 4 + _body_length(n) > limits.MAX_LINE_LENGTH:
        raise InputError(f"{n:,} vertices make too long a graph6 line; choose another format")
    order = [n] if n < 63 else [63, n >> 12, n >> 6 & 63, n & 63]
    body = bytearray(_body_length(n))
    for u, v in graph.edges():
        index, bit = divmod(v * (v - 1) // 2 + u, 6)
        body[index] |= 32 >> bit
    return bytes(_OFFSET + value for value in bytes(order) + body).decode() + "\n"
