"""nauty's graph6: a graph on each line, as its order and the upper triangle of its matrix.

A line may also be in sparse6, which NetworkX decodes.
"""

import re
from collections.abc import Iterable, Iterator, Sequence

from atompivot.base.errors import InputError
from atompivot.base.graph import Graph
from atompivot.formats import limits
from atompivot.formats.source import Source
from atompivot.formats.text import Line

BANNER = re.compile("^>>(graph6|sparse6|digraph6)<<")

_ALPHABET = re.compile(":?[?-~]+")
_ASK_FOR_FORMAT = "is the --format right?"
_OFFSET = 63
_BITS = {_OFFSET + value: f"{value:06b}" for value in range(64)}


def parse_graph6(lines: Iterable[Line], source: Source) -> Iterator[Graph]:
    """Each graph in turn, with its vertices named 1 … n."""
    for number, text in lines:
        if code := BANNER.sub("", text.strip()):
            with source.placing(number):
                graph = _decode(code)
            yield graph


def looks_like_graph6(texts: Sequence[str]) -> bool:
    """Whether lines are in the alphabet, and are not rather names with | between them."""
    if not all(map(_ALPHABET.fullmatch, texts)):
        return False
    n, start = _order(texts[0])
    is_whole = texts[0][0] == ":" or len(texts[0]) == start + _body_length(n)
    return is_whole or not all("|" in text for text in texts)


def _order(code: str) -> tuple[int, int]:
    """The number of vertices, and where the edges start."""
    rest = code.removeprefix(":")
    # The order takes 1, 3 or 6 characters, after no, one or two ~.
    if rest.startswith("~~"):
        start, end = 2, 8
    elif rest.startswith("~"):
        start, end = 1, 4
    else:
        start, end = 0, 1
    return int(rest[start:end].translate(_BITS) or "0", 2), end + len(code) - len(rest)


def _decode(code: str) -> Graph:
    if code.startswith(("&", ";")):
        raise InputError("digraph6 and incremental sparse6 are not read")
    if not _ALPHABET.fullmatch(code):
        raise InputError(f"graph6 has only the characters from ? to ~; {_ASK_FOR_FORMAT}")
    n, end = _order(code)
    limits.require_size(n, 0)
    if code.startswith(":"):
        return Graph(n, _sparse6_edges(code), names=range(1, n + 1))
    if len(code) != (length := end + _body_length(n)):
        cause = f"graph6 takes {length:,} characters for {n:,} vertices, not {len(code):,}"
        raise InputError(f"{cause}; {_ASK_FOR_FORMAT}")
    bits = code[end:].translate(_BITS)
    if "1" in bits[n * (n - 1) // 2 :]:
        raise InputError(f"the graph6 code ends in stray bits; {_ASK_FOR_FORMAT}")
    limits.require_size(n, bits.count("1"))
    return Graph(n, _edges(n, bits), names=range(1, n + 1))


def _sparse6_edges(code: str) -> list[tuple[int, int]]:
    try:
        import networkx
    except ImportError:
        raise InputError("sparse6 needs NetworkX: pip install 'atompivot[networkx]'") from None
    try:
        return list(networkx.from_sparse6_bytes(code.encode()).edges())
    except (networkx.NetworkXError, IndexError, ValueError) as error:
        raise InputError(f"it is not sparse6: {error}") from None


def _edges(n: int, bits: str) -> Iterator[tuple[int, int]]:
    for v in range(1, n):
        start = v * (v - 1) // 2
        for found in re.finditer("1", bits[start : start + v]):
            yield found.start(), v


def _body_length(n: int) -> int:
    """A bit for each pair, six to a character."""
    return (n * (n - 1) // 2 + 5) // 6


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
